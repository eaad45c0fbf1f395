"""The holes to choose from, with their collars on the ground and within any area."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from qgis.core import QgsRectangle

from ... import engine
from ...engine.core.arrays import Flags, Floats
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing
from ...layers.polygons import read_prism
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_surface
from ..framework.input_kinds import Layer, Number
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters.boundaries import surface_parameter
from .given_holes import AZIMUTH, DIP, HOLES, KEEP_ELEVATIONS, read_drawn_holes

BELOW = surface_parameter("BELOW", Message("Topography"))
WITHIN = Layer(
    "WITHIN",
    Message("Collars within these polygons"),
    kind=LayerKind.VectorPolygon,
    optional=True,
    hint=Message("Such as the lease, or the ground that a rig can reach."),
)
MAX_LENGTH = Number(
    "MAX_LENGTH",
    Message("Longest hole"),
    least=1,
    hint=Message("For the holes that are laid out. If empty, there is no limit."),
)
SEPARATION = Number(
    "SEPARATION",
    Message("Least distance between holes"),
    least=0,
    hint=Message(
        "For the holes that are laid out, where they meet the ore. If empty, half the closest "
        "drill spacing that is sought."
    ),
)
_FLATTEST = 10
"""The least dip of a hole that is laid out from the ground."""


def own_holes(run: Run, layer: BlockLayer, upgrades: engine.Upgrades) -> engine.Candidates:
    """The user's holes, without those that stand outside the area for the collars."""
    drawn = read_drawn_holes(run, layer)
    ground = None
    if not run[KEEP_ELEVATIONS]:
        ends = np.array([end for hole in drawn for end in (hole.start, hole.end)])
        ground = _read_ground(run, layer, upgrades.drilled, ends)
    log = run.log.about(run[HOLES].name)
    with about(run[HOLES].name):
        holes = upgrades.model.through_the_ore(engine.place_holes(drawn, ground, log, layer.unit))
    if may_collar := _area(run, layer):
        is_within = may_collar(holes.collar)
        if not is_within.any():
            raise InputError("No planned hole has its collar within the polygons.")
        if not is_within.all():
            log.warn(
                "These collars are outside the polygons, so their holes are left out: {names}.",
                names=listing(holes.names[~is_within]),
            )
        holes = holes[is_within]
    if misses := holes.names[~upgrades.model.is_crossed_by(holes)].tolist():
        log.warn(
            "These holes miss the model: they pass through no estimated block. Check their places "
            "and their angles: {names}.",
            names=listing(misses),
        )
    drilled = {name.casefold() for name in drilled_names(upgrades)}
    if repeats := [name for name in holes.names if name.casefold() in drilled]:
        log.warn(
            "These have the names of drilled holes, and are counted as new ones: {names}.",
            names=listing(repeats),
        )
    return engine.Candidates(holes)


def laid_out_holes(run: Run, layer: BlockLayer, upgrades: engine.Upgrades) -> engine.Candidates:
    """Candidates at the user's angles, or else at those that suit the ore."""
    angles = _given_angles(run)
    if not angles:
        model = upgrades.model
        angles = engine.sensible_angles(model.blocks.centre[model.is_ore], upgrades.drilled)
    candidates = engine.lay_out_candidates(
        upgrades,
        _read_ground(run, layer, upgrades.drilled, np.empty((0, 3))),
        angles,
        longest=run.get(MAX_LENGTH),
        separation=run.get(SEPARATION),
        may_collar=_area(run, layer),
    )
    run.log.info(
        "{count:,} candidates were laid out, at these azimuths and dips: {angles}. No two chosen "
        "holes are within {distance:g} of each other in the ore.",
        count=len(candidates.holes),
        angles=listing(f"{aim.azimuth:g}/{aim.dip:g}" for aim in angles),
        distance=candidates.separation,
    )
    return candidates


def drilled_names(upgrades: engine.Upgrades) -> set[str]:
    """The names of the holes that are drilled."""
    names = upgrades.drilled.hole
    return set() if names is None else set(names.tolist())


def _given_angles(run: Run) -> list[engine.Angles]:
    if AZIMUTH not in run and DIP not in run:
        return []
    dip = -abs(run[DIP])
    if dip > -_FLATTEST:
        raise InputError("Holes from the ground must dip at least {least}°.", least=_FLATTEST)
    return [engine.Angles(0.0 if dip == -90 else run[AZIMUTH] % 360, dip)]


def _area(run: Run, layer: BlockLayer) -> Callable[[Floats], Flags] | None:
    if WITHIN not in run:
        return None
    return read_prism(run[WITHIN], run.frame(layer.source.crs), run.log).contains


def _read_ground(
    run: Run, layer: BlockLayer, drilled: engine.Samples, places: Floats
) -> engine.CollarGround:
    """The topography round the blocks and these places, or else the ground through the collars."""
    plan = np.vstack([layer.low, layer.high, places])[:, :2]
    margin = 2 * (layer.high - layer.low).max()  # inclined holes start beyond the blocks
    low = np.nanmin(plan, axis=0) - margin
    high = np.nanmax(plan, axis=0) + margin
    if BELOW in run:
        window = QgsRectangle(*low.tolist(), *high.tolist())
        surface = read_surface(run[BELOW], run.frame(layer.source.crs), window, run.log)
        return engine.CollarGround(surface.mesh)
    through_collars = engine.GroundSurface.over(drilled, layer.unit)
    if through_collars is None:
        raise InputError(
            "The collars need a topography. Choose one, or make one with 'Topography from collars'."
        )
    run.log.warn(
        "There is no topography, so the collars stand on a surface through the drilled ones. "
        "Survey their elevations before drilling."
    )
    return engine.CollarGround(through_collars.mesh(low, high))
