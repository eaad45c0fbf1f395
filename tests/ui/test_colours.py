"""The scales that layers share: through runs, in a project, and under the editor and the bench."""

import shutil
from types import SimpleNamespace

import numpy as np
import pytest
from orekrige.engine.core.arrays import labels
from orekrige.layers.styles import (
    Categories,
    Coloured,
    Legend,
    Subject,
    shown_bench,
    subject_of,
    worn_by,
)
from orekrige.layers.styles.benches import show_slice
from orekrige.layers.styles.coloured import OneBench
from orekrige.layers.styles.meshes import style_topography
from orekrige.layers.styles.worn_scales import copy_style
from orekrige.reports.common.palettes import BLANK, GRADE_RAMP, PALE
from orekrige.tests.support import layers, shapes
from orekrige.tests.support.maps import drawn, legend, picture
from orekrige.tests.support.runs import columns
from orekrige.tools import driver
from orekrige.tools.release import RELEASES
from orekrige.ui.benches import BenchBar
from orekrige.ui.colours.editor import ColourEditor
from orekrige.ui.colours.project_scales import project_scales
from orekrige.ui.navigator.dock import BenchNavigator
from qgis.core import (
    QgsMeshLayer,
    QgsProcessingContext,
    QgsProject,
    QgsRasterLayer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.gui import QgsLayerTreeView, QgsMapCanvas
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDialogButtonBox, QMainWindow

ZINC = [0.1, 0.4, 0.8, 1.6, 2.4, 4, 6, 12, 31]
PLACES = [(x, 5, z) for z in (5, 10, 25) for x in (5, 15, 25)]
OK = QDialogButtonBox.StandardButton.Ok


@pytest.fixture
def project(process):
    project = QgsProject.instance()
    project.clear()
    yield project
    project.clear()


@pytest.fixture
def desk(project):
    """The toolbar and the navigator, in a window with a map."""
    window = QMainWindow()
    canvas = QgsMapCanvas(window)
    iface = SimpleNamespace(
        mainWindow=lambda: window,
        mapCanvas=lambda: canvas,
        addToolBar=window.addToolBar,
        activeLayer=lambda: None,
        layerTreeView=lambda: None,
        currentLayerChanged=QgsLayerTreeView(window).currentLayerChanged,
    )
    iface.bar = BenchBar(iface)
    iface.navigator = BenchNavigator(iface, iface.bar)
    yield iface
    iface.navigator.shut()
    iface.bar.remove()


def assays(field="Zn_pct", values=ZINC):
    samples = layers.points(PLACES, **{field: values})
    Coloured(Legend(field).add(np.array(values)))(samples)
    return samples


def estimate(process, samples, field="Zn_pct", **more):
    blocks = layers.grid(count=(3, 1, 3))
    return process("idw", SAMPLES=samples, FIELDS=[field], BLOCKS=blocks, **more).layer()


def expected(layer, field, breaks, colours):
    """The colour that each drawn row should have, by counting the breaks under it."""
    values = [value for value, _ in drawn(layer, field)]
    return [(value, colours[sum(value >= low for low in breaks)]) for value in values]


def test_with_no_project_blocks_take_the_scale_of_their_samples(process, tmp_path):
    def run(name, output, **given):
        return process(name, context=QgsProcessingContext(), OUTPUT=tmp_path / output, **given)

    capped = run(
        "capping", "a.gpkg", SAMPLES=layers.points(PLACES, Zn_pct=ZINC), FIELD="Zn_pct", CAP=20
    )
    grid = layers.grid(count=(3, 1, 3))
    given = {"SAMPLES": capped["OUTPUT"], "FIELDS": ["Zn_pct_cap"], "BLOCKS": grid, "POWER": 0.5}
    blocks = run("idw", "b.gpkg", **given).layer()
    first = worn_by(capped.layer()).scale
    assert legend(blocks)[1:] == legend(capped.layer())[1:]
    field = "Zn_pct_cap_idw"
    assert drawn(blocks, field) == expected(blocks, field, first.breaks, first.colours) != []


def test_the_first_layer_sets_the_scale_for_later_runs_and_layers(process, project, desk):
    earlier = estimate(
        process, assays(values=np.multiply(ZINC, 0.1)), context=QgsProcessingContext()
    )
    samples = project.addMapLayer(assays())
    classes = legend(samples)[1:]
    assert legend(earlier)[1:] != classes
    later = estimate(process, assays(values=np.multiply(ZINC, 3)))
    project.addMapLayer(earlier)
    in_ppm = project.addMapLayer(assays("Zn_ppm", np.multiply(ZINC, 1e4)))
    assert legend(samples)[1:] == legend(earlier)[1:] == legend(later)[1:] == classes
    assert legend(in_ppm)[1:] != classes


def test_the_editor_restyles_every_layer_but_the_users_own(process, project, desk, tmp_path):
    samples = project.addMapLayer(assays())
    blocks = project.addMapLayer(estimate(process, samples, OUTPUT=tmp_path / "blocks.gpkg"))
    replaced, tinted, larger = (project.addMapLayer(assays()) for _ in range(3))
    replaced.setRenderer(QgsSingleSymbolRenderer(QgsSymbol.defaultSymbol(replaced.geometryType())))
    tinted.renderer().rootRule().children()[0].children()[2].symbol().setColor(QColor("lime"))
    for rule in larger.renderer().rootRule().children()[0].children():
        rule.symbol().setSize(5)
    before = [layer.renderer().dump() for layer in (replaced, tinted)]
    first = legend(blocks)
    editor = ColourEditor(None, "Zn_pct_idw")
    editor.grade.breaks.selectAll()
    QTest.keyClicks(editor.grade.breaks, "0,5")
    assert not editor.buttons.button(OK).isEnabled()
    assert "'0,5' is not a number" in editor.grade.problem.text()
    editor.grade.breaks.selectAll()
    QTest.keyClicks(editor.grade.breaks, "10, 2.5")
    editor.grade.colours.recolour(QColor("#123456"))
    assert legend(blocks) == first
    editor.buttons.button(OK).click()
    colours = [GRADE_RAMP[0], GRADE_RAMP[4], "#123456"]
    for layer, field in ((samples, "Zn_pct"), (larger, "Zn_pct"), (blocks, "Zn_pct_idw")):
        assert drawn(layer, field) == expected(layer, field, [2.5, 10], colours) != []
    assert {item.symbol().size() for item in larger.renderer().legendSymbolItems()[1:]} == {5}
    assert [layer.renderer().dump() for layer in (replaced, tinted)] == before

    editor = ColourEditor(None)
    editor.reset()
    driver.wait(lambda: not editor.background.working)
    editor.accept()
    assert legend(blocks) == first


def test_a_cutoff_greys_values_and_outlasts_saving(process, project, desk, tmp_path):
    blocks = project.addMapLayer(estimate(process, assays(), OUTPUT=tmp_path / "blocks.gpkg"))
    before = drawn(blocks, "Zn_pct_idw")
    project_scales().set_cutoff("Zn_pct", 11)
    project.write(str(tmp_path / "project.qgs"))
    project.clear()
    assert project_scales().all() == []
    project.read(str(tmp_path / "project.qgs"))
    (blocks,) = project.mapLayers().values()
    greyed = [(value, PALE if value < 11 else colour) for value, colour in before]
    assert drawn(blocks, "Zn_pct_idw") == greyed != before
    project_scales().set_cutoff("Zn_pct_idw", None)
    assert drawn(blocks, "Zn_pct_idw") == before


def test_a_code_has_one_colour_in_logs_solids_and_blocks(process, project, desk):
    odd = "d'Or \\ <b>"
    codes = [odd, "LODE", "lode", "", *"abcde"]
    logs = layers.points([(5, 5, 5)] * len(codes), lith=codes)
    Coloured(Categories("lith").add(labels(codes)))(logs)
    project.addMapLayer(logs)
    meshes = {"Lode": shapes.box(high=(10, 10, 10)), odd: shapes.box((10, 0, 0), (20, 10, 10))}
    solids = process("checkmesh", INPUT=layers.named(**meshes)).layer()
    blocks = process("codeblocks", BLOCKS=layers.grid(count=(2, 1, 1)), SOLIDS=[solids]).layer()
    project.addMapLayers([solids, blocks])
    in_logs = dict(drawn(logs, "lith"))
    assert (in_logs[""], in_logs["LODE"]) == (BLANK, in_logs["lode"])
    shared = {"Lode": in_logs["lode"], odd: in_logs[odd]}
    assert dict(drawn(solids, "name")) == dict(drawn(blocks, "domain")) == shared

    editor = ColourEditor(None, "domain")
    editor.codes.colours.recolour(QColor("#123456"))
    editor.codes.down.click()
    editor.accept()
    assert legend(blocks)[1:3] == ["Lode", odd]
    assert dict(drawn(logs, "lith"))[odd] == dict(drawn(solids, "name"))[odd] == "#123456"


def test_samples_follow_the_bench_while_blocks_are_on_the_map(process, project, desk):
    def shown():
        QTest.qWait(1)
        return [value for value, _ in drawn(samples, "Zn_pct")]

    samples = project.addMapLayer(assays())
    assert (shown(), legend(samples)[0]) == (ZINC, "Zn_pct")
    blocks = project.addMapLayer(estimate(process, samples))
    assert (shown(), legend(samples)[0]) == (ZINC[6:], "Zn_pct, one bench")
    desk.bar.down.trigger()
    assert shown() == ZINC[3:6]
    desk.bar.down.trigger()
    assert shown() == ZINC[:3]
    desk.bar.sliced.trigger()
    assert shown() == ZINC
    desk.bar.sliced.trigger()
    node = project.layerTreeRoot().findLayer(blocks)
    node.setItemVisibilityChecked(False)
    assert shown() == ZINC
    node.setItemVisibilityChecked(True)
    assert shown() == ZINC[:3]
    project.removeMapLayer(blocks)
    assert (shown(), legend(samples)[0]) == (ZINC, "Zn_pct")


@pytest.mark.parametrize("ends", ["0 0 40, 100 100 0", "100 100 0, 0 0 40"])
def test_a_long_interval_is_drawn_only_where_it_crosses_the_bench(ends, project):
    def inked():
        image = picture(log)
        return [x for x in range(100) if image.pixelColor(x, 99 - x).lightness() < 230]

    log = layers.layer("LineStringZ", [f"LineStringZ ({ends})"], lith=["shale"])
    Coloured(Categories("lith").add(labels(["shale"])), subject=Subject.INTERVALS)(log)
    assert len(inked()) == 100
    show_slice(log, (20, 30))
    assert (inked()[0], inked()[-1]) == pytest.approx((25, 50), abs=2)


def test_whole_holes_fade_over_a_bench(process, project, desk):
    def darkest():
        QTest.qWait(1)
        image = picture(traces)
        return min(image.pixelColor(x, 50).lightness() for x in range(100))

    collars = layers.table(hole=["A"], x=[0], y=[0], z=[30], depth=[40], azimuth=[30], dip=[-45])
    intervals = layers.table(hole=["A"], depth_from=[0], depth_to=[40], Zn_pct=[1])
    holes = process("desurvey", COLLARS=collars, INTERVALS=intervals, CRS=layers.UTM)
    traces = project.addMapLayer(holes.layer("TRACES"))
    whole = darkest()
    blocks = project.addMapLayer(layers.grid(CRS=layers.UTM))
    assert 255 - darkest() < (255 - whole) / 2
    project.removeMapLayer(blocks)
    assert darkest() == whole


def test_the_ground_is_a_faint_hillshade_under_the_holes(process, project, desk, tmp_path):
    ridge = shapes.sheet(lambda x, y: 50 - np.abs(x - 50), high=(100, 100), cells=4)
    samples = project.addMapLayer(assays())
    path = layers.written(tmp_path / "ground.ply", layers.ply(ridge))
    ground = project.addMapLayer(process("importmesh", INPUT=path, CRS=layers.UTM).layer())
    QTest.qWait(1)
    assert project.layerTreeRoot().layerOrder() == [samples, ground]
    assert (subject_of(ground), worn_by(ground)) == (Subject.TOPOGRAPHY, None)
    heights = np.tile(50 - np.abs(np.arange(2.5, 100, 5) - 50), (20, 1))
    dem = QgsRasterLayer(layers.dem(tmp_path / "dem.tif", heights, 0, 100, 5))
    mesh = QgsMeshLayer(path, "", "mdal")
    for layer in (dem, mesh):
        style_topography(layer)
    for layer in (ground, dem, mesh):
        image = picture(layer)
        row = [image.pixelColor(x, 40) for x in range(5, 95)]
        assert min(colour.lightness() for colour in row) > 150
        assert max(colour.hsvSaturation() for colour in row) < 25
        assert len({colour.name() for colour in row}) > 1
        if layer is not mesh:  # the light is from the north-west
            assert row[10].lightness() > row[80].lightness() + 20


@pytest.mark.parametrize("release", sorted(RELEASES.iterdir()), ids=lambda folder: folder.name)
def test_a_released_block_layer_steps_and_takes_a_cutoff(release, project, desk, tmp_path):
    path = shutil.copy(release / "blocks.gpkg", tmp_path)
    blocks = project.addMapLayer(QgsVectorLayer(str(path)))
    first = shown_bench(blocks)
    desk.bar.down.trigger()
    assert {bench for bench, _ in drawn(blocks, "bench")} == {shown_bench(blocks)} != {first}
    dock = desk.navigator
    grades = columns(blocks)[dock.field.currentField()]
    cutoff = round(np.nanmedian(grades[columns(blocks)["bench"] == shown_bench(blocks)]), 3)
    dock.cutoff.setValue(cutoff)
    driver.wait(lambda: not dock.working)
    rows = [row for row in drawn(blocks, dock.field.currentField()) if isinstance(row[0], float)]
    greyed = {(bool(value < cutoff), colour == PALE) for value, colour in rows}
    assert greyed == {(True, True), (False, False)}

    dock.field.setField("domain")
    driver.wait(lambda: not dock.working)
    assert dock.totals.text().startswith(f"{legend(blocks)[1]}: ")
    assert not dock.cutoff.isEnabled()


def test_a_copied_style_is_worded_in_the_users_language(qgis_app):
    uri = "PolygonZ?field=bench:double&field=Cu:double"
    stored, shown = (QgsVectorLayer(uri, "Blocks", "memory") for _ in range(2))
    OneBench(Legend("Cu").add(np.array([0.1, 1.0, 3.0])))(stored)
    for rule in stored.renderer().rootRule().descendants():
        rule.setLabel("en otro idioma")
    copy_style(stored, shown)
    heading, *_, blank = shown.renderer().rootRule().descendants()
    assert (heading.label(), blank.label()) == ("Cu, one bench", "No value")
