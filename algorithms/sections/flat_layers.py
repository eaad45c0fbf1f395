"""Sections as flat layers, in which they stand side by side and Y is the elevation."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
from qgis.core import Qgis, QgsFillSymbol, QgsSingleSymbolRenderer, QgsVectorLayer

from ...engine.core.arrays import Columns, as_columns, labels, run_starts, stacked
from ...engine.core.messages import Message, tr
from ...engine.sections.cross_section import side_by_side
from ...engine.sections.scene_blocks import SceneBlocks
from ...engine.sections.scene_parts import Attribute, SceneSamples
from ...formats import wkb
from ...layers.read.drawn_geology import FRAME_FIELDS
from ...layers.styles import Categories, Coloured, Legend
from ...reports.common.legends import legend_for
from ..framework.output_kinds import LayerOutput
from ..framework.parameter import LayerKind
from ..framework.run import Run
from .section_inputs import SectionInputs

OUTPUT = LayerOutput(
    "OUTPUT", Message("Blocks in section"), kind=LayerKind.VectorPolygon, optional=True
)
LINES_OUT = LayerOutput(
    "LINES_OUT", Message("Surfaces and holes in section"), kind=LayerKind.VectorLine, optional=True
)
SAMPLES_OUT = LayerOutput(
    "SAMPLES_OUT", Message("Samples in section"), kind=LayerKind.VectorPoint, optional=True
)
FRAMES = LayerOutput(
    "FRAMES", Message("Frames of the sections"), kind=LayerKind.VectorPolygon, optional=True
)


class FlatLayers:
    """Writes those of a run's four layers that are wanted and have anything in them."""

    def __init__(self, run: Run, inputs: SectionInputs) -> None:
        self._outputs = run.outputs
        self._inputs = inputs
        shifts = side_by_side([cut.section for cut in inputs.cuts])
        self._placed = [
            (number, cut, np.array([shift, 0]))
            for number, (cut, shift) in enumerate(zip(inputs.cuts, shifts, strict=True), 1)
        ]

    def write(self) -> None:
        scene = self._inputs.scene
        if scene.blocks and self._outputs.wanted(OUTPUT):
            self._write_blocks(scene.blocks)
        if self._outputs.wanted(LINES_OUT):
            self._write_lines()
        if scene.samples and self._outputs.wanted(SAMPLES_OUT):
            self._write_samples(scene.samples)
        if self._outputs.wanted(FRAMES):
            self._write_frames()

    def _write_blocks(self, blocks: SceneBlocks) -> None:
        legend = self._inputs.legend or Legend("value", shared=False)
        tables: list[Columns] = []
        shapes = []
        for number, cut, shift in self._placed:
            rows = cut.block_rows
            values = blocks.all_values().take(rows).cells()
            numbers = np.full(len(rows), number)
            tables.append({"section": numbers, "bench": blocks.bench[rows], legend.field: values})
            corners = cut.block_boxes[:, [[0, 1], [2, 1], [2, 3], [0, 3]]] + shift
            shapes += wkb.polygons(np.insert(corners, 2, 0, axis=2))
        style = Coloured(legend)
        self._outputs.write(OUTPUT, stacked(tables), shapes, Qgis.WkbType.PolygonZ, style=style)

    def _write_lines(self) -> None:
        inputs = self._inputs
        rows = []
        for number, cut, shift in self._placed:
            lines = [(name, outline.segments) for name, outline in cut.solids.items()]
            lines.append((inputs.topography_name, cut.ground.segments))
            lines.append((inputs.pit_name, cut.pit))
            if holes := inputs.scene.traces:
                firsts = np.flatnonzero(run_starts(holes.segments.owner[cut.holes.rows]))
                lines += [(tr("Holes"), trace) for trace in np.split(cut.holes.places, firsts)]
            rows += [(number, name, wkb.lines(line + shift)) for name, line in lines if len(line)]
        if rows:
            numbers, names, shapes = zip(*rows, strict=True)
            columns: Columns = {"section": np.array(numbers), "name": labels(names)}
            style = Coloured(Categories("name", vivid=True).add(columns["name"]))
            self._outputs.write(
                LINES_OUT, columns, shapes, Qgis.WkbType.MultiLineString, style=style
            )

    def _write_samples(self, samples: SceneSamples) -> None:
        values = samples.values or Attribute("grade", np.full(len(samples.xyz), np.nan))
        tables: list[Columns] = []
        shapes = []
        for number, cut, shift in self._placed:
            distance, _, offset = cut.sample_places.T
            tables.append(
                {
                    "section": np.full(len(distance), number),
                    "row": samples.rows[cut.sample_rows],
                    "distance": distance,
                    "offset": offset,
                    "grade": values.take(cut.sample_rows).cells(),
                }
            )
            shapes += wkb.points(cut.sample_places[:, :2] + shift)
        if shapes:
            legend = legend_for(values.name, values.cells())
            style = Coloured(legend, field="grade") if samples.values else None
            self._outputs.write(
                SAMPLES_OUT, stacked(tables), shapes, Qgis.WkbType.Point, style=style
            )

    def _write_frames(self) -> None:
        """Writes a rectangle round each straight leg, with its true start and course as fields."""
        shown = np.concatenate(
            [
                elevations
                for cut in self._inputs.cuts
                for elevations in (
                    cut.data_elevations,
                    cut.shell_elevations,
                    *cut.block_boxes.T[1::2],
                )
            ]
        )
        bottom = np.floor(shown.min()) - 1
        top = np.ceil(shown.max()) + 1
        rows = []
        corners = []
        for number, cut, shift in self._placed:
            for leg, (left, right) in enumerate(pairwise(cut.section.bends + shift[0])):
                start, end = cut.section.xy[leg : leg + 2]
                cells = (number, left, *start, *(end - start), bottom, top)
                rows.append(dict(zip(FRAME_FIELDS, cells, strict=True)))
                corners.append([(left, bottom), (right, bottom), (right, top), (left, top)])
        columns = as_columns(rows)
        crs = self._inputs.frame.crs
        columns["crs"] = labels([crs.authid() or crs.toWkt()] * len(rows))
        shapes = wkb.polygons(np.insert(np.array(corners), 2, 0, axis=2))
        self._outputs.write(FRAMES, columns, shapes, Qgis.WkbType.PolygonZ, style=_unfilled)


def _unfilled(layer: QgsVectorLayer) -> None:
    symbol = QgsFillSymbol.createSimple({"style": "no", "outline_color": "gray"})
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
