"""Experimental variograms beside gstat, the automatic fit, and the editor."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ..engine import Direction, Lags, Log, Variography, fit_variogram
from .gstat import gstat, write_points
from .inputs import drilled
from .timing import Row, against, apart, timed, verdict


def workload_v(folder: Path) -> Iterator[Row]:
    """25,000 samples, and five variograms of 20 lags of 15 m."""
    samples = drilled(500, 50, (1000, 1000, 250))
    directions = [Direction(), *(Direction(a, 0, 22.5, 22.5) for a in (0, 45, 90, 135))]
    seconds, found = timed(
        lambda: Variography(samples, "grade").variograms(directions, Lags(15, 20))
    )
    file, peer = write_points(folder / "samples.csv", samples.xyz, **samples.values), None
    if theirs := gstat("gstat_variograms.R", file):
        ours = np.concatenate([points.gamma[points.pairs > 0] for points in found])
        peer, error = theirs[0], np.abs(ours - theirs[1]).max()
        yield "gstat", peer, f"differs from the engine by at most {error:.0e}"
    pairs = f"{found[0].pairs.sum() / 1e6:.0f} million pairs"
    yield "engine", seconds, f"{pairs}; {against(seconds, peer, 'gstat', 40)}"
    fitting = timed(lambda: fit_variogram(samples, "grade", log=Log.silent()), 2)[0]
    yield "engine: the automatic fit", fitting, against(fitting, peer, "gstat's variograms", 1)
    slowest = apart("editor")["seconds"]
    yield "editor: the slowest of 50 redraws", slowest, verdict(slowest < 0.05, "0.05 s")
