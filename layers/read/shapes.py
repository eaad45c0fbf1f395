"""Reads a layer's points, lines and rings together with its fields, and gives them elevations."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from ...engine.core.arrays import Floats, Ints
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, Message, listing
from ...formats import wkb
from ...formats.tables.heading_matching import Role
from ...formats.tables.table import Table
from .batches import plain_cell, read_batches
from .sources import Source
from .tables import no_rows_error

ELEVATION = Role(Message("elevation"), "z rl elev elevation elevacion elevacao cota contour")


@dataclass(frozen=True, eq=False)
class Shapes:
    """A layer's fields, with a row for each feature, and the parts of its geometries."""

    table: Table
    parts: wkb.Parts

    @property
    def has_z(self) -> bool:
        """Whether any vertex has an elevation other than 0, which QGIS gives to a new one."""
        return bool(np.nan_to_num(self.parts.xyz[:, 2]).any())

    @property
    def vertex_rows(self) -> Ints:
        """The row of the table, from 0, that each vertex belongs to."""
        return np.repeat(self.parts.owner, self.parts.size)

    def lines(self) -> list[Floats]:
        """The vertices of each part."""
        return np.split(self.parts.xyz, self.parts.size.cumsum()[:-1])

    def moved_to(self, xyz: Floats) -> Shapes:
        """The same shapes with other coordinates."""
        return replace(self, parts=self.parts._replace(xyz=xyz))

    def heading(self, role: Role) -> str | None:
        """The one field that has this role and is not empty, if there is any."""
        filled = {
            heading: cells
            for heading, cells in self.table.columns.items()
            if role.candidates([heading]) and (self.table.names(heading) != "").any()
        }
        rivals = replace(self.table, columns=filled).fitting(role)
        if len(rivals) > 1:
            raise InputError(
                "{table}: The '{role}' field could be any of: {found}. Rename all but one.",
                table=self.table.name,
                role=role.title,
                found=listing(rivals),
            )
        return rivals[0] if rivals else None

    def raised_to(self, heading: str, log: Log) -> Shapes:
        """The shapes at the elevations in a field. A row with none keeps any Z that it has."""
        log.about(self.table.name).info("Elevations are from the field '{field}'.", field=heading)
        stated = self.table.numbers(heading)[self.vertex_rows]
        own = self.parts.xyz[:, 2] if self.has_z else np.nan
        z = np.where(np.isnan(stated), own, stated)
        return self.moved_to(np.column_stack([self.parts.xyz[:, :2], z]))

    def require_elevations(self) -> None:
        """Refuses a shape that has no elevation."""
        lacking = self.vertex_rows[~np.isfinite(self.parts.xyz).all(axis=1)]
        if len(lacking):
            raise InputError(
                "{table}: Row {row} has no elevation. Give it a Z, or a number in a field "
                "'elevation'.",
                table=self.table.name,
                row=self.table.rows[lacking[0]],
            )


def read_shapes(source: Source) -> Shapes:
    """Reads a whole vector layer, in its own CRS."""
    headings = source.rows.fields().names()
    with about(source.name):
        batches = list(read_batches(source, bulk=False))
        if not batches:
            raise no_rows_error(source)
        geometries = list(chain.from_iterable(batch.geometries for batch in batches))
        parts = wkb.read(geometries)
        if not len(parts.xyz):
            raise InputError("It has no geometry.")
    columns = {
        heading: [plain_cell(cell) for batch in batches for cell in batch.columns[index]]
        for index, heading in enumerate(headings)
    }
    return Shapes(Table(source.name, dict(columns), range(1, len(geometries) + 1)), parts)
