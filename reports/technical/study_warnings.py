"""Hands out a study's warnings so that each is printed once."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable

from ...study.plan_rows import CAPPED, ESTIMATED
from ..common.grade_columns import metal_titles


class StudyWarnings:
    """Remembers which warnings have been printed.

    Most start with their subject, such as a file or a grade, and a colon.
    """

    def __init__(
        self, warnings: Iterable[str], tables: Iterable[str], grades: Collection[str] = ()
    ) -> None:
        """`tables` are the names of the study's own results, which pass a file's faults on.

        The estimates and the capped values of the study's `grades` are printed as their metals.
        """
        self._all = list(warnings)
        self._tables = set(tables)
        self._metals = {
            f"{grade}{ending}": title
            for grade, title in metal_titles(grades).items()
            for ending in (CAPPED, ESTIMATED)
        }
        self._printed: set[str] = set()

    def matching(self, notice: str) -> list[str]:
        """The warnings that say what a page's notice says, with or without their subjects."""
        return [warning for warning in self._all if notice in (warning, _parts(warning)[1])]

    def take(self, warnings: Iterable[str]) -> list[str]:
        """Those that are not yet printed. Any that differ only in their subjects are joined."""
        subjects_of: dict[str, list[str]] = {}
        for warning in warnings:
            subject, text = _parts(warning)
            is_repeat = subject in self._tables and (text in self._printed or text in subjects_of)
            if not (is_repeat or warning in self._printed):
                subjects_of.setdefault(text, []).append(subject)
            self._printed.add(warning)
        self._printed.update(subjects_of)
        return [
            self._with_metals(": ".join(filter(None, ["; ".join(filter(None, subjects)), text])))
            for text, subjects in subjects_of.items()
        ]

    def _with_metals(self, warning: str) -> str:
        """A name in quotes is kept, since the reader is then to look for that field."""
        for field, metal in self._metals.items():
            warning = metal.join(re.split(rf"(?<![\w']){re.escape(field)}(?![\w'])", warning))
        return warning


def _parts(warning: str) -> tuple[str, str]:
    """A warning's subject, which may be empty, and the rest."""
    subject, colon, text = warning.partition(": ")
    return (subject, text) if colon and ". " not in subject else ("", warning)
