"""The algorithms' dialogs: their length, tables and lists, and what they take from history."""

import numpy as np
import pytest
from orekrige.engine.covariance.structures import Shape
from orekrige.engine.geomodel.rock_units import UnitKind
from orekrige.formats.tables.variograms import HEADINGS
from orekrige.layers.history_metadata import read_history, write_history
from orekrige.plugin.language import use_language
from orekrige.study.form_layout import Topic
from orekrige.tests.support import layers, shapes
from orekrige.tests.support.runs import columns, refused
from qgis import utils
from qgis.core import (
    NULL,
    QgsApplication,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QLocale, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QCheckBox

TWO_SCREENS = 1200
LAPTOP_WIDTH = 820
"""In pixels, what a laptop's screen leaves for the form beside the help."""
MODEL = ["nugget", 0.1, *[None] * 6, "spherical", 0.9, 40, 30, 20, 0, 0, 0]


@pytest.fixture
def panel_of(process, monkeypatch):
    """Opens an algorithm's form on the project, which is emptied afterwards."""
    from orekrige.ui.dialogs import algorithm_dialog

    monkeypatch.setattr(utils, "iface", None)
    monkeypatch.setattr(algorithm_dialog, "PREVIEWS", {})
    opened = []

    def panel_of(name, **given):
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"orekrige:{name}")
        opened.append(algorithm_dialog.FormPanel(algorithm, None))
        opened[-1].setParameters(given)
        return opened[-1]

    yield panel_of
    for panel in opened:
        if not sip.isdeleted(panel):
            sip.delete(panel)
    QgsProject.instance().clear()


def add(layer, name):
    layer.setName(name)
    return QgsProject.instance().addMapLayer(layer)


def samples():
    xyz = np.array([(x, y, z) for x in (2, 9, 18) for y in (3, 16) for z in (2, 8, 13, 19)], float)
    grades = np.random.default_rng(1).random((2, 24)).round(3)
    holes = [f"H{k // 4}" for k in range(24)]
    rock = np.where(xyz[:, 2] > 10, "oxide", "fresh")
    return layers.points(xyz, hole=holes, rock=rock, cu_pct=grades[0], au_gpt=grades[1])


def blocks():
    grid = layers.grid()
    return layers.with_fields(grid, rock=np.where(columns(grid)["zc"] > 10, "oxide", "fresh"))


def variogram():
    rows = zip(MODEL[:8], MODEL[8:], strict=True)
    return layers.table(**dict(zip(HEADINGS[:8], map(list, rows), strict=True)))


@pytest.fixture
def kriged(process, panel_of):
    """Two grades kriged by domain, in a project that also has newer samples and another model."""
    given = {
        "SAMPLES": add(samples(), "Used"),
        "VARIOGRAM": add(variogram(), "Model"),
        "BLOCKS": add(blocks(), "Empty"),
    }
    add(samples(), "Composites")
    add(variogram(), "Another model")
    result = process("ordinarykriging", FIELDS=["au_gpt", "cu_pct"], DOMAIN_FIELD="rock", **given)
    return {**given, "BLOCKS": add(result.layer(), "Kriged")}


def listed(panel, name):
    return sorted(layer.name() for layer in panel.form.editors[name].listed())


def items(box):
    return [box.itemText(row) for row in range(box.count())]


def line_of(panel, name):
    lines = panel.form.pages.lines.values()
    return next(line for page in lines for line in page if name in line.names)


def choose(table, row, column, text):
    """Picks from a cell's drop-down with the keyboard, and returns all that it listed."""
    table.setCurrentCell(row, column)
    table.edit(table.currentIndex())
    box = table.indexWidget(table.currentIndex())
    options = items(box)
    box.setCurrentIndex(options.index(text))
    box.activated.emit(box.currentIndex())
    return options


def paste(table, row, column, text):
    QApplication.clipboard().setText(text)
    table.setCurrentCell(row, column)
    QTest.keyClick(table, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)


