"""The names of the lines that are drawn on a section."""

from itertools import combinations

import numpy as np
import pytest
from orekrige.ui.section.sketch.line_names import LineNames
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QFont


@pytest.mark.usefixtures("process")
@pytest.mark.parametrize(("apart", "in_full"), [(190, True), (35, False)])
def test_the_names_of_close_holes_cover_no_other_and_stay_in_the_plot(apart, in_full):
    font = QFont()
    font.setPixelSize(12)
    plot = QRectF(0, 0, 1200, 300)
    names = LineNames(font, plot)
    for hole in range(6):
        names.add(np.array([1190.0 - apart * hole, 200]), f"P0{hole}  090° / -60° / 250", "P0")
    boxes = [letters.boundingRect() for letters in names.placed()]
    assert [box.width() > 60 for box in boxes] == [in_full] * 6
    assert all(map(plot.contains, boxes))
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))
