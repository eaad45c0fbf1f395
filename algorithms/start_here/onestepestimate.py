"""From drillholes to a statement in one run, by calling the other algorithms."""

from __future__ import annotations

from typing import Any

import numpy as np

from ... import engine
from ...engine.core.arrays import encode
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, tr
from ...engine.core.units import FOOT
from ...engine.samples.hole_spacing import hole_spacing
from ...engine.samples.samples import Samples
from ...engine.samples.usual_sizes import Layout, usual_layout
from ...layers.read.meshes import read_solids
from ...layers.read.sources import Source
from ..blocks.createblockmodel import CreateBlockModel
from ..domain_coding.codeblocks import CodeBlocks
from ..domain_coding.cutholes import CutHoles
from ..drillholes.collartopography import CollarTopography
from ..drillholes.composite import Composite
from ..drillholes.desurvey import Desurvey
from ..estimation.crossvalidation import CrossValidation
from ..estimation.idw import InverseDistance
from ..estimation.ordinarykriging import OrdinaryKriging
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Field, Fields, Flag, Number, Text
from ..framework.output_kinds import ExtraLayerOutput, Figure, LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.steps import Own, Steps
from ..framework.usual_parameters import CRS
from ..parameters import crs_and_unit, drillhole_tables, unassayed
from ..parameters.boundaries import BELOW, INSIDE
from ..parameters.crs_and_unit import LENGTH_UNIT
from ..parameters.cutoff_grade import declare_first_grade, first_grade
from ..parameters.drillhole_tables import INTERVALS
from ..parameters.grades import declare_grade_units
from ..resources.resourcestatement import ResourceStatement
from ..resources.tonnage import Tonnage
from ..validation.validatemodel import ValidateModel
from . import SECTION
from .assay_points import FEWEST_ASSAYS, AssayPoints
from .chosen_density import ChosenDensity, choose_density
from .cut_solid import check_cut, surface_collars

FIELDS = Fields("FIELDS", Message("Grades to estimate"), INTERVALS, optional=False)
DENSITY = Number(
    "DENSITY",
    Message("Density (t/m³)"),
    least=0,
    hint=Message(
        "If empty, it is estimated from the intervals' densities. With none, 2.7 is "
        "assumed, and the statement says so at its top."
    ),
)
CUTOFF = Number("CUTOFF", Message("Cutoff"))
CUTOFF_FIELD = Field(
    "CUTOFF_FIELD",
    Message("Grade that the cutoff applies to"),
    INTERVALS,
    hint=Message("It may be left empty if there is one grade. It is cross-validated too."),
)
TITLE = Text("TITLE", Message("Name of the deposit"))
STOP_AT_GROUND = Flag(
    "STOP_AT_GROUND",
    Message("Stop at the ground through the collars"),
    default=True,
    hint=Message("With no topography. Untick it for a solid that already stops at the ground."),
)
_FOUND = Message("If empty, it is found from the data.")
LENGTH = Number("LENGTH", Message("Composite length"), least=0, hint=_FOUND)
OUTPUT = LayerOutput("OUTPUT", Message("Estimated blocks"), kind=LayerKind.VectorPolygon)
COMPOSITES = LayerOutput(
    "COMPOSITES", Message("Composites"), kind=LayerKind.VectorPoint, optional=True
)
TRACES = LayerOutput("TRACES", Message("Traces"), kind=LayerKind.VectorLine, optional=True)
VARIOGRAM = LayerOutput("VARIOGRAM", Message("Variogram"), optional=True)
STATEMENT = LayerOutput("STATEMENT", Message("Statement table"), optional=True)
CHOICES = LayerOutput("CHOICES", Message("Choices made"), optional=True)
PROBLEMS = ExtraLayerOutput("PROBLEMS", Message("Drillhole problems"))
VALIDATION = Report("VALIDATION", Message("Validation report"))
CROSS_VALIDATION = Report("CROSS_VALIDATION", Message("Cross-validation report"))
REPORT = Report("REPORT", Message("Resource statement"))
TONNES = Figure("TONNES", Message("Tonnes in the total"))
GRADE = Figure("GRADE", Message("Their grade: the one that the cutoff applies to"))
METAL = Figure("METAL", Message("Their metal (t)"))
FLAGS = Figure("FLAGS", Message("Points that a reviewer would raise"))
SIZE = {
    axis: Number(
        f"SIZE_{axis}",
        Message("Block size, {axis}", axis=axis),
        least=0,
        hint=Message("If empty, it is found from the data."),
    )
    for axis in "XYZ"
}


