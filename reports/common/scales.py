"""The colour scales of a project or of a run: one for each grade, and one colour for each code."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise
from typing import Any, overload

from ...engine.core.arrays import Floats, Labels, labels
from ...engine.core.names import name_key
from .colour_scale import CodeScale, GradeScale, Scale
from .legends import Categories, Legend
from .palettes import CLASS_COLOURS, code_colours, most_unlike

USUAL_CLASSES = CodeScale(
    "class", [(kind.name.lower(), colour) for kind, colour in CLASS_COLOURS.items()], True
)
_CHOICES = 24
"""How many free colours are weighed for a code whose own is taken by another field."""


class Scales:
    """A set of scales. The first that is offered for a grade stays, and later ones give way to it.

    Each field of codes has its own list and order, but a code has the same colour in all of them.
    """

    def __init__(self, scales: Sequence[Scale] = ()) -> None:
        self._grades = {scale.identity: scale for scale in scales if isinstance(scale, GradeScale)}
        self._codes = {scale.identity: scale for scale in scales if isinstance(scale, CodeScale)}

    def __iter__(self) -> Iterator[Scale]:
        yield from self._grades.values()
        yield from self._codes.values()

    @overload
    def of(self, legend: Legend) -> GradeScale: ...
    @overload
    def of(self, legend: Categories) -> CodeScale: ...
    def of(self, legend: Legend | Categories) -> Scale:
        """The scale to draw a field with. If there is none yet, its values set it."""
        return self.share(legend.scale()) if legend.shared else legend.scale()

    def grade(self, field: str, values: Floats) -> GradeScale:
        """The scale of a numeric field that has these values."""
        return self.of(Legend(field).add(values))

    def codes(self, field: str, values: Labels) -> CodeScale:
        """The scale of the codes among these values."""
        return self.of(Categories(field).add(values))

    def share(self, offered: Scale) -> Scale:
        """The shared scale, under the name and with the codes of the one that is offered.

        Whatever the set lacks, it takes from that one.
        """
        if isinstance(offered, CodeScale):
            kept = replace(self._with_codes_of(offered), name=offered.name)
            return kept.only(code for code, _ in offered.codes)
        offered = offered.with_cutoff(None)
        if offered.breaks:  # a layer with one value, or none, says nothing of the grade
            self._grades.setdefault(offered.identity, offered)
        return replace(self._grades.get(offered.identity, offered), name=offered.name)

    def put(self, scale: Scale) -> None:
        """Replaces a scale with the user's. Its codes take their colours in every other field."""
        if isinstance(scale, GradeScale):
            self._grades[scale.identity] = scale.with_cutoff(None)
            return
        for other in [] if scale.of_classes else self._rocks():
            codes = [
                (code, scale.colour(code) if scale.has(code) else colour)
                for code, colour in other.codes
            ]
            self._codes[other.identity] = replace(other, codes=codes)
        self._codes[scale.identity] = scale

    def usual(self, scale: CodeScale) -> CodeScale:
        """A field's codes in their usual order and colours, with none that another code has."""
        others = [
            replace(other, codes=[pair for pair in other.codes if not scale.has(pair[0])])
            for other in self._rocks()
        ]
        codes = labels(code for code, _ in scale.codes)
        return Scales(others).codes(scale.name, codes)

    def _rocks(self) -> list[CodeScale]:
        """The scales of every code but the resource classes."""
        return [scale for scale in self._codes.values() if not scale.of_classes]

    def _with_codes_of(self, offered: CodeScale) -> CodeScale:
        """The kept scale of a field, with any new codes at its end."""
        kept = self._codes.get(offered.identity)
        if kept is None:
            is_whole = all(offered.has(code) for code, _ in USUAL_CLASSES.codes)
            lacks_classes = offered.of_classes and not is_whole
            kept = USUAL_CLASSES if lacks_classes else replace(offered, codes=())
        known = [kept] if offered.of_classes else self._rocks()
        colours = {name_key(code): colour for scale in known for code, colour in scale.codes}
        taken = set(colours.values())
        reserved = {colour for _, colour in offered.codes}
        unused = (colour for colour in code_colours() if colour not in taken | reserved)
        choices = list(islice(unused, _CHOICES))
        new: dict[str, tuple[str, str]] = {}
        for code, colour in offered.codes:
            key = offered.code_key(code)
            if kept.has(code) or key in new:
                continue
            chosen = colours.get(key, colour)
            if key not in colours and colour in taken:
                beside = [other for _, other in (*kept.codes, *new.values())]
                chosen = most_unlike(choices, beside[-_CHOICES:])
                choices.remove(chosen)
                choices.append(next(unused))
            new[key] = code, chosen
        if new or offered.of_classes:
            kept = self._codes[offered.identity] = replace(kept, codes=[*kept.codes, *new.values()])
        return kept


def as_record(scale: Scale) -> dict[str, Any]:
    """A scale as JSON holds it, in a project, a style or a history."""
    if isinstance(scale, CodeScale):
        return {"name": scale.name, "codes": scale.codes, "of_classes": scale.of_classes}
    record = {"name": scale.name, "breaks": scale.breaks, "colours": scale.colours}
    return record if scale.cutoff is None else {**record, "cutoff": scale.cutoff}


def from_records(records: Any) -> list[Scale]:
    """The scales in a list of records. Any that is damaged is left out."""
    scales = map(_from_record, records if isinstance(records, list) else [])
    return [scale for scale in scales if scale is not None]


def _from_record(record: Any) -> Scale | None:
    scale: Scale
    try:
        name = str(record["name"])
        if "codes" in record:
            codes = [(str(code), colour) for code, colour in record["codes"]]
            scale = CodeScale(name, codes, bool(record["of_classes"]))
        else:
            scale = GradeScale(name, record["breaks"], record["colours"])
            scale = scale.with_cutoff(record.get("cutoff"))
            is_rising = all(low < high for low, high in pairwise(scale.breaks))
            if not is_rising or len(scale.colours) != len(scale.breaks) + 1:
                return None
        are_colours = all(re.fullmatch("#[0-9a-f]{6}", colour) for colour in scale.palette)
    except (KeyError, TypeError, ValueError):
        return None
    return scale if are_colours else None
