"""What a reader of a mesh file is given, and what it returns."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.meshes.mesh import Mesh
from ..tables.coordinate_checks import warn_of_unit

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
