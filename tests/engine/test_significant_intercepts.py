"""Published intercepts against brute force, and true widths against known bodies."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige import engine
from orekrige.engine import Collars, Drillholes, InterceptRules, Intervals, Log, Surveys
from orekrige.engine.veins.endings import Ending
from orekrige.tests.support import shapes

NAN = np.nan


def one_hole(lengths, depth=None, **grades):
    bounds = np.append(0, np.cumsum(lengths))
    table = Intervals(["A"] * len(lengths), bounds[:-1], bounds[1:], grades)
    return Drillholes(Collars(["A"], [0], [0], [0], [depth or NAN]), None, table, log=Log.silent())


def obeys(length, grade, rules):
    waste = "".join(
        "." if g >= rules.cutoff else "w" * n for n, g in zip(length, grade, strict=True)
    )
    return (
        min(grade[0], grade[-1]) >= rules.cutoff
        and length @ grade >= rules.cutoff * length.sum()
        and length.sum() >= rules.width
        and max(map(len, waste.split("."))) <= rules.waste
    )


def most_ore(length, grade, rules):
    """The most metal in ore samples that any set of intercepts holds, by trying every set."""
    if not len(length):
        return 0
    options = [most_ore(length[1:], grade[1:], rules)]
    for end in range(1, len(length) + 1):
        if obeys(length[:end], grade[:end], rules):
            held = (length * grade * (grade >= rules.cutoff))[:end].sum()
            options.append(held + most_ore(length[end:], grade[end:], rules))
    return max(options)


SAMPLES = st.tuples(
    st.integers(1, 3), st.sampled_from([NAN, 0, 0.5, 1, 2, 9]), st.sampled_from([NAN, 0, 40])
)


@given(st.lists(SAMPLES, min_size=1, max_size=9), st.integers(0, 4), st.integers(0, 4))
def test_intercepts_obey_the_rules_hold_most_ore_and_count_gaps_as_nothing(samples, least, waste):
    length, gold, silver = np.array([*samples, (1, 0, 0)]).T
    length = length.astype(int)
    rules = InterceptRules(1, least, waste)
    picked = engine.significant_intercepts(one_hole(length, Au=gold, Ag=silver), "Au", rules, 5)
    bounds = np.append(0, length.cumsum())
    held = 0
    for row, is_whole in enumerate(picked.is_whole):
        ends = picked.table.depth_from[row], picked.table.depth_to[row]
        part = slice(*np.searchsorted(bounds, ends))
        grade = np.nan_to_num(gold[part])
        assert obeys(length[part], grade, rules if is_whole else InterceptRules(5, least, waste))
        for name, values in (("Au", gold[part]), ("Ag", silver[part])):
            by_the_metre = np.repeat(values, length[part])
            mean = NAN if np.isnan(values).all() else np.nan_to_num(by_the_metre).mean()
            assert picked.table.grades[name][row] == pytest.approx(mean, nan_ok=True)
            assert picked.unassayed[name][row] == np.isnan(by_the_metre).sum()
        parent = picked.parent[row]
        assert picked.table.depth_from[parent] <= ends[0] < ends[1] <= picked.table.depth_to[parent]
        held += is_whole * (length[part] * grade * (grade >= 1)).sum()
    assert held == most_ore(length, np.nan_to_num(gold), rules)


def test_a_density_is_not_diluted_by_the_core_that_lacks_it():
    holes = one_hole([1, 3], Au=[2, 2], density=[3, NAN])
    picked = engine.significant_intercepts(holes, "Au", InterceptRules(1))
    assert picked.table.grades["density"].tolist() == [3]


@pytest.mark.parametrize(
    ("gold", "depth", "ending"),
    [
        ([0, 2, 0], 3, Ending.CLOSED),
        ([0, 2, 2], 3, Ending.END_OF_HOLE),
        ([0, 2, 2], 50, Ending.LAST_ASSAY),
        ([0, 2, NAN], 3, Ending.LAST_ASSAY),
        ([0, 2, 2], None, Ending.LAST_ASSAY),
    ],
)
def test_only_a_stated_depth_shows_that_a_hole_ends_in_ore(gold, depth, ending):
    holes = one_hole([1, 1, 1], depth, Au=gold)
    assert engine.significant_intercepts(holes, "Au", InterceptRules(1)).ending.tolist() == [ending]


def drilled(is_ore, plan, azimuth=90, dip=-60, depth=400, scale=1.0):
    """Straight holes from these collars, with a grade of 5 just where `is_ore(xyz)` holds."""
    azimuth, dip = (np.broadcast_to(angle, len(plan)) for angle in (azimuth, dip))
    names = [f"H{k:03}" for k in range(len(plan))]
    steps = np.arange(0, depth, 0.05)
    rows = []
    for name, (x, y), bearing, slope in zip(names, plan, *np.radians([azimuth, dip]), strict=True):
        down = [np.sin(bearing) * np.cos(slope), np.cos(bearing) * np.cos(slope), np.sin(slope)]
        ore = is_ore(np.array([x, y, 0]) + np.outer(scale * (steps + 0.025), down))
        cuts = [0, *np.flatnonzero(np.diff(ore)) + 1, len(steps)]
        rows += [(name, 0.05 * a, 0.05 * b, 5.0 * ore[a]) for a, b in pairwise(cuts)]
    hole, top, bottom, grade = zip(*rows, strict=True)
    holes = Drillholes(
        Collars(names, *np.transpose(plan), np.zeros(len(plan)), np.full(len(plan), depth)),
        Surveys(names, np.zeros(len(plan)), azimuth, dip),
        Intervals(hole, top, bottom, {"Au": grade}),
        depth_scale=scale,
        log=Log.silent(),
    )
    return holes, engine.significant_intercepts(holes, "Au", InterceptRules(1, unit=scale), 0)


def grid(count=5, spacing=40):
    return spacing * (np.indices((count, count)).reshape(2, -1).T - (count - 1) / 2)


def slab(xyz, thickness=6, level=-150):
    """It dips 40° to the west."""
    across = (xyz - (0, 0, level)) @ (-np.sin(np.radians(40)), 0, np.cos(np.radians(40)))
    return np.abs(across) < thickness / 2


@pytest.mark.parametrize("scale", [1, 0.3048])
def test_each_method_finds_the_thickness_of_a_slab_whatever_the_holes_directions(scale):
    rng = np.random.default_rng(2)
    angles = rng.uniform(30, 150, 25), rng.uniform(-85, -50, 25)
    holes, picked = drilled(slab, grid(), *angles, depth=round(400 / scale), scale=scale)
    middle = shapes.sheet(
        lambda x, y: x * np.tan(np.radians(40)) - 150, (-400, -400), (400, 400), 3
    )
    for widths in (
        engine.widths_by_attitude(holes, picked, 40, 270),
        engine.widths_by_walls(holes, picked, middle),
        engine.widths_by_fitting(holes, picked),
    ):
        np.testing.assert_allclose(widths.width * scale, np.full(25, 6), atol=0.06)
        np.testing.assert_allclose(widths.dip, 40, atol=0.1)
        np.testing.assert_allclose(widths.dip_direction, 270, atol=0.1)


def test_a_curved_hole_is_measured_between_the_ends_of_its_arc():
    holes = Drillholes(
        Collars(["A"], [0], [0], [0]),
        Surveys(["A", "A"], [0, 100], [90, 90], [-90, -30]),
        Intervals(["A"], [0], [100], {"Au": [5]}),
        log=Log.silent(),
    )
    picked = engine.significant_intercepts(holes, "Au", InterceptRules(1))
    radius = 100 / np.radians(60)
    level, upright = (engine.widths_by_attitude(holes, picked, dip, 90).width for dip in (0, 90))
    assert [*level, *upright] == pytest.approx([radius * np.sin(np.radians(60)), radius / 2])


def test_a_solid_gives_no_width_through_its_end_or_far_from_it():
    holes, picked = drilled(lambda xyz: np.abs(xyz[:, 2] + 100) < 5, [(0, 0), (42, 0), (300, 0)])
    widths = engine.widths_by_walls(holes, picked, shapes.box((0, -50, -105), (100, 50, -95)))
    np.testing.assert_allclose(widths.width, [10, NAN, NAN], atol=0.05)


def scattered_pods(xyz):
    level = np.random.default_rng(int(abs(xyz[0] @ (7, 1000, 0)))).uniform(-300, -50)
    return np.abs(xyz[:, 2] - level) < 3


@pytest.mark.parametrize(
    ("is_ore", "plan", "dip"),
    [
        (slab, grid()[:5], -60),
        (slab, [(x, 0) for x in range(-100, 100, 20)], -60),
        (scattered_pods, [(x, x % 3) for x in range(-200, 200, 20)], -60),
        (scattered_pods, grid(7), -60),
        (lambda xyz: np.linalg.norm(xyz - (0, 0, -200), axis=1) < 150, grid(), -90),
        (lambda xyz: xyz[:, 2] < -390, grid(), -90),
    ],
    ids=["five holes", "one line", "one section", "pods", "a stock", "ore under the holes"],
)
def test_no_plane_is_fitted_to_what_is_no_sheet(is_ore, plan, dip):
    holes, picked = drilled(is_ore, plan, dip=dip)
    assert len(picked.hole) == len(plan)
    assert not engine.widths_by_fitting(holes, picked).any_known


def test_a_thin_lens_off_the_sheet_is_not_given_the_sheets_attitude():
    holes, picked = drilled(lambda xyz: slab(xyz) | (np.abs(xyz[:, 2] + 20) < 1), grid(4))
    is_known = ~np.isnan(engine.widths_by_fitting(holes, picked).width)
    assert is_known.tolist() == [False, True] * 16


@pytest.mark.parametrize("height", [10, 30, 60])
def test_on_a_fold_every_width_that_is_given_is_near_the_truth(height):
    def folded(xyz):
        slope = height / 100 * np.cos(xyz[:, 0] / 100)
        return np.abs(xyz[:, 2] + 150 - height * np.sin(xyz[:, 0] / 100)) < 3 * np.hypot(1, slope)

    holes, picked = drilled(folded, grid(9, 40), depth=300)
    widths = engine.widths_by_fitting(holes, picked).width
    assert np.isfinite(widths).mean() > 0.5
    assert np.nanmax(np.abs(widths / 6 - 1)) < 0.15
