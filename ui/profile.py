"""Keeps QGIS's Elevation Profile true to the map: its colours, and which layer is on top."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis.core import QgsLayerTreeModel, QgsMapLayer, QgsProject
from qgis.gui import QgsElevationProfileCanvas
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QSortFilterProxyModel, QTimer
from qgis.PyQt.QtWidgets import QAction, QApplication, QTreeView

from ..layers.elevation import Shape, is_set_up, shape_of, show_in_profile


class ProfileKeeper(QObject):  # type: ignore[misc]
    """Recolours a layer in the profile when it is restyled, and puts the blocks under the rest.

    QGIS orders a profile's layers by their ids, which could hide the holes behind the blocks.
    """

    def __init__(self, iface: Any) -> None:
        super().__init__(iface.mainWindow())
        self._arrange_soon = QTimer(self)
        self._arrange_soon.setSingleShot(True)
        self._arrange_soon.timeout.connect(self._arrange_all)
        project = QgsProject.instance()
        project.layersAdded.connect(self._follow)
        opener = iface.mainWindow().findChild(QAction, "mActionElevationProfile")
        if opener is not None:
            opener.triggered.connect(self._opened)
        self._follow(list(project.mapLayers().values()))

    def remove(self) -> None:
        """Stops following. Qt drops the connections with the object."""
        sip.delete(self)

    def _follow(self, layers: list[QgsMapLayer]) -> None:
        for layer in filter(is_set_up, layers):
            show_in_profile(layer)
            layer.rendererChanged.connect(self._recolour)
            layer.styleChanged.connect(self._recolour)
            self._arrange_soon.start()

    def _recolour(self) -> None:
        show_in_profile(self.sender())

    def _opened(self) -> None:
        self._arrange_soon.start()

    def _arrange_all(self) -> None:
        for tree in _profile_trees():
            arrange(tree)


def arrange(tree: Any) -> None:
    """Orders a profile's layers, with the blocks last, and ticks only the map's topmost blocks.

    A tree in which the user has made groups is left alone.
    """
    if tree.findGroups():
        return
    map_tree = QgsProject.instance().layerTreeRoot()
    on_map = [*map_tree.checkedLayers(), *map_tree.layerOrder()]
    layers = [node.layer() for node in tree.findLayers() if node.layer() is not None]

    def depth(layer: QgsMapLayer) -> tuple[int, int]:
        shape = shape_of(layer) if is_set_up(layer) else None
        if shape is Shape.BLOCKS:
            return shape.value, on_map.index(layer) if layer in on_map else len(on_map)
        return (shape or Shape.FACES).value, 0

    ordered = sorted(layers, key=depth)
    for position, layer in enumerate(ordered):  # QGIS's reorderGroupLayers reads deleted nodes
        node = tree.findLayer(layer)
        if tree.children().index(node) != position:
            tree.insertChildNode(position, node.clone())
            tree.removeChildNode(node)
    blocks = [layer for layer in ordered if is_set_up(layer) and shape_of(layer) is Shape.BLOCKS]
    for layer in blocks:
        tree.findLayer(layer).setItemVisibilityChecked(layer is blocks[0])


def _profile_trees() -> Iterator[Any]:
    """The root of the layer tree of each open profile."""
    for canvas in QApplication.allWidgets():
        if isinstance(canvas, QgsElevationProfileCanvas) and canvas.parentWidget():
            for view in canvas.parentWidget().findChildren(QTreeView):
                proxy = view.model()
                model = proxy.sourceModel() if isinstance(proxy, QSortFilterProxyModel) else proxy
                if isinstance(model, QgsLayerTreeModel):
                    yield model.rootGroup()
