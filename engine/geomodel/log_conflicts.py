"""Places where the logs disagree with each other, with the table of units, or with a fault."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Labels
from ..core.messages import Message
from .fault_blocks import Fault
from .logged_core import LoggedCore
from .model_space import ModelSpace
from .rock_units import RockUnit
from .unit_regions import RegionBuilder

_TWIN_SHARE = 0.1
"""Holes are twins where they are closer than this share of the usual spacing."""


class Conflict(NamedTuple):
    """One conflict. `problem` is a fixed word, and the hole is blank if it is not in one."""

    problem: str
    unit: str
    message: Message
    hole: str = ""
    depth_from: float = np.nan
    depth_to: float = np.nan


def find_conflicts(
    space: ModelSpace, builder: RegionBuilder, faults: Sequence[Fault], holes: Labels
) -> list[Conflict]:
    """Every conflict of a model. `holes` has the names of the holes."""
    return [
        *_of_faults(space, builder, faults),
        *_met_once(space.core, builder.units, holes),
        *_out_of_order(space, builder, holes),
        *_twins(space, builder.units, holes),
    ]


def _of_faults(
    space: ModelSpace, builder: RegionBuilder, faults: Sequence[Fault]
) -> Iterator[Conflict]:
    used = [fault for block in builder.blocks for fault, _ in block.sides]
    probes = np.random.default_rng(0).uniform(space.corners[0], space.corners[-1], (20_000, 3))
    for limit in space.limits if faults else ():
        probes = probes[limit(probes) > space.cell]
    for fault in faults:
        if fault not in used:
            message = Message(
                "The fault '{name}' has no logged core on one of its sides, and is not used.",
                name=fault.name,
            )
            yield Conflict("fault_not_used", "", message)
        elif not fault.reaches(probes[np.abs(fault(probes)) < space.cell]).all():
            message = Message(
                "The fault '{name}' stops inside the model. It is carried on to the model's edge.",
                name=fault.name,
            )
            yield Conflict("fault_stops", "", message)


def _met_once(core: LoggedCore, units: Sequence[RockUnit], holes: Labels) -> Iterator[Conflict]:
    for number, unit in enumerate(units):
        part = core[core.unit == number]
        if len(np.unique(part.hole)) == 1:
            message = Message(
                "Only this hole meets '{unit}', so its shape is a guess.", unit=unit.name
            )
            yield Conflict(
                "met_once", unit.name, message, holes[part.hole[0]], part.top[0], part.bottom[-1]
            )


def _out_of_order(space: ModelSpace, builder: RegionBuilder, holes: Labels) -> Iterator[Conflict]:
    """Beds that are logged under an older bed, away from any fault."""
    units = builder.units
    is_bed = np.array([unit.kind.is_bed for unit in units])
    for block in builder.blocks:
        core = space.core[block.holds(space.core.xyz, space.cell / 4)]
        core = core[is_bed[core.unit]]
        first, last = core.runs(core.unit)
        for run in np.flatnonzero(core.touches_next[last]).tolist():
            rises = core.end[last[run], 2] > core.start[last[run], 2]
            upper, lower = (run + 1, run) if rises else (run, run + 1)
            above, below = core.unit[first[[upper, lower]]]
            if above > below:
                message = Message(
                    "'{younger}' is logged under '{older}', which the table of units makes older.",
                    younger=units[below].name,
                    older=units[above].name,
                )
                depths = core.top[first[lower]], core.bottom[last[lower]]
                hole = holes[core.hole[first[run]]]
                yield Conflict("out_of_order", units[below].name, message, hole, *depths)


def _twins(space: ModelSpace, units: Sequence[RockUnit], holes: Labels) -> Iterator[Conflict]:
    """Stretches beside which a close hole has another unit, over more than a dip would explain."""
    core = space.core
    reach = _TWIN_SHARE * space.spacing
    distance, near = cKDTree(core.xyz).query(core.xyz, 24, distance_upper_bound=reach)
    near = near.clip(max=len(core) - 1)
    distance[core.hole[near] <= core.hole[:, None]] = np.inf
    twin = near[np.arange(len(core)), distance.argmin(axis=1)]
    apart = distance.min(axis=1)
    differs = np.isfinite(apart) & (core.unit[twin] != core.unit)
    first, last = core.runs(differs, core.unit, core.hole[twin])
    for top, bottom, length in zip(first, last, core.run_lengths(first, last), strict=True):
        if differs[top] and length > max(2 * apart[top : bottom + 1].max(), space.cell / 2):
            name = units[core.unit[top]].name
            message = Message(
                "This hole has '{unit}' where {twin}, only {distance:.1f} away, has '{other}'.",
                unit=name,
                twin=holes[core.hole[twin[top]]],
                distance=apart[top : bottom + 1].min(),
                other=units[core.unit[twin[top]]].name,
            )
            hole = holes[core.hole[top]]
            yield Conflict("twins_differ", name, message, hole, core.top[top], core.bottom[bottom])
