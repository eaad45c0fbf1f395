import pytest
from orekrige.reports.common.numbers import amount, rounded


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (7_098_393, "7,100,000"),
        (1.2, "1.20"),
        (9.996, "10.0"),
        (0.00012345, "0.000123"),
        (2.345, "2.35"),
        (-1234, "-1,230"),
        (0, "0"),
        (float("nan"), "\u2013"),
    ],
)
def test_three_significant_figures(value, text):
    assert rounded(value) == text


def test_an_amount_takes_a_fitting_multiple():
    assert [amount(value) for value in (950, 45_678, 7_098_393)] == ["950 t", "45.7 kt", "7.10 Mt"]
