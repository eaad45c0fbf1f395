"""The technical report that a run of a study ends with, and its workbook."""

import shutil
import sqlite3
import zipfile
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige.layers.studies.study_disk import status_of
from orekrige.layers.write.workbook import Column, write_workbook
from orekrige.reports.common.page import Heading, Page as Written, Weight
from orekrige.reports.headlines import headline
from orekrige.reports.technical.quoted_page import QuotedPage
from orekrige.reports.technical.study_warnings import StudyWarnings
from orekrige.study.recipe import FromStep, RecipeStep
from orekrige.study.records import read_records
from orekrige.study.study_file import read_study, save_study
from orekrige.tests.support import studies
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import refused
from osgeo import gdal

TITLE = "=1+1 <b>"
STALE = "This report is out of date"


@pytest.fixture(scope="module")
def first(process, tmp_path_factory):
    folder = tmp_path_factory.mktemp("reported")
    path = studies.create(folder, TITLE=TITLE, CUTOFF=0.9)
    studies.change(path, "classes", INDICATED_SPACING=9, INFERRED_SPACING=50)
    studies.change(path, "next_holes", HOLE_COUNT=2, SEPARATION=2)
    studies.change(path, "caps", CAP=2.0)
    studies.change(path, "validation", CAP=0.8)  # so that the means disagree
    return path, process("runstudy", STUDY=path)


@pytest.fixture
def study(first, tmp_path):
    shutil.copytree(first[0].parents[1], tmp_path, dirs_exist_ok=True)
    return tmp_path / "study" / "study.json"


def sheets(path):
    """The columns of each sheet by their headings. A sheet is named without its number."""
    found = {}
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("OGR_XLSX_HEADERS", "FORCE")
        book = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        for index in range(book.GetLayerCount()):
            sheet = book.GetLayer(index)
            rows = [row.items() for row in sheet]
            name = sheet.GetName().lstrip("0123456789 ")
            found[name] = {heading: [row[heading] for row in rows] for heading in rows[0]}
    return found


def test_it_repeats_the_statement_and_gives_each_warning_once(first):
    path, results = first
    page, statement = Page(results["REPORT"]), Page(path.parent / "reports" / "statement.html")
    assert statement.tables[0] in page.tables
    opening = page.prose.partition("1. Data")[0]
    assert "not a mineral resource" in opening
    assert TITLE in opening
    assert "Pit: No values were given" in page.text
    assert page.text.count("taken as vertical") == 1
    records = read_records(path.parent).steps
    assert sum("taken as vertical" in "".join(run.warnings) for run in records.values()) > 1
    assert records["validation"].warnings
    for warning in records["validation"].warnings:
        text = warning.partition(": ")[2]
        assert (opening.count(text), page.prose.count(text)) == (1, 1)


def test_the_workbook_has_every_grade_and_domain_with_all_its_digits(first):
    path, results = first
    book = sheets(results["WORKBOOK"])
    caps = book["Caps"]
    cells = [(grade, lode) for grade in ("Cu_pct", "Au_gpt") for lode in studies.LODES]
    assert set(cells) <= set(zip(caps["Grade"], caps["Domain"], strict=True))
    assert caps["Cap"] == [2 if grade == "Cu_pct" else None for grade in caps["Grade"]]
    assert sum(book["Statement, not rounded"]["tonnes"]) == pytest.approx(results["TONNES"], 1e-12)
    blocks = studies.result(path, "classes")
    indicated = np.equal(blocks["class"], "indicated")
    mean = np.average(blocks["Cu_pct_cap_est"][indicated], weights=blocks["tonnes"][indicated])
    by_class = book["Means by class"]
    row = by_class["Domain"].index("All domains")
    assert by_class["Estimate"][row] == pytest.approx(mean, 1e-12)
    settings = dict(zip(book["Settings"]["Parameter"], book["Settings"]["Number"], strict=True))
    assert settings["Block size, Z (bench height)"] == 10  # though that is its default
    assert TITLE in book["Notes"]["Notes"]