class OneStepEstimate(Algorithm):
    key = "onestepestimate"
    section = SECTION
    title = Message("One-step estimate")
    keywords = Message("quick, automatic, wizard, first pass, drillholes to statement, kriging")
    explanation = Message(
        "Takes drillholes to a statement in one run: composites, a fitted variogram, a block "
        "model, ordinary kriging, validation and tonnage. Every choice that it makes is in the "
        "log and in a table, so that you can take over any step by hand.\n\n"
        "Give the ore solid if you have one, or make one under 'Domains from drilling'. With "
        "none, the distance from the holes sets the tonnage, and the result is headed as "
        "unconstrained and not a mineral resource. With no topography, the rock stops at the "
        "surface through the collars.\n\n"
        "It is a first pass. It caps no grade and assigns no class. Read the validation report, "
        "and look at the variogram in the editor."
    )

    def declare(self, form: Form) -> None:
        drillhole_tables.declare_tables(form)
        form.add(FIELDS)
        form.add(BELOW)
        form.add(INSIDE)
        form.add(DENSITY, CUTOFF, CUTOFF_FIELD)
        declare_first_grade(form, self)
        declare_grade_units(form)
        unassayed.declare(form)
        form.add(CRS, LENGTH_UNIT, TITLE)
        drillhole_tables.declare_options(form)
        rare = form.advanced
        rare.add(STOP_AT_GROUND, LENGTH)
        rare.add(*SIZE.values())
        form.add(
            OUTPUT,
            COMPOSITES,
            TRACES,
            VARIOGRAM,
            STATEMENT,
            CHOICES,
            PROBLEMS,
            VALIDATION,
            CROSS_VALIDATION,
            REPORT,
            TONNES,
            GRADE,
            METAL,
            FLAGS,
        )

    def execute(self, run: Run) -> Results:
        count = 8 + 2 * (INSIDE in run) + (BELOW not in run)
        steps = Steps(run, count + (DENSITY not in run))
        grades = _grades(run)
        traces = Own("TRACES") if run.outputs.wanted(TRACES) else "TEMPORARY_OUTPUT"
        traced = steps(Desurvey, **_passed_on(run, Desurvey), TRACES=traces)
        points = run.made(traced["OUTPUT"])
        unit = crs_and_unit.read_unit(run, points.crs)
        assays = AssayPoints(points, _solids(run, points))
        assayed = _assays(assays, grades[0])
        height = run.get(SIZE["Z"])
        layout = usual_layout(assayed.xyz, assayed.weights, height, _usual_depth(assays))
        density = choose_density(run, assays, grades)
        samples = _composites(run, steps, layout, [*grades, *filter(None, [density.field])])
        composites = AssayPoints(run.made(samples), assays.solids)
        by = {"DOMAIN_FIELD": "domain"} if INSIDE in run else {}
        blocks = _blocks(run, steps, layout, samples, composites.with_values(grades[0]))
        ground = _collars_ground(run, steps, composites)
        weighed = _tonnes(run, steps, blocks, samples, density, ground)
        in_the_air = []
        if ground and assays.solids:
            collars = surface_collars(run, run.made(traced["TRACES"]), run.made(ground))
            in_the_air = check_cut(run, assays.solids, collars, weighed["VOLUME"], unit)
        kriged = _kriged(run, steps, weighed["OUTPUT"], samples, grades, by)
        checked, findings = _checked(steps, kriged, samples, grades, by)
        stated = steps(
            ResourceStatement,
            BLOCKS=kriged["OUTPUT"],
            GRADE_FIELDS=[f"{name}_ok" for name in grades],
            **by,
            **{name: Own(name) for name in ("CUTOFF", "GRADE_UNIT", "GRADE_UNITS", "REPORT")},
            TITLE=run.get(TITLE) or str(self.title),
            UNCONSTRAINED=not by,
            CAUTIONS="\n".join([*in_the_air, *findings]),
            NOTES="\n".join(_method_notes(run, layout, unit, density, bool(ground))),
            OUTPUT=Own("STATEMENT"),
        )
        for line in steps.lines():
            run.log.info("{line}", line=line)
        run.outputs.offer(CHOICES, steps.table)
        return {
            **steps.results,
            **{figure: stated[figure.name] for figure in (TONNES, GRADE, METAL)},
            FLAGS: checked["FLAGS"] + len(in_the_air),
        }


