"""Text for users: a literal template plus arguments, translated when it is shown.

The first argument of `tr`, `Message`, an error, `Log.info` and `Log.warn` is always a literal.
That marks it for translation.
"""

from __future__ import annotations

import logging
import string
from collections.abc import Callable, Iterable

_translate: Callable[[str], str] = str
_thousands = ","


def set_translator(translate: Callable[[str], str], thousands: str = ",") -> None:
    """`thousands` is the mark between them. The decimal mark is always a point."""
    global _translate, _thousands
    _translate, _thousands = translate, thousands


def grouped(number: object, form: str = ",") -> str:
    """A number in a format that has a comma, with the language's mark for it."""
    return format(number, form).replace(",", _thousands)


class _Formatter(string.Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        return grouped(value, format_spec) if "," in format_spec else format(value, format_spec)


class Message:
    """A template and its arguments. It can be made at import, before a language is chosen."""

    def __init__(self, template: str, /, **arguments: object) -> None:
        self.template = template
        self.arguments = arguments

    def __str__(self) -> str:
        text = _translate(self.template)
        return _Formatter().vformat(text, (), self.arguments) if "{" in text else text

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"


def tr(template: str, /, **arguments: object) -> str:
    return str(Message(template, **arguments))


def listing(items: Iterable[object], most: int = 8) -> str:
    """The first few items, and how many more there are."""
    every = [str(item) for item in items]
    shown = ", ".join(every[:most])
    if len(every) <= most:
        return shown
    return tr("{shown} and {count:,} more", shown=shown, count=len(every) - most)


def place(coordinates: Iterable[float]) -> str:
    return "(" + ", ".join(f"{round(float(value), 3):.12g}" for value in coordinates) + ")"


def extent(low: Iterable[float], high: Iterable[float]) -> str:
    return tr("{low} to {high}", low=place(low), high=place(high))


def _to_logging(message: Message, warning: bool) -> None:
    logging.getLogger("orekrige").log(logging.WARNING if warning else logging.INFO, "%s", message)


class Log:
    """Where the engine says what it merged, repaired, assumed or left out.

    By default that goes to Python's `orekrige` logger. `notes` and `warnings` keep it all.
    """

    def __init__(self, listener: Callable[[Message, bool], None] = _to_logging) -> None:
        self._listener = listener
        self.notes: list[Message] = []
        self.warnings: list[Message] = []

    @classmethod
    def silent(cls) -> Log:
        return cls(lambda message, warning: None)

    def info(self, template: str, /, **arguments: object) -> None:
        self.add(Message(template, **arguments), False)

    def warn(self, template: str, /, **arguments: object) -> None:
        self.add(Message(template, **arguments), True)

    def add(self, message: Message, warning: bool) -> None:
        (self.warnings if warning else self.notes).append(message)
        self._listener(message, warning)

    def about(self, subject: object) -> Log:
        """A log that passes its lines to this one, headed by the name of a layer or field."""
        return Log(lambda message, warning: self.add(headed(subject, message), warning))


def headed(subject: object, message: Message) -> Message:
    return Message("{subject}: {message}", subject=subject, message=message)
