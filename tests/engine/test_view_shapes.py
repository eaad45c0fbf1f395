"""The faces of blocks and the tubes of holes that the 3D view draws."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige.engine.blocks.grid import Blocks, Grid
from orekrige.engine.meshes import tubes
from orekrige.engine.meshes.block_faces import face_corners, outer_faces
from orekrige.engine.meshes.ground_cut import below
from orekrige.engine.meshes.mesh import vector_areas
from orekrige.tests.support.shapes import sheet


def enclosed(triangles):
    """The volume within triangles that face outwards, by the divergence theorem."""
    return np.linalg.det(triangles - triangles[0, 0]).sum() / 6


def skin(blocks):
    return face_corners(blocks, outer_faces(blocks))[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3, 3)


@settings(max_examples=25)
@given(st.integers(0, 2**32 - 1), st.sampled_from([0.0, 37.5, 90.0, 301.0]))
def test_the_outer_faces_are_those_between_a_block_and_none(seed, azimuth):
    random = np.random.default_rng(seed)
    filled = random.random((5, 4, 6)) < 0.7
    grid = Grid((441_000.1, 7_004_000.7, 1203.3), (2.5, 10 / 3, 6.0), filled.shape, azimuth)
    blocks = grid.blocks(random.permutation(np.argwhere(filled)))
    changes = sum(np.diff(np.pad(filled, 1), axis=axis).sum() for axis in range(3))
    assert len(outer_faces(blocks).rows) == changes
    assert enclosed(skin(blocks)) == pytest.approx(blocks.volume.sum())


def test_a_small_block_hides_nothing_of_a_large_one():
    blocks = Blocks(np.array([[0.0, 0, 0], [7.5, 0, 0]]), np.array([[10.0] * 3, [5.0] * 3]))
    assert len(outer_faces(blocks).rows) == 12
    assert enclosed(skin(blocks)) == pytest.approx(1125)


@pytest.mark.parametrize("end", [(0, 0, -12), (12, 0, 0), (4, -8, -8)])
def test_a_tube_is_a_closed_hexagonal_prism(end):
    triangles = tubes.tubes(np.array([[(0, 0, 0), end]], dtype=float), 2.0)
    assert len(triangles) == tubes.TRIANGLES
    assert enclosed(triangles) == pytest.approx(1.5 * np.sqrt(3) * 2.0**2 * 12)


def test_runs_end_at_a_gap_a_change_of_class_and_a_bend():
    depths = [(0, 1), (1, 2), (2, 2), (2, 3), (4, 5), (5, 6)]
    segments = [[(0, 0, -top), (0, 0, -bottom)] for top, bottom in depths]
    segments = np.array([*segments, [(0, 0, -6), (1, 0, -7)]], dtype=float)
    runs, classes = tubes.joined_runs(segments, np.array([0, 0, 5, 1, 1, 1, 1]))
    assert (-runs[:, :, 2]).tolist() == [[0, 2], [2, 3], [4, 6], [6, 7]]
    assert classes.tolist() == [0, 1, 1, 1]


def test_a_slope_is_trimmed_where_it_leaves_the_ground():
    slope = sheet(lambda x, y: x, (0, 0), (10, 10), 3).corners
    kept = below(slope, sheet(lambda x, y: 2 + y / 2, (-1, -1), (11, 11)).vertices)
    assert vector_areas(kept)[:, 2].sum() == pytest.approx(45)
    assert (kept[:, :, 2] <= 2 + kept[:, :, 1] / 2 + 1e-9).all()
    assert len(below(slope, sheet(lambda x, y: 0 * x, (50, 50), (60, 60)).vertices)) == len(slope)
