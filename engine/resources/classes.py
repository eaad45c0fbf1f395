"""Resource classes, the rules that give them, and those that a reporting code adds up."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from itertools import combinations

from ..core.messages import Message

Rules = Sequence[Mapping[str, float]]
"""For measured, indicated and inferred in turn, the limit on each measure, such as `spacing`."""
MINIMA = ("holes", "slope")
"""The measures that a block must have at least so much of. Every other limit is a maximum."""


class ResourceClass(IntEnum):
    """The confidence in a block's estimate, from the highest down.

    A table's `class` column holds the name in lower case.
    """

    MEASURED = 0
    INDICATED = 1
    INFERRED = 2
    UNCLASSIFIED = 3

    @property
    def title(self) -> Message:
        """Its name on a page, in the user's language."""
        return _TITLES[self]

    @classmethod
    def in_code(cls, code: str) -> ResourceClass | None:
        """The class that a usual English or Spanish word stands for, or 1, 2 or 3. Else None."""
        word = code.strip().casefold()
        return next((kind for kind in cls if re.fullmatch(_WORDS[kind], word)), None)


_TITLES = (Message("Measured"), Message("Indicated"), Message("Inferred"), Message("Unclassified"))
_WORDS = (
    r"measured|meas?|mes|medid[oa]s?|med|1",
    r"indicated|ind|indic|indicad[oa]s?|2",
    r"inferred|inf|infer|inferid[oa]s?|3",
    r"|unclassified|unclass|sin clasificar",
)
CLASSIFIED = (ResourceClass.MEASURED, ResourceClass.INDICATED, ResourceClass.INFERRED)


class ReportingCode(IntEnum):
    """The code that a statement follows. Under NI 43-101, inferred is not added to the others."""

    JORC = 0
    NI_43_101 = 1

    @property
    def counted(self) -> tuple[ResourceClass, ...]:
        """The classes that are in the total."""
        return CLASSIFIED if self is ReportingCode.JORC else CLASSIFIED[:2]


def lax_rules(rules: Rules) -> Iterator[tuple[ResourceClass, ResourceClass, str]]:
    """Each higher class, lower class and measure in which the higher class asks for less."""
    for high, low in combinations(CLASSIFIED, 2):
        for measure, limit in rules[low].items():
            high_limit = rules[high].get(measure)
            sign = -1 if measure in MINIMA else 1
            if rules[high] and (high_limit is None or sign * high_limit > sign * limit):
                yield high, low, measure
