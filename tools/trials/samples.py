"""Trials of core and samples: unassayed core, wedges, unequal lengths and detection limits.

Each deposit is a flat slab that vertical holes cross on a jittered grid. The truth is the mean of
all its core, as if every metre had been assayed, so that only the handling of the core is tried.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...engine.core.arrays import Flags, Floats, Ints
from ...engine.meshes.mesh import Mesh
from ...layers.exceptions import QgsProcessingException
from .trial import Target, Trial, relative_error
from .workbench import CRS, Workbench

CORNER = np.array([500_000.0, 7_000_000.0, 1000.0])
"""Of the slab's top."""


@dataclass(frozen=True)
class Drilling:
    """Holes through a slab, cut into intervals. Depths are from the slab's top."""

    random: np.random.Generator
    collars: Floats
    size: Floats
    hole: Ints
    top: Floats
    bottom: Floats

    @classmethod
    def of(cls, seed: int, lengths: tuple[float, ...] = (2.0,)) -> Drilling:
        """Down each hole, the intervals take these lengths in turn."""
        random = np.random.default_rng(seed)
        counts, spacing = random.integers(6, 9, 2), random.choice([20.0, 30.0, 40.0])
        cells = np.indices(tuple(counts)).reshape(2, -1).T
        plan = (cells + 0.5 + random.uniform(-0.2, 0.2, cells.shape)) * spacing
        repeats = round(random.uniform(30, 50) / sum(lengths))
        ends = np.append(0, np.cumsum(np.tile(lengths, repeats))).round(3)
        return cls(
            random,
            CORNER + np.column_stack([plan, np.zeros(len(plan))]),
            np.append(counts * spacing, ends[-1]),
            np.repeat(np.arange(len(plan)), len(ends) - 1),
            np.tile(ends[:-1], len(plan)),
            np.tile(ends[1:], len(plan)),
        )

    @property
    def names(self) -> np.ndarray:
        return np.array([f"DH{number:03}" for number in range(len(self.collars))])

    def scores(self, across: float = 15.0, down: float = 3.0) -> Floats:
        """A standard normal field at the intervals, with these scales of continuity."""
        xyz = np.column_stack([self.collars[self.hole, :2] - CORNER[:2], self.top])
        waves = self.random.normal(size=(3, 200)) / np.array([[across], [across], [down]])
        phases = self.random.uniform(0, 2 * np.pi, 200)
        return np.asarray(np.cos(xyz @ waves + phases).sum(axis=1) / 10)

    def grades(self, mean: float, spread: float = 0.5) -> Floats:
        return np.asarray(mean * np.exp(spread * self.scores() - spread**2 / 2)).round(4)

    def some_holes(self, share: float) -> Flags:
        """The intervals of that share of the holes."""
        chosen = self.random.permutation(len(self.collars))[: round(share * len(self.collars))]
        return np.isin(self.hole, chosen)

    def mean(self, grades: Floats) -> float:
        return float(np.average(grades, weights=self.bottom - self.top))

    def tables(self, bench: Workbench, rows: Any = slice(None), **grades: Any) -> dict[str, Any]:
        """The parameters of a drillhole algorithm, with these rows of the intervals."""
        x, y, z = self.collars.T
        intervals = {"hole": self.names[self.hole], "from": self.top, "to": self.bottom, **grades}
        return {
            "COLLARS": bench.table(
                "collars", hole=self.names, x=x, y=y, z=z, depth=0 * z + self.size[2]
            ),
            "INTERVALS": bench.table("assays", **{n: v[rows] for n, v in intervals.items()}),
            "CRS": CRS,
        }

    def solid(self, bench: Workbench) -> str:
        corners = CORNER + np.indices((2, 2, 2)).reshape(3, -1).T * self.size * [1, 1, -1]
        quads = np.array(
            [[0, 1, 3, 2, 4, 6, 7, 5, 0, 4, 5, 1], [2, 3, 7, 6, 0, 2, 6, 4, 1, 5, 7, 3]]
        )
        return bench.mesh(Mesh.from_polygons(corners, quads.ravel(), np.full(6, 4)))

    def blocks(self, bench: Workbench, height: float = 5.0) -> str:
        """Blocks that fill the slab."""
        counts = np.array([12, 12, round(self.size[2] / height)])
        frame = {
            "ORIGIN": CORNER - [0, 0, self.size[2]],
            "SIZE": self.size / counts,
            "COUNT": counts,
        }
        given = {
            f"{name}_{axis}": value
            for name, values in frame.items()
            for axis, value in zip("XYZ", values.tolist(), strict=True)
        }
        return str(bench.run("createblockmodel", **given, CRS=CRS)["OUTPUT"])

    def kriged_mean(self, bench: Workbench, samples: str, name: str) -> float:
        kriged = bench.run(
            "ordinarykriging", SAMPLES=samples, FIELDS=[name], BLOCKS=self.blocks(bench)
        )
        return float(np.nanmean(bench.read(kriged["OUTPUT"], f"{name}_ok")[0]))


