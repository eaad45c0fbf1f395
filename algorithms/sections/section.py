"""Vertical sections along lines."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from qgis.core import Qgis, QgsFillSymbol, QgsRectangle, QgsSingleSymbolRenderer, QgsVectorLayer

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns, Floats, as_columns, labels, stacked
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, place, tr
from ...formats import wkb
from ...layers.coordinate_systems import Frame, crs_unit
from ...layers.read.blocks import BlockLayer
from ...layers.read.drawn_geology import FRAME_FIELDS
from ...layers.read.meshes import read_lines
from ...layers.styles import Categories, Coloured, Legend, renamed
from ...reports.sections_and_plans import Drawing, sections_page
from ..framework.algorithm import Algorithm
from ..framework.block_stream import read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Layer, Number
from ..framework.output_kinds import LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters.drawing_scene import (
    DrawnSamples,
    declare_scene,
    read_drawn_samples,
    read_scenery,
    shown_field,
)
from . import SECTION

MOST_SECTIONS = 200


LINES = Layer(
    "LINES",
    Message("Section lines"),
    kind=LayerKind.VectorLine,
    hint=Message("Draw them in a scratch layer."),
)
BLOCKS = Layer("BLOCKS", Message("Blocks"), kind=LayerKind.VectorPolygon, optional=True)
TRACES = Layer(
    "TRACES",
    Message("Traces of the holes"),
    kind=LayerKind.VectorLine,
    optional=True,
    hint=Message("From 'Desurvey drillholes'."),
)
WIDTH = Number(
    "WIDTH", Message("Take samples and holes this far to each side"), default=25.0, least=0
)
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
REPORT = Report("REPORT", Message("Sections"))


@dataclass
class _Section:
    """One section and its drawing. In the layers they stand side by side, this one from `shift`."""

    number: int
    cut: engine.CrossSection
    shift: float
    drawing: Drawing


class VerticalSection(Algorithm):
    """Draws a section along each line of a layer, as a page and as layers."""

    key = "section"
    section = SECTION
    title = Message("Vertical sections")
    keywords = Message("cross section, long section, fence, profile, slice, drillholes")
    explanation = Message(
        "Makes a vertical section along each line of a layer. Blocks, surfaces and solids are cut "
        "along the line, and nearby samples and holes are projected onto the section. A line with "
        "bends is unrolled into one flat section.\n\n"
        "You get a page that draws each section to scale, with the samples in the same colours as "
        "the blocks. You also get layers, in which X is the distance along the line and Y is the "
        "elevation. The sections stand side by side in those layers. Zoom to one of the layers to "
        "see them, or use the layers in a print layout. You can also draw geology over them. The "
        "frames then carry what you drew back to its true place."
    )

    def declare(self, form: Form) -> None:
        form.add(LINES, BLOCKS)
        declare_scene(form)
        form.add(TRACES, WIDTH, OUTPUT, LINES_OUT, SAMPLES_OUT, FRAMES, REPORT)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS]) if BLOCKS in run else None
        main = layer.source if layer else run[LINES]
        with about(main.name):
            crs_unit(main.crs)
        frame = run.frame(main.crs)
        sections = _read_sections(run, frame)
        shown = shown_field(run, layer) if layer else None
        legend = _add_blocks(run, layer, shown, sections) if layer else None
        samples = read_drawn_samples(run, frame, shown)
        if samples.field and not legend:
            legend = Legend(samples.field).add(samples.grades)
        _add_lines(run, frame, sections)
        points = stacked([_add_samples(section, samples) for section in sections])
        drawings = [section.drawing for section in sections]
        if all(drawing.is_empty for drawing in drawings):
            raise InputError("The lines meet nothing. Choose some layers, and check their CRS.")
        _write_lines(run, sections)
        _write_samples(run, points, legend if samples.field else None)
        if run.outputs.wanted(FRAMES):
            _write_frames(run, sections, frame)
        if run.outputs.wanted(REPORT):
            colours = legend.colours() if legend else None
            run.outputs.write_page(sections_page(drawings, colours, run.provenance(main)))
        return {}


def _read_sections(run: Run, frame: Frame) -> list[_Section]:
    lines = read_lines(run[LINES], frame, run.log)
    with about(run[LINES].name):
        if len(lines) > MOST_SECTIONS:
            raise InputError("It has over {limit} lines. Select some.", limit=MOST_SECTIONS)
        cuts = [engine.CrossSection(line, run[WIDTH]) for line in lines]
    sections = []
    for number, (cut, shift) in enumerate(zip(cuts, internal.side_by_side(cuts), strict=True), 1):
        caption = tr(
            "From {start} on the left to {end}, with what lies within {width:g} of the line.",
            start=place(cut.fence.xy[0].round(1)),
            end=place(cut.fence.xy[-1].round(1)),
            width=run[WIDTH],
        )
        title = tr("Section {number}", number=number)
        drawing = Drawing(title, bends=cut.fence.bends[1:-1].tolist(), caption=[caption])
        sections.append(_Section(number, cut, shift, drawing))
    return sections


def _add_blocks(
    run: Run, layer: BlockLayer, shown: str | None, sections: list[_Section]
) -> Legend | None:
    """Draws and writes the blocks. The legend is that of the whole model, as on its benches."""
    legend = Legend(shown or "value")
    for tile in read_tiles(run, layer, [shown] if shown else [], most=16384, until=0.6):
        values = tile.table.measured(shown) if shown else np.full(len(tile.blocks), np.nan)
        legend.add(values)
        for section in sections:
            section.cut.add_blocks(tile.blocks, values, tile.bench, tile.share)
    tables: list[Columns] = []
    corners = []
    for section in sections:
        drawing = section.drawing
        drawing.blocks, drawing.values, bench = section.cut.blocks()
        numbers = np.full(len(bench), section.number)
        tables.append({"section": numbers, "bench": bench, legend.field: drawing.values})
        corners.append(drawing.blocks + np.array([section.shift, 0]))
    if run.outputs.wanted(OUTPUT):
        shapes = wkb.polygons(np.insert(np.concatenate(corners), 2, 0, axis=2))
        style = Coloured(legend)
        run.outputs.write(OUTPUT, stacked(tables), shapes, Qgis.WkbType.PolygonZ, style=style)
    return legend if shown else None


def _add_lines(run: Run, frame: Frame, sections: list[_Section]) -> None:
    """Draws the surfaces, solids and holes."""
    xy = np.vstack([section.cut.fence.xy for section in sections])
    meshes = read_scenery(run, frame, QgsRectangle(*xy.min(axis=0) - 1, *xy.max(axis=0) + 1))
    traces = read_lines(run[TRACES], frame, run.log) if TRACES in run else []
    for section in sections:
        fence = section.cut.fence
        section.drawing.lines = {name: fence.slice(mesh.corners) for name, mesh in meshes.items()}
        section.drawing.holes = section.cut.holes(traces)


def _add_samples(section: _Section, samples: DrawnSamples) -> Columns:
    """Draws the samples near a section. Returns their fields, and their `xy` in the layers."""
    near, projected = section.cut.samples(samples.xyz)
    distance, elevation, offset = projected.T
    section.drawing.samples = np.column_stack([distance, elevation, samples.grades[near]])
    return {
        "section": np.full(len(near), section.number),
        "row": samples.rows[near],
        "distance": distance,
        "offset": offset,
        "grade": samples.grades[near],
        "xy": np.column_stack([distance + section.shift, elevation]),
    }


def _write_lines(run: Run, sections: list[_Section]) -> None:
    rows = []
    for section in sections:
        lines = list(section.drawing.lines.items())
        for hole in section.drawing.holes:
            lines.append((tr("Holes"), np.stack([hole[:-1], hole[1:]], axis=1)))
        for name, segments in lines:
            if len(segments):
                shape = wkb.lines(segments + np.array([section.shift, 0]))
                rows.append((section.number, name, shape))
    if rows and run.outputs.wanted(LINES_OUT):
        numbers, names, shapes = zip(*rows, strict=True)
        columns: Columns = {"section": np.array(numbers), "name": labels(names)}
        style = Coloured(Categories("name", vivid=True).add(columns["name"]))
        run.outputs.write(LINES_OUT, columns, shapes, Qgis.WkbType.MultiLineString, style=style)


def _write_samples(run: Run, points: Columns, legend: Legend | None) -> None:
    xy = points.pop("xy")
    if len(xy) and run.outputs.wanted(SAMPLES_OUT):
        style = Coloured(renamed(legend, "grade")) if legend else None
        run.outputs.write(SAMPLES_OUT, points, wkb.points(xy), Qgis.WkbType.Point, style=style)


def _write_frames(run: Run, sections: list[_Section], frame: Frame) -> None:
    """Writes a rectangle round each straight leg, with its true start and course as fields."""
    shown = np.concatenate([_elevations(section.drawing) for section in sections])
    bottom = np.floor(shown.min()) - 1
    top = np.ceil(shown.max()) + 1
    rows = []
    corners = []
    for section in sections:
        fence = section.cut.fence
        for leg, (left, right) in enumerate(pairwise(fence.bends + section.shift)):
            start, end = fence.xy[leg : leg + 2]
            cells = (section.number, left, *start, *(end - start), bottom, top)
            rows.append(dict(zip(FRAME_FIELDS, cells, strict=True)))
            corners.append([(left, bottom), (right, bottom), (right, top), (left, top)])
    columns = as_columns(rows)
    columns["crs"] = labels([frame.crs.authid() or frame.crs.toWkt()] * len(rows))
    shapes = wkb.polygons(np.insert(np.array(corners), 2, 0, axis=2))
    run.outputs.write(FRAMES, columns, shapes, Qgis.WkbType.PolygonZ, style=_unfilled)


def _unfilled(layer: QgsVectorLayer) -> None:
    symbol = QgsFillSymbol.createSimple({"style": "no", "outline_color": "gray"})
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


def _elevations(drawing: Drawing) -> Floats:
    """The elevation of every point that a section shows."""
    parts = drawing.blocks, drawing.samples, *drawing.holes, *drawing.lines.values()
    return np.concatenate([part[..., 1].ravel() for part in parts])
