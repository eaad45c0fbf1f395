"""A block model as it is read from a file, and what the user says about that file."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ...engine.blocks.stated_grid import StatedGrid
from ...engine.core.arrays import Floats, floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.core.spool import Spool
from ...engine.core.tile_runner import abandonable
from .column_store import ColumnStore
from .full_grids import PRESENT
from .text_codes import decoded


class ImportedModel(NamedTuple):
    """The blocks that a file holds: their centres, their stated grid, and their fields."""

    centre: Floats
    stated: StatedGrid
    columns: Mapping[str, np.ndarray]
    """The fields, as real numbers or text. A `ColumnStore` keeps those of a large model on disk."""
    unit: float | None = None
    """The length in metres of the unit that the file states, if any."""
    listed: bool = False
    """Whether the format lists its blocks, and so has no cells that only fill out a grid."""

    @property
    def store(self) -> ColumnStore:
        """The fields, set aside if they are not already."""
        if isinstance(self.columns, ColumnStore):
            return self.columns
        return ColumnStore.of(self.columns.items())

    @abandonable
    def present(self, log: Log) -> ImportedModel:
        """Leaves out the cells that only fill out a grid, and turns codes back into text."""
        columns = self.store.changed(decoded)
        flag = None if self.listed else columns.get(PRESENT)
        if flag is None or flag.dtype == object or not np.isin(flag, (0, 1)).all():
            return self._replace(columns=columns)
        kept = columns.pop(PRESENT) == 1
        size = self.stated.size
        log.info("{count:,} cells have in_model = 0, and are left out.", count=int((~kept).sum()))
        stated = replace(self.stated, size=None if size is None else size[kept])
        columns = columns.changed(lambda name, values: (name, values[kept]))
        return ImportedModel(self.centre[kept], stated, columns, self.unit)


@dataclass(frozen=True)
class Hints:
    """What the user says of a file. An unknown number is NaN."""

    size: Floats = field(default_factory=lambda: np.full(3, np.nan))
    corner: Floats = field(default_factory=lambda: np.full(3, np.nan))
    count: Floats = field(default_factory=lambda: np.full(3, np.nan))
    azimuth: float | None = None
    columns: dict[str, str | None] = field(default_factory=dict)
    """The columns that the user has chosen, by x, y, z, dx, dy and dz."""
    element: str | None = None
    """The name of the model, in a file that holds several."""
    x_fastest: bool = False
    cornered: bool = False
    """Whether the coordinates are of the blocks' corners, and not their centres."""
    texts: Sequence[str] = ()
    """The columns to keep as text."""
    spool: Spool = field(default_factory=Spool)
    """Where a reader sets the fields aside, in the user's temporary folder."""


def one_bench(toe: float, height: float, name: str, log: Log) -> tuple[float, float]:
    """The toe and the height of the model in 2D that has this name. A toe of NaN is 0."""
    if np.isnan(height):
        raise InputError(
            "{table}: It is in 2D and states no height, so its volume is not known. Give the "
            "blocks' size in Z, or choose the column of their thickness under the advanced "
            "parameters.",
            table=name,
        )
    toe = float(np.nan_to_num(toe))
    log.about(name).warn(
        "It is in 2D, and is taken as one bench of {height:g} from {toe:g}.", height=height, toe=toe
    )
    return toe, float(height)


def upright_azimuth(along: Floats, across: Floats, up: Floats) -> float:
    """The azimuth of a grid with these axes, whichever way they point. A tilted one is refused."""
    axes = floats([along, across, up])
    if not (np.allclose(axes @ axes.T, np.eye(3), atol=1e-4) and abs(abs(up[2]) - 1) < 1e-9):
        raise tilted()
    return round(float(np.degrees(np.arctan2(across[0], across[1]))), 9) % 360


def tilted() -> InputError:
    """The error for a model that dips or plunges."""
    return InputError(
        "The model dips or plunges, and blocks here are upright. Reblock it to an upright grid in "
        "the program that made it."
    )
