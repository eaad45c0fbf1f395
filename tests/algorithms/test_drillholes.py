import numpy as np
import pytest
from orekrige.tests.support import layers
from orekrige.tests.support.layers import UTM, table, written
from orekrige.tests.support.runs import refused
from qgis.core import Qgis, QgsVectorLayer

NAN = np.nan
CLEAN = {
    "COLLARS": "hole,x,y,z\nPeña,500000.5,7000000.2,1000\nB,500100,7000000,990\n",
    "SURVEYS": "hole,depth,azimuth,dip\nPeña,0,90,-60\nB,0,0,-90\n",
    "INTERVALS": "hole,from,to,Cu,rock\nPeña,2,10,1.25,a\nPeña,10,100,0.5,b\n"
    "Peña,0,2,3,a\nB,0,4,2,a\n",
}
DOWN = np.array([0.5, 0, -(0.75**0.5)])
POINTS = [(500100, 7000000, 988), *((500000.5, 7000000.2, 1000) + d * DOWN for d in (1, 6, 55))]


def files(folder, change=lambda text: text, **instead):
    texts = {**{name: change(text) for name, text in CLEAN.items()}, **instead}
    return {name: written(folder / f"{name.lower()}.csv", text) for name, text in texts.items()}


def holes(**grades):
    """One vertical hole of 1 m intervals."""
    top = np.arange(len(next(iter(grades.values()))), dtype=float)
    return {
        "COLLARS": table(hole=["A"], x=[0], y=[0], z=[0]),
        "INTERVALS": table(hole=["A"] * len(top), desde=top, hasta=top + 1, **grades),
    }


def test_desurvey_writes_points_traces_and_the_mapping(process, tmp_path):
    result = process("desurvey", **files(tmp_path), CRS=UTM)
    np.testing.assert_allclose(result.xyz(), POINTS, rtol=0, atol=1e-9)
    found = result.table()
    assert list(found) == ["hole", "depth_from", "depth_to", "length", "rock", "Cu", "ground_z"]
    assert (found["hole"], found["length"].tolist()) == (["B", *["Peña"] * 3], [4, 2, 8, 90])
    assert (result.layer().wkbType(), result.layer().crs().authid()) == (Qgis.WkbType.PointZ, UTM)
    np.testing.assert_allclose(
        result.xyz("TRACES")[-1], (500050.5, 7000000.2, 913.397), rtol=0, atol=1e-3
    )
    assert "hole = 'hole', from = 'from', to = 'to'" in result.log
    assert (result["PROBLEM_COUNT"], result.warnings) == (0, "")


def spanish(text):
    head, _, body = text.partition("\n")
    words = {
        "hole": "Sondaje",
        "x": "ESTE",
        "y": "Norte",
        "z": "Cota",
        "from": "Desde",
        "to": "HASTA",
        "depth": "Prof",
        "azimuth": "Azimut",
        "dip": "Inclinación",
    }
    return ",".join(words.get(word, word) for word in head.split(",")) + "\n" + body


ORDINARY = {
    "semicolons": lambda t: t.replace(",", ";"),
    "decimal commas": lambda t: t.replace(",", ";").replace(".", ","),
    "tabs": lambda t: t.replace(",", "\t"),
    "bom": lambda t: "\ufeff" + t,
    "crlf": lambda t: t.replace("\n", "\r\n"),
    "blank rows": lambda t: t.replace("\nB", "\n\n,,,\nB") + "\n\n",
    "padded": lambda t: t.replace(",", " , "),
    "trailing commas": lambda t: t.replace("\n", ",\n"),
    "no last line end": str.rstrip,
    "spanish": spanish,
    "windows-1252": lambda t: spanish(t).encode("cp1252"),
    "utf-16": lambda t: t.replace(",", "\t").encode("utf-16"),
    "title": lambda t: "Drilling of 2024, north pit\n\n" + t,
    "padded title": lambda t: "Drilling of 2024,,,,\nYear:,2024,,,\n" + t,
    "units": lambda t: t.replace("\n", "\n,m,m,%\n", 1),
    "headings again": lambda t: t.replace("\nB", "\n" + t.partition("\n")[0] + "\nB"),
}


