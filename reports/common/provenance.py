"""Where a report's figures come from: the layer's history, as warnings and an appendix."""

from __future__ import annotations

import datetime
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...engine.core.messages import tr
from ...study.history import step_key
from .page import Page

Definition = tuple[str, Sequence[str], Any]
"""A parameter's label, its options if it is a choice, and its default."""


@dataclass
class Step:
    algorithm: str
    time: str
    version: str
    parameters: dict[str, Any]
    inputs: dict[str, Any]
    warnings: list[str]
    notes: list[str]
    key: str = ""
    facts: Mapping[str, Any] = field(default_factory=dict)
    title: str = ""
    definitions: Mapping[str, Definition] = field(default_factory=dict)

    def describe(self, title: str, definitions: Mapping[str, Definition]) -> None:
        self.title, self.definitions = title, definitions

    def layers(self, parameter: str) -> list[str]:
        """The names of the layers that a parameter was given."""
        given = [v for key, v in self.inputs.items() if key.partition("[")[0] == parameter]
        return [
            f"{v['name']} ({v['filter']})" if v.get("filter") else str(v["name"]) for v in given
        ]

    def settings(self) -> list[tuple[str, str]]:
        """Each parameter by its label. Switches and caps that were left off say nothing."""
        shown = []
        for name, value in self.parameters.items():
            label, options, default = self.definitions.get(name, (name, (), None))
            if value == default and value in (0, False):
                continue
            if layers := self.layers(name):
                value = layers
            elif options and str(value).isdigit() and int(value) < len(options):
                value = options[int(value)]
            shown.append((label, _text(value)))
        return shown


def _text(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(_text(item) for item in value if item not in (None, ""))
    if isinstance(value, bool):
        return tr("Yes") if value else tr("No")
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def read_steps(history: Iterable[str]) -> list[Step]:
    """Lines that a person or another program wrote are steps with only a note."""
    steps = []
    for line in history:
        try:
            e = json.loads(line)
            inputs = {key: {**value, "name": value["name"]} for key, value in e["inputs"].items()}
            steps.append(
                Step(
                    str(e["algorithm"]),
                    str(e["time"]),
                    str(e["version"]),
                    dict(e["parameters"]),
                    inputs,
                    list(e["warnings"]),
                    list(e["notes"]),
                    step_key(line),
                    dict(e.get("facts", {})),
                )
            )
        except (ValueError, KeyError, TypeError, AttributeError):
            steps.append(
                Step("", "", "", {}, {}, [], [line], "", title=tr("Note in the layer's history"))
            )
    return steps


@dataclass(frozen=True)
class Provenance:
    layer: str
    crs: str
    restriction: str
    steps: Sequence[Step]
    warnings: Sequence[str]
    """Those of the run that makes the report."""
    version: str

    def lineage(self) -> Iterator[Step]:
        """The steps that the blocks themselves went through, from the last.

        Others made their inputs.
        """
        by_key = {step.key: step for step in self.steps if step.key}
        step = next(reversed(by_key.values()), None)
        while step:
            yield step
            step = by_key.pop(str(step.inputs.get("BLOCKS", {}).get("step")), None)

    @property
    def is_whole(self) -> bool:
        """Whether the history goes back to the step that made the blocks."""
        steps = list(self.lineage())
        return bool(steps) and "BLOCKS" not in steps[-1].inputs

    def every_warning(self) -> list[str]:
        """Each once, after the steps that raised it."""
        raised_by: dict[str, dict[str, None]] = {}
        for step in self.steps:
            for line in step.warnings:
                raised_by.setdefault(line, {})[step.title or step.algorithm] = None
        earlier = [
            f"{', '.join(titles)}. {line}"
            for line, titles in raised_by.items()
            if line not in self.warnings
        ]
        return [*dict.fromkeys(self.warnings), *earlier]

    def finish(self, page: Page) -> str:
        """Adds the warnings and the appendix, and gives the page's HTML."""
        page.section(tr("Warnings"))
        page.bullets(self.every_warning() or [tr("None was recorded.")])
        page.section(tr("Appendix: how the layer was made"))
        page.facts([(tr("Layer"), self.layer), (tr("CRS"), self.crs or tr("None"))])
        if not self.steps:
            page.notice(
                tr(
                    "The layer has no history, so its parameters and earlier warnings "
                    "are not known. QGIS's own tools drop history."
                )
            )
        for number, step in enumerate(self.steps, 1):
            page.subsection(f"{number}. {step.title or step.algorithm}")
            if step.time:
                when = step.time.replace("T", " ").replace("+00:00", " UTC")
                page.facts([(tr("Run"), f"{when}, OreKrige {step.version}"), *step.settings()])
            page.bullets(step.notes)
        today = datetime.date.today().isoformat()
        return page.html(
            tr(
                "Made by OreKrige {version} on {date}, from the layer '{layer}'.",
                version=self.version,
                date=today,
                layer=self.layer,
            )
        )
