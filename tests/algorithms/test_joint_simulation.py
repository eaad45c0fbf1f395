"""Block simulation of several grades, through Processing."""

import numpy as np
import pytest
from orekrige.engine import Ellipsoid
from orekrige.tests.support import fields, layers
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import Feedback, refused

DRILLED = fields.drilled(0, Ellipsoid.sphere(30), 25, 8, (100, 100, 40))
ZN = np.exp(0.6 * DRILLED.values["v"])
PB = ZN * np.exp(0.3 * np.random.default_rng(1).normal(size=len(ZN)))
ROWS = [["nugget", 0.1], ["exponential", 0.9, 30, 30, 30, 0, 0, 0]]


@pytest.fixture
def given(process):
    few = np.where(np.arange(len(ZN)) % 50, np.nan, PB)
    metals = {"zn_pct": ZN, "pb_pct": PB, "ag_gpt": 0 * ZN + 2, "au_gpt": few}
    return {
        "SAMPLES": layers.points(DRILLED.xyz, hole=DRILLED.hole, **metals),
        "FIELD": "zn_pct",
        "OTHER_FIELDS": ["pb_pct", "ag_gpt"],
        "BLOCKS": layers.grid(size=(20, 20, 10), count=(5, 5, 4)),
        "REALISATIONS": 20,
        "REPORT": None,
    }


def kept(table, name):
    return np.column_stack([table[f"{name}_r{k + 1}"] for k in range(20)])


def test_each_grade_gets_the_same_fields_and_the_first_is_unchanged(process, given):
    given.update(STRUCTURES=ROWS, KEEP_REALISATIONS=True, DENSITY=2.5, CUTOFF=1.2)
    result = process("blocksimulation", **given)
    alone = process("blocksimulation", **{**given, "OTHER_FIELDS": []}, CHECKS=None)
    found, single = result.table(), alone.table()
    for name in (name for name in single if name.startswith("zn_pct")):
        assert np.array_equal(found[name], single[name], equal_nan=True), name
        assert name.replace("zn_", "pb_") in found
    assert result["METAL_P10"] == alone["METAL_P10"]
    lead = kept(found, "pb_pct")
    metal = 10_000 * (lead * (lead >= 1.2)).mean(axis=1) / 100
    assert found["pb_pct_sim_1p2_metal_t"] == pytest.approx(metal)
    assert (kept(found, "ag_gpt") == 2).all()
    assert len({*found["zn_pct_sim_joint"], *found["pb_pct_sim_joint"]}) == 1
    assert "zn_pct_sim_joint" not in single
    other = process("blocksimulation", **given, CELL_SIZE=0, CHECKS=None).table()
    assert other["pb_pct_sim_joint"][0] != found["pb_pct_sim_joint"][0]
    assert result["CORRELATION_GAP"] < 0.05
    _, (pair, count, *_, gap, _) = Page(result["CHECKS"]).tables[0]
    assert (pair, count, gap) == ("zn_pct, pb_pct", "200", f"{result['CORRELATION_GAP']:.2f}")


def test_fitted_variograms_serve_again_and_a_rare_metal_borrows_one(process, given):
    given.update(OTHER_FIELDS=["pb_pct", "au_gpt", "ZN_PCT"], CHECKS=None)
    first = process("blocksimulation", **given, FITTED="TEMPORARY_OUTPUT")
    assert set(first.table("FITTED")["variable"]) == {"zn_pct_ns", "pb_pct_residual", "au_gpt_ns"}
    assert "au_gpt: It takes the variogram of zn_pct" in first.warnings
    again = process("blocksimulation", **given, VARIOGRAM=first["FITTED"])
    means = (result.table()["pb_pct_sim_mean"] for result in (first, again))
    assert np.corrcoef(*means)[0, 1] > 0.95


def test_the_advice_on_too_many_fields_counts_every_grade(process, given, tmp_path):
    given.update(REALISATIONS=700, KEEP_REALISATIONS=True, OUTPUT=tmp_path / "a.gpkg")
    with refused(r"Keep at most 65\d realisations"):
        process("blocksimulation", **given)


def test_cancelling_leaves_nothing(process, given, tmp_path):
    feedback = Feedback()
    feedback.progressChanged.connect(lambda share: share > 21 and feedback.cancel())
    given.update(STRUCTURES=ROWS, PATH=1, OUTPUT=tmp_path / "a.gpkg")
    with refused("Cancelled"):
        process("blocksimulation", **given, feedback=feedback)
    assert list(tmp_path.iterdir()) == []
