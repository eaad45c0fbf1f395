"""Parses XML as a stream. A document type is refused, and so there are no entities."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from xml.parsers import expat

from ..engine.core.errors import InputError
from ..engine.core.tile_runner import checkpoint

_DEEPEST = 100


Ended = Callable[[list[str], dict[str, str], str], None]
"""Called as each element closes, with the names down to it, its attributes and its text."""
PIECE = 2**20


def parse_xml(data: bytes, ended: Ended) -> None:
    """Parses a document that is in memory."""
    parse_pieces((data[first : first + PIECE] for first in range(0, len(data), PIECE)), ended)


def parse_pieces(pieces: Iterable[bytes], ended: Ended) -> None:
    """Parses a document as its pieces come."""
    path: list[str] = []
    attributes: list[dict[str, str]] = []
    text: list[str] = []

    def start(name: str, element_attributes: dict[str, str]) -> None:
        if len(path) == _DEEPEST:
            raise InputError("Its elements are nested over {limit} deep.", limit=_DEEPEST)
        path.append(name.rpartition(":")[2])
        attributes.append(element_attributes)
        text.clear()

    def end(name: str) -> None:
        ended(path, attributes.pop(), "".join(text))
        path.pop()
        text.clear()

    def refuse(*_: object) -> None:
        raise InputError(
            "It declares a document type or entities, which are not read. Export it again."
        )

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = start
    parser.EndElementHandler = end

    parser.CharacterDataHandler = text.append
    try:
        for piece in pieces:
            checkpoint()
            parser.Parse(piece, False)
        parser.Parse(b"", True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        raise InputError("It is not valid XML, or is cut short ({reason}).", reason=error) from None
