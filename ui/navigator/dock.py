"""The bench navigator's dock. Its choices are kept in the project."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import Qgis, QgsFieldProxyModel, QgsProject, QgsVectorLayer
from qgis.gui import QgsDockWidget, QgsMapLayerComboBox
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QFormLayout, QHBoxLayout, QLabel, QPushButton, QSlider, QWidget

from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import tr
from ...engine.meshes.level_sections import level_segments
from ...layers.coordinate_systems import Frame
from ...layers.elevation import show_in_profile
from ...layers.read.sources import Source
from ...layers.styles import Coloured, OneBench, Style, shown_bench, shown_field, worn_by
from ...layers.styles.benches import follows_bench, shown_slice
from ...layers.styles.worn_scales import has_left_its_scale
from ...reports.common.colour_scale import GradeScale, Scale
from ...reports.common.palettes import MARKS
from ..background import Background
from ..benches import BenchBar
from ..colours.editor import edit_colours
from ..colours.project_scales import project_scales
from ..connections import Connections
from ..controls import cutoff_box, number_box, set_quietly
from ..fieldbox import FieldBox
from ..manual.window import help_button
from ..overlay import Overlay
from ..view3d.window import show_in_3d
from ..watch import LayerWatch
from .scene import Scene, read_scene
from .totals import bench_totals

SCOPE = "OreKrige"
_PAUSE_MS = 150  # so that several changes in a row cause one reading
_UNBOUNDED = 1e12  # an end of the canvas's elevation range beyond this is not set


class BenchNavigator(QgsDockWidget):
    """A dock that steps through the benches, with each one's tonnes, samples and outline."""

    def __init__(self, iface: Any, bar: BenchBar) -> None:
        super().__init__(tr("Bench navigator"), iface.mainWindow())
        self.setObjectName("OreKrigeBenchNavigator")
        self._iface = iface
        self._bar = bar
        self._updating = False  # while true, a change in a control is not the user's
        self._restyle = False  # whether the next scene is to colour the layer afresh
        self.scene: Scene | None = None
        self._scale: Scale | None = None  # of the scene's field
        self.background = Background(self)
        self.overlay = Overlay(iface.mapCanvas())
        self._watch = LayerWatch(self._read_soon)
        self._read_timer = QTimer(self)
        self._read_timer.setSingleShot(True)
        self._read_timer.setInterval(_PAUSE_MS)
        self.layer, self.samples, self.solid = (QgsMapLayerComboBox() for _ in range(3))
        self.field = FieldBox()
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.cutoff = cutoff_box(tr("None"))
        self.density = number_box(0, 25, 0.05, tr("From the layer"))
        self.title, self.totals = QLabel(), QLabel()
        self.colours = QPushButton(tr("Colours…"))
        self.in_3d = QPushButton(tr("Show in 3D"))
        self._lay_out()
        self._connect()
        self.restore()

    @property
    def working(self) -> bool:
        return self.background.working or bool(self._read_timer.isActive())

    def shut(self) -> None:
        """Stops its work and lets go of QGIS's signals, before the plugin is unloaded."""
        self._updating = True
        self._connections.close()
        self._read_timer.stop()
        self._watch.follow()
        self.background.close()
        self.overlay.clear()

    def restore(self) -> None:
        """Sets the controls to the choices that are stored in the project."""
        project = QgsProject.instance()
        self._updating = True
        for name, box in (("samples", self.samples), ("solid", self.solid)):
            box.setLayer(project.mapLayer(project.readEntry(SCOPE, name)[0]))
        self.density.setValue(project.readDoubleEntry(SCOPE, "density", 0)[0])
        self._updating = False
        self._bar.follow(project.mapLayer(project.readEntry(SCOPE, "blocks")[0]))
        self._follow_bar()
        self._read_soon()
        if cutoff := project.readDoubleEntry(SCOPE, "cutoff", 0)[0]:  # as the last release kept it
            project.removeEntry(SCOPE, "cutoff")
            self.cutoff.setValue(cutoff)

    def _lay_out(self) -> None:
        self.layer.setFilters(Qgis.LayerFilter.PolygonLayer)
        self.samples.setFilters(Qgis.LayerFilter.PointLayer)
        sheets: Any = Qgis.LayerFilter.PolygonLayer | Qgis.LayerFilter.MeshLayer
        self.solid.setFilters(sheets)
        kinds: Any = QgsFieldProxyModel.Filter.Numeric | QgsFieldProxyModel.Filter.String
        self.field.setFilters(kinds)
        self.field.setAllowEmptyFieldName(True)
        for box in (self.layer, self.samples, self.solid):
            box.setAllowEmptyLayer(True)
            box.setLayer(None)
            box.setMinimumContentsLength(12)
        self.title.setStyleSheet("font-size: 15pt; font-weight: bold")
        self.totals.setTextFormat(Qt.TextFormat.PlainText)
        self.totals.setWordWrap(True)
        self.totals.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.totals.setMinimumHeight(3 * self.fontMetrics().height())
        self.slider.setPageStep(1)
        self.slider.setTickPosition(QSlider.TickPosition.TicksBelow)
        self.slider.setToolTip(
            tr("The arrow keys step through the benches. So do Alt+Up and Alt+Down, from anywhere.")
        )
        body = QWidget()
        form = QFormLayout(body)
        for widget in (self.title, self.slider, self.totals):
            form.addRow(widget)
        for title, widget in (
            (tr("Blocks"), self.layer),
            (tr("Field"), self.field),
            (tr("Cutoff"), self.cutoff),
            (tr("Density (t/m³)"), self.density),
            (tr("Samples"), self.samples),
            (tr("Surface or solid"), self.solid),
        ):
            form.addRow(title, widget)
        buttons = QHBoxLayout()
        for button in (self.colours, self.in_3d):
            buttons.addWidget(button, 1)
        buttons.addWidget(help_button("views.md#bench-navigator"))
        form.addRow(buttons)
        self.setWidget(body)

    def _connect(self) -> None:
        self._read_timer.timeout.connect(self._read)
        self.background.failed.connect(self.totals.setText)
        self.layer.activated.connect(lambda _: self._layer_chosen(self.layer.currentLayer()))
        self.field.fieldChanged.connect(self._field_chosen)
        self.cutoff.valueChanged.connect(self._cutoff_chosen)
        self.samples.layerChanged.connect(self._input_chosen)
        self.solid.layerChanged.connect(self._input_chosen)
        self.density.valueChanged.connect(self._input_chosen)
        self.slider.valueChanged.connect(self._slid)
        self.colours.clicked.connect(lambda: edit_colours(self, self.field.currentField()))
        self.in_3d.clicked.connect(self._show_in_3d)
        self.visibilityChanged.connect(self._show)
        project = QgsProject.instance()
        canvas = self._iface.mapCanvas()
        self._connections = Connections(
            (self._bar.changed, self._follow_bar),
            (project_scales().changed, self._follow_scale),
            (project.layerTreeRoot().visibilityChanged, self._show),
            (canvas.zRangeChanged, self._follow_elevation),
            (canvas.destinationCrsChanged, self._show),
            (project.readProject, self._opened),
            (project.aboutToBeCleared, self._closing),
            (project.cleared, self._opened),
        )

    def _closing(self) -> None:
        self._updating = True
        self._read_soon()

    def _opened(self, *_: object) -> None:
        self.restore()

    def _follow_bar(self) -> None:
        """Takes the layer and the bench that the toolbar shows."""
        layer = self._bar.layer()
        toes = self._bar.toes()
        was_busy = self._updating
        self._updating = True
        if layer is not self.layer.currentLayer() or layer is not self.field.layer():
            self.layer.setLayer(layer)
            self.field.setLayer(layer)
            self.field.setField(shown_field(layer) if layer else "")
            self._restyle = False
            self._read_soon()
            self._follow_scale()
        self.slider.setRange(0, max(len(toes) - 1, 0))
        self.slider.setEnabled(len(toes) > 1)
        bench = shown_bench(layer) if layer else None
        if bench is not None and bench in toes:
            self.slider.setValue(toes.index(bench))
        self._updating = was_busy
        self._show()

    def _follow_elevation(self) -> None:
        """Shows the bench at the middle of the canvas's elevation range."""
        span = self._iface.mapCanvas().zRange()
        toes = self._bar.toes()
        ends = [end for end in (span.lower(), span.upper()) if abs(end) < _UNBOUNDED]
        if toes and ends:
            toes_below = int(np.searchsorted(toes, np.mean(ends), "right"))
            self._bar.show(toes[max(toes_below - 1, 0)])

    def _slid(self, position: int) -> None:
        if not self._updating and (toes := self._bar.toes()):
            self._bar.show(toes[position])

    def _layer_chosen(self, layer: Any) -> None:
        if layer is not None:
            index = layer.fields().lookupField("bench")
            if shown_bench(layer) is None and index >= 0:
                OneBench(None, layer.maximumValue(index))(layer)
            self._bar.follow(layer)
            self._store()
        self._follow_bar()

    def _field_chosen(self, *_: object) -> None:
        if not self._updating:
            self._restyle = True
            self._input_chosen()
            self._follow_scale()

    def _cutoff_chosen(self, cutoff: float) -> None:
        """Greys the grade under a cutoff, on every layer and in every view."""
        layer = self._bar.layer()
        if self._updating or layer is None:
            return
        self._store()
        project_scales().set_cutoff(self.field.currentField(), cutoff or None)
        if worn_by(layer) is None and not has_left_its_scale(layer):  # it has no scale to grey yet
            self._restyle = True
            if self.scene:
                self._use_scene(self.scene)

    def _follow_scale(self) -> None:
        """Takes the colours and the cutoff that the project has for the field."""
        scales = project_scales()
        set_quietly(self.cutoff, scales.cutoff(self.field.currentField()) or 0)
        self._scale = scales.of(self.scene.legend) if self.scene else None
        is_code = self._scale is not None and not isinstance(self._scale, GradeScale)
        self.cutoff.setEnabled(bool(self.field.currentField()) and not is_code)
        self._show()

    def _input_chosen(self, *_: object) -> None:
        if not self._updating:
            self._store()
            self._read_soon()

    def _store(self) -> None:
        project = QgsProject.instance()
        for name, box in (("blocks", self.layer), ("samples", self.samples), ("solid", self.solid)):
            project.writeEntry(SCOPE, name, box.currentLayer().id() if box.currentLayer() else "")
        project.writeEntryDouble(SCOPE, "density", self.density.value())

    def _read_soon(self) -> None:
        """Drops the scene, and reads it again after a pause."""
        self.background.cancel()
        self.scene = None
        self._read_timer.start()
        self._show()

    def _read(self) -> None:
        layer = self._bar.layer()
        field = self.field.currentField()
        density = self.density.value()
        others = self.samples.currentLayer(), self.solid.currentLayer()
        self._watch.follow([layer, *others])
        if layer is None or not field:
            self._show()
            return
        try:
            blocks = Source.snapshot(layer)
            samples, solid = (None if other is None else Source.snapshot(other) for other in others)
        except OreKrigeError as error:
            self.totals.setText(str(error))
            return
        frame = Frame(blocks.crs, QgsProject.instance().transformContext())
        self.background.start(
            lambda: read_scene(blocks, field, density, samples, solid, frame), self._use_scene
        )

    def _use_scene(self, scene: Scene) -> None:
        self.scene = scene
        layer = self._bar.layer()
        samples: Any = self.samples.currentLayer()
        worn = worn_by(samples)
        if worn and scene.sample_legend and worn.field != scene.sample_field:
            self._colour(samples, Coloured(scene.sample_legend))
        if layer is not None and self._restyle:
            self._colour(layer, OneBench(scene.legend, shown_bench(layer)))
        elif layer is not None:
            project_scales().list_codes_again(layer)
        self._restyle = False
        self._follow_scale()

    def _colour(self, layer: QgsVectorLayer, style: Style) -> None:
        style(layer)
        project_scales().dress(layer)
        show_in_profile(layer)
        layer.triggerRepaint()
        self._bar.unfold(layer.id())

    def _show(self, *_: object) -> None:
        """Shows the current bench's totals in the dock, and its outline and samples on the map."""
        self.overlay.clear()
        layer = self._bar.layer()
        scene = self.scene
        toe = None if layer is None else shown_bench(layer)
        self.title.setText(tr("No block layer") if toe is None else tr("Bench {toe:.10g}", toe=toe))
        self.in_3d.setEnabled(scene is not None)
        if layer is None or scene is None or self._scale is None or toe not in scene.benches:
            self.totals.setText(tr("Reading…") if toe is not None and self.working else "")
            return
        bench = scene.benches[toe]
        held = bench_totals(bench, self._scale, weighed=scene.weighed)
        self.totals.setText("\n\n".join([held, *scene.warnings]))
        if not self.isVisible():
            return
        outline = level_segments(scene.corners, toe + bench.height / 2)
        self.overlay.lines(outline, layer.crs(), MARKS[0], 2)
        if not self._map_has_samples(scene):
            self._draw_samples(scene, toe, layer)

    def _map_has_samples(self, scene: Scene) -> bool:
        """Whether the samples' own layer already shows those of the bench, in the right colours."""
        samples: Any = self.samples.currentLayer()
        if samples not in QgsProject.instance().layerTreeRoot().checkedLayers():
            return False
        is_sliced = follows_bench(samples) and shown_slice(samples) is not None
        return is_sliced and scene.sample_field in (None, shown_field(samples))

    def _draw_samples(self, scene: Scene, toe: float, blocks: QgsVectorLayer) -> None:
        """Draws the bench's samples over the map, with the highest on top."""
        z = scene.samples[:, 2]
        rows = np.flatnonzero((z >= toe) & (z < toe + scene.benches[toe].height))
        scale = project_scales().of(scene.sample_legend or scene.legend)
        index = scale.index(scene.sample_values[rows])
        classes = len(scale.colours) if isinstance(scale, GradeScale) else len(scale.codes)
        for place in sorted(set(index.tolist()), key=lambda place: (place < classes, place)):
            xy = scene.samples[rows[index == place], :2]
            self.overlay.points(xy, blocks.crs(), scale.palette[place], 9, "#303030")

    def _show_in_3d(self) -> None:
        show_in_3d(self._iface, self._bar.layer())
