import numpy as np
import pytest
from orekrige import engine


@pytest.fixture(scope="module")
def deposit(process):
    return process("exampledeposit", SEED=5, BLOCK_SIZE=20)


def test_the_seed_fixes_the_deposit():
    one, same, other = (engine.example_deposit(seed, spacing=120, block=50) for seed in (1, 1, 2))
    np.testing.assert_array_equal(one.assays.grades["Cu_pct"], same.assays.grades["Cu_pct"])
    assert one.solid.vertices.tolist() != other.solid.vertices.tolist()


def test_it_is_a_believable_database(deposit, process):
    holes = {
        "COLLARS": deposit["COLLARS"],
        "SURVEYS": deposit["SURVEYS"],
        "INTERVALS": deposit["ASSAYS"],
    }
    result = process("desurvey", **holes)
    assays, surveys = result.table(), deposit.table("SURVEYS")
    assert (result["PROBLEM_COUNT"], result.xyz()[:, 1].min() > 7e6) == (0, True)
    assert np.ptp(surveys["dip"][np.array(surveys["hole"]) == surveys["hole"][0]]) > 0.2
    both = np.isfinite(assays["Cu_pct"] + assays["Au_gpt"])
    assert 0.5 < np.corrcoef(assays["Cu_pct"][both], assays["Au_gpt"][both])[0, 1] < 0.95


def test_the_whole_job_comes_near_the_truth(deposit, process):
    composites = process(
        "composite",
        COLLARS=deposit["COLLARS"],
        SURVEYS=deposit["SURVEYS"],
        INTERVALS=deposit["ASSAYS"],
        DOMAINS=deposit["LITHOLOGY"],
        DOMAINS_FIELD="domain",
        LENGTH=4,
    )
    kriged = process(
        "ordinarykriging",
        SAMPLES=composites["OUTPUT"],
        FIELDS=["Cu_pct"],
        BLOCKS=deposit["BLOCKS"],
        VARIOGRAM=deposit["VARIOGRAM"],
        DOMAIN_FIELD="domain",
        PASS2_FACTOR=2,
    )
    ore = process(
        "tonnage",
        BLOCKS=kriged["OUTPUT"],
        INSIDE=deposit["SOLID"],
        BELOW=deposit["TOPOGRAPHY"],
        ABOVE=deposit["PIT"],
        DENSITY_FIELD="density",
    ).table()
    estimate, truth = (
        np.average(ore[n], weights=ore["tonnes"]) for n in ("Cu_pct_ok", "Cu_pct_true")
    )
    assert estimate == pytest.approx(truth, rel=0.1)
    assert np.corrcoef(ore["Cu_pct_ok"], ore["Cu_pct_true"])[0, 1] > 0.6
