"""Algorithms in a QGIS of their own, from reading their inputs to closing their outputs."""

from __future__ import annotations

import json
import os
import sys
import time
import traceback
from itertools import islice
from typing import Any

from qgis.core import QgsProcessingFeedback

from ..tools.headless import run_algorithm, started
from .timing import peak_megabytes, timed


class Listening(QgsProcessingFeedback):
    """Keeps the longest time between two looks at the cancel button, and where they were."""

    def __init__(self) -> None:
        super().__init__()
        self._last = "the start"
        self.deaf, self.where, self._looked = 0.0, "", time.perf_counter()

    def isCanceled(self) -> bool:
        now = time.perf_counter()
        stack = traceback.walk_stack(sys._getframe().f_back)
        callers = (at for at in stack if not at[0].f_code.co_filename.endswith("tile_runner.py"))
        frames = islice(callers, 3)
        here = " < ".join(f"{os.path.basename(f.f_code.co_filename)}:{line}" for f, line in frames)
        if now - self._looked > self.deaf:
            self.deaf, self.where = now - self._looked, f"from {self._last} to {here}"
        self._looked, self._last = now, here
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
        for _ in range(int(sys.argv[3]) if len(sys.argv) > 3 else 1):  # the last run is told
            found = measured(sys.argv[1], json.loads(sys.argv[2]))
    print(json.dumps(found))
