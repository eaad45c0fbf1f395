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
    "sink": "output layer",
    "vectorDestination": "output layer",
    "fileDestination": "output file",
    "enum": "choice",
    "boolean": "switch",
    "string": "text",
    "matrix": "table",
    "datetime": "date",
}


def reference() -> dict[str, str]:
    """The pages of `docs/algorithms`, by file name."""
    every = QgsApplication.processingRegistry().providerById("orekrige").algorithms()
    index = ["# Algorithms", "", "`python3 dev.py docs` writes these pages from the code.", ""]
    pages = {}
    for group, found in groupby(
        sorted(every, key=lambda a: (a.group(), a.displayName())), lambda a: a.group()
    ):
        members, title = list(found), group.partition(" ")[2]
        name, seen = f"{members[0].groupId()}.md", dict[str, str]()
        index.append(f"- [{title}]({name}): {', '.join(a.displayName() for a in members)}")
        pages[name] = "\n\n".join([f"# {title}", *(_entry(a, seen) for a in members)]) + "\n"
    return {"README.md": "\n".join(index) + "\n", **pages}


def _entry(algorithm: Any, seen: dict[str, str]) -> str:
    """A parameter that an earlier algorithm of the page has, word for word, is only named."""
    rows, shared = [], dict[str, list[str]]()
    for definition in algorithm.parameterDefinitions():
        if (row := _row(definition)) in seen:
            shared.setdefault(seen[row], []).append(f"`{definition.name()}`")
        else:
            rows.append(row)
            seen[row] = algorithm.displayName()
    rows += [
        f"| `{output.name()}` | result | {_cell(output.description())} |"
        for output in algorithm.outputDefinitions()
        if algorithm.parameterDefinition(output.name()) is None
    ]
    help_ = str(algorithm.explanation).replace("<", "&lt;")
    parts = [f"## {algorithm.displayName()}", f"`{algorithm.id()}`", help_]
    parts += ["\n".join(["| Name | Kind | Meaning |", "|---|---|---|", *rows])] * bool(rows)
    return "\n\n".join(
        parts + [f"As in *{title}*: {', '.join(names)}." for title, names in shared.items()]
    )


def _row(definition: Any) -> str:
    flags, default, kinds = (
        Qgis.ProcessingParameterFlag,
        definition.defaultValue(),
        [_KINDS.get(definition.type(), definition.type())],
    )
    kinds += ["optional"] * bool(definition.flags() & flags.Optional)
    kinds += ["advanced"] * bool(definition.flags() & flags.Advanced)
    meaning = [f"{definition.description()}.", html.unescape(definition.help())]
    if definition.type() == "enum":
        meaning.append(
            "; ".join(f"{k} = {own}" for k, own in enumerate(definition.options())) + "."
        )
    if default not in (None, "", "TEMPORARY_OUTPUT"):
        meaning.append(f"Default: {default}.")
    return (
        f"| `{definition.name()}` | {', '.join(kinds)} | {_cell(' '.join(filter(None, meaning)))} |"
    )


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
