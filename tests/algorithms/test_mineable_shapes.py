"""Underground shapes through Processing."""

import numpy as np
import pytest
from orekrige.tests.support import layers, shapes
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import columns, refused

RULES = {"FIELD": "Zn_pct", "CUTOFF": 4, "MIN_WIDTH": 3, "LENGTH": 20, "HEIGHT": 20, "DENSITY": 3}
LEVEL = 3 * 40 * 20 * 3
"""The tonnes of the shapes on one level of `vein`."""


def vein(keep=lambda table: table["zc"] > -1, **fields):
    """A vein 2 wide, 40 long and 100 high at 9%, in rock with no estimate."""
    blocks = layers.grid(size=(2, 10, 10), count=(7, 4, 10))
    table = columns(blocks)
    grades = np.where(table["xc"] == 7, 9.0, np.nan)
    more = {name: values(table) * 1.0 for name, values in fields.items()}
    layer = layers.with_fields(blocks, Zn_pct=grades, kept=keep(table) * 1.0, **more)
    layer.dataProvider().deleteFeatures([f.id() for f in layer.getFeatures() if not f["kept"]])
    layer.updateExtents()
    return layer


def level(height):
    return layers.triangles(shapes.sheet(lambda x, y: height + 0 * x, (-99, -99), (199, 199), 2))


def from_the_rows(table):
    """The tonnes and metal that the fields of the blocks give."""
    own = table["dx"] * table["dy"] * table["dz"] * table.get("share", 1) * 3 * table["stope"]
    rest = (table["stope_m3"][0] - table["stope_own"][0]) * table["stope_dens"][0]
    return own.sum() + rest, np.nansum(own * table["Zn_pct"]) / 100


def test_a_vein_gives_the_tonnes_worked_by_hand_and_solids_that_hold_them(process):
    blocks = vein()
    result = process("mineableshapes", BLOCKS=blocks, **RULES)
    figures = [result[name] for name in ("TONNES", "GRADE", "METAL", "SHAPES")]
    assert figures == pytest.approx([5 * LEVEL, 6, 5 * LEVEL * 0.06, 10], rel=1e-12)
    assert "36.0 kt" in Page(result["REPORT"]).text
    solids = result.layer()
    assert process("solidvolume", INPUT=solids, LENGTH_UNIT=1)["VOLUME"] == pytest.approx(
        5 * LEVEL / 3
    )
    weighed = process("tonnage", BLOCKS=blocks, INSIDE=solids, DENSITY=3)
    assert weighed["TONNES"] == pytest.approx(5 * LEVEL)
    assert process("checkmesh", INPUT=solids)["PROBLEM_COUNT"] == 0


def test_rock_that_the_layer_lacks_counts_and_the_frame_stays_at_the_corner(process):
    blocks = vein(lambda table: (table["xc"] == 7) & (table["zc"] > 10))
    result = process("mineableshapes", BLOCKS=blocks, **RULES, WASTE_DENSITY=1.5)
    assert result["TONNES"] == pytest.approx(2 * 40 * 90 * 3 + (12_000 - 2 * 40 * 90) * 1.5)
    table = result.table("SHAPE_BLOCKS")
    assert from_the_rows(table) == pytest.approx((result["TONNES"], result["METAL"]))
    assert set(table["stope_cut"]) == {4}


def test_a_vein_that_is_a_share_of_large_blocks_is_spread_only_on_request(process):
    solid = layers.named(None, ore=shapes.box((14, 0, 0), (16, 20, 20)))
    grid = layers.grid(size=(10, 10, 10), count=(3, 2, 2))
    coded = process("codeblocks", BLOCKS=grid, SOLIDS=[solid], MODE=1).layer()
    blocks = layers.with_fields(coded, Zn_pct=25.0 * np.isin(columns(coded)["domain"], "ore"))
    for cutoff in (4, 6):  # with shapes that are too poor, and with none
        with refused("fills only 30% of its blocks"):
            process("mineableshapes", BLOCKS=blocks, **{**RULES, "CUTOFF": cutoff})
    assert process("mineableshapes", BLOCKS=blocks, **{**RULES, "MIN_WIDTH": 10})["GRADE"] == 5
    result = process("mineableshapes", BLOCKS=blocks, **RULES, SPREAD_ORE=True)
    assert (result["TONNES"], result["GRADE"]) == pytest.approx((10 * 400 * 3, 5))
    assert from_the_rows(result.table("SHAPE_BLOCKS")) == pytest.approx((12_000, 600))
    assert "Sub-block the model" in Page(result["REPORT"]).text


