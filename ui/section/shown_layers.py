"""Which layer and field each part of the section shows: the user's choice, or the usual one."""

from __future__ import annotations

from typing import Any

from ...layers.history_metadata import steps_of
from ...layers.scene_layers import Part, candidates, offered_fields, usual_layers
from ...layers.styles import shown_field
from ...study.scale_keys import same_grade
from ..scene_parts import ShownLayer
from .choices import Choices


def shown_layers(choices: Choices, on_the_map: Any) -> list[ShownLayer]:
    """All that the section is to show, in the order of `Part`.

    `on_the_map` is the block layer that the bench toolbar follows, if any.
    """
    shown: list[ShownLayer] = []
    for part in Part:
        if part is Part.SOLIDS:
            continue
        usual = usual_layers(part)
        if part is Part.BLOCKS and on_the_map in usual:
            usual = [on_the_map]
        if part is Part.SAMPLES and first_of(shown, Part.ASSAYS):
            usual = []  # composites would only cover their own assays
        layer = _chosen(part, choices, usual)
        if layer is not None:
            shown.append(ShownLayer(part, layer.id(), _field(layer, part, choices, shown)))
    taken = {item.layer_id for item in shown}
    usual = [layer for layer in usual_layers(Part.SOLIDS) if layer.id() not in taken]
    for layer in candidates(Part.SOLIDS):
        if choices.solids.get(layer.id(), layer in usual):
            shown.append(ShownLayer(Part.SOLIDS, layer.id()))
    return sorted(shown, key=lambda item: (list(Part).index(item.part), item.layer_id))


def first_of(shown: list[ShownLayer], *parts: Part) -> ShownLayer | None:
    """The layer of the first of these parts that is shown."""
    return next((item for part in parts for item in shown if item.part is part), None)


def main_layer(shown: list[ShownLayer]) -> ShownLayer | None:
    """The layer whose field and cutoff the toolbar has."""
    coloured = [item for item in shown if item.field]
    return first_of(coloured, Part.BLOCKS, Part.ASSAYS, Part.SAMPLES)


def _chosen(part: Part, choices: Choices, usual: list[Any]) -> Any:
    layer_id = choices.layers.get(part.value)
    if layer_id == "":
        return None
    chosen = [layer for layer in candidates(part) if layer.id() == layer_id]
    return next(iter([*chosen, *usual]), None)


def _field(layer: Any, part: Part, choices: Choices, earlier: list[ShownLayer]) -> str:
    """The chosen field, else that of the blocks or the geological model, else that of the map."""
    offered = offered_fields(layer, part)
    if not offered:
        return ""
    main = main_layer(earlier)
    wished = (
        choices.fields.get(part.value),
        main and same_grade(main.field, offered),
        _modelled_code() if part is Part.LOGS else None,
        shown_field(layer),
    )
    return next((name for name in wished if name and name in offered), offered[0])


def _modelled_code() -> str | None:
    """The logged field that the project's geological model was made from, if it has one."""
    steps = (step for layer in usual_layers(Part.SOLIDS) for step in steps_of(layer))
    models = (step for step in steps if step.algorithm == "orekrige:geologicalmodel")
    return next((step.parameters.get("FIELD") for step in models), None)
