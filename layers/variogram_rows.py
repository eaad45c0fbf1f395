"""One model's rows in a variogram table that is open in the project."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QMetaType

from ..engine.core.arrays import labels
from ..engine.core.errors import InputError, OutputError, about
from ..engine.core.messages import Log, listing
from ..engine.core.names import Names, name_key
from ..engine.covariance.variogram_model import Variogram, Variograms, subject
from ..formats.tables.cell_parsing import as_spreadsheet_text, parse_names
from ..formats.tables.headings import heading_key
from ..formats.tables.variograms import HEADINGS, NUMBERS, read_variograms, variogram_columns
from .read.batches import plain_cell
from .read.sources import Source
from .read.tables import read_table
from .write.new_fields import make_fields

_KINDS = {name: float if name in NUMBERS else str for name in HEADINGS}


def load_model(layer: QgsVectorLayer, variable: str, domain: str, log: Log) -> Variogram:
    known = read_variograms(read_table(Source.snapshot(layer), log), log)
    if (model := known.find(variable, domain)) is None:
        raise InputError(
            "{table}: It has no model for {wanted}. It has those for: {known}.",
            table=layer.name(),
            wanted=subject(variable, domain),
            known=listing(subject(name or "*", own) for name, own in known.models),
        )
    if (name_key(variable), name_key(domain)) not in {
        (name_key(v), name_key(d)) for v, d in known.models
    }:
        log.warn("It is the table's general model, and not one of this grade and domain alone.")
    return model


def new_table(path: str) -> QgsVectorLayer:
    """An empty variogram table in a new file, which is a GeoPackage unless it is named .csv."""
    if Path(path).exists():
        raise InputError(
            "{path} exists, and is not overwritten. To save into a table of it, add that to the "
            "project and choose it.",
            path=path,
        )
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "CSV" if path.lower().endswith(".csv") else "GPKG"
    writer = QgsVectorFileWriter.create(
        path,
        make_fields(_KINDS),
        Qgis.WkbType.NoGeometry,
        QgsCoordinateReferenceSystem(),
        QgsProject.instance().transformContext(),
        options,
    )
    problem = writer.errorMessage() if writer.hasError() else ""
    del writer
    if problem:
        raise OutputError("'{output}' cannot be made: {reason}", output=path, reason=problem)
    return QgsVectorLayer(path, "", "ogr")


def save_model(
    layer: QgsVectorLayer, variable: str, domain: str, model: Variogram, log: Log
) -> None:
    """Replaces the rows of this variable and domain. Others stay, and so does an open edit."""
    with about(layer.name()):
        column = _columns(layer)
        table = variogram_columns(Variograms({(variable, domain): model}))
        csv, rows = layer.storageType() == "CSV", len(table["type"])
        cells = {
            name: [_cell(value, csv) for value in values.tolist()] for name, values in table.items()
        }
        for name, index in column.items():
            _check_room(layer.fields()[index], cells[name])
        old = _rows_of(layer, column, variable, domain, log)
        editing = layer.isEditable()
        if not (editing or layer.startEditing()):
            raise InputError("It is read-only. Save to a new table.")
    layer.beginEditCommand(subject(variable, domain))
    done = not old or layer.deleteFeatures(old)
    for name in (n for n in HEADINGS if n not in column and any(cells[n])):
        done &= layer.addAttribute(make_fields({name: _KINDS[name]})[0])
        column[name] = layer.fields().count() - 1
    for row in range(rows):
        feature = QgsFeature(layer.fields())
        for name, index in column.items():
            feature.setAttribute(index, _stored(layer.fields()[index], cells[name][row]))
        done &= layer.addFeature(feature)
    (layer.endEditCommand if done else layer.destroyEditCommand)()
    if not (done and (editing or layer.commitChanges())):
        reason = " ".join(layer.commitErrors())
        if not editing:
            layer.rollBack()
        raise OutputError("'{output}' cannot be made: {reason}", output=layer.name(), reason=reason)
    if editing:
        log.warn("The table is being edited, so save its edits too.")


def _columns(layer: QgsVectorLayer) -> dict[str, int]:
    found = {heading_key(name): index for index, name in enumerate(layer.fields().names())}
    column = {name: found[heading_key(name)] for name in HEADINGS if heading_key(name) in found}
    if not set(HEADINGS[:8]) <= set(column):
        raise InputError("It is not a variogram table. Save to a new one.")
    if layer.subsetString():
        raise InputError("It has a filter, which may hide this model's rows. Clear that.")
    return column


def _cell(value: Any, csv: bool) -> Any:
    if isinstance(value, str):
        return (as_spreadsheet_text(value) if csv else value) or None
    return None if math.isnan(value) else value


def _stored(field: QgsField, cell: Any) -> Any:
    return cell if cell is None or field.isNumeric() else str(cell)


def _check_room(field: QgsField, cells: list[Any]) -> None:
    for cell in (cell for cell in cells if cell is not None):
        if field.type() == QMetaType.Type.QString:
            fits = not 0 < field.length() < len(str(cell))
        elif isinstance(cell, str):
            fits = field.isNumeric() and cell.isdigit()
        elif field.type() == QMetaType.Type.Double:
            fits = field.precision() <= 0 or round(cell, field.precision()) == cell
        else:
            fits = field.isNumeric() and float(cell).is_integer()
        if not fits:
            raise InputError(
                "Its field '{field}' cannot hold {value}. Save to a new table.",
                field=field.name(),
                value=cell,
            )


def _rows_of(
    layer: QgsVectorLayer, column: dict[str, int], variable: str, domain: str, log: Log
) -> list[int]:
    features = list(layer.getFeatures())
    first, second, domains = (
        parse_names([plain_cell(f[column[name]]) if name in column else None for f in features])
        for name in HEADINGS[-3:]
    )
    known = Names(domains)
    place, own, crossed = known.find(labels([domain]))[0], [], False
    for feature, one, other, at in zip(features, first, second, known.find(domains), strict=True):
        names = {name_key(one), name_key(other or one)}
        if at == place and (place >= 0 or not domain) and name_key(variable) in names:
            crossed |= len(names) > 1
            own += [feature.id()] * (len(names) == 1)
    if crossed:
        log.warn("The table's cross variograms are unchanged, and may no longer suit this model.")
    return own
