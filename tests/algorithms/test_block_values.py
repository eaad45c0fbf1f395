"""Block values through Processing, against hand calculations."""

import numpy as np
import pytest
from orekrige.study.economics import read_economics
from orekrige.study.field_roles import FieldRole, meaning_by_name
from orekrige.study.history import read_steps
from orekrige.tests.support import layers, shapes
from orekrige.tests.support.runs import refused

CU = ["Cu_pct_ok", 4, "lb", 90]
AU = ["Au_gpt_ok", 2000, "oz", 70]
PER_CU = 22.0462262 * 4 * 0.9
PER_AU = 2000 / 31.1034768 * 0.7
NSR = np.array([PER_CU + 0.5 * PER_AU, 0.1 * PER_CU, PER_AU, np.nan])
COSTS = {"MINING_COST": 2, "PROCESSING_COST": 10}


def blocks(**more):
    """A column of four blocks of 1,000 m³, from the bottom up."""
    fields = {"Cu_pct_ok": [1.0, 0.1, None, None], "Au_gpt_ok": [0.5, -99.0, 1.0, None]}
    return layers.with_fields(layers.grid(count=(1, 1, 4)), **fields | more)


@pytest.fixture
def value(process):
    def run(layer=None, **more):
        given = {"METALS": [CU, AU], "DENSITY": 2.5, **COSTS} | more
        return process("blockvalues", BLOCKS=layer or blocks(), **given)

    return run


def close(expected):
    return pytest.approx(expected, nan_ok=True)


def test_a_hand_calculation(value):
    result = value(COST_RISE=0.01, RISE_BELOW=20)
    table = result.table()
    mining = np.array([2.15, 2.05, 2, 2])
    assert table["nsr"] == close(NSR)
    assert table["CuEq_pct"] == close(NSR / PER_CU)
    assert table["mine_cost"] == close(mining)
    assert table["value"] == close(2500 * (np.array([NSR[0] - 10, 0, NSR[2] - 10, 0]) - mining))
    assert [table[name][3] for name in ("base_cost", "proc_cost", "value_dens")] == [2, 10, 2.5]
    assert (result["PIT_CUTOFF"], result["UNDERGROUND_CUTOFF"]) == (10, 12)
    assert result["PIT_CUTOFF_GRADE"] == close(10 / PER_CU)
    assert result["UNDERGROUND_CUTOFF_GRADE"] == close(12 / PER_CU)
    assert "AuEq_gpt" in value(METALS=[AU, CU]).table()


@pytest.mark.parametrize(
    "metals",
    [
        CU + AU,
        "Cu_pct_ok,4,lb,90,Au_gpt_ok,2000,oz,70",
        "Cu_pct_ok,4,lb,90,100,0,,Au_gpt_ok,2000,oz,70,,,",
        [*CU, "", "", "", *[""] * 7, *AU, None, None, None],
        [*CU, 100, *AU, 100],
        [*CU, 100, 0, *AU, 100, 0],
        [[*CU, 100], [], AU],
        [[" cu_PCT_ok ", "4,0", "US$/lb", "90%"], ["au_gpt_ok", "$2000", "por onza troy", "70 "]],
        [["Cu_pct_ok", 400, "cUS$/lb", 90], ["Au_gpt_ok", 2000 / 31.1034768, "$ per g", 70]],
        [["Cu_pct_ok", 8000, "short ton", 90], AU],
    ],
)
def test_metals_as_people_give_them(value, metals):
    assert value(METALS=metals).table()["nsr"] == close(NSR)


@pytest.mark.parametrize(
    ("metals", "message"),
    [
        (None, "needs a value"),
        (["Cu_pct_ok", 4, "lb", 0.9], "type 90"),
        (["Cu_pct_ok", 4, "lb"], "needs a price"),
        (["Cu_pct_ok", 4, "ton", 90], "not a known unit"),
        (["Cu_pct_ok", 4, "t", 90], "does not fit Cu"),
        ("Cu_pct_ok,4,lb,88,5", "no commas"),
        ([*CU, 100, 300], "selling cost"),
        ([CU, CU], "two prices"),
        ([CU, ["Cu_pct_nn", 4, "lb", 90]], "sold twice"),
        (["Cu_pct_ok_var", 4, "lb", 90], "no grade"),
        (["V", 4, "lb", 90], "unit is not known"),
        (["V_pct", 4, "t", 90], "Check the unit of each price"),
        (["V_pct", 9000, "lb", 90], "Check the unit of each price"),
    ],
)
def test_metals_that_cannot_be_right(value, metals, message):
    names = ("V", "V_pct", "Cu_pct_nn", "Cu_pct_ok_var")
    with refused(message):
        value(blocks(**{name: [1.0] * 4 for name in names}), METALS=metals)


