"""'Assay quality' and 'Check duplicates', on generated batches and on published figures."""

import numpy as np
import pytest
from orekrige.tests.support import layers
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import read_csv, refused
from orekrige.tools.trials import assay_quality as lab

FAULTS = lab.Faults(bias=2, contamination=5, other_standard=7, blank_for_standard=9)
ASSAYS = lab.assays(1, 12, FAULTS)
LISTED = {
    "J0003": "assay_again",
    "J0006": "assay_again",
    "J0008": "check_labels",
    "J0010": "check_labels",
}
KINDS = np.array(ASSAYS["SampleType"])


def csv(path, table, rows=slice(None), without=(), separator=","):
    table = {name: np.array(cells)[rows] for name, cells in table.items() if name not in without}
    lines = (separator.join(map(str, row)) for row in [table, *zip(*table.values(), strict=True)])
    return layers.written(path, "\n".join(lines).replace("nan", ""))


@pytest.fixture
def review(process, tmp_path):
    certificates = csv(tmp_path / "certificates.csv", lab.certificates())
    usual = {"CERTIFICATES": certificates, "REPORT": None}
    return lambda assays, **more: process("assayquality", ASSAYS=assays, **usual | more)


def listed(result):
    return dict(zip(result.table()["batch"], result.table()["action"], strict=True))


def test_each_planted_fault_is_found_and_explained(review, tmp_path):
    result = review(csv(tmp_path / "assays.csv", ASSAYS))
    assert listed(result) == LISTED
    assert (result["CHECKED"], result["FAILED"], result["SWAPS"], result["PAIRS"]) == (12, 2, 3, 36)
    _, contaminated, _, swapped = result.table()["reasons"]
    assert "% of the sample before (8)" in contaminated
    assert "reads as a blank" in swapped
    assert "A blank reads as" in swapped
    is_failed = np.isin(ASSAYS["Batch"], ["J0003", "J0006"]) & (KINDS == "")
    assert result.table("RESUBMIT")["sample"] == np.array(ASSAYS["SampleID"])[is_failed].tolist()
    assert result.table("DUPLICATES")["hard_limit"].tolist() == [15, 10, 5, 30, 20, 10]


def test_other_layouts_give_the_same_results(review, tmp_path):
    expected = review(csv(tmp_path / "plain.csv", ASSAYS)).table("RESULTS")
    marks = ("SampleType", "StandardID")
    words = {"STD": "Estándar", "BLK": "Blanco", "FDUP": "Dup. de campo", "": "Original"}
    words |= {"CDUP": "Duplicado grueso", "PDUP": "Duplicado de pulpa"}
    headings = ["Sondaje", "Desde", "Hasta", "Muestra", "Lote", "Tipo de muestra", "Estándar"]
    spanish = dict(zip([*headings, *lab.GRADES], ASSAYS.values(), strict=True))
    spanish["Tipo de muestra"] = [words[kind] for kind in KINDS]
    spanish |= {grade: [cell.replace(".", ",") for cell in ASSAYS[grade]] for grade in lab.GRADES}
    shuffled = np.random.default_rng(0).permutation(len(KINDS))
    results = [
        review(csv(tmp_path / "leyes.csv", spanish, shuffled, separator=";")),
        review(
            csv(tmp_path / "samples.csv", ASSAYS, KINDS == "", marks),
            CONTROLS=csv(tmp_path / "own.csv", ASSAYS, KINDS != ""),
        ),
        review(
            csv(tmp_path / "results.csv", ASSAYS, without=(*marks, "Hole", "From", "To")),
            CONTROLS=csv(
                tmp_path / "list.csv", ASSAYS, KINDS != "", (*lab.GRADES, "Batch", "From")
            ),
        ),
    ]
    for result in results:
        assert listed(result) == LISTED
        np.testing.assert_equal(result.table("RESULTS"), expected)


def test_the_page_has_the_batches_and_a_chart_of_each_control(review, tmp_path):
    table = ASSAYS | {"Batch": [f"<b>{name}" for name in ASSAYS["Batch"]]}
    assays = csv(tmp_path / "assays.csv", table, ~np.isin(KINDS, ["CDUP", "PDUP"]))
    page = Page(review(assays, FIELDS=["Cu_pct"], REPORT=tmp_path / "page.html")["REPORT"])
    assert [row[0] for row in page.tables[0][1:] if row[0]] == [f"<b>{name}" for name in LISTED]
    assert page.charts == 3


