"""The plugin's one setting, which Processing's options page edits."""

from __future__ import annotations

from contextlib import AbstractContextManager, nullcontext

from qgis.core import QgsSettings

from ... import engine
from ...engine.core.messages import Log

SCHEDULER = "OREKRIGE_SCHEDULER"
SCHEDULER_KEY = f"Processing/Configuration/{SCHEDULER}"


def chosen_cluster(log: Log) -> AbstractContextManager[object]:
    """A context in which tiles go to the Dask cluster in the options, or stay here if none is."""
    address = str(QgsSettings().value(SCHEDULER_KEY) or "").strip()
    return engine.Cluster(address, log) if address else nullcontext()
