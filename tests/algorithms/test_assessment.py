import numpy as np
import pytest
from orekrige.engine import Ellipsoid, Structure, Variogram
from orekrige.tests.support import fields, layers, oracles, shapes
from orekrige.tests.support.layers import grid, points, with_fields
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import columns, refused

TYPED = [["nugget", 0.1], ["exponential", 0.9, 120, 120, 120, 0, 0, 0]]
DRILLED = fields.drilled(1, Ellipsoid.sphere(120), 90, 20, (200, 200, 60))
GRADE = DRILLED.values["v"] + 5


@pytest.fixture
def samples():
    return points(DRILLED.xyz, cu=GRADE, hole=DRILLED.hole)


@pytest.fixture
def kriged(process, samples):
    blocks = grid(size=(20, 20, 10), count=(10, 10, 6))
    return process(
        "ordinarykriging",
        SAMPLES=samples,
        FIELDS=["cu"],
        BLOCKS=blocks,
        STRUCTURES=TYPED,
        RADIUS_MAJOR=120,
    ).layer()


def centres(found):
    return np.column_stack([found["xc"], found["yc"], found["zc"]])


def test_a_sound_model_passes_and_its_swaths_are_plain_means(process, samples, kriged):
    model = columns(kriged)
    density = 2 + model["xc"] / 200
    given = {"SAMPLES": samples, "FIELD": "cu", "STRUCTURES": TYPED, "CELL_SIZE": 0}
    result = process(
        "validatemodel", **given, BLOCKS=with_fields(kriged, density=density), SWATH_AZIMUTH=90
    )
    found, swaths, page = result.table(), result.table("SWATHS"), Page(result["REPORT"])
    nearest = GRADE[np.linalg.norm(centres(model)[:, None] - DRILLED.xyz, axis=2).argmin(axis=1)]
    inside = ((DRILLED.xyz >= 0) & (DRILLED.xyz < (200, 200, 60))).all(axis=1)
    expected = [*np.average([model["cu_ok"], nearest], 1, density), GRADE[inside].mean()]
    assert [found[n][0] for n in ("estimate", "nearest", "declustered")] == pytest.approx(expected)
    axis = np.array(swaths["axis"])
    for row in np.flatnonzero(axis == "bench"):
        own, held = (
            model["bench"] == swaths["from"][row],
            inside & (DRILLED.xyz[:, 2] // 10 * 10 == swaths["from"][row]),
        )
        expected = [
            np.average(model["cu_ok"][own], weights=density[own]),
            GRADE[held].mean(),
            held.sum(),
        ]
        assert [swaths[n][row] for n in ("estimate", "declustered", "samples")] == pytest.approx(
            expected
        )
    np.testing.assert_allclose(swaths["estimate"][axis == "90°"], swaths["estimate"][axis == "x"])
    assert (result["FLAGS"], page.charts, "passes every check" in page.text) == (0, 2, True)


@pytest.mark.parametrize(
    ("change", "flag"),
    [
        (lambda v, t: 1.2 * v, "from nearest neighbour's, beyond"),
        (lambda v, t: 0.3 * v + 0.7 * v.mean(), "far off"),
        (lambda v, t: 2 * v - v.mean(), "more selectivity"),
        (lambda v, t: v + (t["xc"] - 100) / 30, "swaths by x"),
        (lambda v, t: np.where(t["yc"] < 60, np.nan, v), "30% of the domain has no estimate"),
    ],
)
def test_what_a_reviewer_would_flag(change, flag, process, samples, kriged):
    blocks = with_fields(kriged, odd=change(columns(kriged)["cu_ok"], columns(kriged)))
    result = process(
        "validatemodel",
        SAMPLES=samples,
        FIELD="cu",
        STRUCTURES=TYPED,
        BLOCKS=blocks,
        ESTIMATE_FIELD="odd",
    )
    assert flag in result.warnings
    assert Page(result["REPORT"]).text.count(flag) == 1
    assert result["FINDINGS"].count(flag) == 1
    assert result["FINDINGS"].splitlines() == result.warnings.splitlines()


def test_each_domain_is_validated_by_itself(process, kriged):
    names = np.array(["<b>", "Peña"])
    samples = points(DRILLED.xyz, cu=GRADE, zone=names[(DRILLED.xyz[:, 0] > 100).astype(int)])
    model = columns(kriged)
    blocks = with_fields(kriged, zone=names[(model["xc"] > 100).astype(int)])
    result = process(
        "validatemodel",
        SAMPLES=samples,
        FIELD="cu",
        STRUCTURES=TYPED,
        BLOCKS=blocks,
        DOMAIN_FIELD="zone",
    )
    expected = [model["cu_ok"][(model["xc"] > 100) == east].mean() for east in (False, True)]
    assert result.table()["estimate"] == pytest.approx(expected)
    assert "Domain '<b>'" in Page(result["REPORT"]).text


def test_several_grades_are_validated_as_each_is_alone(process, kriged):
    zinc = np.where(DRILLED.xyz[:, 0] < 170, GRADE**2, np.nan)
    samples = points(DRILLED.xyz, cu=GRADE, zn=zinc, hole=DRILLED.hole)
    model = columns(kriged)
    squared = np.where(model["yc"] < 150, model["cu_ok"] ** 2, np.nan)
    blocks = with_fields(kriged, zn_ok=1.5 * squared, zn_idw=squared)
    given = {"SAMPLES": samples, "BLOCKS": blocks, "STRUCTURES": TYPED}
    with refused("Choose the estimate of 'zn'"):
        process("validatemodel", **given, FIELD="cu", OTHER_FIELDS=["zn"])
    both = process(
        "validatemodel", **given, FIELD="cu", OTHER_FIELDS=["zn"], OTHER_ESTIMATE_FIELDS=["zn_ok"]
    )
    alone = [
        process("validatemodel", **given, FIELD=name, ESTIMATE_FIELD=f"{name}_ok", REPORT=None)
        for name in ("cu", "zn")
    ]
    for output in ("OUTPUT", "SWATHS", "SUPPORT"):
        for name, column in both.table(output).items():
            np.testing.assert_equal(list(column), [v for r in alone for v in r.table(output)[name]])
    assert both["FLAGS"] == alone[0]["FLAGS"] + alone[1]["FLAGS"]
    assert "zn_ok: The mean is +" in Page(both["REPORT"]).text


def test_scenarios_by_hand(process):
    xyz = [(5, 5, z) for z in (1, 2, 3, 11, 12, 13, 14, 21, 22, 31, 32, 33)]
    samples = points(xyz, cu=[1, 1, 1, 2, 2, 4, 4, 9, 9, 5, 5, 5])
    blocks = with_fields(
        grid(count=(1, 1, 4)), cu_ok=[1.5, 2.5, 0, 1], cu_idw=[3.0, 1.0, 0, np.nan]
    )
    other = with_fields(grid((0, 0, -10), count=(1, 1, 5)), cu_ok=[7, 1.0, 3.25, 7, 7])
    other.setName("other")
    result = process(
        "comparescenarios",
        BLOCKS=blocks,
        MORE_BLOCKS=[other],
        SAMPLES=samples,
        FIELD="cu",
        CUTOFF=2,
    )
    found = result.table()
    assert [name.partition(": ")[2] for name in found["scenario"]] == ["cu_ok", "cu_ok", "cu_idw"]
    expected = {
        "var": [1.125**2, 0.25, 1],
        "dif": [0.125, 0.5, 2],
        "ec": [9 - 1 / 7, 8.5, 7],
        "bias": [0.125, 0, 0],
        "rmse": [0.25 / 2**0.5, 0.5, 2],
        "ore_as_waste_pct": [0, 0, 50],
        "waste_as_ore_pct": [0, 0, 50],
    }
    assert {name: found[name].tolist() for name in expected} == {
        n: pytest.approx(v) for n, v in expected.items()
    }
    assert (len(Page(result["REPORT"]).tables[0]), result.warnings) == (4, "")
    shifted = with_fields(grid((2, 0, 0), count=(1, 1, 4)), cu_ok=[1.0] * 4)
    apart = with_fields(grid((900, 0, 0), count=(1, 1, 4)), cu_ok=[1.0] * 4)
    with refused("none of the blocks"):
        process("comparescenarios", BLOCKS=blocks, MORE_BLOCKS=[apart], SAMPLES=samples, FIELD="cu")
    with refused("not on the grid"):
        process(
            "comparescenarios", BLOCKS=blocks, MORE_BLOCKS=[shifted], SAMPLES=samples, FIELD="cu"
        )


def test_reference_samples_that_fed_the_estimate_are_named(process, samples, kriged):
    assert (
        "also fed"
        in process("comparescenarios", BLOCKS=kriged, SAMPLES=samples, FIELD="cu").warnings
    )


def test_a_neighbourhood_trial_is_the_mean_of_its_blocks(process, samples):
    blocks = grid((80, 80, 20), (20, 20, 10), (2, 2, 1))
    given = {"SAMPLES": samples, "FIELD": "cu", "STRUCTURES": TYPED, "MAX_PER_HOLE": 0}
    result = process("neighbourhoodanalysis", **given, BLOCKS=blocks, TRY_SAMPLES=[4, 30])
    found = result.table()
    model = Variogram(
        Structure("nugget", 0.1), Structure("exponential", 0.9, Ellipsoid.sphere(120))
    )
    for row, count in enumerate((4, 30)):
        each = []
        for centre in centres(columns(blocks)):
            near = np.linalg.norm(DRILLED.xyz - centre, axis=1).argsort()[:count]
            nodes = oracles.nodes(centre, (20, 20, 10), 0, (4, 4, 2))
            each.append(oracles.krige(DRILLED.xyz[near], GRADE[near], model, nodes))
        for name in ("eff", "slope", "negw"):
            assert found[name][row] == pytest.approx(np.mean([e[f"_{name}"] for e in each]))
    assert (found["recommended"][:2].tolist(), found["recommended"].sum()) == ([0, 1], 4)
    assert Page(result["REPORT"]).charts == 1
    assert "Recommended: Most samples" in process("neighbourhoodanalysis", **given).log


def test_classes_follow_the_rules(process, samples, kriged):
    rules = {
        "MEASURED_SPACING": 12,
        "MEASURED_SLOPE": 0.98,
        "INDICATED_SPACING": 18,
        "INDICATED_HOLES": 5,
    }
    result = process("classify", BLOCKS=kriged, SAMPLES=samples, **rules, INFERRED_VARIANCE=0.12)
    found = result.table()
    away = np.linalg.norm(centres(found)[:, None] - DRILLED.xyz, axis=2).reshape(-1, 90, 20)
    spacing = np.sort(away.min(axis=2))[:, :3].mean(axis=1)
    np.testing.assert_allclose(found["spacing"], spacing)
    met = [
        (spacing <= 12) & (found["cu_ok_slope"] >= 0.98),
        (spacing <= 18) & (found["cu_ok_holes"] >= 5),
        found["cu_ok_var"] <= 0.12,
    ]
    expected = np.select(met, ["measured", "indicated", "inferred"], "unclassified").tolist()
    assert (found["class"], len(set(expected))) == (expected, 4)


@pytest.mark.parametrize(
    ("upgrade", "expected"), [(False, "1112111222222-1"), (True, "1111111222222-1")]
)
def test_smoothing_raises_a_class_only_when_asked(upgrade, expected, process):
    passes = [np.nan if own == "-" else float(own) for own in "1112111222122-1"]
    blocks = with_fields(grid(count=(15, 1, 1)), cu_ok_a=passes, cu_ok_pass_a=passes)
    found = process(
        "classify", BLOCKS=blocks, MEASURED_PASS=1, INDICATED_PASS=2, MIN_BLOCKS=2, UPGRADE=upgrade
    )
    names = {"1": "measured", "2": "indicated", "-": "unclassified"}
    assert found.table()["class"] == [names[own] for own in expected]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({}, "There is no rule"),
        ({"INFERRED_SPACING": 50}, "needs the samples"),
        ({"INFERRED_SLOPE": 0.5}, "cu_idw_slope"),
        ({"INFERRED_HOLES": 2}, "'cu_idw_holes' is empty"),
        ({"INFERRED_HOLES": 2, "MIN_BLOCKS": 2}, "'cu_idw_holes' is empty"),
    ],
)
def test_rules_that_cannot_be_applied(given, message, process):
    blocks = with_fields(grid(), cu_idw=[1.0] * 8, cu_idw_holes=[np.nan] * 8)
    with refused(message):
        process("classify", BLOCKS=blocks, **given)


