import time

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige.engine import (
    Collars,
    Compositing,
    DipConvention,
    Drillholes,
    InputError,
    Intervals,
    Residual,
    Surveys,
    Unassayed,
    composite,
)
from orekrige.engine.core.errors import CancelledError
from orekrige.engine.core.tile_runner import cancellable
from orekrige.engine.drillholes.metal_balance import BalanceItem
from orekrige.engine.drillholes.unassayed_core import whole_core
from orekrige.tests.support.runs import said
from orekrige.tests.support.shapes import quiet

NAN = np.nan
DOWN = [(0, 0, -90)]


def hole(surveys=DOWN, rows=((0, 100, 1),), depth=None, domains=None, log=None, **options):
    """One hole at the origin. `rows` are (from, to, cu) and, if given, density."""
    top, bottom, *grades = np.array(rows, dtype=float).T
    assays = Intervals(
        ["A"] * len(rows), top, bottom, dict(zip(("cu", "sg"), grades, strict=False))
    )
    if domains:
        start, end, rock = zip(*domains, strict=True)
        domains = Intervals(["A"] * len(rock), start, end, codes={"rock": rock})
    stations = Surveys(["A"] * len(surveys), *np.array(surveys, dtype=float).T) if surveys else None
    collars = Collars(["A"], [0], [0], [0], depth and [depth])
    return Drillholes(collars, stations, assays, domains, log=log or quiet(), **options)


def toe(holes):
    return holes.traces.line(0, holes.length[0])[-1]


def kinds(holes):
    return [problem.kind.name for problem in holes.problems]


def spans(made, name="cu"):
    table = made.intervals
    return np.column_stack([table.depth_from, table.depth_to, table.grades[name]])


@pytest.mark.parametrize(
    ("surveys", "options"),
    [
        ([(0, 90, 60)], {}),
        ([(0, 90, -60)], {}),
        ([(100, 90, -60)], {}),
        ([(70, 90, -60), (30, 90, -60)], {}),
        ([(0, 90, 60), (90000, 90, 60)], {}),
        ([(0, 90, 30)], {"dips": DipConvention.FROM_VERTICAL}),
    ],
)
def test_a_straight_hole_however_its_survey_is_written(surveys, options):
    np.testing.assert_allclose(
        toe(hole(surveys, **options)), (50, 0, -86.60254037844386), atol=1e-12
    )


def test_a_quarter_turn_is_a_circle_and_then_straight():
    holes, radius = hole([(0, 360, -90), (100, 0, 0)], [(0, 130, 1)]), 200 / np.pi
    depth = np.linspace(0, 100, 11)
    arc = np.column_stack([0 * depth, 1 - np.cos(depth / radius), -np.sin(depth / radius)]) * radius
    np.testing.assert_allclose(holes.traces.locate(np.zeros(11, dtype=int), depth), arc, atol=1e-12)
    np.testing.assert_allclose(toe(holes), (0, radius + 30, -radius), atol=1e-12)


def test_an_upward_hole_among_downward_ones_goes_up(log):
    names = ["down", "up"]
    located = Drillholes(
        Collars(names, [0, 0], [0, 0], [0, 0]),
        Surveys(names, [0, 0], [0, 0], [90, -30]),
        Intervals(names, [0, 0], [200, 40]),
        log=log,
    ).desurvey()
    np.testing.assert_allclose(located.xyz[:, 2], [-100, 10])
    assert "Positive dips are taken as downward" in said(log)


def test_dips_that_may_be_inclinations_from_the_vertical_are_a_question():
    with pytest.raises(InputError, match="inclinations from the vertical"):
        hole([(0, 0, 2), (50, 0, 11)])
    stated = hole([(0, 0, 10)], dips=DipConvention.POSITIVE_DOWN)
    assert toe(stated)[2] == pytest.approx(-100 * np.sin(np.radians(10)))


def test_depths_in_feet_under_collars_in_metres():
    np.testing.assert_allclose(toe(hole(depth_scale=0.3048)), (0, 0, -30.48))


@pytest.mark.parametrize(
    ("station", "kind"),
    [
        ((50, NAN, -60), "INCOMPLETE_SURVEY"),
        ((50, 90, NAN), "INCOMPLETE_SURVEY"),
        ((50, 90, -120), "IMPOSSIBLE_SURVEY"),
        ((0, 10, -20), "REPEATED_SURVEY"),
        ((50, 270, 60), "REVERSAL"),
    ],
)
def test_a_bad_station_is_skipped_and_not_its_hole(station, kind):
    holes = hole([(0, 90, -60), station, (60, 90, -60)])
    assert [(p.kind.name, p.row, p.hole) for p in holes.problems] == [(kind, 2, "A")]
    np.testing.assert_allclose(toe(holes), (50, 0, -86.60254037844386), atol=1e-12)


def test_no_survey_is_vertical_with_a_warning(log):
    np.testing.assert_array_equal(toe(hole(None, log=log)), (0, 0, -100))
    assert "taken as vertical" in str(log.warnings[0])


