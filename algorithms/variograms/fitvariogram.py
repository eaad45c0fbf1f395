"""Fit variogram: from samples alone to a model for each domain."""

from __future__ import annotations

from enum import Enum, auto

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...engine.covariance.structures import Shape
from ...engine.variography.directions import VariogramMeasure
from ...engine.variography.fit_constraints import FitConstraints
from ...formats.tables.variograms import coregionalisation_columns
from ...layers.offers.recollections import recall_preparation
from ...reports.variogram_fits import fit_page
from ...study.form_layout import Content, Topic
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, Count, Field, Fields, Number
from ..framework.output_kinds import LayerOutput, Report, Results
from ..framework.run import Run
from ..parameters.sample_domains import SKIPPED_DOMAINS, skipped_domains
from ..parameters.samples import DOMAIN_FIELD, SAMPLES, SampleLayer, declare_sample_columns
from ..parameters.search import ANGLES
from ..parameters.stated_variograms import BORROWED, KEPT, read_stated_models
from . import SECTION


class Anisotropy(Enum):
    """Whether a fit may have different ranges along its axes."""

    IF_SHOWN = auto()
    NONE = auto()
    ALWAYS = auto()


FIELD = Field("FIELD", Message("Grade"), SAMPLES, content=Content.GRADE)
FIELDS = Fields(
    "FIELDS", Message("More grades, each with its own model"), SAMPLES, content=Content.GRADE
)
TYPE = Choice(
    "TYPE",
    Message("Type of the structures"),
    {
        None: Message("Spherical or exponential, as fits best"),
        Shape.SPHERICAL: Message("Spherical"),
        Shape.EXPONENTIAL: Message("Exponential"),
        Shape.GAUSSIAN: Message("Gaussian"),
        Shape.CUBIC: Message("Cubic"),
        Shape.QUADRATIC: Message("Quadratic"),
    },
)
_FREE = Message("If empty, it is found from the data.")
STRUCTURE_COUNT = Count(
    "STRUCTURE_COUNT", Message("Structures beside the nugget"), least=1, most=3, hint=_FREE
)
ANISOTROPY = Choice(
    "ANISOTROPY",
    Message("Anisotropy"),
    {
        Anisotropy.IF_SHOWN: Message("Found from the data"),
        Anisotropy.NONE: Message("None"),
        Anisotropy.ALWAYS: Message("Always fitted"),
    },
)
OTHER_FIELDS = Fields(
    "OTHER_FIELDS",
    Message("More grades, for a coregionalisation"),
    SAMPLES,
    content=Content.GRADE,
    hint=Message("These share one model with the first grade, as cokriging needs."),
)
NUGGET = Number("NUGGET", Message("Nugget"), least=0, hint=_FREE)
SILL = Number("SILL", Message("Total sill, with the nugget"), least=0, hint=_FREE)
AZIMUTH = Number("AZIMUTH", Message("Azimuth of the major axis"), least=-360, most=360, hint=_FREE)
DIP = Number(
    "DIP", Message("Plunge of the major axis, negative downward"), least=-90, most=90, hint=_FREE
)
RAKE = Number(
    "RAKE", Message("Rake (positive lowers the right side)"), least=-180, most=180, hint=_FREE
)
MEASURE = Choice(
    "MEASURE",
    Message("Measure to draw, and values to fit"),
    {
        None: Message("The correlogram if the grade is skewed, or else the semivariogram"),
        VariogramMeasure.SEMIVARIOGRAM: Message("The semivariogram"),
        VariogramMeasure.CORRELOGRAM: Message("The correlogram, scaled to the variance"),
        VariogramMeasure.NORMAL_SCORES: Message("The normal scores' semivariogram, as FIELD_ns"),
    },
    hint=Message(
        "The report draws the model over this measure. With the first or the third choice, the "
        "model is fitted to the normal scores, and then converted to a model of the grades. With "
        "the second, it is fitted directly to the grades. The last keeps the model of the scores."
    ),
)
MAX_LAG = Number(
    "MAX_LAG",
    Message("Longest lag"),
    least=0,
    hint=Message("Samples further apart than this are not compared. If empty, there is no limit."),
)
WEIGHT_FIELD = Field(
    "WEIGHT_FIELD", Message("Weight field, for normal scores"), SAMPLES, content=Content.NUMBER
)
OUTPUT = LayerOutput("OUTPUT", Message("Variogram"))
REPORT = Report("REPORT", Message("Variogram fit report"))


