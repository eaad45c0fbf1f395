import numpy as np
import pytest
from orekrige.tests.support import layers, oracles
from orekrige.tests.support.layers import UTM, grid
from orekrige.tests.support.runs import columns, refused, vertices
from orekrige.tests.support.shapes import box
from qgis.core import Qgis

FIELDS = "ix iy iz xc yc zc dx dy dz azimuth bench unit"


@pytest.mark.parametrize("azimuth", [0, 90, 57.5])
def test_each_row_describes_its_block(azimuth, process):
    origin, size = np.array([5e5, 7e6, -0.3]), np.array([10, 20, 0.1])
    layer = grid(origin, size, (3, 2, 4), AZIMUTH=azimuth, CRS=UTM)
    found = columns(layer)
    assert (list(found), layer.wkbType()) == (FIELDS.split(), Qgis.WkbType.PolygonZ)
    cell = np.column_stack([found[name] for name in ("ix", "iy", "iz")])
    assert sorted(map(tuple, cell)) == list(np.ndindex(3, 2, 4))
    centre = np.column_stack([found[name] for name in ("xc", "yc", "zc")])
    np.testing.assert_allclose(
        centre, origin + oracles.turned((cell + 0.5) * size, azimuth), rtol=0, atol=1e-8
    )
    assert set(found["bench"]) == {-0.3, -0.2, -0.1, 0}
    ring = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 0)])
    for index, feature in zip(cell, layer.getFeatures(), strict=True):
        np.testing.assert_allclose(
            vertices(feature),
            origin + oracles.turned((index + ring) * size, azimuth),
            rtol=0,
            atol=1e-8,
        )


@pytest.mark.parametrize(
    ("frame", "unit"),
    [({"CRS": UTM}, 1), ({"LENGTH_UNIT": 2}, 0.3048), ({"CRS": "EPSG:2227"}, 1200 / 3937)],
)
def test_the_unit_travels_in_each_row(frame, unit, process):
    np.testing.assert_allclose(columns(grid(**frame))["unit"], unit, rtol=1e-12)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"LENGTH_UNIT": 0}, "no CRS to tell the length unit"),
        ({"CRS": "EPSG:4326"}, "in degrees"),
        ({"CRS": UTM, "LENGTH_UNIT": 2}, "Correct one of them"),
        ({"count": (10**4,) * 3}, "1,000,000,000,000 blocks, and the limit is"),
        ({"size": (0, 1, 1)}, "greater than 0"),
        ({"ORIGIN_Y": None}, "These are empty: 'Origin, northing'"),
    ],
)
def test_a_slip_is_refused(change, cause, process):
    with refused(cause):
        grid(**change)


def test_a_grid_is_fitted_round_points_a_solid_or_a_mesh_file(process, tmp_path):
    body = box((3, 14, -8), (27, 21, 5))
    for layer in (
        layers.points(body.vertices),
        layers.triangles(body),
        layers.written(tmp_path / "a.ply", layers.ply(body)),
    ):
        found = process("createblockmodel", FIT_TO=layer, LENGTH_UNIT=1).table()
        assert [sorted(set(found[n])) for n in ("xc", "yc", "bench")] == [
            [5, 15, 25],
            [15, 25],
            [-10, 0],
        ]


def test_a_flat_layer_needs_the_benches(process):
    flat = layers.points([(1, 1), (19, 9)], UTM)
    with refused("It has no Z"):
        process("createblockmodel", FIT_TO=flat)
    result = process("createblockmodel", FIT_TO=flat, ORIGIN_Z=100, COUNT_Z=3, MARGIN=5)
    assert (result["BLOCK_COUNT"], result.layer().crs().authid()) == (4 * 3 * 3, UTM)
