"""A statement of a pit and of underground shapes, worked out on paper.

Eight blocks of 1,000 m³ and 2,000 t. The pit has 3,000 m³ more, at 2.5 t/m³, and the shapes have
500 m³ more, at 3 t/m³.

| where        | Cu % | NSR  | cost | class     | first pit's factor |
|--------------|------|------|------|-----------|--------------------|
| pit          | 1.0  | 50   | 10   | measured  | 0.8                |
| pit          | 0.22 | 11   | 10   | indicated | 0.9                |
| pit          | 0.22 | 11   | 12   | indicated | 1                  |
| pit          | NULL | NULL | 10   | none      | 1                  |
| neither      | 0.6  | 30   | 10   | inferred  | 1.2                |
| shape        | 4    | 200  | 10   | indicated |                    |
| half a shape | 1    | 50   | 10   | inferred  |                    |
| shape        | NULL | NULL | 10   | none      |                    |
"""

import numpy as np
import pytest
from orekrige.reports.common.grade_columns import metal_titles
from orekrige.tests.support import layers, shapes
from orekrige.tests.support.layers import grid, with_fields
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import columns, refused

NAN = np.nan
ROCK = {
    "Cu_pct_cap_ok": [1, 0.22, 0.22, NAN, 0.6, 4, 1, NAN],
    "class": ["measured", "indicated", "indicated", "", "inferred", "indicated", "inferred", ""],
}
VALUES = {
    "nsr": [50, 11, 11, NAN, 30, 200, 50, NAN],
    "proc_cost": [10, 10, 12, 10, 10, 10, 10, 10],
    "value_dens": [2] * 8,
}
PIT = {
    "pit": [1, 1, 1, 1, 0, 0, 0, 0],
    "pit_factor": [0.8, 0.9, 1, 1, 1.2, NAN, NAN, NAN],
    "pit_m3": [7000] * 8,
    "pit_own_m3": [4000] * 8,
    "pit_dens": [2.5] * 8,
}
SHAPES = {
    "stope": [0, 0, 0, 0, 0, 1, 0.5, 1],
    "stope_m3": [3000] * 8,
    "stope_own": [2500] * 8,
    "stope_dens": [3] * 8,
    "stope_cut": [1.25] * 8,
}


def suffixed(fields, suffix):
    return {name + suffix: values for name, values in fields.items()}


def blocks(*sets, **more):
    fields = {name: values for one in (ROCK, VALUES, *sets, more) for name, values in one.items()}
    return with_fields(grid(), **fields)


@pytest.fixture
def state(process):
    return lambda layer, **more: process("resourcestatement", BLOCKS=layer, **more)


@pytest.mark.parametrize("suffix", ["", "_b"])
def test_a_pit_and_shapes_stand_side_by_side(state, suffix):
    result = state(blocks(suffixed(PIT | SHAPES, suffix)))
    expected = {
        "PIT_TONNES": 4000,
        "UNDERGROUND_TONNES": 6500,
        "TONNES": 10_500,
        "METAL": 24.4 + 90,
        "GRADE": 114.4 / 105,
        "STRIP_RATIO": (4000 + 7500) / 4000,
    }
    assert {name: result[name] for name in expected} == pytest.approx(expected)
    table = result.table()
    underground = np.array(table["method"]) == "underground"
    assert table["tonnes"][underground] == pytest.approx([6500 * 2 / 3, 6500 / 3])
    assert table["blocks"][underground].tolist() == [1, 1]
    assert set(table["cutoff"][underground]) == {1.25}
    page = Page(result["REPORT"])
    assert "\nMineral resource statement\n" in page.prose
    assert [row[0] for row in page.tables[0] if row[0]] == [
        "Mining",
        "Open pit",
        "Underground",
        "Both",
    ]
    assert page.tables[0][1][1] == "NSR 10 to 12 per t"
    assert page.tables[0][-1][2:5] == ["Total", "10.5", "1.09"]


def test_each_price_has_its_own_pit(state):
    prices = Page(state(blocks(PIT))["REPORT"]).tables[1]
    assert [row[:3] for row in prices[1:]] == [
        ["-20%", "Optimised at factor 0.8", "2,000"],
        ["-10%", "Optimised at factor 0.9", "2,000"],
        ["Base", "The statement's pit", "4,000"],
        ["+10%", "The statement's pit", "6,000"],
        ["+20%", "Optimised at factor 1.2", "8,000"],
    ]


