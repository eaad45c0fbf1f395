"""Intercepts down the holes, by a logged code."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..core.arrays import Flags, Floats, Labels, floats, labels, run_starts
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..core.names import Names, names_like
from ..core.tile_runner import checkpoint
from ..drillholes.database import Drillholes
from ..drillholes.intervals import TOUCHING
from ..drillholes.tables import Intervals
from .intercepts import InterceptRules, core_line

_Row = tuple[float, float, float, str]
"""The top, bottom, rank and code of an intercept, or of waste, which has no rank or code."""


def pick_logged_intercepts(
    holes: Drillholes,
    name: str,
    wanted: Sequence[str],
    rules: InterceptRules,
    *,
    each_a_vein: bool = False,
    log: Log | None = None,
) -> Intervals:
    """Divides each logged hole into ore and waste, by the codes in the column `name`.

    Ore has one of the `wanted` codes, in which * stands for any letters. All other core of a logged
    hole is waste, whether it is listed or not. Of the `rules`, the width and the waste apply.

    The result is like that of `pick_intercepts`, but rank 1 is a hole's longest intercept, and
    `code` is each one's commonest. With `each_a_vein`, no intercept holds two of the wanted codes,
    and that column is called `vein`.
    """
    log = log or Log()
    hole, table = holes.intervals
    spellings = Names(table.codes[name])
    code = labels([*spellings.names, ""])[spellings.find(table.codes[name])]
    is_ore = _is_wanted(code, wanted, name)
    names, rows = [], []
    for own in np.split(np.arange(len(hole)), np.flatnonzero(run_starts(hole))[1:]):
        checkpoint()
        ore = own[is_ore[own]]
        runs = _runs(table[ore], code[ore], rules, each_a_vein)
        of_hole = list(_rows(runs, holes.start[hole[own[0]]], holes.length[hole[own[0]]]))
        names += [holes.names[hole[own[0]]]] * len(of_hole)
        rows += of_hole
    tops, bottoms, ranks, codes = zip(*rows, strict=True)
    domain = labels(np.where(np.isnan(ranks), "waste", "ore"))
    if "ore" not in domain:
        raise InputError("No intercept of these codes is as long as the least width.")
    texts = {"domain": domain, "vein" if each_a_vein else "code": labels(codes)}
    picked = Intervals(labels(names), floats(tops), floats(bottoms), {"rank": floats(ranks)}, texts)
    log.info(
        "{count:,} intercepts have a length of {length:,.1f}. These codes are ore: {codes}.",
        count=int((domain == "ore").sum()),
        length=picked.length[domain == "ore"].sum(),
        codes=listing(sorted(set(code[is_ore]))),
    )
    if unlogged := sorted(set(holes.names[holes.collared]) - set(names)):
        log.info(
            "These holes have no value of '{name}', so are neither ore nor waste: {holes}.",
            name=name,
            holes=listing(unlogged),
        )
    return picked


def logged_waste(holes: Drillholes, picked: Intervals) -> dict[str, list[Floats]]:
    """Traces the waste that `pick_logged_intercepts` found, as `barren_core` does for a grade."""
    waste = picked[np.flatnonzero(picked.codes["domain"] == "waste")]
    numbers = Names(holes.names).find(waste.hole)
    lines: dict[str, list[Floats]] = {}
    for hole, top, bottom in zip(numbers, waste.depth_from, waste.depth_to, strict=True):
        lines.setdefault(holes.names[hole], []).append(core_line(holes, hole, top, bottom))
    return lines


def _is_wanted(code: Labels, wanted: Sequence[str], name: str) -> Flags:
    logged = sorted(set(code) - {""})
    chosen = set()
    for pattern in wanted:
        matches = set(names_like(pattern, logged))
        if not matches:
            raise InputError(
                "No interval has the code '{code}' in '{name}'. Its codes are: {codes}.",
                code=pattern,
                name=name,
                codes=listing(logged),
            )
        chosen |= matches
    return np.array([one in chosen for one in code], dtype=bool)


def _runs(
    ore: Intervals, code: Labels, rules: InterceptRules, each_a_vein: bool
) -> list[tuple[float, float, str]]:
    """The top, bottom and commonest code of each intercept that one hole's ore intervals make."""
    if not len(ore):
        return []
    longest_waste = rules.longest_waste(ore.length, np.full(len(ore), np.inf))
    starts = np.append(True, ore.depth_from[1:] - ore.depth_to[:-1] > longest_waste + TOUCHING)
    if each_a_vein:
        starts |= run_starts(code)
    runs = []
    for rows in np.split(np.arange(len(ore)), np.flatnonzero(starts)[1:]):
        lengths = {one: ore.length[rows][code[rows] == one].sum() for one in sorted(code[rows])}
        top, bottom = ore.depth_from[rows[0]], ore.depth_to[rows[-1]]
        if bottom - top >= rules.width - TOUCHING:
            runs.append((top, bottom, max(lengths, key=lengths.__getitem__)))
    return runs


def _rows(runs: list[tuple[float, float, str]], start: float, end: float) -> Iterator[_Row]:
    """Yields one hole's intercepts and the waste between them, from its `start` to its `end`."""
    ranks = np.argsort(np.argsort([top - bottom for top, bottom, _ in runs], kind="stable"))
    done = start
    for (top, bottom, code), rank in zip(runs, ranks, strict=True):
        if top > done + TOUCHING:
            yield done, top, np.nan, ""
        yield top, bottom, rank + 1.0, code
        done = bottom
    if end > done + TOUCHING:
        yield done, end, np.nan, ""
