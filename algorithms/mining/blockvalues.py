"""What each block is worth at given prices and costs."""

from __future__ import annotations

from dataclasses import replace

from ...engine.core.arrays import Columns
from ...engine.core.messages import Message
from ...engine.core.units import FOOT, is_same_unit
from ...engine.mining.price_checks import check_prices
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.write.new_fields import Change
from ...study import mining_fields
from ...study.economics import ECONOMICS, Economics, money
from ...study.field_roles import FieldRole, Meaning
from ...study.form_layout import Topic
from ..framework.algorithm import Algorithm
from ..framework.block_stream import map_blocks, read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Flag
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters.block_contents import declare_contents
from ..parameters.classes import CLASS_CODES, CLASS_FIELD, IGNORE_CLASSES
from ..parameters.grades import GRADE_UNIT, GRADE_UNITS
from . import SECTION
from .assumptions import (
    COST_RISE,
    DOMAIN_FIELD,
    MINING_COST,
    PAYING_CLASSES,
    PROCESSING_COST,
    RISE_BELOW,
    SAVED,
    Assumptions,
)
from .metal_rows import METALS
from .valued_tiles import ValuedTiles

ANY_PRICE = Flag(
    "ANY_PRICE",
    Message("Accept unusual prices"),
    hint=Message("Otherwise a price that does not fit its metal or the costs stops the run."),
)
_NO_CLASSES_HINT = Message("The classes are ignored, and every block may pay.")
OUTPUT = LayerOutput("OUTPUT", Message("Valued blocks"), kind=LayerKind.VectorPolygon)
ASSUMPTIONS = LayerOutput("ASSUMPTIONS", Message("Economic assumptions"), optional=True)
PIT_CUTOFF = Figure("PIT_CUTOFF", Message("Break-even NSR in a pit"))
PIT_GRADE = Figure("PIT_CUTOFF_GRADE", Message("Break-even grade in a pit"))
UNDERGROUND_CUTOFF = Figure("UNDERGROUND_CUTOFF", Message("Break-even NSR underground"))
UNDERGROUND_GRADE = Figure("UNDERGROUND_CUTOFF_GRADE", Message("Break-even grade underground"))


class BlockValues(Algorithm):
    key = "blockvalues"
    section = SECTION
    title = Message("Block values")
    keywords = Message("NSR, net smelter return, price, recovery, equivalent, cutoff, economic")
    explanation = Message(
        "Works out what each block is worth, from metal prices, recoveries and costs. Give the "
        "result to 'Optimise a pit'.\n\n"
        "The blocks get 'nsr', the net smelter return of a tonne, and 'value', what mining the "
        "block earns or costs. They also get a metal equivalent, such as CuEq_pct, in the unit of "
        "the first metal. Rock with no estimate is waste.\n\n"
        "The log gives the break-even cutoffs for a pit and for underground. The assumptions come "
        "out as a table, which you can save and give to a later run."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS, METALS, MINING_COST, PROCESSING_COST, SAVED)
        declare_contents(form)
        form.advanced.add(COST_RISE, RISE_BELOW, DOMAIN_FIELD)
        form.on(Topic.CLASSES).add(PAYING_CLASSES, CLASS_FIELD)
        form.on(Topic.CLASSES).add(replace(IGNORE_CLASSES, hint=_NO_CLASSES_HINT), CLASS_CODES)
        form.advanced.add(GRADE_UNIT, GRADE_UNITS, ANY_PRICE, SUFFIX)
        form.add(OUTPUT, ASSUMPTIONS, PIT_CUTOFF, PIT_GRADE, UNDERGROUND_CUTOFF, UNDERGROUND_GRADE)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        assumptions = Assumptions(run, layer)
        if not run[ANY_PRICE]:
            check_prices(assumptions.valuation, run.log)
        tiles = ValuedTiles(run, layer, assumptions)
        named = run.suffixed(layer.source, tiles.names)
        economics = Economics(
            assumptions.valuation,
            named[mining_fields.NSR],
            named[mining_fields.VALUE],
            named[tiles.equivalent],
            tiles.paying,
            "ft" if is_same_unit(layer.unit, FOOT) else "m",
        )
        _write_blocks(run, layer, tiles, named)
        tiles.report(accept_any=run[ANY_PRICE])
        run.outputs.offer(ASSUMPTIONS, assumptions.table)
        _record(run, economics)
        return {
            PIT_CUTOFF: economics.pit_cutoff,
            PIT_GRADE: economics.equivalent_of(economics.pit_cutoff),
            UNDERGROUND_CUTOFF: economics.underground_cutoff,
            UNDERGROUND_GRADE: economics.equivalent_of(economics.underground_cutoff),
        }


def _write_blocks(run: Run, layer: BlockLayer, valued: ValuedTiles, named: dict[str, str]) -> None:
    def finish(tile: Tile, _: Columns) -> Change:
        return Change({named[name]: values for name, values in valued.columns(tile).items()})

    new = dict.fromkeys(named.values(), float)
    if valued.realisations:
        run.outputs.refuse_too_many_fields(
            OUTPUT, [*layer.fields.names(), *new], len(valued.realisations)
        )
    tiles = read_tiles(run, layer, valued.fields)
    map_blocks(run, layer, lambda _: {}, finish, new, named[mining_fields.NSR], tiles=tiles)


def _record(run: Run, economics: Economics) -> None:
    """Leaves the assumptions in the history, and states them and their cutoffs in the log."""
    valuation = economics.valuation
    run.facts[ECONOMICS] = economics.fact()
    unit = valuation.main.grade_unit.symbol
    run.meanings[economics.equivalent_field] = Meaning(FieldRole.GRADE, unit)
    for price in valuation.prices:
        run.meanings[price.field] = Meaning(FieldRole.GRADE, price.grade_unit.symbol)
    for message in economics.messages():
        run.log.add(message, False)
    for price in valuation.prices:
        if price.field == valuation.main.field and price.nsr_per_grade:
            log = run.log.about(price.domain) if price.domain else run.log
            log.info(
                "The break-even cutoff in a pit is an NSR of {pit}, or {pit_grade:.4g} {unit} "
                "{metal}. Underground it pays for mining too. It is {underground}, or "
                "{underground_grade:.4g} {unit}, only if your mining cost is an underground one.",
                pit=money(economics.pit_cutoff),
                pit_grade=economics.pit_cutoff / price.nsr_per_grade,
                underground=money(economics.underground_cutoff),
                underground_grade=economics.underground_cutoff / price.nsr_per_grade,
                unit=unit,
                metal=price.metal,
            )
