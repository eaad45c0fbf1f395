import numpy as np
import pytest
from orekrige.engine import Ellipsoid
from orekrige.tests.support import fields, layers
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import Feedback, columns, refused
from orekrige.tests.support.shapes import ball

DRILLED = fields.drilled(0, Ellipsoid.sphere(60), 25, 8, (100, 100, 40))
CU = np.exp(0.6 * DRILLED.values["v"])
ROWS = [["nugget", 0.1], ["exponential", 0.9, 60, 60, 60, 0, 0, 0]]
QUIET = {"REPORT": None, "CHECKS": None}


@pytest.fixture
def given(process):
    side = np.where(DRILLED.xyz[:, 0] < 50, "west", "<i>east")
    samples = layers.points(
        DRILLED.xyz, cu_pct=CU, y=DRILLED.values["v"], hole=DRILLED.hole, side=side
    )
    blocks = layers.grid(size=(20, 20, 10), count=(5, 5, 4))
    return {
        "SAMPLES": samples,
        "FIELD": "cu_pct",
        "BLOCKS": blocks,
        "STRUCTURES": ROWS,
        "REALISATIONS": 30,
    }


def kept(table, name="cu_pct", count=30):
    return np.column_stack([table[f"{name}_r{k + 1}"] for k in range(count)])


def test_every_figure_follows_from_the_realisations(process, given):
    rng = np.random.default_rng(0)
    share, density = rng.random(100), rng.uniform(2, 4, 100)
    given["BLOCKS"] = layers.with_fields(given["BLOCKS"], fraction=share, sg=density)
    options = {"DENSITY_FIELD": "sg", "CUTOFF": 1.2, "CUTOFFS": [0.8]}
    result = process("blocksimulation", **given, **options, KEEP_REALISATIONS=True)
    found, tonnes = result.table(), 4000 * share * density
    grades = kept(found)
    ore = grades >= 1.2
    expected = {
        "mean": grades.mean(1),
        "var": grades.var(1, ddof=1),
        "cv": grades.std(1, ddof=1) / grades.mean(1),
        "p10": np.quantile(grades, 0.1, axis=1, method="weibull"),
        "1p2_prob": ore.mean(1),
        "1p2_tonnes": ore.mean(1) * tonnes,
        "1p2_metal_t": (ore * grades).mean(1) * tonnes / 100,
    }
    for name, values in expected.items():
        assert found[f"cu_pct_sim_{name}"] == pytest.approx(values)
    totals, risk = result.table("TOTALS"), result.table("RISK")
    for group, rows in ((None, slice(None)), ("20", found["bench"] == 20)):
        metal = tonnes[rows] @ (ore * grades)[rows] / 100
        own, row = ((np.array(t["group"]) == group) & (t["cutoff"] == 1.2) for t in (totals, risk))
        assert totals["metal_t"][own] == pytest.approx(metal)
        assert totals["tonnes"][own] == pytest.approx(tonnes[rows] @ ore[rows])
        assert risk["metal_t_p90"][row] == pytest.approx(np.quantile(metal, 0.9, method="weibull"))
    assert result["METAL"] == pytest.approx(expected["1p2_metal_t"].sum())
    again = process("riskreport", BLOCKS=result["OUTPUT"], **options)
    for key in ("TONNES", "TONNES_P10", "METAL_P90"):
        assert again[key] == pytest.approx(result[key])
    page = Page(result["REPORT"])
    assert [row[0] for row in page.tables[1][1:]] == ["30", "20", "10", "0", "All"]
    assert (page.charts, Page(result["CHECKS"]).charts) == (2, 2)
    is_doubted = "Not judged" in page.text
    assert ("passed their checks" in Page(result["CHECKS"]).text) != is_doubted