def test_ore_sub_blocks_are_compared_with_the_samples_in_them_alone(process):
    solid = layers.triangles(shapes.box((0, 0, 0), (20, 20, 5)))
    pieces = process("subblock", BLOCKS=grid(count=(2, 2, 1)), SOLIDS=[solid]).layer()
    pieces.setSubsetString("domain != 'outside'")
    xyz = [(x, y, z) for x in (5, 15) for y in (5, 15) for z in (1, 2, 3, 8)]
    samples = points(xyz, cu=[4 * (z < 5) for *_, z in xyz])
    found = process(
        "comparescenarios", BLOCKS=with_fields(pieces, cu_ok=[4.0] * 4), SAMPLES=samples, FIELD="cu"
    )
    assert found.table()["rmse"].tolist() == [0]


def test_a_block_with_a_row_for_each_domain_is_paired_by_its_whole_grade(process):
    solid = layers.triangles(shapes.box((0, 0, 0), (50, 50, 3)))
    rows = process("codeblocks", BLOCKS=grid(count=(5, 5, 1)), SOLIDS=[solid], MODE=1).layer()
    found = columns(rows)
    ore, whole = np.array(found["domain"]) != "outside", 1 + found["xc"] / 50
    assert sorted(found["share"]) == pytest.approx([0.3] * 25 + [0.7] * 25)
    model = with_fields(rows, cu_ok=whole + np.where(ore, 0.7, -0.3) * found["yc"] / 20)
    samples = points(centres(found)[ore], cu=whole[ore])
    checked = process("validatemodel", BLOCKS=model, SAMPLES=samples, FIELD="cu", STRUCTURES=TYPED)
    assert checked.table()["inside_correlation"] == pytest.approx([1])
    assert checked.table()["inside_pct"] == pytest.approx([0], abs=1e-9)
