"""The domains of a study's grid, and the settings that name a domain or a grade that is gone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..engine.core.arrays import labels
from ..engine.core.names import Names, name_key
from .plan_rows import CAPS, ESTIMATES, TABLES, PlanTable, Row
from .recipe import FromStep
from .status import StudyStatus
from .study import Study, items_of


class Stray(NamedTuple):
    """A name that the plan's rows use, and the study no longer has."""

    name: str
    is_domain: bool


def composites_of(study: Study) -> FromStep | None:
    """The samples that the study caps."""
    caps = study.step(CAPS)
    samples = study.values(caps).get("SAMPLES") if caps else None
    return samples if isinstance(samples, FromStep) else None


def domain_field(study: Study) -> str:
    """The composites' field of domains. It is blank if the study has none."""
    caps = study.step(CAPS)
    return str(study.values(caps).get("DOMAIN_FIELD", "")) if caps else ""


def sampled_domains(status: StudyStatus) -> list[str] | None:
    """The domains of the last composites, or one blank name. None until that is known."""
    if not domain_field(status.study):
        return [""]
    composites = composites_of(status.study)
    record = status.steps[composites.step].last_run if composites else None
    return Names(record.domains).names if record and record.domains else None


def estimated_domains(study: Study, sampled: Sequence[str]) -> list[str]:
    """The rows of the grid: these domains, without those that the estimates leave out."""
    step = study.step(ESTIMATES)
    value = study.values(step).get("SKIPPED_DOMAINS", "") if step else ""
    skipped = {name_key(name) for item in items_of(value) for name in str(item).split(";")}
    return [name for name in sampled if not name or name_key(name) not in skipped]


def strays(study: Study, sampled: Sequence[str]) -> list[Stray]:
    """The domains and the grades that the plan names, and that are not the study's."""
    domains = Names(sampled)
    grades = set(map(name_key, study.grades))
    named = (name for table in TABLES for row in table.rows(study) for name in _names(table, row))
    return [
        stray
        for stray in dict.fromkeys(named)
        if (
            domains.find(labels([stray.name]))[0] < 0
            if stray.is_domain
            else name_key(stray.name) not in grades
        )
    ]


def unplanned_domains(study: Study, domains: Sequence[str]) -> list[str]:
    """Those of these domains that have no rows of their own, and so can take another's."""
    taken = {table.owner(row)[1] for table in TABLES for row in table.rows(study)}
    return [name for name in domains if name and name_key(name) not in taken]


def without_stray(study: Study, stray: Stray) -> Study:
    """The study without the rows that name it."""
    for table in TABLES:
        study = table.written(
            study, [row for row in table.rows(study) if stray not in _names(table, row)]
        )
    return study


def with_domain_renamed(study: Study, old: str, new: str) -> Study:
    """The study in which one domain's rows belong to another."""
    for table in TABLES:
        rows = table.rows(study)
        for row in rows:
            for column in table.domains:
                if name_key(row[column]) == name_key(old):
                    row[column] = new
        study = table.written(study, rows)
    return study


def _names(table: PlanTable, row: Row) -> Iterator[Stray]:
    """The grades and the domains that a row names."""
    grades = (row[column].removesuffix(table.ending) for column in table.grades)
    yield from (Stray(name, is_domain=False) for name in grades if name)
    yield from (Stray(row[column], is_domain=True) for column in table.domains if row[column])
