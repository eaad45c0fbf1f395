"""Which fields share a scale, where its breaks fall, and what colour each value and code gets."""

import json
import pickle
from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige.engine.core.arrays import labels
from orekrige.engine.resources.classes import ResourceClass
from orekrige.reports.common.colour_scale import CodeScale, GradeScale
from orekrige.reports.common.legends import Legend
from orekrige.reports.common.palettes import BLANK, CLASS_COLOURS, GRADE_RAMP, PALE
from orekrige.reports.common.scales import Scales, as_record, from_records
from orekrige.study.scale_keys import same_grade, scale_key

# Machado, Oliveira and Fernandes (2009), on linear RGB.
EYES = {
    "usual": np.eye(3),
    "protan": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deutan": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritan": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}


def lab(colours, eye):
    """CIELAB, as an eye sees the colours."""
    shares = np.array([list(bytes.fromhex(colour[1:])) for colour in colours]) / 255
    linear = np.where(shares > 0.04045, ((shares + 0.055) / 1.055) ** 2.4, shares / 12.92)
    seen = (linear @ np.transpose(EYES[eye])).clip(0, 1)
    to_xyz = [[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0177, 0.1095, 0.8728]]
    x, y, z = np.cbrt(seen @ np.transpose(to_xyz)).T
    return np.column_stack([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def breaks_of(values):
    return list(Legend("Zn").add(np.asarray(values, dtype=float)).scale().breaks)


def lognormal(mean, sigma, count=4000):
    return mean * np.random.default_rng(1).lognormal(-(sigma**2) / 2, sigma, count)


@pytest.mark.parametrize(
    "field",
    [
        "Zn_pct",
        "zn_PCT",
        "Zn_pct_ok",
        "Zn_pct_ok_b",
        "Zn_pct_cap",
        "Zn_pct_cap_ok",
        "Zn_pct_cap_b_idw",
        "Zn_pct_nn",
        "Zn_pct_est",
        "Zn_pct_true",
        "Zn_pct_sim_mean",
        "Zn_pct_cap_sim_p90",
        "Zn_pct_sim_0p5_grade",
        "Zn_pct_r12",
        "Zn(%)",
        "Zn_percent",
    ],
)
def test_a_grade_has_one_key_however_it_was_made(field):
    assert scale_key(field) == scale_key("Zn_pct")


def test_other_units_elements_and_diagnostics_each_have_their_own_key():
    fields = [
        "Zn_pct",
        "Zn_ppm",
        "Zn_ppb",
        "Zn",
        "Pb_pct",
        "Zn_pct_ok_var",
        "Zn_pct_cap_ok_var",
        "Zn_pct_ok_slope",
        "Zn_pct_ns",
        "Zn_pct_cap_ns",
        "Zn_pct_ok_n",
        "Zn_pct_sim_var",
        "Zn_pct_sim_cv",
        "Zn_pct_sim_2_prob",
        "Zn_pct_kvar",
        "Zn_pct_sim_2_tonnes",
        "ZnEq_pct",
    ]
    assert len(set(map(scale_key, fields))) == len(fields)
    assert scale_key("Ag_ppm") == scale_key("Ag_gpt_ok") == scale_key("Ag (g/t)")


def test_an_estimate_finds_the_field_that_it_was_made_from():
    fields = ["Pb_pct", "Zn_ppm", "Zn_pct", "Zn_pct_cap"]
    assert same_grade("Zn_pct_cap_ok", fields) == "Zn_pct_cap"
    assert same_grade("Zn_pct_ok", fields) == "Zn_pct"
    assert same_grade("Zn_pct_ok_var", fields) is None


@pytest.mark.parametrize("mean", [0.004, 0.7, 6, 450])
@pytest.mark.parametrize("sigma", [0.3, 0.6, 1.0, 1.5, 2.0])
def test_the_assays_breaks_are_round_and_still_part_the_blocks(mean, sigma):
    breaks = breaks_of(lognormal(mean, sigma))
    assert all(value == float(f"{value:.2g}") for value in breaks) or sigma < 0.5
    if sigma >= 1:
        assert {f"{value:e}"[:3] for value in breaks} <= {"1.0", "1.5", "2.0", "3.0", "5.0", "7.0"}
    blocks = lognormal(mean, sigma / 2)
    shares = np.bincount(np.searchsorted(breaks, blocks)) / len(blocks)
    assert shares.max() < 0.5
    assert (shares > 0.02).sum() >= 4


def test_waste_detection_limits_and_a_nugget_do_not_take_the_classes():
    ore = lognormal(6, 0.8)
    breaks = breaks_of([*ore, *[0.005] * 6000, *[0] * 2000, *[-0.01] * 300, 90_000])
    assert breaks[0] >= 0.2
    assert breaks[-1] <= 50
    assert np.bincount(np.searchsorted(breaks, ore)).max() < 0.3 * len(ore)


def test_ore_in_a_few_blocks_of_a_model_still_gets_most_classes():
    ore = lognormal(1, 0.6, 300)
    breaks = breaks_of([*ore, *lognormal(0.05, 0.4)])
    assert np.bincount(np.searchsorted(breaks, ore)).max() < 0.5 * len(ore)


def test_a_narrow_or_bounded_field_gets_even_steps():
    assert breaks_of(np.random.default_rng(2).normal(60, 2, 4000)) == list(range(57, 65))
    assert breaks_of(np.linspace(0, 1, 1000)) == [0.2, 0.4, 0.6, 0.8]
    assert breaks_of([1, 1, 2, 3]) == [2, 3]
    assert breaks_of([0] * 99 + [1]) == [1]


@settings(max_examples=60)
@given(st.lists(st.floats(-1e12, 1e12).map(lambda value: round(value, 9)), max_size=30))
def test_any_values_get_rising_breaks_that_part_them(values):
    breaks = breaks_of(values)
    assert all(low < high for low, high in pairwise(breaks))
    assert len(breaks) < len(GRADE_RAMP)
    if values and max(values) - min(values) > 0.02 * max(map(abs, values)):
        assert breaks


@pytest.mark.parametrize("eye", EYES)
def test_ore_is_darker_than_waste_and_classes_are_told_apart_by_every_eye(eye):
    ramp = lab(GRADE_RAMP, eye)
    assert np.diff(ramp[:, 0]).max() < -3
    assert np.linalg.norm(np.diff(ramp, axis=0), axis=1).min() > 9
    classes = lab(CLASS_COLOURS.values(), eye)
    assert min(np.linalg.norm(one - other) for one, other in combinations(classes, 2)) > 18


def test_the_first_values_set_a_scale_and_a_cutoff_only_greys_it():
    scales = Scales()
    assert scales.grade("Zn_pct", np.array([np.nan, 1.0])).breaks == ()
    first = scales.grade("Zn_pct", lognormal(6, 1))
    later = scales.grade("Zn_pct_ok", lognormal(60, 0.2))
    assert (later.name, later.breaks, later.colours) == ("Zn_pct_ok", first.breaks, first.colours)
    assert later.title == "Zn (%)"
    scale = GradeScale("Zn", [1, 2, 5], ["#000001", "#000002", "#000003", "#000004"])
    values = np.array([0.5, 1, 2.9, 3, 5, np.nan])
    assert scale.of(values) == ["#000001", "#000002", "#000003", "#000003", "#000004", BLANK]
    assert scale.with_cutoff(3).of(values) == [PALE, PALE, PALE, "#000003", "#000004", BLANK]
    assert list(scale.with_cutoff(3).key()) == ["\u2265 5", "3 \u2013 5", "Under 3", "No value"]


@pytest.mark.parametrize(
    "codes", [["inferred", "measured", "indicated"], ["Inferido", "MEDIDO", "Indicada"]]
)
def test_classes_go_in_their_own_order_and_colours(codes):
    scales = Scales()
    scales.codes("class", labels(codes[:1]))
    scale = scales.codes("categoria", labels([*codes, codes[0], ""]))
    usual = {kind.name.title(): CLASS_COLOURS[kind] for kind in list(ResourceClass)[:3]}
    assert list(scale.key().items()) == list(usual.items())
    assert not scales.codes("zone", labels(["1", "2", "3"])).of_classes


def test_each_of_200_codes_has_its_own_colour_in_every_field():
    scales = Scales()
    domains = scales.codes("domain", labels(["lode", "unit 7"]))
    logged = [f"Unit {number}" for number in range(200)]
    logs = scales.codes("lith", labels(logged[::-1]))
    solids = scales.codes("name", labels(["UNIT 150 ", "fault", "lode"]))
    assert list(logs.key()) == logged
    assert len({*logs.of(labels(logged)), solids.colour("fault"), domains.colour("lode")}) == 202
    assert logs.colour("Unit 7") == domains.colour("unit 7")
    assert solids.of(labels(["Unit 150", "lode", "?"])) == [
        logs.colour("Unit 150"),
        domains.colour("lode"),
        BLANK,
    ]
    scales.put(CodeScale("domain", [("unit 7", "#123456"), ("lode", "#654321")]))
    assert scales.codes("lith", labels(logged)).colour("Unit 7") == "#123456"
    assert list(scales.codes("domain", labels(["lode", "unit 7"])).key()) == ["unit 7", "lode"]


def test_scales_are_stored_whole_and_a_damaged_one_is_left_out():
    scales = [GradeScale("Zn", [1], GRADE_RAMP[:2], 0.5), CodeScale("lith", [("d'Or", PALE)])]
    records = json.loads(json.dumps([as_record(scale) for scale in scales]))
    damaged = [None, {}, {**records[0], "breaks": [1, 2]}, {**records[1], "codes": [["a", "x"]]}]
    assert from_records([*damaged, *records]) == scales == pickle.loads(pickle.dumps(scales))


@pytest.mark.parametrize("earlier", [3, 15, 16, 21, 40])
def test_a_few_codes_are_told_apart_however_many_colours_other_fields_took(earlier):
    scales = Scales()
    rocks = scales.codes("rock", labels(f"rock {number}" for number in range(earlier)))
    groups = scales.codes("group", labels("ABCDE"))
    colours = [colour for _, colour in groups.codes]
    gaps = [np.linalg.norm(one - other) for one, other in combinations(lab(colours, "usual"), 2)]
    assert min(gaps) > 20
    assert not set(colours) & set(rocks.palette)
