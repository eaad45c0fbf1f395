"""Packages that are old, broken or forbidden, and a Python that is too old."""

import ast
import ctypes
import os
import platform
import plistlib
import re
import sys
from types import SimpleNamespace

import numpy as np
import orekrige
import pytest
from orekrige.engine.core import messages
from orekrige.engine.core.errors import DependencyError
from orekrige.engine.runtime import macos_signing, required_packages
from orekrige.engine.runtime.package_trial import PACKAGES, read_faults
from orekrige.plugin import packages, unsupported
from orekrige.plugin.first_start import Setup
from orekrige.plugin.unsupported import OLDEST_PYTHON
from orekrige.tests.support.programs import call, environment
from orekrige.tests.support.wheels import write_wheel
from orekrige.tools import driver
from orekrige.tools.environment import OLDEST_PACKAGES, ROOT
from qgis.core import QgsProcessingException
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtWidgets import QMessageBox

FAULTS = {
    "raise ImportError('Numba needs NumPy 2.0 or less')": "does not work .*needs NumPy 2.0",
    "raise OSError('Could not find/load shared object file')": "does not work .*shared object",
    "raise SystemError": "does not work .*SystemError",
    "import llvmlite_that_is_gone": "does not work .*llvmlite_that_is_gone",
    "raise ModuleNotFoundError(name='numba')": "numba, which this QGIS lacks",
    "__version__ = '0.56.4+dfsg'": "version 0.59 or later .* has 0.56.4",
    "__version__ = '0.9.0'": "version 0.59 or later .* has 0.9.0",
}


@pytest.mark.parametrize(("source", "said"), FAULTS.items())
def test_a_numba_that_cannot_serve_is_named_with_its_remedy(source, said, tmp_path, monkeypatch):
    required_packages.require_packages()
    (tmp_path / "numba.py").write_text(source)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "numba")
    with pytest.raises(DependencyError, match=f"{said}.* offers to download it"):
        required_packages.require_packages()


def test_the_probe_names_every_fault_and_whose_crash_it_was(tmp_path):
    variables = environment(tmp_path)
    variables["PYTHONPATH"] = os.pathsep.join([str(tmp_path), variables["PYTHONPATH"]])
    (tmp_path / "scipy.py").write_text("print('año', end=''); __version__ = '1.8.0'")
    (tmp_path / "numba.py").write_text("__version__ = '0.60'\ndef njit(f): raise OSError('no {}')")
    (tmp_path / "matplotlib.py").write_text("import os; os._exit(139)")
    printed = call(
        [sys.executable, "-m", "orekrige.engine.runtime.package_trial"], variables
    ).stdout
    ends = {
        name: str(fault).partition("this QGIS ")[2] for name, fault in read_faults(printed).items()
    }
    assert ends == {
        "scipy": "has 1.8.0.",
        "numba": "(no {}).",
        "matplotlib": "(it crashes Python).",
    }
    assert read_faults("Fatal Python error: no encodings") == {}


def test_the_oldest_versions_are_stated_alike_everywhere():
    project = (ROOT / "pyproject.toml").read_text()
    assert dict(re.findall(r'"(?!setuptools)(\w+)>=([\d.]+)"', project)) == required_packages.OLDEST
    python = ".".join(map(str, OLDEST_PYTHON))
    assert f'requires-python = ">={python}"' in project
    tried = dict(spec.replace("-base", "").split("=") for spec in OLDEST_PACKAGES)
    assert tried == {name: required_packages.OLDEST[name] for name in PACKAGES}


def test_osgeo4w_is_not_said_to_have_distributed():
    def windows(package):
        return re.search("Windows: .*", str(required_packages.remedy(package)))[0]

    assert "tick python3-numba in OSGeo4W Setup" in windows("numba")
    assert windows("distributed") == (
        "Windows: in the OSGeo4W Shell run: "
        f'python -m pip install --user "distributed>=2025.1" numpy=={np.__version__}'
    )


def test_a_numba_that_is_not_published_for_this_numpy_is_told_plainly(tmp_path, monkeypatch):
    write_wheel(tmp_path, "numpy", np.__version__)
    write_wheel(tmp_path, "numba", "0.62.1", needs=f"numpy<{np.__version__}")
    write_wheel(tmp_path, "numba", "0.50.0")  # too old, though it would take any numpy
    variables = {**os.environ, "PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(tmp_path)}
    done = call([sys.executable, *packages.pip_arguments(["numba"], tmp_path / "new")], variables)
    for machine, said in (("arm64", "No version of numba is published"), ("x86_64", "Intel Macs")):
        monkeypatch.setattr(platform, "system", lambda: "Darwin")
        monkeypatch.setattr(platform, "machine", lambda machine=machine: machine)
        assert said in packages.advice_after(done.stdout + done.stderr, ["numba"])
    assert "python3-pip" in packages.advice_after("python3: No module named pip", ["numba"])


def test_a_numba_that_qgis_has_half_imported_is_replaced_after_a_restart(tmp_path, monkeypatch):
    write_wheel(tmp_path, "numba", "0.60.0")
    write_wheel(tmp_path, "numpy", np.__version__)
    folder = tmp_path / "profile" / "packages"
    (folder / "numba-0.59.0.dist-info").mkdir(parents=True)
    required_packages.require_packages()
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(required_packages, "_barred", {})
    monkeypatch.setattr(packages, "own_folder", lambda: folder)
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.Yes)
    bar = QgsMessageBar()
    setup = Setup(SimpleNamespace(messageBar=lambda: bar, mainWindow=lambda: None))
    setup.faults = {"numba": required_packages.broken("numba", "it needs an older numpy")}
    setup.ask()
    driver.wait(lambda: setup.process is None, 60)
    assert bar.currentItem().text() == "Restart QGIS, to use the new numba."
    assert sorted(path.name for path in folder.iterdir()) == ["numba", "numba-0.60.0.dist-info"]
    assert sys.path[0] == str(folder)
    with pytest.raises(DependencyError, match=r"new numba\.$"):
        required_packages.require_packages()


