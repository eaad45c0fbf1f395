"""Trials of the geological model, on geology whose truth is known and on two real deposits."""

from __future__ import annotations

import csv
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ... import engine
from ...engine.core.arrays import Floats, Ints, floats, labels
from ...engine.drillholes.traces import directions
from ...engine.meshes.mesh import Mesh
from .trial import Target, Trial
from .workbench import CRS, REAL_DATA, Workbench

_ORIGIN = floats([5e5, 7e6, 1000])
_LOG_STEP = 0.1


class Geology(NamedTuple):
    """Ground whose every place is known. Places are measured from the middle of the drilling."""

    units: list[tuple[str, str]]
    """The code and the kind of each unit, the youngest first."""
    unit_at: Callable[[Floats], Ints]
    azimuth: float = 0.0
    dip: float = -90.0
    """The direction of the holes."""
    fault: Mesh | None = None


def _normal(towards: float, dip: float) -> Floats:
    """The upward normal of a plane that dips this way."""
    return floats(directions(floats([towards]), floats([90 - dip]))[0])


def _beds(rng: np.random.Generator, top: float) -> Callable[[Floats], Ints]:
    """Four beds, by the height across them. The base of the first is at `top`."""
    bases = top - np.append(0, rng.uniform(30, 55, 2).cumsum())
    return lambda height: (height[:, None] < bases).sum(axis=1)


_BEDS = [(name, "deposit") for name in ("shale", "sandstone", "limestone", "basalt")]


def tilted_beds(rng: np.random.Generator) -> Geology:
    towards = rng.uniform(0, 360)
    normal = _normal(towards, rng.uniform(10, 45))
    beds = _beds(rng, 40)
    return Geology(_BEDS, lambda xyz: beds((xyz - (0, 0, -120)) @ normal), towards + 180, -70)


def folded_beds(rng: np.random.Generator) -> Geology:
    across = _normal(rng.uniform(0, 360), 90) * 2 * np.pi / rng.uniform(250, 450)
    height, phase = rng.uniform(20, 45), rng.uniform(0, 2 * np.pi)
    beds = _beds(rng, -70)
    return Geology(_BEDS, lambda xyz: beds(xyz[:, 2] - height * np.sin(xyz @ across + phase)))


def plug(rng: np.random.Generator) -> Geology:
    """A steep body with an oval plan, which cuts two beds."""
    semi, minor = rng.uniform(75, 120, 2)
    axes = engine.Ellipsoid(600, semi, minor, rng.uniform(0, 360), -rng.uniform(70, 90))
    centre = np.append(rng.uniform(-25, 25, 2), -150)
    base = -rng.uniform(70, 130)

    def unit_at(xyz: Floats) -> Ints:
        is_plug = np.linalg.norm((xyz - centre) @ axes.metric.T, axis=1) < 1
        return np.where(is_plug, 0, 1 + (xyz[:, 2] < base))

    return Geology([("porphyry", "intrusion"), *_BEDS[:2]], unit_at, rng.uniform(0, 360), -60)


def unconformity(rng: np.random.Generator) -> Geology:
    older = tilted_beds(rng)
    normal = _normal(rng.uniform(0, 360), rng.uniform(0, 6))
    depth = rng.uniform(35, 60)

    def unit_at(xyz: Floats) -> Ints:
        is_gravel = xyz @ normal + 6 * np.sin(xyz[:, 0] / 70) > -depth
        return np.where(is_gravel, 0, 1 + older.unit_at(xyz))

    return older._replace(units=[("gravel", "erosion"), *_BEDS], unit_at=unit_at)


def faulted_beds(rng: np.random.Generator) -> Geology:
    bedding = _normal(rng.uniform(0, 360), rng.uniform(5, 20))
    towards = rng.uniform(0, 360)
    normal = _normal(towards, rng.uniform(55, 90))
    centre = np.append(rng.uniform(-40, 40, 2), -120)
    throw = rng.uniform(20, 60)
    beds = _beds(rng, -60)
    strike = _normal(towards + 90, 90)
    corners = centre + 900 * floats([[-1, -1], [1, -1], [1, 1], [-1, 1]]) @ floats(
        [strike, np.cross(normal, strike)]
    )
    return Geology(
        _BEDS,
        lambda xyz: beds(xyz @ bedding + throw * ((xyz - centre) @ normal > 0)),
        fault=Mesh(corners + _ORIGIN, np.array([[0, 1, 2], [0, 2, 3]])),
    )


