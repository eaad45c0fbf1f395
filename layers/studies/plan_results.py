"""Reads from a study's results what its grid shows: the cost of caps, and the last variograms."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, fields
from typing import Any

from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.core.names import name_key
from ...engine.covariance.variogram_model import Variogram, Variograms
from ...formats.tables.table import Table
from ...formats.tables.variograms import HEADINGS, TURNS, read_variograms
from ...study.estimation_plan import PlanCell
from ...study.plan_rows import CAPPED, CAPS, VARIOGRAMS
from ...study.status import State, StudyStatus
from .step_results import rows_if_any

_CAP_PARAMETERS = {"CAP", "CAPS", "FIELD_CAPS", "PERCENTILE"}
"""What may change without changing the evidence for a cap."""


@dataclass(frozen=True)
class CapEvidence:
    """A row of the summary of the caps. The fields have the names of its columns."""

    count: int
    max: float
    suggested: float | None
    suggested_capped: int
    suggested_metal_pct: float | None
    cap: float | None
    """The cap of that run. The next two are its cost."""
    capped: int
    metal_lost_pct: float | None

    def cost(self, cap: float) -> tuple[int, float] | None:
        """The samples that a cap cuts and the percentage of metal that it removes, if known."""
        if cap >= self.max:
            return 0, 0.0
        if cap == self.cap and self.metal_lost_pct is not None:
            return self.capped, self.metal_lost_pct
        if cap == self.suggested and self.suggested_metal_pct is not None:
            return self.suggested_capped, self.suggested_metal_pct
        return None


class PlanResults:
    """What a study's runs have found about each cell of its grid."""

    def __init__(self, status: StudyStatus) -> None:
        self._evidence = _cap_evidence(status)
        self._variograms = _last_variograms(status)
        step = status.steps.get(VARIOGRAMS)
        self._are_variograms_current = bool(step and step.current)

    def evidence(self, cell: PlanCell) -> CapEvidence | None:
        """The evidence for its cap, if that is of the present composites."""
        return self._evidence.get((name_key(cell.grade), name_key(cell.domain)))

    def last_variogram(self, cell: PlanCell) -> Variogram | None:
        """Its model in the last run, which may be out of date."""
        return self._variograms.find(cell.grade + CAPPED, cell.domain)

    def current_variogram(self, cell: PlanCell) -> Variogram | None:
        """Its model, if the variograms are up to date."""
        return self.last_variogram(cell) if self._are_variograms_current else None


def _cap_evidence(status: StudyStatus) -> dict[tuple[str, str], CapEvidence]:
    """By the keys of grade and domain. It is empty unless it is of the present composites."""
    caps = status.steps.get(CAPS)
    if not (caps and caps.last_run and caps.fingerprint) or caps.state is State.EDITED:
        return {}
    before, now = caps.last_run.fingerprint, caps.fingerprint
    if any(before.get(name) != now.get(name) for name in {*before, *now} - _CAP_PARAMETERS):
        return {}
    rows = rows_if_any(status.study.folder, caps.last_run.outputs.get("SUMMARY"))
    return {
        (name_key(row["field"]), name_key(row["domain"] or "")): CapEvidence(
            *(row[field.name] for field in fields(CapEvidence))
        )
        for row in rows
    }


def _last_variograms(status: StudyStatus) -> Variograms:
    """The models of the last run of the variograms, which may be out of date. There may be none."""
    step = status.steps.get(VARIOGRAMS)
    written = step.last_run.outputs.get("OUTPUT") if step and step.last_run else None
    rows = rows_if_any(status.study.folder, written)
    columns: Any = {name: [row.get(name) for row in rows] for name in (*HEADINGS, TURNS)}
    with suppress(InputError):
        return read_variograms(Table(VARIOGRAMS, columns, range(1, len(rows) + 1)), Log.silent())
    return Variograms({})
