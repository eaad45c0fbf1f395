"""What `test_install.py` does inside a QGIS that has no numba that works."""

import json
import os
import sys
from pathlib import Path

import processing
import pytest
import qgis.utils
from orekrige.plugin import packages
from orekrige.tools import driver
from qgis.core import QgsProcessingException, QgsSettings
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


def notice():
    item = qgis.utils.iface.messageBar().currentItem()
    return item.text() if item else ""


def estimated_grade():
    given = driver.loaded(driver.press_run(driver.dialog("exampledeposit")))
    holes = {"COLLARS": given["COLLARS"], "SURVEYS": given["SURVEYS"], "INTERVALS": given["ASSAYS"]}
    dialog = driver.dialog("onestepestimate", **holes, FIELDS=["Cu_pct"], INSIDE=given["SOLID"])
    return driver.press_run(dialog)["GRADE"]


def main(folder):
    setup = driver.desktop().setup
    driver.wait(lambda: setup.process is None)
    seen = {"notice": notice()}
    with pytest.raises(QgsProcessingException) as refusal:
        processing.run("orekrige:exampledeposit", {})
    seen["refusal"] = str(refusal.value)
    seen["question"] = answer(QMessageBox.StandardButton.No)
    seen["started unasked"] = setup.process is not None
    answer(QMessageBox.StandardButton.Yes)
    driver.wait(lambda: not notice().startswith("Installing"))
    seen["last notice"] = notice()
    if box := next((box for box in window.findChildren(QMessageBox) if box.isVisible()), None):
        seen["steps"] = box.informativeText()
    if os.environ.get("ESTIMATE"):
        seen["grade"] = estimated_grade()
        driver.wait(lambda: setup.process is None)
        seen["warmed"] = bool(QgsSettings().value("orekrige/compiled"))
    seen["from the profile"] = [
        name
        for name in ("numba", "llvmlite", "numpy", "scipy")
        if name in sys.modules and sys.modules[name].__file__.startswith(str(packages.own_folder()))
    ]
    installed = packages.own_folder().glob("*")
    seen["installed"] = sorted(path.name for path in installed if path.name.isalpha())
    (Path(folder) / "seen.json").write_text(json.dumps(seen))
    setup.shut()
