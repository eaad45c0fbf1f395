"""The editor of a number. Processing's own pads it to six decimals, and rounds it to them."""

from __future__ import annotations

import math
from typing import Any

from qgis.core import Qgis
from qgis.PyQt.QtWidgets import QLineEdit

from ...engine.core.messages import tr
from .editors import Editor, as_typed


class NumberEditor(Editor):
    """A box to type a number in. Text that is not a number is its value, and is a `fault`.

    A point is always a decimal mark. So is a comma, where it is the locale's.
    """

    def __init__(self, definition: Any) -> None:
        super().__init__()
        self._least = definition.minimum()
        self._most = definition.maximum()
        self._is_whole = definition.dataType() == Qgis.ProcessingNumberParameterType.Integer
        self.widget = QLineEdit()
        self.widget.setPlaceholderText(as_typed(definition.defaultValue()))
        self.widget.textChanged.connect(self.changed)
        self.widget.editingFinished.connect(self._show_as_read)

    def value(self) -> float | str | None:
        text: str = self.widget.text().strip()
        try:
            number = float(text.replace(self.widget.locale().decimalPoint(), "."))
        except ValueError:
            return text or None
        if not math.isfinite(number):
            return text
        return int(number) if self._is_whole and number.is_integer() else number

    def set_value(self, value: Any) -> None:
        self.widget.setText(as_typed(value))
        self.widget.setCursorPosition(0)

    def fault(self) -> str:
        value = self.value()
        if value is None:
            return ""
        if isinstance(value, str):
            return tr("'{value}' is not a number.", value=value)
        if self._is_whole and not isinstance(value, int):
            return tr("It must be a whole number.")
        if value < self._least:
            return tr("It must be at least {least:g}.", least=self._least)
        if value > self._most:
            return tr("It must be at most {most:g}.", most=self._most)
        return ""

    def _show_as_read(self) -> None:
        """Writes the number again, so that the user sees if 1.000 was read as 1."""
        self.set_value(self.value())
