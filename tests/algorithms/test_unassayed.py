"""Unassayed core, holes with no assays, wedges, unequal lengths and detection limits."""

import json

import numpy as np
import pytest
from orekrige.tests.support import layers
from orekrige.tests.support.layers import UTM, written
from orekrige.tests.support.runs import refused

NAN = np.nan
COLLARS = "hole,x,y,z,depth\nA,0,0,0,4\nB,50,0,0,4\nC,100,0,0,4\n"


@pytest.fixture
def run(process, tmp_path):
    """Runs an algorithm on tables given as text."""

    def run(name, intervals, collars=COLLARS, surveys=None, **more):
        texts = {"COLLARS": collars, "INTERVALS": intervals, "SURVEYS": surveys}
        files = {k: written(tmp_path / f"{k}.csv", text) for k, text in texts.items() if text}
        return process(name, **files, CRS=UTM, **more)

    return run


def down(result, hole, field):
    table = result.table()
    return table[field][np.array(table["hole"]) == hole]


MIXED = (
    "hole,from,to,Cu,Ag,SG\n"
    "A,1,2,2,20,3\nA,2,3,4,,3\nA,3,4,,,2.7\n"  # a gap, then a blank beside Cu, then only density
    "B,0,2,1,,\n"  # never assayed for Ag
    "C,0,4,,,2.6\n"  # awaits its assays
)


@pytest.mark.parametrize(
    ("rule", "a_cu", "a_ag", "b_cu", "b_ag", "c_cu"),
    [
        (0, [0, 2, 4, 0], [0, 20, NAN, 0], [1, 1, 0, 0], [NAN] * 4, []),
        (1, [2, 4, NAN], [20, NAN, NAN], [1, 1], [NAN] * 2, []),
        (2, [0, 2, 4, 0], [0, 20, 0, 0], [1, 1, 0, 0], [0] * 4, [0] * 4),
    ],
)
def test_each_rule(rule, a_cu, a_ag, b_cu, b_ag, c_cu, run):
    made = run("composite", MIXED, LENGTH=1, UNASSAYED_RULE=rule)
    for hole, field, expected in [
        ("A", "Cu", a_cu),
        ("A", "Ag", a_ag),
        ("B", "Cu", b_cu),
        ("B", "Ag", b_ag),
        ("C", "Cu", c_cu),
    ]:
        np.testing.assert_array_equal(down(made, hole, field), expected)
    assert np.nanmin(made.table()["SG"]) > 2.5
    balance = made.table("BALANCE")
    for column in ("length", "metal"):
        by_field = balance[column].reshape(3, -1)
        np.testing.assert_allclose(by_field[:, :3].sum(axis=1), by_field[:, 3:].sum(axis=1))


def test_barren_core_takes_the_stated_grade(run):
    made = run("composite", MIXED, LENGTH=1, UNASSAYED=0.01, UNASSAYED_BY_FIELD=["Ag", 0.5])
    np.testing.assert_array_equal(down(made, "A", "Cu"), [0.01, 2, 4, 0.01])
    np.testing.assert_array_equal(down(made, "A", "Ag"), [0.5, 20, NAN, 0.5])


def test_an_assay_that_was_not_chosen_still_shows_that_the_core_is_not_barren(run):
    made = run("composite", MIXED, LENGTH=1, FIELDS=["Ag"])
    assert (made.table()["depth_from"].tolist(), made.table()["Ag"].tolist()) == (
        [0, 1, 3],
        [0, 20, 0],
    )


def test_a_hole_with_no_assays_is_listed_and_its_trace_recorded(run):
    made = run("composite", MIXED)
    assert "no assays, and are left out: C" in made.warnings
    problems = made.table("PROBLEMS")
    assert problems["hole"][problems["problem"].index("no_assays")] == "C"
    step = json.loads(made.layer().metadata().history()[-1])
    assert step["facts"]["holes_without_assays"]["traces"] == {"C": [[100, 0, 0], [100, 0, -4]]}


