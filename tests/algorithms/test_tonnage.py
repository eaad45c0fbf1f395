import numpy as np
import pytest
from orekrige.tests.support import layers
from orekrige.tests.support.layers import UTM, grid, triangles, with_fields
from orekrige.tests.support.runs import refused
from orekrige.tests.support.shapes import box, moved, sheet
from qgis.core import QgsApplication, QgsMeshLayer, QgsProcessingContext

NAN = np.nan


def slope(x, y):
    return 3 + 0.5 * x + 0.125 * y


SLOPE, UNDER_SLOPE = sheet(slope, (0, 0), (20, 20), 4), 400 * slope(10, 10)


@pytest.fixture
def tonnage(process):
    return lambda **change: process("tonnage", **{"BLOCKS": grid(), "DENSITY": 2.5, **change})


def test_a_bench_table_worked_out_on_paper(tonnage):
    """Blocks of 10 ft, in the order (ix, iz) = 00, 01, 10, 11, under a level at 15 ft."""
    blocks = with_fields(
        grid(count=(2, 1, 2), LENGTH_UNIT=2),
        sg=[2, 3, 4, 2],
        Cu_pct=[1, 2, 4, NAN],
        Ag_ppm=[10, 0, 40, 50],
        Fe=[5, 5, 5, 5],
    )
    level = triangles(sheet(lambda x, y: 15, (0, 0), (20, 10)))
    result = tonnage(
        BLOCKS=blocks,
        BELOW=level,
        DENSITY=None,
        DENSITY_FIELD="sg",
        GRADE_FIELDS=["Cu_pct", "Ag_ppm", "Fe"],
    )
    block, found = 28.316846592, result.table()
    np.testing.assert_allclose(
        [found["fraction"], found["volume"] / block, found["tonnes"] / block],
        [[1, 0.5, 1, 0.5], [1, 0.5, 1, 0.5], [2, 1.5, 4, 1]],
    )
    expected = {
        "bench": [10, 0],
        "blocks": [2, 2],
        "volume": [block, 2 * block],
        "tonnes": [2.5 * block, 6 * block],
        "Cu_pct": [2, 3],
        "Cu_pct_metal_t": [0.03 * block, 0.18 * block],
        "Cu_pct_unestimated_t": [block, 0],
        "Ag_ppm": [20, 30],
        "Ag_ppm_metal_kg": [0.05 * block, 0.18 * block],
        "Ag_ppm_metal_oz": [50 * block / 31.1034768, 180 * block / 31.1034768],
        "Ag_ppm_unestimated_t": [0, 0],
        "Fe": [5, 5],
        "Fe_unestimated_t": [0, 0],
    }
    benches = result.table("BENCHES")
    assert list(benches) == list(expected)
    np.testing.assert_allclose(list(benches.values()), list(expected.values()), rtol=1e-13)
    assert (result["VOLUME"], result["TONNES"]) == pytest.approx((3 * block, 8.5 * block))
    assert "Fe: Its unit is unknown" in result.warnings


def test_below_above_and_inside_together(tonnage):
    floor = triangles(sheet(lambda x, y: 3 + 0.125 * y, (0, 0), (20, 20)))
    given = {
        "BELOW": triangles(SLOPE),
        "ABOVE": floor,
        "INSIDE": triangles(box((4, 1, 0), (16, 6, 20))),
    }
    kept, every = tonnage(**given), tonnage(**given, KEEP_ALL=True)
    assert kept["VOLUME"] == every["VOLUME"] == pytest.approx(12 * 5 * 5, rel=1e-9)
    assert (len(kept.table()["fraction"]), len(every.table()["fraction"])) == (3, 8)


