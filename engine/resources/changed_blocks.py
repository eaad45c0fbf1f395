"""Where a resource changed: the blocks of the later model, and those that were lost."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Flags, Floats, Ints, floats
from ..core.tile_runner import abandonable
from .change_terms import Cause
from .stated_rock import StatedRock

if TYPE_CHECKING:
    from .model_change import ModelChange

_NOISE = 1e-9
"""A change that is a smaller share of what a row holds is rounding."""


class ChangedBlocks(NamedTuple):
    """Rows in which the total changed, in rising order, so that the greatest is drawn last."""

    blocks: Blocks
    bench: Floats
    tonnes: Floats
    metal: Floats
    """The change in the first metal. With no metal, it is that in the tonnes."""
    cause: Ints
    """The `Cause` that moved the most of that metal."""


@abandonable
def changed_blocks(change: ModelChange, benches: Sequence[float]) -> ChangedBlocks:
    """The rows that changed. Each is put on one of the later model's `benches`, if it can be."""
    before, after = change.before.rock, change.after.rock
    lost = np.flatnonzero(_has_changed(before, change.lost_by_row, change.unit))
    kept = np.flatnonzero(_has_changed(after, change.by_row, change.unit))
    parts = (before.blocks[lost], after.blocks[kept])
    blocks = Blocks.joined([Blocks(part.centre, part.size, part.azimuth) for part in parts])
    tonnes, metal = np.hstack([change.lost_by_row[:, lost], change.by_row[:, kept]])
    main_cause = np.abs(change.by_row_and_cause[:, kept]).argmax(axis=0)
    cause = np.concatenate([np.full(len(lost), Cause.GROUND_LOST), main_cause])
    height = after.blocks.size[:, 2].max(initial=0)
    bench = _benches_of(blocks, floats(benches), height)
    order = np.argsort(np.abs(metal), kind="stable")
    return ChangedBlocks(blocks[order], bench[order], tonnes[order], metal[order], cause[order])


def _has_changed(rock: StatedRock, changes: Floats, unit: float) -> Flags:
    tonnes = rock.blocks.volume * unit**3 * rock.fraction * rock.density
    metal = tonnes * np.abs(rock.metals[:, 0]) if rock.metals.shape[1] else tonnes
    return np.asarray((np.abs(changes) > _NOISE * np.vstack([tonnes, metal])).any(axis=0))


def _benches_of(blocks: Blocks, benches: Floats, height: float) -> Floats:
    """The bench that each block's centre is in. One that is in none has its own toe."""
    elevation = blocks.centre[:, 2]
    under = benches[(np.searchsorted(benches, elevation, side="right") - 1).clip(0)]
    height = max(height, np.diff(benches).min() if len(benches) > 1 else 0)
    is_in = (under <= elevation) & (elevation - under < height)
    return np.where(is_in, under, np.round(elevation - blocks.size[:, 2] / 2, 9))
