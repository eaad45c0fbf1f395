"""From the points on a vein's walls to its lenses, and the barren holes that pinch them out."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Floats
from ..core.errors import InputError, about
from ..core.messages import Log, listing, tr
from ..core.names import name_key
from ..meshes.mesh import Mesh
from .bounded_lens import BoundedLens
from .drawn_walls import sort_onto_walls
from .fold import Fold
from .pierce_points import PiercePoints
from .reference_surface import fold_of_mesh
from .vein import lens_mesh
from .vein_lens import Lens
from .vein_solids import MeshedLens


class LensPoints(NamedTuple):
    """The points of one lens's walls, the first `pairs` of which are the ends of intercepts."""

    vein: str
    hanging: Floats
    foot: Floats
    pairs: int
    fold: Fold | None

    def fitted(self, log: Log) -> Lens:
        return Lens.between(self.hanging, self.foot, self.pairs, log, self.fold)

    def with_contacts(self, lens: Lens, contacts: Floats) -> LensPoints:
        """These points and some drawn ones, each on its wall of the `lens` that these make."""
        if not len(contacts):
            return self
        upper, lower = sort_onto_walls(lens, contacts)
        hanging, foot = (lens.reference.local(wall)[:, 2] for wall in (self.hanging, self.foot))
        if hanging.mean() < foot.mean():
            upper, lower = lower, upper
        return self._replace(
            hanging=np.vstack([self.hanging, upper]), foot=np.vstack([self.foot, lower])
        )


@dataclass(frozen=True, eq=False)
class VeinWalls:
    """All that is known of a vein's walls, as x, y and z. `lens_meshes` builds its solids.

    `pairs` has the holes with a point on each wall, as `pierce_points` gives them. `loose` has any
    other points of the hanging wall, and of the footwall. `barren` has lines of barren core, as
    `barren_core` gives them. A line of one point is a pinch-out that was placed by hand.
    `surface` is a reference surface for the walls to follow, where the holes alone do not show the
    shape of a fold. `drawn` has points that were drawn on either wall, by the name of their vein,
    or under "" if they are of the nearest lens.
    """

    pairs: PiercePoints
    loose: tuple[Floats, Floats] = (np.empty((0, 3)), np.empty((0, 3)))
    barren: Sequence[Floats] = ()
    surface: Mesh | None = None
    drawn: Mapping[str, Floats] = field(default_factory=dict)

    def lens_meshes(
        self,
        *,
        one_sheet: bool = False,
        step: float | None = None,
        extension: float | None = None,
        reach: float | None = None,
        thinnest: float | None = None,
        log: Log | None = None,
        progress: Callable[[float], None] = lambda share: None,
    ) -> list[MeshedLens]:
        """Sorts the points into lenses, and builds each one's mesh, from the largest.

        `step` is the size of the triangles, and `BoundedLens` explains the other lengths.
        `vein_meshes` makes the result into a solid for each vein.

        Points that do not lie on one smooth sheet are refused. With `one_sheet` they are not, and
        each named vein is one lens, however far apart its points are.
        """
        log = log or Log()
        lenses = self.lens_points(log, one_sheet=one_sheet)
        meshes = []
        for number, walls in enumerate(lenses, 1):
            title = tr("Lens {number}", number=number)
            if walls.vein:
                title = f"{title} ({walls.vein})"
            is_titled = len(lenses) > 1
            lens_log = log.about(title) if is_titled else log
            with about(title) if is_titled else nullcontext():
                shape = BoundedLens(walls.fitted(lens_log), self.barren, extension, reach, thinnest)
                mesh = lens_mesh(shape, lens_log, step=step, may_be_steep=one_sheet)
            meshes.append(MeshedLens(walls.vein, shape, mesh))
            progress(number / len(lenses))
        return meshes

    def lens_points(self, log: Log, *, one_sheet: bool = False) -> list[LensPoints]:
        """Sorts all the points into lenses, and says which intercepts were joined or left out."""
        hanging, foot = map(np.vstack, zip(self.pairs.ends, self.loose, strict=True))
        fold = None
        if self.surface is not None and len(hanging) + len(foot):
            fold = fold_of_mesh(self.surface, np.vstack([hanging, foot]))
        if len(self.pairs) < 3:
            return self._with_drawn([LensPoints("", hanging, foot, 0, fold)])
        lenses, strays = replace(self.pairs, fold=fold).by_lens(one_sheet=one_sheet)
        describe_sorting(self.pairs, lenses, strays, log)
        return self._with_drawn(self._with_loose_points(lenses))

    def _with_loose_points(self, lenses: Sequence[PiercePoints]) -> list[LensPoints]:
        """Adds each loose point to the nearest lens, on the wall that it came with."""
        middles = cKDTree(np.vstack([lens.ends.mean(axis=0) for lens in lenses]))
        lens_of = np.repeat(np.arange(len(lenses)), list(map(len, lenses)))
        hanging_lens, foot_lens = (lens_of[middles.query(points)[1]] for points in self.loose)
        given_as_hanging = cKDTree(self.pairs.ends[0])
        walls = []
        for number, lens in enumerate(lenses):
            hanging, foot = lens.walls()
            was_turned_over = (given_as_hanging.query(lens.ends[0])[0] == 0).mean() < 0.5
            if was_turned_over:
                hanging, foot = foot, hanging
            hanging = np.vstack([hanging, self.loose[0][hanging_lens == number]])
            foot = np.vstack([foot, self.loose[1][foot_lens == number]])
            walls.append(LensPoints(lens.veins[0], hanging, foot, len(lens), lens.fold))
        return walls

    def _with_drawn(self, lenses: list[LensPoints]) -> list[LensPoints]:
        """Adds each drawn contact to the lens of its vein that passes nearest to it."""
        if not self.drawn:
            return lenses
        fitted = [walls.fitted(Log.silent()) for walls in lenses]
        added = [np.empty((0, 3))] * len(lenses)
        for vein, contacts in sorted(self.drawn.items()):
            own = [
                k for k, walls in enumerate(lenses) if name_key(vein) in ("", name_key(walls.vein))
            ]
            if not own:
                raise InputError(
                    "'{name}' is drawn, but no lens has that name. Correct the name, or leave it "
                    "blank to give the drawing to the nearest lens.",
                    name=vein,
                )
            nearest = np.argmin([fitted[number].distance(contacts) for number in own], axis=0)
            for place, number in enumerate(own):
                added[number] = np.vstack([added[number], contacts[nearest == place]])
        return list(map(LensPoints.with_contacts, lenses, fitted, added))


