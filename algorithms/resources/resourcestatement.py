"""Resource statement: tonnes, grades and metal above cutoffs, as tables and a page."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...engine import internal
from ...engine.core.arrays import Floats, floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, listing, tr
from ...engine.core.units import GradeUnit
from ...engine.resources.statement import Statement
from ...engine.resources.totals import metal_tonnes, row_of
from ...layers.read.blocks import BlockLayer
from ...reports.common.constraints import Limit, limit_of
from ...reports.common.provenance import Provenance, read_steps
from ...reports.statement import Basis, statement_page
from ...study.estimate_names import grade_of
from ..framework.algorithm import Algorithm
from ..framework.form import Form, Kind
from ..framework.run import Run
from ..parameters import grades
from ..parameters.block_contents import Contents, declare_contents, reported_units
from ..parameters.classes import Classes, declare_classes, read_classes
from ..parameters.cutoff_grade import Equivalent, declare_cutoff_grade, first_grade
from . import SECTION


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
        form.table("BLOCKS", tr("Blocks"), kind=Kind.VectorPolygon)
        grades.declare_grade_fields(form)
        grades.declare_grade_units(form)
        grades.declare_cutoffs(
            form,
            tr(
                "The one that the statement is headed by. If empty, the first of the others, or "
                "else 0."
            ),
        )
        declare_cutoff_grade(form, self)
        declare_contents(form)
        declare_classes(form)
        form.field("DOMAIN_FIELD", tr("Report by this domain field"), "BLOCKS")
        form.flag("BY_BENCH", tr("Report by bench"))
        form.text("TITLE", tr("Name of the deposit"))
        form.advanced.date("DATE", tr("Effective date"), tr("If empty, today."))
        rare = form.advanced
        rare.flag(
            "UNCONSTRAINED", tr("Head it as unconstrained"), tr("For blocks that no domain limits.")
        )
        rare.text(
            "LIMITED_BY",
            tr("What limits the blocks"),
            tr(
                "Such as the domain or the pit of an imported model. Blocks that cannot show this "
                "themselves are called a resource only if you state it."
            ),
        )
        rare.text("AUTHOR", tr("Prepared by"))
        rare.text(
            "NOTES",
            tr("Notes"),
            tr("Such as prices and recoveries. Each line is a note under the table."),
            long=True,
        )
        rare.text(
            "CAUTIONS",
            tr("Cautions"),
            tr("What a reader must know first. Each line is a box above the figures."),
            long=True,
        )
        rare.number("DIGITS", tr("Significant figures on the page"), 3, least=1, most=6, whole=True)
        form.sink("OUTPUT", tr("Statement table"))
        form.sink("TOTALS", tr("Totals by cutoff"), optional=True)
        form.extra_sink("CURVE", tr("Grade-tonnage curve"))
        form.report(tr("Resource statement"))
        form.figure("TONNES", tr("Tonnes in the total"))
        form.figure("GRADE", tr("Their grade: the one that the cutoff applies to"))
        form.figure("METAL", tr("Their metal (t)"))
        form.figure("WASTE_TONNES", tr("Tonnes under the cutoff"))
        form.figure("UNESTIMATED_TONNES", tr("Tonnes with no estimate"))
        form.figure(
            "EXCLUDED_TONNES", tr("Tonnes at or above the cutoff that are outside the total")
        )
        form.figure("STRIP_RATIO", tr("Strip ratio"))
        form.figure("UNASSAYED_HOLES", tr("Holes with no assays that cross the estimated blocks"))

    def execute(self, run: Run) -> dict[str, object]:
        layer = BlockLayer(run.source("BLOCKS"))
        names, on, equivalent = _grades(run, layer)
        units = reported_units(run, layer, names)
        if equivalent:
            units = {on: GradeUnit.in_name(on), **units}
        contents = Contents(run, layer, names, {name: units[name] for name in names})
        cutoffs = grades.read_cutoffs(run) or [0.0]
        if not contents.weighed:
            raise InputError("Tonnes need a density. Give a number, or choose a field.")
        classes = read_classes(run, layer)
        domain = layer.heading(field) if (field := run.text("DOMAIN_FIELD")) else None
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
        for tile in run.tiles(layer, also, domain, most=16384, until=0.85):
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
                ("bench", run.flag("BY_BENCH")),
            )
            if given
        ]
        run.outputs.write("OUTPUT", statement.table(by))
        run.outputs.offer("TOTALS", statement.table)
        run.outputs.offer("CURVE", statement.curve)
        if run.outputs.wanted("REPORT"):
            provenance = run.provenance(layer.source)
            is_assumed = contents.density_is_assumed or _reblocked_assumption(run, provenance)
            basis = Basis(
                cutoffs[0],
                by,
                contents.fraction,
                contents.density_source,
                title=run.text("TITLE") or "",
                date=run.date("DATE"),
                author=run.text("AUTHOR"),
                formula=equivalent.text if equivalent else None,
                classes=f"{classes.field}: {classes.reading}" if classes else None,
                notes=(run.text("NOTES") or "").splitlines(),
                cautions=(run.text("CAUTIONS") or "").splitlines(),
                assumed_density=contents.densities if is_assumed else None,
                digits=run.count("DIGITS"),
                unit=layer.unit,
                limit=limit,
                classes_ignored=run.flag("IGNORE_CLASSES"),
                marks=layer.limits,
                limited_by=run.text("LIMITED_BY"),
                air_blocks=contents.air_blocks,
                unassayed_holes=unassayed.names,
            )
            run.outputs.write_page(statement_page(statement, basis, provenance))
        return {
            "TONNES": total["tonnes"],
            "GRADE": total[on],
            "METAL": metal_tonnes(total, on),
            "WASTE_TONNES": total["waste_t"],
            "UNESTIMATED_TONNES": total["unestimated_t"],
            "EXCLUDED_TONNES": total["excluded_t"],
            "STRIP_RATIO": total["strip_ratio"],
            "UNASSAYED_HOLES": len(unassayed.names),
        }


def _limit(run: Run, layer: BlockLayer, marks: list[str], classes: Classes | None) -> Limit:
    """As the user says, or else as the rows and the history show."""
    if run.flag("UNCONSTRAINED"):
        return Limit.DRILLING
    if run.text("LIMITED_BY"):
        return Limit.SHOWN
    return limit_of(run.provenance(layer.source), marks, classes.field if classes else None)


def _reblocked_assumption(run: Run, provenance: Provenance) -> bool:
    """Whether the density is an assumed one that a reblocking carried into its field `density`."""
    if run.value("DENSITY") is not None or run.value("DENSITY_FIELD"):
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
        run.text("CUTOFF_FIELD"),
        run.text("CUTOFF_EXPRESSION"),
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
    if len(rivals) > 1 and not (field or run.fields("GRADE_FIELDS")):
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
