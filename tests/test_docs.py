import re

import numpy as np
import pytest
from orekrige.tools.environment import ROOT
from qgis.core import QgsApplication

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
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


def test_the_engine_example_runs():
    names = {}
    exec(re.search(r"```python\n(.*?)```", TEXT[ROOT / "docs" / "scripts.md"], re.S)[1], names)
    assert names["volume"].sum() == pytest.approx(
        names["engine"].repair(names["deposit"].solid).volume
    )
    assert np.isfinite(names["grade"][names["volume"] > 0]).all()