def two_veins(rng: np.random.Generator) -> Geology:
    """Two wavy sheets that run right through the drilling."""
    towards = rng.uniform(0, 360)
    normals = [
        _normal(towards + rng.uniform(-8, 8), dip) for dip in rng.uniform(55, 70) + floats([0, 4])
    ]
    widths = rng.uniform(3, 10, 2)
    strike = _normal(towards + 90, 90)

    def unit_at(xyz: Floats) -> Ints:
        units = np.full(len(xyz), 2)
        for number, offset in enumerate((-35, 35)):
            across = (xyz - (0, 0, -110)) @ normals[number] - offset + 4 * np.sin(xyz @ strike / 60)
            width = widths[number] * (1 + 0.2 * np.sin(xyz @ strike / 90 + xyz[:, 2] / 70))
            units[np.abs(across) < width / 2] = number
        return units

    return Geology([("V1", "vein"), ("V2", "vein"), _BEDS[3]], unit_at, towards + 180, -55)


def drilled(
    geology: Geology, rng: np.random.Generator, across: int = 8
) -> dict[str, dict[str, Any]]:
    """The three tables of `across` by `across` holes of unequal depth, on gentle hills."""
    plan = (np.indices((across, across)).reshape(2, -1).T + 0.5) * 400 / across - 200
    plan += rng.normal(0, 40 / across, plan.shape)
    count = len(plan)
    azimuth = (geology.azimuth + rng.normal(0, 5, count)) % 360
    dip = (geology.dip + rng.normal(0, 3, count)).clip(-90)
    down = directions(azimuth, dip)
    plan -= 120 * down[:, :2].mean(axis=0)
    collars = np.column_stack([plan, 8 * np.sin(plan[:, 0] / 110) * np.cos(plan[:, 1] / 140)])
    names = [f"H{number}" for number in range(count)]
    rows: list[tuple[str, float, float, str]] = []
    for name, collar, direction in zip(names, collars, down, strict=True):
        tops = np.arange(0, rng.uniform(200, 300), _LOG_STEP)
        units = geology.unit_at(collar + (tops[:, None] + _LOG_STEP / 2) * direction)
        first = np.flatnonzero(np.diff(units, prepend=-1))
        ends = np.append(tops[first], tops[-1] + _LOG_STEP).round(1)
        codes = [geology.units[unit][0] for unit in units[first]]
        rows += zip([name] * len(first), ends[:-1], ends[1:], codes, strict=True)
    return {
        "COLLARS": {"hole": names, **dict(zip("xyz", (collars + _ORIGIN).T, strict=True))},
        "SURVEYS": {"hole": names, "depth": [0] * count, "azimuth": azimuth, "dip": dip},
        "INTERVALS": dict(
            zip(("hole", "from", "to", "rock"), zip(*rows, strict=True), strict=True)
        ),
    }


def volume_errors(geology: Geology, meshes: dict[str, Mesh], probes: int = 1_000_000) -> Floats:
    """Each solid's volume against that of its unit in the same ground, as a relative error."""
    solids = {name: engine.Solid.from_mesh(mesh) for name, mesh in meshes.items()}
    low, high = Mesh.joined(list(meshes.values())).bounds
    xyz = np.random.default_rng(0).uniform(low, high, (probes, 3))
    domains = engine.Domains(list(solids.items()))
    modelled = domains.at(xyz)
    is_within = modelled != domains.rest
    names = labels(name for name, _ in geology.units)
    truth = names[geology.unit_at(xyz[is_within] - _ORIGIN)]
    return floats([(modelled == name).sum() / (truth == name).sum() - 1 for name in names])