@pytest.mark.parametrize("factors", [[NAN] * 8, [0.5, 0.5, 0.5, 0.5, 0.8, NAN, NAN, NAN]])
def test_any_other_pit_stays_the_same_at_every_price(state, factors):
    page = Page(state(blocks(PIT, pit_factor=factors))["REPORT"])
    assert [row[2] for row in page.tables[1][1:]] == ["2,000", "2,000", "4,000", "6,000", "6,000"]
    assert "The pit is the same at every price" in page.text


def test_a_larger_pit_has_no_air_in_its_ore(state):
    page = Page(state(blocks(PIT, pit_part=[1, 1, 1, 1, 0.25, NAN, NAN, NAN]))["REPORT"])
    assert page.tables[1][-1][:3] == ["+20%", "Optimised at factor 1.2", "6,500"]


def test_a_block_with_no_weight_is_still_in_the_pit(state):
    result = state(blocks(PIT, value_dens=[2, 2, 2, 0, 2, 2, 2, 2]))
    assert result["STRIP_RATIO"] == pytest.approx((2000 + 7500) / 4000)


def test_a_block_with_metal_and_no_weight_is_refused(state):
    with refused("Row 1 has 1 % and a density of 0"):
        state(blocks(PIT, value_dens=[0, 2, 2, 2, 2, 2, 2, 2]))


def test_a_cutoff_is_the_pits_alone(state):
    result = state(blocks(PIT, SHAPES), CUTOFF=0.5, BY_BENCH=True, DOMAIN_FIELD="class")
    assert (result["PIT_TONNES"], result["UNDERGROUND_TONNES"]) == pytest.approx((2000, 6500))
    assert result.table()["tonnes"].sum() == pytest.approx(8500)
    assert "cutoff is not used" in state(blocks(SHAPES), CUTOFF=0.5).warnings


def test_rock_that_may_not_pay_is_waste(state):
    result = state(blocks(PIT, proc_cost=[NAN] + [10] * 7))
    assert (result["TONNES"], result["GRADE"]) == pytest.approx((4000, 0.22))
    assert "2.00 kt in the pit have such an NSR" in Page(result["REPORT"]).text


def test_unclassified_rock_is_not_called_waste_for_having_no_cost(state):
    unclassified = {"class": ["", *ROCK["class"][1:]], "proc_cost": [NAN] + [10] * 7}
    result = state(blocks(PIT, unclassified))
    assert (result["EXCLUDED_TONNES"], result["WASTE_TONNES"]) == (2000, 0)


def test_unclassified_ore_in_a_shape_is_no_resource(state):
    result = state(blocks(SHAPES, **{"class": ["measured"] * 6 + [""] * 2}))
    assert (result["TONNES"], result["EXCLUDED_TONNES"]) == pytest.approx((13_000 / 3, 6500 / 3))


def test_a_filter_leaves_only_what_can_be_shown(state):
    layer = blocks(PIT, SHAPES)
    layer.setSubsetString('"Cu_pct_cap_ok" > 0')
    result = state(layer)
    assert result["PIT_TONNES"] == 4000
    # 1,500 of the rows' 2,500 m³ in the shapes are left, and take that share of the 1,500 t.
    assert result["UNDERGROUND_TONNES"] == pytest.approx(3000 + 900)
    assert not result["STRIP_RATIO"]
    assert Page(result["REPORT"]).text.count("no longer hold the rock") == 2


def test_no_shapes_are_not_shapes_that_were_filtered_away(state):
    none = SHAPES | {name: [0] * 8 for name in ("stope", "stope_m3", "stope_own")}
    assert "Only these blocks" not in Page(state(blocks(PIT, none))["REPORT"]).text
    assert "have changed" in state(blocks(PIT, SHAPES, stope=[0] * 8)).warnings


def test_only_our_own_fields_limit_the_blocks(state):
    foreign = blocks(pit=PIT["pit"], stope=SHAPES["stope"])
    ignored = state(blocks(PIT, SHAPES), IGNORE_PIT=True, IGNORE_SHAPES=True)
    for result in (state(foreign), ignored):
        assert (result["TONNES"], result["STRIP_RATIO"] or None) == (12_000, None)
        assert "not a mineral resource" in Page(result["REPORT"]).text
    chosen = state(foreign, PIT_FIELD="pit")
    assert (chosen["TONNES"], chosen["STRIP_RATIO"] or None) == (4000, None)


