"""Assays with controls among them give what the same assays give alone."""

import numpy as np
import pytest
from orekrige.tests.support.layers import UTM, layer, written

COLLARS = "hole,x,y,z,azimuth,dip\nA,500000,7000000,100,0,-90\nB,500020,7000000,100,0,-90\n"
ROWS = [
    "Sondaje,Desde,Hasta,Muestra,Tipo_Muestra,Cu_pct",
    "A,0,2,101,Testigo,1",
    "A,0,2,102,Estándar,9",
    "A,2,4,103,Testigo,2",
    "A,2,4,104,Duplicado,3",
    "A,4,4,105,Blanco,<0.01",
    "A,4,6,106,Testigo,0.5",
    ",,,107,MRC,9",
    "B,0,2,108,Testigo,4",
]
SAMPLES = [row for row in ROWS if "Testigo" in row or "Desde" in row]


def holes(folder, rows):
    assays = written(folder / f"assays{len(rows)}.csv", "\n".join(rows))
    return {"COLLARS": written(folder / "collars.csv", COLLARS), "INTERVALS": assays, "CRS": UTM}


@pytest.mark.parametrize(
    ("name", "more"),
    [
        ("composite", {"LENGTH": 2}),
        ("desurvey", {"LOG_FIELD": "Tipo_Muestra"}),
        ("significantintercepts", {"FIELD": "Cu_pct", "CUTOFF": 1}),
    ],
)
def test_controls_change_no_result(process, tmp_path, name, more):
    clean = process(name, **holes(tmp_path, SAMPLES), **more)
    mixed = process(name, **holes(tmp_path, ROWS), **more)
    np.testing.assert_equal(mixed.table(), clean.table())
    assert (mixed["PROBLEM_COUNT"], mixed.warnings) == (0, clean.warnings)
    assert "4 rows are controls" in mixed.log


def test_a_sample_that_was_taken_for_a_control_can_be_kept(process, tmp_path):
    given = holes(tmp_path, [*SAMPLES, "B,2,4,109,Blanco,7"])
    assert 7 not in process("composite", **given, LENGTH=2).table()["Cu_pct"]
    assert 7 in process("composite", **given, LENGTH=2, KEEP_CONTROLS=True).table()["Cu_pct"]


UNMARKED = [
    "hole,from,to,SampleID,Cu_pct",
    "A,0,2,101,1",
    "A,0,2,150,9",
    "A,2,4,103,2",
    "A,2,4,160,3",
    "A,4,6,106,0.5",
    "B,0,2,108,4",
    "B,2,4,109,7",
]


@pytest.mark.parametrize(
    ("name", "listed", "grades"),
    [
        ("qc", "SampleID,Type\n150,Standard\n160,Field duplicate\n109,Blank", [1, 2, 0.5, 4]),
        ("qc", "SampleID,Type,Cu_ppm\n150,CRM,90000\n160,Dup,30000", [1, 2, 0.5, 4, 7]),
        ("qc", "SampleID,Type,ParentID\n109,Duplicate,108", [5, 2.5, 0.5, 4]),
        ("standards", "SampleID\n150", [1, 2.5, 0.5, 4, 7]),
        # These carry the numbers of real samples, and are second analyses.
        ("umpire", "SampleID,Cu_pct\n106,0.5\n101,1.1", [5, 2.5, 0.5, 4, 7]),
        ("qc", "SampleID,Type,Cu_pct\n108,Standard,1.2", [5, 2.5, 0.5, 4, 7]),
    ],
)
def test_controls_that_another_table_lists_are_not_composited(
    process, tmp_path, name, listed, grades
):
    controls = written(tmp_path / f"{name}.csv", listed)
    result = process("composite", **holes(tmp_path, UNMARKED), LENGTH=2, CONTROLS=controls)
    assert result.table()["Cu_pct"].tolist() == grades


def test_the_importer_keeps_controls_and_draws_none(process, tmp_path):
    imported = process("importdrillholes", **holes(tmp_path, ROWS))
    assays = imported.layer("INTERVALS_OUT")
    assert imported.table("INTERVALS_OUT")["Cu_pct"].tolist() == [1, 9, 2, 3, 0.005, 0.5, 9, 4]
    drawn = [not feature.geometry().isEmpty() for feature in assays.getFeatures()]
    assert drawn == [row in SAMPLES for row in ROWS[1:]]
    assert imported["PROBLEM_COUNT"] == 0
    composites = process("composite", COLLARS=imported["COLLARS_OUT"], INTERVALS=assays, LENGTH=2)
    assert composites.table()["Cu_pct"].tolist() == [1, 2, 0.5, 4]


def test_controls_are_found_with_a_row_for_each_element(process, tmp_path):
    rows = ["Sondaje,Desde,Hasta,Muestra,Tipo_Muestra,Valor,Elemento"]
    rows += [f"{row},Cu" for row in ROWS[1:]]
    rows += [f"{row},Zn" for row in ROWS[1:] if ",101," not in row]
    found = process("composite", **holes(tmp_path, rows), LENGTH=2).table()
    np.testing.assert_equal([found["Cu"], found["Zn"]], [[1, 2, 0.5, 4], [np.nan, 2, 0.5, 4]])


def test_the_core_of_a_duplicate_with_no_original_is_not_barren(process, tmp_path):
    rows = [row for row in ROWS if ",103," not in row]
    result = process("composite", **holes(tmp_path, rows), LENGTH=6)
    assert result.table()["Cu_pct"].tolist() == [0.75, 4]
    assert "1 controls have depths that no sample has" in result.warnings


def test_a_section_and_a_strip_log_draw_no_control(process, tmp_path):
    traces = process("desurvey", **holes(tmp_path, SAMPLES))["TRACES"]
    assays = holes(tmp_path, ROWS)["INTERVALS"]
    line = layer("LineString", ["LineString (499990 7000000, 500030 7000000)"], UTM)
    section = process("section", LINES=line, TRACES=traces, ASSAYS=assays, ASSAY_FIELD="Cu_pct")
    strip = process("striplog", TRACES=traces, INTERVALS=assays, HOLES="A")
    for result in (section, strip):
        assert "4 rows are controls" in result.log
        assert not result.warnings