@pytest.mark.parametrize(("crown", "levels"), [(None, 2), (0, 4), (20, 3), (21, 2)])
def test_a_pit_has_a_crown_pillar(process, crown, levels):
    marked = vein(pit=lambda table: table["zc"] > 80)
    for given in ({"BLOCKS": marked, "PIT_FIELD": "pit"}, {"BLOCKS": vein(), "ABOVE": level(80)}):
        result = process("mineableshapes", **given, **RULES, CROWN_PILLAR=crown)
        assert result["TONNES"] == pytest.approx(levels * LEVEL)


def test_the_crown_pillar_is_also_beside_a_pit(process):
    blocks = vein(pit=lambda table: (table["xc"] == 13) & (table["zc"] > 60))
    for crown, levels in ((3, 5), (5, 2)):
        result = process(
            "mineableshapes", BLOCKS=blocks, PIT_FIELD="pit", **RULES, CROWN_PILLAR=crown
        )
        assert result["TONNES"] == pytest.approx(levels * LEVEL)


@pytest.mark.parametrize(
    ("ground", "crown", "levels"), [(100, None, 5), (95, None, 4), (95, 20, 3)]
)
def test_no_shape_reaches_the_air(process, ground, crown, levels):
    given = {"BLOCKS": vein(), "BELOW": level(ground), "CROWN_PILLAR": crown}
    assert process("mineableshapes", **given, **RULES)["TONNES"] == pytest.approx(levels * LEVEL)


@pytest.mark.parametrize("cutoff", [8, 80])
def test_no_shape_is_a_result(process, cutoff):
    result = process("mineableshapes", BLOCKS=vein(), **{**RULES, "CUTOFF": cutoff})
    assert (result["TONNES"], result["GRADE"], result["METAL"]) == (0, None, 0)
    assert result.layer().featureCount() == 0
    assert "There is no shape" in Page(result["REPORT"]).text


@pytest.mark.parametrize(
    ("changed", "words"),
    [
        ({"CUTOFF": 0}, "greater than 0"),
        ({"MIN_WIDTH": 0}, "greater than 0"),
        ({"HEIGHT": -20}, "greater than 0"),
        ({"LENGTH": 1e-6}, "out of scale"),
        ({"DENSITY": None}, "need a density"),
        ({"CROWN_PILLAR": 20}, "needs a topography or a pit"),
        ({"BODY": 2, "DIP": 80}, "does not suit"),
    ],
)
def test_bad_input_is_named(process, changed, words):
    with refused(words):
        process("mineableshapes", BLOCKS=vein(), **{**RULES, **changed})


def test_no_shape_enters_an_optimised_pit(process):
    def value(table):
        return np.where((table["xc"] == 7) & (table["zc"] > 80), 1000, -1)

    pit = process("optimisepit", BLOCKS=vein(value=value), OPEN_SIDES=True, SUFFIX="a")
    for shell in (None, pit.layer("SHELL")):
        result = process("mineableshapes", BLOCKS=pit.layer(), ABOVE=shell, **RULES, CROWN_PILLAR=0)
        assert result["TONNES"] == pytest.approx(4 * LEVEL)
        table = result.table("SHAPE_BLOCKS")
        assert not (table["pit_a"] * table["stope"]).any()


def test_where_no_pit_pays_its_empty_shell_bars_nothing(process):
    pit = process("optimisepit", BLOCKS=vein(value=lambda table: -1 + 0 * table["zc"]))
    result = process("mineableshapes", BLOCKS=pit.layer(), ABOVE=pit.layer("SHELL"), **RULES)
    assert result["TONNES"] == pytest.approx(5 * LEVEL)


