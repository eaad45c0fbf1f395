"""Collars, traces and from-to lines, as the importer, the desurvey and a study draw them."""

from dataclasses import replace

import numpy as np
import pytest
from orekrige.layers.hole_layers import HoleLayer, code_fields, grade_fields, kind_of
from orekrige.layers.styles import shown_field
from orekrige.study.study_file import read_study, save_study
from orekrige.tests.support import layers, studies
from orekrige.tests.support.layers import UTM, written
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import read_csv, vertices
from orekrige.ui import strip_log
from qgis.core import QgsPointXY, QgsProject, QgsRectangle
from qgis.gui import QgsMapCanvas

TABLES = {
    "COLLARS": "hole,x,y,z,depth\nA,500000,7000000,1000,100\nB,500000,7000050,1000,10\n",
    "SURVEYS": "hole,depth,azimuth,dip\nA,0,90,-90\nA,100,90,-30\nB,0,225,-45\n",
    "INTERVALS": "hole,from,to,sample,SG,Cu_pct,Au_gpt\nA,10,90,S1,2.7,1,2\nX,0,5,S2,2.7,1,2\n"
    "B,4,2,S3,2.8,1,2\nB,0,2,S4,2.6,3,4\n",
    "INTERVALS_2": "hole,from,to,comment,weathering,lith\nA,0,100,fine,fresh,AND\nB,0,9,,ox,DAC\n",
}
RADIUS = 100 / np.radians(60)


def files(folder, **instead):
    texts = TABLES | instead
    return {name: written(folder / f"{name.lower()}.csv", text) for name, text in texts.items()}


def on_the_arc(depth):
    turn = depth / RADIUS
    return 500000 + RADIUS * (1 - np.cos(turn)), 7000000, 1000 - RADIUS * np.sin(turn)


@pytest.fixture
def imported(process, tmp_path):
    return process("importdrillholes", **files(tmp_path), CRS=UTM)


def test_each_imported_row_lies_along_its_hole_and_a_faulty_one_has_no_line(imported):
    rows = list(imported.layer("INTERVALS_OUT").getFeatures())
    assert [row.hasGeometry() for row in rows] == [True, False, False, True]
    line = vertices(rows[0])
    np.testing.assert_allclose(line[[0, -1]], [on_the_arc(10), on_the_arc(90)], rtol=0, atol=1e-6)
    centre = (500000 + RADIUS, 7000000, 1000)
    np.testing.assert_allclose(np.linalg.norm(line - centre, axis=1), RADIUS)
    assert np.linalg.norm((line[1:] + line[:-1]) / 2 - centre, axis=1).min() > RADIUS - 0.02
    traces = imported.table("TRACES")
    assert [traces[name].tolist() for name in ("length", "azimuth", "dip")] == [
        [100, 10],
        [0, 225],
        [-90, -45],
    ]


def test_the_layers_are_told_apart_and_open_on_a_metal_and_a_lithology(imported):
    names = ("COLLARS_OUT", "TRACES", "INTERVALS_OUT", "INTERVALS_2_OUT", "SURVEYS_OUT")
    collars, _, assays, logs, _ = drawn = list(map(imported.layer, names))
    assert list(map(kind_of, drawn)) == [*HoleLayer, None]
    assert (shown_field(assays), shown_field(logs)) == ("Cu_pct", "lith")
    assert grade_fields(assays.fields()) == ["Cu_pct", "Au_gpt"]
    assert (code_fields(assays.fields()), code_fields(logs.fields())) == (
        [],
        ["lith", "weathering"],
    )
    assert collars.labelsEnabled()
    assert collars.labeling().settings().fieldName == "hole"


def test_a_table_that_is_imported_to_a_csv_file_gains_no_column(process, tmp_path):
    process("importdrillholes", **files(tmp_path), CRS=UTM, INTERVALS_2_OUT=tmp_path / "log.csv")
    names = ["hole", "depth_from", "depth_to", "comment", "weathering", "lith"]
    assert list(read_csv(tmp_path / "log.csv")) == names


def test_holes_with_magnetic_azimuths_are_not_drawn_in_the_wrong_place(process, tmp_path):
    surveys = TABLES["SURVEYS"].replace("azimuth", "azimuth_mag")
    result = process("importdrillholes", **files(tmp_path, SURVEYS=surveys), CRS=UTM)
    assert not result.layer("INTERVALS_OUT").isSpatial()
    assert not hasattr(result.get("TRACES"), "getFeatures")
    assert "not drawn, since their azimuths are magnetic" in result.log


def test_a_desurvey_draws_logs_and_assays_in_feet_on_a_grid_in_metres(process, tmp_path):
    given = files(tmp_path)
    logs = given.pop("INTERVALS_2")
    result = process("desurvey", **given, LOGS=logs, CRS=UTM, DEPTH_UNIT=2, SHOWN_FIELD="Au_gpt")
    collar = np.array(on_the_arc(0))
    for output, depth in (("SEGMENTS", 90), ("LOG_SEGMENTS", 100)):
        end = vertices(next(result.layer(output).getFeatures()))[-1]
        np.testing.assert_allclose(end - collar, 0.3048 * (on_the_arc(depth) - collar), atol=1e-6)
    assert result.table("LOG_SEGMENTS")["lith"] == ["AND", "DAC"]
    assert shown_field(result.layer("SEGMENTS")) == "Au_gpt"
    assert kind_of(result.layer("COLLARS_OUT")) is HoleLayer.COLLARS
    assert kind_of(result.layer()) is None


@pytest.mark.parametrize("has_own_table", [True, False])
def test_a_study_gives_its_logs_to_the_step_that_draws_the_holes(process, tmp_path, has_own_table):
    logs = {"LOGS": studies.write_holes(tmp_path / "logs")["INTERVALS"]} if has_own_table else {}
    path = studies.create(tmp_path, whole=True, INSIDE=None, LOG_FIELD="rock", **logs)
    study = read_study(path)
    save_study(replace(study, steps=tuple(s for s in study.steps if s.id in ("import", "holes"))))
    process("runstudy", STUDY=path)
    drawn = studies.result(path, "holes", "LOG_SEGMENTS")
    assert (len(drawn["rock"]), set(drawn["rock"])) == (250, {"cover", "ore", "base"})
    assert len(studies.result(path, "holes", "SEGMENTS")["Cu_pct"]) == 250


def test_a_click_on_a_hole_gives_all_that_its_strip_log_needs(process, imported):
    names = ("COLLARS_OUT", "INTERVALS_OUT", "INTERVALS_2_OUT", "TRACES")
    drawn = list(map(imported.layer, names))
    assert strip_log.values_from_project() is None
    QgsProject.instance().addMapLayers([layers.table(hole=["A"]), *drawn])
    try:
        canvas = QgsMapCanvas()
        canvas.setDestinationCrs(drawn[0].crs())
        canvas.setLayers(drawn)
        canvas.setExtent(QgsRectangle(499900, 6999900, 500100, 7000100))
        places = [(500030, 7000001), (500000, 7000050), (500060, 7000060)]
        assert [strip_log.hole_at(canvas, QgsPointXY(*xy)) for xy in places] == ["A", "B", None]
        values = strip_log.values_from_project()
        assert (values["FIELDS"], values["CODE_FIELDS"]) == (["Cu_pct", "Au_gpt"], ["lith"])
        assert "Strip log" in Page(process("striplog", **values, HOLES=["A"])["REPORT"]).prose
    finally:
        QgsProject.instance().removeAllMapLayers()
