"""The dialog of one cell's estimator, search ellipsoid and passes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QGroupBox,
    QLabel,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.errors import OreKrigeError, about
from ...engine.core.messages import Message, tr
from ...engine.estimation.cell_methods import CellMethod, Method
from ...engine.search.rules import DEFAULT_MAX_PER_HOLE, DEFAULT_MAX_SAMPLES, DEFAULT_MIN_SAMPLES
from ...study.estimation_plan import PASSES, PlanCell, read_number, with_estimator
from ...study.plan_rows import number_text
from ...study.study import Study
from ..labels import error_label, show_text, warning_label

_RADII = {
    "radius_major": Message("Major"),
    "radius_semi": Message("Semi-major"),
    "radius_minor": Message("Minor"),
}
_ANGLES = {"azimuth": Message("Azimuth"), "dip": Message("Dip"), "rake": Message("Rake")}
_RULES = {
    "min_samples": (Message("Fewest samples"), DEFAULT_MIN_SAMPLES),
    "max_samples": (Message("Most samples (0 = all)"), DEFAULT_MAX_SAMPLES),
    "max_per_hole": (Message("Most samples from one hole (0 = no cap)"), DEFAULT_MAX_PER_HOLE),
    "min_holes": (Message("Fewest holes"), 0),
    "max_per_octant": (Message("Most samples in one octant (0 = no cap)"), 0),
    "min_octants": (Message("Fewest octants with samples"), 0),
}
"""The rules of a pass, each with its label and its default."""
_OF_ONE_CELL = ("mean", "cap", "high_grade", "high_distance")
"""The settings that go with one grade's values, and are not copied to other cells."""


