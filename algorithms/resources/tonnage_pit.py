"""The totals of a pit that a tonnage leaves in its rows, for a statement's strip ratio."""

from __future__ import annotations

import math
from contextlib import closing
from dataclasses import replace

import numpy as np

from ... import engine
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Columns, Floats
from ...engine.core.messages import Message
from ...engine.core.tile_runner import map_tiles
from ...engine.resources.density import Density, metric_density
from ...engine.resources.rock import Rock, counted_fraction, weigh
from ...engine.resources.totals import BenchTotals
from ...layers.read.block_contents import read_densities
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.read.tonnage_checks import TOLERANCE
from ...study.mining_fields import PIT, PIT_OWN_VOLUME, PIT_VOLUME, PIT_WASTE_DENSITY
from ..framework.block_stream import read_tiles
from ..framework.run import Run
from ..parameters.boundaries import ABOVE, Boundaries
from ..parameters.density import read_density
from . import mining_limits

WASTE_DENSITY = replace(
    mining_limits.WASTE_DENSITY,
    hint=Message(
        "For the strip ratio: it weighs the pit's rock that the layer does not hold. If empty, "
        "that of the pit's blocks that do not count, or else the density of the others."
    ),
)
_TOTALS = (PIT_VOLUME, PIT_OWN_VOLUME, PIT_WASTE_DENSITY)


def pit_totals(
    run: Run, layer: BlockLayer, boundaries: Boundaries, region: engine.Region
) -> dict[str, float]:
    """The value of each such field by its name: none with no pit, and NaN if it is not measured."""
    if ABOVE not in run:
        return {}
    has_flag = layer.fields.lookupField(run.with_suffix(PIT)) >= 0
    ending = mining_limits.BESIDE_A_PIT if has_flag else ""
    names = [run.with_suffix(name) + ending for name in _TOTALS]
    if not boundaries.pit or math.isnan(boundaries.pit.volume):
        return dict.fromkeys(names, np.nan)
    volume = boundaries.pit.volume
    own_volume, density = _own_rock(run, layer, region, boundaries.pit_region())
    run.log.info(
        "The pit holds {volume:,.1f} m³ of rock, of which {own:,.1f} m³ count in these blocks.",
        volume=volume,
        own=own_volume,
    )
    return dict(zip(names, (volume, own_volume, run.get(WASTE_DENSITY) or density), strict=True))


def _own_rock(
    run: Run, layer: BlockLayer, region: engine.Region, whole_pit: engine.Region
) -> tuple[float, float]:
    """The m³ that the rows hold in the region, and the density in t/m³ to take for the rest.

    It reads the layer once more, since the first row that is written must have the totals.
    """
    density = read_density(run, layer)
    own = BenchTotals({})
    host = BenchTotals({})

    def measure(blocks: Blocks) -> Columns:
        return {**region(blocks), "pit": whole_pit(blocks)["exact"]}

    fields = [density.field] if density.field else []
    tiles = read_tiles(run, layer, fields, layer.domain_field, until=0.3)
    work = ((tile, tile.blocks) for tile in tiles)
    with closing(tiles), closing(map_tiles(measure, work, run.threads)) as results:
        for tile, measured in results:
            fraction = counted_fraction(measured, tile.share)
            densities = read_densities(tile, density, fraction > 0)
            own.add(tile.bench, weigh(tile.blocks, fraction, densities, unit=layer.unit))
            host.add(tile.bench, _host_rock(tile, density, measured["pit"] * tile.share - fraction))
    densities_known = [_mean_density(host), _stated_density(density), _mean_density(own)]
    return own.total()["volume"], next(filter(None, densities_known), np.nan)


def _host_rock(tile: Tile, density: Density, fraction: Floats) -> Rock:
    """The pit's rock that the rows hold but do not count, where it has its own density."""
    values = tile.table.measured(density.field) if density.field else np.zeros(len(fraction))
    densities = metric_density(np.where(values > 0, values, 0), density.unit)
    is_host = (densities > 0) & (fraction > TOLERANCE)
    return weigh(tile.blocks, np.where(is_host, fraction, 0), densities)


def _mean_density(rock: BenchTotals) -> float | None:
    total = rock.total()
    return total["tonnes"] / total["volume"] if total["volume"] else None


def _stated_density(density: Density) -> float | None:
    return float(metric_density(density.number, density.unit)) if density.number else None
