"""Rules about the source itself."""

import ast
import string
import sys

import pytest
import tomllib
from orekrige import engine
from orekrige.tests.support.programs import call, environment
from orekrige.tools.environment import ROOT
from orekrige.tools.translations import marked_calls

BELOW = {
    "engine": [],
    "formats": ["engine"],
    "reports": ["engine", "formats"],
    "layers": ["engine", "formats"],
    "algorithms": ["engine", "formats", "reports", "layers"],
    "ui": ["engine", "formats", "reports", "layers"],
    "plugin": ["engine", "formats", "reports", "layers", "algorithms", "ui"],
}
SOURCES = [
    path.relative_to(ROOT) for folder in BELOW for path in sorted((ROOT / folder).rglob("*.py"))
]


def nodes(path):
    return ast.walk(ast.parse((ROOT / path).read_text(encoding="utf-8")))


def imported(path):
    for node in nodes(path):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = path.parts[: -node.level] if node.level else ()
            yield from (
                [*start, *(node.module or alias.name).split(".")][0] for alias in node.names
            )


@pytest.mark.parametrize("folder", BELOW)
def test_imports_point_one_way(folder):
    allowed = {folder, *BELOW[folder], "numpy", "scipy", *sys.stdlib_module_names}
    allowed |= {
        "engine": {"numba", "distributed"},
        "formats": {"charset_normalizer"},
        "reports": {"matplotlib"},
    }.get(folder, {"qgis", "osgeo", "processing"})
    found = {(str(p), name) for p in SOURCES if p.parts[0] == folder for name in imported(p)}
    assert {pair for pair in found if pair[1] not in allowed} == set()


def test_every_message_is_a_literal_that_has_its_arguments():
    faults = []
    for path in (p for p in SOURCES if p.name not in ("messages.py", "errors.py")):
        for node in marked_calls(ROOT / path):
            template = getattr(node.args[0], "value", None)
            fields = isinstance(template, str) and {
                name.partition(".")[0].partition("[")[0]
                for _, name, _, _ in string.Formatter().parse(template)
                if name
            }
            if fields != {keyword.arg for keyword in node.keywords}:
                faults.append(f"{path}:{node.lineno}")
    assert faults == []


def test_the_engine_runs_without_qgis(tmp_path):
    code = (
        "import sys; sys.modules['qgis'] = sys.modules['osgeo'] = None\n"
        "from orekrige.engine import *\n"
        "import orekrige.formats.meshes\n"
        "print(Variogram(Structure('spherical', 2, 10)).gamma([20, 0, 0])[0])"
    )
    assert call([sys.executable, "-c", code], environment(tmp_path)).stdout == "2.0\n"


def test_type_checkers_see_the_same_public_api():
    typed = {
        a.name
        for n in nodes("engine/__init__.py")
        if isinstance(n, ast.ImportFrom) and n.level
        for a in n.names
    }
    assert typed == set(engine.__all__)


def test_the_wheel_lists_every_package_that_needs_no_qgis():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    found = {
        ".".join(("orekrige", *p.parts[:-1]))
        for p in SOURCES
        if p.parts[0] in ("engine", "formats", "reports")
    }
    assert set(listed) == {"orekrige", *found}
