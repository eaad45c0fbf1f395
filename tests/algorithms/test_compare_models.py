"""Each cause of a change, alone, worked out on paper.

The model is four blocks in a row, each of 1,000 m³ and 2,000 t, with 0.2, 0.5, 1 and 2% of copper.
At the cutoff of 0.4% it holds 6,000 t and 70 t of metal.
"""

import math

import numpy as np
import pytest
from orekrige.tests.algorithms import test_statement_mining as mining
from orekrige.tests.support import layers
from orekrige.tests.support.layers import grid, with_fields
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import refused

NAN = np.nan
COPPER = [0.2, 0.5, 1, 2]
ROCK = {"Cu_pct": COPPER, "density": [2] * 4, "domain": list("aabb"), "class": ["indicated"] * 4}
PIT = {"pit_m3": [3000] * 4, "pit_own_m3": [3000] * 4, "pit_dens": [2] * 4}


def model(**fields):
    return with_fields(grid(count=(4, 1, 1)), **ROCK | fields)


def even(origin, size, count, grade=1.0, **more):
    blocks = grid(origin, size, count, **more)
    return with_fields(blocks, Cu_pct=np.broadcast_to(grade, math.prod(count)).tolist())


@pytest.fixture
def compare(process):
    def run(before, after, **more):
        given = {"FIELD": "Cu_pct", "CUTOFF": 0.4, "REPORT": None, "CHANGES": None}
        return process("comparemodels", BEFORE=before, AFTER=after, **given | more)

    return run


def assert_causes(result, **expected):
    """The tonnes and the metal of each cause that is not 0."""
    table = result.table()
    rows = zip(table["cause"], table["tonnes"], table["metal_t"], strict=True)
    found = {cause.replace(" ", "_"): (tonnes, metal) for cause, tonnes, metal in rows}
    assert len(found) == 8
    for cause, amounts in found.items():
        assert amounts == pytest.approx(
            expected.pop(cause.replace("class", "classes"), (0, 0)), abs=1e-7
        ), cause
    assert not expected
    assert table["tonnes"].sum() == pytest.approx(result["TONNES"], abs=1e-9)


@pytest.mark.parametrize(
    ("before", "after", "settings", "expected"),
    [
        ({}, {}, {}, {}),
        ({"Cu_pct": [0.2, 0.5, NAN, 2]}, {}, {}, {"ground_gained": (2000, 20)}),
        ({}, {"Cu_pct": [NAN, 0.5, 1, NAN]}, {}, {"ground_lost": (-2000, -40)}),
        ({}, {"domain": list("bABB"), "Cu_pct": [3, 0.5, 1, 2]}, {}, {"domain": (2000, 60)}),
        ({}, {"Cu_pct": [0.2, 0.3, 2, 2]}, {}, {"grade": (-2000, 10)}),
        ({}, {"density": [3, 2, 2, 3]}, {}, {"density": (1000, 20)}),
        ({}, {}, {"BEFORE_DENSITY": 2.5}, {"density": (-1500, -17.5)}),
        ({}, {}, {"BEFORE_CUTOFF": 0.2}, {"cutoff": (-2000, -4)}),
        ({}, {"class": ["measured", "measured", "", "inferred"]}, {}, {"classes": (-2000, -20)}),
        ({}, {"class": ["inferred"] * 4}, {"REPORTING_CODE": 1}, {"classes": (-6000, -70)}),
        ({}, {"pit": [1, 0, 1, 1], **PIT}, {}, {"constraint": (-2000, -10)}),
        (
            {"cu_ppm": [2000, 5000, 5000, 20000]},
            {},
            {"BEFORE_FIELD": "cu_ppm", "BEFORE_CUTOFF": 5000},
            {"grade": (0, 10)},
        ),
    ],
)
def test_each_cause_alone(compare, before, after, settings, expected):
    assert_causes(compare(model(**before), model(**after), **settings), **expected)