@pytest.mark.parametrize("language", ["en", "es"])
def test_every_dialog_has_every_parameter_within_two_screens(panel_of, language, request):
    request.addfinalizer(lambda: use_language("en"))
    use_language(language)
    faults = []
    for algorithm in QgsApplication.processingRegistry().providerById("orekrige").algorithms():
        panel = panel_of(algorithm.name())
        pages = panel.form.pages
        lines = [line for page in pages.lines.values() for line in page]
        names = [definition.name() for definition in algorithm.parameterDefinitions()]
        assert sorted(name for line in lines for name in line.names) == sorted(names)
        editors = panel.form.editors.values()
        assert all(pages.isAncestorOf(editor.widget) for editor in editors)
        for widget in (*lines, *pages.findChildren(QCheckBox)):
            widget.setHidden(False)
        width = LAPTOP_WIDTH - (pages._list.widest if len(pages.lines) > 1 else 0)
        for topic, area in pages.areas.items():
            body = area.widget()
            height = max(body.heightForWidth(width), body.minimumSizeHint().height())
            if height > TWO_SCREENS or body.minimumSizeHint().width() > width:
                faults.append((algorithm.name(), topic, body.minimumSizeHint().width(), height))
        for name, value in panel.form.values().items():
            definition = panel.form.entries[name].definition
            if definition.type() in ("number", "enum", "boolean", "string", "matrix"):
                assert value == definition.defaultValueForGui(), (algorithm.name(), name)
        sip.delete(panel)
    assert faults == []


def test_only_the_chosen_estimators_settings_show_unless_they_are_set(panel_of):
    panel = panel_of("crossvalidation")

    def shown():
        names = ("VARIOGRAM", "POWER", "MEAN")
        return [name for name in names if not line_of(panel, name).isHidden()]

    assert shown() == ["VARIOGRAM"]
    panel.form.set_value("METHOD", 2)
    assert shown() == ["POWER"]
    panel.form.set_value("POWER", 3)
    panel.form.set_value("METHOD", 1)
    assert shown() == ["VARIOGRAM", "POWER", "MEAN"]


def test_a_number_is_run_as_typed_or_else_refused(panel_of):
    from processing.gui.AlgorithmDialogBase import AlgorithmDialogBase

    panel = panel_of("exampledeposit")
    box = panel.form.editors["BLOCK_SIZE"].widget
    box.clear()
    QTest.keyClicks(box, "12.3456789")
    assert panel.createProcessingParameters()["BLOCK_SIZE"] == 12.3456789
    for name, text, fault in (
        ("BLOCK_SIZE", "1,000", "'1,000' is not a number"),
        ("BLOCK_SIZE", "nan", "'nan' is not a number"),
        ("BLOCK_SIZE", "-5", "must be at least"),
        ("SEED", "2.5", "must be a whole number"),
    ):
        panel.form.editors[name].widget.setText(text)
        assert fault in line_of(panel, name).note()
        with pytest.raises(AlgorithmDialogBase.InvalidParameterValue):
            panel.createProcessingParameters()
        panel.form.set_value(name, None)
    box.setLocale(QLocale("es_CL"))
    box.setText("12,5")
    assert panel.createProcessingParameters()["BLOCK_SIZE"] == 12.5
    box.setText("1.250")
    box.editingFinished.emit()
    assert "Write 1250 for thousands" in line_of(panel, "BLOCK_SIZE").note()
    panel.form.set_value("BLOCK_SIZE", 12.125)
    assert (box.text(), panel.createProcessingParameters()["BLOCK_SIZE"]) == ("12,125", 12.125)


def test_a_typed_cell_that_may_be_thousands_is_refused_where_points_part_them(panel_of):
    panel = panel_of("blockvalues", METALS=["cu", 4.125, "lb", 88])
    table = panel.form.tables["METALS"]
    table.setLocale(QLocale("es_CL"))
    paste(table, 1, 0, "au\t2400\toz\t70")
    assert not panel.form.editors["METALS"].fault()
    paste(table, 1, 1, "2.400")
    assert "Write 2400 for thousands" in line_of(panel, "METALS").note()


