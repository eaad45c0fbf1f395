"""QGIS with the plugin on and no window, for the demo and the benchmarks."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback

from ..plugin.entry import Plugin


@contextmanager
def started(*, widgets: bool = False) -> Iterator[None]:
    application = QgsApplication([], widgets)
    application.initQgis()
    plugin = Plugin(None)
    plugin.initProcessing()
    yield
    gc.collect()  # layers must go before their providers do
    plugin.unload()
    application.exitQgis()


def run_algorithm(
    name: str, parameters: dict[str, Any], feedback: QgsProcessingFeedback
) -> dict[str, Any]:
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"orekrige:{name}")
    results, _ = algorithm.run(parameters, QgsProcessingContext(), feedback, {}, False)
    return dict(results)
