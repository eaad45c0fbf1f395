"""Where the packages that QGIS lacks are kept, and the Python that can fetch and run them."""

from __future__ import annotations

import platform
import re
import shutil
import sys
from importlib import invalidate_caches
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from qgis.core import QgsApplication

from ..engine.core.messages import listing, tr
from ..engine.runtime.required_packages import DOWNLOADABLE, OLDEST, manual_steps

_COMPANIONS = {"numba": ("numba", "llvmlite")}
"""The packages that must be installed and replaced together."""


def own_folder() -> Path:
    """The plugin's folder of packages, in the user's profile, for this Python and this numpy."""
    version = ".".join(np.__version__.split(".")[:2])
    name = f"python{sys.version_info.major}.{sys.version_info.minor}-numpy{version}"
    return Path(QgsApplication.qgisSettingsDirPath()) / "python" / "orekrige-packages" / name


def use_own_folder() -> None:
    """Puts that folder first on the path. It holds only what QGIS lacks, or has but cannot use."""
    if own_folder().is_dir() and str(own_folder()) not in sys.path:
        sys.path.insert(0, str(own_folder()))


def missing() -> list[str]:
    """The packages that can be downloaded and that QGIS does not have."""
    return [name for name in DOWNLOADABLE if name not in sys.modules and find_spec(name) is None]


def partly_imported(name: str) -> bool:
    """Whether QGIS holds modules of the package, which must not be mixed with another copy's."""
    return any(module.partition(".")[0] in _with_companions([name]) for module in list(sys.modules))


def python() -> str | None:
    """QGIS's Python as a program. On Windows and macOS, `sys.executable` is QGIS itself."""
    program = Path(sys.executable)
    home = Path(sys.prefix)
    name = f"python{sys.version_info.major}.{sys.version_info.minor}"
    places = [program] if program.name.lower().startswith("python") else []
    places += [
        home / "python.exe",
        home / "bin" / name,
        program.with_name("python"),  # on macOS, a script that tells the next one where its home is
        program.with_name(name),
        program.parent / "bin" / "python3",
    ]
    return next((str(path) for path in places if path.is_file()), None)


def pip_arguments(names: list[str], staging: Path) -> list[str]:
    """Python's arguments for downloading these packages into the folder `staging`.

    numpy is named so that pip picks versions that suit QGIS's own. `adopt` leaves it behind.
    """
    options = [
        "--only-binary=:all:",
        "--disable-pip-version-check",
        "--no-input",
        "--target",
        str(staging),
    ]
    wanted = [f"{name}>={OLDEST[name]}" for name in names]
    return ["-m", "pip", "install", *options, *wanted, f"numpy=={np.__version__}"]


def advice_after(printed: str, names: list[str]) -> str:
    """What the user can do about a download that failed, from what pip printed."""
    if "No module named pip" in printed:
        return tr(
            "This QGIS's Python has no pip. On Debian or Ubuntu, run sudo apt install python3-pip, "
            "and try again. On Windows, tick python3-pip in OSGeo4W Setup."
        )
    # With no connection, pip lists the versions as "none".
    if not re.search(r"ResolutionImpossible|from versions: \d", printed):
        return str(manual_steps(names[0]))
    if (platform.system(), platform.machine()) == ("Darwin", "x86_64") and "numba" in names:
        return tr(
            "numba is no longer made for Intel Macs, and its last version for them does not work "
            "with this QGIS's numpy {numpy}. Use a QGIS whose numpy is 2.3 or older, or "
            "conda-forge's QGIS with its numba.",
            numpy=np.__version__,
        )
    return tr(
        "No version of {names} is published for this computer with this QGIS's numpy {numpy}. Use "
        "a QGIS with an older numpy, or conda-forge's QGIS with its numba.",
        names=listing(names),
        numpy=np.__version__,
    )


def adopt(names: list[str], staging: Path) -> None:
    """Moves the downloaded packages into the folder, in place of any earlier copies."""
    wanted = _with_companions(names)
    folder = own_folder()
    folder.mkdir(parents=True, exist_ok=True)
    downloaded = [path for path in staging.iterdir() if path.name.lower().startswith(wanted)]
    for earlier in list(folder.iterdir()):
        if earlier.name.lower().startswith(wanted):
            # Windows may refuse to delete a library that is loaded, and so it is moved.
            shutil.move(earlier, staging / f"earlier-{earlier.name}")
    for path in downloaded:
        shutil.move(path, folder / path.name)
    use_own_folder()
    invalidate_caches()


def _with_companions(names: list[str]) -> tuple[str, ...]:
    return tuple(package for name in names for package in _COMPANIONS.get(name, (name,)))
