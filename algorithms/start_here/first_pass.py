"""The recipe of the one-step estimate. It is written as it runs, since the data set its values."""

from __future__ import annotations

from ...engine.core.errors import InputError
from ...engine.core.messages import tr
from ...engine.core.units import FOOT
from ...study.recipe import FromStep, Named, Recipe, RecipeStep, from_caller, shared
from ..blocks.createblockmodel import FIT_TO, MARGIN, MARGIN_Z, NEAR, CreateBlockModel
from ..domain_coding.codeblocks import MODE, CodeBlocks, Mode
from ..domain_coding.cutholes import CutHoles
from ..drillholes.collartopography import CollarTopography
from ..drillholes.composite import DOMAINS, DOMAINS_FIELD, Composite
from ..drillholes.desurvey import Desurvey
from ..estimation.crossvalidation import CrossValidation
from ..estimation.estimator_algorithm import DIAGNOSTICS
from ..estimation.idw import InverseDistance
from ..estimation.ordinarykriging import OrdinaryKriging
from ..framework.algorithm import Algorithm
from ..framework.input_kinds import Number
from ..framework.inputs import Input
from ..framework.output_kinds import TEMPORARY, Results, Returned
from ..framework.recipe_runner import RecipeRunner
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, CRS
from ..parameters.boundaries import BELOW, BELOW_UNCOVERED, INSIDE, Uncovered
from ..parameters.crs_and_unit import LENGTH_UNIT, read_unit
from ..parameters.cutoff_grade import first_grade
from ..parameters.density import DENSITY_FIELD
from ..parameters.domains import SOLIDS
from ..parameters.drillhole_columns import INTERVALS
from ..parameters.grades import GRADE_FIELDS, GRADE_UNIT, GRADE_UNITS
from ..parameters.samples import FIELD, OTHER_FIELDS, SAMPLES
from ..parameters.target_blocks import DOMAIN_FIELD
from ..parameters.variogram import FITTED
from ..resources.resourcestatement import CAUTIONS, NOTES, UNCONSTRAINED, ResourceStatement
from ..resources.tonnage import DENSITY_ASSUMED, TOTAL_VOLUME, Tonnage
from ..validation.validatemodel import ValidateModel
from .assay_points import AssayPoints, read_ore_solids
from .choices import Choices
from .chosen_density import choose_density
from .cut_solid import check_cut, surface_collars
from .one_step_parameters import (
    COMPOSITES,
    CROSS_VALIDATION,
    CUTOFF,
    CUTOFF_FIELD,
    DENSITY,
    FIELDS,
    FLAGS,
    GRADE,
    LENGTH,
    METAL,
    OUTPUT,
    OUTPUTS,
    PROBLEMS,
    REPORT,
    SIZE_X,
    SIZE_Y,
    SIZE_Z,
    STATEMENT,
    STOP_AT_GROUND,
    TITLE,
    TONNES,
    TRACES,
    VALIDATION,
    VARIOGRAM,
)

_STEPS_ALWAYS_RUN = 8
_FOOT_TOLERANCE = 1e-4
"""In metres. It takes in the US survey foot."""

Values = dict[Named, object]


