"""From a change of a model of three structures, to the whole editor painted again."""

from __future__ import annotations

import json
from functools import partial

from qgis.core import QgsFeature, QgsGeometry, QgsPoint, QgsProject, QgsVectorLayer
from qgis.PyQt.QtTest import QTest

from ..engine.variography.hand_edits import with_level
from ..tools.headless import started
from ..ui.editor.dock import VariogramEditor
from .inputs import drilled
from .timing import timed


def slowest_redraw() -> float:
    samples, features = drilled(500, 50, (1000, 1000, 250)), []
    layer = QgsVectorLayer("PointZ?crs=EPSG:32719&field=grade:double&field=hole:int", "", "memory")
    for row, (xyz, grade) in enumerate(zip(samples.xyz, samples.values["grade"], strict=True)):
        features.append(QgsFeature())
        features[-1].setGeometry(QgsGeometry(QgsPoint(*xyz)))
        features[-1].setAttributes([float(grade), row // 50])
    layer.dataProvider().addFeatures(features)
    QgsProject.instance().addMapLayer(layer)
    editor = VariogramEditor()
    editor.resize(1600, 800)
    editor.show()
    editor.controls.grade.setField("grade")
    while editor.working:
        QTest.qWait(20)
    editor.buttons.adding.trigger()
    editor.buttons.adding.trigger()

    def redraw(level: float) -> None:
        editor.session.edit(partial(with_level, index=3, level=level), settle=False)
        editor.repaint()

    return max(timed(partial(redraw, 0.8 + step / 100), 1)[0] for step in range(50))


with started(widgets=True):
    print(json.dumps({"seconds": slowest_redraw()}))
