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
    """It keeps the numbers of parts that are alike, and no text.

    Its file has no name in `folder`, so that even a killed process leaves nothing behind.
    """

    def __init__(self, folder: str | None = None) -> None:
        self._folder = folder or tempfile.gettempdir()
        self._file = tempfile.SpooledTemporaryFile(IN_MEMORY, dir=self._folder)  # noqa: SIM115
        self._pieces: defaultdict[Any, list[tuple[int, int]]] = defaultdict(list)
        self._grades: list[str] = []
        self._width = 0
        self.count = 0

    @property
    def groups(self) -> list[Any]:
        return sorted(self._pieces)

    def add(self, part: BlockBatch, groups: Sequence[Hashable], group: Ints) -> None:
        """Adds each row to `groups[group]`."""
        own, rock, self._grades = part.blocks, part.rock, list(part.rock.grades)
        parents = (part.parents.centre, part.parents.size) if part.subblocked else ()
        held = rock.volume, rock.tonnes, *rock.grades.values()
        table = np.column_stack([own.centre, own.size, own.azimuths, *held, *parents])
        self._width, self.count = table.shape[1], self.count + len(table)
        with self._guarded():
            at = self._file.seek(0, io.SEEK_END)
            self._file.write(table[np.argsort(group, kind="stable")].tobytes())
        for key, count in zip(groups, np.bincount(group, None, len(groups)).tolist(), strict=True):
            if count:
                self._pieces[key].append((at, count))
                at += 8 * self._width * count

    def parts(self, group: Hashable) -> Iterator[BlockBatch]:
        """A group's rows, some thousands at a time."""
        waiting, rows = [], 0
        for at, count in self._pieces[group]:
            checkpoint()
            with self._guarded():
                self._file.seek(at)
                waiting.append(self._file.read(8 * self._width * count))
            if (rows := rows + count) >= _ROWS:
                yield self._part(waiting)
                waiting, rows = [], 0
        if waiting:
            yield self._part(waiting)

    def whole(self, group: Hashable) -> BlockBatch:
        return BlockBatch.joined(list(self.parts(group)))

    def close(self) -> None:
        with suppress(OSError):  # in writing the last rows, which nobody will read
            self._file.close()

    def _part(self, pieces: list[bytes]) -> BlockBatch:
        table: Floats = np.frombuffer(b"".join(pieces)).reshape(-1, self._width)
        own, past = Blocks(table[:, :3], table[:, 3:6], table[:, 6]), 9 + len(self._grades)
        grades = dict(zip(self._grades, table[:, 9:past].T, strict=True))
        parents = Blocks(table[:, -6:-3], table[:, -3:], own.azimuth) if past < self._width else own
        return BlockBatch(own, Rock(table[:, 7], table[:, 8], grades), parents)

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