def test_the_stated_search_gives_the_estimate_again(process, first):
    path, results = first
    book = sheets(results["WORKBOOK"])
    radii, passes = book["Estimators and search radii"], book["Search passes"]
    assert (radii["Grade"][0], radii["Estimator"][0]) == ("Cu_pct", "Ordinary kriging")
    headings = {
        "RADIUS_MAJOR": "Major (m)",
        "RADIUS_SEMI": "Semi-major (m)",
        "RADIUS_MINOR": "Minor (m)",
        "AZIMUTH": "Azimuth (°)",
        "DIP": "Dip (°)",
        "RAKE": "Rake (°)",
    }
    rules = {
        "MIN_SAMPLES": "Samples (at least)",
        "MAX_SAMPLES": "Samples (at most)",
        "MIN_HOLES": "Holes (at least)",
        "MAX_PER_HOLE": "From a hole (at most)",
        "MAX_PER_OCTANT": "In an octant (at most)",
    }
    layers = {"SAMPLES": "caps", "BLOCKS": "tonnes", "VARIOGRAM": "variograms"}
    again = process(
        "ordinarykriging",
        **{
            name: f"{path.parent}/results/{step}.gpkg|layername={step}"
            for name, step in layers.items()
        },
        **{name: radii[heading][0] for name, heading in headings.items()},
        **{name: passes[heading][0] for name, heading in rules.items()},
        FIELDS=["Cu_pct_cap"],
        DOMAIN_FIELD="domain",
    ).table()
    stated = studies.result(path, "estimates")
    rows = np.equal(stated["domain"], radii["Domain"][0]) & (stated["Cu_pct_cap_est_pass"] == 1)
    assert rows.any()
    assert again["Cu_pct_cap_ok"][rows] == pytest.approx(stated["Cu_pct_cap_est"][rows])


def test_it_is_written_again_only_if_it_is_missing(process, study):
    page = study.parent / "reports" / "technical-report.html"
    before = page.stat().st_mtime_ns
    process("runstudy", STUDY=study)
    assert page.stat().st_mtime_ns == before
    page.with_suffix(".xlsx").unlink()
    results = process("runstudy", STUDY=study)
    assert (results["STEPS_RUN"], Path(results["WORKBOOK"]).is_file()) == (0, True)


def test_after_a_failure_the_earlier_report_says_that_it_is_out_of_date(process, study):
    page = study.parent / "reports" / "technical-report.html"
    fields = read_study(study).step("statement").values["GRADE_FIELDS"]
    studies.change(study, "statement", GRADE_FIELDS=["nothing"])
    for _ in range(2):
        with refused("nothing"):
            process("runstudy", STUDY=study)
        assert Page(page).text.count(STALE) == 1
        assert not page.with_suffix(".xlsx").exists()
    studies.change(study, "statement", GRADE_FIELDS=fields)
    process("runstudy", STUDY=study)
    assert STALE not in Page(page).text
    assert [file.name for file in page.parent.glob("*.xlsx")] == ["technical-report.xlsx"]


def test_steps_may_be_removed_added_or_fail(process, study):
    recipe = read_study(study)
    kept = [step for step in recipe.steps if step.stage in ("import", "checks", "composites")]
    composites = FromStep("composites", "OUTPUT")
    added = [
        RecipeStep("rich", "native:extractbyexpression", {"INPUT": composites, "EXPRESSION": "1"}),
        RecipeStep("faulty", "orekrige:statistics", {"SAMPLES": composites, "FIELDS": ["no"]}),
    ]
    save_study(replace(recipe, steps=(*recipe.steps, *added)))
    page = Page(process("runstudy", STUDY=study)["REPORT"])
    assert "Stages that failed or are out of date: faulty." in page.text
    assert "Extract by expression" in page.text.partition("Other steps")[2]
    assert "faulty: Failed." in page.text
    save_study(replace(read_study(study), steps=tuple(kept)))
    page = Page(process("runstudy", STUDY=study)["REPORT"])
    assert "No statement is up to date" in page.text
    assert "Indicated" not in page.text