def test_gold_is_reported_in_ounces(process, given):
    given["SAMPLES"] = layers.points(DRILLED.xyz, Au_gpt=CU)
    result = process("blocksimulation", **{**given, "FIELD": "Au_gpt"}, DENSITY=2.5, CHECKS=None)
    ounces = result.table()["Au_gpt_sim_mean"].mean() * 1e6 / 31.1034768
    assert result.table("RISK")["metal_oz_mean"][0] == pytest.approx(ounces)
    assert f"{ounces / 1000:.1f} koz" in Page(result["REPORT"]).text


def test_domains_stay_apart_and_one_with_no_samples_is_null(process, given):
    x = columns(given["BLOCKS"])["xc"]
    side = np.select([x < 40, x < 80], ["WEST", "<i>east"], "air")
    given["BLOCKS"] = layers.with_fields(given["BLOCKS"], side=side)
    east = DRILLED.xyz[:, 0] >= 50
    given["SAMPLES"] = layers.with_fields(given["SAMPLES"], cu_pct=CU + 50 * east)
    result = process("blocksimulation", **given, DOMAIN_FIELD="side", DENSITY=2, GROUP_FIELD="side")
    found = result.table()
    assert found["cu_pct_sim_p90"][x < 40].max() < 10 < found["cu_pct_sim_p10"][x == 50].min()
    assert np.isnan(found["cu_pct_sim_mean"]).tolist() == (x > 80).tolist()
    assert "160,000 t are not simulated" in result.warnings
    assert all("i" not in Page(result[name]).tags for name in ("REPORT", "CHECKS"))


def test_with_no_variogram_one_of_the_scores_is_fitted_and_gives_the_same_again(process, given):
    given["KNOWN_MODEL"] = True
    del given["STRUCTURES"]
    first = process("blocksimulation", **given, **QUIET)
    fitted = first.table("FITTED")
    assert (set(fitted["variable"]), fitted["sill"].sum()) == ({"cu_pct_ns"}, pytest.approx(1, 0.1))
    again = process("blocksimulation", **given, **QUIET, VARIOGRAM=first["FITTED"])
    assert again.table()["cu_pct_sim_var"].tolist() == first.table()["cu_pct_sim_var"].tolist()


def test_the_mean_of_gaussian_realisations_is_simple_kriging(process, given):
    every = {"MAX_SAMPLES": 0, "MAX_PER_HOLE": 0, "RADIUS_MAJOR": 1e4}
    given.update(FIELD="y", REALISATIONS=4000, GAUSSIAN_INPUT=True, MAX_BLOCKS=100)
    found = process("blocksimulation", **given, **every, **QUIET).table()
    inputs = {key: given[key] for key in ("SAMPLES", "BLOCKS", "STRUCTURES")}
    kriged = process("simplekriging", **inputs, **every, FIELDS=["y"], MEAN=0).table()
    assert found["y_sim_mean"] == pytest.approx(kriged["y_sk"], abs=0.05)
    assert found["y_sim_var"] == pytest.approx(kriged["y_sk_var"] + 0.1 / 32, rel=0.1)


def test_sub_blocks_take_their_parents_grade(process, given):
    solid = layers.triangles(ball(100, 35, (50, 50, 20)))
    whole = process("blocksimulation", **given, **QUIET).table()
    given["BLOCKS"] = process("subblock", BLOCKS=given["BLOCKS"], SOLIDS=[solid])["OUTPUT"]
    result = process("blocksimulation", **given, **QUIET)
    found = result.table()
    parent = (found["iy"] * 20 + found["ix"] * 4 + found["iz"]).astype(int)
    assert found["cu_pct_sim_mean"].tolist() == whole["cu_pct_sim_mean"][parent].tolist()
    assert "their parent's grade" in result.warnings


