"""Where the packages that QGIS lacks are kept, and the Python that can fetch and run them."""

from __future__ import annotations

import shutil
import sys
from importlib import invalidate_caches
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from qgis.core import QgsApplication

NEEDED = ("numba", "scipy")
_BRINGS = {"numba": ("numba", "llvmlite")}


def own_folder() -> Path:
    """In the user's profile. A QGIS with another Python or numpy gets another."""
    version = ".".join(np.__version__.split(".")[:2])
    name = f"python{sys.version_info.major}.{sys.version_info.minor}-numpy{version}"
    return Path(QgsApplication.qgisSettingsDirPath()) / "python" / "orekrige-packages" / name


def use_own_folder() -> None:
    """It comes last, so that nothing of QGIS's is hidden."""
    if own_folder().is_dir() and str(own_folder()) not in sys.path:
        sys.path.append(str(own_folder()))


def missing() -> list[str]:
    return [name for name in NEEDED if name not in sys.modules and find_spec(name) is None]


def python() -> str | None:
    """On Windows and macOS, `sys.executable` is QGIS itself."""
    own, home = Path(sys.executable), Path(sys.prefix)
    name = f"python{sys.version_info.major}.{sys.version_info.minor}"
    places = [own] * own.name.lower().startswith("python")
    places += [
        home / "python.exe",
        home / "bin" / name,
        own.with_name(name),
        own.with_name("python"),
        own.parent / "bin" / "python3",
    ]
    return next((str(path) for path in places if path.is_file()), None)


def pip_arguments(names: list[str], staging: Path) -> list[str]:
    """numpy is named so that pip picks versions that suit QGIS's own. `adopt` leaves it behind."""
    options = [
        "--only-binary=:all:",
        "--disable-pip-version-check",
        "--no-input",
        "--target",
        str(staging),
    ]
    return ["-m", "pip", "install", *options, *names, f"numpy=={np.__version__}"]


def adopt(names: list[str], staging: Path) -> None:
    wanted = tuple(own for name in names for own in _BRINGS.get(name, (name,)))
    own_folder().mkdir(parents=True, exist_ok=True)
    for path in staging.iterdir():
        if path.name.lower().startswith(wanted):
            shutil.rmtree(own_folder() / path.name, ignore_errors=True)
            shutil.move(path, own_folder() / path.name)
    use_own_folder()
    invalidate_caches()
