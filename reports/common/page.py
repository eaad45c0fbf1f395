"""The page that every report is built on. Text is escaped, so it never becomes markup."""

from __future__ import annotations

import base64
from collections.abc import Iterable, Sequence
from enum import Enum
from html import escape
from itertools import repeat
from pathlib import Path
from typing import NamedTuple


class Heading(NamedTuple):
    """A column's title and unit. A column of `text` is set to the left."""

    title: object
    unit: object = ""
    text: bool = False


class Weight(Enum):
    """How strongly a row of a table is set. Each value is a class in `style.css`."""

    PLAIN = ""
    SUBTOTAL = "subtotal"
    TOTAL = "total"
    ASIDE = "aside"


Row = tuple[Sequence[object], Weight]


def _tag(name: str, text: object, kind: str = "") -> str:
    attribute = f" class={kind!r}" if kind else ""
    return f"<{name}{attribute}>{escape(str(text))}</{name}>"


def with_notice(html: str, text: object) -> str:
    """A finished page with a notice above its header."""
    return html.replace("<header>", f"<div class='notice'>{_tag('h3', text)}</div><header>", 1)


class Page:
    """One HTML file that needs no other, built from the top down.

    Its header has the `kind` of report in small type, then the `title` and the `subtitle`.
    """

    def __init__(self, kind: object, title: object, subtitle: object) -> None:
        self._title = f"{title}: {kind}"
        self._parts = [
            f"<header>{_tag('p', kind, 'kind')}{_tag('h1', title)}{_tag('p', subtitle)}</header>"
        ]

    def section(self, title: object) -> None:
        self._parts.append(_tag("h2", title))

    def subsection(self, title: object) -> None:
        self._parts.append(_tag("h3", title))

    def paragraph(self, text: object) -> None:
        self._parts.append(_tag("p", text))

    def notice(self, text: object, points: Iterable[object] = ()) -> None:
        """A box that stands out, with any points listed in it."""
        self._parts.append(f"<div class='notice'>{_tag('p', text)}")
        self.bullets(points)
        self._parts.append("</div>")

    def figures(self, pairs: Iterable[tuple[object, object]]) -> None:
        """The headline numbers, each with its caption."""
        tiles = (
            f"<div>{_tag('b', value)}{_tag('span', caption)}</div>" for value, caption in pairs
        )
        self._wrap("<div class='figures'>", tiles, "</div>")

    def notes(self, lines: Iterable[object]) -> None:
        """Adds a numbered list."""
        self._wrap("<ol>", (_tag("li", line) for line in lines), "</ol>")

    def bullets(self, lines: Iterable[object]) -> None:
        self._wrap("<ul>", (_tag("li", line) for line in lines), "</ul>")

    def facts(self, pairs: Iterable[tuple[object, object]]) -> None:
        """Adds a list of names and their values."""
        self._wrap("<dl>", (_tag("dt", name) + _tag("dd", value) for name, value in pairs), "</dl>")

    def table(self, headings: Sequence[Heading], rows: Iterable[Row]) -> None:
        sides = ["text" if heading.text else "" for heading in headings]
        head = ""
        for heading, side in zip(headings, sides, strict=True):
            unit = _tag("small", heading.unit or "\N{NO-BREAK SPACE}")
            head += f"<th class='{side}'>{escape(str(heading.title))}{unit}</th>"
        body = []
        for cells, weight in rows:
            row = "".join(map(_tag, repeat("td"), cells, sides))
            body.append(f"<tr class='{weight.value}'>{row}</tr>")
        start = f"<div class='scroll'><table><thead><tr>{head}</tr></thead><tbody>"
        self._wrap(start, body, "</tbody></table></div>")

    def chart(self, svg: bytes, description: object) -> None:
        source = "data:image/svg+xml;base64," + base64.b64encode(svg).decode()
        self._parts.append(
            f'<figure><img alt="{escape(str(description))}" src="{source}"></figure>'
        )

    def signature(self, captions: Iterable[object]) -> None:
        """Adds a line to sign on for each caption."""
        self._wrap(
            "<div class='signature'>", (_tag("p", caption) for caption in captions), "</div>"
        )

    def html(self, footer: object, *more_styles: str) -> str:
        """The whole file. `more_styles` name style sheets that lie beside `style.css`."""
        sheets = map(Path(__file__).with_name, ("style.css", *more_styles))
        style = "".join(sheet.read_text(encoding="utf-8") for sheet in sheets)
        return "\n".join(
            [
                "<!DOCTYPE html>\n<html><head><meta charset='utf-8'>",
                "<meta name='viewport' content='width=device-width, initial-scale=1'>",
                f"{_tag('title', self._title)}\n<style>\n{style}</style></head><body><main>",
                *self._parts,
                f"{_tag('footer', footer)}</main></body></html>\n",
            ]
        )

    def _wrap(self, start: str, items: Iterable[str], end: str) -> None:
        """Adds items between two tags, or nothing if there are none."""
        if inner := list(items):
            self._parts += [start, *inner, end]
