import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige import engine
from orekrige.engine.mining.pit_search import PitSearch
from orekrige.engine.mining.slopes import slope_pattern
from orekrige.tests.support import shapes
from orekrige.tests.support.pit_oracle import cone, smallest_best_pit

SEEDS = st.integers(0, 10**6)
SIZES = st.tuples(*[st.sampled_from([5.0, 8.0, 10.0, 25.0])] * 3)
ANGLES = st.dictionaries(st.integers(0, 359), st.integers(20, 75), min_size=1, max_size=4)
PUBLISHED = [
    ("sim2d76", (75, 1, 40), (1, 1, 1), 295_932, 945),
    ("bauxitemed", (120, 120, 26), (1, 1, 1), 28_416_592, 74_412),
    ("cucase", (170, 215, 50), (1, 1, 1), 19_175_685, 357_304),
    ("mclaughlin", (140, 296, 68), (1, 1, 1), 1_145_395_060, 345_936),
    ("mclaughlin", (140, 296, 68), (25, 25, 20), 1_219_441_599, 294_805),
]


def random_values(seed):
    """Small whole numbers with many zeros, so that pits often tie."""
    rng = np.random.default_rng(seed)
    shape = rng.integers(1, 9, 3)
    is_ore = rng.random(shape) < rng.uniform(0.02, 0.4)
    return np.where(is_ore, rng.integers(1, 25, shape), rng.integers(-3, 1, shape))


def rock_of(values, size=(10, 10, 10), azimuth=0.0, keep=None, **more):
    """The cells of `values[z, y, x]` as rows."""
    index = np.argwhere(np.ones(values.shape, bool) if keep is None else keep)
    grid = engine.Grid((0, 0, 0), size, values.shape[::-1], azimuth)
    cells = engine.GridCells.of(grid.blocks(index[:, ::-1]))
    return engine.ValuedRock(cells, values[tuple(index.T)].astype(float), **more)


def ground(height, reach=400):
    return engine.Surface.from_mesh(shapes.sheet(height, (-reach, -reach), (reach, reach), 16))


def best(rock, slope=45, topography=None, waste=None, **rules):
    rules = engine.PitRules(engine.Slope(slope), **rules)
    return engine.PitOptimiser(rock, rules, topography, waste).best_pit()


@pytest.mark.parametrize(("name", "count", "size", "value", "blocks"), PUBLISHED)
def test_the_published_pits(data, name, count, size, value, blocks):
    values = np.loadtxt(data / "pits" / f"{name}.txt.gz").reshape(count[::-1])
    rock = rock_of(values, size)
    pits = best(rock, open_sides=True)
    assert (pits.values(rock.value)[0], pits.block_count(1)) == (value, blocks)
    if (listed := data / "pits" / f"{name}.pit.txt.gz").exists():
        assert np.flatnonzero(pits.first_pit).tolist() == sorted(np.loadtxt(listed, dtype=int))


def test_cubes_at_45_degrees_need_17_steps():
    assert len(cone({0: 45}, (1, 1, 1), 0, 8, 8)) == 636
    assert len(slope_pattern(engine.Slope(45), (1, 1, 1), 0, 8, (99, 99, 99))) == 17


@given(SEEDS, SIZES, ANGLES, st.integers(0, 359), st.integers(1, 8))
def test_the_pit_is_that_of_a_plain_maximum_flow(seed, size, angles, azimuth, benches):
    values = random_values(seed)
    pits = best(rock_of(values, size, azimuth), angles, benches=benches, open_sides=True)
    expected = smallest_best_pit(values, [cone(angles, size, azimuth, benches, 8)])
    assert np.array_equal(pits.first_pit > 0, expected)


