"""The editor for one given grade in one given domain, as a study's grid opens it."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from qgis.PyQt.QtWidgets import QWidget

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.core.names import name_key
from ...engine.covariance.variogram_model import Variogram, subject
from ...layers.read.sources import Source
from . import work
from .dock import VariogramEditor
from .draft import Draft
from .session import Subject
from .work import SampleFields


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
        self.storage.hide()
        if model and model.reach():
            self.session.drafts[self._subject()] = Draft(model)

    def _subject(self) -> Subject:
        grade = self._grade
        return Subject(grade.source.name, grade.columns.domain, grade.columns.grade, grade.domain)

    def _read(self) -> None:
        self.session.read(lambda log: {self._grade.domain: self._grade.read(log)}, self._choose)

    def _choose(self) -> None:
        self.session.choose(
            self._subject(), self._grade.columns.grade, self.controls.chosen_measure
        )

    def _follow_project(self) -> None:
        """Its samples are given."""
