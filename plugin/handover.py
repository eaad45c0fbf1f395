"""Lets a run that is under way outlive the plugin, as one in a batch, a script or a dock may."""

from __future__ import annotations

import gc

from qgis import utils  # type: ignore[import-untyped,unused-ignore]
from qgis.core import QgsApplication
from qgis.PyQt import sip

from ..algorithms.framework.algorithm import Algorithm
from .provider import Provider


def hand_over_runs(provider: Provider) -> None:
    """If any task is running, gives every copy of an algorithm a provider that is never deleted.

    QGIS deletes a provider that is removed, and crashes when a copy then asks for its own id.
    """
    if not QgsApplication.taskManager().countActiveTasks():
        return
    heir = Provider()
    heir.refreshAlgorithms()
    sip.transferto(heir, None)
    vars(utils).setdefault("_orekrige_providers", []).append(heir)  # the plugin's modules go too
    for item in gc.get_objects():
        # sip does not see QGIS delete its own algorithms, so to ask one of those could crash.
        is_live = issubclass(type(item), Algorithm) and not sip.isdeleted(item)
        if is_live and item.provider() is provider:
            item.setProvider(heir)
