"""A model's fields, set aside so that memory does not depend on how many there are."""

from __future__ import annotations

import json
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping, MutableMapping
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Columns, encode, labels
from ...engine.core.pieces import pieces
from ...engine.core.spool import Span, Spool
from ...engine.core.tile_runner import checkpoint
from ..tables.cell_parsing import parse_names

ROWS = 16384
"""The rows in each piece of a whole column. A part of so many is the cheapest to read."""


class _Piece(NamedTuple):
    """Some rows of a column. Text is stored as its distinct `texts` and a number for each row."""

    past: int
    """The row of the column after its last."""
    shape: tuple[int, ...]
    numbers: Span
    texts: Span | None


class ColumnStore(MutableMapping[str, np.ndarray]):
    """Columns of real numbers or of text in a spool. Each is read only when it is asked for."""

    def __init__(self, spool: Spool) -> None:
        self.spool = spool
        self._pieces: dict[str, list[_Piece]] = {}
        self._texts: set[str] = set()

    @classmethod
    def of(
        cls, columns: Iterable[tuple[str, np.ndarray]], spool: Spool | None = None
    ) -> ColumnStore:
        """Stores whole columns, of which only one need be in memory at a time."""
        store = cls(spool or Spool())
        for name, values in columns:
            store[name] = values
        return store

    def add(self, columns: Columns) -> None:
        """Appends rows to these columns. If any rows of a column are text, all are read as text."""
        for name, values in columns.items():
            texts = None
            if values.dtype == object:
                distinct, values = encode(values)
                texts = self.spool.put(json.dumps(distinct).encode())
                self._texts.add(name)
            stored = self._pieces.setdefault(name, [])
            past = len(values) + (stored[-1].past if stored else 0)
            numbers = self.spool.put(np.asarray(values, np.float64).tobytes())
            stored.append(_Piece(past, values.shape, numbers, texts))

    def renamed(self, names: Mapping[str, str]) -> ColumnStore:
        """The same columns, with new names for some."""
        store = ColumnStore(self.spool)
        store._pieces = {names.get(name, name): [*stored] for name, stored in self._pieces.items()}
        store._texts = {names.get(name, name) for name in self._texts}
        return store

    def copy(self) -> ColumnStore:
        """A store whose columns can be set or deleted apart. It takes no more room."""
        return self.renamed({})

    def changed(self, change: Callable[[str, np.ndarray], tuple[str, np.ndarray]]) -> ColumnStore:
        """Each column with the name and the values that `change` gives for its own.

        Values that are given back as they came are not stored again.
        """
        store = self.copy()
        names = {}
        for name, values in self.items():
            names[name], new_values = change(name, values)
            if new_values is not values:
                store[name] = new_values
        return store.renamed(names)

    def is_text(self, name: str) -> bool:
        return name in self._texts

    def part(self, rows: slice) -> Columns:
        """A run of rows of every column."""
        return {name: self._read(name, rows.start, rows.stop) for name in self}

    def __getitem__(self, name: str) -> np.ndarray:
        return self._read(name, 0, self._pieces[name][-1].past)

    def __setitem__(self, name: str, values: np.ndarray) -> None:
        self._pieces[name] = []
        self._texts.discard(name)
        for rows in pieces(len(values) or 1, ROWS):
            self.add({name: values[rows]})

    def __delitem__(self, name: str) -> None:
        del self._pieces[name]
        self._texts.discard(name)

    def __contains__(self, name: object) -> bool:
        return name in self._pieces  # a plain mapping would read the column

    def __iter__(self) -> Iterator[str]:
        return iter(self._pieces)

    def __len__(self) -> int:
        return len(self._pieces)

    def _read(self, name: str, first: int, past: int) -> np.ndarray:
        stored = self._pieces[name]
        kind = object if self.is_text(name) else np.float64
        values = np.empty((past - first, *stored[0].shape[1:]), kind)
        index = bisect_right(stored, first, key=lambda piece: piece.past)
        row = first
        while row < past:
            checkpoint()
            piece = stored[index]
            start = piece.past - piece.shape[0]
            some = self._values(piece, self.is_text(name))[row - start : past - start]
            values[row - first : row - first + len(some)] = some
            row += len(some)
            index += 1
        return values

    def _values(self, piece: _Piece, as_text: bool) -> np.ndarray:
        numbers = np.frombuffer(self.spool.get(piece.numbers)).reshape(piece.shape)
        if piece.texts is not None:
            return labels(json.loads(self.spool.get(piece.texts)))[numbers.astype(np.int64)]
        return parse_names(numbers) if as_text else numbers
