"""Resource statement: tonnes, grades and metal above cutoffs, as tables and a page."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...engine import internal
from ...engine.core.arrays import Floats, floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, listing
from ...engine.core.units import GradeUnit
from ...engine.resources.statement import Statement
from ...engine.resources.totals import metal_tonnes, row_of
from ...layers.read.blocks import BlockLayer
from ...reports.common.constraints import Limit, limit_of
from ...reports.common.provenance import Provenance
from ...reports.statement import Basis, statement_page
from ...study.estimate_names import grade_of
from ...study.history import read_steps
from ..framework.algorithm import Algorithm
from ..framework.block_stream import read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Count, Date, Field, Flag, Text
from ..framework.output_kinds import ExtraLayerOutput, Figure, LayerOutput, Report, Results
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters import grades
from ..parameters.block_contents import Contents, declare_contents, reported_units
from ..parameters.classes import IGNORE_CLASSES, Classes, declare_classes, read_classes
from ..parameters.cutoff_grade import (
    CUTOFF_EXPRESSION,
    CUTOFF_FIELD,
    Equivalent,
    declare_cutoff_grade,
    first_grade,
)
from ..parameters.density import DENSITY, DENSITY_FIELD
from ..parameters.grades import GRADE_FIELDS
from . import SECTION

DOMAIN_FIELD = Field("DOMAIN_FIELD", Message("Report by this domain field"), BLOCKS)
BY_BENCH = Flag("BY_BENCH", Message("Report by bench"))
TITLE = Text("TITLE", Message("Name of the deposit"))
DATE = Date("DATE", Message("Effective date"), hint=Message("If empty, today."))
UNCONSTRAINED = Flag(
    "UNCONSTRAINED",
    Message("Head it as unconstrained"),
    hint=Message("For blocks that no domain limits."),
)
LIMITED_BY = Text(
    "LIMITED_BY",
    Message("What limits the blocks"),
    hint=Message(
        "Such as the domain or the pit of an imported model. Blocks that cannot show this "
        "themselves are called a resource only if you state it."
    ),
)
AUTHOR = Text("AUTHOR", Message("Prepared by"))
NOTES = Text(
    "NOTES",
    Message("Notes"),
    long=True,
    hint=Message("Such as prices and recoveries. Each line is a note under the table."),
)
CAUTIONS = Text(
    "CAUTIONS",
    Message("Cautions"),
    long=True,
    hint=Message("What a reader must know first. Each line is a box above the figures."),
)
DIGITS = Count("DIGITS", Message("Significant figures on the page"), default=3, least=1, most=6)
OUTPUT = LayerOutput("OUTPUT", Message("Statement table"))
TOTALS = LayerOutput("TOTALS", Message("Totals by cutoff"), optional=True)
CURVE = ExtraLayerOutput("CURVE", Message("Grade-tonnage curve"))
REPORT = Report("REPORT", Message("Resource statement"))
TONNES = Figure("TONNES", Message("Tonnes in the total"))
GRADE = Figure("GRADE", Message("Their grade: the one that the cutoff applies to"))
METAL = Figure("METAL", Message("Their metal (t)"))
WASTE_TONNES = Figure("WASTE_TONNES", Message("Tonnes under the cutoff"))
UNESTIMATED_TONNES = Figure("UNESTIMATED_TONNES", Message("Tonnes with no estimate"))
EXCLUDED_TONNES = Figure(
    "EXCLUDED_TONNES", Message("Tonnes at or above the cutoff that are outside the total")
)
STRIP_RATIO = Figure("STRIP_RATIO", Message("Strip ratio"))
UNASSAYED_HOLES = Figure(
    "UNASSAYED_HOLES", Message("Holes with no assays that cross the estimated blocks")
)


class ResourceStatement(Algorithm):
    key = "resourcestatement"
    section = SECTION
    title = Message("Resource statement")
    keywords = Message(
        "report, JORC, NI 43-101, grade-tonnage curve, cutoff, metal equivalent, strip ratio, class"
    )
    explanation = Message(
        "Reports tonnes, grades and metal at or above one or more cutoffs, by any of class, "
        "domain and bench. Run 'Tonnage by bench' first, to limit the blocks to the topography, a "
        "pit or a lease. Its fraction and density are then used, unless an edit has left them "
        "disagreeing with its volume and tonnes.\n\n"
        "Classes stand apart, and unclassified tonnes stay outside the total. Blocks are called a "
        "resource only if they have classes, and they or you can say what limits them. Waste, "
        "tonnes with no estimate and the strip ratio count only the blocks in the layer.\n\n"
        "The page has the grade-tonnage curve, the date, the constraints and the cutoff. It "
        "appends the parameters and warnings in the layer's history. It rounds to significant "
        "figures, and the tables do not round."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS, GRADE_FIELDS)
        grades.declare_grade_units(form)
        grades.declare_cutoffs(
            form,
            Message(
                "The one that the statement is headed by. If empty, the first of the others, or "
                "else 0."
            ),
        )
        declare_cutoff_grade(form, self)
        declare_contents(form)
        declare_classes(form)
        form.add(DOMAIN_FIELD, BY_BENCH, TITLE)
        form.advanced.add(DATE)
        rare = form.advanced
        rare.add(UNCONSTRAINED, LIMITED_BY, AUTHOR, NOTES, CAUTIONS, DIGITS)
        form.add(
            OUTPUT,
            TOTALS,
            CURVE,
            REPORT,
            TONNES,
            GRADE,
            METAL,
            WASTE_TONNES,
            UNESTIMATED_TONNES,
            EXCLUDED_TONNES,
            STRIP_RATIO,
            UNASSAYED_HOLES,
        )

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        names, on, equivalent = _grades(run, layer)
        units = reported_units(run, layer, names)
        if equivalent:
            units = {on: GradeUnit.in_name(on), **units}
        contents = Contents(run, layer, names, {name: units[name] for name in names})
        cutoffs = grades.read_cutoffs(run) or [0.0]
        if not contents.weighed:
            raise InputError("Tonnes need a density. Give a number, or choose a field.")
        classes = read_classes(run, layer)
        domain = layer.heading(field) if (field := run.get(DOMAIN_FIELD)) else None
        statement = Statement(units, on, cutoffs, classes.code if classes else None)
        also = [
            *contents.fields,
            *(equivalent.fields if equivalent else ()),
            *([classes.field] if classes else ()),
        ]
        unconstrained = _limit(run, layer, list(layer.marks), classes) is Limit.DRILLING
        # Drilled ground has a small gap just where a hole is missing from its pattern.
        unassayed = internal.CrossingHoles(
            _holes_without_assays(run, layer), margin=int(unconstrained)
        )
        for tile in read_tiles(run, layer, also, domain, most=16384, until=0.85):
            rock = equivalent.added(tile, contents.of(tile)) if equivalent else contents.of(tile)
            statement.add(
                rock, tile.bench, tile.blocks.domain, classes.of(tile) if classes else None
            )
            unassayed.add(tile.blocks[(rock.volume > 0) & ~np.isnan(rock.grades[on])])
        contents.report()
        limit = _limit(run, layer, layer.limits, classes)
        if limit is Limit.UNKNOWN and classes:
            run.log.about(layer.name).warn(
                "Nothing shows what limits its blocks, so they are not called a resource."
            )
        if unassayed.names:
            run.log.info(
                "Holes with no assays that cross the estimated blocks: {count:,} ({names}).",
                count=len(unassayed.names),
                names=listing(unassayed.names, 20),
            )
        if classes:
            classes.report()
        total = row_of(statement.table(cutoff=cutoffs[0]))
        _report(run, total, on)
        by = [
            name
            for name, given in (
                ("class", classes),
                ("domain", domain),
                ("bench", run[BY_BENCH]),
            )
            if given
        ]
        run.outputs.write(OUTPUT, statement.table(by))
        run.outputs.offer(TOTALS, statement.table)
        run.outputs.offer(CURVE, statement.curve)
        if run.outputs.wanted(REPORT):
            provenance = run.provenance(layer.source)
            is_assumed = contents.density_is_assumed or _reblocked_assumption(run, provenance)
            basis = Basis(
                cutoffs[0],
                by,
                contents.fraction,
                contents.density_source,
                title=run.get(TITLE) or "",
                date=run.get(DATE),
                author=run.get(AUTHOR),
                formula=equivalent.text if equivalent else None,
                classes=f"{classes.field}: {classes.reading}" if classes else None,
                notes=(run.get(NOTES) or "").splitlines(),
                cautions=(run.get(CAUTIONS) or "").splitlines(),
                assumed_density=contents.densities if is_assumed else None,
                digits=run[DIGITS],
                unit=layer.unit,
                limit=limit,
                classes_ignored=run[IGNORE_CLASSES],
                marks=layer.limits,
                limited_by=run.get(LIMITED_BY),
                air_blocks=contents.air_blocks,
                unassayed_holes=unassayed.names,
            )
            run.outputs.write_page(statement_page(statement, basis, provenance))
        return {
            TONNES: total["tonnes"],
            GRADE: total[on],
            METAL: metal_tonnes(total, on),
            WASTE_TONNES: total["waste_t"],
            UNESTIMATED_TONNES: total["unestimated_t"],
            EXCLUDED_TONNES: total["excluded_t"],
            STRIP_RATIO: total["strip_ratio"],
            UNASSAYED_HOLES: len(unassayed.names),
        }


def _limit(run: Run, layer: BlockLayer, marks: list[str], classes: Classes | None) -> Limit:
    """As the user says, or else as the rows and the history show."""
    if run[UNCONSTRAINED]:
        return Limit.DRILLING
    if run.get(LIMITED_BY):
        return Limit.SHOWN
    return limit_of(run.provenance(layer.source), marks, classes.field if classes else None)


def _reblocked_assumption(run: Run, provenance: Provenance) -> bool:
    """Whether the density is an assumed one that a reblocking carried into its field `density`."""
    if DENSITY in run or DENSITY_FIELD in run:
        return False
    reblocked = False
    for step in provenance.lineage():
        if step.parameters.get("DENSITY") or step.parameters.get("DENSITY_FIELD"):
            return reblocked and step.parameters.get("DENSITY_ASSUMED") is True
        reblocked |= step.algorithm == "orekrige:reblock"
    return False


def _holes_without_assays(run: Run, layer: BlockLayer) -> dict[str, Floats]:
    """The traces that the latest compositing in the layer's history left out, in its frame."""
    for step in reversed(read_steps(layer.source.history)):
        if holes := step.facts.get("holes_without_assays"):
            crs = QgsCoordinateReferenceSystem.fromWkt(holes["crs"])
            frame = run.frame(layer.source.crs)
            return {
                name: frame.adopt(floats(trace), crs, Log.silent())
                for name, trace in holes["traces"].items()
            }
    return {}


