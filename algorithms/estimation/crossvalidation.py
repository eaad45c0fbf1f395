"""Cross-validation of an estimator on its own samples."""

from __future__ import annotations

from enum import Enum, auto

import numpy as np

from ... import engine
from ...engine.core.arrays import as_columns
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, tr
from ...engine.core.names import Names
from ...reports.cross_validation import validation_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, Count, Fields
from ..framework.output_kinds import Figure, LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import SUFFIX
from ..parameters.local_fields import LocalFields, declare_angles
from ..parameters.samples import (
    DOMAIN_FIELD,
    FIELD,
    SAMPLES,
    declare_sample_columns,
)
from ..parameters.search import declare_search
from ..parameters.search_controls import declare_controls, read_controlled_search
from ..parameters.variogram import FITTED
from . import SECTION
from .base import POINT
from .method_choice import declare_any_method, read_method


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
)
FOLDS = Count("FOLDS", Message("Folds"), default=5, least=2)
OTHER_FIELDS = Fields(
    "OTHER_FIELDS",
    Message("More grades, for cokriging"),
    SAMPLES,
    hint=Message("They are left out along with the grade."),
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


class CrossValidation(Algorithm):
    key = "crossvalidation"
    section = SECTION
    title = Message("Cross-validation")
    keywords = Message("leave one out, jackknife, k-fold, RMSE, bias, validate variogram")
    explanation = Message(
        "Estimates each sample from the others, and compares. The error is the estimate less the "
        "sample, and the standardised error is that over the kriging standard deviation.\n\n"
        "By default a sample's whole hole is left out, which shows how well the ground between "
        "holes is estimated. Leaving out one sample flatters any model, since its neighbours in "
        "the hole remain.\n\n"
        "A good model has a bias near 0, and a slope of observed on estimated near 1. Its squared "
        "standardised errors average about 1. Compare RMSEs only between runs that estimated the "
        "same samples. A sample is compared as it is, even if the estimate is capped."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD)
        declare_any_method(form)
        form.add(LEAVE_OUT, DOMAIN_FIELD)
        rare = form.advanced
        rare.add(FOLDS, OTHER_FIELDS)
        declare_sample_columns(rare)
        rare.add(SUFFIX)
        declare_search(form)
        declare_controls(form)
        declare_angles(form, SAMPLES)
        form.add(
            OUTPUT,
            SUMMARY,
            FITTED,
            REPORT,
            ESTIMATED,
            BIAS,
            RMSE,
            SLOPE,
            CORRELATION,
            STD_ERROR_MSE,
        )

    def execute(self, run: Run) -> Results:
        method = read_method(run)
        fields = [run[FIELD], *run[OTHER_FIELDS]]
        search, layer = read_controlled_search(run, fields), method.read_samples(run, fields)
        name = layer.table.heading(fields[0])
        if name not in layer.names:
            raise InputError(
                "'{name}' is taken as a category, which has no error. Give thresholds for "
                "indicator kriging, or cross-validate a field of 0 and 1.",
                name=name,
            )
        local = LocalFields(
            run, method.drift_fields(run, of_blocks=False), needed=method.needs_drift
        )
        samples = local.onto(layer.samples, layer.table, layer.rows)
        local.report()
        left_out = _left_out(run, samples, name)
        if any(own.cap or own.high_distance for own in (search, *dict(search.specific).values())):
            run.log.warn(
                "High grades are limited, and the samples are compared as they are, so expect a "
                "negative bias."
            )
        found = engine.cross_validate(
            method.estimator(run, samples, search, POINT),
            name,
            left_out,
            folds=run[FOLDS],
            threads=run.threads,
            progress=lambda share: run.progress(0.1 + 0.7 * share),
        )
        domains = samples.by_domain(name)
        total = found.summary(np.concatenate(list(domains.values())))
        if not total["estimated"]:
            raise InputError(
                "No sample could be estimated from the others. Lengthen the search radii, or "
                "lower its minima."
            )
        if missed := total["samples"] - total["estimated"]:
            run.log.warn(
                "{count:,} of {total:,} samples could not be estimated, and are in none of the "
                "figures.",
                count=missed,
                total=total["samples"],
            )
        run.log.info("Bias {f[bias]:.4g}, RMSE {f[rmse]:.4g} and slope {f[slope]:.3g}.", f=total)
        layer.write(
            {
                "error": found.error,
                "estimate": found.estimate,
                "variance": found.variance,
                "std_error": found.standardised,
            }
        )
        rows = [{"domain": domain, **found.summary(own)} for domain, own in domains.items()]
        run.outputs.offer(SUMMARY, lambda: as_columns(rows))
        if run.outputs.wanted(REPORT):
            how = tr(
                "{method} of {name}. Left out: {what}",
                method=method.title,
                name=name,
                what=LEAVE_OUT.options[LeaveOut[left_out.name]],
            )
            run.outputs.write_page(
                validation_page(
                    name,
                    how,
                    found,
                    total,
                    rows,
                    run.provenance(layer.source),
                    [str(note) for note in run.log.notes],
                )
            )
        return {
            figure: total[figure.name.lower()]
            for figure in (ESTIMATED, BIAS, RMSE, SLOPE, CORRELATION, STD_ERROR_MSE)
        }


def _left_out(run: Run, samples: engine.Samples, name: str) -> engine.LeftOut:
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
