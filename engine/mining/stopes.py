"""Mineable shapes: the rock that could be mined underground at a profit, with all its waste."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..blocks.grid import Blocks, Grid
from ..core.arrays import Flags, Floats, distinct_rows, ints
from ..core.messages import Log
from ..core.pieces import exact_total, piecewise
from ..core.tile_runner import abandonable
from ..resources.rock import Rock
from ..volumes.solids_and_surfaces import Solid
from .crown_pillar import CrownPillar
from .lease_limit import beyond_lease
from .stope_attitude import Attitude, attitude_groups, frames_to_try
from .stope_choice import Found, OreGroup, best_shapes
from .stope_frame import HAIR, StopeFrame
from .stope_search import StopeRules, StopeSearch
from .stope_shapes import Shapes, ShapeSets
from .workings import emptied_cells

_LARGE_GROUP = 10
"""Beside a group of so many shapes, a shape with no neighbour is isolated."""


@dataclass(frozen=True, eq=False)
class Stopes:
    """The `shapes` that are kept, those dropped as `isolated`, and the `share` of each row in them.

    `volume` is all their rock and `own_volume` the part that the rows hold, in m³. The rest has
    `waste_density`. `content` is tonnes x grade. `blurred` is the part of that content which is in
    rows that fill only part of a block wider than a shape may be, so that its place is not known.
    If a strike or a dip was stated, `discordant` is the share of the ore that lies otherwise than
    the main body.
    `filled` is the mean share of its block that the ore fills, taken at the least width or more.
    """

    shapes: ShapeSets
    isolated: ShapeSets
    share: Floats
    volume: float
    own_volume: float
    waste_density: float
    tonnes: float
    content: float
    blurred: float = 0.0
    discordant: float = 0.0
    filled: float = 1.0

    @property
    def grade(self) -> float:
        """NaN if there are no shapes."""
        return self.content / self.tonnes if self.tonnes else math.nan


@abandonable
def mineable_shapes(
    blocks: Blocks,
    rock: Rock,
    field: str,
    grid: Grid,
    rules: StopeRules,
    *,
    attitude: Attitude | None = None,
    crown: CrownPillar | None = None,
    workings: Solid | None = None,
    lease: Solid | None = None,
    fewest: int | None = None,
    waste_density: float | None = None,
    unit: float = 1.0,
    log: Log | None = None,
    progress: Callable[[float], None] = lambda _: None,
) -> Stopes:
    """The shapes with the most metal over the cutoff: the sum of tonnes x (grade - cutoff).

    The frame starts at the origin of the model's `grid`. A row's rock is spread evenly through its
    block. Rock that has no grade in `field`, or is in no row, has a grade of 0. The latter has
    `waste_density` in t/m³, which by default is the median of the rows below the cutoff. Old
    `workings`, whose rock the rows must already lack, are empty space. No shape leaves the `lease`,
    which is upright. Unless a strike or a dip is stated, large bodies that lie in different ways
    may each have their own.

    Groups of under `fewest` shapes are dropped. By default, lone shapes are dropped if some group
    has ten. `unit` is the metres in the coordinates' unit.
    """
    log = log or Log()
    grade = rock.grades[field]
    is_ore = (grade >= rules.cutoff * (1 - HAIR)) & (rock.tonnes > 0)
    density = waste_density or _usual_density(rock, is_ore)
    if not is_ore.any():
        log.warn(
            "No block reaches the cutoff of {cutoff:g}: the highest '{field}' is {highest:.4g}. "
            "Check the cutoff and its unit.",
            cutoff=rules.cutoff,
            field=field,
            highest=np.nan_to_num(grade)[rock.volume > 0].max(initial=0),
        )
        none = ShapeSets()
        return Stopes(none, none, np.zeros(len(blocks)), 0.0, 0.0, density, 0.0, 0.0)
    order = np.lexsort([np.nan_to_num(grade), rock.volume, rock.tonnes, *blocks.centre.T])
    order = order[rock.volume[order] > 0].astype(np.int32)
    is_ore = is_ore[order]
    ore = blocks[order[is_ore]]
    ore_volume = rock.volume[order[is_ore]] / unit**3
    to_try, discordant = _groupings(ore, ore_volume, grid, rules, attitude or Attitude())
    margin = _margin([frame for groups in to_try for own in groups for frame in own.frames], rules)
    barred = (crown or CrownPillar()).barred(grid, ore, margin, log)
    if lease:
        beyond = beyond_lease(lease, grid, ore, margin)
        barred = Blocks.joined([barred, beyond]) if barred else beyond
    del ore, ore_volume
    amounts = piecewise(lambda rows: _amounts(rock[order[rows]], field, unit), len(order))
    search = StopeSearch(blocks[order], amounts, is_ore, density * unit**3, rules, barred)
    if workings:
        search = _with_empty_space(search, workings, grid, margin)
    found = best_shapes(search, to_try, progress)
    kept, isolated = _without_isolated([own.shapes for own in found], fewest)
    filled = _filled_by_ore(found)

    is_partial = rock.volume < 0.999 * blocks.volume * unit**3
    share = np.zeros(len(blocks))
    empty_volume = 0.0
    blurred = 0.0
    for own, shapes in zip(found, kept, strict=True):
        of_frame = np.zeros(len(blocks))
        of_frame[order], of_empty_space = np.split(own.search.shares(shapes), [len(order)])
        empty_volume += math.fsum(search.amounts[len(order) :, 0] * of_empty_space) * unit**3
        rows = np.flatnonzero(is_partial & (of_frame > 0))
        rows = rows[_widths(blocks[rows], shapes.frame) > rules.min_width * (1 + HAIR)]
        blurred += exact_total(rock.tonnes[rows] * of_frame[rows] * np.nan_to_num(grade[rows]))
        share += of_frame
    del search, amounts, found, own, of_frame
    in_all = ShapeSets(kept)
    own_volume = exact_total(rock.volume * share)
    whole = math.fsum(in_all.widths) * rules.length * rules.height * unit**3
    volume = whole - empty_volume
    if volume - own_volume < HAIR * whole:
        volume = own_volume
    tonnes = exact_total(rock.tonnes * share) + (volume - own_volume) * density
    content = exact_total(rock.tonnes * share * np.nan_to_num(grade))
    totals = (tonnes, content, blurred, discordant, filled)
    return Stopes(in_all, ShapeSets(isolated), share, volume, own_volume, density, *totals)


def _groupings(
    ore: Blocks, volume: Floats, grid: Grid, rules: StopeRules, stated: Attitude
) -> tuple[list[list[OreGroup]], float]:
    """The ways to divide the ore, and the share of it that a stated strike or dip cannot suit."""

    def group_of(rows: Flags) -> OreGroup:
        own = ore if rows.all() else ore[rows]
        frames = frames_to_try(own, volume[rows], grid, rules.length, rules.height, stated)
        return OreGroup(rows, frames)

    group = attitude_groups(ore, volume, grid)
    as_one = [group_of(np.ones(len(ore), dtype=bool))]
    if not group.any() or stated.strike is not None or stated.dip is not None:
        return [as_one], float(volume[group > 0].sum() / volume.sum())
    return [as_one, [group_of(group == number) for number in range(group.max() + 1)]], 0.0


def _amounts(rock: Rock, field: str, unit: float) -> Floats:
    """Three columns: the volume in the coordinates' unit, the tonnes, and tonnes x grade."""
    content = rock.tonnes * np.nan_to_num(rock.grades[field])
    return np.column_stack([rock.volume / unit**3, rock.tonnes, content])


