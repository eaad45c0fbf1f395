"""What a tonnage writes on each block: its new fields, and those that it writes over."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...engine.core.arrays import Columns, Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.resources.rock import Rock
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.read.tonnage_checks import TOLERANCE
from ...layers.read.tonnage_fields import DENSITY_USED, FRACTION, TONNES, VOLUME, WEIGHED_BY
from ...layers.write.new_fields import Change
from ...study.estimate_names import diagnostic_name
from ...study.history import PART_COUNTS
from ..framework.run import Run
from ..framework.usual_parameters import SUFFIX
from ..parameters.boundaries import BELOW, limit_fields


class TonnageFields:
    """The fields of fraction, density, volume and tonnes, and the marks of each boundary.

    `weighed_by` is the text for the field of that name. If it is empty, there is no such field.
    """

    def __init__(self, run: Run, layer: BlockLayer, weighed_by: str, *, keep_all: bool) -> None:
        self._weighed_by = weighed_by
        self._keep_all = keep_all
        self._fields = layer.fields
        self._constants: dict[str, float] = {}
        self._stale = _stale_fields(run, layer)
        _check_earlier_tonnage(run, layer, self._stale)
        stems = [DENSITY_USED, FRACTION, VOLUME, TONNES]
        if weighed_by:
            stems.insert(0, WEIGHED_BY)
        self.new = run.suffixed(layer.source, [stem for stem in stems if stem not in self._stale])
        """The name of each new field, by its stem. The stale ones are written over instead."""
        marks = limit_fields(run)
        self._new_marks = [name for name in marks if name not in layer.marks]
        self._earlier_marks = [layer.marks[name] for name in marks if name in layer.marks]
        self.kinds: dict[str, type] = {
            name: str if stem == WEIGHED_BY else float for stem, name in self.new.items()
        }
        self.kinds.update(dict.fromkeys(self._new_marks, int))

    def add_constants(self, constants: Mapping[str, float]) -> None:
        """Adds fields that are the same in every row. Those of a deleted tonnage are replaced."""
        for name, value in constants.items():
            index = self._fields.lookupField(name)
            self._constants[name if index < 0 else self._fields.names()[index]] = value
            if index < 0:
                self.kinds[name] = float

    def change(
        self, tile: Tile, fraction: Floats, density: Floats, rock: Rock, restored: Columns
    ) -> Change:
        """A tile's rows in the output, with any estimates that were `restored`."""
        amounts: Columns = {
            WEIGHED_BY: np.full(len(fraction), self._weighed_by, dtype=object),
            DENSITY_USED: density,
            FRACTION: fraction,
            VOLUME: rock.volume,
            TONNES: rock.tonnes,
        }
        mark = np.where(fraction < tile.share - TOLERANCE, PART_COUNTS, 1)
        new = {**rock.grades, **{name: amounts[stem] for stem, name in self.new.items()}}
        new.update(dict.fromkeys(self._new_marks, mark))
        replaced = {**restored, **{name: amounts[stem] for stem, name in self._stale.items()}}
        replaced.update(dict.fromkeys(self._earlier_marks, mark))
        for name, value in self._constants.items():
            (new if name in self.kinds else replaced)[name] = np.full(len(fraction), value)
        rows = np.flatnonzero((fraction > 0) | self._keep_all)
        return Change(
            {name: values[rows] for name, values in new.items()},
            None if self._keep_all else rows,
            {name: values[rows] for name, values in replaced.items()},
        )


class AirEstimates:
    """The values that an estimate set aside for being above the ground through the collars.

    A run with a topography puts them back, since that now says what is rock.
    """

    def __init__(self, run: Run, layer: BlockLayer) -> None:
        self._layer = layer
        names = layer.fields.names()
        air_fields = {name: diagnostic_name(name, "air") for name in names}
        set_aside = {name: air for name, air in air_fields.items() if air in names}
        self._to_restore = set_aside if BELOW in run else {}
        self._air_counts = bool(set_aside) and not (BELOW in run or layer.below_topography)
        self.fields = [*self._to_restore, *self._to_restore.values()]

    def restored(self, tile: Tile) -> Columns:
        """Each such estimate, with its blanks filled from the values that were set aside."""
        restored: Columns = {}
        for name, air in self._to_restore.items():
            numeric = self._layer.fields.field(name).isNumeric()
            below, above = map(tile.table.measured if numeric else tile.table.names, (name, air))
            restored[name] = np.where(np.isnan(below) if numeric else below == "", above, below)
        return restored

    def report(self, log: Log) -> None:
        if self._air_counts:
            log.info(
                "Blocks above the ground through the collars have no estimate. To keep them out "
                "of the tonnes too, give a topography, or the one from 'Topography from collars'."
            )


def _stale_fields(run: Run, layer: BlockLayer) -> dict[str, str]:
    """What is left of a tonnage whose fraction, volume and tonnes were deleted to run it again."""
    for amounts in layer.amounts:
        in_the_way = amounts.get(DENSITY_USED) == run.with_suffix(DENSITY_USED)
        if in_the_way and amounts.fields.keys() <= {WEIGHED_BY, DENSITY_USED}:
            return amounts.fields
    return {}


def _check_earlier_tonnage(run: Run, layer: BlockLayer, stale: dict[str, str]) -> None:
    """Refuses a layer that has been through a tonnage. With a suffix, it only warns."""
    earlier = [group for group in layer.amounts if group.is_a_tonnage and group.fields != stale]
    if not earlier:
        return
    if not run.get(SUFFIX):
        raise InputError(
            "{layer}: It already has '{name}', and fractions do not multiply. Give all the "
            "boundaries in one run, on the layer from before any tonnage or reblocking. Or "
            "give a suffix, to start again from whole blocks.",
            layer=layer.name,
            name=earlier[0].title,
        )
    run.log.about(layer.name).warn(
        "Its '{name}' is not used: this run starts again from whole blocks. Blocks that an "
        "earlier run dropped are still missing, and any that a reblocking only partly filled "
        "count as full.",
        name=earlier[0].title,
    )
