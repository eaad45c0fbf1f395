"""Fit variogram: from samples alone to a model for each domain."""

from __future__ import annotations

from ... import engine
from ...engine.errors import InputError, about
from ...engine.messages import Message, listing, tr
from ...engine.variogram.fixed import FITTED_MEASURES, FITTED_SHAPES, Fixed
from ...engine.variogram.model import subject
from ...formats.variograms import coregionalisation_columns
from ...reports.fits import fit_page
from ..base import Algorithm
from ..form import Form
from ..parameters.samples import (
    SampleLayer,
    declare_domain,
    declare_sample_columns,
    declare_samples,
)
from ..run import Run
from . import SECTION


class FitVariogram(Algorithm):
    key = "fitvariogram"
    section = SECTION
    title = Message("Fit variogram")
    keywords = Message("automatic, model, nugget, sill, range, anisotropy, coregionalisation, LMC")
    explanation = Message(
        "Fits a nested variogram model to each domain, from the samples alone. The nugget comes "
        "from pairs down the holes. The orientation and the ranges come from weighted least "
        "squares over all directions together.\n\n"
        "The model stays isotropic unless an anisotropy holds in ground that it was not fitted "
        "to, or kriges left-out holes clearly better. The log says which. Fix anything that you "
        "know: the type, the count, the nugget, the sill or any angle.\n\n"
        "With more grades, it fits a valid linear model of coregionalisation to the samples that "
        "have them all. Look at the fit in the report, and refine it in the variogram editor."
    )

    def declare(self, form: Form) -> None:
        declare_samples(form)
        form.field("FIELD", tr("Grade"), "SAMPLES", optional=False)
        form.field(
            "OTHER_FIELDS", tr("More grades, for a coregionalisation"), "SAMPLES", several=True
        )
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
        )
        rare.number(
            "MAX_LAG",
            tr("Longest lag"),
            None,
            tr("If empty, half way across the samples."),
            least=0,
        )
        rare.field("WEIGHT_FIELD", tr("Weight field, for normal scores"), "SAMPLES")
        declare_sample_columns(rare)
        form.sink("OUTPUT", tr("Variogram"))
        form.report(tr("Variogram fit report"))

    def execute(self, run: Run) -> dict[str, object]:
        layer = SampleLayer(run, [*run.fields("FIELD"), *run.fields("OTHER_FIELDS")])
        nugget, sill, azimuth, dip, rake = map(
            run.optional_number, ("NUGGET", "SILL", "AZIMUTH", "DIP", "RAKE")
        )
        fixed = Fixed(
            (None, *FITTED_SHAPES)[run.count("TYPE")],
            run.optional_count("STRUCTURE_COUNT"),
            nugget,
            sill,
            azimuth,
            dip,
            rake,
            (None, False, True)[run.count("ANISOTROPY")],
            (None, *FITTED_MEASURES)[run.count("MEASURE")],
            run.optional_number("MAX_LAG"),
        )
        if run.text("WEIGHT_FIELD") and fixed.measure != engine.Measure.NORMAL_SCORES:
            run.log.warn("Weights serve only the normal score transform, and are not used.")
        if (nugget or sill) and len(layer.samples.by_domain(layer.names[0])) > 1:
            run.log.warn(
                "The fixed nugget or sill is the same in every domain, whatever its variance."
            )
        fits, failures = {}, []
        for domain, rows in layer.domains(layer.names[0]):
            name = subject(listing(layer.names), domain)
            try:
                with about(name):
                    fits[domain] = engine.fit_variogram(
                        layer.samples[rows], layer.names, fixed, run.log.about(name), run.threads
                    )
            except InputError as error:
                failures.append(error)
        if not fits:
            raise failures[0]
        for failure in failures:
            run.log.warn("{problem} It is not in the table.", problem=failure.message)
        run.outputs.write(
            "OUTPUT", coregionalisation_columns({domain: fit.model for domain, fit in fits.items()})
        )
        if run.outputs.wanted("REPORT"):
            shown = {domain: (fit, fit.evidence(run.threads)) for domain, fit in fits.items()}
            run.outputs.write_page(
                fit_page(shown, run.provenance(layer.source), [str(note) for note in run.log.notes])
            )
        return {}
