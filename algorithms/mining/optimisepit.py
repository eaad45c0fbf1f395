"""The most valuable open pit, and the nested pits of other prices."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import reduce

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...layers.polygons import read_prism
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_surface
from ...reports.pits import pits_page
from ...study import mining_fields
from ...study.form_layout import Column, Topic
from ..framework.algorithm import Algorithm
from ..framework.cluster_setting import chosen_cluster
from ..framework.form import Form
from ..framework.input_kinds import Count, Flag, Layer, Number, NumberList
from ..framework.output_kinds import ExtraLayerOutput, Figure, LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters.block_contents import declare_contents
from ..parameters.boundaries import BELOW, WITHIN
from ..parameters.grades import GRADE_FIELDS, GRADE_UNIT, GRADE_UNITS
from ..resources.mining_limits import WASTE_DENSITY
from . import SECTION
from .old_workings import WORKINGS, read_workings
from .pit_blocks import VALUE_FIELD, PitBlocks
from .pit_outputs import OUTLINES, SHELL, pit_columns, write_outlines, write_pit_blocks, write_shell
from .pit_slopes import SLOPE, SLOPE_FIELD, SLOPES, Slopes, read_slopes

_USUAL_FACTORS = [percent / 100 for percent in range(30, 151, 5)]
_TOPOGRAPHY_HINT = Message(
    "All the rock under it that the walls need is mined, whether or not the layer holds it. It "
    "should reach well beyond the blocks."
)
KEEP_OUT = Layer(
    "KEEP_OUT",
    Message("Outside these polygons (a village, a river)"),
    kind=LayerKind.VectorPolygon,
    optional=True,
    hint=Message("No rock under them is mined."),
)
FACTOR = Number(
    "FACTOR",
    Message("Revenue factor of the chosen pit"),
    default=1.0,
    hint=Message("1 is the best pit at your prices. 0.8 is the best pit at 80% of the revenue."),
)
FACTORS = NumberList(
    "FACTORS",
    Message("Revenue factors of the nested pits"),
    [Column(Message("Factor"), "0.8")],
    hint=Message("One in each row. If empty, 0.3 to 1.5 in steps of 0.05. For one pit, give 1."),
)
BENCHES = Count(
    "BENCHES",
    Message("Benches over which the slope is checked"),
    default=8,
    least=1,
    hint=Message("More benches follow the slope more closely, and take longer."),
)
OPEN_SIDES = Flag(
    "OPEN_SIDES",
    Message("The pit may pass through the model's sides"),
    hint=Message("The waste beyond them is then free. Use it only to match a published case."),
)
WASTE_COST = Number(
    "WASTE_COST",
    Message("Cost of mining a tonne of waste"),
    least=0,
    hint=Message("For rock that the layer does not hold. If empty, the cost of the layer's waste."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Blocks with the pit"), kind=LayerKind.VectorPolygon)
PITS = LayerOutput("PITS", Message("Pit by pit"), optional=True)
REALISED = ExtraLayerOutput("REALISED", Message("Best pit of each realisation"))
REPORT = Report("REPORT", Message("Pit report"))
VALUE = Figure("VALUE", Message("Value of the pit"))
MINED = Figure("MINED", Message("Blocks in the pit, with those that the layer lacks"))
STRIP_RATIO = Figure("STRIP_RATIO", Message("Tonnes of waste for each tonne of ore"))


class OptimisePit(Algorithm):
    key = "optimisepit"
    section = SECTION
    title = Message("Optimise a pit")
    keywords = Message("open pit, shell, Whittle, Lerchs-Grossmann, pseudoflow, nested, RPEEE")
    explanation = Message(
        "Finds the open pit with the highest total value, at the slopes that you give. The result "
        "is exact. Run 'Block values' first.\n\n"
        "The pit pays for all the waste that its walls need, even where the layer holds only the "
        "blocks near the ore. So give it the topography.\n\n"
        "The blocks get the field 'pit', which is 1 in the pit. 'Resource statement' then reports "
        "only those blocks. You also get the pit as a surface, its outline on each bench, and a "
        "report that compares the pits of lower and higher prices.\n\n"
        "If the values include realisations, 'pit_prob' is each block's probability of being in "
        "the pit. The report then gives the range of the pit's value and size."
    )

    def declare(self, form: Form) -> None:
        form.add(
            BLOCKS, VALUE_FIELD, SLOPE, replace(BELOW, hint=_TOPOGRAPHY_HINT), WITHIN, KEEP_OUT
        )
        form.add(FACTOR)
        form.on(Topic.SLOPES).advanced.add(SLOPES, SLOPE_FIELD, FACTORS, BENCHES)
        form.advanced.add(OPEN_SIDES, WORKINGS)
        form.advanced.add(WASTE_COST, WASTE_DENSITY, GRADE_FIELDS, GRADE_UNIT, GRADE_UNITS)
        declare_contents(form.advanced)
        form.advanced.add(SUFFIX)
        form.add(OUTPUT, SHELL, OUTLINES, PITS, REALISED, REPORT, VALUE, MINED, STRIP_RATIO)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        run.suffixed(layer.source, [mining_fields.PIT])  # refuses before the work, if it must
        slopes = read_slopes(run, layer)
        blocks = PitBlocks(run, layer, slopes.field, slopes.zones)
        factors = _factors(run, blocks)
        density = run.get(WASTE_DENSITY) or blocks.waste_density()
        optimiser = _optimiser(run, layer, blocks, slopes, factors, density)
        pits = optimiser.best_pit() if factors == [1] else optimiser.nested_pits(factors)
        chosen = factors.index(run[FACTOR]) + 1
        internal.report_limits(
            pits, chosen, run.log, open_sides=run[OPEN_SIDES], in_solid=layer.in_solid
        )
        run.progress(0.5)
        columns = pit_columns(pits, chosen, blocks, layer.unit, density)
        realised = None
        if blocks.realisations.size:
            values = blocks.realised_values()
            with chosen_cluster(run.log):
                columns[mining_fields.PIT_PROBABILITY], realised = engine.realised_pits(
                    optimiser, pits, chosen, values, layer.unit, run.threads
                )
            run.outputs.offer(REALISED, lambda: realised)
        table = blocks.pit_by_pit(pits, density)
        write_pit_blocks(run, layer, blocks.rock.cells, columns)
        write_shell(run, layer, pits, chosen)
        write_outlines(run, layer, pits, chosen)
        run.outputs.offer(PITS, lambda: table)
        if run.outputs.wanted(REPORT):
            provenance = run.provenance(layer.source)
            page = pits_page(pits, chosen, table, blocks.units, provenance, realised)
            run.outputs.write_page(page)
        return {
            VALUE: float(table["value"][chosen - 1]),
            MINED: pits.block_count(chosen),
            STRIP_RATIO: float(table["strip_ratio"][chosen - 1]),
        }


def _factors(run: Run, blocks: PitBlocks) -> list[float]:
    """The revenue factors in rising order, with the chosen one among them."""
    factors = sorted({*(run[FACTORS] or _USUAL_FACTORS), run[FACTOR]})
    if blocks.rock.earnings is not None:
        return factors
    if run[FACTOR] != 1 or set(run[FACTORS]) - {1}:
        raise InputError(
            "A revenue factor needs each block's revenue and costs, and '{name}' gives only their "
            "difference. Make the values with 'Block values', or leave the factors as they were.",
            name=blocks.value_field,
        )
    return [1.0]


def _optimiser(
    run: Run,
    layer: BlockLayer,
    blocks: PitBlocks,
    slopes: Slopes,
    factors: list[float],
    waste_density: float,
) -> engine.PitOptimiser:
    if unmet := blocks.unmet_domains:
        raise InputError(
            "'{field}' has no domain called {names}, for which a slope is given.",
            field=slopes.field,
            names=listing(unmet),
        )
    frame = run.frame(layer.source.crs)
    within, outside = (
        read_prism(run[polygons], frame, run.log) if polygons in run else None
        for polygons in (WITHIN, KEEP_OUT)
    )
    workings = read_workings(run, layer)
    rules = engine.PitRules(slopes.slopes, run[BENCHES], within, outside, run[OPEN_SIDES], workings)
    topography = _topography(run, layer, blocks, rules)
    waste = _waste_cost(run, layer, blocks, waste_density)
    blocks.rock = blocks.rock.with_blanks_as_waste(waste)
    highest = reduce(np.maximum, blocks.realised_values(), blocks.rock.at_factor(factors[-1]))
    optimiser = engine.PitOptimiser(blocks.rock, rules, topography, waste, highest)
    if topography is None:
        run.log.info("With no topography, the top of the blocks is taken as the ground.")
    return optimiser


def _topography(
    run: Run, layer: BlockLayer, blocks: PitBlocks, rules: engine.PitRules
) -> engine.Surface | None:
    if BELOW not in run:
        if blocks.is_ground_in_doubt and not rules.open_sides:
            raise internal.no_ground()
        return None
    frame = run.frame(layer.source.crs)
    window = layer.source.rows.sourceExtent()
    if run[BELOW].raster is not None:
        # Only part of a DEM is read. The ground may go on rising beyond the blocks, so take twice
        # the reach that the ground over them would give a wall.
        over_blocks = read_surface(run[BELOW], frame, window, engine.Log.silent())
        height = max(over_blocks.mesh.bounds[1][2], layer.high[2]) - layer.low[2]
        window = window.buffered(2 * height / math.tan(math.radians(rules.flattest)))
    return read_surface(run[BELOW], frame, window, run.log)


def _waste_cost(
    run: Run, layer: BlockLayer, blocks: PitBlocks, density: float
) -> engine.WasteCost | None:
    """What a whole block of waste costs, if the user or the layer's cost fields say."""
    stated = run.get(WASTE_COST)
    per_tonne = blocks.mining_costs if stated is None else engine.WasteCost.uniform(stated)
    if per_tonne is None:
        return None
    if math.isnan(density):
        raise InputError("A cost for each tonne of waste needs the 'Density of waste (t/m³)'.")
    tonnes = math.prod(blocks.rock.cells.grid.size) * layer.unit**3 * density
    return per_tonne._replace(cost=per_tonne.cost * tonnes)
