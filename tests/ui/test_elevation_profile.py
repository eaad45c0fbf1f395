"""Layers in QGIS's Elevation Profile, judged by the pixels that QGIS paints."""

import numpy as np
import pytest
from orekrige.layers.elevation import GROUND, REACH, show_in_profile
from orekrige.tests.support import layers
from orekrige.tests.support.runs import columns
from orekrige.tests.support.shapes import box, sheet
from orekrige.ui.profile import ProfileKeeper, arrange
from qgis.core import (
    Qgis,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsLayerTree,
    QgsLineString,
    QgsProfilePlotRenderer,
    QgsProfileRequest,
    QgsProject,
    QgsRasterLayer,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

pytestmark = pytest.mark.skipif(Qgis.versionInt() < 34400, reason="no tolerance for each layer")
PIXELS = 10  # in a metre


def profile(layer, north=7.0):
    """The colour at each east and elevation from 0 to 40, on a line along `north`."""
    request = QgsProfileRequest(QgsLineString([0.0, 40.0], [north, north]))
    request.setCrs(layer.crs()).setTolerance(0.1)  # as a new profile has it
    renderer = QgsProfilePlotRenderer([layer], request)
    renderer.generateSynchronously()
    image = renderer.renderToImage(40 * PIXELS, 40 * PIXELS, 0, 40, 0, 40)

    def colour_at(east, elevation):
        colour = image.pixelColor(round(east * PIXELS), round((40 - elevation) * PIXELS))
        return colour.name() if colour.alpha() > 200 else None

    return colour_at


def on_the_map(layer, feature):
    """The colour of a block when the map is on its bench."""
    scope = QgsExpressionContextUtils.layerScope(layer)
    scope.setVariable("bench", repr(feature["bench"]))
    context = QgsRenderContext()
    context.setExpressionContext(QgsExpressionContext([scope]))
    context.expressionContext().setFeature(feature)
    renderer = layer.renderer().clone()
    renderer.startRender(context, layer.fields())
    colours = [symbol.color().name() for symbol in renderer.symbolsForFeature(feature, context)]
    renderer.stopRender(context)
    return colours[0] if colours else None


def assert_as_on_the_map(layer):
    colour_at = profile(layer)
    cut = [feature for feature in layer.getFeatures() if feature["yc"] == 5]
    assert len(cut) == 12
    for block in cut:
        for level in (block["zc"] - 3.5, block["zc"] + 3.5):
            assert colour_at(block["xc"] + 1, level) == on_the_map(layer, block)
    assert colour_at(15, 4) is colour_at(15, 30) is None
    return {on_the_map(layer, block) for block in cut}


@pytest.fixture
def blocks(process, tmp_path):
    """Three benches of 8 m from elevation 5, as they open from their GeoPackage."""
    grid = layers.grid((0, 0, 5), (10, 10, 8), (4, 2, 3))
    table = columns(grid)
    centres = np.column_stack([table[axis] for axis in ("xc", "yc", "zc")])
    samples = layers.points(centres, Cu=np.random.default_rng(0).lognormal(size=24))
    given = {"SAMPLES": samples, "FIELDS": ["Cu"], "BLOCKS": grid, "OUTPUT": tmp_path / "b.gpkg"}
    layer = process("nearestneighbour", **given).layer()
    layer.loadDefaultStyle()  # as the desktop does when a file is added
    return layer


def test_every_bench_stands_at_its_height_in_the_colours_of_the_map(blocks):
    assert len(assert_as_on_the_map(blocks)) > 3


def test_a_file_that_a_script_opens_gets_back_the_heights_that_qgis_resets(blocks, qgis_iface):
    keeper = ProfileKeeper(qgis_iface)
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(blocks.source()))
    try:
        assert len(assert_as_on_the_map(layer)) > 3
        for rule in layer.renderer().rootRule().children()[0].children():
            rule.symbol().setColor(QColor("#654321"))
        layer.emitStyleChanged()  # as the styling panel does
        assert assert_as_on_the_map(layer) == {"#654321"}
    finally:
        keeper.remove()
        QgsProject.instance().clear()


