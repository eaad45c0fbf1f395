"""The study's grid, driven by the mouse and the keyboard, against what a run then does."""

import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest
from orekrige.engine.estimation.cell_methods import Method
from orekrige.layers.studies.plan_results import PlanResults
from orekrige.layers.studies.study_disk import status_of
from orekrige.study import estimation_plan as plan
from orekrige.study.study_file import read_study, save_study
from orekrige.tests.support import layers, shapes, studies
from orekrige.tests.support.runs import refused
from orekrige.ui.study.grid import PlanGrid
from orekrige.ui.study.grid_editor import CellEditorWindow
from orekrige.ui.study.grid_search import SearchDialog
from orekrige.ui.study.grid_texts import Line, shown_in
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QLineEdit, QMenu


@pytest.fixture(scope="module")
def first(process, tmp_path_factory):
    """A study that has been run. One copper assay, in the west, is far above the others."""
    folder = tmp_path_factory.mktemp("grid")
    path = studies.create(folder)
    assays = folder / "raw" / "assays.csv"
    collars = (folder / "raw" / "collars.csv").read_text().splitlines()
    hole = next(line.split(",")[0] for line in collars if ",5,5," in line)
    lines = [
        f"{hole},12,16,60,1,ore" if line.startswith(f"{hole},12,") else line
        for line in assays.read_text().splitlines()
    ]
    assays.write_text("\n".join(lines))
    quickly = {"ANISOTROPY": 1, "STRUCTURE_COUNT": 1, "TYPE": 1, "MEASURE": 1}
    study = read_study(path).with_values("variograms", quickly)
    needed = study.behind(study.step("estimates"))
    save_study(replace(study, steps=tuple(step for step in study.steps if step.id in needed)))
    process("runstudy", STUDY=path)
    return folder


@pytest.fixture
def path(first, tmp_path):
    shutil.copytree(first, tmp_path, dirs_exist_ok=True)
    return tmp_path / "study" / "study.json"


@pytest.fixture
def grid(path):
    """A grid whose changes are saved and shown again, as in the dock."""
    widget = PlanGrid()
    widget.changed.connect(lambda study: widget.show_study(status_of(save_study(study))))
    widget.show_study(status_of(read_study(path)))
    widget.resize(420, 500)
    widget.show()
    yield widget
    widget.close()


def text(grid, *place):
    return grid.table.item_of(*place).text()


def click(grid, *place):
    centre = grid.table.visualItemRect(grid.table.item_of(*place)).center()
    QTest.mouseClick(grid.table.viewport(), Qt.MouseButton.LeftButton, pos=centre)


def cap_box(grid):
    (box,) = (box for box in grid.table.findChildren(QLineEdit) if box.isVisible())
    return box


def type_cap(grid, grade, domain, typed):
    click(grid, grade, domain, Line.CAP)
    box = cap_box(grid)
    QTest.keyClick(box, Qt.Key.Key_Backspace)
    QTest.keyClicks(box, typed)
    QTest.keyClick(box, Qt.Key.Key_Return)
    QApplication.processEvents()


def choose(menu, *titles):
    for title in titles:
        action = next(action for action in menu.actions() if action.text() == title)
        submenus = menu.findChildren(QMenu)
        menu = next((sub for sub in submenus if sub.title() == title), menu)
    action.trigger()


def choose_variogram(grid, grade, domain, *titles):
    click(grid, grade, domain, Line.VARIOGRAM)
    menu = QApplication.activePopupWidget()
    menu.hide()
    choose(menu, *titles)


def test_a_cap_takes_one_click_and_a_wrong_one_is_refused(grid, path):
    type_cap(grid, "Au_gpt", "east", "1,25")
    assert plan.read_cell(read_study(path), "Au_gpt", "east").cap == 1.25
    for wrong in ("abc", "-1", "0"):
        type_cap(grid, "Au_gpt", "east", wrong)
        assert wrong in grid.note.text()
        assert text(grid, "Au_gpt", "east", Line.CAP) == "1.25"
    type_cap(grid, "Au_gpt", "east", "")
    assert set(studies.states(path).values()) == {"CURRENT"}


def test_tab_goes_on_to_the_next_metal_and_a_refresh_keeps_what_is_typed(grid, path):
    click(grid, "Cu_pct", "east", Line.CAP)
    QTest.keyClicks(cap_box(grid), "3\t")
    QTest.keyClicks(cap_box(grid), "4")
    grid.show_study(status_of(read_study(path)))
    QTest.keyClicks(cap_box(grid), "5\r")
    QApplication.processEvents()
    study = read_study(path)
    assert [plan.read_cell(study, grade, "east").cap for grade in study.grades] == [3, 45]


