"""The top of the study dock: the statement's tonnes, and the grade and the metal of each grade."""

from __future__ import annotations

import html
import math

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QLabel, QVBoxLayout, QWidget

from ...engine.core.messages import tr
from ...layers.studies.statement_totals import GradeTotal, StatementTotal
from ...reports.common.numbers import amount, rounded
from ...study.status import State, StudyStatus
from ...study.study import STATEMENT
from ..labels import plain_label, quiet_label, show_text


class TotalCard(QWidget):  # type: ignore[misc]
    """It shows figures only while the statement is up to date."""

    def __init__(self) -> None:
        super().__init__()
        self.tonnes = plain_label(style="font-size: 20pt; font-weight: bold")
        self.grades = QLabel(textFormat=Qt.TextFormat.RichText)
        self.basis = quiet_label()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 0, 2, 0)
        layout.setSpacing(2)
        for label in (self.tonnes, self.grades, self.basis):
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            layout.addWidget(label)

    def show_total(self, status: StudyStatus | None, total: StatementTotal | None) -> None:
        self.tonnes.setText(amount(total.tonnes if total else math.nan))
        if status and total:
            rows = "".join(_row(grade, status.study.grades) for grade in total.grades)
            self.grades.setText(f"<table>{rows}</table>")
            show_text(self.basis, _basis(status, total))
        else:
            self.grades.setMinimumHeight(self.grades.height() if self.grades.text() else 0)
            self.grades.clear()
            show_text(self.basis, tr("The statement is not up to date.") if status else " ")


def _row(grade: GradeTotal, names: list[str]) -> str:
    """One grade as a row of a table, under the name that it has in the assays."""
    matching = (name for name in names if grade.field.startswith(f"{name}_"))
    name = max(matching, key=len, default=grade.field)
    mean = f"{rounded(grade.mean)} {grade.unit}"
    is_precious = math.isfinite(grade.ounces)
    metal = amount(grade.ounces, unit="oz") if is_precious else amount(grade.metal_tonnes)
    cells = (html.escape(name), f"<b>{mean}</b>", metal if grade.unit else "")
    return (
        "<tr>" + "".join(f'<td style="padding-right: 16px">{cell}</td>' for cell in cells) + "</tr>"
    )


def _basis(status: StudyStatus, total: StatementTotal) -> str:
    """What a reader of the figures must know: what they lack, and the warnings on them."""
    started = {step.step.stage for step in status.steps.values() if step.state is not State.WAITING}
    lines = [_cutoffs(total)]
    lines.append(tr("All classes together.") if "classes" in started else tr("Not yet classified."))
    if started.isdisjoint(("pit", "shapes")):
        lines.append(tr("No pit or underground shapes limit it yet."))
    if any(step.values.get("DENSITY_ASSUMED") for step in status.study.steps):
        lines.append(tr("The density is assumed."))
    if count := len(status.records.steps[STATEMENT].warnings):
        lines.append(tr("Warnings on the statement: {count}.", count=count))
    return " ".join(filter(None, lines))


def _cutoffs(total: StatementTotal) -> str:
    match total.cutoffs:
        case [cutoff]:
            return tr("Cutoff: {cutoff:.4g}.", cutoff=cutoff)
        case [pit, shapes]:
            return tr(
                "Cutoff: {pit:.4g} in the pit, {shapes:.4g} underground.", pit=pit, shapes=shapes
            )
    return ""