def _grades(run: Run) -> list[str]:
    """The fields to estimate, led by the one that the cutoff applies to."""
    table = run.table(INTERVALS)
    grades = [table.heading(name) for name in run[FIELDS]]
    if not grades:
        raise InputError("Choose the grades to report.")
    chosen, cutoff = run.get(CUTOFF_FIELD), run.get(CUTOFF) or 0
    main = table.heading(chosen) if chosen else first_grade(run, grades, [cutoff])
    return list(dict.fromkeys([main, *grades]))


def _solids(run: Run, points: Source) -> list[engine.Solid]:
    """Those of INSIDE, if it is given, in the frame of the points."""
    if INSIDE not in run:
        return []
    return list(read_solids(run[INSIDE], run.frame(points.crs), Log.silent()).values())


def _passed_on(run: Run, kind: type[Algorithm]) -> dict[str, Any]:
    """The inputs of this run that a step of this kind takes under the same names."""
    step = kind()
    step.initAlgorithm()
    inputs = (d.name() for d in step.parameterDefinitions() if not d.isDestination())
    return {name: Own(name) for name in inputs if run.algorithm.parameterDefinition(name)}


def _chosen(run: Run, parameter: Number, usual: float, reason: str) -> tuple[float, str]:
    given = run.get(parameter)
    return (usual, reason) if given is None else (given, tr("As you gave it."))


def _usual_depth(assays: AssayPoints) -> float:
    """The median of the depths at which the holes' intervals end."""
    intervals = assays.with_values("depth_to")
    depth = intervals.values["depth_to"]
    hole = np.zeros(len(depth), dtype=int) if intervals.hole is None else encode(intervals.hole)[1]
    deepest = np.zeros(hole.max() + 1)
    np.maximum.at(deepest, hole, depth)
    return float(np.median(deepest))


def _assays(assays: AssayPoints, grade: str) -> Samples:
    samples = assays.in_solid(grade)
    if len(samples) < FEWEST_ASSAYS:
        raise InputError(
            "Only {count} assays have a value of '{name}' and lie in any solid that was given, and "
            "an estimate needs 20. Check the field and the CRS.",
            count=len(samples),
            name=grade,
        )
    return samples


def _composites(run: Run, steps: Steps, layout: Layout, fields: list[str]) -> str:
    given = _passed_on(run, Composite)
    if INSIDE in run:
        cuts = steps(CutHoles, **_passed_on(run, Desurvey), SOLIDS=Own("INSIDE"))
        given.update(DOMAINS=cuts["OUTPUT"], DOMAINS_FIELD="domain")
    reason = tr("From one to two assays long, and at most half a bench.")
    given.update(FIELDS=fields, LENGTH=_chosen(run, LENGTH, layout.length, reason))
    made = steps(Composite, **given, OUTPUT=Own("COMPOSITES"), PROBLEMS=Own("PROBLEMS"))
    return str(made["OUTPUT"])


def _blocks(run: Run, steps: Steps, layout: Layout, samples: str, assayed: Samples) -> str:
    """Those that touch the solid, with a row for each domain, or else those of drilled ground."""
    wide = tr(
        "About a third of the spacing of the holes, which is {spacing:g}.", spacing=layout.spacing
    )
    given: dict[str, Any] = {
        f"SIZE_{axis}": _chosen(run, SIZE[axis], layout.width, wide) for axis in "XY"
    }
    given["SIZE_Z"] = _chosen(
        run, SIZE["Z"], layout.height, tr("About half the blocks' width, or less for short holes.")
    )
    composites = run.made(samples)
    given["CRS"] = composites.crs if composites.crs.isValid() else None
    given["LENGTH_UNIT"] = Own("LENGTH_UNIT")
    if INSIDE in run:
        made = steps(CreateBlockModel, FIT_TO=Own("INSIDE"), INSIDE=Own("INSIDE"), **given)
        return str(steps(CodeBlocks, BLOCKS=made["OUTPUT"], SOLIDS=Own("INSIDE"), MODE=1)["OUTPUT"])
    room = hole_spacing(np.unique(assayed.xyz, axis=0))
    made = steps(
        CreateBlockModel, FIT_TO=samples, NEAR=samples, MARGIN=room, MARGIN_Z=room, **given
    )
    steps.note(
        str(CreateBlockModel.title),
        tr("Extent"),
        tr("the drilled ground"),
        tr("Between the holes and half a spacing beyond. With no solid, this sets the tonnage."),
    )
    return str(made["OUTPUT"])


