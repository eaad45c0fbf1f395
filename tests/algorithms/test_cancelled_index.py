"""GDAL crashes if it is interrupted at some points of building a spatial index."""

import shutil
from concurrent.futures import wait
from contextlib import closing

from orekrige.engine.core.tile_runner import cancellable
from orekrige.layers import gdal_datasets
from osgeo import gdal, ogr


def test_a_cancel_lets_a_spatial_index_finish(tmp_path, monkeypatch):
    monkeypatch.setattr(gdal_datasets, "wait", lambda futures, timeout: wait(futures, 0))
    with gdal.ExceptionMgr(True), ogr.ExceptionMgr(True):
        store = gdal.GetDriverByName("GPKG").Create(str(tmp_path / "bare.gpkg"), 0, 0, 0)
        table = store.CreateLayer("t", geom_type=ogr.wkbPoint, options=["SPATIAL_INDEX=NO"])
        for x in range(50):
            point = ogr.Feature(table.GetLayerDefn())
            point.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT ({x} 0)"))
            table.CreateFeature(point)
        del point, table, store
    for attempt in range(10):
        path = shutil.copy(tmp_path / "bare.gpkg", tmp_path / f"{attempt}.gpkg")
        with closing(gdal_datasets.Database(path)) as database:
            with cancellable(lambda: True):
                database.run("SELECT CreateSpatialIndex('t', 'geom')")
            assert database.run("SELECT count(*) FROM rtree_t_geom") == [(50,)]
