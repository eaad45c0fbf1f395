"""Tables of samples and drillholes that could be misread without a word."""

import numpy as np
import openpyxl
import pytest
from orekrige.tests.support import files
from orekrige.tests.support.layers import UTM, table, written
from orekrige.tests.support.runs import refused
from qgis.core import QgsFeature, QgsVectorLayer
from qgis.PyQt import sip

COLLARS = "hole,x,y,z\nA,500000,7000000,300\nB,500100,7000000,300\n"
ASSAYS = "hole,from,to,au\nA,0,100,1\n"


@pytest.fixture
def saved(tmp_path):
    def save(content, merged=()):
        """Text as a CSV, or rows as a workbook."""
        path = tmp_path / f"t{len(list(tmp_path.iterdir()))}.csv"
        if isinstance(content, str):
            return written(path, content)
        book = openpyxl.Workbook()
        for row in content:
            book.active.append(row)
        for cells in merged:
            book.active.merge_cells(cells)
        book.save(path.with_suffix(".xlsx"))
        return path.with_suffix(".xlsx")

    return save


@pytest.fixture
def samples(process, saved):
    return lambda content, merged=(), **more: process(
        "importsamples", INPUT=saved(content, merged), **more
    )


@pytest.fixture
def holes(process, saved):
    def run(intervals=ASSAYS, collars=COLLARS, name="importdrillholes", **more):
        given = saved(intervals) if isinstance(intervals, str) else intervals
        return process(name, COLLARS=saved(collars), INTERVALS=given, **more)

    return run


@pytest.mark.parametrize(
    "text",
    [
        "hole,from,to,au\n,ft,ft,g/t\nA,0,100,1\n",
        "hole,from,to,au,a,b,c\nname,(feet),(feet),fire assay,p,q,r\nA,0,100,1,1,1,1\n",
        "hole,from,to (ft),au\nA,0,100,1\n",
    ],
)
def test_depths_in_feet_however_the_file_says_so(text, holes, process):
    for name in ("importdrillholes", "desurvey"):
        with refused("another unit"):
            holes(text, name=name, CRS=UTM)
    assert holes(text, name="desurvey", CRS=UTM, DEPTH_UNIT=2).xyz()[0, 2] == pytest.approx(
        300 - 15.24
    )
    assert "state another" in holes(text, CRS=UTM, DEPTH_UNIT=1).warnings
    imported = holes(text)
    with refused("another unit"):
        process(
            "desurvey",
            COLLARS=imported["COLLARS_OUT"],
            INTERVALS=imported["INTERVALS_OUT"],
            CRS=UTM,
        )


def test_units_of_collars_domains_and_samples_must_agree(holes, samples, saved):
    with refused("length unit is 0.3048"):
        holes(collars=COLLARS.replace("z\n", "z\n,ft,ft,ft\n"), CRS=UTM)
    with refused("different units"):
        holes(collars=COLLARS.replace("x,y,z", "x_m,y_m,z_ft"))
    with refused("It is in cm"):
        holes(ASSAYS.replace("from", "from (cm)"))
    with refused("another unit"):
        rocks = saved("hole,from_ft,to_ft,rock\nA,0,100,a\n")
        holes(name="composite", DOMAINS=rocks, DOMAINS_FIELD="rock", LENGTH=10, CRS=UTM)
    for text in ("X (ft),Y (ft),au\n1,2,3\n", "x,y,au\nft,ft,g/t\n1,2,3\n"):
        with refused("length unit is 0.3048"):
            samples(text, CRS=UTM)
        assert "unit is 0.3048 m, and it has no CRS" in samples(text).warnings
        assert samples(text, CRS="EPSG:2227").warnings.count("unit") == 0


@pytest.mark.parametrize(
    ("heading", "cells", "numbers"),
    [
        ("SampleID", "21E001 21E002 21E003", None),
        ("Ticket", "21E001 21E002 21E003", None),
        ("zone", "1E1 2E1 10", None),
        ("pit", "1.1 1.10 2", None),
        ("vein", "1 HW 2", None),
        ("mark", "1001 1002A 1003", None),
        ("barcode", "9007199254740993 5 7", None),
        ("ref", "007 8 9", None),
        ("Mn", "120 lost 300", [120, np.nan, 300]),
        ("other", "120 BDL 300", [120, np.nan, 300]),
        ("other", "1.1 1.10 1E1", [1.1, 1.1, 10]),
        ("Au_id", "1.1 1.10 1E31", [1.1, 1.1, np.nan]),
    ],
)
def test_one_rule_tells_codes_from_numbers(heading, cells, numbers, process, samples, holes, saved):
    rows = list(enumerate(cells.split()))
    text = f"x,y,z,dx,dy,dz,{heading}\n" + "".join(f"{k},0,0,1,1,1,{c}\n" for k, c in rows)
    intervals = f"hole,from,to,{heading}\n" + "".join(f"A,{k},{k + 1},{c}\n" for k, c in rows)
    for found in (
        samples(text).table(),
        process("importblockmodel", INPUT=saved(text), LENGTH_UNIT=1).table(),
        holes(intervals).table("INTERVALS_OUT"),
    ):
        np.testing.assert_equal(found[heading], numbers or cells.split())


