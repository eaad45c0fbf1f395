"""Trials of where rock is estimated: not in the air or far past the holes, and all of a domain."""

from __future__ import annotations

import csv
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.spatial import ConvexHull

from ...engine.core.arrays import Floats, floats
from ...engine.example.random_fields import RandomField
from ...engine.geometry.ellipsoid import Ellipsoid
from ...engine.meshes.mesh import Mesh
from .trial import Target, Trial, relative_error
from .workbench import CRS, REAL_DATA, Workbench

_ORIGIN = floats([400_000, 7_000_000, 1500])
_DENSITY = 2.7
_ASSAY = 2.0


def _pattern(rng: np.random.Generator, half_width: float, spacing: float) -> Floats:
    """Collars in plan, on a square pattern that is turned, shifted and a little out of line."""
    steps = np.arange(-half_width, half_width + spacing, spacing)
    plan = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    plan += rng.uniform(-spacing / 2, 0, 2) + rng.normal(0, spacing / 20, plan.shape)
    turn = rng.uniform(0, np.pi)
    return floats(plan @ [[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])


def _drill(
    bench: Workbench,
    collars: Floats,
    lengths: Floats,
    dips: Floats,
    grade: Callable[[Floats], Floats],
) -> dict[str, Any]:
    """The three tables of straight holes that bear east. `grade` takes places about the origin."""
    names = np.array([f"DH{number:03}" for number in range(len(collars))])
    counts = (lengths // _ASSAY).astype(int)
    hole = np.repeat(np.arange(len(collars)), counts)
    start = np.concatenate([np.arange(count) * _ASSAY for count in counts])
    slope = np.radians(dips)
    heading = np.column_stack([np.cos(slope), np.zeros(len(dips)), np.sin(slope)])
    middles = collars[hole] + heading[hole] * (start + _ASSAY / 2)[:, None]
    x, y, z = (collars + _ORIGIN).T
    return {
        "COLLARS": bench.table("collars", hole=names, x=x, y=y, z=z, depth=counts * _ASSAY),
        "SURVEYS": bench.table(
            "surveys", hole=names, depth=0 * dips, azimuth=90 + 0 * dips, dip=dips
        ),
        "INTERVALS": bench.table(
            "assays",
            hole=names[hole],
            depth_from=start,
            depth_to=start + _ASSAY,
            Cu_pct=grade(middles).round(4),
        ),
        "CRS": CRS,
    }


def _cubes(size: float) -> dict[str, float]:
    return {f"SIZE_{axis}": size for axis in "XYZ"}


def _hull(points: Floats) -> Mesh:
    return Mesh(points + _ORIGIN, ConvexHull(points).simplices)


@dataclass(frozen=True)
class _Hillside:
    """An upright body with an oval plan, which crops out on a slope and ends at a depth."""

    gradient: Floats
    radii: Floats
    depth: float

    def ground(self, places: Floats) -> Floats:
        return floats(places[:, :2] @ self.gradient + 2 * np.sin(places[:, 0] / 70))

    def holds(self, places: Floats) -> Floats:
        in_plan = np.square(places[:, :2] / self.radii).sum(axis=1) < 1
        return floats(in_plan & (self.ground(places) - places[:, 2] < self.depth))

    @property
    def volume(self) -> float:
        return float(np.pi * self.radii.prod() * self.depth)


def _hillside(bench: Workbench, seed: int) -> dict[str, float]:
    rng = np.random.default_rng([seed, 1])
    bearing, slope = rng.uniform(0, 2 * np.pi), np.tan(np.radians(rng.uniform(12, 28)))
    spacing = rng.uniform(30, 45)
    body = _Hillside(
        slope * floats([np.sin(bearing), np.cos(bearing)]),
        spacing * rng.uniform(2.6, 3.4, 2),
        rng.uniform(25, 50),
    )
    plan = _pattern(rng, body.radii.max() + spacing, spacing)
    plan = plan[np.square(plan / (body.radii + 1.3 * spacing)).sum(axis=1) < 1]
    collars = np.column_stack([plan, body.ground(plan)])
    lengths, dips = np.full(len(plan), body.depth + 30), np.full(len(plan), -90.0)
    if seed % 2:  # a fan from an adit
        station = floats([[-20, 5, 0]])
        station[0, 2] = body.ground(station)[0] - body.depth - 10
        collars = np.vstack([collars, np.repeat(station, 3, axis=0)])
        lengths, dips = np.append(lengths, [24] * 3), np.append(dips, [35, 0, -40])
    field = RandomField(rng, Ellipsoid.sphere(80), 100)

    def grade(places: Floats) -> Floats:
        return floats(0.03 + body.holds(places) * np.exp(0.2 * field.at(places)))

    holes = _drill(bench, collars, lengths, dips, grade)
    one_step = bench.run(
        "onestepestimate", **holes, FIELDS=["Cu_pct"], DENSITY=_DENSITY, CUTOFF=0.5
    )
    samples = bench.run("composite", **holes, LENGTH=4)["OUTPUT"]
    blocks = bench.run("createblockmodel", FIT_TO=samples, MARGIN_Z=30, **_cubes(10))["OUTPUT"]
    given = {"SAMPLES": samples, "BLOCKS": blocks}
    kriged = bench.run("ordinarykriging", **given, FIELDS=["Cu_pct"])["OUTPUT"]
    stated = bench.run("resourcestatement", BLOCKS=kriged, DENSITY=_DENSITY, CUTOFF=0.5)
    shell = bench.run("gradeshell", **given, FIELD="Cu_pct", CUTOFF=0.5)
    return {
        "Tonnes, one-step": relative_error(one_step["TONNES"], body.volume * _DENSITY),
        "Tonnes, step by step": relative_error(stated["TONNES"], body.volume * _DENSITY),
        "Volume of the grade shell": relative_error(shell["VOLUME"], body.volume),
    }


def _far_metal(
    bench: Workbench, samples: str, blocks: str, name: str, far: float
) -> dict[str, float]:
    """Kriges with no domain, and compares with nearest neighbour on the same blocks."""
    given = {"SAMPLES": samples, "FIELDS": [name]}
    kriged = bench.run("ordinarykriging", **given, BLOCKS=blocks)["OUTPUT"]
    both = bench.run("nearestneighbour", **given, BLOCKS=kriged)["OUTPUT"]
    grade, nearest, distance = bench.read(both, f"{name}_ok", f"{name}_nn", f"{name}_nn_dmin")
    return {
        "Metal over one spacing from a sample": grade[distance > far].sum() / np.nansum(grade),
        "Mean, against nearest neighbour's": relative_error(np.nanmean(grade), np.nanmean(nearest)),
    }


def _undomained(bench: Workbench, seed: int) -> dict[str, float]:
    """A porphyry that is open on every side, in a grid far wider than the drilling."""
    rng = np.random.default_rng([seed, 2])
    spacing = rng.uniform(60, 120)
    plan = _pattern(rng, 2.5 * spacing, spacing)
    major, semi, minor = spacing * rng.uniform(2, 10, 3)
    field = RandomField(rng, Ellipsoid(major, semi, minor, rng.uniform(0, 180)), 100)

    def grade(places: Floats) -> Floats:
        return floats(np.exp(0.6 * field.at(places) + rng.normal(0, 0.25, len(places))))

    collars = np.column_stack([plan, np.zeros(len(plan))])
    lengths = spacing * rng.uniform(1.5, 2.5, len(plan))
    holes = _drill(bench, collars, lengths, np.full(len(plan), rng.uniform(-90, -60)), grade)
    samples = bench.run("composite", **holes, LENGTH=8)["OUTPUT"]
    margins = {"MARGIN": 2 * spacing, "MARGIN_Z": spacing}
    blocks = bench.run("createblockmodel", FIT_TO=samples, **margins, **_cubes(round(spacing / 2)))
    return _far_metal(bench, samples, blocks["OUTPUT"], "Cu_pct", spacing)


def _filled(bench: Workbench, given: dict[str, Any], name: str) -> float:
    """The share of a domain's blocks that kriging fills, with the table from `fitvariogram`."""
    by = {"SAMPLES": given["SAMPLES"], "DOMAIN_FIELD": "domain"}
    table = bench.run("fitvariogram", **by, FIELD=name)["OUTPUT"]
    kriged = bench.run(
        "ordinarykriging", **by, BLOCKS=given["BLOCKS"], FIELDS=[name], VARIOGRAM=table
    )
    grade, names = bench.read(kriged["OUTPUT"], f"{name}_ok", "domain")
    return float(np.mean(~np.isnan(grade[~np.isin(names, ["outside", "waste"])])))


def _in_solid(
    bench: Workbench, holes: dict[str, Any], solid: str, name: str, size: float
) -> dict[str, Any]:
    """Composites and blocks, each with the domain of a solid."""
    cuts = bench.run("cutholes", **holes, SOLIDS=[solid])["OUTPUT"]
    samples = bench.run("composite", **holes, FIELDS=[name], DOMAINS=cuts, DOMAINS_FIELD="domain")
    blocks = bench.run("createblockmodel", FIT_TO=solid, INSIDE=solid, **_cubes(size))["OUTPUT"]
    coded = bench.run("codeblocks", BLOCKS=blocks, SOLIDS=[solid], MODE=1)["OUTPUT"]
    return {"SAMPLES": samples["OUTPUT"], "BLOCKS": coded}


def _lens(bench: Workbench, seed: int) -> dict[str, float]:
    """A dipping lens of erratic grade, whose range is far under the spacing of the holes."""
    rng = np.random.default_rng([seed, 3])
    spacing = rng.uniform(40, 60)
    radii = 3.5 * spacing, 2.5 * spacing, rng.uniform(8, 16)
    lens = Ellipsoid(*radii, rng.uniform(0, 360), 0, rng.uniform(20, 55))
    centre = floats([0, 0, -2.5 * spacing])
    field = RandomField(rng, Ellipsoid.sphere(spacing * rng.uniform(0.15, 0.4)), 100)

    def grade(places: Floats) -> Floats:
        inside = np.square((places - centre) @ lens.metric.T).sum(axis=1) < 1
        return floats(np.where(inside, np.exp(0.8 * field.at(places)), np.nan))

    plan = _pattern(rng, 2 * spacing, spacing)
    collars = np.column_stack([plan, np.zeros(len(plan))])
    holes = _drill(
        bench, collars, np.full(len(plan), 5 * spacing), np.full(len(plan), -90.0), grade
    )
    solid = bench.mesh(_hull(Mesh.from_ellipsoid(lens, centre).vertices))
    given = _in_solid(bench, holes, solid, "Cu_pct", 15)
    uncoded = bench.run("createblockmodel", FIT_TO=solid, INSIDE=solid, **_cubes(15))["OUTPUT"]
    unnamed = bench.run("idw", SAMPLES=given["SAMPLES"], BLOCKS=uncoded, FIELDS=["Cu_pct"])[
        "OUTPUT"
    ]
    return {
        "Filled, by domain": _filled(bench, given, "Cu_pct"),
        "Filled, with only a solid": float(np.mean(~np.isnan(*bench.read(unnamed, "Cu_pct_idw")))),
    }


def _real(folder: str, crs: str, *files: str) -> dict[str, Any]:
    names = zip(("COLLARS", "SURVEYS", "INTERVALS"), files, strict=True)
    return {**{key: REAL_DATA / folder / file for key, file in names}, "CRS": crs}


def _wolf_pass(bench: Workbench, seed: int) -> dict[str, float]:
    files = (f"Wolfpass_{name}.csv" for name in ("collar", "survey", "WP_assay"))
    samples = bench.run("composite", **_real("wolfpass", CRS, *files), LENGTH=6)["OUTPUT"]
    blocks = bench.run("createblockmodel", FIT_TO=samples, **_cubes(30))["OUTPUT"]
    shell = bench.run(
        "gradeshell",
        SAMPLES=samples,
        FIELD="CU_pct",
        CUTOFF=0.5,
        BLOCKS=blocks,
        OUTPUT="TEMPORARY_OUTPUT",
        SAMPLES_OUT="TEMPORARY_OUTPUT",
    )
    coded = {"SAMPLES": shell["SAMPLES_OUT"], "BLOCKS": shell["OUTPUT"]}
    return {
        **_far_metal(bench, samples, blocks, "CU_pct", 110),
        "Filled, by domain": _filled(bench, coded, "CU_pct"),
    }


def _tom_west(bench: Workbench, seed: int) -> dict[str, float]:
    """The lens of the holes that the company logged as Tom West."""
    holes = _real("tom_zone", "EPSG:26909", "collar.csv", "survey.csv", "assay.csv")
    with (REAL_DATA / "tom_zone" / "interpretation.csv").open(newline="") as file:
        codes = [(row["hole_ID"], row["code"]) for row in csv.DictReader(file)]
    west = {hole for hole, code in codes if code in ("TSGF", "TSBF", "TSPF", "TSSX")}
    west -= {hole for hole, code in codes if code.startswith(("TE", "TSEZ"))}
    walls = {wall: bench.folder / f"{wall}.gpkg" for wall in ("HANGING_WALL", "FOOTWALL")}
    bench.run("pickintercepts", **holes, FIELD="Zn_pct", CUTOFF=3, **walls)
    names = ", ".join(f"'{hole}'" for hole in sorted(west))
    chosen = {wall: f"{path}|subset=hole in ({names})" for wall, path in walls.items()}
    solid = bench.run("veinsolid", **chosen, NAME="west")["OUTPUT"]
    given = _in_solid(bench, holes, solid, "Zn_pct", 15)
    return {"Filled, by domain": _filled(bench, given, "Zn_pct")}


_FAR = {
    "Metal over one spacing from a sample": Target(0, 0),
    "Mean, against nearest neighbour's": Target.within(0.05),
}
_FILLED = Target(0.95, 1)
_HILLSIDE = ("Tonnes, one-step", "Tonnes, step by step", "Volume of the grade shell")

TRIALS = [
    Trial(
        "hillside",
        "A body that crops out, with no topography",
        _hillside,
        dict.fromkeys(_HILLSIDE, Target.within(0.15)),
        6,
    ),
    Trial("undomained", "An open porphyry, with no domain", _undomained, _FAR, 6),
    Trial(
        "lens",
        "A lens whose range is under the spacing",
        _lens,
        {"Filled, by domain": _FILLED, "Filled, with only a solid": _FILLED},
        4,
    ),
    Trial(
        "wolfground",
        "Wolf Pass, with no domain and in a shell",
        _wolf_pass,
        {**_FAR, "Filled, by domain": _FILLED},
        quick=0,
        real=True,
    ),
    Trial(
        "tomwest",
        "Tom Zone's west lens",
        _tom_west,
        {"Filled, by domain": _FILLED},
        quick=0,
        real=True,
    ),
]
