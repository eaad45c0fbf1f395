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
_ON_ITS_HOLE = 0.01


def write_walls(
    run: Run,
    pierced: internal.Pierced,
    barren: Mapping[str, Sequence[Floats]],
    crs: QgsCoordinateReferenceSystem,
) -> None:
    """A point in each layer for each intercept, and for each barren hole through a lens."""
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
    numbers = [k if k <= len(lenses) else 0 for k, g in enumerate(groups, 1) for _ in g.hole]
    numbers += [lens + 1 for lens, _ in pinches.values()]
    traces = [""] * len(pierced) + [_as_text(barren[hole]) for hole in pinches]
    order = np.argsort(holes, kind="stable")
    for side, output in enumerate(WALL_OUTPUTS):
        if not run.outputs.wanted(output):
            continue
        contact = np.concatenate([group.contact[side] for group in groups])
        kinds = labels([*np.where(contact, _CONTACT, _OPEN), *[_PINCH_OUT] * len(pinches)])
        xyz = np.vstack([*(g.ends[side] for g in groups), *(at for _, at in pinches.values())])
        columns: Columns = {
            "hole": holes[order],
            "lens": ints(numbers)[order],
            "kind": kinds[order],
            "barren_core": labels(traces)[order],
        }
        style = Coloured(Categories("kind").add(kinds))
        run.outputs.write(output, columns, wkb.points(xyz[order]), Qgis.WkbType.PointZ, crs, style)


class Walls(NamedTuple):
    """What the two layers hold."""

    pairs: internal.Pierced
    """The holes that have one point in each."""
    loose: tuple[Floats, Floats]
    """The other points of the hanging wall, and of the footwall."""
    barren: list[Floats]
    """Lines of barren core, and pinch-outs that were placed by hand, as lines of one point."""


class _Points(NamedTuple):
    xyz: Floats
    hole: Labels
    kind: Labels
    barren: list[Floats]

    def single(self) -> dict[str, int]:
        """The row of each hole that has just one point."""
        keys = list(map(name_key, self.hole))
        counts = Counter(keys)
        return {key: row for row, key in enumerate(keys) if key and counts[key] == 1}


def read_walls(run: Run) -> Walls:
    """In the CRS of the hanging wall."""
    upper, lower = (_read_points(run, wall) for wall in WALL_INPUTS)
    upper_rows, lower_rows = upper.single(), lower.single()
    paired = sorted(upper_rows.keys() & lower_rows.keys())
    above, below = (ints([rows[key] for key in paired]) for rows in (upper_rows, lower_rows))
    pairs = internal.Pierced(
        upper.hole[above],
        np.array([upper.xyz[above], lower.xyz[below]]),
        np.array([upper.kind[above], lower.kind[below]]) != _OPEN,
    )
    loose = np.delete(upper.xyz, above, axis=0), np.delete(lower.xyz, below, axis=0)
    lines = {line.tobytes(): line for line in (*upper.barren, *lower.barren)}
    return Walls(pairs, loose, list(lines.values()))


def _read_points(run: Run, wall: Layer) -> _Points:
    source, table = run[wall], run.table(wall)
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
    """Empty if the text is no such trace, or was cut short."""
    geometry = QgsGeometry.fromWkt(text) if text.endswith("))") else QgsGeometry()
    if geometry.wkbType() != Qgis.WkbType.MultiLineStringZ:
        return []
    lines = [[(v.x(), v.y(), v.z()) for v in part.vertices()] for part in geometry.constParts()]
    return [floats(line) for line in lines if len(line) > 1]