def test_a_saved_project_keeps_them(blocks, tmp_path):
    project = QgsProject()
    project.addMapLayer(blocks)
    assert project.write(str(tmp_path / "p.qgs"))
    reopened = QgsProject()
    assert reopened.read(str(tmp_path / "p.qgs"))
    assert len(assert_as_on_the_map(*reopened.mapLayers().values())) > 3


def test_a_new_style_changes_the_colours_and_nothing_else(blocks):
    classes = blocks.renderer().rootRule().children()[0].children()
    for rule in classes[::2]:
        rule.symbol().setColor(QColor("#123456"))
    for rule in classes[1::2]:
        rule.setActive(False)
    blocks.elevationProperties().setZScale(1.01)
    show_in_profile(blocks)
    assert assert_as_on_the_map(blocks) == {"#123456", None}
    assert blocks.elevationProperties().zScale() == 1.01


def test_holes_within_reach_are_drawn_whole_even_if_they_are_vertical():
    near, far = 7 + REACH - 1, 7 + REACH + 1
    ends = [(5, near, 5, near), (10, near, 20, 7), (30, far, 35, far)]
    wkts = [f"LineStringZ ({x0} {y0} 30, {x1} {y1} 10)" for x0, y0, x1, y1 in ends]
    fields = {"hole": list("ABC"), "depth_from": [0] * 3, "depth_to": [20] * 3, "Cu": [1] * 3}
    holes = layers.layer("LineStringZ", wkts, layers.UTM, **fields)
    holes.renderer().symbol().setColor(QColor("#ff0000"))
    show_in_profile(holes)
    colour_at = profile(holes)
    assert [colour_at(5, 11), colour_at(5, 29), colour_at(15, 20)] == ["#ff0000"] * 3
    assert colour_at(32.5, 20) is None


def test_a_solid_and_a_surface_are_cut_and_not_projected(process, tmp_path):
    file = layers.written(tmp_path / "ore.obj", layers.obj(box((10, 0, 10), (20, 20, 20))))
    meshes = process("importmesh", INPUT=file, OUTPUT=tmp_path / "ore.gpkg").layer()
    slope = layers.triangles(sheet(lambda x, y: 18 + y, (0, 0), (40, 20)), layers.UTM)
    show_in_profile(slope)
    solid, surface = profile(meshes), profile(slope)
    assert all(solid(*side) for side in ((12, 10), (18, 10), (12, 20), (18, 20)))
    assert all(solid(east, level) for east in (10, 20) for level in (12, 18))
    assert not any(solid(east, level) for east in (12, 15, 18) for level in (12, 15, 18))
    assert [level for level in range(1, 40) if surface(15, level)] == [25]


def test_a_dem_is_a_line_of_ground(tmp_path):
    dem = QgsRasterLayer(layers.dem(tmp_path / "d.tif", np.full((4, 6), 25.0), -10, 30, 10))
    show_in_profile(dem)
    assert dem.elevationProperties().showByDefaultInElevationProfilePlots()
    assert dem.elevationProperties().profileLineSymbol().color().name() == GROUND


def test_blocks_go_under_the_holes_and_only_the_top_model_is_ticked(blocks):
    other = blocks.clone()
    holes = layers.layer("LineStringZ", ["LineStringZ (0 0 0, 1 1 1)"], hole=["A"])
    show_in_profile(holes)
    project = QgsProject.instance()
    project.addMapLayers([blocks, other, holes])
    project.layerTreeRoot().findLayer(blocks).setItemVisibilityChecked(False)
    tree = QgsLayerTree()
    for layer in (blocks, other, holes):
        tree.addLayer(layer)
    arrange(tree)
    arranged = [(node.layer(), node.isVisible()) for node in tree.findLayers()]
    expected = [(holes, True), (other, True), (blocks, False)]
    is_right = arranged == expected
    project.clear()
    assert is_right
