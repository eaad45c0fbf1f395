"""Which of the project's layers the 3D view shows, and their reading off the main thread."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from qgis.core import QgsVectorLayer

from ...engine.core.arrays import labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.core.units import unit_symbol
from ...engine.sections.scene import Scene
from ...layers.coordinate_systems import Frame, plan_unit
from ...layers.read.sources import Source
from ...layers.scene_layers import Part, offered_fields, usual_layers
from ...layers.styles import shown_field
from ...reports.common.legends import Categories, Legend, legend_for
from ...study.scale_keys import same_grade
from ..scene_parts import ShownLayer, read_part, with_part

DOWN_THE_HOLE = (Part.ASSAYS, Part.LOGS, Part.SAMPLES)


@dataclass(frozen=True, eq=False)
class Contents:
    """What has been read."""

    scene: Scene
    parts: dict[ShownLayer, Any]
    """What each reading gave, or its error. A later scene may use them again."""
    legends: dict[Part, Legend | Categories]

    @property
    def problems(self) -> list[str]:
        return [str(part) for part in self.parts.values() if isinstance(part, InputError)]


def hole_colourings(block_field: str) -> list[ShownLayer]:
    """What the holes can be coloured by. The first is the blocks' own grade, if they have it."""
    choices: list[ShownLayer] = []
    for part in DOWN_THE_HOLE:
        if part is Part.SAMPLES and any(choice.part is Part.ASSAYS for choice in choices):
            break
        for layer in usual_layers(part)[:1]:
            fields = offered_fields(layer, part)
            first = same_grade(block_field, fields) or shown_field(layer)
            fields.sort(key=lambda name: name != first)
            choices += [ShownLayer(part, layer.id(), name) for name in fields]
    return sorted(choices, key=lambda choice: not same_grade(block_field, [choice.field]))


def usual_readings(blocks: QgsVectorLayer | None, colouring: ShownLayer | None) -> list[ShownLayer]:
    """All that the project has to show round these blocks, with the ground last."""
    readings = [ShownLayer(Part.BLOCKS, blocks.id(), shown_field(blocks))] if blocks else []
    readings += [ShownLayer(Part.TRACES, layer.id()) for layer in usual_layers(Part.TRACES)[:1]]
    readings += [colouring] if colouring else []
    readings += [ShownLayer(Part.SOLIDS, layer.id()) for layer in usual_layers(Part.SOLIDS)]
    for part in (Part.PIT, Part.TOPOGRAPHY):
        readings += [ShownLayer(part, layer.id()) for layer in usual_layers(part)[:1]]
    return readings


def read_contents(
    sources: Mapping[ShownLayer, Source], known: Mapping[ShownLayer, Any], frame: Frame
) -> Contents:
    """Reads what is not `known` yet. A layer that cannot be read does not stop the others."""
    scene = Scene(unit=unit_symbol(plan_unit(frame.crs)))
    log = Log.silent()
    parts = {}
    legends: dict[Part, Legend | Categories] = {}
    for reading, source in sources.items():
        try:
            part = (
                known[reading]
                if reading in known
                else read_part(reading, source, frame, scene, log)
            )
        except InputError as error:
            part = error
        parts[reading] = part
        if not isinstance(part, InputError):
            scene = with_part(scene, reading.part, part)
            if reading.part is Part.BLOCKS and reading.field:
                legends[Part.BLOCKS] = legend_for(reading.field, part.all_values().cells())
            elif reading.part in DOWN_THE_HOLE:
                legends[reading.part] = legend_for(reading.field, part.values.cells())
    if scene.blocks:
        scene = replace(scene, unit=unit_symbol(scene.blocks.metres))
    if scene.solids:
        legends[Part.SOLIDS] = Categories("name").add(labels(scene.solids))
    return Contents(scene, parts, legends)
