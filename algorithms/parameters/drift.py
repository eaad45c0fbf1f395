"""The axes along which a drift or a trend may change."""

from __future__ import annotations

from ...engine.core.messages import tr
from ..framework.form import Form
from ..framework.run import Run


def declare_axes(form: Form) -> None:
    form.choice(
        "DRIFT_AXES",
        tr("The polynomial is in"),
        [tr("Easting, northing and elevation"), tr("Easting and northing"), tr("Elevation")],
    )


def read_axes(run: Run) -> str:
    return ("xyz", "xy", "z")[run.count("DRIFT_AXES")]
