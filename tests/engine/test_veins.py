"""Lenses and pinch-outs, against the nearest hole at each place."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige import engine
from orekrige.engine.contouring.sharpening import sharpened
from orekrige.engine.contouring.solids import mesh_solids
from orekrige.engine.veins.fold import Fold
from orekrige.engine.veins.lenses import find_lenses
from orekrige.tests.support import oracles, shapes
from orekrige.tests.support.runs import said

SEEDS = st.integers(0, 10**6)


def pierced(entries, exits):
    holes = np.arange(len(entries)).astype(str).astype(object)
    return engine.PiercePoints(holes, np.array([entries, exits]), np.ones((2, len(holes)), bool))


GRID = 25.0 * np.indices((7, 7)).reshape(2, -1).T


def placed(flat, height, axes):
    return np.column_stack([flat, np.broadcast_to(height, len(flat))]) @ axes + (5e5, 7e6, 0)


@settings(max_examples=20)
@given(SEEDS)
def test_a_vein_among_barren_holes_is_closed_and_has_its_polygons_volume(seed):
    rng, log = np.random.default_rng(seed), shapes.quiet()
    holes = GRID + rng.uniform(-6, 6, GRID.shape)
    ore = (np.abs(GRID - 75) < 75).all(axis=1) & (rng.random(len(GRID)) < 0.7)
    axes = oracles.axes(*rng.uniform(-90, 90, 3))
    traces = [placed(np.array([at - 9, at + 9]), np.array([30, -30]), axes) for at in holes[~ore]]
    mesh = engine.vein_solid(
        placed(holes[ore], 2, axes), placed(holes[ore], -2, axes), barren=traces
    )
    solid = engine.Solid.from_mesh(mesh, log)
    ground = np.indices((150, 150)).reshape(2, -1).T + 0.5
    nearest = np.linalg.norm(ground[:, None] - holes, axis=2).argmin(axis=1)
    assert solid.volume == pytest.approx(4 * ore[nearest].sum(), rel=0.03)
    assert solid.contains(placed(holes, 0, axes)).tolist() == ore.tolist()
    assert [note for note in said(log).splitlines() if "shells" not in note] == []


@settings(max_examples=20)
@given(SEEDS)
def test_lenses_are_the_same_in_any_order_and_from_either_end(seed):
    rng = np.random.default_rng(seed)
    flat = GRID + rng.uniform(-8, 8, GRID.shape)
    planes = [oracles.axes(rng.uniform(0, 360), dip, 0) for dip in (-60, -35)]
    upper, lower = (
        np.vstack(
            [placed(flat, z, planes[0]), np.add(placed(flat[:30], z, planes[1]), (700, 0, 0))]
        )
        for z in (2, -2)
    )
    order, turned = rng.permutation(79), rng.random((79, 1)) < 0.5
    ends = np.where(turned, lower, upper)[order], np.where(turned, upper, lower)[order]
    assert find_lenses(*ends).tolist() == (order >= 49).tolist()
    lenses, _ = pierced(*ends).by_lens()
    for lens, rows in zip(lenses, (order[order < 49], order[order >= 49]), strict=True):
        np.testing.assert_array_equal(lens.ends, (upper[rows], lower[rows]))


@given(st.integers(3, 12), st.floats(8, 40), st.floats(0, 4), SEEDS)
def test_one_vein_drilled_on_far_sections_is_one_lens(on_each, apart, scatter, seed):
    rng = np.random.default_rng(seed)
    flat = np.indices((5, on_each)).reshape(2, -1).T * (100, apart)
    flat += rng.normal(0, scatter, flat.shape)
    middle = 8 * np.sin(flat[:, 0] / 60) + rng.normal(0, 1, len(flat))
    assert not find_lenses(*(placed(flat, middle + z, np.eye(3)) for z in (1, -1))).any()


@given(st.lists(st.tuples(*[st.integers(0, 4)] * 3), min_size=1, max_size=12))
def test_any_intercepts_get_walls(tops):
    tops = np.array(tops, dtype=float) ** 3
    lenses, strays = pierced(tops, tops - (0, 0, 1)).by_lens()
    middles = np.vstack([group.ends.mean(axis=0) for group in (*lenses, strays)])
    assert sorted(middles.tolist()) == sorted((tops - (0, 0, 0.5)).tolist())


@settings(max_examples=5)
@given(SEEDS)
def test_a_fold_measures_heights_as_a_cylinder_does(seed):
    rng = np.random.default_rng(seed)
    axes = oracles.axes(*rng.uniform(-90, 90, 3))

    def rolled(flat, radius):
        turn = flat[:, 0] / 50
        return placed(
            np.column_stack([radius * np.cos(turn), flat[:, 1]]), radius * np.sin(turn), axes
        )

    fold = Fold(rolled(GRID, 50), GRID, smoothing=0.001)
    heights = rng.uniform(-15, 15, 40)
    xyz = rolled(rng.uniform(25, 125, (40, 2)), 50 + heights)
    local = fold.local(xyz)
    np.testing.assert_allclose(local[:, 2] * np.sign(local[:, 2] @ heights), heights, atol=0.5)
    np.testing.assert_allclose(fold.world(local), xyz, rtol=0, atol=1e-5)


def test_a_sharpened_field_is_meshed_through_its_contacts():
    def ball(xyz):
        return 12 - np.linalg.norm(xyz - (1, 2, 3), axis=1)

    outward = np.vstack([np.eye(3), -np.eye(3)])
    grid = engine.Grid((-30, -30, -30), (10, 10, 10), (6, 6, 6))
    held = []
    for field in (ball, sharpened(ball, grid, 12 * outward + (1, 2, 3))):
        solid = engine.Solid.from_mesh(mesh_solids([("ball", [field])], grid)["ball"])
        held.append([solid.contains(r * outward + (1, 2, 3)).sum() for r in (11.4, 12.6)])
    assert held[0][0] < 6
    assert held[1] == [6, 0]
