"""A solid's outline on each bench."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsGeometry

from ...engine.core.arrays import Columns, floats, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.tile_runner import checkpoint
from ...engine.meshes.level_sections import BenchLevel, bench_levels
from ...layers.polygons import placed, solid_outline
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_solids
from ...layers.styles import Categories, OneBench
from ...study.form_layout import Holds
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, Layer, Number
from ..framework.output_kinds import LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters import crs_and_unit
from ..parameters.boundaries import solid_parameter
from ..parameters.crs_and_unit import LENGTH_UNIT
from ..parameters.domains import NAME_FIELD
from . import SECTION

BLOCKS = Layer(
    "BLOCKS",
    Message("Blocks that give the benches"),
    holds=Holds.BLOCKS,
    kind=LayerKind.VectorPolygon,
    optional=True,
    hint=Message("If a block model is given, its benches replace the bench height and the toe."),
)
BENCH_HEIGHT = Number(
    "BENCH_HEIGHT", Message("Bench height, if no blocks are given"), default=10.0, least=0
)
BENCH_ORIGIN = Number(
    "BENCH_ORIGIN",
    Message("Toe elevation of any one bench"),
    default=0.0,
    hint=Message("The other toes are whole bench heights above and below this elevation."),
)
LEVEL = Choice(
    "LEVEL",
    Message("Level of the slice in each bench"),
    {
        BenchLevel.MIDDLE: Message("Mid bench"),
        BenchLevel.TOE: Message("The toe"),
        BenchLevel.CREST: Message("The crest"),
    },
)
OUTPUT = LayerOutput("OUTPUT", Message("Bench outlines"), kind=LayerKind.VectorPolygon)
INPUT = solid_parameter("INPUT", Message("Solid"), optional=False)


class BenchOutlines(Algorithm):
    key = "benchoutlines"
    section = SECTION
    title = Message("Outline of a solid on each bench")
    keywords = Message("slice, section, plan, contour, wireframe, polygons, flitch")
    explanation = Message(
        "Slices each named solid with a level plane on every bench, and writes the outlines as "
        "polygons with their area in m². A cavity in the solid becomes a hole in the polygon.\n\n"
        "Give a bench height, or take the benches from a block model. The outlines then change "
        "bench together with that model. The layer opens on one bench. You can edit its polygons, "
        "and give them to 'Code blocks from bench polygons'."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT, BLOCKS, BENCH_HEIGHT, BENCH_ORIGIN, LEVEL, LENGTH_UNIT)
        form.advanced.add(NAME_FIELD)
        form.add(OUTPUT)

    def execute(self, run: Run) -> Results:
        if BLOCKS in run:
            layer = BlockLayer(run[BLOCKS])
            crs = layer.source.crs
            unit = layer.unit
            any_toe, height = layer.cell().origin[2], layer.cell().size[2]
        else:
            crs = run[INPUT].crs
            unit = crs_and_unit.read_unit(run, crs)
            any_toe, height = run[BENCH_ORIGIN], run[BENCH_HEIGHT]
        solids = read_solids(run[INPUT], run.frame(crs), run.log, run.get(NAME_FIELD))
        slices = []
        for solids_done, (name, solid) in enumerate(solids.items()):
            levels = bench_levels(solid.mesh, any_toe, height, run[LEVEL])
            for levels_done, (toe, elevation) in enumerate(levels):
                checkpoint()
                outline = solid_outline(solid, elevation)
                if not outline.isEmpty():
                    slices.append(_Slice(name, toe, round(elevation, 4), outline))
                run.progress(0.9 * (solids_done + levels_done / len(levels)) / len(solids))
        _write(run, slices, crs, unit)
        return {}


class _Slice(NamedTuple):
    """One solid's flat outline on one bench."""

    name: str
    toe: float
    elevation: float
    outline: QgsGeometry

    def at_its_elevation(self) -> bytes:
        return placed(self.outline, lambda xyz: xyz + np.array([0, 0, self.elevation]))


def _write(run: Run, slices: list[_Slice], crs: QgsCoordinateReferenceSystem, unit: float) -> None:
    if not slices:
        raise InputError(
            "The solid lies between two slices. Lower the bench height, or slice at another level."
        )
    columns: Columns = {
        "name": labels(cut.name for cut in slices),
        "bench": floats([cut.toe for cut in slices]),
        "elevation": floats([cut.elevation for cut in slices]),
        "area": floats([cut.outline.area() for cut in slices]) * unit**2,
    }
    legend = Categories("name").add(columns["name"])
    style = OneBench(legend, columns["bench"][columns["area"].argmax()], outlined=True)
    outlines = [cut.at_its_elevation() for cut in slices]
    run.outputs.write(OUTPUT, columns, outlines, Qgis.WkbType.MultiPolygonZ, crs, style)
