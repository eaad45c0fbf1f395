"""What a section or a plan draws beside its blocks: samples in the same colours, and surfaces."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from qgis.core import QgsRectangle

from ...engine.core.arrays import Floats, Ints
from ...engine.core.errors import InputError, about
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

_MOST_BENCHES = 1000  # each is a page or a layer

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
    hint=Message("If empty, the grade that was estimated in the blocks is used."),
)
SURFACES = MapLayers(
    "SURFACES", Message("Surfaces and solids"), hint=Message("Their outlines are drawn.")
)


def declare_scene(form: Form) -> None:
    form.add(FIELD, SAMPLES)
    form.advanced.add(SAMPLE_FIELD)
    form.add(SURFACES)


def check_bench_count(count: int) -> None:
    if count > _MOST_BENCHES:
        raise InputError("It has over {limit:,} benches. Use 'Reblock' first.", limit=_MOST_BENCHES)


def shown_field(run: Run, layer: BlockLayer) -> str | None:
    """The field that colours the blocks: the one chosen, or else the first estimate."""
    if chosen := run.get(FIELD):
        return layer.heading(chosen)
    return next(iter(estimate_fields(layer)), None)


class DrawnSamples(NamedTuple):
    """Samples to draw, with their rows' numbers. With no `field`, their grades are NaN."""

    xyz: Floats
    grades: Floats
    rows: Ints
    field: str | None


def read_drawn_samples(run: Run, frame: Frame, shown: str | None) -> DrawnSamples:
    """Reads the samples with the grade that was chosen, or else that of the estimate `shown`."""
    if SAMPLES not in run:
        return DrawnSamples(np.empty((0, 3)), np.empty(0), np.empty(0, dtype=np.int64), None)
    source = run[SAMPLES]
    table = run.table(SAMPLES)
    xyz, numbers = placed_points(run, SAMPLES, table)
    with about(source.name):
        xyz = frame.adopt(xyz, source.crs, run.log.about(source.name))
    field = None
    if chosen := run.get(SAMPLE_FIELD):
        field = table.heading(chosen)
    elif shown:
        estimated = grade_of(shown).casefold()
        field = next((name for name in table.columns if name.casefold() == estimated), None)
    grades = table.measured(field) if field else np.full(len(table), np.nan)
    return DrawnSamples(xyz, grades[np.searchsorted(table.rows, numbers)], numbers, field)


def read_scenery(run: Run, frame: Frame, window: QgsRectangle) -> dict[str, Mesh]:
    """Reads the surfaces and solids by name. A name that is taken gets a number."""
    meshes: dict[str, Mesh] = {}
    for source in run[SURFACES]:
        in_layer = (
            read_meshes(source, frame, run.log)
            if source.raster is None
            else {source.name: read_sheet(source, frame, window, run.log)}
        )
        for name, mesh in in_layer.items():
            meshes[f"{name} ({len(meshes) + 1})" if name in meshes else name] = mesh
    return meshes
