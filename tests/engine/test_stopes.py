"""Underground shapes, against brute force, hand calculations and the exact volumes of solids."""

import math

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige import engine
from orekrige.engine.core.messages import Log
from orekrige.engine.mining.stope_runs import best_runs
from orekrige.engine.resources.rock import weigh
from orekrige.tests.support import shapes as meshes

ORIGIN = (512_340.0, 7_001_230.0, 900.0)


def most_gain(gain, barred, width, pillar, dilution, start=0):
    """Tries every set of runs. `start` is the first slice that is still free."""
    best = 0
    for first in range(start, len(gain)):
        for past in range(first + width + 2 * dilution, len(gain) + 1):
            if sum(gain[first:past]) >= 0 and not any(barred[first:past]):
                rest = most_gain(gain, barred, width, pillar, dilution, past + pillar)
                best = max(best, sum(gain[first + dilution : past - dilution]) + rest)
    return best


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(st.integers(-6, 9), st.integers(0, 11)), min_size=1, max_size=12),
    st.integers(1, 4),
    st.integers(0, 3),
    st.integers(0, 2),
)
def test_the_runs_are_those_of_brute_force(slices, width, pillar, dilution):
    gain = [value for value, _ in slices]
    barred = [lot == 11 for _, lot in slices]
    twice = np.array([0, 1, 2]) * len(gain)
    runs = best_runs(np.array(gain * 2), np.array(barred * 2), twice, width, pillar, dilution)
    first, second = np.split(runs, 2)
    assert (second - len(gain) == first).all()
    found = sum(sum(gain[a + dilution : b - dilution]) for a, b in first)
    assert found == most_gain(gain, barred, width, pillar, dilution)
    assert (first[1:, 0] - first[:-1, 1] >= pillar).all()
    for a, b in first:
        assert b - a >= width + 2 * dilution
        assert sum(gain[a:b]) >= 0
        assert not any(barred[a:b])


def model(size, count, grade, azimuth=0.0):
    """A grid, its blocks, and a function's grades at their distances from the corner."""
    grid = engine.Grid(ORIGIN, size, count, azimuth)
    blocks = grid.blocks()
    return grid, blocks, grade(*grid.local(blocks.centre).T) * 1.0


def found(grid, blocks, grades, *rules, unit=1.0, **options):
    rock = weigh(blocks, np.ones(len(blocks)), 2.5, {"g": grades}, unit)
    rules = engine.StopeRules(*rules)
    return engine.mineable_shapes(blocks, rock, "g", grid, rules, unit=unit, **options)


@pytest.mark.parametrize("seed", range(4))
def test_a_random_model_gives_the_metal_of_brute_force(seed):
    rng = np.random.default_rng(seed)
    grid, blocks, grades = model((1, 5, 5), (9, 4, 2), lambda x, *_: rng.lognormal(0, 1.5, len(x)))
    stopes = found(grid, blocks, grades, 4, 2, 10, 10, attitude=engine.Attitude(0, 90))
    tonnes = 2.5 * 25
    gains = ((grades - 4) * tonnes).reshape(2, 2, 9, 2).sum(axis=(1, 3))
    expected = sum(most_gain([-1000, *gain, -1000], [0] * 11, 2, 2, 0) for gain in gains.tolist())
    assert stopes.content - 4 * stopes.tonnes == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("azimuth", [0, 37, 200])
@pytest.mark.parametrize("unit", [1, 0.3048])
@pytest.mark.parametrize("is_sparse", [False, True])
def test_a_narrow_vein_takes_its_waste(azimuth, unit, is_sparse):
    grid, blocks, grades = model(
        (2, 10, 10), (9, 4, 2), lambda x, *_: 9 * (abs(x - 9) < 1), azimuth
    )
    rows = grades > (0 if is_sparse else -1)
    stopes = found(grid, blocks[rows], grades[rows], 6, 3, 20, 10, unit=unit)
    assert len(stopes.shapes) == 4
    assert stopes.tonnes == pytest.approx(3 * 40 * 20 * 2.5 * unit**3, rel=1e-8)
    assert stopes.grade == pytest.approx(6, rel=1e-8)
    assert not found(grid, blocks[rows], grades[rows], 6.001, 3, 20, 10).shapes