@pytest.mark.parametrize(
    ("rows", "kind", "expected"),
    [
        ([(0, 2, 1), (0, 2, 3)], "REPEATED_INTERVAL", [(0, 2, 2)]),
        ([(0, 2, 1), (1, 3, 5)], "OVERLAP", [(0, 2, 1), (2, 3, 5)]),
        ([(0, 4, 1), (1, 3, 5)], "COVERED", [(0, 4, 1)]),
        ([(0, 4, NAN), (1, 3, 5)], "OVERLAP", [(0, 1, NAN), (1, 3, 5), (3, 4, NAN)]),
        ([(0, 2, 1), (3, 3, 5)], "EMPTY_INTERVAL", [(0, 2, 1)]),
        ([(0, 2, 1), (4, 3, 5)], "EMPTY_INTERVAL", [(0, 2, 1)]),
        ([(0, 2, 1), (NAN, 3, 5)], "BAD_DEPTHS", [(0, 2, 1)]),
        ([(0, 2, 1), (2, 30, 5)], "PAST_END", [(0, 2, 1), (2, 30, 5)]),
    ],
)
def test_each_fault_in_the_intervals_has_its_rule(rows, kind, expected):
    holes = hole(rows=rows, depth=10)
    assert kinds(holes) == [kind]
    np.testing.assert_array_equal(spans(holes.desurvey()), expected)


@pytest.mark.parametrize(
    ("collars", "intervals", "expected"),
    [
        (["DH01 ", "DH02"], ["dh02", "dh01"], [(0, 1), (1, 0)]),
        (["001", "002"], ["2", "1"], [(0, 1), (1, 0)]),
        (["001", "1"], ["1", "001"], [(0, 1), (1, 0)]),
        (["A", "A"], ["B", "A"], [(0, 1)]),
    ],
)
def test_hole_names_are_matched_as_a_person_would(collars, intervals, expected, log):
    assays = Intervals(intervals, [0, 0], [1, 1], {"row": [0, 1]})
    made = Drillholes(Collars(collars, [0, 1], [0, 0], [0, 0]), None, assays, log=log).desurvey()
    assert list(zip(made.xyz[:, 0], made.intervals.grades["row"], strict=True)) == expected


def test_no_hole_matching_is_an_error(log):
    with pytest.raises(InputError, match=r"No hole matches a collar.*ELV.*foo"):
        Drillholes(Collars(["foo"], [0], [0], [0]), None, Intervals(["ELV"], [0], [1]), log=log)


@pytest.mark.parametrize(
    ("residual", "expected"),
    [
        (Residual.MERGE, [(0, 1, 1), (1, 2.4, 3 / 1.4)]),
        (Residual.KEEP, [(0, 1, 1), (1, 2, 1), (2, 2.4, 5)]),
        (Residual.DROP, [(0, 1, 1), (1, 2, 1)]),
        (Residual.SPREAD, [(0, 1.2, 1), (1.2, 2.4, 2.8 / 1.2)]),
    ],
)
def test_the_last_0_4_m_is_in_the_output_or_the_balance(residual, expected, log):
    made = composite(hole(rows=[(0, 2, 1), (2, 2.4, 5)]), Compositing(1, residual=residual), log)
    np.testing.assert_allclose(spans(made), expected)
    dropped = (0.4, 2) if residual == Residual.DROP else (0, 0)
    assert made.balance["cu"][BalanceItem.RESIDUALS] == pytest.approx(dropped)


def test_composites_start_again_at_a_contact_within_an_assay(log):
    holes = hole(rows=[(0, 4, 1), (4, 7, 4)], domains=[(0, 3, "waste"), (3, 7, "ore")])
    made = composite(holes, Compositing(2, residual=Residual.KEEP, domain="rock"), log)
    np.testing.assert_allclose(spans(made), [(0, 2, 1), (2, 3, 1), (3, 5, 2.5), (5, 7, 4)])
    assert made.intervals.codes["rock"].tolist() == ["waste", "waste", "ore", "ore"]
    np.testing.assert_allclose(made.xyz[:, 2], [-1, -2.5, -4, -6])


def test_density_weights_the_grades(log):
    made = composite(hole(rows=[(0, 1, 1, 2), (1, 2, 4, 4)]), Compositing(2, density="sg"), log)
    assert (made.intervals.grades["cu"][0], made.intervals.grades["sg"][0]) == (3, 3)


def test_unassayed_core_is_ignored_with_both_means_or_given_a_grade(log):
    holes = hole(rows=[(0, 3, 2), (3, 4, NAN), (7, 8, 6)], depth=8)
    ignored = composite(holes, Compositing(4, unassayed={}), log)
    np.testing.assert_array_equal(spans(ignored), [(0, 4, 2), (4, 8, NAN)])
    assert ignored.assayed["cu"].tolist() == [3, 1]
    assert "50% of the drilling (mean 3 if ignored, 1.5 if zero)" in str(log.warnings[0])
    zero = composite(holes, Compositing(4), log)
    np.testing.assert_array_equal(spans(zero), [(0, 4, 1.5), (4, 8, 1.5)])


