"""A statement worked out on paper.

Six blocks of 100 x 100 x 50 ft, so each is V = 14,158.423296 m³. The top three are cut in half.

| bench | density | Cu % | Ag ppm | class     | tonnes / V |
|-------|---------|------|--------|-----------|------------|
| 0     | 3       | 2.0  | 10     | measured  | 3          |
| 50    | 2       | 1.0  | NULL   | indicated | 1          |
| 0     | 4       | 0.5  | 40     | inferred  | 4          |
| 50    | 4       | 0.2  | 100    | indicated | 2          |
| 0     | 2.5     | 3.0  | 20     | none      | 2.5        |
| 50    | 3       | NULL | 5      | measured  | 1.5        |
"""

import numpy as np
import pytest
from orekrige.tests.support import layers
from orekrige.tests.support.layers import grid, with_fields
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import refused
from orekrige.tests.support.shapes import sheet

NAN, V = np.nan, 14_158.423296
DASH = "\u2013"


@pytest.fixture
def blocks(process):
    whole = with_fields(
        grid(size=(100, 100, 50), count=(3, 1, 2), LENGTH_UNIT=2),
        sg=[3, 2, 4, 4, 2.5, 3],
        Cu_pct=[2, 1, 0.5, 0.2, 3, NAN],
        Ag_ppm=[10, NAN, 40, 100, 20, 5],
        cat=["Measured", "indicado", "3", "IND", "potential", "1"],
        zone=["<b>", "<b>", "=1+1", "=1+1", "Peña", "Peña"],
    )
    ground = layers.polygons(sheet(lambda x, y: 75, (0, 0), (300, 200)).corners, name="ground <i>")
    return process(
        "tonnage", BLOCKS=whole, BELOW=ground, DENSITY_FIELD="sg", GRADE_FIELDS=["Cu_pct"]
    ).layer()


@pytest.fixture
def state(process, blocks):
    usual = {
        "BLOCKS": blocks,
        "GRADE_FIELDS": ["Cu_pct", "Ag_ppm"],
        "CUTOFF": 0.5,
        "CLASS_FIELD": "cat",
    }
    return lambda **change: process("resourcestatement", **{**usual, **change})


def test_the_numbers_and_tables(state):
    result = state(CUTOFFS=[1.5])
    expected = {
        "TONNES": 8 * V,
        "GRADE": 9 / 8,
        "METAL": 0.09 * V,
        "WASTE_TONNES": 2 * V,
        "UNESTIMATED_TONNES": 1.5 * V,
        "EXCLUDED_TONNES": 2.5 * V,
    }
    assert {name: result[name] for name in expected} == pytest.approx(expected, rel=1e-13)
    totals, table = result.table("TOTALS"), result.table()
    assert np.isnan(totals["strip_ratio"]).all()  # there is no pit
    np.testing.assert_allclose(
        [
            totals["Ag_ppm"],
            totals["Ag_ppm_metal_oz"] * 31.1034768 / V,
            totals["Ag_ppm_unestimated_t"] / V,
        ],
        [[190 / 7, 10], [190, 30], [1, 0]],
        rtol=1e-13,
    )
    assert table["class"] == ["measured", "indicated", "inferred", "unclassified"] * 2
    np.testing.assert_allclose(
        [table["tonnes"] / V, table["Cu_pct"]],
        [[3, 1, 4, 2.5, 3, 0, 0, 2.5], [2, 1, 0.5, 3, 2, NAN, NAN, 3]],
        rtol=1e-13,
    )
    assert "unclassified: 'potential'" in result.warnings


