"""Reads a report as a browser would."""

from html.parser import HTMLParser
from pathlib import Path


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.text, self.tables, self.tags, self.sources, self._in_cell = "", [], set(), [], False
        self.prose = ""
        """A line for each piece of text, without the style sheet."""
        self.feed(Path(path).read_text(encoding="utf-8"))

    @property
    def charts(self):
        return sum(source.startswith("data:image/svg") for source in self.sources)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.sources += [value for name, value in attributes if name in ("src", "href")]
        if tag == "table":
            self.tables.append([])
        elif tag == "tr":
            self.tables[-1].append([])
        elif tag in ("td", "th"):
            self.tables[-1][-1].append("")
            self._in_cell = True

    def handle_endtag(self, tag):
        self._in_cell &= tag not in ("td", "th")

    def handle_data(self, data):
        self.text += data + " "
        self.prose += "" if self.lasttag == "style" else data + "\n"
        if self._in_cell:
            self.tables[-1][-1][-1] = f"{self.tables[-1][-1][-1]} {data}".strip()
