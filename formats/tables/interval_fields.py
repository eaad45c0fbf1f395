"""Which fields of an interval table are grades and which are logged codes, going by their names."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...engine.core.names import without_accents
from ...engine.drillholes.commodities import Measurement, is_derived, measurement_named
from . import headings
from .column_types import holds_numbers
from .table import Table

_ANALYTES = (Measurement.COMMODITY, Measurement.ROCK_FORMING, Measurement.GANGUE)
_ROCK = re.compile(r"lith|lito|rock|roca|rocha|roche|geol|strat|format|facies")
_OTHER_CODE = re.compile(r"cod|domain|domini|zon[ae]|unit|unidad|alter|weather|oxid")
_NO_CODE = re.compile(
    r"samp|muestra|amostra|echant|comment|coment|remark|observ|desc|note|nota|date|fecha|batch|lote"
    r"|cert|geologist|geologo|logged|\b(?:lab\w*|f?id|lost|method|metodo)\b"
)


def likely_grades(numbers: Iterable[str], texts: Iterable[str] = ()) -> list[str]:
    """The grades among fields of numbers, metals first.

    A field of unknown name counts only in a table that has no named assay and no code in `texts`.
    """
    kinds = {
        name: measurement_named(name)
        for name in numbers
        if not (_places(name) or is_derived(name) or headings.NOT_A_GRADE.candidates([name]))
    }
    named = [name for analyte in _ANALYTES for name, kind in kinds.items() if kind is analyte]
    if named or likely_codes(texts):
        return named
    return [name for name, kind in kinds.items() if kind is Measurement.UNKNOWN]


def likely_codes(texts: Iterable[str]) -> list[str]:
    """The logged codes among fields of text, with the likeliest lithology first."""
    words = {name: without_accents(headings.spaced_words(name)) for name in texts}
    codes = [
        name
        for name in words
        if not _places(name) and not headings.LENGTH.candidates([name])
        if names_a_rock(name) or not _NO_CODE.search(words[name])
    ]
    return sorted(
        codes, key=lambda name: (not names_a_rock(name), not _OTHER_CODE.search(words[name]))
    )


def logged_codes(table: Table, layout: Iterable[str]) -> list[str]:
    """The likely codes of a table, whose hole, from and to are the headings in `layout`."""
    texts = [
        name
        for name in table.columns
        if name not in layout
        if not holds_numbers(table, name) or headings.NOT_A_GRADE.candidates([name])
    ]
    return [name for name in likely_codes(texts) if (table.names(name) != "").any()]


def names_a_rock(name: str) -> bool:
    """Whether a field's name is that of a lithology's code, and not of its description."""
    words = headings.spaced_words(name)
    return bool(_ROCK.search(words)) and not _NO_CODE.search(re.sub(r"\bid\b", "", words))


def _places(name: str) -> bool:
    return any(role.candidates([name]) for role in headings.PLACING)
