"""What is stored with an output, and what a run that fails leaves behind."""

import json
import os
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import pytest
from orekrige.layers.styles import show_bench, shown_bench
from orekrige.tests.support import layers
from orekrige.tests.support.layers import grid, points
from orekrige.tests.support.runs import Feedback, refused
from qgis.core import (
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsRenderContext,
    QgsVectorLayer,
)


@pytest.fixture
def idw(process):
    def run(**change):
        xyz = [(x, 5, z) for x in (5, 15, 25) for z in (5, 15, 25)]
        usual = {
            "SAMPLES": points(xyz, **{'cu "%': [0, 4, 1, 0, 6, 2, 0, 9, 3]}),
            "FIELDS": ['cu "%'],
            "BLOCKS": grid(count=(3, 1, 3)),
        }
        return process("idw", **{**usual, **change})

    return run


def drawn(layer):
    """The bench and the colour of each feature that the renderer draws."""
    context, renderer, found = QgsRenderContext(), layer.renderer().clone(), []
    context.setExpressionContext(
        QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
    )
    renderer.startRender(context, layer.fields())
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        found += [
            (feature["bench"], s.color().lightness())
            for s in renderer.symbolsForFeature(feature, context)
        ]
    renderer.stopRender(context)
    return found


@pytest.mark.parametrize("name", [None, "out.gpkg", "model.v2.gpkg", "out.shp"])
def test_a_block_layer_opens_on_its_richest_bench_and_keeps_every_block(name, idw, tmp_path):
    layer = idw(OUTPUT=tmp_path / name if name else "TEMPORARY_OUTPUT", DIAGNOSTICS=False).layer()
    benches, lightness = zip(*drawn(layer), strict=True)
    assert (benches, shown_bench(layer), layer.featureCount()) == ((10, 10, 10), 10, 9)
    assert lightness[0] > lightness[2]
    show_bench(layer, 0)
    assert [bench for bench, _ in drawn(layer)] == [0, 0, 0]


def test_a_geopackage_has_an_index_on_bench(idw, tmp_path):
    with closing(sqlite3.connect(idw(OUTPUT=tmp_path / "out.gpkg")["OUTPUT"])) as store:
        plan = store.execute("EXPLAIN QUERY PLAN SELECT * FROM out WHERE bench = 10").fetchall()
    assert "USING INDEX" in str(plan)


@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_history_builds_on_that_of_the_inputs(suffix, process, idw, tmp_path):
    blocks = grid(count=(3, 1, 3), OUTPUT=tmp_path / f"grid{suffix}").source()
    estimate = idw(BLOCKS=blocks, POWER=3, DIAGNOSTICS=False, OUTPUT=tmp_path / f"idw{suffix}")[
        "OUTPUT"
    ]
    layer = process("tonnage", BLOCKS=estimate, DENSITY=9, OUTPUT=tmp_path / "t.gpkg").layer()
    steps = [json.loads(step) for step in layer.metadata().history()]
    assert [s["algorithm"] for s in steps] == [
        f"orekrige:{n}" for n in ("createblockmodel", "idw", "tonnage")
    ]
    assert (
        steps[1]["format"],
        steps[1]["parameters"]["POWER"],
        steps[1]["inputs"]["BLOCKS"]["source"],
    ) == (1, 3, blocks)
    assert any("outside 1 to 6" in line for line in steps[2]["warnings"])


def test_an_output_never_overwrites_an_input(idw, tmp_path):
    path = tmp_path / "model.gpkg"
    grid(count=(3, 1, 3), OUTPUT=path)
    (tmp_path / "link.gpkg").symlink_to(path)
    table = f"ogr:dbname='{path}' table=\"{{}}\" (geom)"
    for output in (path, tmp_path / "link.gpkg", tmp_path / "model", table.format("MODEL")):
        with refused("would overwrite"):
            idw(BLOCKS=path, OUTPUT=output)
    assert idw(BLOCKS=path, OUTPUT=table.format("idw"))["ESTIMATED"] == 9
    assert [QgsVectorLayer(f"{path}|layername={n}").featureCount() for n in ("model", "idw")] == [
        9,
        9,
    ]
    assert "the first of its tables, 'model'" in idw(BLOCKS=path).warnings


def test_two_outputs_cannot_share_a_file(process, tmp_path):
    with refused("would overwrite"):
        process(
            "tonnage",
            BLOCKS=grid(),
            DENSITY=2,
            OUTPUT=tmp_path / "a.gpkg",
            BENCHES=tmp_path / "a.gpkg",
        )


@pytest.mark.parametrize("name", ["out.gpkg", "out.shp", "out.csv"])
def test_cancel_leaves_no_output(name, idw, tmp_path):
    blocks, feedback = grid(size=(1, 1, 1), count=(20, 10, 20)), Feedback()
    feedback.progressChanged.connect(lambda percent: percent > 30 and feedback.cancel())
    with refused("Cancelled"):
        idw(BLOCKS=blocks, OUTPUT=tmp_path / name, feedback=feedback)
    assert (list(tmp_path.iterdir()), feedback.progress() < 50) == ([], True)


def test_a_failure_adds_no_table(idw, tmp_path):
    path = layers.saved(grid(origin=(1e6, 0, 0)), tmp_path / "model.gpkg")
    with refused("No sample is in reach"):
        idw(BLOCKS=f"{path}|layername=model", OUTPUT=f"ogr:dbname='{path}' table=\"idw\" (geom)")
    with closing(sqlite3.connect(path)) as store:
        assert store.execute("SELECT table_name FROM gpkg_contents").fetchall() == [("model",)]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize("name", ["out.gpkg", "out.shp", "out.csv"])
