"""The fraction and the density, for the algorithms that come after a tonnage."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.tile_runner import LARGE_TILE
from ...engine.core.units import GradeUnit
from ...engine.resources.block_batch import BlockBatch
from ...layers.read.block_contents import BlockContents
from ...layers.read.blocks import BlockLayer
from ...study.field_roles import FieldRole
from ...study.form_layout import Content, Topic
from ..framework.block_stream import read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Field
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from .density import DENSITY, DENSITY_FIELD, DENSITY_UNIT, declare_density, read_density
from .grades import GRADE_UNIT, read_grade_units, stated_units

FRACTION_FIELD = Field(
    "FRACTION_FIELD",
    Message("Fraction of each block that counts"),
    BLOCKS,
    content=Content.NUMBER,
    hint=Message(
        "If empty, the fraction that 'Tonnage by bench' wrote is used. If the layer has no such "
        "fraction, whole blocks count."
    ),
)


def declare_contents(form: Form) -> None:
    form.on(Topic.OTHER).add(FRACTION_FIELD)
    declare_density(
        form,
        Message(
            "If both are empty, the density that 'Tonnage by bench' used, or a field called "
            "density."
        ),
    )


def refuse_diagnostic(layer: BlockLayer, name: str) -> None:
    """Refuses a diagnostic as a grade. Its name holds a grade's unit, so it would give metal."""
    if layer.meanings.of(name).role is FieldRole.DIAGNOSTIC:
        raise InputError(
            "{layer}: '{name}' describes an estimate, as a variance or a distance does, and is no "
            "grade. Choose the estimate itself. If it is a grade, rename it.",
            layer=layer.name,
            name=name,
        )


def reported_units(
    run: Run, layer: BlockLayer, names: Sequence[str]
) -> dict[str, GradeUnit | None]:
    """The unit of each grade to report: as stated, as an earlier step recorded, or by its name."""
    stated = stated_units(run, layer.fields.names())
    by_symbol = {unit.symbol: unit for unit in GradeUnit}
    recorded: dict[str, GradeUnit | None] = {}
    for name in names:
        refuse_diagnostic(layer, name)
        unit = by_symbol.get(layer.meanings.of(name).unit)
        named = GradeUnit.in_name(name)
        overruled = name in stated or (run.get(GRADE_UNIT) is not None and not named)
        if unit and unit is not named and not overruled:
            recorded[name] = unit
            run.log.about(name).info(
                "Its unit is {unit}, as an earlier step recorded.", unit=unit.symbol
            )
    unrecorded = [name for name in names if name not in recorded]
    units = recorded | read_grade_units(run, layer, unrecorded)
    return {name: units[name] for name in names}


class Contents(BlockContents):
    """Reads the rock in a block layer, with the fraction and the density that a run was given."""

    def __init__(
        self,
        run: Run,
        layer: BlockLayer,
        grades: Sequence[str],
        units: Mapping[str, GradeUnit | None] | None = None,
    ) -> None:
        has_density = DENSITY in run or DENSITY_FIELD in run
        density = read_density(run, layer) if has_density else None
        fraction = run.get(FRACTION_FIELD)
        super().__init__(layer, grades, run.log, fraction, density, run[DENSITY_UNIT], units)
        self._run = run

    def parts(
        self,
        codes: Sequence[str] = (),
        domain: str | None = None,
        *,
        since: float = 0.05,
        until: float = 0.5,
    ) -> Iterator[BlockBatch]:
        """Streams the layer. What is wrong with it as a whole is told after the last part."""
        fields = [*self.fields, *codes]
        tiles = read_tiles(
            self._run, self._layer, fields, domain, most=LARGE_TILE, since=since, until=until
        )
        for tile in tiles:
            names = {name: tile.table.names(name) for name in codes}
            yield BlockBatch(tile.blocks, self.of(tile), tile.parents, names)
        self.report()

    def everything(
        self, codes: Sequence[str] = (), domain: str | None = None, until: float = 0.5
    ) -> BlockBatch:
        """Reads the whole layer into memory."""
        return BlockBatch.joined(list(self.parts(codes, domain, until=until)))
