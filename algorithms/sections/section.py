"""Vertical sections along lines."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from qgis.core import Qgis, QgsRectangle

from ...engine import internal
from ...engine.core.arrays import Columns, Floats, labels
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, place, tr
from ...formats import wkb
from ...layers.coordinate_systems import Frame, crs_unit
from ...layers.read.blocks import BlockLayer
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
from ..parameters.drawing_scene import declare_scene, read_graded, read_scenery, shown_field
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
REPORT = Report("REPORT", Message("Sections"))


@dataclass
class _Section:
    number: int
    fence: internal.VerticalSection
    shift: float
    """Where it starts in the layers, in which the sections stand side by side."""
    drawing: Drawing


class VerticalSection(Algorithm):
    key = "section"
    section = SECTION
    title = Message("Vertical sections")
    keywords = Message("cross section, long section, fence, profile, slice, drillholes")
    explanation = Message(
        "Cuts blocks, surfaces and solids along each line of a layer, and projects the samples "
        "and holes that are near it. A line may bend: its section is unrolled into a fence.\n\n"
        "The page draws each section to scale, with the samples in the blocks' colours. The layers "
        "have the distance along the line as X and the elevation as Y, with the sections side by "
        "side. Zoom to one to see them, or use them in a print layout."
    )

    def declare(self, form: Form) -> None:
        form.add(LINES, BLOCKS)
        declare_scene(form)
        form.add(TRACES, WIDTH, OUTPUT, LINES_OUT, SAMPLES_OUT, REPORT)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS]) if BLOCKS in run else None
        main = layer.source if layer else run[LINES]
        with about(main.name):
            crs_unit(main.crs)
        frame, width = run.frame(main.crs), run[WIDTH]
        sections, shown = list(_sections(run, frame)), shown_field(run, layer) if layer else None
        legend = _cut_blocks(run, layer, shown, sections) if layer else None
        graded, rows, grade = read_graded(run, frame, shown)
        if grade and not legend:
            legend = Legend(grade).add(graded[:, 3])
        xy = np.vstack([own.fence.xy for own in sections])
        meshes = read_scenery(run, frame, QgsRectangle(*xy.min(axis=0) - 1, *xy.max(axis=0) + 1))
        traces = read_lines(run[TRACES], frame, run.log) if TRACES in run else []
        points = []
        for own in sections:
            at = own.fence.project(graded[:, :3])
            near = np.abs(at[:, 2]) <= width
            own.drawing.samples = np.column_stack([at[near, :2], graded[near, 3]])
            points.append(
                np.column_stack(
                    [
                        np.full(near.sum(), own.number),
                        at[near],
                        graded[near, 3],
                        rows[near],
                        at[near, 0] + own.shift,
                    ]
                )
            )
            own.drawing.lines = {
                name: own.fence.slice(mesh.corners) for name, mesh in meshes.items()
            }
            own.drawing.holes = [
                part for trace in traces for part in own.fence.follow(trace, width)
            ]
        drawings = [own.drawing for own in sections]
        if not any(
            len(d.blocks) or len(d.samples) or d.holes or any(map(len, d.lines.values()))
            for d in drawings
        ):
            raise InputError("The lines meet nothing. Choose some layers, and check their CRS.")
        _write_lines(run, sections)
        _write_samples(
            run, np.vstack(points), renamed(legend, "grade") if legend and grade else None
        )
        if run.outputs.wanted(REPORT):
            colours = legend.colours() if legend else None
            run.outputs.write_page(sections_page(drawings, colours, run.provenance(main)))
        return {}


def _sections(run: Run, frame: Frame) -> Iterator[_Section]:
    source, shift = run[LINES], 0.0
    lines = read_lines(source, frame, run.log)
    with about(source.name):
        if len(lines) > MOST_SECTIONS:
            raise InputError("It has over {limit} lines. Select some.", limit=MOST_SECTIONS)
        for number, fence in enumerate(map(internal.VerticalSection, lines), 1):
            caption = tr(
                "From {start} on the left to {end}, with what lies within {width:g} of the line.",
                start=place(fence.xy[0].round(1)),
                end=place(fence.xy[-1].round(1)),
                width=run[WIDTH],
            )
            drawing = Drawing(
                tr("Section {number}", number=number),
                bends=fence.bends[1:-1].tolist(),
                caption=[caption],
            )
            yield _Section(number, fence, shift, drawing)
            shift += float(f"{1.25 * fence.length:.2g}")


def _cut_blocks(
    run: Run, layer: BlockLayer, shown: str | None, sections: list[_Section]
) -> Legend | None:
    """Writes OUTPUT. The classes are those of the whole model, as on its benches."""
    legend, parts = Legend(shown or "value"), []
    for tile in read_tiles(run, layer, [shown] if shown else [], most=16384, until=0.6):
        values = tile.table.measured(shown) if shown else np.full(len(tile.blocks), np.nan)
        legend.add(values)
        for own in sections:
            rows, boxes = own.fence.cut(tile.blocks)
            parts.append(
                np.column_stack(
                    [
                        np.full(len(rows), own.number),
                        values[rows],
                        tile.bench[rows],
                        tile.share[rows],
                        boxes,
                    ]
                )
            )
    table = np.vstack(parts)
    table = table[np.lexsort([table[:, 3], table[:, 0]])]  # a shared block shows its main domain
    number, corners = table[:, 0].astype(int), table[:, 4:][:, [[0, 1], [2, 1], [2, 3], [0, 3]]]
    for own in sections:
        own.drawing.blocks, own.drawing.values = (
            corners[number == own.number],
            table[number == own.number, 1],
        )
        corners[number == own.number, :, 0] += own.shift
    if run.outputs.wanted(OUTPUT):
        columns: Columns = {"section": number, "bench": table[:, 2], legend.field: table[:, 1]}
        run.outputs.write(
            OUTPUT,
            columns,
            wkb.polygons(np.insert(corners, 2, 0, axis=2)),
            Qgis.WkbType.PolygonZ,
            style=Coloured(legend),
        )
    return legend if shown else None


def _write_lines(run: Run, sections: list[_Section]) -> None:
    rows = []
    for own in sections:
        holes = [np.stack([part[:-1], part[1:]], axis=1) for part in own.drawing.holes]
        for name, segments in (*own.drawing.lines.items(), *((tr("Holes"), s) for s in holes)):
            rows += [(own.number, name, wkb.lines(segments + np.array([own.shift, 0])))] * bool(
                len(segments)
            )
    if rows and run.outputs.wanted(LINES_OUT):
        number, names, shapes = zip(*rows, strict=True)
        columns: Columns = {"section": np.array(number), "name": labels(names)}
        style = Coloured(Categories("name", vivid=True).add(columns["name"]))
        run.outputs.write(LINES_OUT, columns, shapes, Qgis.WkbType.MultiLineString, style=style)


def _write_samples(run: Run, table: Floats, legend: Legend | None) -> None:
    if len(table) and run.outputs.wanted(SAMPLES_OUT):
        number, distance, elevation, offset, grade, row, x = table.T
        columns: Columns = {
            "section": number.astype(int),
            "row": row.astype(int),
            "distance": distance,
            "offset": offset,
            "grade": grade,
        }
        shapes = wkb.points(np.column_stack([x, elevation]))
        run.outputs.write(
            SAMPLES_OUT,
            columns,
            shapes,
            Qgis.WkbType.Point,
            style=Coloured(legend) if legend else None,
        )
