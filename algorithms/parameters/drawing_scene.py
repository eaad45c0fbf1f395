"""What a section or a plan draws beside its blocks: samples in the same colours, and surfaces."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsRectangle

from ...engine.core.arrays import Floats, Ints
from ...engine.core.errors import about
from ...engine.core.messages import Message
from ...engine.meshes.mesh import Mesh
from ...layers.coordinate_systems import Frame
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_meshes, read_sheet
from ...study.estimate_names import grade_of
from ..framework.form import Form
from ..framework.input_kinds import Field, Layer, MapLayers
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from .grades import estimate_fields
from .samples import placed_points

FIELD = Field(
    "FIELD", Message("Colour the blocks by"), BLOCKS, hint=Message("If empty, the first estimate.")
)
SAMPLES = Layer(
    "SAMPLES",
    Message("Samples"),
    kind=LayerKind.VectorPoint,
    optional=True,
    hint=Message("Points with Z, such as composites."),
)
SAMPLE_FIELD = Field(
    "SAMPLE_FIELD",
    Message("Grade of the samples"),
    SAMPLES,
    hint=Message("If empty, the one that was estimated."),
)
SURFACES = MapLayers(
    "SURFACES", Message("Surfaces and solids"), hint=Message("Their outlines are drawn.")
)


def declare_scene(form: Form) -> None:
    form.add(FIELD, SAMPLES)
    form.advanced.add(SAMPLE_FIELD)
    form.add(SURFACES)


def shown_field(run: Run, layer: BlockLayer) -> str | None:
    return next(iter([*map(layer.heading, run.fields(FIELD)), *estimate_fields(layer)]), None)


def read_graded(run: Run, frame: Frame, shown: str | None) -> tuple[Floats, Ints, str | None]:
    """Rows of x, y, z and grade; their numbers; and the grade's field, if there is one."""
    if SAMPLES not in run:
        return np.empty((0, 4)), np.empty(0, dtype=np.int64), None
    source, table = run[SAMPLES], run.table(SAMPLES)
    xyz, numbers = placed_points(run, SAMPLES, table)
    with about(source.name):
        xyz = frame.adopt(xyz, source.crs, run.log.about(source.name))
    usual = [
        name for name in table.columns if shown and name.casefold() == grade_of(shown).casefold()
    ]
    name = next(iter([*map(table.heading, run.fields(SAMPLE_FIELD)), *usual]), None)
    grades = (
        table.measured(name)[np.searchsorted(table.rows, numbers)]
        if name
        else np.full(len(xyz), np.nan)
    )
    return np.column_stack([xyz, grades]), numbers, name


def read_scenery(run: Run, frame: Frame, window: QgsRectangle) -> dict[str, Mesh]:
    found: dict[str, Mesh] = {}
    for source in run[SURFACES]:
        own = (
            read_meshes(source, frame, run.log)
            if source.raster is None
            else {source.name: read_sheet(source, frame, window, run.log)}
        )
        for name, mesh in own.items():
            found[f"{name} ({len(found) + 1})" if name in found else name] = mesh
    return found
