"""A catalogue of translations, in Qt Linguist's format. It is read as it is, with no compiling."""

from __future__ import annotations

from ..formats.xml_stream import parse_xml


def read_catalogue(data: bytes) -> dict[str, str]:
    found, source = {}, ""

    def ended(path: list[str], attributes: dict[str, str], text: str) -> None:
        nonlocal source
        if path[-1] == "source":
            source = text
        elif path[-1] == "translation" and text and "type" not in attributes:
            found[source] = text

    parse_xml(data.replace(b"<!DOCTYPE TS>", b""), ended)
    return found
