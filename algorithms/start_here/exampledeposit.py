"""Example deposit: generated tables, surfaces and true block grades."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsProcessingContext

from ... import engine
from ...engine.blocks.grid import Grid
from ...engine.core.arrays import Columns
from ...engine.core.messages import Log, Message
from ...formats import wkb
from ...formats.tables.variograms import variogram_columns
from ...layers.styles.holes import style_collars
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Count, Number
from ..framework.main_thread_crs import build_crs
from ..framework.mesh_and_block_outputs import write_grid, write_meshes
from ..framework.output_kinds import ExtraLayerOutput, LayerOutput, Results
from ..framework.outputs import Outputs
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters.hole_layers import TRACES, interval_lines, write_segments, write_traces
from . import SECTION

_CRS = "EPSG:32719"


SEED = Count(
    "SEED", Message("Seed"), default=1, hint=Message("The same seed gives the same deposit.")
)
HOLE_SPACING = Number("HOLE_SPACING", Message("Hole spacing (m)"), default=40.0, least=10, most=200)
BLOCK_SIZE = Number("BLOCK_SIZE", Message("Block size (m)"), default=10.0, least=4, most=100)
FOLD = Number(
    "FOLD",
    Message("Height of a fold through the lens and its grades (m)"),
    default=0.0,
    least=0,
    most=60,
)
LAYERING = ExtraLayerOutput("LAYERING", Message("Layering"), kind=LayerKind.VectorPolygon)
TOPOGRAPHY = LayerOutput(
    "TOPOGRAPHY", Message("Topography"), kind=LayerKind.VectorPolygon, optional=True
)
PIT = LayerOutput("PIT", Message("Pit"), kind=LayerKind.VectorPolygon, optional=True)
SOLID = LayerOutput("SOLID", Message("Ore solid"), kind=LayerKind.VectorPolygon, optional=True)
BLOCKS = LayerOutput("BLOCKS", Message("True blocks"), kind=LayerKind.VectorPolygon, optional=True)
COLLARS = LayerOutput("COLLARS", Message("Collars"), kind=LayerKind.VectorPoint, optional=True)
SURVEYS = LayerOutput("SURVEYS", Message("Surveys"), optional=True)
ASSAYS = LayerOutput("ASSAYS", Message("Assays"), optional=True)
LITHOLOGY = LayerOutput("LITHOLOGY", Message("Lithology"), optional=True)
VARIOGRAM = LayerOutput("VARIOGRAM", Message("Variograms"), optional=True)


class ExampleDeposit(Algorithm):
    """Writes the tables, meshes and true blocks of an invented deposit."""

    key = "exampledeposit"
    section = SECTION
    title = Message("Example deposit")
    keywords = Message("demo, tutorial, sample data, synthetic, drillholes")
    explanation = Message(
        "Generates a copper-gold deposit on which to try every other algorithm. It is a folded "
        "lens under a hillside, drilled by inclined holes that lift and drift. The deposit is "
        "invented, in metres, in UTM zone 19S.\n\n"
        "You get collar, survey, assay and lithology tables, the topography, the ore solid, a pit "
        "and the variograms of the assays. You also get a block model with the true grades, "
        "against which you can check an estimate. A block that touches the solid is in the domain "
        "ore. Its true grades and density describe only the part of the block that is ore.\n\n"
        "Next: composite the assays with the lithology table's domain field, krige the blocks by "
        "domain, and report their tonnage inside the solid. Then value the blocks and optimise a "
        "pit."
    )

    def declare(self, form: Form) -> None:
        form.add(SEED, HOLE_SPACING, BLOCK_SIZE)
        form.advanced.add(FOLD)
        form.add(
            LAYERING, TOPOGRAPHY, PIT, SOLID, BLOCKS, COLLARS, SURVEYS, ASSAYS, LITHOLOGY, VARIOGRAM
        )
        form.add(TRACES)

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any
    ) -> bool:
        build_crs(QgsCoordinateReferenceSystem(_CRS))
        return super().prepareAlgorithm(parameters, context, feedback)

    def execute(self, run: Run) -> Results:
        deposit = engine.example_deposit(
            run[SEED], spacing=run[HOLE_SPACING], block=run[BLOCK_SIZE], fold=run[FOLD]
        )
        run.log.info(
            "{holes:,} holes and {assays:,} assays.",
            holes=len(deposit.collars),
            assays=len(deposit.assays),
        )
        run.progress(0.4)
        crs = QgsCoordinateReferenceSystem(_CRS)
        if run.outputs.wanted(COLLARS):
            _write_collars(run.outputs, deposit.collars, crs)
        run.outputs.offer(SURVEYS, lambda: _survey_columns(deposit.surveys))
        holes = engine.Drillholes(deposit.collars, deposit.surveys, None, log=Log.silent())
        write_traces(run, holes, crs)
        for logged, table in ((ASSAYS, deposit.assays), (LITHOLOGY, deposit.lithology)):
            if run.outputs.wanted(logged):
                lines = interval_lines(holes, table)
                write_segments(run, logged, _interval_columns(table), lines, crs)
        run.outputs.offer(VARIOGRAM, lambda: variogram_columns(deposit.variograms))
        meshes = {
            TOPOGRAPHY: {"topography": deposit.topography},
            PIT: {"pit": deposit.pit},
            LAYERING: {"layering": deposit.layering},
            SOLID: {"ore": deposit.solid},
        }
        for output in filter(run.outputs.wanted, meshes):
            write_meshes(run.outputs, output, meshes[output], crs)
        if run.outputs.wanted(BLOCKS):
            _write_true_blocks(run, deposit.grid, deposit.truth, crs)
        return {}


def _write_collars(
    outputs: Outputs, collars: engine.Collars, crs: QgsCoordinateReferenceSystem
) -> None:
    place = {"x": collars.x, "y": collars.y, "z": collars.z}
    columns: Columns = {"hole": collars.hole, **place, "depth": np.asarray(collars.depth)}
    points = wkb.points(np.column_stack([collars.x, collars.y, collars.z]))
    outputs.write(COLLARS, columns, points, Qgis.WkbType.PointZ, crs, style_collars)


def _write_true_blocks(
    run: Run, grid: Grid, truth: Columns, crs: QgsCoordinateReferenceSystem
) -> None:
    def progress(share: float) -> None:
        run.progress(0.5 + share / 2)

    write_grid(run.outputs, BLOCKS, grid, 1.0, crs, progress, truth, shown="Cu_pct_true")


def _survey_columns(table: engine.Surveys) -> Columns:
    return {"hole": table.hole, "depth": table.depth, "azimuth": table.azimuth, "dip": table.dip}


def _interval_columns(table: engine.Intervals) -> Columns:
    depths = {"depth_from": table.depth_from, "depth_to": table.depth_to}
    return {"hole": table.hole, **depths, **table.grades, **table.codes}
