"""The variogram editor's real widgets, driven by the mouse and the keyboard."""

import threading

import numpy as np
import pytest
from orekrige.engine import Direction, Ellipsoid, Lags, Shape, Variography, fit_variogram
from orekrige.layers.variogram_rows import load_model
from orekrige.plugin.language import use_language
from orekrige.tests.support import fields, layers
from orekrige.tests.support.runs import columns
from orekrige.tests.support.shapes import quiet
from orekrige.ui.editor import work
from orekrige.ui.editor.dock import VariogramEditor
from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QEvent, QPointF, Qt
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

DRILLED = fields.drilled(1, Ellipsoid(120, 60, 30, 40))
V = DRILLED.values["v"]
HEADER = "type,sill,range_major,range_semi,range_minor,azimuth,dip,rake"


def idle(editor):
    for _ in range(12_000):
        if not editor.working:
            return
        QTest.qWait(10)
    raise AssertionError("The editor never finished.")


@pytest.fixture
def editor(qgis_app):
    rock = np.where(np.arange(len(V)) < 600, "a", "=b")
    samples = layers.points(DRILLED.xyz, v=V, one=V * 0, hole=DRILLED.hole, rock=rock)
    QgsProject.instance().addMapLayer(samples)
    dock = VariogramEditor()
    dock.resize(1300, 700)
    dock.show()
    dock.controls.layer.setLayer(samples)
    dock.controls.grade.setField("v")
    idle(dock)
    yield dock
    dock.shut()
    dock.close()
    QgsProject.instance().removeAllMapLayers()


def drag(widget, *places):
    left, kinds = Qt.MouseButton.LeftButton, QEvent.Type
    steps = [
        kinds.MouseButtonPress,
        *[kinds.MouseMove] * (len(places) - 1),
        kinds.MouseButtonRelease,
    ]
    for kind, place in zip(steps, [*places, places[-1]], strict=True):
        event = QMouseEvent(kind, place, left, left, Qt.KeyboardModifier.NoModifier)
        QApplication.sendEvent(widget, event)


def table(path, text):
    layer = QgsVectorLayer(layers.written(path, text), "table", "ogr")
    return QgsProject.instance().addMapLayer(layer)


def test_the_plots_are_the_variograms_of_the_chosen_lags_and_directions(editor):
    editor.settings.angles[0].setValue(40)
    editor.settings.tolerance.setValue(30)
    editor.settings.lags[2].setValue(12)
    idle(editor)
    (expected,) = Variography(DRILLED, "v").variograms([Direction(130, 0, 30)], Lags(12, 16))
    np.testing.assert_allclose(editor.grid.plots[2].view.points, expected)
    assert all(plot.view.points.pairs.any() for plot in editor.grid.plots)
    assert not editor.grab().isNull()


def test_a_drag_sets_a_range_and_a_sill_and_is_one_step_to_undo(editor):
    plot, before = editor.grid.plots[2], editor.draft.model
    drag(plot, plot.handles()[1], plot.at(30, 0.5), plot.at(60, 0.9))
    after = editor.draft.model
    assert (after.structures[1].ranges.semi, after.sill) == pytest.approx((60, 0.9), rel=0.02)
    assert after.structures[1].ranges.major == before.structures[1].ranges.major
    editor.buttons.undo.trigger()
    assert (editor.draft.model, editor.buttons.undo.isEnabled()) == (before, False)
    editor.buttons.redo.trigger()
    assert editor.draft.model == after


def test_dragging_the_nugget_keeps_the_total(editor):
    plot, total = editor.grid.plots[0], editor.draft.model.sill
    drag(plot, plot.handles()[0], plot.at(0, 0.4))
    assert editor.draft.model.nugget == pytest.approx(0.4, abs=0.01)
    assert editor.draft.model.sill == pytest.approx(total)


def test_dragging_on_the_map_turns_the_axes(editor):
    centre = editor.grid.map.box().center()
    drag(editor.grid.map, centre, centre + QPointF(60, -60))
    idle(editor)
    assert editor.draft.model.structures[1].ranges.angles == (45, 0, 0)
    assert "45/0" in editor.grid.plots[1].title


def test_typing_changes_the_model_and_what_is_invalid_is_refused(editor):
    editor.buttons.adding.trigger()
    editor.structures.item(2, 4).setText("inf")
    editor.structures.item(1, 1).setText("0,25")
    editor.structures.cellWidget(1, 0).activated.emit(1)
    _, short, long = (model := editor.draft.model).structures
    assert (short.shape, short.sill, long.ranges.minor) == (Shape.EXPONENTIAL, 0.25, np.inf)
    for column, text, message in (
        (1, "-1", "0 or more"),
        (2, "0", "greater"),
        (2, "1,200", "1,200"),
        (5, "x", "number"),
    ):
        editor.structures.item(1, column).setText(text)
        assert (editor.draft.model, message in editor.status.text()) == (model, True)
        assert editor.structures.item(1, column).text() != text
    editor.buttons.removing.trigger()
    assert editor.draft.model.sill == pytest.approx(model.sill)


def test_auto_fit_is_the_engines_and_runs_off_the_main_thread(editor):
    editor.buttons.fitting.trigger()
    editor.settings.count.setValue(20)
    assert editor.working
    idle(editor)
    assert editor.draft.model == fit_variogram(DRILLED, "v", log=quiet()).variogram


def test_a_result_that_was_overtaken_is_never_shown(editor, monkeypatch):
    gate, read = threading.Event(), work.read_domains
    monkeypatch.setattr(work, "read_domains", lambda *a: (gate.wait(60), read(*a))[1])
    editor.controls.grade.setField("one")
    QgsProject.instance().removeAllMapLayers()
    gate.set()
    QTest.qWait(200)
    assert (editor.draft, "Choose a layer" in editor.status.text()) == (None, True)


