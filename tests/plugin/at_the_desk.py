"""What `test_desktop.py` does inside the real QGIS. Each check starts from the same project."""

import json
import os
import re
import threading
import traceback
from pathlib import Path

import numpy as np
import processing
import pytest
import qgis.utils
from orekrige.algorithms.framework.cluster_setting import SCHEDULER, chosen_cluster
from orekrige.layers.styles import show_bench, shown_bench, shown_field
from orekrige.plugin.ready_models import MODELS
from orekrige.tests.plugin import study_at_the_desk, views_at_the_desk
from orekrige.tests.support import layers, maps
from orekrige.tests.support.runs import columns
from orekrige.tests.support.shapes import box
from orekrige.tools import driver
from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsDoubleRange,
    QgsField,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsFileWidget, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QMetaType, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QMenu, QToolBar

iface, project = qgis.utils.iface, QgsProject.instance()
GRADE, approx = "Cu_pct_ok", pytest.approx


def named(name):
    return project.mapLayersByName(name)[0]


def prepare(folder):
    def run(name, outputs, **given):
        paths = {key: str(folder / f"{key}.gpkg") for key in outputs.split()}
        processing.run(f"orekrige:{name}", {**given, **paths})
        project.addMapLayers([QgsVectorLayer(path, key) for key, path in paths.items()])

    run("exampledeposit", "COLLARS SURVEYS ASSAYS SOLID")
    run("onestepestimate", "COMPOSITES OUTPUT", **holes(), INSIDE=named("SOLID"), DENSITY=2.8)
    project.setCrs(named("OUTPUT").crs())
    project.write(str(folder / "start.qgz"))
    driver.settle()  # QGIS has queued work on these layers


def holes():
    tables = {
        "COLLARS": named("COLLARS"),
        "SURVEYS": named("SURVEYS"),
        "INTERVALS": named("ASSAYS"),
    }
    return {**tables, "FIELDS": ["Cu_pct", "Au_gpt"]}


def navigator():
    dock = driver.desktop().open_navigator()
    iface.setActiveLayer(named("OUTPUT"))
    driver.settle()
    return dock


def held(cutoff=0.0):
    """The shown bench's kilotonnes and grade, as the navigator should print them."""
    table = columns(named("OUTPUT"))
    rows = (table["bench"] == shown_bench(named("OUTPUT"))) & (table[GRADE] >= cutoff)
    grade = np.average(table[GRADE][rows], weights=table["tonnes"][rows])
    return approx([table["tonnes"][rows].sum() / 1000, grade], rel=0.006)


def printed(dock):
    tonnes, unit, _, grade, *_ = dock.totals.text().split()
    return [float(tonnes) * {"kt": 1, "Mt": 1000}[unit], float(grade)]


def legend(layer):
    return [item.label() for item in layer.renderer().legendSymbolItems()]


def check_the_toolbar_steps_every_layer_that_has_the_bench(folder):
    counts = {
        "ORIGIN_X": 0,
        "ORIGIN_Y": 0,
        "ORIGIN_Z": 100,
        "COUNT_X": 2,
        "COUNT_Y": 2,
        "COUNT_Z": 3,
    }
    counts.update(CRS="EPSG:32719", OUTPUT=str(folder / "small.gpkg"))
    processing.runAndLoadResults("orekrige:createblockmodel", counts)
    bar = driver.desktop().bar
    layer = bar.layer()
    assert len(layer.metadata().history()) == 1
    others = [layer.clone(), layer.clone()]
    others[1].setSubsetString("bench = 0")
    for other in others:
        show_bench(other, 0)
    project.addMapLayers(others)
    iface.setActiveLayer(others[0])
    iface.setActiveLayer(layer)
    seen = [shown_bench(layer)]
    for action in (bar.up, bar.up, bar.down, bar.down):
        action.trigger()
        seen.append(shown_bench(layer))
    assert (seen, bar.benches.currentText()) == ([110, 120, 120, 110, 100], "Bench 100")
    assert [shown_bench(other) for other in others] == [100, 0]


