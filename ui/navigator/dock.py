"""The bench navigator's dock. Its choices are kept in the project."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import Qgis, QgsFieldProxyModel, QgsProject
from qgis.gui import QgsDockWidget, QgsDoubleSpinBox, QgsMapLayerComboBox
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QFormLayout, QLabel, QPushButton, QSlider, QWidget

from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import tr
from ...engine.meshes.level_sections import level_segments
from ...layers.coordinate_systems import Frame
from ...layers.read.sources import Source
from ...layers.styles import OneBench, shown_bench, shown_field
from ...reports.common.numbers import holding
from ..background import Background
from ..benches import BenchBar
from ..fieldbox import FieldBox
from ..overlay import Overlay
from ..watch import Watch
from .work import Scene, read_scene

SCOPE = "OreKrige"


class BenchNavigator(QgsDockWidget):
    def __init__(self, iface: Any, bar: BenchBar) -> None:
        super().__init__(tr("Bench navigator"), iface.mainWindow())
        self.setObjectName("OreKrigeBenchNavigator")
        self._iface, self._bar, self._busy = iface, bar, False
        self.scene: Scene | None = None
        self._restyle = False
        self.background, self.overlay = Background(self), Overlay(iface.mapCanvas())
        self._watch, self._soon = Watch(self._stale), QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.setInterval(150)
        self.layer, self.samples, self.solid = (QgsMapLayerComboBox() for _ in range(3))
        self.field, self.slider = FieldBox(), QSlider(Qt.Orientation.Horizontal)
        self.cutoff, self.density = (
            _optional(tr("None"), 1e9, 0.1),
            _optional(tr("From the layer"), 25, 0.05),
        )
        self.title, self.totals, self.in_3d = QLabel(), QLabel(), QPushButton(tr("Show in 3D"))
        self._lay_out()
        self._connect()
        self.restore()

    @property
    def working(self) -> bool:
        return self.background.working or bool(self._soon.isActive())

    def shut(self) -> None:
        self._busy = True
        for signal, slot in self._outside:
            signal.disconnect(slot)
        self._soon.stop()
        self._watch.follow()
        self.background.close()
        self.overlay.clear()

    def restore(self) -> None:
        project, self._busy = QgsProject.instance(), True
        for name, box in (("samples", self.samples), ("solid", self.solid)):
            box.setLayer(project.mapLayer(project.readEntry(SCOPE, name)[0]))
        for name, spin in (("cutoff", self.cutoff), ("density", self.density)):
            spin.setValue(project.readDoubleEntry(SCOPE, name, 0)[0])
        self._busy = False
        self._bar.follow(project.mapLayer(project.readEntry(SCOPE, "blocks")[0]))
        self._follow_bar()
        self._stale()

    def _lay_out(self) -> None:
        self.layer.setFilters(Qgis.LayerFilter.PolygonLayer)
        self.samples.setFilters(Qgis.LayerFilter.PointLayer)
        sheets: Any = Qgis.LayerFilter.PolygonLayer | Qgis.LayerFilter.MeshLayer
        self.solid.setFilters(sheets)
        self.field.setFilters(QgsFieldProxyModel.Filter.Numeric)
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
        form = QFormLayout(body := QWidget())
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
        form.addRow(self.in_3d)
        self.setWidget(body)

    def _connect(self) -> None:
        self._soon.timeout.connect(self._read)
        self.background.failed.connect(self.totals.setText)
        self.layer.activated.connect(lambda _: self._layer_chosen(self.layer.currentLayer()))
        self.field.fieldChanged.connect(self._look_chosen)
        self.cutoff.valueChanged.connect(self._look_chosen)
        for signal in (
            self.samples.layerChanged,
            self.solid.layerChanged,
            self.density.valueChanged,
        ):
            signal.connect(self._chosen)
        self.slider.valueChanged.connect(self._slid)
        self.in_3d.clicked.connect(self._show_in_3d)
        self.visibilityChanged.connect(self._show)
        project, canvas = QgsProject.instance(), self._iface.mapCanvas()
        self._outside = [
            (self._bar.changed, self._follow_bar),
            (canvas.zRangeChanged, self._follow_elevation),
            (canvas.destinationCrsChanged, self._show),
            (project.readProject, self._opened),
            (project.aboutToBeCleared, self._closing),
            (project.cleared, self._opened),
        ]
        for signal, slot in self._outside:
            signal.connect(slot)

    def _closing(self) -> None:
        self._busy = True
        self._stale()

    def _opened(self, *_: object) -> None:
        self.restore()

    def _follow_bar(self) -> None:
        layer, toes, was, self._busy = self._bar.layer(), self._bar.toes(), self._busy, True
        if layer is not self.layer.currentLayer() or layer is not self.field.layer():
            self.layer.setLayer(layer)
            self.field.setLayer(layer)
            self.field.setField(shown_field(layer) if layer else "")
            self._restyle = False
            self._stale()
        self.slider.setRange(0, max(len(toes) - 1, 0))
        self.slider.setEnabled(len(toes) > 1)
        if layer and (bench := shown_bench(layer)) in toes:
            self.slider.setValue(toes.index(bench))
        self._busy = was
        self._show()

    def _follow_elevation(self) -> None:
        span, toes = self._iface.mapCanvas().zRange(), self._bar.toes()
        ends = [end for end in (span.lower(), span.upper()) if abs(end) < 1e12]
        if toes and ends:
            self._bar.show(toes[max(int(np.searchsorted(toes, np.mean(ends), "right")) - 1, 0)])

    def _slid(self, position: int) -> None:
        if not self._busy and (toes := self._bar.toes()):
            self._bar.show(toes[position])

    def _layer_chosen(self, layer: Any) -> None:
        if layer is not None:
            if shown_bench(layer) is None and (index := layer.fields().lookupField("bench")) >= 0:
                OneBench(None, layer.maximumValue(index))(layer)
            self._bar.follow(layer)
            self._store()
        self._follow_bar()

    def _look_chosen(self, *_: object) -> None:
        if self._busy:
            return
        self._restyle = True
        if self.scene and self.scene.legend.field == self.field.currentField():
            self._store()
            self._take(self.scene)
        else:
            self._chosen()

    def _chosen(self, *_: object) -> None:
        if not self._busy:
            self._store()
            self._stale()

    def _store(self) -> None:
        project = QgsProject.instance()
        for name, box in (("blocks", self.layer), ("samples", self.samples), ("solid", self.solid)):
            project.writeEntry(SCOPE, name, box.currentLayer().id() if box.currentLayer() else "")
        for name, spin in (("cutoff", self.cutoff), ("density", self.density)):
            project.writeEntryDouble(SCOPE, name, spin.value())

    def _stale(self) -> None:
        self.background.cancel()
        self.scene = None
        self._soon.start()
        self._show()

    def _read(self) -> None:
        layer, field, density = self._bar.layer(), self.field.currentField(), self.density.value()
        others = self.samples.currentLayer(), self.solid.currentLayer()
        self._watch.follow([layer, *others])
        if layer is None or not field:
            self._show()
            return
        try:
            blocks = Source.snapshot(layer)
            samples, solid = (None if own is None else Source.snapshot(own) for own in others)
        except OreKrigeError as error:
            self.totals.setText(str(error))
            return
        frame = Frame(blocks.crs, QgsProject.instance().transformContext())
        self.background.start(
            lambda: read_scene(blocks, field, density, samples, solid, frame), self._take
        )

    def _take(self, scene: Scene) -> None:
        self.scene, layer = scene, self._bar.layer()
        if layer is not None and self._restyle:
            OneBench(scene.legend, shown_bench(layer), cutoff=self.cutoff.value() or None)(layer)
            self._bar.unfold(layer.id())
        self._restyle = False
        self._show()

    def _show(self, *_: object) -> None:
        self.overlay.clear()
        layer, scene = self._bar.layer(), self.scene
        toe = None if layer is None else shown_bench(layer)
        self.title.setText(tr("No block layer") if toe is None else tr("Bench {toe:.10g}", toe=toe))
        self.in_3d.setEnabled(scene is not None)
        if layer is None or scene is None or toe not in scene.benches:
            self.totals.setText(tr("Reading…") if toe is not None and self.working else "")
            return
        height, amounts, grades = scene.benches[toe]
        name, cutoff = scene.legend.field, self.cutoff.value() or None
        held = holding(name, amounts, grades, cutoff, weighed=scene.weighed)
        self.totals.setText("\n\n".join([held, *scene.warnings]))
        if not self.isVisible():
            return
        self.overlay.lines(
            level_segments(scene.corners, toe + height / 2), layer.crs(), "#e6194b", 2
        )
        own = scene.samples[(scene.samples[:, 2] >= toe) & (scene.samples[:, 2] < toe + height)]
        shades = np.array(scene.legend.colours(cutoff).of(own[:, 3]))
        for shade in dict.fromkeys(shades[np.argsort(np.nan_to_num(own[:, 3], nan=-np.inf))]):
            self.overlay.points(own[shades == shade, :2], layer.crs(), shade, 9)

    def _show_in_3d(self) -> None:
        if self.scene and (layer := self._bar.layer()) is not None:
            try:
                from ..view3d import dress, open_view
            except ImportError:
                self.totals.setText(tr("This build of QGIS has no 3D view."))
                return
            others, toes = (
                (self.samples.currentLayer(), self.solid.currentLayer()),
                self.scene.benches,
            )
            shown = dress(layer, self.scene, self.cutoff.value() or None, *others)
            open_view(self._iface, shown, (min(toes) + max(toes)) / 2)


def _optional(blank: str, most: float, step: float) -> QgsDoubleSpinBox:
    """0 stands for no value."""
    spin = QgsDoubleSpinBox()
    spin.setRange(0, most)
    spin.setDecimals(4 if most > 100 else 2)
    spin.setSingleStep(step)
    spin.setClearValue(0, blank)
    spin.setKeyboardTracking(False)
    return spin