def test_what_cannot_be_judged_is_named(review, tmp_path):
    is_kept = np.arange(len(KINDS)) != list(KINDS).index("FDUP") - 1
    assays = csv(tmp_path / "assays.csv", ASSAYS | {"Zn_pct": [1.0] * len(KINDS)}, is_kept)
    result = review(assays, FIELDS=["Cu_pct", "Zn_pct"])
    assert "1 duplicates have no original, and are left out: S10008" in result.warnings
    assert "Zn_pct: These standards are not judged" in result.warnings
    assert "Zn_pct: No result states a detection limit" in result.warnings
    assert "all have one value, so there is no slope" in result.warnings
    assert listed(result) == LISTED
    with refused("No row is recognised as a standard"):
        review(csv(tmp_path / "samples.csv", ASSAYS, KINDS == ""))
    in_ppm = lab.certificates() | {"Value": np.array(lab.certificates()["Value"]) * 1e4}
    with refused("the units must differ"):
        review(assays, CERTIFICATES=csv(tmp_path / "ppm.csv", in_ppm))


def test_with_no_batches_the_samples_nearest_to_a_failed_standard_are_listed(review, tmp_path):
    result = review(csv(tmp_path / "assays.csv", ASSAYS, without=["Batch"]))
    biased = ["Stretch 5 (S10032 \u2013 S10037)", "Stretch 6 (S10039 \u2013 S10046)"]
    assert result.table()["batch"][:2] == biased  # its standards are S10033 and S10044
    assert (result["CHECKED"], result["FAILED"]) == (24, 3)


def test_umpire_assays_pair_by_number_and_show_their_bias(review, tmp_path):
    values = np.array([float(cell.lstrip("<")) for cell in ASSAYS["Cu_pct"]])
    umpire = {"Sample": ASSAYS["SampleID"], "Cu_ppm": (values * 1.08e4).round(2)}
    result = review(
        csv(tmp_path / "assays.csv", ASSAYS),
        CONTROLS=csv(tmp_path / "umpire.csv", umpire, KINDS == ""),
        FIELDS=["Cu_pct"],
    )
    assert result.table("DUPLICATES")["rma_slope"][-1] == pytest.approx(1.08)
    assert "Umpire assays: Their mean differs by +8.0%" in result.warnings
    assert listed(result) == LISTED


def test_the_order_of_doubtful_dates_decides_what_is_twice_running(process, tmp_path):
    """Two standards are 2.5 SD too high. Only with the day first does a good one part them."""
    assays = {"Sample": ["S1", "S2", "S3"], "Type": ["STD"] * 3, "StandardID": ["MID"] * 3}
    assays |= {"Date": ["01/02/2024", "02/03/2024", "01/04/2024"], "Cu_pct": [1.25, 1.0, 1.25]}
    certified = {"Standard": ["MID"], "Element": ["Cu"], "Value": [1], "SD": [0.1]}
    given = {"ASSAYS": csv(tmp_path / "assays.csv", assays), "REPORT": None}
    given["CERTIFICATES"] = csv(tmp_path / "certified.csv", certified)
    with refused("could have the day or the month first"):
        process("assayquality", **given)
    assert [process("assayquality", **given, DATE_ORDER=k)["FAILED"] for k in (1, 2)] == [0, 2]
    given["ASSAYS"] = csv(tmp_path / "first.csv", assays, [0])
    with refused("could have the day or the month first"):
        process("assayquality", **given, CONTROLS=csv(tmp_path / "second.csv", assays, [1]))


def test_the_side_of_unnamed_originals_is_shown_by_the_grades_or_asked_for(process, tmp_path):
    def originals(*duplicates, **options):
        grades = np.column_stack([[1, 4, 2], duplicates, [3, 8, 6]]).ravel()
        rows = {"Sample": np.arange(9), "Type": ["", "DUP", ""] * 3, "Cu": grades}
        path = csv(tmp_path / f"{duplicates[0]}.csv", rows)
        result = process("checkduplicates", INPUT=path, ORIGINAL="Cu", REPORT=None, **options)
        return result.table()["original"].tolist()

    assert originals(1.05, 3.9, 2.1) == [1, 4, 2]
    assert originals(3.1, 7.8, 6.2) == [3, 8, 6]
    with refused("whether they stand before or after"):
        originals(1.8, 5.5, 3.6)
    assert originals(1.8, 5.5, 3.6, ORIGINAL_SIDE=2) == [3, 8, 6]


def test_a_spreadsheets_unicode_text_is_read(process, tmp_path):
    path = tmp_path / "pairs.txt"
    path.write_text("Muestra\tCu\tCu_dup\nPeña\t1,5\t1,25\nB\t2\t2,5\n", "utf-16")
    result = process("checkduplicates", INPUT=path, ORIGINAL="Cu", DUPLICATE="Cu_dup", REPORT=None)
    pairs = result.table()
    assert (pairs["sample"], pairs["duplicate"].tolist()) == (["Peña", "B"], [1.25, 2.5])


