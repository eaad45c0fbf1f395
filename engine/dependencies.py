"""Whether the packages that the engine needs are there."""

from __future__ import annotations

from importlib import import_module

from .errors import DependencyError


def require_packages(packages: tuple[str, ...] = ("scipy", "numba")) -> None:
    for package in packages:
        try:
            import_module(package)
        except ImportError as error:
            raise DependencyError(
                "OreKrige needs the Python package {package}, which QGIS cannot import ({reason}). "
                "Install it, then restart QGIS. On Windows, tick python3-{package} in OSGeo4W "
                "Setup. On Debian or Ubuntu, install python3-{package}. With conda, run 'conda "
                "install -c conda-forge {package}'. Otherwise run 'python -m pip install --user "
                "{package} numpy=={numpy}' with QGIS's own Python, which keeps its numpy as it is.",
                package=package,
                reason=error,
                numpy=import_module("numpy").__version__,
            ) from None
