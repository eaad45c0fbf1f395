"""An open 3D view, which follows the project's layers, scales and cutoffs."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsRectangle, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QSize, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QColor, QImage
from qgis.PyQt.QtWidgets import QFileDialog

from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import tr
from ...layers.coordinate_systems import Frame
from ...layers.read.sources import Source
from ...layers.scene_layers import Part, usual_layers
from ...layers.styles.worn_scales import shown_field, worn_by
from ...reports.common.colour_scale import GradeScale
from ..background import Background
from ..colours.project_scales import project_scales
from ..connections import when_destroyed
from ..scene_parts import ShownLayer
from ..watch import LayerWatch
from . import picture, stage
from .camera import facing, opening_pose
from .contents import Contents, hole_colourings, read_contents, usual_readings
from .exhibit import Exhibit, Group, exhibit
from .key import Key
from .panel import Panel
from .shading import shaded

_PAUSE_MS = 200  # so that several changes in a row cause one drawing
_ONCE = Qt.ConnectionType.UniqueConnection
_GROUP_OF = {Part.BLOCKS: Group.BLOCKS, Part.SOLIDS: Group.SOLIDS}  # other scales are the holes'
_Shapes = dict[Group, list[stage.Shaped]]


class DepositView(QObject):  # type: ignore[misc]
    """Fills one of QGIS's 3D views. It lives as long as its panel, which is in that view."""

    orphaned = pyqtSignal()
    """Its project was closed. QGIS crashes if it reads one that has a view which is open."""

    def __init__(self, canvas: Any, panel: Panel, blocks: QgsVectorLayer | None) -> None:
        super().__init__(panel)
        self.canvas = canvas
        self.panel = panel
        self.exhibit: Exhibit | None = None
        self._blocks_id = blocks.id() if blocks else ""
        self._colouring: ShownLayer | None = None  # as the user chose it
        self._known: dict[ShownLayer, Any] = {}
        self._watches: list[LayerWatch] = []
        self._asked: object = None  # all that the picture was drawn from
        self._shapes: _Shapes = {}
        self._layers: dict[Group, list[QgsVectorLayer]] = {}
        self._frame: Frame | None = None
        self._is_framed = False
        self.background = Background(self)
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.setInterval(_PAUSE_MS)
        stage.set_up(canvas.mapSettings())
        self._connect()
        self._keep_own_layers()
        self._update_soon()

    @property
    def working(self) -> bool:
        return self.background.working or bool(self._timer.isActive())

    def face_the_deposit(self) -> None:
        """Moves the camera to where it is when the view opens."""
        if self.exhibit and self.exhibit.groups:
            pose = opening_pose(self.exhibit.deposit, self.exhibit.framed, self._aspect())
            stage.take_pose(self.canvas, pose)

    def figure(self) -> QImage:
        """What the view shows, with its legend, at a size for print."""
        if self.exhibit is None or self._frame is None:
            return QImage()
        shown = self.panel.shown()
        shapes = [shape for group in shown for shape in self._shapes.get(group, [])]
        layers = stage.layers_of(shapes, self._frame.crs, picture.MAGNIFIED)
        height = picture.HEIGHT * picture.MAGNIFIED
        image = stage.rendered(self.canvas, layers, QSize(round(height * self._aspect()), height))
        pose = stage.pose_of(self.canvas)
        angle = self.canvas.mapSettings().fieldOfView()
        return picture.figure(image, self.exhibit.key(shown), pose, angle, self.exhibit.unit)

    def _connect(self) -> None:
        panel = self.panel
        self._timer.timeout.connect(self._update)
        self.background.failed.connect(self._clear)
        for tick in panel.ticks.values():
            tick.toggled.connect(self._show)
        panel.low_grades.toggled.connect(self._update_soon)
        panel.colouring.activated.connect(self._colouring_chosen)
        panel.cutoff.valueChanged.connect(self._cutoff_chosen)
        panel.reset.clicked.connect(self.face_the_deposit)
        panel.save.clicked.connect(self._save)
        project = QgsProject.instance()
        for signal in (project.layersAdded, project.layersRemoved, project_scales().changed):
            signal.connect(self._update_soon)
        project.cleared.connect(self.orphaned)  # any earlier, and QGIS crashes as it closes a view
        settings = self.canvas.mapSettings()
        settings.layersChanged.connect(self._keep_own_layers)
        settings.backgroundColorChanged.connect(self._keep_own_layers)
        when_destroyed(self, partial(_let_go, self.background, self._watches))

    def _blocks(self) -> Any:
        return QgsProject.instance().mapLayer(self._blocks_id)

    def _aspect(self) -> float:
        return min(max(self.canvas.width() / max(self.canvas.height(), 1), 0.5), 3.0)

    def _colouring_chosen(self) -> None:
        self._colouring = self.panel.chosen_colouring()
        self._update_soon()

    def _cutoff_chosen(self, cutoff: float) -> None:
        if self.exhibit and (scale := _main_grade(self.exhibit)):
            project_scales().set_cutoff(scale.name, cutoff or None)

    def _changed(self, reading: ShownLayer) -> None:
        self._known.pop(reading, None)
        self._asked = None
        self._update_soon()

    def _update_soon(self) -> None:
        if self.background.working:
            self.background.cancel()
            self._asked = None
        self.panel.save.setEnabled(False)
        self._timer.start()

    def _update(self) -> None:
        """Reads what the project now has, as far as that is not known yet."""
        blocks = self._blocks() or next(iter(usual_layers(Part.BLOCKS)), None)
        self._blocks_id = blocks.id() if blocks else ""
        choices = hole_colourings(shown_field(blocks) if blocks else "")
        self.panel.offer_colourings(choices, self._colouring)
        readings = usual_readings(blocks, self.panel.chosen_colouring())
        self._watch(readings)
        if not readings:
            self._clear(tr("The project has no blocks, holes, solids or surfaces to show."))
            return
        try:
            sources = {reading: Source.snapshot(reading.layer) for reading in readings}
            frame = self._frame_of(sources[readings[0]])
        except OreKrigeError as error:
            self._clear(str(error))
            return
        self.panel.say(tr("Drawing…"))
        work = partial(read_contents, sources, dict(self._known), frame)
        self.background.start(work, self._draw)

    def _watch(self, readings: list[ShownLayer]) -> None:
        """Follows just these layers, and forgets what was read of any others."""
        self._known = {key: part for key, part in self._known.items() if key in readings}
        while self._watches:
            self._watches.pop().follow()
        for reading in readings:
            self._watches.append(LayerWatch(partial(self._changed, reading)))
            self._watches[-1].follow([reading.layer])
            if reading.part is Part.BLOCKS:
                with suppress(TypeError):  # it is connected already
                    reading.layer.rendererChanged.connect(self._update_soon, _ONCE)

    def _frame_of(self, first: Source) -> Frame:
        """The frame to draw in. A new one needs a new reading, and a new place for the camera."""
        if self._frame is None or self._frame.crs != first.crs:
            self._frame = Frame(first.crs, QgsProject.instance().transformContext())
            self._known.clear()
            self._is_framed = False
        return self._frame

    def _draw(self, contents: Contents) -> None:
        """Draws what was read, unless neither it nor its colours have changed."""
        self._known = dict(contents.parts)
        scales = {
            _GROUP_OF.get(part, Group.HOLES): project_scales().of(legend)
            for part, legend in contents.legends.items()
        }
        blocks = self._blocks()
        if blocks and Group.BLOCKS in scales and (worn := worn_by(blocks)):  # it may be its own
            scales[Group.BLOCKS] = worn.scale
        low_grades = self.panel.low_grades.isChecked()
        asked = list(contents.parts), scales, low_grades

        def work() -> tuple[Exhibit, _Shapes]:
            drawn = exhibit(contents.scene, scales, low_grades=low_grades)
            azimuth = facing(drawn.deposit)
            return drawn, {
                group: [stage.shaped(body) for body in shaded(part.bodies, azimuth)]
                for group, part in drawn.groups.items()
            }

        def then(result: tuple[Exhibit, _Shapes] | None = None) -> None:
            if result:
                self._put_on_stage(*result)
            self._asked = asked
            self.panel.say("\n".join(contents.problems))
            self.panel.save.setEnabled(bool(self._shapes))

        if asked == self._asked:
            then()
        else:
            self.background.start(work, then)

    def _put_on_stage(self, drawn: Exhibit, shapes: _Shapes) -> None:
        if self._frame is None:
            return
        crs = self._frame.crs
        self._drop_layers()
        self.exhibit = drawn
        self._shapes = shapes
        ratio = self.canvas.devicePixelRatio()
        self._layers = {group: stage.layers_of(part, crs, ratio) for group, part in shapes.items()}
        extent = QgsRectangle()
        for layers in self._layers.values():
            for layer in layers:
                extent.combineExtentWith(layer.extent().buffered(10))
        if not extent.isNull():
            stage.cover(self.canvas, crs, extent)
        if not self._is_framed:
            self._is_framed = bool(drawn.groups)
            self.panel.ticks[Group.SOLIDS].setChecked(not drawn.do_solids_veil_blocks)
            self.face_the_deposit()
        grade = _main_grade(drawn)
        self.panel.show_cutoff(grade.cutoff if grade else None, has_grade=grade is not None)
        self.panel.offer_groups(drawn.groups)
        self._show()

    def _show(self) -> None:
        self._keep_own_layers()
        self.panel.legend.show_key(self.exhibit.key(self.panel.shown()) if self.exhibit else Key())

    def _keep_own_layers(self) -> None:
        """Sets the view's layers and its paper. QGIS gives it the map's whenever those change."""
        if sip.isdeleted(self.canvas):
            return
        settings = self.canvas.mapSettings()
        layers = [layer for group in self.panel.shown() for layer in self._layers.get(group, [])]
        if settings.layers() != layers:
            settings.setLayers(layers)
        settings.setBackgroundColor(QColor("white"))

    def _drop_layers(self) -> None:
        """Takes the layers out of the view before they are deleted."""
        dropped = self._layers
        self._layers = {}
        self._keep_own_layers()
        dropped.clear()

    def _clear(self, reason: str) -> None:
        self.exhibit = None
        self._asked = None
        self._shapes = {}
        self._drop_layers()
        self._show()
        self.panel.offer_groups([])
        self.panel.say(reason)

    def _save(self) -> None:
        start = Path(QgsProject.instance().homePath() or Path.home()) / "3d.png"
        dialog = QFileDialog(self.panel, tr("Save the picture"), str(start), "PNG (*.png)")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("png")
        if dialog.exec():
            path = dialog.selectedFiles()[0]
            if self.figure().save(path, "PNG"):
                self.panel.say(tr("Saved as {file}.", file=Path(path).name))
            else:
                self.panel.say(tr("{file} could not be written.", file=path))


def _main_grade(drawn: Exhibit) -> GradeScale | None:
    """The scale whose cutoff the panel sets: the blocks', or else the holes'."""
    return next((scale for scale in drawn.scales.values() if isinstance(scale, GradeScale)), None)


def _let_go(background: Background, watches: list[LayerWatch]) -> None:
    background.close()
    for watch in watches:
        watch.follow()