def test_far_blocks_are_null_as_in_kriging_unless_the_search_is_stated(process, given):
    given["BLOCKS"] = layers.grid(size=(50, 50, 40), count=(8, 1, 1))
    inputs = {key: given[key] for key in ("SAMPLES", "BLOCKS", "STRUCTURES")}
    kriged = process("ordinarykriging", **inputs, FIELDS=["cu_pct"]).table()["cu_pct_ok"]
    simulated = process("blocksimulation", **given, **QUIET).table()["cu_pct_sim_mean"]
    assert np.isnan(simulated).tolist() == np.isnan(kriged).tolist() == [False] * 2 + [True] * 6
    assert process("blocksimulation", **given, **QUIET, RADIUS_MAJOR=60)["SIMULATED"] == 8
    assert (
        process("blocksimulation", **given, **QUIET, MIN_SAMPLES=4, RADIUS_MAJOR=60)["SIMULATED"]
        == 3
    )


def test_the_checks_catch_a_wrong_variogram(process, given):
    assert "intervals hold" not in process("blocksimulation", **given).warnings
    given["STRUCTURES"] = [["nugget", 0.01], ["spherical", 0.99, 900, 900, 900, 0, 0, 0]]
    assert "intervals hold" in process("blocksimulation", **given).warnings


def claims_a_precision(result):
    return "±" in Page(result["REPORT"]).text


@pytest.mark.parametrize(
    "fault",
    [
        {"STRUCTURES": [["nugget", 0.01], ["spherical", 0.99, 900, 900, 900, 0, 0, 0]]},
        {"VARIANT": 7},
        {"REALISATIONS": 10},
        {"RADIUS_MAJOR": 20},
        {"KNOWN_MODEL": True},
    ],
    ids=lambda fault: next(iter(fault)),
)
def test_a_run_that_fails_a_check_claims_no_precision_then_or_later(fault, process, given):
    given.update(fault, DENSITY=2, KEEP_REALISATIONS=True, CHECKS=None)
    result = process("blocksimulation", **given)
    later = process("riskreport", BLOCKS=result["OUTPUT"], DENSITY=2)
    assert not claims_a_precision(result)
    assert not claims_a_precision(later)
    assert not result.table("RISK")["within_15_pct"].any()
    assert not later.table()["within_15_pct"].any()


def test_a_sound_run_claims_its_precision_while_its_rows_show_that_it_passed(process, given):
    given.update(DENSITY=2, KEEP_REALISATIONS=True, CHECKS=None, SUFFIX="b")
    result = process("blocksimulation", **given)
    assert claims_a_precision(result)
    assert claims_a_precision(process("riskreport", BLOCKS=result["OUTPUT"], DENSITY=2))
    realisations = {name: v for name, v in result.table().items() if name.startswith("cu_pct_r")}
    unmarked = layers.with_fields(given["BLOCKS"], **realisations)
    assert not claims_a_precision(process("riskreport", BLOCKS=unmarked, DENSITY=2))


@pytest.mark.parametrize(
    ("file", "count", "limit"), [("a.gpkg", 2000, "1,999"), ("a.shp", 300, "255")]
)
def test_too_many_columns_are_refused_before_any_work(file, count, limit, process, given, tmp_path):
    given.update(REALISATIONS=count, KEEP_REALISATIONS=True, OUTPUT=tmp_path / file)
    with refused(f"takes {limit}. Keep at most"):
        process("blocksimulation", **given, feedback=(feedback := Feedback()))
    assert (feedback.progress(), list(tmp_path.iterdir())) == (0, [])


def test_cancelling_leaves_nothing(process, given, tmp_path):
    feedback = Feedback()
    feedback.progressChanged.connect(lambda share: share > 21 and feedback.cancel())
    with refused("Cancelled"):
        process("blocksimulation", **given, PATH=1, feedback=feedback, OUTPUT=tmp_path / "a.gpkg")
    assert list(tmp_path.iterdir()) == []


def test_a_risk_report_needs_realisations(process, given):
    with refused("Keep the realisations"):
        process("riskreport", BLOCKS=given["BLOCKS"], DENSITY=2)
