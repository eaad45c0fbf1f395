"""Trials of the drill spacing study, against brute force.

The study is run on the holes of one generated deposit. Other deposits of the same kind are then
drilled on the grids that it gave, kriged and mined, with none of its code. Nine periods in ten
should be within 15% of their forecast.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import repeat
from typing import NamedTuple

import numpy as np
from scipy import fft

from ...engine import Blocks, Ellipsoid, Kriging, Samples, Structure, Variogram
from ...engine.core.arrays import Floats, floats
from ...engine.core.messages import Log
from ...engine.covariance.structures import Shape
from ...engine.geometry.ellipsoid import rotation
from .trial import Target, Trial
from .workbench import Workbench

_WIDTH = 10.0  # of a block
_NODES = 3  # along each side of a block
_DENSITY = 2.5
_BLOCKS_IN_YEAR = 1000
_MOST_WASTE = 3  # for each tonne of ore in a face
_TRUTHS = 4
_PERIODS = 400  # that are mined in each
_FIGURES = {"QUARTER_GRID": "Quarters within 15%", "YEAR_GRID": "Years within 15%"}


class Kind(NamedTuple):
    """A lognormal slab of mean grade 1. Its variogram is in its own axes, with a sill of 1."""

    deviation: float
    """Of the grades' logarithms."""
    variogram: Variogram
    cutoff: float | None = None
    faces: int = 1
    height: float = 10.0
    """Of a block."""
    layers: int = 8
    side: int = 72
    """The blocks along each side."""
    dip: float = 0.0
    fitted: bool = False
    """Whether the study must fit its own variogram."""
    widths: Kind | None = None
    """A slab whose first layer of nodes says how this one pinches and swells."""

    @property
    def step(self) -> Floats:
        """From one node to the next. A sample is as long as the step across the slab."""
        return floats([_WIDTH, _WIDTH, self.height]) / _NODES


def _deposits(kind: Kind, rng: np.random.Generator) -> Iterator[Floats]:
    """The grades of the nodes of one deposit after another."""
    across = kind.layers * _NODES
    shape = (kind.side * _NODES, kind.side * _NODES, 3 * across)
    steps = [
        fft.fftfreq(count) * count * step for count, step in zip(shape, kind.step, strict=True)
    ]
    lags = np.stack(np.meshgrid(*steps, indexing="ij"), axis=-1).reshape(-1, 3)
    spectrum = fft.rfftn(1 - kind.variogram.gamma(lags).reshape(shape)).real
    amplitude = np.sqrt(spectrum.clip(min=0)).astype(np.float32)
    while True:
        noise = fft.rfftn(rng.standard_normal(shape, dtype=np.float32))
        scores = fft.irfftn(noise * amplitude, shape)[:, :, :across]
        yield floats(np.exp(kind.deviation * scores - kind.deviation**2 / 2))


def _widths(kind: Kind, rng: np.random.Generator) -> Iterator[Floats]:
    """The width of one deposit after another at each column of nodes, as a share of its mean."""
    if kind.widths is None:
        return repeat(np.ones((kind.side * _NODES, kind.side * _NODES, 1)))
    return (nodes[:, :, :1] for nodes in _deposits(kind.widths, rng))


def _drilled(kind: Kind, grades: Floats, grid: float, first: float) -> Samples:
    """Holes across the slab, each at the node that is nearest to its place on a square grid."""
    places = np.arange(first * grid, kind.side * _WIDTH, grid)
    nodes = (places / kind.step[0]).astype(int)
    index = np.meshgrid(nodes, nodes, np.arange(grades.shape[2]), indexing="ij")
    xyz = (np.stack(index, axis=-1).reshape(-1, 3) + 0.5) * kind.step
    hole = (index[0] * len(grades) + index[1]).ravel().astype(str)
    return Samples(xyz, {"Cu_pct": grades[tuple(index)].ravel()}, hole)