def test_a_filter_is_followed_and_stays_on_show(editor):
    editor.controls.layer.currentLayer().setSubsetString("rock = 'a'")
    QTest.qWait(400)
    idle(editor)
    assert "600 samples" in editor.status.text()
    editor.fit()
    idle(editor)
    assert "Only part of the layer" in editor.status.text()


def test_a_model_of_scores_does_not_replace_the_grades(editor, tmp_path):
    for measure in (1, 3):
        editor.controls.measure.setCurrentIndex(measure)
        idle(editor)
        editor.storage.save(str(tmp_path / "models.gpkg"))
    assert columns(editor.storage.table.currentLayer())["variable"] == ["v", "v", "v_ns", "v_ns"]


def test_a_constant_field_says_so(editor):
    editor.controls.grade.setField("one")
    idle(editor)
    assert ("constant" in editor.status.text(), editor.storage.saving.isEnabled()) == (True, False)


@pytest.mark.parametrize("suffix", ["gpkg", "csv"])
def test_each_domain_keeps_its_draft_and_its_own_rows(suffix, editor, tmp_path, process, log):
    editor.controls.domain_field.setField("rock")
    idle(editor)
    models = {}
    for domain, reach in (("a", "inf"), ("=b", "77.7"), ("a", "inf")):
        editor.controls.domain.setCurrentText(domain)
        idle(editor)
        editor.structures.item(1, 2).setText(reach)
        assert models.setdefault(domain, editor.draft.model) == editor.draft.model
        editor.storage.save(str(tmp_path / f"models.{suffix}"))
    stored = QgsVectorLayer(str(tmp_path / f"models.{suffix}"), "", "ogr")
    assert stored.featureCount() == 4
    assert {domain: load_model(stored, "v", domain, log) for domain in models} == models
    given = {"SAMPLES": editor.controls.layer.currentLayer(), "FIELD": "v", "DOMAIN_FIELD": "rock"}
    assert process("crossvalidation", **given, VARIOGRAM=stored)["RMSE"] < V.std()


def test_a_table_typed_by_hand_is_loaded_and_keeps_its_rows(editor, tmp_path):
    typed = table(tmp_path / "a.csv", f"{HEADER}\nspherical,1,90,50,20,30,-10,5\n")
    editor.storage.table.setLayer(typed)
    editor.storage.loading.trigger()
    idle(editor)
    assert editor.settings.chosen_angles == (30, -10, 5)
    editor.storage.saving.trigger()
    assert columns(typed)["variable"] in ([None, "v", "v"], ["", "v", "v"])


def test_a_save_that_would_change_or_lose_something_is_refused(editor, tmp_path):
    editor.storage.save(layers.written(tmp_path / "taken.csv", "kept"))
    assert (tmp_path / "taken.csv").read_text() == "kept"
    layers.written(tmp_path / "whole.csvt", "String" + ",Integer" * 7)
    for name, text, message in (
        ("whole", f"{HEADER}\nspherical,1,90,50,20,0,0,0\n", "cannot hold"),
        ("assays", "hole,cu\nA,1\n", "not a variogram table"),
    ):
        editor.storage.table.setLayer(table(tmp_path / f"{name}.csv", text))
        editor.storage.saving.trigger()
        assert message in editor.status.text()
        assert (tmp_path / f"{name}.csv").read_text() == text


def add_points(name, **given):
    layer = layers.points(DRILLED.xyz, hole=DRILLED.hole, **given)
    layer.setName(name)
    return QgsProject.instance().addMapLayer(layer)


def test_it_opens_on_the_composites_their_capped_grade_and_their_ore(qgis_app):
    ones, grade = V * 0 + 1, np.exp(V)
    is_ore = np.arange(len(V)) < len(V) // 4
    graded = np.where(is_ore, grade, grade / 20)
    depths = {"depth_from": ones, "depth_to": 2 * ones, "length": ones}
    add_points("A", depth=ones, Au_best=grade)
    assays = add_points("B", **depths, density=ones, Cu_pct=grade)
    dock = VariogramEditor()
    assert (dock.controls.layer.currentLayer(), dock.controls.columns.grade) == (assays, "Cu_pct")
    domain = np.where(is_ore, "vein", "host")
    own = {"domain": domain, "Zn": graded, "Zn_len": ones, "Pb": grade, "Zn_cap": graded}
    composites = add_points("C", **depths, **own)
    QTest.qWait(10)
    idle(dock)
    assert dock.session.subject == (composites.id(), "domain", "Zn_cap", "vein")
    QgsProject.instance().removeMapLayers([composites.id(), assays.id()])
    QTest.qWait(10)
    assert (dock.controls.layer.currentLayer(), dock.draft) == (None, None)
    dock.shut()
    QgsProject.instance().removeAllMapLayers()


@pytest.fixture(params=["en", "es"])
def each_language(request, qgis_app):
    use_language(request.param)
    yield
    use_language("en")


def test_it_fits_under_a_laptops_map_with_save_in_view_and_large_plots(each_language):
    dock = VariogramEditor()
    dock.show()
    for width, height in ((1240, 660), (1060, 430), (860, 400), (700, 400)):
        dock.resize(width, height)
        QTest.qWait(10)
        save = dock.storage.widgetForAction(dock.storage.saving)
        assert (dock.width(), dock.height()) == (width, height)
        assert save.visibleRegion().boundingRect() == save.rect()
        sizes = [plot.size() for plot in dock.grid.plots if plot.isVisible()]
        assert min(min(size.width(), size.height()) for size in sizes) >= 180
    dock.shut()
    dock.close()
