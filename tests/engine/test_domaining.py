import itertools

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige import engine
from orekrige.engine import Blocks, Grid, InterceptRules, Solid
from orekrige.engine.blocks.lattice import Lattice
from orekrige.engine.geology.shell_lattice import ShellLattice
from orekrige.engine.validation.change_of_support import block_distribution
from orekrige.engine.veins.lenses import is_hanging
from orekrige.engine.volumes.mesh_check import mesh_faults
from orekrige.tests.support import oracles, shapes
from orekrige.tests.support.runs import said
from scipy.special import ndtr, ndtri


def obeys(rules, length, grade):
    ore = grade >= rules.cutoff
    waste = [
        sum(w for _, w in run)
        for kind, run in itertools.groupby(zip(ore, length, strict=True), lambda p: p[0])
        if not kind
    ]
    inner = waste[int(not ore[0]) : len(waste) - int(not ore[-1])]
    return (
        ore.any()
        and length.sum() >= rules.width
        and (grade - rules.cutoff) @ length >= 0
        and max(inner, default=0) <= rules.waste
        and (rules.dilute or (ore[0] and ore[-1]))
    )


@given(
    st.lists(
        st.tuples(st.sampled_from([0.5, 1, 2]), st.sampled_from([0, 0.5, 1, 2, 6])),
        min_size=1,
        max_size=9,
    ),
    st.builds(InterceptRules, st.just(1), st.integers(0, 5), st.integers(0, 3), st.booleans()),
)
def test_intercepts_hold_the_most_ore_that_the_rules_allow(core, rules):
    length, grade = np.array(core, dtype=float).T
    held = length * grade * (grade >= 1)

    def best(a):
        ends = [b for b in range(a + 1, len(core) + 1) if obeys(rules, length[a:b], grade[a:b])]
        return (
            0 if a == len(core) else max([best(a + 1), *(held[a:b].sum() + best(b) for b in ends)])
        )

    picked = rules.pick(np.append(0, length.cumsum()), grade)
    assert all(obeys(rules, length[a:b], grade[a:b]) for a, b in picked)
    assert all(one[1] <= other[0] for one, other in itertools.pairwise(picked))
    assert sum(held[a:b].sum() for a, b in picked) == best(0)


def shell_lattice(blocks, values, fewest=1):
    lattice, cell = Lattice.of(blocks)
    return ShellLattice(lattice, values[cell.argsort()], np.ones(len(cell), bool), None, fewest)


def ball_of_chances():
    """They fall from 1 at the middle to 0 at a distance of 20."""
    blocks = Grid((7e5, 7e6, 0), (1, 1.5, 1), (30, 20, 30), 35).blocks()
    return blocks, 1 - np.linalg.norm(blocks.centre - blocks.centre.mean(axis=0), axis=1) / 20


def test_the_shell_of_a_ball_has_its_volume(log):
    volume = Solid.from_mesh(shell_lattice(*ball_of_chances()).mesh(0.4), log).volume
    assert volume == pytest.approx(4 / 3 * np.pi * 12**3, rel=0.01)


def test_the_level_of_a_volume_is_found():
    level = shell_lattice(*ball_of_chances()).level_for(4 / 3 * np.pi * 10**3)
    assert level == pytest.approx(0.5, abs=0.005)


@pytest.mark.parametrize(("fewest", "holds"), [(1, [True, False]), (8, [False, True])])
def test_a_speck_of_ore_and_a_cavity_of_one_block(fewest, holds):
    blocks, values = ball_of_chances()
    places = [values.argmin(), values.argmax()]
    values[places] = 1, np.nan
    solid = Solid.from_mesh(shell_lattice(blocks, values, fewest).mesh(0.6))
    assert solid.contains(blocks.centre[places]).tolist() == holds


@settings(max_examples=8)
@given(st.integers(0, 10**6))
def test_any_shell_is_sound_and_holds_just_its_own_centres(seed):
    blocks, rng = Grid((0, 0, 0), (2, 3, 1), (5, 4, 4), 20).blocks(), np.random.default_rng(seed)
    values = rng.choice([0, 0.2, 0.8, 1, np.nan], len(blocks))
    values[:4] = 1
    mesh = shell_lattice(blocks, values).mesh(0.5)
    assert not mesh_faults(mesh)
    assert Solid.from_mesh(mesh).contains(blocks.centre).tolist() == (values >= 0.5).tolist()


