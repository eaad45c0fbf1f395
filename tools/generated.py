"""Writes the files that are made from the code. Tests hold them to be current."""

from __future__ import annotations

import html
from itertools import groupby
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsProcessingModelAlgorithm

from ..plugin.catalogue import read_catalogue
from ..plugin.language import use_language
from ..plugin.ready_models import MODELS
from .environment import ROOT
from .headless import started
from .translations import write_catalogue

_KINDS = {
    "source": "layer",
    "multilayer": "layers",
    "sink": "layer",
    "vectorDestination": "layer",
    "fileDestination": "file",
    "enum": "choice",
    "boolean": "tick box",
    "string": "text",
    "matrix": "table",
    "datetime": "date",
}


def reference() -> dict[str, str]:
    """The pages of `docs/algorithms`, by file name."""
    algorithms = QgsApplication.processingRegistry().providerById("orekrige").algorithms()
    algorithms.sort(key=lambda algorithm: (algorithm.group(), algorithm.displayName()))
    index = ["# Algorithms", "", "`python3 dev.py docs` writes these pages from the code.", ""]
    pages = {}
    for group, in_group in groupby(algorithms, lambda algorithm: algorithm.group()):
        members = list(in_group)
        title = group.partition(" ")[2]  # without its number
        file = f"{members[0].groupId()}.md"
        titles = ", ".join(algorithm.displayName() for algorithm in members)
        index.append(f"- [{title}]({file}): {titles}")
        pages[file] = "\n\n".join([f"# {title}", *map(_entry, members)]) + "\n"
    return {"README.md": "\n".join(index) + "\n", **pages}


def _entry(algorithm: Any) -> str:
    """One algorithm's help, and a table for each section of its dialog."""
    sections: dict[str, list[str]] = {"Inputs": [], "Advanced inputs": [], "Outputs": []}
    for definition in algorithm.parameterDefinitions():
        sections[_section(definition)].append(_row(definition))
    for output in algorithm.outputDefinitions():
        if algorithm.parameterDefinition(output.name()) is None:
            label = _cell(output.description())
            sections["Outputs"].append(f"| {label} | `{output.name()}` | returned value | |")
    explanation = str(algorithm.explanation).replace("<", "&lt;")
    parts = [f"## {algorithm.displayName()}", f"`{algorithm.id()}`", explanation]
    for heading, rows in sections.items():
        if rows:
            head = [f"| {heading} | Name in scripts | Kind | Notes |", "|---|---|---|---|"]
            parts.append("\n".join([*head, *rows]))
    return "\n\n".join(parts)


def _section(definition: Any) -> str:
    if definition.isDestination():
        return "Outputs"
    is_advanced = definition.flags() & Qgis.ProcessingParameterFlag.Advanced
    return "Advanced inputs" if is_advanced else "Inputs"


def _row(definition: Any) -> str:
    kind = _KINDS.get(definition.type(), definition.type())
    if definition.flags() & Qgis.ProcessingParameterFlag.Optional:
        kind += ", optional"
    notes = [html.unescape(definition.help())]
    if definition.type() == "enum":
        options = enumerate(definition.options())
        notes.append("; ".join(f"{position} = {option}" for position, option in options) + ".")
    default = definition.defaultValue()
    if isinstance(default, bool):
        notes.append("Default: ticked." if default else "Default: not ticked.")
    elif default not in (None, "", "TEMPORARY_OUTPUT"):
        notes.append(f"Default: {default}.")
    label = _cell(definition.description())
    return f"| {label} | `{definition.name()}` | {kind} | {_cell(' '.join(filter(None, notes)))} |"


def _cell(text: str) -> str:
    return text.replace("|", "\\|").replace("<", "&lt;").replace("\n", " ")


def main() -> None:
    with started():
        use_language("en")
        for folder in ("docs/algorithms", "models"):
            (ROOT / folder).mkdir(exist_ok=True)
        for name, page in reference().items():
            (ROOT / "docs" / "algorithms" / name).write_text(page, encoding="utf-8")
        for model in MODELS:
            model.fill(QgsProcessingModelAlgorithm()).toFile(
                str(ROOT / "models" / f"{model.key}.model3")
            )
    for catalogue in sorted((ROOT / "i18n").glob("*.ts")):
        left = write_catalogue(catalogue, read_catalogue(catalogue.read_bytes()))
        print(f"{catalogue.name}: {left} texts to translate")


if __name__ == "__main__":
    main()