def test_any_column_can_be_kept_as_text(process, saved):
    path = saved("x,y,z,dx,dy,dz,area\n0,0,0,1,1,1,1.1\n1,0,0,1,1,1,1.10\n")
    for name in ("importsamples", "importblockmodel"):
        found = process(name, INPUT=path, TEXT_FIELDS="AREA", CRS=UTM).table()
        assert found["area"] == ["1.1", "1.10"]
        with refused("no field 'b'"):
            process(name, INPUT=path, TEXT_FIELDS="area;b", CRS=UTM)


@pytest.mark.parametrize(
    "rows", ['1,2,3,1,"ditto\n1,3,3,1,ok\n1,4,3,2,vein 3"\n', '1,2,3,1,"\n1,3,3,1,"\n']
)
def test_two_marks_do_not_swallow_rows(rows, samples, saved, process):
    with refused("quotation marks in lines 2 and"):
        samples("x,y,z,au,note\n" + rows)
    layer = QgsVectorLayer(str(saved("hole,from,to,au,note\n" + rows)))
    layer.setSubsetString("au != '9'")
    with refused("quotation marks in lines 2 and"):
        process("mergeintervals", INTERVALS=layer, OTHER=table(hole=["1"], desde=[0], hasta=[1]))
    sip.delete(layer)  # the error would keep it until after QGIS has exited


def test_a_note_may_run_over_two_lines(samples):
    found = samples('x,y,z,au,note\n1,2,3,1,"veins at 1, 2, 3\nand more"\n').table()
    assert found["note"] == ["veins at 1, 2, 3\nand more"]


def test_dummy_positions_are_not_placed(samples):
    result = samples("x,y,z\n500000,7000000,3000\n500010,7000000,-999\n0,0,0\n-999,7000000,3000\n")
    assert (result["SAMPLE_COUNT"], "3 rows have no position" in result.warnings) == (1, True)
    assert samples("x,y,z\n0,0,0\n-99,10,-99\n20,10,-80\n")["SAMPLE_COUNT"] == 3
    with refused("longitude"):
        samples("x,y,z\n-70.123,-23.456,9\n-70.124,-23.457,9\n")


@pytest.mark.parametrize(
    ("headings", "gold"),
    [("X Y Z Au (g/t) Cu", "Au (g/t)"), ("X Y Z Au ppm Cu", "Au ppm"), ("# X Y Z Au Cu", "Au")],
)
def test_spaces_within_headings(headings, gold, samples):
    found = samples(f"{headings}\n1 2 3 4 0.1\n2 2 3 5 0.2\n").table()
    assert [found[n].tolist() for n in ("X", gold, "Cu")] == [[1, 2], [4, 5], [0.1, 0.2]]


def test_headings_that_cannot_be_joined(samples):
    with refused("6 headings over 5 values"):
        samples("X Y Z Au cut Cu\n1 2 3 4 0.1\n")


def test_formulas_with_no_result(samples):
    with refused("2 formulas have no stored result.*D2"):
        samples([["x", "y", "z", "au"], [1, 2, 3, "=C2*2"], [2, 2, 3, "=C3*2"]])


def test_a_percentage_is_read_as_it_is_shown(process, tmp_path):
    book = openpyxl.Workbook()
    for row in (["x", "y", "cu", "zn"], [1, 2, 0.015, 0.5], [2, 2, 0.07, 2], [3, 2, 1.2, 3]):
        book.active.append(row)
    for cell, shown in {"C1": "0%", "C2": "0.00%", "C3": "0.0 %", "D2": '0.0"%"'}.items():
        book.active[cell].number_format = shown
    book.save(tmp_path / "a.xlsx")
    found = process("importsamples", INPUT=tmp_path / "a.xlsx").table()
    assert (found["cu"].tolist(), found["zn"].tolist()) == ([1.5, 7, 1.2], [0.5, 2, 3])