def describe_sorting(
    given: PiercePoints, lenses: Sequence[PiercePoints], strays: PiercePoints, log: Log
) -> None:
    """Logs the intercepts that `by_lens` joined, and those that it left out."""
    groups = [*lenses, strays]
    if joined := len(given) - sum(map(len, groups)):
        log.info(
            "{count:,} intercepts are close to another of their hole and lens, and are joined to "
            "it across a length of {length:,.1f} of waste in all.",
            count=joined,
            length=sum(group.lengths.sum() for group in groups) - given.lengths.sum(),
        )
    if len(strays):
        log.warn(
            "The intercepts of these holes lie off every lens, and are left out: {holes}.",
            holes=listing(sorted(set(strays.hole))),
        )


def pinch_outs(
    lenses: Sequence[PiercePoints], barren: Mapping[str, Sequence[Floats]]
) -> dict[tuple[str, int], Floats]:
    """The place where each hole's barren core passes through each lens, by hole and lens number.

    `barren` has each hole's lines of barren core. Of several places, the one nearest to ore counts.
    """
    holes = [hole for hole, lines in barren.items() for _ in lines]
    lines = [line for of_hole in barren.values() for line in of_hole]
    if not lines:
        return {}
    nearest: dict[tuple[str, int], Floats] = {}
    for number, pierced in enumerate(lenses):
        try:
            lens = Lens.between(*pierced.walls(), len(pierced), Log.silent(), pierced.fold)
        except InputError:  # too few intercepts to have a surface
            continue
        local, line = lens.crossed_by(lines)
        places = lens.reference.world(local)
        farthest_first = np.argsort(-cKDTree(lens.known).query(local[:, :2])[0], kind="stable")
        nearest |= {(holes[line[row]], number): places[row] for row in farthest_first}
    return dict(sorted(nearest.items()))
