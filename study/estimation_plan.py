"""A study's grid of metals by domains: each cell's cap, variogram, estimator and search.

The grid is only a view. What it shows is in ordinary parameters of the steps, which `plan_rows.py`
lists. Grades are named as the study's FIELDS name them, and with no domains the domain is blank.

    cell = read_cell(study, "Zn", "lode")
    study = with_cap(study, "Zn", "lode", 25.0)
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace
from itertools import product

from ..engine.core.errors import InputError, about
from ..engine.core.messages import Log, tr
from ..engine.core.names import name_key
from ..engine.covariance.variogram_model import Variogram, Variograms, subject
from ..engine.estimation.cell_methods import Method
from ..engine.search.rules import Pass, Search
from ..formats.tables.cell_parsing import parse_numbers
from ..formats.tables.variograms import matrix_table, read_variograms, variogram_columns
from .plan_rows import (
    BORROWED,
    CAPPED,
    CAPS,
    ESTIMATES,
    FIELD_CAPS,
    KEPT,
    PLAN,
    PlanTable,
    number_text,
)
from .study import GRADES, Study

ELLIPSOID = ("radius_major", "radius_semi", "radius_minor", "azimuth", "dip", "rake")
PASS_RULES = tuple(field.name for field in fields(Pass))
PASSES = ("", "pass2_", "pass3_")
"""What the settings of each pass start with."""
_ESTIMATOR = "estimator"
_DOMAIN_CAPS = PlanTable(CAPS, "CAPS", 2)

Settings = Mapping[str, float]
"""The numbers of an estimator and its search, by their names in the plan of 'Estimate by plan'."""


@dataclass(frozen=True)
class PlanCell:
    """What a study does with one grade in one domain, with all that general rows give it."""

    grade: str
    domain: str
    cap: float | None
    percentile: float | None
    """What it is capped at if it has no `cap`."""
    kept: Variogram | None
    """Its variogram, if that was set by hand."""
    lender: tuple[str, str] | None
    """The grade and the domain whose variogram it borrows. With neither, it is fitted."""
    method: Method
    own: Settings
    inherited: Settings
    """What holds where it has no setting of its own."""

    @property
    def title(self) -> str:
        return subject(self.grade, self.domain)

    @property
    def settings(self) -> Settings:
        return {**self.inherited, **self.own}

    @property
    def search(self) -> Search:
        """Its search, with the angles as they were typed. One that cannot be is refused."""
        settings = self.settings
        major, semi, minor, azimuth, dip, rake = map(settings.get, ELLIPSOID)
        return Search(
            *(major, semi, minor, azimuth, dip, rake),
            passes=tuple(_passes(settings)),
            high_grade=settings.get("high_grade"),
            high_distance=settings.get("high_distance"),
        )

    @property
    def may_turn(self) -> bool:
        """Whether it is estimated with a search that turns with the ore if its variogram does."""
        try:
            return self.method is not Method.NOT_ESTIMATED and self.search.may_turn
        except InputError:
            return False

    @property
    def search_text(self) -> str:
        """Its passes, in a few words: how far each reaches along the major axis, if that is set."""
        search = self.search
        if search == Search():
            return tr("Automatic")
        if search.is_automatic:
            return tr("Auto, own rules")
        if search.major:
            return " / ".join(f"{search.major * rule.factor:.6g}" for rule in search.passes)
        return " / ".join(f"\u00d7{rule.factor:g}" for rule in search.passes)

    @property
    def variogram_text(self) -> str:
        """Where its variogram comes from, in a few words."""
        if self.lender is None:
            return tr("By hand") if self.kept else tr("Fitted")
        own = self.grade, self.domain
        differing = (name for name, same in zip(self.lender, own, strict=True) if name != same)
        return tr("From {lender}", lender=", ".join(differing))


def read_cell(study: Study, grade: str, domain: str) -> PlanCell:
    """One cell of the grid."""
    with about(subject(grade, domain)):
        method, own, inherited = _read_settings(study, grade, domain)
        kept, lender = _read_variogram(study, grade, domain)
        percentile = _step_numbers(study, CAPS).get("percentile")
        cap = _read_cap(study, grade, domain)
    return PlanCell(grade, domain, cap, percentile, kept, lender, method, own, inherited)


def with_cap(study: Study, grade: str, domain: str, cap: float | None) -> Study:
    """The study with this cap in a cell. None takes away the cell's own."""
    if cap is not None and not 0 < cap < math.inf:
        raise InputError("'{cap}' is not a cap greater than 0.", cap=number_text(cap))
    if grade == study.grades[0]:
        others = [row for row in _DOMAIN_CAPS.rows(study) if name_key(row[0]) != name_key(domain)]
        study = _DOMAIN_CAPS.written(study, others)
    rows = [] if cap is None else [[grade, domain, number_text(cap)]]
    return FIELD_CAPS.replaced(study, grade, domain, rows)


def with_grades(study: Study, grades: list[str]) -> Study:
    """The study with other grades. Caps that were given for the first grade stay with that one."""
    if study.step(CAPS) and study.grades and study.grades[:1] != grades[:1]:
        first = study.grades[0]
        for domain in ("", *(row[0] for row in _DOMAIN_CAPS.rows(study))):
            study = with_cap(study, first, domain, _read_cap(study, first, domain))
        study = study.with_values(CAPS, {"CAP": None})
    return study.with_inputs({GRADES: grades})


