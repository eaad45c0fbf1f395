"""Prints the Qt names in some source files that PyQt6 lacks: qt6_names.py QT5_MEMBERS FILE ...

It runs in a process of its own, since PyQt6 cannot share one with QGIS's PyQt5.
"""

import ast
import json
import sys
from importlib import import_module
from pathlib import Path

# QGIS 4's `qgis.PyQt.QtWidgets` brings these from their new home.
MOVED_TO_QTGUI = {"QAction", "QActionGroup", "QShortcut"}


def imports_of(tree, package):
    """The module and the name of each thing that is imported from a package, by its local name."""
    return {
        alias.asname or alias.name: (node.module, alias.name)
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith(package)
        for alias in node.names
    }


def dotted_names(tree):
    """Each name such as `Qt.Key.Key_Up`, in parts. An alias is spelled out."""
    short_for = {
        node.targets[0].id: ast.unparse(node.value)
        for node in ast.walk(tree)
        if isinstance(node, ast.Assign)
        and isinstance(node.targets[0], ast.Name)
        and isinstance(node.value, ast.Attribute)
    }
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute):
            first, *rest = ast.unparse(node).split(".")
            parts = [*short_for.get(first, first).split("."), *rest]
            if all(part.isidentifier() for part in parts):
                yield parts


def under_qt6(module, name):
    module = "qgis.PyQt.QtGui" if name in MOVED_TO_QTGUI else module
    return getattr(import_module(module.replace("qgis.PyQt", "PyQt6")), name, None)


def unresolved(trees, qt5_members):
    lacking, qt6_members = set(), set()
    for tree in trees:
        imported = {
            local: under_qt6(*origin) for local, origin in imports_of(tree, "qgis.PyQt").items()
        }
        lacking |= {local for local, thing in imported.items() if thing is None}
        qt6_members.update(*map(dir, imported.values()))
        for first, *rest in dotted_names(tree):
            if thing := imported.get(first):
                try:
                    for part in rest:
                        thing = getattr(thing, part)
                except AttributeError:
                    lacking.add(".".join([first, *rest]))
    # An object's class is not known, so a method counts as gone if every class has lost it.
    called = {
        node.func.attr
        for tree in trees
        for node in ast.walk(tree)
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute)
    }
    return sorted(lacking | (called & qt5_members) - qt6_members)


if __name__ == "__main__":
    import_module("PyQt6.sip")
    members, *files = (Path(word).read_text(encoding="utf-8") for word in sys.argv[1:])
    print(json.dumps(unresolved(list(map(ast.parse, files)), set(json.loads(members)))))
