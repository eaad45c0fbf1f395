"""Reads the pit, the ground and the crown pillar that limit underground shapes."""

from __future__ import annotations

from dataclasses import replace

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_surface
from ...study import stope_fields
from ...study.history import IN_LEASE
from ..framework.input_kinds import Number
from ..framework.run import Run
from ..parameters.boundaries import ABOVE, BELOW, WITHIN
from .stope_blocks import StopeBlocks

_USUAL_CROWN = 30.0
"""In metres, under and beside a pit."""
PIT_SURFACE = replace(
    ABOVE,
    label=Message("Under this pit surface"),
    hint=Message("The 'Pit shell' of 'Optimise a pit', or a designed pit."),
)
CROWN_PILLAR = Number(
    "CROWN_PILLAR",
    Message("Crown pillar"),
    least=0,
    hint=Message(
        "No shape comes nearer than this to the pit or the topography. If empty, it is 30 m when "
        "there is a pit, and otherwise 0."
    ),
)


def read_crown_pillar(
    run: Run, layer: BlockLayer, blocks: StopeBlocks, rules: engine.StopeRules
) -> engine.CrownPillar:
    """The pillar, with what it is measured from. Its thickness is left in the history."""
    has_shell = _has_shell(run, blocks)
    if blocks.lacks_pit_rock and not has_shell:
        raise InputError(
            "{layer}: It does not hold all the rock in its pit, so a shape could enter the pit or "
            "its crown pillar. Give the 'Pit shell' as 'Under this pit surface'.",
            layer=layer.name,
        )
    thickness = _thickness(run, layer, has_pit=blocks.pit is not None or has_shell)
    run.facts[stope_fields.CROWN_PILLAR] = thickness
    frame = run.frame(layer.source.crs)
    reach = thickness + 3 * (rules.length + rules.height + rules.min_width + rules.dilution)
    window = layer.source.rows.sourceExtent().buffered(reach)
    ground = read_surface(run[BELOW], frame, window, run.log) if BELOW in run else None
    pit = read_surface(run[PIT_SURFACE], frame, window, run.log) if has_shell else None
    return engine.CrownPillar(thickness, ground, pit, blocks.pit)


def refuse_unknown_ground(
    run: Run, blocks: StopeBlocks, crown: engine.CrownPillar, stopes: engine.Stopes
) -> None:
    """Refuses shapes that may be in the air or too near to it, for want of the topography."""
    needs_ground = crown.thickness or stopes.volume > stopes.own_volume
    if stopes.shapes and needs_ground and blocks.reaches_ground and BELOW not in run:
        raise InputError(
            "An earlier step went by a topography that is not given here. Without it, a shape "
            "could count air as waste, or leave no crown pillar. Give it as '{label}'. If you have "
            "none, 'Topography from collars' makes one.",
            label=run.label(BELOW),
        )


def refuse_unknown_lease(run: Run, layer: BlockLayer, stopes: engine.Stopes) -> None:
    """Refuses shapes that may reach beyond the lease to which the blocks were cut."""
    mark = layer.marks.get(IN_LEASE)
    if mark and stopes.volume > stopes.own_volume and WITHIN not in run:
        raise InputError(
            "{layer}: It was cut to a lease, and the shapes could count the rock beyond that as "
            "waste. Give the polygons as '{label}', under the advanced parameters. If the shapes "
            "may cross them, remove the field '{field}' instead.",
            layer=layer.name,
            label=run.label(WITHIN),
            field=mark,
        )


def _has_shell(run: Run, blocks: StopeBlocks) -> bool:
    """Whether a pit's surface is given. Where no pit paid, its shell has no rows and is none."""
    if PIT_SURFACE not in run:
        return False
    rows = run[PIT_SURFACE].vector
    return not (blocks.has_empty_pit and rows is not None and rows.featureCount() == 0)


def _thickness(run: Run, layer: BlockLayer, *, has_pit: bool) -> float:
    thickness = run.get(CROWN_PILLAR)
    if thickness is None and has_pit:
        run.log.info("No crown pillar was given, so it is {metres:g} m.", metres=_USUAL_CROWN)
        return _USUAL_CROWN / layer.unit
    if thickness and not has_pit and BELOW not in run:
        raise InputError(
            "A crown pillar needs a topography or a pit. Give one, or clear the pillar."
        )
    return thickness or 0.0
