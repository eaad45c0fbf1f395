"""Fit variogram: from samples alone to a model for each domain."""

from __future__ import annotations

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing, tr
from ...engine.covariance.coregionalisation import Coregionalisation
from ...engine.covariance.variogram_model import subject
from ...engine.variography.fit_constraints import FITTED_MEASURES, FITTED_SHAPES, FitConstraints
from ...formats.tables.variograms import coregionalisation_columns
from ...reports.variogram_fits import fit_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.run import Run
from ..parameters.samples import (
    SampleLayer,
    declare_domain,
    declare_sample_columns,
    declare_samples,
)
from . import SECTION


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
        declare_samples(form)
        form.field("FIELD", tr("Grade"), "SAMPLES")
        form.field("FIELDS", tr("More grades, each with its own model"), "SAMPLES", several=True)
        declare_domain(form)
        found, free = tr("Found from the data"), tr("If empty, it is found from the data.")
        form.choice(
            "TYPE",
            tr("Type of the structures"),
            [
                tr("Spherical or exponential, as fits best"),
                tr("Spherical"),
                tr("Exponential"),
                tr("Gaussian"),
                tr("Cubic"),
                tr("Quadratic"),
            ],
        )
        form.number(
            "STRUCTURE_COUNT",
            tr("Structures beside the nugget"),
            None,
            free,
            least=1,
            most=3,
            whole=True,
        )
        form.choice("ANISOTROPY", tr("Anisotropy"), [found, tr("None"), tr("Always fitted")])
        rare = form.advanced
        rare.field(
            "OTHER_FIELDS", tr("More grades, for a coregionalisation"), "SAMPLES", several=True
        )
        rare.number("NUGGET", tr("Nugget"), None, free, least=0)
        rare.number("SILL", tr("Total sill, with the nugget"), None, free, least=0)
        rare.number("AZIMUTH", tr("Azimuth of the major axis"), None, free, least=-360, most=360)
        rare.number("DIP", tr("Its plunge, negative downward"), None, free, least=-90, most=90)
        rare.number(
            "RAKE", tr("Rake (positive lowers the right side)"), None, free, least=-180, most=180
        )
        rare.choice(
            "MEASURE",
            tr("Fit to"),
            [
                tr("The correlogram if the grade is skewed, or else the semivariogram"),
                tr("The semivariogram"),
                tr("The correlogram, scaled to the variance"),
                tr("The normal scores' semivariogram, as FIELD_ns"),
            ],
            tr(
                "With 'The semivariogram', the grades are fitted as they are. The first and third "
                "choices derive their model from that of their normal scores."
            ),
        )
        rare.number(
            "MAX_LAG",
            tr("Longest lag"),
            None,
            tr("If empty, there is no limit."),
            least=0,
        )
        rare.field("WEIGHT_FIELD", tr("Weight field, for normal scores"), "SAMPLES")
        declare_sample_columns(rare)
        form.sink("OUTPUT", tr("Variogram"))
        form.report(tr("Variogram fit report"))

    def execute(self, run: Run) -> dict[str, object]:
        sets = _sets_of_grades(run)
        layer = SampleLayer(run, [name for names in sets for name in names])
        fixed = _read_fixed(run)
        if run.text("WEIGHT_FIELD") and fixed.measure != engine.VariogramMeasure.NORMAL_SCORES:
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
        run.outputs.write("OUTPUT", coregionalisation_columns(models))
        if run.outputs.wanted("REPORT"):
            notes = [str(note) for note in run.log.notes]
            page = fit_page(fits, run.provenance(layer.source), notes, run.threads)
            run.outputs.write_page(page)
        return {}


def _sets_of_grades(run: Run) -> list[list[str]]:
    """The grades that share each model."""
    together = list(dict.fromkeys([*run.fields("FIELD"), *run.fields("OTHER_FIELDS")]))
    apart = [[name] for name in dict.fromkeys(run.fields("FIELDS")) if name not in together]
    if not together and not apart:
        raise InputError("Choose a grade.")
    return [together, *apart] if together else apart


def _read_fixed(run: Run) -> FitConstraints:
    return FitConstraints(
        shape=(None, *FITTED_SHAPES)[run.count("TYPE")],
        structures=run.optional_count("STRUCTURE_COUNT"),
        nugget=run.optional_number("NUGGET"),
        sill=run.optional_number("SILL"),
        azimuth=run.optional_number("AZIMUTH"),
        dip=run.optional_number("DIP"),
        rake=run.optional_number("RAKE"),
        anisotropic=(None, False, True)[run.count("ANISOTROPY")],
        measure=(None, *FITTED_MEASURES)[run.count("MEASURE")],
        reach=run.optional_number("MAX_LAG"),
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