def test_the_crown_pillar_is_thirty_metres_in_a_model_in_feet(process):
    grid = layers.grid(size=(3, 20, 20), count=(1, 1, 10), LENGTH_UNIT=2)
    blocks = layers.with_fields(
        grid, Zn_pct=np.full(10, 9.0), pit=(columns(grid)["zc"] > 180) * 1.0
    )
    result = process("mineableshapes", BLOCKS=blocks, PIT_FIELD="pit", **RULES)
    assert result["TONNES"] == pytest.approx(4 * 3 * 400 * 0.3048**3 * 3)
    statement = process(
        "resourcestatement", BLOCKS=result["SHAPE_BLOCKS"], DENSITY=3, CUTOFF_FIELD="Zn_pct"
    )
    assert "The crown pillar is 98.43 ft." in Page(statement["REPORT"]).text


def test_a_field_from_elsewhere_that_could_mark_a_pit_is_asked_about(process):
    flagged = vein(pit=lambda table: table["zc"] > 80)
    with refused("may mark a pit"):
        process("mineableshapes", BLOCKS=flagged, **RULES)
    result = process("mineableshapes", BLOCKS=vein(pit=lambda table: table["iz"]), **RULES)
    assert result["TONNES"] == pytest.approx(5 * LEVEL)
    assert "'pit' was not written by" in result.warnings


@pytest.mark.parametrize("lack", ["never held", "filtered away"])
def test_a_pit_that_the_rows_do_not_show_needs_its_shell(process, lack):
    in_pit = 14 * 40 * 20
    totals = {"pit_m3": in_pit * (2 if lack == "never held" else 1), "pit_own_m3": in_pit}
    blocks = vein(
        lambda table: table["zc"] < (100 if lack == "never held" else 80),
        pit=lambda table: table["zc"] > 80,
        **{name: lambda table, m3=m3: m3 + 0 * table["zc"] for name, m3 in totals.items()},
    )
    with refused("Give the 'Pit shell'"):
        process("mineableshapes", BLOCKS=blocks, **RULES)
    result = process("mineableshapes", BLOCKS=blocks, ABOVE=level(80), **RULES)
    assert result["TONNES"] == pytest.approx(2 * LEVEL)


def test_the_air_that_a_tonnage_took_out_is_not_waste(process):
    cut = process("tonnage", BLOCKS=vein(), BELOW=level(95), DENSITY=3).layer()
    with refused("topography that is not given"):
        process("mineableshapes", BLOCKS=cut, **RULES)
    result = process("mineableshapes", BLOCKS=cut, BELOW=level(95), **RULES)
    assert result["TONNES"] == pytest.approx(4 * LEVEL)


def test_old_workings_are_empty_space(process):
    drive = layers.triangles(shapes.box((0, 0, 0), (14, 40, 15)))
    cut = process("tonnage", BLOCKS=vein(), OUTSIDE=[drive], DENSITY=3).layer()
    result = process("mineableshapes", BLOCKS=cut, OUTSIDE=[drive], **RULES)
    statement = process("resourcestatement", BLOCKS=result["SHAPE_BLOCKS"], GRADE_FIELDS=["Zn_pct"])
    for figures in (result, statement):
        assert (figures["TONNES"], figures["GRADE"]) == pytest.approx((4.25 * LEVEL, 6))
    with refused("Old workings were taken out"):
        process("mineableshapes", BLOCKS=cut, **RULES)
    with refused("still hold the rock"):
        process("mineableshapes", BLOCKS=vein(), OUTSIDE=[drive], **RULES)


