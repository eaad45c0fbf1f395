"""Whether the packages that the engine needs are there, and importing on first use."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import Any

from .errors import DependencyError
from .messages import Message


def manual_steps(package: str) -> Message:
    return Message(
        "To install it by hand, do one of these, and restart QGIS.\n"
        "Windows: tick python3-{package} in OSGeo4W Setup, or in the OSGeo4W Shell run: {pip}\n"
        "macOS: in Terminal, with the python that is inside QGIS.app, run: {pip}\n"
        "Debian or Ubuntu: sudo apt install python3-{package}\n"
        "conda: conda install -c conda-forge {package}",
        package=package,
        pip=f"python -m pip install --user {package} numpy=={import_module('numpy').__version__}",
    )


def require_packages(packages: tuple[str, ...] = ("scipy", "numba")) -> None:
    for package in packages:
        try:
            import_module(package)
        except ImportError as error:
            raise DependencyError(
                "OreKrige needs the Python package {package}, which QGIS cannot import ({reason}). "
                "For numba and scipy, Plugins > OreKrige offers to install them. {steps}",
                package=package,
                reason=error,
                steps=manual_steps(package),
            ) from None


def deferred(package: str, name: str) -> Callable[..., Any]:
    """The package's `module.function`, imported when it is called and not as QGIS starts."""
    module, _, function = name.rpartition(".")
    return lambda *given: getattr(import_module(f".{module}", package), function)(*given)