def _with_empty_space(
    search: StopeSearch, workings: Solid, grid: Grid, margin: float
) -> StopeSearch:
    """Adds a row with no tonnes for each cell near the ore that the workings meet."""
    places = grid.local(search.blocks.centre[search.is_ore])
    first = ints(np.floor((places.min(axis=0) - margin) / grid.size)) - 1
    past = ints(np.ceil((places.max(axis=0) + margin) / grid.size)) + 1
    indices, share = emptied_cells(workings, grid, first, past)
    if not len(share):
        return search
    cells = grid.blocks(indices)
    amounts = np.zeros((len(cells), 3))
    amounts[:, 0] = share * cells.volume
    return replace(
        search,
        blocks=Blocks.joined([replace(search.blocks, domain=None), cells]),
        amounts=np.concatenate([search.amounts, amounts]),
        is_ore=np.append(search.is_ore, np.zeros(len(cells), dtype=bool)),
    )


def _widths(blocks: Blocks, frame: StopeFrame) -> Floats:
    """Each block's own width, in the direction of a shape's."""
    upright = replace(frame, lean=0.0)
    return np.asarray(
        piecewise(lambda rows: 2 * upright.reach(upright.boxes(blocks[rows]))[:, 0], len(blocks))
    )


def _filled_by_ore(found: Sequence[Found]) -> float:
    """The mean share of its block that the ore would fill, if it had at least the least width.

    Empty space is no waste, so it counts with the ore. The mean is weighted by the ore's metal.
    """
    shares, weights = [], []
    for search, shapes, _ in found:
        rows = search.is_ore | (search.amounts[:, 1] == 0)
        block = distinct_rows(search.blocks.centre[rows].round(6))[1]
        blocks = search.blocks[rows]
        volume, _, content = search.amounts[rows].T
        filled = np.bincount(block, volume)[block] / blocks.volume
        least = search.rules.min_width / _widths(blocks, shapes.frame)
        shares.append(np.clip(filled, least.clip(max=1), 1))
        weights.append(content)
    return float(np.average(np.concatenate(shares), weights=np.concatenate(weights)))


def _usual_density(rock: Rock, is_ore: Flags) -> float:
    """The median density of the rows that are not ore, or else of the ore."""
    is_waste = ~is_ore & (rock.tonnes > 0)
    rows = is_waste if is_waste.any() else is_ore
    return float(np.median(rock.tonnes[rows] / rock.volume[rows]).round(12))


def _margin(frames: list[StopeFrame], rules: StopeRules) -> float:
    """How far a shape can reach from its ore, on any of the frames."""
    lean = max(abs(frame.lean) for frame in frames)
    return rules.length + (1 + lean) * rules.height + 2 * (rules.min_width + rules.dilution)


def _without_isolated(
    sets: Sequence[Shapes], fewest: int | None
) -> tuple[list[Shapes], list[Shapes]]:
    """For each frame: the shapes that are kept, and those in groups of under `fewest`."""
    groups = [shapes.groups() if shapes else ints([]) for shapes in sets]
    sizes = [np.bincount(group)[group] for group in groups]
    if fewest is None:
        fewest = 2 if np.concatenate(sizes).max(initial=0) >= _LARGE_GROUP else 1
    pairs = list(zip(sets, sizes, strict=True))
    kept = [shapes[size >= fewest] for shapes, size in pairs]
    return kept, [shapes[size < fewest] for shapes, size in pairs]
