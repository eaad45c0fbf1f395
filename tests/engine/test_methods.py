"""Needles, centroids and sub-blocks, and table 3.2 of Quesada Rodríguez (2014)."""

import itertools

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige.engine import (
    Blocks,
    Grid,
    InputError,
    NeedleMethod,
    NeedlePattern,
    Prism,
    Region,
    SubCellMethod,
)
from orekrige.tests.support import oracles
from orekrige.tests.support.shapes import box, hull, solid, surface

BLOCK = Blocks([[0, 0, 0]], [5, 5, 5])
METHODS = [
    *(NeedleMethod(4, pattern) for pattern in NeedlePattern),
    SubCellMethod(1),
    SubCellMethod(3),
]


def root(value):
    return np.sqrt(np.maximum(value, 0))


TABLE = [
    (lambda x, y: x, 0.5, ".5 " * 10),
    (lambda x, y: 0.35 * x + 0.15 * y + 0.5, 0.6, ".6 " * 10),
    (
        lambda x, y: -2.5 - x - y,
        1 / 6,
        ".1250 .1481 .1562 .1600 .1620 .1633 .1641 .1646 .1650 .1653",
    ),
    (lambda x, y: 0.16 * x**2 - 0.16 * y**2 + 1, 0.7, ".7 " * 10),
    (lambda x, y: x**2 / 4, 29 / 48, ".5781 .5926 .5977 .6000 .6013 .6020 .6025 .6029 .6031 .6033"),
    (
        lambda x, y: 0.15 * x**2 + 0.15 * y**2 - 1,
        0.425,
        ".3938 .4111 .4172 .4200 .4215 .4224 .4230 .4235 .4238 .4240",
    ),
    (
        lambda x, y: root(25 - (x - 2.5) ** 2 - (y - 2.5) ** 2) - 2.5,
        np.pi / 6,
        ".5400 .5449 .5372 .5279 .5261 .5249 .5277 .5262 .5248 .5248",
    ),
    (
        lambda x, y: root(6.25 - x**2 - y**2) - 2.5,
        np.pi / 12,
        ".3536 .2953 .2700 .2788 .2724 .2630 .2686 .2658 .2640 .2648",
    ),
    (
        lambda x, y: root(6.25 - x**2) - 2.5,
        np.pi / 8,
        ".4330 .4151 .4074 .4033 .4008 .3991 .3980 .3971 .3965 .3960",
    ),
    (
        lambda x, y: root(25 - (x - 2.5) ** 2) - 2.5,
        np.pi / 4,
        ".8148 .8016 .7960 .7930 .7911 .7900 .7892 .7886 .7881 .7877",
    ),
]


def below(height, cells, method=None):
    return Region(below=surface(height, (-2.5, -2.5), (2.5, 2.5), cells), method=method)(BLOCK)[
        "fraction"
    ][0]


@pytest.mark.parametrize(("height", "exact", "needles"), TABLE, ids=range(10))
def test_the_papers_table(height, exact, needles):
    """With 2n cells a side, each needle is on a vertex, where the surface is the true one."""
    found = [below(height, 2 * n, NeedleMethod(n)) for n in range(2, 12)]
    np.testing.assert_allclose(found, np.array(needles.split(), dtype=float), rtol=0, atol=1e-4)
    coarse, middling, fine = (abs(below(height, cells) - exact) for cells in (10, 40, 160))
    assert fine < 3e-4
    assert fine <= middling / 3 + 1e-13 <= coarse / 9 + 2e-13


