"""Declustering by cells."""

from __future__ import annotations

from ... import engine
from ...engine.core.arrays import labelled, stacked
from ...engine.core.messages import Message
from ...engine.statistics.cell_size_rule import CellSizeRule
from ...layers.offers.recollections import recall_preparation
from ...reports.declustering import declustering_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, Count, Number
from ..framework.output_kinds import ExtraLayerOutput, Figure, LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import SUFFIX
from ..parameters.samples import (
    DOMAIN_FIELD,
    FIELD,
    SAMPLES,
    SampleLayer,
    declare_sample_columns,
)
from . import SECTION

CELL_SIZE = Number(
    "CELL_SIZE",
    Message("Cell size along X"),
    least=0,
    hint=Message(
        "In the unit of the coordinates. If empty, a range of sizes is tried, and one is "
        "chosen for each domain."
    ),
)
RATIO_Y = Number(
    "RATIO_Y",
    Message("Cell size along Y, as a multiple of the size along X"),
    default=1.0,
    least=0,
    hint=Message("The cell's size along Y, divided by its size along X."),
)
RATIO_Z = Number(
    "RATIO_Z",
    Message("Cell size along Z, as a multiple of the size along X"),
    default=1.0,
    least=0,
    hint=Message("The cell's size along Z, divided by its size along X."),
)
AZIMUTH = Number(
    "AZIMUTH", Message("Azimuth of the cells' Y axis"), default=0.0, least=-360, most=360
)
OFFSETS = Count(
    "OFFSETS",
    Message("Number of cell origins to average over"),
    default=10,
    least=1,
    hint=Message(
        "The grid is shifted this many times and the weights are averaged, so that they "
        "depend less on where it starts."
    ),
)
_USUAL_SWEEP = Message(
    "The sweep is the range of cell sizes that are tried. If empty, the sizes run from a quarter "
    "of the hole spacing to 4 times the hole spacing."
)
MIN_SIZE = Number("MIN_SIZE", Message("Smallest size of the sweep"), least=0, hint=_USUAL_SWEEP)
MAX_SIZE = Number("MAX_SIZE", Message("Largest size of the sweep"), least=0, hint=_USUAL_SWEEP)
STEPS = Count(
    "STEPS",
    Message("Sizes in the sweep"),
    default=24,
    least=2,
    most=500,
    hint=Message("How many cell sizes are tried, if you give no cell size."),
)
PICK = Choice(
    "PICK",
    Message("Rule for choosing the cell size"),
    {
        CellSizeRule.LOWEST_OR_MIDDLE: Message("The lowest mean, or the middle one if they rise"),
        CellSizeRule.LOWEST: Message("The lowest mean"),
        CellSizeRule.HIGHEST: Message("The highest mean"),
        CellSizeRule.BY_GROUND: Message("The mean nearest to that by each sample's ground"),
    },
    default=CellSizeRule.BY_GROUND,
    hint=Message(
        "How a cell size is chosen from those that were tried. It is not used if you give a "
        "cell size."
    ),
)
OUTPUT = LayerOutput("OUTPUT", Message("Declustered samples"), kind=LayerKind.VectorPoint)
SWEEP = ExtraLayerOutput("SWEEP", Message("Mean against cell size"))
REPORT = Report("REPORT", Message("Declustering report"))
MEAN = Figure("MEAN", Message("Declustered mean, of all domains"))
SIZE = Figure("SIZE", Message("Cell size, of the first domain"))


class Decluster(Algorithm):
    """Writes each sample's weight by cell declustering."""

    key = "decluster"
    section = SECTION
    title = Message("Decluster by cells")
    keywords = Message("declustering, weights, clustered drilling, representative mean, declus")
    explanation = Message(
        "Gives each sample a weight that corrects for clustered holes, which are usually closest "
        "together in the richest ground. A grid of cells is laid over the samples. Every cell that "
        "holds samples gets the same weight, and its samples share that weight in proportion to "
        "their lengths. The result is averaged over several positions of the grid, and is written "
        "in the field weight, with a mean of 1.\n\n"
        "If you give no cell size, many sizes are tried, and the report plots the mean grade for "
        "each size. A reference mean is found by weighting each sample by the volume of ground "
        "nearest to it. The size whose mean is closest to that reference is used. The size with "
        "the lowest mean is not a safe choice, because large cells give too much weight to the "
        "poor holes at the edge of the drilling."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD, DOMAIN_FIELD, CELL_SIZE, RATIO_Y, RATIO_Z)
        form.advanced.add(AZIMUTH, OFFSETS, MIN_SIZE, MAX_SIZE, STEPS, PICK)
        declare_sample_columns(form.advanced, averaged=False)
        form.advanced.add(SUFFIX)
        form.offer(SAMPLES, recall_preparation, FIELD, DOMAIN_FIELD)
        form.add(OUTPUT, SWEEP, REPORT, MEAN, SIZE)

    def execute(self, run: Run) -> Results:
        layer = SampleLayer(run, [run[FIELD]])
        (name,) = layer.names
        cells = engine.CellDeclustering(run[RATIO_Y], run[RATIO_Z], run[AZIMUTH], run[OFFSETS])
        result = cells.decluster(
            layer.samples,
            name,
            run.get(CELL_SIZE),
            rule=run[PICK],
            least=run.get(MIN_SIZE),
            most=run.get(MAX_SIZE),
            steps=run[STEPS],
            domains=layer.domains(name),
            log=run.log,
        )
        layer.write({"weight": result.weights})
        sweeps = [labelled(domain.sweep, domain=domain.name) for domain in result.domains]
        run.outputs.offer(SWEEP, lambda: stacked(sweeps))
        if run.outputs.wanted(REPORT):
            provenance = run.provenance(layer.source)
            run.outputs.write_page(declustering_page(name, result.domains, provenance))
        return {MEAN: result.mean, SIZE: result.domains[0].size}
