"""A block model on its way in from a file, or out to one."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple
from urllib.parse import unquote

import numpy as np

from ...engine.blocks.grid import Blocks, Grid, to_world
from ...engine.blocks.lattice import Lattice
from ...engine.blocks.stated_grid import StatedGrid
from ...engine.core.arrays import Columns, Floats, Ints, encode, floats, ints, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing

MOST_CELLS = 50_000_000
PRESENT = "in_model"
"""In a format that has every cell of a grid, the field that is 1 for the model's own."""
_CODED = re.compile(r"(.+) \[(\d+=.*)\]")


class Found(NamedTuple):
    centre: Floats
    stated: StatedGrid
    columns: Columns
    unit: float | None = None
    listed: bool = False
    """Whether the format lists its blocks, and so has no cells that only fill out a grid."""

    def present(self, log: Log) -> Found:
        """Without the cells that only fill out a grid, and with codes as text again."""
        columns = dict(decoded(name, values) for name, values in self.columns.items())
        flag = None if self.listed else columns.get(PRESENT)
        if flag is None or flag.dtype == object or not np.isin(flag, (0, 1)).all():
            return self._replace(columns=columns)
        kept, size = columns.pop(PRESENT) == 1, self.stated.size
        log.info("{count:,} cells have in_model = 0, and are left out.", count=int((~kept).sum()))
        stated = replace(self.stated, size=None if size is None else size[kept])
        return Found(self.centre[kept], stated, {n: v[kept] for n, v in columns.items()}, self.unit)


@dataclass(frozen=True)
class Hints:
    """What the user says of a file. An unknown number is NaN."""

    size: Floats = field(default_factory=lambda: np.full(3, np.nan))
    corner: Floats = field(default_factory=lambda: np.full(3, np.nan))
    count: Floats = field(default_factory=lambda: np.full(3, np.nan))
    azimuth: float | None = None
    columns: dict[str, str | None] = field(default_factory=dict)
    """By x, y, z, dx, dy and dz."""
    element: str | None = None
    x_fastest: bool = False
    cornered: bool = False
    texts: Sequence[str] = ()
    """The columns to keep as text."""


@dataclass(frozen=True, eq=False)
class Model:
    name: str
    blocks: Blocks
    parents: Blocks
    columns: Columns
    unit: float

    @cached_property
    def placed(self) -> tuple[Grid, Ints]:
        """The grid of the parents, and each block's cell in it."""
        lattice, at = Lattice.of(self.parents)
        corner = (lattice.origin + lattice.offsets(np.full(3, -0.5))).round(9)
        nx, ny, nz = (lattice.cells.max(axis=0) + 1).tolist()
        return Grid(
            tuple(corner.tolist()), tuple(lattice.size.tolist()), (nx, ny, nz), lattice.azimuth
        ), lattice.cells[at]

    def regular(self) -> tuple[Grid, Ints]:
        """For a format that holds one value for each cell."""
        grid, cells = self.placed
        twice = len(np.unique(np.ravel_multi_index(tuple(cells.T), grid.count))) < len(cells)
        if twice or not np.allclose(self.blocks.size, grid.size):
            raise InputError(
                "This format holds one value for each cell of a regular grid, and the model has "
                "sub-blocks or several rows for a block. Use 'Reblock' first, or export a CSV."
            )
        check_cells(len(grid))
        return grid, cells

    def filled(self, order: str) -> Iterator[tuple[str, np.ndarray]]:
        """Each field over the whole grid, in numpy's `order` of x, y and z."""
        grid, cells = self.regular()
        at = np.ravel_multi_index(tuple(cells.T), grid.count, order="F" if order == "F" else "C")
        flag = {PRESENT: np.ones(len(at))} if len(at) < len(grid) or not self.columns else {}
        for name, values in {**self.columns, **flag}.items():
            whole = np.full(
                len(grid),
                "" if values.dtype == object else 0.0 if name == PRESENT else np.nan,
                values.dtype,
            )
            whole[at] = values
            yield name, whole


def check_cells(count: float) -> None:
    if count > MOST_CELLS:
        raise InputError(
            "A grid of {count:,.0f} cells is over the limit of {limit:,}.",
            count=count,
            limit=MOST_CELLS,
        )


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


def grid_centres(corner: Floats, size: Floats, count: Sequence[int], azimuth: float) -> Floats:
    """X runs fastest, and Z slowest."""
    cells = np.indices(tuple(count)[::-1]).reshape(3, -1).T[:, ::-1]
    return floats(to_world((cells + 0.5) * size, np.array(azimuth)) + corner)


def upright(along: Floats, across: Floats, up: Floats) -> float:
    """The azimuth of a grid with these axes, whichever way they point."""
    axes = floats([along, across, up])
    if not (np.allclose(axes @ axes.T, np.eye(3), atol=1e-4) and abs(abs(up[2]) - 1) < 1e-9):
        raise tilted()
    return round(float(np.degrees(np.arctan2(across[0], across[1]))), 9) % 360


def tilted() -> InputError:
    return InputError(
        "The model dips or plunges, and blocks here are upright. Reblock it to an upright grid in "
        "the program that made it."
    )


def encoded(name: str, values: np.ndarray) -> tuple[str, Floats]:
    """For a format with only numbers: text becomes 1, 2, 3, named as `rock [1=ore; 2=waste]`."""
    if values.dtype != object:
        return name, values
    known = values != ""
    names, code = encode(values[known])
    numbers = np.full(len(values), np.nan)
    numbers[known] = code + 1
    escaped = (re.sub(r"[%;\[\]\x00-\x1f]", lambda m: f"%{ord(m[0]):02X}", own) for own in names)
    key = "; ".join(f"{k}={own}" for k, own in enumerate(escaped, 1))
    return f"{name} [{key}]" if key else name, numbers


def decoded(name: str, values: np.ndarray) -> tuple[str, np.ndarray]:
    coded = _CODED.fullmatch(name)
    if not coded or values.dtype == object:
        return name, values
    names = labels(["", *(unquote(item.partition("=")[2]) for item in coded[2].split("; "))])
    code = np.nan_to_num(values)
    if not np.isin(code, np.arange(len(names))).all():
        return name, values
    return coded[1], names[ints(code)]


def beside(own: Sequence[str], columns: Columns, log: Log) -> Columns:
    """Fields whose names a format has a use for get `_attr`, which the importer takes off again."""
    taken = {name.casefold() for name in own}
    if clash := [name for name in columns if name.casefold() in taken]:
        log.info(
            "These names are the format's own, so _attr is added: {names}.", names=listing(clash)
        )
    return {name + "_attr" * (name in clash): values for name, values in columns.items()}
