"""Brings the catalogues in i18n/ up to date with the source. They open in Qt Linguist."""

from __future__ import annotations

import ast
from collections.abc import Iterator, Mapping
from pathlib import Path
from xml.sax.saxutils import escape

from .environment import ROOT

FOLDERS = ("plugin", "algorithms", "ui", "layers", "formats", "study", "reports", "engine")
MARKERS = {
    "tr",
    "Message",
    "info",
    "warn",
    "InputError",
    "OutputError",
    "OpenMeshError",
    "DependencyError",
    "ClusterError",
    "CancelledError",
}


def marked_calls(path: Path) -> Iterator[ast.Call]:
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if (
            isinstance(node, ast.Call)
            and getattr(node.func, "attr", getattr(node.func, "id", "")) in MARKERS
        ):
            yield node


def templates() -> dict[str, str]:
    """Each text that a user can see, with the first file that has it."""
    found: dict[str, str] = {}
    for path in (path for folder in FOLDERS for path in sorted((ROOT / folder).rglob("*.py"))):
        for call in sorted(marked_calls(path), key=lambda call: call.lineno):
            if isinstance(first := call.args[0], ast.Constant):
                found.setdefault(str(first.value), path.relative_to(ROOT).as_posix())
    return found


def write_catalogue(path: Path, known: Mapping[str, str]) -> int:
    """Returns how many texts are still to be translated."""
    texts, language = templates(), path.stem.partition("_")[2]
    lines = ['<?xml version="1.0" encoding="utf-8"?>', f'<TS version="2.1" language="{language}">']
    lines.append("<context><name>OreKrige</name>")
    for text, file in texts.items():
        state = "" if known.get(text) else ' type="unfinished"'
        lines += [
            f'<message><location filename="../{file}"/><source>{escape(text)}</source>',
            f"<translation{state}>{escape(known.get(text, ''))}</translation></message>",
        ]
    path.write_text("\n".join([*lines, "</context>", "</TS>", ""]), encoding="utf-8")
    return sum(not known.get(text) for text in texts)
