"""The panes that stand beside some algorithms' forms, and show what their values would give."""

from __future__ import annotations

from collections.abc import Callable

from qgis.PyQt.QtWidgets import QWidget

from .parameter_form import ParameterForm

PREVIEWS: dict[str, Callable[[ParameterForm], QWidget]] = {}
"""What makes each pane, by its algorithm's key."""