def check_the_navigator_totals_each_bench_under_one_legend(folder):
    dock, blocks = navigator(), named("OUTPUT")
    dock.samples.setLayer(named("COMPOSITES"))
    dock.solid.setLayer(named("SOLID"))
    dock.cutoff.setValue(0.9)
    driver.settle()
    classes, first = legend(blocks), shown_bench(blocks)
    assert printed(dock) == held(0.9)
    QTest.keyClick(dock.slider, Qt.Key.Key_Left)
    toe, height = shown_bench(blocks), columns(blocks)["dz"][0]
    assert (toe, printed(dock), legend(blocks)) == (first - height, held(0.9), classes)
    assert classes[-3].startswith("0.9 ")
    z = np.array([f.geometry().constGet().z() for f in named("COMPOSITES").getFeatures()])
    within = ((z >= toe) & (z < toe + height)).sum()
    assert (len(maps.drawn(named("COMPOSITES"), "Cu_pct")), len(dock.overlay.bands)) == (within, 1)
    assert legend(named("COMPOSITES"))[1:] == classes[1:]
    project.layerTreeRoot().findLayer(named("COMPOSITES")).setItemVisibilityChecked(False)
    outline, *points = (band.asGeometry() for band in dock.overlay.bands)
    assert sum(len(list(own.vertices())) for own in points) == within
    assert outline.length() > 300
    dock.field.setField("Au_gpt_ok")
    driver.settle()
    assert (shown_field(blocks), shown_bench(blocks)) == ("Au_gpt_ok", toe)
    assert shown_field(named("COMPOSITES")) == "Au_gpt"


def check_the_navigator_follows_the_elevation_control(folder):
    dock, toe = navigator(), driver.desktop().bar.toes()[6]
    iface.mapCanvas().setZRange(QgsDoubleRange(toe + 1, toe + 3))
    assert (shown_bench(named("OUTPUT")), printed(dock)) == (toe, held())
    iface.mapCanvas().setZRange(QgsDoubleRange())


def check_the_navigator_survives_saving_and_reopening(folder):
    dock = navigator()
    dock.samples.setLayer(named("COMPOSITES"))
    dock.cutoff.setValue(1.1)
    dock.slider.setValue(7)
    driver.settle()
    before = dock.title.text(), dock.totals.text(), len(dock.overlay.bands)
    project.write(str(folder / "saved.qgz"))
    project.clear()
    driver.settle()
    assert (dock.title.text(), dock.totals.text(), dock.overlay.bands) == ("No block layer", "", [])
    dock.close()
    project.read(str(folder / "saved.qgz"))
    driver.settle()
    assert (dock.title.text(), dock.totals.text(), len(dock.overlay.bands)) == before


def check_the_navigator_is_never_stale(folder):
    dock, blocks = navigator(), named("OUTPUT")
    blocks.startEditing()
    for row in blocks.getFeatures(f'"bench" = {shown_bench(blocks)}'):
        blocks.changeAttributeValue(row.id(), blocks.fields().lookupField(GRADE), 7)
    assert "kt" not in dock.totals.text()
    driver.settle()
    assert printed(dock)[1] == 7
    blocks.rollBack()
    blocks.setSubsetString("ix > 8")
    driver.settle()
    assert printed(dock) == held()
    assert "Only part of the layer" in dock.totals.text()
    tonnes = printed(dock)[0]
    dock.density.setValue(8.4)
    driver.settle()
    assert printed(dock)[0] == approx(3 * tonnes, rel=0.01)
    assert "outside 1 to 6" in dock.totals.text()
    blocks.setName("<b>renamed")
    dock.field.setField("Au_gpt_ok")
    QTest.qWait(160)  # it has begun to read
    project.removeMapLayer(blocks)
    driver.settle()
    assert (dock.title.text(), dock.totals.text()) == ("No block layer", "")


def make_permanent(layer, path):
    """By the layer's own menu, and the dialog that it opens."""

    def fill_in():
        if dialog := QApplication.activeModalWidget():
            timer.stop()
            dialog.findChild(QgsFileWidget).setFilePath(str(path))
            dialog.accept()

    iface.setActiveLayer(layer)
    menu = iface.layerTreeView().menuProvider().createContextMenu()
    timer = QTimer(interval=20, timeout=fill_in)
    timer.start()
    next(action for action in menu.actions() if "Permanent" in action.text()).trigger()
    driver.wait(lambda: layer.providerType() == "ogr", 30)
    driver.settle()


