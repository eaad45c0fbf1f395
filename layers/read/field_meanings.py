"""What the fields of one block layer are, from its history and their names."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import Any

from ...study.field_roles import (
    SHAPEFILE_NAME,
    FieldRole,
    Meaning,
    is_numbered_copy,
    meaning_by_name,
)
from ...study.history import FIELDS, step_key


class FieldMeanings:
    """The record of the step that wrote a field comes first. Native tools drop that record."""

    def __init__(self, names: Sequence[str], history: Sequence[str]) -> None:
        self._names = list(names)
        self.steps = list(_extending_steps(history))
        """The entries of the steps that added fields to these very blocks, from the last."""
        self.recorded: dict[str, Meaning] = {}
        """By the name that it was written under. The field may be gone since."""
        for step in reversed(self.steps):
            for name, record in step.get("facts", {}).get(FIELDS, {}).items():
                self.recorded[name] = _read_record(record)

    def of(self, name: str) -> Meaning:
        if name in self.recorded:
            return self.recorded[name]
        if len(name) == SHAPEFILE_NAME:
            uncut = (meaning for full, meaning in self.recorded.items() if full.startswith(name))
            if meaning := next(uncut, None):
                return meaning
        if is_numbered_copy(name, self._names):
            return Meaning(FieldRole.DIAGNOSTIC)
        return meaning_by_name(name)

    def named(self, role: FieldRole) -> list[str]:
        """The layer's fields that have this role."""
        return [name for name in self._names if self.of(name).role is role]


def as_record(meaning: Meaning) -> dict[str, str]:
    """A meaning as a history stores it."""
    return {"role": meaning.role.value, **({"unit": meaning.unit} if meaning.unit else {})}


def _read_record(record: dict[str, str]) -> Meaning:
    roles = {role.value: role for role in FieldRole}
    return Meaning(roles.get(record.get("role", ""), FieldRole.OTHER), record.get("unit", ""))


def _extending_steps(history: Sequence[str]) -> Iterator[dict[str, Any]]:
    """From the last step back, as far as a reblocking, which makes new rows and fields."""
    entries = {}
    for line in history:
        try:
            entry = json.loads(line)
        except ValueError:
            continue  # a person's note
        if isinstance(entry, dict) and {"algorithm", "inputs", "parameters"} <= entry.keys():
            entries[step_key(line)] = entry
    key = next(reversed(entries), None)
    while (entry := entries.pop(key or "", None)) and entry["algorithm"] != "orekrige:reblock":
        yield entry
        key = entry["inputs"].get("BLOCKS", {}).get("step")
