"""Loads and saves one model's rows, in a variogram table that is open in the project."""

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

from ..engine.core.arrays import Labels, labels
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
_REQUIRED = HEADINGS[:8]  # the type, the sill, three ranges and three angles
_OWNERS = HEADINGS[-3:]  # the two variables and the domain


def load_model(layer: QgsVectorLayer, variable: str, domain: str, log: Log) -> Variogram:
    """The table's model for this variable and domain, or else its general one."""
    known = read_variograms(read_table(Source.snapshot(layer), log), log)
    model = known.find(variable, domain)
    if model is None:
        raise InputError(
            "{table}: It has no model for {wanted}. It has those for: {known}.",
            table=layer.name(),
            wanted=subject(variable, domain),
            known=listing(subject(name or "*", its_domain) for name, its_domain in known.models),
        )
    keys = {(name_key(name), name_key(its_domain)) for name, its_domain in known.models}
    if (name_key(variable), name_key(domain)) not in keys:
        log.warn("It is the table's general model, and not one of this grade and domain alone.")
    if model.turns:
        log.warn("It turns with the ore. If you save it from here, it keeps to its own angles.")
    return model.turning(False)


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
        csv = layer.storageType() == "CSV"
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
    lacking = [name for name in HEADINGS if name not in column and any(cells[name])]
    for name in lacking:
        done &= layer.addAttribute(make_fields({name: _KINDS[name]})[0])
        column[name] = layer.fields().count() - 1
    for row in range(len(table["type"])):
        feature = QgsFeature(layer.fields())
        for name, index in column.items():
            feature.setAttribute(index, _stored(layer.fields()[index], cells[name][row]))
        done &= layer.addFeature(feature)
    if done:
        layer.endEditCommand()
    else:
        layer.destroyEditCommand()
    if not (done and (editing or layer.commitChanges())):
        reason = " ".join(layer.commitErrors())
        if not editing:
            layer.rollBack()
        raise OutputError("'{output}' cannot be made: {reason}", output=layer.name(), reason=reason)
    if editing:
        log.warn("The table is being edited, so save its edits too.")


def _columns(layer: QgsVectorLayer) -> dict[str, int]:
    """The index of each variogram heading that the layer has, if it can be saved to."""
    by_key = {heading_key(name): index for index, name in enumerate(layer.fields().names())}
    column = {name: by_key[heading_key(name)] for name in HEADINGS if heading_key(name) in by_key}
    if not set(_REQUIRED) <= set(column):
        raise InputError("It is not a variogram table. Save to a new one.")
    if layer.subsetString():
        raise InputError("It has a filter, which may hide this model's rows. Clear that.")
    return column


def _cell(value: Any, csv: bool) -> Any:
    """A value as it is saved: a blank is NULL, and a CSV's text is safe in a spreadsheet."""
    if isinstance(value, str):
        return (as_spreadsheet_text(value) if csv else value) or None
    return None if math.isnan(value) else value


def _stored(field: QgsField, cell: Any) -> Any:
    return cell if cell is None or field.isNumeric() else str(cell)


def _check_room(field: QgsField, cells: list[Any]) -> None:
    """Refuses a field that would cut, round or reject one of these cells."""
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
    """The ids of the features that hold this variable's own model in this domain."""
    features = list(layer.getFeatures())

    def names_in(heading: str) -> Labels:
        index = column.get(heading)
        return parse_names([None if index is None else plain_cell(row[index]) for row in features])

    first, second, domains = map(names_in, _OWNERS)
    known = Names(domains)
    place = known.find(labels([domain]))[0]
    ids = []
    crossed = False
    for feature, one, other, at in zip(features, first, second, known.find(domains), strict=True):
        names = {name_key(one), name_key(other or one)}
        if at == place and (place >= 0 or not domain) and name_key(variable) in names:
            if len(names) == 1:
                ids.append(feature.id())
            else:
                crossed = True
    if crossed:
        log.warn("The table's cross variograms are unchanged, and may no longer suit this model.")
    return ids