def keeps_its_crs(layer, path):
    """Once QGIS has ended its worker threads, as it does when they rest for half a minute."""
    definition = layer.crs().toProj()
    QgsApplication.taskManager().threadPool().waitForDone()
    QTest.qWait(100)
    assert layer.crs().toWkt()
    make_permanent(layer, path)
    assert layer.crs().toWkt()
    return QgsVectorLayer(str(path)).crs().toProj() == definition != ""


def check_the_example_keeps_its_crs_when_it_is_made_permanent(folder):
    project.clear()
    QgsCoordinateReferenceSystem.invalidateCache()  # as in a QGIS that has just started
    dialog = driver.dialog("exampledeposit", BLOCK_SIZE=50, HOLE_SPACING=200)
    assert keeps_its_crs(driver.loaded(driver.press_run(dialog))["COLLARS"], folder / "kept.gpkg")


def check_a_crs_that_is_given_as_text_outlives_the_run(folder):
    mesh = layers.written(folder / "box.obj", layers.obj(box()))
    mine_grid = "PROJ:+proj=tmerc +lat_0=-23.4 +lon_0=-69.1 +x_0=5000 +ellps=WGS84 +units=m"
    for number, crs in enumerate(["EPSG:28350", mine_grid]):
        layer = in_a_task("importmesh", {"INPUT": str(mesh), "CRS": crs, "OUTPUT": "memory:"})
        assert keeps_its_crs(layer, folder / f"mesh{number}.gpkg"), crs


def in_a_task(name, given):
    """Runs an algorithm in the background, as a script would, and loads its output."""
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"orekrige:{name}")
    context, feedback, results = QgsProcessingContext(), QgsProcessingFeedback(), {}
    task = QgsProcessingAlgRunnerTask(algorithm, given, context, feedback)
    task.executed.connect(lambda _, outputs: results.update(outputs))
    QgsApplication.taskManager().addTask(task)
    driver.wait(lambda: results, 60)
    return project.addMapLayer(context.takeResultLayer(results["OUTPUT"]))


def check_the_docks_keep_their_fields_when_a_layer_is_made_permanent(folder):
    given = {**holes(), "INSIDE": named("SOLID"), "DENSITY": 2.8, "COMPOSITES": "TEMPORARY_OUTPUT"}
    made = driver.loaded(driver.press_run(driver.dialog("onestepestimate", **given)))
    blocks, samples = made["OUTPUT"], made["COMPOSITES"]
    dock, editor = driver.desktop().open_navigator(), driver.desktop().open_editor()
    iface.setActiveLayer(blocks)
    dock.samples.setLayer(samples)
    dock.field.setField("Au_gpt_ok")
    editor.controls.layer.setLayer(samples)
    editor.controls.grade.setField("Au_gpt")
    driver.settle()

    def state():
        fields = dock.field.currentField(), editor.controls.grade.currentField()
        return fields, dock.totals.text(), dock.in_3d.isEnabled(), legend(blocks)

    before = state()
    assert (before[0], before[2]) == (("Au_gpt_ok", "Au_gpt"), True)
    make_permanent(blocks, folder / "permanent blocks.gpkg")
    assert state() == before
    make_permanent(samples, folder / "permanent samples.gpkg")
    assert state() == before
    blocks.addExpressionField("1", QgsField("note", QMetaType.Type.Int))
    driver.settle()
    assert state() == before
    editor.close()


