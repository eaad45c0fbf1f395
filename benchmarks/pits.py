"""Pits, beside MineFlow. Run by itself with a case's name, it gives that pit's time and memory."""

from __future__ import annotations

import json
import sys
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from .. import engine
from ..engine.core.arrays import Floats, Ints, Triple
from ..tools.trials.workbench import REAL_DATA
from .timing import Row, against, apart, peak_megabytes, timed, verdict, within

_CASES: dict[str, tuple[str, tuple[int, int, int], Triple]] = {
    "a section of 3,000 blocks": ("sim2d76", (75, 1, 40), (1, 1, 1)),
    "bauxite, 374,400 blocks": ("bauxitemed", (120, 120, 26), (1, 1, 1)),
    "copper, 1,827,500 blocks": ("cucase", (170, 215, 50), (1, 1, 1)),
    "McLaughlin, 2,817,920 cubes": ("mclaughlin", (140, 296, 68), (1, 1, 1)),
    "McLaughlin, 25 x 25 x 20": ("mclaughlin", (140, 296, 68), (25, 25, 20)),
}
_MCLAUGHLIN = "McLaughlin, 2,817,920 cubes"
_LARGE = "large"
_RULES = engine.PitRules(engine.Slope(45), open_sides=True)
_FACTORS = [step / 30 for step in range(1, 31)]


def workload_o(folder: Path) -> Iterator[Row]:
    """Each program starts from a value and three indices for every block."""
    ours = theirs = 0.0
    for title, (name, count, size) in _CASES.items():
        values = _published(name)
        rock = _rock(values, count, size)
        seconds, value = timed(partial(_best_value, rock))
        peer, peer_value = timed(partial(_mineflow, values.astype(np.int64), rock), 2)
        same = "the same value" if value == peer_value else "**another value**"
        yield title, seconds, f"{same}; {against(seconds, peer, 'MineFlow', 1)}"
        ours += seconds
        theirs += peer
        if title == _MCLAUGHLIN:
            nested = timed(partial(_nested, rock))[0]
            met = verdict(nested <= 3 * seconds, "at most 3 x")
            yield (
                "30 nested pits of that",
                nested,
                f"{nested / seconds:.1f} x as long as one ({met})",
            )
    yield "the five single pits together", ours, against(ours, theirs, "MineFlow", 2)
    for title, case, most in (
        ("McLaughlin", _MCLAUGHLIN, 600),
        ("16,907,520 blocks", _LARGE, 3000),
    ):
        alone = apart("pits", case)
        cancel = f"cancel within {alone['wait']:.1f} s ({verdict(alone['wait'] < 1, '1 s')})"
        memory = within(alone["megabytes"], most)
        yield f"{title}, in a fresh process", alone["seconds"], f"{memory}; {cancel}"


def _published(name: str) -> Floats:
    return np.loadtxt(REAL_DATA / "pits" / f"{name}.txt.gz")


def _rock(values: Floats, count: tuple[int, int, int], size: Triple) -> engine.ValuedRock:
    """The published values have no costs apart, so a revenue factor scales the positive ones."""
    indices = np.indices(count[::-1], dtype=np.int32).reshape(3, -1).T[:, ::-1]
    cells = engine.GridCells(engine.Grid((0, 0, 0), size, count), indices)
    paying = np.flatnonzero(values > 0)
    earnings = engine.Earnings(paying, values[paying], np.zeros(len(paying)))
    return engine.ValuedRock(cells, values, earnings=earnings)


def _best_value(rock: engine.ValuedRock) -> float:
    return float(engine.PitOptimiser(rock, _RULES).best_pit().values(rock.value)[0])


def _nested(rock: engine.ValuedRock) -> Floats:
    return engine.PitOptimiser(rock, _RULES).nested_pits(_FACTORS).values(rock.value)


def _mineflow(values: Ints, rock: engine.ValuedRock) -> float:
    import pymineflow

    ix, iy, iz = rock.cells.indices.T
    size = rock.cells.grid.size
    pit = pymineflow.ultimate_pit(
        values, ix=ix, iy=iy, iz=iz, block_size=size, slopes=45, n_benches=8
    )
    return float(pit.value)


def _alone(case: str) -> dict[str, float]:
    """The large case is six copies of McLaughlin, side by side."""
    name, count, size = _CASES[_MCLAUGHLIN]
    values = _published(name)
    if case == _LARGE:
        values = np.tile(values.reshape(count[::-1]), (1, 2, 3)).ravel()
        count = (3 * count[0], 2 * count[1], count[2])
    _best_value(_rock(np.ones(8), (2, 2, 2), size))  # loads the kernels
    rock = _rock(values, count, size)
    looks = [time.perf_counter()]

    def is_cancelled() -> bool:
        looks.append(time.perf_counter())
        return False

    with engine.cancellable(is_cancelled):
        _best_value(rock)
    is_cancelled()
    wait = float(np.diff(looks).max())
    return {"seconds": looks[-1] - looks[0], "wait": wait, "megabytes": peak_megabytes()}


if __name__ == "__main__":
    print(json.dumps(_alone(sys.argv[1])))
