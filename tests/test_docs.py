import re

import numpy as np
import pytest
from orekrige.tools.environment import ROOT
from orekrige.tools.generated import reference
from qgis.core import QgsApplication

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
TEXT = {page: page.read_text(encoding="utf-8") for page in PAGES}


def test_links_lead_somewhere():
    links = [page.parent / to for page in PAGES for to in re.findall(r"\]\(([^)#]+)", TEXT[page])]
    assert [link for link in links if not link.exists()] == []


def test_every_parameter_named_exists(process):
    algorithms = QgsApplication.processingRegistry().providerById("orekrige").algorithms()
    known = {
        d.name() for a in algorithms for d in (*a.parameterDefinitions(), *a.outputDefinitions())
    }
    named = {name for text in TEXT.values() for name in re.findall(r"`([A-Z][A-Z_\d]{2,})`", text)}
    assert {name for name in named - known if not name.startswith("OREKRIGE")} == set()


def test_the_engine_examples_run_and_agree():
    names = {}
    for code in re.findall(r"```python\n(.*?)```", TEXT[ROOT / "docs" / "engine.md"], re.S):
        exec(code, names)
    truth = names["deposit"].truth["Cu_pct_true"]
    assert names["tonnes"].sum() == pytest.approx(2.8 * names["solid"].volume, rel=0.01)
    assert names["mean"] == pytest.approx(np.average(truth, weights=names["tonnes"]), rel=0.05)
    assert names["low"] < names["mean"] < names["high"] < 1.2 * names["low"]


def test_the_reference_is_current(process):
    stored = {
        path.name: path.read_text("utf-8") for path in (ROOT / "docs" / "algorithms").iterdir()
    }
    assert stored == reference(), "Run python3 dev.py docs"


def test_every_algorithm_named_exists(process):
    known = {
        a.name() for a in QgsApplication.processingRegistry().providerById("orekrige").algorithms()
    }
    assert set(re.findall(r"`([a-z]+)`", TEXT[ROOT / "docs" / "conventions.md"])) <= known