@pytest.mark.parametrize("change", ORDINARY.values(), ids=ORDINARY)
def test_an_ordinary_file_gives_what_its_clean_twin_does(change, process, tmp_path):
    result = process("desurvey", **files(tmp_path, change))
    np.testing.assert_allclose(result.xyz(), POINTS, rtol=0, atol=1e-9)
    assert (len(result.table()), result.table()["Cu"].tolist()) == (7, [2, 3, 1.25, 0.5])


MISREAD = {
    "decimal commas among commas": (lambda t: t.replace(".", ","), "Row 1 has 6 cells"),
    "stray quote": (lambda t: t.replace("Peña,10", '"Peña,10'), "quotation mark"),
}


@pytest.mark.parametrize(("change", "cause"), MISREAD.values(), ids=MISREAD)
def test_a_table_that_qgis_misreads_is_refused(change, cause, process, tmp_path):
    with refused(cause):
        process("desurvey", **files(tmp_path, change))


def test_a_workbook_of_several_sheets_needs_one_chosen(process, tmp_path):
    from osgeo import gdal

    given, book = files(tmp_path), str(tmp_path / "holes.xlsx")
    for number, path in enumerate(given.values()):
        gdal.VectorTranslate(
            book,
            path,
            format="XLSX",
            accessMode="append" if number else None,
            options=["-oo", "AUTODETECT_TYPE=YES"],
        )
    with refused("Choose one of the workbook"):
        process("desurvey", COLLARS=book, INTERVALS=given["INTERVALS"])


def test_two_candidates_for_a_column_need_a_choice(process):
    given = {**holes(Y=[30.0]), "COLLARS": table(hole=["A"], x=[1], este=[2], y=[5], z=[0])}
    with refused("'easting' column could be any of: x, este"):
        process("desurvey", **given)
    result = process("desurvey", **given, COLLAR_X="este")
    assert (result.xyz().tolist(), result.table()["Y"].tolist()) == ([[2, 5, -0.5]], [30])


def test_numbered_holes_match_text_ones(process):
    collars = table(hole=[7.0, 12.0], x=[0, 1], y=[0, 0], z=[0, 0])
    assays = table(hole=["012", "7"], desde=["0", "0"], hasta=["2", "2"], cu=["1", "2"])
    assert process("desurvey", COLLARS=collars, INTERVALS=assays).table()["hole"] == ["12", "7"]


def test_collar_points_bring_their_crs_and_degrees_are_refused(process):
    given = holes(cu=[1])
    result = process(
        "desurvey", **{**given, "COLLARS": layers.points([(5e5, 7e6, 10)], UTM, hole=["A"])}
    )
    assert (result.xyz().tolist(), result.layer().crs().authid()) == ([[5e5, 7e6, 9.5]], UTM)
    degrees = {**given, "COLLARS": layers.points([(-69, 0, 10)], "EPSG:4326", hole=["A"])}
    with refused("in degrees.*Reproject"):
        process("desurvey", **degrees)


def test_depths_in_feet_are_converted(process):
    result = process("desurvey", **holes(cu=[1]), CRS=UTM, DEPTH_UNIT=2)
    assert result.xyz()[0, 2] == pytest.approx(-0.1524)


FAULTY = "hole,from,to,Cu\nB,0,2,1\nB,0,2,3\nB,1,3,4\nB,5,5,1\nC,0,1,9\nB,6,7,oops\nB,7,8,-0.5\n"


def test_every_problem_is_listed_in_one_run(process, tmp_path):
    result = process("composite", **files(tmp_path, INTERVALS=FAULTY), LENGTH=3)
    problems = result.table("PROBLEMS")
    assert list(zip(problems["table"], problems["row"], problems["problem"], strict=True)) == [
        ("collars", 1, "no_intervals"),
        ("intervals", 2, "repeated_interval"),
        ("intervals", 3, "overlap"),
        ("intervals", 4, "empty_interval"),
        ("intervals", 5, "no_collar"),
        ("intervals", 6, "unreadable_grade"),
        ("intervals", 7, "negative_grade"),
    ]
    assert "7 rows: 1 used as they are, and 6 in the problems table" in result.log
    balance = result.table("BALANCE")
    metal = {item: m for item, m in zip(balance["item"], balance["metal"], strict=True) if m}
    assert metal == {"assayed": 25, "composites": 8, "overlaps": 8, "no_collar": 9}


