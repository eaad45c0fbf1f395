"""What the readers and writers of mesh files share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Floats, Ints, counting, ints
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.core.tile_runner import checkpoint
from ...engine.meshes.mesh import Mesh
from ..tables.positions import warn_of_unit

Objects = Iterable[tuple[str, Mesh]]
"""A name may be blank, or repeat."""


class Aside(NamedTuple):
    """What a reader has beside the file's bytes."""

    path: Path
    log: Log
    second: str | None = None
    unit: float | None = None
    """Metres in a unit of the CRS, if there is one."""
    wanted: Callable[[str], bool] = lambda _: True
    """Whether the object of this name must be read in full."""

    def check_unit(self, stated: float | None) -> None:
        """Takes the metres in the unit that the file states. Any kind of foot is a foot."""
        if stated and self.unit and abs(stated / self.unit - 1) > 1e-4:
            raise InputError(
                "Its length unit is {stated:g} m, but that of the CRS is {own:g} m. Choose a CRS "
                "in its unit, or none.",
                stated=stated,
                own=self.unit,
            )
        if stated and stated != 1 and not self.unit:
            warn_of_unit(stated, self.log)

    def partner(self, *names: str) -> Path:
        """The other file of a pair: the one given, or the first of these that is in the folder."""
        if self.second:
            return Path(self.second)
        beside = {path.name.casefold(): path for path in self.path.parent.glob("*")}
        for name in names:
            if (found := beside.get(name.casefold())) and found != self.path:
                return found
        raise InputError(
            "It is one of a pair, and '{name}' is not in its folder. Put it there, or choose it "
            "under the advanced parameters.",
            name=names[0],
        )


def places_of(ids: Floats, wanted: Floats) -> Ints:
    """Where each vertex that a face names is, among vertices that have numbers of their own."""
    order = np.argsort(ids, kind="stable")
    known = ids[order]
    if (twice := known[1:] == known[:-1]).any():
        raise InputError("Two vertices have the number {id:.12g}.", id=known[twice.argmax()])
    at = np.searchsorted(known, wanted)
    if (lacking := np.append(known, np.nan)[at] != wanted).any():
        raise InputError(
            "A face names the vertex {id:.12g}, and there is none.", id=wanted[lacking][0]
        )
    return ints(order[at])


def grouped(
    vertices: Floats, corners: Ints, counts: Ints, group: Ints
) -> Iterator[tuple[int, Mesh]]:
    """A mesh of each group of faces, in order of their numbers, with only its own vertices."""
    if len(corners) and not 0 <= corners.min() <= corners.max() < len(vertices):
        raise InputError("A face names a vertex that the file does not have. Export it again.")
    if len(group) and (group == group[0]).all():
        yield int(group[0]), Mesh.from_polygons(vertices, corners, counts)
        return
    order, starts = np.argsort(group, kind="stable"), np.cumsum(counts) - counts
    for faces in np.split(order, np.flatnonzero(np.diff(group[order])) + 1) if len(order) else ():
        checkpoint()
        own = corners[np.repeat(starts[faces], counts[faces]) + counting(counts[faces])]
        used, local = np.unique(own, return_inverse=True)
        yield int(group[faces[0]]), Mesh.from_polygons(vertices[used], ints(local), counts[faces])


def lines_of(data: bytes) -> Iterator[bytes]:
    """With any kind of line end, and not all in memory."""
    for piece in pieces_of(data):
        yield from piece.splitlines()


def pieces_of(data: bytes) -> Iterator[bytes]:
    """A few megabytes of whole lines at a time."""
    start, mark = 0, b"\n" if b"\n" in data else b"\r"
    while start < len(data):
        checkpoint()
        end = data.find(mark, start + 2**21) + 1 or len(data)
        yield data[start:end]
        start = end


def numbers(words: Sequence[bytes]) -> Floats:
    try:
        return np.fromiter(map(float, words), np.float64, len(words))
    except ValueError:
        word = next(word for word in words if not _is_number(word))
        raise InputError(
            "'{word}' stands where a number should. The file is damaged, or was written with "
            "decimal commas. Export it again.",
            word=word[:40].decode(errors="replace"),
        ) from None


def _is_number(word: bytes) -> bool:
    try:
        float(word)
    except ValueError:
        return False
    return True
