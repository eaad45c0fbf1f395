"""A geological model from a logged code."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.arrays import labels
from ...engine.core.messages import Message
from ...reports.common.charts import colours_of_codes
from ...reports.geological_model import model_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.mesh_and_block_outputs import write_meshes
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import OUTPUT, REPORT
from ..parameters import drillhole_tables
from ..parameters.crs_and_unit import read_unit
from ..parameters.drillhole_columns import INTERVALS
from ..parameters.drillhole_outputs import PROBLEM_COUNT
from . import SECTION
from .model_inputs import FIELD, declare_model, read_logs, read_options, read_units, units_to_write

CONTACTS = LayerOutput(
    "CONTACTS", Message("Contact surfaces"), kind=LayerKind.VectorPolygon, optional=True
)
UNITS_OUT = LayerOutput("UNITS_OUT", Message("Table of units"), optional=True)
MISSED = LayerOutput("MISSED", Message("Intercepts missed"), optional=True)
CONFLICTS = LayerOutput("CONFLICTS", Message("Conflicts"), optional=True)
VOLUME = Figure("VOLUME", Message("Volume of the model (m³)"))
HONOURED = Figure("HONOURED", Message("Logged length in its own solid (%)"))
PREDICTED = Figure("PREDICTED", Message("Left-out length that the model gets right (%)"))
BY_NEAREST = Figure("BY_NEAREST", Message("Left-out length that the nearest log gets right (%)"))
BY_COMMONEST = Figure(
    "BY_COMMONEST", Message("Left-out length that the commonest code gets right (%)")
)
CONFLICT_COUNT = Figure("CONFLICT_COUNT", Message("Conflicts found"))


class GeologicalModel(Algorithm):
    """Builds a solid for each logged unit, and reports how well the solids hold the logs."""

    key = "geologicalmodel"
    section = SECTION
    title = Message("Geological model")
    keywords = Message("implicit, lithology, wireframe, domain, stratigraphy, intrusion, fault")
    explanation = Message(
        "Builds a named solid for each code of a log. The solids fill the ground near the holes "
        "with no gap and no overlap. They stop at the topography, or else at a surface through the "
        "collars.\n\n"
        "List the units from the youngest to the oldest. A deposit lies on the older units, an "
        "erosion cuts them, an intrusion has any shape, and a vein lies between two walls. The "
        "oldest unit takes all that is left. If you list no units, they are proposed from the "
        "logs. Check that table, edit it, and give it back in the next run.\n\n"
        "The report has sections, and for each unit its volume, how much of its logged length its "
        "solid holds, and how well it is predicted in holes that are left out. Give the contact "
        "surfaces to 'Anisotropy from a surface' to make an estimate follow the geology."
    )

    def declare(self, form: Form) -> None:
        drillhole_tables.declare_tables(form)
        form.suggest(INTERVALS, "lith|lito|geol")
        declare_model(form)
        drillhole_tables.declare_options(form)
        drillhole_tables.declare_outputs(form, Message("Geological model"), LayerKind.VectorPolygon)
        form.add(CONTACTS, UNITS_OUT, MISSED, CONFLICTS, REPORT)
        form.add(VOLUME, HONOURED, PREDICTED, BY_NEAREST, BY_COMMONEST, CONFLICT_COUNT)

    def execute(self, run: Run) -> Results:
        units = read_units(run)
        table = run.table(INTERVALS)
        field = table.heading(run[FIELD])
        holes, crs = drillhole_tables.read_holes(run, table, codes=[field])
        unit = read_unit(run, crs)
        logs = read_logs(run, holes, field, units)
        written = units_to_write(run, logs)
        options = read_options(run, holes, crs, units)
        model = engine.build_model(
            logs, options, run.log, lambda share: run.progress(0.5 + 0.4 * share)
        )
        model.describe(run.log)
        write_meshes(run.outputs, OUTPUT, model.solids_of(written), crs, by_name=True)
        _write_checks(run, model, field, unit, crs)
        shares = (100 * share for share in model.predicted)
        return {
            VOLUME: float(model.unit_table(unit)["volume"].sum()),
            HONOURED: 100 * model.honoured,
            **dict(zip((PREDICTED, BY_NEAREST, BY_COMMONEST), shares, strict=True)),
            CONFLICT_COUNT: len(model.conflicts),
            PROBLEM_COUNT: len(holes.problems),
        }


def _write_checks(
    run: Run,
    model: engine.GeologicalModel,
    field: str,
    unit: float,
    crs: QgsCoordinateReferenceSystem,
) -> None:
    if run.outputs.wanted(CONTACTS) and (contacts := model.contact_surfaces()):
        write_meshes(run.outputs, CONTACTS, contacts, crs, by_name=True)
    run.outputs.offer(UNITS_OUT, lambda: model.unit_table(unit))
    run.outputs.offer(MISSED, model.missed_table)
    run.outputs.offer(CONFLICTS, model.conflict_table)
    if run.outputs.wanted(REPORT):
        colours = colours_of_codes(run.scales.codes(field, labels(model.names)), model.names)
        provenance = run.provenance(run[INTERVALS])
        run.outputs.write_page(model_page(model, field, unit, colours, provenance))