def test_a_suggested_cap_shows_its_cost_until_the_composites_change(grid, path):
    composites = studies.result(path, "composites")
    copper = composites["Cu_pct"][np.array(composites["domain"]) == "west"]
    click(grid, "Cu_pct", "west", Line.SUGGESTED)
    cap = plan.read_cell(read_study(path), "Cu_pct", "west").cap
    lost = 100 * (1 - np.minimum(copper, cap).sum() / copper.sum())
    assert text(grid, "Cu_pct", "west", Line.CAP) == f"{cap:g} (\u2212{lost:.1f}%)"
    studies.change(path, "composites", LENGTH=8)
    grid.show_study(status_of(read_study(path)))
    assert text(grid, "Cu_pct", "west", Line.SUGGESTED) == ""
    assert text(grid, "Cu_pct", "west", Line.CAP) == f"{cap:g}"


def test_what_is_set_in_the_grid_is_what_a_run_uses(grid, path, process):
    type_cap(grid, "Cu_pct", "west", "2")
    choose_variogram(grid, "Cu_pct", "west", "Edit by hand")
    window = grid.findChild(CellEditorWindow)
    while window.editor.working:
        QTest.qWait(10)
    assert window.editor.session.variable.samples.values["Cu_pct"].max() == 2
    window.editor.structures.item(1, 2).setText("77.7")
    edited = window.editor.draft.model
    window.accept()
    choose_variogram(grid, "Au_gpt", "west", "Borrow from", "Cu_pct in domain 'west'")
    click(grid, "Au_gpt", "east", Line.ESTIMATOR)
    dialog = grid.findChild(SearchDialog)
    dialog.method.setCurrentIndex(list(Method).index(Method.INVERSE_DISTANCE))
    dialog.boxes["max_samples"].setText("5")
    dialog.boxes["min_samples"].setText("6")
    dialog.accept()
    assert "at least 6" in dialog.problem.text()
    dialog.boxes["min_samples"].setText("5")
    dialog.accept()
    process("runstudy", STUDY=path)

    study = read_study(path)
    results = PlanResults(status_of(study))
    copper, gold = (plan.read_cell(study, grade, "west") for grade in study.grades)
    assert results.current_variogram(copper) == edited
    assert results.current_variogram(gold).structures[1].ranges.major == 77.7
    assert text(grid, "Au_gpt", "west", Line.VARIOGRAM) == "From Cu_pct"
    blocks = studies.result(path, "estimates")
    is_east = np.array(blocks["domain"]) == "east"
    assert set(blocks["Au_gpt_cap_est_n"][is_east]) == {5}
    assert np.isnan(blocks["Au_gpt_cap_est_var"]).tolist() == is_east.tolist()
    assert np.isfinite(blocks["Cu_pct_cap_est_var"]).all()


def test_a_model_that_turns_is_marked_and_what_would_stop_it_is_told(grid, path):
    with closing(sqlite3.connect(path.parent / "results" / "variograms.gpkg")) as database:
        database.execute("ALTER TABLE variograms ADD COLUMN turns TEXT")
        database.execute("UPDATE variograms SET turns = 'with the ore' WHERE domain = 'west'")
        database.commit()
    grid.show_study(status_of(read_study(path)))
    study = read_study(path)
    west, east = (plan.read_cell(study, "Cu_pct", domain) for domain in ("west", "east"))
    assert "turns with the ore" in grid.edit_search(west).warning.text()
    assert grid.edit_search(east).warning.isHidden()
    window = grid.edit_variogram(east)
    assert f"turn with the ore: {west.title}, Au_gpt" in window.warning.text()
    window.reject()

    results = PlanResults(status_of(study))
    results.current_variogram = results.last_variogram  # though its table was edited
    assert shown_in(Line.VARIOGRAM, west, results).text == "Fitted, turning"
    assert shown_in(Line.VARIOGRAM, replace(west, own={"dip": 5}), results).text == "Fitted"


def test_the_settings_of_a_domain_that_is_renamed_are_named_and_can_follow_it(grid, path, process):
    type_cap(grid, "Cu_pct", "west", "2")
    boxes = {"east": shapes.box(*studies.LODES["east"]), "main": shapes.box(*studies.LODES["west"])}
    lodes = path.parent.parent / "raw" / "lodes.gpkg"
    lodes.unlink()
    layers.saved(layers.named(layers.UTM, **boxes), lodes)
    with refused("no domain 'west'"):
        process("runstudy", STUDY=path)
    grid.show_study(status_of(read_study(path)))
    assert "'west'" in grid.note.text()
    choose(grid.strays.menu(), "Give those of 'west' to 'main'")
    assert text(grid, "Cu_pct", "main", Line.CAP) == "2"
    assert not grid.strays.isVisible()
