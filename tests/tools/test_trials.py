"""The first few deposits of each trial meet its targets. `dev.py trials` runs them all."""

import pytest
from orekrige.tools.trials.catalogue import TRIALS
from orekrige.tools.trials.trial import judge


@pytest.mark.parametrize("trial", [t for t in TRIALS if t.quick], ids=lambda trial: trial.name)
def test_the_defaults_meet_the_target(process, request, trial):
    if trial.real:
        request.getfixturevalue("data")
    rows = judge(trial, range(1, trial.quick + 1))
    assert {row.figure: row.mean for row in rows if not row.met} == {}


def test_the_intervals_of_totals_hold_the_truth_in_most_deposits(process):
    """Ten deposits cannot show 80%, but they tell it from the 20% to 40% of a known model."""
    (trial,) = (trial for trial in TRIALS if trial.name == "riskinfill")
    assert judge(trial, range(1, 11))[0].mean >= 0.6


def test_each_trial_has_a_name_of_its_own():
    assert len({trial.name for trial in TRIALS}) == len(TRIALS)
