import re
import sys

from orekrige.layers.styles import shown_bench
from orekrige.plugin.catalogue import read_catalogue
from orekrige.tests.support.pages import Page
from orekrige.tests.support.programs import call, environment
from orekrige.tools.demo import GROUPS
from orekrige.tools.environment import ROOT
from qgis.core import QgsProject


def test_the_demo_leaves_a_project_that_opens_on_one_bench(tmp_path):
    folder = tmp_path / "O'Neil's año"
    done = call([sys.executable, "-m", "orekrige.tools.demo", folder], environment(tmp_path))
    assert (done.returncode, done.stderr) == (0, "")
    assert not re.search("warning|error", done.stdout, re.IGNORECASE), done.stdout
    project = QgsProject()
    assert project.read(str(folder / "orekrige-demo.qgz"))
    assert all(layer.isValid() and layer.featureCount() for layer in project.mapLayers().values())
    (kriged,) = project.mapLayersByName("Kriged blocks")
    assert "Mineral resource statement" in Page(folder / "orekrige-demo.html").text
    assert shown_bench(kriged) in kriged.uniqueValues(kriged.fields().indexOf("bench"))


def test_the_demos_layers_have_names_in_spanish():
    spanish = read_catalogue((ROOT / "i18n" / "orekrige_es.ts").read_bytes())
    titles = {*GROUPS, *(title for members in GROUPS.values() for title in members.values())}
    assert titles - set(spanish) == set()
