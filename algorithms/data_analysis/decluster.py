"""Declustering by cells."""

from __future__ import annotations

from typing import Any

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns, labelled, stacked
from ...engine.core.messages import Log, Message, tr
from ...engine.covariance.variogram_model import subject
from ...engine.statistics.summary import weighted_mean
from ...reports.declustering import declustering_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form, Kind
from ..framework.run import Run
from ..parameters.samples import (
    SampleLayer,
    declare_domain,
    declare_sample_columns,
    declare_samples,
)
from . import SECTION

_BY_GROUND = 3


class Decluster(Algorithm):
    key = "decluster"
    section = SECTION
    title = Message("Decluster by cells")
    keywords = Message("declustering, weights, clustered drilling, representative mean, declus")
    explanation = Message(
        "Gives each sample a weight that undoes the crowding of holes, which are usually closest "
        "in the best ground. Each occupied cell of a grid weighs the same, and its samples share "
        "that by length. The weights are averaged over several origins, and their mean is 1.\n\n"
        "With no cell size, many are tried, and the report has their curve. The size taken is the "
        "one whose mean is nearest to that from weighting each sample by the ground nearest to it. "
        "The lowest mean is no safe guide, since large cells favour the poor rim of the drilling."
    )

    def declare(self, form: Form) -> None:
        declare_samples(form)
        form.field("FIELD", tr("Grade"), "SAMPLES", optional=False)
        declare_domain(form)
        form.number(
            "CELL_SIZE",
            tr("Cell size along X"),
            None,
            tr("If empty, it is chosen from a sweep of sizes."),
            least=0,
        )
        form.number("RATIO_Y", tr("Size along Y, as a multiple of that"), 1.0, least=0)
        form.number("RATIO_Z", tr("Size along Z, as a multiple of that"), 1.0, least=0)
        rare, usual = (
            form.advanced,
            tr(
                "If empty, the sweep runs from a quarter of the spacing of the holes to 4 times it."
            ),
        )
        rare.number("AZIMUTH", tr("Azimuth of the cells' Y axis"), 0.0, least=-360, most=360)
        rare.count("OFFSETS", tr("Origins to average over"), 10, least=1)
        rare.number("MIN_SIZE", tr("Smallest size of the sweep"), None, usual, least=0)
        rare.number("MAX_SIZE", tr("Largest size of the sweep"), None, usual, least=0)
        rare.number("STEPS", tr("Sizes in the sweep"), 24, least=2, most=500, whole=True)
        rare.choice(
            "PICK",
            tr("Take the size with"),
            [
                tr("The lowest mean, or the middle one if they rise"),
                tr("The lowest mean"),
                tr("The highest mean"),
                tr("The mean nearest to that by each sample's ground"),
            ],
            default=_BY_GROUND,
        )
        declare_sample_columns(rare, averaged=False)
        rare.suffix()
        form.sink("OUTPUT", tr("Declustered samples"), Kind.VectorPoint)
        form.extra_sink("SWEEP", tr("Mean against cell size"))
        form.report(tr("Declustering report"))
        form.figure("MEAN", tr("Declustered mean, of all domains"))
        form.figure("SIZE", tr("Cell size, of the first domain"))

    def execute(self, run: Run) -> dict[str, object]:
        layer = SampleLayer(run, run.fields("FIELD"))
        (name,), weights = layer.names, np.full(len(layer.samples), np.nan)
        cells = engine.CellDeclustering(
            run.number("RATIO_Y"),
            run.number("RATIO_Z"),
            run.number("AZIMUTH"),
            run.count("OFFSETS"),
        )
        chosen: list[dict[str, Any]] = []
        sweeps = []
        for domain, rows in layer.domains(name):
            own, log = layer.samples[rows], run.log.about(subject(name, domain))
            naive = weighted_mean(own.values[name], own.weights)
            size, sweep = _size_and_sweep(run, cells, own, name, log)
            weights[rows] = cells.weights(own, size)
            mean = weighted_mean(own.values[name], weights[rows])
            log.info(
                "With cells of {size:g}, the mean goes from {naive:.5g} to {mean:.5g}.",
                size=size,
                naive=naive,
                mean=mean,
            )
            chosen.append(
                {"domain": domain, "count": len(rows), "size": size, "naive": naive, "mean": mean}
            )
            sweeps.append(labelled(sweep, domain=domain))
        if len(chosen) > 1:  # so that each domain weighs by its ground, and not by its samples
            domains, size = (
                layer.samples.by_domain(name),
                np.median([row["size"] for row in chosen]),
            )
            used = np.concatenate(list(domains.values()))
            joint = np.full(len(weights), np.nan)
            joint[used] = cells.weights(layer.samples[used], float(size))
            for rows in domains.values():
                weights[rows] *= joint[rows].mean()
        layer.write({"weight": weights})
        run.outputs.offer("SWEEP", lambda: stacked(sweeps))
        if run.outputs.wanted("REPORT"):
            run.outputs.write_page(
                declustering_page(name, chosen, sweeps, run.provenance(layer.source))
            )
        known = ~np.isnan(weights)
        return {
            "MEAN": weighted_mean(layer.samples.values[name][known], weights[known]),
            "SIZE": chosen[0]["size"],
        }


def _size_and_sweep(
    run: Run, cells: engine.CellDeclustering, samples: engine.Samples, name: str, log: Log
) -> tuple[float, Columns]:
    """The size that was given or is picked, and the mean at each size that was tried."""
    least, most = run.optional_number("MIN_SIZE"), run.optional_number("MAX_SIZE")
    steps, pick = run.count("STEPS"), run.count("PICK")
    sweep = cells.sweep(samples, name, least, most, steps)
    if (size := run.optional_number("CELL_SIZE")) is not None:
        return size, sweep
    if pick == _BY_GROUND:
        return cells.size_by_ground(samples, name, sweep, log, widen=most is None)
    naive = weighted_mean(samples.values[name], samples.weights)
    size = internal.best_cell_size(sweep, naive, (None, True, False)[pick])
    if size == sweep["size"][-1]:
        log.warn(
            "The size taken is the largest tried, so the mean has not settled. Choose a size from "
            "the report's curve."
        )
    return size, sweep