@pytest.mark.parametrize("dip", [0, -55, -90])
def test_a_vein_between_parallel_walls_at_any_dip(dip, log):
    flat = np.array([(x, y, 0.0) for x in range(0, 101, 25) for y in range(0, 61, 20)])
    axes = oracles.axes(40, dip, 0)
    hanging, foot = ((np.add(flat, (0, 0, z))) @ axes + (5e5, 7e6, 900) for z in (1.5, -1.5))
    for margin, area in ((0, 6000), (10, 6000 + 3200 + 100 * np.pi)):
        mesh = engine.vein_solid(hanging, foot, extension=margin, log=log)
        assert Solid.from_mesh(mesh, log).volume == pytest.approx(3 * area, rel=2e-3)
    assert not log.warnings


def test_a_vein_passes_through_its_points_and_says_where_its_walls_cross(log):
    xy = np.random.default_rng(1).uniform(0, 100, (30, 2))
    middle, half = 5 * np.sin(xy[:, 0] / 30), 1 + xy[:, 1] / 50
    hanging, foot = (np.column_stack([xy, middle + side * half]) for side in (1, -1))
    vertices = engine.vein_solid(hanging, foot, log=log).vertices
    assert (
        np.linalg.norm(np.vstack([hanging, foot])[:, None] - vertices, axis=2).min(axis=1).max()
        < 1e-6
    )
    hanging[3], foot[3] = foot[3].copy(), hanging[3].copy()
    assert Solid.from_mesh(engine.vein_solid(hanging, foot, log=log), log).volume > 0
    assert "the walls cross" in said(log)
    assert np.flatnonzero(~is_hanging(hanging, foot)).tolist() == [3]


@pytest.mark.parametrize("options", [{}, {"trend": 30.0}, {"pitch": 90.0, "smoothing": 2.0}])
def test_the_minor_axis_is_across_a_surface_that_overturns(options):
    at = np.random.default_rng(0).normal(size=(200, 3))
    at /= np.linalg.norm(at, axis=1, keepdims=True)
    found = engine.LocalAnisotropy(shapes.ball(4000, 10), **options)(Blocks(12 * at, np.ones(3)))
    axes = np.array(
        [oracles.axes(*a) for a in zip(found["azimuth"], found["dip"], found["rake"], strict=True)]
    )
    assert np.abs((axes[:, 2] * at).sum(axis=1)).min() > 0.995
    np.testing.assert_allclose(found["distance"], 2, atol=0.05)
    level = (
        axes[:, 0] @ (np.cos(np.pi / 6), -0.5, 0)
        if "trend" in options
        else axes[:, int(bool(options)), 2]
    )
    assert np.abs(level).max() < 1e-3


@pytest.mark.parametrize("share", [0.2, 0.7])
def test_blocks_of_lognormal_samples_are_lognormal(share):
    values = np.exp(0.7 * ndtri((np.arange(200_000) + 0.5) / 200_000) - 0.245)
    grades, chances = block_distribution(values, np.ones(len(values)), share)
    sigma = np.log(1 + share * np.expm1(0.49)) ** 0.5
    for cutoff in (0.5, 1, 2):
        z = np.log(cutoff) / sigma
        benefit = ndtr(sigma / 2 - z) - cutoff * ndtr(-sigma / 2 - z)
        assert chances @ (grades - cutoff).clip(0) == pytest.approx(benefit, abs=2e-4)


def test_a_lens_that_is_thicker_than_it_is_wide(log):
    flat = np.array([(x, y, 0.0) for x in (0, 20, 40) for y in (0, 20, 40)])
    mesh = engine.vein_solid(np.add(flat, (0, 0, 50)), flat, extension=0, log=log)
    assert Solid.from_mesh(mesh, log).volume == pytest.approx(80_000, rel=1e-3)