def test_the_page(state, tmp_path):
    result = state(
        TITLE="Los <Azules>",
        DATE="2025-06-30",
        NOTES="Cu at $4/lb\n",
        REPORT=tmp_path / "page.html",
    )
    page = Page(tmp_path / "page.html")
    assert page.tables[0] == [
        ["Class", "Tonnes kt", "Cu %", "Ag ppm", "Cu metal t", "Ag metal koz"],
        ["Measured", "42.5", "2.00", "10.0", "850", "13.7"],
        ["Indicated", "14.2", "1.00", f"{DASH}*", "142", DASH],
        ["Measured + Indicated", "56.6", "1.75", "10.0*", "991", "13.7"],
        ["Inferred", "56.6", "0.500", "40.0", "283", "72.8"],
        ["Total", "113", "1.13", "27.1*", "1,270", "86.5"],
        ["Unclassified, not in the total", "35.4", "3.00", "20.0", "1,060", "22.8"],
    ]
    for words in (
        "Los <Azules>",
        "Effective 2025-06-30, at a cutoff of 0.5 % Cu",
        "below 'ground <i>'",
        "Cu at $4/lb",
        "have no estimate, and are in neither",
        "Density field sg",
        "Density: 2 to 4 t/m³",
    ):
        assert words in page.text
    assert (
        page.charts,
        len(page.sources),
        {"i", "script", "link"} & page.tags,
        result["REPORT"],
    ) == (1, 1, set(), str(tmp_path / "page.html"))


def test_ni_43_101_never_adds_inferred(state):
    result = state(REPORTING_CODE=1, CUTOFFS=[0.1])
    assert (result["TONNES"], result["EXCLUDED_TONNES"]) == pytest.approx((4 * V, 6.5 * V))
    assert not [
        row for table in Page(result["REPORT"]).tables[:2] for row in table if "Total" in row
    ]


def test_with_no_classes_it_is_an_inventory(state):
    result = state(CLASS_FIELD=None, DOMAIN_FIELD="zone", BY_BENCH=True)
    table, page = result.table(), Page(result["REPORT"])
    assert list(
        zip(table["domain"], table["bench"], np.round(table["tonnes"] / V, 9), strict=True)
    ) == [
        ("<b>", 50, 1),
        ("<b>", 0, 3),
        ("=1+1", 50, 0),
        ("=1+1", 0, 4),
        ("Peña", 50, 0),
        ("Peña", 0, 2.5),
    ]
    assert (result["TONNES"], "not a mineral resource" in page.text) == (
        pytest.approx(10.5 * V),
        True,
    )
    assert [row[0] for row in page.tables[0]] == ["Domain", "<b>", "=1+1", "Peña", "Total"]
    assert [row[:2] for row in page.tables[-1][1:]] == [
        ["50", "14.2"],
        ["0", "135"],
        ["Total", "149"],
    ]


def test_a_cutoff_on_a_metal_equivalent(state):
    formula = '"Cu_pct" + 0.01 * Ag_ppm'
    result = state(CUTOFF=1.2, CUTOFF_EXPRESSION=formula, EQUIVALENT_NAME="CuEq_pct")
    assert [result[n] for n in ("TONNES", "GRADE", "METAL", "UNESTIMATED_TONNES")] == pytest.approx(
        [5 * V, 8.7 / 5, 0.087 * V, 2.5 * V]
    )
    assert f"CuEq_pct = {formula}" in Page(result["REPORT"]).text


def test_other_class_codes(state):
    assert state(CLASS_CODES=["potential", "inferred"])["TONNES"] == pytest.approx(2.5 * V)


def test_the_fraction_to_use_is_chosen_where_there_are_two(process, state, blocks):
    both = process("tonnage", BLOCKS=blocks, DENSITY=1, SUFFIX="whole").layer()
    with refused("several fractions"):
        state(BLOCKS=both)
    result = state(BLOCKS=both, FRACTION_FIELD="fraction_whole")
    assert result["TONNES"] == pytest.approx(3 * V)
    assert (
        "Blocks with no rock below 'ground <i>' were dropped earlier" in Page(result["REPORT"]).text
    )


