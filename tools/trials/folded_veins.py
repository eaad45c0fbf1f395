"""Trials of veins that are folded, or that lie one over another."""

from __future__ import annotations

import csv
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ... import engine
from ...engine.core.arrays import Flags, Floats, floats
from ...engine.core.messages import Log
from .trial import Target, Trial, relative_error
from .veins import solid_from
from .workbench import REAL_DATA, Workbench

_ORIGIN = floats([5e5, 7e6, 0])
_EACH = 5  # the choice that gives every intercept its own walls
_DEPTH = 420
_LENGTH = 280.0  # along the strike


def _drilled(
    rng: np.random.Generator, is_ore: Callable[[Floats], Flags], dip: float
) -> list[dict[str, Any]]:
    """Holes at about this dip on a rough pattern, which is as long as the vein and wider.

    They all point towards the middle of their section.
    """
    spacing = 30
    half_width = 210 + _DEPTH / 2 / np.tan(np.radians(dip))
    across, along = np.arange(-half_width, half_width, spacing), (np.arange(7) + 0.5) * _LENGTH / 7
    collars = np.stack(np.meshgrid(across, along, 0), axis=-1).reshape(-1, 3)
    collars[:, :2] += rng.normal(0, spacing / 10, (len(collars), 2))
    tops = np.arange(float(_DEPTH))
    holes = []
    for collar in collars:
        plunge = np.radians(dip + rng.uniform(-3, 3))
        eastward = -np.sign(collar[0])
        xyz = collar + np.outer(tops + 0.5, (eastward * np.cos(plunge), 0, -np.sin(plunge)))
        place = dict(zip("xyz", collar + _ORIGIN, strict=True))
        angles = {"azimuth": 180 - 90 * eastward, "dip": -np.degrees(plunge)}
        grades = np.where(is_ore(xyz), 5.0, 0.05)
        holes.append({**place, **angles, "depth": _DEPTH, "tops": tops, "au": grades})
    return holes


def _judged(
    bench: Workbench, seed: int, profiles: list[Floats], thickness: float, dip: float = 87
) -> dict[str, float]:
    """Drills and builds the veins whose middles have these lines of x and z on every section."""
    rng = np.random.default_rng(seed)
    middle = np.vstack(profiles)
    tree = cKDTree(middle)
    holes = _drilled(rng, lambda xyz: tree.query(xyz[:, ::2])[0] < thickness / 2, dip)
    built = solid_from(bench, holes, WALLS=_EACH)
    solid = engine.Solid.from_mesh(bench.meshes(built["OUTPUT"])["ore"], Log.silent())
    on_middle = np.insert(middle, 1, rng.uniform(0, _LENGTH, len(middle)), axis=1) + _ORIGIN
    length = sum(np.linalg.norm(np.diff(line, axis=0), axis=1).sum() for line in profiles)
    is_clean = not bench.run("checkmesh", INPUT=built["OUTPUT"])["PROBLEM_COUNT"]
    return {
        "Volume": relative_error(built["VOLUME"], length * thickness * _LENGTH),
        "True middle that is in the solid": float(solid.contains(on_middle).mean()),
        "Solids that pass the check": float(is_clean),
    }


def _overturned_fold(bench: Workbench, seed: int) -> dict[str, float]:
    """An anticline that no plane can carry, drilled from both sides."""
    rng = np.random.default_rng(seed)
    radius, tilt = rng.uniform(70, 100), np.radians(rng.uniform(-25, 25))
    heading = np.radians(85) * np.tanh(np.linspace(-2.4, 2.4, 1500))
    line = np.exp(-1j * (heading + tilt)).cumsum() * 7 * radius / 1500
    line -= line.real.mean() + 1j * (line.imag.max() + 40)
    profile = np.column_stack([line.real, line.imag])
    return _judged(bench, seed, [profile], rng.uniform(6, 12), dip=55)


def _recumbent_fold(bench: Workbench, seed: int) -> dict[str, float]:
    """Most holes cut both limbs. Hardly any meets the hinge, which is therefore left open."""
    rng = np.random.default_rng(seed)
    opening, tilt = rng.uniform(80, 120), np.radians(rng.uniform(-20, 20))
    side = np.linspace(-1, 1, 1500)
    turned = (260 * side**2 - 130 + 1j * opening * side) * np.exp(1j * tilt)
    profile = np.column_stack([turned.real, turned.imag - 210])
    return _judged(bench, seed, [profile], rng.uniform(6, 12))


def _stacked_lenses(bench: Workbench, seed: int) -> dict[str, float]:
    """Three wavy lenses, of which a hole may cut one, two or all."""
    rng = np.random.default_rng(seed)
    slope, gap = rng.uniform(-0.5, 0.5), rng.uniform(30, 50)
    profiles = []
    for level in range(3):
        x = np.linspace(rng.uniform(-160, -60), rng.uniform(60, 160), 1000)
        profiles.append(np.column_stack([x, slope * x + 6 * np.sin(x / 50) - 150 - gap * level]))
    return _judged(bench, seed, profiles, rng.uniform(4, 9))


def _tom_zone(letters: str, bench: Workbench, seed: int) -> dict[str, float]:
    """The lens whose codes start with these letters, in the company's interpretation."""
    folder = REAL_DATA / "tom_zone"
    holes = {
        "COLLARS": folder / "collar.csv",
        "SURVEYS": folder / "survey.csv",
        "INTERVALS": folder / "interpretation.csv",
        "CRS": "EPSG:26909",
    }
    walls = dict.fromkeys(("HANGING_WALL", "FOOTWALL"), "memory:")
    picked = bench.run("pickintercepts", **holes, FIELD="code", CODES=f"{letters}*", **walls)
    solid = bench.run("veinsolid", **{wall: picked[wall] for wall in walls})["OUTPUT"]
    cut = bench.run("cutholes", **holes, SOLIDS=[solid])["OUTPUT"]
    hole, top, bottom, domain = bench.read(cut, "hole", "depth_from", "depth_to", "domain")
    with (folder / "interpretation.csv").open(newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["code"].startswith(letters)]
    held = logged = 0.0
    for row in rows:
        start, end = float(row["depth_from"]), float(row["depth_to"])
        shared = (np.minimum(bottom, end) - np.maximum(top, start)).clip(0)
        held += shared[(hole == row["hole_ID"]) & (domain == "ore")].sum()
        logged += end - start
    is_clean = not bench.run("checkmesh", INPUT=solid)["PROBLEM_COUNT"]
    return {"Logged length held": held / logged, "Solids that pass the check": float(is_clean)}


_CLEAN = {"Solids that pass the check": Target(1, 1)}
_TRUE = {
    "Volume": Target.within(0.05),
    "True middle that is in the solid": Target(0.85, 1),
    **_CLEAN,
}
_LOGGED = {"Logged length held": Target(0.95, 1), **_CLEAN}

TRIALS = [
    Trial("foldedvein", "A vein in an overturned fold", _overturned_fold, _TRUE, 8),
    Trial("recumbent", "A vein in a recumbent fold", _recumbent_fold, _TRUE, 8, quick=0),
    Trial("stacked", "Three lenses, one over another", _stacked_lenses, _TRUE, 8, quick=0),
    Trial(
        "westlens",
        "Tom Zone's west lens, from its codes",
        partial(_tom_zone, "TS"),
        _LOGGED,
        1,
        quick=0,
        real=True,
    ),
    Trial(
        "eastlens",
        "Tom Zone's east lens, from its codes",
        partial(_tom_zone, "TE"),
        _LOGGED,
        1,
        real=True,
    ),
]