def _kriged(kind: Kind, samples: Samples) -> Floats:
    """The blocks' estimates, with the nugget that lognormal grades have."""
    variance = kind.deviation**2
    continuous = np.expm1(variance * (1 - kind.variogram.nugget))
    parts = Variogram(*(part for part in kind.variogram.structures if part.ranges))
    nugget = Structure(Shape.NUGGET, np.expm1(variance) - continuous)
    model = Variogram(nugget, *parts.scaled(continuous / parts.sill).structures)
    shape = (kind.side, kind.side, kind.layers)
    size = kind.step * _NODES
    blocks = Blocks((np.indices(shape).reshape(3, -1).T + 0.5) * size, size)
    in_domain = replace(samples, domain=np.full(len(samples), "ore"))
    kriging = Kriging(in_domain, model, nodes=(2, 2, 2), log=Log.silent())
    return kriging(replace(blocks, domain=np.full(len(blocks), "ore")))["Cu_pct_ok"].reshape(shape)


def _estimated_and_true(kind: Kind, nodes: Floats, grid: float, first: float) -> Floats:
    """The blocks as they are kriged from a grid, and as they are."""
    true = nodes.reshape(kind.side, _NODES, kind.side, _NODES, kind.layers, -1).mean(axis=(1, 3, 5))
    return floats([_kriged(kind, _drilled(kind, nodes, grid, first)), true])