def test_the_causes_are_applied_in_their_order_and_the_layer_says_where(compare, tmp_path):
    after = model(
        Cu_pct=[0.6, 1, 2, 4],
        density=[3] * 4,
        pit=[1, 1, 1, 0],
        Au_gpt=[2] * 4,
        **{"class": ["measured", "", "measured", "measured"]},
        **PIT,
    )
    result = compare(
        model(Au_gpt=[1] * 4),
        after,
        BEFORE_CUTOFF=0.4,
        CUTOFF=0.8,
        OTHER_FIELDS=["Au_gpt"],
        CHANGES="TEMPORARY_OUTPUT",
        REPORT=tmp_path / "page.html",
    )
    assert_causes(
        result,
        grade=(2000, 82),
        density=(4000, 76),
        cutoff=(-3000, -18),
        classes=(-3000, -30),
        constraint=(-3000, -120),
    )
    gold = [0, 0, 0, 0.010, 0.008, -0.006, -0.006, -0.006]
    assert result.table()["Au_gpt_metal_t"] == pytest.approx(gold)
    where = result.table("CHANGES")
    assert dict(zip(where["xc"], where["d_metal_t"], strict=True)) == pytest.approx(
        {15: -10, 25: 40, 35: -40}
    )
    assert dict(zip(where["xc"], where["cause"], strict=True))[35] == "constraint"
    assert "Constraint \u22123,000 \u221250.0 \u2212120.00" in Page(result["REPORT"]).text


def test_a_domain_that_takes_a_larger_share_of_a_block(compare):
    def shared(ore):
        block = grid(count=(1, 1, 1))
        rows = [
            with_fields(block, domain=[name], share=[share], Cu_pct=[grade])
            for name, share, grade in (("ore", ore, 2.0), ("waste", 1 - ore, 0.1))
        ]
        rows[0].dataProvider().addFeatures(rows[1].getFeatures())
        return rows[0]

    assert_causes(compare(shared(0.25), shared(0.75), DENSITY=2), domain=(1000, 20))


def test_larger_blocks_only_change_the_grade(compare):
    coarse = even((0, 0, 0), (20, 10, 10), (2, 1, 1), [0.35, 1.5])
    assert_causes(compare(model(), coarse, DENSITY=2, IGNORE_CLASSES=True), grade=(-2000, -10))


def test_a_part_of_a_block_is_the_sub_blocks_that_fill_it(compare):
    half_full = with_fields(even((0, 0, 0), (10, 10, 10), (1, 1, 1)), part=[0.5])
    sub_blocks = with_fields(even((0, 0, 0), (5, 5, 5), (2, 2, 1)), part=[1.0] * 4)
    assert_causes(compare(half_full, sub_blocks, DENSITY=2, FRACTION_FIELD="part"))


def test_a_shifted_and_a_turned_grid(compare):
    square = even((-10, -10, 0), (10, 10, 10), (2, 2, 1))
    shifted = even((-7, -10, 0), (4, 5, 5), (5, 4, 2))
    assert_causes(
        compare(square, shifted, DENSITY=2), ground_gained=(1200, 12), ground_lost=(-1200, -12)
    )
    turned = even((-(200**0.5), 0, 0), (5, 4, 10), (4, 5, 1), AZIMUTH=45)
    corners = (400 - 800 * (2**0.5 - 1)) * 10 * 2  # the square less the octagon
    assert_causes(
        compare(square, turned, DENSITY=2),
        ground_gained=(corners, corners / 100),
        ground_lost=(-corners, -corners / 100),
    )