def test_a_true_number_is_not_in_doubt(samples):
    rows = [["x", "y", "au", "cu"], [1, 2, 1.234, "12,13"], [2, 2, "1.234,5", 2.345]]
    found = samples(rows).table()
    assert (found["au"].tolist(), found["cu"].tolist()) == ([1.234, 1234.5], [12.13, 2.345])
    with refused("could be 1.234 or 1234"):
        samples([rows[0], [1, 2, "1.234", "12,13"]])


def test_merged_cells_are_filled(holes, saved):
    rows = [
        [],
        ["Log"],
        [],
        ["Hole", "From", "To"],
        ["A", 0, 1],
        [None, 1, 2],
        ["B", 0, 1],
        [None, 1, 2],
    ]
    result = holes(saved(rows, ["A2:C2", "A5:A6"]))
    assert result.table("INTERVALS_OUT")["hole"] == ["A", "A", "B", None]
    assert "1 merged cells" in result.log


@pytest.mark.parametrize(
    ("upper", "lower", "names"),
    [
        ("No,X,Y,Grades,", ",,,Au,Cu", "No,X,Y,Grades Au,Grades Cu"),
        ("No,X,Y,Au,", ",m,m,g/t,oz/t", "No,X m,Y m,Au g/t,Au oz/t"),
        ("No,Place,,Grades,", ",East,North,Au,Cu", "No,East,North,Au,Cu"),
    ],
)
def test_headings_in_two_rows(upper, lower, names, samples):
    rows = [[cell or None for cell in row.split(",")] for row in (upper, lower)]
    found = samples([*rows, [1, 2, 3, 4, 5]], ["A1:A2", "D1:E1"]).table()
    assert {n: v.tolist() for n, v in found.items()} == {
        n: [k] for k, n in enumerate(names.split(","), 1)
    }


def test_surveys_under_other_names_are_read_or_mentioned(process, holes, tmp_path):
    def imported(azimuth, **more):
        surveys = f"hole,depth,{azimuth},dip\nA,0,90,-60"
        path = files.workbook(
            tmp_path / f"{azimuth}.xlsx", Collar=COLLARS, Downhole=surveys, Assay=ASSAYS
        )
        return process("importdrillholes", COLLARS=path, INTERVALS=path, **more)

    for result in (imported("Azimuth_Grid"), imported("Azi_Mag", SURVEY_AZIMUTH="azi_mag")):
        assert result.table("SURVEYS_OUT")["azimuth"].tolist() == [90]
    with refused("these have angles: Downhole"):
        imported("Sighting")
    assert imported("Sighting", SURVEYS_SHEET="-").layer("SURVEYS_OUT").featureCount() == 0
    text = "hole,x,y,z,{0}Azimuth,{0}Dip\nA,0,0,0,90,-60\n"
    for start in ("Collar_", "Plan"):
        assert holes(collars=text.format(start), name="desurvey").xyz()[0, 0] == pytest.approx(25)
    with refused("It has 'dip', so the holes may not be vertical"):
        holes(collars="hole,x,y,z,dip\nA,0,0,0,-60\n")
    assert holes(collars="hole,x,y,z,dip\nA,0,0,0,-90\n", name="desurvey").xyz()[0, 2] == -50


def test_an_importer_does_not_point_to_an_importer(holes, samples):
    with refused(r"No 'to' column is recognised[^']*parameters\.\s*$"):
        holes("hole,from,au\nA,0,1\n")
    with refused(r"field_1[^']*parameters\.\s*$"):
        samples("10 20 30 4\n20 20 30 5\n")


def test_merging_drops_a_stale_length_and_keeps_long_numbers(process, saved):
    assays = QgsVectorLayer(
        "None?field=hole:string&field=from:double&field=to:double&field=Length:double&field=ref:long",
        "assays",
        "memory",
    )
    row = QgsFeature(assays.fields())
    row.setAttributes(["A", 0, 10, 10, 2**53 + 1])
    assays.dataProvider().addFeatures([row])
    result = process(
        "mergeintervals", INTERVALS=assays, OTHER=saved("hole,from,to,Largo\nA,0,3,2.5\n")
    )
    found = result.table()
    assert (found["ref"], found["Largo"]) == ([str(2**53 + 1)] * 2, ["2.5", None])
    assert ("Length" in found, "Renamed" in result.log) == (False, False)
    assert "lengths of their own: Length" in result.log


def test_a_renamed_field_gets_a_line(samples, holes):
    result = samples("fid,fid_in,x,y,z,au\n7,8,1,2,3,1\n7,8,2,2,3,0.5\n")
    assert [result.table()[n][0] for n in ("fid_in_in", "fid_in")] == [7, 8]
    assert "'fid' = 'fid_in_in'" in result.log
    assert "'FID' = 'FID_in'" in holes(collars="FID,hole,x,y,z\n1,A,0,0,0\n").log
