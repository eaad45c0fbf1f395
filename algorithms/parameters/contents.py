"""The fraction and the density, for the algorithms that come after a tonnage."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...engine.messages import tr
from ...engine.models.part import Part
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

    def parts(
        self,
        codes: Sequence[str] = (),
        domain: str | None = None,
        *,
        since: float = 0.05,
        until: float = 0.5,
    ) -> Iterator[Part]:
        """Streams the layer. What is wrong with it as a whole is told after the last part."""
        also = [*self.fields, *codes]
        for tile in self._run.tiles(
            self._layer, also, domain, most=16384, since=since, until=until
        ):
            names = {name: tile.table.names(name) for name in codes}
            yield Part(tile.blocks, self.of(tile), tile.parents, names)
        self.report()

    def everything(
        self, codes: Sequence[str] = (), domain: str | None = None, until: float = 0.5
    ) -> Part:
        return Part.joined(list(self.parts(codes, domain, until=until)))
