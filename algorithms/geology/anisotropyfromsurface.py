"""Angles for a dynamic anisotropy, from the lie of a surface."""

from __future__ import annotations

import numpy as np
from qgis.core import Qgis, QgsWkbTypes

from ... import engine
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.read.meshes import read_sheet
from ...layers.write.new_fields import Change
from ...study.form_layout import Content
from ..framework.algorithm import Algorithm
from ..framework.block_stream import map_blocks
from ..framework.form import Form
from ..framework.input_kinds import Field, Layer, Number
from ..framework.output_kinds import LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import SUFFIX
from ..parameters.boundaries import surface_parameter
from ..parameters.samples import extend_layer, placed_points
from . import SECTION

_RESULTS = ("dip", "azimuth", "rake", "distance")


INPUT = Layer("INPUT", Message("Blocks or samples"), kind=LayerKind.VectorAnyGeometry)
TREND = Number(
    "TREND",
    Message("Bearing of the major axis"),
    least=-360,
    most=360,
    hint=Message(
        "The direction of the major axis in plan, such as the bearing of a fold axis. If empty, "
        "the pitch is used."
    ),
)
PITCH = Number(
    "PITCH",
    Message("Pitch of the major axis, in place of a bearing"),
    default=0.0,
    least=-180,
    most=180,
    hint=Message(
        "The angle of the major axis within the surface: 0 is along strike, and 90 is down dip."
    ),
)
SMOOTHING = Number(
    "SMOOTHING",
    Message("Smoothing distance"),
    default=0.0,
    least=0,
    hint=Message(
        "The dip and strike of the surface are averaged within this distance. Use it for a "
        "rough mesh."
    ),
)
Z_FIELD = Field(
    "Z_FIELD",
    Message("Elevation field"),
    INPUT,
    content=Content.NUMBER,
    hint=Message("If empty, the elevation is the Z of each point's geometry."),
)
OUTPUT = LayerOutput("OUTPUT", Message("With local angles"), kind=LayerKind.VectorAnyGeometry)
SURFACE = surface_parameter("SURFACE", Message("Surface or solid"), optional=False)


class AnisotropyFromSurface(Algorithm):
    """Gives blocks or samples the angles of the nearest part of a surface."""

    key = "anisotropyfromsurface"
    section = SECTION
    title = Message("Anisotropy from a surface")
    keywords = Message("dynamic anisotropy, LVA, fold, structural trend, variable orientation")
    explanation = Message(
        "Gives each block or sample the angles of the nearest part of a surface, such as a folded "
        "contact or the walls of a vein. The surface may be upright or overturned.\n\n"
        "The minor axis is perpendicular to the surface, and the major axis lies in the surface. "
        "The major axis runs along strike, unless you give a pitch or a bearing. Give a bearing if "
        "any part of the surface is level, as at the hinge of a fold, because a level surface has "
        "no strike.\n\n"
        "The new fields da_azimuth, da_dip and da_rake hold the angles, in the convention of "
        "GSLIB. Choose them as the local angle fields of any estimator. The field da_distance "
        "holds the distance to the surface."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT, SURFACE, TREND, PITCH, SMOOTHING)
        form.advanced.add(Z_FIELD, SUFFIX)
        form.add(OUTPUT)

    def execute(self, run: Run) -> Results:
        source = run[INPUT]
        surface = run[SURFACE]
        window = source.rows.sourceExtent().buffered(1)
        mesh = read_sheet(surface, run.frame(source.crs), window, run.log)
        if TREND in run and run[PITCH]:
            run.log.warn("There is a bearing, so the pitch is not used.")
        trend, pitch, smoothing = run.get(TREND), run[PITCH], run[SMOOTHING]
        with about(surface.name):
            job = engine.LocalAnisotropy(mesh, trend=trend, pitch=pitch, smoothing=smoothing)
        is_blocks = QgsWkbTypes.geometryType(source.rows.wkbType()) == Qgis.GeometryType.Polygon
        least_distance = _write_blocks(run, job) if is_blocks else _write_samples(run, job)
        if least_distance > mesh.diagonal:
            raise InputError(
                "{layer}: It is {distance:,.0f} from the nearest block or sample. Check the CRS, "
                "and that easting and northing are not swapped.",
                layer=surface.name,
                distance=least_distance,
            )
        return {}


def _write_blocks(run: Run, job: engine.LocalAnisotropy) -> float:
    """Writes the blocks with their angles, and returns their least distance to the surface."""
    headings = run.suffixed(run[INPUT], [f"da_{name}" for name in _RESULTS])
    distances = []

    def finish(tile: Tile, angles: Columns) -> Change:
        distances.append(angles["distance"].min())
        return Change({headings[f"da_{name}"]: angles[name] for name in _RESULTS})

    kinds = dict.fromkeys(headings.values(), float)
    map_blocks(run, BlockLayer(run[INPUT]), job, finish, kinds, headings["da_dip"])
    return float(min(distances))


def _write_samples(run: Run, job: engine.LocalAnisotropy) -> float:
    """Writes the samples with their angles, and returns their least distance to the surface."""
    xyz, numbers = placed_points(run, INPUT)
    angles = engine.run(job, Blocks(xyz, np.ones(3)), run.threads)
    extend_layer(run, run[INPUT], numbers, {f"da_{name}": angles[name] for name in _RESULTS})
    return float(angles["distance"].min())
