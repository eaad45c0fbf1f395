"""The hints of parameters that mean the same in many dialogs, and how help is given to QGIS."""

from __future__ import annotations

import html

from qgis.core import QgsApplication

from ...engine.core.messages import Message

RECOGNISED_BY_NAME = Message("If empty, it is recognised by its name.")


def _by_name(hints: dict[str, Message]) -> dict[str, Message]:
    """Each hint under each of the names in its key."""
    return {name: hint for names, hint in hints.items() for name in names.split()}


_UNITS_OF_GROUPS = {
    "CUTOFF CAP HIGH_GRADE MEAN MIN_VALUE MAX_VALUE UNESTIMATED": Message(
        "In the grade's own unit."
    ),
    "VARIANCE NUGGET SILL": Message("In the grade's own unit, squared."),
    "SIZE_X SIZE_Y SIZE_Z MARGIN MARGIN_Z BENCH_HEIGHT BENCH_ORIGIN ORIGIN_X ORIGIN_Y ORIGIN_Z X "
    "Y Z LAG MAX_LAG STEP CELL_SIZE SMOOTHING SHAPE HIGH_DISTANCE MAX_DISTANCE MIN_THICKNESS "
    "TRIANGLE_SIZE SWATH_WIDTH WITHIN_BOTTOM WITHIN_TOP MEASURED_SPACING INDICATED_SPACING "
    "INFERRED_SPACING NEAR_DISTANCE WIDTH": Message("In the length unit of the coordinates."),
    "AZIMUTH DIP RAKE DIP_DIRECTION PLANE_DIP TREND PITCH SWATH_AZIMUTH": Message("In degrees."),
    "DENSITY DENSITY_FIELD": Message("In t/m³, unless another unit is chosen."),
}
"""The unit of the parameters that have one of these names."""
_HINTS_OF_GROUPS = {
    "BLOCKS": Message("A layer from 'Create block model', or from any later step."),
    "COLLARS": Message("Hole, easting, northing, elevation and, if known, depth."),
    "INTERVALS": Message("Hole, from, to, and the assays or codes."),
    "FIELD FIELDS OTHER_FIELDS SECOND_FIELD": Message(
        "In any unit. Numbers may be stored as text."
    ),
    "BELOW_LIMIT MIN_RESIDUAL SILL_SHARE MIN_COVERAGE": Message("A share, from 0 to 1."),
    "PERCENTILE": Message("From 0 to 100."),
    "SEED": Message("The same seed gives the same result."),
    "REALISATIONS": Message("50 to 100 are enough for totals. A block's own quantiles need more."),
    "MAX_SAMPLES": Message("More samples give a smoother estimate, with less conditional bias."),
    "MIN_HOLES MIN_OCTANTS": Message(
        "A block that has fewer goes on to the next pass. After the last pass, it has no estimate."
    ),
    "MAX_PER_OCTANT": Message(
        "Stops a cluster of samples on one side of the block from filling the whole search."
    ),
    "POWER": Message("2 is usual. A higher power gives more weight to the nearest samples."),
    "DIAGNOSTICS": Message(
        "Variance, slope, samples, holes, pass and distances, which 'Classify' uses."
    ),
}
"""The hint of the parameters that have one of these names, and no hint of their own."""

_UNITS = _by_name(_UNITS_OF_GROUPS)
_USUAL_HINTS = _by_name(_HINTS_OF_GROUPS)


def full_hint(name: str, hint: str, *, is_number: bool) -> str:
    """A parameter's own `hint`, or else the usual one for its name.

    A number's hint is led by its unit, unless it opens as that does ("In ...") and so states one.
    """
    unit = str(_UNITS.get(name, ""))
    states_unit = hint.partition(" ")[0] == unit.partition(" ")[0]
    if is_number and unit and not states_unit:
        return f"{unit} {hint}".strip()
    return hint or unit or str(_USUAL_HINTS.get(name, ""))


def as_help(text: str) -> str:
    """Plain text as help. A dialog reads help as HTML, and qgis_process prints it as it is."""
    if QgsApplication.platform() == "qgis_process":
        return text
    return html.escape(text, quote=False)
