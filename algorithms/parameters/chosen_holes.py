"""The holes that a report is about, and the symbols of their units."""

from __future__ import annotations

import numpy as np

from ...engine.core.arrays import Ints, Labels, ints
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...engine.core.names import name_key, names_like, natural_key
from ..framework.input_kinds import NameList
from ..framework.run import Run

HOLES = NameList(
    "HOLES",
    Message("Holes"),
    hint=Message(
        "If empty, all of them. Put semicolons between their names. A * stands for any letters, "
        "as in DH24-*."
    ),
)


def chosen_holes(run: Run, names: Labels) -> Ints:
    """The places among `names` of the holes that were asked for, in their natural order."""
    chosen = set() if run[HOLES] else set(names)
    for pattern in run[HOLES]:
        exact = [name for name in names if name_key(name) == name_key(pattern)]
        if not (matches := exact or names_like(pattern, names)):
            raise InputError(
                "No hole is named '{name}'. The holes are: {holes}.",
                name=pattern,
                holes=listing(names),
            )
        chosen.update(matches)
    places = np.flatnonzero([name in chosen for name in names])
    return ints(sorted(places, key=lambda place: natural_key(str(names[place]))))
