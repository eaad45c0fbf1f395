"""The dialog in which the user changes the project's colour scales."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import QgsMapLayer, QgsVectorLayer
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import listing, tr
from ...engine.core.names import name_key
from ...layers.read.field_legends import read_legend
from ...layers.read.sources import Source
from ...layers.styles import shown_field, subject_of, worn_by
from ...layers.styles.subjects import ALONG_HOLES
from ...reports.common.colour_scale import CodeScale, GradeScale, Scale
from ...reports.common.palettes import GRADE_RAMP, spread
from ...reports.common.scales import Scales
from ...study.scale_keys import scale_key
from ..background import Background
from ..labels import error_label, quiet_label, show_text
from ..manual.window import help_button
from .project_scales import project_scales
from .scale_pages import CodePage, GradePage

_BUTTON = QDialogButtonBox.StandardButton


class ColourEditor(QDialog):  # type: ignore[misc]
    """Edits a copy of the scales. The project takes it on Apply or OK."""

    def __init__(self, parent: QWidget | None, field: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Colours"))
        self._scales = Scales(project_scales().all())
        self.background = Background(self)
        self.choice = QComboBox()
        self.choice.setMinimumContentsLength(20)
        self.choice.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.grade = GradePage()
        self.codes = CodePage()
        self._pages = QStackedWidget()
        self.users = quiet_label()
        self.problem = error_label()
        buttons: Any = _BUTTON.Ok | _BUTTON.Cancel | _BUTTON.Apply | _BUTTON.Reset
        self.buttons = QDialogButtonBox(buttons)
        self._lay_out()
        self._list_scales(field)
        self._connect()
        self._show_chosen()

    def scale(self) -> Scale | None:
        """The chosen scale, as it has been edited so far."""
        chosen = self.choice.currentData()
        return next((scale for scale in self._scales if scale.identity == chosen), None)

    def apply(self) -> None:
        project_scales().put(self._scales)

    def accept(self) -> None:
        self.apply()
        super().accept()

    def done(self, result: int) -> None:
        self.background.close()
        super().done(result)

    def reset(self) -> None:
        """Gives the chosen scale the usual colours, and a grade the breaks that suit its layers."""
        scale = self.scale()
        if isinstance(scale, CodeScale):
            self._take(self._scales.usual(scale))
        elif isinstance(scale, GradeScale):
            self._take(replace(scale, colours=spread(GRADE_RAMP, len(scale.colours))))
            if layers := project_scales().layers_of(scale):
                self._choose_breaks(min(layers, key=_is_smoothed), scale.name)

    def _lay_out(self) -> None:
        for page in (self.grade, self.codes):
            self._pages.addWidget(page)
        top = QHBoxLayout()
        top.addWidget(self.choice, 1)
        top.addWidget(help_button("colours.md"))
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(self._pages, 1)
        for widget in (self.users, self.problem, self.buttons):
            layout.addWidget(widget)
        self.buttons.button(_BUTTON.Reset).setToolTip(
            tr("Goes back to the usual colours, and chooses the breaks again from the layers.")
        )
        line = self.fontMetrics().height()
        self.resize(28 * line, 28 * line)

    def _connect(self) -> None:
        self.choice.currentIndexChanged.connect(self._show_chosen)
        self.grade.edited.connect(self._edited)
        self.codes.edited.connect(self._edited)
        self.background.failed.connect(lambda text: show_text(self.problem, text))
        self.background.busy.connect(lambda: self._allow(not self.background.working))
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.buttons.button(_BUTTON.Apply).clicked.connect(self.apply)
        self.buttons.button(_BUTTON.Reset).clicked.connect(self.reset)

    def _list_scales(self, field: str) -> None:
        """Lists the grades and then the codes, and chooses the scale of a field."""
        for scale in sorted(self._scales, key=_listing_order):
            self.choice.addItem(scale.title, scale.identity)
            if field and scale_key(scale.name) == scale_key(field):
                self.choice.setCurrentIndex(self.choice.count() - 1)

    def _show_chosen(self, *_: object) -> None:
        self.background.cancel()
        scale = self.scale()
        show_text(self.problem, "")
        self._allow(scale is not None)
        for widget in (self.choice, self._pages, self.buttons.button(_BUTTON.Reset)):
            widget.setEnabled(scale is not None)
        if scale is None:
            self.users.setText(
                tr("There are no colours yet. The first layer of a grade or a code sets them.")
            )
            return
        if isinstance(scale, GradeScale):
            self.grade.show_scale(scale)
        else:
            self.codes.show_scale(scale)
        self._pages.setCurrentWidget(self.grade if isinstance(scale, GradeScale) else self.codes)
        names = sorted(layer.name() for layer in project_scales().layers_of(scale))
        self.users.setText(tr("On the map: {layers}", layers=listing(names, 4)) if names else "")

    def _edited(self, scale: Scale | None) -> None:
        """Takes what a page has made of its scale. It is None while what is typed is faulty."""
        self.background.cancel()
        self._allow(scale is not None)
        if scale is not None:
            self._scales.put(scale)

    def _take(self, scale: Scale) -> None:
        self._scales.put(scale)
        self._show_chosen()

    def _allow(self, is_sound: bool) -> None:
        for button in (_BUTTON.Ok, _BUTTON.Apply):
            self.buttons.button(button).setEnabled(is_sound)

    def _choose_breaks(self, layer: QgsVectorLayer, name: str) -> None:
        field = shown_field(layer)

        def take(scale: Scale) -> None:
            if isinstance(scale, GradeScale) and scale.breaks:
                self._take(replace(scale, name=name))

        try:
            source = Source.snapshot(layer)
        except OreKrigeError as error:
            show_text(self.problem, str(error))
            return
        self.background.start(lambda: read_legend(source, field).scale(), take)


def edit_colours(parent: QWidget | None, field: str = "", layer: QgsMapLayer | None = None) -> None:
    """Opens the editor, on the scale of a field or on that which a layer is drawn with."""
    worn = worn_by(layer) if layer else None
    editor = ColourEditor(parent, worn.scale.name if worn else field)
    editor.exec()
    editor.deleteLater()


def _listing_order(scale: Scale) -> tuple[bool, str]:
    return isinstance(scale, CodeScale), name_key(scale.title)


def _is_smoothed(layer: QgsVectorLayer) -> bool:
    """Whether a layer lacks the whole range of its grade, which the holes have."""
    return subject_of(layer) not in ALONG_HOLES
