"""Fields that change an estimate from place to place: drifts, and angles of anisotropy."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import TypeVar

import numpy as np

from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.geometry.ellipsoid import angles_in_plane
from ...engine.samples.samples import Samples
from ...formats.tables.table import Table
from ...study.form_layout import Content, Topic
from ..framework.form import Form
from ..framework.input_kinds import Choice, Field, Layer
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS

Places = TypeVar("Places", Blocks, Samples)


class FieldConvention(Enum):
    """What the three fields of local angles hold."""

    GSLIB = auto()
    PLANE = auto()


FIELD_CONVENTION = Choice(
    "FIELD_CONVENTION",
    Message("Convention of the local angles"),
    {
        FieldConvention.GSLIB: Message("GSLIB: azimuth, plunge (negative downward), rake"),
        FieldConvention.PLANE: Message("A plane's dip direction and dip, and the pitch in it"),
    },
)
_ANGLE_HINT = Message(
    "A field of angles that turn the search and the variogram at each place. 'Anisotropy from a "
    "surface' writes such fields. Where the field is NULL, the fixed angles are used."
)
ANGLE_FIELDS = (
    Field(
        "AZIMUTH_FIELD",
        Message("Local azimuth field"),
        BLOCKS,
        content=Content.NUMBER,
        hint=_ANGLE_HINT,
    ),
    Field(
        "DIP_FIELD", Message("Local dip field"), BLOCKS, content=Content.NUMBER, hint=_ANGLE_HINT
    ),
    Field(
        "RAKE_FIELD", Message("Local rake field"), BLOCKS, content=Content.NUMBER, hint=_ANGLE_HINT
    ),
)


def declare_angles(form: Form, parent: Layer) -> None:
    """Adds the fields of local angles, as fields of the `parent` layer."""
    fields = (replace(angle, parent=parent) for angle in ANGLE_FIELDS)
    form.on(Topic.LOCAL_ANGLES).add(*fields, FIELD_CONVENTION)


class LocalFields:
    """Reads drifts and local angles from a table, a tile at a time.

    If the `drifts` are `needed`, a row that lacks one is an error.
    """

    def __init__(
        self, run: Run, drifts: Sequence[str], *, needed: bool, angles: bool = True
    ) -> None:
        self._run = run
        self._drifts = list(drifts)
        self._needed = needed
        self._angles = [run.get(angle) if angles else None for angle in ANGLE_FIELDS]
        if any(self._angles) and not self._angles[0]:
            raise InputError("Local angles need their azimuth field.")
        self.names = [*drifts, *filter(None, self._angles)]
        self._unturned = 0

    def onto(self, places: Places, table: Table, rows: np.ndarray | slice = slice(None)) -> Places:
        """The blocks or samples, with the drifts and angles that these rows of the table hold."""
        if not self.names:
            return places
        drift = angles = None
        if self._drifts:
            drift = np.column_stack([self._drift(table, name) for name in self._drifts])[rows]
        if self._angles[0]:
            angles = self._gslib(table)[rows]
            self._unturned += int(np.isnan(angles).any(axis=1).sum())
        return replace(places, drift=drift, angles=angles)

    def report(self) -> None:
        """Warns of the rows read so far that lack an angle."""
        if self._unturned:
            self._run.log.warn(
                "{count:,} rows lack a local angle, and take the fixed ones.", count=self._unturned
            )

    def _drift(self, table: Table, name: str) -> Floats:
        heading = table.heading(name)
        values = table.measured(heading)
        missing = np.isnan(values)
        if self._needed and missing.any():
            raise InputError(
                "{column}: Row {row} needs a number, and has '{cell}'. Correct it or remove it.",
                column=table.cite(heading),
                row=table.rows[int(missing.argmax())],
                cell=table.names(heading)[missing.argmax()],
            )
        return values

    def _gslib(self, table: Table) -> Floats:
        """Each row's azimuth, dip and rake in GSLIB's convention. An angle with no field is 0."""
        angles = np.zeros((len(table), 3))
        for k, (name, most) in enumerate(zip(self._angles, (360, 90, 360), strict=True)):
            if name:
                angles[:, k] = table.numbers(table.heading(name))
            wrong = np.abs(angles[:, k]) > most
            if wrong.any():
                raise InputError(
                    "{column}: Row {row} has {value:g}, which is beyond {most}°. If it stands for "
                    "missing, make it NULL.",
                    column=table.cite(name or ""),
                    row=table.rows[int(wrong.argmax())],
                    value=angles[wrong.argmax(), k],
                    most=most,
                )
        if self._run[FIELD_CONVENTION] is FieldConvention.GSLIB:
            return angles
        lacking = np.isnan(angles).any(axis=1, keepdims=True)
        return np.where(lacking, np.nan, angles_in_plane(*np.nan_to_num(angles).T))
