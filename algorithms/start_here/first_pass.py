"""The recipe of the one-step estimate: the groundwork, then kriging, validation and a statement."""

from __future__ import annotations

from ...engine.core.messages import tr
from ...engine.core.units import unit_symbol
from ...study.recipe import FromStep, Named, Recipe, RecipeStep, shared
from ..estimation.blockdensity import CAUTION, NOTE
from ..estimation.ordinarykriging import OrdinaryKriging
from ..framework.output_kinds import TEMPORARY, Results, Returned
from ..framework.recipe_runner import RecipeRunner
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.boundaries import BELOW, INSIDE
from ..parameters.drillhole_columns import INTERVALS
from ..parameters.grades import GRADE_FIELDS, GRADE_UNIT, GRADE_UNITS
from ..parameters.samples import FIELD, OTHER_FIELDS, SAMPLES
from ..parameters.variogram import FITTED
from ..resources.resourcestatement import CAUTIONS, NOTES, UNCONSTRAINED, ResourceStatement
from ..validation.crossvalidation import CrossValidation
from ..validation.validatemodel import FINDINGS, ValidateModel
from .groundwork import Groundwork, Values, Weighed
from .one_step_parameters import (
    CROSS_VALIDATION,
    CUTOFF,
    DENSITY,
    DENSITY_REPORT,
    FIELDS,
    FLAGS,
    GRADE,
    LENGTH,
    METAL,
    OUTPUT,
    OUTPUTS,
    REPORT,
    SIZE_X,
    SIZE_Y,
    SIZE_Z,
    STATEMENT,
    TITLE,
    TONNES,
    VALIDATION,
    VARIOGRAM,
)

_STEPS_ALWAYS_RUN = 8


class FirstPass:
    """The stages of one run of the one-step estimate. Each method adds its steps to the recipe."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._recipe = Recipe()
        self._runner = RecipeRunner(run, self._recipe, _likely_step_count(run))
        self.groundwork = Groundwork(run, self._recipe, self._runner, run.table(INTERVALS), {})

    def krige(self, blocks: FromStep, composites: FromStep, ground: FromStep | None) -> Weighed:
        """Kriges the grades with an automatic variogram, and weighs the blocks."""
        where = tr("It is in the log with the radii, and in its own table.")
        self.groundwork.choices.note(OrdinaryKriging, tr("Variogram"), tr("fitted"), where)
        advice = tr("Look for outliers with 'Cap high grades'.")
        self.groundwork.choices.note(OrdinaryKriging, tr("Cap"), tr("none"), advice)
        values: Values = {
            SAMPLES: composites,
            FIELDS: self.groundwork.grades,
            FITTED: TEMPORARY,
            **self.groundwork.by_domain,
        }

        def add_kriging(more: Values) -> RecipeStep:
            return self._recipe.add(OrdinaryKriging, values | more, {FITTED: VARIOGRAM.name})

        weighed = self.groundwork.estimate_and_weigh(blocks, ground, add_kriging)
        self._recipe.keep(weighed.last, OUTPUT, OUTPUT.name)
        if weighed.density:
            self._recipe.keep(weighed.density, REPORT, DENSITY_REPORT.name)
        return weighed

    def validate(self, weighed: Weighed, composites: FromStep) -> tuple[int, list[str]]:
        """Validates the estimate. Returns its count of flags, and what the statement must say."""
        main_grade: Values = {
            SAMPLES: composites,
            FIELD: self.groundwork.grades[0],
            VARIOGRAM: weighed.estimates.output(FITTED),
            **self.groundwork.by_domain,
            **self.groundwork.by_mass,
        }
        other_grades: Values = {OTHER_FIELDS: self.groundwork.grades[1:]}
        validation = self._recipe.add(
            ValidateModel,
            {**main_grade, **other_grades, BLOCKS: weighed.last.output(OUTPUT)},
            keeps={REPORT: VALIDATION.name},
        )
        if weighed.density:
            main_grade |= other_grades  # the samples' densities follow all the grades
        self._recipe.add(CrossValidation, main_grade, keeps={REPORT: CROSS_VALIDATION.name})
        flags = self._runner.value(validation.output(FLAGS))
        points = str(self._runner.value(validation.output(FINDINGS))).splitlines()
        return flags, [tr("Validation: {point}", point=point) for point in points]

    def density_cautions(self, weighed: Weighed) -> list[str]:
        """What the statement must say of a density that was modelled."""
        if not weighed.density:
            return []
        return str(self._runner.value(weighed.density.output(CAUTION))).splitlines()

    def state(self, weighed: Weighed, cautions: list[str], ground: FromStep | None) -> Results:
        """Writes the statement. Returns its figures, with all the outputs that steps have kept."""
        values: Values = {
            BLOCKS: weighed.last.output(OUTPUT),
            GRADE_FIELDS: [f"{name}_ok" for name in self.groundwork.grades],
            TITLE: self._run.get(TITLE) or self._run.algorithm.displayName(),
            UNCONSTRAINED: not self.groundwork.by_domain,
            CAUTIONS: "\n".join(cautions),
            NOTES: "\n".join(self._method_notes(weighed, ground)),
            **self.groundwork.by_domain,
            **shared(CUTOFF, GRADE_UNIT, GRADE_UNITS),
        }
        keeps: dict[Named, str] = {REPORT: REPORT.name, OUTPUT: STATEMENT.name}
        statement = self._recipe.add(ResourceStatement, values, keeps)
        self._runner.run_new_steps()
        results: dict[Returned, object] = {
            output: self._runner.kept[output.name]
            for output in OUTPUTS
            if output.name in self._runner.kept
        }
        for figure in (TONNES, GRADE, METAL):
            results[figure] = self._runner.value(statement.output(figure))
        return results

    def _method_notes(self, weighed: Weighed, ground: FromStep | None) -> list[str]:
        """How the estimate was made, for the statement."""
        notes = [
            tr(
                "This is a first pass by 'One-step estimate': ordinary kriging with a variogram "
                "that was fitted automatically. No grade is capped."
            ),
            tr(
                "Composites are {length:g} {unit} long, and blocks are {size} {unit}, for holes "
                "about {spacing:g} {unit} apart.",
                length=self.groundwork.sizes[LENGTH],
                size=" x ".join(
                    f"{self.groundwork.sizes[side]:g}" for side in (SIZE_X, SIZE_Y, SIZE_Z)
                ),
                spacing=self.groundwork.layout.spacing,
                unit=_unit_text(self.groundwork.metres_per_unit),
            ),
        ]
        if self.groundwork.density.note:
            notes.append(self.groundwork.density.note)
        if weighed.density:
            notes.append(str(self._runner.value(weighed.density.output(NOTE))))
            notes.append(tr("The grades are weighted by density."))
        if ground:
            notes.append(
                tr(
                    "No topography was given, so ridges and gullies between the holes are "
                    "not known."
                )
            )
        return notes


def _likely_step_count(run: Run) -> int:
    count = _STEPS_ALWAYS_RUN
    if INSIDE in run:
        count += 2  # to cut the holes and to code the blocks
    if BELOW not in run:
        count += 1  # to make the ground
    if DENSITY not in run:
        count += 1  # to estimate the density
    return count


def _unit_text(metres: float) -> str:
    return unit_symbol(metres) or f"x {metres:g} m"
