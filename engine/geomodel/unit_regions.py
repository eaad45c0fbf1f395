"""The ground of each unit, as fields in the form that the mesher takes.

A unit is told apart from the older units only. Younger core says nothing of it, because the younger
unit takes that ground in any case. The oldest unit has whatever is left.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from ..contouring.following import Field
from ..core.arrays import Flags, Floats, Ints, Labels
from ..core.errors import InputError
from ..core.messages import Log
from ..core.tile_runner import checkpoint
from ..implicit.anisotropy import Anisotropy
from .bed_fields import bed_field, cover_field, follows_ground
from .bed_shapes import BedShape
from .body_fields import NOTHING_KNOWN, KnownValues, body_field
from .body_shapes import SPHERE, body_anisotropy
from .fault_blocks import FaultBlock
from .logged_core import LoggedCore
from .model_space import ModelSpace
from .rock_units import RockUnit, UnitKind
from .vein_regions import vein_regions

Region = tuple[int, list[Field]]
"""A unit's place in the table, and fields that are all positive in one part of it."""
_MOST_OVERTURNED = 0.2
"""A bed with more of its contacts upside down than this is no sheet, and is built as a body."""


@dataclass(frozen=True, eq=False)
class RegionBuilder:
    """Builds the regions of the units from any part of the core, by the same choices each time.

    Units are known by their places in `units`, and holes by theirs in `holes`. `cover` follows the
    ground, and faults cut neither it nor the `unfaulted` units. `bodies` has the anisotropy of each
    unit that is built as a body.
    """

    units: Sequence[RockUnit]
    holes: Labels
    blocks: Sequence[FaultBlock]
    space: ModelSpace
    drawn: Mapping[int, KnownValues] = field(default_factory=dict)
    unfaulted: frozenset[int] = frozenset()
    cover: frozenset[int] = frozenset()
    bodies: Mapping[int, Anisotropy] = field(default_factory=dict)

    def suited_to(self, core: LoggedCore) -> RegionBuilder:
        """The builder with the cover and the anisotropies that this core shows, if not given."""
        cover = set(self.cover)
        bodies = dict(self.bodies)
        may_be_cover = self.space.depth is not None
        for number, unit in enumerate(self.units[:-1]):
            part = core[core.unit >= number]
            inside = part.unit == number
            if unit.kind.is_bed and number not in bodies:
                if (
                    self.space.depth
                    and may_be_cover
                    and follows_ground(part, inside, self.space.depth, self.space.spacing)
                ):
                    cover.add(number)
                may_be_cover &= number in cover
                if number in cover or self._is_sheet(core, number):
                    continue
            if unit.kind is not UnitKind.VEIN and number not in bodies:
                bodies[number] = body_anisotropy(part, inside, self.space.spacing)
        return replace(self, cover=frozenset(cover), bodies=bodies)

    def regions(self, core: LoggedCore, log: Log) -> list[Region]:
        """The regions from the youngest to the oldest, each of which yields to those before it."""
        shapes: dict[int, BedShape | None] = {}
        for series in self._series():
            shapes.update(dict.fromkeys(series, self._shape(core, series)))
        regions: list[Region] = []
        roof = self.space.depth
        for number, unit in enumerate(self.units[:-1]):
            checkpoint()
            part = core[core.unit >= number]
            inside = part.unit == number
            if roof and number in self.cover and len(part.contacts(inside).xyz):
                drawn = self.drawn.get(number, NOTHING_KNOWN)
                base = cover_field(part, inside, roof, self.space.cell, drawn)
                regions.append((number, [base]))
                roof = partial(_under_both, roof, base)
                continue
            for place, block, piece in self._in_blocks(part, number):
                lenses = self._fields(
                    piece, number, place, shapes.get(number), log.about(unit.name)
                )
                regions += [(number, [*block.fields, *fields]) for fields in lenses]
        return [*regions, (len(self.units) - 1, [])]

    def _fields(
        self, core: LoggedCore, number: int, block: int, shape: BedShape | None, log: Log
    ) -> list[list[Field]]:
        """The fields of each part of one unit, in one fault block."""
        inside = core.unit == number
        drawn = self.drawn.get(number, NOTHING_KNOWN)
        drawn = drawn.take(self._blocks_of(number)[block].holds(drawn.xyz))
        if shape:
            trend = partial(shape.height_over, bed=number, block=block)
            return [[bed_field(core, inside, trend, shape.axes, self.space.cell, drawn)]]
        if not inside.any():
            return []
        if inside.all():
            return [[]]
        if self.units[number].kind is UnitKind.VEIN and number not in self.bodies:
            try:
                return vein_regions(core, inside, self.holes, self.space.spacing, drawn, log)
            except InputError as problem:
                log.warn("It is built as an intrusion, not as a vein. {why}", why=problem.message)
        stretch = self.bodies.get(number, SPHERE)
        return [[body_field(core, inside, stretch, self.space.cell, drawn, self.space.undrilled)]]

    def _blocks_of(self, number: int) -> Sequence[FaultBlock]:
        return [FaultBlock()] if number in self.unfaulted else self.blocks

    def _in_blocks(
        self, core: LoggedCore, number: int
    ) -> Iterator[tuple[int, FaultBlock, LoggedCore]]:
        """The core in each block, less that beside a fault: the rock may change there by itself."""
        for place, block in enumerate(self._blocks_of(number)):
            yield place, block, core[block.holds(core.xyz, self.space.cell / 4)]

    def _series(self) -> list[list[int]]:
        """The beds that share a shape: deposits that follow one another, or one erosion."""
        series: list[list[int]] = []
        earlier = None
        for number, unit in enumerate(self.units[:-1]):
            if not unit.kind.is_bed or number in self.cover or number in self.bodies:
                continue
            family = (unit.kind, number in self.unfaulted)
            if family != earlier or unit.kind is UnitKind.EROSION:
                series.append([])
            series[-1].append(number)
            earlier = family
        return series

    def _bases(self, core: LoggedCore, beds: Sequence[int]) -> tuple[Floats, Floats, Ints, Ints]:
        """Each contact at the base of these beds, a step towards the bed, the bed and the block."""
        found = []
        for number in beds:
            for place, _, part in self._in_blocks(core[core.unit >= number], number):
                xyz, inner, outer = part.contacts(part.unit == number)
                younging = part.xyz[inner] - part.xyz[outer]
                found.append((xyz, younging, np.full(len(xyz), number), np.full(len(xyz), place)))
        xyz, younging, bed, block = map(np.concatenate, zip(*found, strict=True))
        return xyz, younging, bed, block

    def _shape(self, core: LoggedCore, beds: Sequence[int]) -> BedShape | None:
        xyz, younging, bed, block = self._bases(core, beds)
        if not len(xyz):
            return None
        counts = len(self.units), len(self.blocks)
        return BedShape.through(
            xyz, younging, bed, block, counts, self.space.corners, self.space.spacing
        )

    def _is_sheet(self, core: LoggedCore, number: int) -> bool:
        """Whether some hole meets a bed's base, and nearly all meet it the same way up."""
        shape = self._shape(core, [number])
        if shape is None:
            return False
        xyz, younging, _, _ = self._bases(core, [number])
        is_overturned: Flags = shape.height_over(xyz + younging, number, 0) < shape.height_over(
            xyz, number, 0
        )
        return bool(is_overturned.mean() <= _MOST_OVERTURNED)


def units_at(regions: Sequence[Region], xyz: Floats) -> Ints:
    """The unit at each place: that of the first region in which every field is positive."""
    units = np.full(len(xyz), -1)
    for number, fields in regions:
        rows = np.flatnonzero(units < 0)
        for one in fields:
            rows = rows[one(xyz[rows]) > 0] if len(rows) else rows
        units[rows] = number
    return units


def _under_both(roof: Field, base: Field, xyz: Floats) -> Floats:
    return np.minimum(roof(xyz), -base(xyz))
