"""The stages of a new study that follow its composites and its blocks."""

from __future__ import annotations

from functools import partial

from ...study.plan_rows import CAPPED, CAPS, ESTIMATED, ESTIMATES, VARIOGRAMS
from ...study.recipe import (
    FromCaller,
    FromStep,
    GradeFields,
    Recipe,
    RecipeStep,
    from_caller,
    shared,
)
from ...study.study import STATEMENT
from ..data_analysis.capping import Capping
from ..data_analysis.statistics import Statistics
from ..drill_planning import classified_ore
from ..drill_planning.drillspacing import PRODUCTION, DrillSpacingStudy
from ..drill_planning.given_holes import HOLES
from ..drill_planning.planholes import BUDGET, HOLE_COUNT, PlanHoles
from ..estimation.blockdensity import CAUTION, FORMULA
from ..estimation.estimatebyplan import EstimateByPlan
from ..estimation.estimator_algorithm import CLIP_NEGATIVE
from ..estimation.method_choice import METHOD
from ..estimation.ordinarykriging import POSITIVE_WEIGHTS
from ..framework.usual_parameters import BLOCKS, OUTPUT
from ..mining.assumptions import SAVED
from ..mining.blockvalues import BlockValues
from ..mining.metal_rows import METALS
from ..mining.mineableshapes import MIN_WIDTH, SHAPE_BLOCKS, MineableShapes
from ..mining.optimisepit import OptimisePit
from ..mining.pit_outputs import SHELL
from ..mining.pit_slopes import SLOPE, SLOPES
from ..parameters.boundaries import ABOVE, BELOW
from ..parameters.cutoff_grade import CUTOFF_ON_FIRST
from ..parameters.density_formula import DENSITY_FORMULA
from ..parameters.domains import REST_NAME
from ..parameters.grades import GRADE_FIELDS, GRADE_UNIT, GRADE_UNITS
from ..parameters.ground import STOP_AT_GROUND
from ..parameters.plan_table import PLAN
from ..parameters.sample_domains import SKIPPED_DOMAINS
from ..parameters.samples import FIELD, FIELDS, OTHER_FIELDS, SAMPLES
from ..parameters.search_controls import WHOLE_SEARCH
from ..parameters.variogram import VARIOGRAM
from ..resources.cut_solid import CUT_CAUTION
from ..resources.resourcestatement import CAUTIONS, ResourceStatement
from ..simulation.blocksimulation import KEEP_REALISATIONS, REALISATIONS, BlockSimulation
from ..simulation.riskreport import RiskReport
from ..simulation.stated_risk import STATED_BLOCKS, STATEMENT as STATEMENT_TABLE
from ..start_here.groundwork import Groundwork, Values
from ..start_here.one_step_parameters import CUTOFF, TITLE
from ..validation.classify import LIMITS, Classify
from ..validation.crossvalidation import CrossValidation
from ..validation.validatemodel import FINDINGS, ValidateModel
from ..variograms.fitvariogram import FitVariogram

_KEPT_REALISATIONS = 50
"""Enough for a P10 and a P90. Each one is a field of the blocks for each metal."""
_UNITS = shared(GRADE_UNIT, GRADE_UNITS)
_METHOD: Values = {
    parameter: FromCaller(f"ESTIMATE_{parameter.name}")
    for parameter in (PLAN, POSITIVE_WEIGHTS, *WHOLE_SEARCH)
}
"""What the estimates and their cross-validation share, so that a change reaches both."""


