"""The catalogue is whole, and what it says holds together."""

import re
import string

import pytest
from orekrige.plugin.catalogue import read_catalogue
from orekrige.plugin.language import use_language
from orekrige.plugin.ready_models import ready_models
from orekrige.tests.support.pages import Page
from orekrige.tests.support.recipes import recipes
from orekrige.tools.environment import ROOT
from orekrige.tools.translations import templates
from qgis.core import QgsApplication

SPANISH = read_catalogue((ROOT / "i18n" / "orekrige_es.ts").read_bytes())
ENGLISH = r"\b(the|and|with|from|of|is|are|each|not|which|grades?|sample|blocks|tonnes)\b"


@pytest.fixture
def spanish(process):
    provider = QgsApplication.processingRegistry().providerById("orekrige")
    use_language("es_CL")
    provider.refreshAlgorithms()
    yield
    use_language("en")
    provider.refreshAlgorithms()


def test_every_text_is_translated():
    assert set(templates()) ^ set(SPANISH) == set(), "Run python3 dev.py docs, and translate."


def test_translations_keep_their_arguments_and_paragraphs():
    def shape(text):
        parts = string.Formatter().parse(text)
        return sorted((name, form) for _, name, form, _ in parts if name), text.count("\n")

    assert [text for text, own in SPANISH.items() if shape(text) != shape(own)] == []


def test_a_text_that_quotes_a_label_quotes_its_translation():
    wrong = [
        (label, own)
        for text, own in SPANISH.items()
        for label in re.findall(r"(?<!\w)'([A-Z][^'{]+)'", text)
        if label in SPANISH and f"'{SPANISH[label]}'" not in own
    ]
    assert wrong == []


def test_the_models_keep_their_ids(process, request):
    def ids():
        return [[m.name(), *(d.name() for d in m.parameterDefinitions())] for m in ready_models()]

    english = ids()
    request.getfixturevalue("spanish")
    assert (ids(), ready_models()[0].displayName()) == (english, "Modelo: Estimar e informar")


def test_no_log_or_page_of_any_algorithm_has_english_in_it(process, spanish, tmp_path):
    found = set()
    for name, given in recipes(tmp_path).items():
        result = process(name, **given)
        pages = [Page(path) for path in result.values() if str(path).endswith(".html")]
        for line in "\n".join([result.log, *(page.prose for page in pages)]).splitlines():
            if re.search(ENGLISH, re.sub(r"'[^']*'|\S*[_/=.]\S+", "", line)):
                found.add(f"{name}: {line[:200]}")
    assert not found, "\n".join(sorted(found))
