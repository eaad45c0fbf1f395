"""A finished geological model: its solids, and the tables that say how good they are."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..core.arrays import Columns, Floats, distinct_rows, floats, ints, labels
from ..core.errors import InputError
from ..core.messages import Log, listing, tr
from ..core.names import free_names
from ..drillholes.composite_runs import Spans
from ..drillholes.database import Drillholes
from ..implicit.anisotropy import FollowedSurface
from ..meshes.mesh import Mesh
from ..volumes.domains import Domains
from ..volumes.solids_and_surfaces import Solid
from .body_shapes import SPHERE
from .fault_blocks import Fault
from .log_conflicts import Conflict
from .model_checks import Held, LeftOut
from .model_space import ModelSpace
from .rock_units import RockUnit, UnitKind
from .unit_regions import RegionBuilder

_POORLY_HELD = 0.9
_DOUBTFUL_RATIO = 1.5


@dataclass(frozen=True, eq=False)
class GeologicalModel:
    """Named solids that fill the ground round the holes. Make one with `build_model`.

    `meshes` has the closed mesh of each unit. `spans` is the logs, in which each `domain` is a
    place in `units`. Volumes are in the coordinates' unit cubed, and lengths in the depths' unit.
    """

    holes: Drillholes
    spans: Spans
    space: ModelSpace
    builder: RegionBuilder
    meshes: dict[str, Mesh]
    faults: Sequence[Fault]
    left_out: LeftOut | None
    conflicts: Sequence[Conflict]
    is_proposed: bool

    @property
    def units(self) -> Sequence[RockUnit]:
        return self.builder.units

    @property
    def names(self) -> list[str]:
        return [unit.name for unit in self.units]

    @cached_property
    def domains(self) -> Domains:
        """The solids, as any other step reads them."""
        (rest,) = free_names(["outside"], self.names, Log.silent(), "_model")
        solids = [(name, Solid.from_mesh(mesh, Log.silent())) for name, mesh in self.meshes.items()]
        return Domains(solids, rest)

    @cached_property
    def held(self) -> Held:
        """The logs, measured against the solids."""
        return Held.measured(self.holes, self.spans, self.names, self.domains)

    @property
    def honoured(self) -> float:
        """The share of the logged length that is in the solid of its own unit."""
        return float(self.held.honoured.sum() / self.spans.length.sum())

    @property
    def predicted(self) -> tuple[float, float, float]:
        """The shares of left-out core that the model, nearest log and commonest code get right."""
        if self.left_out is None:
            return np.nan, np.nan, np.nan
        logged, model, nearest, commonest = (float(part.sum()) for part in self.left_out[:4])
        return model / logged, nearest / logged, commonest / logged

    def solids_of(self, names: Sequence[str]) -> dict[str, Mesh]:
        """The meshes of these units, from the youngest to the oldest."""
        if not set(names) & set(self.meshes):
            raise InputError("None of the units that are to be written has a solid.")
        return {name: mesh for name, mesh in self.meshes.items() if name in names}

    def unit_table(self, unit: float = 1.0) -> Columns:
        """A row for each unit, the youngest first. `unit` is the metres in one length unit."""
        count = len(self.units)
        logged = np.bincount(self.spans.domain, self.spans.length, count)
        honoured = np.bincount(self.spans.domain, self.held.honoured, count)
        tested = self.left_out or LeftOut(*np.full((5, count), np.nan))
        volumes = [_volume(self.meshes[name]) if name in self.meshes else 0 for name in self.names]
        return {
            "order": np.arange(1, count + 1),
            "code": labels(self.names),
            "kind": labels(unit.kind.value for unit in self.units),
            "built_as": labels(map(self._built_as, range(count))),
            "volume": floats(volumes) * unit**3,
            "logged": logged,
            "honoured_pct": 100 * honoured / logged,
            "predicted_pct": 100 * tested.by_model / tested.logged,
            "nearest_pct": 100 * tested.by_nearest / tested.logged,
            "given_pct": 100 * tested.given / tested.logged,
        }

    def missed_table(self) -> Columns:
        """The intercepts of which under half is in their own unit, from the longest miss down."""
        missed = self.spans.length - self.held.honoured
        rows = np.flatnonzero(missed > self.spans.length / 2)
        rows = rows[np.argsort(-missed[rows].round(3), kind="stable")]
        spans = self.spans.take(rows)
        names = labels([*self.names, self.domains.rest])
        others = self.held.lengths[rows].round(3)
        others[np.arange(len(rows)), spans.domain] = 0
        return {
            "hole": self.holes.names[spans.hole],
            "depth_from": spans.top,
            "depth_to": spans.bottom,
            "logged": names[spans.domain],
            "modelled": names[others.argmax(axis=1)],
            "missed": missed[rows].round(3),
        }

    def conflict_table(self) -> Columns:
        """A row for each conflict."""
        return {
            "problem": labels(conflict.problem for conflict in self.conflicts),
            "unit": labels(conflict.unit for conflict in self.conflicts),
            "hole": labels(conflict.hole for conflict in self.conflicts),
            "depth_from": floats([conflict.depth_from for conflict in self.conflicts]).round(3),
            "depth_to": floats([conflict.depth_to for conflict in self.conflicts]).round(3),
            "message": labels(conflict.message for conflict in self.conflicts),
        }

    def contact_surfaces(self) -> dict[str, Mesh]:
        """The faces that two solids share away from the faults, named after the younger unit."""
        whole = Mesh.joined(list(self.meshes.values())).welded()
        ages = ints([self.names.index(name) for name in self.meshes])
        age = np.repeat(ages, [len(mesh.faces) for mesh in self.meshes.values()])
        _, face = distinct_rows(np.sort(whole.faces, axis=1))
        oldest = np.zeros(len(face), dtype=np.int64)
        np.maximum.at(oldest, face, age)
        rows = np.flatnonzero(age < oldest[face])
        for fault in self.faults if len(rows) else ():
            distance = np.abs(fault(whole.vertices - self.space.origin))
            rows = rows[distance[whole.faces[rows]].max(axis=1) > self.space.cell / 10]
        return {
            self.names[number]: Mesh(whole.vertices, whole.faces[rows[age[rows] == number]])
            for number in np.unique(age[rows]).tolist()
        }

    def describe(self, log: Log) -> None:
        """Logs how well the solids hold the logs, and predict the holes that were left out."""
        log.info("The solids hold {share:.1%} of the logged length.", share=self.honoured)
        shares: Floats = self.unit_table()["honoured_pct"] / 100
        pairs = zip(self.names, shares, strict=True)
        if poor := [f"{name} ({share:.0%})" for name, share in pairs if share < _POORLY_HELD]:
            log.warn(
                "These solids hold little of their logged length: {names}. Look at the intercepts "
                "that are missed, and try a finer resolution, or another order or kind.",
                names=listing(poor),
            )
        if self.left_out:
            model, nearest, commonest = self.predicted
            log.info(
                "In holes that are left out, the model gets {model:.1%} of the length right, the "
                "nearest log {nearest:.1%}, and the commonest code {commonest:.1%}.",
                model=model,
                nearest=nearest,
                commonest=commonest,
            )
            self._doubt_volumes(self.left_out, log)

    def _doubt_volumes(self, tested: LeftOut, log: Log) -> None:
        ratios = zip(self.names, tested.given / tested.logged, strict=True)
        doubtful = [
            f"{name} ({ratio:.0%})"
            for name, ratio in ratios
            if not 1 / _DOUBTFUL_RATIO < ratio < _DOUBTFUL_RATIO
        ]
        if doubtful:
            log.warn(
                "In holes that are left out, the model gives these units a length that is far from "
                "their logged length: {names}. The holes are too far apart to fix their volumes.",
                names=listing(doubtful, 20),
            )

    def _built_as(self, number: int) -> str:
        if number == len(self.units) - 1:
            return tr("All that is left")
        if number in self.builder.cover:
            return tr("Cover that follows the ground")
        shape = self.builder.bodies.get(number)
        if isinstance(shape, FollowedSurface):
            return tr("A body that follows a surface, with a ratio of {ratio:g}", ratio=shape.ratio)
        if shape:
            return (
                tr("A body, with no anisotropy")
                if shape == SPHERE
                else tr("A body, {shape}", shape=shape)
            )
        return (
            tr("Lenses between two walls")
            if self.units[number].kind is UnitKind.VEIN
            else tr("A bed")
        )


def _volume(mesh: Mesh) -> float:
    """The volume within faces that look outward, by the divergence theorem."""
    offsets = mesh.vertices[mesh.faces[:, 0]] - mesh.vertices[mesh.faces[0, 0]]
    return float((offsets * mesh.areas).sum() / 3)
