"""What the fields beside kept realisations say of whether they can be believed."""

from __future__ import annotations

from collections.abc import Sequence

from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...engine.simulation.block_fields import checked_field, joint_field
from ...formats.tables.cell_parsing import parse_names
from ...layers.read.blocks import BlockLayer
from ...layers.read.distinct_cells import distinct_cells

Simulations = Sequence[tuple[str, str]]
"""The grade and the suffix of each set of realisations."""


def doubt_of_checks(layer: BlockLayer, simulations: Simulations) -> Message | None:
    """Why no precision may be claimed, unless the layer shows that all the checks were passed."""
    for grade, suffix in simulations:
        field = checked_field(grade) + suffix
        if layer.fields.lookupField(field) < 0:
            return Message(
                "The layer has no field '{field}', so it is not known whether these realisations "
                "passed their checks. Run 'Block simulation' again for that.",
                field=field,
            )
        if "0" in _marks(layer, field):
            return Message("These realisations failed their checks. Their check report says which.")
    return None


def doubt_of_relations(layer: BlockLayer, simulations: Simulations) -> Message | None:
    """Why several metals may not be added up, unless the layer shows that one run made them.

    If it shows that separate runs did, they are refused.
    """
    marks = [_marks(layer, joint_field(grade) + suffix) for grade, suffix in simulations]
    if len(marks) == 1 or (all(marks) and len(set.union(*marks)) == 1):
        return None
    names = listing(grade for grade, _ in simulations)
    if len(set.union(*marks)) > 1 or any(_was_alone(layer, *each) for each in simulations):
        raise InputError(
            "{layer}: The realisations of {names} are from separate runs, so they are not related "
            "as the metals are, and the statement's risk would be wrong. Give all the metals to "
            "one run of 'Block simulation', with the others as 'More grades'.",
            layer=layer.name,
            names=names,
        )
    return Message(
        "Nothing shows that {names} were simulated together, so their realisations may not be "
        "related as the metals are. Give them all to one run of 'Block simulation'.",
        names=names,
    )


def _was_alone(layer: BlockLayer, grade: str, suffix: str) -> bool:
    """Whether a grade has the fields that 'Block simulation' gives one that it simulates alone."""
    has_checked = layer.fields.lookupField(checked_field(grade) + suffix) >= 0
    return has_checked and layer.fields.lookupField(joint_field(grade) + suffix) < 0


def _marks(layer: BlockLayer, field: str) -> set[str]:
    """The distinct values of a field, as text. A field that the layer lacks has none."""
    if layer.fields.lookupField(field) < 0:
        return set()
    return set(parse_names(distinct_cells(layer.source, field))) - {""}
