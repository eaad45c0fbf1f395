"""Runs a script of gstat's, which writes its seconds and then its results as doubles."""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path

import numpy as np

from ..engine.core.arrays import Floats


def write_points(path: Path, xyz: Floats, **fields: Floats) -> Path:
    table, header = np.column_stack([xyz, *fields.values()]), ",".join([*"xyz", *fields])
    np.savetxt(path, table, "%.6f", ",", header=header, comments="")
    return path


def gstat(script: str, *inputs: Path) -> tuple[float, Floats] | None:
    """None if it is not installed."""
    check = ["Rscript", "-e", "stopifnot(nzchar(system.file(package = 'gstat')))"]
    if not shutil.which("Rscript") or subprocess.call(check):
        return None
    results = inputs[0].with_name("gstat.bin")
    subprocess.check_call(["Rscript", Path(__file__).with_name(script), *inputs, results])
    found = np.fromfile(results)
    return float(found[0]), found[1:]
