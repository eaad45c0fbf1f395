"""The editor's state: the samples, a draft for each grade and domain, and the work on them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ... import engine
from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import Log, tr
from ...engine.covariance.variogram_model import Variogram, score_name, subject
from ...engine.variography import hand_edits
from ...engine.variography.axis_views import Lagging, views
from ...engine.variography.directions import VariogramMeasure
from ..background import Background
from . import work
from .draft import Draft
from .structures import Edit

Domains = dict[str, "engine.Samples"]


class Subject(NamedTuple):
    """What one draft is the model of."""

    layer: str
    domain_field: str
    variable: str
    """The grade, or its normal scores."""
    domain: str

    @classmethod
    def of(
        cls, layer: str, columns: work.SampleFields, domain: str, measure: VariogramMeasure | None
    ) -> Subject:
        is_scores = measure == VariogramMeasure.NORMAL_SCORES
        variable = score_name(columns.grade) if is_scores else columns.grade
        return cls(layer, columns.domain, variable, domain)

    @property
    def title(self) -> str:
        return str(subject(self.variable, self.domain))


class EditorSession(QObject):  # type: ignore[misc]
    """Reads, measures and fits in the background, and signals what there is to show.

    Each layer, grade and domain keeps a draft of its own, so that switching loses nothing.
    `lagging` gives the lags and the tolerances as they are now set.
    """

    model_changed = pyqtSignal()
    measured = pyqtSignal(object)
    """The `Views` of the experimental variograms, or None."""
    said = pyqtSignal(str)
    busy = pyqtSignal()

    def __init__(self, parent: QObject, lagging: Callable[[], Lagging]) -> None:
        super().__init__(parent)
        self._lagging = lagging
        self._background = Background(self)
        self._fitter = Background(self)
        for worker in (self._background, self._fitter):
            worker.busy.connect(self.busy)
            worker.failed.connect(self.say)
        self.domains: Domains = {}
        self.drafts: dict[Subject, Draft] = {}
        self.draft: Draft | None = None
        self.subject = Subject("", "", "", "")
        self.variable: engine.Variography | None = None
        self._viewed: object = None
        """The axes along which the plots were last measured."""
        self._radii = (1.0, 1.0, 1.0)
        """The ranges that automatic lags suit."""
        self._refused = False
        """Whether the status tells of a refused edit, which the next good one clears."""
        self._read_log = Log.silent()

    @property
    def working(self) -> bool:
        return self._background.working or self._fitter.working

    @property
    def unsaved(self) -> list[str]:
        """The titles of the drafts that have changes to save."""
        return [what.title for what, draft in self.drafts.items() if draft.unsaved]

    def shut(self) -> None:
        self._background.close()
        self._fitter.close()

    def stop(self) -> None:
        self._cancel()
        self.say(tr("Stopped."))

    def forget_samples(self) -> None:
        self.domains = {}
        self._clear()

    def read(self, reader: Callable[[Log], Domains], then: Callable[[], None]) -> None:
        """Reads the samples of each domain in the background."""
        log = Log.silent()

        def take(domains: Domains) -> None:
            self.domains = domains
            self._read_log = log
            then()

        self.forget_samples()
        self.say(tr("Reading the samples…"))
        self._background.start(lambda: reader(log), take)

    def choose(self, what: Subject, grade: str, measure: VariogramMeasure | None) -> None:
        """Prepares one domain's samples, and takes up their draft."""
        if what.domain not in self.domains:
            return
        self._clear()
        samples = self.domains[what.domain]

        def take(prepared: tuple[engine.Variography, Variogram]) -> None:
            self.variable, first_guess = prepared
            is_fresh = what not in self.drafts
            self.subject = what
            self.draft = self.drafts.setdefault(what, Draft(first_guess))
            about = tr(
                "{count:,} samples, with a variance of {variance:.4g}. {measure}.",
                count=len(samples),
                variance=self.variable.variance,
                measure=self.variable.measure.title,
            )
            guess = tr("The model is a first guess. Press Auto-fit, or drag its handles.")
            self.tell(Log(), *([about, guess] if is_fresh else [about]))
            self.settle()

        self.say(tr("Preparing. The first time after installing takes a little longer…"))
        self._background.start(lambda: work.prepare(samples, grade, measure), take)

    def measure(self) -> None:
        """Measures the experimental variograms along the model's axes."""
        if self.variable is not None and self.draft is not None:
            frame = hand_edits.frame(self.draft.model)
            if self._viewed is None:  # the lags must not jump after each drag
                self._radii = frame.radii
            self._viewed = frame
            job = partial(views, self.variable, frame, self._lagging(), self._radii)
            self._background.start(job, self.measured.emit)

    def fit(self, *, keep_angles: bool = False) -> None:
        """Replaces the model with an automatic fit."""
        if self.variable is None or self.draft is None:
            return
        log = Log.silent()
        fixed = engine.FitConstraints()
        if self.variable.measure == VariogramMeasure.NORMAL_SCORES:
            fixed = engine.FitConstraints(measure=self.variable.measure)
        if keep_angles:
            azimuth, dip, rake = hand_edits.frame(self.draft.model).angles
            fixed = replace(fixed, azimuth=azimuth, dip=dip, rake=rake)

        def take(fit: engine.VariogramFit) -> None:
            self.replace(fit.variogram)
            self.tell(log, *log.notes[:-1])  # the last is the model, which the table shows

        self.say(tr("Fitting…"))
        samples, name = self.variable.samples, self.variable.name
        self._fitter.start(lambda: engine.fit_variogram(samples, name, fixed, log), take)

    def edit(self, change: Edit, *, settle: bool = True) -> None:
        """Applies a change to the model, or says why it is not valid.

        Without `settle`, as during a drag, it is shown but is not yet a step to undo.
        """
        if self.draft is None:
            return
        try:
            self.draft.model = hand_edits.with_nugget_first(change(self.draft.model))
            if self._refused:
                self.tell(Log())
        except OreKrigeError as error:
            self.say(str(error))
            self._refused = True
        if settle:
            self.settle()
        else:
            self.model_changed.emit()

    def replace(self, model: Variogram) -> None:
        """Puts in a whole new model, whose ranges the automatic lags then follow."""
        self._viewed = None
        self.edit(lambda _: model)

    def settle(self) -> None:
        """Ends an edit as a step to undo, and measures again if the axes have changed."""
        if self.draft is not None:
            self.draft.settle()
            self.model_changed.emit()
            if self._viewed != hand_edits.frame(self.draft.model):
                self.measure()

    def step(self, by: int) -> None:
        """Undoes for -1, and redoes for 1."""
        if self.draft is not None:
            self.draft.step(by)
            self.settle()

    def tell(self, log: Log, *lines: object) -> None:
        """Says these lines, followed by the log's warnings and those about the samples."""
        self.say("\n".join(map(str, [*lines, *log.warnings, *self._read_log.warnings])))

    def say(self, text: str) -> None:
        self._refused = False
        self.said.emit(text)

    def _cancel(self) -> None:
        self._fitter.cancel()
        self._background.cancel()
        self._viewed = None

    def _clear(self) -> None:
        self._cancel()
        self.variable = self.draft = None
        self.measured.emit(None)
        self.model_changed.emit()
