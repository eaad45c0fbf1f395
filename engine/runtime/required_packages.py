"""Whether the packages that the engine needs are there and work, and importing on first use."""

from __future__ import annotations

import re
from collections.abc import Callable
from importlib import import_module
from typing import Any

from ..core.errors import DependencyError
from ..core.messages import Message, listing
from .macos_signing import forbids_compiled_code

OLDEST = {
    "numpy": "1.24",
    "scipy": "1.10",
    "numba": "0.59",
    "matplotlib": "3.6",
    "distributed": "2025.1",
}
"""The oldest version of each package that serves. `pyproject.toml` states the same."""
DOWNLOADABLE = ("scipy", "numba")
"""What the plugin offers to download. The others are QGIS's own, or bring many more with them."""
_IN_OSGEO4W = ("numpy", "scipy", "numba", "matplotlib")
FORBIDDEN_BY_MACOS = Message(
    "OreKrige cannot run in this QGIS, because the way it is signed makes macOS forbid the "
    "code that numba compiles. Use another build of QGIS, such as conda-forge's."
)
_barred: dict[str, Message] = {}
"""The packages that must not be imported, each with the reason."""


def require_packages(packages: tuple[str, ...] = ("numpy", "scipy", "numba")) -> None:
    """Raises a `DependencyError` that says what to do, unless each package can be used."""
    for package in packages:
        fault = import_fault(package)
        if fault and not can_be_mended(fault):
            raise DependencyError("{message}", message=fault)
        if fault:
            raise DependencyError("{fault} {remedy}", fault=fault, remedy=remedy(package))


def can_be_mended(fault: Message) -> bool:
    """Whether another copy of the package would help."""
    return fault.template not in (FORBIDDEN_BY_MACOS.template, restart_for([]).template)


def import_fault(package: str) -> Message | None:
    """Imports a package, and says what is wrong with it, if anything is."""
    if package == "numba" and forbids_compiled_code():
        return FORBIDDEN_BY_MACOS
    if package in _barred:
        return _barred[package]
    try:
        version = str(import_module(package).__version__)
    except Exception as error:  # a compiled package that does not suit raises almost anything
        if isinstance(error, ModuleNotFoundError) and error.name == package:
            return absent(package)
        if "not valid for use in process" in str(error):  # macOS, of a library that others signed
            return FORBIDDEN_BY_MACOS
        return broken(package, str(error) or type(error).__name__)
    if _major_and_minor(version) < _major_and_minor(OLDEST[package]):
        return Message(
            "OreKrige needs version {oldest} or later of the Python package {package}, and this "
            "QGIS has {version}.",
            oldest=OLDEST[package],
            package=package,
            version=version,
        )
    return None


def absent(package: str) -> Message:
    return Message(
        "OreKrige needs the Python package {package}, which this QGIS lacks.", package=package
    )


def broken(package: str, reason: object) -> Message:
    return Message(
        "OreKrige needs the Python package {package}, which does not work in this QGIS ({reason}).",
        package=package,
        reason=reason,
    )


def restart_for(packages: list[str]) -> Message:
    return Message("Restart QGIS, to use the new {names}.", names=listing(packages))


def bar_import(package: str, fault: Message | None) -> None:
    """Keeps a package from being imported, since that could crash. None lifts the bar."""
    if fault is None:
        _barred.pop(package, None)
    else:
        _barred[package] = fault


def remedy(package: str) -> Message:
    """What a user can do to get a package that works."""
    if package == "numpy":
        return Message("QGIS is built on its numpy, so install a newer QGIS or system.")
    if package not in DOWNLOADABLE:
        return manual_steps(package)
    return Message(
        "Plugins > OreKrige > Check the Python packages offers to download it. {steps}",
        steps=manual_steps(package),
    )


def manual_steps(package: str) -> Message:
    """How to install a package by hand on each system.

    The pip command names numpy, so that the version which QGIS is built on stays.
    """
    numpy = import_module("numpy").__version__
    pip = f'python -m pip install --user "{package}>={OLDEST[package]}" numpy=={numpy}'
    windows = Message("in the OSGeo4W Shell run: {pip}", pip=pip)
    if package in _IN_OSGEO4W:
        windows = Message(
            "tick python3-{package} in OSGeo4W Setup, or {other}", package=package, other=windows
        )
    return Message(
        "To install it by hand, do one of these, and restart QGIS.\n"
        "Windows: {windows}\n"
        "macOS: in Terminal, with the python that is inside QGIS.app, run: {pip}\n"
        "Debian or Ubuntu, if its version is {oldest} or later: "
        "sudo apt install python3-{package}\n"
        "conda: conda install -c conda-forge {package}",
        windows=windows,
        package=package,
        oldest=OLDEST[package],
        pip=pip,
    )


def _major_and_minor(version: str) -> tuple[int, ...]:
    return tuple(int(number) for number in re.findall(r"\d+", version)[:2])


def deferred(package: str, name: str) -> Callable[..., Any]:
    """The package's `module.function`, imported when it is called and not as QGIS starts."""
    module, _, function = name.rpartition(".")
    return lambda *arguments: getattr(import_module(f".{module}", package), function)(*arguments)
