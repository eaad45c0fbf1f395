"""A GeoPackage's bulk paths give what QGIS's own do, and give way wherever they would not."""

import numpy as np
import pytest
from orekrige.engine import cancellable
from orekrige.layers import batches, datasets
from orekrige.tests.support import layers
from orekrige.tests.support.runs import columns
from orekrige.tests.support.shapes import sheet
from osgeo import gdal
from qgis.core import (
    Qgis,
    QgsFeatureRequest,
    QgsField,
    QgsProcessingFeatureSourceDefinition as Part,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QMetaType


def whole(layer):
    return layer


def filtered(layer):
    layer.setSubsetString("ix > 1")
    return layer


def selected(layer):
    layer.selectByExpression("iy = 2")
    return Part(layer.id(), True)


def limited(layer):
    return Part(layer.id(), False, 17)


def by_expression(layer):
    return Part(layer.id(), filterExpression="cu_ok > 0.5")


def edited(layer):
    layer.startEditing()
    first, second, *_ = (feature.id() for feature in layer.getFeatures())
    layer.changeAttributeValue(first, layer.fields().lookupField("cu_ok"), 99)
    layer.deleteFeature(second)
    return layer


def saved_edits(layer):
    assert edited(layer).commitChanges()
    return layer


def virtual(layer):
    layer.addExpressionField("cu_ok * 2", QgsField("twice_ok", QMetaType.Type.Double))
    return layer


@pytest.fixture
def pair(process, tmp_path):
    """One model, in memory and in a file, with NULLs and awkward text."""
    grid, rng = layers.grid(count=(5, 4, 3), CRS=layers.UTM, AZIMUTH=20), np.random.default_rng(1)
    grades = np.where(rng.random(60) < 0.2, np.nan, rng.random(60))
    memory = layers.with_fields(
        grid, cu_ok=grades, note=rng.choice(["Peña", "'x\"", None, "=1"], 60)
    )
    made = memory, QgsVectorLayer(layers.saved(memory, tmp_path / "model.gpkg"), "model")
    QgsProject.instance().addMapLayers(made)
    yield made
    QgsProject.instance().removeAllMapLayers()


@pytest.mark.parametrize(
    "change", [whole, filtered, selected, limited, by_expression, edited, saved_edits, virtual]
)
def test_both_paths_agree(change, process, pair, tmp_path, monkeypatch):
    used, in_bulk = [], batches._in_bulk
    monkeypatch.setattr(
        batches, "_in_bulk", lambda s, *rest: used.append(s.name) or in_bulk(s, *rest)
    )
    given = {
        "BELOW": layers.triangles(sheet(lambda x, y: 14 + x / 9, (-90, -90), (90, 90)), layers.UTM),
        "DENSITY": 2,
    }
    general = process("tonnage", BLOCKS=change(pair[0]), **given)
    bulk = process("tonnage", BLOCKS=change(pair[1]), OUTPUT=tmp_path / "out.gpkg", **given)
    assert ("model" in used) == (change in (whole, saved_edits))
    assert bulk["TONNES"] == general["TONNES"]
    found = bulk.table()
    assert len(set(found.pop("fid"))) == len(found["xc"]) > 5
    np.testing.assert_equal(in_order(found, bulk), in_order(general.table(), general))


def in_order(table, result):
    """QGIS gives a selection in no fixed order."""
    order = np.lexsort([table[name] for name in ("ix", "iy", "iz")])
    shapes = result.xyz().reshape(len(order), -1)
    return {name: [cells[k] for k in order] for name, cells in {**table, "shape": shapes}.items()}


def test_points_written_in_bulk_have_a_spatial_index(process, tmp_path):
    samples = layers.points([(k, k, 0) for k in range(40)], layers.UTM, cu=np.arange(40.0))
    layer = process("normalscores", SAMPLES=samples, FIELD="cu", OUTPUT=tmp_path / "a.gpkg").layer()
    assert layer.hasSpatialIndex() == Qgis.SpatialIndexPresence.Present
    assert len(list(layer.getFeatures(QgsRectangle(4.5, 0, 9.5, 99)))) == 5


def test_a_file_written_in_bulk_is_a_whole_geopackage(process, pair, tmp_path):
    from osgeo_utils.samples.validate_gpkg import check

    layer = process("tonnage", BLOCKS=pair[1], DENSITY=2, OUTPUT=tmp_path / "out.gpkg").layer()
    assert not check(str(tmp_path / "out.gpkg"), abort_at_first_error=False)
    assert layer.extent().toString(3) == pair[0].extent().toString(3)
    window = QgsFeatureRequest(layer.extent().scaled(0.3))
    assert 0 < len(list(layer.getFeatures(window))) == len(list(pair[0].getFeatures(window))) < 60
    assert saved_edits(layer).featureCount() == len(columns(layer)["xc"]) == 59


def test_a_cancel_interrupts_a_long_statement(process, pair):
    store = datasets.open_dataset(pair[1].source(), gdal.OF_VECTOR)
    endless = "WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n)"
    with cancellable(lambda: True):
        assert "interrupted" in datasets.execute(store, f"SELECT ({endless} SELECT max(i) FROM n)")
