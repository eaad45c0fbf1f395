"""Trials of veins."""

from __future__ import annotations

import csv
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ...engine.core.arrays import Floats, floats
from ...engine.example.random_fields import RandomField
from ...engine.geometry.ellipsoid import Ellipsoid
from .trial import Target, Trial, relative_error
from .workbench import CRS, REAL_DATA, Workbench

_WALLS = ("HANGING_WALL", "FOOTWALL")
_CUTOFF = 1.0


class _Vein(NamedTuple):
    """A gently wavy sheet. Its axes are along strike, up the dip and across."""

    centre: Floats
    axes: Floats
    thickness: Callable[[Floats], Floats]
    """At places in its plane. It is 0 where there is no vein."""
    grade: Callable[[Floats], Floats]

    @classmethod
    def dipping(
        cls,
        towards: float,
        dip: float,
        centre: Floats,
        thickness: Callable[[Floats], Floats],
        grade: Callable[[Floats], Floats],
    ) -> _Vein:
        bearing, tilt = np.radians([towards, dip])
        level = floats([np.sin(bearing), np.cos(bearing), 0])
        normal = np.sin(tilt) * level + [0, 0, np.cos(tilt)]
        strike = floats([-level[1], level[0], 0])
        return cls(centre, floats([strike, np.cross(normal, strike), normal]), thickness, grade)

    @property
    def volume(self) -> float:
        places = 2 * np.indices((600, 400)).reshape(2, -1).T - floats([599, 399])
        return float(4 * self.thickness(places).sum())

    def drill(self, rng: np.random.Generator, half: Floats, spacing: float) -> list[dict[str, Any]]:
        """Inclined holes on a rough pattern over a rectangle, assayed by the metre near it."""
        along, up = (np.arange(rng.uniform(0, spacing) - side, side, spacing) for side in half)
        aims = np.stack(np.meshgrid(along, up), axis=-1).reshape(-1, 2)
        aims += rng.normal(0, spacing / 8, aims.shape)
        azimuth = np.arctan2(*-self.axes[2, :2])
        holes = []
        for aim in self.centre + aims @ self.axes[:2]:
            dip = np.radians(rng.uniform(50, 65))
            down = floats([np.sin(azimuth), np.cos(azimuth), -np.tan(dip)]) * np.cos(dip)
            to_aim = aim[2] / down[2]
            tops = np.arange(round(to_aim) - 35, round(to_aim) + 35.0)
            xyz = aim + (tops + 0.5 - to_aim)[:, None] * down
            local = (xyz - self.centre) @ self.axes.T
            wave = 3 * np.sin(local[:, 0] / 60) * np.cos(local[:, 1] / 80)
            inside = np.abs(local[:, 2] - wave) < self.thickness(local[:, :2]) / 2
            grades = np.where(inside, self.grade(xyz), rng.lognormal(-3, 0.6, len(tops)))
            collar = dict(zip("xyz", aim - to_aim * down, strict=True))
            angles = {"azimuth": np.degrees(azimuth) % 360, "dip": -np.degrees(dip)}
            holes.append({**collar, **angles, "depth": tops[-1] + 1, "tops": tops, "au": grades})
        return holes


def _shoot(rng: np.random.Generator, along: float, radii: Floats) -> Callable[[Floats], Floats]:
    """An elliptical body, which is blunt at its rim or tapers to it."""
    thickest, taper = rng.uniform(6, 14), rng.choice([0.1, 0.25, 0.5])

    def thickness(places: Floats) -> Floats:
        inward = 1 - (((places - (along, 0)) / radii) ** 2).sum(axis=1)
        return floats(thickest * inward.clip(0) ** taper)

    return thickness


def _steady(xyz: Floats) -> Floats:
    return np.full(len(xyz), 5 * _CUTOFF)


def _volume(bench: Workbench, holes: list[dict[str, Any]]) -> float:
    return float(solid_from(bench, holes)["VOLUME"])


def solid_from(bench: Workbench, holes: list[dict[str, Any]], **rules: Any) -> dict[str, Any]:
    names = [f"H{number}" for number in range(len(holes))]
    collar = {key: [hole[key] for hole in holes] for key in ("x", "y", "z", "depth")}
    angles = {key: [hole[key] for hole in holes] for key in ("azimuth", "dip")}
    tops, grades = (np.concatenate([hole[key] for hole in holes]) for key in ("tops", "au"))
    assays = {"hole": np.repeat(names, len(holes[0]["tops"])), "from": tops, "to": tops + 1}
    picked = bench.run(
        "pickintercepts",
        COLLARS=bench.table("collars", hole=names, **collar),
        SURVEYS=bench.table("surveys", hole=names, depth=[0] * len(names), **angles),
        INTERVALS=bench.table("assays", **assays, au=grades),
        CRS=CRS,
        FIELD="au",
        CUTOFF=_CUTOFF,
        **dict.fromkeys(_WALLS, "memory:"),
        **rules,
    )
    return bench.run("veinsolid", **{wall: picked[wall] for wall in _WALLS})