def test_no_shape_takes_rock_beyond_a_lease(process):
    lease = layers.polygons([[(-9, -9), (30, -9), (30, 35), (-9, 35)]], None)
    cut = process("tonnage", BLOCKS=vein(), WITHIN=lease, DENSITY=3).layer()
    given = {**RULES, "BLOCKS": cut, "REPORT": None}
    with refused("It was cut to a lease"):
        process("mineableshapes", **given)
    result = process("mineableshapes", **given, WITHIN=lease)
    assert (result["TONNES"], result["GRADE"]) == pytest.approx((5 * LEVEL / 2, 6))
    wide = layers.polygons([[(-999, -999), (999, -999), (0, 999)]], None)
    result = process("mineableshapes", **given | {"BLOCKS": vein()}, WITHIN=wide, BELOW=level(95))
    assert result["TONNES"] == pytest.approx(4 * LEVEL)


def test_the_waste_has_the_density_in_its_stated_unit(process):
    blocks = vein(lambda table: table["xc"] == 7)
    result = process("mineableshapes", BLOCKS=blocks, **{**RULES, "DENSITY": 12}, DENSITY_UNIT=2)
    assert result["TONNES"] == pytest.approx(12_000 / 0.3048**3 / 12 * 0.90718474)


def test_the_rock_weighs_what_it_was_valued_at(process):
    def valued(layer, **density):
        economics = {"METALS": ["Zn_pct", 1.2, "lb", 90], "MINING_COST": 3, "PROCESSING_COST": 20}
        return process("blockvalues", BLOCKS=layer, **economics, **density).layer()

    rules = {**RULES, "DENSITY": None}
    only_in_ore = vein(density=lambda table: np.where(table["xc"] == 7, 3, np.nan))
    for blocks in (valued(vein(), DENSITY=3), valued(only_in_ore)):
        result = process("mineableshapes", BLOCKS=blocks, **rules)
        given = {"BLOCKS": result["SHAPE_BLOCKS"], "GRADE_FIELDS": ["Zn_pct"]}
        for figures in (result, process("resourcestatement", **given)):
            assert figures["TONNES"] == pytest.approx(5 * LEVEL)
    at_odds = valued(only_in_ore, DENSITY=2)
    for name, given in (("mineableshapes", rules), ("resourcestatement", {"CUTOFF_FIELD": "nsr"})):
        with refused("density of 3 t/m³, and was valued at 2"):
            process(name, BLOCKS=at_odds, **given)
    reweighed = process("tonnage", BLOCKS=valued(vein(), DENSITY=2), DENSITY=3).layer()
    assert process("mineableshapes", BLOCKS=reweighed, **rules)["TONNES"] == pytest.approx(
        5 * LEVEL
    )


def test_an_nsr_is_money_and_pays_only_in_the_classes_that_may(process):
    blocks = vein()
    classes = np.where(columns(blocks)["zc"] > 40, "indicated", "").tolist()
    economics = {"METALS": ["Zn_pct", 2000, "t", 50], "MINING_COST": 3, "PROCESSING_COST": 20}
    classified = layers.with_fields(blocks, **{"class": classes})
    valued = process("blockvalues", BLOCKS=classified, DENSITY=3, **economics).layer()
    result = process("mineableshapes", BLOCKS=valued, **{**RULES, "FIELD": "nsr", "CUTOFF": 50})
    assert (result["TONNES"], result["GRADE"]) == pytest.approx((3 * LEVEL, 60))
    assert (result["METAL"], result.warnings) == (None, "")


def test_what_was_valued_as_air_is_no_rock_for_shapes_on_the_nsr(process):
    blocks = vein(
        Zn_pct_ok=lambda table: np.where((table["xc"] == 7) & (table["zc"] < 90), 9, np.nan),
        Zn_pct_ok_air=lambda table: np.where(table["zc"] > 90, 9, np.nan),
    )
    economics = {"METALS": ["Zn_pct_ok", 2000, "t", 50], "MINING_COST": 3, "PROCESSING_COST": 20}
    valued = process("blockvalues", BLOCKS=blocks, DENSITY=3, **economics).layer()
    given = {**RULES, "BLOCKS": valued, "FIELD": "nsr", "CUTOFF": 20, "DENSITY": None}
    with refused("topography that is not given"):
        process("mineableshapes", **given)
    result = process("mineableshapes", **given, BELOW=level(90))
    assert (result["TONNES"], result.warnings) == (pytest.approx(4 * LEVEL), "")
