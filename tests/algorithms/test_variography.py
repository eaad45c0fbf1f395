"""Measuring, fitting, defining and drawing variograms, and the tools that judge one."""

import numpy as np
import pytest
from orekrige.engine import Ellipsoid, Structure, Variogram
from orekrige.tests.support import fields, layers, oracles
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import refused

DRILLED = fields.drilled(4, Ellipsoid.sphere(80), 30, 12, (200, 200, 60))
V = DRILLED.values["v"]
ROWS = [["nugget", 0.1], ["spherical", 0.9, 80, 50, 30, 40, -20, 10]]
MODEL = Variogram(
    Structure("nugget", 0.1), Structure("spherical", 0.9, Ellipsoid(80, 50, 30, 40, -20, 10))
)
EVERY = {"RADIUS_MAJOR": 1e6, "MAX_SAMPLES": 0, "MAX_PER_HOLE": 0}


@pytest.fixture
def samples(process):
    rock = np.where(np.arange(len(V)) < 3, "dyke", "host")
    return layers.points(DRILLED.xyz, v=V, w=V**2 + V, hole=DRILLED.hole, rock=rock, one=V * 0 + 1)


def test_lags_default_from_the_data_and_an_empty_one_is_null(process):
    samples = layers.points([(0, 0, z) for z in (0, 1, 2, 3, 10)], v=[0, 1, 3, 6, 0])
    result = process("experimentalvariogram", SAMPLES=samples, FIELD="v")
    found = result.table()
    assert found["gamma"][:4] == pytest.approx([np.nan, 14 / 6, 34 / 4, 18], nan_ok=True)
    assert "under 3 lags with 30 pairs" in result.warnings


def test_directions_and_domains_each_get_their_rows(process, samples):
    result = process(
        "experimentalvariogram",
        SAMPLES=samples,
        FIELD="v",
        DOMAIN_FIELD="rock",
        DIRECTIONS=[[45], [0, -90]],
        DOWNHOLE=True,
    )
    found = result.table()
    assert set(zip(found["domain"], found["direction"], strict=True)) == {
        (domain, name) for domain in ("dyke", "host") for name in ("45/0", "0/-90", "downhole")
    }
    assert Page(result["REPORT"]).charts == 2


def test_a_map_lies_in_its_plane_and_is_symmetric(process, samples):
    result = process("variogrammap", SAMPLES=samples, FIELD="v", DIP_DIRECTION=120, PLANE_DIP=60)
    normal = oracles.axes(120, -60, 0)[2]
    np.testing.assert_allclose((result.xyz() - DRILLED.xyz.mean(axis=0)) @ normal, 0, atol=1e-8)
    np.testing.assert_array_equal(result.table()["gamma"], result.table()["gamma"][::-1])
    rose = result.table("ROSE")
    assert (rose["azimuth"][6], rose["dip"][6]) == pytest.approx((120, -60))


def test_a_small_domain_gets_a_pure_nugget_and_is_told_what_to_do(process, samples):
    result = process("fitvariogram", SAMPLES=samples, FIELD="v", DOMAIN_FIELD="rock", NUGGET=0.125)
    found = result.table()
    host, dyke = map(found["domain"].index, ("host", "dyke"))
    assert (found["type"][host], found["sill"][host]) == ("nugget", 0.125)
    assert (found["domain"].count("dyke"), found["type"][dyke]) == (1, "nugget")
    assert "There are 3 samples" in result.warnings
    assert Page(result["REPORT"]).charts == 2
    with refused("constant"):
        process("fitvariogram", SAMPLES=samples, FIELD="one")


def test_a_fixed_sill_that_one_domain_cannot_have_stops_the_fit(process):
    rich = np.arange(len(V)) >= 180
    rock = np.where(rich, "rich", "poor")
    samples = layers.points(DRILLED.xyz, v=np.where(rich, 9 * V, V), rock=rock)
    with refused("rich.*far from the samples' variance"):
        process("fitvariogram", SAMPLES=samples, FIELD="v", DOMAIN_FIELD="rock", SILL=1)


def test_several_grades_in_one_run_each_get_the_model_of_a_run_alone(process, samples):
    given = {"SAMPLES": samples, "DOMAIN_FIELD": "rock", "REPORT": None}
    together = process("fitvariogram", **given, FIELDS=["v", "w"]).table()
    for name in ("v", "w"):
        alone = process("fitvariogram", **given, FIELD=name).table()
        rows = np.array(together["variable"]) == name
        for column in ("domain", "sill", "range_major", "azimuth"):
            np.testing.assert_array_equal(np.array(together[column])[rows], alone[column])
    with refused("Choose a grade"):
        process("fitvariogram", **given)


