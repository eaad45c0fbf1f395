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
    """Sets the language, and its mark between thousands. The decimal mark is always a point."""
    global _translate, _thousands
    _translate = translate
    _thousands = thousands


def grouped(number: object, form: str = ",") -> str:
    """Formats a number, with the language's mark between thousands where `form` has a comma."""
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
    """Translates a template now, and fills in its arguments."""
    return str(Message(template, **arguments))


def listing(items: Iterable[object], most: int = 8) -> str:
    """The first few items, and how many more there are."""
    every = [str(item) for item in items]
    shown = ", ".join(every[:most])
    if len(every) <= most:
        return shown
    return tr("{shown} and {count:,} more", shown=shown, count=len(every) - most)


def place(coordinates: Iterable[float]) -> str:
    """A point as text, such as (100, 250.5, 30)."""
    return "(" + ", ".join(f"{round(float(value), 3):.12g}" for value in coordinates) + ")"


def extent(low: Iterable[float], high: Iterable[float]) -> str:
    """A box as text, from its lowest corner to its highest."""
    return tr("{low} to {high}", low=place(low), high=place(high))


def _to_logging(message: Message, warning: bool) -> None:
    logging.getLogger("orekrige").log(logging.WARNING if warning else logging.INFO, "%s", message)


class Log:
    """Where the engine says what it merged, repaired, assumed or left out.

    Each line goes to `listener`, with whether it is a warning. By default that passes it to
    Python's `orekrige` logger. The lists `notes` and `warnings` keep every line.
    """

    def __init__(self, listener: Callable[[Message, bool], None] = _to_logging) -> None:
        self._listener = listener
        self.notes: list[Message] = []
        self.warnings: list[Message] = []
        self._lines: list[tuple[Message, bool]] = []

    @classmethod
    def silent(cls) -> Log:
        """A log that keeps its lines, and shows none."""
        return cls(lambda message, warning: None)

    def info(self, template: str, /, **arguments: object) -> None:
        self.add(Message(template, **arguments), False)

    def warn(self, template: str, /, **arguments: object) -> None:
        self.add(Message(template, **arguments), True)

    def add(self, message: Message, warning: bool) -> None:
        (self.warnings if warning else self.notes).append(message)
        self._lines.append((message, warning))
        self._listener(message, warning)

    def repeat(self, other: Log) -> None:
        """Adds every line of another log, in order."""
        for message, warning in other._lines:
            self.add(message, warning)

    def about(self, subject: object) -> Log:
        """A log that passes its lines to this one, headed by the name of a layer or field."""
        return Log(lambda message, warning: self.add(headed(subject, message), warning))


def headed(subject: object, message: Message) -> Message:
    """The message with the name of a layer, file or field in front."""
    return Message("{subject}: {message}", subject=subject, message=message)
