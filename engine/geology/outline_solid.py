"""A solid from outlines alone.

The outlines of neighbouring sections are tied point to point, as in a wireframe that is made by
hand. The ties give outlines at any level between the sections. These levels are stacked into a
straight lattice, which is meshed and then bent back into place. So the solid passes through every
section, and it cannot cross itself however it branches.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

import numpy as np

from ..core.arrays import Floats, floats
from ..core.errors import InputError
from ..core.messages import Log
from ..meshes.mesh import Mesh
from .outline_gaps import Gap
from .outline_lattice import crossing_solid, stacked_solid
from .outline_links import joins, links
from .outline_ties import Tie, centre_of
from .outlines import Outline, sheets_of
from .section_stack import Section, stacked_sections

_ODD_GAP = 3.0  # times the usual spacing: the body may or may not go on across such a gap
_CLEARANCE = 0.05  # of an end's length: it lies at least this far past every vertex
_FLATTEST_PLUNGE = 3.0  # an end moves sideways by at most this many times its length


@dataclass(frozen=True)
class _Ends:
    """How far a body goes past its last section, if that is chosen, and its size there."""

    extension: float | None
    size: float


def solid_from_outlines(
    outlines: Sequence[Outline],
    *,
    extension: float | None = None,
    end_size: float = 1.0,
    longest_gap: float | None = None,
    log: Log | None = None,
) -> Mesh:
    """Makes the closed solid that passes through outlines on benches or sections.

    It goes on for `extension` past the first and last sections, or by default for half the spacing
    there. A part with no match on the next section ends half way to it. Each end is `end_size`
    times as wide as its outline. Sections more than `longest_gap` apart are not joined.
    """
    log = log or Log()
    sheets = sheets_of(outlines)
    sections = stacked_sections(sheets)
    if sections is None:
        log.warn(
            "Its sections cross each other, so a smooth solid is fitted through the outlines, and "
            "the settings for the ends are not used."
        )
        return crossing_solid(outlines)
    log.info(
        "Outlines: {outlines:,}. Benches or sections: {sections:,}.",
        outlines=len(outlines),
        sections=len(sections),
    )
    spacings = [one.spacing_to(other) for one, other in pairwise(sections)]
    is_break = np.greater(spacings, longest_gap or np.inf)
    if not longest_gap:
        _refuse_odd_gap(sections, spacings)
    joined = np.compress(~is_break, spacings)
    usual = float(np.median(joined)) if len(joined) else None
    bounds = [0, *(np.flatnonzero(is_break) + 1).tolist(), len(sections)]
    room = [np.inf, *(0.49 * np.compress(is_break, spacings)), np.inf]
    ends = _Ends(extension, end_size)
    parts = [
        stacked_solid(_with_ends(sections[first:last], ends, usual, clear, log))
        for (first, last), clear in zip(pairwise(bounds), pairwise(room), strict=True)
    ]
    return Mesh.joined(parts)


def _refuse_odd_gap(sections: Sequence[Section], spacings: Sequence[float]) -> None:
    if len(spacings) < 2:
        return
    widest = int(np.argmax(spacings))
    usual = float(np.median(np.delete(spacings, widest)))
    if spacings[widest] > _ODD_GAP * usual * 1.001:
        raise InputError(
            "Its outlines are usually {usual:,.1f} apart, but none lies in the {gap:,.1f} after "
            "{place}. Set 'Join sections up to this far apart': above that gap to bridge it, or "
            "below it to end the solid on each side.",
            usual=usual,
            gap=spacings[widest],
            place=sections[widest].place(),
        )


def _with_ends(
    sections: Sequence[Section], ends: _Ends, usual: float | None, room: Sequence[float], log: Log
) -> list[Gap]:
    """The gaps between some sections, and one at each end that is no longer than its `room`."""
    gaps: list[Gap] = []
    last = sections[0]
    for section in sections[1:]:
        gaps.append(_gap_between(last, section, ends, log))
        last = gaps[-1].after
    first = sections[0]
    neighbours = (gaps[0].after, gaps[-1].before) if gaps else (None, None)
    for section, neighbour, side, most in zip(
        (first, last), neighbours, (-1, 1), room, strict=True
    ):
        spacing = section.spacing_to(neighbour) if neighbour else usual
        length = (spacing or 0) / 2 if ends.extension is None else ends.extension
        if length:
            end = _end_gap(section, neighbour, side * min(length, most), ends.size)
            gaps.insert(0 if side < 0 else len(gaps), end)
    if not gaps:
        raise InputError(
            "The outline at {place} is on a bench or section by itself, so its thickness is not "
            "known. Draw it on another too, or set 'Extend past the last section by'.",
            place=first.place(),
        )
    return gaps


def _gap_between(before: Section, after: Section, ends: _Ends, log: Log) -> Gap:
    """Ties two sections. The flat coordinates of the second are moved to follow the body."""
    middle = centre_of(before.loops)
    normal = before.axes[2] + after.axes[2]
    ahead = before.centre + normal * ((after.centre - before.centre) @ normal) / (normal @ normal)
    after = after.centred_on(after.flat(ahead[None])[0, :2] - middle)
    is_linked, shift = links(before.loops, after.loops, before.spacing_to(after))
    after = after.centred_on(shift)
    ties = joins(before.loops, after.loops, is_linked, ends.size)
    if ending := [tie for tie in ties if isinstance(tie, Tie) and 0.5 in tie.span]:
        log.info(
            "Outlines with no match on the next section, which end half way to it: {count:,}, "
            "as at {place}.",
            count=len(ending),
            place=(after if ending[0].span[0] else before).place(ending[0].start[0]),
        )
    elif all(isinstance(tie, Tie) for tie in ties):
        after = after.centred_on(centre_of(after.loops) - middle)
        ties = [Tie.between(before.loops[i], after.loops[j]) for i, j in np.argwhere(is_linked)]
    return Gap(before, after, ties)


def _end_gap(section: Section, neighbour: Section | None, length: float, size: float) -> Gap:
    """The gap from a section to the solid's end, which is behind it if `length` is negative."""
    end = replace(section, origin=section.origin + length * _plunge(section, neighbour))
    if section.is_as_drawn and section.relief:
        end = replace(end, relief=partial(_end_relief, section.relief, length))
    span = (0.0, 1.0) if length > 0 else (1.0, 0.0)
    ties = [Tie.ending(loop, size, span) for loop in section.loops]
    return Gap(section, end, ties) if length > 0 else Gap(end, section, ties)


def _end_relief(relief: Callable[[Floats], Floats], length: float, xy: Floats) -> Floats:
    """An end is flat, wherever the holes lie, except to clear a vertex that almost reaches it."""
    return floats(length * (relief(xy) / length + _CLEARANCE - 1).clip(0))


def _plunge(section: Section, neighbour: Section | None) -> Floats:
    """How the body moves for each unit of distance ahead of a section."""
    if neighbour is None:
        return np.asarray(section.axes[2])
    middle = centre_of(section.loops)[None]
    step = section.axes @ (neighbour.in_world(middle) - section.in_world(middle))[0]
    step[:2] /= max(1.0, np.hypot(*step[:2]) / abs(_FLATTEST_PLUNGE * step[2]))
    return np.asarray(step / step[2] @ section.axes)
