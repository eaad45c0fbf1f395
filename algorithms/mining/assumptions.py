"""The prices, costs and paying classes of a run: as typed, or from a table that a run saved."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...engine.core.arrays import Columns, floats, labels
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message
from ...engine.core.units import GradeUnit
from ...engine.mining.block_values import Costs, Valuation
from ...engine.mining.prices import MetalPrice, PriceUnit
from ...engine.resources.classes import CLASSIFIED, ReportingCode, ResourceClass
from ...layers.read.blocks import BlockLayer
from ...study.estimate_names import grade_of
from ...study.form_layout import Content, Holds
from ..framework.input_kinds import Field, Layer, Number
from ..framework.parameter import Parameter
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.block_contents import refuse_diagnostic
from ..parameters.classes import IGNORE_CLASSES, REPORTING_CODE
from ..parameters.grades import GRADE_UNIT, GRADE_UNITS, stated_units
from .metal_rows import METALS, MetalRow, number_in, typed_rows
from .saved_assumptions import METAL_COLUMNS, SavedTable

MINING_COST = Number(
    "MINING_COST",
    Message("Mining cost per tonne"),
    least=0,
    hint=Message("For ore and waste alike, in the currency of the prices."),
)
PROCESSING_COST = Number(
    "PROCESSING_COST",
    Message("Processing cost per tonne, with G&A"),
    least=0,
    hint=Message("All that a tonne of ore costs beyond its mining."),
)
COST_RISE = Number(
    "COST_RISE",
    Message("Rise in the mining cost per metre or foot of depth"),
    least=0,
    hint=Message("In the length unit of the blocks. 0.03 for each 15 m bench is 0.002."),
)
RISE_BELOW = Number("RISE_BELOW", Message("The mining cost rises below this elevation"))
DOMAIN_FIELD = Field(
    "DOMAIN_FIELD",
    Message("Domain field"),
    BLOCKS,
    content=Content.CODE,
    hint=Message("For metals whose rows name a domain. If empty, the field 'domain'."),
)
SAVED = Layer(
    "SAVED_ASSUMPTIONS",
    Message("Assumptions of an earlier run"),
    holds=Holds.SETTINGS,
    optional=True,
    hint=Message("The table that this tool writes. Metals or costs that you type override it."),
)
PAYING_CLASSES = replace(
    REPORTING_CODE,
    label=Message("Classes that may pay"),
    options={
        ReportingCode.JORC: Message("Measured, indicated and inferred"),
        ReportingCode.NI_43_101: Message("Measured and indicated only"),
    },
    hint=Message("If the blocks have classes, all the other blocks are waste."),
)

_CLASSES = "classes"
_EVERY_BLOCK = "all"
_SHARED_COLUMNS = {
    MINING_COST: "mine_cost",
    PROCESSING_COST: "proc_cost",
    COST_RISE: "cost_rise",
    RISE_BELOW: "rise_below",
}
_DOMAIN_FIELD = "dom_field"


class Assumptions:
    """Reads a run's assumptions. What is typed overrides what a saved table holds."""

    def __init__(self, run: Run, layer: BlockLayer) -> None:
        self._run = run
        self._layer = layer
        self._saved = SavedTable(run.table(SAVED)) if SAVED in run else None
        rows = typed_rows(run) or (self._saved.metal_rows() if self._saved else [])
        self._tell_if_overridden(METALS)
        if not rows:
            raise METALS.missing(run.label(METALS))
        self.valuation = Valuation(self._prices(rows), self._costs())
        self.classes = self._classes()
        """Those that may pay, where the blocks have classes. It is empty if every block may."""
        self.domain_field = self._domain_field()

    def table(self) -> Columns:
        """A row for each price. What holds for all of them is repeated in each row."""
        prices, costs = self.valuation.prices, self.valuation.costs
        cells = (
            labels([price.field for price in prices]),
            floats([price.price for price in prices]),
            labels([price.unit.symbol for price in prices]),
            floats([price.recovery for price in prices]),
            floats([price.payable for price in prices]),
            floats([price.selling_cost for price in prices]),
            labels([price.domain for price in prices]),
            labels([price.grade_unit.symbol for price in prices]),
        )
        table: Columns = dict(zip(METAL_COLUMNS, cells, strict=True))
        amounts = (costs.mining, costs.processing, costs.rise, costs.rise_below)
        for column, amount in zip(_SHARED_COLUMNS.values(), amounts, strict=True):
            table[column] = np.full(len(prices), np.nan if amount is None else amount)
        classes = " ".join(kind.name.lower() for kind in self.classes) or _EVERY_BLOCK
        table[_CLASSES] = labels([classes] * len(prices))
        table[_DOMAIN_FIELD] = labels([self.domain_field or ""] * len(prices))
        return table

    def _cost(self, parameter: Number) -> float | None:
        if self._saved and parameter not in self._run:
            return self._saved.number(_SHARED_COLUMNS[parameter])
        self._tell_if_overridden(parameter)
        return self._run.get(parameter)

    def _tell_if_overridden(self, parameter: Parameter) -> None:
        if self._saved and parameter in self._run:
            self._run.log.info(
                "'{label}' is as typed, and not as saved.", label=self._run.label(parameter)
            )

    def _costs(self) -> Costs:
        mining, processing, rise, rise_below = map(self._cost, _SHARED_COLUMNS)
        if mining is None:
            raise MINING_COST.missing(self._run.label(MINING_COST))
        if processing is None:
            raise PROCESSING_COST.missing(self._run.label(PROCESSING_COST))
        return Costs(mining, processing, rise or 0.0, rise_below)

    def _classes(self) -> tuple[ResourceClass, ...]:
        if self._run[IGNORE_CLASSES]:
            return ()
        saved = self._saved.text(_CLASSES).casefold() if self._saved else ""
        if not saved or self._run[PAYING_CLASSES] is not ReportingCode.JORC:
            return self._run[PAYING_CLASSES].counted
        if saved == _EVERY_BLOCK:
            return ()
        kinds = {ResourceClass.in_code(word) for word in re.findall(r"\w+", saved)}
        if not kinds or kinds - set(CLASSIFIED):
            raise InputError(
                "The saved classes are '{text}'. Use the words measured, indicated and inferred, "
                "or the word all.",
                text=saved,
            )
        return tuple(kind for kind in CLASSIFIED if kind in kinds)

    def _domain_field(self) -> str | None:
        if not any(price.domain for price in self.valuation.prices):
            return None
        saved = self._saved.text(_DOMAIN_FIELD) if self._saved else ""
        name = self._run.get(DOMAIN_FIELD) or saved or self._layer.domain_field
        if not name and self._layer.fields.lookupField("domain") < 0:
            raise InputError(
                "A metal's row names a domain. Choose the 'Domain field', under the advanced "
                "parameters."
            )
        return self._layer.heading(name or "domain")

    def _prices(self, rows: Sequence[MetalRow]) -> list[MetalPrice]:
        """The rows as prices, in their order. Those for any domain are read first."""
        prices: dict[int, MetalPrice] = {}
        general: dict[str, MetalPrice] = {}
        for index in sorted(range(len(rows)), key=lambda index: bool(rows[index].domain)):
            row = rows[index]._replace(field=self._layer.heading(rows[index].field))
            refuse_diagnostic(self._layer, row.field)
            with about(row.field):
                prices[index] = _price(row, self._grade_unit(row), general)
            if not row.domain:
                general[row.field] = prices[index]
        _refuse_two_estimates([price.field for price in prices.values()])
        for field, unit in {price.field: price.grade_unit for price in prices.values()}.items():
            self._run.log.about(field).info("It is priced as a grade in {unit}.", unit=unit.symbol)
        return [prices[index] for index in sorted(prices)]

    def _grade_unit(self, row: MetalRow) -> GradeUnit:
        """As stated for the field, as recorded, by its name, as saved, or as stated for all."""
        if stated := stated_units(self._run, self._layer.fields.names()).get(row.field):
            return stated
        known = GradeUnit.spelt(self._layer.meanings.of(row.field).unit)
        named = GradeUnit.in_name(row.field)
        saved = GradeUnit.parse(row.grade_unit) if row.grade_unit else None
        for_all = None if named else self._run.get(GRADE_UNIT)
        unit = for_all or known or named or saved
        if unit is None:
            raise InputError(
                "Its unit is not known, so it cannot be priced. Choose the '{label}'.",
                label=self._run.label(GRADE_UNIT),
            )
        if saved and saved is not unit:
            raise InputError(
                "It is in {unit}, and the saved assumptions say {saved}. Correct them, or state "
                "the '{label}'.",
                unit=unit.symbol,
                saved=saved.symbol,
                label=self._run.label(GRADE_UNITS),
            )
        return unit


def _price(row: MetalRow, grade_unit: GradeUnit, general: Mapping[str, MetalPrice]) -> MetalPrice:
    """A domain's blank payable share and selling cost are those of the metal's `general` row."""
    price, recovery, payable, cost = map(
        number_in, (row.price, row.recovery, row.payable, row.selling_cost)
    )
    if price is None or recovery is None or not row.unit:
        raise InputError("Its row needs a price, the unit of the price, and a recovery in %.")
    unit, divisor = PriceUnit.parse(row.unit)
    usual = general.get(row.field) if row.domain else None
    if payable is None:
        payable = usual.payable if usual else 100.0
    if cost is None:
        cost = usual.selling_cost * (unit.value / usual.unit.value) if usual else 0.0
    else:
        cost /= divisor
    return MetalPrice(
        row.field, grade_unit, price / divisor, unit, recovery, payable, cost, row.domain
    )


def _refuse_two_estimates(fields: Sequence[str]) -> None:
    first_of: dict[str, str] = {}
    for field in fields:
        first = first_of.setdefault(grade_of(field).casefold(), field)
        if first != field:
            raise InputError(
                "'{one}' and '{other}' estimate the same grade, which would be sold twice. Keep "
                "one of them.",
                one=first,
                other=field,
            )