@pytest.mark.parametrize(
    "name",
    ["DENSITY", "Recovery_pct", "RQD", "LOI", "SiO2_pct", "Al2O3", "MagSus", "Humedad", "mystery"],
)
def test_only_a_commodity_is_zeroed(name, run):
    made = run("composite", f"hole,from,to,Au_gpt,{name}\nA,0,2,3,60.5\n", LENGTH=4).table()
    assert (made["Au_gpt"][0], made[name][0]) == (1.5, 60.5)


@pytest.mark.parametrize("name", ["CuT", "Li2O", "TREO_ppm", "Ley", "AUGT", "value", "Al2O3", "Fe"])
def test_a_commodity_under_any_name_is_zeroed(name, run):
    made = run("composite", f"hole,from,to,{name},LOI\nA,0,2,3,9\n", LENGTH=4).table()
    assert (made[name][0], made["LOI"][0]) == (1.5, 9)


def test_iron_is_a_commodity_beside_copper_only_at_the_grade_of_an_ore(run):
    for iron, expected in ((8, 8), (50, 25)):
        made = run("composite", f"hole,from,to,Cu,Fe\nA,0,2,1,{iron}\n", LENGTH=4).table()
        assert made["Fe"][0] == expected


LOST = [
    "hole,from,to,Au,lith\nA,0,2,3,vein\nA,2,4,,Core loss\n",
    "hole,from,to,Au,lith\nA,0,2,3,vein\nA,2,4,,LC\n",
    "hole,from,to,Au,nota\nA,0,2,3,veta\nA,2,4,,Sin recuperación\n",
    "hole,from,to,Au,recovery\nA,0,2,3,95\nA,2,4,,0\n",
    "hole,from,to,Au,core_loss\nA,0,2,3,N\nA,2,4,,Y\n",
    "hole,from,to,Au\nA,0,2,3\nA,2,4,LNR\n",
    "hole,from,to,Au\nA,0,2,3.5\nA,0,2,2.5\nA,2,4,pending\n",
    "hole,from,to,Au\nA,0,2,3\nA,2,4,-7\n",
    "hole,from,to,Au\nA,0,2,3\nA,4,2,9\n",
    "hole,from,to,Au\nA,0,2,3\nA,2,,9\n",
]


@pytest.mark.parametrize("intervals", LOST)
def test_lost_core_stays_missing_also_after_the_importer(intervals, run, process):
    assert down(run("composite", intervals, LENGTH=4), "A", "Au").tolist() == [3]
    imported = run("importdrillholes", intervals)
    tables = {name: imported[f"{name}_OUT"] for name in ("COLLARS", "INTERVALS")}
    assert down(process("composite", **tables, LENGTH=4), "A", "Au").tolist() == [3]


def test_core_that_the_log_of_domains_codes_as_lost_stays_missing(run):
    log = layers.table(
        hole=["A"] * 2, desde=[0, 3], hasta=[3, 4], zone=["a", "a"], rock=["SAPR", "SGNCRLSS"]
    )
    made = run(
        "composite", "hole,from,to,Au\nA,0,2,3\n", DOMAINS=log, DOMAINS_FIELD="zone", LENGTH=4
    )
    assert (made.table()["Au"][0], made.table()["Au_len"][0]) == (2, 3)


WEDGED = {
    "collars": "hole,x,y,z,depth\nP,0,0,0,100\nX7,0,0,0,100\n",
    "surveys": "hole,depth,azimuth,dip\nP,0,90,-60\nX7,0,90,-60\nX7,60,90,-60\nX7,70,90,-50\n",
}


@pytest.mark.parametrize("copy", ["", "X7,20,30,8\n", "X7,0,80,\n"])
def test_a_wedge_s_shared_trace_counts_once(copy, run):
    intervals = f"hole,from,to,Pb\nP,20,30,8\nP,80,90,2\n{copy}X7,80,90,4\n"
    made = run("composite", intervals, **WEDGED, LENGTH=5)
    table = made.table()
    half_a_metre_apart = 60 + np.sqrt(2 * 0.5 / np.radians(1))
    assert down(made, "X7", "depth_from").min() == pytest.approx(half_a_metre_apart, abs=0.1)
    assert table["Pb"][table["depth_to"] <= 60].tolist() == [0] * 4 + [8, 8] + [0] * 6
    assert (table["Pb"] * table["Pb_len"]).sum() == pytest.approx(140)
    problems = run("checkdrillholes", intervals, **WEDGED).table("PROBLEMS")
    assert (problems["hole"], problems["problem"], problems["value"]) == (
        ["X7"],
        ["shared_trace"],
        ["P"],
    )


