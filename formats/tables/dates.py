"""Reads a column of dates, as laboratories and spreadsheets write them."""

from __future__ import annotations

import math
import re
from datetime import date
from enum import Enum, auto

import numpy as np

from ...engine.core.arrays import Floats, Ints, encode
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from .cell_parsing import MISSING
from .table import Table

_EPOCH = date(1970, 1, 1)
_SPREADSHEET_EPOCH = (date(1899, 12, 30) - _EPOCH).days
_SERIAL = re.compile(r"[2-6]\d{4}(?:[.,]\d+)?")
"""A spreadsheet's count of days, from 1954 to 2091."""
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)")
_TIME = re.compile(r"[t ](\d\d?):(\d\d)(?::(\d\d))?[\d.]*(?: ?([ap])\.? ?m)?.*")
_MONTHS = "jan|ene feb mar apr|abr may jun jul aug|ago sep|set oct nov dec|dic"


class DateOrder(Enum):
    """How a date such as 03/04/2024 is read, where the rest of its column does not settle it."""

    ASK = auto()
    DAY_FIRST = auto()
    MONTH_FIRST = auto()


def read_days(
    table: Table,
    heading: str,
    log: Log,
    order: DateOrder = DateOrder.ASK,
    *,
    meets_others: bool = False,
) -> Floats:
    """Each cell in days since 1970, with its time of day. It is NaN if there is no date.

    The column as a whole settles whether 03/04/2024 is in March or in April, or else `order` does.
    Failing those, it is refused if the choice changes which date comes before which. That is always
    possible if it `meets_others`, which is to be sorted together with another table's dates.
    """
    log = log.about(table.cite(heading))
    texts, code = encode(table.names(heading))
    day_first, month_first = (
        np.array([_day(text.casefold(), is_month_first) for text in texts])
        for is_month_first in (False, True)
    )
    needs_day_first = (np.isnan(month_first) & ~np.isnan(day_first)).any()
    needs_month_first = (np.isnan(day_first) & ~np.isnan(month_first)).any()
    day_first = np.where(np.isnan(day_first), month_first, day_first)
    month_first = np.where(np.isnan(month_first), day_first, month_first)
    doubtful = np.flatnonzero(np.abs(day_first - month_first) > 0)
    if needs_day_first != needs_month_first or not len(doubtful):
        days = month_first if needs_month_first else day_first
    elif order is not DateOrder.ASK:
        days = month_first if order is DateOrder.MONTH_FIRST else day_first
    elif meets_others or not np.array_equal(_ranks(day_first), _ranks(month_first)):
        raise InputError(
            "{column}: '{cell}' could have the day or the month first, and the order of the "
            "batches depends on which. Choose it under the advanced parameters, or write the "
            "dates as 2025-12-31.",
            column=table.cite(heading),
            cell=texts[doubtful[0]],
        )
    else:
        days = min(day_first, month_first, key=_span)
        log.warn(
            "The dates could have the day or the month first, and are in the same order either "
            "way. '{cell}' is shown as {date}.",
            cell=texts[doubtful[0]],
            date=np.datetime64(int(days[doubtful[0]]), "D"),
        )
    is_wrong = np.isnan(days) & np.array([text.casefold() not in MISSING for text in texts])
    if is_wrong.any():
        first = int(is_wrong[code].argmax())
        log.warn(
            "{count:,} cells are not dates, and are taken as missing. The first is '{cell}', in "
            "row {row}.",
            count=int(is_wrong[code].sum()),
            cell=texts[code[first]],
            row=table.rows[first],
        )
    return days[code]


def _ranks(days: Floats) -> Ints:
    """Each date's place among the distinct ones."""
    return np.unique(days[np.isfinite(days)], return_inverse=True)[1]


def _span(days: Floats) -> float:
    known = days[np.isfinite(days)]
    return float(np.ptp(known)) if len(known) else 0.0


def _day(text: str, is_month_first: bool) -> float:
    if _SERIAL.fullmatch(text):
        return _SPREADSHEET_EPOCH + float(text.replace(",", "."))
    seconds = 0
    if time := _TIME.search(text):
        hour = int(time[1]) % 12 + 12 * (time[4] == "p") if time[4] else int(time[1])
        seconds = 3600 * hour + 60 * int(time[2]) + int(time[3] or 0)
        text = text[: time.start()]
    try:
        return (_date(text, is_month_first) - _EPOCH).days + seconds / 86400
    except (ValueError, OverflowError):
        return math.nan


def _date(text: str, is_month_first: bool) -> date:
    """The date that a text without a time is. Any other text raises `ValueError`."""
    compact = _COMPACT.fullmatch(text)
    parts = compact.groups() if compact else re.findall(r"\d+|(?!del?\b)\b[a-z]+|[a-z]{3,}", text)
    first, second, third = parts
    if len(first) == 4 and first.isdigit():
        year, month, day = first, second, third
    elif first.isalpha() or (is_month_first and second.isdigit()):
        month, day, year = first, second, third
    else:
        day, month, year = first, second, third
    century = 0 if len(year) > 2 else 1900 if int(year) >= 60 else 2000
    return date(century + int(year), _month(month), int(day))


def _month(text: str) -> int:
    named = (number for number, name in enumerate(_MONTHS.split(), 1) if re.match(name, text))
    return next(named, 0) or int(text)
