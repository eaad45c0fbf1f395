"""An estimate by plan is each estimator's own, and a fit keeps or borrows what it is told to."""

import numpy as np
import pytest
from orekrige.tests.support.layers import grid, points, saved, with_fields
from orekrige.tests.support.runs import refused
from orekrige.ui.inspector import recall

RNG = np.random.default_rng(11)
XYZ = RNG.uniform(-10, 30, (90, 3))
CU = RNG.lognormal(0, 0.6, 90)
NI = 5 * CU + RNG.random(90)
ROCK = np.where(XYZ[:, 0] < 10, "west", "east")
IS_WEST = np.array([True, True, False, False] * 2)
GEOMETRY = [60, 40, 20, 30, -15, 10]
TYPED = [["nugget", 0.2], ["spherical", 0.8, *GEOMETRY]]
ELLIPSOID = dict(
    zip(
        ("RADIUS_MAJOR", "RADIUS_SEMI", "RADIUS_MINOR", "AZIMUTH", "DIP", "RAKE"),
        GEOMETRY,
        strict=True,
    )
)
FAST = {"ANISOTROPY": 1, "STRUCTURE_COUNT": 1, "TYPE": 1, "MEASURE": 1, "REPORT": None}


@pytest.fixture
def run(process):
    def call(name, rock=ROCK, cu=CU, **change):
        usual = {
            "SAMPLES": points(XYZ, cu=cu, ni=NI, hole=np.arange(90) // 5, rock=rock),
            "FIELDS": ["cu", "ni"],
            "DOMAIN_FIELD": "rock",
            "BLOCKS": with_fields(grid(), rock=np.where(IS_WEST, "west", "east")),
            "STRUCTURES": TYPED,
        }
        return process(name, **usual | change)

    return call


@pytest.mark.parametrize("domain", ["rock", None])
def test_an_empty_plan_gives_the_bits_of_ordinary_kriging(run, domain):
    kriged = run("ordinarykriging", DOMAIN_FIELD=domain).table()
    planned = run("estimatebyplan", DOMAIN_FIELD=domain).table()
    assert [name.replace("_ok", "_est") for name in kriged] == list(planned)
    for ours, theirs in zip(planned.values(), kriged.values(), strict=True):
        np.testing.assert_array_equal(ours, theirs)


@pytest.mark.parametrize(
    ("key", "tag", "settings"),
    [
        ("ordinarykriging", "ok", {"MAX_SAMPLES": 7, "PASS2_FACTOR": 2, "MIN_HOLES": 3}),
        ("simplekriging", "sk", {}),
        ("idw", "idw", {"POWER": 3}),
        ("nearestneighbour", "nn", {}),
    ],
)
def test_a_cell_is_its_own_estimator_and_leaves_the_others_alone(run, key, tag, settings):
    soft = {"SOFT_BOUNDARIES": ["west", "east", 25]}
    cell = {"estimator": tag, "radius_major": 60, **settings}
    plan = [["CU", "West", *pair] for pair in cell.items()]
    planned = run("estimatebyplan", PLAN=plan, **soft).table()
    alone = run(key, **ELLIPSOID, **settings, **soft).table()
    kriged = run("ordinarykriging", **soft).table()
    for ending in ("", "_n", "_pass", "_dmean", "_var", "_slope"):
        own = alone.get(f"cu_{tag}{ending}", np.nan)
        expected = np.where(IS_WEST, own, kriged[f"cu_ok{ending}"])
        np.testing.assert_array_equal(planned[f"cu_est{ending}"], expected)
    np.testing.assert_array_equal(planned["ni_est"], kriged["ni_ok"])


def test_each_domain_may_have_a_mean_of_its_own(run):
    plan = ["", "", "estimator", "sk", "cu", "west", "mean", 3, "cu", "east", "mean", 3]
    west = points(XYZ[ROCK == "west"], cu=CU[ROCK == "west"], rock=ROCK[ROCK == "west"])
    given = {**ELLIPSOID, "MAX_PER_HOLE": 0, "FIELDS": ["cu"]}
    alone = run("simplekriging", SAMPLES=west, MEAN=3, **given).table()["cu_sk"]
    planned = run("estimatebyplan", PLAN=plan, **given).table()["cu_est"]
    np.testing.assert_array_equal(planned[IS_WEST], alone[IS_WEST])


def test_what_is_not_estimated_is_null_and_is_not_cross_validated(run):
    plan = ["cu", "east", "estimator", "none"]
    result = run("estimatebyplan", PLAN=plan)
    assert np.isnan(result.table()["cu_est"]).tolist() == (~IS_WEST).tolist()
    assert np.isfinite(result.table()["ni_est"]).all()
    assert "NULL" not in result.warnings
    checked = run("crossvalidation", METHOD=10, FIELD="cu", PLAN=plan, REPORT=None)
    assert checked["ESTIMATED"] == (ROCK == "west").sum()
    assert "could not be estimated" not in checked.warnings


def test_classes_warn_of_blocks_that_were_not_kriged(run, process):
    blocks = run("estimatebyplan", FIELDS=["cu"], PLAN=["", "east", "estimator", "idw"]).layer()
    result = process("classify", BLOCKS=blocks, INDICATED_SLOPE=0.01, INFERRED_PASS=3)
    assert [kind == "indicated" for kind in result.table()["class"]] == IS_WEST.tolist()
    assert "4 estimated blocks have no 'cu_est_slope'" in result.warnings


def test_the_inspector_repeats_a_planned_estimate(run, process, tmp_path):
    samples = saved(points(XYZ, cu=CU, ni=NI, rock=ROCK), tmp_path / "samples.gpkg")
    plan = [
        "ni",
        "west",
        "estimator",
        "idw",
        "ni",
        "",
        "max_samples",
        6,
        "cu",
        "",
        "estimator",
        "nn",
    ]
    blocks = run("estimatebyplan", SAMPLES=samples, PLAN=plan).layer()
    steps = recall.estimates(blocks)
    assert list(steps) == ["cu_est", "ni_est"]
    result = process("explainblock", **recall.explain_parameters(steps["ni_est"], "ni_est", blocks))
    assert result["AGREES"]
    assert len(result.table()["weight"]) == 8 * 6


@pytest.mark.parametrize(
    ("plan", "problem"),
    [
        (["cu", "gone", "estimator", "idw"], "no domain 'gone'.*east, west"),
        (["cu", "gone", "max_samples", 9], "no domain 'gone'"),
        (["cu", "", "estimator", "magic"], "row 1.*'magic' is not an estimator"),
        (["cu", "", "radius", 9], "'radius' is not a setting"),
        (["cu", "", "power", "<2"], "'<2' in 'power' is not a number"),
        (["cu", "", "power", 1, "CU", "", "Power", 2], "row 2.*twice"),
        (["cu", "west", "min_samples", 30], "cu in domain 'west'.*at least 30"),
        (["cu", "", "estimator", "none"], "'cu' in no domain"),
        (["cu", "", "estimator"], "4 cells"),
    ],
)
def test_a_wrong_plan_is_refused(run, plan, problem):
    with refused(problem):
        run("estimatebyplan", PLAN=plan)


def by_hand(grade, domain):
    padded = ([*row, *[""] * (9 - len(row))] for row in TYPED)
    return [[*row, grade, "", domain] for row in padded]


def model(table, grade, domain):
    """The sills and the major ranges of one model of a variogram table."""
    rows = (np.array(table["variable"]) == grade) & (np.array(table["domain"]) == domain)
    return table["sill"][rows], table["range_major"][rows]


def test_a_model_set_by_hand_is_kept_and_a_borrowed_one_is_rescaled(run):
    borrowed = [["ni", "", "cu", ""], ["cu", "east", "", "west"]]
    result = run("fitvariogram", KEPT=by_hand("CU", "West"), BORROWED=borrowed)
    table = result.table()
    assert model(table, "cu", "west")[0].tolist() == [0.2, 0.8]
    for grade, values, domain in (("cu", CU, "east"), ("ni", NI, "east"), ("ni", NI, "west")):
        sills, ranges = model(table, grade, domain)
        assert sills == pytest.approx(values[domain == ROCK].var() * np.array([0.2, 0.8]))
        assert ranges[1] == 60
    with open(result["REPORT"], encoding="utf-8") as file:
        page = file.read()
    assert "<p>Set by hand.</p>" in page
    assert page.count("<p>Borrowed from") == 3


def test_the_other_models_are_fitted_as_before(run):
    free = run("fitvariogram", FIELDS=["cu"], **FAST).table()
    mixed = run("fitvariogram", FIELDS=["cu"], KEPT=by_hand("cu", "west"), **FAST).table()
    np.testing.assert_array_equal(model(mixed, "cu", "east"), model(free, "cu", "east"))


def test_tiny_barren_and_skipped_domains_do_not_stop_a_fit(run):
    rock = np.array(["tiny"] * 3 + ["barren"] * 40 + ["outside"] * 47)
    cu = np.where(rock == "barren", 0.0, CU)
    result = run("fitvariogram", rock, cu, FIELDS=["cu"], SKIPPED_DOMAINS="Outside;absent")
    assert result.table()["domain"] == ["barren", "tiny"]
    assert result.table()["type"] == ["nugget", "nugget"]
    assert "outside" not in result.warnings


@pytest.mark.parametrize(
    ("given", "problem"),
    [
        ({"KEPT": by_hand("cu", "gone")}, "set by hand.*no domain 'gone'"),
        ({"BORROWED": ["ni", "west", "cu", "gone"]}, "no domain 'gone'"),
        ({"BORROWED": ["ni", "", "cu", "", "cu", "", "ni", ""]}, "in a circle"),
        ({"BORROWED": ["ni", "west", "", ""]}, "to borrow from"),
        ({"KEPT": by_hand("cu", "west"), "BORROWED": ["cu", "west", "ni", ""]}, "twice"),
        ({"KEPT": by_hand("cu", "west"), "MEASURE": 3}, "normal scores"),
    ],
)
def test_wrong_models_and_lenders_are_refused(run, given, problem):
    with refused(problem):
        run("fitvariogram", **FAST | given)


def test_the_unit_of_a_grade_reaches_its_capped_estimate(process):
    blocks = with_fields(grid(count=(1, 1, 1)), Zn_cap_est=[2.0], Ag_cap_est=[30.0])
    units = ["Zn", "%", "Ag", "%", "Ag_cap_est", "g/t"]
    table = process("tonnage", BLOCKS=blocks, DENSITY=2, GRADE_UNITS=units, REPORT=None)
    totals = table.table("BENCHES")
    assert totals["Zn_cap_est_metal_t"][0] == pytest.approx(40)
    assert totals["Ag_cap_est_metal_oz"][0] == pytest.approx(60_000 / 31.1034768)
    with refused("no field 'Cu'"):
        process("tonnage", BLOCKS=blocks, DENSITY=2, GRADE_UNITS=["Cu", "%"])
