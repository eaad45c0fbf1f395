"""Array types, and the conversions that the engine's dataclasses share."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import InputError

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Labels = NDArray[np.object_]
"""Names of holes or domains, as `str`. The empty string is no name."""
Columns = dict[str, NDArray[Any]]
Triple = tuple[float, float, float]
CACHE_LINE = 8
"""How many float64 numbers fill one line of the processor's cache."""


def floats(values: ArrayLike) -> Floats:
    """The values as contiguous, writable float64, so that a kernel is compiled for one type."""
    return np.require(values, np.float64, ["C", "W"])


def ints(values: ArrayLike) -> Ints:
    """The values as contiguous, writable int64."""
    return np.require(values, np.int64, ["C", "W"])


def labels(values: Any) -> Labels:
    """The values as an array of text. None becomes the empty string."""
    return np.array(["" if value is None else str(value) for value in values], dtype=object)


def points(values: ArrayLike) -> Floats:
    """The values as an (n, 3) array of coordinates. Any that is not finite is refused."""
    xyz = floats(np.atleast_2d(values))
    if xyz.ndim != 2 or xyz.shape[1] != 3:
        raise InputError("Coordinates must have three columns, not shape {shape}.", shape=xyz.shape)
    if not np.isfinite(xyz).all():
        row = int(np.flatnonzero(~np.isfinite(xyz).all(axis=1))[0])
        raise InputError("Point {row} has a missing or infinite coordinate.", row=row + 1)
    return xyz


def encode(names: Labels) -> tuple[list[str], Ints]:
    """The distinct names in order, and each row's place among them."""
    distinct = sorted(set(names.tolist()))
    place = {name: index for index, name in enumerate(distinct)}
    return distinct, np.fromiter(map(place.__getitem__, names.tolist()), np.int64, len(names))


def check_lengths(count: int, columns: Mapping[str, NDArray[Any] | None]) -> None:
    """Refuses any column that does not have `count` values."""
    for name, column in columns.items():
        if column is not None and column.shape != (count,):
            raise InputError(
                "'{name}' has {found} values for {count} rows.",
                name=name,
                found=column.size,
                count=count,
            )


def row_tables(count: int, **tables: ArrayLike | None) -> dict[str, Floats]:
    """The tables that are not None, as 2D arrays of `count` rows. One column may come flat."""
    converted = {}
    for name, table in tables.items():
        if table is not None:
            values = floats(table)
            converted[name] = values[:, None] if values.ndim == 1 else values
    check_lengths(count, {name: table.sum(axis=1) for name, table in converted.items()})
    return converted


def assign(frozen: object, **values: object) -> None:
    """Stores converted values on a frozen dataclass, from its `__post_init__`."""
    for name, value in values.items():
        object.__setattr__(frozen, name, value)


def as_columns(rows: Sequence[Mapping[str, Any]]) -> Columns:
    """Turns rows that have the same keys into a table. Text becomes labels."""
    columns = {name: [row[name] for row in rows] for name in rows[0]}
    return {
        name: labels(cells) if isinstance(cells[0], str) else np.array(cells)
        for name, cells in columns.items()
    }


def stacked(tables: Sequence[Columns]) -> Columns:
    """Joins tables that have the same columns, one under another."""
    return {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}


def labelled(table: Columns, **same: object) -> Columns:
    """The table with more columns in front, each of which has one value for every row."""
    count = len(next(iter(table.values())))
    return {**{name: labels([value] * count) for name, value in same.items()}, **table}


def numbers_within(counts: Ints) -> Ints:
    """0, 1, 2 and so on, starting again for each count: it numbers the rows of `np.repeat`."""
    return ints(np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts))


def heaviest(
    names: Labels, weight: Floats, into: Ints, count: int, *, blanks: bool = False
) -> Labels:
    """The name that has the greatest total weight in each of `count` groups.

    `into` is each row's group, or -1. A blank name counts only with `blanks`.
    """
    used = (into >= 0) & ((names != "") | blanks)
    distinct, code = encode(names[used])
    # Each pair of a group and a name is one number. Weights are rounded, so that ties go by name.
    pairs, which = np.unique(into[used] * len(distinct) + code, return_inverse=True)
    owner, code = np.divmod(pairs, len(distinct) or 1)
    order = np.lexsort([-np.round(np.bincount(which, weight[used]), 6), owner])
    best = order[run_starts(owner[order])]
    winners = np.full(count, "", dtype=object)
    winners[owner[best]] = labels(distinct)[code[best]]
    return winners


def run_starts(*keys: NDArray[Any]) -> Flags:
    """True where any of the sorted keys differs from the row before."""
    starts = np.zeros(len(keys[0]), dtype=bool)
    starts[:1] = True
    for key in keys:
        starts[1:] |= key[1:] != key[:-1]
    return starts


def distinct_rows(table: NDArray[Any]) -> tuple[Ints, Ints]:
    """The first row of each distinct value, in sorted order, and each row's place among them."""
    order = np.lexsort(table.T[::-1])
    starts = run_starts(*table[order].T)
    place = np.empty(len(table), dtype=np.int64)
    place[order] = np.cumsum(starts) - 1
    return order[starts], place


def aligned(rows: int, least: int) -> Floats:
    """Zeros whose rows are each whole cache lines, so that no vector is loaded from two."""
    width = least + -least % CACHE_LINE
    room = np.zeros(rows * width + CACHE_LINE)
    start = -(room.ctypes.data // room.itemsize) % CACHE_LINE
    return room[start : start + rows * width].reshape(rows, width)


def along(xyz: Floats, axis: Floats) -> Floats:
    """Each row's dot product with `axis`.

    It is spelt out, since the last bit of a matrix product may depend on the other rows.
    """
    return floats(xyz[:, 0] * axis[..., 0] + xyz[:, 1] * axis[..., 1] + xyz[:, 2] * axis[..., 2])


def group_means(values: Floats, weight: Floats, group: Ints) -> Floats:
    """The weighted mean of the values in each group.

    It is measured from one of the group's own values, so that a constant comes back exactly.
    """
    base = np.empty(group.max(initial=-1) + 1)
    base[group] = values
    return floats(
        base + np.bincount(group, weight * (values - base[group])) / np.bincount(group, weight)
    )
