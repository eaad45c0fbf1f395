"""Example deposit: generated tables, surfaces and true block grades."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsProcessingContext

from ... import engine
from ...engine.core.arrays import Columns
from ...engine.core.messages import Message, tr
from ...formats import wkb
from ...formats.tables.variograms import variogram_columns
from ...layers import styles
from ..framework.algorithm import Algorithm
from ..framework.form import Form, Kind
from ..framework.main_thread_crs import build_crs
from ..framework.mesh_and_block_outputs import write_grid, write_meshes
from ..framework.run import Run
from . import SECTION

_CRS = "EPSG:32719"


class ExampleDeposit(Algorithm):
    key = "exampledeposit"
    section = SECTION
    title = Message("Example deposit")
    keywords = Message("demo, tutorial, sample data, synthetic, drillholes")
    explanation = Message(
        "Generates a copper-gold deposit on which to try every other algorithm. It is a folded "
        "lens under a hillside, drilled by inclined holes that lift and drift. The deposit is "
        "invented, in metres, in UTM zone 19S.\n\n"
        "You get collar, survey, assay and lithology tables, the topography, the ore solid, a pit, "
        "the assays' variograms, and a block model that holds the true grades, so that an estimate "
        "can be scored. A block that touches the solid has the domain ore, and its true grades "
        "and density are those of its ore.\n\n"
        "Next: composite the assays with the lithology table's domain field, krige the blocks by "
        "domain, and report their tonnage inside the solid."
    )

    def declare(self, form: Form) -> None:
        form.count("SEED", tr("Seed"), 1, tr("The same seed gives the same deposit."))
        form.number("HOLE_SPACING", tr("Hole spacing (m)"), 40.0, least=10, most=200)
        form.number("BLOCK_SIZE", tr("Block size (m)"), 10.0, least=4, most=100)
        form.advanced.number(
            "FOLD",
            tr("Height of a fold through the lens and its grades (m)"),
            0.0,
            least=0,
            most=60,
        )
        form.extra_sink("LAYERING", tr("Layering"), Kind.VectorPolygon)
        form.sink("TOPOGRAPHY", tr("Topography"), Kind.VectorPolygon, optional=True)
        form.sink("PIT", tr("Pit"), Kind.VectorPolygon, optional=True)
        form.sink("SOLID", tr("Ore solid"), Kind.VectorPolygon, optional=True)
        form.sink("BLOCKS", tr("True blocks"), Kind.VectorPolygon, optional=True)
        form.sink("COLLARS", tr("Collars"), Kind.VectorPoint, optional=True)
        form.sink("SURVEYS", tr("Surveys"), optional=True)
        form.sink("ASSAYS", tr("Assays"), optional=True)
        form.sink("LITHOLOGY", tr("Lithology"), optional=True)
        form.sink("VARIOGRAM", tr("Variograms"), optional=True)

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any
    ) -> bool:
        build_crs(QgsCoordinateReferenceSystem(_CRS))
        return super().prepareAlgorithm(parameters, context, feedback)

    def execute(self, run: Run) -> dict[str, object]:
        d = engine.example_deposit(
            run.count("SEED"),
            spacing=run.number("HOLE_SPACING"),
            block=run.number("BLOCK_SIZE"),
            fold=run.number("FOLD"),
        )
        run.log.info(
            "{holes:,} holes and {assays:,} assays.", holes=len(d.collars), assays=len(d.assays)
        )
        run.progress(0.4)
        crs, outputs, c, s = QgsCoordinateReferenceSystem(_CRS), run.outputs, d.collars, d.surveys
        if outputs.wanted("COLLARS"):
            columns: Columns = {
                "hole": c.hole,
                "x": c.x,
                "y": c.y,
                "z": c.z,
                "depth": np.asarray(c.depth),
            }
            points = wkb.points(np.column_stack([c.x, c.y, c.z]))
            outputs.write("COLLARS", columns, points, Qgis.WkbType.PointZ, crs, styles.collars)
        tables: dict[str, Columns] = {
            "SURVEYS": {"hole": s.hole, "depth": s.depth, "azimuth": s.azimuth, "dip": s.dip},
            "ASSAYS": _columns(d.assays),
            "LITHOLOGY": _columns(d.lithology),
            "VARIOGRAM": variogram_columns(d.variograms),
        }
        for name in filter(outputs.wanted, tables):
            outputs.write(name, tables[name])
        meshes = {
            "TOPOGRAPHY": {"topography": d.topography},
            "PIT": {"pit": d.pit},
            "LAYERING": {"layering": d.layering},
            "SOLID": {"ore": d.solid},
        }
        for name in filter(outputs.wanted, meshes):
            write_meshes(outputs, name, meshes[name], crs)
        if outputs.wanted("BLOCKS"):
            write_grid(
                outputs,
                "BLOCKS",
                d.grid,
                1.0,
                crs,
                lambda s: run.progress(0.5 + s / 2),
                d.truth,
                "Cu_pct_true",
            )
        return {}


def _columns(table: engine.Intervals) -> Columns:
    depths = {"depth_from": table.depth_from, "depth_to": table.depth_to}
    return {"hole": table.hole, **depths, **table.grades, **table.codes}
