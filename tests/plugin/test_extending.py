"""A new estimator or format takes one file and one line, as docs/architecture.md says."""

import json
import re
import shutil
import sys

import numpy as np
import pytest
from orekrige.algorithms.estimation.explainblock import ExplainBlock
from orekrige.algorithms.estimation.method_choice import ESTIMATORS
from orekrige.algorithms.framework.form import Form
from orekrige.algorithms.validation.crossvalidation import CrossValidation
from orekrige.formats.blocks import FORMATS
from orekrige.study.estimate_names import TAGS
from orekrige.tests.support import layers
from orekrige.tests.support.programs import call, environment
from orekrige.tests.support.recipes import recipes
from orekrige.tests.support.runs import Result
from orekrige.tools.environment import ROOT

MESH = """
import json
from ...engine.meshes.mesh import Mesh
def read(data, aside):
    return [(name, Mesh(*own)) for name, own in json.loads(data).items()]
def write(meshes, log):
    yield json.dumps({n: [m.vertices.tolist(), m.faces.tolist()] for n, m in meshes.items()}).encode()
"""  # noqa: E501
BLOCKS = """
import numpy as np
from ...engine.blocks.stated_grid import StatedGrid
from .imported_model import ImportedModel
def read(file, hints, log):
    table = np.loadtxt(file)
    return ImportedModel(table[:, :3], StatedGrid(), {"cu_bell": table[:, 3]})
def write(model, log):
    rows = np.column_stack([model.blocks.centre, model.columns["cu_bell"]])
    return (b"%r %r %r %r\\n" % tuple(row) for row in rows.tolist())
"""
RUN = """
import json, sys, orekrige
orekrige.__path__.insert(0, sys.argv[1])
from orekrige.tools.headless import QgsProcessingFeedback, run_algorithm, started
with started():
    for name, given in json.loads(sys.argv[2]):
        run_algorithm(name, given, QgsProcessingFeedback())
"""


def test_one_file_and_one_line_each(process, tmp_path):
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    for folder in ("formats", "study", "algorithms"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "metadata.txt", tmp_path)
    for file, code, table, last, line in (
        (
            "algorithms/estimation/bell.py",
            re.search(r"```python\n(.*?)```", page, re.S)[1],
            "study/estimate_names.py",
            "\n}\n",
            '"bell": "bell",',
        ),
        (
            "formats/meshes/own.py",
            MESH,
            "formats/meshes/__init__.py",
            "\n)\n",
            '(".own", "own.read", "own.write"),',
        ),
        (
            "formats/blocks/own.py",
            BLOCKS,
            "formats/blocks/__init__.py",
            "\n)\n",
            'Format(Message("Own"), ".own", "own.write", "own.read"),',
        ),
    ):
        (tmp_path / file).write_text(code)
        (tmp_path / table).write_text((ROOT / table).read_text().replace(last, line + last, 1))
    rng = np.random.default_rng(0)
    xyz, cu = rng.random((12, 3)) * 20, rng.random(12)
    samples = layers.saved(layers.points(xyz, layers.UTM, cu=cu), tmp_path / "s.gpkg")
    blocks = layers.saved(layers.grid(CRS=layers.UTM), tmp_path / "b.gpkg")
    (tmp_path / "a.own").write_text('{"a": [[[0, 0, 0], [1, 0, 0], [0, 1, 0]], [[0, 1, 2]]]}')
    at = {k: str(tmp_path / k) for k in ("c.gpkg", "c.own", "d.gpkg", "e.gpkg", "f.own", "t.csv")}
    usual = {"SAMPLES": samples, "WIDTH": 9, "RADIUS_MAJOR": 99, "CRS": layers.UTM}
    steps = [
        ("bell", {**usual, "FIELDS": ["cu"], "BLOCKS": blocks, "OUTPUT": at["c.gpkg"]}),
        ("crossvalidation", {**usual, "FIELD": "cu", "METHOD": len(TAGS), "OUTPUT": "memory:"}),
        (
            "exportblockmodel",
            {"BLOCKS": at["c.gpkg"], "FORMAT": len(FORMATS), "OUTPUT": at["c.own"]},
        ),
        ("importblockmodel", {**usual, "INPUT": at["c.own"], "OUTPUT": at["d.gpkg"]}),
        ("resourcestatement", {"BLOCKS": at["d.gpkg"], "DENSITY": 2, "GRADE_UNIT": 1}),
        ("importmesh", {**usual, "INPUT": str(tmp_path / "a.own"), "OUTPUT": at["e.gpkg"]}),
        ("exportmesh", {"INPUT": at["e.gpkg"], "OUTPUT": at["f.own"]}),
    ]
    steps[4][1]["OUTPUT"] = at["t.csv"]
    done = call([sys.executable, "-c", RUN, tmp_path, json.dumps(steps)], environment(tmp_path))
    assert done.returncode == 0, done.stderr
    found = Result(OUTPUT=at["d.gpkg"]).table()
    centres = np.column_stack([found["xc"], found["yc"], found["zc"]])
    weights = np.exp(-((centres[:, None] - xyz) ** 2).sum(axis=2) / 81)
    assert found["cu_bell"] == pytest.approx(weights @ cu / weights.sum(axis=1), rel=1e-12)
    assert "cu_bell" in (tmp_path / "t.csv").read_text()
    assert len(json.loads((tmp_path / "f.own").read_text())["a"][0]) == 3


def test_each_estimator_writes_the_tag_that_it_is_listed_with(process, tmp_path):
    usual = recipes(tmp_path)
    for name, tag in TAGS.items():
        assert any(f.endswith(f"_{tag}") for f in process(name, **usual[name]).table()), name


@pytest.mark.parametrize("shared", [CrossValidation, ExplainBlock])
def test_a_parameter_that_estimators_share_has_one_meaning(shared, process):
    def meaning(definition):
        facts = definition.toVariantMap()
        return {
            key: facts.get(key) for key in ("parameter_type", "default", "min", "max", "options")
        }

    together = shared().create()
    for kind in ESTIMATORS:
        alone = kind()
        alone.declare_method(Form(alone))
        for own in alone.parameterDefinitions():
            if theirs := together.parameterDefinition(own.name()):
                assert meaning(own) == meaning(theirs), (kind.key, own.name())
