"""The list of what the one-step estimate chose for the user, and why."""

from __future__ import annotations

from typing import NamedTuple

from ...engine.core.arrays import Columns, labels
from ...engine.core.messages import tr
from ..framework.algorithm import Algorithm
from ..framework.input_kinds import Number


class _Row(NamedTuple):
    """One choice. The names are those of the table's fields."""

    algorithm: str
    parameter: str
    setting: str
    value: str
    reason: str


class Choices:
    """Each choice with its reason, so that a user can take over any step by hand."""

    def __init__(self) -> None:
        self._rows: list[_Row] = []

    def add(self, algorithm: type[Algorithm], parameter: Number, value: float, reason: str) -> None:
        """Records the value of a parameter, under the label that this algorithm gives it."""
        label = algorithm.parameters()[parameter.name].label
        row = _Row(str(algorithm.title), parameter.name, str(label), f"{value:g}", reason)
        self._rows.append(row)

    def note(self, algorithm: type[Algorithm], setting: str, value: str, reason: str) -> None:
        """Records a choice that is not the value of one parameter."""
        self._rows.append(_Row(str(algorithm.title), "", setting, value, reason))

    def reasons(self) -> dict[str, str]:
        """Why each parameter has its value, by its name."""
        return {row.parameter: row.reason for row in self._rows if row.parameter}

    def lines(self) -> list[str]:
        """The choices as lines for the log."""
        return [
            tr(
                "{step}: {what} = {value}. {reason}",
                step=row.algorithm,
                what=row.setting,
                value=row.value,
                reason=row.reason,
            )
            for row in self._rows
        ]

    def table(self) -> Columns:
        """The choices as a table."""
        return {name: labels([getattr(row, name) for row in self._rows]) for name in _Row._fields}
