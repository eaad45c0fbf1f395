"""Fills in what the user has not chosen: likely layers and grades, and what a history knows."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, Qt, QTimer, QVariant
from qgis.PyQt.QtWidgets import QHBoxLayout, QPushButton, QWidget

from ...engine.core.messages import listing, tr
from ...layers.offers.project_layers import best_first
from ...study.form_layout import Holds, Offer, Offered
from ..connections import when_destroyed
from ..labels import plain_label
from ..watch import LayerWatch
from .editors import LayerEditor
from .list_editors import FieldEditor, FieldsEditor
from .parameter_form import ParameterForm

_BANNER_STYLE = (
    "QLabel { background: rgba(0, 114, 178, 45); border-left: 3px solid rgb(0, 114, 178); "
    "padding: 5px }"
)


class Suggestions(QObject):  # type: ignore[misc]
    """Keeps a form's unchosen values in step with its layers. It never replaces the user's own.

    What it takes from a history is marked in the form and listed in `banner`, which can clear it.
    """

    def __init__(self, form: ParameterForm, active: QgsMapLayer | None) -> None:
        super().__init__(form)
        self._form = form
        self._chosen: set[str] = set()
        """The parameters that the user, or whoever opened the dialog, has set."""
        self._is_filling = False
        self._is_declined = False
        self.summary = plain_label(style=_BANNER_STYLE)
        self.clear_button = QPushButton(tr("Clear these"), autoDefault=False)
        self.clear_button.clicked.connect(self._decline)
        self.banner = QWidget(form)
        row = QHBoxLayout(self.banner)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.summary, 1)
        row.addWidget(self.clear_button, 0, Qt.AlignmentFlag.AlignVCenter)
        self._usual = {name: entry.value for name, entry in form.entries.items()}
        self._usual |= self._likeliest_layers(active)
        self._filled = {name: entry.value for name, entry in form.entries.items()}
        later = QTimer(self, singleShot=True)
        later.timeout.connect(self._fill)
        watch = self._watch = LayerWatch(later.start, also=["metadataChanged"])
        when_destroyed(self, lambda: watch.follow())
        self._fill()
        form.changed.connect(self._note_choice)

    def give(self, values: Mapping[str, object]) -> None:
        """Sets values as the user's own. An empty one stays empty, as a repeated run needs."""
        self._chosen.update(values)
        self._is_filling = True
        for name in self._form.in_order(values):
            value = values[name]
            is_null = isinstance(value, QVariant) and value.isNull()  # a text box would show 0
            self._form.set_value(name, None if is_null else value)
        self._is_filling = False
        self._fill()

    def _note_choice(self, name: str) -> None:
        if self._is_filling:
            return
        self._chosen.add(name)
        if isinstance(self._form.editors[name], LayerEditor):
            self._is_declined = False
            self._drop_lost_fields(name)
        self._fill()

    def _decline(self) -> None:
        self._is_declined = True
        self._fill()

    def _drop_lost_fields(self, layer: str) -> None:
        """Unchooses the fields that the layer which was just chosen does not have."""
        self._is_filling = True
        for name, editor in self._form.editors.items():
            parents = self._form.entries[name].definition.dependsOnOtherParameters()
            if isinstance(editor, FieldEditor | FieldsEditor) and layer in parents:
                had_value = editor.value()
                editor.set_value(editor.in_layer(had_value))
                if had_value and not editor.value():
                    self._chosen.discard(name)
                    self._filled[name] = None
        self._is_filling = False

    def _fill(self) -> None:
        self._is_filling = True
        offers = self._offers()
        taken: dict[str, str] = {}
        notes: dict[str, str] = {}
        for name in self._form.in_order(self._form.entries.keys()):
            if name in self._chosen:
                continue
            offered, origin = offers.get(name, (Offered(), ""))
            value = self._fitted(name, offered.value)
            if not self._form.entries[name].is_usual(value):
                taken[name] = origin
                notes[name] = tr("From the history of '{layer}'", layer=origin)
            else:
                value = self._guess(name)
                notes[name] = offered.note
            if value != self._filled[name]:
                self._filled[name] = value
                self._form.set_value(name, value)
        self._form.show_notes(notes)
        self._show_banner(taken)
        self._watch.follow(self._layers())
        self._is_filling = False

    def _layers(self) -> list[Any]:
        editors = self._form.editors.items()
        return [
            self._form.layer(name) for name, editor in editors if isinstance(editor, LayerEditor)
        ]

    def _offers(self) -> dict[str, tuple[Offered, str]]:
        """What the histories know for each parameter, with the name of the layer that knows it."""
        offers: dict[str, tuple[Offered, str]] = {}
        for offer in reversed(self._form.form_layout.offers):
            is_chosen = offer.layer in self._chosen
            source = (
                self._form.editors[offer.layer].value() if is_chosen else self._guess(offer.layer)
            )
            layer = self._form.surroundings.layer(source)
            if isinstance(layer, QgsVectorLayer) and not self._is_declined:
                known = offer.recall(layer, self._chosen_by_key(offer))
                names = (name for name, key in offer.keys.items() if key in known)
                offers |= {name: (known[offer.keys[name]], layer.name()) for name in names}
        return offers

    def _chosen_by_key(self, offer: Offer) -> dict[str, object]:
        editors = self._form.editors
        return {
            key: editors[name].value() for name, key in offer.keys.items() if name in self._chosen
        }

    def _fitted(self, name: str, value: Any) -> Any:
        """An offered value as its editor would hold it. A field that is gone is not offered."""
        editor = self._form.editors[name]
        if isinstance(editor, FieldsEditor):
            return editor.in_layer(value)
        if isinstance(editor, FieldEditor):
            return next(iter(editor.in_layer(value) or []), None)
        return value

    def _guess(self, name: str) -> object:
        """The value of a parameter of which no history knows."""
        editor = self._form.editors[name]
        if self._form.entries[name].is_needed and isinstance(editor, FieldEditor | FieldsEditor):
            likely = editor.likely()
            if isinstance(editor, FieldEditor):
                return next(iter(likely), None)
            return likely if len(likely) == 1 else None
        usual: Any = self._usual[name]
        is_gone = isinstance(editor, LayerEditor) and not QgsProject.instance().mapLayer(
            usual or ""
        )
        return None if is_gone else usual

    def _likeliest_layers(self, active: QgsMapLayer | None) -> dict[str, str]:
        """A layer for each parameter that needs one. Of two alike, the later gets the newer."""
        layers: dict[str, str] = {}
        for name, entry in reversed(self._form.entries.items()):
            editor = self._form.editors[name]
            if isinstance(editor, LayerEditor) and entry.is_needed and entry.value is None:
                holds = self._form.form_layout.holds.get(name, Holds.ANYTHING)
                used = {*layers.values(), *map(str, self._usual.values())}
                free = [layer for layer in editor.listed() if layer.id() not in used]
                if free:
                    layers[name] = best_first(free, holds, active)[0].id()
        return layers

    def _show_banner(self, taken: Mapping[str, str]) -> None:
        self.summary.setText(
            tr(
                "Filled in from the history of {layers}: {names}.",
                layers=listing(f"'{layer}'" for layer in dict.fromkeys(taken.values())),
                names=listing((f"'{self._form.entries[name].label}'" for name in taken), 4),
            )
        )
        self.banner.setHidden(not taken)
