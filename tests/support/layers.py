"""Input layers and files, made without the plugin's own writers."""

import struct

import numpy as np
from osgeo import gdal, osr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsGeometry,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QMetaType

UTM = "EPSG:32719"


def layer(kind="None", wkts=None, crs="", name="layer", **fields):
    made = QgsVectorLayer(kind, name, "memory")
    made.setCrs(QgsCoordinateReferenceSystem(crs))
    fields = {key: np.array(cells, dtype=object).tolist() for key, cells in fields.items()}
    types = [
        QMetaType.Type.QString if any(isinstance(c, str) for c in cells) else QMetaType.Type.Double
        for cells in fields.values()
    ]
    made.dataProvider().addAttributes(list(map(QgsField, fields, types)))
    made.updateFields()
    features = []
    for row in range(len(wkts if wkts is not None else next(iter(fields.values())))):
        feature = QgsFeature(made.fields())
        feature.setAttributes([v[row] if v[row] == v[row] else None for v in fields.values()])
        if wkts is not None:
            feature.setGeometry(QgsGeometry.fromWkt(wkts[row]))
        features.append(feature)
    assert made.dataProvider().addFeatures(features)[0]
    made.updateExtents()
    return made


def table(**fields):
    return layer(**fields)


def _text(points):
    return ", ".join(" ".join(repr(float(value)) for value in point) for point in points)


def points(xyz, crs="", **fields):
    kind = "PointZ" if len(xyz[0]) == 3 else "Point"
    return layer(kind, [f"{kind} ({_text([p])})" for p in xyz], crs, "samples", **fields)


def polygons(rings, crs="", name="polygons", **fields):
    kind = "PolygonZ" if len(rings[0][0]) == 3 else "Polygon"
    wkts = [f"{kind} (({_text([*ring, ring[0]])}))" for ring in rings]
    return layer(kind, wkts, crs, name, **fields)


def triangles(mesh, crs=""):
    return polygons(mesh.corners, crs, "mesh")


def named(crs="", **meshes):
    """One layer that holds several meshes, told apart by the field `name`."""
    rings = np.concatenate([mesh.corners for mesh in meshes.values()])
    names = [name for name, mesh in meshes.items() for _ in mesh.faces]
    made = polygons(rings, crs, "meshes", label=names)
    made.dataProvider().renameAttributes({0: "name"})
    made.updateFields()
    return made


def with_fields(source, **fields):
    """A copy of a layer with more fields."""
    from .runs import columns

    wkts = [feature.geometry().asWkt(17) for feature in source.getFeatures()]
    kind = wkts[0].partition("(")[0].replace(" ", "")
    return layer(kind, wkts, source.crs().authid(), source.name(), **{**columns(source), **fields})


def grid(origin=(0, 0, 0), size=(10, 10, 10), count=(2, 2, 2), **more):
    """The block layer of a grid in metres, unless a CRS or a unit is given."""
    from .runs import process

    numbers = {
        f"{name}_{axis}": value
        for name, triple in (("ORIGIN", origin), ("SIZE", size), ("COUNT", count))
        for axis, value in zip("XYZ", np.array(triple).tolist(), strict=True)
    }
    unit = {} if "CRS" in more else {"LENGTH_UNIT": 1}
    return process("createblockmodel", **{**numbers, **unit, **more}).layer()


def saved(source, path):
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(path.suffix)
    context = QgsProject.instance().transformContext()
    assert not QgsVectorFileWriter.writeAsVectorFormatV3(source, str(path), context, options)[0]
    return str(path)


def written(path, text, encoding="utf-8"):
    path.write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
    return str(path)


def dem(path, heights, west, north, pixel, crs="", no_data=None):
    rows, count = heights.shape
    raster = gdal.GetDriverByName("GTiff").Create(str(path), count, rows, 1, gdal.GDT_Float64)
    raster.SetGeoTransform((west, pixel, 0, north, 0, -pixel))
    if crs:
        system = osr.SpatialReference()
        system.SetFromUserInput(crs)
        raster.SetSpatialRef(system)
    if no_data is not None:
        raster.GetRasterBand(1).SetNoDataValue(no_data)
    raster.GetRasterBand(1).WriteArray(heights)
    raster.FlushCache()
    return str(path)


def stl_text(mesh):
    facet = "facet normal 0 0 0\n outer loop\n{} endloop\nendfacet\n"
    body = "".join(
        facet.format("".join(f"  vertex {_text([p])}\n" for p in face)) for face in mesh.corners
    )
    return f"solid made up\n{body}endsolid made up\n".encode()


def stl_binary(mesh):
    facets = b"".join(struct.pack("<12fH", 0, 0, 0, *face.ravel(), 0) for face in mesh.corners)
    return b"solid, though binary".ljust(80) + struct.pack("<I", len(mesh.faces)) + facets


def obj(mesh):
    lines = [f"v {_text([p])}" for p in mesh.vertices]
    return "\n".join(lines + ["f {} {} {}".format(*(f + 1)) for f in mesh.faces] + [""]).encode()


def ply(mesh, order=""):
    form = {"": "ascii", "<": "binary_little_endian", ">": "binary_big_endian"}[order]
    header = (
        f"ply\nformat {form} 1.0\nelement vertex {len(mesh.vertices)}\nproperty double x\n"
        f"property double y\nproperty double z\nelement face {len(mesh.faces)}\n"
        "property list uchar int vertex_indices\nend_header\n"
    ).encode()
    if order:
        body = [struct.pack(order + "3d", *p) for p in mesh.vertices]
        return header + b"".join(body + [struct.pack(order + "B3i", 3, *f) for f in mesh.faces])
    lines = [_text([p]) for p in mesh.vertices] + ["3 {} {} {}".format(*f) for f in mesh.faces]
    return header + "\n".join([*lines, ""]).encode()
