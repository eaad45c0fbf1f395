"""The ways in which a plan can estimate one grade in one domain."""

from __future__ import annotations

from enum import Enum
from typing import NamedTuple

from ..core.errors import InputError
from ..core.messages import Message, listing
from ..core.names import name_key


class Method(Enum):
    """An estimator that a plan may choose. Plans store the values, so they must not change."""

    ORDINARY_KRIGING = "ok"
    SIMPLE_KRIGING = "sk"
    INVERSE_DISTANCE = "idw"
    NEAREST_NEIGHBOUR = "nn"
    NOT_ESTIMATED = "none"

    @property
    def title(self) -> Message:
        return _TITLES[self]

    @classmethod
    def parse(cls, text: str) -> Method:
        """The method that a user typed. One that is not known is refused."""
        try:
            return cls(name_key(text))
        except ValueError:
            raise InputError(
                "'{text}' is not an estimator. Type one of: {known}.",
                text=text,
                known=listing(method.value for method in cls),
            ) from None


_TITLES = {
    Method.ORDINARY_KRIGING: Message("Ordinary kriging"),
    Method.SIMPLE_KRIGING: Message("Simple kriging"),
    Method.INVERSE_DISTANCE: Message("Inverse distance"),
    Method.NEAREST_NEIGHBOUR: Message("Nearest neighbour"),
    Method.NOT_ESTIMATED: Message("Not estimated"),
}


class CellMethod(NamedTuple):
    """How one grade is estimated in one domain."""

    method: Method = Method.ORDINARY_KRIGING
    power: float = 2.0
    """Of inverse distance."""
    mean: float | None = None
    """Of simple kriging. With none, it is the samples' declustered mean."""
