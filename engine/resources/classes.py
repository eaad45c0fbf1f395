"""Resource classes, and which of them a reporting code lets into the total."""

from __future__ import annotations

import re
from enum import IntEnum

from ..core.messages import Message


class ResourceClass(IntEnum):
    """The name, in lower case, is the `class` column."""

    MEASURED = 0
    INDICATED = 1
    INFERRED = 2
    UNCLASSIFIED = 3

    @property
    def title(self) -> Message:
        return _TITLES[self]

    @classmethod
    def in_code(cls, code: str) -> ResourceClass | None:
        """From the usual English and Spanish words, or the usual 1, 2 and 3."""
        word = code.strip().casefold()
        return next(
            (c for c, words in zip(cls, _WORDS, strict=True) if re.fullmatch(words, word)), None
        )


_TITLES = (Message("Measured"), Message("Indicated"), Message("Inferred"), Message("Unclassified"))
_WORDS = (
    r"measured|meas?|mes|medid[oa]s?|med|1",
    r"indicated|ind|indic|indicad[oa]s?|2",
    r"inferred|inf|infer|inferid[oa]s?|3",
    r"|unclassified|unclass|sin clasificar",
)


class ReportingCode(IntEnum):
    JORC = 0
    NI_43_101 = 1
    """Inferred resources may not be added to the others."""

    @property
    def counted(self) -> tuple[ResourceClass, ...]:
        return tuple(ResourceClass)[: 3 if self is ReportingCode.JORC else 2]
