"""One run of one algorithm: its inputs, log, progress and outputs."""

from __future__ import annotations

from collections.abc import Sequence
from threading import get_ident
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
)

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, Message, listing
from ...engine.core.tile_runner import checkpoint
from ...formats.tables.table import Table
from ...layers.coordinate_systems import Frame, refuse_stretched
from ...layers.read.sources import Source
from ...layers.read.tables import read_table
from ...reports.common.provenance import Provenance
from ...reports.common.scales import Scales, as_record
from ...study.field_roles import Meaning, meaning_by_name, with_suffix
from ...study.history import FIELDS, SCALES, field_record
from .drafts import Drafts
from .input_kinds import Field, Fields, Layer
from .inputs import Inputs
from .outputs import Outputs
from .run_history import provenance_of, step_of
from .run_scales import inherited_scales
from .usual_parameters import BLOCKS, CRS, SUFFIX


class Run(Inputs):
    """All that an algorithm's `execute` works with. It reads parameters as `Inputs` does."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
        sources: dict[str, Source],
        scales: Scales | None = None,
    ) -> None:
        super().__init__(algorithm, parameters, context, sources)
        self.feedback = feedback
        self.log = Log(self._show)
        self._thread = get_ident()
        self.facts: dict[str, object] = {}
        """What this run leaves in its outputs' history for a later page to state, as JSON."""
        self.meanings: dict[str, Meaning] = {}
        """What the fields that this run writes are. `suffixed` fills it from their plain names."""
        self.scales = Scales() if scales is None else scales
        """The colours of grades and codes: the project's, or else those of the inputs."""
        for scale in inherited_scales(sources.values()):
            self.scales.share(scale)
        self.drafts = Drafts(self, self.log)
        self.outputs = Outputs(self, self.drafts, self.log)
        for source in sources.values():
            if source.restriction:
                self.log.about(source.name).warn(
                    "Only part of the layer is used: {restriction}.", restriction=source.restriction
                )

    def fields(self, *parameters: Field | Fields) -> list[str]:
        """The names that are chosen in these parameters, in order and with no repeats."""
        names: list[str] = []
        for parameter in parameters:
            chosen = parameter.read(self) or []
            names += [chosen] if isinstance(chosen, str) else chosen
        return list(dict.fromkeys(names))

    def table(self, parameter: Layer) -> Table:
        """Reads a whole layer as a table.

        Points must be in a CRS that keeps distances, unless the run moves them into that of its
        blocks or of its CRS parameter.
        """
        source = self[parameter]
        table = read_table(source, self.log)
        has_other_frame = BLOCKS in self or CRS in self
        if table.points is not None and not has_other_frame:
            with about(source.name):
                refuse_stretched(source.crs, table.points)
        return table

    def frame(self, crs: QgsCoordinateReferenceSystem) -> Frame:
        """What brings other layers into this CRS, with the project's transformations."""
        return Frame(crs, self.context.transformContext())

    def progress(self, share: float) -> None:
        """Shows the share of the work that is done, from 0 to 1. The bar never goes back."""
        self.feedback.setProgress(max(100 * min(share, 1.0), self.feedback.progress()))

    def with_suffix(self, name: str) -> str:
        """A result's name with the user's suffix, if there is one."""
        return with_suffix(name, self.get(SUFFIX) or "")

    def suffixed(self, source: Source, names: Sequence[str]) -> dict[str, str]:
        """The name with its suffix of each new field. One that the layer has already is refused.

        It also records what each field means, for the history.
        """
        named = {name: self.with_suffix(name) for name in names}
        present = {name.casefold() for name in source.rows.fields().names()}
        if taken := [name for name in named.values() if name.casefold() in present]:
            raise InputError(
                "{layer}: It already has {names}, and nothing is overwritten. Give a new suffix "
                "for the results, under the advanced parameters.",
                layer=source.name,
                names=listing(taken, 3),
            )
        self.meanings.update({new: meaning_by_name(name) for name, new in named.items()})
        return named

    @property
    def threads(self) -> int:
        """The most threads that Processing allows, or 0 for no limit."""
        return max(int(self.context.maximumThreads()), 0)

    def provenance(self, source: Source) -> Provenance:
        """What a report says of where its figures come from. Ask for it after the last warning."""
        return provenance_of(source, self.log)

    def finish(self) -> dict[str, str]:
        """Finishes the drafts, with the inputs' history and this run's. Returns what opens each."""
        if self.meanings:
            self.facts[FIELDS] = {
                name: field_record(meaning) for name, meaning in self.meanings.items()
            }
        if scales := self.drafts.choose_scales(self.scales):
            self.facts[SCALES] = [as_record(scale) for scale in scales]
        step = step_of(self, self.log, self.facts)
        earlier = (line for source in self.sources.values() for line in source.history)
        destinations = self.drafts.finish([*dict.fromkeys(earlier), step.line()])
        self.progress(1)
        return destinations

    def _show(self, message: Message, warning: bool) -> None:
        if get_ident() != self._thread:
            checkpoint()  # work that was abandoned may outlive the feedback
        (self.feedback.pushWarning if warning else self.feedback.pushInfo)(str(message))