@pytest.fixture
def signed(monkeypatch):
    """Imitates the kernel of a Mac, which tells a process of its own signature."""

    def sign(flags, entitlements):
        keys = {f"com.apple.security.cs.{key}": value for key, value in entitlements.items()}
        blob = b"\xfade\x71\x71\0\0\0\0" + plistlib.dumps(keys) if keys else b""

        def csops(pid, question, answer, size):
            answer.raw = {0: flags.to_bytes(4, sys.byteorder), 7: blob}[question]
            return 0

        monkeypatch.setattr(ctypes, "CDLL", lambda name: SimpleNamespace(csops=csops))
        monkeypatch.setattr(os, "uname", lambda: SimpleNamespace(sysname="Darwin"))
        macos_signing.forbids_compiled_code.cache_clear()

    yield sign
    macos_signing.forbids_compiled_code.cache_clear()


@pytest.mark.parametrize(
    ("flags", "entitlements", "forbidden"),
    [
        (0x22000201, {}, False),
        (0x22012311, {}, True),
        (0x22012311, {"allow-jit": True, "disable-library-validation": True}, True),
        (0x22012311, {"allow-unsigned-executable-memory": False, "debugger": True}, True),
        (0x22012311, {"allow-unsigned-executable-memory": True}, False),
        (0x22012311, {"disable-executable-page-protection": True}, False),
    ],
)
def test_a_macs_signature_is_read(flags, entitlements, forbidden, signed):
    signed(flags, entitlements)
    assert macos_signing.forbids_compiled_code() == forbidden


def test_a_qgis_that_forbids_compiled_code_says_so_and_runs_none(process, signed):
    signed(0x22012311, {})
    with pytest.raises(QgsProcessingException, match="macOS forbid"):
        process("exampledeposit")
    bar = QgsMessageBar()
    setup = Setup(SimpleNamespace(messageBar=lambda: bar))
    assert (setup.process, "macOS forbid" in bar.currentItem().text()) == (None, True)


def test_a_library_that_macos_will_not_load_is_not_offered_again(tmp_path, monkeypatch):
    required_packages.require_packages()
    reason = "code signature in 'libllvmlite.dylib' not valid for use in process: Team IDs differ"
    (tmp_path / "numba.py").write_text(f"raise OSError({reason!r})")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "numba")
    with pytest.raises(DependencyError, match=r"macOS forbid.*conda-forge's\.$"):
        required_packages.require_packages()


def test_python_3_9_gets_one_sentence(monkeypatch, capsys):
    monkeypatch.setattr(messages, "_translate", str)
    bar = QgsMessageBar()
    with monkeypatch.context() as patch:
        patch.setattr(sys, "version_info", (3, 9, 5, "final", 0))
        desktop = orekrige.classFactory(SimpleNamespace(messageBar=lambda: bar))
        headless = orekrige.classFactory(None)
    desktop.initGui()
    headless.initProcessing()
    desktop.unload()
    sentence = "OreKrige cannot run on this QGIS's Python 3.9, so use QGIS 3.44 or later."
    assert (bar.currentItem().text(), capsys.readouterr().err) == (sentence, sentence + "\n")


def test_what_gives_that_sentence_imports_nothing_that_needs_a_newer_python(tmp_path):
    code = (
        "import sys, orekrige.plugin.unsupported\n"
        "print(*(name for name in sys.modules if name.startswith('orekrige.')))"
    )
    imported = call([sys.executable, "-c", code], environment(tmp_path)).stdout.split()
    names = [
        "engine",
        "engine.core",
        "engine.core.lazy_names",
        "engine.core.messages",
        "plugin",
        "plugin.unsupported",
    ]
    assert sorted(imported) == [f"orekrige.{name}" for name in names]
    for name in ("", *names):
        path = ROOT / name.replace(".", "/")
        file = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
        ast.parse(file.read_text(encoding="utf-8"), feature_version=(3, 9))


def test_the_sentence_follows_qgiss_language(monkeypatch):
    monkeypatch.setattr(unsupported, "QgsApplication", SimpleNamespace(locale=lambda: "es_CL"))
    assert unsupported._translated("the connection was lost") == "se perdió la conexión"