def _generated(
    make: Callable[[np.random.Generator], Geology], bench: Workbench, seed: int, across: int = 8
) -> dict[str, float]:
    """Odd seeds give the table of units, and even ones leave it to be proposed."""
    rng = np.random.default_rng(seed)
    geology = make(rng)
    tables = {
        key: bench.table(key, **table) for key, table in drilled(geology, rng, across).items()
    }
    model = bench.run(
        "geologicalmodel",
        **tables,
        CRS=CRS,
        FIELD="rock",
        UNITS=[list(row) for row in geology.units] if seed % 2 else None,
        FAULTS=[bench.mesh(geology.fault)] if geology.fault else None,
    )
    errors = volume_errors(geology, bench.meshes(model["OUTPUT"]), 2000 * across**3)
    return {**_figures(bench, model), "Worst error of a volume": float(np.abs(errors).max())}


def _figures(bench: Workbench, model: dict[str, Any]) -> dict[str, float]:
    problems = bench.run("checkmesh", INPUT=model["OUTPUT"])["PROBLEM_COUNT"]
    rival = max(model["BY_NEAREST"], model["BY_COMMONEST"])
    return {
        "Every solid is clean": float(not problems),
        "Logged length honoured": model["HONOURED"] / 100,
        "Left-out holes, gain on the better rival": (model["PREDICTED"] - rival) / 100,
    }


def _wolf_pass(field: str, bench: Workbench, seed: int) -> dict[str, float]:
    folder = REAL_DATA / "wolfpass"
    model = bench.run(
        "geologicalmodel",
        COLLARS=folder / "Wolfpass_collar.csv",
        SURVEYS=folder / "Wolfpass_survey.csv",
        INTERVALS=folder / "Wolfpass_WP_lith.csv",
        LENGTH_UNIT=1,
        FIELD=field,
    )
    return _figures(bench, model)


def _tom_zone(bench: Workbench, seed: int) -> dict[str, float]:
    """The facies of Tom West are one unit, and the limbs and lenses of Tom East another."""
    folder = REAL_DATA / "tom_zone"
    with (folder / "interpretation.csv").open(encoding="utf-8") as file:
        codes = sorted({row["code"] for row in csv.DictReader(file)} - {"TSEZ"})
    model = bench.run(
        "geologicalmodel",
        COLLARS=folder / "collar.csv",
        SURVEYS=folder / "survey.csv",
        INTERVALS=folder / "interpretation.csv",
        LENGTH_UNIT=1,
        FIELD="code",
        GROUPS=[[code, "east" if code.startswith("TE") else "west"] for code in codes],
        IGNORED="TSEZ",
        UNITS="west,vein,east,vein",
        UNITS_OUT="memory:",
    )
    (honoured,) = bench.read(model["UNITS_OUT"], "honoured_pct")
    return {**_figures(bench, model), "Logged length honoured": honoured.min() / 100}


_TARGETS = {
    "Every solid is clean": Target(1, 1),
    "Logged length honoured": Target(0.95, 1),
    "Left-out holes, gain on the better rival": Target(0, 1),
}
_WITH_TRUTH = {**_TARGETS, "Worst error of a volume": Target(0, 0.05)}
_GENERATED = {
    "tilted": ("Model of tilted beds", tilted_beds),
    "folded": ("Model of folded beds", folded_beds),
    "plug": ("Model of a plug", plug),
    "unconformity": ("Model of an unconformity", unconformity),
    "fault": ("Model of faulted beds", faulted_beds),
    "twoveins": ("Model of two veins", two_veins),
}
_REAL: dict[str, tuple[str, Callable[[Workbench, int], dict[str, float]]]] = {
    "wolfgroups": ("Model of Wolf Pass's grouped rocks", partial(_wolf_pass, "grouped_lith")),
    "wolfrocks": ("Model of all Wolf Pass's rocks", partial(_wolf_pass, "ROCK")),
    "tomlenses": ("Model of Tom Zone's lenses", _tom_zone),
}
TRIALS = [
    *(
        Trial(f"model{name}", title, partial(_generated, make), _WITH_TRUTH, deposits=4, quick=0)
        for name, (title, make) in _GENERATED.items()
    ),
    Trial(
        "modelsparse",
        "Model of faulted beds from 16 holes",
        partial(_generated, faulted_beds, across=4),
        _WITH_TRUTH,
        deposits=4,
    ),
    *(
        Trial(f"model{name}", title, run, _TARGETS, deposits=1, quick=0, real=True)
        for name, (title, run) in _REAL.items()
    ),
]
