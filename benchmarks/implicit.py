"""Implicit functions, beside ferreus_rbf. Run by itself with a case's name, it gives its memory."""

from __future__ import annotations

import csv
import json
import sys
from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from .. import engine
from ..engine.contouring.solids import mesh_surface
from ..engine.core.arrays import Floats, floats, ints
from ..engine.drillholes.traces import Traces, directions
from ..engine.implicit.function import ImplicitFunction
from ..tools.trials.workbench import REAL_DATA
from .timing import Row, against, apart, peak_megabytes, processed, timed, verdict, within

_TOLERANCE = 0.01
_CELL = (5.0, 5.0, 5.0)
_MARGIN = (10.0, 10.0, 10.0)
_CUTOFF = 0.3
_POINTS = 100_000
_PEER = "ferreus_rbf"
_ALBATITE = "albatite"


def workload_r(folder: Path) -> Iterator[Row]:
    """Both programs use the linear function, the same tolerance, and the same box and cells."""
    yield _albatite_row()
    xyz, values = babbitt(_POINTS)
    seconds, function = timed(partial(_fit, xyz, values))
    peer_seconds, agreement = None, ""
    if find_spec(_PEER):
        peer_seconds, peer = timed(partial(_peer_fit, xyz, values), 1)
        ours = np.abs(function(xyz) - values).max()
        theirs = np.abs(peer.evaluate(xyz).ravel() - values).max()
        agreement = f"; greatest misfit {ours:.2g}, to its {theirs:.2g}"
    speed = against(seconds, peer_seconds, _PEER, 2)
    yield f"Babbitt, fit {_POINTS:,} points", seconds, speed + agreement
    tenth = timed(partial(_fit, *babbitt(_POINTS // 10)))[0]
    met = verdict(seconds <= 15 * tenth, "at most 15 x")
    yield "a tenth of them", tenth, f"all take {seconds / tenth:.1f} x as long ({met})"
    for case in (_ALBATITE, "Babbitt"):
        alone = apart("implicit", case)
        yield f"{case}, in a fresh process", alone["seconds"], within(alone["megabytes"], 1000)
    yield _wolf_pass_row(folder)


def _albatite_row() -> Row:
    xyz, values = albatite()
    seconds, mesh = timed(partial(_surface, xyz, values), 2)
    peer_seconds, agreement = None, ""
    if find_spec(_PEER):
        peer_seconds, peer = timed(partial(_peer_surface, xyz, values), 1)
        ratio = _area(mesh) / _area(peer)
        agreement = f", to its {len(peer.faces):,}, with {ratio:.1%} of its area"
    speed = against(seconds, peer_seconds, _PEER, 2)
    title = f"albatite, fit {len(values):,} points and mesh at {_CELL[0]:g} m"
    return title, seconds, f"{speed}; {len(mesh.faces):,} triangles{agreement}"


def _wolf_pass_row(folder: Path) -> Row:
    tables = REAL_DATA / "wolfpass"
    run = processed(
        "geologicalmodel",
        COLLARS=tables / "Wolfpass_collar.csv",
        SURVEYS=tables / "Wolfpass_survey.csv",
        INTERVALS=tables / "Wolfpass_WP_lith.csv",
        LENGTH_UNIT=1,
        FIELD="grouped_lith",
        OUTPUT=folder / "solids.gpkg",
        REPORT=folder / "model.html",
    )
    result = f"{run['megabytes']:,.0f} MB; cancel within {run['deaf']:.1f} s"
    return "Wolf Pass, the whole geological model in Processing", run["seconds"], result


def albatite() -> tuple[Floats, Floats]:
    table = np.loadtxt(
        REAL_DATA / "albatite" / "albatite_SD_points.csv.gz", delimiter=",", skiprows=1
    )
    return floats(table[:, :3]), floats(table[:, 3])


def babbitt(count: int) -> tuple[Floats, Floats]:
    """Points at even steps down all the holes, with their distance down the hole to a contact.

    It is positive where the copper is over the cutoff. A hole's ends count as contacts.
    """
    collars, surveys, assays = (_table(name) for name in ("collar", "survey", "assay"))
    number = {row["BHID"]: hole for hole, row in enumerate(collars)}
    stations = _numbers(surveys, number, "AT", "AZ", "DIP")
    hole, depth, azimuth, dip = stations[np.lexsort(stations.T[1::-1])].T
    traces = Traces(
        floats([[row[axis] for axis in ("XCOLLAR", "YCOLLAR", "ZCOLLAR")] for row in collars]),
        ints(hole),
        depth,
        directions(azimuth, -dip),
    )
    # The holes are laid end to end, so that one number gives a hole and a depth.
    logs = _numbers(assays, number, "FROM", "TO", "CU")
    hole, top, bottom, copper = logs[np.lexsort(logs.T[1::-1])].T
    ends = np.cumsum(bottom - top)
    is_ore = copper > _CUTOFF
    contacts = np.r_[0, ends[:-1][(np.diff(is_ore) != 0) | (np.diff(hole) != 0)], ends[-1]]
    laid = (np.arange(count) + 0.5) * ends[-1] / count
    row, after = np.searchsorted(ends, laid), np.searchsorted(contacts, laid)
    distance = np.minimum(contacts[after] - laid, laid - contacts[after - 1])
    xyz = traces.locate(ints(hole[row]), bottom[row] - (ends[row] - laid))
    return xyz, np.where(is_ore[row], distance, -distance)


def _table(name: str) -> list[dict[str, str]]:
    with (REAL_DATA / "babbitt" / f"{name}_BABBITT.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def _numbers(rows: list[dict[str, str]], holes: dict[str, int], *fields: str) -> Floats:
    """Each row's hole, as a number, and then these fields. A blank is 0."""
    return floats([[holes[row["BHID"]], *(float(row[f] or 0) for f in fields)] for row in rows])


def _fit(xyz: Floats, values: Floats) -> ImplicitFunction:
    return ImplicitFunction(xyz, values, tolerance=_TOLERANCE)


def _surface(xyz: Floats, values: Floats) -> engine.Mesh:
    grid = engine.Grid.around(xyz, _CELL, margin=_MARGIN)
    return mesh_surface(_fit(xyz, values), grid, seeds=xyz[values == 0])


def _area(mesh: engine.Mesh) -> float:
    return float(np.linalg.norm(mesh.areas, axis=1).sum())


def _peer_fit(xyz: Floats, values: Floats) -> Any:
    from ferreus_rbf import RBFInterpolator, interpolant_config as config

    accuracy = config.FittingAccuracy(_TOLERANCE, config.FittingAccuracyType.Absolute)
    settings = config.InterpolantSettings(config.RBFKernelType.Linear, fitting_accuracy=accuracy)
    return RBFInterpolator(xyz, values[:, None], settings)


def _peer_surface(xyz: Floats, values: Floats) -> engine.Mesh:
    grid = engine.Grid.around(xyz, _CELL, margin=_MARGIN)
    box = np.append(grid.origin, np.add(grid.origin, np.multiply(grid.count, grid.size)))
    mesh = _peer_fit(xyz, values).build_isosurface(box, _CELL[0], 0.0)
    return engine.Mesh(mesh.vertices, ints(mesh.facets))


def _alone(case: str) -> dict[str, float]:
    work = partial(_surface, *albatite()) if case == _ALBATITE else partial(_fit, *babbitt(_POINTS))
    return {"seconds": timed(work, 1)[0], "megabytes": peak_megabytes()}


if __name__ == "__main__":
    print(json.dumps(_alone(sys.argv[1])))
