"""Resource statement: tonnes, grades and metal above cutoffs, as tables and a page."""

from __future__ import annotations

from ...engine import internal
from ...engine.core.messages import Message
from ...engine.resources.resource import Resource
from ...engine.resources.totals import metal_tonnes
from ...layers.offers.recollections import recall_statement
from ...reports.common.constraints import Limit, limit_of
from ...reports.common.grade_columns import Weights
from ...reports.statement import statement_page
from ...reports.statement_mining import Mining
from ...reports.statement_notes import Basis
from ...study.form_layout import Content, Topic
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, Count, Date, Field, Flag, Text
from ..framework.output_kinds import ExtraLayerOutput, Figure, LayerOutput, Report, Results
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters import grades
from ..parameters.block_contents import declare_contents
from ..parameters.classes import IGNORE_CLASSES, declare_classes
from ..parameters.cutoff_grade import CUTOFF_ON_FIRST, declare_cutoff_grade
from ..parameters.grades import GRADE_FIELDS
from . import SECTION
from .mining_limits import IGNORE_PIT, IGNORE_SHAPES, PIT_FIELD, SHAPES_FIELD
from .statement_blocks import StatementBlocks
from .statement_log import log_doubts, log_resource
from .statement_tally import STATED_TOTAL, Tally, total_fact
from .statement_values import NSR_FIELD

DOMAIN_FIELD = Field(
    "DOMAIN_FIELD", Message("Report by this domain field"), BLOCKS, content=Content.CODE
)
BY_BENCH = Flag("BY_BENCH", Message("Report by bench"))
TITLE = Text("TITLE", Message("Name of the deposit"))
DATE = Date("DATE", Message("Effective date"), hint=Message("If empty, today."))
UNCONSTRAINED = Flag(
    "UNCONSTRAINED",
    Message("Head the statement as unconstrained"),
    hint=Message(
        "The page then says that no domain limits the blocks, and that they are not a resource."
    ),
)
LIMITED_BY = Text(
    "LIMITED_BY",
    Message("What limits the blocks"),
    hint=Message(
        "The pit or the mineable shapes that were applied in another program. Blocks that show "
        "neither are called a resource only if you state it."
    ),
)
AUTHOR = Text("AUTHOR", Message("Prepared by"))
NOTES = Text(
    "NOTES",
    Message("Notes"),
    long=True,
    hint=Message("Each line is a note under the table. Those of 'Block values' are added for you."),
)
CAUTIONS = Text(
    "CAUTIONS",
    Message("Cautions"),
    long=True,
    hint=Message("What a reader must know first. The lines are listed above the figures."),
)
DIGITS = Count("DIGITS", Message("Significant figures on the page"), default=3, least=1, most=6)
WEIGHTS = Choice(
    "WEIGHTS",
    Message("Units on the page"),
    {
        Weights.TONNES: Message("Tonnes of rock and of metal"),
        Weights.TONNES_AND_POUNDS: Message("Tonnes of rock, pounds of metal"),
        Weights.SHORT_TONS_AND_POUNDS: Message("Short tons of rock, pounds of metal"),
    },
    hint=Message("Precious metals are in troy ounces. The tables are always metric."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Statement table"))
TOTALS = LayerOutput("TOTALS", Message("Totals by cutoff"), optional=True)
CURVE = ExtraLayerOutput("CURVE", Message("Grade-tonnage curve"))
REPORT = Report("REPORT", Message("Resource statement"))
TONNES = Figure("TONNES", Message("Tonnes in the total"))
PIT_TONNES = Figure("PIT_TONNES", Message("Tonnes in the open pit"))
UNDERGROUND_TONNES = Figure("UNDERGROUND_TONNES", Message("Tonnes underground"))
GRADE = Figure("GRADE", Message("Mean of the grade that the cutoff applies to"))
METAL = Figure("METAL", Message("Metal in the total (t)"))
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
        "If the blocks have been through 'Optimise a pit' or 'Mineable shapes', only the rock in "
        "the pit and in the shapes counts. Each has its own cutoff, and they are reported side by "
        "side. A pit also has its strip ratio, and its sensitivity to price.\n\n"
        "Each class has its own row, and unclassified tonnes are not in the total. The page calls "
        "the blocks a resource only if they have classes, and a pit or mineable shapes limit "
        "them. If the layer does not show that, state it in 'What limits the blocks'.\n\n"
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
                "The cutoff of the main table. If empty, the first of 'More cutoffs', or else a "
                "pit's break-even cutoff, or else 0. Underground shapes keep their own."
            ),
        )
        declare_cutoff_grade(form, self)
        declare_contents(form)
        declare_classes(form)
        form.add(DOMAIN_FIELD, BY_BENCH)
        form.on(Topic.PAGE).add(TITLE, WEIGHTS)
        form.on(Topic.CLASSES).add(PIT_FIELD, IGNORE_PIT, SHAPES_FIELD, IGNORE_SHAPES, NSR_FIELD)
        page = form.on(Topic.PAGE).advanced
        page.add(DATE, UNCONSTRAINED, LIMITED_BY, AUTHOR, NOTES, CAUTIONS, DIGITS)
        not_offered = (BLOCKS, CUTOFF_ON_FIRST, DATE, AUTHOR)
        settings = (item for item in form.parameters if item not in not_offered)
        form.offer(BLOCKS, recall_statement, *settings)
        form.add(OUTPUT, TOTALS, CURVE, REPORT, TONNES, GRADE, METAL, WASTE_TONNES)
        form.add(UNESTIMATED_TONNES, EXCLUDED_TONNES, STRIP_RATIO, UNASSAYED_HOLES)
        form.add(PIT_TONNES, UNDERGROUND_TONNES)

    def execute(self, run: Run) -> Results:
        model = StatementBlocks(run, run.get(DOMAIN_FIELD))
        tally = Tally(model)
        unassayed = _unassayed_holes(run, model)
        for tile, rock, classes in model.tiles():
            placed = tally.add(tile, rock, classes)
            unassayed.add(tile.blocks[placed.rows & rock.has_estimate(model.cutoff_field)])
        resource, mining = tally.finish()
        run.facts[STATED_TOTAL] = total_fact(resource)

        limit = _limit(run, model, model.layer.limits)
        log_doubts(run, model, limit, unassayed.names)
        log_resource(run, resource, mining, model.grade)
        run.outputs.write(OUTPUT, resource.table(_groups(run, model)))
        run.outputs.offer(TOTALS, resource.table)
        run.outputs.offer(CURVE, resource.first.curve)
        if run.outputs.wanted(REPORT):
            basis = _basis(run, model, mining, limit, unassayed.names)
            provenance = run.provenance(model.layer.source)
            run.outputs.write_page(statement_page(resource, basis, provenance))
        return {**_figures(resource, mining, model.grade), UNASSAYED_HOLES: len(unassayed.names)}


