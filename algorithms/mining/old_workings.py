"""The old workings that a tonnage took out of the blocks, and that are therefore not waste."""

from __future__ import annotations

from dataclasses import replace

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_solids
from ...study.history import NOT_MINED
from ..framework.run import Run
from ..parameters.boundaries import OUTSIDE

WORKINGS = replace(
    OUTSIDE,
    label=Message("Old workings"),
    hint=Message("The solids that 'Tonnage by bench' took out of the blocks. They hold no rock."),
)


def read_workings(run: Run, layer: BlockLayer) -> engine.Solid | None:
    """The workings, which must be given if the blocks were cut by some, and only then."""
    mark = layer.marks.get(NOT_MINED)
    if mark and not run[WORKINGS]:
        raise InputError(
            "{layer}: Old workings were taken out of it, and their space would count as waste "
            "rock. Give their solids as 'Old workings', under the advanced parameters. If they are "
            "filled with waste, remove the field '{field}' instead.",
            layer=layer.name,
            field=mark,
        )
    if run[WORKINGS] and not mark:
        raise InputError(
            "{layer}: Its blocks still hold the rock of the old workings. Take that out with "
            "'Tonnage by bench' first, before any 'Block values'.",
            layer=layer.name,
        )
    frame = run.frame(layer.source.crs)
    solids: list[engine.Solid] = []
    for source in run[WORKINGS]:
        solids += read_solids(source, frame, run.log).values()
    return engine.Solid.union(solids) if solids else None
