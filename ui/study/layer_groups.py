"""The groups that hold a study's layers in the project's layer tree."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsLayerTreeGroup, QgsProject

from ...layers.studies.shown_results import GROUPS

KEY = "orekrige/study_key"
"""The custom property that says which of the study's layers or groups one is."""
_ROOT = "study"


def drop_empty_groups() -> None:
    for group in reversed(QgsProject.instance().layerTreeRoot().findGroups(True)):
        if group.customProperty(KEY) and not group.children():
            group.parent().removeChildNode(group)


def place_in_tree(group: str, study_title: str) -> tuple[QgsLayerTreeGroup, int]:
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
    return holder and holder.customProperty(KEY)


def _group(parent: Any, key: str, title: str, position: int) -> Any:
    """The group with this key. If there is none, it is made at the position."""
    for group in parent.findGroups(True):
        if group.customProperty(KEY) == key:
            return group
    group = parent.insertGroup(position, title)
    group.setCustomProperty(KEY, key)
    return group
