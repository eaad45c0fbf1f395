"""How an output takes the place of an earlier one, and what it leaves alone."""

import os
import sqlite3
import time
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from orekrige.tests.support import layers, windows
from orekrige.tests.support.layers import grid, points
from orekrige.tests.support.runs import Feedback, columns, refused
from osgeo import gdal
from osgeo_utils.samples.validate_gpkg import check
from qgis.core import (
    QgsFeatureRequest,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsVectorLayer,
)


def table(path, name):
    return f"ogr:dbname='{path}' table=\"{name}\" (geom)"


def blocks_to(process, destination, count=2, **more):
    """What the run returns, with no layer left open."""
    numbers = {"ORIGIN": 0, "SIZE": 10, "COUNT": count}
    given = {f"{name}_{axis}": value for name, value in numbers.items() for axis in "XYZ"}
    unit = {} if "CRS" in more else {"LENGTH_UNIT": 1}
    return process("createblockmodel", **given, **unit, **more, OUTPUT=destination)["OUTPUT"]


def rows(path, sql):
    with closing(sqlite3.connect(path)) as store, store:
        return store.execute(sql).fetchall()


def count(uri):
    return len(list(QgsVectorLayer(str(uri)).getFeatures()))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("name", ["project", "Peña", "O'Neil pit"])
def test_a_geopackage_keeps_all_but_the_table_of_its_name(name, process, tmp_path):
    path = tmp_path / f"{name}.gpkg"
    layers.saved(points([(1, 2, 3)], Au=[4.0]), tmp_path / "collars.gpkg")
    (tmp_path / "collars.gpkg").rename(path)
    dem = layers.dem(tmp_path / "dem.tif", np.ones((4, 4)), 0, 4, 1, "EPSG:32719")
    options = ["APPEND_SUBDATASET=YES", "RASTER_TABLE=dem"]
    gdal.Translate(str(path), str(dem), format="GPKG", outputType=1, creationOptions=options)
    rows(path, "CREATE TABLE qgis_projects AS SELECT 'saved' AS name")
    others = [f"SELECT * FROM {other}" for other in ("collars", "dem", "qgis_projects")]
    before = [rows(path, sql) for sql in others]
    for size in (3, 2):
        result = blocks_to(process, path, size)
        assert (result, count(result)) == (f"{path}|layername={name}", size**3)
        assert [rows(path, sql) for sql in others] == before
    assert len(QgsVectorLayer(result).metadata().history()) == 1
    assert rows(path, "SELECT count(*) FROM layer_styles") == [(1,)]
    assert not check(str(path), abort_at_first_error=False)
    onto_raster = QgsProcessingOutputLayerDefinition(str(path))
    onto_raster.createOptions = {"layerName": "dem"}
    with refused("table 'dem' is a raster"):
        blocks_to(process, onto_raster)


@pytest.mark.parametrize("name", ["Peña", "ÑANDÚ", "Öl straße", "鉱山", "a-b (1)"])
def test_a_file_may_have_any_name(name, process, tmp_path):
    path = tmp_path / f"{name}.gpkg"
    for size in (3, 2):
        layer = QgsVectorLayer(blocks_to(process, path, size))
        assert (layer.source(), layer.featureCount()) == (str(path), size**3)
        assert layer.renderer().type() == "RuleRenderer"
        del layer
        assert rows(path, "SELECT max_x FROM gpkg_contents WHERE max_x") == [(10 * size,)]
    assert process("tonnage", BLOCKS=path, DENSITY=2)["TONNES"] == 16000


def test_a_replaced_table_keeps_its_place_and_the_users_styles(process, tmp_path):
    path = tmp_path / "model.gpkg"
    blocks_to(process, path)
    rows(path, "INSERT INTO layer_styles (f_table_name, styleName) VALUES ('model', 'mine')")
    blocks_to(process, path)
    blocks_to(process, table(path, "later"), 4)
    blocks_to(process, table(path, "MODEL"), 3)
    assert count(path) == 27
    styles = rows(path, "SELECT styleName FROM layer_styles ORDER BY 1")
    assert styles == [("MODEL",), ("later",), ("mine",)]


