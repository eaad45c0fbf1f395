"""Help: how it is given to QGIS, and that of parameters which mean the same in many dialogs."""

from __future__ import annotations

import html

from qgis.core import QgsApplication

from ...engine.core.messages import Message

_HINTS = {
    "BLOCKS": Message("A layer from 'Create block model', or from any later step."),
    "COLLARS": Message("Hole, easting, northing, elevation and, if known, depth."),
    "INTERVALS": Message("Hole, from, to, and the assays or codes."),
    "FIELD FIELDS OTHER_FIELDS SECOND_FIELD": Message(
        "In any unit. Numbers may be stored as text."
    ),
    "CUTOFF CAP HIGH_GRADE MEAN MIN_VALUE MAX_VALUE UNESTIMATED": Message(
        "In the grade's own unit."
    ),
    "VARIANCE NUGGET SILL": Message("In the grade's own unit, squared."),
    "SIZE_X SIZE_Y SIZE_Z MARGIN MARGIN_Z BENCH_HEIGHT BENCH_ORIGIN ORIGIN_X ORIGIN_Y ORIGIN_Z X "
    "Y Z LAG MAX_LAG STEP CELL_SIZE SMOOTHING SHAPE HIGH_DISTANCE MAX_DISTANCE MIN_THICKNESS "
    "TRIANGLE_SIZE SWATH_WIDTH WITHIN_BOTTOM WITHIN_TOP MEASURED_SPACING INDICATED_SPACING "
    "INFERRED_SPACING NEAR_DISTANCE WIDTH": Message("In the length unit of the coordinates."),
    "AZIMUTH DIP RAKE DIP_DIRECTION PLANE_DIP TREND PITCH SWATH_AZIMUTH": Message("In degrees."),
    "BELOW_LIMIT MIN_RESIDUAL SILL_SHARE MIN_COVERAGE": Message("A share, from 0 to 1."),
    "PERCENTILE": Message("From 0 to 100."),
    "DENSITY DENSITY_FIELD": Message("In t/m³, unless another unit is chosen."),
    "SEED": Message("The same seed gives the same result."),
    "REALISATIONS": Message("50 to 100 are enough for totals. A block's own quantiles need more."),
    "MAX_SAMPLES": Message("More samples give a smoother estimate, with less conditional bias."),
    "MIN_HOLES MIN_OCTANTS": Message(
        "A block that misses this goes on to the next pass, or is NULL."
    ),
    "MAX_PER_OCTANT": Message("Keeps a cluster on one side from taking every place."),
    "POWER": Message("2 is usual. A higher one follows the nearest sample more."),
    "DIAGNOSTICS": Message(
        "Variance, slope, samples, holes, pass and distances, which 'Classify' uses."
    ),
}
_BY_NAME = {name: hint for names, hint in _HINTS.items() for name in names.split()}
_UNITS = {
    name for names, hint in _HINTS.items() for name in names.split() if hint.template[:3] == "In "
}


def full_hint(name: str, own: str, *, number: bool) -> str:
    """A number's own help follows its unit, unless it states one."""
    if name not in _BY_NAME:
        return own
    usual = str(_BY_NAME[name])
    if number and name in _UNITS and own[:3] != usual[:3]:
        return f"{usual} {own}".strip()
    return own or usual


def as_help(text: str) -> str:
    """Plain text as help. A dialog reads help as HTML, and qgis_process prints it as it is."""
    if QgsApplication.platform() == "qgis_process":
        return text
    return html.escape(text, quote=False)
