"""The preview of drillholes, against what the import then does."""

import numpy as np
import pytest
from orekrige.algorithms.import_export.importdrillholes import ImportDrillholes
from orekrige.algorithms.start_here.onestepestimate import OneStepEstimate
from orekrige.plugin.hole_previews import preview_pane
from orekrige.tests.support import files, layers
from orekrige.tests.support.runs import columns
from orekrige.ui.importer.hole_view import rising
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtTest import QTest

TABLES = {
    "COLLARS": "Sondaje;Este;Norte;Cota;Largo\nA;1000,5;5000;300;100\n<b>B;1100;5040;310;50\n",
    "SURVEYS": "hole,depth,azimuth,dip\nA,0,90,-60\n<b>B,0,0,-90\n",
    "INTERVALS": "hole,from,to,Au_gpt,Cu,rock\nA,0,2,<0.01,1,ox\nA,1,3,-99,2,ox\n<b>B,0,2,3,1,x\n",
}


class Form(QObject):
    """A dialog's values, with none of its widgets."""

    changed = pyqtSignal(str)

    def __init__(self, given):
        super().__init__()
        self.given = given

    def values(self):
        return dict(self.given)

    def set_value(self, name, value):
        self.given[name] = value
        self.changed.emit(name)


def idle(pane):
    for _ in range(6000):
        if not pane.working:
            return pane
        QTest.qWait(10)
    raise AssertionError("The preview never finished.")


@pytest.fixture
def preview(process, tmp_path, monkeypatch):
    """Opens a preview on these texts of files, or other values. It gives the pane and the form."""
    monkeypatch.setattr("orekrige.ui.importer.pane._PAUSE", 0)
    panes = []

    def show(kind=ImportDrillholes, **given):
        for name, text in given.items():
            if isinstance(text, str) and "\n" in text:
                given[name] = layers.written(tmp_path / f"{name}.csv", text)
        form = Form(given)
        panes.append(preview_pane(kind, form))
        panes[-1].show()
        return idle(panes[-1]), form

    yield show
    for pane in panes:
        pane.close()
    QgsProject.instance().removeAllMapLayers()


def choose(pane, tab, parameter, text):
    box = pane.tabs.widget(tab).boxes[parameter]
    assert box.findText(text) >= 0
    box.activated.emit(box.findText(text))
    idle(pane)


def shown(pane, tab):
    """Each column's cells, under the heading that the file gives it."""
    return {column.heading: list(column.read) for column in pane.preview.tables[tab].columns}


def test_it_shows_what_the_import_writes(preview, process, tmp_path):
    pane, form = preview(**TABLES, INTERVALS_2="hole,from,to,lith\nA,0,9,and\nC,0,5,and\n")
    assert sorted(path.suffix for path in tmp_path.iterdir()) == [".csv"] * 4
    made = process("importdrillholes", **form.values())
    assert shown(pane, 0)["Este"] == [f"{x:g}" for x in columns(made["COLLARS_OUT"])["x"]]
    assert shown(pane, 2)["Au_gpt"] == ["0.005", "", "3"]
    assert shown(pane, 3)["lith"] == ["and", "and"]
    np.testing.assert_equal(columns(made["INTERVALS_OUT"])["Au_gpt"], [0.005, np.nan, 3])
    assert made["PROBLEM_COUNT"] == 2
    assert pane.summary.text().split("  ·  ") == ["Holes: 2", "Total length: 150", "Problems: 2"]
    assert pane.grades.text() == "Grades: Au_gpt (g/t), Cu (no unit)"
    assert "<b>B" in shown(pane, 0)["Sondaje"]
    toes = dict(zip(pane.preview.holes.names, pane.preview.holes.points[:, -1], strict=True))
    np.testing.assert_allclose(toes["A"], [1050.5, 5000, 300 - 50 * 3**0.5])
    assert (pane.side.title, pane.grab().isNull()) == ("Looking north", False)


def test_one_choice_swaps_two_columns_and_the_plan_follows(preview):
    pane, form = preview(**TABLES)
    choose(pane, 0, "COLLAR_X", "Norte")
    assert (form.given["COLLAR_X"], form.given["COLLAR_Y"]) == ("Norte", "Este")
    assert sorted(pane.plan.holes.points[:, 0, :2].tolist()) == [[5000, 1000.5], [5040, 1100]]


def test_a_wrong_dip_convention_shows_as_holes_that_go_up(preview):
    pane, form = preview(**TABLES)
    assert not rising(pane.preview.holes).any()
    choose(pane, 1, "DIP_CONVENTION", "Positive is downward")
    assert (form.given["DIP_CONVENTION"], "Going up (orange): 2" in pane.summary.text()) == (
        2,
        True,
    )
    collar, toe = pane.side.pixels(pane.side.holes.points[0][[0, -1]][:, pane.side.axes])
    assert toe[1] < collar[1]


def test_the_collars_show_alone_and_an_error_shows_with_the_means_to_mend_it(preview, tmp_path):
    pane, form = preview(COLLARS=TABLES["COLLARS"])
    assert (pane.summary.text(), pane.error.isVisible()) == ("Collars: 2", False)
    form.set_value("INTERVALS", layers.written(tmp_path / "a.csv", "hole,p,to,Au\nA,0,2,1\n"))
    assert "No 'from' column" in idle(pane).error.text()
    assert pane.tabs.currentIndex() == 1
    choose(pane, 1, "INTERVAL_FROM", "p")
    assert (pane.error.isVisible(), pane.preview.drilled) == (False, 150)
    form.set_value("COLLARS", str(tmp_path / "absent.csv"))
    assert ("absent.csv" in idle(pane).error.text(), pane.plan.holes) == (True, None)


def test_one_column_can_be_chosen_in_a_table_with_no_headings(preview):
    pane, _ = preview(**TABLES | {"COLLARS": "A,1000,5000,300,100\n<b>B,1100,5040,310,50\n"})
    choose(pane, 0, "COLLAR_X", "y")
    assert sorted(pane.plan.holes.points[:, 0].tolist()) == [[5000, 1000, 300], [5040, 1100, 310]]


def test_a_workbooks_sheet_can_be_chosen(preview, tmp_path):
    assays = "hole,from,to,Au\nA,0,2,1"
    collars = "hole,x,y,z\nA,1000,5000,300"
    book = tmp_path / "holes.xlsx"
    files.workbook(book, old=collars, new=f"{collars}\nB,1100,5000,300", assays=assays)
    pane, _ = preview(COLLARS=str(book), INTERVALS=str(book))
    assert "could be any of the sheets" in pane.error.text()
    choose(pane, 0, "COLLARS_SHEET", "new")
    assert (pane.error.text(), len(pane.preview.holes.names)) == ("", 2)


def test_layers_are_previewed_and_may_be_removed_meanwhile(preview):
    collars = layers.points([(1000, 5000, 300)], layers.UTM, hole=["A"], depth=[80])
    assays = layers.table(hole=["A"], depth_from=[0], depth_to=[2], Cu_pct=[1])
    QgsProject.instance().addMapLayers([collars, assays])
    pane, form = preview(OneStepEstimate, COLLARS=collars.id(), INTERVALS=assays.id())
    assert pane.preview.holes.points[0, -1].tolist() == [1000, 5000, 220]
    form.set_value("SURVEYS", None)
    QTest.qWait(1)
    QgsProject.instance().removeAllMapLayers()
    form.set_value("SURVEYS", None)
    assert "cannot be opened" in idle(pane).error.text()
