"""Experimental variograms, by direction and domain."""

from __future__ import annotations

import math
from typing import Any

from ... import engine
from ...engine.core.arrays import stacked
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing
from ...engine.covariance.variogram_model import subject
from ...engine.variography.directions import Direction
from ...formats.tables.cell_parsing import parse_numbers
from ...reports.experimental_variograms import Series, experimental_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Flag, Matrix, Number
from ..framework.output_kinds import LayerOutput, Report, Results
from ..framework.run import Run
from ..parameters.variogram_lags import LAG, LAG_COUNT, declare_measure, read_measure
from . import SECTION

_COLUMNS = 6


DIRECTIONS = Matrix(
    "DIRECTIONS",
    Message("Directions"),
    [
        Message("Azimuth"),
        Message("Dip"),
        Message("Tolerance"),
        Message("Dip tolerance"),
        Message("Bandwidth"),
        Message("Vertical bandwidth"),
    ],
    hint=Message("One in each row. Only the azimuth is needed."),
)
OMNIDIRECTIONAL = Flag("OMNIDIRECTIONAL", Message("Add the omnidirectional variogram to those"))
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
        "Measures how unlike two samples are, against the distance between them. It is "
        "omnidirectional unless you list directions. The downhole variogram shows the nugget "
        "best.\n\n"
        "Lag k holds the pairs from k - 1/2 to k + 1/2 lags apart, and lag 0 those under half a "
        "lag. The table gives their mean distance, the measure as gamma, and their count. A lag "
        "with no pairs is NULL.\n\n"
        "A direction is an azimuth and a dip, negative downward, with a cone of 22.5° round it. "
        "Give a dip tolerance too for GSLIB's separate tolerances in plan and in section. "
        "Bandwidths limit how far from the axis a pair may lie."
    )

    def declare(self, form: Form) -> None:
        declare_measure(form)
        form.add(DIRECTIONS, OMNIDIRECTIONAL, DOWNHOLE)
        form.advanced.add(DOWNHOLE_LAG)
        form.add(OUTPUT, REPORT)

    def execute(self, run: Run) -> Results:
        directions, found = _directions(run), list[Series]()
        if run[OMNIDIRECTIONAL] or not directions:
            directions.insert(0, Direction())
        layer, domains = read_measure(run)
        length, count = run.get(LAG), run.get(LAG_COUNT)
        for domain, variable in domains:
            log, passes = (
                run.log.about(subject(variable.name, domain)),
                dict[engine.Lags, list[Direction]](),
            )
            for direction in directions:
                passes.setdefault(variable.default_lags(direction, length, count), []).append(
                    direction
                )
            if run[DOWNHOLE]:
                down = Direction(downhole=True)
                passes.setdefault(variable.default_lags(down, run.get(DOWNHOLE_LAG)), []).append(
                    down
                )
            for lags, some in passes.items():
                log.info(
                    "{lags.count} lags of {lags.length:g} for: {names}.",
                    lags=lags,
                    names=listing(d.name for d in some),
                )
                for direction, points in zip(
                    some, variable.variograms(some, lags, run.progress), strict=True
                ):
                    found.append(Series(domain, direction.name, points, variable.sill))
                    if (points.pairs >= 30).sum() < 3:
                        log.warn(
                            "'{name}' has under 3 lags with 30 pairs. Lengthen the lag, or widen "
                            "the tolerance.",
                            name=direction.name,
                        )
        run.outputs.write(OUTPUT, stacked([series.table for series in found]))
        if run.outputs.wanted(REPORT):
            run.outputs.write_page(
                experimental_page(
                    " x ".join(layer.names), variable.measure, found, run.provenance(layer.source)
                )
            )
        return {}


def _directions(run: Run) -> list[Direction]:
    given, cells, directions = run.raw(DIRECTIONS.name), run[DIRECTIONS], []
    nested = isinstance(given, list) and isinstance(given[0], list | tuple)
    width = len(cells) // len(given) if nested else min(len(cells), _COLUMNS) or 1
    with about(run.label(DIRECTIONS)):
        parsed = parse_numbers(cells, [1 + k // width for k in range(len(cells))])
        if len(cells) % width or width > _COLUMNS or parsed.unreadable.any():
            raise InputError(
                "Each row takes six numbers or blanks: azimuth, dip, two tolerances and two "
                "bandwidths."
            )
        names = ("azimuth", "dip", "tolerance", "dip_tolerance", "bandwidth", "vertical_bandwidth")
        for row in parsed.values.reshape(-1, width).tolist():
            own: dict[str, Any] = {
                name: value
                for name, value in zip(names, row, strict=False)
                if not math.isnan(value)
            }
            if own:
                directions.append(Direction(**{"azimuth": 0.0, **own}))
    if len({direction.name for direction in directions}) < len(directions):
        raise InputError("Two directions have one azimuth and dip. Run their tolerances apart.")
    return directions
