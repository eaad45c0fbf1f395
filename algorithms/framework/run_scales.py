"""Brings colour scales into a run, and leaves the new ones in the project and in the history."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from qgis.core import QgsProcessingContext
from qgis.PyQt.QtCore import QThread

from ...layers.read.sources import Source
from ...layers.styles.stored_scales import read_scales, write_scales
from ...reports.common.colour_scale import Scale
from ...reports.common.scales import Scales, from_records
from ...study.history import SCALES, read_steps

_LENT: ContextVar[Scales | None] = ContextVar("scales", default=None)


def captured_scales(context: QgsProcessingContext) -> Scales:
    """The scales that a run starts with: those of the run that called it, or of the project."""
    if (callers := _LENT.get()) is not None:
        return callers
    project = context.project()
    return Scales() if project is None else read_scales(project)


@contextmanager
def lent(scales: Scales) -> Iterator[None]:
    """Has the algorithms that a run calls, such as the steps of a study, use its scales."""
    token = _LENT.set(scales)
    try:
        yield
    finally:
        _LENT.reset(token)


def inherited_scales(sources: Iterable[Source]) -> Iterator[Scale]:
    """The scales that the inputs, and the layers that they came from, were made with."""
    for source in sources:
        for step in reversed(read_steps(source.history)):
            yield from from_records(step.facts.get(SCALES))


def keep_scales(context: QgsProcessingContext, scales: Scales) -> None:
    """Gives the project the scales that it lacks. Only its own thread may change a project."""
    project = context.project()
    if project is not None and project.thread() == QThread.currentThread():
        kept = read_scales(project)
        for scale in scales:
            kept.share(scale)
        write_scales(project, kept)
