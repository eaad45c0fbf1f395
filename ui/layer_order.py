"""Keeps the ground under the holes and the blocks, in the project's layer tree."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsLayerTreeGroup, QgsProject

from ..layers.styles import Subject, subject_of

_PLACED = "orekrige/placed"
"""A custom property: the layer has been put in its place, and any later move is the user's."""
_GROUND = (Subject.TOPOGRAPHY, Subject.PIT)


def put_ground_under(layer_id: str) -> None:
    """Moves a new layer of topography, or a pit, under the lowest layer that it would shade."""
    root: Any = QgsProject.instance().layerTreeRoot()
    node = root.findLayer(layer_id)
    layer = node.layer() if node else None
    if layer is None or subject_of(layer) not in _GROUND or layer.customProperty(_PLACED):
        return
    layer.setCustomProperty(_PLACED, True)
    nodes = root.findLayers()
    shaded = [
        below
        for below in nodes[nodes.index(node) :]
        if below.layer() and subject_of(below.layer()) not in (None, *_GROUND)
    ]
    if shaded:
        parent, position = _place_after(shaded[-1], layer_id)
        parent.insertChildNode(position, node.clone())
        node.parent().removeChildNode(node)


def _place_after(node: Any, layer_id: str) -> tuple[QgsLayerTreeGroup, int]:
    """The place under a node, or under its group if the layer is not in that group."""
    while node.parent().findLayer(layer_id) is None:
        node = node.parent()
    return node.parent(), node.parent().children().index(node) + 1
