"""The real desktop application, with no screen."""

import json
import shutil

import pytest
from orekrige.tests.support import layers
from orekrige.tests.support.programs import call, environment
from qgis.core import Qgis

SCRIPT = """
import json, os, traceback
import processing, qgis.utils
from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QComboBox, QDockWidget, QToolBar
from orekrige.layers.styles import show_bench, shown_bench

seen = {}
try:
    iface = qgis.utils.iface
    counts = dict(ORIGIN_X=0, ORIGIN_Y=0, ORIGIN_Z=100, COUNT_X=2, COUNT_Y=2, COUNT_Z=3)
    counts.update(CRS="EPSG:32719", OUTPUT=os.environ["SEEN"] + ".gpkg")
    processing.runAndLoadResults("orekrige:createblockmodel", counts)
    (layer,) = QgsProject.instance().mapLayers().values()
    seen["history"] = len(layer.metadata().history())
    others = [layer.clone(), layer.clone()]
    others[1].setSubsetString("bench = 0")
    for other in others:
        show_bench(other, 0)
    QgsProject.instance().addMapLayers(others)
    iface.setActiveLayer(others[0])
    iface.setActiveLayer(layer)
    bar = iface.mainWindow().findChild(QToolBar, "OreKrigeBenches")
    down, _, up, editor = bar.actions()
    seen["benches"] = [shown_bench(layer)]
    for action in (up, up, down, down):
        action.trigger()
        seen["benches"].append(shown_bench(layer))
    seen["label"] = bar.findChild(QComboBox).currentText()
    seen["others"] = [shown_bench(other) for other in others]
    editor.trigger()
    dock = iface.mainWindow().findChild(QDockWidget, "OreKrigeVariogramEditor")
    seen["editor"] = dock.windowTitle()
    seen["unloaded"] = qgis.utils.unloadPlugin("orekrige")
except Exception:
    seen["error"] = traceback.format_exc()
with open(os.environ["SEEN"], "w") as file:
    json.dump(seen, file)
os._exit(0)
"""


def test_the_plugin_loads_and_its_toolbar_steps_through_the_benches(tmp_path):
    screen = ["xvfb-run", "-a", "env", "QT_QPA_PLATFORM=xcb"] if shutil.which("xvfb-run") else []
    if not screen and Qgis.versionInt() < 34400:
        pytest.skip("QGIS 3.40 crashes as it starts with no screen, and Xvfb is absent")
    script = layers.written(tmp_path / "script.py", SCRIPT)
    options = ["--nologo", "--noversioncheck", "--profiles-path", tmp_path, "--code", script]
    variables = {**environment(tmp_path), "DISPLAY": "", "SEEN": str(tmp_path / "seen.json")}
    done = call([*screen, "qgis", *options], variables)
    assert done.returncode == 0, done.stderr
    assert json.loads((tmp_path / "seen.json").read_text()) == {
        "history": 1,
        "benches": [110, 120, 120, 110, 100],
        "label": "Bench 100",
        "others": [100, 0],
        "editor": "Variogram editor",
        "unloaded": True,
    }
