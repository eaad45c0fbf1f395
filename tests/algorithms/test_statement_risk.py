"""The risk on a statement, against statements that are made one realisation at a time."""

import numpy as np
import pytest
from orekrige.tests.support import layers
from orekrige.tests.support.layers import grid, with_fields
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import refused
from qgis.core import QgsVectorLayer

COUNT = 20
ROWS = 48
METALS = ["Cu_pct", "Au_gpt"]
ESTIMATES = [f"{metal}_ok" for metal in METALS]
PRICES = [
    *("Cu_pct_ok", 4, "lb", 90, "", "", ""),
    *("Cu_pct_ok", 4, "lb", 50, "", "", "oxide"),
    *("Au_gpt_ok", 2000, "oz", 60, "", "", ""),
]
FIGURES = ["tonnes", *ESTIMATES, "Cu_pct_ok_metal_t", "Au_gpt_ok_metal_oz"]

rng = np.random.default_rng(3)
ESTIMATED = rng.lognormal(-1, 0.4, (2, ROWS))
ESTIMATED[:, 0] = ESTIMATED[1, 1] = np.nan
DRAWN = np.nan_to_num(ESTIMATED, nan=9)[:, None] * rng.lognormal(-0.08, 0.4, (2, COUNT, ROWS))
CLASSES = rng.choice(["measured", "indicated", "inferred", ""], ROWS, p=[0.3, 0.3, 0.3, 0.1])
CLASSES[0] = ""
IN_PIT = np.arange(ROWS) % 3 < 2
IN_SHAPES = np.where(IN_PIT, 0, rng.choice([0, 0.5, 1], ROWS))
ROCK = {
    "class": CLASSES.tolist(),
    "zone": rng.choice(["oxide", "fresh"], ROWS).tolist(),
    "density": rng.uniform(2.4, 3, ROWS),
    "in_pit": 1.0 * IN_PIT,
    "stope": IN_SHAPES,
    "stope_m3": np.full(ROWS, 1000 * IN_SHAPES.sum() + 700),
    "stope_own": np.full(ROWS, 1000 * IN_SHAPES.sum()),
    "stope_dens": np.full(ROWS, 2.5),
}
RULES = {
    "break-even in a pit, and shapes": {"PIT_FIELD": "in_pit", "REPORTING_CODE": 1},
    "an equivalent": {"IGNORE_SHAPES": True, "CUTOFF_FIELD": "CuEq_pct", "CUTOFF": 0.6},
    "an expression": {
        "IGNORE_SHAPES": True,
        "CUTOFF_EXPRESSION": "Cu_pct_ok + if(zone = 'oxide', 0.2, nsr / 100)",
        "CUTOFF": 0.7,
        "CUTOFFS": [0.5],
    },
}


def model(**fields):
    return with_fields(grid(count=(4, 4, 3)), **fields)


def valued(process, grades):
    blocks = model(**ROCK, **dict(zip(ESTIMATES, grades, strict=True)))
    costs = {"MINING_COST": 2, "PROCESSING_COST": 40, "DOMAIN_FIELD": "zone"}
    return process("blockvalues", BLOCKS=blocks, METALS=PRICES, **costs)["OUTPUT"]


def stated(process, blocks, **rule):
    return process("resourcestatement", BLOCKS=blocks, GRADE_FIELDS=ESTIMATES, REPORT=None, **rule)


def realisations(drawn=DRAWN, runs=(7, 7)):
    fields = {}
    for metal, values, run in zip(METALS, drawn, runs, strict=False):
        fields |= {f"{metal}_r{number}": row for number, row in enumerate(values, 1)}
        fields |= {f"{metal}_sim_checked": [1] * ROWS, f"{metal}_sim_joint": [run] * ROWS}
    return fields


@pytest.fixture(scope="module")
def blocks(process):
    return valued(process, ESTIMATED)


@pytest.fixture(scope="module")
def risk(process, blocks):
    statement = stated(process, blocks, **RULES["break-even in a pit, and shapes"])["OUTPUT"]

    def run(simulated, **more):
        given = {"STATEMENT": statement, "STATED_BLOCKS": blocks, "REPORT": None, "TOTALS": None}
        return process("riskreport", BLOCKS=simulated, **given | more)

    return run


