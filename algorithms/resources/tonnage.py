"""Tonnage: the part of each block within some boundaries, and totals by bench."""

from __future__ import annotations

import re
from collections import Counter

import numpy as np

from ...engine.arrays import Columns, Flags, Floats
from ...engine.errors import InputError
from ...engine.messages import Message, listing, tr
from ...engine.resources.tonnage import BenchTotals
from ...formats.cells import is_sentinel
from ...layers.blocks import BlockLayer, Tile
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters.boundaries import Boundaries, declare_boundaries
from ..parameters.density import Density, declare_density, declare_grade_units, read_grade_units
from ..run import Run
from . import SECTION

_RESULTS = ("fraction", "volume", "tonnes")


class Tonnage(Algorithm):
    key = "tonnage"
    section = SECTION
    title = Message("Tonnage by bench")
    keywords = Message(
        "tonnes, volume, metal, grade, partial blocks, topography, pit, solid, report"
    )
    explanation = Message(
        "Gives the tonnes, grade and metal that lie below a surface, above a surface and inside a "
        "solid, in any combination. Each block gets its fraction, volume (m³) and tonnes, and a "
        "table adds them up by bench.\n\n"
        "Fractions are exact: triangles are clipped to the blocks. Where several boundaries cross "
        "one block their fractions do not multiply, so give them all in one run.\n\n"
        "Grades are weighted by tonnes. Tonnes with no estimate stand in a column of their own, "
        "and never dilute a grade. Metal needs the grade's unit, which is read from a name such as "
        "Zn_pct or Au_gpt, or stated. It is in tonnes for %, and otherwise in kg and troy ounces."
    )

    def declare(self, form: Form) -> None:
        form.table("BLOCKS", tr("Blocks"), kind=Kind.VectorPolygon)
        declare_boundaries(form)
        declare_density(form)
        form.field(
            "GRADE_FIELDS",
            tr("Grades"),
            "BLOCKS",
            tr("If empty, every field that ends in _ok or _idw."),
            several=True,
        )
        declare_grade_units(form)
        rare = form.advanced
        rare.choice("METHOD", tr("Method"), [tr("Exact")])
        rare.flag("KEEP_ALL", tr("Keep blocks that are wholly outside"))
        rare.text(
            "SUFFIX", tr("Suffix for the new fields"), tr("To keep several tonnages in one layer.")
        )
        form.sink("OUTPUT", tr("Blocks with tonnes"), Kind.VectorPolygon)
        form.sink("BENCHES", tr("Tonnage by bench"), optional=True)
        form.figure("VOLUME", tr("Volume (m³)"))
        form.figure("TONNES", tr("Tonnes"))
        form.figure(
            "BELOW_UNCOVERED_VOLUME", tr("Volume that the 'below' surface does not cover (m³)")
        )
        form.figure(
            "ABOVE_UNCOVERED_VOLUME", tr("Volume that the 'above' surface does not cover (m³)")
        )

    def execute(self, run: Run) -> dict[str, object]:
        layer = BlockLayer(run.source("BLOCKS"))
        named, density, fields = _names(run, layer), Density(run, layer), _grade_fields(run, layer)
        totals = BenchTotals(read_grade_units(run, layer, fields))
        boundaries, keep_all = Boundaries(run, layer), run.flag("KEEP_ALL")
        odd: Counter[tuple[str, bool]] = Counter()

        def finish(tile: Tile, shares: Columns) -> tuple[Columns, Flags | None]:
            whole, fraction = tile.blocks.volume * layer.unit**3, shares["fraction"]
            volume, counted = fraction * whole, fraction > 0
            tonnes = volume * density.of(tile, counted)
            grades = {name: _grades(tile, name, counted, odd) for name in fields}
            totals.add(tile.bench, volume, tonnes, grades)
            boundaries.add(shares, whole)
            new = dict(zip(named.values(), (fraction, volume, tonnes), strict=True))
            return {**grades, **new}, None if keep_all else counted

        kinds: dict[str, type] = dict.fromkeys(named.values(), float)
        also = [*fields, *filter(None, [density.field])]
        run.map_blocks(
            layer, boundaries.region, finish, kinds, [*fields, named["fraction"]][0], also=also
        )
        if repeats := layer.repeats():
            raise InputError(
                "{layer}: {repeats} They would be counted twice. Remove them with 'Delete "
                "duplicates by attribute', on xc, yc and zc.",
                layer=layer.name,
                repeats=repeats,
            )
        uncovered = boundaries.report()
        density.report(run.log)
        total = totals.total()
        _report(run, layer, totals, odd)
        if run.outputs.wanted("BENCHES"):
            run.outputs.write("BENCHES", totals.table())
        return {"VOLUME": total["volume"], "TONNES": total["tonnes"], **uncovered}