def test_a_coregionalisation_has_cross_rows_and_can_krige(process, samples):
    result = process("fitvariogram", SAMPLES=samples, FIELD="v", OTHER_FIELDS=["w"])
    pairs = zip(result.table()["variable"], result.table()["variable2"], strict=True)
    assert set(pairs) == {("v", None), ("w", None), ("v", "w")}
    given = {"SAMPLES": samples, "FIELD": "w", "VARIOGRAM": result["OUTPUT"]}
    assert process("crossvalidation", **given)["RMSE"] < (V**2 + V).std()


@pytest.mark.parametrize(("name", "tag"), [("ordinarykriging", "ok"), ("simplekriging", "sk")])
def test_with_no_variogram_one_is_fitted_and_written(name, tag, process, samples):
    given = {"SAMPLES": samples, "FIELDS": ["v"], "BLOCKS": layers.grid(size=(50, 50, 30))}
    first = process(name, **given, RADIUS_MAJOR=200)
    again = process(name, **given, RADIUS_MAJOR=200, VARIOGRAM=first["FITTED"])
    assert ("fitted automatically" in first.warnings, "fitted" in again.warnings) == (True, False)
    assert first.table()[f"v_{tag}"].tolist() == again.table()[f"v_{tag}"].tolist()


@pytest.mark.parametrize("left_out", [0, 1])
def test_cross_validation_is_kriging_without_the_sample_or_its_hole(left_out, process, samples):
    result = process(
        "crossvalidation", SAMPLES=samples, FIELD="v", STRUCTURES=ROWS, LEAVE_OUT=left_out, **EVERY
    )
    found = result.table()
    for row in (0, 77, 300):
        kept = DRILLED.hole != DRILLED.hole[row] if left_out else np.arange(len(V)) != row
        expected = oracles.krige(DRILLED.xyz[kept], V[kept], MODEL, DRILLED.xyz[[row]])
        assert found["error"][row] == pytest.approx(expected[""] - V[row])
        assert found["variance"][row] == pytest.approx(expected["_var"])
    assert result["RMSE"] == pytest.approx(np.sqrt((found["error"] ** 2).mean()))
    assert result["SLOPE"] == pytest.approx(np.polyfit(found["estimate"], V, 1)[0])
    assert Page(result["REPORT"]).charts == 1