def _collars_ground(run: Run, steps: Steps, composites: AssayPoints) -> str | None:
    """The surface through the collars, if it is to stand in for a topography."""
    if BELOW in run or not run[STOP_AT_GROUND] or not composites.have_ground:
        return None
    made = steps(CollarTopography, **_passed_on(run, CollarTopography))
    steps.note(
        str(Tonnage.title),
        tr("Topography"),
        tr("through the collars"),
        tr("None was given. Ridges and gullies between the holes are not known."),
    )
    return str(made["OUTPUT"])


def _tonnes(
    run: Run, steps: Steps, blocks: str, samples: str, density: ChosenDensity, ground: str | None
) -> dict[str, Any]:
    """The blocks with their fractions and tonnes, below the topography or the collars' ground."""
    given: dict[str, Any] = {
        "BELOW": Own("BELOW"),
        "INSIDE": Own("INSIDE"),
        "DENSITY": (density.value, density.reason),
        "DENSITY_ASSUMED": density.is_assumed,
    }
    if INSIDE in run:
        given["SOLIDS"] = Own("INSIDE")
    if ground:
        given.update(BELOW=ground, BELOW_UNCOVERED=1)
    if density.field:
        blocks = steps(
            InverseDistance,
            SAMPLES=samples,
            FIELDS=[density.field],
            BLOCKS=blocks,
            DOMAIN_FIELD="domain" if INSIDE in run else None,
            DIAGNOSTICS=False,
            STOP_AT_GROUND=False,
        )["OUTPUT"]
        given["DENSITY_FIELD"] = f"{density.field}_idw"
    return steps(Tonnage, BLOCKS=blocks, **given)


def _method_notes(
    run: Run, layout: Layout, unit: float, density: ChosenDensity, has_collars_ground: bool
) -> list[str]:
    """How the estimate was made, for the statement. `unit` is the metres in a length unit."""
    usual = {"X": layout.width, "Y": layout.width, "Z": layout.height}
    sides = (run.get(SIZE[axis]) or size for axis, size in usual.items())
    notes = [
        tr(
            "This is a first pass by 'One-step estimate': ordinary kriging with a variogram that "
            "was fitted automatically. No grade is capped."
        ),
        tr(
            "Composites are {length:g} {unit} long, and blocks are {size} {unit}, for holes about "
            "{spacing:g} {unit} apart.",
            length=run.get(LENGTH) or layout.length,
            size=" x ".join(f"{side:g}" for side in sides),
            spacing=layout.spacing,
            unit="m" if unit == 1 else "ft" if abs(unit - FOOT) < 1e-4 else f"x {unit:g} m",
        ),
    ]
    if density.note:
        notes.append(density.note)
    if has_collars_ground:
        notes.append(
            tr("No topography was given, so ridges and gullies between the holes are not known.")
        )
    return notes


def _kriged(
    run: Run, steps: Steps, blocks: str, samples: str, grades: list[str], by: dict[str, str]
) -> dict[str, Any]:
    kriged = steps(
        OrdinaryKriging,
        SAMPLES=samples,
        FIELDS=grades,
        BLOCKS=blocks,
        **by,
        STOP_AT_GROUND=Own("STOP_AT_GROUND"),
        FITTED=Own("VARIOGRAM") if run.outputs.wanted(VARIOGRAM) else "TEMPORARY_OUTPUT",
        OUTPUT=Own("OUTPUT"),
    )
    title = str(OrdinaryKriging.title)
    steps.note(
        title,
        tr("Variogram"),
        tr("fitted"),
        tr("It is in the log with the radii, and in its own table."),
    )
    steps.note(title, tr("Cap"), tr("none"), tr("Look for outliers with 'Cap high grades'."))
    return kriged


def _checked(
    steps: Steps, kriged: dict[str, Any], samples: str, grades: list[str], by: dict[str, str]
) -> tuple[dict[str, Any], list[str]]:
    """The validation's results, and what the statement should say of the checks."""
    shared = {"SAMPLES": samples, "FIELD": grades[0], "VARIOGRAM": kriged["FITTED"], **by}
    checked = steps(
        ValidateModel,
        **shared,
        OTHER_FIELDS=grades[1:],
        BLOCKS=kriged["OUTPUT"],
        REPORT=Own("VALIDATION"),
    )
    findings = [tr("Validation: {point}", point=point) for point in steps.last_warnings]
    steps(CrossValidation, **shared, REPORT=Own("CROSS_VALIDATION"))
    return checked, findings