def test_a_wedge_keeps_the_shared_trace_of_a_parent_that_has_no_assays(run):
    made = run("composite", "hole,from,to,Pb\nX7,20,30,8\n", **WEDGED, LENGTH=100)
    assert (made.table()["hole"], made.table()["Pb"].tolist()) == (["X7"], [0.8])


def test_holes_of_a_fan_and_twins_are_no_wedges(run):
    collars = "hole,x,y,z,azimuth,dip\nA,0,0,0,90,-60\nB,0,0,0,90,-65\nC,1.5,0,0,90,-60\n"
    made = run("composite", "hole,from,to,Pb\nA,0,50,1\nB,40,50,5\nC,40,50,5\n", collars, LENGTH=50)
    assert (made.table()["Pb"].tolist(), made["PROBLEM_COUNT"]) == ([1, 1, 1], 0)


def test_tom_zone_s_wedge_does_not_dilute_its_parent(process, data):
    names = {"COLLARS": "collar", "SURVEYS": "survey", "INTERVALS": "assay"}
    made = process("composite", **{k: data / "tom_zone" / f"{v}.csv" for k, v in names.items()})
    assert down(made, "TS091W1", "depth_from").min() == 125
    at_122 = down(made, "TS091", "depth_from") == 122
    assert down(made, "TS091", "Pb_pct")[at_122] == pytest.approx(
        (0.9 * 11.8 + 0.6 * 9.7 + 0.5 * 5.98) / 2
    )
    problems = made.table("PROBLEMS")
    assert problems["problem"][problems["hole"].index("TS091W1")] == "shared_trace"


def vertical_holes(lengths, grades, gap=0.0):
    """Three holes, each with these samples ten times over, and this gap after each."""
    bottoms = np.cumsum(np.tile(lengths, 10) + gap) - gap
    rows = zip(bottoms - np.tile(lengths, 10), bottoms, np.tile(grades, 10), strict=True)
    lines = [f"{top:.2f},{bottom:.2f},{grade}\n" for top, bottom, grade in rows]
    return "hole,from,to,Au\n" + "".join(f"{hole},{line}" for hole in "ABC" for line in lines)


AVERAGING = ["ordinarykriging", "idw", "crossvalidation", "gradeshell", "blocksimulation"]


def averaged(process, name, samples, **more):
    blocks = layers.grid((0, -10, -20), (50, 20, 20), (2, 1, 1), CRS=UTM)
    given = {"SAMPLES": samples, "BLOCKS": blocks, "FIELD": "Au", "FIELDS": ["Au"], "CUTOFF": 1}
    return process(name, **given, **more)


@pytest.mark.parametrize("name", AVERAGING)
def test_samples_of_very_unequal_length_are_refused_with_the_remedy(name, run, process):
    samples = run("desurvey", vertical_holes([0.3, 2], [6, 0.5]))["OUTPUT"]
    with refused(r"very unequal length, from 0.3 to 2.*3.25.*1.217.*Composite them first"):
        averaged(process, name, samples)


def test_the_remedy_works_and_the_refusal_can_be_overruled(run, process):
    intervals = vertical_holes([0.3, 2], [6, 0.5])
    composites = run("composite", intervals)["OUTPUT"]
    estimate = averaged(process, "movingaverage", composites).table()
    assert estimate[next(n for n in estimate if n[:3] == "Au_")] == pytest.approx(1.217, rel=0.1)
    raw = run("desurvey", intervals)["OUTPUT"]
    assert "very unequal" in averaged(process, "idw", raw, UNCOMPOSITED=True).warnings


def test_unequal_lengths_that_do_not_shift_the_mean_pass(run, process):
    samples = run("desurvey", vertical_holes([0.3, 2, 0.3, 2], [1, 1, 3, 3]))["OUTPUT"]
    assert "unequal" not in averaged(process, "idw", samples).log


