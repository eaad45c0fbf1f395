"""From a column of logged codes to the lengths of hole that belong to each unit."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Ints, Labels, ints, labels
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..core.names import Names, free_names
from ..drillholes.composite_runs import Spans, pieces
from ..drillholes.database import Drillholes
from .unlisted_core import Unlisted

_HOST = "host"
_SELECTIVE = 0.5
"""A table that lists less than this share of its holes' length lists only the rocks of interest."""


@dataclass(frozen=True, eq=False)
class UnitLogs:
    """The logs that a geological model is built from. Make them with `from_codes`.

    Each span's `domain` is a place in `names`. `host` is the name given to unlisted core, if any.
    """

    holes: Drillholes
    names: list[str]
    spans: Spans
    host: str | None

    @classmethod
    def from_codes(
        cls,
        holes: Drillholes,
        field: str,
        *,
        groups: Sequence[tuple[str, str]] = (),
        ignored: Sequence[str] = (),
        unlisted: Unlisted = Unlisted.AUTOMATIC,
        log: Log | None = None,
    ) -> UnitLogs:
        """Reads the code `field`. `groups` pairs a code with the unit that it belongs to.

        Nothing is known of core whose code is blank or `ignored`. `unlisted` says what core with no
        row at all is.
        """
        log = log or Log()
        hole, table = holes.logged
        names = _unit_names(table.codes[field], groups, ignored, log)
        known = Names(names)
        if not known.names:
            raise InputError("Every code in '{field}' is blank or ignored.", field=field)
        listed = Spans(hole, table.depth_from, table.depth_to, known.find(names))
        spans = listed.take(listed.domain >= 0)
        gaps = _host_rock(holes, listed, len(known.names), unlisted, log)
        if not len(gaps.hole):
            return cls(holes, known.names, spans.joined(), None)
        (host,) = free_names([_HOST], known.names, Log.silent(), "_rock")
        log.info(
            "A length of {length:,.0f} in {count:,} holes has no row. It is taken as a unit called "
            "'{host}'.",
            length=gaps.length.sum(),
            count=len(np.unique(gaps.hole)),
            host=host,
        )
        gaps = gaps._replace(domain=np.full(len(gaps.hole), len(known.names)))
        spans = Spans._make(np.concatenate(pair) for pair in zip(spans, gaps, strict=True))
        spans = spans.take(np.lexsort([spans.top, spans.hole]))
        return cls(holes, [*known.names, host], spans.joined(), host)


def _unit_names(
    codes: Labels, groups: Sequence[tuple[str, str]], ignored: Sequence[str], log: Log
) -> Labels:
    """The unit of each row, which is blank if its code is ignored."""
    known = Names(codes)
    asked = [*groups, *((code, "") for code in ignored)]
    if incomplete := [code or unit for code, unit in groups if not (code and unit)]:
        raise InputError("The row of groups with '{name}' needs both cells.", name=incomplete[0])
    places = known.find(labels(code for code, _ in asked)).tolist()
    renamed: dict[int, str] = {}
    for (code, unit), place in zip(asked, places, strict=True):
        if place >= 0 and renamed.setdefault(place, unit).casefold() != unit.casefold():
            raise InputError("'{code}' is in two groups, or is grouped and ignored.", code=code)
    if absent := [code for (code, _), place in zip(asked, places, strict=True) if place < 0]:
        log.warn("These grouped or ignored codes are in no log: {names}.", names=listing(absent))
    units = [renamed.get(place, name) for place, name in enumerate(known.names)]
    return labels([*units, ""])[known.find(codes)]


def _holes_near(holes: Drillholes, listed: Spans, log: Log) -> Ints:
    """The holes that pass near the box of the listed core. Scout holes would only widen a model."""
    drilled = holes.collared[holes.length[holes.collared] > 0]
    ends = holes.traces.locate(np.tile(listed.hole, 2), np.append(listed.top, listed.bottom))
    usual_length = np.median(holes.length[drilled]) * holes.traces.scale
    margin = max(np.ptp(ends, axis=0).max() / 10, usual_length)
    low, high = ends.min(axis=0) - margin, ends.max(axis=0) + margin
    is_near = np.zeros(len(drilled), dtype=bool)
    for share in np.linspace(0, 1, 9):
        xyz = holes.traces.locate(drilled, share * holes.length[drilled])
        is_near |= ((xyz >= low) & (xyz <= high)).all(axis=1)
    if not is_near.all():
        log.info(
            "These holes have no rows and are far from any listed core, so are left out: {holes}.",
            holes=listing(holes.names[drilled[~is_near]]),
        )
    return ints(drilled[is_near])


def _host_rock(
    holes: Drillholes, listed: Spans, unit_count: int, unlisted: Unlisted, log: Log
) -> Spans:
    """The unlisted lengths of hole that are taken as host rock."""
    drilled = np.unique(listed.hole)
    if unlisted is Unlisted.AUTOMATIC:
        share = listed.length.sum() / holes.length[drilled].sum()
        is_selective = share < _SELECTIVE or unit_count == 1
        unlisted = Unlisted.HOST if is_selective else Unlisted.UNKNOWN
        if is_selective and share < 1:
            log.info(
                "The table lists {share:.0%} of the length of its holes, so it seems to list only "
                "the rocks of interest. If not, change 'Core that has no row'.",
                share=share,
            )
    if unlisted is Unlisted.UNKNOWN:
        return listed.take(drilled[:0])
    if unlisted is Unlisted.HOST:
        drilled = np.union1d(drilled, _holes_near(holes, listed, log))
    whole = Spans(drilled, holes.start[drilled], holes.length[drilled], 0 * drilled)
    cut = pieces(whole, listed._replace(domain=0 * listed.domain))
    return cut.take((cut.domain < 0) & (cut.length > 0.01))