def test_tables_of_one_run_share_a_file_with_its_input(process, tmp_path):
    path = tmp_path / "model.gpkg"
    blocks_to(process, table(path, "grid"))
    for density in (2, 3):
        result = process(
            "tonnage",
            BLOCKS=f"{path}|layername=grid",
            DENSITY=density,
            OUTPUT=path,
            BENCHES=table(path, "benches"),
        )
        for name in ("OUTPUT", "BENCHES"):
            assert result.table(name)["tonnes"].sum() == 8000 * density
            assert len(result.layer(name).metadata().history()) == 2
    assert not check(str(path), abort_at_first_error=False)


def test_two_tables_of_a_new_file_are_each_named_in_the_results(process, tmp_path):
    path = tmp_path / "model.gpkg"
    result = process("tonnage", BLOCKS=grid(), DENSITY=2, OUTPUT=path, BENCHES=table(path, "b"))
    assert [result["OUTPUT"], result["BENCHES"]] == [
        f"{path}|layername={n}" for n in ("model", "b")
    ]
    assert [count(result["OUTPUT"]), count(result["BENCHES"])] == [8, 2]


def test_each_table_keeps_its_crs_and_its_spatial_index(process, tmp_path):
    path = tmp_path / "model.gpkg"
    systems = [f"PROJ:+proj=tmerc +lon_0={east} +ellps=GRS80 +units=m" for east in (10.1, 20.1)]
    systems += ["EPSG:32719", "EPSG:7415"]
    samples = layers.written(tmp_path / "s.csv", "x,y,z,Au\n1000,1000,1,1\n5000,5000,1,2\n")
    for number, crs in [*enumerate(systems), *enumerate(systems)]:
        process("importsamples", INPUT=samples, CRS=crs, OUTPUT=table(path, f"t{number}"))
    for number, crs in enumerate(systems):
        layer = QgsVectorLayer(f"{path}|layername=t{number}")
        assert layer.crs().authid() == crs or crs.split()[1] in layer.crs().toProj().split()
        near = QgsFeatureRequest(layer.extent().scaled(0.1, QgsPointXY(1000, 1000)))
        assert [row["Au"] for row in layer.getFeatures(near)] == [1]
        assert rows(path, f"SELECT count(*) FROM rtree_t{number}_geom") == [(2,)]
    assert not check(str(path), abort_at_first_error=False)
    for number, crs in enumerate(["EPSG:9895", "EPSG:32718"]):  # the first has no WKT 1
        result = process("importsamples", INPUT=samples, CRS=crs, OUTPUT=table(path, f"u{number}"))
        assert result.layer().crs().authid() == crs


@pytest.mark.parametrize("like_windows", [False, True])
@pytest.mark.parametrize("name", ["out.gpkg", "out.shp", "out.csv"])
def test_a_result_that_is_open_in_qgis(name, like_windows, process, tmp_path, monkeypatch):
    if like_windows:
        windows.imitate(monkeypatch)
    loaded = QgsVectorLayer(blocks_to(process, tmp_path / name))
    assert len(columns(loaded)["xc"]) == 8
    given = {"BLOCKS": grid(count=(3, 3, 3)), "DENSITY": 2, "OUTPUT": tmp_path / name}
    if like_windows and name != "out.gpkg":
        with refused(f"{name} is open in QGIS"):
            process("tonnage", **given)
        assert count(tmp_path / name) == 8
    else:
        tonnes = process("tonnage", **given).table()["tonnes"]
        assert list(map(float, tonnes)) == [2000] * 27


def test_no_output_changes_if_another_is_opened_meanwhile(process, tmp_path, monkeypatch):
    windows.imitate(monkeypatch)
    outputs = {"OUTPUT": table(tmp_path / "a.gpkg", "t"), "BENCHES": tmp_path / "b.csv"}
    blocks_to(process, tmp_path / "a.gpkg")
    process("tonnage", BLOCKS=grid(), DENSITY=2, **outputs)
    before, feedback, held = contents(tmp_path), Feedback(), []
    feedback.progressChanged.connect(lambda _: held.append(outputs["BENCHES"].open()))
    with refused("b.csv is open"):
        process("tonnage", feedback, BLOCKS=grid(), DENSITY=3, **outputs)
    for file in held:
        file.close()
    assert contents(tmp_path) == before


