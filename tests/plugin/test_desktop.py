"""The real desktop application, with no screen."""

import json

from orekrige.tests.support.programs import call, environment

SCRIPT = """
import json, os, traceback
import processing, qgis.utils
from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QComboBox, QToolBar
from orekrige.layers.styles import shown_bench

seen = {}
try:
    iface = qgis.utils.iface
    counts = dict(ORIGIN_X=0, ORIGIN_Y=0, ORIGIN_Z=100, COUNT_X=2, COUNT_Y=2, COUNT_Z=3)
    counts.update(CRS="EPSG:32719", OUTPUT=os.environ["SEEN"] + ".gpkg")
    processing.runAndLoadResults("orekrige:createblockmodel", counts)
    (layer,) = QgsProject.instance().mapLayers().values()
    seen["history"] = len(layer.metadata().history())
    iface.setActiveLayer(layer)
    bar = iface.mainWindow().findChild(QToolBar, "OreKrigeBenches")
    down, _, up = bar.actions()
    seen["benches"] = [shown_bench(layer)]
    for action in (up, up, down, down):
        action.trigger()
        seen["benches"].append(shown_bench(layer))
    seen["label"] = bar.findChild(QComboBox).currentText()
    seen["unloaded"] = qgis.utils.unloadPlugin("orekrige")
except Exception:
    seen["error"] = traceback.format_exc()
with open(os.environ["SEEN"], "w") as file:
    json.dump(seen, file)
os._exit(0)
"""


def test_the_plugin_loads_and_its_toolbar_steps_through_the_benches(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    options = [
        "--nologo",
        "--noversioncheck",
        "--profiles-path",
        tmp_path,
        "--code",
        tmp_path / "script.py",
    ]
    done = call(
        ["qgis", *options],
        {**environment(tmp_path), "DISPLAY": "", "SEEN": str(tmp_path / "seen.json")},
    )
    assert done.returncode == 0, done.stderr
    assert json.loads((tmp_path / "seen.json").read_text()) == {
        "history": 1,
        "benches": [110, 120, 120, 110, 100],
        "label": "Bench 100",
        "unloaded": True,
    }