def test_an_option_stops_at_any_problem_and_keeps_the_list(process, tmp_path):
    outputs = {"OUTPUT": tmp_path / "out.gpkg", "PROBLEMS": tmp_path / "problems.gpkg"}
    with refused("because of 6 problems.*row 2"):
        process("desurvey", **files(tmp_path, INTERVALS=FAULTY), STOP_ON_PROBLEMS=True, **outputs)
    assert QgsVectorLayer(str(outputs["PROBLEMS"])).featureCount() == 7
    assert not outputs["OUTPUT"].exists()


def test_composites_of_several_fields_with_limits_and_gaps(process):
    given = holes(
        Au=["<0.2", ">10", "NS", "-99", "1", "2"],
        Cu=[1, 2, 3, NAN, 5, 6],
        sample=[1, 2, 3, 4, 5, 6],
    )
    given["UNASSAYED_RULE"] = 1
    found = process("composite", **given, LENGTH=2).table()
    np.testing.assert_array_equal(
        [found[n] for n in ("Au", "Au_len", "Cu", "Cu_len")],
        [[5.05, NAN, 1.5], [2, 0, 2], [1.5, 3, 5.5], [2, 1, 2]],
    )
    strict = process("composite", **given, LENGTH=2, FIELDS=["cu"], MIN_COVERAGE=0.6).table()
    np.testing.assert_array_equal(strict["Cu"], [1.5, NAN, 5.5])
    assert "Au" not in strict


def test_unassayed_core_takes_a_grade_by_field_and_never_as_density(process):
    given = holes(Au=[2, NAN], Cu=[4, NAN], Zn=[6, NAN], density=[3, NAN])
    found = process(
        "composite", **given, UNASSAYED=0, UNASSAYED_BY_FIELD=["cu", "1", "Zn", ""]
    ).table()
    assert [found[name][0] for name in ("Au", "Cu", "Zn", "density")] == [1, 2.5, 6, 3]


def test_domains_from_a_field_or_from_a_second_table(process):
    given = holes(cu=[1, 2, 3, 4], zone=[1, 1, 1, 2])
    by_field = process("composite", **given, LENGTH=2, DOMAIN_FIELD="zone").table()
    assert (by_field["zone"], by_field["cu"].tolist()) == (["1", "1", "2"], [1.5, 3, 4])
    log = table(BHID=["a", "a"], FROM=[0, 1.5], TO=[1.5, 4], lith=["O'Neil", "<b>"])
    by_table = process("composite", **given, LENGTH=3, DOMAINS=log, DOMAINS_FIELD="lith").table()
    assert by_table["lith"] == ["O'Neil", "<b>"]
    np.testing.assert_allclose(by_table["cu"], [2 / 1.5, 8 / 2.5])


def test_a_formula_stays_text_in_a_csv_and_reads_back(process, tmp_path):
    given = {
        "COLLARS": table(hole=["=1+1"], x=[0], y=[0], z=[0]),
        "INTERVALS": table(hole=["=1+1"], desde=[0], hasta=[1], cu=[2]),
    }
    path = tmp_path / "points.csv"
    process("desurvey", **given, OUTPUT=path)
    assert path.read_text().splitlines()[1].startswith("'=1+1,")
    assert process("desurvey", **{**given, "INTERVALS": path}).table()["hole"] == ["=1+1"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"FIELDS": ["au"]}, "no field 'au'"),
        ({"LENGTH": 0}, "greater than 0"),
        ({"LENGTH": 1e-9}, "over 5,000,000"),
        ({"FIELDS": ["rock"]}, "holds text"),
    ],
)
def test_a_wrong_parameter_is_named(change, cause, process):
    with refused(cause):
        process("composite", **holes(cu=[1], rock=["granite"]), **change)


@pytest.mark.parametrize(
    "table",
    [
        {"INTERVALS": "hole;from;to;Cu\nB;0;1,5;1.250\nB;1,5;3;980\n"},
        {"COLLARS": "hole;x;y;z\nB;350.120;6.500.100;125\n"},
    ],
)
def test_a_dot_is_doubtful_where_other_columns_have_decimal_commas(table, process, tmp_path):
    with refused("could be (1.25 or 1250|350.12 or 350120)"):
        process("desurvey", **files(tmp_path, **table))