def rows(table, **wanted):
    table = {name: np.asarray(values) for name, values in table.items()}
    is_wanted = np.all([table[name] == value for name, value in wanted.items()], axis=0)
    return {name: values[is_wanted] for name, values in table.items()}


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_a_realisation_gives_the_statement_that_its_grades_would(process, blocks, rule):
    statement = stated(process, blocks, **rule)
    result = process(
        "riskreport",
        BLOCKS=model(**realisations()),
        STATEMENT=statement["OUTPUT"],
        STATED_BLOCKS=blocks,
        REPORT=None,
    )
    assert result["STATED_METAL"] > 0
    assert result["DOUBTS"] == 0
    assert bool(result["DISPUTED"]) == ("simulation disagree" in result.warnings)
    number = 5
    grades = np.where(np.isnan(ESTIMATED), np.nan, DRAWN[:, number - 1])
    expected = stated(process, valued(process, grades), **rule).table()
    expected["class"] = np.array(expected["class"])
    own = rows(result.table("TOTALS"), realisation=number, selection="own blocks")
    assert len(set(own["class"])) > 3
    for row in np.flatnonzero(expected["class"] != "unclassified"):
        line = {name: expected[name][row] for name in ("class", "cutoff")}
        method = expected["method"][row] if "method" in expected else "all"
        found = rows(own, method=method, **line)
        for figure in FIGURES:
            assert found[figure] == pytest.approx([expected[figure][row]], nan_ok=True)


def test_the_stated_blocks_keep_their_tonnes_and_leave_inferred_apart(process, blocks):
    rule = {"IGNORE_SHAPES": True, "PIT_FIELD": "in_pit", "CUTOFF": 0.35, "REPORTING_CODE": 1}
    statement = stated(process, blocks, **rule, TITLE="<b>")
    result = process(
        "riskreport",
        BLOCKS=model(**realisations()),
        STATEMENT=statement["OUTPUT"],
        STATED_BLOCKS=blocks,
    )
    tonnes = 1000 * ROCK["density"] * IN_PIT * np.isin(CLASSES, ["measured", "indicated"])
    is_stated, is_own = ESTIMATED[0] >= 0.35, DRAWN[0] >= 0.35
    copper = DRAWN[0] @ (tonnes * is_stated) / 100
    line = rows(result.table(), selection="stated blocks", **{"class": "measured + indicated"})
    found = rows(line, figure="Cu_pct_ok_metal_t")
    expected = np.quantile(copper, [0.1, 0.5, 0.9], method="weibull")
    assert [found[name][0] for name in ("p10", "p50", "p90")] == pytest.approx(expected)
    assert found["stated"] == statement["METAL"] == result["STATED_METAL"]
    assert result["HELD_METAL_P90"] == pytest.approx(expected[2])
    assert rows(line, figure="tonnes")["p10"] == pytest.approx(statement["TONNES"])
    assert result["TONNES"] == pytest.approx((is_own @ tonnes).mean())
    assert "total" not in result.table()["class"]
    page = Page(result["REPORT"])
    assert "<b>" in page.text
    lost = ((is_stated & ~is_own) @ tonnes).mean()
    assert f"On average {lost / 1000:.3g} kt of the stated blocks are under" in page.text
    assert [row[0] for row in page.tables[2][1::4]] == [
        *("Measured", "Indicated", "Measured + Indicated", "Inferred")
    ]


