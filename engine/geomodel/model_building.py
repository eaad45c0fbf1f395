"""Builds a geological model from logs: the units' fields, their solids, and the checks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from ..contouring.sharpening import sharpened
from ..contouring.solids import mesh_solids
from ..core.arrays import ints
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..implicit.anisotropy import Anisotropy, FollowedSurface
from ..meshes.mesh import Mesh
from .body_fields import KnownValues
from .fault_blocks import Fault, fault_blocks
from .geological_model import GeologicalModel
from .log_conflicts import Conflict, find_conflicts
from .logged_core import LoggedCore
from .model_checks import left_out
from .model_options import ModelOptions
from .model_space import ModelSpace
from .rock_units import RockUnit, UnitKind, matched_units, unit_places
from .unit_logs import UnitLogs
from .unit_order import named_as_host, proposed_units
from .unit_regions import Region, RegionBuilder

_MOST_UNITS = 40


def build_model(
    logs: UnitLogs,
    options: ModelOptions | None = None,
    log: Log | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> GeologicalModel:
    """Builds solids that fill the ground round the holes, one for each unit of the logs.

    Each unit is where an implicit function through its contacts is positive, less every younger
    unit (Cowan and others, 2003, Practical implicit geological modelling).
    """
    options = options or ModelOptions()
    log = log or Log()
    if len(logs.names) > _MOST_UNITS:
        raise InputError(
            "The logs have {count:,} different codes, and a model takes at most {limit} units. "
            "Check the field, or put the codes in groups.",
            count=len(logs.names),
            limit=_MOST_UNITS,
        )
    space = ModelSpace.around(logs, options, log)
    faults = [Fault(name, space.local(mesh)) for name, mesh in options.faults.items()]
    blocks = fault_blocks(faults, space.core.xyz, space.cell / 4)
    if options.units:
        units = matched_units(options.units, logs.names, logs.host, log)
    else:
        within = [block.holds(space.core.xyz, space.cell / 4) for block in blocks]
        units = _proposed(logs, space, space.core[np.any(within, axis=0)], log)
    age = ints([[unit.name for unit in units].index(name) for name in logs.names])
    space = replace(space, core=replace(space.core, unit=age[space.core.unit]))
    core = _absorbed(space, units, options.shortest, log)
    builder = RegionBuilder(units, logs.holes.names, blocks, space)
    builder = _with_options(builder, options).suited_to(core)
    progress(0.2)
    regions = builder.regions(core, log)
    progress(0.3)
    meshes = _meshes(space, units, regions, core, log, lambda done: progress(0.3 + 0.6 * done))
    tested = left_out(
        builder, space.core, core, options.folds, lambda done: progress(0.9 + 0.1 * done)
    )
    conflicts = find_conflicts(space, builder, faults, logs.holes.names)
    _log_conflicts(conflicts, log)
    spans = logs.spans._replace(domain=age[logs.spans.domain])
    is_proposed = not options.units
    return GeologicalModel(
        logs.holes, spans, space, builder, meshes, faults, tested, conflicts, is_proposed
    )


def _proposed(logs: UnitLogs, space: ModelSpace, core: LoggedCore, log: Log) -> list[RockUnit]:
    host = logs.names.index(logs.host) if logs.host else named_as_host(logs.names)
    units = proposed_units(core, logs.names, space, host)
    log.info(
        "No units were given, so these are proposed, from the youngest to the oldest: {units}",
        units=", ".join(f"{unit.name},{unit.kind.value}" for unit in units),
    )
    return units


def _absorbed(
    space: ModelSpace, units: Sequence[RockUnit], shortest: float | None, log: Log
) -> LoggedCore:
    """The core with its short intervals absorbed. By default a vein's are all kept."""
    limits = np.full(len(units), space.cell / 4 if shortest is None else shortest)
    if shortest is None:
        limits[[unit.kind is UnitKind.VEIN for unit in units]] = 0
    core = space.core.absorbed(limits, only_enclosed=shortest is None)
    if length := core.length[core.unit != space.core.unit].sum():
        log.info(
            "Intervals shorter than {shortest:g} are absorbed by their neighbours. Their length is "
            "{length:,.1f} in all.",
            shortest=limits.max(),
            length=length,
        )
    return core


def _with_options(builder: RegionBuilder, options: ModelOptions) -> RegionBuilder:
    """The builder with the choices that name a unit."""
    names = [unit.name for unit in builder.units]

    def numbers(asked: Iterable[str]) -> list[int]:
        return unit_places(names, list(asked))

    if options.cover and builder.space.depth is None:
        raise InputError("Cover needs a topography, since no hole is from the surface.")
    if "" in options.drawn and len(names) > 2:
        raise InputError("Each drawn line and dip must name the unit whose contact it shows.")
    drawn: dict[int, KnownValues] = {}
    for name, steering in options.drawn.items():
        (number,) = numbers([name or names[0]])
        if number == len(names) - 1:
            raise InputError(
                "'{name}' is the oldest unit, and has no contact of its own. Name the younger unit "
                "in the drawing.",
                name=name,
            )
        known = KnownValues(*steering.all_points())
        known = known._replace(xyz=(known.xyz - builder.space.origin).round(5))
        drawn[number] = drawn[number].plus(known) if number in drawn else known
    shapes = [_local(shape, builder.space) for shape in options.anisotropies.values()]
    return replace(
        builder,
        drawn=drawn,
        cover=frozenset(numbers(options.cover)),
        unfaulted=frozenset(numbers(options.unfaulted)),
        bodies=dict(zip(numbers(options.anisotropies), shapes, strict=True)),
    )


def _local(shape: Anisotropy, space: ModelSpace) -> Anisotropy:
    if isinstance(shape, FollowedSurface):
        return replace(shape, mesh=space.local(shape.mesh))
    return shape


def _meshes(
    space: ModelSpace,
    units: Sequence[RockUnit],
    regions: Sequence[Region],
    core: LoggedCore,
    log: Log,
    progress: Callable[[float], None],
) -> dict[str, Mesh]:
    """The solid of each unit that has any ground, in the holes' own coordinates."""
    seeds = core.end[core.touches_next & (core.unit != np.roll(core.unit, -1))]
    along_holes = np.vstack([core.start, core.end[~core.touches_next]])
    distinct = {id(field): field for _, fields in regions for field in fields}
    traced = {key: sharpened(field, space.grid, along_holes) for key, field in distinct.items()}
    named = [
        (units[number].name, [traced[id(field)] for field in fields]) for number, fields in regions
    ]
    meshes = mesh_solids(
        named, space.grid, limits=space.limits, seeds=seeds, log=log, progress=progress
    )
    if empty := [unit.name for unit in units if unit.name not in meshes]:
        log.warn(
            "These units have no solid, since they are too small for the resolution or younger "
            "units take their ground: {names}.",
            names=listing(empty),
        )
    return {name: Mesh(mesh.vertices + space.origin, mesh.faces) for name, mesh in meshes.items()}


def _log_conflicts(conflicts: Sequence[Conflict], log: Log) -> None:
    for conflict in conflicts:
        if not conflict.hole:
            log.add(conflict.message, True)
    for problem in dict.fromkeys(conflict.problem for conflict in conflicts if conflict.hole):
        first, *others = (conflict for conflict in conflicts if conflict.problem == problem)
        log.warn(
            "Conflict in {hole} at {depth:.1f}. {message} The table of conflicts has {count:,} of "
            "this kind.",
            hole=first.hole,
            depth=first.depth_from,
            message=first.message,
            count=1 + len(others),
        )
