"""Define a variogram from typed structures, in any program's angles."""

from __future__ import annotations

from enum import Enum, auto

from ...engine.core.errors import InputError
from ...engine.core.messages import Message, tr
from ...engine.covariance.variogram_model import Variograms, subject
from ...engine.variography.stated_models import check_normalised, converted, scaled_to_samples
from ...formats.tables.variograms import matrix_table, read_variograms, variogram_columns
from ...study.form_layout import Content, Holds, Topic
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, Field, Layer, Matrix, Number
from ..framework.output_kinds import LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters import table_columns
from ..parameters.samples import DOMAIN_FIELD, WEIGHT_FIELD, SampleLayer, declare_sample_columns
from ..parameters.search import declare_convention, read_convention
from . import SECTION


class Ranges(Enum):
    """How the typed ranges are stated."""

    PRACTICAL = auto()
    PARAMETERS = auto()


class Sills(Enum):
    """How the typed sills are stated."""

    ABSOLUTE = auto()
    NORMALISED = auto()


STRUCTURES = Matrix(
    "STRUCTURES",
    Message("Structures"),
    table_columns.STRUCTURE_COLUMNS,
    split_rows=table_columns.structure_rows,
    hint=Message(
        "Type one structure in each row. The sill is the contribution of that structure alone, and "
        "not a running total. Type inf for an infinite range."
    ),
)
RANGES = Choice(
    "RANGES",
    Message("Kind of the exponential and Gaussian ranges"),
    {
        Ranges.PRACTICAL: Message("Practical ranges, at 95% of the sill"),
        Ranges.PARAMETERS: Message("Range parameters, as in Datamine and gstat"),
    },
    hint=Message(
        "Range parameters are converted to practical ranges. An exponential range is multiplied by "
        "3, and a Gaussian range by the square root of 3."
    ),
)
SILLS = Choice(
    "SILLS",
    Message("Scale of the sills"),
    {
        Sills.ABSOLUTE: Message("In the grade's unit, squared"),
        Sills.NORMALISED: Message("Normalised"),
    },
)
VARIANCE = Number(
    "VARIANCE",
    Message("Variance, for normalised sills"),
    least=0,
    hint=Message("Each sill is multiplied by it."),
)
SAMPLES = Layer(
    "SAMPLES",
    Message("Samples whose variance scales normalised sills"),
    holds=Holds.SAMPLES,
    kind=LayerKind.VectorPoint,
    optional=True,
    hint=Message(
        "Normalised sills are multiplied by the variance of these samples. Give either the samples "
        "or a variance, and not both."
    ),
)
FIELD = Field(
    "FIELD",
    Message("Grade of the samples, for structures that name no variable"),
    SAMPLES,
    content=Content.GRADE,
)
OUTPUT = LayerOutput("OUTPUT", Message("Variogram"))


class DefineVariogram(Algorithm):
    key = "definevariogram"
    section = SECTION
    title = Message("Define variogram")
    keywords = Message("type, enter, convert, GSLIB, Leapfrog, Datamine, Vulcan, normalised sill")
    explanation = Message(
        "Makes a variogram table from structures that you type, as another program or a report "
        "gives them. The angles are converted, because the table always uses the convention of "
        "GSLIB.\n\n"
        "You may type normalised sills, which add up to about 1. They are then multiplied by a "
        "variance that you give, or by the variance of the samples in each domain.\n\n"
        "A wrong sign in an angle gives a wrong estimate that looks right. Check the result with "
        "'Draw ellipsoid'."
    )

    def declare(self, form: Form) -> None:
        form.add(STRUCTURES)
        declare_convention(form.on(Topic.MAIN), Message("Convention of the angles"))
        form.add(RANGES, SILLS, VARIANCE, SAMPLES, FIELD)
        form.advanced.add(DOMAIN_FIELD, WEIGHT_FIELD)
        declare_sample_columns(form.advanced)
        form.show_if(
            SILLS, [Sills.NORMALISED], VARIANCE, SAMPLES, FIELD, DOMAIN_FIELD, WEIGHT_FIELD
        )
        form.add(OUTPUT)

    def execute(self, run: Run) -> Results:
        if not run[STRUCTURES]:
            raise InputError("Type at least one structure.")
        typed = read_variograms(matrix_table(tr("Typed structures"), run[STRUCTURES]), run.log)
        convention, axes = read_convention(run)
        practical = run[RANGES] is Ranges.PRACTICAL
        variograms = converted(typed, convention, axes, practical=practical)
        if run[SILLS] is Sills.NORMALISED:
            check_normalised(variograms)
            variograms = _scaled(run, variograms)
        elif VARIANCE in run or SAMPLES in run:
            raise InputError(
                "A variance or samples are for normalised sills. Choose those, or clear them."
            )
        for (name, domain), model in variograms.models.items():
            log = run.log.about(subject(name or "*", domain))
            log.info("In GSLIB's angles, {model}.", model=model)
        run.outputs.write(OUTPUT, variogram_columns(variograms))
        return {}


def _scaled(run: Run, normalised: Variograms) -> Variograms:
    """The models times the typed variance, or times that of the samples in each domain."""
    variance = run.get(VARIANCE)
    if (variance is None) == (SAMPLES not in run):
        raise InputError("Normalised sills need a variance or samples, and not both.")
    if variance is not None:
        return Variograms({key: model.scaled(variance) for key, model in normalised.models.items()})
    named = [name for name, _ in normalised.models if name]
    layer = SampleLayer(run, [*named, *run.fields(FIELD)])
    if normalised.domains and layer.samples.domain is None:
        raise InputError("The structures are by domain. Choose the samples' domain field.")
    rows = {(name, domain): rows for name in layer.names for domain, rows in layer.domains(name)}
    return scaled_to_samples(normalised, layer.samples, rows, run.log)
