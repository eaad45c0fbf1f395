"""The inputs that give a pit's slopes: one angle, and any others by azimuth and by domain."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ... import engine
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message
from ...engine.core.names import name_key
from ...formats.tables.cell_parsing import parse_names, parse_numbers
from ...layers.read.blocks import BlockLayer
from ...study.field_roles import FieldRole
from ...study.form_layout import Column, Content
from ..framework.input_kinds import Field, Matrix, Number
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters import table_columns

SLOPE = Number(
    "SLOPE",
    Message("Overall slope of the walls"),
    default=45.0,
    hint=Message("In degrees from the horizontal, from the pit's floor to its rim."),
)
SLOPES = Matrix(
    "SLOPES",
    Message("Slopes by azimuth and domain"),
    [Column(Message("Slope"), "42"), Column(Message("Azimuth"), "90"), table_columns.DOMAIN],
    hint=Message(
        "An azimuth of 0 is the north wall, and slopes change gradually from one azimuth to the "
        "next. Leave it blank for all walls. Rows with no domain replace the overall slope, for "
        "every domain that has no rows of its own."
    ),
)
SLOPE_FIELD = Field(
    "SLOPE_FIELD",
    Message("Domain field for the slopes"),
    BLOCKS,
    content=Content.CODE,
    hint=Message("If empty, the blocks' domain field."),
)
_MOST_DOMAINS = 255


class Slopes(NamedTuple):
    """The usual slope and then each domain's, with the place of each domain's among them."""

    slopes: list[engine.Slope]
    zones: dict[str, int]
    field: str | None


def read_slopes(run: Run, layer: BlockLayer) -> Slopes:
    with about(run.label(SLOPES)):
        angles = _angles_by_domain(run)
        usual = angles.pop("", None)
        slopes = [engine.Slope(by_azimuth) for by_azimuth in angles.values()]
    zones = {key: zone for zone, key in enumerate(angles, 1)}
    field = _domain_field(run, layer) if zones else None
    return Slopes([engine.Slope(usual or run[SLOPE]), *slopes], zones, field)


def _angles_by_domain(run: Run) -> dict[str, dict[float, float]]:
    cells = run[SLOPES]
    texts = parse_names(cells)
    if not texts.any():
        return {}
    if len(cells) % 3:
        raise InputError("It takes three cells in each row: a slope, an azimuth and a domain.")
    rows = range(1, len(cells) // 3 + 1)
    slopes, azimuths = (parse_numbers(cells[column::3], rows) for column in (0, 1))
    angles: dict[str, dict[float, float]] = defaultdict(dict)
    for row, line in enumerate(texts.reshape(-1, 3)):
        if not line.any():
            continue
        if np.isnan(slopes.values[row]) or (line[1] and np.isnan(azimuths.values[row])):
            raise InputError("Row {row} needs its slope and azimuth in degrees.", row=row + 1)
        azimuth = float(np.nan_to_num(azimuths.values[row]) % 360)
        slope = float(slopes.values[row])
        if angles[name_key(line[2])].setdefault(azimuth, slope) != slope:
            raise InputError("Row {row} gives a second slope for the same wall.", row=row + 1)
    if len(angles) > _MOST_DOMAINS:
        raise InputError("It may name at most {most} domains.", most=_MOST_DOMAINS)
    return dict(angles)


def _domain_field(run: Run, layer: BlockLayer) -> str:
    if SLOPE_FIELD in run:
        return layer.heading(run[SLOPE_FIELD])
    fields = layer.meanings.named(FieldRole.DOMAIN)
    if len(fields) != 1:
        raise InputError("Slopes by domain need the 'Domain field for the slopes'.")
    return fields[0]