def barren_core(bench: Workbench, seed: int) -> dict[str, float]:
    drilling = Drilling.of(seed)
    rock = drilling.scores()
    barren = rock < np.quantile(rock, 0.4)
    copper = np.where(barren, 0.0, drilling.grades(1.0))
    # Some databases have no row for such core, and others a blank one, perhaps with a density.
    rows = ~barren if seed % 2 else slice(None)
    tables = drilling.tables(
        bench, rows, Cu_pct=np.where(barren, np.nan, copper), SG=2.7 + copper / 10
    )
    composites = bench.run("composite", **tables)["OUTPUT"]
    estimate = drilling.kriged_mean(bench, composites, "Cu_pct")
    return {"grade": relative_error(estimate, drilling.mean(copper))}


def vein_with_shoulders(bench: Workbench, seed: int) -> dict[str, float]:
    drilling = Drilling.of(seed, (1.0,))
    width = drilling.random.choice([4, 6, 8])
    slope = drilling.random.uniform(-8, 8) / drilling.size[0]
    east = drilling.collars[drilling.hole, 0] - CORNER[0] - drilling.size[0] / 2
    from_vein = np.abs(drilling.top + 0.5 - drilling.size[2] / 2 - slope * east) - width / 2
    gold = np.where(from_vein < 0, drilling.grades(6.0, 0.3), 0.1)
    composites = bench.run("composite", **drilling.tables(bench, from_vein < 1, Au_gpt=gold))
    shell = bench.run(
        "gradeshell",
        SAMPLES=composites["OUTPUT"],
        FIELD="Au_gpt",
        CUTOFF=3,
        BLOCKS=drilling.blocks(bench, 1.0),
    )
    return {"volume": relative_error(shell["VOLUME"], width * drilling.size[:2].prod())}


def _one_step(bench: Workbench, drilling: Drilling, name: str, tables: dict[str, Any]) -> float:
    stated = bench.run("onestepestimate", **tables, FIELDS=[name], INSIDE=drilling.solid(bench))
    return float(stated["GRADE"])


def selective_assays(bench: Workbench, seed: int) -> dict[str, float]:
    drilling = Drilling.of(seed)
    barren = drilling.scores() < (-0.7 if seed % 2 else -np.inf)
    zinc, silver = (np.where(barren, 0.0, drilling.grades(mean)) for mean in (5.0, 40.0))
    assayed = np.where(drilling.some_holes(0.5), np.nan, silver)
    tables = drilling.tables(bench, ~barren, Zn_pct=zinc, Ag_ppm=assayed)
    estimate = _one_step(bench, drilling, "Ag_ppm", tables)
    return {"silver": relative_error(estimate, drilling.mean(silver))}


def awaited_assays(bench: Workbench, seed: int) -> dict[str, float]:
    drilling = Drilling.of(seed)
    copper, awaited = drilling.grades(1.0), drilling.some_holes(0.25)
    rows = ~awaited if seed % 2 else slice(None)
    tables = drilling.tables(bench, rows, Cu_pct=np.where(awaited, np.nan, copper))
    estimate = _one_step(bench, drilling, "Cu_pct", tables)
    return {"grade": relative_error(estimate, drilling.mean(copper))}


