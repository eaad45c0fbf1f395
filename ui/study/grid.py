"""The grid of metals by domains, which shows and changes a study's plan of estimation."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from qgis.PyQt.QtCore import QPoint, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QMenu, QPushButton, QVBoxLayout, QWidget

from ...engine.core.errors import InputError, OreKrigeError
from ...engine.core.messages import listing, tr
from ...engine.covariance.variogram_model import Variogram
from ...layers.studies.plan_results import PlanResults
from ...study import estimation_plan as plan, plan_domains
from ...study.estimation_plan import PlanCell
from ...study.plan_rows import CAPS, ESTIMATES, VARIOGRAMS
from ...study.status import StudyStatus
from ...study.study import Study
from ..labels import as_caption, plain_label, show_text
from .grid_editor import CellEditorWindow, may_discard
from .grid_search import SearchDialog
from .grid_table import GridTable
from .grid_texts import Line

Change = Callable[[Study], Study]


class PlanGrid(QWidget):  # type: ignore[misc]
    """Shows each metal's cap, variogram, estimator and search in each domain.

    It saves nothing. Whoever holds it saves what `changed` gives, and calls `show_study` again.
    """

    changed = pyqtSignal(object)
    """The `Study` with one change."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._status: StudyStatus | None = None
        self._study: Study | None = None
        """It runs ahead of the status, from a change until the next `show_study`."""
        self._cells: list[PlanCell] = []
        self._results: PlanResults | None = None
        self.table = GridTable()
        self.note = plain_label()
        self.strays = QPushButton(tr("Move or remove these settings"))
        self.strays.setMenu(QMenu(self.strays))
        self.strays.hide()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.note)
        layout.addWidget(self.strays)
        layout.addWidget(self.table, 1)
        self.table.cap_typed.connect(self._set_cap)
        self.table.chosen.connect(self._open)

    def show_study(self, status: StudyStatus) -> None:
        """Shows a study, with the suggested caps of its last run."""
        self._status = status
        self._study = status.study
        self._results = PlanResults(status)
        self._show()

    def variogram_menu(self, cell: PlanCell) -> QMenu:
        """What can be done with a cell's variogram."""
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        _add(menu, tr("Edit by hand"), partial(self.edit_variogram, cell))
        fit = _add(menu, tr("Fit automatically"), partial(self._set_lender, cell, None))
        fit.setEnabled(bool(cell.kept or cell.lender))
        lenders: Any = menu.addMenu(tr("Borrow from"))
        for other in sorted(self._cells, key=lambda other: other.domain != cell.domain):
            lender = other.grade, other.domain
            if self._study and plan.can_lend(self._study, lender, (cell.grade, cell.domain)):
                _add(lenders, other.title, partial(self._set_lender, cell, lender))
        lenders.setEnabled(not lenders.isEmpty())
        return menu

    def edit_variogram(self, cell: PlanCell) -> CellEditorWindow | None:
        """Opens the variogram editor on a cell's capped composites and its present model."""
        if self._status is None or self._results is None:
            return None
        model = cell.kept or self._results.last_variogram(cell)
        try:
            window = CellEditorWindow(self, self._status, cell, model, self._turning())
        except OreKrigeError as error:
            self._say(str(error))
            return None
        window.saved.connect(partial(self._keep_variogram, cell))
        window.open()
        return window

    def edit_search(self, cell: PlanCell) -> SearchDialog:
        """Opens the dialog of a cell's estimator and search."""
        dialog = SearchDialog(self, cell, self._cells, self._apply, turns=cell in self._turning())
        dialog.open()
        return dialog

    def _turning(self) -> list[PlanCell]:
        """The cells whose variograms last turned with the ore, unless a change has stopped that."""
        if self._results is None or any(cell.kept for cell in self._cells):
            return []
        models = ((cell, self._results.last_variogram(cell)) for cell in self._cells)
        return [cell for cell, model in models if model and model.turns and cell.may_turn]

    def _show(self) -> None:
        """Fills the table, or says why it is empty."""
        self.strays.hide()
        self._say("")
        try:
            self._cells = self._read_cells()
        except OreKrigeError as error:
            self._cells = []
            self._say(str(error))
        if self._results is not None:
            self.table.show_cells(self._cells, self._results)

    def _read_cells(self) -> list[PlanCell]:
        study = self._study
        if self._status is None or study is None:
            return []
        if not all(map(study.step, (CAPS, VARIOGRAMS, ESTIMATES))):
            raise InputError("The grid needs the steps for the caps, variograms and estimates.")
        sampled = plan_domains.sampled_domains(self._status)
        if sampled is None:
            raise InputError("Run the study once. The grid then has a part for each domain.")
        domains = plan_domains.estimated_domains(study, sampled)
        self._offer_strays(study, sampled, domains)
        return [plan.read_cell(study, grade, name) for name in domains for grade in study.grades]

    def _offer_strays(self, study: Study, sampled: list[str], domains: list[str]) -> None:
        """Names the settings whose domain or metal is gone, and offers to move or remove them."""
        menu: Any = self.strays.menu()
        menu.clear()
        strays = plan_domains.strays(study, sampled)
        for stray in strays:
            for new in plan_domains.unplanned_domains(study, domains) if stray.is_domain else ():
                move = partial(plan_domains.with_domain_renamed, old=stray.name, new=new)
                text = tr("Give those of '{old}' to '{new}'", old=stray.name, new=new)
                _add(menu, text, partial(self._attempt, move))
            remove = partial(plan_domains.without_stray, stray=stray)
            text = tr("Remove those of '{name}'", name=stray.name)
            _add(menu, text, partial(self._attempt, remove))
        if strays:
            names = listing(f"'{stray.name}'" for stray in strays)
            self._say(
                tr("There are settings for {names}, which the study no longer has.", names=names)
            )
            self.strays.show()

    def _open(self, cell: PlanCell, line: Line, where: QPoint) -> None:
        if line is Line.VARIOGRAM:
            self.variogram_menu(cell).popup(where)
        else:
            self.edit_search(cell)

    def _set_cap(self, cell: PlanCell, text: str) -> None:
        def change(study: Study) -> Study:
            cap = plan.read_number(text) if text.strip() else None
            return plan.with_cap(study, cell.grade, cell.domain, cap)

        self._attempt(change)

    def _set_lender(self, cell: PlanCell, lender: tuple[str, str] | None) -> None:
        question = tr("The variogram of {cell} was set by hand. Discard it?", cell=cell.title)
        if not cell.kept or may_discard(self, question):
            self._attempt(lambda study: plan.with_lender(study, cell.grade, cell.domain, lender))

    def _keep_variogram(self, cell: PlanCell, model: Variogram) -> None:
        self._attempt(lambda study: plan.with_variogram(study, cell.grade, cell.domain, model))

    def _attempt(self, change: Change) -> None:
        """Makes a change, or says why it is refused."""
        try:
            self._apply(change)
        except OreKrigeError as error:
            self._say(str(error))

    def _apply(self, change: Change) -> None:
        if self._study is not None:
            before = self._study
            self._study = study = change(before)
            self._show()
            if study != before:
                self.changed.emit(study)

    def _say(self, text: str) -> None:
        show_text(self.note, text)


def _add(menu: QMenu, text: str, act: Callable[[], object]) -> Any:
    action: Any = menu.addAction(as_caption(text))
    action.triggered.connect(lambda: act())
    return action
