"""Heights in another unit than eastings, and projections that stretch the ground."""

import re

import numpy as np
import pytest
from orekrige.tests.support import layers, shapes
from orekrige.tests.support.layers import grid, points, with_fields
from orekrige.tests.support.runs import refused
from osgeo import osr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
)

US_FOOT = 1200 / 3937
MIXED = [
    ("EPSG:26910", "EPSG:26910+6360", (550_000, 4_200_000), 1.0, US_FOOT),
    ("EPSG:2227", "EPSG:2227+5703", (6_000_000, 2_100_000), US_FOOT, 1.0),
]


def defined(crs):
    """QGIS does not read a compound CRS from its two codes, as GDAL does."""
    if not re.fullmatch(r"EPSG:\d+\+\d+", crs):
        return crs
    system = osr.SpatialReference()
    system.SetFromUserInput(crs)
    return "WKT:" + system.ExportToWkt(["FORMAT=WKT2_2019"])


def site(crs, longitude, latitude):
    systems = map(QgsCoordinateReferenceSystem, ("EPSG:4326", defined(crs)))
    transform = QgsCoordinateTransform(*systems, QgsCoordinateTransformContext())
    place = transform.transform(longitude, latitude)
    return round(place.x()), round(place.y())


def cube(crs, corner):
    low = np.array([*corner, 0.0])
    return layers.triangles(shapes.box(low, low + 100), defined(crs))


@pytest.mark.parametrize(("plain", "compound", "corner", "plan", "height"), MIXED)
def test_heights_in_another_unit_are_converted(process, plain, compound, corner, plan, height):
    blocks = grid((*corner, 0), (50, 50, 100), (2, 2, 4), CRS=plain)
    result = process("tonnage", BLOCKS=blocks, INSIDE=cube(compound, corner), DENSITY=1)
    assert result["VOLUME"] == pytest.approx(1e6 * plan**2 * height, rel=1e-6)


def test_a_dem_in_feet_is_converted(process, tmp_path):
    plain, compound, (x, y), *_ = MIXED[0]
    heights = np.full((20, 20), 100.0)
    dem = layers.dem(tmp_path / "dem.tif", heights, x - 50, y + 150, 10, compound)
    blocks = grid((x, y, 0), (50, 50, 100), (2, 2, 1), CRS=plain)
    result = process("tonnage", BLOCKS=blocks, BELOW=dem, DENSITY=1)
    assert result["VOLUME"] == pytest.approx(1e6 * US_FOOT, rel=1e-6)


@pytest.mark.parametrize(("plain", "compound", "corner"), [case[:3] for case in MIXED])
def test_no_work_is_done_in_two_units(process, plain, compound, corner):
    samples = points([(*corner, 5), (*corner, 15)], defined(compound), cu=[1, 2])
    blocks = grid((*corner, 0), CRS=plain)
    with refused("heights in units of"):
        process("solidvolume", INPUT=cube(compound, corner))
    with refused("heights in units of"):
        grid((*corner, 0), CRS=defined(compound))
    with refused("heights in units of"):
        process("idw", SAMPLES=samples, FIELDS=["cu"], BLOCKS=blocks)


@pytest.mark.parametrize("crs", ["EPSG:26910+5703", "EPSG:2227+6360"])
def test_a_compound_crs_in_one_unit_serves(process, crs):
    unit = US_FOOT if "2227" in crs else 1
    volume = process("solidvolume", INPUT=cube(crs, site(crs, -122, 37.5)))["VOLUME"]
    assert volume == pytest.approx(1e6 * unit**3)


@pytest.mark.parametrize(
    ("crs", "longitude", "latitude", "area"),
    [
        ("EPSG:3857", 8, 47, "2.149"),
        ("ESRI:102100", 8, 47, "2.149"),
        ("EPSG:3395", 8, 47, "2.142"),
        ("EPSG:32719", -60, -20, "1.021"),
        ("EPSG:6933", 8, 60, "1.000"),
    ],
)
def test_a_projection_that_stretches_the_site_is_refused(process, crs, longitude, latitude, area):
    """The factors are those of the projections' own formulae, on the WGS 84 ellipsoid."""
    corner, cause = site(crs, longitude, latitude), f"makes areas {area} times"
    assigned = with_fields(grid((*corner, 0)))
    assigned.setCrs(QgsCoordinateReferenceSystem(crs))
    samples = points([(*corner, 5), (*corner, 15)], crs, cu=[1, 2])
    for algorithm, given in (
        ("solidvolume", {"INPUT": cube(crs, corner)}),
        ("createblockmodel", {"FIT_TO": cube(crs, corner)}),
        ("tonnage", {"BLOCKS": assigned, "DENSITY": 1}),
        ("experimentalvariogram", {"SAMPLES": samples, "FIELD": "cu"}),
    ):
        with refused(cause):
            process(algorithm, **given)
    with refused(cause):
        grid((*corner, 0), CRS=crs)


@pytest.mark.parametrize(
    ("crs", "longitude", "latitude"),
    [
        ("EPSG:3857", 30, 0.5),
        ("EPSG:32719", -72.5, -20),
        ("EPSG:3577", 121, -30),
        ("EPSG:3031", 60, -71),
        ("EPSG:27572", 2, 47),
    ],
)
def test_a_projection_that_keeps_the_site_s_areas_serves(process, crs, longitude, latitude):
    solid = cube(crs, site(crs, longitude, latitude))
    assert process("solidvolume", INPUT=solid)["VOLUME"] == pytest.approx(1e6)


@pytest.mark.parametrize("crs", ["EPSG:2227", "EPSG:2263", "EPSG:27700", "EPSG:32719"])
def test_a_mine_grid_may_borrow_a_crs(process, crs):
    unit = US_FOOT if crs.startswith("EPSG:22") else 1
    assert process("solidvolume", INPUT=cube(crs, (1000, 1000)))["VOLUME"] == pytest.approx(
        1e6 * unit**3
    )


@pytest.mark.parametrize(
    ("crs", "cause"),
    [
        ("PROJ:+proj=merc +datum=WGS84 +units=ft", "makes areas 2.142"),
        ("PROJ:+proj=merc +ellps=WGS84 +towgs84=1,2,3", "makes areas 2.142"),
        ("PROJ:+proj=utm +zone=32 +ellps=intl +towgs84=1,2,3 +vunits=ft", "heights in units"),
        ("EPSG:32632+5715", "heights in units of -1 m"),
    ],
)
def test_a_crs_is_measured_however_it_is_defined(process, crs, cause):
    solid = cube(crs, site(crs, 8, 47))
    with refused(cause):
        process("solidvolume", INPUT=solid)


def test_a_solid_in_mercator_is_brought_to_the_ground(process):
    """At 47° N, a Mercator square of 100 m is 1 / 2.149 of a hectare."""
    x, y = site("EPSG:32632", 8, 47)
    blocks = grid((x - 50, y - 50, 0), (100, 100, 100), (2, 2, 1), CRS="EPSG:32632")
    solid = cube("EPSG:3857", site("EPSG:3857", 8, 47))
    tonnes = process("tonnage", BLOCKS=blocks, INSIDE=solid, DENSITY=1)["TONNES"]
    assert tonnes == pytest.approx(1e6 / 2.149, rel=1e-3)
