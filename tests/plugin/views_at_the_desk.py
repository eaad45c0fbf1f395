"""The 3D view in the real desktop. `at_the_desk.py` calls it, on the example's estimate."""

import numpy as np
import pytest
from orekrige.tests.engine.test_view_shapes import enclosed
from orekrige.tests.support.runs import columns
from orekrige.tools import driver
from orekrige.ui.colours.project_scales import project_scales
from orekrige.ui.view3d.exhibit import Group
from orekrige.ui.view3d.window import close_3d, show_in_3d
from qgis.core import QgsProject
from qgis.PyQt.QtGui import QGuiApplication
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget


def follow_the_project(blocks, grade):
    if QGuiApplication.platformName() == "offscreen":  # which has no OpenGL
        return
    project = QgsProject.instance()
    table = columns(blocks)
    volumes = table["dx"] * table["dy"] * table["dz"]
    show_in_3d(driver.iface(), blocks)  # a second opening replaces the first
    view = show_in_3d(driver.iface(), blocks)
    results = driver.iface().mainWindow().findChild(QDockWidget, "IdentifyResultsDock")
    assert results is None or results.isHidden()
    view.canvas.hide()  # frames are costly with no graphics card
    for cutoff in (1.0, 1.4):
        project_scales().set_cutoff(grade, cutoff)
        driver.wait(lambda: not view.working)
        faces = np.concatenate([body.corners for body in view.exhibit.groups[Group.BLOCKS].bodies])
        assert enclosed(faces) == pytest.approx(volumes[table[grade] >= cutoff].sum())
        assert view.panel.legend.key.notes == [f"Blocks under {cutoff:g} are not drawn."]
    drawn = view.canvas.mapSettings().layers()
    project.layerTreeRoot().findLayer(blocks).setItemVisibilityChecked(False)
    QTest.qWait(100)
    assert view.canvas.mapSettings().layers() == drawn != []
    project.removeMapLayer(blocks.id())
    driver.wait(lambda: not view.working)
    assert list(view.exhibit.groups) == [Group.HOLES, Group.SOLIDS]
    project.removeAllMapLayers()
    driver.wait(lambda: not view.working)
    assert (view.canvas.mapSettings().layers(), view.panel.legend.key.groups) == ([], {})
    close_3d(driver.iface())
    assert not driver.iface().mapCanvases3D()