def tin(folder, form, suffix):
    import processing

    nodes = [
        {
            "source": layers.saved(layers.points(SLOPE.vertices), folder / "nodes.gpkg"),
            "type": 0,
            "attributeIndex": -1,
        }
    ]
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("native:tinmeshcreation")
    index = algorithm.parameterDefinition("MESH_FORMAT").options().index(form)
    path = str(folder / f"tin{suffix}")
    processing.run(algorithm, {"SOURCE_DATA": nodes, "MESH_FORMAT": index, "OUTPUT_MESH": path})
    return path


def polyhedral():
    rings = ", ".join(
        "((" + ", ".join(f"{x} {y} {z}" for x, y, z in [*t, t[0]]) + "))" for t in SLOPE.corners
    )
    return layers.layer("PolyhedralSurfaceZ", [f"PolyhedralSurface Z ({rings})"])


def pixels(pixel):
    return slope(
        *np.meshgrid(np.arange(pixel / 2, 20, pixel), np.arange(20 - pixel / 2, 0, -pixel))
    )


FORMS = {
    "triangles": lambda _: triangles(SLOPE),
    "one quad": lambda _: layers.polygons([SLOPE.vertices[[0, 4, 24, 20]]]),
    "polyhedral surface": lambda _: polyhedral(),
    "shapefile": lambda d: layers.saved(triangles(SLOPE), d / "a.shp"),
    "ply path": lambda d: layers.written(d / "a.ply", layers.ply(SLOPE)),
    "mesh layer": lambda d: QgsMeshLayer(
        layers.written(d / "a.ply", layers.ply(SLOPE)), "a", "mdal"
    ),
    "qgis tin as 2dm": lambda d: tin(d, "2DM", ".2dm"),
    "qgis tin as ugrid": lambda d: tin(d, "Ugrid", ".nc"),
    "qgis tin as ply": lambda d: tin(d, "PLY", ".ply"),
    "dem": lambda d: layers.dem(d / "a.tif", pixels(2.5), 0, 20, 2.5),
}


@pytest.mark.parametrize("make", FORMS.values(), ids=FORMS)
def test_a_surface_in_any_form(make, tonnage, tmp_path):
    assert tonnage(BELOW=make(tmp_path))["VOLUME"] == pytest.approx(UNDER_SLOPE, rel=1e-12)


def test_a_solid_as_a_mesh_layer(tonnage, tmp_path):
    path = layers.written(tmp_path / "a.ply", layers.ply(box((1, 1, 1), (13, 6, 31))))
    result = tonnage(INSIDE=path)
    assert result["VOLUME"] == pytest.approx(12 * 5 * 19)
    assert "660.0 m³ of the solid (36.67%) is outside the blocks" in result.warnings


def test_pixels_with_no_data_are_uncovered(tonnage, tmp_path):
    heights = np.full((20, 20), 5.0)
    heights[:, :4] = -9999
    result = tonnage(BELOW=layers.dem(tmp_path / "a.tif", heights, 0, 20, 1, no_data=-9999))
    assert result["VOLUME"] == pytest.approx(15.5 * 20 * 5)
    assert result["BELOW_UNCOVERED_VOLUME"] == pytest.approx(4.5 * 20 * 20)


def test_a_surface_in_feet_over_blocks_in_metres(tonnage):
    origin = np.array([1_850_000, 650_000, 0])
    wide = moved(sheet(slope, (-5, -5), (25, 25)), origin)
    feet = layers.polygons(wide.corners * 3937 / 1200, "EPSG:2227")
    assert tonnage(BLOCKS=grid(origin, CRS="EPSG:26943"), BELOW=feet)["VOLUME"] == pytest.approx(
        UNDER_SLOPE, rel=1e-4
    )


@pytest.mark.parametrize(("option", "volume"), [(0, 100 * 15), (1, 100 * 15 + 300 * 20)])
def test_uncovered_volume_is_reported_either_way(option, volume, tonnage):
    result = tonnage(
        ABOVE=triangles(sheet(lambda x, y: 5, (3, 3), (13, 13))), ABOVE_UNCOVERED=option
    )
    assert (result["VOLUME"], result["ABOVE_UNCOVERED_VOLUME"]) == pytest.approx((volume, 6000))
    assert "does not cover 6,000.0 m³" in result.warnings


