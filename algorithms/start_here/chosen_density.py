"""The one-step estimate's density: the one given, or that of the measurements, or a usual one."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...engine.core.errors import InputError
from ...engine.core.messages import listing, tr
from ...engine.core.units import GradeUnit
from ...engine.resources.density import USUAL_DENSITIES
from ...formats.tables.headings import is_density
from ..framework.run import Run
from ..parameters.density import DENSITY
from ..parameters.grades import GRADE_UNIT
from .assay_points import FEWEST_ASSAYS, AssayPoints

_USUAL_DENSITY = 2.7
_MOST_DISAGREEMENT = 0.02
"""The share by which the medians of several density columns may differ."""
_MOST_IMPLAUSIBLE = 0.01
"""The share of sound measurements that may lie outside the usual densities."""
_IMPOSSIBLE_DENSITY = 10
_MOST_METAL = 0.2
"""The share of a rock that one grade may make up, for the rock to have a usual density."""


class ChosenDensity(NamedTuple):
    """A density in t/m³, with its reason. It fills the blocks that `field` does not reach."""

    value: float
    reason: str
    field: str | None = None
    note: str = ""
    """What a statement says of where it comes from."""
    is_assumed: bool = False


def choose_density(run: Run, assays: AssayPoints, grades: list[str]) -> ChosenDensity:
    """The density that the user gave, or else the measured one, or else a usual one."""
    if DENSITY in run:
        return ChosenDensity(run[DENSITY], tr("As you gave it."))
    if field := _density_field(assays):
        run.log.warn("No density was given, so it is taken from '{field}'.", field=field)
        return _measured(assays, field, may_vary=field not in grades)
    for grade in grades:
        _refuse_unusual_rock(run, assays, grade)
    run.log.warn("No density was given, so 2.7 t/m³ is assumed.")
    reason = tr("Assumed. Tonnes are in proportion to it.")
    return ChosenDensity(_USUAL_DENSITY, reason, is_assumed=True)


def _density_field(assays: AssayPoints) -> str | None:
    """The column that has the densities of the rock to be estimated. Any doubt stops the run."""
    table = assays.table
    named = [name for name in table.columns if is_density(name) and table.has_numbers(name)]
    measured = {name: assays.in_solid(name).values[name] for name in named}
    positive = {name: values[values > 0] for name, values in measured.items()}
    medians = {name: np.median(values) for name, values in positive.items() if len(values)}
    lightest, heaviest = USUAL_DENSITIES
    usable = [name for name, median in medians.items() if lightest <= median <= heaviest]
    if named and not usable:
        raise InputError(
            "The intervals have {names}, but no values of 1 to 6 t/m³ in the rock to be estimated. "
            "Give the density, or convert the column to t/m³.",
            names=listing(f"'{name}'" for name in named),
        )
    rivals = [medians[name] for name in usable]
    if rivals and np.ptp(rivals) > _MOST_DISAGREEMENT * rivals[0]:
        raise InputError(
            "The intervals have several densities, which differ: {names}. Give the density, or "
            "keep only the column of dry bulk density.",
            names=listing(f"'{name}' ({medians[name]:.3g})" for name in usable),
        )
    return max(usable, key=lambda name: len(measured[name]), default=None)


def _measured(assays: AssayPoints, field: str, *, may_vary: bool) -> ChosenDensity:
    """The density from a column of measurements.

    It is estimated block by block if enough of them are sound, and is otherwise their median.
    """
    measured = assays.in_solid(field).values[field]
    median = round(float(np.median(measured[measured > 0])), 2)
    implausible = np.mean((measured < USUAL_DENSITIES[0]) | (measured > USUAL_DENSITIES[1]))
    are_possible = measured.min() >= 0 and measured.max() < _IMPOSSIBLE_DENSITY
    are_sound = are_possible and implausible < _MOST_IMPLAUSIBLE
    if may_vary and are_sound and len(measured) >= FEWEST_ASSAYS:
        reason = tr("The median of '{field}', for blocks that it does not reach.", field=field)
        note = tr(
            "The density is estimated by inverse distance from {count:,} values of '{field}'.",
            count=len(measured),
            field=field,
        )
        return ChosenDensity(median, reason, field, note)
    note = tr(
        "The density is the median of {count:,} values of '{field}'.",
        count=int((measured > 0).sum()),
        field=field,
    )
    return ChosenDensity(median, tr("The median of '{field}'.", field=field), note=note)


def _refuse_unusual_rock(run: Run, assays: AssayPoints, grade: str) -> None:
    """Refuses to assume a density for rock that is rich in this grade.

    Iron ore and massive sulphide are far denser than most rock, and bauxite is far lighter.
    """
    unit = GradeUnit.in_name(grade) or run.get(GRADE_UNIT)
    values = assays.in_solid(grade).values[grade]
    share = values.mean() * unit.value if unit and len(values) else 0
    if share > _MOST_METAL:
        raise InputError(
            "'{name}' makes up {share:.0%} of the rock, so no usual density can be assumed. Give "
            "the density.",
            name=grade,
            share=share,
        )