def check_a_new_block_layer_opens_on_the_bench_that_is_shown(folder):
    def create(bottom, height, count):
        grid = {"ORIGIN_X": 0, "ORIGIN_Y": 0, "ORIGIN_Z": bottom, "SIZE_Z": height}
        grid.update(COUNT_X=1, COUNT_Y=1, COUNT_Z=count, CRS="EPSG:32719", OUTPUT="memory:")
        processing.runAndLoadResults("orekrige:createblockmodel", grid)
        made.append(bar.layer())
        return [shown_bench(layer) for layer in made], bar.benches.currentText()

    bar, made = driver.desktop().bar, []
    project.clear()
    create(100, 10, 10)
    bar.show(110)
    assert create(100, 10, 20) == ([110, 110], "Bench 110")
    assert create(100, 20, 5) == ([100, 100, 100], "Bench 100")  # which holds bench 110
    assert create(160, 10, 1) == ([160] * 4, "Bench 160")


def inspected():
    blocks = named("OUTPUT")
    iface.setActiveLayer(blocks)
    dock = driver.desktop().open_inspector()
    block = max(blocks.getFeatures(f'"bench" = {shown_bench(blocks)}'), key=lambda f: f[GRADE])
    dock.pick(block.geometry().centroid().asPoint())
    return dock, block


def check_the_inspector_gives_the_weights_and_notices_changed_samples(folder):
    dock, block = inspected()
    driver.settle()
    assert (
        dock.status.text() == f"{GRADE} = {block[GRADE]:.5g}. These samples give the stored value."
    )
    rows = range(dock.weights.rowCount())
    value, weight = ([float(dock.weights.item(i, j).text()) for i in rows] for j in (1, 2))
    assert (len(rows), sum(weight), np.dot(value, weight)) == approx(
        (block[f"{GRADE}_n"], 1, block[GRADE]), rel=0.01
    )
    assert len(dock.overlay.bands[1].asGeometry().asMultiPolyline()) == len(rows)
    blocks = named("OUTPUT")
    blocks.startEditing()
    blocks.changeAttributeValue(block.id(), blocks.fields().lookupField("Au_gpt_ok"), 9)
    dock.pick(block.geometry().centroid().asPoint())
    driver.settle()
    assert "give the stored value" in dock.status.text()
    blocks.rollBack()
    dock.pick(block.geometry().centroid().asPoint())
    samples = named("COMPOSITES")
    samples.startEditing()
    samples.deleteFeatures([row.id() for row in samples.getFeatures('"Cu_pct" > 2')])
    assert (dock.status.text(), dock.overlay.bands) == ("Click a block on the map.", [])
    dock.pick(block.geometry().centroid().asPoint())
    driver.settle()
    assert "which these samples do not give" in dock.status.text()
    samples.rollBack()


def check_the_inspector_outlives_its_layers(folder):
    dock, _ = inspected()
    project.clear()
    driver.settle()
    assert (dock.weights.rowCount(), dock.overlay.bands) == (0, [])


def check_closing_the_inspector_leaves_the_pan_tool(folder):
    dock, _ = inspected()
    dock.close()
    iface.setActiveLayer(named("COMPOSITES"))
    assert iface.mapCanvas().mapTool().action() is iface.actionPan()


def check_two_runs_at_once_agree_and_a_project_can_close_under_one(folder):
    given = {**holes(), "INSIDE": named("SOLID"), "DENSITY": 2.8}
    dialogs = [driver.dialog("onestepestimate", **given) for _ in range(3)]
    for dialog in dialogs[:2]:
        dialog.runButton().click()
    driver.settle()
    tonnes = columns(named("OUTPUT"))["tonnes"].sum()
    assert [dialog.results()["TONNES"] for dialog in dialogs[:2]] == approx([tonnes] * 2, rel=1e-12)
    dialogs[2].runButton().click()
    QTest.qWait(100)
    project.clear()
    driver.settle()
    assert dialogs[2].results().get("TONNES", tonnes) == approx(tonnes)  # or it was cancelled
    for dialog in dialogs:
        dialog.close()


def check_a_dialog_finds_the_drillhole_tables_and_a_models_layers_have_titles(folder):
    dialog = driver.dialog(
        "modelestimate",
        FIELD="Cu_pct",
        INSIDE=named("SOLID"),
        DENSITY=2.8,
        LENGTH=6,
        SIZE_X=20,
        SIZE_Y=20,
    )
    assert driver.loaded(driver.press_run(dialog))["estimated"].name() == "Kriged blocks"
    dialog = driver.dialog("desurvey")
    given = dialog.createProcessingParameters()
    assert [
        project.mapLayer(given[key]) or project.mapLayersByName(Path(given[key]).stem)[0]
        for key in ("COLLARS", "SURVEYS", "INTERVALS")
    ] == [named(name) for name in ("COLLARS", "SURVEYS", "ASSAYS")]
    dialog.close()


