"""The layers that 'Vertical sections' draws, and where its sections lie."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from qgis.core import QgsRectangle

from ...engine.core.arrays import labels
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, tr
from ...engine.core.tile_runner import LARGE_TILE, checkpoint
from ...engine.core.units import unit_symbol
from ...engine.sections.cross_section import CrossSection
from ...engine.sections.cut import Cut, cut_scene
from ...engine.sections.scene import Scene
from ...engine.sections.scene_blocks import SceneBlocks
from ...engine.sections.scene_parts import DrawnLines, HoleIntervals, Holes
from ...engine.sections.series import along_drilling, along_line
from ...layers.coordinate_systems import crs_unit
from ...layers.hole_layers import code_fields, grade_fields
from ...layers.read import section_scene
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.read.shapes import read_shapes
from ...layers.read.sources import Source
from ...layers.styles import Categories, Legend
from ...study.form_layout import Content, Holds
from ...study.scale_keys import same_grade
from ..framework.block_stream import read_tiles
from ..framework.input_kinds import Field, Layer, MapLayers, Number
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters.boundaries import surface_parameter
from ..parameters.drawing_scene import (
    SAMPLES,
    SURFACES,
    read_samples,
    read_scenery,
    shown_field,
)

MOST_SECTIONS = 200
_USUAL_WIDTH = 25.0
"""In metres."""
_TOPOGRAPHY_NAME = re.compile(r"topo(?:gra\w+)?|terrain|terreno|dem|dtm|mde|mdt", re.IGNORECASE)

LINES = Layer(
    "LINES",
    Message("Section lines"),
    kind=LayerKind.VectorLine,
    optional=True,
    hint=Message("If empty, there is a section on each row of holes. A field 'name' titles them."),
)
SPACING = Number(
    "SPACING",
    Message("Spacing of parallel sections"),
    least=0.001,
    hint=Message(
        "With one line, it is repeated across the deposit. With no lines, an empty spacing is "
        "that of the rows of holes."
    ),
)
AZIMUTH = Number(
    "AZIMUTH",
    Message("Azimuth of the sections"),
    least=0,
    most=360,
    hint=Message("From left to right, where there are no lines. If empty, that of the drilling."),
)
WIDTH = Number(
    "WIDTH",
    Message("Take samples and holes this far to each side"),
    least=0,
    hint=Message("If empty, half the spacing of parallel sections, or 25 m for separate lines."),
)
BLOCKS = Layer(
    "BLOCKS", Message("Blocks"), holds=Holds.BLOCKS, kind=LayerKind.VectorPolygon, optional=True
)
TRACES = Layer(
    "TRACES",
    Message("Traces of the holes"),
    kind=LayerKind.VectorLine,
    optional=True,
    hint=Message("From 'Import drillholes' or 'Desurvey drillholes'."),
)
_INTERVALS = Message("From-to segments, or a table of intervals, which is placed along the traces.")
LOGS = Layer("LOGS", Message("Logs"), holds=Holds.INTERVALS, optional=True, hint=_INTERVALS)
LOG_FIELD = Field(
    "LOG_FIELD",
    Message("Code to draw as a strip"),
    LOGS,
    content=Content.CODE,
    hint=Message("If empty, the likeliest lithology."),
)
ASSAYS = Layer("ASSAYS", Message("Assays"), holds=Holds.INTERVALS, optional=True, hint=_INTERVALS)
ASSAY_FIELD = Field(
    "ASSAY_FIELD",
    Message("Grade to draw as bars"),
    ASSAYS,
    content=Content.GRADE,
    hint=Message("If empty, the grade that was estimated in the blocks, or else the first."),
)
TOPOGRAPHY = replace(
    surface_parameter("TOPOGRAPHY", Message("Topography")),
    hint=Message("Blocks above it are air, and are not drawn."),
)
PIT = surface_parameter("PIT", Message("Pit"))
DRAWN = MapLayers(
    "DRAWN", Message("Drawn lines"), hint=Message("Outlines and contacts, as lines with Z.")
)


class SectionInputs:
    """Reads a run's layers as one scene, and cuts it. Each of `cuts` has one of `names`."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self.main = _main_source(run)
        """The layer whose CRS the sections are in."""
        with about(self.main.name):
            self.metres = crs_unit(self.main.crs)
        self._blocks = BlockLayer(run[BLOCKS]) if BLOCKS in run else None
        if self._blocks:
            self.metres = self._blocks.unit
        self.frame = run.frame(self.main.crs)
        self.legend: Legend | Categories | None = None
        """Of the field that colours the blocks, over the whole model."""
        self.shown: str | None = None
        self.topography_name = ""
        self.pit_name = ""
        lines, self.names = self._read_lines()
        is_series = not lines or SPACING in run
        scene = self._read_data([] if is_series else lines)
        window = section_scene.scene_window(scene) if is_series else None
        self.scene = self._with_shells(scene, _window_round(lines, window))
        self.cuts = self._cut_series(lines) if is_series else self._cut(lines)
        if all(cut.is_empty for cut in self.cuts):
            raise InputError("The lines meet nothing. Choose some layers, and check their CRS.")

    def _read_lines(self) -> tuple[list[CrossSection], list[str]]:
        run = self._run
        if LINES not in run:
            return [], []
        source = run[LINES]
        shapes = read_shapes(source)
        width = run[WIDTH] if WIDTH in run else _USUAL_WIDTH / (self.metres or 1)
        with about(source.name):
            if len(shapes.parts.size) > MOST_SECTIONS:
                raise InputError("It has over {limit} lines. Select some.", limit=MOST_SECTIONS)
            if len(shapes.parts.size) > 1 and SPACING in run:
                raise InputError("A spacing repeats one line. Select one, or clear the spacing.")
            xyz = self.frame.adopt(shapes.parts.xyz, source.crs, run.log.about(source.name))
            lines = [CrossSection(line, width) for line in shapes.moved_to(xyz).lines()]
        table = shapes.table
        heading = next(
            (name for name in table.columns if name.casefold() in ("name", "nombre")), ""
        )
        given = table.names(heading) if heading else labels([""] * len(table))
        rows = enumerate(shapes.parts.owner, 1)
        return lines, [given[row] or tr("Section {number}", number=number) for number, row in rows]

    def _read_data(self, near: Sequence[CrossSection]) -> Scene:
        """The scene without its surfaces, whose DEMs are read only where they are needed."""
        run = self._run
        blocks = self._read_blocks(self._blocks, near) if self._blocks else None
        holes = (
            section_scene.read_holes(run[TRACES], self.frame, run.log) if TRACES in run else None
        )
        assays = self._read_assays(holes)
        self.shown = self.shown or (assays.values.name if assays else None)
        samples = read_samples(run, self.frame, self.shown)
        self.shown = self.shown or (samples.values.name if samples and samples.values else None)
        drawn = [section_scene.read_drawn_lines(layer, self.frame, run.log) for layer in run[DRAWN]]
        return Scene(
            blocks,
            holes,
            self._read_logs(holes),
            assays,
            samples,
            drawn=DrawnLines.joined(drawn) if drawn else None,
            unit=unit_symbol(self.metres),
        )

    def _read_blocks(self, layer: BlockLayer, near: Sequence[CrossSection]) -> SceneBlocks:
        field = self.shown = shown_field(self._run, layer)
        if field:
            is_code = section_scene.holds_codes(layer, field)
            self.legend = Categories(field) if is_code else Legend(field)

        def tiles() -> Iterator[Tile]:
            also = [field] if field else []
            for tile in read_tiles(self._run, layer, also, most=LARGE_TILE, until=0.5):
                if self.legend:
                    self.legend.add(section_scene.block_values(layer, field, tile))
                yield tile

        return section_scene.gather_blocks(layer, field, tiles(), near)

    def _read_assays(self, holes: Holes | None) -> HoleIntervals | None:
        run = self._run
        if ASSAYS not in run:
            return None
        fields = run[ASSAYS].rows.fields()
        estimated = same_grade(self.shown, fields.names()) if self.shown else None
        field = run.get(ASSAY_FIELD) or estimated or next(iter(grade_fields(fields)), None)
        if field is None:
            raise ASSAY_FIELD.missing(run.label(ASSAY_FIELD))
        return section_scene.read_intervals(run[ASSAYS], field, holes, self.frame, run.log)

    def _read_logs(self, holes: Holes | None) -> HoleIntervals | None:
        run = self._run
        if LOGS not in run:
            return None
        field = run.get(LOG_FIELD) or next(iter(code_fields(run[LOGS].rows.fields())), None)
        if field is None:
            raise LOG_FIELD.missing(run.label(LOG_FIELD))
        return section_scene.read_intervals(run[LOGS], field, holes, self.frame, run.log, True)

    def _with_shells(self, scene: Scene, window: QgsRectangle | None) -> Scene:
        run = self._run
        solids = read_scenery(run, self.frame, window)
        topography = pit = None
        named = list(filter(_TOPOGRAPHY_NAME.fullmatch, solids))
        if TOPOGRAPHY in run:
            self.topography_name = run[TOPOGRAPHY].name
            topography = section_scene.read_ground(run[TOPOGRAPHY], self.frame, window, run.log)
        elif len(named) == 1:
            self.topography_name = named[0]
            topography = solids.pop(named[0])
            run.log.info("'{name}' is taken as the topography.", name=named[0])
        if PIT in run:
            self.pit_name = run[PIT].name
            pit = section_scene.read_ground(run[PIT], self.frame, window, run.log)
        return replace(scene, solids=solids, topography=topography, pit=pit)

    def _cut(self, sections: Sequence[CrossSection]) -> list[Cut]:
        cuts = []
        for section in sections:
            checkpoint()
            cuts.append(cut_scene(self.scene, section))
            self._run.progress(0.6 + 0.1 * len(cuts) / len(sections))
        return cuts

    def _cut_series(self, lines: Sequence[CrossSection]) -> list[Cut]:
        """Cuts parallel sections, and leaves out those that have only surfaces between the data."""
        run = self._run
        spacing = run.get(SPACING)
        if lines:
            series = along_line(self.scene, lines[0].xy, spacing, run.get(WIDTH))
        else:
            series = along_drilling(self.scene, spacing, run.get(WIDTH), run.get(AZIMUTH))
        if len(series) > MOST_SECTIONS:
            raise InputError(
                "A spacing of {spacing:g} makes {count:,} sections, and the limit is {limit}. Give "
                "a wider spacing.",
                spacing=series.spacing,
                count=len(series),
                limit=MOST_SECTIONS,
            )
        every = self._cut(series)
        cuts = [cut for cut in every if len(cut.data_elevations)] or every
        run.log.info(
            "{count:,} sections run at azimuth {azimuth:.4g}, {spacing:.6g} apart.",
            count=len(cuts),
            azimuth=series.azimuth,
            spacing=series.spacing,
        )
        if len(cuts) < len(every):
            run.log.info(
                "{count:,} more have no holes and no grades, and are left out.",
                count=len(every) - len(cuts),
            )
        self.names = [tr("Section {number}", number=row + 1) for row in range(len(cuts))]
        return cuts


def _main_source(run: Run) -> Source:
    single = (BLOCKS, LINES, TRACES, ASSAYS, LOGS, SAMPLES)
    sources = [run[layer] for layer in single if layer in run]
    sources += [*run[SURFACES], *run[DRAWN]]
    sources += [run[layer] for layer in (PIT, TOPOGRAPHY) if layer in run]
    if not sources:
        raise InputError("There is nothing to draw. Choose some layers.")
    return sources[0]


def _window_round(
    lines: Sequence[CrossSection], window: QgsRectangle | None
) -> QgsRectangle | None:
    """A window that holds some lines, and all of another window if there is one."""
    if not lines:
        return window
    xy = np.vstack([line.xy for line in lines])
    whole = QgsRectangle(*xy.min(axis=0) - 1, *xy.max(axis=0) + 1)
    if window:
        whole.combineExtentWith(window.buffered(max(whole.width(), whole.height())))
    return whole
