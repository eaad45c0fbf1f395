"""Keeps the project's layers in step with a study's results, and marks those that are stale."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayerTreeGroup,
    QgsMeshLayer,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...engine.core.messages import Message, tr
from ...layers.studies.shown_results import (
    BLOCKS,
    GROUPS,
    Shown,
    first_estimate,
    shown_result,
    usual_layers,
)
from ...layers.studies.step_values import as_given
from ...layers.styles import has_bench, show_bench, shown_bench
from ...study.recipe import FromStep
from ...study.status import State, StudyStatus, short_hash
from ...study.study import DataFile
from ..benches import BenchBar

# The custom properties of a study's layers and groups.
_KEY = "orekrige/study_key"
_MADE = "orekrige/study_made"  # a hash of the run, or the file, that the layer shows
_STYLE = "orekrige/study_style"  # a hash of the style that it was given, until the user changes it
_MARK = "orekrige/study_mark"  # what was added to its name
_ROOT = "study"


class ProjectLayers:
    """The layers of the project that show the open study."""

    def __init__(self, iface: Any, bar: BenchBar) -> None:
        self._iface = iface
        self._bar = bar

    def all(self) -> dict[str, Any]:
        """Each layer, by its key."""
        layers = QgsProject.instance().mapLayers().values()
        return {key: layer for layer in layers if (key := layer.customProperty(_KEY))}

    def follow(self, status: StudyStatus, *, add_missing: bool) -> None:
        """Reloads each layer whose result is new, and marks each whose result is not current."""
        usual = {shown.key: shown for shown in usual_layers(status.study)}
        layers = self.all()
        for key, layer in layers.items():
            step_id, _, output = key.partition(".")
            shown = usual.get(key) or shown_result(FromStep(step_id, output), Message("Blocks"))
            self._update(layer, shown, status)
        if add_missing:
            for shown in usual.values():
                if shown.key not in layers:
                    self.add(shown, status)
            if not layers or (BLOCKS not in layers and BLOCKS in self.all()):
                self._zoom()
        self._drop_empty_groups()

    def add(self, shown: Shown, status: StudyStatus) -> None:
        """Adds a layer if it is up to date, and is not yet in the project."""
        uri = _uri(shown, status)
        layer = _opened(uri, str(shown.title)) if uri and shown.key not in self.all() else None
        if layer is None:
            return
        if not layer.crs().isValid():
            layer.setCrs(QgsCoordinateReferenceSystem(str(status.study.inputs.get("CRS") or "")))
        layer.setCustomProperty(_KEY, shown.key)
        layer.setCustomProperty(_MADE, _made(shown, status))
        if isinstance(shown.source, FromStep):
            _restyle(layer, shown, status)
        QgsProject.instance().addMapLayer(layer, False)
        parent, position = _place(shown.group, status.study.title)
        node = parent.insertLayer(position, layer)
        node.setItemVisibilityChecked(shown.is_visible)
        node.setExpanded(shown.key == BLOCKS)
        self._follow_benches()

    def mark_all(self) -> None:
        """Marks every result, for a study that can no longer be read."""
        for layer in self.all().values():
            _mark(layer, tr("Out of date"))

    def release(self, status: StudyStatus, step_ids: Collection[str]) -> None:
        """Removes the layers of these steps, whose files a run is about to move."""
        files = {
            (status.study.folder / written.path).as_posix()
            for step_id in step_ids
            for written in status.records.steps[step_id].outputs.values()
        }
        for layer in self.all().values():
            if layer.source().partition("|")[0].replace("\\", "/") in files:
                QgsProject.instance().removeMapLayer(layer.id())

    def remove(self) -> None:
        """Takes them all out of the project."""
        QgsProject.instance().removeMapLayers([layer.id() for layer in self.all().values()])
        self._drop_empty_groups()

    def _update(self, layer: Any, shown: Shown, status: StudyStatus) -> None:
        if layer.isEditable():
            return
        is_result = isinstance(shown.source, FromStep)
        step = status.steps.get(shown.source.step) if isinstance(shown.source, FromStep) else None
        uri = _uri(shown, status)
        if is_result and (
            step is None or step.state is State.WAITING or (step.current and not uri)
        ):
            QgsProject.instance().removeMapLayer(layer.id())
            return
        if uri and (layer.customProperty(_MADE) != _made(shown, status) or not layer.isValid()):
            self._reload(layer, shown, status)
        if step and step.state is State.EDITED:
            _mark(layer, str(step.state.value))
        else:
            _mark(layer, "" if uri or not is_result else tr("Out of date"))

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
        if not has_own_style:
            _restyle(layer, shown, status)
        layer.triggerRepaint()
        self._follow_benches()

    def _follow_benches(self) -> None:
        blocks = self.all().get(BLOCKS)
        if blocks is not None and self._bar.follow(blocks):
            self._bar.show(shown_bench(blocks) or 0.0)
            self._bar.unfold(blocks.id())

    def _zoom(self) -> None:
        layers = self.all()
        layer = layers.get(BLOCKS) or next(iter(layers.values()), None)
        if layer is not None:
            project = QgsProject.instance()
            if not project.crs().isValid() or len(project.mapLayers()) == len(layers):
                project.setCrs(layer.crs())
            canvas = self._iface.mapCanvas()
            extent = canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
            canvas.setExtent(extent.scaled(1.1))
            canvas.refresh()

    def _drop_empty_groups(self) -> None:
        for group in reversed(QgsProject.instance().layerTreeRoot().findGroups(True)):
            if group.customProperty(_KEY) and not group.children():
                group.parent().removeChildNode(group)


def _uri(shown: Shown, status: StudyStatus) -> str:
    """What opens the layer. It is empty for a result that is not up to date."""
    if isinstance(shown.source, DataFile):
        return str(as_given(status.study, shown.source))
    written = status.written(shown.source)
    return written.uri(status.study.folder) if written else ""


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
    layer.setRenderer(styled.renderer().clone())
    if bench is not None:
        show_bench(layer, bench)
    layer.setCustomProperty(_STYLE, _style_hash(layer))


def _style_hash(layer: Any) -> str:
    return short_hash(layer.renderer().dump() if layer.renderer() else "")


def _mark(layer: Any, state: str) -> None:
    """Ends a layer's name with its state, or with nothing."""
    before = layer.customProperty(_MARK) or ""
    mark = f" ({state.lower()})" if state else ""
    if mark != before:
        layer.setName(layer.name().removesuffix(before) + mark)
        layer.setCustomProperty(_MARK, mark)


def _place(group: str, study_title: str) -> tuple[QgsLayerTreeGroup, int]:
    """The group that a layer goes in, and its position there."""
    root = _group(QgsProject.instance().layerTreeRoot(), _ROOT, study_title, 0)
    if group not in GROUPS:
        return root, 0
    later = list(GROUPS)[list(GROUPS).index(group) + 1 :]
    keys = [_key_of(child) for child in root.children()]
    position = next((index for index, key in enumerate(keys) if key in later), len(keys))
    title = GROUPS[group]
    return (_group(root, group, str(title), position), -1) if title else (root, position)


def _key_of(node: Any) -> object:
    holder = node if isinstance(node, QgsLayerTreeGroup) else node.layer()
    return holder and holder.customProperty(_KEY)


def _group(parent: Any, key: str, title: str, position: int) -> Any:
    """The group with this key. If there is none, it is made at the position."""
    for group in parent.findGroups(True):
        if group.customProperty(_KEY) == key:
            return group
    group = parent.insertGroup(position, title)
    group.setCustomProperty(_KEY, key)
    return group
