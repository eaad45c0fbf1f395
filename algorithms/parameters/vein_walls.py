"""The two layers of wall points, which 'Pick intercepts' writes and 'Vein solid' reads.

Besides `hole` and `lens`, a point has a `kind`. A pinch-out also has `barren_core`, its hole's
trace as WKT, so that whichever lens is built can find for itself where that hole crosses it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsGeometry,
)

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns, Floats, Labels, floats, ints, labels
from ...engine.core.errors import about
from ...engine.core.messages import Message, listing
from ...engine.core.names import name_key
from ...formats import wkb
from ...formats.tables.table import Table
from ...layers.styles import Categories, Coloured
from ..framework.input_kinds import Layer
from ..framework.output_kinds import LayerOutput
from ..framework.parameter import LayerKind
from ..framework.run import Run
from .samples import placed_points

WALL_INPUTS = (
    Layer("HANGING_WALL", Message("Hanging-wall points"), kind=LayerKind.VectorPoint),
    Layer("FOOTWALL", Message("Footwall points"), kind=LayerKind.VectorPoint),
)
WALL_OUTPUTS = [
    LayerOutput(wall.name, wall.label, kind=wall.kind, optional=True) for wall in WALL_INPUTS
]
_CONTACT, _OPEN, _PINCH_OUT = "contact", "open", "pinch-out"
_ON_ITS_HOLE = 0.01  # a pinch-out further than this from its trace was moved by hand


def write_walls(
    run: Run,
    pierced: engine.PiercePoints,
    barren: Mapping[str, Sequence[Floats]],
    crs: QgsCoordinateReferenceSystem,
) -> None:
    """Writes a point in each layer for each intercept, and for each barren hole through a lens."""
    lenses, strays = pierced.by_lens()
    pinches = internal.pinch_outs(lenses, barren)
    if len(lenses) > 1:
        run.log.info(
            "The intercepts make {count} lenses, with these numbers of holes: {sizes}.",
            count=len(lenses),
            sizes=listing(map(len, lenses)),
        )
    if pinches:
        run.log.info("These barren holes are pinch-outs: {holes}.", holes=listing(pinches))
    groups = [*lenses, strays.upright()] if len(strays) else lenses
    holes = labels([*(hole for group in groups for hole in group.hole), *pinches])
    numbers = [number for number, lens in enumerate(lenses, 1) for _ in lens.hole]
    numbers += [0] * len(strays)
    numbers += [lens + 1 for lens, _ in pinches.values()]
    traces = [""] * len(pierced) + [_as_text(barren[hole]) for hole in pinches]
    order = np.argsort(holes, kind="stable")
    for side, output in enumerate(WALL_OUTPUTS):
        if not run.outputs.wanted(output):
            continue
        contact = np.concatenate([group.contact[side] for group in groups])
        kinds = labels([*np.where(contact, _CONTACT, _OPEN), *[_PINCH_OUT] * len(pinches)])
        ends = [group.ends[side] for group in groups]
        xyz = np.vstack([*ends, *(place for _, place in pinches.values())])
        columns: Columns = {
            "hole": holes[order],
            "lens": ints(numbers)[order],
            "kind": kinds[order],
            "barren_core": labels(traces)[order],
        }
        style = Coloured(Categories("kind").add(kinds))
        run.outputs.write(output, columns, wkb.points(xyz[order]), Qgis.WkbType.PointZ, crs, style)


class _Points(NamedTuple):
    """The points of one wall, and the lines of barren core that its pinch-outs stand for."""

    xyz: Floats
    hole: Labels
    kind: Labels
    barren: list[Floats]

    def single(self) -> dict[str, int]:
        """The row of each hole that has just one point."""
        keys = list(map(name_key, self.hole))
        counts = Counter(keys)
        return {key: row for row, key in enumerate(keys) if key and counts[key] == 1}


def read_walls(run: Run) -> engine.VeinWalls:
    """Reads both layers into the CRS of the hanging wall, and pairs their points by hole."""
    upper, lower = (_read_points(run, wall) for wall in WALL_INPUTS)
    upper_rows, lower_rows = upper.single(), lower.single()
    paired = sorted(upper_rows.keys() & lower_rows.keys())
    above, below = (ints([rows[key] for key in paired]) for rows in (upper_rows, lower_rows))
    pairs = engine.PiercePoints(
        upper.hole[above],
        np.array([upper.xyz[above], lower.xyz[below]]),
        np.array([upper.kind[above], lower.kind[below]]) != _OPEN,
    )
    loose = np.delete(upper.xyz, above, axis=0), np.delete(lower.xyz, below, axis=0)
    lines = {line.tobytes(): line for line in (*upper.barren, *lower.barren)}
    return engine.VeinWalls(pairs, loose, list(lines.values()))


def _read_points(run: Run, wall: Layer) -> _Points:
    source = run[wall]
    table = run.table(wall)
    xyz, numbers = placed_points(run, wall, table)
    rows = np.searchsorted(table.rows, numbers)
    with about(source.name):
        frame = run.frame(run[WALL_INPUTS[0]].crs)
        xyz = frame.adopt(xyz, source.crs, run.log.about(source.name))
    hole = _texts(table, "hole")[rows]
    kind = labels(text.casefold() for text in _texts(table, "kind")[rows])
    traces = _texts(table, "barren_core", "barren_cor")[rows]  # a shapefile cuts the name
    pinched = kind == _PINCH_OUT
    barren: list[Floats] = []
    for point, text in zip(xyz[pinched], traces[pinched], strict=True):
        lines = _as_lines(text)
        unmoved = lines and internal.distance_to_lines(point, lines) <= _ON_ITS_HOLE
        barren += lines if unmoved else [point[None]]
    return _Points(xyz[~pinched], hole[~pinched], kind[~pinched], barren)


def _texts(table: Table, *names: str) -> Labels:
    """The first field that has one of these names, or blanks."""
    headings = [heading for heading in table.columns if heading.casefold() in names]
    return table.names(headings[0]) if headings else labels([""] * len(table))


def _as_text(lines: Sequence[Floats]) -> str:
    parts = (", ".join(f"{x:.3f} {y:.3f} {z:.3f}" for x, y, z in line) for line in lines)
    return f"MULTILINESTRING Z ({', '.join(f'({part})' for part in parts)})"


def _as_lines(text: str) -> list[Floats]:
    """Reads the lines that `_as_text` wrote. There are none if the text is other, or cut short."""
    geometry = QgsGeometry.fromWkt(text) if text.endswith("))") else QgsGeometry()
    if geometry.wkbType() != Qgis.WkbType.MultiLineStringZ:
        return []
    lines = [[(v.x(), v.y(), v.z()) for v in part.vertices()] for part in geometry.constParts()]
    return [floats(line) for line in lines if len(line) > 1]
