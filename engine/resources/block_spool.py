"""Sets a model's rows aside as they are read, so that they can be taken up one group at a time."""

from __future__ import annotations

import io
import tempfile
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Floats, Ints
from ..core.errors import InputError
from ..core.tile_runner import checkpoint
from .block_batch import BlockBatch
from .rock import Rock

IN_MEMORY = 2**25
"""Bytes, past which the rows go to a file."""
_ROWS = 16384


class BlockSpool:
    """A temporary store of a model's rows, by group. It keeps their numbers, and no text.

    Every batch must have the same grades, and all or none be sub-blocked. The file has no name in
    `folder`, so that even a killed process leaves nothing behind.
    """

    def __init__(self, folder: str | None = None) -> None:
        self._folder = folder or tempfile.gettempdir()
        self._file = tempfile.SpooledTemporaryFile(IN_MEMORY, dir=self._folder)  # noqa: SIM115
        self._pieces: defaultdict[Any, list[tuple[int, int]]] = defaultdict(list)
        """For each group, the offset in bytes and the number of rows of each run of its rows."""
        self._grades: list[str] = []
        self._width = 0
        self.count = 0

    @property
    def groups(self) -> list[Any]:
        return sorted(self._pieces)

    def add(self, part: BlockBatch, groups: Sequence[Hashable], group: Ints) -> None:
        """Adds each row to `groups[group]`."""
        table = _as_table(part)
        self._grades = list(part.rock.grades)
        self._width = table.shape[1]
        self.count += len(table)
        with self._guarded():
            offset = self._file.seek(0, io.SEEK_END)
            self._file.write(table[np.argsort(group, kind="stable")].tobytes())
        for key, count in zip(groups, np.bincount(group, None, len(groups)).tolist(), strict=True):
            if count:
                self._pieces[key].append((offset, count))
                offset += 8 * self._width * count

    def parts(self, group: Hashable) -> Iterator[BlockBatch]:
        """A group's rows, some thousands at a time."""
        waiting: list[bytes] = []
        rows = 0
        for offset, count in self._pieces[group]:
            checkpoint()
            with self._guarded():
                self._file.seek(offset)
                waiting.append(self._file.read(8 * self._width * count))
            rows += count
            if rows >= _ROWS:
                yield self._as_batch(waiting)
                waiting = []
                rows = 0
        if waiting:
            yield self._as_batch(waiting)

    def whole(self, group: Hashable) -> BlockBatch:
        return BlockBatch.joined(list(self.parts(group)))

    def close(self) -> None:
        with suppress(OSError):  # in writing the last rows, which nobody will read
            self._file.close()

    def _as_batch(self, pieces: list[bytes]) -> BlockBatch:
        """The inverse of `_as_table`."""
        table: Floats = np.frombuffer(b"".join(pieces)).reshape(-1, self._width)
        blocks = parents = Blocks(table[:, :3], table[:, 3:6], table[:, 6])
        end_of_grades = 9 + len(self._grades)
        grades = dict(zip(self._grades, table[:, 9:end_of_grades].T, strict=True))
        if end_of_grades < self._width:
            parents = Blocks(table[:, -6:-3], table[:, -3:], blocks.azimuth)
        return BlockBatch(blocks, Rock(table[:, 7], table[:, 8], grades), parents)

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(
                "The blocks could not be set aside in {folder}: {problem}. Make room there, or "
                "choose another temporary folder in Processing's options.",
                folder=self._folder,
                problem=error.strerror or error,
            ) from None


def _as_table(part: BlockBatch) -> Floats:
    """A row of numbers for each block: its box, its rock, and any parent's box."""
    box = part.blocks.centre, part.blocks.size, part.blocks.azimuths
    rock = part.rock.volume, part.rock.tonnes, *part.rock.grades.values()
    parent = (part.parents.centre, part.parents.size) if part.subblocked else ()
    return np.column_stack([*box, *rock, *parent])
