"""Reads a step's own page back, so that the report can quote it and need not draw it again.

Only text, figures and pictures are taken. They go through `Page` again, so no markup is copied.
"""

from __future__ import annotations

import base64
import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from ..common.numbers import NOTHING
from ..common.page import Heading, Weight
from ..common.tables import Cell, Number, Table

_FIGURE = re.compile(r"([+\u2212-]?\d{1,3}(?:[,\s]?\d{3})*(?:\.\d+)?)\*?")
"""A number as any language's pages show it. A star refers to a note."""
_EMPTY_TAGS = ("meta", "img")
_WEIGHTS = {weight.value: weight for weight in Weight}


@dataclass
class Piece:
    """An element of a page. Its `kind` is its class if it is a `div`, and otherwise its tag."""

    kind: str
    attributes: dict[str, str | None] = field(default_factory=dict)
    text: str = ""
    """Its own text, without that of its `parts`."""
    parts: list[Piece] = field(default_factory=list)

    def every(self, *kinds: str) -> list[Piece]:
        """All the elements of these kinds within it, in order."""
        found = []
        for part in self.parts:
            found += [part] if part.kind in kinds else part.every(*kinds)
        return found

    def texts(self, *kinds: str) -> list[str]:
        return [part.text for part in self.every(*kinds)]

    def as_table(self, title: str) -> Table:
        """The table that it holds, with the figures as they were rounded for the page."""
        headings = [
            Heading(
                cell.text, "".join(cell.texts("small")).strip(), bool(cell.attributes.get("class"))
            )
            for cell in self.every("th")
        ]
        table = Table(title, headings)
        for row in self.every("tr")[1:]:
            weight = _WEIGHTS.get(row.attributes.get("class") or "", Weight.PLAIN)
            table.add(list(map(_cell, row.texts("td"), headings)), weight)
        return table

    def as_chart(self) -> tuple[bytes, str]:
        """The picture that it holds, and its description."""
        (image,) = self.every("img")
        encoded = (image.attributes.get("src") or "").partition(",")[2]
        return base64.b64decode(encoded), image.attributes.get("alt") or ""


class QuotedPage:
    """A page without its warnings and its appendix, which the report has once for all the steps."""

    def __init__(self, html: str) -> None:
        reader = _Reader()
        reader.feed(html)
        pieces = [piece for main in reader.root.every("main") for piece in main.parts]
        header = [part.text for piece in pieces[:1] for part in piece.parts]
        self.kind, self.title, self.subtitle = [*header, "", "", ""][:3]
        self.opening = Piece("section")
        """What stands before the first heading."""
        self.sections: list[Piece] = []
        """The `text` of each is its heading."""
        section = self.opening
        for piece in pieces[1:]:
            if piece.kind == "h2":
                section = Piece("section", text=piece.text)
                self.sections.append(section)
            else:
                section.parts.append(piece)
        last_two = [part.kind for section in self.sections[-2:] for part in section.parts[:1]]
        if last_two == ["ul", "dl"]:  # as `Provenance.finish` writes them
            del self.sections[-2:]

    def section(self, index: int) -> Piece:
        """One of its sections, or an empty one if it has too few."""
        is_there = -len(self.sections) <= index < len(self.sections)
        return self.sections[index] if is_there else Piece("section")


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.root = Piece("")
        self._open = [self.root]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = dict(attrs)
        piece = Piece((attributes.get("class") or tag) if tag == "div" else tag, attributes)
        self._open[-1].parts.append(piece)
        if tag not in _EMPTY_TAGS:
            self._open.append(piece)

    def handle_endtag(self, tag: str) -> None:
        if tag not in _EMPTY_TAGS and len(self._open) > 1:
            self._open.pop()

    def handle_data(self, data: str) -> None:
        self._open[-1].text += data


def _cell(text: str, heading: Heading) -> Cell:
    if heading.text and not heading.unit:  # a domain may be called 100, but a cutoff has a unit
        return text
    if figure := _FIGURE.fullmatch(text):
        digits = re.sub(r"[,\s]", "", figure[1]).replace("\N{MINUS SIGN}", "-")
        return Number(float(digits), text)
    return Number(None, text) if text in ("", NOTHING) else text
