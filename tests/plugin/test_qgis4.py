"""What can be known of QGIS 4 without running it."""

import ast
import configparser
import json
import os
import sys
from importlib import import_module
from pathlib import Path

import pytest
from orekrige.tests.plugin import qt6_names
from orekrige.tests.support.programs import call
from orekrige.tools.environment import QT6_FOLDER, ROOT
from orekrige.tools.package import FOLDERS
from pyplugin_installer.version_compare import isCompatible

SOURCES = [path for folder in FOLDERS for path in sorted((ROOT / folder).rglob("*.py"))]
QT5_ONLY = """
from qgis.core import QgsFeatureSink
from qgis.PyQt.QtCore import QRegExp, Qt
from qgis.PyQt.QtWidgets import QAction, QDialog
keys = Qt.Key
print(Qt.AlignTop, Qt.AlignmentFlag.AlignTop, keys.Key_Up, keys.Key_Nowhere)
print(QgsFeatureSink.FastInsert, QgsFeatureSink.Flag.FastInsert)
QDialog().exec_()
"""


def parsed(path):
    return ast.parse(path.read_text(encoding="utf-8"))


def lacking_in_qt6(files, folder):
    packages = Path(sys.prefix) / QT6_FOLDER
    if not packages.is_dir():
        pytest.skip("PyQt6 is absent: python3 dev.py test installs it")
    qt5_members = {
        member
        for path in files
        for module, name in qt6_names.imports_of(parsed(path), "qgis.PyQt").values()
        for member in dir(getattr(import_module(module), name))
        if member[0].islower()
    }
    members = folder / "members.json"
    members.write_text(json.dumps(sorted(qt5_members)))
    variables = {**os.environ, "PYTHONPATH": str(packages)}
    done = call([sys.executable, qt6_names.__file__, members, *files], variables)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def unscoped_qgis_enums(path):
    """PyQt5 lets a class stand for its enum, as in `QgsFeatureSink.FastInsert`. PyQt6 does not."""
    tree = parsed(path)
    imported = qt6_names.imports_of(tree, "qgis.")
    for first, *rest in qt6_names.dotted_names(tree):
        if first.startswith("Qg") and first in imported and len(rest) == 1:
            module, name = imported[first]
            value = getattr(getattr(import_module(module), name), rest[0], None)
            if type(type(value)).__name__ == "enumtype":
                yield f"{first}.{rest[0]}"


def test_the_plugin_manager_lists_it_as_compatible():
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    general = metadata["general"]
    span = general["qgisMinimumVersion"], general["qgisMaximumVersion"]
    versions = ["3.34.0", "3.40.0", "3.44.7", "4.0.0", "4.2.1", "5.0.0"]
    assert [version for version in versions if isCompatible(version, *span)] == versions[1:-1]
    assert "supportsQt6" not in general


def test_the_manual_says_what_was_not_run_and_what_an_upload_needs():
    manual = " ".join((ROOT / "docs" / "install.md").read_text(encoding="utf-8").split())
    assert "QGIS 4 itself has not been run" in manual
    assert "`homepage`" in manual


def test_every_qt_name_resolves_under_pyqt6(tmp_path):
    assert lacking_in_qt6(SOURCES, tmp_path) == []
    assert [name for path in SOURCES for name in unscoped_qgis_enums(path)] == []
    assert [path for path in SOURCES if qt6_names.imports_of(parsed(path), "PyQt")] == []


def test_names_that_only_pyqt5_has_would_be_noticed(tmp_path):
    source = tmp_path / "old.py"
    source.write_text(QT5_ONLY)
    expected = ["QRegExp", "Qt.AlignTop", "Qt.Key.Key_Nowhere", "exec_"]
    assert lacking_in_qt6([source], tmp_path) == expected
    assert list(unscoped_qgis_enums(source)) == ["QgsFeatureSink.FastInsert"]