@pytest.mark.parametrize("method", METHODS, ids=str)
@pytest.mark.parametrize("size", [1, 2, 4])
def test_a_needle_under_a_diagonal_or_a_vertex_counts_once(method, size):
    """The cube's faces, edges and corners pass through the centres of blocks."""
    blocks = Grid((-1.5 * size,) * 3, (size,) * 3, (3 + 4 // size,) * 3).blocks()
    found = Region(inside=solid(box(high=(4, 4, 4))), method=method)(blocks)["fraction"]
    assert ((found >= 0) & (found <= 1)).all()
    if getattr(method, "pattern", None) != NeedlePattern.VERTICES:
        assert found.sum() * size**3 == pytest.approx(64, rel=1e-12)


def holds(points, spaces):
    return (points @ spaces[:, :3].T + spaces[:, 3] <= 0).all(axis=1)


@given(st.integers(0, 10**6), st.integers(1, 5))
def test_needles_and_sub_blocks_equal_a_test_of_points_against_planes(seed, n):
    rng = np.random.default_rng(seed)
    body, hole, (a, b, c) = (
        rng.normal(size=(30, 3)) * 5,
        rng.normal(size=(8, 3)) * 2,
        rng.normal(size=3),
    )
    blocks = Blocks(rng.uniform(-3, 3, (4, 3)), rng.uniform(2, 8, (4, 3)), rng.uniform(0, 360, 4))
    top = surface(lambda x, y: a * x + b * y + c, (-20, -20), (20, 20), 3)
    found = Region(
        inside=solid(hull(body)),
        outside=solid(hull(hole)),
        below=top,
        compare=[SubCellMethod(n), NeedleMethod(n)],
    )(blocks)
    spaces = np.vstack([oracles.planes(body), [-a, -b, 1, -c]])
    for row in range(4):
        for name, layers, error in (("compared_0", n, 1e-12), ("compared_1", 2000, 2 / 2000)):
            nodes = oracles.nodes(
                blocks.centre[row], blocks.size[row], blocks.azimuths[row], (n, n, layers)
            )
            expected = (holds(nodes, spaces) & ~holds(nodes, oracles.planes(hole))).mean()
            assert found[name][row] == pytest.approx(expected, abs=error)


@pytest.mark.parametrize("method", METHODS, ids=str)
def test_below_and_above_make_the_covered_part_by_any_method(method):
    rng = np.random.default_rng(2)
    rough = surface(lambda x, y: rng.integers(0, 7, x.shape) * 1.0, (0, 0), (12, 12), 12)
    blocks = Grid((0, 0, 0), (2, 2, 2), (6, 6, 3)).blocks()  # with centres on the surface
    sides = [
        Region(**{side: rough}, method=method)(blocks)["fraction"] for side in ("below", "above")
    ]
    np.testing.assert_allclose(sum(sides), 1, rtol=0, atol=1e-12)


@pytest.mark.parametrize(
    "method", [NeedleMethod(60, p) for p in list(NeedlePattern)[:3]] + [SubCellMethod(60)], ids=str
)
def test_between_surfaces_that_cross_and_cover_part_of_a_rotated_model(method):
    rising = surface(lambda x, y: 2 + 0.5 * x, (-3, -9), (9, 9))
    falling = surface(lambda x, y: 3 - 0.3 * x, (-9, -2), (7, 5))
    blocks = Grid((-12, 0, 0), (4, 5, 3), (5, 5, 3), 50).blocks()
    found = Region(below=rising, above=falling, method=method)(blocks)
    assert found["exact"].sum() > 0.5
    np.testing.assert_allclose(found["fraction"], found["exact"], rtol=0, atol=0.01)


@given(st.integers(0, 10**6), st.booleans())
def test_a_prism_holds_its_polygons_area(seed, far):
    rng = np.random.default_rng(seed)
    turn = np.linspace(0, 2 * np.pi, 15, endpoint=False)
    star = (
        np.round(np.column_stack([np.cos(turn), np.sin(turn)]) * rng.uniform(30, 90, (15, 1)) * 64)
        / 64
    )
    area = sum(p[0] * q[1] - p[1] * q[0] for p, q in itertools.pairwise([*star, star[0]])) / 2
    shift = np.array([5e5, 7e6]) * far
    prism = Prism.from_polygons([[star[:: rng.choice([-1, 1])] + shift, star / 4 + shift]], 3, 14.5)
    blocks = Grid.around(prism.mesh.vertices, (23, 31, 10), rng.uniform(0, 360)).blocks()
    volume = (Region(within=prism)(blocks)["fraction"] * blocks.volume).sum()
    assert volume == pytest.approx(area * 15 / 16 * 11.5, rel=1e-9)


def test_too_many_needles_are_refused():
    with pytest.raises(InputError, match="1 to 200"):
        NeedleMethod(10**5)