def test_a_repeated_run_keeps_its_selection_and_its_layers_from_outside(panel_of, tmp_path):
    selection = QgsProcessingFeatureSourceDefinition(add(samples(), "None selected").id(), True)
    panel = panel_of("capping", SAMPLES=selection)
    assert panel.createProcessingParameters()["SAMPLES"].selectedFeaturesOnly
    assert not panel.form.editors["SAMPLES"].widget.findChild(QCheckBox).isHidden()
    solid = layers.triangles(shapes.box((0, 0, 0), (9, 9, 9)))
    path = str(layers.saved(solid, tmp_path / "sólido.gpkg"))
    outside = QgsVectorLayer(path)
    values = panel_of("tonnage", INSIDE=outside, SOLIDS=[outside]).form.values()
    assert (values["INSIDE"], values["SOLIDS"]) == (path, [path])


def test_a_run_on_temporary_layers_reopens_from_the_history(panel_of):
    given = {"BLOCKS": add(blocks(), "Blocks"), "SOLIDS": [add(layers.triangles(shapes.box()), "")]}
    add(blocks(), "Newer")
    first = panel_of("tonnage", **given)
    algorithm = QgsApplication.processingRegistry().algorithmById("orekrige:tonnage")
    copied = algorithm.asMap(first.createProcessingParameters(), first.form.surroundings.context)
    inputs = {name: NULL if value is None else value for name, value in copied["inputs"].items()}
    again = panel_of("tonnage", **inputs).form
    for name, entry in again.entries.items():
        assert entry.definition.isDestination() or again.values()[name] == first.form.values()[name]


def test_typed_tables_give_what_a_script_would(process, panel_of):
    given = {"SAMPLES": add(samples(), "Samples"), "BLOCKS": add(blocks(), "Blocks")}
    panel = panel_of("ordinarykriging", FIELDS=["cu_pct"], DOMAIN_FIELD="rock")
    untouched = panel.createProcessingParameters()
    assert (untouched["STRUCTURES"], untouched["SEARCH_ROWS"]) == (None, None)
    structures, searches = panel.form.tables["STRUCTURES"], panel.form.tables["SEARCH_ROWS"]
    assert choose(structures, 0, 0, "nugget") == [shape.name.lower() for shape in Shape]
    paste(structures, 0, 1, "0.1")
    paste(structures, 1, 0, "spherical\t0.9\t40\t30\t20\t0\t0\t0\n")
    assert choose(searches, 0, 0, "cu_pct") == ["cu_pct"]
    assert choose(searches, 0, 1, "oxide") == ["fresh", "oxide"]
    paste(searches, 0, 8, "2\t3")
    assert panel.form.pages._items[Topic.DOMAINS].text().endswith("(1)")
    typed = process("ordinarykriging", **panel.createProcessingParameters()).table()
    table = layers.table(domain=["oxide"], min_samples=[2], max_samples=[3])
    given |= {"FIELDS": ["cu_pct"], "DOMAIN_FIELD": "rock", "STRUCTURES": MODEL}
    scripted = process("ordinarykriging", SEARCH_TABLE=table, **given).table()
    assert typed["cu_pct_ok"].tolist() == scripted["cu_pct_ok"].tolist()
    assert set(typed["cu_pct_ok_n"][typed["zc"] > 10]) == {3}
    assert typed["cu_pct_ok_n"][typed["zc"] < 10].min() > 3
    with refused("both a table of searches and typed"):
        process("ordinarykriging", SEARCH_TABLE=table, SEARCH_ROWS=searches.cells(), **given)
    with refused("Typed searches, row 1: 'far' in 'radius_major'"):
        process("ordinarykriging", SEARCH_ROWS=["", "", "far", *[""] * 14], **given)


def test_a_scripts_short_rows_are_shown_as_a_run_reads_them(panel_of):
    three_rows = [*MODEL, "cubic", 0.5, 90, 90, 90, 0, 0, 0]
    panel = panel_of("ordinarykriging", STRUCTURES=three_rows)
    assert panel.form.tables["STRUCTURES"].cells()[::12] == ["nugget", "spherical", "cubic"]
    assert panel.form.values()["STRUCTURES"] == three_rows
    panel = panel_of("blockvalues", METALS="cu,4,lb,88,au,2000,oz,70")
    assert panel.form.tables["METALS"].cells()[7:11] == ["au", "2000", "oz", "70"]
    units = panel_of("geologicalmodel").form.tables["UNITS"]
    assert choose(units, 0, 1, "vein") == [kind.value for kind in UnitKind]


