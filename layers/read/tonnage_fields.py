"""The fields that a tonnage leaves in a block layer, and how they are found again by name."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...study.field_roles import SHAPEFILE_NAME

FRACTION = "fraction"
VOLUME = "volume"
TONNES = "tonnes"
DENSITY_USED = "t_per_m3"
WEIGHED_BY = "weigh_by"
"""Holds the name of the density field, if the tonnage took one."""
ASSUMED = "(assumed)"
"""What that field holds instead, if the tonnage was given a density that nobody measured."""
_STEMS = (WEIGHED_BY, DENSITY_USED, FRACTION, VOLUME, TONNES)
"""In the order in which a tonnage writes them."""


@dataclass
class Amounts:
    """The fields of one tonnage that a layer still has, by their stems.

    A stem is a field's name without its suffix: `fraction` for `fraction_pit`.
    """

    fields: dict[str, str] = field(default_factory=dict)

    def get(self, stem: str) -> str | None:
        return self.fields.get(stem)

    def has(self, *stems: str) -> bool:
        return all(stem in self.fields for stem in stems)

    @property
    def names(self) -> list[str]:
        return list(self.fields.values())

    @property
    def title(self) -> str:
        """The field that a message calls them by."""
        return self.get(FRACTION) or self.get(VOLUME) or self.names[0]

    @property
    def is_a_tonnage(self) -> bool:
        """Whether a tonnage wrote them. A lone `volume` or `fraction_oxide` may be anyone's."""
        fraction = self.get(FRACTION) or ""
        return bool(
            self.get(DENSITY_USED)
            or set(self.fields) == {WEIGHED_BY}
            or fraction.casefold() == FRACTION
            or (fraction and len(self.fields) > 1)
        )


def find_amounts(names: Sequence[str]) -> list[Amounts]:
    """Groups a layer's fields by their suffixes, which a shapefile may have cut and numbered."""
    stems = {name: stem for name in names if (stem := _stem(name))}
    has_several = len(set(stems.values())) < len(stems)
    groups: list[Amounts] = []
    for name, stem in stems.items():
        # Where names may be cut alike, only the order of the fields tells two tonnages apart.
        by_order = has_several and len(name) == SHAPEFILE_NAME
        later_stems = set(_STEMS[_STEMS.index(stem) :] if by_order else [stem])
        unfinished = [group for group in reversed(groups) if later_stems.isdisjoint(group.fields)]
        alike = [
            group
            for group in unfinished
            if all(_may_match(stem, name, *other) for other in group.fields.items())
        ]
        exact = [
            group
            for group in alike
            if _suffix(stem, name) in {_suffix(*other) for other in group.fields.items()}
        ]
        if alike:
            (exact or alike)[0].fields[stem] = name
        else:
            groups.append(Amounts({stem: name}))
    return [group for group in groups if set(group.fields) != {WEIGHED_BY} or len(groups) == 1]


def with_stem(names: Sequence[str], stem: str) -> list[str]:
    """The fields that are this word, with or without a suffix."""
    return [name for name in names if re.fullmatch(rf"{stem}(?:_.*)?", name, re.I)]


def with_same_suffix(names: Sequence[str], name: str, stem: str) -> str | None:
    """The field with this stem and the suffix of `name`. A shapefile may have cut either."""
    its_stem = name.partition("_")[0]
    alike = [other for other in with_stem(names, stem) if _may_match(its_stem, name, stem, other)]
    exact = [other for other in alike if _suffix(stem, other) == _suffix(its_stem, name)]
    return next(iter(exact or alike), None)


def _stem(name: str) -> str | None:
    return next((stem for stem in _STEMS if with_stem([name], stem)), None)


def _suffix(stem: str, name: str) -> str:
    return name[len(stem) :].casefold()


def _may_match(stem: str, name: str, other_stem: str, other_name: str) -> bool:
    """Whether two fields may have had one suffix before a shapefile cut them."""
    start, cut = _known_suffix(stem, name)
    other_start, other_cut = _known_suffix(other_stem, other_name)
    if not (_suffix(stem, name) and _suffix(other_stem, other_name)):
        return _suffix(stem, name) == _suffix(other_stem, other_name)
    return (
        start == other_start
        or (cut and other_start.startswith(start))
        or (other_cut and start.startswith(other_start))
    )


def _known_suffix(stem: str, name: str) -> tuple[str, bool]:
    """The part of a suffix that a shapefile would have left as it was, and whether more may be."""
    if len(name) != SHAPEFILE_NAME:
        return _suffix(stem, name), False
    return re.sub(r"_\d$|\d\d$", "", _suffix(stem, name)), True
