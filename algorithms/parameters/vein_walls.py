"""The two layers of wall points, which 'Pick intercepts' writes and 'Vein solid' reads.

`hole` and `intercept` pair the points of the two layers. Each also has a `lens` and a `kind`, and
perhaps a `vein`. A pinch-out has `barren_core`, its hole's trace as WKT, so that whichever lens is
built can find for itself where that hole crosses it.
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
from ...engine.core.names import Names, name_key
from ...formats import wkb
from ...formats.tables.table import Table
from ...layers.styles import Categories, Coloured
from ...study.form_layout import Holds
from ..framework.input_kinds import Field, Layer
from ..framework.output_kinds import LayerOutput
from ..framework.parameter import LayerKind
from ..framework.run import Run
from .samples import placed_points

WALL_INPUTS = (
    Layer(
        "HANGING_WALL",
        Message("Hanging-wall points"),
        holds=Holds.SAMPLES,
        kind=LayerKind.VectorPoint,
    ),
    Layer("FOOTWALL", Message("Footwall points"), holds=Holds.SAMPLES, kind=LayerKind.VectorPoint),
)
WALL_OUTPUTS = [
    LayerOutput(wall.name, wall.label, kind=wall.kind, optional=True) for wall in WALL_INPUTS
]
VEIN_FIELD = Field(
    "VEIN_FIELD",
    Message("Field that names the veins"),
    WALL_INPUTS[0],
    hint=Message(
        "Intercepts with different names are never of one lens, and each name gets its own solid. "
        "If empty, a field called vein is used if there is one."
    ),
)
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
    internal.describe_sorting(pierced, lenses, strays, run.log)
    if len(lenses) > 1:
        run.log.info(
            "The intercepts make {count} lenses, with these numbers of holes: {sizes}.",
            count=len(lenses),
            sizes=listing(map(len, lenses)),
        )
    if pinches:
        run.log.info(
            "These barren holes are pinch-outs: {holes}.",
            holes=listing(dict.fromkeys(hole for hole, _ in pinches)),
        )
    groups = [*lenses, strays.upright()] if len(strays) else lenses
    shared = _shared_columns(groups, len(lenses), list(pinches))
    traces = [""] * sum(map(len, groups)) + [_as_text(barren[hole]) for hole, _ in pinches]
    order = np.argsort(shared["hole"], kind="stable")
    for side, output in enumerate(WALL_OUTPUTS):
        if not run.outputs.wanted(output):
            continue
        contact = np.concatenate([group.contact[side] for group in groups])
        kinds = labels([*np.where(contact, _CONTACT, _OPEN), *[_PINCH_OUT] * len(pinches)])
        xyz = np.vstack([*(group.ends[side] for group in groups), *pinches.values()])
        unsorted: Columns = {**shared, "kind": kinds, "barren_core": labels(traces)}
        columns: Columns = {name: column[order] for name, column in unsorted.items()}
        style = Coloured(Categories("kind").add(kinds))
        run.outputs.write(output, columns, wkb.points(xyz[order]), Qgis.WkbType.PointZ, crs, style)


def _shared_columns(
    groups: Sequence[engine.PiercePoints], lens_count: int, pinches: Sequence[tuple[str, int]]
) -> Columns:
    """The fields that both walls have, for the intercepts of `groups` and then the pinch-outs."""
    holes = [hole for group in groups for hole in group.hole]
    lens = [k * (k <= lens_count) for k, group in enumerate(groups, 1) for _ in group.hole]
    counts: Counter[str] = Counter()
    intercept = []
    for hole in holes:
        counts[hole] += 1
        intercept.append(counts[hole])
    columns: Columns = {
        "hole": labels([*holes, *(hole for hole, _ in pinches)]),
        "intercept": ints(intercept + [0] * len(pinches)),
        "lens": ints(lens + [number + 1 for _, number in pinches]),
    }
    veins = [vein for group in groups for vein in group.veins]
    if any(veins):
        columns["vein"] = labels([*veins, *(groups[number].veins[0] for _, number in pinches)])
    return columns


class _Points(NamedTuple):
    """The points of one wall, and the lines of barren core that its pinch-outs stand for."""

    xyz: Floats
    hole: Labels
    intercept: Labels
    vein: Labels
    kind: Labels
    barren: list[Floats]

    def single(self) -> dict[tuple[str, ...], int]:
        """The row of each intercept that has just one point, by its hole, number and vein."""
        named = zip(self.hole, self.intercept, self.vein, strict=True)
        keys = [tuple(map(name_key, names)) for names in named]
        counts = Counter(keys)
        return {key: row for row, key in enumerate(keys) if key[0] and counts[key] == 1}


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
        upper.vein[above],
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
    columns = hole, _texts(table, "intercept")[rows], _vein_names(run, table)[rows], kind
    hole, intercept, vein, kind = (column[~pinched] for column in columns)
    return _Points(xyz[~pinched], hole, intercept, vein, kind, barren)


def _vein_names(run: Run, table: Table) -> Labels:
    """Each row's vein, in one spelling for each name."""
    field = run.get(VEIN_FIELD)
    names = table.names(table.heading(field)) if field else _texts(table, "vein")
    spellings = Names(names)
    return labels([*spellings.names, ""])[spellings.find(names)]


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