def _names(run: Run, layer: BlockLayer) -> dict[str, str]:
    if layer.fields.lookupField("fraction") >= 0:
        if not run.text("SUFFIX"):
            raise InputError(
                "{layer}: It already has 'fraction', and fractions do not multiply. Give all the "
                "boundaries in one run, on the layer from before. Or give a suffix, to start again "
                "from whole blocks.",
                layer=layer.name,
            )
        run.log.about(layer.name).warn(
            "Its 'fraction' is not used: this run starts again from whole blocks. Blocks that an "
            "earlier run dropped are still missing."
        )
    return run.suffixed(layer, _RESULTS)


def _grade_fields(run: Run, layer: BlockLayer) -> list[str]:
    fields = list(dict.fromkeys(map(layer.heading, run.fields("GRADE_FIELDS"))))
    if not fields:
        fields = [name for name in layer.fields.names() if re.search("_(ok|idw)$", name)]
        if fields:
            run.log.info(
                "No grade was chosen, so these are reported: {names}.", names=listing(fields, 30)
            )
    if clash := [name for name in fields if name.casefold() in ("bench", "blocks", *_RESULTS)]:
        raise InputError("'{name}' is not a grade.", name=clash[0])
    return fields


def _grades(tile: Tile, name: str, counted: Flags, odd: Counter[tuple[str, bool]]) -> Floats:
    """Counts in `odd` the values that are negative (True), or are not grades (False)."""
    cells = tile.table.parse(name)
    refused = is_sentinel(cells.values) | cells.unreadable | cells.below | cells.above
    values = np.where(refused, np.nan, cells.values)
    odd[name, False] += int((refused & counted).sum())
    odd[name, True] += int(((values < 0) & counted).sum())
    return values


def _report(
    run: Run, layer: BlockLayer, totals: BenchTotals, odd: Counter[tuple[str, bool]]
) -> None:
    total = totals.total()
    run.log.info(
        "{blocks:,.0f} of {count:,} blocks hold {volume:,.1f} m³ and {tonnes:,.1f} t.",
        blocks=total["blocks"],
        count=layer.count,
        volume=total["volume"],
        tonnes=total["tonnes"],
    )
    if not total["blocks"]:
        run.log.warn(
            "No block is within the boundaries. Check that below and above are not swapped."
        )
        return
    for name in totals.units:
        log, lacking = run.log.about(name), total[f"{name}_unestimated_t"]
        if odd[name, False]:
            log.warn(
                "{count:,} blocks hold text or a code like -99, and count as not estimated.",
                count=odd[name, False],
            )
        if odd[name, True]:
            log.warn(
                "{count:,} blocks have a negative grade, which is kept.", count=odd[name, True]
            )
        if not np.isnan(total[name]):
            log.info(
                "{tonnes:,.1f} t at a grade of {grade:.5g}.",
                tonnes=total["tonnes"] - lacking,
                grade=total[name],
            )
            if f"{name}_metal_t" in total:
                log.info("{metal:,.1f} t of metal.", metal=total[f"{name}_metal_t"])
            elif f"{name}_metal_kg" in total:
                log.info(
                    "{kg:,.1f} kg of metal, or {oz:,.0f} troy ounces.",
                    kg=total[f"{name}_metal_kg"],
                    oz=total[f"{name}_metal_oz"],
                )
        if lacking:
            log.warn(
                "{tonnes:,.1f} t ({share:.1%}) have no estimate, and are in neither the grade nor "
                "the metal.",
                tonnes=lacking,
                share=lacking / total["tonnes"],
            )