@pytest.mark.parametrize(
    ("density", "unit", "expected"), [(0.1, 1, 3.2036926748), (12.5, 2, 2.5629541398)]
)
def test_density_units(density, unit, expected, tonnage):
    assert tonnage(DENSITY=density, DENSITY_UNIT=unit)["TONNES"] == pytest.approx(
        8000 * expected, rel=1e-10
    )


def test_old_workings_may_lie_beside_the_model_but_not_far_from_it(tonnage):
    beside = tonnage(OUTSIDE=[triangles(box((25, 0, 0), (30, 5, 5)))])
    assert (beside["VOLUME"], "takes nothing out" in beside.warnings) == (8000, True)
    with refused("It misses the model"):
        tonnage(OUTSIDE=[triangles(box((0, 0, 1000), (5, 5, 1005)))])


def test_a_density_that_is_odd_missing_or_negative(tonnage):
    assert "outside 1 to 6" in tonnage(DENSITY=0.8).warnings
    blocks = with_fields(grid(count=(2, 1, 1)), blank=[3, NAN], negative=[3, -1])
    assert tonnage(BLOCKS=blocks, DENSITY_FIELD="blank")["TONNES"] == 5500
    for field, density in (("blank", None), ("negative", 2.5)):
        with refused(r"row 2, at \(15, 5, 5\), has no usable density"):
            tonnage(BLOCKS=blocks, DENSITY_FIELD=field, DENSITY=density)
    with refused("Tonnes need a density"):
        tonnage(DENSITY=None)


def test_grade_units_can_be_stated(tonnage):
    blocks = with_fields(grid(count=(1, 1, 1)), Au=[0.1], Cu=[2])
    given = {"BLOCKS": blocks, "GRADE_FIELDS": ["Au", "Cu"], "GRADE_UNIT": 1}
    benches = tonnage(**given, GRADE_UNITS=["au", "oz/st"]).table("BENCHES")
    assert (benches["Au_metal_oz"][0], benches["Cu_metal_t"][0]) == pytest.approx(
        (250 / 0.90718474, 50)
    )
    with refused("'carats' is not a known grade unit"):
        tonnage(**given, GRADE_UNITS=["Au", "carats"])


def test_fractions_are_never_multiplied(tonnage):
    first = tonnage(BELOW=triangles(SLOPE), KEEP_ALL=True).layer()
    with refused("fractions do not multiply"):
        tonnage(BLOCKS=first)
    again = tonnage(BLOCKS=first, SUFFIX="all")
    assert (again["VOLUME"], "starts again from whole blocks" in again.warnings) == (8000, True)
    assert list(again.table())[-3:] == ["fraction_all", "volume_all", "tonnes_all"]


@pytest.mark.parametrize(
    ("name", "make", "cause"),
    [
        ("BELOW", lambda: triangles(moved(SLOPE, (1000, 0, 0))), "misses the model"),
        ("INSIDE", lambda: triangles(moved(box(), (0, 0, 1000))), "misses the model"),
        ("INSIDE", lambda: triangles(SLOPE), "not closed|flat"),
        ("BELOW", lambda: triangles(box()), "not a surface"),
        ("BELOW", lambda: layers.polygons(SLOPE.corners[:, :, :2]), "no Z"),
        ("BELOW", lambda: layers.points(SLOPE.vertices), "points or lines"),
        ("BELOW", lambda: triangles(SLOPE, "EPSG:4326"), "in degrees"),
        ("BELOW", lambda: "absent.gpkg", "cannot be opened|Incorrect parameter value"),
    ],
)
def test_a_wrong_boundary_is_named(name, make, cause, tonnage):
    with refused(cause):
        tonnage(**{name: make()})


def native(name, **parameters):
    import processing

    return processing.run(f"native:{name}", {"OUTPUT": "TEMPORARY_OUTPUT", **parameters})["OUTPUT"]