@pytest.mark.parametrize("name", ["out.gpkg", "out.csv"])
def test_a_second_run_onto_one_file_is_refused(name, process, tmp_path):
    path, feedback, seen = tmp_path / name, Feedback(), []
    blocks_to(process, path)

    def second(percent):
        if not seen and percent < 100:
            for age in (0, 3600):  # a long run's lock is not a dead one's
                os.utime(f"{path}.writing/lock", (time.time() - age,) * 2)
                with refused("Another run is writing"):
                    blocks_to(process, path, 4)
            seen.append(count(path))

    feedback.progressChanged.connect(second)
    process("tonnage", feedback, BLOCKS=grid(count=(3, 3, 3)), DENSITY=2, OUTPUT=path)
    assert (seen, count(path), list(tmp_path.glob("*.writing"))) == ([8], 27, [])


def test_a_shapefile_that_is_cut_short_between_its_files_is_refused(process, tmp_path, monkeypatch):
    path, rename = tmp_path / "out.shp", os.replace
    blocks_to(process, path)
    (tmp_path / "out.sbn").write_text("an index of the earlier blocks")

    def failing(source, target):
        if source != target and Path(target) == path:
            raise OSError(5, "The drive has gone")
        rename(source, target)

    with monkeypatch.context() as patch, refused("The drive has gone"):
        patch.setattr(os, "replace", failing)
        blocks_to(process, path, 3)
    with refused("It is unfinished"):
        process("tonnage", BLOCKS=path, DENSITY=2)
    assert process("tonnage", BLOCKS=blocks_to(process, path, 3), DENSITY=2)["TONNES"] == 54000
    assert not (tmp_path / "out.sbn").exists()


def test_a_geopackage_that_is_being_edited_keeps_the_edits_of_its_other_tables(process, tmp_path):
    path = tmp_path / "model.gpkg"
    blocks_to(process, path)
    edited = QgsVectorLayer(blocks_to(process, table(path, "other")))
    edited.startEditing()
    edited.deleteFeature(1)
    assert edited.commitChanges(False)
    assert edited.deleteFeature(2)
    result = blocks_to(process, path, 3)
    assert edited.commitChanges()
    assert (count(result), count(edited.source())) == (27, 6)


@pytest.fixture
def editing():
    """Adds a layer named 'Pit' to the project, and deletes a row of it without saving."""
    project = QgsProject.instance()

    def edit(uri):
        layer = project.addMapLayer(QgsVectorLayer(str(uri), "Pit"))
        layer.startEditing()
        assert layer.deleteFeature(1)
        return layer

    yield edit
    project.removeAllMapLayers()


@pytest.mark.parametrize("name", ["out.gpkg", "out.shp", "out.csv"])
def test_a_layer_with_unsaved_edits_is_not_replaced(name, process, editing, tmp_path):
    path = tmp_path / name
    layer = editing(blocks_to(process, path))
    blocks = grid(count=(3, 3, 3))
    feedback = Feedback()
    for context in (None, QgsProcessingContext()):
        with refused("would replace the layer 'Pit', which has unsaved edits"):
            process("tonnage", feedback, context, BLOCKS=blocks, DENSITY=2, OUTPUT=path)
    assert feedback.progress() == 0
    assert layer.commitChanges()
    assert count(path) == 7
    assert count(blocks_to(process, path, 3)) == 27


@pytest.mark.parametrize("opened_as", ["", "|layername=first", "|layerid=0", "|subset=xc < 99"])
def test_unsaved_edits_hold_only_their_own_table(opened_as, process, editing, tmp_path):
    path = tmp_path / "model.gpkg"
    blocks_to(process, table(path, "first"))
    blocks_to(process, table(path, "second"))
    layer = editing(f"{path}{opened_as}")
    with refused("'Pit', which has unsaved edits"):
        blocks_to(process, table(path, "FIRST"), 3)
    result = blocks_to(process, table(path, "second"), 3)
    assert layer.commitChanges()
    assert (count(f"{path}|layername=first"), count(result)) == (7, 27)


def test_unsaved_edits_hold_all_of_a_file_that_is_replaced_whole(process, editing, tmp_path):
    path = tmp_path / "model.sqlite"
    editing(blocks_to(process, table(path, "first")))
    with refused("'Pit', which has unsaved edits"):
        blocks_to(process, table(path, "second"))


def test_a_folder_is_not_replaced(process, tmp_path):
    (tmp_path / "out.html").mkdir()
    with refused("is not a file"):
        process(
            "statistics",
            SAMPLES=points([(0, 0, 0)], Au=[1.0]),
            FIELDS=["Au"],
            REPORT=tmp_path / "out.html",
        )