def test_dilution_is_outside_the_ore_and_counts_before_the_cutoff():
    made = model((1, 10, 10), (12, 2, 2), lambda x, *_: 8 * (abs(x - 6) < 2))
    stopes = found(*made, 5, 4, 20, 20, None, 0.5)
    assert (stopes.tonnes, stopes.grade) == pytest.approx((5 * 400 * 2.5, 6.4))
    assert not found(*made, 6.5, 4, 20, 20, None, 0.5).shapes


@pytest.mark.parametrize(("pillar", "widths"), [(3, [2, 2]), (4, [7])])
def test_parallel_veins_leave_a_pillar_or_are_mined_together(pillar, widths):
    def grade(x, *_):
        return 20 * ((abs(x - 3) < 1) | (abs(x - 8) < 1))

    stopes = found(*model((1, 10, 10), (12, 2, 2), grade), 2, 2, 20, 20, pillar)
    assert stopes.shapes.widths.tolist() == widths


def vein(strike, dip, azimuth=0.0):
    """A vein 4 thick at a grade of 10, which dips to the right of its strike."""
    turn, tilt = math.radians(strike - azimuth), math.radians(dip)

    def grade(x, y, z):
        across = (x - 30) * math.cos(turn) - (y - 30) * math.sin(turn)
        is_within = (x - 30) ** 2 + (y - 30) ** 2 < 29**2  # so that no edge favours the grid's axes
        return 10 * is_within * (abs(across * math.sin(tilt) + (z - 20) * math.cos(tilt)) < 2)

    return model((1.5, 1.5, 1), (40, 40, 40), grade, azimuth)


@pytest.mark.parametrize(
    ("strike", "dip", "azimuth"),
    [(0, 60, 0), (30, 90, 0), (215, 65, 20), (90, 70, 0), (0, 0, 0), (120, 20, 0), (300, 25, 250)],
)
def test_the_walls_follow_the_ore_and_the_solids_hold_the_shares(strike, dip, azimuth):
    grid, blocks, grades = vein(strike, dip, azimuth)
    stopes = found(grid, blocks, grades, 5, 3, 10, 10)
    (shapes,) = stopes.shapes.sets
    frame = shapes.frame
    assert frame.is_flat == (dip < 45)
    assert abs(frame.dip - dip) <= 2
    if dip % 90:
        assert abs((frame.dip_direction - strike + 90) % 360 - 180) <= 2
    assert stopes.grade > 8.3
    assert stopes.shapes.grades.min() >= 5 * (1 - 1e-7)
    assert stopes.shapes.tonnes.sum() == pytest.approx(stopes.tonnes, rel=1e-7)
    lines = []
    log = Log(lambda *line: lines.append(line))
    solids = [engine.Solid.from_mesh(mesh, log) for mesh in stopes.shapes.meshes()]
    assert lines == []
    assert sum(solid.volume for solid in solids) == pytest.approx(stopes.volume, rel=1e-7)
    some = slice(None, None, 7)
    measured = engine.Region(inside=engine.Solid.union(solids))(blocks[some])["fraction"]
    assert np.abs(measured - stopes.share[some]).max() < 1e-6


def test_the_order_of_the_rows_changes_no_bit():
    grid, blocks, grades = vein(215, 65, 20)
    order = np.random.default_rng(0).permutation(len(grades))
    one = found(grid, blocks, grades, 5, 3, 10, 10)
    other = found(grid, blocks[order], grades[order], 5, 3, 10, 10)
    assert (one.tonnes, one.content) == (other.tonnes, other.content)
    assert (one.share[order] == other.share).all()