@pytest.mark.parametrize(
    "handle",
    [
        lambda b, _: native("orderbyexpression", INPUT=b, EXPRESSION="ix - iz"),
        lambda b, _: native(
            "joinattributestable",
            INPUT=b,
            FIELD="iz",
            INPUT_2=layers.table(k=[0], v=["a"]),
            FIELD_2="k",
        ),
        lambda b, d: layers.saved(b, d / "b.shp"),
        lambda b, d: layers.saved(b, d / "b.gpkg"),
    ],
    ids=["sorted", "joined", "shapefile", "geopackage"],
)
def test_a_block_layer_survives_native_tools(handle, tonnage, tmp_path):
    result = tonnage(
        BLOCKS=handle(grid(), tmp_path), BELOW=triangles(SLOPE), OUTPUT=tmp_path / "out.gpkg"
    )
    assert result["VOLUME"] == pytest.approx(UNDER_SLOPE, rel=1e-12)


@pytest.mark.parametrize(
    ("handle", "cause"),
    [
        (
            lambda b: native("mergevectorlayers", LAYERS=[b, grid(count=(1, 1, 1), CRS=UTM)]),
            r"1 blocks repeat.*rows 9.*\(5, 5, 5\)",
        ),
        (
            lambda b: native("mergevectorlayers", LAYERS=[b, grid((5, 5, 0), CRS=UTM)]),
            "Blocks overlap",
        ),
        (
            lambda b: native("mergevectorlayers", LAYERS=[b, grid(size=(5, 5, 5), CRS=UTM)]),
            "Blocks overlap",
        ),
        (
            lambda b: native("mergevectorlayers", LAYERS=[b, grid(AZIMUTH=30, CRS=UTM)]),
            "Blocks overlap",
        ),
        (lambda b: native("translategeometry", INPUT=b, DELTA_X=3), "moved, reprojected"),
        (lambda b: native("translategeometry", INPUT=b, DELTA_Z=-20), "moved, reprojected"),
        (
            lambda b: native("reprojectlayer", INPUT=b, TARGET_CRS="EPSG:32718"),
            "moved, reprojected",
        ),
        (lambda b: native("deletecolumn", INPUT=b, COLUMN=["dz"]), "lacks the fields dz"),
    ],
)
def test_a_damaged_block_layer_is_refused(handle, cause, tonnage):
    with refused(cause):
        tonnage(BLOCKS=handle(grid(CRS=UTM)))


def test_the_totals_have_the_same_bits_on_any_number_of_threads(tonnage):
    blocks, results = grid(size=(1, 1, 1), count=(20, 20, 12)), []
    for threads in (1, 5):
        context = QgsProcessingContext()
        context.setMaximumThreads(threads)
        result = tonnage(BLOCKS=blocks, BELOW=triangles(SLOPE), DENSITY=2.71, context=context)
        results.append(result.table("BENCHES")["tonnes"].tolist())
    assert results[0] == results[1]


def test_two_models_side_by_side_are_one_layer(tonnage):
    merged = native(
        "mergevectorlayers", LAYERS=[grid(CRS=UTM), grid((20, 0, 0), (3, 3, 3), CRS=UTM)]
    )
    assert tonnage(BLOCKS=merged)["VOLUME"] == 8000 + 216


def test_the_default_grades_are_the_estimates_and_density_is_no_metal(tonnage):
    names = ["Cu_ok", "Cu_ok_var", "Cu_ok_v2", "Cu_ok_n_v2", "Zn_idw", "DENSITY_ok", "other"]
    result = tonnage(BLOCKS=with_fields(grid(), **{name: [1] * 8 for name in names}), GRADE_UNIT=1)
    assert [name for name in result.table("BENCHES") if name.endswith("_metal_t")] == [
        "Cu_ok_metal_t",
        "Cu_ok_v2_metal_t",
        "Zn_idw_metal_t",
    ]
    assert "Cu_ok: Its unit is %, as stated" in result.log


