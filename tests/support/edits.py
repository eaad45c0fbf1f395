"""Edits by QGIS's own tools, which drop a layer's history, and edits in place, which keep it."""

import processing
from qgis.core import QgsProject, QgsVectorFileWriter, QgsVectorLayer, edit


def _native(tool, layer, **parameters):
    given = {"INPUT": layer, "OUTPUT": "TEMPORARY_OUTPUT", **parameters}
    return processing.run(f"native:{tool}", given)["OUTPUT"]


def renamed(layer, field, name):
    return _native("renametablefield", layer, FIELD=field, NEW_NAME=name)


def without(layer, *fields):
    return _native("deletecolumn", layer, COLUMN=list(fields))


def calculated(layer, field, formula, *, text=False):
    kind = 2 if text else 0
    return _native("fieldcalculator", layer, FIELD_NAME=field, FIELD_TYPE=kind, FORMULA=formula)


def filtered(layer, expression):
    return _native("extractbyexpression", layer, EXPRESSION=expression)


def saved_as(layer, path):
    """As 'Save features as' does, with a CSV's geometry as WKT."""
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(path.suffix)
    options.saveMetadata = False
    if path.suffix == ".csv":
        options.layerOptions = ["GEOMETRY=AS_WKT"]
    context = QgsProject.instance().transformContext()
    assert not QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(path), context, options)[0]
    return QgsVectorLayer(str(path), path.stem, "ogr")


def set_in_place(layer, field, value):
    index = layer.fields().indexOf(field)
    with edit(layer):
        for key in layer.allFeatureIds():
            layer.changeAttributeValue(key, index, value)
    return layer


def deleted_in_place(layer, *fields):
    with edit(layer):
        layer.deleteAttributes([layer.fields().indexOf(field) for field in fields])
    return layer
