import re

import numpy as np
import pytest
from orekrige.plugin.catalogue import read_catalogue
from orekrige.tools.environment import ROOT
from orekrige.tools.generated import reference
from orekrige.tools.translations import templates
from qgis.core import QgsApplication

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
TEXT = {page: page.read_text(encoding="utf-8") for page in PAGES}


def test_links_lead_somewhere():
    links = [page.parent / to for page in PAGES for to in re.findall(r"\]\(([^)#]+)", TEXT[page])]
    assert [link for link in links if not link.exists()] == []


def test_links_to_sections_lead_to_a_heading():
    def anchors(page):
        headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.M)
        return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}

    broken = [
        f"{page.name}: {file}#{anchor}"
        for page in PAGES
        for file, anchor in re.findall(r"\]\(([^)#]*)#([^)]+)", TEXT[page])
        if anchor not in anchors(page.parent / file if file else page)
    ]
    assert broken == []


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
    assert names["table"]["tonnes"][0] == pytest.approx(names["tonnes"].sum())
    assert names["shell"].volume == pytest.approx(names["shell"].nearest_volume, rel=0.02)
    assert 0.5 < names["tonnes"][names["in_pit"]].sum() / names["tonnes"].sum() < 1
    assert names["low"] < names["mean"] < names["high"] < 1.2 * names["low"]


def test_the_reference_is_current(process):
    stored = {
        path.name: path.read_text("utf-8") for path in (ROOT / "docs" / "algorithms").iterdir()
    }
    assert stored == reference(), "Run python3 dev.py docs"


def test_every_label_in_italics_is_one_that_the_user_sees(process):
    algorithms = QgsApplication.processingRegistry().providerById("orekrige").algorithms()
    labels = {
        *templates(),
        *(d.description() for a in algorithms for d in a.parameterDefinitions()),
    }
    labels |= set(read_catalogue((ROOT / "i18n" / "orekrige_es.ts").read_bytes()).values())
    labels |= {label.partition(" (")[0] for label in labels}
    manual = [text for page, text in TEXT.items() if page.name != "references.md"]
    italics = re.findall(
        r"(?<![*\w])\*([A-Z][^*]+)\*", re.sub(r"(?s)```.*?```", "", "".join(manual))
    )
    quoted = {" ".join(label.split()) for label in italics if ">" not in label}  # not menus
    assert quoted - labels == set()
