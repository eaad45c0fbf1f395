import gc
import json
from pathlib import Path

import pytest
from orekrige.engine import Log
from orekrige.layers.styles.stored_scales import write_scales
from orekrige.plugin.entry import Plugin
from orekrige.reports.common.charts import Chart
from orekrige.reports.common.scales import Scales
from orekrige.tests.support import figures, runs
from qgis.core import QgsProject

SHARED = Path(__file__).resolve().parents[2] / "shared"
LONGEST = (
    "plugin/test_desktop.py",
    "study/test_updating.py",
    "tools/test_trials.py",
    "algorithms/test_everywhere.py",
    "algorithms/test_cluster.py",
    "algorithms/test_other_sqlite.py",
    "tools/test_demo.py",
    "engine/test_compiled.py",
    "engine/test_simulation.py",
    "plugin/test_install.py",
)


def pytest_collection_modifyitems(items):
    """Starts with the files that take longest, so that the workers finish together."""
    items.sort(key=lambda item: not item.path.as_posix().endswith(LONGEST))


def pytest_runtest_logstart():
    """Hides what outlives a test from the cycle collector.

    A run that fails collects all garbage, and would otherwise scan a million objects of QGIS, numba
    and pytest each time.
    """
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def _desktop_font(qgis_app):
    """A font of the size that desktops have. Qt may crash if it is changed once widgets exist."""
    font = qgis_app.font()
    font.setPixelSize(13)
    qgis_app.setFont(font)


@pytest.fixture(scope="session", autouse=True)
def _chart_faults():
    """The faults of every chart that is drawn, in any thread and any fixture."""
    found = []
    draw = Chart.svg

    def measured(chart):
        svg = draw(chart)
        found.extend(figures.faults(chart.figure))
        return svg

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Chart, "svg", measured)
        yield found


@pytest.fixture(autouse=True)
def _charts_can_be_read(_chart_faults):
    """Fails any test that draws a chart in which something is covered or cut off."""
    yield
    found = _chart_faults.copy()
    _chart_faults.clear()
    assert found == []


@pytest.fixture
def drawn_charts(monkeypatch):
    """The charts that a test draws."""
    charts, draw = [], Chart.svg
    monkeypatch.setattr(Chart, "svg", lambda chart: charts.append(chart) or draw(chart))
    return charts


def _shared(folder):
    if not (SHARED / folder).is_dir():
        pytest.skip(f"../shared/{folder} is absent")
    return SHARED / folder


@pytest.fixture(scope="session")
def data():
    """Real public drillholes and surfaces."""
    return _shared("data")


@pytest.fixture(scope="session")
def reference():
    """Answers from gstat, manifold3d and wellpathpy."""
    return _shared("reference")


@pytest.fixture(scope="session")
def cases(reference):
    return json.loads((reference / "cases.json").read_text())


@pytest.fixture(scope="session")
def process(qgis_processing):
    """Runs an algorithm through Processing: `process("idw", SAMPLES=...)`."""
    plugin = Plugin(None)
    plugin.initProcessing()
    yield runs.process
    gc.unfreeze()
    gc.collect()  # layers must go before their providers do
    plugin.unload()


@pytest.fixture(autouse=True)
def _own_colours():
    """Keeps the scale that one test's run leaves in the project from colouring the next test's."""
    write_scales(QgsProject.instance(), Scales())


@pytest.fixture
def log():
    return Log.silent()