def test_a_fold_leaves_out_whole_holes(process):
    samples = layers.points(DRILLED.xyz, v=np.arange(len(V)) // 12, hole=DRILLED.hole)
    given = {"SAMPLES": samples, "FIELD": "v", "METHOD": 3, "RADIUS_MAJOR": 1e4}
    found = process("crossvalidation", **given, LEAVE_OUT=2, FOLDS=2).table()
    side = {0: 0}  # each hole's estimates come from the other fold alone
    for _ in range(30):
        for own, other in zip(found["v"], found["estimate"], strict=True):
            if own in side:
                assert side.setdefault(other, 1 - side[own]) != side[own]
    assert len(side) > 2


def test_simple_kriging_about_local_means(process):
    samples = layers.points([(5, 5, 5)], v=[7], trend=[4])
    blocks = layers.with_fields(layers.grid(count=(3, 1, 1)), trend=[4, 5, 6])
    given = {"SAMPLES": samples, "FIELDS": ["v"], "BLOCKS": blocks}
    given.update(STRUCTURES=[["spherical", 2, 20, 20, 20, 0, 0, 0]], RADIUS_MAJOR=100)
    given.update(NODES_X=1, NODES_Y=1, NODES_Z=1)
    found = process("simplekriging", **given, MEAN_FIELD="trend").table()
    assert found["v_sk"] == pytest.approx([7, 5 + 3 * 0.3125, 6])
    assert found["v_sk_var"] == pytest.approx([0, 2 * (1 - 0.3125**2), 2])
    with refused("with a sill"):
        process("simplekriging", **{**given, "STRUCTURES": [["linear", 1, 9, 9, 9, 0, 0, 0]]})


def test_nearest_neighbour_carries_grades_and_codes(process, samples):
    blocks = layers.grid(size=(20, 20, 20), count=(10, 10, 3))
    given = {"SAMPLES": samples, "FIELDS": ["v"], "CODE_FIELDS": ["hole"], "BLOCKS": blocks}
    found = process("nearestneighbour", **given, RADIUS_MAJOR=900, RADIUS_SEMI=300).table()
    centre = np.column_stack([found[name] for name in ("xc", "yc", "zc")])
    nearest = np.linalg.norm((centre[:, None] - DRILLED.xyz) / (300, 900, 900), axis=2).argmin(
        axis=1
    )
    assert found["v_nn"].tolist() == V[nearest].tolist()
    assert found["hole_nn"] == DRILLED.hole[nearest].tolist()


def test_a_leapfrog_model_with_normalised_sills_is_converted_and_drawn(process, samples):
    typed = [["nugget", 0.25], ["exponential", 0.75, 30, 20, 10, 110, 60, 0]]
    given = {"STRUCTURES": typed, "ANGLE_CONVENTION": 1, "SILLS": 1, "RANGES": 1}
    defined = process("definevariogram", **given, SAMPLES=samples, FIELD="v")
    assert defined.table()["sill"] == pytest.approx([0.25 * V.var(), 0.75 * V.var()])
    drawn = process("drawellipsoid", VARIOGRAM=defined["OUTPUT"], CENTRE_X=1000).xyz() - (
        1000,
        0,
        0,
    )
    strike, down, pole = (
        [-0.34202, -0.939693, 0],
        [0.469846, -0.17101, -0.866025],
        [0.813798, -0.296198, 0.5],
    )
    radius = np.linalg.norm(drawn @ np.transpose([strike, down, pole]) / (90, 60, 30), axis=1)
    np.testing.assert_allclose(radius, 1, atol=1e-5)


@pytest.mark.parametrize(("stated_as", "expected"), [(0, [30, 30]), (1, [90, 30 * 3**0.5])])
def test_only_range_parameters_are_lengthened_to_practical_ranges(stated_as, expected, process):
    typed = [[shape, 0.5, 30, 20, 10, 0, 0, 0] for shape in ("exponential", "gaussian")]
    defined = process("definevariogram", STRUCTURES=typed, RANGES=stated_as)
    assert defined.table()["range_major"] == pytest.approx(expected)


def test_normalised_sills_that_are_far_from_one_are_refused(process):
    with refused("add up to 1.8, and not to about 1"):
        process("definevariogram", STRUCTURES=[ROWS[1], ROWS[1]], SILLS=1, VARIANCE=4)


def test_the_search_takes_other_conventions(process, samples):
    given = {"SAMPLES": samples, "FIELDS": ["v"], "BLOCKS": layers.grid(size=(50, 50, 30))}
    given.update(RADIUS_MAJOR=200, RADIUS_SEMI=100, RADIUS_MINOR=50, AZIMUTH=120, DIP=-35)
    vulcan = process("idw", **given, RAKE=25, ANGLE_CONVENTION=3).table()["v_idw"]
    assert vulcan == pytest.approx(process("idw", **given, RAKE=-25).table()["v_idw"], nan_ok=True)


def test_what_would_be_silently_wrong_is_refused(process, samples):
    given = {"SAMPLES": samples, "FIELD": "v", "STRUCTURES": ROWS}
    with refused("all three radii"):
        process("crossvalidation", **given, ANGLE_CONVENTION=2, AZIMUTH=30)
    with refused("several domains"):
        process("crossvalidation", **given, METHOD=1, MEAN=2, DOMAIN_FIELD="rock")
    scores = process("fitvariogram", SAMPLES=samples, FIELD="v", MEASURE=3)["OUTPUT"]
    with refused("only those for: v_ns"):
        process("crossvalidation", SAMPLES=samples, FIELD="v", VARIOGRAM=scores)


def test_walker_lake_with_nothing_but_defaults(process, data):
    table = np.loadtxt(data / "walker_lake" / "walker.dat", skiprows=8)
    true = np.loadtxt(data / "walker_lake" / "Exhaustive_set.csv", skiprows=1, delimiter=",")
    blocks = layers.grid((0.5, 0.5, -0.5), (1, 1, 1), (260, 300, 1))
    samples = layers.points(table[:, 1:3], v=table[:, 3])
    found = process("ordinarykriging", SAMPLES=samples, FIELDS=["v"], BLOCKS=blocks).table()
    error = found["v_ok"][np.lexsort([found["xc"], found["yc"]])] - true[:, 3]
    assert np.sqrt((error**2).mean()) <= 147


@pytest.mark.parametrize(
    ("folder", "files", "field", "length"),
    [
        ("babbitt", ("collar_BABBITT", "survey_BABBITT", "assay_BABBITT"), "CU", 10),
        ("tom_zone", ("collar", "survey", "assay"), "Zn_pct", 2),
        ("wolfpass", ("Wolfpass_collar", "Wolfpass_survey", "Wolfpass_WP_assay"), "CU_pct", 4),
    ],
)
def test_the_automatic_fit_beats_idw_between_real_holes(
    folder, files, field, length, process, data
):
    collars, surveys, assays = (data / folder / f"{name}.csv" for name in files)
    tables = {"COLLARS": collars, "SURVEYS": surveys, "INTERVALS": assays}
    samples = process("composite", **tables, LENGTH=length, FIELDS=[field])["OUTPUT"]
    given = {"SAMPLES": samples, "FIELD": field, "LEAVE_OUT": 1, "REPORT": None}
    errors = np.array(
        [process("crossvalidation", **given, METHOD=m).table()["error"] for m in (0, 2)]
    )
    kriging, idw = np.sqrt((errors[:, ~np.isnan(errors.sum(axis=0))] ** 2).mean(axis=1))
    assert kriging < idw