def test_a_link_and_the_permissions_outlive_a_rerun(process, tmp_path):
    path, link = tmp_path / "out.gpkg", tmp_path / "latest.gpkg"
    blocks_to(process, path)
    path.chmod(0o660)
    link.symlink_to(path)
    assert blocks_to(process, link, 3) == str(link)
    assert (link.is_symlink(), count(path), path.stat().st_mode & 0o777) == (True, 27, 0o660)


def test_another_format_of_several_tables_loses_none(process, tmp_path):
    path = tmp_path / "model.sqlite"
    for name, size in (("a", 2), ("b", 4), ("b", 3)):
        blocks_to(process, table(path, name), size)
    with refused("holds several tables"):
        blocks_to(process, path)
    assert [count(f"{path}|layername={name}") for name in "ab"] == [8, 27]


@pytest.mark.parametrize("middle", ["blocks.csv", "blocks.shp"])
def test_the_fid_that_we_wrote_goes_back_into_a_geopackage(middle, process, tmp_path):
    first = blocks_to(process, tmp_path / "first.gpkg")
    saved = process("tonnage", BLOCKS=first, DENSITY=2, OUTPUT=tmp_path / middle)["OUTPUT"]
    assert "fid" in QgsVectorLayer(saved).fields().names()
    samples = points([(5, 5, 5), (15, 15, 15)], Au=[1.0, 1.0])
    given = {"SAMPLES": samples, "FIELDS": ["Au"], "BLOCKS": saved, "RADIUS_MAJOR": 99}
    result = process("idw", **given, OUTPUT=tmp_path / "last.gpkg").table()
    assert (result["fid"].tolist(), result["Au_idw"].tolist()) == (list(range(1, 9)), [1] * 8)
    if middle.endswith("csv"):
        imported = process("importblockmodel", INPUT=saved, LENGTH_UNIT=1, OUTPUT=first)
        assert imported.layer().featureCount() == 8


def test_a_table_is_not_a_shapefile(process, tmp_path):
    with refused("no geometry, which a shapefile cannot hold"):
        process("tonnage", BLOCKS=grid(), DENSITY=2, BENCHES=tmp_path / "benches.shp")
    assert not contents(tmp_path)


def test_a_drive_that_reports_inode_0(process, tmp_path, monkeypatch):
    source, target = (blocks_to(process, tmp_path / name) for name in ("in.shp", "out.shp"))
    stat = os.stat

    def without_inode(*given, **options):
        mode, _, *rest = stat(*given, **options)
        return os.stat_result((mode, 0, *rest))

    monkeypatch.setattr(os, "stat", without_inode)
    assert process("tonnage", BLOCKS=source, DENSITY=2, OUTPUT=target)["TONNES"] == 16000
    with refused("would overwrite"):
        process("tonnage", BLOCKS=source, DENSITY=2, OUTPUT=tmp_path / "." / "in.shp")


@pytest.mark.parametrize("blank", ["", " "])
def test_batch_mode_may_leave_an_optional_output_blank(blank, process, tmp_path):
    samples = points([(x, 0, 0) for x in range(30)], Au=[1.0 + x for x in range(30)])
    skipped = ("SUMMARY", "CURVE", "DECILES", "HOLES")
    outputs = {name: QgsProcessingOutputLayerDefinition(blank) for name in skipped}
    outputs["OUTPUT"] = QgsProcessingOutputLayerDefinition(str(tmp_path / "capped.gpkg"))
    result = process("capping", SAMPLES=samples, FIELD="Au", CAP=20, REPORT=blank, **outputs)
    assert (result.layer().featureCount(), {*skipped, "REPORT"} & set(result)) == (30, set())


def test_the_layer_that_is_loaded_is_the_result_and_not_its_draft(process, tmp_path):
    import processing

    project, context = QgsProject(), QgsProcessingContext()
    context.setProject(project)
    output = QgsProcessingOutputLayerDefinition(str(tmp_path / "out.gpkg"), project)
    given = {"BLOCKS": grid(), "DENSITY": 2, "OUTPUT": output}
    processing.run("orekrige:tonnage", given, context=context, is_child_algorithm=True)
    assert list(context.layersToLoadOnCompletion()) == [str(tmp_path / "out.gpkg")]