class FitVariogram(Algorithm):
    key = "fitvariogram"
    section = SECTION
    title = Message("Fit variogram")
    keywords = Message("automatic, model, nugget, sill, range, anisotropy, coregionalisation, LMC")
    explanation = Message(
        "Fits a nested variogram model to each grade in each domain, from the samples alone. It "
        "chooses the nugget, ranges and angles by maximum likelihood. That gives the model that "
        "best predicts each sample from other samples, both near and far.\n\n"
        "The model is fitted to normal scores, so that a few high grades cannot dominate, and is "
        "then converted to a model of the grades. It is isotropic unless the samples clearly show "
        "an anisotropy. You can set anything that you already know: the type or number of "
        "structures, the nugget, the sill or any angle.\n\n"
        "A model that you set by hand is kept as it is, and a grade in a domain can borrow the "
        "model of another. Both are under the advanced parameters.\n\n"
        "For cokriging, it fits a valid linear model of coregionalisation to the samples that have "
        "all its grades. Look at the fit in the report, and refine it in the variogram editor."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD, FIELDS, DOMAIN_FIELD)
        form.add(TYPE, STRUCTURE_COUNT, ANISOTROPY)
        form.advanced.add(OTHER_FIELDS, NUGGET, SILL)
        label = Message("Angles of the major axis, with the dip negative downward")
        form.advanced.row(label, (AZIMUTH, DIP, RAKE), ANGLES)
        form.advanced.add(MEASURE, MAX_LAG, WEIGHT_FIELD)
        form.on(Topic.DOMAINS).add(KEPT, BORROWED, SKIPPED_DOMAINS)
        declare_sample_columns(form.advanced)
        form.offer(SAMPLES, recall_preparation, FIELD, DOMAIN_FIELD)
        form.add(OUTPUT, REPORT)

    def execute(self, run: Run) -> Results:
        sets = _sets_of_grades(run)
        layer = SampleLayer(run, [name for names in sets for name in names])
        fixed = _read_fixed(run)
        if run.get(WEIGHT_FIELD) and fixed.measure != VariogramMeasure.NORMAL_SCORES:
            run.log.warn("Weights serve only the normal score transform, and are not used.")
        tasks = _tasks(layer, sets, skipped_domains(run, layer.samples))
        fits = engine.fit_domains(
            tasks,
            fixed,
            run.log,
            run.threads,
            lambda share: run.progress(0.7 * share),
            stated=read_stated_models(run, layer.samples),
        )
        models = [(domain, fit.model) for domain, fit, _ in fits]
        run.outputs.write(OUTPUT, coregionalisation_columns(models))
        if run.outputs.wanted(REPORT):
            notes = [str(note) for note in run.log.notes]
            page = fit_page(fits, run.provenance(layer.source), notes, run.threads)
            run.outputs.write_page(page)
        return {}


def _sets_of_grades(run: Run) -> list[list[str]]:
    """The grades that share each model."""
    together = run.fields(FIELD, OTHER_FIELDS)
    apart = [[name] for name in dict.fromkeys(run[FIELDS]) if name not in together]
    if not together and not apart:
        raise InputError("Choose a grade.")
    return [together, *apart] if together else apart


def _read_fixed(run: Run) -> FitConstraints:
    return FitConstraints(
        shape=run.get(TYPE),
        structures=run.get(STRUCTURE_COUNT),
        nugget=run.get(NUGGET),
        sill=run.get(SILL),
        azimuth=run.get(AZIMUTH),
        dip=run.get(DIP),
        rake=run.get(RAKE),
        anisotropic={Anisotropy.NONE: False, Anisotropy.ALWAYS: True}.get(run[ANISOTROPY]),
        measure=run.get(MEASURE),
        reach=run.get(MAX_LAG),
    )


def _tasks(layer: SampleLayer, sets: list[list[str]], skipped: list[str]) -> list[engine.FitTask]:
    """A task for each set of grades in each domain, with the grades as the layer spells them."""
    headings = iter(layer.names)
    tasks = []
    for grades in sets:
        names = [next(headings) for _ in grades]
        for domain, rows in layer.domains(names[0]):
            if domain not in skipped:
                tasks.append(engine.FitTask(names, domain, layer.samples[rows]))
    if not tasks:
        raise InputError(
            "No sample is in a domain other than {names}, which is left out.",
            names=listing(skipped),
        )
    return tasks
