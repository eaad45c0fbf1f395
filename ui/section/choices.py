"""What the user has chosen in the section dock, as the project stores it."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field

from qgis.core import QgsProject

_ENTRY = ("OreKrige", "section")


@dataclass
class Choices:
    """Whatever is not here is worked out from the project's layers."""

    layers: dict[str, str] = field(default_factory=dict)
    """A layer's id by the value of its `Part`. An empty id leaves the part out."""
    fields: dict[str, str] = field(default_factory=dict)
    solids: dict[str, bool] = field(default_factory=dict)
    """Whether a layer of solids or surfaces is shown, by its id."""
    line: list[list[float]] | None = None
    """Of the section that is shown, before any flip. It holds the series still as data change."""
    step: float | None = None
    """Between the sections of that series."""
    is_line_drawn: bool = False
    is_step_typed: bool = False
    width: float | None = None
    is_flipped: bool = False
    exaggeration: float = 1.0
    has_legend: bool = True
    has_names: bool = True
    drawing: str = ""
    """The id of the layer that lines are drawn in."""
    is_open: bool = False

    @classmethod
    def of_project(cls) -> Choices:
        """The stored choices, or the usual ones if there are none that can be read."""
        try:
            return cls(**json.loads(QgsProject.instance().readEntry(*_ENTRY)[0]))
        except (ValueError, TypeError):
            return cls()

    def store(self) -> None:
        """Writes them in the project, which is marked as changed only if they have."""
        if self != Choices.of_project():
            QgsProject.instance().writeEntry(*_ENTRY, json.dumps(asdict(self)))