def _two_shoots(bench: Workbench, seed: int) -> dict[str, float]:
    rng = np.random.default_rng(seed)
    spacing = rng.uniform(30, 50)
    radii, gap = spacing * rng.uniform(1.8, 3, 2), spacing * rng.uniform(1.5, 4)
    west, east = (_shoot(rng, side * (radii[0] + gap / 2), radii) for side in (-1, 1))
    attitude = rng.uniform(0, 360), rng.uniform(35, 85)
    centre = floats([5e5, 7e6, -260])
    vein = _Vein.dipping(*attitude, centre, lambda at: west(at) + east(at), _steady)
    half = floats([2 * radii[0] + gap / 2, radii[1]]) + spacing * rng.uniform(0, 1)
    holes = vein.drill(rng, half, spacing)
    return {"Volume": relative_error(_volume(bench, holes), vein.volume)}


def _erratic_lens(bench: Workbench, seed: int) -> dict[str, float]:
    """No hole misses it, so that pinch-outs cannot hide what internal waste takes away."""
    rng = np.random.default_rng(seed)
    spacing, thickest = rng.uniform(30, 50), rng.uniform(6, 18)
    half = spacing * rng.integers(6, 9, 2) / 2
    field = RandomField(rng, Ellipsoid.sphere(rng.uniform(3, 30)), 150)
    spread, mean = np.sqrt(np.log(1 + 1.3**2)), _CUTOFF * rng.uniform(3, 4.5)

    def grade(xyz: Floats) -> Floats:
        score = np.sqrt(0.5) * (field.at(xyz) + rng.normal(size=len(xyz)))
        return floats(mean * np.exp(spread * score - spread**2 / 2))

    def thickness(places: Floats) -> Floats:
        return floats(thickest * (0.8 + 0.2 * np.cos(places[:, 0] / 70)))

    attitude = rng.uniform(0, 360), rng.uniform(35, 75)
    vein = _Vein.dipping(*attitude, floats([5e5, 7e6, -300]), thickness, grade)
    holes = vein.drill(rng, half, spacing)
    drilled = vein._replace(thickness=lambda at: thickness(at) * (np.abs(at) < half).all(axis=1))
    return {"Volume": relative_error(_volume(bench, holes), drilled.volume)}


def _opposed_lenses(bench: Workbench, seed: int) -> dict[str, float]:
    """Two lenses that dip away from each other, picked and built in one run."""
    rng = np.random.default_rng(seed)
    towards, holes, truth = rng.uniform(0, 360), [], 0.0
    outward = floats([np.sin(np.radians(towards)), np.cos(np.radians(towards)), 0])
    for side in (1, -1):
        spacing = rng.uniform(25, 45)
        radii = spacing * rng.uniform(2, 3.5, 2)
        centre = floats([5e5, 7e6, -260]) + side * rng.uniform(130, 250) * outward
        attitude = towards + 90 * (1 - side) + rng.normal(0, 15), rng.uniform(50, 80)
        vein = _Vein.dipping(*attitude, centre, _shoot(rng, 0, radii), _steady)
        holes += vein.drill(rng, radii + spacing / 2, spacing)
        truth += vein.volume
    return {"Volume": relative_error(_volume(bench, holes), truth)}


def _tom_east(bench: Workbench, seed: int) -> dict[str, float]:
    """The lens of the holes that the company logged as Tom East."""
    folder = REAL_DATA / "tom_zone"
    with (folder / "interpretation.csv").open(newline="") as file:
        east = {row["hole_ID"] for row in csv.DictReader(file) if row["code"].startswith("TE")}
    with (folder / "assay.csv").open(newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["hole_ID"] in east]
    only_east = bench.table("east", **{key: [row[key] for row in rows] for key in rows[0]})
    names = ", ".join(f"'{hole}'" for hole in sorted(east))
    volumes = []
    for number, assays in enumerate((folder / "assay.csv", only_east)):
        walls = {wall: bench.folder / f"{wall}{number}.gpkg" for wall in _WALLS}
        bench.run(
            "pickintercepts",
            COLLARS=folder / "collar.csv",
            SURVEYS=folder / "survey.csv",
            INTERVALS=assays,
            CRS="EPSG:26909",
            FIELD="Zn_pct",
            CUTOFF=3,
            **walls,
        )
        chosen = {wall: f"{path}|subset=hole in ({names})" for wall, path in walls.items()}
        volumes.append(bench.run("veinsolid", **chosen)["VOLUME"])
    return {"Volume, against that from its own holes": relative_error(*volumes)}


_VOLUME = {"Volume": Target.within(0.15)}

TRIALS = [
    Trial("shoots", "Two shoots with barren holes between", _two_shoots, _VOLUME, 12),
    Trial("erratic", "One lens of erratic grade", _erratic_lens, _VOLUME, 12, quick=2),
    Trial("opposed", "Two lenses that dip apart", _opposed_lenses, _VOLUME, 12),
    Trial(
        "tomeast",
        "Tom Zone's east lens, after picking all the holes",
        _tom_east,
        {"Volume, against that from its own holes": Target.within(0.01)},
        real=True,
    ),
]
