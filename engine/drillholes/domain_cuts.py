"""Holes cut into intervals by the domains that they pass through."""

from __future__ import annotations

import numpy as np

from ..core.arrays import floats, ints
from ..core.errors import InputError
from ..core.tile_runner import checkpoint
from ..meshes.piercing import pierce
from ..volumes.domains import Domains
from .composite_runs import Spans
from .database import Drillholes
from .tables import Intervals
from .traces import down_hole

_CHORD_ERROR = 1e-5


def cut_holes(holes: Drillholes, domains: Domains) -> Intervals:
    """Every hole from collar to toe, with the code `domain`. Depths are rounded to 1e-5.

    Crossings only suggest where to cut. Each piece then takes the domain of its middle, so a hole
    through an edge or a vertex is no special case.
    """
    drilled, depths = holes.collared[holes.length[holes.collared] > 0], []
    if not len(drilled):
        raise InputError("No hole has a length.")
    for k in drilled.tolist():
        checkpoint()
        depths.append(holes.traces.chords(k, 0.0, holes.length[k], _CHORD_ERROR))
    hole, depth = np.repeat(drilled, list(map(len, depths))), np.concatenate(depths)
    xyz, top = holes.traces.locate(hole, depth), np.flatnonzero(hole[1:] == hole[:-1])
    chord, along = pierce(domains.walls, xyz[top], xyz[top + 1], 1e-9)
    at = top[chord]
    crossing = np.round(depth[at] + along * (depth[at + 1] - depth[at]), 5)
    inner = crossing < holes.length[hole[at]] - _CHORD_ERROR
    ends = [down_hole(drilled, d) for d in (np.zeros(len(drilled)), holes.length[drilled])]
    cuts = np.unique(np.concatenate([*ends, down_hole(hole[at], crossing)[inner]]))
    hole, depth = ints(cuts.real), floats(cuts.imag)
    pieces = Spans(hole[:-1], depth[:-1], depth[1:], hole[1:]).take(hole[:-1] == hole[1:])
    middles = holes.traces.locate(pieces.hole, (pieces.top + pieces.bottom) / 2)
    runs = pieces._replace(domain=domains.codes_at(middles)).joined()
    return Intervals(
        holes.names[runs.hole], runs.top, runs.bottom, codes={"domain": domains.names[runs.domain]}
    )
