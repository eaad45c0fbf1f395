"""Verify drilling: campaigns against each other, twin holes, and collars against the ground."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsRectangle

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.tile_runner import abandonable
from ...engine.core.units import unit_symbol
from ...formats import wkb
from ...formats.tables.interval_fields import likely_grades
from ...formats.tables.table import Table, find_heading
from ...layers.read.meshes import read_sheet
from ...layers.styles import Categories, Coloured
from ...reports.verification import bias_warnings, collar_warnings, verification_page
from ...study.form_layout import Content
from ..drillholes import control_list
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Field, Fields, Number
from ..framework.output_kinds import ExtraLayerOutput, Figure, LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters import boundaries, drillhole_tables, unassayed
from ..parameters.crs_and_unit import optional_unit
from ..parameters.drillhole_columns import COLLARS, INTERVALS
from . import SECTION

_USUAL_GRADES = 3
_DEM_MARGIN = 100.0
"""How far past the collars a topography is read, in metres."""

FIELDS = Fields(
    "FIELDS",
    Message("Grades to compare"),
    INTERVALS,
    content=Content.GRADE,
    hint=Message("If empty, the first three metals."),
)
GROUP_FIELDS = Fields(
    "GROUP_FIELDS",
    Message("Campaign or method, in the collars"),
    COLLARS,
    hint=Message(
        "If empty, fields such as Campaign, Year and HoleType are used, or else the start of each "
        "hole's name."
    ),
)
SAMPLE_GROUP_FIELD = Field(
    "SAMPLE_GROUP_FIELD",
    Message("Campaign or method, in the intervals"),
    INTERVALS,
    content=Content.CODE,
    hint=Message("For what changes down a hole, such as the laboratory or the kind of sample."),
)
BELOW = replace(boundaries.BELOW, label=Message("Topography"))
TOLERANCE = Number(
    "TOLERANCE",
    Message("Greatest height of a collar over or under the topography"),
    least=0,
    hint=Message("If empty, 2 m, or up to 10 m where the topography is coarse."),
)
PAIR_DISTANCE = Number(
    "PAIR_DISTANCE",
    Message("Greatest distance between paired samples"),
    least=0,
    hint=Message("If empty, from 5 m to 25 m: the least that pairs 20 holes of each group."),
)
TWIN_DISTANCE = Number(
    "TWIN_DISTANCE",
    Message("Greatest distance between twin holes"),
    least=0,
    hint=Message("If empty, 10 m."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Biases"))
TWINS = LayerOutput("TWINS", Message("Twin holes"), optional=True)
COLLAR_HEIGHTS = LayerOutput(
    "COLLAR_HEIGHTS",
    Message("Collars against the topography"),
    kind=LayerKind.VectorPoint,
    optional=True,
)
PROBLEMS = ExtraLayerOutput("PROBLEMS", Message("Drillhole problems"))
REPORT = Report("REPORT", Message("Verification report"))
COMPARISONS = Figure("COMPARISONS", Message("Comparisons made"))
BIASES = Figure("BIASES", Message("Biases found"))
TWIN_COUNT = Figure("TWIN_COUNT", Message("Pairs of twin holes"))
COLLARS_OFF = Figure("COLLARS_OFF", Message("Collars off the ground"))


class VerifyDrilling(Algorithm):
    """Checks the drilling against itself and against the topography."""

    key = "verifydrilling"
    section = SECTION
    title = Message("Verify drilling")
    keywords = Message(
        "twin holes, bias, campaign, historical, RC, core, paired, collar, topography"
    )
    explanation = Message(
        "Looks for a bias between campaigns or drilling methods, compares twin holes, and checks "
        "the collars against the topography.\n\n"
        "Two campaigns are compared only where their samples are close together, so one that was "
        "drilled in richer ground is not taken for biased. Each bias has a 95% interval, which "
        "counts holes and not samples.\n\n"
        "Twin holes are found from their traces, and drawn side by side. Collars are checked if "
        "you give a topography. Those of underground holes are listed apart. No grade or collar "
        "is changed."
    )

    def declare(self, form: Form) -> None:
        drillhole_tables.declare_tables(form)
        form.add(FIELDS, GROUP_FIELDS, BELOW)
        form.advanced.add(SAMPLE_GROUP_FIELD, PAIR_DISTANCE, TWIN_DISTANCE, TOLERANCE)
        unassayed.declare(form)
        drillhole_tables.declare_options(form)
        control_list.declare(form)
        form.add(OUTPUT, TWINS, COLLAR_HEIGHTS, PROBLEMS, REPORT)
        form.add(COMPARISONS, BIASES, TWIN_COUNT, COLLARS_OFF)

    def execute(self, run: Run) -> Results:
        table = control_list.read_assays(run)
        fields = [table.heading(name) for name in run[FIELDS]]
        codes = [table.heading(name) for name in run.fields(SAMPLE_GROUP_FIELD)]
        holes, crs = drillhole_tables.read_holes(run, table, only=fields, codes=codes)
        if optional_unit(run, crs) is None and holes.unit == 1:
            run.log.info("The length unit is not known, so the usual distances take it for metres.")
        drilling = abandonable(engine.PairedDrilling)(
            holes,
            fields or _usual_grades(holes, table),
            unassayed.read(run, holes),
            [*_collar_groups(run, holes), *codes],
            run.get(PAIR_DISTANCE),
            run.get(TWIN_DISTANCE),
        )
        run.progress(0.7)
        collars = _check_collars(run, holes, crs) if BELOW in run else None
        unit = unit_symbol(holes.unit)
        for warning in (*bias_warnings(drilling), *collar_warnings(collars, unit)):
            run.log.add(warning, warning=True)
        run.outputs.write(OUTPUT, drilling.bias_table())
        run.outputs.offer(TWINS, drilling.twin_table)
        if run.outputs.wanted(REPORT):
            provenance = run.provenance(run[INTERVALS])
            run.outputs.write_page(verification_page(drilling, collars, unit, provenance))
        return {
            COMPARISONS: len(drilling.comparisons) - len(drilling.found(engine.Finding.TOO_FEW)),
            BIASES: len(drilling.found(engine.Finding.BIAS)),
            TWIN_COUNT: len(drilling.twins),
            COLLARS_OFF: int(collars.is_off.sum()) if collars else float("nan"),
        }


def _usual_grades(holes: engine.Drillholes, table: Table) -> list[str]:
    grades = likely_grades(holes.given.grades)[:_USUAL_GRADES]
    if not grades:
        raise InputError(
            "{table}: No field is recognised as a grade. Choose one.", table=table.name
        )
    return grades


def _collar_groups(run: Run, holes: engine.Drillholes) -> list[str]:
    """The headings of the collars' codes that the user chose."""
    codes = holes.collar_codes(holes.names)
    for name in run[GROUP_FIELDS]:
        if name.strip().casefold() not in map(str.casefold, codes):
            raise InputError(
                "The collars have no field '{name}' of words or whole numbers. Choose one such as "
                "the campaign, the year or the drilling method.",
                name=name,
            )
    return [find_heading(codes, name) for name in run[GROUP_FIELDS]]


def _check_collars(
    run: Run, holes: engine.Drillholes, crs: QgsCoordinateReferenceSystem
) -> engine.CollarHeights:
    """Measures the collars against the topography, and writes them."""
    xy = holes.traces.collars(holes.collared)[:, :2]
    margin = _DEM_MARGIN / holes.unit
    window = QgsRectangle(*xy.min(axis=0) - margin, *xy.max(axis=0) + margin)
    topography = read_sheet(run[BELOW], run.frame(crs), window, run.log)
    collars = engine.CollarHeights.of(holes, topography, run.get(TOLERANCE))
    if run.outputs.wanted(COLLAR_HEIGHTS):
        columns = collars.table()
        style = Coloured(Categories("status", vivid=True).add(columns["status"]))
        points = wkb.points(collars.xyz)
        run.outputs.write(COLLAR_HEIGHTS, columns, points, Qgis.WkbType.PointZ, crs, style)
    return collars