def _groups(run: Run, model: StatementBlocks) -> list[str]:
    """What the statement's rows are grouped by."""
    chosen = {"class": model.classes, "domain": model.domain, "bench": run[BY_BENCH]}
    return [group for group, is_chosen in chosen.items() if is_chosen]


def _limit(run: Run, model: StatementBlocks, marks: list[str]) -> Limit:
    """What limits the blocks: as the user says, or else as the rows and the history show."""
    if run[UNCONSTRAINED]:
        return Limit.DRILLING
    if run.get(LIMITED_BY) or model.pit or model.shapes:
        return Limit.MINING
    class_field = model.classes.field if model.classes else None
    return limit_of(run.provenance(model.layer.source), marks, class_field)


def _unassayed_holes(run: Run, model: StatementBlocks) -> internal.CrossingHoles:
    """What finds the holes that have no assays, and cross the estimated blocks."""
    # Drilled ground has a small gap just where a hole is missing from its pattern.
    has_gaps = _limit(run, model, list(model.layer.marks)) is Limit.DRILLING
    return internal.CrossingHoles(model.holes_without_assays(), margin=1 if has_gaps else 0)


def _basis(
    run: Run, model: StatementBlocks, mining: Mining, limit: Limit, unassayed_holes: list[str]
) -> Basis:
    contents = model.contents
    equivalent = model.equivalent
    return Basis(
        model.cutoffs[0],
        _groups(run, model),
        contents.fraction,
        contents.density_source,
        title=run.get(TITLE) or "",
        date=run.get(DATE),
        author=run.get(AUTHOR),
        formula=f"{equivalent.name} = {equivalent.text}" if equivalent else None,
        classes=f"{model.classes.field}: {model.classes.reading}" if model.classes else None,
        notes=(run.get(NOTES) or "").splitlines(),
        cautions=(run.get(CAUTIONS) or "").splitlines(),
        assumed_density=contents.densities if model.density_is_assumed() else None,
        digits=run[DIGITS],
        unit=model.layer.unit,
        limit=limit,
        classes_ignored=run[IGNORE_CLASSES],
        marks=model.layer.limits,
        limited_by=run.get(LIMITED_BY),
        air_blocks=contents.air_blocks,
        unassayed_holes=unassayed_holes,
        mining=mining,
        weights=run[WEIGHTS],
        nsr=model.values.nsr if model.values else None,
    )


def _figures(resource: Resource, mining: Mining, grade: str) -> Results:
    total = resource.total()
    return {
        PIT_TONNES: resource.parts[0].row()["tonnes"] if mining.pit else 0.0,
        UNDERGROUND_TONNES: resource.parts[-1].row()["tonnes"] if mining.shapes else 0.0,
        TONNES: total["tonnes"],
        GRADE: total[grade],
        METAL: metal_tonnes(total, grade),
        WASTE_TONNES: total["waste_t"],
        UNESTIMATED_TONNES: total["unestimated_t"],
        EXCLUDED_TONNES: total["excluded_t"],
        STRIP_RATIO: total["strip_ratio"],
    }