def test_a_lone_shape_is_dropped_only_beside_a_large_group():
    def pods(length):
        return model(
            (2, 10, 10), (5, 16, 1), lambda x, y, _: 9 * (x == 5) * ((y < length) | (y > 150))
        )

    assert len(found(*pods(10), 1, 2, 10, 10).shapes) == 2
    stopes = found(*pods(100), 1, 2, 10, 10)
    assert (len(stopes.shapes), stopes.isolated.tonnes.tolist()) == (10, [500])
    assert stopes.share.sum() == 10
    assert len(found(*pods(100), 1, 2, 10, 10, fewest=1).shapes) == 11


@pytest.mark.parametrize("dip", [90, 60, 15])
def test_no_shape_is_within_the_crown_pillar_of_a_slope(dip):
    grid, blocks, grades = vein(20, dip)
    slope = meshes.moved(meshes.sheet(lambda x, y: 15 + x / 2, (-99, -99), (199, 199), 3), ORIGIN)
    crown = engine.CrownPillar(8, engine.Surface.from_mesh(slope))
    stopes = found(grid, blocks, grades, 5, 3, 5, 5, crown=crown)
    x, _, z = (stopes.shapes.corners - ORIGIN).T
    depth = (15 + x / 2 - z) / math.hypot(1, 0.5)
    assert 8 <= depth.min() < 10


def limbs(gap):
    """An upright limb of 4 x 40 x 40, and a level one 2 thick that starts a `gap` from it."""

    def grade(x, _, z):
        return 10 * ((abs(x - 4) < 2) | ((x > 6 + gap) & (x < 46 + gap) & (abs(z - 5) < 1)))

    return model((2, 10, 2), (30, 4, 20), grade)


def test_two_limbs_each_take_their_own_attitude_unless_one_is_stated():
    stopes = found(*limbs(14), 5, 2, 10, 10)
    assert [shapes.frame.is_flat for shapes in stopes.shapes.sets] == [False, True]
    assert (stopes.volume, stopes.grade) == pytest.approx((6400 + 3200, 10))
    assert (stopes.share.sum(), stopes.discordant) == pytest.approx((9600 / 40, 0))
    stated = found(*limbs(14), 5, 2, 10, 10, attitude=engine.Attitude(dip=90))
    assert (stated.volume, stated.discordant) == pytest.approx((6400, 1 / 3))


def test_the_shapes_of_two_limbs_keep_a_pillar_between_them():
    upright, level = found(*limbs(4), 5, 2, 10, 10, 5).shapes.sets
    assert level.corners[..., 0].min() - upright.corners[..., 0].max() == pytest.approx(14)
    upright, level = found(*limbs(4), 5, 2, 10, 10, 4).shapes.sets
    assert level.corners[..., 0].min() - upright.corners[..., 0].max() == pytest.approx(4)


def test_ore_beyond_the_topography_is_not_taken_to_be_deep():
    strip = meshes.moved(meshes.sheet(lambda x, y: 25 + 0 * x, (-9, -9), (99, 15), 2), ORIGIN)
    crown = engine.CrownPillar(5, engine.Surface.from_mesh(strip))
    upright = model((2, 10, 10), (5, 6, 3), lambda x, *_: 10 * (x == 5))
    assert found(*upright, 5, 2, 10, 10, crown=crown).volume == pytest.approx(2 * 60 * 20)


def test_no_shape_crosses_a_slanting_lease_on_a_turned_grid():
    grid, blocks, grades = vein(215, 65, 20)
    corner = blocks.centre.mean(axis=0)[:2] + np.array([3, 2])
    ring = corner + np.array([(-200, -100), (200, 100), (0, 300)])
    lease = engine.Prism.from_polygons([[ring]], bottom=ORIGIN[2] + 7)
    stopes = found(grid, blocks, grades, 5, 3, 5, 5, lease=lease)
    east, north, up = (stopes.shapes.corners - (*corner, ORIGIN[2])).T
    assert 0 <= (north - east / 2).min() < 2
    assert up.min() == pytest.approx(10)