def test_a_layer_with_no_history_and_no_ore_says_so(state, blocks):
    result = state(BLOCKS=with_fields(blocks), CUTOFF=50)
    assert (result["TONNES"], result["GRADE"] or None, result["STRIP_RATIO"] or None) == (
        0,
        None,
        None,
    )
    for words in ("has no history", "are not recorded", "No classified block"):
        assert words in Page(result["REPORT"]).text


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"CUTOFF_EXPRESSION": "Cu_pct +"}, "is not valid"),
        ({"CUTOFF_EXPRESSION": "Cu + 1"}, "no field 'Cu'"),
        ({"CUTOFF_EXPRESSION": "zone"}, "gives no number in row 1"),
        ({"CUTOFF_EXPRESSION": "Cu_pct", "EQUIVALENT_NAME": "waste_t"}, "cannot be a grade"),
        ({"CUTOFF_EXPRESSION": "$area"}, "cannot use a block's geometry"),
        ({"CUTOFFS": ["0.5", "high"]}, "'high' is not a number"),
        ({"FRACTION_FIELD": "sg", "DENSITY": 2}, "must be from 0 to 1"),
        ({"GRADE_UNITS": ["Cu_pct", "lb"]}, "not a known grade unit"),
        ({"DENSITY_FIELD": "Ag_ppm"}, "no usable density"),
        ({"CLASS_CODES": ["A", "proven"]}, "'proven' is not a class"),
    ],
)
def test_a_wrong_parameter_is_named(change, cause, state):
    with refused(cause):
        state(**change)


def test_tonnes_need_a_density(process):
    with refused("Tonnes need a density"):
        process("resourcestatement", BLOCKS=with_fields(grid(), cu_ok=[1] * 8))


def test_a_page_that_cannot_be_written_takes_the_tables_with_it(state, tmp_path):
    with refused("could not be written: there is no folder"):
        state(OUTPUT=tmp_path / "table.gpkg", REPORT=tmp_path / "absent" / "page.html")
    assert not list(tmp_path.iterdir())


def notes(process, blocks, **more):
    return Page(
        process("resourcestatement", BLOCKS=blocks, GRADE_FIELDS=["cu"], **more)["REPORT"]
    ).text.partition("Warnings")[0]


def level(z, name):
    return layers.polygons(sheet(lambda x, y: z, (0, 0), (20, 20)).corners, name=name)


def test_the_constraints_are_those_that_the_blocks_themselves_went_through(process, tmp_path):
    whole = with_fields(grid(), cu=[1] * 8)
    first = process("tonnage", BLOCKS=whole, BELOW=level(15, "topo"), DENSITY=2, KEEP_ALL=True)[
        "OUTPUT"
    ]
    pit = {
        "BELOW": level(15, "topo"),
        "ABOVE": level(12, "pit"),
        "ABOVE_UNCOVERED": 1,
        "DENSITY": 2,
    }
    both = process(
        "tonnage", BLOCKS=first, **pit, KEEP_ALL=True, SUFFIX="pit", OUTPUT=tmp_path / "both.shp"
    )["OUTPUT"]
    coarse = process(
        "reblock", BLOCKS=both, FRACTION_FIELD="fraction_p", GRADE_FIELDS=["cu"], SIZE_X=20
    )["OUTPUT"]
    assert "Only rock below 'topo', above 'pit' or beyond its edge counts" in notes(process, coarse)
    outlines = process("geometricerror", BLOCKS=coarse, FIELD="cu", CUTOFF=0, REPORT=None)[
        "OUTLINES"
    ]
    coded = process("codebypolygons", BLOCKS=first, POLYGONS=outlines, CODE_FIELD="ore")["OUTPUT"]
    assert (
        "Only rock below 'topo' counts" in notes(process, coded),
        "'pit'" in notes(process, coded),
    ) == (True, False)
    whole.setSubsetString("bench = 0")
    half = process("tonnage", BLOCKS=whole, DENSITY=2)["OUTPUT"]
    assert "An earlier step took only part of the model: bench = 0" in notes(process, half)


def test_field_names_in_capitals_or_cut_short(process):
    names = ["Cu_ok", "Cu_ok_slop", "Cu_ok_dmea", "Cu_ok_hole"]
    blocks = with_fields(grid(), FRACTION=[0.5] * 8, **{name: [1] * 8 for name in names})
    result = process("resourcestatement", BLOCKS=blocks, DENSITY=2)
    assert (result["TONNES"], [name for name in names if name in result.table()]) == (
        8000,
        ["Cu_ok"],
    )
