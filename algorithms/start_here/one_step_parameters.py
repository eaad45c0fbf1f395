"""The parameters and results of the one-step estimate. 'Create study' has the same inputs."""

from qgis.core import QgsProcessingAlgorithm

from ...engine.core.messages import Message
from ...study.form_layout import Content
from ..drillholes import control_list
from ..framework.form import Form
from ..framework.input_kinds import Field, Fields, Flag, Number, Text
from ..framework.output_kinds import ExtraLayerOutput, Figure, LayerOutput, Report
from ..framework.parameter import LayerKind, Parameter
from ..framework.usual_parameters import CRS
from ..parameters import drillhole_tables, unassayed
from ..parameters.boundaries import BELOW, INSIDE
from ..parameters.crs_and_unit import LENGTH_UNIT
from ..parameters.cutoff_grade import declare_first_grade
from ..parameters.drillhole_columns import INTERVALS
from ..parameters.grades import declare_grade_units
from ..parameters.hole_layers import COLLARS_OUT, SEGMENTS

FIELDS = Fields(
    "FIELDS", Message("Grades to estimate"), INTERVALS, content=Content.GRADE, optional=False
)
DENSITY = Number(
    "DENSITY",
    Message("Density (t/m³)"),
    least=0,
    hint=Message(
        "If empty, it is modelled from the densities in the intervals, which then weight the "
        "grades too. If there are none, 2.7 is assumed, and the top of the statement says so."
    ),
)
CUTOFF = Number("CUTOFF", Message("Cutoff"))
CUTOFF_FIELD = Field(
    "CUTOFF_FIELD",
    Message("Grade that the cutoff applies to"),
    INTERVALS,
    content=Content.GRADE,
    hint=Message(
        "You may leave it empty if you estimate only one grade. This is also the grade that is "
        "cross-validated."
    ),
)
TITLE = Text("TITLE", Message("Name of the deposit"))
STOP_AT_GROUND = Flag(
    "STOP_AT_GROUND",
    Message("Stop at the ground through the collars"),
    default=True,
    hint=Message(
        "It applies only if no topography is given. Untick it for a solid that already stops at "
        "the ground."
    ),
)
_FROM_DATA = Message("If empty, it is found from the data.")
LENGTH = Number("LENGTH", Message("Composite length"), least=0, hint=_FROM_DATA)
SIZE_X, SIZE_Y, SIZE_Z = (
    Number(f"SIZE_{axis}", Message("Block size, {axis}", axis=axis), least=0, hint=_FROM_DATA)
    for axis in "XYZ"
)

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
DENSITY_REPORT = Report("DENSITY_REPORT", Message("Density report"))
REPORT = Report("REPORT", Message("Resource statement"))
TONNES = Figure("TONNES", Message("Tonnes in the total"))
GRADE = Figure("GRADE", Message("Mean of the grade that the cutoff applies to"))
METAL = Figure("METAL", Message("Metal in the total (t)"))
FLAGS = Figure("FLAGS", Message("Points that a reviewer would raise"))
OUTPUTS = (
    OUTPUT,
    COMPOSITES,
    TRACES,
    COLLARS_OUT,
    SEGMENTS,
    VARIOGRAM,
    STATEMENT,
    CHOICES,
    PROBLEMS,
    VALIDATION,
    CROSS_VALIDATION,
    DENSITY_REPORT,
    REPORT,
)


def declare_inputs(form: Form, algorithm: QgsProcessingAlgorithm, *geology: Parameter) -> None:
    """Adds the inputs. Any other parameters that give the `geology` follow the solid."""
    drillhole_tables.declare_tables(form)
    form.add(FIELDS, BELOW, INSIDE, *geology)
    form.add(DENSITY, CUTOFF, CUTOFF_FIELD)
    declare_first_grade(form, algorithm)
    declare_grade_units(form)
    unassayed.declare(form)
    form.add(CRS, LENGTH_UNIT, TITLE)
    drillhole_tables.declare_options(form)
    control_list.declare(form)
    form.advanced.add(STOP_AT_GROUND, LENGTH)
    form.advanced.row(Message("Block size"), (SIZE_X, SIZE_Y, SIZE_Z))
