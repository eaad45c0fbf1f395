"""Reads a catalogue of translations in Qt Linguist's format, with no need to compile it."""

from __future__ import annotations

from ..formats.xml_stream import parse_xml


def read_catalogue(data: bytes) -> dict[str, str]:
    """Each English text with its translation. Qt gives a `type` to those that are unfinished."""
    translations = {}
    source = ""

    def element_ended(path: list[str], attributes: dict[str, str], text: str) -> None:
        nonlocal source
        if path[-1] == "source":
            source = text
        elif path[-1] == "translation" and text and "type" not in attributes:
            translations[source] = text

    parse_xml(data.replace(b"<!DOCTYPE TS>", b""), element_ended)
    return translations