def test_lists_have_the_layers_that_can_serve(panel_of):
    add(blocks(), "Blocks with no history")
    add(variogram(), "Variogram")
    add(samples(), "Samples")
    add(layers.points([(0, 0)], thickness=["2,5"]), "Flat samples")
    add(layers.points([(0, 0)], place=["Camp"]), "Places")
    lease = add(layers.polygons([[(0, 0), (9, 0), (9, 9)]]), "Lease")
    add(layers.triangles(shapes.box((0, 0, 0), (9, 9, 9))), "Ore")
    add(layers.table(a=["H1"], b=[0], c=[2]), "Odd headings")
    kriging, tonnage = panel_of("ordinarykriging"), panel_of("tonnage")
    assert listed(kriging, "BLOCKS") == ["Blocks with no history"]
    assert listed(kriging, "VARIOGRAM") == ["Variogram"]
    assert listed(kriging, "SAMPLES") == ["Flat samples", "Samples"]
    assert kriging.form.layer("SAMPLES").name() == "Samples"
    assert listed(tonnage, "INSIDE") == ["Ore"]
    assert "Lease" in listed(tonnage, "WITHIN")
    assert "Odd headings" in listed(panel_of("composite"), "INTERVALS")
    assert items(tonnage.form.editors["SOLIDS"].ticks) == ["Ore"]
    kriging.setParameters({"BLOCKS": lease.id()})
    assert kriging.form.layer("BLOCKS") is lease
    later = add(blocks(), "Later")
    add(layers.polygons([[(0, 0), (5, 0), (5, 5)]]), "Village")
    assert listed(tonnage, "BLOCKS") == ["Blocks with no history", "Later"]
    tonnage.form.set_value("BLOCKS", later.id())
    QgsProject.instance().removeMapLayer(later.id())
    assert tonnage.form.values()["BLOCKS"] is None


def test_a_csvs_grades_are_listed_though_they_are_text(panel_of, tmp_path):
    rows = "x,y,hole,rock,Zn,odd,blank,Au\n1,2,H1,shale,<0.01,NS,,NS\n3,4,H2,ore,4.5,7,,NS\n"
    path = layers.written(tmp_path / "samples.csv", rows)
    uri = f"file://{path}?xField=x&yField=y&detectTypes=no"
    add(QgsVectorLayer(uri, "", "delimitedtext"), "Text")
    form = panel_of("capping").form
    box = form.editors["FIELD"].widget
    assert items(box) == ["", "Zn", "Au", "x", "y", "odd", "blank", "Show the other fields…"]
    assert form.values()["FIELD"] == "Zn"
    box.setCurrentIndex(box.count() - 1)
    box.hidePopup()
    assert (items(box)[-2:], form.values()["FIELD"]) == (["hole", "rock"], "Zn")
    ticks = form.editors["OTHER_FIELDS"].widget
    for name in ("odd", "Au"):
        ticks.toggleItemCheckState(ticks.findText(name))
    assert form.values()["OTHER_FIELDS"] == ["odd", "Au"]
    form.set_value("SAMPLES", add(layers.points([(0, 0, 0)], AU=[1.0]), "Other").id())
    assert (form.values()["FIELD"], form.values()["OTHER_FIELDS"]) == ("AU", ["AU"])