def test_doubts_are_questions(state):
    two = blocks(PIT, suffixed(PIT | {"pit": [1] + [0] * 7}, "_b"))
    with refused("Any of pit, pit_b could be meant"):
        state(two)
    assert state(two, PIT_FIELD="PIT_B")["TONNES"] == 2000
    with refused("Any of nsr, nsr_b could be meant"):
        state(blocks(PIT, suffixed(VALUES, "_b")))
    with refused("Row 4 is both in the pit and in an underground shape"):
        state(blocks(PIT, SHAPES, stope=[0, 0, 0, 1, 0, 1, 0.5, 0]))
    with refused("from 0 to 1"):
        state(blocks(PIT, pit=[7] * 8))


def test_a_shapefile_keeps_the_pit_and_the_shapes(process, state, tmp_path):
    from orekrige.tests.support import edits

    layer = blocks(suffixed(PIT | SHAPES, "_june"), cu_ok=ROCK["Cu_pct_cap_ok"])
    result = state(edits.saved_as(layer, tmp_path / "blocks.shp"), GRADE_FIELDS=["cu_ok"])
    assert (result["TONNES"], result["STRIP_RATIO"]) == pytest.approx((10_500, 2.875))


def test_pounds_and_short_tons_are_only_on_the_page(state):
    result = state(blocks(PIT), CUTOFF=0.5, WEIGHTS=2, DIGITS=5)
    table = Page(result["REPORT"]).tables[0]
    assert table[0][1:] == ["Short tons st", "Cu %", "Cu metal klb"]
    assert table[1][1:] == ["2,204.6", "1.0000", "44.092"]
    assert (result["TONNES"], result["METAL"]) == (2000, 20)


def test_metals_are_named_as_a_reader_would():
    names = {
        "Cu_pct_cap_ok": "Cu",
        "au_cap_gpt_sim_mean": "Au",
        "ZN_pct_idw_june": "Zn",
        "CuEq_pct_b": "CuEq",
        "Cu_pct_oxide": "Cu_pct_oxide",
        "Ag_ppm_ok": "Ag_ppm_ok",
        "Ag_ppm_cap_ok": "Ag_ppm_cap_ok",
    }
    assert metal_titles(names) == names


def bowl():
    """An upturned pyramid, 80 m across at the elevation 40 and with its tip at 0."""
    rim = [(-30, -30, 40), (50, -30, 40), (50, 50, 40), (-30, 50, 40)]
    return layers.polygons([[(10, 10, 0), rim[k - 1], rim[k]] for k in range(4)])


def level(z, low=-100, high=200):
    return layers.triangles(shapes.sheet(lambda x, y: z, (low, low), (high, high)))


@pytest.mark.parametrize("foreign", [{}, {"pit": [0] * 8}])
@pytest.mark.parametrize("ground", ["mesh", "dem"])
def test_a_designed_pit_has_its_true_strip_ratio(process, state, tmp_path, ground, foreign):
    topography = level(30)
    if ground == "dem":
        topography = layers.dem(tmp_path / "dem.tif", np.full((40, 40), 30.0), -100, 100, 5)
    layer = with_fields(grid(), cu_ok=[1] * 8, **{"class": ["measured"] * 8}, **foreign)
    given = {"BELOW": topography, "ABOVE": bowl(), "DENSITY": 2, "WASTE_DENSITY": 3}
    result = state(process("tonnage", BLOCKS=layer, **given)["OUTPUT"])
    ore = 20**2 * 10 / 3 + 20**2 * 10
    assert result["TONNES"] == pytest.approx(2 * ore)
    assert result["STRIP_RATIO"] == pytest.approx(3 * (60**2 * 30 / 3 - ore) / (2 * ore))
    assert "\nMineral resource statement\n" in Page(result["REPORT"]).prose


def test_the_rock_outside_the_ore_solid_gives_the_density_of_waste(process):
    whole = grid()
    layer = with_fields(whole, sg=np.where(columns(whole)["ix"] == 0, 4, 2.5))
    given = {"BLOCKS": layer, "BELOW": level(30), "ABOVE": bowl(), "DENSITY_FIELD": "sg"}
    ore = layers.triangles(shapes.box((0, 0, 0), (10, 20, 20)))
    assert process("tonnage", **given, INSIDE=ore).table()["pit_dens"][0] == pytest.approx(2.5)
    assert process("tonnage", **given).table()["pit_dens"][0] == pytest.approx(3.25)