@given(SEEDS, SIZES, ANGLES, ANGLES)
def test_each_zone_keeps_its_own_slope(seed, size, first, second):
    values = random_values(seed)
    zones = np.random.default_rng(seed).integers(0, 2, values.shape).astype(np.uint8)
    slopes = [engine.Slope(first), engine.Slope(second)]
    rules = engine.PitRules(slopes, open_sides=True)
    pits = engine.PitOptimiser(rock_of(values, size, zone=zones.ravel()), rules).best_pit()
    patterns = [slope_pattern(slope, size, 0, 8, values.shape[::-1]) for slope in slopes]
    assert np.array_equal(pits.first_pit > 0, smallest_best_pit(values, patterns, zones))


@given(SEEDS, SIZES, ANGLES)
def test_each_nested_pit_is_the_best_at_its_own_values(seed, size, angles):
    values = random_values(seed)
    rng = np.random.default_rng(seed)
    rising = np.flatnonzero(rng.random(values.size) < 0.4)
    pattern = slope_pattern(engine.Slope(angles), size, 0, 8, values.shape[::-1])
    search = PitSearch(values, [pattern], rising=rising)
    for pit in range(2, 7):
        gains = rng.integers(0, 4, len(rising))
        values.ravel()[rising] += gains
        search.next_pit(gains.__getitem__)
        expected = smallest_best_pit(values, [pattern])
        assert np.array_equal((search.first_pit > 0) & (search.first_pit <= pit), expected)


@settings(max_examples=20)
@given(SEEDS)
def test_a_revenue_factor_scales_the_revenue_and_not_the_costs(seed):
    revenue = 4 * np.maximum(random_values(seed), 0)
    rows = np.flatnonzero(revenue)
    earnings = engine.Earnings(rows, revenue.ravel()[rows].astype(float), np.full(len(rows), 20.0))
    rock = rock_of(np.maximum(revenue - 20, 0) - 3, earnings=earnings)
    rules = engine.PitRules(engine.Slope(45), open_sides=True)
    highest = np.maximum(1.5 * revenue.ravel() - 20, 0) - 3
    optimiser = engine.PitOptimiser(rock, rules, highest_values=highest)
    pits = optimiser.nested_pits([1.5, 0.5, 1])
    for pit, factor in enumerate([0.5, 1, 1.5], 1):
        values = (np.maximum(factor * revenue - 20, 0) - 3).astype(int)
        expected = smallest_best_pit(values, [cone({0: 45}, (1, 1, 1), 0, 8, 8)])
        assert np.array_equal(pits.cells_of(pit), expected)
    assert pits.values(rock.value).argmax() <= 1
    assert pits.values(rock.value).max() == pits.values(rock.value)[1]


@settings(max_examples=8)
@given(SEEDS, st.integers(0, 359))
def test_blocks_near_the_ore_give_the_pit_of_the_whole_ground(seed, azimuth):
    rng = np.random.default_rng(seed)
    values = np.full((7, 19, 19), -2)
    values[:4, 8:11, 8:11] = rng.integers(-2, 40, (4, 3, 3))
    is_near = np.zeros(values.shape, bool)
    is_near[:4, 8:11, 8:11] = rng.random((4, 3, 3)) < 0.5
    rock = rock_of(values, azimuth=azimuth, keep=is_near | (values != -2))
    pits = best(rock, topography=ground(lambda x, y: 70 + 0 * x), waste=engine.WasteCost.uniform(2))
    expected = smallest_best_pit(values, [cone({0: 45}, (1, 1, 1), 0, 8, 8)])
    assert pits.block_count(1) == expected.sum()
    assert pits.values(rock.value)[0] == pytest.approx(values[expected].sum())


@pytest.mark.parametrize("size", [(10, 10, 10), (25, 12, 6), (5, 5, 15)])
@pytest.mark.parametrize("angles", [{0: 35}, {0: 50, 120: 30, 240: 60}])
def test_no_wall_is_steeper_than_asked_by_more_than_a_block(size, angles):
    rock = rock_of(np.full((1, 1, 1), 1e7), size, azimuth=30)
    level = ground(lambda x, y: 24 * size[2] + 0 * x, 2000)
    pits = best(rock, angles, level, engine.WasteCost.uniform(1))
    left = pits.frame.grid.blocks(np.argwhere(pits.first_pit == 0)[:, ::-1])
    east, north, up = (left.centre - rock.cells.grid.blocks().centre).T
    angle = engine.Slope(angles).towards(np.degrees(np.arctan2(east, north)))
    inside_the_cone = up / np.tan(np.radians(angle)) - np.hypot(east, north)
    assert inside_the_cone.max() <= np.hypot(*size[:2])


