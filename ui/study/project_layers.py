"""Keeps the project's layers in step with a study's results, and marks those that are stale."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMeshLayer,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...engine.core.messages import tr
from ...layers.elevation import show_in_profile
from ...layers.studies.shown_results import (
    BLOCKS,
    GROUND,
    Shown,
    first_estimate,
    shown_by_key,
    usual_layers,
)
from ...layers.studies.step_values import as_given
from ...layers.styles import has_bench, show_bench, shown_bench
from ...layers.styles.meshes import style_topography
from ...layers.styles.worn_scales import copy_style, worn_by
from ...study.recipe import FromStep
from ...study.status import State, StudyStatus, short_hash
from ...study.study import DataFile
from ..benches import BenchBar
from ..colours.project_scales import project_scales
from .layer_groups import KEY, drop_empty_groups, place_in_tree

# The custom properties of a study's layers.
_MADE = "orekrige/study_made"  # a hash of the run, or the file, that the layer shows
_STYLE = "orekrige/study_style"  # a hash of the style that it was given, until the user changes it
_MARK = "orekrige/study_mark"  # what was added to its name


class ProjectLayers:
    """The layers of the project that show the open study."""

    def __init__(self, iface: Any, bar: BenchBar) -> None:
        self._iface = iface
        self._bar = bar

    def all(self) -> list[Any]:
        """The layers, with any duplicates that the user has made of them."""
        layers = QgsProject.instance().mapLayers().values()
        return [layer for layer in layers if layer.customProperty(KEY)]

    def by_key(self) -> dict[str, Any]:
        """One layer for each key."""
        return {layer.customProperty(KEY): layer for layer in reversed(self.all())}

    def follow(self, status: StudyStatus, *, add_missing: bool) -> None:
        """Reloads each layer whose result is new, and marks each whose result is not current."""
        usual = {shown.key: shown for shown in usual_layers(status.study)}
        layers = self.by_key()
        for layer in self.all():
            key = layer.customProperty(KEY)
            self._update(layer, usual.get(key) or shown_by_key(key, layer.name()), status)
        if add_missing:
            for shown in usual.values():
                if shown.key not in layers:
                    self.add(shown, status)
            if not layers or (BLOCKS not in layers and BLOCKS in self.by_key()):
                self._zoom()
        drop_empty_groups()

    def add(self, shown: Shown, status: StudyStatus) -> None:
        """Adds a layer if it is up to date, and is not yet in the project."""
        uri = _uri(shown, status)
        layer = _opened(uri, str(shown.title)) if uri and shown.key not in self.by_key() else None
        if layer is None:
            return
        if not layer.crs().isValid():
            layer.setCrs(QgsCoordinateReferenceSystem(str(status.study.inputs.get("CRS") or "")))
        layer.setCustomProperty(KEY, shown.key)
        layer.setCustomProperty(_MADE, _made(shown, status))
        if isinstance(shown.source, FromStep):
            _restyle(layer, shown, status)
        elif shown.group == GROUND or isinstance(layer, QgsMeshLayer):
            style_topography(layer)
            show_in_profile(layer)
        QgsProject.instance().addMapLayer(layer, False)
        parent, position = place_in_tree(shown.group, status.study.title)
        node = parent.insertLayer(position, layer)
        node.setItemVisibilityChecked(shown.is_visible)
        node.setExpanded(shown.key == BLOCKS)
        self._follow_benches()

    def mark_all(self) -> None:
        """Marks every result, for a study that can no longer be read."""
        for layer in self.all():
            _mark(layer, tr("Out of date"))

    def release(self, status: StudyStatus, step_ids: Collection[str]) -> None:
        """Removes the layers of these steps, whose files a run is about to move."""
        files = {
            (status.study.folder / written.path).as_posix()
            for step_id in step_ids
            for written in status.records.steps[step_id].outputs.values()
        }
        for layer in self.all():
            if layer.source().partition("|")[0].replace("\\", "/") in files:
                QgsProject.instance().removeMapLayer(layer.id())

    def remove(self) -> None:
        """Takes them all out of the project."""
        QgsProject.instance().removeMapLayers([layer.id() for layer in self.all()])
        drop_empty_groups()

    def _update(self, layer: Any, shown: Shown, status: StudyStatus) -> None:
        if layer.isEditable():
            _mark(layer, "" if _is_current(layer, shown, status) else tr("Out of date"))
            return
        is_result = isinstance(shown.source, FromStep)
        step = status.steps.get(shown.source.step) if isinstance(shown.source, FromStep) else None
        uri = _uri(shown, status)
        if is_result and (
            step is None or step.state is State.WAITING or (step.current and not uri)
        ):
            QgsProject.instance().removeMapLayer(layer.id())
            return
        if uri and not _is_current(layer, shown, status):
            self._reload(layer, shown, status)
        if not is_result:
            return
        if step and step.state is State.EDITED:
            _mark(layer, str(step.state.value))
        else:
            _mark(layer, "" if uri else tr("Out of date"))

    def _reload(self, layer: Any, shown: Shown, status: StudyStatus) -> None:
        """Opens the new result in the same layer. A style that the user has changed is kept."""
        if isinstance(shown.source, DataFile):
            QgsProject.instance().removeMapLayer(layer.id())  # it may now be of another kind
            self.add(shown, status)
            return
        has_own_style = layer.isValid() and layer.customProperty(_STYLE) != _style_hash(layer)
        subset = layer.subsetString()
        layer.reload()
        layer.setDataSource(_uri(shown, status), layer.name(), "ogr")
        layer.setSubsetString(subset)
        layer.loadDefaultMetadata()
        layer.setCustomProperty(_MADE, _made(shown, status))
        if has_own_style:
            project_scales().list_codes_again(layer)
        else:
            _restyle(layer, shown, status)
            project_scales().dress(layer)
        layer.triggerRepaint()
        self._follow_benches()

    def _follow_benches(self) -> None:
        blocks = self.by_key().get(BLOCKS)
        if blocks is not None and self._bar.follow(blocks):
            self._bar.show(shown_bench(blocks) or 0.0)
            self._bar.unfold(blocks.id())

    def _zoom(self) -> None:
        layers = self.by_key()
        layer = layers.get(BLOCKS) or next(iter(layers.values()), None)
        if layer is not None:
            project = QgsProject.instance()
            if not project.crs().isValid() or len(project.mapLayers()) == len(layers):
                project.setCrs(layer.crs())
            # Now, since QGIS would later zoom to the whole of a project's first layers.
            self._iface.layerTreeCanvasBridge().setCanvasLayers()
            canvas = self._iface.mapCanvas()
            extent = canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
            canvas.setExtent(extent.scaled(1.1))
            canvas.refresh()


def _uri(shown: Shown, status: StudyStatus) -> str:
    """What opens the layer. It is empty for a result that is not up to date."""
    if isinstance(shown.source, DataFile):
        return str(as_given(status.study, shown.source))
    written = status.written(shown.source)
    return written.uri(status.study.folder) if written else ""


def _is_current(layer: Any, shown: Shown, status: StudyStatus) -> bool:
    """Whether a layer shows a result that is up to date, as it was last made."""
    is_at_hand = bool(_uri(shown, status)) and layer.isValid()
    return is_at_hand and layer.customProperty(_MADE) == _made(shown, status)


def _made(shown: Shown, status: StudyStatus) -> str:
    if isinstance(shown.source, DataFile):
        return short_hash(repr(shown.source))
    record = status.records.steps[shown.source.step]
    return short_hash([repr(record.outputs[shown.source.output]), record.time, record.seconds])


def _opened(uri: str, title: str) -> Any:
    """A layer of whichever kind the file is, or None if QGIS cannot show it."""
    for kind, provider in (
        (QgsVectorLayer, "ogr"),
        (QgsMeshLayer, "mdal"),
        (QgsRasterLayer, "gdal"),
    ):
        layer = kind(uri, title, provider)
        if layer.isValid():
            return layer
    return None


def _restyle(layer: Any, shown: Shown, status: StudyStatus) -> None:
    """Gives a layer the style that is stored with its result. It stays on its bench, if it can."""
    estimate = status.written(first_estimate(status.study)) if shown.key == BLOCKS else None
    styled = QgsVectorLayer(estimate.uri(status.study.folder) if estimate else layer.source())
    if styled.renderer() is None:
        return
    bench = shown_bench(layer) if layer.customProperty(_STYLE) else None
    if bench is None or not has_bench(layer, bench):
        bench = shown_bench(styled)
    copy_style(styled, layer)
    if shown.group == GROUND:  # whichever step made it
        style_topography(layer)
    show_in_profile(layer)
    if bench is not None:
        show_bench(layer, bench)
    layer.setCustomProperty(_STYLE, _style_hash(layer))


def _style_hash(layer: Any) -> str:
    """A hash that a change of the project's scale or cutoff leaves as it is."""
    if worn := worn_by(layer):
        return short_hash(worn.field)
    return short_hash(layer.renderer().dump() if layer.renderer() else "")


def _mark(layer: Any, state: str) -> None:
    """Ends a layer's name with its state, or with nothing."""
    before = layer.customProperty(_MARK) or ""
    mark = f" ({state.lower()})" if state else ""
    if mark != before:
        layer.setName(layer.name().replace(before, "") + mark)
        layer.setCustomProperty(_MARK, mark)
