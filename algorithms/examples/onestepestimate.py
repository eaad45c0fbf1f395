"""From drillholes to a statement in one run, by calling the other algorithms."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...engine.errors import InputError
from ...engine.messages import Log, Message, tr
from ...engine.models.layout import Layout, usual_layout
from ...formats.samples import read_samples
from ...layers.meshes import read_solids
from ...layers.sources import Source
from ...layers.tables import read_table
from ..assessment.validatemodel import ValidateModel
from ..base import Algorithm
from ..blocks.createblockmodel import CreateBlockModel
from ..coding.codeblocks import CodeBlocks
from ..coding.cutholes import CutHoles
from ..drillholes.composite import Composite
from ..drillholes.desurvey import Desurvey
from ..estimation.ordinarykriging import OrdinaryKriging
from ..form import Form, Kind
from ..parameters import frame, holes
from ..parameters.boundaries import declare_solid, declare_surface
from ..parameters.grades import declare_grade_units
from ..resources.resourcestatement import ResourceStatement
from ..resources.tonnage import Tonnage
from ..run import Run
from ..steps import Own, Steps
from . import SECTION

_USUAL_DENSITY = 2.7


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
        "unconstrained and not a mineral resource.\n\n"
        "It is a first pass. It caps no grade and assigns no class. Read the validation report, "
        "and look at the variogram in the editor."
    )

    def declare(self, form: Form) -> None:
        holes.declare_tables(form)
        form.field(
            "FIELDS",
            tr("Grades to estimate"),
            "INTERVALS",
            tr("The cutoff and the validation are of the first."),
            several=True,
            optional=False,
        )
        declare_surface(form, "BELOW", tr("Below this surface (topography)"))
        declare_solid(form, "INSIDE", tr("Inside this solid"))
        form.number(
            "DENSITY", tr("Density (t/m³)"), None, tr("If empty, 2.7, with a warning."), least=0
        )
        form.number("CUTOFF", tr("Cutoff"))
        declare_grade_units(form)
        form.number(
            "UNASSAYED",
            tr("Grade for unassayed core"),
            0.0,
            tr("In the grade's own unit."),
            least=0,
        )
        frame.declare_crs(form)
        frame.declare_unit(form)
        form.text("TITLE", tr("Name of the deposit"))
        holes.declare_options(form)
        rare, found = form.advanced, tr("If empty, it is found from the data.")
        rare.number("LENGTH", tr("Composite length"), None, found, least=0)
        for axis in "XYZ":
            rare.number(f"SIZE_{axis}", tr("Block size, {axis}", axis=axis), None, found, least=0)
        form.sink("OUTPUT", tr("Estimated blocks"), Kind.VectorPolygon)
        form.sink("COMPOSITES", tr("Composites"), Kind.VectorPoint, optional=True)
        form.sink("TRACES", tr("Traces"), Kind.VectorLine, optional=True)
        form.sink("VARIOGRAM", tr("Variogram"), optional=True)
        form.sink("STATEMENT", tr("Statement table"), optional=True)
        form.sink("CHOICES", tr("Choices made"), optional=True)
        form.extra_sink("PROBLEMS", tr("Drillhole problems"))
        form.report(tr("Validation report"), "VALIDATION")
        form.report(tr("Resource statement"))
        form.figure("TONNES", tr("Tonnes in the total"))
        form.figure("GRADE", tr("Their grade: the one that the cutoff applies to"))
        form.figure("METAL", tr("Their metal (t)"))
        form.figure("FLAGS", tr("Points that a reviewer would raise"))

    def execute(self, run: Run) -> dict[str, object]:
        steps, solid, table = Steps(run, 9), "INSIDE" in run.sources, run.table("INTERVALS")
        grades = [table.heading(name) for name in run.fields("FIELDS")]
        if not grades:
            raise InputError("Choose the grades to report.")
        shared = Desurvey()
        shared.initAlgorithm()
        drilling = {
            d.name(): Own(d.name())
            for d in shared.parameterDefinitions()
            if run.declared(d.name()) and not d.isDestination()
        }
        assays = run.made(steps(Desurvey, **drilling, TRACES=Own("TRACES"))["OUTPUT"])
        frame.read_unit(run, assays.crs)  # so that its lack is told at once
        layout = _layout(run, assays, grades[0])
        domains: dict[str, Any] = {}
        if solid:
            domains = {
                "DOMAINS": steps(CutHoles, **drilling, SOLIDS=Own("INSIDE"))["OUTPUT"],
                "DOMAINS_FIELD": "domain",
            }
        samples = steps(
            Composite,
            **drilling,
            **domains,
            FIELDS=grades,
            LENGTH=_chosen(
                run,
                "LENGTH",
                layout.length,
                tr("One or two assays long, and at most half a bench."),
            ),
            UNASSAYED=(
                run.number("UNASSAYED"),
                tr("Core that is left unassayed is usually barren."),
            ),
            OUTPUT=Own("COMPOSITES"),
            PROBLEMS=Own("PROBLEMS"),
        )["OUTPUT"]
        blocks = _blocks(run, steps, layout, assays, samples)
        by = {"DOMAIN_FIELD": "domain"} if solid else {}
        kriged = steps(
            OrdinaryKriging,
            SAMPLES=samples,
            FIELDS=grades,
            BLOCKS=blocks,
            **by,
            RADIUS_MAJOR=(
                4 * layout.spacing,
                tr(
                    "Four times the spacing of the holes. The other radii and the angles follow "
                    "the variogram."
                ),
            ),
            MAX_SAMPLES=(24, tr("The usual number.")),
            MAX_PER_HOLE=(6, tr("So that an estimate rests on several holes.")),
            PASS2_FACTOR=(2.0, tr("For blocks that the first pass misses.")),
            FITTED=Own("VARIOGRAM") if run.outputs.wanted("VARIOGRAM") else "TEMPORARY_OUTPUT",
            OUTPUT=Own("OUTPUT"),
        )
        steps.note(
            str(OrdinaryKriging.title),
            tr("Variogram"),
            tr("fitted"),
            tr("It is in the log with the radii, and in its own table."),
        )
        steps.note(
            str(OrdinaryKriging.title),
            tr("Cap"),
            tr("none"),
            tr("Look for outliers with 'Cap high grades'."),
        )
        checked = steps(
            ValidateModel,
            SAMPLES=samples,
            FIELD=grades[0],
            BLOCKS=kriged["OUTPUT"],
            VARIOGRAM=kriged["FITTED"],
            **by,
            REPORT=Own("VALIDATION"),
        )
        notes = [
            tr("This is a first pass by 'One-step estimate', which chose these settings."),
            *steps.lines(),
        ]
        if checked["FLAGS"]:
            notes.append(
                tr("Points that the validation report raises: {count}.", count=checked["FLAGS"])
            )
        stated = steps(
            ResourceStatement,
            BLOCKS=kriged["OUTPUT"],
            GRADE_FIELDS=[f"{name}_ok" for name in grades],
            **by,
            **{name: Own(name) for name in ("CUTOFF", "GRADE_UNIT", "GRADE_UNITS", "REPORT")},
            TITLE=run.text("TITLE") or str(self.title),
            UNCONSTRAINED=not solid,
            NOTES="\n".join(notes),
            OUTPUT=Own("STATEMENT"),
        )
        for line in steps.lines():
            run.log.info("{line}", line=line)
        run.outputs.offer("CHOICES", steps.table)
        return {
            **steps.results,
            **{name: stated[name] for name in ("TONNES", "GRADE", "METAL")},
            "FLAGS": checked["FLAGS"],
        }


def _chosen(run: Run, name: str, usual: float, reason: str) -> tuple[float, str]:
    given = run.optional_number(name)
    return (usual, reason) if given is None else (given, tr("As you gave it."))


def _layout(run: Run, assays: Source, grade: str) -> Layout:
    """Of the drilling that is in the solid, if there is one."""
    quiet = Log.silent()
    samples = read_samples(read_table(assays, quiet), [grade], quiet).samples
    kept = ~np.isnan(samples.values[grade])
    if "INSIDE" in run.sources:
        solids = read_solids(run.source("INSIDE"), run.frame(assays.crs), quiet).values()
        kept &= np.any([solid.contains(samples.xyz) for solid in solids], axis=0)
    if kept.sum() < 20:
        raise InputError(
            "Only {count} assays have a value of '{name}' and lie in any solid that was given, and "
            "an estimate needs 20. Check the field and the CRS.",
            count=int(kept.sum()),
            name=grade,
        )
    return usual_layout(samples.xyz[kept], samples.weights[kept], run.optional_number("SIZE_Z"))


def _blocks(run: Run, steps: Steps, layout: Layout, drilled: Source, samples: str) -> str:
    """With their domains, fractions and tonnes."""
    wide = tr(
        "About a third of the spacing of the holes, which is {spacing:g}.", spacing=layout.spacing
    )
    sizes = {f"SIZE_{axis}": _chosen(run, f"SIZE_{axis}", layout.width, wide) for axis in "XY"}
    sizes["SIZE_Z"] = _chosen(run, "SIZE_Z", layout.height, tr("About half the blocks' width."))
    placed = {
        "CRS": drilled.crs if drilled.crs.isValid() else None,
        "LENGTH_UNIT": Own("LENGTH_UNIT"),
    }
    density = _chosen(
        run, "DENSITY", _USUAL_DENSITY, tr("Assumed. Tonnes are in proportion to it.")
    )
    if run.value("DENSITY") is None:
        run.log.warn("No density was given, so 2.7 t/m³ is assumed.")
    limits: dict[str, Any] = {"BELOW": Own("BELOW"), "DENSITY": density, "INSIDE": Own("INSIDE")}
    if "INSIDE" in run.sources:
        made = steps(
            CreateBlockModel, FIT_TO=Own("INSIDE"), INSIDE=Own("INSIDE"), **sizes, **placed
        )
        made = steps(CodeBlocks, BLOCKS=made["OUTPUT"], SOLIDS=Own("INSIDE"), MODE=1)
        limits["SOLIDS"] = Own("INSIDE")
    else:
        reach = layout.spacing / 2
        near = reach, tr("Half the spacing of the holes. With no solid, this sets the tonnage.")
        made = steps(
            CreateBlockModel,
            FIT_TO=samples,
            NEAR=samples,
            NEAR_DISTANCE=near,
            MARGIN=reach,
            **sizes,
            **placed,
        )
    return str(steps(Tonnage, BLOCKS=made["OUTPUT"], **limits)["OUTPUT"])