def check_the_options_page_sets_the_scheduler(folder):
    setting = ProcessingConfig.settings[SCHEDULER]
    assert (setting.group, setting.value) == ("OreKrige", "")
    setting.setValue("tcp://127.0.0.1:1")
    setting.save()
    assert chosen_cluster(None).address == "tcp://127.0.0.1:1"
    setting.setValue("")
    setting.save()


def check_benches_load_as_a_group(folder):
    given = {"BLOCKS": named("OUTPUT"), "OUTPUT": str(folder / "split.gpkg")}
    driver.press_run(driver.dialog("splitbenches", **given))
    benches = [node.layer() for node in project.layerTreeRoot().findGroup("OUTPUT").findLayers()]
    toes, counts = np.unique(columns(named("OUTPUT"))["bench"], return_counts=True)
    assert [(own.name(), own.featureCount()) for own in benches[::-1]] == [
        (f"Bench {toe:g}", count) for toe, count in zip(toes, counts, strict=True)
    ]
    assert len({tuple(legend(own)) for own in benches}) == 1


def check_the_models_open_in_the_modeller(folder):
    for model in MODELS:
        dialog = driver.desktop().open_model(model)
        assert len(dialog.model().childAlgorithms()) == len(model().childAlgorithms()) > 1
        assert dialog.model().validate() == (True, [])
        dialog.close()


def check_the_3d_view_follows_the_project(folder):
    views_at_the_desk.follow_the_project(named("OUTPUT"), GRADE)


def check_a_study_is_worked_from_its_dock(folder):
    study_at_the_desk.work_through(folder)


def check_unloading_leaves_nothing_and_it_loads_again(folder):
    window, canvas = iface.mainWindow(), iface.mapCanvas()
    dock = navigator()
    dock.solid.setLayer(named("SOLID"))
    assert driver.desktop().open_editor().windowTitle() == "Variogram editor"
    inspected()
    idle, running = driver.dialog("capping"), driver.dialog("exampledeposit")
    running.runButton().click()
    assert qgis.utils.unloadPlugin("orekrige")
    assert all(sip.isdeleted(dialog) or dialog.isHidden() for dialog in (idle, running))
    driver.wait(lambda: not QgsApplication.taskManager().countActiveTasks())
    driver.wait(lambda: not any("orekrige" in t.name for t in threading.enumerate()), 30)
    left = [w.objectName() for kind in (QDockWidget, QToolBar) for w in window.findChildren(kind)]
    left += [action.text() for menu in window.findChildren(QMenu) for action in menu.actions()]
    assert [name for name in left if "OreKrige" in name] == []
    assert not [
        i
        for i in canvas.scene().items()
        if isinstance(i, QgsRubberBand) and i.isVisible() and i.numberOfVertices()
    ]
    assert QgsApplication.processingRegistry().providerById("orekrige") is None
    project.read(str(folder / "start.qgz"))
    assert qgis.utils.loadPlugin("orekrige")
    assert qgis.utils.startPlugin("orekrige")
    driver.desktop().setup.shut()
    assert printed(navigator()) == held()
    dock, _ = inspected()
    driver.settle()
    assert "give the stored value" in dock.status.text()


def main(folder):
    folder, found = Path(folder), {}
    driver.desktop().setup.shut()  # it would compile the kernels a second time
    prepare(folder)
    for name, check in list(globals().items()):
        if name.startswith("check_") and re.search(os.environ.get("CHECK", ""), name):
            try:
                project.read(str(folder / "start.qgz"))
                driver.settle()
                check(folder)
                found[name] = ""
            except Exception:
                found[name] = traceback.format_exc()
            (folder / "found.json").write_text(json.dumps(found))
