"""Statistics, capping, declustering, contacts and normal scores."""

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige.engine import NormalScores, Samples, summarise
from orekrige.engine.statistics.summary import local_moments
from orekrige.tests.support import layers
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import refused
from scipy import stats

RNG = np.random.default_rng(0)
XYZ = RNG.random((300, 3)) * 100
CU, LENGTH = RNG.lognormal(size=300), RNG.integers(1, 4, 300)
AU, ROCK = CU**2 * RNG.lognormal(size=300), np.where(XYZ[:, 0] < 40, "<b>ox", "sul")


@pytest.fixture
def samples(process):
    return layers.points(XYZ, cu=CU, au=AU, length=LENGTH, rock=ROCK)


def line(depths):
    return [(0, 0, depth) for depth in depths]


def test_a_length_counts_as_that_many_samples(process, samples):
    result = process("statistics", SAMPLES=samples, FIELDS=["cu", "au"], DOMAIN_FIELD="rock")
    found, own = result.table(), ROCK == "sul"
    assert list(zip(found["field"], found["domain"], strict=True))[1] == ("cu", "sul")
    cu, au = CU[own].repeat(LENGTH[own]), AU[own].repeat(LENGTH[own])
    expected = {
        "mean": cu.mean(),
        "variance": cu.var(),
        "skewness": stats.skew(cu),
        "max": cu.max(),
    }
    assert {name: found[name][1] for name in expected} == pytest.approx(expected)
    pairs = result.table("CORRELATIONS")
    assert pairs["correlation"][1] == pytest.approx(stats.pearsonr(cu, au)[0])
    assert pairs["rank_correlation"][1] == pytest.approx(stats.spearmanr(cu, au)[0])
    assert result.table("HISTOGRAMS")["share"].sum() == pytest.approx(4)
    page = Page(result["REPORT"])
    assert (page.charts, "<b>ox" in page.text) == (3, True)


