"""The choices that a geological model is built with."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ..meshes.mesh import Mesh
from .rock_units import RockUnit

if TYPE_CHECKING:
    from ..geology.steering import Steering
    from ..implicit.anisotropy import Anisotropy
    from ..volumes.solids_and_surfaces import Surface


@dataclass(frozen=True, eq=False)
class ModelOptions:
    """The choices of a geological model. Lengths are in the unit of the coordinates.

    Whatever is left empty is found from the logs.
    """

    units: Sequence[RockUnit] = ()
    """From the youngest to the oldest."""
    topography: Surface | None = None
    faults: Mapping[str, Mesh] = field(default_factory=dict)
    distance: float | None = None
    """How far the model reaches from the logged core."""
    resolution: float | None = None
    """The side of the cells on which the contacts are traced."""
    shortest: float | None = None
    """A shorter interval goes to its longer neighbour."""
    cover: Sequence[str] = ()
    """Units that follow the topography, whatever the logs suggest."""
    unfaulted: Sequence[str] = ()
    """Units that are younger than the faults."""
    anisotropies: Mapping[str, Anisotropy] = field(default_factory=dict)
    drawn: Mapping[str, Steering] = field(default_factory=dict)
    folds: int = 5
    """The holes are left out in this many groups, to test the model. With 0 there is no test."""
