"""500,000 blocks with 100 needles each, under a surface of 900 triangles."""

from __future__ import annotations

import json

import numpy as np

from .. import engine
from ..engine import Grid, Log, NeedleMethod, Region, Surface
from .timing import peak_megabytes, timed


def volume(count: tuple[int, int, int]) -> float:
    x, y = np.linspace(0, 1000, 26), np.linspace(0, 1000, 19)
    hills = Surface.from_heights(x, y, 250 + 120 * np.outer(np.cos(y / 130), np.sin(x / 170)))
    region = Region(below=Surface.from_mesh(hills.mesh, Log.silent()), method=NeedleMethod(10))
    blocks = Grid((0, 0, 0), (10, 10, 10), count).blocks()
    return float(engine.run(region, blocks)["fraction"] @ blocks.volume)


volume((2, 2, 50))
before = peak_megabytes()
seconds, _ = timed(lambda: volume((100, 100, 50)))
print(json.dumps({"seconds": seconds, "before": before, "peak": peak_megabytes()}))
