"""A statement claims only what it can show: its heading, its grades, its classes and its metal."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from orekrige.tests.support import layers, shapes
from orekrige.tests.support.layers import grid, points, with_fields
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import refused
from qgis.core import QgsApplication
from qgis.PyQt import sip

RESOURCE = "Mineral resource statement"
UNCONSTRAINED = "Unconstrained: not a mineral resource"
UNMINED = "No pit or mineable shapes: not a mineral resource"
UNKNOWN = "Limits not known: not a mineral resource"
XYZ = np.array([(x, y, z) for x in (5, 25, 45) for y in (5, 25, 45) for z in (5, 15)])


@pytest.fixture
def edits(process):
    """It imports Processing, which must have started."""
    from orekrige.tests.support import edits

    return edits


@pytest.fixture
def samples(process):
    return points(XYZ, Cu_pct=1 + XYZ[:, 0] / 50, hole=np.arange(len(XYZ)) // 2)


@pytest.fixture
def classified(process, samples):
    def make(**limits):
        blocks = grid(count=(5, 5, 2), **limits)
        given = {"SAMPLES": samples, "FIELDS": ["Cu_pct"], "RADIUS_MAJOR": 100}
        estimated = process("idw", **given, BLOCKS=blocks)["OUTPUT"]
        return process("classify", BLOCKS=estimated, INFERRED_HOLES=1).layer()

    return make


@pytest.fixture
def page(process):
    def read(blocks, **more):
        return Page(process("resourcestatement", BLOCKS=blocks, DENSITY=2, **more)["REPORT"]).prose

    return read


def heading(prose):
    (kind,) = (k for k in (RESOURCE, UNCONSTRAINED, UNMINED, UNKNOWN) if f"\n{k}\n" in prose)
    return kind


def square(**fields):
    return layers.polygons([[(0, 0), (50, 0), (50, 50), (0, 50)]], **fields)


def test_a_calculator_step_makes_no_resource(edits, classified, samples, page):
    near = classified(NEAR=samples, NEAR_DISTANCE=12)
    before, after = page(near), page(edits.calculated(near, "note", "1"))
    assert (heading(before), heading(after)) == (UNCONSTRAINED, UNCONSTRAINED)
    assert ("history is lost" in before, "history is lost" in after) == (False, True)


def test_blocks_that_show_no_limit_are_a_resource_only_if_the_user_names_it(
    edits, classified, page
):
    assert heading(page(classified())) == UNMINED
    edited = edits.calculated(classified(), "note", "1")
    assert heading(page(edited)) == UNKNOWN
    assert "no topography, pit or lease" not in page(edited)
    stated = page(edited, LIMITED_BY="the 2024 pit")
    assert (heading(stated), "limited by: the 2024 pit" in stated) == (RESOURCE, True)


@pytest.mark.parametrize("limit", ["solid", "pit", "codeblocks", "subblock", "polygons"])
def test_a_limit_travels_in_the_rows(process, edits, classified, samples, page, limit):
    near = {"BLOCKS": classified(NEAR=samples, NEAR_DISTANCE=12)}
    solid = layers.triangles(shapes.box((0, 0, 0), (33, 50, 20)))
    pit = layers.triangles(shapes.sheet(lambda x, y: 4, (0, 0), (50, 50)))
    name, given = {
        "solid": ("tonnage", {"INSIDE": solid, "DENSITY": 2}),
        "pit": ("tonnage", {"ABOVE": pit, "DENSITY": 2}),
        "codeblocks": ("codeblocks", {"SOLIDS": [solid]}),
        "subblock": ("subblock", {"SOLIDS": [solid]}),
        "polygons": ("codebypolygons", {"POLYGONS": square(lode=["main"]), "CODE_FIELD": "lode"}),
    }[limit]
    limited = process(name, **near, **given).layer()
    edited = edits.calculated(limited, "note", "1")
    coarse = process("reblock", BLOCKS=edited, SIZE_X=25, DENSITY=2)["OUTPUT"]
    expected = RESOURCE if limit == "pit" else UNMINED
    assert {heading(page(blocks)) for blocks in (limited, edited, coarse)} == {expected}


def test_classes_from_polygons_are_no_limit(process, edits, classified, samples, page):
    near = edits.without(classified(NEAR=samples, NEAR_DISTANCE=12), "class")
    drawn = {"POLYGONS": square(conf=["Indicated"]), "CODE_FIELD": "conf"}
    prose = page(process("codebypolygons", BLOCKS=near, **drawn)["OUTPUT"])
    assert (heading(prose), "from the field conf" in prose) == (UNCONSTRAINED, True)
    numbered = process("codebypolygons", BLOCKS=near, POLYGONS=square(c=[2]), CODE_FIELD="c")
    assert heading(page(numbered["OUTPUT"], CLASS_FIELD="c")) == UNCONSTRAINED


def test_each_step_records_its_fields(process, classified):
    blocks = process("tonnage", BLOCKS=classified(), DENSITY=2, SUFFIX="a").layer()
    recorded = {}
    for line in blocks.metadata().history():
        recorded.update(json.loads(line).get("facts", {}).get("fields", {}))
    expected = {
        "Cu_pct_idw": {"role": "grade", "unit": "%"},
        "Cu_pct_idw_dmean": {"role": "diagnostic"},
        "class": {"role": "class"},
        "fraction_a": {"role": "fraction"},
        "tonnes_a": {"role": "tonnes", "unit": "t"},
    }
    assert {name: recorded[name] for name in expected} == expected


def test_a_unit_that_the_tonnage_was_told_reaches_the_statement(process):
    given = {"GRADE_FIELDS": ["gold"], "DENSITY": 2}
    blocks = with_fields(grid(), gold=[3] * 8)
    weighed = process("tonnage", BLOCKS=blocks, **given, GRADE_UNIT=2)["OUTPUT"]
    assert process("resourcestatement", BLOCKS=weighed, **given)["METAL"] == pytest.approx(0.048)
    told = process("resourcestatement", BLOCKS=weighed, **given, GRADE_UNIT=1)
    assert told["METAL"] == pytest.approx(480)


@pytest.mark.parametrize("how", ["as made", "calculator", "shapefile"])
def test_a_diagnostic_is_never_a_grade(process, edits, classified, tmp_path, how):
    blocks = classified()
    at = blocks.fields().indexOf("Cu_pct_idw_dmean")
    if how == "calculator":
        blocks = edits.calculated(blocks, "note", "1")
    elif how == "shapefile":
        blocks = edits.saved_as(blocks, tmp_path / "blocks.shp")
    given, name = {"BLOCKS": blocks, "DENSITY": 2}, blocks.fields().at(at).name()
    for algorithm, choice in (
        ("resourcestatement", {"GRADE_FIELDS": [name]}),
        ("resourcestatement", {"CUTOFF_FIELD": name}),
        ("tonnage", {"GRADE_FIELDS": [name]}),
        ("geometricerror", {"FIELD": name, "CUTOFF": 1}),
    ):
        with refused(f"'{name}' describes an estimate"):
            process(algorithm, **given, **choice)
    assert process("resourcestatement", **given)["GRADE"] == pytest.approx(1.5, rel=0.01)
    sip.delete(blocks)  # the errors would keep it until after QGIS has exited


@pytest.mark.parametrize(
    ("field", "codes", "expected"),
    [
        ("class", ["measured"] * 3 + ["unclassified"] * 5, 3),
        ("RESCAT", [0] * 8, 8),
        ("confianza", ["Medido"] * 2 + ["sin clasificar"] * 6, 2),
        ("class", ["ore"] * 3 + ["waste"] * 5, 8),
        ("band", ["med"] * 3 + ["high"] * 5, 8),
        ("rock", [1, 2, 3, 0, 0, 0, 0, 0], 8),
    ],
)
def test_the_classes_are_found_unasked(process, field, codes, expected):
    given = {"BLOCKS": with_fields(grid(), cu_ok=[1] * 8, **{field: codes}), "DENSITY": 1}
    assert process("resourcestatement", **given)["TONNES"] == 1000 * expected
    assert process("resourcestatement", **given, IGNORE_CLASSES=True)["TONNES"] == 8000


@pytest.mark.parametrize(
    ("fields", "question"),
    [
        ({"class": ["A"] * 8}, "codes that are not known: A"),
        ({"RESCAT": [1, 2, 3, 0, 0, 0, 0, 0]}, "'RESCAT' may hold resource classes, as numbers"),
        ({"clase": ["3"] * 8}, "'clase' may hold resource classes, as numbers"),
        ({"class": ["inferred"] * 8, "class_b": ["measured"] * 8}, "several class fields"),
    ],
)
def test_doubtful_classes_are_a_question(process, fields, question):
    with refused(question):
        process("resourcestatement", BLOCKS=with_fields(grid(), cu_ok=[1] * 8, **fields), DENSITY=1)


def test_classes_in_numbers_count_once_their_field_is_chosen(process):
    blocks = with_fields(grid(), cu_ok=[1] * 8, RESCAT=[1, 2, 3, 0, 0, 0, 0, 0])
    stated = process("resourcestatement", BLOCKS=blocks, DENSITY=1, CLASS_FIELD="RESCAT")
    assert stated["TONNES"] == 3000


def as_in_a_dialog(name):
    algorithm = QgsApplication.processingRegistry().algorithmById(f"orekrige:{name}")
    inputs = (d for d in algorithm.parameterDefinitions() if not d.isDestination())
    return {d.name(): d.defaultValueForGui() for d in inputs}


def test_a_dialog_asks_which_grade_the_cutoff_is_for(process):
    blocks = with_fields(grid(), Ag_ppm=[30] * 8, Zn_pct=[2] * 5 + [6] * 3)
    given = {"BLOCKS": blocks, "GRADE_FIELDS": ["Ag_ppm", "Zn_pct"], "CUTOFF": 4, "DENSITY": 1}
    dialog = {**as_in_a_dialog("resourcestatement"), **given}
    with refused("could apply to any of Ag_ppm, Zn_pct"):
        process("resourcestatement", **dialog)
    assert process("resourcestatement", **{**dialog, "CUTOFF_FIELD": "Zn_pct"})["TONNES"] == 3000
    assert process("resourcestatement", **{**dialog, "GRADE_FIELDS": ["Zn_pct"]})["TONNES"] == 3000
    assert process("resourcestatement", **given)["TONNES"] == 8000


def test_the_one_step_dialog_asks_too(process):
    given = {
        "COLLARS": layers.table(hole=["A"], x=[0], y=[0], z=[0]),
        "INTERVALS": layers.table(hole=["A"], to=[1], Ag=[1], Zn=[1], **{"from": [0]}),
        "FIELDS": ["Ag", "Zn"],
        "CUTOFF": 4,
    }
    with refused("could apply to any of Ag, Zn"):
        process("onestepestimate", **{**as_in_a_dialog("onestepestimate"), **given})


def test_the_headline_multiplies(process):
    blocks = with_fields(grid(), Cu_pct=[1] * 8, Zn_pct=[4] * 6 + [np.nan] * 2)
    given = {"BLOCKS": blocks, "GRADE_FIELDS": ["Cu_pct", "Zn_pct"], "DENSITY": 2}
    html = Path(process("resourcestatement", **given)["REPORT"]).read_text(encoding="utf-8")
    assert re.findall("<div><b>(.*?)</b><span>(.*?)</span>", html) == [
        ("16.0 kt", "At or above the cutoff"),
        ("1.00 %", "Cu, 160 t contained"),
        (
            "3.00 %*",
            "Zn, 480 t contained. Only 12.0 kt have an estimate, of 4.00 %, and the rest counts "
            "as 0.",
        ),
    ]
    assert "<h1>Cu, Zn</h1>" in html


@pytest.mark.parametrize("algorithm", ["tonnage", "resourcestatement"])
@pytest.mark.parametrize("grades", [[200] * 8, [200] + [1] * 7, [102] * 8])
def test_there_is_never_more_metal_than_rock(process, algorithm, grades):
    given = {"BLOCKS": with_fields(grid(), Mo=grades), "GRADE_FIELDS": ["Mo"], "DENSITY": 2}
    with refused("more metal than rock"):
        process(algorithm, **given, GRADE_UNIT=1)
    assert process(algorithm, **given, GRADE_UNIT=2)["TONNES"] == 16_000


def test_a_warning_is_listed_once(process, page):
    blocks = with_fields(grid(), cu=[1] * 8)
    for suffix in "ab":
        given = {"GRADE_FIELDS": ["cu"], "DENSITY": 2, "SUFFIX": suffix}
        blocks = process("tonnage", BLOCKS=blocks, **given)["OUTPUT"]
    prose = page(blocks, GRADE_FIELDS=["cu"], FRACTION_FIELD="fraction_b")
    assert prose.count("Its unit is unknown") == 1


def test_a_table_of_many_grades_is_split_to_fit_the_page(process):
    grades = {f"{name}_ppm": [k + 1] * 8 for k, name in enumerate("ABCDEFGHIJKL")}
    given = {"BLOCKS": with_fields(grid(), **grades), "GRADE_FIELDS": list(grades), "DENSITY": 1}
    first, second = Page(process("resourcestatement", **given)["REPORT"]).tables[:2]
    assert first[0][1:] == ["Tonnes t", *(f"{name} ppm" for name in "ABCDEFGHIJKL")]
    assert (second[0][-1], second[1][:2]) == ("L metal t", ["Total", "8,000"])
