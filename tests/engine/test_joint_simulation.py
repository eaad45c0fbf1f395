"""Several grades together: against known laws, and against the simulation of one."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from orekrige.engine import (
    Ellipsoid,
    Grid,
    InputError,
    JointSimulation,
    Log,
    Samples,
    Shape,
    Simulation,
    SimulationMethod,
    SimulationVariant,
    Structure,
    Variogram,
)
from orekrige.engine.simulation.grade_order import ordered_grades
from orekrige.engine.simulation.local_spread import local_spread
from orekrige.engine.simulation.realisation_batches import _BatchJob
from orekrige.engine.simulation.relation import related_scores
from orekrige.tests.support import fields
from scipy import stats

RANGES = Ellipsoid.sphere(12)
MODEL = Variogram(Structure(Shape.NUGGET, 0.1), Structure(Shape.EXPONENTIAL, 0.9, RANGES))
POINTS = SimulationMethod(nodes=(1, 1, 1), max_blocks=8)
HOLES = fields.holes(np.random.default_rng(0), 150, 8, (200, 200, 40))
BLOCKS = Grid((0, 0, 0), (20, 20, 10), (10, 10, 4)).blocks()


def scores(seed):
    rng = np.random.default_rng(seed)
    smooth = fields.field(rng, RANGES, HOLES.xyz, waves=300)
    return 0.9**0.5 * smooth + 0.1**0.5 * rng.normal(size=len(HOLES))


A, B, C = map(scores, (1, 2, 3))
METALS = {
    "zn": np.exp(0.7 * A),
    "pb": np.exp(0.6 * A + 0.4 * B),
    "ag": np.exp(1 - 0.5 * (A - 0.3) ** 2 + 0.3 * B + 0.3 * C),  # it peaks at a middling zinc
}


def joint(values, method=POINTS, at=HOLES, **options):
    samples = replace(at, values=values, weight=np.ones(len(at)))
    return JointSimulation(samples, list(values), MODEL, method=method, log=Log.silent(), **options)


def pooled(simulation, count=20):
    return {name: v.ravel() for name, v in simulation.realisations(BLOCKS, count).items()}


def said(simulation):
    return " ".join(map(str, simulation.log.warnings))


def assert_like(found, truth, histograms=0.03):
    for name, values in truth.items():
        assert stats.ks_2samp(found[name], values).statistic < histograms, name
        assert found[name].mean() == pytest.approx(values.mean(), rel=0.05), name
    ours, theirs = (np.array([each[name] for name in truth]) for each in (found, truth))
    assert np.corrcoef(ours) == pytest.approx(np.corrcoef(theirs), abs=0.05)
    ours, theirs = stats.rankdata(ours, axis=1), stats.rankdata(theirs, axis=1)
    assert np.corrcoef(ours) == pytest.approx(np.corrcoef(theirs), abs=0.05)


def test_histograms_correlations_and_a_curve_are_reproduced():
    found = pooled(joint(METALS))
    assert_like(found, METALS)
    edges = np.quantile(METALS["zn"], [0.15, 0.4, 0.8, 0.95])

    def by_zinc(values):
        band = np.digitize(values["zn"], edges)
        return np.bincount(band, values["ag"]) / np.bincount(band)

    assert by_zinc(METALS).argmax() == 2
    assert by_zinc(found) == pytest.approx(by_zinc(METALS), rel=0.12)


def test_a_normal_pair_has_the_residuals_of_its_regression():
    parent, own = np.random.default_rng(0).normal(size=(2, 5000))
    relation, found = related_scores(parent[None], 0.8 * parent + 0.6 * own, np.ones(5000))
    residuals = relation.residuals(relation.index_of(parent[None]), found)
    assert np.std(residuals - own) < 0.08


def test_a_metal_assayed_mostly_in_the_ore_gets_the_whole_histogram():
    assayed = np.where((A > -0.2) | (np.arange(len(A)) % 8 == 0), METALS["pb"], np.nan)
    assert np.nanmean(assayed) > 1.2 * METALS["pb"].mean()
    simulation = joint({"pb": assayed, "zn": METALS["zn"]})
    assert_like(pooled(simulation), {name: METALS[name] for name in ("zn", "pb")}, 0.05)
    assert not simulation.doubts


def test_a_metal_assayed_only_in_the_ore_is_extended_below_it_and_doubted():
    assayed = np.where(A > -0.2, METALS["pb"], np.nan)
    simulation = joint({"pb": assayed, "zn": METALS["zn"]})
    lead = pooled(simulation)["pb"]
    assert lead.mean() == pytest.approx(METALS["pb"].mean(), rel=0.05)
    assert lead.min() < 0.7 * np.nanmin(assayed)
    assert [name for name, doubt in simulation.doubts if "never assayed" in str(doubt)] == ["pb"]


def test_barren_core_is_barren_of_every_metal_and_detection_limits_are_kept():
    values = {name: np.where(A > 0.3, column, 0) for name, column in METALS.items()}
    values["ag"] = np.where(A > 0.3, np.maximum(values["ag"], 1.8), 0)
    found = pooled(joint(values, replace(POINTS, conditional=False)), 40)
    assert_like(found, values)
    assert not found["pb"][found["zn"] == 0].any()
    assert (found["ag"] == 1.8).mean() == pytest.approx((values["ag"] == 1.8).mean(), abs=0.02)


def test_every_assay_is_honoured_even_where_an_earlier_metal_is_missing():
    at = Samples(BLOCKS.centre[::2], {})
    values = {name: column[::6].copy() for name, column in METALS.items()}
    values["zn"][:5] = values["pb"][3:30] = values["ag"][25:70] = np.nan
    simulation = joint(values, at=at)
    for name, found in simulation.realisations(BLOCKS, 3).items():
        assayed = ~np.isnan(values[name])
        expected = np.tile(values[name][assayed, None], 3)
        assert found[::2][assayed] == pytest.approx(expected, rel=1e-4)
        assert np.isfinite(found).all()
    assert "drawn values" in said(simulation)


@pytest.mark.parametrize("variant", list(SimulationVariant))
def test_the_first_is_as_alone_and_copies_follow_it_at_every_node(variant):
    method = SimulationMethod(nodes=(2, 2, 1), max_blocks=6, variant=variant)
    zinc = METALS["zn"][:200]
    values = {"zn": zinc, "same": 1e4 * zinc, "flat": np.full(200, 0.5), "pb": METALS["pb"][:200]}
    simulation = joint(values, method, HOLES[:200])
    found = simulation.realisations(BLOCKS[:60], 4)
    samples = replace(HOLES[:200], values=values, weight=np.ones(200))
    alone = Simulation(samples, "zn", MODEL, method=method, log=Log.silent())
    assert np.array_equal(found["zn"], alone.realisations(BLOCKS[:60], 4))
    assert found["same"] == pytest.approx(1e4 * found["zn"], rel=1e-4)
    assert (found["flat"] == 0.5).all()
    assert "follows zn exactly" in said(simulation)
    assert np.corrcoef(found["zn"].ravel(), found["pb"].ravel())[0, 1] > 0.6


def test_the_bits_depend_on_no_order_count_threads_or_batches():
    method = SimulationMethod(nodes=(2, 2, 1), max_blocks=6)
    values = {name: column[:240] for name, column in METALS.items()}
    values["ag"] = np.where(B[:240] > -1, values["ag"], np.nan)
    simulation = joint(values, method, HOLES[:240], threads=1)
    first = simulation.realisations(BLOCKS, 7)
    order = np.random.default_rng(0).permutation(240)
    shuffled = {name: column[order] for name, column in values.items()}
    second = joint(shuffled, method, HOLES[order], threads=8).realisations(BLOCKS[::-1], 70)
    (domain,) = simulation._domain_blocks(BLOCKS)
    far_away = pickle.loads(pickle.dumps(_BatchJob(domain.grids)))(range(2, 5)).grades
    for k, name in enumerate(values):
        assert np.array_equal(first[name], second[name][::-1, :7])
        assert np.array_equal(first[name][:, 2:5], far_away[k, domain.cell_of_block])


def test_each_domain_has_its_own_order_and_relation():
    east = HOLES.xyz[:, 0] > 100
    at = replace(HOLES, domain=np.where(east, "east", "west"))
    values = {
        "zn": np.where(east & (np.arange(len(HOLES)) % 3 == 0), np.nan, METALS["zn"]),
        "pb": np.where(east, METALS["pb"], 1 / METALS["pb"]),
        "ag": np.where(east, METALS["ag"], np.nan),
    }
    simulation = joint(values, at=at)
    orders = [[part.name for part in simulation.parts[side]] for side in ("east", "west")]
    assert orders == [["pb", "ag", "zn"], ["zn", "pb"]]
    in_east = BLOCKS.centre[:, 0] > 100
    found = simulation.realisations(replace(BLOCKS, domain=np.where(in_east, "EAST", "west")), 20)
    assert np.array_equal(np.isnan(found["ag"]).all(axis=1), ~in_east)
    for blocks, sign in ((in_east, 1), (~in_east, -1)):
        pair = np.log([found[name][blocks].ravel() for name in ("zn", "pb")])
        assert np.corrcoef(pair)[0, 1] == pytest.approx(sign * 0.6 / 0.52**0.5, abs=0.05)


def test_zoned_metals_keep_their_correlation():
    """They fall together from west to east, and rise together from sample to sample."""
    zoning = (HOLES.xyz[:, 0] - 100) / 58
    values = {"cu": np.exp(0.4 * (A + zoning)), "au": np.exp(0.4 * (0.8 * A + 0.6 * B - zoning))}
    samples = replace(HOLES, values=values, weight=np.ones(len(HOLES)))
    long = Structure(Shape.EXPONENTIAL, 0.5, Ellipsoid.sphere(400))
    model = Variogram(*MODEL.scaled(0.5).structures, long)
    found = pooled(JointSimulation(samples, list(values), model, method=POINTS, log=Log.silent()))
    ours, theirs = (stats.spearmanr(*each.values())[0] for each in (found, values))
    assert ours == pytest.approx(theirs, abs=0.05)


def test_the_local_spread_is_that_of_the_errors():
    errors = np.random.default_rng(0).normal(size=len(HOLES))
    spread = local_spread(HOLES, errors * np.where(HOLES.xyz[:, 0] > 100, 1.4, 0.6))
    found = spread.at(BLOCKS.centre)
    assert found[BLOCKS.centre[:, 0] < 60].mean() == pytest.approx(0.6, abs=0.07)
    assert found[BLOCKS.centre[:, 0] > 140].mean() == pytest.approx(1.4, abs=0.1)
    assert local_spread(HOLES, np.sign(errors)) is None
    assert local_spread(HOLES[:72], 2 * errors[:72]) is None  # nine holes


def test_a_metal_that_is_more_erratic_in_one_part_stays_so():
    at, copper = HOLES[::3], A[::3]
    scatter = np.where(at.xyz[:, 0] > 100, 0.8, 0.4) * np.random.default_rng(0).normal(size=400)
    values = {"cu": np.exp(copper), "au": np.exp(copper + scatter)}
    samples = replace(at, values=values, weight=np.ones(400))
    found = pooled(JointSimulation(samples, list(values), method=POINTS, log=Log.silent()))
    ratio = np.log(found["au"] / found["cu"]).reshape(len(BLOCKS), -1)
    assert ratio[BLOCKS.centre[:, 0] < 60].std() == pytest.approx(0.4, abs=0.08)
    assert ratio[BLOCKS.centre[:, 0] > 140].std() == pytest.approx(0.8, abs=0.08)


def test_thin_intercepts_count_for_little_in_the_ratio_between_the_holes():
    """A fifth of the holes are all in ore that is rich in silver. The rest have one poor sample."""
    hole, place = np.divmod(np.arange(len(HOLES)), 8)
    thick = hole % 5 == 0
    ore = thick | (place == hole % 8)
    values = {"zn": ore * METALS["zn"], "ag": ore * METALS["zn"] * np.exp(thick + 0.3 * B)}
    found = pooled(joint(values), 100)

    def log_ratio(metals):
        in_ore = metals["ag"] > 0
        return np.log(metals["ag"][in_ore] / metals["zn"][in_ore]).mean()

    assert log_ratio(found) == pytest.approx(log_ratio(values), abs=0.04)


def test_metals_that_share_no_sample_are_independent_and_doubted():
    odd = np.arange(len(HOLES)) % 2 == 1
    values = {"zn": np.where(odd, METALS["zn"], np.nan), "pb": np.where(odd, np.nan, METALS["pb"])}
    simulation = joint(values)
    found = pooled(simulation)
    assert abs(np.corrcoef(found["zn"], found["pb"])[0, 1]) < 0.15
    assert [name for name, _ in simulation.doubts] == ["pb"]


def test_what_cannot_be_simulated_is_named():
    with pytest.raises(InputError, match="No sample has a value of 'pb'"):
        joint({"zn": METALS["zn"], "pb": np.full(len(HOLES), np.nan)})
    with pytest.raises(InputError, match="Every grade is constant"):
        joint({"zn": np.ones(len(HOLES)), "pb": np.zeros(len(HOLES))})


def test_a_constant_grade_is_last_and_a_falling_copy_is_seen():
    order = ordered_grades({"flat": 0 * A, "zn": A, "rest": 100 - A})
    assert [(grade.name, grade.copies) for grade in order] == [("zn", 0), ("rest", -1), ("flat", 0)]
