"""What `test_install.py` does inside a QGIS that has no numba."""

import json
import os
import sys
from pathlib import Path

import qgis.utils
from orekrige.plugin import packages
from orekrige.tools import driver
from qgis.core import QgsSettings
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QMessageBox, QPushButton

window = qgis.utils.iface.mainWindow()


def answer(button):
    """Presses Install, and then a button of the question. Returns the question."""
    asked = []

    def reply():
        if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
            asked.append(box.text())
            box.button(button).click()

    timer = QTimer(interval=20, timeout=reply)
    timer.start()
    window.findChild(QPushButton, "OreKrigeInstall").click()
    driver.wait(lambda: asked)
    timer.stop()
    return asked[0]


def main(folder):
    setup, seen = driver.desktop().setup, {"missing": packages.missing()}
    seen["question"] = answer(QMessageBox.StandardButton.No)
    seen["started unasked"] = setup.process is not None
    answer(QMessageBox.StandardButton.Yes)
    installing = setup.process
    driver.wait(lambda: setup.process is not installing)
    if box := next((box for box in window.findChildren(QMessageBox) if box.isVisible()), None):
        seen["steps"] = box.informativeText()
    else:
        given = driver.loaded(driver.press_run(driver.dialog("exampledeposit")))
        holes = {
            "COLLARS": given["COLLARS"],
            "SURVEYS": given["SURVEYS"],
            "INTERVALS": given["ASSAYS"],
        }
        dialog = driver.dialog("onestepestimate", **holes, FIELDS=["Cu_pct"], INSIDE=given["SOLID"])
        seen["grade"] = driver.press_run(dialog)["GRADE"]
        seen["from the profile"] = [
            name
            for name in ("numba", "llvmlite", "numpy", "scipy")
            if sys.modules[name].__file__.startswith(folder)
        ]
        driver.wait(lambda: setup.process is None)
        seen["warmed"] = bool(QgsSettings().value("orekrige/compiled"))
    seen["installed"] = sorted(
        name
        for name in (os.listdir(packages.own_folder()) if packages.own_folder().exists() else [])
        if name.isalpha()
    )
    (Path(folder) / "seen.json").write_text(json.dumps(seen))
