"""Geology that is drawn on benches and sections, through Processing."""

import numpy as np
import pytest
from orekrige.engine.core.errors import InputError
from orekrige.engine.core.messages import Log
from orekrige.layers.coordinate_systems import Frame
from orekrige.layers.read.drawn_geology import FlatSections, drawn_units, read_placed
from orekrige.layers.read.sources import Source
from orekrige.tests.support import layers
from orekrige.tests.support.shapes import box
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

SQUARE = "POLYGON((0 0, 40 0, 40 40, 0 40, 0 0))"


def read(*drawn, frames=None):
    log = Log.silent()
    sections = FlatSections(Source.snapshot(frames)) if frames else None
    placed = [read_placed(Source.snapshot(layer), sections, log) for layer in drawn]
    frame = Frame(QgsCoordinateReferenceSystem(), QgsCoordinateTransformContext())
    return drawn_units(placed, frame, log)


def frames_of(process, *lines, crs=""):
    fence = layers.layer("LineString", [f"LINESTRING({line})" for line in lines], crs)
    scene = layers.named(crs, ground=box((-5, -5, 0), (200, 200, 100)))
    return process("section", LINES=fence, SURFACES=[scene]).layer("FRAMES")


def test_outlines_on_benches_steer_by_their_signed_distance(process):
    drawn = layers.layer("Polygon", [SQUARE] * 2, Banco=["10,5", "20"], Lith=["BX ", "bx"])
    (name, unit), *others = read(drawn).items()
    steering = unit.steering(5)
    x, y, z = steering.xyz.T
    beyond = np.abs([x - 20, y - 20]) - 20
    truth = -np.hypot(*beyond.clip(0)) - beyond.max(axis=0).clip(max=0)
    assert (name, others, set(z)) == ("BX", [], {10.5, 20})
    assert steering.values == pytest.approx(truth, abs=1e-9)
    assert set(np.sign(steering.values)) == {-1, 0, 1}


def test_what_is_drawn_on_a_bent_section_goes_back_to_its_place(process):
    frames = frames_of(process, "0 0, 100 0", "0 50, 60 50, 60 150")
    start = sorted(feature["flat_x"] for feature in frames.getFeatures())[1]
    wkt = f"LINESTRING({start + 10} 20, {start + 110} 70)"
    unit = read(layers.layer("LineString", [wkt], "EPSG:4326"), frames=frames)[""]
    assert unit.lines[0].tolist() == [[10, 50, 20], [60, 50, 45], [60, 100, 70]]
    with pytest.raises(InputError, match="not on the frame of one section"):
        read(layers.layer("LineString", [f"LINESTRING(50 20, {start + 5} 20)"]), frames=frames)


def test_a_dip_is_positive_on_its_younger_side(process):
    dips = layers.points([(0, 0, 9), (50, 0, 9)], Dip=[30, 150], DipDir=[90, 270])
    steering = read(dips)[""].steering(4)
    above = steering.xyz[steering.values == 2]
    rise = np.sqrt(3)
    assert above == pytest.approx(np.array([(49, 0, 9 - rise), (1, 0, 9 + rise)]))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: layers.layer("Polygon", [SQUARE]), "It has no elevations"),
        (lambda: layers.layer("Polygon", [SQUARE] * 2, bench=[5, None]), "Row 2 has no elevation"),
        (lambda: layers.points([(0, 0, 9)], dip=[30], strike=[10]), "no field 'dip_direction'"),
        (lambda: layers.points([(0, 0, 9)], dip=[-30], dip_dir=[10]), "Row 1 needs a dip"),
    ],
)
def test_what_cannot_be_placed_is_refused(process, make, message):
    with pytest.raises(InputError, match=message):
        read(make())
