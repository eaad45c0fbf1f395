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


@given(st.lists(st.integers(0, 5), min_size=2, max_size=40), st.randoms())
def test_ties_are_broken_alike_in_any_order(values, random):
    samples = Samples(XYZ[: len(values)], {"v": values})
    order = random.sample(range(len(values)), len(values))
    table, scores = NormalScores.of(samples, "v")
    assert NormalScores.of(samples[order], "v")[1].tolist() == scores[order].tolist()
    assert table.back(scores) == pytest.approx(values)
    assert table.back(np.array([-9.0, 9])) == pytest.approx([min(values), max(values)])
