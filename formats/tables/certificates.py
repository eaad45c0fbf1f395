"""Reads the certified values of standards.

The table has a row for each standard and element, with a value and a standard deviation. Or it has
a row for each standard, with columns such as `Cu_pct` and `Cu_SD`.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, listing
from ...engine.core.units import GradeUnit
from ...engine.quality.standards import Certificate
from .analytes import same_analyte, unit_factor
from .control_words import STANDARD_NAME, standard_key
from .heading_matching import Role
from .headings import spaced_words, subject_of_units
from .table import Table

_NAME = Role(
    Message("standard"),
    "standard std crm mrc srm estandar patron material",
    fallbacks="name nombre id code codigo reference referencia",
    qualifiers="id name nombre code codigo reference referencia certified certificado",
    numeric=False,
)
_ELEMENT = Role(
    Message("element"),
    "element elemento analyte analito constituent metal",
    fallbacks="field campo variable parameter parametro",
    qualifiers="name nombre code codigo symbol simbolo",
    numeric=False,
)
_CERTIFIED = "certified cert expected recommended accepted nominal certificado certificada esperado"
_VALUE = Role(
    Message("certified value"),
    f"{_CERTIFIED} recomendado aceptado best+value mejor+valor bv",
    fallbacks="value valor mean media promedio grade ley target",
    qualifiers="value val valor mean media grade ley ppm ppb pct gpt",
)
_DEVIATION = re.compile(
    r"\b(?:([123]) ?)?(?:sd|sigma|std? ?dev\w*|standard dev\w*|desv\w*(?: (?:est\w*|std|tip\w*))?"
    r"|std|d ?[se]$)(?: ?([123]))?\b"
)
"""A standard deviation's heading. A digit beside it says that the column has so many of them."""
_LIMIT = re.compile(r"\b(?:low|high|upper|lower|min|max|lim|plus|rel)")
"""With one of these words, such a heading is of a limit, or of a relative deviation."""
_MOST_RELATIVE = 0.5
"""A column that is usually a greater share of the certified values is no deviation of them."""
_OF_A_VALUE = re.compile(rf"\b(?:{_CERTIFIED.replace(' ', '|')}|value|valor|mean|media|bv)\b")


class _Entry(NamedTuple):
    """One certified value, as the table has it."""

    standard: str
    analyte: str
    value: float
    deviation: float
    unit: GradeUnit | None