def test_duplicates_in_rows_are_checked_one_kind_at_a_time(process, tmp_path):
    given = {"INPUT": csv(tmp_path / "assays.csv", ASSAYS), "ORIGINAL": "Cu_pct", "REPORT": None}
    with refused("Choose one of the kinds of duplicate that it has: Field duplicates, Coarse"):
        process("checkduplicates", **given)
    pairs = process("checkduplicates", **given, KIND=2).table()
    rows = np.flatnonzero(KINDS == "CDUP")
    assert pairs["original"].tolist() == [float(ASSAYS["Cu_pct"][row - 1]) for row in rows]
    assert pairs["duplicate"].tolist() == [float(ASSAYS["Cu_pct"][row]) for row in rows]


def test_three_pairs_and_values_under_detection(process):
    table = layers.table(a=["1", "2", "4", "<0.01", "", "9"], b=["3", "6", "12", "0.02", "1", ">9"])
    result = process("checkduplicates", INPUT=table, ORIGINAL="a", DUPLICATE="b", REPORT=None)
    assert (result["PAIRS"], result["CV"], result["RMA_SLOPE"]) == pytest.approx((3, 70.710678, 3))
    assert "Only 3 pairs can be judged" in result.warnings
    assert "2 pairs are zero, under detection or over the upper limit" in result.log
    with refused("No pair has two results"):
        process(
            "checkduplicates", INPUT=layers.table(a=["<1"], b=["<1"]), ORIGINAL="a", DUPLICATE="b"
        )


GEOSCIENCE_PAIRS = {
    "cu_lab_pairs": (85, 9.5030, 11.1713, 73, 1.03594, -1.40265),
    "cu_analytical_pairs": (104, 1.7169, 1.8899, 104, 1.01243, -0.22235),
}


@pytest.mark.parametrize("file", GEOSCIENCE_PAIRS)
def test_geoscience_australias_pairs(process, data, file):
    given = {"ORIGINAL": "original", "DUPLICATE": "duplicate", "HARD_LIMIT": 10, "REPORT": None}
    result = process("checkduplicates", INPUT=data / "ga_geochem" / f"{file}.csv", **given)
    names = ("PAIRS", "CV", "HARD_90", "WITHIN", "RMA_SLOPE", "RMA_INTERCEPT")
    assert [result[name] for name in names] == pytest.approx(GEOSCIENCE_PAIRS[file], abs=5e-5)


def standards(result):
    table = result.table("STANDARDS")
    figures = zip(table["count"], table["mean"], table["sd"], strict=True)
    return dict(zip(table["standard"], figures, strict=True))


def test_geoscience_australias_own_workbook(process, data):
    assays = data / "ga_geochem" / "Dataset.xlsx"
    result = process("assayquality", ASSAYS=assays, FIELDS=["Cu"], PULP_HARD=10, REPORT=None)
    found = standards(result)
    assert found["Till-1"] == pytest.approx((182, 46.015934, 4.326779), abs=1e-6)
    assert found["WG-1"] == pytest.approx((147, 52.565986, 2.764340), abs=1e-6)
    assert found["Till-2"] == pytest.approx((147, 142.877551, 4.473511), abs=1e-6)
    assert found["CAT 01"][0] == 34
    names = ("pairs", "cv_pct", "hard_p90", "within", "rma_slope", "rma_intercept")
    pairs = np.column_stack([result.table("DUPLICATES")[name] for name in names])
    np.testing.assert_allclose(pairs, list(GEOSCIENCE_PAIRS.values()), rtol=0, atol=5e-5)
    assert "judged against their own mean" in result.warnings


def test_the_geological_survey_of_canadas_controls(process, data):
    found = standards(process("assayquality", ASSAYS=data / "rgr" / "crm.test.csv", REPORT=None))
    assert (len(found), sum(count for count, _, _ in found.values())) == (8, 97)
    assert found["X"] == pytest.approx((25, 36.091, 1.377), abs=5e-4)
    path = data / "rgr" / "ad.test.csv"
    codes = {"TYPE_FIELD": "RS", "CODES": ["8", "pulp"]}
    result = process("checkduplicates", INPUT=path, ORIGINAL="Cu", **codes, REPORT=None)
    duplicate, original = read_csv(path)["Cu"].reshape(-1, 2).T  # each stands before its original
    assert result["PAIRS"] == 80
    assert result["RMA_SLOPE"] == pytest.approx(duplicate.std() / original.std())
    assert "paired with the sample after it" in result.warnings