def test_assays_that_leave_out_barren_core_are_refused(run, process):
    made = run("desurvey", vertical_holes([1], [2], gap=1))
    assert made.table()["barren_len"].sum() == 27
    with refused(r"leave out the core that was not assayed.*is 2,.*1.053.*Composite them first"):
        averaged(process, "idw", made["OUTPUT"])


def test_composites_of_narrow_veins_need_their_domain_field(run, process):
    lines = vertical_holes([0.3, 2], [6, 0.5]).splitlines()
    zones = ["zone", *["vein", "wall"] * 30]
    intervals = "".join(f"{line},{zone}\n" for line, zone in zip(lines, zones, strict=True))
    composites = run("composite", intervals, DOMAIN_FIELD="zone")["OUTPUT"]
    with refused("composited by domain, so choose the domain field"):
        averaged(process, "idw", composites)
    composites.setSubsetString("zone = 'vein'")
    assert averaged(process, "idw", composites).table()["Au_idw"] == pytest.approx(6)


def assays(cells):
    rows = (f"A,{top},{top + 1},{cell}\n" for top, cell in enumerate(cells))
    return "hole,from,to,Mo_ppm\n" + "".join(rows)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ([-2, -2, 3, 8, 40], [1, 1, 3, 8, 40]),
        ([-1, -1, 1, 8, 40], [0.5, 0.5, 1, 8, 40]),
        ([-0.02, -0.02, -0.01, 0.03, 1], [0.01, 0.01, 0.005, 0.03, 1]),
        ([-1, -1, 0.02, 0.5, 4], [NAN, NAN, 0.02, 0.5, 4]),
        ([-1, -1, 45, 50, 62], [NAN, NAN, 45, 50, 62]),
        ([-9, -9, -99.9, -99.9, 300], [NAN, NAN, NAN, NAN, 300]),
        ([-0.5, 1, 2], [NAN, 1, 2]),
        (["ND", "BDL", "<4", 9], [2, 2, 2, 9]),
    ],
)
def test_limits_are_told_from_codes_and_the_importer_loses_none(cells, expected, run, process):
    np.testing.assert_array_equal(run("desurvey", assays(cells)).table()["Mo_ppm"], expected)
    imported = run("importdrillholes", assays(cells))
    tables = {name: imported[f"{name}_OUT"] for name in ("COLLARS", "INTERVALS")}
    for rule in range(4):
        raw = run("composite", assays(cells), NEGATIVE_GRADES=rule, LENGTH=1).table()["Mo_ppm"]
        again = process("composite", **tables, NEGATIVE_GRADES=rule, LENGTH=1).table()["Mo_ppm"]
        np.testing.assert_array_equal(again, raw)


def test_nd_with_no_limit_is_a_question(run):
    with refused("ND, which may mean not detected or no data"):
        run("desurvey", assays(["ND", 9]))
    for answer, grade in ((1, 0), (2, NAN)):
        made = run("desurvey", assays(["ND", 9]), ND_MEANS=answer)
        np.testing.assert_array_equal(made.table()["Mo_ppm"], [grade, 9])


@pytest.mark.parametrize(
    ("name", "cells", "expected"),
    [
        ("Au", [-1, -9, -99.9, -9999.25, 2], [NAN, NAN, NAN, NAN, 2]),
        ("Au", [-0.01, -0.01, 0.02, 2], [0.005, 0.005, 0.02, 2]),
        ("Au_ok", [-0.013, 0.02, 2], [-0.013, 0.02, 2]),
        ("Au_ns", [-1, -1, 0, 1], [-1, -1, 0, 1]),
    ],
)
def test_samples_lose_their_codes_and_keep_true_negatives(name, cells, expected, process, tmp_path):
    text = f"x,y,z,{name}\n" + "".join(f"{500 + k},900,1,{cell}\n" for k, cell in enumerate(cells))
    imported = process("importsamples", INPUT=written(tmp_path / "samples.csv", text))
    np.testing.assert_array_equal(imported.table()[name], expected)