def test_validation_is_offered_what_the_estimate_used(kriged, panel_of):
    panel = panel_of("validatemodel")
    form = panel.form

    def chosen():
        layers = [form.layer(name) for name in ("BLOCKS", "SAMPLES", "VARIOGRAM")]
        fields = [form.values()[name] for name in ("FIELD", "ESTIMATE_FIELD", "DOMAIN_FIELD")]
        return [layer and layer.name() for layer in layers] + fields

    assert chosen() == ["Kriged", "Used", "Model", "au_gpt", "au_gpt_ok", "rock"]
    assert "'Kriged': 'Samples', 'Variogram table" in panel.suggestions.summary.text()
    assert line_of(panel, "VARIOGRAM").note() == "From the history of 'Kriged'"
    form.set_value("FIELD", "cu_pct")
    assert chosen()[3:] == ["cu_pct", "cu_pct_ok", "rock"]
    panel.suggestions.clear_button.click()
    assert chosen() == ["Kriged", "Composites", None, "cu_pct", None, None]
    assert panel.suggestions.banner.isHidden()
    repeated = panel_of("validatemodel", VARIOGRAM=None, DOMAIN_FIELD=None).form.values()
    assert (repeated["VARIOGRAM"], repeated["DOMAIN_FIELD"]) == (None, None)


def test_a_layer_that_has_changed_or_gone_is_named_and_not_offered(kriged, panel_of):
    assert panel_of("classify").form.layer("SAMPLES") is kriged["SAMPLES"]
    kriged["SAMPLES"].setSubsetString("cu_pct > 0.5")
    QgsProject.instance().removeMapLayer(kriged["VARIOGRAM"].id())
    assert panel_of("classify").form.layer("SAMPLES") is None
    panel = panel_of("validatemodel")
    assert panel.form.layer("VARIOGRAM") is None
    assert "'Model', which is gone" in line_of(panel, "VARIOGRAM").note()
    write_history(kriged["BLOCKS"], ["Made by hand"])
    assert panel_of("validatemodel", BLOCKS=kriged["BLOCKS"]).suggestions.banner.isHidden()


def test_an_open_dialog_follows_a_layer_that_is_made_again(process, kriged, panel_of):
    panel = panel_of("explainblock")
    assert panel.form.values()["DOMAIN_FIELD"] == "rock"
    given = kriged | {"BLOCKS": blocks()}
    again = process("ordinarykriging", FIELDS=["au_gpt", "cu_pct"], **given).layer()
    write_history(kriged["BLOCKS"], read_history(again))
    QApplication.processEvents()
    assert panel.form.values()["DOMAIN_FIELD"] is None


def test_a_block_is_explained_with_the_settings_of_the_chosen_grade(process, kriged, panel_of):
    given = {"SAMPLES": kriged["SAMPLES"], "BLOCKS": blocks()}
    given["BLOCKS"] = process("idw", FIELDS=["cu_pct"], POWER=3, **given).layer()
    both = add(process("idw", FIELDS=["au_gpt"], POWER=1, **given).layer(), "Both")
    form = panel_of("explainblock", BLOCKS=both).form
    assert form.values()["POWER"] == 1
    form.set_value("FIELDS", ["cu_pct"])
    assert form.values()["POWER"] == 3


def test_a_statement_is_offered_the_last_ones_cutoff(process, kriged, panel_of):
    weighed = add(process("tonnage", BLOCKS=kriged["BLOCKS"], DENSITY=2.9).layer(), "Weighed")
    panel = panel_of("resourcestatement")
    assert "it is 2.9, which the tonnage used" in line_of(panel, "DENSITY").note()
    assert (panel.form.values()["DENSITY"], panel.form.values()["CUTOFF"]) == (None, None)
    settings = {"CUTOFF": 0.4, "CUTOFF_FIELD": "cu_pct_ok", "GRADE_UNIT": 1, "REPORT": None}
    first = process("resourcestatement", BLOCKS=weighed, **settings)
    add(first.layer(), "Statement")
    panel = panel_of("resourcestatement", REPORT=None)
    again = process("resourcestatement", **panel.createProcessingParameters() | {"REPORT": None})
    assert 0 < again["TONNES"] == first["TONNES"] < 8000 * 2.9
    panel.form.set_value("CUTOFF_FIELD", "au_gpt_ok")
    assert (panel.form.values()["CUTOFF"], panel.form.values()["GRADE_UNIT"]) == (None, 1)
    panel.form.set_value("GRADE_FIELDS", ["au_gpt_ok"])
    assert panel.form.values()["GRADE_UNIT"] == 0
