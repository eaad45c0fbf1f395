"""A group with a layer for each bench."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsProcessingContext, QgsProject, QgsVectorLayer

from ...engine.core.messages import Message, tr
from ...engine.core.tile_runner import LARGE_TILE
from ...layers.read.blocks import BlockLayer
from ...layers.styles import Coloured, Legend
from ...layers.write.new_fields import Change
from ..framework.algorithm import Algorithm
from ..framework.block_stream import read_tiles
from ..framework.form import Form
from ..framework.output_kinds import LayerList, Results, StoredLayerOutput
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.drawing_scene import FIELD, check_bench_count, shown_field
from . import SECTION

OUTPUT = StoredLayerOutput("OUTPUT", Message("Benches"))
LAYERS = LayerList("LAYERS", Message("A layer for each bench"))


class SplitBenches(Algorithm):
    """Copies a block model once, and loads a filtered layer of the copy for each bench."""

    key = "splitbenches"
    section = SECTION
    title = Message("Split into benches")
    keywords = Message("group, layer for each bench, levels, flitches, slices")
    explanation = Message(
        "Loads a block model as a group, with a layer for each bench and the same legend on all. "
        "It suits a print layout, or a reader who does not have this plugin.\n\n"
        "The model is copied once, and each layer is a filter on that copy. An algorithm that is "
        "given one of them gets only that bench."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS, FIELD, OUTPUT, LAYERS)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        shown = shown_field(run, layer) or "zc"
        legend = Legend(shown)
        self._style = Coloured(legend)
        self._name = layer.name
        toes: set[float] = set()
        shape = layer.source.rows.wkbType()
        kept = layer.fields.toList()
        with run.outputs.open(OUTPUT, {}, shape, layer.source.crs, self._style, kept) as writer:
            writer.take_rows_of(layer)
            for tile in read_tiles(run, layer, [shown], most=LARGE_TILE):
                writer.extend(tile.batch, Change({}))
                legend.add(tile.table.measured(shown))
                toes.update(np.unique(tile.bench).tolist())
        check_bench_count(len(toes))
        self._whole = run.outputs.destination(OUTPUT)
        self._benches = {toe: f'{self._whole}|subset="bench" = {toe!r}' for toe in sorted(toes)}
        return {LAYERS: list(self._benches.values())}

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: Any) -> dict[str, Any]:
        """If the copy was to be loaded, loads the group of benches in its place."""
        super().postProcessAlgorithm(context, feedback)
        loaded: Any = context.layersToLoadOnCompletion()
        if whole := loaded.pop(getattr(self, "_whole", ""), None):
            for key, (toe, uri) in enumerate(self._benches.items()):
                name = tr("Bench {toe:.10g}", toe=toe)
                bench = QgsVectorLayer(uri, name, "ogr")
                self._style(bench)
                context.temporaryLayerStore().addMapLayer(bench)
                details = QgsProcessingContext.LayerDetails(
                    name, whole.project or QgsProject.instance()
                )
                details.groupName = self._name
                details.layerSortKey = key
                details.forceName = True
                loaded[bench.id()] = details
            context.setLayersToLoadOnCompletion(loaded)
        return {}
