"""Algorithms in a QGIS of their own, from reading their inputs to closing their outputs."""

from __future__ import annotations

import json
import sys
import time
import traceback
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingFeedback

from ..tools.headless import run_algorithm, started
from .timing import peak_megabytes, timed


class Listening(QgsProcessingFeedback):
    """Keeps the longest time between two looks at the cancel button, and where it ended."""

    def __init__(self) -> None:
        super().__init__()
        self.deaf, self.where, self._looked = 0.0, "", time.perf_counter()

    def isCanceled(self) -> bool:
        now = time.perf_counter()
        if now - self._looked > self.deaf:
            self.deaf = now - self._looked
            frames = traceback.extract_stack(limit=6)[:-1]
            self.where = " > ".join(f"{Path(f.filename).name}:{f.lineno}" for f in frames)
        self._looked = time.perf_counter()
        return False


def measured(name: str, parameters: dict[str, Any]) -> dict[str, Any]:
    feedback = Listening()
    seconds, results = timed(lambda: run_algorithm(name, parameters, feedback), 1)
    feedback.isCanceled()
    return {
        "seconds": seconds,
        "megabytes": peak_megabytes(),
        "deaf": feedback.deaf,
        "where": feedback.where,
        "results": results,
    }


if __name__ == "__main__":
    with started():
        found = measured(sys.argv[1], json.loads(sys.argv[2]))
    print(json.dumps(found))
