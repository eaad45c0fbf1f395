"""What the fields of one block layer are, from its history and their names."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile

from ...study.field_roles import (
    SHAPEFILE_NAME,
    FieldRole,
    Meaning,
    is_numbered_copy,
    meaning_by_name,
)
from ...study.history import block_lineage, read_steps


class FieldMeanings:
    """Tells what each field of a block layer is.

    The record of the step that wrote a field comes first. QGIS's own tools drop that record, and
    then the field's name decides.
    """

    def __init__(self, names: Sequence[str], history: Sequence[str]) -> None:
        self._names = list(names)
        lineage = block_lineage(read_steps(history))
        self.lineage = list(takewhile(lambda step: step.algorithm != "orekrige:reblock", lineage))
        """The steps that added fields to these rows, from the last. Reblocking makes new rows."""
        self.recorded: dict[str, Meaning] = {}
        """Each meaning by the name that it was written under. The field may be gone since."""
        for step in reversed(self.lineage):
            self.recorded.update(step.fields)

    def of(self, name: str) -> Meaning:
        """The meaning of a field, whose name a shapefile may have cut or numbered."""
        if name in self.recorded:
            return self.recorded[name]
        if len(name) == SHAPEFILE_NAME:
            for full_name, meaning in self.recorded.items():
                if full_name.startswith(name):
                    return meaning
        if is_numbered_copy(name, self._names):
            return Meaning(FieldRole.DIAGNOSTIC)
        return meaning_by_name(name)

    def named(self, role: FieldRole) -> list[str]:
        """The layer's fields that have this role."""
        return [name for name in self._names if self.of(name).role is role]