class FirstPass:
    """The stages of one run of the one-step estimate. Each method adds its steps to the recipe.

    To begin with, it desurveys the assays, and chooses sizes and a density from them.
    """

    def __init__(self, run: Run) -> None:
        self._run = run
        self._recipe = Recipe()
        self._runner = RecipeRunner(run, self._recipe, _likely_step_count(run))
        self.choices = Choices()
        self._grades = _read_grades(run)
        self._by_domain: Values = {DOMAIN_FIELD: "domain"} if INSIDE in run else {}
        self._desurvey = self._recipe.add(
            Desurvey, {**self._shared_with(Desurvey), TRACES: TEMPORARY}, {TRACES: TRACES.name}
        )
        points = self._runner.layer(self._desurvey.output(OUTPUT))
        self._metres_per_unit = read_unit(run, points.crs)
        self._solids = read_ore_solids(run, points)
        assays = AssayPoints(points, self._solids)
        self._layout = assays.usual_layout(self._grades[0], run.get(SIZE_Z))
        self._density = choose_density(run, assays, self._grades)
        self._sizes: dict[Number, float] = {}

    def composite(self) -> FromStep:
        """Composites the grades and any densities, within the domains of any solid."""
        values = self._shared_with(Composite)
        if self._by_domain:
            cutting = {**self._shared_with(CutHoles), SOLIDS: from_caller(INSIDE)}
            values[DOMAINS] = self._recipe.add(CutHoles, cutting).output(OUTPUT)
            values[DOMAINS_FIELD] = "domain"
        reason = tr("From one to two assays long, and at most half a bench.")
        values[LENGTH] = self._choose(Composite, LENGTH, self._layout.length, reason)
        density = self._density.field
        values[FIELDS] = [*self._grades, density] if density else self._grades
        keeps: dict[Named, str] = {OUTPUT: COMPOSITES.name, PROBLEMS: PROBLEMS.name}
        return self._recipe.add(Composite, values, keeps).output(OUTPUT)

    def read(self, points: FromStep) -> AssayPoints:
        """The points that a step wrote."""
        return AssayPoints(self._runner.layer(points), self._solids)

    def create_blocks(self, composites: FromStep, points: AssayPoints) -> FromStep:
        """Makes the blocks that touch the solid, or with no solid those of the drilled ground."""
        layout = self._layout
        why_wide = tr(
            "About a third of the spacing of the holes, which is {spacing:g}.",
            spacing=layout.spacing,
        )
        why_high = tr("About half the blocks' width, or less for short holes.")
        values: Values = {
            SIZE_X: self._choose(CreateBlockModel, SIZE_X, layout.width, why_wide),
            SIZE_Y: self._choose(CreateBlockModel, SIZE_Y, layout.width, why_wide),
            SIZE_Z: self._choose(CreateBlockModel, SIZE_Z, layout.height, why_high),
            CRS: points.crs if points.crs.isValid() else None,
            **shared(LENGTH_UNIT),
        }
        if self._by_domain:
            solid = from_caller(INSIDE)
            grid = self._recipe.add(CreateBlockModel, {**values, FIT_TO: solid, INSIDE: solid})
            by_shares = MODE.position(Mode.SHARES)
            coding: Values = {BLOCKS: grid.output(OUTPUT), SOLIDS: solid, MODE: by_shares}
            return self._recipe.add(CodeBlocks, coding).output(OUTPUT)
        margin = points.hole_spacing(self._grades[0])
        values.update({FIT_TO: composites, NEAR: composites, MARGIN: margin, MARGIN_Z: margin})
        self.choices.note(
            CreateBlockModel,
            tr("Extent"),
            tr("the drilled ground"),
            tr(
                "Between the holes and half a spacing beyond. With no solid, this sets the tonnage."
            ),
        )
        return self._recipe.add(CreateBlockModel, values).output(OUTPUT)

    def ground_through_collars(self, points: AssayPoints) -> FromStep | None:
        """Makes the surface through the collars, if it is to stand in for a topography."""
        run = self._run
        if BELOW in run or not run[STOP_AT_GROUND] or not points.have_ground:
            return None
        self.choices.note(
            Tonnage,
            tr("Topography"),
            tr("through the collars"),
            tr("None was given. Ridges and gullies between the holes are not known."),
        )
        step = self._recipe.add(CollarTopography, self._shared_with(CollarTopography))
        return step.output(OUTPUT)

    def weigh(self, blocks: FromStep, composites: FromStep, ground: FromStep | None) -> RecipeStep:
        """Gives the blocks their tonnes, below the topography or else below `ground`."""
        density = self._density
        self.choices.add(Tonnage, DENSITY, density.value, density.reason)
        values: Values = {
            **shared(BELOW, INSIDE, GRADE_UNIT),
            SOLIDS: from_caller(INSIDE),
            DENSITY: density.value,
            DENSITY_ASSUMED: density.is_assumed,
        }
        if ground:
            values[BELOW] = ground
            values[BELOW_UNCOVERED] = BELOW_UNCOVERED.position(Uncovered.COUNTED_IN)
        if density.field:
            estimate: Values = {
                SAMPLES: composites,
                FIELDS: [density.field],
                BLOCKS: blocks,
                DIAGNOSTICS: False,
                STOP_AT_GROUND: False,
                **self._by_domain,
            }
            blocks = self._recipe.add(InverseDistance, estimate).output(OUTPUT)
            values[DENSITY_FIELD] = f"{density.field}_idw"
        return self._recipe.add(Tonnage, {**values, BLOCKS: blocks})

    def check_cut(self, tonnage: RecipeStep, ground: FromStep | None) -> list[str]:
        """What the statement must say of any part of the solid that `ground` has cut off."""
        if not (ground and self._solids):
            return []
        runner = self._runner
        counted = runner.value(tonnage.output(TOTAL_VOLUME))
        traces = runner.layer(self._desurvey.output(TRACES))
        collars = surface_collars(self._run, traces, runner.layer(ground))
        return check_cut(self._run, self._solids, collars, counted, self._metres_per_unit)

    def krige(self, tonnage: RecipeStep, composites: FromStep) -> RecipeStep:
        """Kriges the grades, with a variogram that is fitted automatically."""
        where = tr("It is in the log with the radii, and in its own table.")
        self.choices.note(OrdinaryKriging, tr("Variogram"), tr("fitted"), where)
        advice = tr("Look for outliers with 'Cap high grades'.")
        self.choices.note(OrdinaryKriging, tr("Cap"), tr("none"), advice)
        values: Values = {
            SAMPLES: composites,
            FIELDS: self._grades,
            BLOCKS: tonnage.output(OUTPUT),
            FITTED: TEMPORARY,
            **self._by_domain,
            **shared(STOP_AT_GROUND),
        }
        keeps: dict[Named, str] = {FITTED: VARIOGRAM.name, OUTPUT: OUTPUT.name}
        return self._recipe.add(OrdinaryKriging, values, keeps)

    def validate(self, kriging: RecipeStep, composites: FromStep) -> tuple[int, list[str]]:
        """Validates the estimate. Returns its count of flags, and what the statement must say."""
        main_grade: Values = {
            SAMPLES: composites,
            FIELD: self._grades[0],
            VARIOGRAM: kriging.output(FITTED),
            **self._by_domain,
        }
        validation = self._recipe.add(
            ValidateModel,
            {**main_grade, OTHER_FIELDS: self._grades[1:], BLOCKS: kriging.output(OUTPUT)},
            keeps={REPORT: VALIDATION.name},
        )
        self._recipe.add(CrossValidation, main_grade, keeps={REPORT: CROSS_VALIDATION.name})
        flags = self._runner.value(validation.output(FLAGS))
        points = self._runner.warnings[validation.id]
        return flags, [tr("Validation: {point}", point=point) for point in points]

    def state(self, kriging: RecipeStep, cautions: list[str], ground: FromStep | None) -> Results:
        """Writes the statement. Returns its figures, with all the outputs that steps have kept."""
        values: Values = {
            BLOCKS: kriging.output(OUTPUT),
            GRADE_FIELDS: [f"{name}_ok" for name in self._grades],
            TITLE: self._run.get(TITLE) or self._run.algorithm.displayName(),
            UNCONSTRAINED: not self._by_domain,
            CAUTIONS: "\n".join(cautions),
            NOTES: "\n".join(self._method_notes(ground)),
            **self._by_domain,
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

    def _shared_with(self, algorithm: type[Algorithm]) -> Values:
        """Passes on every input of this run that an algorithm takes under the same name."""
        inputs = [item for item in algorithm.parameters().values() if isinstance(item, Input)]
        return shared(*filter(self._run.declares, inputs))

    def _choose(
        self, algorithm: type[Algorithm], parameter: Number, usual: float, reason: str
    ) -> float:
        """The size that the user gave, or else the usual one. Either is listed as a choice."""
        size = self._run.get(parameter)
        if size is None:
            size = usual
        else:
            reason = tr("As you gave it.")
        self.choices.add(algorithm, parameter, size, reason)
        self._sizes[parameter] = size
        return size

    def _method_notes(self, ground: FromStep | None) -> list[str]:
        """How the estimate was made, for the statement."""
        notes = [
            tr(
                "This is a first pass by 'One-step estimate': ordinary kriging with a variogram "
                "that was fitted automatically. No grade is capped."
            ),
            tr(
                "Composites are {length:g} {unit} long, and blocks are {size} {unit}, for holes "
                "about {spacing:g} {unit} apart.",
                length=self._sizes[LENGTH],
                size=" x ".join(f"{self._sizes[side]:g}" for side in (SIZE_X, SIZE_Y, SIZE_Z)),
                spacing=self._layout.spacing,
                unit=_unit_symbol(self._metres_per_unit),
            ),
        ]
        if self._density.note:
            notes.append(self._density.note)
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


def _read_grades(run: Run) -> list[str]:
    """The fields to estimate, led by the one that the cutoff applies to."""
    table = run.table(INTERVALS)
    grades = [table.heading(name) for name in run[FIELDS]]
    if not grades:
        raise InputError("Choose the grades to report.")
    chosen = run.get(CUTOFF_FIELD)
    main = table.heading(chosen) if chosen else first_grade(run, grades, [run.get(CUTOFF) or 0])
    return list(dict.fromkeys([main, *grades]))


def _unit_symbol(metres: float) -> str:
    if metres == 1:
        return "m"
    return "ft" if abs(metres - FOOT) < _FOOT_TOLERANCE else f"x {metres:g} m"
