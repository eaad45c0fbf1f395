"""Holes cut into intervals by the domains that they pass through."""

from __future__ import annotations

import numpy as np

from ..core.errors import InputError
from ..core.tile_runner import checkpoint
from ..meshes.piercing import pierce
from ..volumes.domains import Domains
from .composite_runs import Spans
from .database import Drillholes
from .tables import Intervals
from .traces import down_hole

_CHORD_ERROR = 1e-5
"""How far the straight pieces that stand for a hole may stray from it."""


def cut_holes(holes: Drillholes, domains: Domains) -> Intervals:
    """Cuts every hole, from collar to toe, into intervals that each lie in one domain.

    The intervals have the code `domain`. Their depths are in the holes' own unit, rounded to 1e-5.
    Crossings of the domains' walls only suggest where to cut. Each piece then takes the domain of
    its middle, so a hole through an edge or a vertex is no special case.
    """
    drilled = holes.collared[holes.length[holes.collared] > 0]
    if not len(drilled):
        raise InputError("No hole has a length.")
    depths = []
    for number in drilled.tolist():
        checkpoint()
        depths.append(holes.traces.chords(number, 0.0, holes.length[number], _CHORD_ERROR))
    hole = np.repeat(drilled, list(map(len, depths)))
    depth = np.concatenate(depths)
    xyz = holes.traces.locate(hole, depth)
    chord_top = np.flatnonzero(hole[1:] == hole[:-1])
    chord, share = pierce(domains.walls, xyz[chord_top], xyz[chord_top + 1], 1e-9)
    above = chord_top[chord]
    crossing = np.round(depth[above] + share * (depth[above + 1] - depth[above]), 5)
    before_the_toe = crossing < holes.length[hole[above]] - _CHORD_ERROR
    collars = down_hole(drilled, np.zeros(len(drilled)))
    toes = down_hole(drilled, holes.length[drilled])
    crossings = down_hole(hole[above], crossing)[before_the_toe]
    pieces = Spans.between(np.concatenate([collars, toes, crossings]))
    middles = holes.traces.locate(pieces.hole, (pieces.top + pieces.bottom) / 2)
    runs = pieces._replace(domain=domains.codes_at(middles)).joined()
    return Intervals(
        holes.names[runs.hole], runs.top, runs.bottom, codes={"domain": domains.names[runs.domain]}
    )