def test_which_columns_are_grades(process):
    given = holes(
        Au=["BDL", "BDL", "5.5"],
        lith=["1", "2a", "3b"],
        blank=["", "", ""],
        SG_meas=[3, NAN, NAN],
        Density_gcm3=[3, NAN, NAN],
    )
    result = process("composite", **given, LENGTH=3, MIN_COVERAGE=0, UNASSAYED=0)
    found = result.table()
    assert [found[name][0] for name in ("Au", "lith", "blank", "SG_meas", "Density_gcm3")] == [
        5.5 / 3,
        "1",
        None,
        3,
        3,
    ]
    assert (
        result.table("PROBLEMS")["problem"].count("unreadable_grade"),
        "barren" in result.warnings,
    ) == (2, False)


def test_a_column_that_was_not_chosen_cannot_stop_the_run(process):
    assert (
        process("composite", **holes(cu=[2], weight=["1,200"]), FIELDS=["cu"]).table()["cu"][0] == 2
    )


def test_a_domain_and_a_grade_of_one_name_are_both_kept(process):
    log = table(hole=["A"], desde=[0], hasta=[1], min=["P"])
    found = process("composite", **holes(min=[1.5]), DOMAINS=log, DOMAINS_FIELD="min").table()
    assert (found["min"], found["min_in"].tolist()) == (["P"], [1.5])


@pytest.mark.parametrize(
    ("collar", "survey", "top", "crs"),
    [
        ("x", "depth", "from_ft", UTM),
        ("x", "depth", "from_m", "EPSG:2227"),
        ("x", "depth_ft", "from_m", UTM),
        ("x_m", "depth", "from_ft", None),
    ],
)
def test_headings_that_state_different_units_are_refused(collar, survey, top, crs, process):
    with refused("seem to be in"):
        process(
            "desurvey",
            COLLARS=table(hole=["A"], y=[0], z=[0], **{collar: [0]}),
            SURVEYS=table(hole=["A"], azimuth=[0], dip=[90], **{survey: [0]}),
            INTERVALS=table(hole=["A"], hasta=[1], **{top: [0]}),
            CRS=crs,
        )


def test_angles_in_the_collar_table(process):
    given = {
        **holes(cu=[1]),
        "COLLARS": table(hole=["A"], x=[0], y=[0], z=[0], azimuth=[90], bearing=[0], dip=[0]),
    }
    with refused("could be any of: azimuth, bearing"):
        process("desurvey", **given)
    assert process("desurvey", **given, SURVEY_AZIMUTH="azimuth").xyz().tolist() == [[0.5, 0, 0]]


def test_placeholder_and_degree_coordinates_are_named(process):
    assays = table(hole=["A", "B", "C"], desde=[0] * 3, hasta=[1] * 3)
    collars = table(hole=["A", "B", "C"], x=[5e5, 0, 5e5], y=[7e6, 0, 7e6], z=[100, 100, -999])
    assert (
        process("desurvey", COLLARS=collars, INTERVALS=assays)
        .table("PROBLEMS")["problem"]
        .count("no_coordinates")
        == 2
    )
    collars = table(hole=["A", "B", "C"], x=[-69.01, -69.02, -69.03], y=[-24.1] * 3, z=[100] * 3)
    with refused("longitude and latitude"):
        process("desurvey", COLLARS=collars, INTERVALS=assays)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_hole_with_no_survey_follows_the_angles_of_its_collar(sign, process):
    result = process(
        "desurvey",
        COLLARS=table(
            hole=["A", "B"], x=[0, 0], y=[0, 50], z=[0, 0], azimuth=[90, 90], dip=[60 * sign] * 2
        ),
        SURVEYS=table(hole=["A"], depth=[0], azimuth=[0], dip=[-90]),
        INTERVALS=table(hole=["A", "B"], desde=[0, 0], hasta=[20, 20], cu=[1, 1]),
    )
    np.testing.assert_allclose(result.xyz(), [(0, 0, -10), (0, 50, 0) + 10 * DOWN], atol=1e-9)
    assert result["PROBLEM_COUNT"] == 0