class CertificateTable:
    """A table of certified values."""

    def __init__(self, table: Table, log: Log) -> None:
        self._table = table
        self._log = log.about(table.name)
        self._name = table.recognise(_NAME) or table.recognise(STANDARD_NAME) or ""
        if not self._name:
            raise self._unclear()
        others = [heading for heading in table.columns if heading != self._name]
        self._deviations = [name for name in others if _DEVIATION.search(spaced_words(name))]
        entries = self._long() if table.recognise(_ELEMENT) or self._value() else self._wide()
        self._entries = [entry for entry in entries if entry.standard and entry.value > 0]
        if not self._entries:
            raise self._unclear()

    @property
    def names(self) -> list[str]:
        """The standards, as the table spells them."""
        return sorted({entry.standard for entry in self._entries})

    def covers(self, grade: str) -> bool:
        """Whether any standard has a certified value of a grade."""
        return bool(same_analyte(grade, {entry.analyte for entry in self._entries}))

    def of(
        self, units: Mapping[str, GradeUnit | None], spelling: Mapping[str, str]
    ) -> dict[str, dict[str, Certificate]]:
        """The certificates by grade and by standard, in the `units` that those grades have.

        `spelling` has the name that the assays use for each standard, by its key.
        """
        by_standard: dict[str, list[_Entry]] = {}
        for entry in self._entries:
            if not entry.analyte and len(units) > 1:
                raise InputError(
                    "{table}: It does not say which element its values are of. Add a column called "
                    "Element, or check one grade at a time.",
                    table=self._table.name,
                )
            name = spelling.get(standard_key(entry.standard), entry.standard)
            by_standard.setdefault(name, []).append(entry)
        certificates: dict[str, dict[str, Certificate]] = {grade: {} for grade in units}
        for grade, unit in units.items():
            for name, entries in by_standard.items():
                if certificate := self._certificate(entries, grade, unit):
                    certificates[grade][name] = certificate
        lacking = (
            name
            for found in certificates.values()
            for name, certificate in found.items()
            if math.isnan(certificate.deviation)
        )
        if names := sorted(set(lacking)):
            self._log.warn(
                "These standards have a value with no standard deviation, so that of their own "
                "results is used: {names}.",
                names=listing(names),
            )
        return certificates

    def _certificate(
        self, entries: list[_Entry], grade: str, unit: GradeUnit | None
    ) -> Certificate | None:
        """One standard's certificate for a grade, if its entries have one."""
        analytes = same_analyte(grade, {entry.analyte for entry in entries}) or [""]
        found = {}
        for entry in (entry for entry in entries if entry.analyte in analytes):
            factor = unit_factor(entry.unit, unit)
            deviation = factor * entry.deviation if entry.deviation > 0 else math.nan
            key = f"{factor * entry.value:.9g} ± {deviation:.9g}"
            found[key] = Certificate(factor * entry.value, deviation)
        if len(found) > 1:
            raise InputError(
                "{table}: '{standard}' has several values that fit '{grade}': {values}. Keep only "
                "the one for your method of assay.",
                table=self._table.name,
                standard=entries[0].standard,
                grade=grade,
                values=listing(sorted(found)),
            )
        return next(iter(found.values()), None)

    def _value(self) -> str | None:
        """The one column of values, in a table with a row for each value."""
        return self._table.only_one(
            _VALUE, [name for name in self._table.fitting(_VALUE) if name not in self._deviations]
        )

    def _long(self) -> Iterator[_Entry]:
        table = self._table
        element = table.recognise(_ELEMENT)
        value = self._value()
        if value is None:
            raise self._unclear()
        unit = next((name for name in table.columns if subject_of_units(name) == ""), None)
        blank = [""] * len(table)
        rows = zip(
            table.names(self._name),
            table.names(element) if element else blank,
            table.measured(value),
            self._one_deviation(self._deviations, value),
            table.names(unit) if unit else blank,
            strict=True,
        )
        for standard, analyte, certified, deviation, unit_text in rows:
            if element and not analyte:
                continue
            stated = GradeUnit.spelt(unit_text) or GradeUnit.in_name(analyte)
            yield _Entry(standard, analyte, certified, deviation, stated or table.grade_unit(value))

    def _wide(self) -> Iterator[_Entry]:
        table = self._table
        subjects = {name: _DEVIATION.sub("", spaced_words(name)) for name in self._deviations}
        values = [
            heading
            for heading in table.columns
            if heading not in (self._name, *self._deviations) and table.has_numbers(heading)
        ]
        for heading in values:
            analyte = _OF_A_VALUE.sub("", spaced_words(heading)).strip()
            fitting = same_analyte(analyte, subjects.values())
            own = [name for name, subject in subjects.items() if subject in fitting]
            own = own or (self._deviations if len(values) == 1 else [])
            deviations = self._one_deviation(own, heading)
            rows = zip(table.names(self._name), table.measured(heading), deviations, strict=True)
            for standard, value, deviation in rows:
                yield _Entry(standard, analyte, value, deviation, table.grade_unit(heading))

    def _one_deviation(self, headings: list[str], value: str) -> Floats:
        """One standard deviation of the column `value`, from the one of `headings` with fewest."""
        multiples = {}
        for heading in headings:
            match = _DEVIATION.search(spaced_words(heading))
            if match and not self._is_limit(heading, value):
                multiples[heading] = int(match[1] or match[2] or 1)
        if not multiples:
            return np.full(len(self._table), np.nan)
        heading = min(multiples, key=multiples.__getitem__)
        if multiples[heading] > 1:
            self._log.info(
                "'{name}' is read as {count} standard deviations.",
                name=heading,
                count=multiples[heading],
            )
        return self._table.measured(heading) / multiples[heading]

    def _is_limit(self, heading: str, value: str) -> bool:
        """Whether a column such as `Mean+2SD` or `SD_Low` is a limit, by its name or its size."""
        if _LIMIT.search(spaced_words(heading)):
            return True
        certified = self._table.measured(value)
        shares = self._table.measured(heading) / np.where(certified > 0, certified, np.nan)
        known = shares[np.isfinite(shares)]
        return bool(len(known) and np.median(known) > _MOST_RELATIVE)

    def _unclear(self) -> InputError:
        return InputError(
            "{table}: No certified values are recognised among: {known}. Give it the columns "
            "Standard, Element, Value and SD, or else Standard and such as Cu and Cu_SD.",
            table=self._table.name,
            known=listing(self._table.columns, 20),
        )
