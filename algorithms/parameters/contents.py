"""What each row of a block layer holds, for the algorithms that come after a tonnage."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...engine.arrays import Ints, Labels
from ...engine.errors import InputError
from ...engine.geometry.blocks import Blocks
from ...engine.messages import listing, tr
from ...engine.resources.rock import Rock
from ...layers.blocks import BlockLayer, Tile
from ..form import Form
from ..run import Run
from .density import Density, declare_density
from .grades import Grades


def declare_contents(form: Form) -> None:
    form.field(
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
    def order(self) -> Ints:
        """One that does not depend on the rows' own."""
        return np.lexsort([self.rock.tonnes, *self.blocks.centre.T])


class Contents:
    """With no density at all, a tonne is a cubic metre and `weighed` is false."""

    def __init__(self, run: Run, layer: BlockLayer, grades: Sequence[str]) -> None:
        self._run, self._layer, self.grades = run, layer, Grades(layer, grades)
        self.fraction = _fraction_field(run, layer)
        self._density, self._earlier = None, list[str]()
        if run.value("DENSITY") is not None or run.value("DENSITY_FIELD"):
            self._density = Density(run, layer)
        elif self.fraction in layer.fractions:
            names = [layer.companion(self.fraction, stem) for stem in ("tonnes", "volume")]
            self._earlier = list(filter(None, names)) if all(names) else []
        if not (self._density or self._earlier) and layer.fields.lookupField("density") >= 0:
            self._density = Density(run, layer, "density")
        self.weighed = bool(self._density or self._earlier)
        own = [self.fraction, self._density.field if self._density else None]
        self.fields = [*self.grades.names, *self._earlier, *filter(None, own)]
        self._least, self._most = np.inf, -np.inf

    @property
    def density_source(self) -> str:
        """After reading."""
        least, most = (f"{value:.4g}" for value in (self._least, self._most))
        values = (
            tr("{value} t/m³", value=least)
            if least == most
            else tr("{least} to {most} t/m³", least=least, most=most)
        )
        if self._density and self._density.field:
            return tr(
                "{values}, from the field '{field}'", values=values, field=self._density.field
            )
        return values

    def of(self, tile: Tile) -> Rock:
        fraction = tile.table.shares(self.fraction) if self.fraction else tile.share
        if (over := fraction > tile.share + 1e-6).any() and not self._earlier:
            raise InputError(
                "{column}: Row {row} has more than its domain's share of the block, so rock would "
                "count twice. Use a fraction that 'Tonnage by bench' wrote after the coding.",
                column=tile.table.cite(self.fraction or ""),
                row=tile.table.rows[int(over.argmax())],
            )
        volume = fraction * (tile.blocks.volume * self._layer.unit**3)
        density = self._density.of(tile, volume > 0) if self._density else np.ones(len(volume))
        if self._earlier:
            tonnes, then = map(tile.table.complete, self._earlier)
            density = np.divide(tonnes, then, out=np.zeros(len(then)), where=then > 0)
        self._least = density[volume > 0].min(initial=self._least)
        self._most = density[volume > 0].max(initial=self._most)
        return self.grades.rock(tile, volume, volume * density)

    def report(self) -> None:
        self._layer.refuse_doubled()
        self.grades.report(self._run)
        if self._least > self._most:
            raise InputError("{layer}: No block has any volume.", layer=self._layer.name)
        if self.weighed:
            self._run.log.info("Density: {density}.", density=self.density_source)
        if self._density:
            self._density.report(self._run.log)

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


def _fraction_field(run: Run, layer: BlockLayer) -> str | None:
    if chosen := run.text("FRACTION_FIELD"):
        return layer.heading(chosen)
    found = layer.fractions
    if len(found) > 1:
        raise InputError(
            "{layer}: It has several fractions ({names}). Choose the one to use.",
            layer=layer.name,
            names=listing(found),
        )
    if found:
        run.log.about(layer.name).info("Only its '{name}' of each block counts.", name=found[0])
    return found[0] if found else None