def test_a_price_is_a_constraint_and_a_cost_is_a_cutoff(process, compare):
    def valued(price=5000, cost=20, **fields):
        """With 5,000 a tonne, the NSR is 10, 25, 50 and 100."""
        blocks = model(pit=[1] * 4, **PIT, **fields)
        metals = [["Cu_pct", price, "t", 100]]
        costs = {"MINING_COST": 2, "PROCESSING_COST": cost}
        return process("blockvalues", BLOCKS=blocks, METALS=metals, **costs).layer()

    before = valued()
    assert_causes(compare(before, valued(price=3000), CUTOFF=None), constraint=(-2000, -10))
    assert_causes(compare(before, valued(cost=30), CUTOFF=None), cutoff=(-2000, -10))
    after = valued(price=3000, Cu_pct=[0.45, 0.5, 1, 2])
    assert_causes(compare(before, after, CUTOFF=None), grade=(2000, 9), constraint=(-4000, -19))
    with_no_history = compare(with_fields(before), after, CUTOFF=None)
    assert_causes(with_no_history, grade=(0, 0), cutoff=(-2000, -10))
    assert "cannot be worked out" in with_no_history.warnings


STATEMENTS = [
    ((mining.PIT, mining.SHAPES), {}),
    ((mining.SHAPES,), {"REPORTING_CODE": 1}),
    ((mining.PIT,), {"CUTOFF": 0.5, "CUTOFFS": [0.1], "DENSITY": 2.2}),
    ((), {"CUTOFF": 1, "CUTOFF_EXPRESSION": "2 * Cu_pct_cap_ok", "IGNORE_CLASSES": True}),
]


@pytest.mark.parametrize("first", range(len(STATEMENTS)))
def test_each_side_is_its_own_statement(process, compare, first):
    layers_given, totals = {}, []
    for side, (fields, settings) in (
        ("BEFORE", STATEMENTS[first - 1]),
        ("AFTER", STATEMENTS[first]),
    ):
        blocks = mining.blocks(*fields)
        stated = process("resourcestatement", BLOCKS=blocks, REPORT=None, **settings)
        layers_given |= {side: blocks, f"{side}_STATEMENT": stated.layer()}
        totals.append(
            (
                stated["TONNES"],
                np.nansum(
                    stated.table("TOTALS")["Cu_pct_cap_ok_metal_t"][
                        -2 if len(fields) == 2 else -1 :
                    ]
                ),
            )
        )
    result = process("comparemodels", **layers_given, REPORT=None)
    assert (result["TONNES_BEFORE"], result["TONNES_AFTER"]) == (totals[0][0], totals[1][0])
    assert result.table()["tonnes"].sum() == pytest.approx(totals[1][0] - totals[0][0])
    assert result.table()["metal_t"].sum() == pytest.approx(totals[1][1] - totals[0][1])
    assert not result.table()["tonnes"][2:4].any()


def test_what_cannot_be_compared_is_refused(process, compare):
    statement = process("resourcestatement", BLOCKS=model(), GRADE_FIELDS="Cu_pct", REPORT=None)
    stated = {"BEFORE_STATEMENT": statement.layer()}
    with refused("changed since it was made"):
        compare(model(Cu_pct=[0.2, 0.5, 1, 3]), model(), **stated)
    with refused("would not be used: Earlier cutoff"):
        compare(model(), model(), **stated, BEFORE_CUTOFF=1)
    with refused("does not hold the settings"):
        compare(model(), model(), AFTER_STATEMENT=layers.table(tonnes=[1]))
    here, there = (
        even((480_000, 7_200_000, 0), (10, 10, 10), (1, 1, 1), CRS=crs)
        for crs in ("EPSG:32609", "EPSG:32610")
    )
    with refused("one CRS"):
        compare(here, there, DENSITY=2)
    with refused("Earlier blocks: Tonnes need a density"):
        compare(here, here)


def test_models_with_nothing_in_common_or_no_unit_say_so(compare):
    empty = compare(
        model(Cu_pct=[NAN] * 4), model(), CHANGES="TEMPORARY_OUTPUT", REPORT="TEMPORARY_OUTPUT"
    )
    assert_causes(empty, ground_gained=(6000, 70))
    assert "no estimated rock in common" in empty.warnings
    unitless = compare(model(x=COPPER), model(x=[1] * 4), FIELD="x", REPORT="TEMPORARY_OUTPUT")
    assert (unitless["TONNES"], unitless["METAL"]) == (2000, None)
    assert np.isnan(unitless.table()["metal_t"]).all()
