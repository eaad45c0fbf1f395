"""The axes along which a drift or a trend may change."""

from __future__ import annotations

from ...engine.messages import tr
from ..form import Form
from ..run import Run


def declare_axes(form: Form) -> None:
    form.choice(
        "DRIFT_AXES",
        tr("The polynomial is in"),
        [tr("Easting, northing and elevation"), tr("Easting and northing"), tr("Elevation")],
    )


def read_axes(run: Run) -> str:
    return ("xyz", "xy", "z")[run.count("DRIFT_AXES")]