def _faces(
    kind: Kind, grades: Floats, widths: Floats, ore: float, rng: np.random.Generator
) -> Floats:
    """Round faces of so many blocks of ore: the forecast tonnes and metal of each, then the true.

    `grades` and `widths` each have the blocks' estimates, and then their true values.
    """
    cutoff = -np.inf if kind.cutoff is None else kind.cutoff
    depth = int(np.clip(round((ore * _WIDTH**2 / kind.height**2 / 16) ** (1 / 3)), 1, kind.layers))
    tonnes = widths * (grades >= cutoff)
    tables = floats([tonnes[0], tonnes[0] * grades[0], tonnes[1], tonnes[1] * grades[1]])
    tops = range(kind.layers - depth + 1)
    slabs = [tables[..., top : top + depth].sum(axis=3).reshape(4, -1) for top in tops]
    x, y = np.indices((kind.side, kind.side)).reshape(2, -1)
    faces = []
    for i, j, k in rng.permutation(np.argwhere(tables[0]))[:_PERIODS]:
        outward = np.argsort((x - i) ** 2 + (y - j) ** 2, kind="stable")
        running = slabs[np.clip(k - depth // 2, 0, tops[-1])][:, outward].cumsum(axis=1)
        columns = np.searchsorted(running[0], ore)
        if columns * depth <= (1 + _MOST_WASTE) * ore:
            faces.append(running[:, columns])
    return floats(faces).reshape(-1, 4)


def _studied(kind: Kind, bench: Workbench, samples: Samples) -> dict[str, float]:
    """Runs the study on samples that are turned to the slab's dip, which it is not told."""
    axes = rotation(120.0, -kind.dip, 0.0) if kind.dip else np.eye(3)
    rows = []
    for part in kind.variogram.structures:
        ranges = part.ranges or Ellipsoid.sphere(1)
        turned = Ellipsoid.from_axes(ranges.radii, ranges.axes @ axes)
        rows.append([part.shape.name, part.sill, *turned.radii, *turned.angles, "Cu_pct_ns"])
    names = [
        "type",
        "sill",
        "range_major",
        "range_semi",
        "range_minor",
        "azimuth",
        "dip",
        "rake",
        "variable",
    ]
    variogram = bench.table("variogram", **dict(zip(names, zip(*rows, strict=True), strict=True)))
    return bench.run(
        "drillspacing",
        SAMPLES=bench.points(
            samples.xyz @ axes, hole=samples.hole, length=samples.length, **samples.values
        ),
        FIELD="Cu_pct",
        VARIOGRAM=None if kind.fitted else variogram,
        PRODUCTION=_BLOCKS_IN_YEAR * _WIDTH**2 * kind.height * _DENSITY,
        DENSITY=_DENSITY,
        CUTOFF=kind.cutoff,
        FACES=kind.faces,
        UNCOMPOSITED=True,
    )


def within_tolerance(kind: Kind, bench: Workbench, seed: int) -> dict[str, float]:
    """The share of periods within 15% on the study's grids, for the worst of the three figures."""
    rng = np.random.default_rng(seed)
    deposits = _deposits(kind, rng)
    swellings = _widths(kind, rng)
    today = kind.side * _WIDTH / 14
    samples = _drilled(kind, next(deposits), today, 0.5)
    widths = _drilled(kind, next(swellings), today, 0.5).values["Cu_pct"]
    lengths = widths.repeat(kind.layers * _NODES) * kind.step[2]
    grids = _studied(kind, bench, replace(samples, length=lengths))
    mined: dict[str, list[Floats]] = {name: [] for name in _FIGURES}
    for _ in range(_TRUTHS):
        deposit = next(deposits)
        swelling = next(swellings)
        for name, share_of_year in zip(_FIGURES, (0.25, 1), strict=True):
            grid = grids[name], rng.random()
            grades = _estimated_and_true(kind, deposit, *grid)
            widths = (
                _estimated_and_true(kind.widths, swelling, *grid) if kind.widths else np.ones(1)
            )
            ore = _BLOCKS_IN_YEAR * share_of_year / kind.faces
            mined[name].append(_faces(kind, grades, widths, ore, rng))
    shares = {}
    for name, title in _FIGURES.items():
        faces = np.vstack(mined[name])
        tonnes, metal, true_tonnes, true_metal = sum(
            rng.permutation(faces) for _ in range(kind.faces)
        ).T
        ratios = [true_tonnes / tonnes, true_metal / metal]
        ratios.append(ratios[1] / ratios[0].clip(min=1e-9))
        shares[title] = min(float(np.mean(np.abs(ratio - 1) <= 0.15)) for ratio in ratios)
    return shares


def _model(nugget: float, *parts: tuple[Shape, float, Ellipsoid]) -> Variogram:
    return Variogram(Structure(Shape.NUGGET, nugget), *(Structure(*part) for part in parts))


_PORPHYRY = Kind(0.7, _model(0.15, (Shape.EXPONENTIAL, 0.85, Ellipsoid(160, 110, 70, 30))))
_GOLD = Kind(
    1.3,
    _model(
        0.3,
        (Shape.SPHERICAL, 0.3, Ellipsoid.sphere(25)),
        (Shape.SPHERICAL, 0.4, Ellipsoid(140, 90, 50, 70, -20)),
    ),
)
_VEIN = Kind(
    0.9,
    _model(0.2, (Shape.SPHERICAL, 0.8, Ellipsoid(120, 70, 6, 50))),
    height=4,
    layers=1,
    side=144,
    dip=65,
)
_SWELLING = _VEIN._replace(
    deviation=0.5, variogram=_model(0.05, (Shape.SPHERICAL, 0.95, Ellipsoid(300, 300, 1e4)))
)
KINDS = {
    "spacingporphyry": ("Drill spacing in a porphyry, with a CV of 0.8", _PORPHYRY),
    "spacingcutoff": ("The same, with a cutoff at its mean", _PORPHYRY._replace(cutoff=1.0)),
    "spacingfaces": ("The same, from four faces", _PORPHYRY._replace(cutoff=1.0, faces=4)),
    "spacinggold": ("Drill spacing in gold, with a CV of 2.1", _GOLD),
    "spacinggoldcutoff": ("The same, with a cutoff of half its mean", _GOLD._replace(cutoff=0.5)),
    "spacingvein": ("Drill spacing in a dipping vein, 4 m thick", _VEIN),
    "spacingswelling": (
        "The same, with a CV of 0.5 in its width",
        _VEIN._replace(widths=_SWELLING),
    ),
    "spacingfitted": (
        "Drill spacing in the porphyry, with a cutoff and a fitted variogram",
        _PORPHYRY._replace(cutoff=0.7, fitted=True),
    ),
}
_STUDIES = {"spacinggoldcutoff": 6}
"""Its error is mostly bias, so the share is steep in the grid, and single studies differ more."""
TRIALS = [
    Trial(
        name,
        title,
        partial(within_tolerance, kind),
        dict.fromkeys(_FIGURES.values(), Target(0.86, 0.94)),
        deposits=_STUDIES.get(name, 2),
        quick=0,
    )
    for name, (title, kind) in KINDS.items()
]