def test_the_density_follows_the_grades_of_each_realisation(process):
    def density(copper):
        return np.where(np.array(ROCK["zone"]) == "fresh", 1 / (0.4 - 0.03 * copper), 2.2)

    estimated = np.nan_to_num(ESTIMATED[0], nan=0.1)
    fields = {"Cu_pct_ok": estimated, "domain": ROCK["zone"], "density": density(estimated)}
    drawn = DRAWN[0].clip(0, 3)
    blocks = model(**fields, **realisations([drawn]))
    statement = process("resourcestatement", BLOCKS=blocks, CUTOFF=0.35, REPORT=None)
    terms = {"slope": [-0.03], "usual": [0.4], "intercept": [0.4], "least": [2.0], "most": [4.0]}
    formula = layers.table(domain=["fresh"], field=["Cu_pct"], **terms)
    given = {"STATEMENT": statement["OUTPUT"], "DENSITY_FORMULA": formula, "REPORT": None}
    totals = process("riskreport", BLOCKS=blocks, **given).table("TOTALS")
    for selection, grades in {"stated blocks": estimated, "own blocks": drawn}.items():
        tonnes = 1000 * density(drawn) * (grades >= 0.35)
        found = rows(totals, selection=selection)
        assert found["tonnes"] == pytest.approx(tonnes.sum(axis=1))
        assert found["Cu_pct_ok_metal_t"] == pytest.approx((tonnes * drawn).sum(axis=1) / 100)


def test_the_order_of_the_rows_changes_no_bit(risk):
    simulated = model(**realisations())
    backwards = QgsVectorLayer("PolygonZ", "backwards", "memory")
    backwards.dataProvider().addAttributes(simulated.fields().toList())
    backwards.setCrs(simulated.crs())
    backwards.updateFields()
    backwards.dataProvider().addFeatures(list(simulated.getFeatures())[::-1])
    np.testing.assert_equal(risk(backwards).table(), risk(simulated).table())


def without(fields, ending):
    return {name: values for name, values in fields.items() if ending not in name}


def test_metals_of_separate_runs_are_refused(risk):
    for fields in (realisations(runs=(7, 8)), without(realisations(), "_sim_joint")):
        with refused("from separate runs"):
            risk(model(**fields))


def test_realisations_that_understate_the_risk_are_doubted(risk):
    assert "were simulated together" in risk(model(**without(realisations(), "_sim_"))).warnings
    result = risk(model(**realisations(DRAWN[:1])))
    assert "keeps its estimate: Au_gpt_ok" in result.warnings
    assert "Au_gpt_ok" not in result.table()["figure"]
    gaps = np.where(np.arange(ROWS) < 24, np.nan, DRAWN)
    result = risk(model(**realisations(gaps)), REPORT="TEMPORARY_OUTPUT")
    assert "of the stated tonnes are not simulated" in result.warnings
    assert "Do not quote them" in Page(result["REPORT"]).text
    assert "Cu: The stated grade differs by +" in risk(model(**realisations(DRAWN / 2))).warnings


def test_a_statement_with_nothing_in_it_has_a_page(process, blocks):
    statement = stated(process, blocks, IGNORE_SHAPES=True, CUTOFF=1.5, CUTOFFS=[0.3])
    given = {"STATEMENT": statement["OUTPUT"], "STATED_BLOCKS": blocks}
    result = process("riskreport", BLOCKS=model(**realisations()), **given)
    assert statement["TONNES"] == result["HELD_METAL_P90"] == 0 < result["TONNES"]
    assert "nan" not in Page(result["REPORT"]).prose


def test_what_cannot_follow_the_statement_is_refused(process, risk):
    simulated = model(**realisations())
    with refused("would not be used: Cutoff"):
        risk(simulated, CUTOFF=0.3)
    with refused("no realisations of the statement's grades"):
        risk(model(Zn_pct_r1=DRAWN[0, 0]))
    with refused("None of its blocks is one of the statement's"):
        risk(with_fields(grid(origin=(5, 0, 0), count=(4, 4, 3)), **realisations()))
    with refused("They have changed since it was made"):
        risk(simulated, STATED_BLOCKS=valued(process, 2 * ESTIMATED))
    by_hand = model(
        Cu_pct_ok=ESTIMATED[0], Au_gpt_ok=ESTIMATED[1], eq=ESTIMATED.sum(axis=0), **realisations()
    )
    statement = stated(process, by_hand, CUTOFF_FIELD="eq", CUTOFF=0.5, DENSITY=2)
    with refused("applies to 'eq', which has no realisations"):
        process("riskreport", BLOCKS=by_hand, STATEMENT=statement["OUTPUT"])