def wedge(bench: Workbench, seed: int) -> dict[str, float]:
    random = np.random.default_rng(seed)
    branch, dip = 10 * random.integers(8, 30), -random.uniform(50, 85)
    tops = np.arange(branch - 40, branch + 40, 2.0)
    lead = random.lognormal(1.5, 0.5, len(tops)).round(2)
    below = tops >= branch
    names = np.array(["DH7", random.choice(["DH7W1", "DH7A", "DH12"])])
    x, y, z = np.tile(CORNER, (2, 1)).T
    composites = bench.run(
        "composite",
        COLLARS=bench.table("collars", hole=names, x=x, y=y, z=z),
        SURVEYS=bench.table(
            "surveys",
            hole=np.repeat(names, [1, 3]),
            depth=[0, 0, branch, branch + 30],
            azimuth=[70] * 4,
            dip=[dip, dip, dip, dip + random.uniform(1, 6)],
        ),
        INTERVALS=bench.table(
            "assays",
            hole=np.repeat(names, [len(tops), int(below.sum())]),
            depth_from=np.append(tops, tops[below]),
            depth_to=np.append(tops, tops[below]) + 2,
            Pb_pct=np.append(lead, random.permutation(lead[below])),
        ),
    )
    top, grade = bench.read(composites["OUTPUT"], "depth_from", "Pb_pct")
    shared = (top >= tops[0]) & (top < branch)
    return {"grade in the shared trace": relative_error(grade[shared].mean(), lead[~below].mean())}


def unequal_lengths(bench: Workbench, seed: int) -> dict[str, float]:
    drilling = Drilling.of(seed, ((0.3, 2.0), (0.4, 1.5, 1.5), (0.2, 1.0))[seed % 3])
    veinlet = drilling.bottom - drilling.top < 0.5
    gold = np.where(veinlet, drilling.grades(6.0), drilling.grades(0.5))
    tables = drilling.tables(bench, Au_gpt=gold)
    try:
        estimate = drilling.kriged_mean(bench, bench.run("desurvey", **tables)["OUTPUT"], "Au_gpt")
    except QgsProcessingException as refusal:
        if "Composite them first" not in str(refusal):
            raise
        estimate = drilling.kriged_mean(bench, bench.run("composite", **tables)["OUTPUT"], "Au_gpt")
    return {"grade": relative_error(estimate, drilling.mean(gold))}


def negative_limits(bench: Workbench, seed: int) -> dict[str, float]:
    drilling = Drilling.of(seed)
    limit = drilling.random.choice([1.0, 2.0, 5.0, 10.0])
    molybdenum = drilling.grades(limit * drilling.random.uniform(4, 8), 1.2)
    written = np.where(molybdenum < limit, -limit, molybdenum.round())
    imported = bench.run("importdrillholes", **drilling.tables(bench, Mo_ppm=written))
    tables = {name: imported[f"{name}_OUT"] for name in ("COLLARS", "INTERVALS")}
    (grade,) = bench.read(bench.run("composite", **tables)["OUTPUT"], "Mo_ppm")
    return {"molybdenum": relative_error(np.nanmean(grade), drilling.mean(molybdenum))}


_TENTH = Target.within(0.1)

TRIALS: list[Trial] = [
    Trial(
        "barren", "40% of the core is barren and was not assayed", barren_core, {"grade": _TENTH}, 6
    ),
    Trial(
        "shoulders",
        "A shell round a vein assayed with 1 m shoulders",
        vein_with_shoulders,
        {"volume": _TENTH},
        6,
        0,
    ),
    Trial(
        "selective",
        "Half the holes were never assayed for Ag",
        selective_assays,
        {"silver": _TENTH},
        6,
        0,
    ),
    Trial(
        "awaited", "A quarter of the holes await their assays", awaited_assays, {"grade": _TENTH}, 6
    ),
    Trial(
        "wedge",
        "A wedge shares its parent's upper trace",
        wedge,
        {"grade in the shared trace": Target.within(0.01)},
    ),
    Trial(
        "lengths",
        "Veinlets are sampled over 0.3 m, and waste over 2 m",
        unequal_lengths,
        {"grade": _TENTH},
        6,
    ),
    Trial(
        "limits",
        "Detection limits are written as negatives",
        negative_limits,
        {"molybdenum": Target.within(0.01)},
    ),
]