def with_variogram(study: Study, grade: str, domain: str, model: Variogram) -> Study:
    """The study with a cell's variogram set by hand. No run changes it."""
    as_it_stands = Variograms({(grade + CAPPED, domain): model.turning(False)})
    columns = variogram_columns(as_it_stands).values()
    rows = [[_cell_text(cell) for cell in row] for row in zip(*columns, strict=True)]
    return KEPT.replaced(BORROWED.replaced(study, grade, domain, []), grade, domain, rows)


def with_lender(study: Study, grade: str, domain: str, lender: tuple[str, str] | None) -> Study:
    """The study in which a cell borrows this variogram or, with None, has its own fitted.

    Any model that was set by hand for the cell is dropped.
    """
    study = KEPT.replaced(BORROWED.replaced(study, grade, domain, []), grade, domain, [])
    if _read_variogram(study, grade, domain) == (None, lender):
        return study
    from_grade, from_domain = lender or (grade, domain)  # from itself, to override a general row
    row = [grade + CAPPED, domain, from_grade + CAPPED, from_domain]
    return BORROWED.replaced(study, grade, domain, [row])


def can_lend(study: Study, lender: tuple[str, str], borrower: tuple[str, str]) -> bool:
    """Whether one cell's variogram can go to another, without a circle of borrowers."""
    seen = {borrower}
    cell: tuple[str, str] | None = lender
    while cell and cell not in seen:
        seen.add(cell)
        cell = _read_variogram(study, *cell)[1]
    return cell is None


def with_estimator(study: Study, grade: str, domain: str, method: Method, own: Settings) -> Study:
    """The study with this estimator and these settings in a cell, if they make a valid search."""
    bare = read_cell(PLAN.replaced(study, grade, domain, []), grade, domain)
    with about(bare.title):
        _ = replace(bare, own=own).search
    texts = {} if method is bare.method else {_ESTIMATOR: method.value}
    texts |= {name: number_text(value) for name, value in own.items()}
    rows = [[grade + CAPPED, domain, name, text] for name, text in texts.items()]
    return PLAN.replaced(study, grade, domain, rows)


def read_number(text: str) -> float:
    """A number that was typed, with a decimal point or a decimal comma."""
    parsed = parse_numbers([text], [1])
    if not math.isfinite(parsed.values[0]) or parsed.below[0] or parsed.above[0]:
        raise InputError("'{value}' is not a number.", value=text)
    return float(parsed.values[0])


def _fitting(grade: str, domain: str) -> list[tuple[str, str]]:
    """The owners of the rows that apply to a cell, from the cell's own to the most general."""
    return list(dict.fromkeys(product((grade, ""), (domain, ""))))


def _read_cap(study: Study, grade: str, domain: str) -> float | None:
    own, general = (FIELD_CAPS.rows_of(study, grade, name) for name in (domain, ""))
    is_first = grade == study.grades[0]
    by_domain = [row for row in _DOMAIN_CAPS.rows(study) if name_key(row[0]) == name_key(domain)]
    if rows := own or (by_domain if is_first else []) or general:
        return read_number(rows[0][-1])
    return _step_numbers(study, CAPS).get("cap") if is_first else None


def _read_variogram(
    study: Study, grade: str, domain: str
) -> tuple[Variogram | None, tuple[str, str] | None]:
    spelling = {name_key(name + CAPPED): name for name in study.grades}
    for owner in _fitting(grade, domain):
        if rows := KEPT.rows_of(study, *owner):
            table = matrix_table(KEPT.parameter, [cell for row in rows for cell in row])
            return next(iter(read_variograms(table, Log.silent()).models.values())), None
        for _, _, from_grade, from_domain in BORROWED.rows_of(study, *owner):
            lender = spelling.get(name_key(from_grade), from_grade or grade), from_domain or domain
            is_itself = (lender[0], name_key(lender[1])) == (grade, name_key(domain))
            return None, None if is_itself else lender
    return None, None


def _read_settings(study: Study, grade: str, domain: str) -> tuple[Method, Settings, Settings]:
    method = Method.ORDINARY_KRIGING
    own: dict[str, float] = {}
    inherited = _step_numbers(study, ESTIMATES)
    for owner in reversed(_fitting(grade, domain)):
        settings = own if owner == (grade, domain) else inherited
        for _, _, name, text in PLAN.rows_of(study, *owner):
            if name_key(name) == _ESTIMATOR:
                method = Method.parse(text)
            else:
                settings[name_key(name)] = read_number(text)
    return method, own, inherited


def _step_numbers(study: Study, step_id: str) -> dict[str, float]:
    """The numbers in a step's own dialog, by their names in lower case."""
    step = study.step(step_id)
    values = study.values(step).items() if step else ()
    return {name.lower(): float(value) for name, value in values if isinstance(value, int | float)}


def _passes(settings: Settings) -> Iterator[Pass]:
    """Each pass that has a factor. It inherits the rules of the one before."""
    rules = Pass()
    is_open = True
    for number, start in enumerate(PASSES, 1):
        stated = {name: settings[start + name] for name in PASS_RULES if start + name in settings}
        is_open = is_open and (number == 1 or "factor" in stated)
        with about(tr("Pass {number}", number=number)):
            if stated and not is_open:
                raise InputError(
                    "It has settings, but it or the pass before has no factor on the radii."
                )
            if is_open:
                factor = stated.pop("factor", 1.0)
                counts = {name: _whole(value) for name, value in stated.items()}
                rules = replace(rules, factor=factor, **counts)
        if is_open:
            yield rules


def _whole(value: float) -> int:
    if not float(value).is_integer():
        raise InputError("{value:g} is not a whole number.", value=value)
    return int(value)


def _cell_text(cell: object) -> str:
    if isinstance(cell, float):
        return "" if math.isnan(cell) else number_text(cell)
    return str(cell)