def test_an_unusual_price_can_be_accepted_and_may_pay_for_nothing(value):
    result = value(METALS=["Cu_pct_ok", 4, "t", 90], ANY_PRICE=True)
    assert result.table()["value"] == close([-5000] * 4)
    assert "No block pays" in result.warnings


def test_a_by_product_in_the_wrong_unit_is_noticed(value):
    result = value(blocks(Zn=[5.0] * 4), METALS=[CU, ["Zn", 1.2, "lb", 80]], GRADE_UNIT=2)
    assert "Zn: It earns almost nothing" in result.warnings


def test_a_domain_overrides(value):
    layer = blocks(domain=["Oxide", "fresh", "oxide ", None])
    oxide = ["Cu_pct_ok", 4, "lb", 45, "", "", "OXIDE"]
    table = value(layer, METALS=[oxide, [*CU, 96, 1]]).table()
    assert table["nsr"][:2] == close(np.array([0.5, 0.1]) * PER_CU * 0.96 * 0.75)
    assert table["CuEq_pct"][:2] == close([0.5, 0.1])
    with refused("no price in the domain 'fresh'"):
        value(layer, METALS=[oxide])
    with refused("no domain called oxyde"):
        value(layer, METALS=[CU, [*CU, "", "", "oxyde"]])
    with refused("Choose the 'Domain field'"):
        value(METALS=[CU, oxide])


def test_only_some_classes_pay(value):
    layer = blocks(**{"class": ["", "measured", "inferred", "measured"]})

    def paying(**more):
        return (value(layer, **more).table()["value"] > 0).tolist()

    assert paying() == [False, False, True, False]
    assert paying(REPORTING_CODE=1) == [False] * 4
    assert paying(IGNORE_CLASSES=True) == [True, False, True, False]
    assert value(layer).table()["proc_cost"] == close([np.nan, 10, 10, 10])
    with refused("no classes"):
        value(REPORTING_CODE=1)


def test_densities_fractions_and_air(value):
    layer = blocks(density=[4.0, 2.6, 4.0, None], part=[0.5, 1.0, 0.0, 1.0])
    result = value(layer, DENSITY=None, FRACTION_FIELD="part")
    assert result.table()["value"] == close([2000 * (NSR[0] - 12), -5200, 0, -5200])
    assert "2.6 t/m³" in result.warnings
    assert value(layer, DENSITY=2, DENSITY_FIELD="density").table()["value_dens"][3] == 2
    with refused("no usable density"):
        value(blocks(density=[None, 2.6, 4.0, 2.6]), DENSITY=None)
    with refused("need a density"):
        value(DENSITY=None)


def test_shared_blocks_are_valued_row_by_row(value, process):
    solid = layers.named(ore=shapes.box((-5, -5, -5), (4, 15, 15)))
    coded = process("codeblocks", BLOCKS=layers.grid(count=(1, 1, 1)), SOLIDS=[solid], MODE=1)
    rows = coded.table()
    layer = layers.with_fields(coded.layer(), Cu_pct_ok=[1.0] * len(rows["share"]))
    table = value(layer, METALS=[[*CU[:3], 0], [*CU, "", "", "ore"]]).table()
    values = dict(zip(table["domain"], table["value"], strict=True))
    assert values == close({"ore": 1000 * (PER_CU - 12), "outside": -3000})


def test_realisations_are_valued(value):
    layer = blocks(Cu_pct_r1=[2.0, 1.0, None, None], Cu_pct_r2=[0.0, None, None, None])
    table = value(layer, SUFFIX="a").table()
    assert table["value_r1_a"][:2] == close(2500 * (np.array([NSR[0] + PER_CU, PER_CU]) - 12))
    assert table["value_r2_a"] == close([2500 * (0.5 * PER_AU - 12), *table["value_a"][1:]])