def test_the_proportional_effect_is_each_windows_mean_and_deviation():
    cubes = {}
    for place, grade in zip(XYZ, CU, strict=True):
        cubes.setdefault(tuple((place - XYZ.min(axis=0)) // 30), []).append(grade)
    expected = [
        (len(own), np.mean(own), np.std(own, ddof=1))
        for _, own in sorted(cubes.items())
        if len(own) >= 5
    ]
    assert 10 < len(expected) < len(cubes)
    np.testing.assert_allclose(local_moments(XYZ, CU, 30, 5).T, expected, rtol=1e-12)


@given(st.lists(st.floats(0, 1e3), min_size=1, max_size=30))
def test_equal_weights_give_hazens_quantiles(values):
    found = summarise(np.array(values), np.ones(len(values)))
    assert [found["p25"], found["p99"]] == pytest.approx(
        np.quantile(values, [0.25, 0.99], method="hazen"), abs=1e-9
    )


@pytest.mark.parametrize(
    "name", ["statistics", "capping", "decluster", "normalscores", "experimentalvariogram"]
)
@pytest.mark.parametrize("values", [[2, 2, 2], [0, 0, 0], [1, None, 5]])
def test_three_samples_and_constants_give_a_result(name, values, process):
    field = {"FIELDS": ["v"]} if name == "statistics" else {"FIELD": "v"}
    found = process(name, SAMPLES=layers.points(line([0, 10, 1000]), v=values), **field)
    assert found.layer().featureCount() > 0


def test_caps_by_domain_and_the_metal_that_they_cut(process, samples):
    given = {"SAMPLES": samples, "FIELD": "cu", "DOMAIN_FIELD": "rock"}
    result = process("capping", **given, CAP=5, CAPS=["SUL", 2])
    capped, own = np.minimum(CU, np.where(ROCK == "sul", 2, 5)), ROCK == "sul"
    assert result.table()["cu_cap"].tolist() == capped.tolist()
    assert result["CAPPED"] == (capped < CU).sum()
    lost = 100 * (1 - capped[own] @ LENGTH[own] / (CU[own] @ LENGTH[own]))
    assert result.table("SUMMARY")["metal_lost_pct"][1] == pytest.approx(lost)
    with refused("no domain 'mixed'"):
        process("capping", **given, CAPS=["mixed", 2])


def test_with_no_cap_nothing_is_cut_and_one_is_suggested(process):
    values = np.r_[np.linspace(0.5, 1.5, 199), 101]
    result = process("capping", SAMPLES=layers.points(line(range(200)), v=values), FIELD="v")
    assert (result["CAPPED"], "suggests a cap of 1.5" in result.log) == (0, True)
    assert result.table("DECILES")["metal_pct"][-1] == pytest.approx(100 * 102.5 / 300)


def test_a_suggested_cap_shows_its_cost_and_its_holes(process):
    sound = np.exp(0.5 * stats.norm.ppf((np.arange(300) + 0.5) / 300))
    wild = sound.copy()
    wild[[5, 6, 95]] = 40, 50, 90
    holes = [f"<H{row // 10}>" for row in range(300)]
    samples = layers.points(XYZ, cu=sound, au=wild, hole=holes, length=LENGTH)
    result = process("capping", SAMPLES=samples, FIELD="cu", OTHER_FIELDS=["au", "cu"])
    summary, touched = result.table("SUMMARY"), result.table("HOLES")
    cap = summary["suggested"][1]
    assert summary["field"] == ["cu", "au"]
    assert np.isnan(summary["suggested"][0])
    assert sound.max() <= cap < 1.1 * sound.max()
    lost = 100 * (wild - cap).clip(0) * LENGTH / (wild @ LENGTH)
    assert summary["suggested_metal_pct"][1] == pytest.approx(lost.sum())
    by_hole = dict(zip(touched["hole"], touched["metal_pct"], strict=True))
    assert by_hole == pytest.approx({"<H0>": lost[:10].sum(), "<H9>": lost[95]})
    assert set(summary["suggested_holes"][1].split(", ")) == set(by_hole)
    text = Page(result["REPORT"]).text
    assert f"3 samples and {lost.sum():.2f}% of the metal" in text
    assert "<H9>" in text
    assert (result["CAPPED"], result.table()["au_cap"].tolist()) == (0, wild.tolist())


def test_each_grade_takes_only_its_own_caps(process, samples):
    given = {"SAMPLES": samples, "FIELD": "cu", "OTHER_FIELDS": ["au"], "DOMAIN_FIELD": "rock"}
    first_only = process("capping", **given, CAP=2, REPORT=None).table()
    assert (first_only["cu_cap"].max(), first_only["au_cap"].tolist()) == (2, AU.tolist())
    caps = ["AU", "", 9, "au", "Sul", 4]
    result = process("capping", **given, CAP=2, FIELD_CAPS=caps, REPORT=None)
    expected = np.minimum(AU, np.where(ROCK == "sul", 4, 9))
    assert result.table()["au_cap"].tolist() == expected.tolist()
    assert result["CAPPED"] == (expected < AU).sum() + (CU > 2).sum()


@pytest.mark.parametrize(
    ("caps", "message"),
    [
        ({"FIELD_CAPS": ["au", "", 3]}, "no field 'au'"),
        ({"FIELD_CAPS": ["cu", "sul", 3, "CU", "Sul", 4]}, "listed twice"),
        ({"FIELD_CAPS": ["cu", "sul", ""]}, "not a cap"),
        ({"FIELD_CAPS": ["cu", 3]}, "three cells"),
        ({"CAPS": ["", 3]}, "needs a domain"),
    ],
)
def test_faulty_caps_are_refused(caps, message, process, samples):
    with refused(message):
        process("capping", SAMPLES=samples, FIELD="cu", DOMAIN_FIELD="rock", **caps)


def test_statistics_give_the_declustered_mean_beside_the_plain_one(process):
    wide = [(x, y) for x in range(0, 500, 100) for y in range(0, 500, 100)]
    close = [(200 + k / 100, 200) for k in range(1, 26)]
    grades = [26 if xy == (200, 200) else 1 for xy in wide] + [26] * 25
    samples = layers.points(wide + close, v=grades)
    summary = process("statistics", SAMPLES=samples, FIELDS=["v"], REPORT=None).table()
    assert [summary["mean"][0], summary["declustered_mean"][0]] == pytest.approx([14, 2], rel=0.02)
    by_cells = process("decluster", SAMPLES=samples, FIELD="v", REPORT=None)
    assert by_cells["MEAN"] == pytest.approx(2, rel=0.03)


def test_cells_that_only_favour_a_poor_rim_are_not_taken(process):
    xy = 50.0 * np.indices((7, 7)).reshape(2, -1).T
    grades = 10 - np.abs(xy - 150).max(axis=1) / 20
    given = {"SAMPLES": layers.points(xy, v=grades), "FIELD": "v", "REPORT": None}
    assert process("decluster", **given)["MEAN"] == pytest.approx(grades.mean(), rel=0.01)
    assert process("decluster", **given, PICK=1)["MEAN"] < 0.95 * grades.mean()


def test_a_cluster_weighs_as_one_sample(process):
    xy = [(0, 0), (100, 0), (0, 100), *((100 + k / 1e3, 100) for k in range(5))]
    given = {"SAMPLES": layers.points(xy, v=[1, 2, 3, *[10] * 5]), "FIELD": "v"}
    result = process("decluster", **given, CELL_SIZE=50)
    assert result.table()["weight"] == pytest.approx([2, 2, 2, *[0.4] * 5])
    assert result["MEAN"] == pytest.approx(4)
    flat = process("decluster", **given, CELL_SIZE=50, RATIO_Y=1e4).table()["weight"]
    assert flat == pytest.approx([2, 2 / 3, 2, *[2 / 3] * 5])


@pytest.mark.parametrize("name", ["decluster", "declusterbyvolume"])
def test_a_domain_weighs_by_its_ground_and_not_by_its_samples(name, process):
    xyz = [(5, 5, 5), *((995 + k / 1e3, 5, 5) for k in range(9))]
    given = {"SAMPLES": layers.points(xyz, v=[1, *[3] * 9], d=["a", *"b" * 9]), "FIELD": "v"}
    blocks = layers.with_fields(layers.grid(size=(500, 10, 10), count=(2, 1, 1)), d=["a", "b"])
    more = {"CELL_SIZE": 100} if name == "decluster" else {"BLOCKS": blocks, "RADIUS_MAJOR": 1e4}
    found = process(name, **given, **more, DOMAIN_FIELD="d").table()
    assert np.average(found["v"], weights=found["weight"]) == pytest.approx(2)


def test_gslibs_clustered_data(process, data):
    table = np.loadtxt(data / "gslib" / "cluster.dat", skiprows=7)
    result = process("decluster", SAMPLES=layers.points(table[:, :2], v=table[:, 2]), FIELD="v")
    assert result["MEAN"] == pytest.approx(2.528, rel=0.03)


def test_volumes_of_influence_end_half_way_and_at_the_models_edge(process):
    samples = layers.points([(10, 5, 5), (30, 5, 5), (50, 5, 5)], v=[1, 2, 4])
    blocks = layers.grid(count=(10, 1, 1))
    result = process("declusterbyvolume", SAMPLES=samples, FIELD="v", BLOCKS=blocks)
    assert result.table()["influence"] == pytest.approx([2000, 2000, 6000])
    assert result["MEAN"] == pytest.approx(3)


def test_a_contact_profile_follows_a_ramp(process):
    depth = np.arange(-19, 20, 2.0)
    samples = layers.points(
        line(depth), v=depth + 50, hole=["A"] * 20, length=[2] * 20, d=np.where(depth < 0, "a", "b")
    )
    found = process("contactanalysis", SAMPLES=samples, FIELD="v", DOMAIN_FIELD="d").table()
    assert found["distance"].tolist() == depth.tolist()
    assert found["mean"] == pytest.approx(depth + 50)


def test_scores_by_domain_and_back(process, samples):
    forward = process("normalscores", SAMPLES=samples, FIELD="cu", DOMAIN_FIELD="rock")
    own = ROCK == "sul"
    under = (CU[own][:, None] > CU[own]) @ LENGTH[own] + LENGTH[own] / 2
    assert forward.table()["cu_ns"][own] == pytest.approx(stats.norm.ppf(under / LENGTH[own].sum()))
    given = {"INPUT": forward["OUTPUT"], "FIELD": "cu_ns", "TABLE": forward["TABLE"]}
    back = process("backtransform", **given, DOMAIN_FIELD="rock").table()
    assert back["cu_ns_back"] == pytest.approx(CU)
    with refused("Choose the domain field"):
        process("backtransform", **given)


def test_a_kriged_score_goes_back_only_as_a_median(process):
    scores = layers.table(cu_ns_ok=[0], cu_ns_nn=[0], cu_ok_ns=[0])
    given = {"INPUT": scores, "TABLE": layers.table(value=[1, 2, 9], score=[-1, 0, 1])}
    with refused("median grade"):
        process("backtransform", **given, FIELD="cu_ns_ok")
    for name, asked in (("cu_ns_ok", True), ("cu_ns_nn", False), ("cu_ok_ns", False)):
        back = process("backtransform", **given, FIELD=name, MEDIAN=asked).table()
        assert back[f"{name}_back"].tolist() == [2]


@given(st.lists(st.integers(0, 5), min_size=2, max_size=40), st.randoms())
def test_ties_are_broken_alike_in_any_order(values, random):
    samples = Samples(XYZ[: len(values)], {"v": values})
    order = random.sample(range(len(values)), len(values))
    table, scores = NormalScores.of(samples, "v")
    assert NormalScores.of(samples[order], "v")[1].tolist() == scores[order].tolist()
    assert table.back(scores) == pytest.approx(values)
    assert table.back(np.array([-9.0, 9])) == pytest.approx([min(values), max(values)])