def test_a_boundary_that_misses_is_refused_before_an_earlier_output_is_lost(tonnage, tmp_path):
    tonnage(OUTPUT=tmp_path / "t.gpkg")
    with refused("misses the model"):
        tonnage(BELOW=triangles(moved(SLOPE, (1000, 0, 0))), OUTPUT=tmp_path / "t.gpkg")
    assert (tmp_path / "t.gpkg").exists()


@pytest.mark.parametrize(("method", "volume"), [(0, 1000 / 6), (1, 162), (2, 0), (3, 160)])
def test_each_method(method, volume, tonnage):
    """Under z = 10 - x - y: the paper's 1/6 and 0.162, and 35 of the 216 sub-blocks' centres."""
    corner = triangles(sheet(lambda x, y: 10 - x - y, (0, 0), (10, 10)))
    result = tonnage(
        BLOCKS=grid(count=(1, 1, 1)), BELOW=corner, METHOD=method, NEEDLES=6 if method == 1 else 5
    )
    assert result["VOLUME"] == pytest.approx(volume, abs=0.05)


def test_every_method_is_compared_with_the_exact_one(tonnage):
    corner = triangles(sheet(lambda x, y: 10 - x - y, (0, 0), (10, 10)))
    found = tonnage(BLOCKS=grid(count=(1, 1, 1)), BELOW=corner, NEEDLES=2).table("COMPARISON")
    volumes = {
        "exact": 1000 / 6,
        "needles_midpoints": 125,
        "needles_corners": 187.5,
        "needles_both": 156.25,
        "needles_vertices": 250,
        "centroid": 0,
        "subblocks": 125,
    }
    assert dict(zip(found["method"], found["volume"], strict=True)) == pytest.approx(
        volumes, abs=1e-3
    )
    np.testing.assert_allclose(
        found["max_fraction_error"], np.abs(found["volume_error"]) / 1000, atol=1e-12
    )
    np.testing.assert_allclose(found["tonnes"], 2.5 * found["volume"])


def test_old_workings_and_a_lease_in_the_same_run(tonnage):
    workings = [
        triangles(box((2, 2, 2), (12, 6, 6))),
        triangles(box((4, 3, 3), (5, 4, 4))),
        triangles(box((10, 2, 2), (14, 6, 6))),
    ]
    lease = layers.layer(
        "Polygon",
        [
            "Polygon ((0 0, 15 0, 15 15, 0 15, 0 0), (1 8, 1 12, 3 12, 3 8, 1 8))",
            "Polygon ((10 10, 30 10, 30 15, 10 15, 10 10))",
        ],
    )
    result = tonnage(OUTSIDE=workings, WITHIN=lease, WITHIN_BOTTOM=4, WITHIN_TOP=17.5)
    assert result["VOLUME"] == pytest.approx((225 - 8 + 25) * 13.5 - 12 * 4 * 2, rel=1e-10)
    assert "takes 192.0 m³ out" in result.log
    assert tonnage(WITHIN=lease)["VOLUME"] == pytest.approx(242 * 20, rel=1e-12)


@pytest.mark.parametrize(
    ("ring", "more", "cause"),
    [
        ([(0, 0), (9, 9), (9, 0), (0, 9)], {}, "row 1 is not valid"),
        ([(100, 0), (109, 0), (109, 9)], {}, "misses the model"),
        ([(0, 0), (9, 0), (9, 9)], {"WITHIN_BOTTOM": 500}, "misses the model"),
        (
            [(0, 0), (9, 0), (9, 9)],
            {"WITHIN_BOTTOM": 9, "WITHIN_TOP": 1},
            "must be under the highest",
        ),
    ],
)
def test_a_wrong_lease_is_named(ring, more, cause, tonnage):
    with refused(cause):
        tonnage(WITHIN=layers.polygons([ring]), **more)
