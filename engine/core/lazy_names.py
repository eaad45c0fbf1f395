"""Lets a module offer names that are imported only when they are first used."""

from __future__ import annotations

import ast
import sys
from importlib import import_module
from pathlib import Path


class LazyNames:
    """The names that the stub beside a module's `file` imports from within `package`."""

    def __init__(self, file: str, package: str) -> None:
        stub = ast.parse(Path(file).with_suffix(".pyi").read_text(encoding="utf-8"))
        self._module_of = {
            alias.name: f"{package}.{statement.module}"
            for statement in stub.body
            if isinstance(statement, ast.ImportFrom)
            for alias in statement.names
        }

    def listed(self) -> list[str]:
        return sorted(self._module_of)

    def load(self, name: str) -> object:
        from .tile_runner import checkpoint  # here, since this file must load on Python 3.9

        if name not in self._module_of:
            raise AttributeError(f"The engine has no name {name!r}")
        module = self._module_of[name]
        if module not in sys.modules:
            checkpoint()  # an import may be slow, and several come in a row
        return getattr(import_module(module), name)
