"""A solid's outline on each bench."""

from __future__ import annotations

from enum import Enum, auto

import numpy as np
from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.arrays import Columns, Floats, floats, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.tile_runner import checkpoint
from ...layers.polygons import enclosed, placed
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_solids
from ...layers.styles import Categories, OneBench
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

MOST_BENCHES = 10_000


class Level(Enum):
    """Where in a bench its outline is taken."""

    MIDDLE = auto()
    TOE = auto()
    CREST = auto()


BLOCKS = Layer(
    "BLOCKS", Message("Benches of these blocks"), kind=LayerKind.VectorPolygon, optional=True
)
BENCH_HEIGHT = Number("BENCH_HEIGHT", Message("Or a bench height"), default=10.0, least=0)
BENCH_ORIGIN = Number("BENCH_ORIGIN", Message("The toe of any one bench"), default=0.0)
LEVEL = Choice(
    "LEVEL",
    Message("Slice at"),
    {
        Level.MIDDLE: Message("Mid bench"),
        Level.TOE: Message("The toe"),
        Level.CREST: Message("The crest"),
    },
)
OUTPUT = LayerOutput("OUTPUT", Message("Bench outlines"), kind=LayerKind.VectorPolygon)
INPUT = solid_parameter("INPUT", Message("Solid"), optional=False)
_HEIGHTS = {Level.MIDDLE: 0.5, Level.TOE: 1e-7, Level.CREST: 1 - 1e-7}
"""As a share of the bench. Toe and crest are a hair within it, for a solid that is flat there."""


class BenchOutlines(Algorithm):
    key = "benchoutlines"
    section = SECTION
    title = Message("Outline of a solid on each bench")
    keywords = Message("slice, section, plan, contour, wireframe, polygons, flitch")
    explanation = Message(
        "Slices each named solid with a level plane on every bench, and writes the outlines as "
        "polygons with their area in m². Voids are holes in them.\n\n"
        "Take the benches from a block model, so that the outlines step with it, or give a bench "
        "height. The layer opens on one bench. Its polygons can be edited and given to 'Code "
        "blocks from bench polygons'."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT)
        form.add(BLOCKS, BENCH_HEIGHT, BENCH_ORIGIN, LEVEL, LENGTH_UNIT)
        form.advanced.add(NAME_FIELD)
        form.add(OUTPUT)

    def execute(self, run: Run) -> Results:
        crs, unit, origin, height = _benches(run)
        solids = read_solids(run[INPUT], run.frame(crs), run.log, run.get(NAME_FIELD))
        rows, outlines = [], []
        for number, (name, solid) in enumerate(solids.items()):
            toes = _toes(solid, origin, height)
            for k, toe in enumerate(toes.tolist()):
                checkpoint()
                level = toe + height * _HEIGHTS[run[LEVEL]]
                if found := _outline(solid, level):
                    rows.append((name, toe, round(level, 4), found[0] * unit**2))
                    outlines.append(found[1])
                run.progress(0.9 * (number + k / len(toes)) / len(solids))
        if not rows:
            raise InputError(
                "The solid lies between two slices. Lower the bench height, or slice at another "
                "level."
            )
        names, *numbers = zip(*rows, strict=True)
        bench, elevation, area = map(floats, numbers)
        columns: Columns = {
            "name": labels(names),
            "bench": bench,
            "elevation": elevation,
            "area": area,
        }
        style = OneBench(
            Categories("name", vivid=True).add(columns["name"]), bench[area.argmax()], outlined=True
        )
        run.outputs.write(OUTPUT, columns, outlines, Qgis.WkbType.MultiPolygonZ, crs, style)
        return {}


def _benches(run: Run) -> tuple[QgsCoordinateReferenceSystem, float, float, float]:
    """The CRS, the length unit, one toe and the bench height."""
    if BLOCKS in run:
        layer = BlockLayer(run[BLOCKS])
        return layer.source.crs, layer.unit, layer.cell().origin[2], layer.cell().size[2]
    crs = run[INPUT].crs
    return (
        crs,
        crs_and_unit.read_unit(run, crs),
        run[BENCH_ORIGIN],
        run[BENCH_HEIGHT],
    )


def _toes(solid: engine.Solid, origin: float, height: float) -> Floats:
    """From the top down."""
    low, high = (corner[2] - origin for corner in solid.mesh.bounds)
    if not height * MOST_BENCHES > high - low:
        raise InputError(
            "A bench height of {height:g} would make over {limit:,} benches.",
            height=height,
            limit=MOST_BENCHES,
        )
    return floats(np.round(origin + height * np.arange(high // height, low // height - 1, -1), 9))


def _outline(solid: engine.Solid, level: float) -> tuple[float, bytes] | None:
    segments = solid.section(level)
    if not len(segments):
        return None
    plan = enclosed(segments, lambda xy: solid.contains(np.insert(xy, 2, level, axis=1)))
    if plan.isEmpty():
        return None
    return plan.area(), placed(plan, lambda xyz: xyz + np.array([0, 0, round(level, 4)]))
