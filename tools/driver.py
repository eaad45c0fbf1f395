"""Works the real desktop from a script, as a user's hands would. For screenshots and tests."""

from __future__ import annotations

import shutil
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis import utils  # type: ignore[import-untyped,unused-ignore]
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

from .environment import write_profile

_START = """
import os, runpy, sys, traceback
from qgis.PyQt.QtCore import QTimer

def _fail(*error):
    traceback.print_exception(*error, file=sys.__stderr__)
    os._exit(1)

def _drive():
    sys.excepthook = _fail  # QGIS's own would wait for a click
    runpy.run_path({script!r})["main"](*{arguments!r})
    os._exit(0)

QTimer.singleShot(0, _drive)
"""


def command(script: Path, profile: Path, *arguments: str, language: str = "en") -> list[str]:
    """Starts QGIS, on a virtual screen if there can be one, and calls the script's `main`."""
    write_profile(profile)
    start = profile / "start.py"
    start.write_text(_START.format(script=str(script), arguments=arguments), encoding="utf-8")
    screen = ["xvfb-run", "-a", "-s", "-screen 0 1920x1200x24", "env", "QT_QPA_PLATFORM=xcb"]
    options = ["--nologo", "--noversioncheck", "--lang", language, "--profiles-path", str(profile)]
    return [*screen * bool(shutil.which("xvfb-run")), "qgis", *options, "--code", str(start)]


def iface() -> Any:
    return utils.iface


def desktop() -> Any:
    plugins: dict[str, Any] = utils.plugins
    return plugins["orekrige"].desktop


def wait(until: Callable[[], object], seconds: float = 300) -> None:
    end = time.monotonic() + seconds
    while not until():
        if time.monotonic() > end:
            raise TimeoutError("QGIS never got there.")
        QTest.qWait(1)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def settle() -> None:
    """Until the docks, the tasks and the map have all finished."""
    QTest.qWait(20)
    wait(
        lambda: (
            not any(dock.working for dock in desktop().docks.values())
            and not QgsApplication.taskManager().countActiveTasks()
            and not iface().mapCanvas().isDrawing()
        )
    )


def dialog(name: str, **given: object) -> Any:
    import processing

    shown = processing.createAlgorithmDialog(f"orekrige:{name}", {})
    shown.setParameters(given)
    shown.show()
    QTest.qWait(50)
    return shown


def press_run(shown: Any) -> dict[str, Any]:
    shown.runButton().click()
    wait(shown.runButton().isEnabled)
    settle()
    if not (results := dict(shown.results())):
        from qgis.PyQt.QtWidgets import QTextEdit

        raise RuntimeError(shown.findChild(QTextEdit, "txtLog").toPlainText())
    shown.close()
    return results


def loaded(results: dict[str, Any]) -> dict[str, Any]:
    """The results that are now layers of the project."""
    layers = QgsProject.instance().mapLayers().values()
    return {
        key: layer
        for key, value in results.items()
        for layer in layers
        if value in (layer.id(), layer.source().partition("|")[0])
    }
