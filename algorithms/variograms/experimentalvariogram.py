"""Experimental variograms, by direction and domain."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from ... import engine
from ...engine.core.arrays import stacked
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing
from ...engine.covariance.variogram_model import subject
from ...engine.variography.directions import RELIABLE_PAIRS, Direction
from ...formats.tables.cell_parsing import parse_numbers
from ...reports.experimental_variograms import Series, experimental_page
from ...study.form_layout import Column
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Flag, Matrix, Number
from ..framework.output_kinds import LayerOutput, Report, Results
from ..framework.run import Run
from ..parameters.variogram_lags import LAG, LAG_COUNT, declare_measure, read_measure
from . import SECTION

_COLUMNS = ("azimuth", "dip", "tolerance", "dip_tolerance", "bandwidth", "vertical_bandwidth")


DIRECTIONS = Matrix(
    "DIRECTIONS",
    Message("Directions"),
    [
        Column(Message("Azimuth"), "45"),
        Column(Message("Dip"), "0"),
        Column(Message("Tolerance"), "22.5"),
        Column(Message("Dip tolerance")),
        Column(Message("Bandwidth")),
        Column(Message("Vertical bandwidth")),
    ],
    hint=Message("One in each row. Only the azimuth is needed."),
)
OMNIDIRECTIONAL = Flag("OMNIDIRECTIONAL", Message("Add the omnidirectional variogram"))
DOWNHOLE = Flag("DOWNHOLE", Message("Add the downhole variogram"))
DOWNHOLE_LAG = Number(
    "DOWNHOLE_LAG",
    Message("Downhole lag"),
    least=0,
    hint=Message("If empty, the distance between neighbouring samples."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Experimental variogram"))
REPORT = Report("REPORT", Message("Variogram report"))


class ExperimentalVariogram(Algorithm):
    key = "experimentalvariogram"
    section = SECTION
    title = Message("Experimental variogram")
    keywords = Message(
        "semivariogram, correlogram, madogram, indicator, cross, downhole, directional, gamv"
    )
    explanation = Message(
        "Measures how different two samples tend to be, as the distance between them grows. The "
        "variogram is omnidirectional unless you list directions. The downhole variogram shows the "
        "nugget best.\n\n"
        "The pairs of samples are grouped by their distance. Group k holds the pairs that are from "
        "k - 1/2 to k + 1/2 lags apart, and group 0 holds the pairs that are under half a lag "
        "apart. For each group, the table gives the mean distance, the number of pairs, and the "
        "variogram's value in the column gamma. A group with no pairs is NULL.\n\n"
        "A direction is an azimuth and a dip, negative downward. By default it takes the pairs "
        "within a cone of 22.5° round it. If you also give a dip tolerance, the tolerances in plan "
        "and in section are separate, as in GSLIB. Bandwidths limit how far from the axis a pair "
        "may lie."
    )

    def declare(self, form: Form) -> None:
        declare_measure(form)
        form.add(DIRECTIONS, OMNIDIRECTIONAL, DOWNHOLE)
        form.advanced.add(DOWNHOLE_LAG)
        form.add(OUTPUT, REPORT)

    def execute(self, run: Run) -> Results:
        directions = _directions(run)
        if run[OMNIDIRECTIONAL] or not directions:
            directions.insert(0, Direction())
        layer, domains = read_measure(run)
        measured: list[Series] = []
        for domain, variable in domains:
            measured += _measure(run, domain, variable, directions)
        run.outputs.write(OUTPUT, stacked([series.table for series in measured]))
        if run.outputs.wanted(REPORT):
            name = " x ".join(layer.names)
            page = experimental_page(name, variable.measure, measured, run.provenance(layer.source))
            run.outputs.write_page(page)
        return {}


def _measure(
    run: Run, domain: str, variable: engine.Variography, directions: list[Direction]
) -> Iterator[Series]:
    """Yields one domain's variograms. Directions with the same lags are measured together."""
    log = run.log.about(subject(variable.name, domain))
    by_lags: dict[engine.Lags, list[Direction]] = {}
    for direction in directions:
        lags = variable.default_lags(direction, run.get(LAG), run.get(LAG_COUNT))
        by_lags.setdefault(lags, []).append(direction)
    if run[DOWNHOLE]:
        down = Direction(downhole=True)
        by_lags.setdefault(variable.default_lags(down, run.get(DOWNHOLE_LAG)), []).append(down)
    for lags, alike in by_lags.items():
        names = [direction.name for direction in alike]
        log.info(
            "{lags.count} lags of {lags.length:g} for: {names}.", lags=lags, names=listing(names)
        )
        for name, points in zip(names, variable.variograms(alike, lags, run.progress), strict=True):
            yield Series(domain, name, points, variable.sill)
            if (points.pairs >= RELIABLE_PAIRS).sum() < 3:
                log.warn(
                    "'{name}' has under 3 lags with 30 pairs. Lengthen the lag, or widen the "
                    "tolerance.",
                    name=name,
                )


def _directions(run: Run) -> list[Direction]:
    """The typed directions. A script may give them as rows that leave off the last columns."""
    raw = run.raw(DIRECTIONS.name)
    cells = run[DIRECTIONS]
    nested = isinstance(raw, list) and isinstance(raw[0], list | tuple)
    width = len(cells) // len(raw) if nested else min(len(cells), len(_COLUMNS)) or 1
    directions = []
    with about(run.label(DIRECTIONS)):
        parsed = parse_numbers(cells, [1 + k // width for k in range(len(cells))])
        if len(cells) % width or width > len(_COLUMNS) or parsed.unreadable.any():
            raise InputError(
                "Each row takes six numbers or blanks: azimuth, dip, two tolerances and two "
                "bandwidths."
            )
        for row in parsed.values.reshape(-1, width).tolist():
            pairs = zip(_COLUMNS, row, strict=False)
            typed: dict[str, Any] = {name: value for name, value in pairs if not math.isnan(value)}
            if typed:
                directions.append(Direction(**{"azimuth": 0.0, **typed}))
    if len({direction.name for direction in directions}) < len(directions):
        raise InputError(
            "Two directions have the same azimuth and dip. To compare tolerances, use one run for "
            "each."
        )
    return directions
