"""One parameter of a form, with the value that it opens with."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis.core import Qgis

_FLAG = Qgis.ProcessingParameterFlag


@dataclass(frozen=True)
class Entry:
    """One parameter of a form."""

    definition: Any
    value: object
    note: str = ""
    """Shown under it. For one that is fixed, it says where the value comes from."""
    is_fixed: bool = False

    @property
    def name(self) -> str:
        return str(self.definition.name())

    @property
    def label(self) -> str:
        return str(self.definition.description())

    @property
    def is_needed(self) -> bool:
        """Whether the algorithm cannot run unless it is given."""
        is_optional = self.definition.flags() & _FLAG.Optional or self.definition.isDestination()
        return self.definition.defaultValue() is None and not is_optional

    @property
    def is_advanced(self) -> bool:
        return bool(self.definition.flags() & _FLAG.Advanced)

    def is_usual(self, value: object) -> bool:
        """Whether a value is empty, or the one that a new dialog would show."""
        return value is None or bool(value == self.definition.defaultValueForGui())
