"""Reads the project's layers as the parts of a scene, for the section and the 3D view."""

from __future__ import annotations

import itertools
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from qgis.core import QgsProject

from ..engine.core.messages import Log
from ..engine.sections.outlines import Shell
from ..engine.sections.scene import Scene
from ..layers.coordinate_systems import Frame
from ..layers.read import section_scene
from ..layers.read.sources import Source
from ..layers.scene_layers import Part


class ShownLayer(NamedTuple):
    """One layer as one part of a scene. `field` is empty for a part that has no colours."""

    part: Part
    layer_id: str
    field: str = ""

    @property
    def layer(self) -> Any:
        return QgsProject.instance().mapLayer(self.layer_id)


def read_part(item: ShownLayer, source: Source, frame: Frame, scene: Scene, log: Log) -> Any:
    """Reads a layer, on any thread. Intervals need the scene's holes, and a DEM its extent."""
    field = item.field or None
    if item.part is Part.BLOCKS:
        return section_scene.read_scene_blocks(source, field, frame, log)
    if item.part is Part.TRACES:
        return section_scene.read_holes(source, frame, log)
    if item.part in (Part.LOGS, Part.ASSAYS):
        is_log = item.part is Part.LOGS
        return section_scene.read_intervals(source, item.field, scene.holes, frame, log, is_log)
    if item.part is Part.SAMPLES:
        return section_scene.read_scene_samples(source, field, frame, log)
    read = section_scene.read_shells if item.part is Part.SOLIDS else section_scene.read_ground
    return read(source, frame, section_scene.scene_window(scene), log)


def with_part(scene: Scene, part: Part, content: Any) -> Scene:
    """The scene with what `read_part` gave. Solids join those that it has."""
    if part is Part.SOLIDS:
        return replace(scene, solids=_joined(scene.solids, content))
    return replace(scene, **{"holes" if part is Part.TRACES else part.value: content})


def _joined(solids: Mapping[str, Shell], others: Mapping[str, Shell]) -> dict[str, Shell]:
    """The solids of two layers. One whose name is taken gets a number."""
    joined = dict(solids)
    for name, shell in others.items():
        numbered = (f"{name} ({number})" for number in itertools.count(2))
        joined[next(free for free in itertools.chain([name], numbered) if free not in joined)] = (
            shell
        )
    return joined
