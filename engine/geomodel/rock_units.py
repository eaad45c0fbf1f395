"""The units of a geological model: their names, kinds and order of age."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from ..core.arrays import labels
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..core.names import Names, name_key, without_accents


class UnitKind(Enum):
    """How a unit meets the units that are older."""

    DEPOSIT = "deposit"
    """It lies on them, and its base has the shape of the beds next to it."""
    EROSION = "erosion"
    """Its base cuts them, and has a shape of its own."""
    INTRUSION = "intrusion"
    """It has an inside, of any shape."""
    VEIN = "vein"
    """It replaces what lies between two walls."""

    @property
    def is_bed(self) -> bool:
        return self in (UnitKind.DEPOSIT, UnitKind.EROSION)


_OTHER_WORDS = {"deposito": "deposit", "veta": "vein"}


class RockUnit(NamedTuple):
    """One row of the table of units, which runs from the youngest to the oldest.

    `name` is a logged code or the name of a group of codes. `kind` is a `UnitKind`.
    """

    name: str
    kind: UnitKind

    @classmethod
    def typed(cls, name: str, kind: str) -> RockUnit:
        """From two cells of text, in any letter case."""
        word = without_accents(name_key(kind))
        word = _OTHER_WORDS.get(word, word)
        if not name.strip() or word not in [known.value for known in UnitKind]:
            raise InputError(
                "Each row of units needs a code and then a kind, which is deposit, erosion, "
                "intrusion or vein. One row has '{name}' and '{kind}'.",
                name=name,
                kind=kind,
            )
        return cls(name.strip(), UnitKind(word))


def unit_places(names: Sequence[str], asked: Sequence[str]) -> list[int]:
    """The place in `names` of each name that was asked for, however it is spelt."""
    known = Names(names)
    found = known.find(labels(asked))
    if (found < 0).any():
        raise InputError(
            "'{name}' is not one of the units, which are {names}.",
            name=asked[int(found.argmin())],
            names=listing(names, 20),
        )
    return [names.index(known.names[place]) for place in found]


def matched_units(
    units: Sequence[RockUnit], logged: Sequence[str], host: str | None, log: Log
) -> list[RockUnit]:
    """The table in the logs' own spelling, with a row for every name that is logged and no other.

    `host` is the name of any unlisted core, which is the oldest unit unless the table places it.
    """
    known = Names(logged)
    places = known.find(labels(unit.name for unit in units)).tolist()
    matched = [
        RockUnit(known.names[place], unit.kind)
        for unit, place in zip(units, places, strict=True)
        if place >= 0
    ]
    names = [unit.name for unit in matched]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise InputError("'{name}' has more than one row among the units.", name=repeated[0])
    absent = [unit.name for unit, place in zip(units, places, strict=True) if place < 0]
    omitted = [name for name in known.names if name not in names]
    needs_host = not absent and not any(unit.kind.is_bed for unit in matched)
    if matched and len(omitted) == 1 and (omitted[0] == host or needs_host):
        log.info("'{name}' is taken as the oldest unit.", name=omitted[0])
        matched.append(RockUnit(omitted[0], UnitKind.DEPOSIT))
    elif omitted:
        raise InputError(
            "These codes are logged, but are not among the units: {names}. Give each one a row, "
            "put it in a group, or list it under 'Codes to ignore'.",
            names=listing([name for name in omitted if name != host] or omitted, 20),
        )
    if absent:
        log.warn("These units are in no log, and are left out: {names}.", names=listing(absent))
    return matched
