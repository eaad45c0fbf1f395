"""The editor for one given grade in one given domain, as a study's grid opens it."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from qgis.PyQt.QtWidgets import QWidget

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, tr
from ...engine.core.names import name_key
from ...engine.covariance.variogram_model import Variogram, subject
from ...layers.read.sources import Source
from . import work
from .controls import SampleFields
from .dock import VariogramEditor
from .draft import Draft


class CappedGrade(NamedTuple):
    """One grade of a layer of samples in one domain, and what it is to be capped at."""

    source: Source
    columns: SampleFields
    domain: str
    cap: float | None
    percentile: float | None

    def read(self, log: Log) -> engine.Samples:
        """Its samples, with their capped values."""
        domains = work.read_domains(self.source, self.columns, log)
        samples = {name_key(name): rows for name, rows in domains.items()}.get(
            name_key(self.domain)
        )
        if samples is None:
            name = subject(self.columns.grade, self.domain)
            raise InputError("No sample has a usable value of '{name}'.", name=name)
        (name,) = samples.values
        caps = {"": self.cap} if self.cap else {}
        capped, _ = engine.cap_grade(samples, name, caps, self.percentile, log=Log.silent())
        return replace(samples, values={self.columns.grade: capped})


class OneModelEditor(VariogramEditor):
    """The editor without its choice of samples or of a table. Its owner saves `draft.model`.

    It starts from `model`, or from a first guess if that is None.
    """

    def __init__(self, grade: CappedGrade, model: Variogram | None) -> None:
        self._grade = grade
        super().__init__()
        self.setTitleBarWidget(QWidget())
        self.controls.fix_samples()
        self._table_bar.hide()
        if model and model.reach():
            self._drafts[(*self._origin, *self._names)] = Draft(model)

    @property
    def _subset(self) -> tuple[str, str]:
        return self._grade.columns.grade, self._grade.domain

    @property
    def _origin(self) -> tuple[str, str]:
        return self._grade.source.name, self._grade.columns.domain

    def _read(self) -> None:
        def take(samples: engine.Samples) -> None:
            self._domains = {self._grade.domain: samples}
            self._choose()

        self._clear()
        self._say(tr("Reading the samples…"))
        self.background.start(lambda: self._grade.read(self._read_log), take)
