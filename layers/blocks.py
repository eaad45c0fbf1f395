"""Block layers: one PolygonZ footprint a block, in a row that describes it in full."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsFields

from ..engine.arrays import Columns, Floats, Ints, run_starts
from ..engine.errors import InputError, about
from ..engine.geometry.blocks import Blocks, Grid
from ..engine.geometry.repeats import Repeats
from ..engine.messages import Message, listing, place
from ..engine.tiles import checkpoint
from ..formats import wkb
from ..formats.table import Table, find_heading
from .frames import agreed_unit
from .sources import Source
from .tables import check_file, empty, plain_cells

INDICES = ("ix", "iy", "iz")
CENTRE = ("xc", "yc", "zc")
SIZE = ("dx", "dy", "dz")
DESCRIPTION = (*CENTRE, *SIZE, "azimuth", "bench", "unit")


def grid_rows(grid: Grid, indices: Ints, unit: float) -> tuple[Columns, list[bytes]]:
    """The fields and footprints of some of a grid's blocks."""
    blocks = grid.blocks(indices)
    bench = grid.bench(indices[:, 2])
    footprints = blocks.footprints()
    footprints[:, :, 2] = bench[:, None]
    values = (*blocks.centre.T, *blocks.size.T, blocks.azimuths, bench, np.full(len(bench), unit))
    columns = dict(zip((*INDICES, *DESCRIPTION), (*indices.T, *values), strict=True))
    return columns, wkb.polygons(footprints)


@dataclass(frozen=True, eq=False)
class Tile:
    features: list[QgsFeature]
    attributes: list[list[Any]]
    table: Table
    """The describing fields, and any others that were asked for."""
    blocks: Blocks
    bench: Floats


class BlockLayer:
    """Reads a block layer tile by tile, and checks it on the way."""

    def __init__(self, source: Source) -> None:
        self.source, self.name = source, source.name
        self.fields: QgsFields = source.rows.fields()
        self.low, self.high = np.full(3, np.inf), np.full(3, -np.inf)
        """The bounds of the blocks read so far."""
        self.count = 0
        self._repeats = Repeats()
        names = {name.casefold(): name for name in self.fields.names()}
        with about(self.name):
            check_file(source)
            if lacking := [name for name in DESCRIPTION if name not in names]:
                raise InputError(
                    "This is not a block layer: it lacks the fields {lacking}. Make one with "
                    "'Create block model'.",
                    lacking=listing(lacking, 9),
                )
            self._heading = {name: names[name] for name in DESCRIPTION}
            first = next(source.features(), None)
            if first is None:
                raise empty(source)
        self.unit = float(self._table([first.attributes()], 1, ()).complete(names["unit"])[0])
        """Metres in one length unit."""
        with about(self.name):
            if not self.unit > 0:
                raise InputError("'unit' must be the metres in one length unit, such as 0.3048.")
            agreed_unit(source.crs, self.unit)

    def heading(self, name: str) -> str:
        with about(self.name):
            return find_heading(self.fields.names(), name)

    def tiles(
        self, size: int, also: Sequence[str] = (), domain: str | None = None
    ) -> Generator[Tile]:
        self.count, self._repeats = 0, Repeats()
        features = self.source.features()
        while some := list(islice(features, size)):
            checkpoint()
            attributes = [feature.attributes() for feature in some]
            table = self._table(attributes, self.count + 1, [*also, *filter(None, [domain])])
            *geometry, azimuth, bench, unit = map(table.complete, self._heading.values())
            with about(self.name):
                if (np.abs(unit / self.unit - 1) > 1e-9).any():
                    raise InputError(
                        "Its blocks have different length units. Keep one model in a layer."
                    )
                domains = table.names(domain) if domain else None
                blocks = Blocks(
                    np.column_stack(geometry[:3]), np.column_stack(geometry[3:]), azimuth, domains
                )
                _check_footprints(some, blocks, table.rows)
            reach = blocks.half_extent
            self.low = np.minimum(self.low, (blocks.centre - reach).min(axis=0))
            self.high = np.maximum(self.high, (blocks.centre + reach).max(axis=0))
            self.count += len(some)
            self._repeats.add(blocks.centre)
            yield Tile(some, attributes, table, blocks, bench)

    def repeats(self) -> Message | None:
        """After reading: which blocks stand twice, if any."""
        count, rows = self._repeats.found()
        if not count:
            return None
        feature = next(islice(self.source.features(), int(rows[0]), None))
        table = self._table([feature.attributes()], 1, ())
        return Message(
            "{count:,} blocks repeat an earlier one, in rows {rows}. The first is at {place}.",
            count=count,
            rows=listing(rows[:9] + 1, 9),
            place=place(table.complete(self._heading[axis])[0] for axis in CENTRE),
        )

    def _table(self, attributes: list[list[Any]], first: int, also: Sequence[str]) -> Table:
        columns = {}
        for name in (*self._heading.values(), *also):
            index = self.fields.indexOf(name)
            columns[name] = plain_cells([row[index] for row in attributes])
        return Table(self.name, columns, list(range(first, first + len(attributes))))


def _check_footprints(features: list[QgsFeature], blocks: Blocks, rows: list[int]) -> None:
    """A layer that was moved, reprojected or clipped no longer is where its fields say."""
    parts = wkb.read([feature.geometry().asWkb().data() for feature in features])
    if not len(parts.owner):
        return
    first = run_starts(parts.owner)
    drawn, starts = parts.owner[first], (np.cumsum(parts.size) - parts.size)[first]
    low, high = (edge.reduceat(parts.xyz[:, :2], starts) for edge in (np.minimum, np.maximum))
    centre, reach = blocks.centre[drawn, :2], blocks.half_extent[drawn, :2]
    error = np.maximum(np.abs(low - centre + reach), np.abs(high - centre - reach)).max(axis=1)
    wrong = ~(error <= 0.01 * blocks.size[drawn, :2].min(axis=1))
    if wrong.any():
        at = int(wrong.argmax())
        raise InputError(
            "The footprint in row {row} is not the block that its fields describe. It is drawn "
            "round {drawn}, and xc, yc is {stated}. The layer was moved, reprojected or clipped. "
            "Use the original, since other layers are transformed to it, and select blocks "
            "rather than clip them.",
            row=rows[drawn[at]],
            drawn=place((low[at] + high[at]) / 2),
            stated=place(centre[at]),
        )
