"""Where a grade shell is drawn: its blocks or cells, its ground, and what is drawn by hand."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle

from ... import engine
from ...engine.blocks.grid import Blocks
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.names import name_key
from ...formats.tables.table import Table
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_surface
from ..framework.held_blocks import AllBlocks, read_all_blocks
from ..framework.input_kinds import Number
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.boundaries import BELOW
from ..parameters.crs_and_unit import read_unit
from ..parameters.drawn_geology import read_drawn
from ..parameters.ground import STOP_AT_GROUND
from ..parameters.local_fields import LocalFields
from ..parameters.samples import SampleLayer
from ..parameters.target_blocks import refuse_remote, samples_in_block_crs

if TYPE_CHECKING:
    from ...engine.contouring.following import Field

OPTIONAL_BLOCKS = replace(
    BLOCKS,
    optional=True,
    hint=Message("Blocks to code. If empty, the shell is drawn on cells of its own."),
)
RESOLUTION = Number(
    "RESOLUTION",
    Message("Resolution"),
    least=0,
    hint=Message(
        "With no blocks, the size of the cells on which the shell is drawn. If empty, it is chosen "
        "from the spacing of the holes and the thickness of the ore."
    ),
)


class CodedModel(NamedTuple):
    """A block model that is to be coded, and the headings of its new fields."""

    layer: BlockLayer
    rows: AllBlocks
    headings: dict[str, str]


class ShellSite(NamedTuple):
    """What a shell is drawn from, all in one CRS. `blocks` are the model's parents, or cells."""

    crs: QgsCoordinateReferenceSystem
    unit: float
    indicator: engine.Samples
    blocks: Blocks
    ground: Field | None
    drawn: engine.Steering
    model: CodedModel | None = None

    @property
    def in_solid(self) -> bool:
        return bool(self.model and self.model.layer.in_solid)


def read_site(run: Run, samples: SampleLayer, cutoff: float, name: str) -> ShellSite:
    """Reads the blocks, or else makes cells round the ore. `name` is that of the shell."""
    if BLOCKS in run:
        return _in_blocks(run, samples, cutoff, name)
    if LocalFields(run, [], needed=False).names:
        raise InputError("Local angles are fields of the blocks, so give the blocks too.")
    crs = samples.source.crs
    unit = read_unit(run, crs)
    indicator = engine.cutoff_indicator(samples.samples, samples.names[0], cutoff, run.log)
    size = run.get(RESOLUTION) or engine.shell_resolution(indicator)
    drawn = _read_steering(run, crs, size, name)
    cells = engine.shell_cells(indicator, size, drawn, run.log)
    ground = _read_ground(run, crs, unit, cells, indicator)
    return ShellSite(crs, unit, indicator, cells, ground, drawn)


def _in_blocks(run: Run, read: SampleLayer, cutoff: float, name: str) -> ShellSite:
    layer = BlockLayer(run[BLOCKS])
    if run.get(RESOLUTION):
        raise InputError("The blocks set the shell's resolution. Give blocks or a resolution.")
    headings = run.suffixed(layer.source, ["probability", "domain"])
    samples = samples_in_block_crs(run, read, layer)[0]
    indicator = engine.cutoff_indicator(samples, read.names[0], cutoff, run.log)
    rows, parents = _read_blocks(run, layer)
    refuse_remote(samples.xyz, layer, 0)
    crs = layer.source.crs
    is_limited = layer.below_topography and BELOW not in run
    ground = None if is_limited else _read_ground(run, crs, layer.unit, parents, samples)
    drawn = _read_steering(run, crs, float(parents.size[0].min()), name)
    model = CodedModel(layer, rows, headings)
    return ShellSite(crs, layer.unit, indicator, parents, ground, drawn, model)


def _read_blocks(run: Run, layer: BlockLayer) -> tuple[AllBlocks, Blocks]:
    """Reads the whole model, and each row's parent block with any local angles."""
    local = LocalFields(run, [], needed=False)
    model = read_all_blocks(run, layer, [layer.heading(name) for name in local.names])
    table = Table(layer.name, dict(model.numbers), range(1, layer.count + 1))
    parents = local.onto(model.parents, table)
    local.report()
    return model, parents


def _read_ground(
    run: Run,
    crs: QgsCoordinateReferenceSystem,
    unit: float,
    blocks: Blocks,
    samples: engine.Samples,
) -> Field | None:
    """The depth below the topography, or else below the ground through the collars."""
    if BELOW not in run:
        ground = engine.GroundSurface.over(samples, unit) if run[STOP_AT_GROUND] else None
        return engine.ground_field(ground) if ground else None
    low, high = blocks.bounds()
    window = QgsRectangle(low[0], low[1], high[0], high[1])
    topography = read_surface(run[BELOW], run.frame(crs), window, run.log)
    least, most = topography.mesh.bounds
    plan = samples.xyz[:, :2]
    is_covered = ((plan >= least[:2]) & (plan <= most[:2])).all(axis=1)
    if not is_covered.any():
        raise InputError("The topography is over none of the samples. Check the CRS of both.")
    if not is_covered.all():
        run.log.warn("The topography does not cover all the holes. Its edge is carried on.")
    return engine.ground_field(topography)


def _read_steering(
    run: Run, crs: QgsCoordinateReferenceSystem, step: float, name: str
) -> engine.Steering:
    """What is drawn of the shell, or of the waste round it."""
    parts = []
    for unit, steering in read_drawn(run, run.frame(crs), step).items():
        if name_key(unit) not in ("", "waste", name_key(name)):
            raise InputError(
                "Something is drawn with the name '{drawn}'. For a grade shell, name it '{name}' "
                "or 'waste', or leave the name empty.",
                drawn=unit,
                name=name,
            )
        is_waste = name_key(unit) == "waste"
        parts.append(replace(steering, values=-steering.values) if is_waste else steering)
    return engine.Steering.joined(parts)