@given(
    st.lists(
        st.tuples(st.integers(0, 200), st.integers(1, 40), st.sampled_from([NAN, 0, 1.5, 7, 0.3])),
        max_size=25,
    ),
    st.integers(1, 60),
    st.sampled_from(Residual),
    st.sampled_from([0, 0.5, 1]),
    st.sampled_from([{}, {"cu": 0.1}]),
    st.integers(1, 199),
)
def test_composites_equal_a_count_of_decimetres_and_the_metal_balances(
    rows, length, residual, coverage, unassayed, contact
):
    rows = [(top / 10, (top + size) / 10, cu) for top, size, cu in [*rows, (240, 130, 1)]]
    holes = hole(rows=rows, domains=[(0, contact / 10, "a"), (contact / 10, 37, "b")])
    rule = Compositing(length / 10, coverage, residual, domain="rock", unassayed=unassayed)
    made, core = composite(holes, rule, quiet()), np.full(370, NAN)
    for top, bottom, grade in spans(holes.desurvey()):
        assert np.isnan(core[round(top * 10) : round(bottom * 10)]).all()  # no metre counts twice
        core[round(top * 10) : round(bottom * 10)] = grade
    core[np.isnan(core)] = unassayed.get("cu", NAN)
    for top, bottom, grade in spans(made):
        assert not top < contact / 10 - 1e-9 < bottom - 2e-9
        share = (
            np.minimum(np.arange(1, 371), bottom * 10) - np.maximum(np.arange(370), top * 10)
        ).clip(0)
        share[np.isnan(core)] = 0
        enough = share.sum() / 10 >= coverage * (bottom - top) - 1e-6
        expected = share @ np.nan_to_num(core) / share.sum() if enough else NAN
        assert grade == pytest.approx(expected, abs=1e-9, nan_ok=True)
    amounts = np.array(list(made.balance["cu"].values()))
    np.testing.assert_allclose(amounts[:3].sum(axis=0), amounts[3:].sum(axis=0), atol=1e-9)
    assert amounts[0, 1] == pytest.approx(np.nansum([(b - t) * cu for t, b, cu in rows]))


@pytest.mark.parametrize("good", [[(10, 0, -90)], [(10, 0, -90), (50, 0, -90), (100, 0, -90)]])
def test_a_first_station_that_points_the_other_way_is_the_one_skipped(good):
    holes = hole([(0, 0, 90), *good], dips=DipConvention.NEGATIVE_DOWN)
    assert ([(p.kind.name, p.row) for p in holes.problems], toe(holes).tolist()) == (
        [("REVERSAL", 1)],
        [0, 0, -100],
    )


CELL = st.sampled_from([NAN, NAN, 0.5, 3.0])
METRE = st.none() | st.tuples(CELL, CELL, CELL, st.booleans())
"""A gap, or Cu, Ag, density and whether the core was lost."""


@given(st.lists(st.lists(METRE, min_size=6, max_size=6), min_size=1, max_size=4), st.randoms())
def test_the_rule_for_unassayed_core_equals_a_reading_metre_by_metre(logs, random):
    logs = [*logs, [(1.0, 1.0, 1.0, False)] * 6]
    rows = [
        (f"H{k}", top, *cells)
        for k, log in enumerate(logs)
        for top, cells in enumerate(log)
        if cells
    ]
    random.shuffle(rows)
    names, top, cu, ag, sg, lost = map(np.array, zip(*rows, strict=True))
    count = len(logs)
    holes = Drillholes(
        Collars(
            [f"H{k}" for k in range(count)],
            50 * np.arange(count),
            *np.zeros((2, count)),
            [6] * count,
        ),
        None,
        Intervals(names, top, top + 1, {"cu": cu, "ag": ag, "sg": sg}, lost=lost),
        log=quiet(),
    )
    expected = {}
    for k, log in enumerate(logs):
        metres = np.array([cells or (NAN, NAN, NAN, False) for cells in log], dtype=float)
        assayed = ~np.isnan(metres[:, :2])
        barren = ~assayed.any(axis=1) & (metres[:, 3] == 0)
        metres[:, :2][np.outer(barren, assayed.any(axis=0))] = 0
        if assayed.any():
            expected |= {(f"H{k}", depth): metres[depth, :3] for depth in range(6)}
    for made in (
        composite(holes, Compositing(1), quiet()).intervals,
        whole_core(holes, Unassayed.of(holes)).table,
    ):
        read = {key: np.full(3, NAN) for key in expected}
        grades = np.column_stack(list(made.grades.values()))
        for name, start, end, row in zip(
            made.hole, made.depth_from, made.depth_to, grades, strict=True
        ):
            read |= {(name, depth): row for depth in range(round(start), round(end))}
        np.testing.assert_equal(read, expected)


def test_a_cancel_does_not_wait_for_a_million_composites():
    holes = hole()
    start = time.monotonic()
    with pytest.raises(CancelledError), cancellable(lambda: time.monotonic() > start + 0.05):
        composite(holes, Compositing(1e-4))
    assert time.monotonic() - start < 1