def test_old_workings_are_no_waste(process):
    void = layers.triangles(shapes.box((21, 0, 25), (26, 10, 29)))
    given = {"BELOW": level(30), "ABOVE": bowl(), "OUTSIDE": [void], "DENSITY": 2}
    assert process("tonnage", BLOCKS=grid(), **given).table()["pit_m3"][0] == pytest.approx(35_800)


@pytest.mark.parametrize("ground", [None, (30, -5, 25)])
def test_a_pit_with_no_known_top_has_no_strip_ratio(process, state, ground):
    given = {"BELOW": ground and level(*ground), "ABOVE": bowl(), "DENSITY": 2}
    weighed = process("tonnage", BLOCKS=with_fields(grid(), cu_ok=[1] * 8), **given)
    assert np.isnan(state(weighed["OUTPUT"]).table()["strip_ratio"]).all()


@pytest.mark.parametrize(("ground", "warns"), [(38, False), (40, False), (70, True)])
def test_a_pit_need_not_cover_the_model_if_it_reaches_the_ground(process, ground, warns):
    wide = grid(size=(50, 50, 20))
    result = process("tonnage", BLOCKS=wide, BELOW=level(ground), ABOVE=bowl(), DENSITY=2)
    assert ("does not cover" in result.warnings) == warns


def test_the_whole_chain_agrees_with_each_step(process, state):
    """A steep vein under a hill, in a layer that holds only the blocks near it."""
    whole = grid(size=(10, 10, 10), count=(3, 6, 16))
    place = columns(whole)
    grade = np.random.default_rng(4).uniform(0.5, 4, len(place["ix"]))
    grade = np.where(place["ix"] == 1, grade, np.where(place["ix"] == 0, 0.05, NAN))
    classes = np.where(place["iz"] > 8, "indicated", "inferred")
    classes = np.where(np.isnan(grade), "", classes).tolist()
    layer = with_fields(whole, Cu_pct_cap_ok=grade, **{"class": classes})
    hill = layers.triangles(shapes.sheet(lambda x, y: 154 + x / 50, (-400, -400), (400, 400)))
    economics = {"MINING_COST": 6, "PROCESSING_COST": 12, "DENSITY": 2.7}
    metals = ["Cu_pct_cap_ok", 4, "lb", 90, 100, "", ""]
    valued = process("blockvalues", BLOCKS=layer, METALS=metals, **economics)
    pit = process("optimisepit", BLOCKS=valued["OUTPUT"], BELOW=hill)
    sizes = {"MIN_WIDTH": 10, "LENGTH": 20, "HEIGHT": 20, "DILUTION": 2, "CROWN_PILLAR": 10}
    given = {"FIELD": "Cu_pct_cap_ok", "CUTOFF": 1.2, "BELOW": hill, "ABOVE": pit["SHELL"]}
    stopes = process("mineableshapes", BLOCKS=pit["OUTPUT"], **given, **sizes)
    result = state(stopes["SHAPE_BLOCKS"])

    pits, totals = pit.table("PITS"), result.table("TOTALS")
    pit_tonnes = dict(zip(pits["factor"], pits["tonnes"], strict=True))
    assert min(pit_tonnes[1], stopes["TONNES"]) > 0
    assert totals["tonnes"] == pytest.approx([pit_tonnes[1], stopes["TONNES"]])
    assert totals["Cu_pct_cap_ok_metal_t"][1] == pytest.approx(stopes["METAL"])
    assert result["STRIP_RATIO"] == pytest.approx(pit["STRIP_RATIO"])
    page = Page(result["REPORT"])
    for words in ("4.00 per lb", "0.151 % Cu", "1.2 % Cu", "slopes of 45°", "pillar is 10 m"):
        assert words in page.text
    assert "\nMineral resource statement\n" in page.prose

    shell = process("tonnage", BLOCKS=layer, BELOW=hill, ABOVE=pit["SHELL"], DENSITY=2.7)
    assert "does not cover" not in shell.warnings
    designed = state(shell["OUTPUT"], CUTOFF=0.151)
    assert designed["STRIP_RATIO"] == pytest.approx(pit["STRIP_RATIO"], rel=0.02)