@pytest.mark.parametrize("azimuth", [0, 33])
def test_the_shell_holds_the_rock_of_the_pit(azimuth):
    values = np.random.default_rng(1).uniform(-1, 60, (3, 4, 5))
    rock = rock_of(values, (10, 12, 8), azimuth)
    hill = ground(lambda x, y: 70 + 15 * np.sin(x / 60) + y / 9)
    pits = best(rock, 40, hill, engine.WasteCost.uniform(1))
    log = engine.Log.silent()
    shell = engine.Surface.from_mesh(engine.pit_shell(pits.frame, pits.cells_of(1)), log)
    between = engine.run(engine.Region(below=hill, above=shell), pits.frame.grid.blocks())
    mined = pits.totals(rock.fills)[0] + pits.missing_blocks()[0].sum()
    assert between["fraction"].sum() == pytest.approx(mined, rel=2e-3)
    assert (mined > 200, log.warnings) == (True, [])


def test_a_pit_stays_within_its_lease_and_out_of_a_village():
    values = np.full((3, 9, 9), -1)
    values[0, 4, [2, 6]] = 100
    rock = rock_of(values)
    east = engine.Prism.from_polygons([[[(40, 0), (90, 0), (90, 90), (40, 90)]]])
    village = engine.Prism.from_polygons([[[(84, 44), (86, 44), (86, 46), (84, 46)]]])
    assert best(rock, within=east).first_pit_of_rows[values.ravel() > 0].tolist() == [0, 1]
    assert best(rock, within=east).values(rock.value)[0] == 100 - 5 - 13
    assert best(rock, within=east, outside=village).block_count(1) == 0


def test_blocks_in_the_air_cost_nothing():
    values = np.full((4, 9, 9), -1)
    values[0, 4, 4] = 10
    rock = rock_of(values)
    assert best(rock).block_count(1) == 0
    pits = best(rock, topography=ground(lambda x, y: 15 + 0 * x))
    assert (pits.values(rock.value)[0], pits.block_count(1)) == (10 - 5 / 2, 6)


def test_the_probability_counts_the_realisations_that_mine_a_block():
    values = np.array([-1.0, 3, -1, -1, -1, -1]).reshape(2, 1, 3)
    rules = engine.PitRules(engine.Slope(45), open_sides=True)
    draws = [np.where(values > 0, ore, values).ravel() for ore in (2, 3, 4, 9)]
    optimiser = engine.PitOptimiser(rock_of(values), rules, highest_values=draws[-1])
    realised = engine.realised_pits(optimiser, optimiser.best_pit(), 1, draws)
    assert realised.probability.tolist() == [0, 0.5, 0, 0.5, 0.5, 0.5]


@pytest.mark.parametrize("scale", [1e-9, 0.1, 1e17, 1e40])
def test_the_size_of_the_values_does_not_matter(scale):
    values = random_values(11)
    expected = best(rock_of(values), open_sides=True).first_pit
    assert expected.any()
    assert np.array_equal(best(rock_of(values * scale), open_sides=True).first_pit, expected)


def test_what_cannot_be_known_is_refused():
    values = np.random.default_rng(0).uniform(1, 99, (3, 3, 3))
    with pytest.raises(engine.InputError, match="what waste costs"):
        best(rock_of(values))
    with pytest.raises(engine.InputError, match="where the ground is"):
        best(rock_of(values, keep=values > 50))
    values[0, 0, :2] = 1e30, -1
    with pytest.raises(engine.InputError, match="lost in rounding"):
        best(rock_of(values), open_sides=True)
    for angle in (0, 90, np.nan):
        with pytest.raises(engine.InputError, match="cannot be mined"):
            engine.Slope(angle)
