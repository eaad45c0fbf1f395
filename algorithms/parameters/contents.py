"""The fraction and the density, for the algorithms that come after a tonnage."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...engine.arrays import Ints, Labels
from ...engine.geometry.blocks import Blocks
from ...engine.messages import tr
from ...engine.resources.rock import Rock
from ...engine.tiles import abandonable
from ...engine.units import DensityUnit
from ...layers.blocks import BlockLayer
from ...layers.contents import BlockContents
from ..form import Form
from ..run import Run
from .density import declare_density, read_density


def declare_contents(form: Form) -> None:
    form.advanced.field(
        "FRACTION_FIELD",
        tr("Fraction of each block that counts"),
        "BLOCKS",
        tr("If empty, the fraction that 'Tonnage by bench' wrote, or else whole blocks."),
    )
    declare_density(
        form,
        tr(
            "If both are empty, the density that 'Tonnage by bench' used, or a field called "
            "density."
        ),
    )


class Model(NamedTuple):
    blocks: Blocks
    rock: Rock
    codes: dict[str, Labels]
    parents: Blocks

    @property
    @abandonable
    def order(self) -> Ints:
        """One that does not depend on the rows' own."""
        return np.lexsort([self.rock.tonnes, *self.blocks.centre.T])


class Contents(BlockContents):
    """By a run's parameters."""

    def __init__(self, run: Run, layer: BlockLayer, grades: Sequence[str]) -> None:
        given = run.value("DENSITY") is not None or run.value("DENSITY_FIELD")
        density, unit = (
            read_density(run, layer) if given else None,
            DensityUnit(run.count("DENSITY_UNIT")),
        )
        super().__init__(layer, grades, run.log, run.text("FRACTION_FIELD"), density, unit)
        self._run = run

    def everything(
        self, codes: Sequence[str] = (), domain: str | None = None, until: float = 0.5
    ) -> Model:
        """The whole layer at once."""
        tiles = self._run.tiles(
            self._layer, [*self.fields, *codes], domain, most=16384, until=until
        )
        parts = [
            (tile.blocks, tile.parents, self.of(tile), [tile.table.names(name) for name in codes])
            for tile in tiles
        ]
        self.report()
        blocks, parents, rocks, names = zip(*parts, strict=True)
        coded = map(np.concatenate, zip(*names, strict=True))
        own = Blocks.joined(blocks)
        whole = Blocks.joined(parents) if self._layer.subblocked else own
        return Model(own, Rock.joined(rocks), dict(zip(codes, coded, strict=True)), whole)
