"""Fit variogram: from samples alone to a model for each domain."""

from __future__ import annotations

from enum import Enum, auto

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing
from ...engine.covariance.coregionalisation import Coregionalisation
from ...engine.covariance.variogram_model import Shape, subject
from ...engine.variography.directions import VariogramMeasure
from ...engine.variography.fit_constraints import FitConstraints
from ...formats.tables.variograms import coregionalisation_columns
from ...reports.variogram_fits import fit_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, Count, Field, Fields, Number
from ..framework.output_kinds import LayerOutput, Report, Results
from ..framework.run import Run
from ..parameters.samples import (
    DOMAIN_FIELD,
    SAMPLES,
    SampleLayer,
    declare_sample_columns,
)
from . import SECTION


class Anisotropy(Enum):
    """Whether a fit may have different ranges along its axes."""

    IF_SHOWN = auto()
    NONE = auto()
    ALWAYS = auto()


FIELD = Field("FIELD", Message("Grade"), SAMPLES)
FIELDS = Fields("FIELDS", Message("More grades, each with its own model"), SAMPLES)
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
OTHER_FIELDS = Fields("OTHER_FIELDS", Message("More grades, for a coregionalisation"), SAMPLES)
NUGGET = Number("NUGGET", Message("Nugget"), least=0, hint=_FREE)
SILL = Number("SILL", Message("Total sill, with the nugget"), least=0, hint=_FREE)
AZIMUTH = Number("AZIMUTH", Message("Azimuth of the major axis"), least=-360, most=360, hint=_FREE)
DIP = Number("DIP", Message("Its plunge, negative downward"), least=-90, most=90, hint=_FREE)
RAKE = Number(
    "RAKE", Message("Rake (positive lowers the right side)"), least=-180, most=180, hint=_FREE
)
MEASURE = Choice(
    "MEASURE",
    Message("Fit to"),
    {
        None: Message("The correlogram if the grade is skewed, or else the semivariogram"),
        VariogramMeasure.SEMIVARIOGRAM: Message("The semivariogram"),
        VariogramMeasure.CORRELOGRAM: Message("The correlogram, scaled to the variance"),
        VariogramMeasure.NORMAL_SCORES: Message("The normal scores' semivariogram, as FIELD_ns"),
    },
    hint=Message(
        "With 'The semivariogram', the grades are fitted as they are. The first and third "
        "choices derive their model from that of their normal scores."
    ),
)
MAX_LAG = Number(
    "MAX_LAG", Message("Longest lag"), least=0, hint=Message("If empty, there is no limit.")
)
WEIGHT_FIELD = Field("WEIGHT_FIELD", Message("Weight field, for normal scores"), SAMPLES)
OUTPUT = LayerOutput("OUTPUT", Message("Variogram"))
REPORT = Report("REPORT", Message("Variogram fit report"))


class FitVariogram(Algorithm):
    key = "fitvariogram"
    section = SECTION
    title = Message("Fit variogram")
    keywords = Message("automatic, model, nugget, sill, range, anisotropy, coregionalisation, LMC")
    explanation = Message(
        "Fits a nested variogram model to each grade in each domain, from the samples alone. It "
        "takes the nugget, ranges and angles under which the samples are most likely, which is "
        "the model that best predicts each sample from others near and far.\n\n"
        "The fit is made on normal scores, which a few high grades cannot sway, and the grade's "
        "model is derived from it. The model is isotropic unless an anisotropy is clearly more "
        "likely. Fix anything that you know: the type, the count, the nugget, the sill or any "
        "angle.\n\n"
        "For cokriging, it fits a valid linear model of coregionalisation to the samples that have "
        "all its grades. Look at the fit in the report, and refine it in the variogram editor."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD, FIELDS, DOMAIN_FIELD)
        form.add(TYPE, STRUCTURE_COUNT, ANISOTROPY)
        rare = form.advanced
        rare.add(OTHER_FIELDS, NUGGET, SILL, AZIMUTH, DIP, RAKE, MEASURE, MAX_LAG, WEIGHT_FIELD)
        declare_sample_columns(rare)
        form.add(OUTPUT, REPORT)

    def execute(self, run: Run) -> Results:
        sets = _sets_of_grades(run)
        layer = SampleLayer(run, [name for names in sets for name in names])
        fixed = _read_fixed(run)
        if run.get(WEIGHT_FIELD) and fixed.measure != engine.VariogramMeasure.NORMAL_SCORES:
            run.log.warn("Weights serve only the normal score transform, and are not used.")
        headings = iter(layer.names)
        sets = [[next(headings) for _ in names] for names in sets]
        tasks = [
            (names, domain, layer.samples[rows])
            for names in sets
            for domain, rows in layer.domains(names[0])
        ]
        if (fixed.nugget or fixed.sill) and len(sets) > 1:
            raise InputError("A nugget or a sill can be fixed for one field only.")
        if (fixed.nugget or fixed.sill) and len(tasks) > 1:
            run.log.warn(
                "The fixed nugget or sill is the same in every domain, whatever its variance."
            )
        fits, stand_ins = _fit_each(run, tasks, fixed)
        models = [*((domain, fit.model) for domain, fit in fits), *stand_ins]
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


def _fit_each(
    run: Run, tasks: list[tuple[list[str], str, engine.Samples]], fixed: FitConstraints
) -> tuple[list[tuple[str, engine.VariogramFit]], list[tuple[str, Coregionalisation]]]:
    """The fits by domain, and the pure nuggets that stand in where a grade has none."""
    fits, failures = [], []
    for done, (names, domain, samples) in enumerate(tasks, 1):
        name = subject(listing(names), domain)
        try:
            with about(name):
                fit = engine.fit_variogram(samples, names, fixed, run.log.about(name), run.threads)
            fits.append((domain, fit))
        except InputError as error:
            failures.append((names, domain, samples, error))
        run.progress(0.7 * done / len(tasks))
    if not fits:
        raise failures[0][-1]
    stand_ins = []
    for names, domain, samples, failure in failures:
        if len(names) > 1 or fixed.measure == engine.VariogramMeasure.NORMAL_SCORES:
            run.log.warn("{problem} It is not in the table.", problem=failure.message)
            continue
        nugget = internal.nugget_instead(samples.values[names[0]], failure, run.log)
        sills = np.full((1, 1, 1), nugget.sill)
        stand_ins.append((domain, Coregionalisation(names, nugget.structures, sills)))
    return fits, stand_ins
