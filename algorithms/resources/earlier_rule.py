"""Works out, from the later model's grades, what the earlier model's cutoff applied to.

That is how a comparison tells rock that crossed the cutoff with its grade from rock that crossed it
with a new price, or because the cutoff now applies to something else.
"""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError
from ...engine.resources.change_terms import EarlierValue
from ...engine.resources.rock import Rock
from ...layers.read.blocks import Tile
from ...study.economics import Economics, read_economics
from ...study.history import read_steps
from ..parameters.cutoff_grade import Equivalent
from .compared_blocks import ComparedBlocks
from .statement_values import every_valuation


class EarlierRule:
    """The earlier model's rule, for the tiles of the model `on`, which may be either.

    `names` has the field of `on` that stands for each of the earlier model's grades, if it differs.
    """

    def __init__(
        self, before: ComparedBlocks, on: ComparedBlocks, names: Mapping[str, str]
    ) -> None:
        self._before = before.statement
        self._on = on.statement
        self._names = names
        self._economics = _economics_of(before)
        self._expression: Equivalent | None = None
        self.fields: list[str] = []
        """Those that the tiles must be read with."""
        self.kind = EarlierValue.UNKNOWN
        with suppress(InputError):  # the layer lacks a field that the rule needs
            self.kind = self._prepare(before, on)

    def _prepare(self, before: ComparedBlocks, on: ComparedBlocks) -> EarlierValue:
        cut_on = self._before.cutoff_field
        if self._before.equivalent:
            self._expression = Equivalent(before.run, on.layer, self._before.equivalent.text)
            self.fields = self._expression.fields
        elif self._economics:
            self.fields = [self._field(name) for name in self._economics.valuation.fields]
            if _economics_of(on) and _cuts_on_nsr(on) == _cuts_on_nsr(before):
                return EarlierValue.OTHER_PRICES
        elif _cuts_on_nsr(before):
            return EarlierValue.UNKNOWN  # its prices were in its history
        else:
            self.fields = [self._field(cut_on)]
        return EarlierValue.OTHER_RULE

    def of(self, tile: Tile, rock: Rock) -> Floats:
        """The value of each row of a tile. If it cannot be had, the `kind` becomes unknown."""
        if self.kind is not EarlierValue.UNKNOWN:
            with suppress(InputError):  # as for a new domain, which had no price
                return self._values(tile, rock)
        self.kind = EarlierValue.UNKNOWN
        return np.full(len(rock.volume), np.nan)

    def _values(self, tile: Tile, rock: Rock) -> Floats:
        if self._expression:
            bare = Rock(rock.volume, rock.tonnes)
            return self._expression.added(tile, bare).grades[self._expression.name]
        if not self._economics:
            return self._grade(tile, rock, self._before.cutoff_field)
        valuation = self._economics.valuation
        grades = {name: self._grade(tile, rock, name) for name in valuation.fields}
        nsr = valuation.nsr(grades, tile.blocks.domain)
        is_nsr = self._before.cutoff_field in every_valuation(self._before.layer)
        return nsr if is_nsr else valuation.equivalent(nsr)

    def _field(self, name: str) -> str:
        return self._on.layer.heading(self._names.get(name, name))

    def _grade(self, tile: Tile, rock: Rock, name: str) -> Floats:
        """One of the earlier model's grades in a tile, in the unit that it had there."""
        field = self._field(name)
        grade = rock.grades[field] if field in rock.grades else tile.table.measured(field)
        unit, earlier_unit = self._on.units.get(field), self._before.units.get(name)
        if unit and earlier_unit and unit is not earlier_unit:
            # Rounded, so that 3000 ppm is still at a cutoff of 0.3%.
            return np.round(grade * (unit.value / earlier_unit.value), 12)
        return grade


def _cuts_on_nsr(model: ComparedBlocks) -> bool:
    return model.statement.cutoff_field in every_valuation(model.layer)


def _economics_of(model: ComparedBlocks) -> Economics | None:
    """The prices behind the NSR or the equivalent that a model's cutoff applies to, if any."""
    name = model.statement.cutoff_field
    economics = read_economics(read_steps(model.layer.source.history), name)
    return None if economics and name.casefold() == economics.value_field.casefold() else economics