@pytest.mark.parametrize("ending", ["csv", "gpkg"])
def test_saved_assumptions_give_the_same_values(value, tmp_path, ending):
    classes = ["measured", "indicated", "inferred", ""]
    layer = blocks(zone=[1, 2, 2, 2], Ag=[30.0] * 4, **{"class": classes})
    metals = [[*CU, 96.5, 0.125], [*CU[:3], 45, "", "", 1], AU, ["Ag", 25.125, "oz", 50]]
    typed = {"COST_RISE": 0.002, "RISE_BELOW": 20, "DOMAIN_FIELD": "zone", "GRADE_UNIT": 2}
    path = tmp_path / f"assumptions.{ending}"
    first = value(layer, METALS=metals, REPORTING_CODE=1, ASSUMPTIONS=path, **typed)
    saved = {"SAVED_ASSUMPTIONS": first["ASSUMPTIONS"], "METALS": None, "MINING_COST": None}
    again = value(layer, PROCESSING_COST=None, **saved)
    np.testing.assert_equal(again.table(), first.table())
    assert value(layer, PROCESSING_COST=20, **saved)["UNDERGROUND_CUTOFF"] == 22


def test_a_table_that_was_edited_by_hand(value, tmp_path):
    def from_text(text):
        path = layers.written(tmp_path / f"{len(text)}.csv", text)
        return value(SAVED_ASSUMPTIONS=path, METALS=None, MINING_COST=None, PROCESSING_COST=None)

    text = (
        "Field;PRICE;price_unit;recovery;mine_cost;proc_cost\r\n"
        " cu_pct_ok ;4,0;US$/lb;90;2,5;10\r\n;;;;;\r\nAu_gpt_ok;2000;oz;70;;\r\n"
    )
    result = from_text(text)
    assert result.table()["nsr"] == close(NSR)
    assert result["UNDERGROUND_CUTOFF"] == 12.5
    in_words = text.replace("price_unit", "Price Unit").replace("mine_cost", "Mine cost ($/t)")
    assert from_text(in_words)["UNDERGROUND_CUTOFF"] == 12.5
    with refused("Row 4 needs a field and the unit"):
        from_text(text + "Total;2004;;;;\r\n")
    with refused("several values of 'mine_cost'"):
        from_text(text.replace("70;;", "70;3;"))
    with refused("no field 'price'"):
        from_text(text.replace("PRICE", "precios"))


def test_the_history_keeps_the_assumptions(value):
    result = value(SUFFIX="a")
    steps = read_steps(result.layer().metadata().history())
    economics = read_economics(steps, "nsr_a")
    assert economics.notes()[0].startswith("Cu: 4.00 per lb, 90% recovery")
    assert economics.notes()[1].startswith("Au: 2,000 per oz, 70% recovery")
    assert economics.equivalent_formula == "CuEq_pct_a = Cu_pct_ok + 0.5671 x Au_gpt_ok"
    assert (economics.pit_cutoff, economics.underground_cutoff) == (10, 12)
    assert read_economics(steps, "nsr") is None
    roles = {name: meaning.role for name, meaning in steps[-1].fields.items()}
    assert {roles.pop(name) for name in ("CuEq_pct_a", CU[0], AU[0])} == {FieldRole.GRADE}
    assert set(roles.values()) == {FieldRole.ECONOMIC}
    assert meaning_by_name("value_dens_a").role is FieldRole.ECONOMIC


def test_a_pit_takes_the_values(value, process):
    copper = np.full((3, 7, 7), np.nan)
    copper[1, 3, 3] = 1
    cells = [None if np.isnan(grade) else grade for grade in copper.ravel().tolist()]
    layer = layers.with_fields(layers.grid(count=(7, 7, 3)), Cu_pct_ok=cells)
    valued = value(layer, METALS=CU, COST_RISE=0.01, RISE_BELOW=30)
    pit = process("optimisepit", BLOCKS=valued.layer())
    assert pit["VALUE"] == close(2500 * (PER_CU - 10 - 2.15 - 5 * 2.05))
    assert "first_pit" in pit.table()
