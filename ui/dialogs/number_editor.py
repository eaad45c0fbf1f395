"""The editor of a number. Processing's own pads it to six decimals, and rounds it to them."""

from __future__ import annotations

import math
from typing import Any

from qgis.core import Qgis
from qgis.PyQt.QtWidgets import QLineEdit

from ...engine.core.messages import tr
from .editors import Editor, as_typed, doubt_about


class NumberEditor(Editor):
    """A box to type a number in. Text that is not a number is its value, and is a `fault`.

    The locale's decimal mark is shown. A point is also read as one, unless it may part thousands.
    """

    def __init__(self, definition: Any) -> None:
        super().__init__()
        self._least = definition.minimum()
        self._most = definition.maximum()
        self._is_whole = definition.dataType() == Qgis.ProcessingNumberParameterType.Integer
        self.widget = QLineEdit()
        self.widget.setPlaceholderText(self._as_shown(definition.defaultValue()))
        self.widget.textChanged.connect(self.changed)
        self.widget.editingFinished.connect(self._show_as_read)

    def value(self) -> float | str | None:
        text: str = self.widget.text().strip()
        if doubt_about(text, self.widget.locale()):
            return text
        try:
            number = float(text.replace(self.widget.locale().decimalPoint(), "."))
        except ValueError:
            return text or None
        if not math.isfinite(number):
            return text
        return int(number) if self._is_whole and number.is_integer() else number

    def set_value(self, value: Any) -> None:
        self.widget.setText(self._as_shown(value))
        self.widget.setCursorPosition(0)

    def fault(self) -> str:
        value = self.value()
        if value is None:
            return ""
        if isinstance(value, str):
            doubt = doubt_about(value, self.widget.locale())
            return doubt or tr("'{value}' is not a number.", value=value)
        if self._is_whole and not isinstance(value, int):
            return tr("It must be a whole number.")
        if value < self._least:
            return tr("It must be at least {least:g}.", least=self._least)
        if value > self._most:
            return tr("It must be at most {most:g}.", most=self._most)
        return ""

    def _as_shown(self, value: Any) -> str:
        mark = "." if isinstance(value, str) else self.widget.locale().decimalPoint()
        return as_typed(value).replace(".", mark)

    def _show_as_read(self) -> None:
        """Writes the number again, so that the user sees how it was read."""
        self.set_value(self.value())
