import numpy as np
import pytest
from orekrige.tests.support import layers, oracles
from orekrige.tests.support.layers import UTM, grid
from orekrige.tests.support.runs import columns, refused, vertices
from orekrige.tests.support.shapes import ball, box, sheet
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


@pytest.mark.parametrize("azimuth", [0, 33])
@pytest.mark.parametrize("limits", ["INSIDE", "BELOW", "NEAR", "INSIDE BELOW NEAR"])
def test_a_limited_grid_is_the_whole_one_without_its_empty_blocks(azimuth, limits, process):
    frame = {"origin": (-9, 4, 0), "size": (3, 4, 2), "count": (37, 20, 35), "AZIMUTH": azimuth}
    xyz = np.array([(50, 30, 30), (70, 20, 41), (10, 10, 10)])
    every = {
        "INSIDE": layers.triangles(ball(80, 27, (55, 25, 35))),
        "BELOW": layers.triangles(sheet(lambda x, y: 30 + x / 9, (-200, -200), (200, 200))),
        "NEAR": layers.points(xyz),
    }
    given, whole = {name: every[name] for name in limits.split()}, grid(**frame)
    table = columns(whole)
    centres = np.column_stack([table[name] for name in ("xc", "yc", "zc")])
    wanted = np.ones(len(centres), dtype=bool)
    for name in given:
        if name == "NEAR":
            wanted &= np.linalg.norm(centres[:, None] - xyz, axis=2).min(axis=1) <= 21.3
        else:
            kept = process("tonnage", BLOCKS=whole, DENSITY=1, **{name: given[name]}).table()
            wanted &= np.isin(*(t["ix"] * 1e4 + t["iy"] * 100 + t["iz"] for t in (table, kept)))
    found = columns(grid(**frame, **given, NEAR_DISTANCE=21.3 if "NEAR" in given else None))
    assert 0 < wanted.sum() < len(wanted)
    for name, cells in table.items():
        np.testing.assert_array_equal(found[name], np.array(cells)[wanted])


def test_a_vein_in_a_frame_of_100_million_cells_costs_its_own_blocks(process):
    vein = layers.triangles(box((500.5, 100, 20), (501.5, 400, 60)))
    found = grid(size=(1, 1, 1), count=(1000, 1000, 100), INSIDE=vein)
    assert found.featureCount() == 2 * 300 * 40