class LaterStages:
    """Adds the steps from the caps to the risk. Those that need the user's values wait for them."""

    def __init__(self, recipe: Recipe, groundwork: Groundwork, ground: FromStep | None) -> None:
        self._add = recipe.add
        self._groundwork = groundwork
        self._by_domain = by_domain = groundwork.by_domain
        self._in_solids: Values = (
            {**by_domain, SKIPPED_DOMAINS: REST_NAME.default} if by_domain else {}
        )
        """What makes a step work by domain, without the rock outside, which has no blocks."""
        self._collar_ground = ground
        self._ground = ground or from_caller(BELOW)
        self._density_formula: FromStep | None = None

    def add(self, composites: FromStep, blocks: FromStep) -> None:
        """Adds them all. The `blocks` have neither grades nor tonnes yet."""
        samples = self._cap(composites)
        variograms = self._fit(samples)
        estimate = partial(self._estimate, samples, variograms)
        weighed = self._groundwork.estimate_and_weigh(blocks, self._collar_ground, estimate)
        self._study_spacing(samples, variograms, weighed.tonnage.output(OUTPUT))
        classified = self._classify(samples, weighed.last.output(OUTPUT))
        findings = self._validate(samples, variograms, classified)
        cautions = [weighed.tonnage.output(CUT_CAUTION), findings]
        if weighed.density:
            cautions.insert(1, weighed.density.output(CAUTION))
            self._density_formula = weighed.density.output(FORMULA)
        constrained = self._constrain(classified)
        self._state(constrained, cautions)
        self._report_risk(self._simulate(samples, weighed.tonnage.output(OUTPUT)), constrained)
        self._plan_holes(samples, variograms, constrained)

    def _cap(self, composites: FromStep) -> FromStep:
        samples: Values = {SAMPLES: composites, **self._by_domain}
        described: Values = {**samples, FIELDS: GradeFields()}
        self._add(Statistics, described, name="statistics", stage="composites")
        return self._add(Capping, samples | _first_and_others(""), name=CAPS).output(OUTPUT)

    def _fit(self, samples: FromStep) -> FromStep:
        values: Values = {SAMPLES: samples, FIELDS: GradeFields(CAPPED), **self._in_solids}
        return self._add(FitVariogram, values, name=VARIOGRAMS).output(OUTPUT)

    def _estimate(self, samples: FromStep, variograms: FromStep, more: Values) -> RecipeStep:
        values: Values = {
            SAMPLES: samples,
            FIELDS: GradeFields(CAPPED),
            VARIOGRAM: variograms,
            CLIP_NEGATIVE: True,
            **_METHOD,
            **self._in_solids,
            **more,
        }
        return self._add(EstimateByPlan, values, name=ESTIMATES)

    def _validate(self, samples: FromStep, variograms: FromStep, blocks: FromStep) -> FromStep:
        """Returns what the validation found, which the statement must repeat."""
        values: Values = {SAMPLES: samples, VARIOGRAM: variograms, **self._in_solids}
        values |= _first_and_others(CAPPED) | self._groundwork.by_mass
        validation = self._add(ValidateModel, {**values, BLOCKS: blocks}, name="validation")
        values |= {METHOD: METHOD.position(EstimateByPlan), **_METHOD}
        self._add(CrossValidation, values, name="cross_validation", stage="validation")
        return validation.output(FINDINGS)

    def _study_spacing(self, samples: FromStep, variograms: FromStep, blocks: FromStep) -> None:
        values: Values = {
            SAMPLES: samples,
            FIELD: GradeFields(CAPPED, "first"),
            VARIOGRAM: variograms,
            BLOCKS: blocks,
            **self._in_solids,
            **shared(CUTOFF),
        }
        self._add(DrillSpacingStudy, values, name="spacing", waits_for=(PRODUCTION,))

    def _classify(self, samples: FromStep, blocks: FromStep) -> FromStep:
        values: Values = {BLOCKS: blocks, FIELD: GradeFields(ESTIMATED, "first"), SAMPLES: samples}
        rules = LIMITS.values()
        step = self._add(Classify, values, name="classes", waits_for=rules, passes_on=OUTPUT)
        return step.output(OUTPUT)

    def _constrain(self, blocks: FromStep) -> FromStep:
        """Values the blocks, and finds the pit and the underground shapes."""
        valued = self._add(
            BlockValues,
            {BLOCKS: blocks, **_UNITS},
            name="values",
            waits_for=(METALS, SAVED),
            passes_on=OUTPUT,
        )
        pit = self._add(
            OptimisePit,
            {BLOCKS: valued.output(OUTPUT), BELOW: self._ground, **_UNITS},
            name="pit",
            waits_for=(SLOPE, SLOPES),
            passes_on=OUTPUT,
        )
        main_grade = GradeFields(ESTIMATED, "first")
        limits: Values = {BELOW: self._ground, ABOVE: pit.output(SHELL)}
        shapes = self._add(
            MineableShapes,
            {BLOCKS: pit.output(OUTPUT), FIELD: main_grade, **limits, **_UNITS},
            name="shapes",
            waits_for=(MIN_WIDTH,),
            passes_on=SHAPE_BLOCKS,
        )
        return shapes.output(SHAPE_BLOCKS)

    def _state(self, blocks: FromStep, cautions: list[FromStep]) -> None:
        values: Values = {
            BLOCKS: blocks,
            GRADE_FIELDS: GradeFields(ESTIMATED),
            CUTOFF_ON_FIRST: True,
            CAUTIONS: cautions,
            **self._by_domain,
            **shared(CUTOFF, TITLE),
            **_UNITS,
        }
        self._add(ResourceStatement, values, name=STATEMENT)

    def _plan_holes(self, samples: FromStep, variograms: FromStep, blocks: FromStep) -> None:
        values: Values = {
            BLOCKS: blocks,
            SAMPLES: samples,
            VARIOGRAM: variograms,
            BELOW: self._ground,
            classified_ore.STATEMENT: FromStep(STATEMENT, OUTPUT.name),
        }
        self._add(PlanHoles, values, name="next_holes", waits_for=(BUDGET, HOLE_COUNT, HOLES))

    def _simulate(self, samples: FromStep, blocks: FromStep) -> FromStep:
        """It takes no price, class or cutoff, so that a change to those does not simulate again."""
        values: Values = {
            SAMPLES: samples,
            **_first_and_others(CAPPED),
            BLOCKS: blocks,
            REALISATIONS: _KEPT_REALISATIONS,
            KEEP_REALISATIONS: True,
            **self._by_domain,
            **shared(STOP_AT_GROUND),
            **_UNITS,
        }
        if self._density_formula:
            values[DENSITY_FORMULA] = self._density_formula
        return self._add(BlockSimulation, values, name="simulation").output(OUTPUT)

    def _report_risk(self, realisations: FromStep, stated_blocks: FromStep) -> None:
        values: Values = {
            BLOCKS: realisations,
            STATED_BLOCKS: stated_blocks,
            STATEMENT_TABLE: FromStep(STATEMENT, OUTPUT.name),
        }
        if self._density_formula:
            values[DENSITY_FORMULA] = self._density_formula
        self._add(RiskReport, values, name="risk")


def _first_and_others(ending: str) -> Values:
    return {FIELD: GradeFields(ending, "first"), OTHER_FIELDS: GradeFields(ending, "others")}
