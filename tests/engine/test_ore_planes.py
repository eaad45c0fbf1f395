"""A variogram that turns with thin ore, where there is no domain."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige.engine import (
    Blocks,
    Ellipsoid,
    IndicatorKriging,
    Kriging,
    Samples,
    Search,
    Structure,
    Variogram,
    Variograms,
)
from orekrige.engine.core.errors import InputError
from orekrige.engine.estimation.nearest_neighbour import NearestWithDensity
from orekrige.engine.geometry.angle_conventions import AngleConvention
from orekrige.engine.search.ore_planes import OrePlanes
from orekrige.engine.variography.stated_models import converted
from orekrige.engine.variography.turning import grades_that_turn
from orekrige.formats.tables.table import Table
from orekrige.formats.tables.variograms import matrix_table, read_variograms, variogram_columns
from orekrige.tests.support.shapes import quiet

FLAT = Variogram(Structure("nugget", 0.1), Structure("spherical", 5, Ellipsoid(200, 150, 20)))
DEPTHS = np.arange(1, 200, 2.0)
PATTERN = (np.indices((14, 6)).reshape(2, -1).T - [6.5, 2.5]) * 30


def roof(xy):
    """Two limbs that dip 35° apart, from a crest along x = 0."""
    return -20 - np.tan(np.radians(35)) * np.abs(xy[:, 0])


def level(xy):
    return np.full(len(xy), -100.0)


def drilled(middle, plan=PATTERN):
    """Vertical holes through ore that is 12 high, in order of their coordinates."""
    xyz = np.column_stack([plan.repeat(len(DEPTHS), axis=0), -np.tile(DEPTHS[::-1], len(plan))])
    grades = 8.0 * (np.abs(xyz[:, 2] - middle(xyz)) < 6)
    return Samples(xyz, {"zn": grades}, (np.arange(len(xyz)) // len(DEPTHS)).astype(str))


def planes_of(samples):
    return OrePlanes.of(samples.xyz, samples.hole.astype(int), samples.values["zn"])


def between_holes(lift):
    xy = np.array([(-120.0, 0), (120, 0), (150, 30)])
    return Blocks(np.column_stack([xy, roof(xy) + lift]), [1, 1, 1])


@settings(max_examples=10)
@given(st.floats(0, 360), st.floats(-80, 80), st.floats(-80, 80))
def test_the_shortest_axis_is_turned_across_each_limb_by_the_least_rotation(azimuth, dip, rake):
    shape = Ellipsoid(200, 150, 20, azimuth, dip, rake)
    axes = planes_of(drilled(roof)).axes_at(between_holes(0).centre[:2], shape)
    sine, cosine = np.sin(np.radians(35)), np.cos(np.radians(35))
    for turned, normal in zip(axes, [(-sine, 0, cosine), (sine, 0, cosine)], strict=True):
        assert abs(turned[2] @ normal) == pytest.approx(1, abs=1e-3)
        assert turned @ turned.T == pytest.approx(np.eye(3), abs=1e-12)
        angle_of_turn = (np.trace(turned @ shape.axes.T) - 1) / 2
        assert angle_of_turn == pytest.approx(turned[2] @ shape.axes[2])


def test_turning_keeps_the_ore_in_its_limb_and_out_of_the_walls():
    def kriged(model, lift):
        return Kriging(drilled(roof), model, log=quiet())(between_holes(lift))["zn_ok"]

    assert kriged(FLAT.turning(True), 0) == pytest.approx(8, rel=0.1)
    assert kriged(FLAT.turning(True), 12) == pytest.approx(0, abs=0.5)
    assert (kriged(FLAT, 12) > 2).all()


@pytest.mark.parametrize("search", [Search(300), Search(azimuth=0, dip=0, rake=0)])
def test_a_stated_search_does_not_turn(search):
    results = [
        Kriging(drilled(roof), FLAT.turning(turns), search, log=quiet())(between_holes(0))["zn_ok"]
        for turns in (True, False)
    ]
    np.testing.assert_array_equal(*results)


def test_indicators_do_not_turn():
    job = IndicatorKriging(drilled(roof), "zn", FLAT.turning(True), thresholds=[1], log=quiet())
    assert job.groups[0][0].planes is None


def test_the_order_of_the_rows_and_the_names_of_the_holes_change_no_bit():
    samples = drilled(roof)
    shuffled = replace(samples, hole=np.char.add("x", (999 - samples.hole.astype(int)).astype(str)))
    shuffled = shuffled[np.random.default_rng(0).permutation(len(samples))]
    results = [
        Kriging(given, FLAT.turning(True), log=quiet())(between_holes(3))["zn_ok"]
        for given in (samples, shuffled)
    ]
    np.testing.assert_array_equal(*results)


def test_a_hole_that_is_left_out_does_not_show_its_own_plane():
    samples = drilled(level)
    hole = samples.hole.astype(int)
    odd = hole == 40
    samples.values["zn"][odd] = np.roll(samples.values["zn"][odd], 12)
    place = samples.xyz[odd][50:51]
    shape = FLAT.reach()
    planes = planes_of(samples)
    assert planes.axes_at(place, shape)[0, 2, 2] < 1 - 1e-5
    assert planes.axes_at(place, shape, (hole, np.array([40])))[0] == pytest.approx(shape.axes)


def test_a_fit_turns_only_where_that_predicts_holes_better():
    folded, flat = (drilled(roof), "zn", FLAT), (drilled(level), "zn", FLAT)
    assert grades_that_turn([folded], quiet()) == ["zn"]
    assert grades_that_turn([flat], quiet()) == []


def test_thin_grades_turn_together_and_a_scattered_one_does_not():
    flat = drilled(level)
    scattered = np.random.default_rng(0).lognormal(0, 1.5, len(flat))
    others = replace(flat, values={"pb": flat.values["zn"], "ba": scattered})
    grades = [(drilled(roof), "zn", FLAT), (others, "pb", FLAT), (others, "ba", FLAT)]
    assert grades_that_turn(grades, quiet()) == ["zn", "pb"]


def test_scattered_ore_has_no_planes():
    samples = drilled(level)
    grades = np.random.default_rng(0).lognormal(0, 1.5, len(samples))
    assert planes_of(replace(samples, values={"zn": grades})) is None


def test_the_plane_of_a_drill_section_is_not_taken_for_the_ore_s():
    """Sections are so far apart that the intercepts nearest to each are all in its own."""
    plan = (np.indices((20, 3)).reshape(2, -1).T - [9.5, 1]) * (15, 400)
    assert planes_of(drilled(roof, plan)) is None


def test_a_block_s_turn_does_not_depend_on_its_tile_or_on_pickling():
    kriging = Kriging(drilled(roof), FLAT.turning(True), log=quiet())
    blocks = between_holes(3)
    travelled = pickle.loads(pickle.dumps(kriging))
    one_by_one = [travelled(blocks[[row]])["zn_ok"][0] for row in range(len(blocks))]
    np.testing.assert_array_equal(one_by_one, kriging(blocks)["zn_ok"])


def test_the_nearest_sample_of_a_turning_search_brings_its_own_density():
    samples = drilled(roof)
    samples = replace(samples, density=2.5 + samples.values["zn"] / 8)
    shapes = Variograms({("", ""): FLAT.turning(True)})
    nearest = NearestWithDensity(samples, shapes=shapes, log=quiet())
    assert nearest(between_holes(0))["zn_nn_density"] == pytest.approx(3.5)
    assert nearest(between_holes(12))["zn_nn_density"] == pytest.approx(2.5)


def test_converting_a_model_s_angles_leaves_it_turning():
    stated = Variograms({("zn", ""): FLAT.turning(True)})
    assert converted(stated, AngleConvention.GSLIB, "", practical=True).find("zn").turns


def test_the_table_and_typed_rows_say_which_models_turn():
    models = Variograms({("zn", ""): FLAT.turning(True), ("pb", ""): FLAT})
    columns = {name: column.tolist() for name, column in variogram_columns(models).items()}
    assert read_variograms(Table("t", columns, [1, 2, 3, 4]), quiet()) == models
    rows = zip(*columns.values(), strict=True)
    typed = matrix_table("t", [cell if cell == cell else None for row in rows for cell in row])
    assert read_variograms(typed, quiet()) == models
    assert "turns" not in variogram_columns(Variograms({("pb", ""): FLAT}))
    with pytest.raises(InputError, match="'no' in 'turns'"):
        read_variograms(Table("t", {**columns, "turns": ["no"] * 4}, [1, 2, 3, 4]), quiet())