def _grades(run: Run, layer: BlockLayer) -> tuple[list[str], str, Equivalent | None]:
    """The fields to report, and the name of the grade that the cutoff applies to."""
    names, field, text = (
        grades.read_grade_fields(run, layer),
        run.get(CUTOFF_FIELD),
        run.get(CUTOFF_EXPRESSION),
    )
    if text:
        if field:
            raise InputError("The cutoff applies to a field or to an expression. Clear one.")
        equivalent = Equivalent(run, layer, text)
        return names, equivalent.name, equivalent
    names = list(dict.fromkeys([layer.heading(field), *names])) if field else names
    if not names:
        raise InputError("Choose the grades to report.")
    stem = f"{grade_of(names[0])}_".casefold()
    rivals = [name for name in names if name.casefold().startswith(stem)]
    if len(rivals) > 1 and not (field or run[GRADE_FIELDS]):
        raise InputError(
            "{layer}: It has several estimates of one grade: {names}. Choose the grades to report.",
            layer=layer.name,
            names=listing(rivals),
        )
    return names, names[0] if field else first_grade(run, names, grades.read_cutoffs(run)), None


def _report(run: Run, total: dict[str, float], on: str) -> None:
    if total["tonnes"]:
        run.log.info(
            "{tonnes:,.1f} t at a grade of {grade:.5g} have {name} at or above {cutoff:g}.",
            tonnes=total["tonnes"],
            grade=total[on],
            name=on,
            cutoff=total["cutoff"],
        )
    else:
        run.log.warn(
            "Nothing in the total has {name} at or above {cutoff:g}.",
            name=on,
            cutoff=total["cutoff"],
        )
    if total["unestimated_t"]:
        run.log.warn(
            "{tonnes:,.0f} t have no estimate of {name}, and are neither ore nor waste.",
            tonnes=total["unestimated_t"],
            name=on,
        )
    if total["excluded_t"]:
        run.log.info(
            "{tonnes:,.1f} t at or above the cutoff are in a class that is outside the total.",
            tonnes=total["excluded_t"],
        )
