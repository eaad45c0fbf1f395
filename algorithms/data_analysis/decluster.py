"""Declustering by cells."""

from __future__ import annotations

from enum import Enum, auto
from typing import Any

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns, labelled, stacked
from ...engine.core.messages import Log, Message
from ...engine.covariance.variogram_model import subject
from ...engine.statistics.summary import weighted_mean
from ...reports.declustering import declustering_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, Count, Number
from ..framework.output_kinds import ExtraLayerOutput, Figure, LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import SUFFIX
from ..parameters.samples import (
    DOMAIN_FIELD,
    FIELD,
    SAMPLES,
    SampleLayer,
    declare_sample_columns,
)
from . import SECTION


class Pick(Enum):
    """Which cell size is taken from those that were tried."""

    LOWEST_OR_MIDDLE = auto()
    LOWEST = auto()
    HIGHEST = auto()
    BY_GROUND = auto()


CELL_SIZE = Number(
    "CELL_SIZE",
    Message("Cell size along X"),
    least=0,
    hint=Message("If empty, it is chosen from a sweep of sizes."),
)
RATIO_Y = Number("RATIO_Y", Message("Size along Y, as a multiple of that"), default=1.0, least=0)
RATIO_Z = Number("RATIO_Z", Message("Size along Z, as a multiple of that"), default=1.0, least=0)
AZIMUTH = Number(
    "AZIMUTH", Message("Azimuth of the cells' Y axis"), default=0.0, least=-360, most=360
)
OFFSETS = Count("OFFSETS", Message("Origins to average over"), default=10, least=1)
_USUAL = Message(
    "If empty, the sweep runs from a quarter of the spacing of the holes to 4 times it."
)
MIN_SIZE = Number("MIN_SIZE", Message("Smallest size of the sweep"), least=0, hint=_USUAL)
MAX_SIZE = Number("MAX_SIZE", Message("Largest size of the sweep"), least=0, hint=_USUAL)
STEPS = Count("STEPS", Message("Sizes in the sweep"), default=24, least=2, most=500)
PICK = Choice(
    "PICK",
    Message("Take the size with"),
    {
        Pick.LOWEST_OR_MIDDLE: Message("The lowest mean, or the middle one if they rise"),
        Pick.LOWEST: Message("The lowest mean"),
        Pick.HIGHEST: Message("The highest mean"),
        Pick.BY_GROUND: Message("The mean nearest to that by each sample's ground"),
    },
    default=Pick.BY_GROUND,
)
OUTPUT = LayerOutput("OUTPUT", Message("Declustered samples"), kind=LayerKind.VectorPoint)
SWEEP = ExtraLayerOutput("SWEEP", Message("Mean against cell size"))
REPORT = Report("REPORT", Message("Declustering report"))
MEAN = Figure("MEAN", Message("Declustered mean, of all domains"))
SIZE = Figure("SIZE", Message("Cell size, of the first domain"))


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
        form.add(SAMPLES, FIELD, DOMAIN_FIELD, CELL_SIZE, RATIO_Y, RATIO_Z)
        rare = form.advanced
        rare.add(AZIMUTH, OFFSETS, MIN_SIZE, MAX_SIZE, STEPS, PICK)
        declare_sample_columns(rare, averaged=False)
        rare.add(SUFFIX)
        form.add(OUTPUT, SWEEP, REPORT, MEAN, SIZE)

    def execute(self, run: Run) -> Results:
        layer = SampleLayer(run, [run[FIELD]])
        (name,), weights = layer.names, np.full(len(layer.samples), np.nan)
        cells = engine.CellDeclustering(
            run[RATIO_Y],
            run[RATIO_Z],
            run[AZIMUTH],
            run[OFFSETS],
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
        run.outputs.offer(SWEEP, lambda: stacked(sweeps))
        if run.outputs.wanted(REPORT):
            run.outputs.write_page(
                declustering_page(name, chosen, sweeps, run.provenance(layer.source))
            )
        known = ~np.isnan(weights)
        return {
            MEAN: weighted_mean(layer.samples.values[name][known], weights[known]),
            SIZE: chosen[0]["size"],
        }


def _size_and_sweep(
    run: Run, cells: engine.CellDeclustering, samples: engine.Samples, name: str, log: Log
) -> tuple[float, Columns]:
    """The size that was given or is picked, and the mean at each size that was tried."""
    least, most = run.get(MIN_SIZE), run.get(MAX_SIZE)
    steps, pick = run[STEPS], run[PICK]
    sweep = cells.sweep(samples, name, least, most, steps)
    if (size := run.get(CELL_SIZE)) is not None:
        return size, sweep
    if pick is Pick.BY_GROUND:
        return cells.size_by_ground(samples, name, sweep, log, widen=most is None)
    naive = weighted_mean(samples.values[name], samples.weights)
    size = internal.best_cell_size(sweep, naive, {Pick.LOWEST: True, Pick.HIGHEST: False}.get(pick))
    if size == sweep["size"][-1]:
        log.warn(
            "The size taken is the largest tried, so the mean has not settled. Choose a size from "
            "the report's curve."
        )
    return size, sweep