class SearchDialog(QDialog):  # type: ignore[misc]
    """Changes how a cell is estimated, and perhaps other `cells` with it.

    OK gives the change to `apply`. If that refuses it, the dialog says why and stays open.
    If the cell now `turns` with the ore, the dialog says what would stop that.
    """

    def __init__(
        self,
        parent: QWidget,
        cell: PlanCell,
        cells: Sequence[PlanCell],
        apply: Callable[[Callable[[Study], Study]], None],
        *,
        turns: bool,
    ) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Estimator and search of {cell}", cell=cell.title))
        self._cell = cell
        self._apply = apply
        self.boxes: dict[str, QLineEdit] = {}
        """By the name of the setting."""
        self.method = QComboBox()
        self.method.addItems([str(method.title) for method in Method])
        self.method.setCurrentIndex(list(Method).index(cell.method))
        self._scopes = _scopes(cell, cells)
        self.scope = QComboBox()
        self.scope.addItems(list(self._scopes))
        self.problem = error_label()
        self.warning = warning_label()
        self.warning.setWordWrap(False)
        self._lay_out()
        notice = tr("It turns with the ore, unless you give a radius, an angle or a second pass.")
        show_text(self.warning, notice if turns else "")
        self.method.currentIndexChanged.connect(self._follow_method)
        self._follow_method()

    def accept(self) -> None:
        try:
            self._apply(self._changed)
        except OreKrigeError as error:
            show_text(self.problem, str(error))
        else:
            super().accept()

    @property
    def _chosen_method(self) -> Method:
        return list(Method)[int(self.method.currentIndex())]

    def _changed(self, study: Study) -> Study:
        settings = {name: value for name, value in self._cell.own.items() if name not in self.boxes}
        for name, box in self.boxes.items():
            if box.text().strip():
                with about(box.accessibleName()):
                    settings[name] = read_number(box.text())
        shared = {name: value for name, value in settings.items() if name not in _OF_ONE_CELL}
        for cell in self._scopes[self.scope.currentText()]:
            kept = {name: value for name, value in cell.own.items() if name in _OF_ONE_CELL}
            own = settings if cell == self._cell else shared | kept
            study = with_estimator(study, cell.grade, cell.domain, self._chosen_method, own)
        return study

    def _lay_out(self) -> None:
        self._form = QFormLayout()
        self._form.addRow(tr("Estimator"), self.method)
        self._add_row(self._form, "power", tr("Power of the distance"), f"{CellMethod().power:g}")
        self._add_row(self._form, "mean", tr("Mean"), tr("Declustered"))
        self._search = [self._ellipsoid(), self._high_grades()]
        self._passes = self._table_of_passes()
        scope = QFormLayout()
        scope.addRow(tr("Apply to"), self.scope)
        kinds = QDialogButtonBox.StandardButton
        buttons: Any = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addLayout(self._form)
        layout.addWidget(self.warning)
        for group in (self._search[0], self._passes, self._search[1]):
            layout.addWidget(group)
        layout.addLayout(scope)
        layout.addWidget(self.problem)
        layout.addWidget(buttons)

    def _ellipsoid(self) -> QGroupBox:
        group = QGroupBox(tr("Radii and angles of the first pass"))
        group.setToolTip(
            tr("What you leave empty follows the variogram. Angles are GSLIB's, as in the editor.")
        )
        grid = QGridLayout(group)
        for row, (labels, blank) in enumerate(
            [(_RADII, tr("Automatic")), (_ANGLES, tr("Variogram"))]
        ):
            for column, (name, label) in enumerate(labels.items()):
                grid.addWidget(QLabel(str(label)), row, 2 * column)
                grid.addWidget(self._box(name, str(label), blank), row, 2 * column + 1)
        return group

    def _table_of_passes(self) -> QGroupBox:
        group = QGroupBox(tr("Passes"))
        grid = QGridLayout(group)
        grid.setVerticalSpacing(2)
        factor = tr("Factor on the radii")
        for row, label in enumerate([factor, *(label for label, _ in _RULES.values())], 1):
            grid.addWidget(QLabel(str(label)), row, 0)
        for number, start in enumerate(PASSES, 1):
            title = tr("Pass {number}", number=number)
            grid.addWidget(QLabel(title), 0, number)
            first = self._box(f"{start}factor", f"{title}, {factor}", "") if start else QLabel("1")
            grid.addWidget(first, 1, number)
            for row, (name, (label, default)) in enumerate(_RULES.items(), 2):
                blank = tr("As before") if start else str(default)
                grid.addWidget(self._box(start + name, f"{title}, {label}", blank), row, number)
        advice = QLabel(
            tr(
                "With no radii and no factors, passes are added until every block is estimated. "
                "Otherwise a block that no pass reaches has no estimate."
            )
        )
        advice.setWordWrap(True)
        advice.setContentsMargins(0, 6, 0, 0)
        advice.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 8)
        grid.addWidget(advice, len(_RULES) + 2, 0, 1, len(PASSES) + 1)
        return group

    def _high_grades(self) -> QGroupBox:
        group = QGroupBox()
        form = QFormLayout(group)
        self._add_row(form, "high_grade", tr("High grade"), tr("None"))
        self._add_row(form, "high_distance", tr("Greatest distance for a high grade"), tr("None"))
        return group

    def _add_row(self, form: QFormLayout, name: str, label: str, blank: str) -> None:
        form.addRow(label, self._box(name, label, blank))

    def _box(self, name: str, label: str, blank: str) -> QLineEdit:
        """The box of one setting. While it is empty, it shows what then holds, or else `blank`."""
        own, inherited = self._cell.own.get(name), self._cell.inherited.get(name)
        box = self.boxes[name] = QLineEdit("" if own is None else number_text(own))
        box.setPlaceholderText(blank if inherited is None else number_text(inherited))
        box.setAccessibleName(label)
        box.setMinimumWidth(11 * self.fontMetrics().horizontalAdvance("0"))
        return box

    def _follow_method(self) -> None:
        """Offers only the settings that the chosen estimator has."""
        method = self._chosen_method
        for name, owner in (("power", Method.INVERSE_DISTANCE), ("mean", Method.SIMPLE_KRIGING)):
            self.boxes[name].setVisible(method is owner)
            self._form.labelForField(self.boxes[name]).setVisible(method is owner)
        for group in (*self._search, self._passes):
            group.setEnabled(method is not Method.NOT_ESTIMATED)
        for name, box in self.boxes.items():
            if name.endswith(tuple(_RULES)):
                box.setEnabled(method is not Method.NEAREST_NEIGHBOUR)


def _scopes(cell: PlanCell, cells: Sequence[PlanCell]) -> dict[str, list[PlanCell]]:
    """The different sets of cells that a change can go to, by their titles."""
    choices = {
        cell.title: [cell],
        tr("Every metal in '{domain}'", domain=cell.domain) if cell.domain else tr("Every metal"): [
            other for other in cells if other.domain == cell.domain
        ],
        tr("{grade} in every domain", grade=cell.grade): [
            other for other in cells if other.grade == cell.grade
        ],
        tr("Every metal in every domain"): list(cells),
    }
    scopes: dict[str, list[PlanCell]] = {}
    for title, members in choices.items():
        if members not in scopes.values():
            scopes[title] = members
    return scopes
