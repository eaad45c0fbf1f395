"""One algorithm in a QGIS of its own, from reading its inputs to closing its outputs."""

from __future__ import annotations

import json
import sys

from qgis.core import QgsProcessingFeedback

from ..tools.headless import run_algorithm, started
from .timing import peak_megabytes, timed

with started():
    name, parameters = sys.argv[1], json.loads(sys.argv[2])
    seconds, _ = timed(lambda: run_algorithm(name, parameters, QgsProcessingFeedback()), 1)
print(json.dumps({"seconds": seconds, "megabytes": peak_megabytes()}))