def test_edits_that_were_kept_are_told_beside_the_headline(process, study):
    with closing(sqlite3.connect(study.parent / "results" / "validation.gpkg")) as database:
        database.execute("UPDATE validation SET estimate = 'high'")
        database.execute("UPDATE validation_by_class SET weight = NULL")
        database.commit()
    page = Page(process("runstudy", STUDY=study, HAND_EDITS=1)["REPORT"])
    assert "edited by hand" in page.text.partition("1. Data")[0]
    assert "Validation: Its tables cannot be read" in page.text


def test_a_workbook_that_cannot_be_replaced_is_named_and_the_page_is_not_new(process, study):
    workbook = study.parent / "reports" / "technical-report.xlsx"
    workbook.unlink()
    workbook.mkdir()
    before = workbook.with_suffix(".html").read_bytes()
    results = process("runstudy", STUDY=study)
    assert (results["REPORT"], workbook.name in results.warnings) == (None, True)
    assert workbook.with_suffix(".html").read_bytes() == before


def test_text_is_never_a_formula_or_a_number(tmp_path):
    texts = ["=1+1", "@SUM(A1)", "007", "<Peña>\x01&"]
    columns = [Column("=A1", texts), Column("n", [1 / 3, None, -2, 1e12])]
    write_workbook(tmp_path / "a.xlsx", {"1 a/b: <c> " + "d" * 40: columns})
    ((name, sheet),) = sheets(tmp_path / "a.xlsx").items()
    assert (len(name), sheet["=A1"]) == (29, [*texts[:3], "<Peña> &"])
    assert sheet["n"] == [pytest.approx(1 / 3, 1e-14), None, -2, 1e12]
    with zipfile.ZipFile(tmp_path / "a.xlsx") as book:
        assert b"<f>" not in book.read("xl/worksheets/sheet1.xml")


@given(
    st.text("a<>&/'\"\n ñ;#"),
    st.integers(-(10**9), 10**9),
    st.sampled_from(",\N{NARROW NO-BREAK SPACE} "),
)
def test_a_quoted_page_has_the_text_and_the_figures_that_were_written(text, amount, mark):
    page = Written(text, "title", "subtitle")
    page.notice(text)
    figure = f"{amount / 100:,.2f}".replace(",", mark)
    page.table([Heading(text, text=True), Heading("t")], [([text, figure], Weight.TOTAL)])
    quoted = QuotedPage(page.html("footer"))
    notice, table = quoted.opening.parts[:2]
    ((cells, weight),) = table.as_table("").rows
    assert (quoted.kind, notice.texts("p"), cells[0], weight) == (text, [text], text, Weight.TOTAL)
    assert cells[1] == (amount / 100, figure)


def test_warnings_that_differ_only_in_subject_are_joined_and_none_is_lost():
    raised = ["a.csv: No survey.", "holes: No survey.", "Cu: Too high.", "Au: Too high."]
    warnings = StudyWarnings(raised, ["holes"])
    assert warnings.take(raised) == ["a.csv: No survey.", "Cu; Au: Too high."]
    assert warnings.take([*raised, "Ag: Too high."]) == ["Ag: Too high."]


def test_a_warning_names_the_metal_unless_it_quotes_the_field():
    raised = [
        "Pb_pct_cap_est: Low.",
        "Cu_ppm_cap: Low.",
        "9 t lack Pb_pct_cap_est. Add 'Pb_pct_cap'.",
    ]
    assert StudyWarnings(raised, [], ["Pb_pct", "Cu_pct", "Cu_ppm"]).take(raised) == [
        "Pb; Cu_ppm: Low.",
        "9 t lack Pb. Add 'Pb_pct_cap'.",
    ]


def test_the_next_holes_have_a_section_and_a_headline(first):
    path, results = first
    assert "Expected intercepts" in Page(results["REPORT"]).text
    assert headline(status_of(read_study(path)), "next_holes").startswith("2 holes would move up")
