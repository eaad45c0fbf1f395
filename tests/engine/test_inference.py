import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige.engine import Grid, InputError, StatedGrid, infer_blocks
from orekrige.engine.blocks.grid import Blocks, to_world
from orekrige.tests.support.shapes import quiet

SIZES = st.sampled_from([(10, 10, 5), (12.5, 25, 4), (20, 7.5, 6), (10 / 3, 5, 2.5)])
AZIMUTHS = st.sampled_from([0, 0, 45, 90, 0.4, 36.87, 57.5, 123.456, 340])


def same_boxes(found, blocks, tolerance):
    np.testing.assert_allclose(found.centre, blocks.centre, rtol=0, atol=tolerance)
    np.testing.assert_allclose(found.half_extent, blocks.half_extent, rtol=0, atol=tolerance)
    np.testing.assert_allclose(found.volume, blocks.volume, rtol=tolerance / 5)


@given(SIZES, AZIMUTHS, st.integers(0, 99), st.sampled_from([2, 3, 9]), st.booleans())
def test_a_sparse_rounded_shuffled_grid(size, azimuth, seed, decimals, sized):
    rng, grid = (
        np.random.default_rng(seed),
        Grid((512345.678, 7012345.678, -95), size, (25, 14, 4), azimuth),
    )
    blocks = grid.blocks()[rng.permutation(len(grid))[:900]]
    found = infer_blocks(
        blocks.centre.round(decimals),
        StatedGrid(blocks.size.round(decimals) if sized else None),
        quiet(),
    )
    same_boxes(found.blocks, blocks, max(10.0**-decimals, 1e-5))
    assert found.parents is None
    np.testing.assert_allclose(found.bench, blocks.centre[:, 2] - size[2] / 2, atol=1e-6)


def split(grid, rng, parts, share):
    rows = []
    for centre in grid.local(grid.blocks().centre):
        counts = np.array(parts if rng.random() < share else (1, 1, 1))
        for cell in np.ndindex(*counts):
            rows.append(
                [
                    *(centre + ((np.array(cell) + 0.5) / counts - 0.5) * grid.size),
                    *(grid.size / counts),
                ]
            )
    local, size = np.hsplit(np.array(rows), 2)
    return Blocks(to_world(local, np.array(grid.azimuth)) + grid.origin, size, grid.azimuth)


@given(AZIMUTHS, st.sampled_from([(2, 2, 2), (3, 3, 1), (4, 2, 3)]), st.integers(0, 99))
def test_sub_blocks_find_their_parents(azimuth, parts, seed):
    grid = Grid((5e5, 7e6, 100), (10, 20, 6), (6, 5, 3), azimuth)
    blocks = split(grid, np.random.default_rng(seed), parts, 0.4)
    found = infer_blocks(blocks.centre.round(3), StatedGrid(blocks.size.round(3)), quiet())
    same_boxes(found.blocks, blocks, 1e-3)
    same_boxes(found.parents, grid.blocks(np.floor(grid.local(blocks.centre) / grid.size)), 1e-3)


@pytest.mark.parametrize("parts", [(2, 2, 2), (3, 3, 3), (4, 4, 1)])
def test_sub_blocks_without_sizes_are_refused(parts, log):
    blocks = split(Grid((0, 0, 0), (12, 12, 12), (8, 8, 4)), np.random.default_rng(0), parts, 0.3)
    with pytest.raises(InputError, match="sub-blocked"):
        infer_blocks(blocks.centre, StatedGrid(), log)


def test_scattered_points_are_no_grid(log):
    with pytest.raises(InputError):
        infer_blocks(np.random.default_rng(0).uniform(0, 100, (300, 3)).round(1), StatedGrid(), log)


def test_benches_of_several_heights_need_no_parents(log):
    heights = np.array([4.0, 6, 5, 7])
    centre = np.column_stack([np.zeros((4, 2)), heights.cumsum() - heights / 2])
    found = infer_blocks(centre, StatedGrid(np.column_stack([np.ones((4, 2)), heights])), log)
    assert (found.bench.tolist(), len(log.warnings)) == ([0, 4, 10, 15], 1)
