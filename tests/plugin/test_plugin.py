import json
import re
import zipfile
from pathlib import Path

import pytest
from orekrige.algorithms.framework.icons import icon_path
from orekrige.engine.core import messages
from orekrige.plugin.provider import ALGORITHMS
from orekrige.plugin.ready_models import MODELS
from orekrige.tests.support import layers, runs
from orekrige.tests.support.programs import call, environment
from orekrige.tests.support.shapes import box
from orekrige.tools.environment import ROOT
from orekrige.tools.package import write_zip
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource as ParameterSource,
    QgsProcessingModelOutput,
)
from qgis.PyQt.QtGui import QTextDocument


@pytest.mark.parametrize("kind", ALGORITHMS)
def test_every_text_of_a_dialog_goes_through_the_translator(kind, monkeypatch):
    monkeypatch.setattr(messages, "_translate", lambda text: "¡" + text)
    algorithm = kind().create()
    texts = [
        algorithm.displayName(),
        algorithm.group(),
        algorithm.shortHelpString(),
        algorithm.tags()[0],
    ]
    for parameter in algorithm.parameterDefinitions():
        texts += [parameter.description(), parameter.help(), *getattr(parameter, "options", list)()]
    texts += [output.description() for output in algorithm.outputDefinitions()]
    assert [text for text in texts if text and not text.startswith("¡")] == []
    assert len(algorithm.shortHelpString()) > 200


def as_shown(markup):
    document = QTextDocument()
    document.setHtml(f"<p>{markup}</p>")
    return document.toPlainText().split()


@pytest.mark.parametrize("kind", ALGORITHMS)
def test_help_is_shown_whole_whatever_signs_it_has(kind, monkeypatch):
    signs = "<0.01 &amp; <b>"
    monkeypatch.setattr(messages, "_translate", lambda text: f"{signs} {text}")
    algorithm = kind().create()
    assert as_shown(algorithm.shortHelpString()) == str(kind.explanation).split()
    assert as_shown(algorithm.shortDescription())[:3] == signs.split()
    hints = [parameter.help() for parameter in algorithm.parameterDefinitions()]
    assert {" ".join(as_shown(hint)[:3]) for hint in hints if hint} <= {signs}
    monkeypatch.undo()
    algorithm = kind().create()
    for parameter in algorithm.parameterDefinitions():  # a tooltip takes a label as HTML
        assert as_shown(parameter.description()) == parameter.description().split()


def test_the_zip_loads_without_numba_or_scipy_and_says_how_to_get_them(tmp_path):
    with zipfile.ZipFile(write_zip(tmp_path)) as archive:
        assert not [name for name in archive.namelist() if re.search(r"/tests?[/_]|\.pyc$", name)]
        archive.extractall(tmp_path / "installed")
    for name in ("numba", "scipy"):
        (tmp_path / "installed" / f"{name}.py").write_text(f"raise ImportError('No {name}')")
    variables = environment(tmp_path, tmp_path / "installed")
    listed = json.loads(call(["qgis_process", "--json", "list"], variables).stdout)
    assert len(listed["providers"]["orekrige"]["algorithms"]) == len(ALGORITHMS) + len(MODELS)
    assert "<0.01" in call(["qgis_process", "help", "orekrige:importsamples"], variables).stdout
    done = call(["qgis_process", "run", "orekrige:exampledeposit"], variables)
    assert (done.returncode, "needs the Python package" in done.stderr) == (1, True)


def test_steps_chain_in_a_saved_model(process, tmp_path):
    model = QgsProcessingModelAlgorithm("chain")
    steps = {
        "importmesh": {
            "INPUT": layers.written(tmp_path / "a.obj", layers.obj(box(high=(15, 5, 5))))
        },
        "createblockmodel": {"FIT_TO": ("importmesh", "OUTPUT"), "LENGTH_UNIT": 1},
        "tonnage": {
            "BLOCKS": ("createblockmodel", "OUTPUT"),
            "INSIDE": ("importmesh", "OUTPUT"),
            "DENSITY": 2,
        },
    }
    for name, given in steps.items():
        child = QgsProcessingModelChildAlgorithm(f"orekrige:{name}")
        child.setChildId(name)
        for key, value in given.items():
            source = (
                ParameterSource.fromChildOutput(*value)
                if isinstance(value, tuple)
                else ParameterSource.fromStaticValue(value)
            )
            child.addParameterSources(key, [source])
        if name == "tonnage":
            output = QgsProcessingModelOutput("benches", "benches")
            output.setChildId(name)
            output.setChildOutputName("BENCHES")
            child.setModelOutputs({"benches": output})
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    assert model.toFile(str(tmp_path / "chain.model3"))
    reopened, context = QgsProcessingModelAlgorithm(), QgsProcessingContext()
    assert reopened.fromFile(str(tmp_path / "chain.model3"))
    (destination,) = (d.name() for d in reopened.destinationParameterDefinitions())
    results, done = reopened.run({destination: "memory:"}, context, runs.Feedback())
    benches = context.getMapLayer(results[destination])
    assert (done, runs.columns(benches)["tonnes"].tolist(), len(benches.metadata().history())) == (
        True,
        [750],
        3,
    )


def test_the_provider_is_registered(process):
    provider = QgsApplication.processingRegistry().providerById("orekrige")
    assert {a.name() for a in provider.algorithms()} == {
        kind.key for kind in (*ALGORITHMS, *MODELS)
    }


def test_every_icon_that_is_named_exists(process):
    algorithms = QgsApplication.processingRegistry().providerById("orekrige").algorithms()
    menu = (ROOT / "plugin" / "desktop.py").read_text(encoding="utf-8")
    paths = [icon_path(name) for name in re.findall(r'_add_action\(\s*"(\w+)"', menu)]
    paths += [a.svgIconPath() for a in algorithms if not a.name().startswith("model")]
    assert [path for path in paths if not Path(path).is_file()] == []
