"""What a reader of a mesh file is given, and what it returns."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.core.units import is_same_unit
from ...engine.meshes.mesh import Mesh
from ..tables.coordinate_checks import warn_of_unit

Objects = Iterable[tuple[str, Mesh]]
"""The name and the mesh of each object in a file. A name may be blank, or repeat."""


class ReadContext(NamedTuple):
    """What a reader is given beside the file's bytes."""

    path: Path
    log: Log
    second: str | None = None
    """The other file of a pair, if the user has chosen it."""
    unit: float | None = None
    """Metres in a unit of the CRS, if there is one."""
    wanted: Callable[[str], bool] = lambda _: True
    """Whether the object of this name must be read in full."""

    def check_unit(self, stated: float | None) -> None:
        """Checks the unit that the file states, as its length in metres, against the CRS's."""
        if stated and self.unit and not is_same_unit(stated, self.unit):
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
            partner = beside.get(name.casefold())
            if partner and partner != self.path:
                return partner
        raise InputError(
            "It is one of a pair, and '{name}' is not in its folder. Put it there, or choose it "
            "under the advanced parameters.",
            name=names[0],
        )
