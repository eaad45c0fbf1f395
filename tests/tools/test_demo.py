import re
import sys

import pytest
from orekrige.layers.studies.study_disk import status_of
from orekrige.layers.styles import shown_bench
from orekrige.study.study_file import read_study
from orekrige.tests.support.pages import Page
from orekrige.tests.support.programs import call, environment
from qgis.core import QgsProject


def test_the_demo_leaves_a_study_and_a_project_that_opens_on_it(tmp_path):
    folder = tmp_path / "O'Neil's año"
    done = call([sys.executable, "-m", "orekrige.tools.demo", folder], environment(tmp_path))
    assert (done.returncode, done.stderr) == (0, "")
    assert not re.search("warning|error", done.stdout, re.IGNORECASE), done.stdout
    (total,) = re.findall(r"^ +total(.*)", done.stdout, re.MULTILINE)
    figures = [float(cell.replace(",", "")) for cell in total.split()]
    assert figures[0::2] == pytest.approx(figures[1::2], rel=0.05)  # the estimate, and the truth

    project = QgsProject()
    assert project.read(str(folder / "orekrige-demo.qgz"))
    study = read_study(folder / project.readEntry("OreKrige", "study")[0])
    assert status_of(study).statement
    assert "Mineral resource statement" in Page(study.folder / "reports" / "statement.html").text
    assert all(layer.isValid() and layer.featureCount() for layer in project.mapLayers().values())
    (blocks,) = project.mapLayersByName("Blocks")
    (outlines,) = project.mapLayersByName("Pit outlines by bench")
    assert shown_bench(blocks) in blocks.uniqueValues(blocks.fields().indexOf("bench"))
    assert shown_bench(outlines) == shown_bench(blocks)