def test_a_cancelled_rerun_changes_no_byte(name, idw, tmp_path):
    idw(OUTPUT=tmp_path / name)
    before, feedback = contents(tmp_path), Feedback()
    feedback.progressChanged.connect(lambda percent: percent > 30 and feedback.cancel())
    blocks = grid(size=(1, 1, 1), count=(20, 10, 20))
    with refused("Cancelled"):
        idw(BLOCKS=blocks, OUTPUT=tmp_path / name, feedback=feedback)
    assert contents(tmp_path) == before
    assert idw(BLOCKS=blocks, OUTPUT=tmp_path / name).layer().featureCount() == 4000
    assert contents(tmp_path).keys() == before.keys()


def test_a_read_only_result_is_not_replaced(idw, tmp_path):
    idw(OUTPUT=tmp_path / "out.gpkg")
    (tmp_path / "out.gpkg").chmod(0o444)
    before = contents(tmp_path)
    with refused("it is read-only.$"):
        idw(OUTPUT=tmp_path / "out.gpkg", POWER=1)
    assert contents(tmp_path) == before


def test_a_destination_or_a_field_that_cannot_be_written_is_named(idw, tmp_path):
    with refused("cannot name a table with"):
        idw(OUTPUT=f"{tmp_path}/out.gpkg|layername=x")
    for name in ("geom", "FID"):
        blocks = layers.with_fields(grid(count=(3, 1, 3)), **{name: ["a"] * 9})
        with refused(f"keeps the name '{name}'"):
            idw(BLOCKS=blocks, OUTPUT=tmp_path / "out.gpkg")
    assert not contents(tmp_path)


@pytest.mark.parametrize("lacking", [30, 3000, 150_000])
@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".csv", ".fgb", ".geojson"])
def test_a_full_disk_fails_loudly(suffix, lacking, process, tmp_path, tmp_path_factory):
    resource, roomy = pytest.importorskip("resource"), tmp_path_factory.mktemp("roomy")
    grid(count=(20, 20, 10), OUTPUT=roomy / f"out{suffix}")
    needed = max(map(len, contents(roomy).values()))
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (needed - lacking, limits[1]))
    try:
        with refused("could not be written"):
            grid(count=(20, 20, 10), OUTPUT=tmp_path / f"out{suffix}")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["out.gpkg", "out.shp", "out.csv"])
def test_a_folder_that_does_not_exist_is_named(name, process, tmp_path):
    with refused("could not be written: there is no folder .*absent.$"):
        grid(OUTPUT=tmp_path / "absent" / name)
    with refused("there is no folder .*absent.$"):
        process(
            "resourcestatement", BLOCKS=grid(), DENSITY=2, REPORT=tmp_path / "absent" / "s.html"
        )
    assert not contents(tmp_path)


def test_an_optional_output_may_be_left_out(process):
    import processing

    result = processing.run(
        "orekrige:tonnage", {"BLOCKS": grid(), "DENSITY": 2, "OUTPUT": "memory:"}
    )
    assert (result["TONNES"], "BENCHES" in result) == (16000, False)
    assert "BENCHES" not in process("tonnage", BLOCKS=grid(), DENSITY=2, BENCHES=None)


def test_a_locked_geopackage_is_left_as_it_was(idw, tmp_path, monkeypatch):
    monkeypatch.setenv("SQLITE_BUSY_TIMEOUT", "50")
    path = layers.saved(grid(), tmp_path / "model.gpkg")
    before = (tmp_path / "model.gpkg").read_bytes()
    hold = "import sqlite3, sys; store = sqlite3.connect(sys.argv[1])\n"
    hold += "store.execute('BEGIN EXCLUSIVE'); print(); input()"
    with subprocess.Popen(
        [sys.executable, "-uc", hold, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as other:
        other.stdout.readline()
        with refused("could not be written"):
            idw(OUTPUT=f"ogr:dbname='{path}' table=\"idw\" (geom)")
        other.communicate(b"\n")
    assert (os.listdir(tmp_path), (tmp_path / "model.gpkg").read_bytes()) == (
        ["model.gpkg"],
        before,
    )


@pytest.mark.parametrize("name", ["old.gpkg", "old.csv", "new.gpkg"])
def test_a_read_only_folder_is_left_as_it_was(name, process):
    with tempfile.TemporaryDirectory() as folder:
        old = [layers.saved(grid(), Path(folder, own)) for own in ("old.gpkg", "old.csv")]
        before = {own: own.read_bytes() for own in Path(folder).iterdir()}
        for path in (*old, folder):
            os.chmod(path, 0o555)
        root = os.geteuid() == 0
        os.seteuid(65534 if root else os.geteuid())  # permissions do not bind root
        try:
            with refused("could not be written"):
                grid(OUTPUT=Path(folder, name))
        finally:
            os.seteuid(os.getuid())
        assert {own: own.read_bytes() for own in Path(folder).iterdir()} == before


@pytest.mark.parametrize("name", ["model.xlsx", "model.v2.XLSX", "model.ods"])
def test_a_table_can_be_written_as_a_workbook(process, tmp_path, name):
    structures = [["nugget", 0.1], ["spherical", 0.9, 40, 40, 20, 0, 0, 0]]
    result = process("definevariogram", STRUCTURES=structures, OUTPUT=tmp_path / name)
    assert result.table()["sill"].tolist() == [0.1, 0.9]
