"""Where a report's figures come from: the layer's history, as warnings and an appendix."""

from __future__ import annotations

import datetime
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...engine.core.messages import tr
from ...study.history import Step, block_lineage
from .page import Page


class ParameterWording(NamedTuple):
    """How a dialog shows a parameter. Only a choice has `options`."""

    label: str
    options: Sequence[str] = ()
    default: Any = None


class AlgorithmWording(NamedTuple):
    """How a dialog shows an algorithm, in the user's language. A history has only the names."""

    title: str
    parameters: Mapping[str, ParameterWording]


@dataclass(frozen=True)
class Provenance:
    """The layer that a report is about, and the steps that made it."""

    layer: str
    crs: str
    restriction: str
    """In words, the selection or filter that leaves some of the layer's rows out."""
    steps: Sequence[Step]
    wordings: Mapping[str, AlgorithmWording]
    """By the algorithm's id. One that is not installed is shown by its id."""
    warnings: Sequence[str]
    """Those of the run that makes the report."""
    version: str

    def lineage(self) -> Iterator[Step]:
        """The steps that the blocks themselves went through, from the last to the first."""
        return block_lineage(self.steps)

    @property
    def is_whole(self) -> bool:
        """Whether the history goes back to the step that made the blocks."""
        steps = list(self.lineage())
        return bool(steps) and "BLOCKS" not in steps[-1].inputs

    def every_warning(self) -> list[str]:
        """Each warning once: this run's, then the earlier ones, headed by their steps' titles."""
        raised_by: dict[str, list[str]] = defaultdict(list)
        for step in self.steps:
            for warning in step.warnings:
                raised_by[warning].append(self._wording(step).title)
        earlier = [
            f"{', '.join(dict.fromkeys(titles))}. {warning}"
            for warning, titles in raised_by.items()
            if warning not in self.warnings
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
            wording = self._wording(step)
            page.subsection(f"{number}. {wording.title}")
            if step.time:
                when = step.time.replace("T", " ").replace("+00:00", " UTC")
                run = (tr("Run"), f"{when}, OreKrige {step.version}")
                page.facts([run, *settings_of(step, wording)])
            page.bullets(step.notes)
        return page.html(self.footer())

    def footer(self) -> str:
        """The last line of a page: what made it, when, and from which layer."""
        return tr(
            "Made by OreKrige {version} on {date}, from the layer '{layer}'.",
            version=self.version,
            date=datetime.date.today().isoformat(),
            layer=self.layer,
        )

    def _wording(self, step: Step) -> AlgorithmWording:
        plain = AlgorithmWording(step.algorithm or tr("Note in the layer's history"), {})
        return self.wordings.get(step.algorithm, plain)


def settings_of(step: Step, wording: AlgorithmWording) -> Iterator[tuple[str, str]]:
    """The label and the value of each parameter, except switches and caps that were left off."""
    for name, value in step.parameters.items():
        label, options, default = wording.parameters.get(name, ParameterWording(name))
        if value == default and value in (0, False):
            continue
        if layers := step.layers(name):
            value = layers
        elif str(value).isdigit() and options and int(value) < len(options):
            value = options[int(value)]
        yield label, _as_text(value)


def _as_text(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(_as_text(item) for item in value if item not in (None, ""))
    if isinstance(value, bool):
        return tr("Yes") if value else tr("No")
    return f"{value:.10g}" if isinstance(value, float) else str(value)
