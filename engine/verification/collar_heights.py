"""How far each collar is above or below the topography."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np
from scipy.spatial import KDTree

from ..core.arrays import Columns, Flags, Floats, Ints, Labels, labels
from ..core.messages import Message
from ..drillholes.database import Drillholes
from ..drillholes.surface_collars import OffGround
from ..geometry.linked_groups import components
from ..meshes.mesh import Mesh
from ..meshes.piercing import pierce
from ..meshes.triangle_index import index_triangles
from ..statistics.summary import robust_deviation

_FROM_WORKINGS = (OffGround.LEVEL_OR_UPWARD, OffGround.FAN, OffGround.WEDGE, OffGround.NO_SURFACE)
_LEAST_COVER = 10.0
_LONGEST_DRIVE = 150.0
"""Both are in metres. A drive is from one drill station to the next."""
_EXACT = 0.02
"""In metres. Two surveys never agree so well at most of the collars."""
_FEWEST_FOR_A_SHIFT = 5
_FEWEST_FOR_A_SCATTER = 20
_TOLERANCES = (2.0, 10.0)
"""The least and the greatest that are used unasked, in metres."""


class CollarPlace(Enum):
    """Where a collar is. Its name in lower case is the `status` column."""

    ON_GROUND = Message("On the ground")
    ABOVE = Message("Above the ground")
    BELOW = Message("Below the ground")
    UNDERGROUND = Message("From underground")
    NOT_COVERED = Message("Beyond the topography")


@dataclass(frozen=True, eq=False)
class CollarHeights:
    """Each collar against the topography. `tolerance` is the difference that is no fault."""

    names: Labels
    xyz: Floats
    ground: Floats
    """The topography's elevation at each collar, or NaN."""
    places: Labels
    """Each one's `CollarPlace`."""
    tolerance: float
    unit: float
    """The metres in one length unit."""

    @classmethod
    def of(
        cls, holes: Drillholes, topography: Mesh, tolerance: float | None = None
    ) -> CollarHeights:
        """Measures every collar. One under the ground is no fault if it is drilled from workings.

        With no `tolerance`, it follows from the collars.
        """
        metres = holes.unit
        xyz = holes.traces.collars(holes.collared)
        ground = _nearest_elevations(topography, xyz)
        height = xyz[:, 2] - ground
        from_workings = _from_workings(holes, xyz * metres, height * metres)
        if tolerance is None:
            tolerance = _usual_tolerance(height[~from_workings] * metres) / metres
        places = np.full(len(xyz), CollarPlace.ON_GROUND, dtype=object)
        places[height > tolerance] = CollarPlace.ABOVE
        places[height < -tolerance] = CollarPlace.BELOW
        places[(height < -tolerance) & from_workings] = CollarPlace.UNDERGROUND
        places[np.isnan(height)] = CollarPlace.NOT_COVERED
        return cls(holes.names[holes.collared], xyz, ground, places, tolerance, metres)

    @property
    def height(self) -> Floats:
        """Each collar's elevation less the topography's."""
        return self.xyz[:, 2] - self.ground

    def are(self, *places: CollarPlace) -> Flags:
        return np.array([place in places for place in self.places], dtype=bool)

    @property
    def is_off(self) -> Flags:
        return self.are(CollarPlace.ABOVE, CollarPlace.BELOW)

    @property
    def worst_first(self) -> Ints:
        """The rows of the collars that are off the ground, from the farthest on."""
        rows = np.flatnonzero(self.is_off)
        return rows[np.argsort(-np.abs(self.height[rows]), kind="stable")]

    @property
    def is_from_surface(self) -> Flags:
        """The collars that should be on the topography."""
        return self.is_off | self.are(CollarPlace.ON_GROUND)

    @property
    def median_height(self) -> float:
        heights = self.height[self.is_from_surface]
        return float(np.median(heights)) if len(heights) else np.nan

    @property
    def usual_difference(self) -> float:
        """The difference, up or down, that half of the collars from the surface are within."""
        heights = self.height[self.is_from_surface]
        return float(np.median(np.abs(heights))) if len(heights) else np.nan

    @property
    def is_shifted(self) -> bool:
        """Whether most collars are off by about one amount, as with another vertical datum."""
        heights = self.height[self.is_from_surface]
        if len(heights) < _FEWEST_FOR_A_SHIFT:
            return False
        spread = np.median(np.abs(heights - self.median_height))
        return bool(abs(self.median_height) > max(self.tolerance, 3 * spread))

    @property
    def is_exact(self) -> bool:
        """Whether the collars were put on the topography, or it was made from them."""
        heights = self.height[self.is_from_surface]
        return bool(len(heights) and np.quantile(np.abs(heights), 0.9) * self.unit < _EXACT)

    def table(self) -> Columns:
        return {
            "hole": self.names,
            "z": self.xyz[:, 2],
            "ground_z": self.ground,
            "height": self.height,
            "status": labels(place.name.lower() for place in self.places),
        }


def _usual_tolerance(heights: Floats) -> float:
    """In metres, three times the scatter of most collars, which is a coarse topography's error."""
    known = heights[~np.isnan(heights)]
    if len(known) < _FEWEST_FOR_A_SCATTER:
        return _TOLERANCES[0]
    scatter = robust_deviation(known - np.median(known))
    return float(np.clip(round(3 * scatter), *_TOLERANCES))


def _from_workings(holes: Drillholes, xyz: Floats, height: Floats) -> Flags:
    """The holes whose dips show workings, and other deep ones within a drive of those.

    `xyz` and `height` are in metres.
    """
    reasons = [holes.off_ground.get(hole) for hole in holes.collared.tolist()]
    is_shown = np.array([reason in _FROM_WORKINGS for reason in reasons])
    is_deep = (height < -_LEAST_COVER) & [reason is not None for reason in reasons]
    deep = np.flatnonzero(is_deep)
    links = KDTree(xyz[deep]).query_pairs(_LONGEST_DRIVE, output_type="ndarray")
    working = components(len(deep), links[:, 0], links[:, 1])
    is_shown[deep] = np.isin(working, working[is_shown[deep]])
    return is_shown


def _nearest_elevations(surface: Mesh, xyz: Floats) -> Floats:
    """The surface's elevation over or under each point. Of several, it is the nearest."""
    low, high = surface.bounds
    bottom = np.column_stack([xyz[:, :2], np.full(len(xyz), low[2] - 1)])
    top = np.column_stack([xyz[:, :2], np.full(len(xyz), high[2] + 1)])
    point, along = pierce(index_triangles(surface.corners), bottom, top, 1e-9)
    crossings = low[2] - 1 + along * (high[2] - low[2] + 2)
    nearest_first = np.lexsort([np.abs(crossings - xyz[point, 2]), point])
    covered, first = np.unique(point[nearest_first], return_index=True)
    elevations = np.full(len(xyz), np.nan)
    elevations[covered] = crossings[nearest_first[first]]
    return elevations
