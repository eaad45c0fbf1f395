"""Cross-validation of an estimator on its own samples."""

from __future__ import annotations

from enum import Enum, auto

import numpy as np

from ... import engine
from ...engine.core.arrays import Columns, as_columns
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, tr
from ...engine.core.names import Names
from ...layers.offers.recollections import recall_fit
from ...reports.cross_validation import validation_page
from ...study.form_layout import Content, Topic
from ..estimation.estimator_algorithm import POINT, EstimatorAlgorithm
from ..estimation.method_choice import declare_any_method, read_method
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, Count, Fields
from ..framework.output_kinds import Figure, LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import SUFFIX
from ..parameters.local_fields import LocalFields, declare_angles
from ..parameters.sample_density import SAMPLE_DENSITY_FIELD, with_densities
from ..parameters.samples import DOMAIN_FIELD, FIELD, SAMPLES, SampleLayer, declare_sample_columns
from ..parameters.search import declare_search
from ..parameters.search_controls import declare_controls
from ..parameters.variogram import FITTED, VARIOGRAM
from . import SECTION


class LeaveOut(Enum):
    """What is left out with each sample."""

    SAMPLE = auto()
    HOLE = auto()
    FOLD = auto()
    HOLE_IF_ANY = auto()


LEAVE_OUT = Choice(
    "LEAVE_OUT",
    Message("Leave out"),
    {
        LeaveOut.SAMPLE: Message("One sample"),
        LeaveOut.HOLE: Message("Its whole hole"),
        LeaveOut.FOLD: Message("A fold of holes"),
        LeaveOut.HOLE_IF_ANY: Message("Its whole hole, or one sample where there are no holes"),
    },
    default=LeaveOut.HOLE_IF_ANY,
    hint=Message(
        "What is taken out of the data while a sample is estimated. A fold is a group of holes."
    ),
)
FOLDS = Count(
    "FOLDS",
    Message("Folds"),
    default=5,
    least=2,
    hint=Message(
        "For 'A fold of holes': the holes are divided into this many groups, and each group "
        "is left out in turn."
    ),
)
OTHER_FIELDS = Fields(
    "OTHER_FIELDS",
    Message("More grades, for cokriging or for the density"),
    SAMPLES,
    content=Content.GRADE,
    hint=Message("When a sample is left out, its values of these grades are left out too."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Cross-validated samples"), kind=LayerKind.VectorPoint)
SUMMARY = LayerOutput("SUMMARY", Message("Cross-validation summary"), optional=True)
REPORT = Report("REPORT", Message("Cross-validation report"))
ESTIMATED = Figure("ESTIMATED", Message("Samples estimated"))
BIAS = Figure("BIAS", Message("Mean error"))
RMSE = Figure("RMSE", Message("Root mean squared error"))
SLOPE = Figure("SLOPE", Message("Slope of observed on estimated"))
CORRELATION = Figure("CORRELATION", Message("Correlation of observed and estimated"))
STD_ERROR_MSE = Figure("STD_ERROR_MSE", Message("Mean squared standardised error"))
FIGURES = (ESTIMATED, BIAS, RMSE, SLOPE, CORRELATION, STD_ERROR_MSE)
"""Each has the name, in capitals, of a figure in the engine's summary."""


class CrossValidation(Algorithm):
    """Estimates each sample from the others, by any estimator, and reports the errors."""

    key = "crossvalidation"
    section = SECTION
    title = Message("Cross-validation")
    keywords = Message("leave one out, jackknife, k-fold, RMSE, bias, validate variogram")
    explanation = Message(
        "Estimates each sample from the other samples, and compares the estimate with the sample's "
        "real grade. The error is the estimate minus the real grade. The standardised error is the "
        "error divided by the kriging standard deviation.\n\n"
        "By default a sample's whole hole is left out, which shows how well the ground between "
        "holes is estimated. Leaving out only one sample makes any model look good, because its "
        "neighbours in the same hole remain.\n\n"
        "A good model has a mean error near 0, and a mean squared standardised error near 1. The "
        "slope of the real grades against the estimates is also near 1. Compare the root mean "
        "squared error (RMSE) only between runs that estimated the same samples. If you give a "
        "cap, the estimates are still compared with the uncapped grades."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD)
        declare_any_method(form)
        form.add(LEAVE_OUT, DOMAIN_FIELD, SAMPLE_DENSITY_FIELD)
        form.on(Topic.MAIN).advanced.add(FOLDS, OTHER_FIELDS)
        form.show_if(LEAVE_OUT, [LeaveOut.FOLD], FOLDS)
        form.offer(VARIOGRAM, recall_fit, SAMPLES, FIELD, DOMAIN_FIELD)
        declare_sample_columns(form.advanced)
        form.advanced.add(SUFFIX)
        declare_search(form)
        declare_controls(form)
        declare_angles(form, SAMPLES)
        form.add(OUTPUT, SUMMARY, FITTED, REPORT, *FIGURES)

    def execute(self, run: Run) -> Results:
        method = read_method(run)
        fields = [run[FIELD], *run[OTHER_FIELDS]]
        search = method.read_search(run, fields)
        layer = method.read_samples(run, fields)
        name = _grade_name(layer, fields[0])
        samples = with_densities(run, layer, _with_local_fields(run, method, layer))
        left_out = _read_left_out(run, samples, name)
        if search.limits_high_grades:
            run.log.warn(
                "High grades are limited, and the samples are compared as they are, so expect a "
                "negative bias."
            )
        estimator = method.estimator(run, samples, search, POINT)
        validation = engine.cross_validate(
            estimator,
            name,
            left_out,
            folds=run[FOLDS],
            threads=run.threads,
            progress=lambda share: run.progress(0.1 + 0.7 * share),
        )
        domains = {
            domain: rows
            for domain, rows in samples.by_domain(name).items()
            if (name, domain) not in estimator.search.skipped
        }
        total = validation.summary(np.concatenate(list(domains.values())))
        by_domain = [{"domain": key, **validation.summary(rows)} for key, rows in domains.items()]
        _log_total(total, run.log)
        layer.write(_new_fields(validation))
        run.outputs.offer(SUMMARY, lambda: as_columns(by_domain))
        if run.outputs.wanted(REPORT):
            how = _subtitle(method, name, left_out)
            provenance = run.provenance(layer.source)
            notes = [str(note) for note in run.log.notes]
            page = validation_page(name, how, validation, total, by_domain, provenance, notes)
            run.outputs.write_page(page)
        return {figure: total[figure.name.lower()] for figure in FIGURES}


def _grade_name(layer: SampleLayer, field: str) -> str:
    """The field as the layer spells it. It must have been read as a grade."""
    name = layer.table.heading(field)
    if name not in layer.names:
        raise InputError(
            "'{name}' is taken as a category, which has no error. Give thresholds for indicator "
            "kriging, or cross-validate a field of 0 and 1.",
            name=name,
        )
    return name


def _with_local_fields(run: Run, method: EstimatorAlgorithm, layer: SampleLayer) -> engine.Samples:
    drifts = method.drift_fields(run, of_blocks=False)
    local_fields = LocalFields(run, drifts, needed=method.needs_drift)
    samples = local_fields.onto(layer.samples, layer.table, layer.rows)
    local_fields.report()
    return samples


def _log_total(total: dict[str, float], log: Log) -> None:
    """Logs the figures for all domains together. It is an error if nothing was estimated."""
    if not total["estimated"]:
        raise InputError(
            "No sample could be estimated from the others. Lengthen the search radii, or lower "
            "its minima."
        )
    if missed := total["samples"] - total["estimated"]:
        log.warn(
            "{count:,} of {total:,} samples could not be estimated, and are in none of the "
            "figures.",
            count=missed,
            total=total["samples"],
        )
    log.info("Bias {f[bias]:.4g}, RMSE {f[rmse]:.4g} and slope {f[slope]:.3g}.", f=total)


def _new_fields(validation: engine.CrossValidation) -> Columns:
    return {
        "error": validation.error,
        "estimate": validation.estimate,
        "variance": validation.variance,
        "std_error": validation.standardised,
    }


def _subtitle(method: EstimatorAlgorithm, name: str, left_out: engine.LeftOut) -> str:
    what = LEAVE_OUT.options[LeaveOut[left_out.name]]
    return tr("{method} of {name}. Left out: {what}", method=method.title, name=name, what=what)


def _read_left_out(run: Run, samples: engine.Samples, name: str) -> engine.LeftOut:
    """What is left out with each sample. By default it is the hole, if there are several."""
    if run[LEAVE_OUT] is not LeaveOut.HOLE_IF_ANY:
        return engine.LeftOut[run[LEAVE_OUT].name]
    assayed = ~np.isnan(samples.values[name])
    if samples.hole is not None and len(Names(samples.hole[assayed]).names) > 1:
        run.log.info("Each sample is estimated without its whole hole.")
        return engine.LeftOut.HOLE
    run.log.info(
        "The samples are not known to be of several holes, so one is left out at a time. If they "
        "are, choose the hole field, or the figures will flatter the model."
    )
    return engine.LeftOut.SAMPLE
