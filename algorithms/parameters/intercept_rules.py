"""The parameters by which intercepts are picked, for a vein's walls or for publication."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem

from ...engine.core.messages import Message
from ...formats.tables.table import Table
from ..framework.input_kinds import Number
from ..framework.run import Run
from .crs_and_unit import optional_unit
from .drillhole_columns import INTERVAL_COLUMNS
from .drillhole_tables import DEPTH_UNIT
from .drillhole_units import stated_depth_unit

CUTOFF = Number(
    "CUTOFF",
    Message("Cutoff"),
    least=0,
    hint=Message("Each intercept averages at least this grade."),
)
MIN_WIDTH = Number(
    "MIN_WIDTH",
    Message("Least width"),
    default=0.0,
    least=0,
    hint=Message(
        "The shortest length that an intercept may have. It is measured down the hole, in the unit "
        "of the depths."
    ),
)
MAX_WASTE = Number(
    "MAX_WASTE",
    Message("Longest run of internal waste"),
    least=0,
    hint=Message(
        "Down the hole, in the unit of its depths. If empty, it is the length of two ore "
        "samples of that hole, but at least 3 m and at most 20 ft."
    ),
)


def depth_unit(run: Run, table: Table, crs: QgsCoordinateReferenceSystem) -> float | None:
    """The metres in one unit of the depths, if anything states it. The default waste needs it."""
    unit = (
        run.get(DEPTH_UNIT)
        or stated_depth_unit(run, {INTERVAL_COLUMNS: table})[0]
        or optional_unit(run, crs)
    )
    if MAX_WASTE not in run:
        run.log.info("Internal waste is bridged up to two samples, but from 3 m to 20 ft.")
        if unit is None:
            run.log.info("For that, the depths are taken as metres, since no unit is stated.")
    return unit
