"""Work that is done in batches to save memory, and the limits on what is held at once."""

import sys
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige import engine
from orekrige.engine import (
    Blocks,
    Collars,
    Drillholes,
    Grid,
    InputError,
    Intervals,
    Rock,
    Surveys,
)
from orekrige.engine.drillholes.composite_rules import Compositing
from orekrige.engine.geology.isosurface import level_for, shell_mesh
from orekrige.tests.support.shapes import quiet


def lowered(function, name, value):
    return patch.object(sys.modules[function.__module__], name, value)


@given(st.integers(0, 10**6), st.sampled_from([3.7, 5, 10, 33]), st.integers(20, 200))
def test_reblocking_gives_the_same_bits_in_slabs_of_any_size(seed, size, slab):
    rng = np.random.default_rng(seed)
    grid = Grid((5e5, 7e6, 100), (10, 10, 5), (3, 9, 3), rng.uniform(0, 360))
    blocks = grid.blocks()[rng.random(81) < 0.7]
    grade = np.where(rng.random(len(blocks)) < 0.2, np.nan, rng.random(len(blocks)))
    rock = Rock(blocks.volume, blocks.volume * rng.uniform(2, 4, len(blocks)), {"cu": grade})
    codes = {"rock": rng.choice(["a", "b", ""], len(blocks)).astype(object)}
    given = blocks, rock, (size, size, 4), (5e5 + 31, 7e6 + 17, 101)
    whole = engine.reblock(*given, codes=codes)
    with lowered(engine.reblock, "_SLAB", slab):
        sliced = engine.reblock(*given, codes=codes)
    assert sliced.grid == whole.grid
    np.testing.assert_equal(
        *([m.indices, m.fraction, m.rock.tonnes, m.rock.grades, m.codes] for m in (sliced, whole))
    )
    assert sliced.diluting == pytest.approx(whole.diluting)
    assert sliced.recoded == pytest.approx(whole.recoded)


def test_more_fields_leave_room_for_fewer_pieces():
    rock = Rock([8e6], [8e6], {f"g{k}": [1.0] for k in range(12)})
    with pytest.raises(InputError, match="over 4,800,000 pieces"):
        engine.reblock(Blocks([[100] * 3], [200] * 3), rock, (1, 1, 1), (0, 0, 0))


def one_hole(grades):
    assays = Intervals(["A"], [0], [1000], {f"g{k}": [1.0] for k in range(grades)})
    collars, surveys = Collars(["A"], [0], [0], [0]), Surveys(["A"], [0], [0], [-90])
    return Drillholes(collars, surveys, assays, log=quiet())


def test_more_fields_leave_room_for_fewer_composites():
    with pytest.raises(InputError, match="41 grades and codes the limit is 1,000,000"):
        engine.composite(one_hole(41), Compositing(0.0008), quiet())


def test_every_batch_of_composites_is_located():
    made = engine.composite(one_hole(1), Compositing(0.005), quiet())
    np.testing.assert_allclose(made.xyz[:, 2], -0.005 * (np.arange(200_000) + 0.5), atol=1e-8)


def ball_of_chances():
    """They fall from 1 at the middle to 0 at a distance of 20."""
    blocks = Grid((-20, -20, -20), (2, 2, 2), (20, 20, 20)).blocks()
    return blocks, 1 - np.linalg.norm(blocks.centre, axis=1) / 20


def test_a_shell_is_the_same_in_batches_of_any_size():
    whole, _ = shell_mesh(*ball_of_chances(), 0.5)
    with lowered(shell_mesh, "_BATCH", 50):
        batched, _ = shell_mesh(*ball_of_chances(), 0.5)
    np.testing.assert_array_equal(batched.vertices, whole.vertices)
    assert sorted(batched.faces.tolist()) == sorted(whole.faces.tolist())


def test_a_shell_of_too_many_triangles_is_refused():
    with (
        lowered(shell_mesh, "_MOST_TRIANGLES", 1000),
        pytest.raises(InputError, match="1,000 t"),
    ):
        shell_mesh(*ball_of_chances(), 0.5)


def test_a_level_is_found_though_lower_ones_span_too_many_cells():
    with lowered(shell_mesh, "_MOST_CELLS", 1000):
        level = level_for(*ball_of_chances(), 4 / 3 * np.pi * 6**3)
    assert level == pytest.approx(0.7, abs=0.01)
