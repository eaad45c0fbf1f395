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
LINE = 8
"""The numbers in a cache line."""


def floats(values: ArrayLike) -> Floats:
    """Contiguous, writable float64, so that each kernel is compiled for one type only."""
    return np.require(values, np.float64, ["C", "W"])


def ints(values: ArrayLike) -> Ints:
    return np.require(values, np.int64, ["C", "W"])


def labels(values: Any) -> Labels:
    return np.array(["" if value is None else str(value) for value in values], dtype=object)


def points(values: ArrayLike) -> Floats:
    """An (n, 3) array of finite coordinates."""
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
    for name, column in columns.items():
        if column is not None and column.shape != (count,):
            raise InputError(
                "'{name}' has {found} values for {count} rows.",
                name=name,
                found=column.size,
                count=count,
            )


def row_tables(count: int, **tables: ArrayLike | None) -> dict[str, Floats]:
    """Those that are given, each with a row for each item. One column may come flat."""
    given = {name: floats(table) for name, table in tables.items() if table is not None}
    given = {name: table[:, None] if table.ndim == 1 else table for name, table in given.items()}
    check_lengths(count, {name: table.sum(axis=1) for name, table in given.items()})
    return given


def assign(frozen: object, **values: object) -> None:
    """Stores converted values on a frozen dataclass, from its `__post_init__`."""
    for name, value in values.items():
        object.__setattr__(frozen, name, value)


def as_columns(rows: Sequence[Mapping[str, Any]]) -> Columns:
    """Rows with the same keys as a table. Text becomes labels."""
    columns = {name: [row[name] for row in rows] for name in rows[0]}
    return {
        name: labels(v) if isinstance(v[0], str) else np.array(v) for name, v in columns.items()
    }


def stacked(tables: Sequence[Columns]) -> Columns:
    return {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}


def labelled(table: Columns, **same: object) -> Columns:
    """With columns in front that have one value for every row."""
    count = len(next(iter(table.values())))
    return {**{name: labels([value] * count) for name, value in same.items()}, **table}


def counting(counts: Ints) -> Ints:
    """0, 1, 2 and so on, starting again for each count: it numbers the rows of `np.repeat`."""
    return ints(np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts))


def heaviest(
    names: Labels, weight: Floats, into: Ints, count: int, *, blanks: bool = False
) -> Labels:
    """The name with the greatest weight in each of `count` groups.

    By default blanks do not vote.
    """
    used = (into >= 0) & ((names != "") | blanks)
    distinct, code = encode(names[used])
    pairs, which = np.unique(into[used] * len(distinct) + code, return_inverse=True)
    owner, code = np.divmod(pairs, len(distinct) or 1)
    order = np.lexsort([-np.round(np.bincount(which, weight[used]), 6), owner])
    best = order[run_starts(owner[order])]
    found = np.full(count, "", dtype=object)
    found[owner[best]] = labels(distinct)[code[best]]
    return found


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
    width = least + -least % LINE
    room = np.zeros(rows * width + LINE)
    return room[-(room.ctypes.data // 8) % LINE :][: rows * width].reshape(rows, width)


def along(xyz: Floats, axis: Floats) -> Floats:
    """Each row's dot product, spelt out, since a matrix product's last bit may depend on others."""
    return floats(xyz[:, 0] * axis[..., 0] + xyz[:, 1] * axis[..., 1] + xyz[:, 2] * axis[..., 2])


def group_means(values: Floats, weight: Floats, group: Ints) -> Floats:
    """Taken from one of each group's own values, so that a constant comes back exactly."""
    base = np.empty(group.max(initial=-1) + 1)
    base[group] = values
    return floats(
        base + np.bincount(group, weight * (values - base[group])) / np.bincount(group, weight)
    )
