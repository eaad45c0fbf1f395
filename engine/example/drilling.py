"""Drills the example: inclined holes that lift and drift, logged and assayed."""

from __future__ import annotations

import numpy as np

from ..blocks.grid import to_world
from ..core.arrays import Floats, Labels, floats, ints, labels, numbers_within, run_starts
from ..core.tile_runner import checkpoint
from ..drillholes.tables import Collars, Intervals, Surveys
from ..drillholes.traces import Traces, directions
from .geology import ANGLES, CENTRE, Geology

_LOGGING_STEP = 0.1
_ASSAY_LENGTH = 2.0
_SURVEY_STEP = 30.0


def drill(
    rng: np.random.Generator, geology: Geology, spacing: float, origin: Floats
) -> tuple[Collars, Surveys, Intervals, Intervals]:
    """Collars, surveys, assays and lithology, on sections across the strike."""
    across, along = np.meshgrid(np.arange(-95, 190, spacing), np.arange(-215, 230, spacing))
    planned = np.column_stack([across.ravel(), along.ravel(), np.zeros(along.size)])
    jittered = planned + rng.normal(0, spacing / 10, planned.shape)
    xyz = to_world(jittered, np.array(ANGLES[0])) + CENTRE
    xyz[:, 2] = geology.ground(xyz[:, 0], xyz[:, 1])
    xyz = np.round(xyz, 2)
    count = len(xyz)
    names = labels(f"DDH-{number:03}" for number in range(1, count + 1))
    length = np.round(150 + 0.5 * planned[:, 0] + rng.uniform(0, 25, count), 1)

    station_count = ints(length // _SURVEY_STEP) + 1
    hole = np.repeat(np.arange(count), station_count)
    depth = floats(numbers_within(station_count) * _SURVEY_STEP)
    wander = rng.normal(0, 0.4, (2, len(hole)))
    azimuth = ANGLES[0] + 270 + rng.normal(0, 3, count)[hole] + wander[0]
    azimuth = np.round(azimuth + depth * rng.normal(0.03, 0.02, count)[hole], 1)
    dip = rng.choice([-60, -65, -70], count)[hole] + wander[1]
    dip = np.round(dip + depth * rng.normal(0.025, 0.01, count)[hole], 1)
    traces = Traces(xyz, hole, depth, directions(azimuth, dip))

    units = [
        (k, *unit) for k in range(count) for unit in _rock_units(geology, traces, k, length[k])
    ]
    owner, top, bottom, rock = (np.array(column) for column in zip(*units, strict=True))
    domain = np.where(rock == "breccia", "ore", "waste")
    codes = {"lithology": labels(rock), "domain": labels(domain)}
    lithology = Intervals(names[owner], top, bottom, codes=codes)

    # Sampling honours the contacts, as a geologist's would.
    parts = np.maximum(np.round((bottom - top) / _ASSAY_LENGTH), 1).astype(int)
    unit = np.repeat(np.arange(len(parts)), parts)
    number = numbers_within(parts)
    start = np.round(top[unit] + number * _ASSAY_LENGTH, 1)
    end = np.where(number == parts[unit] - 1, bottom[unit], np.roll(start, -1))
    middles = traces.locate(owner[unit], (start + end) / 2)
    grades = geology.assay(rng, middles, domain[unit] == "ore")
    x, y, z = np.round(xyz + origin, 2).T
    return (
        Collars(names, x, y, z, length),
        Surveys(names[hole], depth, azimuth, dip),
        Intervals(names[owner[unit]], start, end, grades),
        lithology,
    )


def _rock_units(
    geology: Geology, traces: Traces, hole: int, length: float
) -> list[tuple[float, float, str]]:
    """The top, the bottom and the rock of each unit down one hole."""
    checkpoint()
    top = floats(np.round(np.arange(round(length / _LOGGING_STEP)) * _LOGGING_STEP, 1))
    xyz = traces.locate(np.full(len(top), hole), top + _LOGGING_STEP / 2)
    wall = np.where(geology.in_hanging_wall(xyz), "andesite", "diorite")
    rock: Labels = np.where(geology.in_ore(xyz), "breccia", wall)
    fresh = run_starts(rock)
    return list(zip(top[fresh], [*top[fresh][1:], length], rock[fresh], strict=True))
