"""The volumes of an OMF 1 file. Z runs fastest, as the format's own library has it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import IO, Any, Literal

import numpy as np

from ...engine.blocks.grid import to_world
from ...engine.blocks.stated_grid import StatedGrid
from ...engine.core.arrays import Floats, Labels, floats, ints, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from ...engine.core.names import name_key
from ...engine.core.pieces import piecewise
from ...engine.core.spool import Spool
from ...engine.core.units import FOOT, LENGTH_UNITS, is_same_unit
from ..files import cut_short_error
from ..omf_container import Builder, Project, reporting_damage
from ..tables.cell_parsing import parse_names
from .column_store import ColumnStore
from .exported_model import ExportedModel
from .full_grids import check_cells
from .imported_model import Hints, ImportedModel, upright_azimuth
from .text_codes import text_codes

_FIELD_KINDS = ("ScalarData", "MappedData", "StringData", "DateTimeData")


def read(file: IO[bytes], hints: Hints, log: Log) -> ImportedModel:
    """Reads the file's one volume, or the one that the user names."""
    project = Project(file.read())
    with reporting_damage():
        volume = _chosen_volume(project, hints.element)
        geometry = project[volume["geometry"]]
        sides = [floats(geometry[f"tensor_{axis}"]).reshape(-1) for axis in "uvw"]
        axes = floats([geometry.get(f"axis_{axis}", np.eye(3)[k]) for k, axis in enumerate("uvw")])
        azimuth = upright_azimuth(*axes)
        count = tuple(map(len, sides))
        check_cells(float(np.prod(floats(count))))
        total = int(np.prod(count))
        columns = _columns(project, volume, total, hints.spool, log)
        corner = project.origin(geometry)
        order: Literal["C", "F"] = "F" if hints.x_fastest else "C"

        def of_cells(along_axes: list[Floats], rows: slice) -> Floats:
            cells = np.unravel_index(np.arange(rows.start, rows.stop), count, order)
            return np.column_stack([along_axes[k][cells[k]] for k in range(3)])

        size = piecewise(lambda rows: of_cells(sides, rows), total)
        middles = [side.cumsum() - side / 2 for side in sides]
        centre = piecewise(lambda rows: corner + of_cells(middles, rows) @ axes, total)
        unit = LENGTH_UNITS.get(project.units.casefold())
        return ImportedModel(centre, StatedGrid(size, azimuth, corner=corner), columns, unit)


def _chosen_volume(project: Project, name: str | None) -> Any:
    volumes = project.elements("VolumeElement")
    if not volumes:
        raise InputError("It holds no block model.")
    chosen = [
        volume for volume in volumes if not name or name_key(volume["name"]) == name_key(name)
    ]
    if len(chosen) != 1:
        names = listing((volume["name"] for volume in volumes), 20)
        raise InputError("Choose one of its block models: {names}.", names=names)
    return chosen[0]


def _columns(project: Project, volume: Any, count: int, spool: Spool, log: Log) -> ColumnStore:
    """Reads the fields that have a value for each of the `count` blocks."""
    columns = ColumnStore(spool)
    for key in dict.fromkeys(volume.get("data", ())):
        field = project[key]
        kind = field["__class__"]
        name = str(field.get("name") or "field")
        if field["location"] != "cells" or kind not in _FIELD_KINDS:
            log.warn("'{name}' is not one value for each block, and is skipped.", name=name)
            continue
        cells = project.array(field["array"])
        if len(cells) != count:
            raise cut_short_error()
        is_text = isinstance(cells, list) and kind != "ScalarData"
        values = parse_names(cells) if is_text else floats(cells)
        legend = _legend(project, field) if kind == "MappedData" else None
        while name in columns:
            name += "_2"
        if legend is not None:  # -1 is no value, and picks the blank at the end
            values = labels([*legend, ""])[ints(np.nan_to_num(values, nan=-1).clip(-1))]
        columns[name] = values
    if not columns and count > 1_000_000:
        raise InputError("Its blocks have no values. Make the grid with 'Create block model'.")
    return columns


def _legend(project: Project, field: Any) -> Labels | None:
    """The names in a field's first legend that is not of colours."""
    for key in field.get("legends", ()):
        array = project[key]["values"]
        if project[array]["__class__"] != "ColorArray":
            return parse_names(list(project.array(array)))
    return None


def write(model: ExportedModel, log: Log) -> Iterator[bytes]:
    """Writes a project of one volume, with every cell of the grid."""
    grid = model.regular_grid
    builder = Builder(model.columns.spool)
    fields = [_add_field(builder, name, values) for name, values in model.filled("C")]
    axes = to_world(np.eye(3), np.array(grid.azimuth)).tolist()
    geometry = builder.add(
        "VolumeGridGeometry",
        origin=list(grid.origin),
        **{f"axis_{axis}": axes[k] for k, axis in enumerate("uvw")},
        **{f"tensor_{axis}": [grid.size[k]] * grid.count[k] for k, axis in enumerate("uvw")},
    )
    titled = {"name": model.name, "description": ""}
    colour = [31, 86, 115]
    volume = builder.add(
        "VolumeElement", **titled, data=fields, color=colour, subtype="volume", geometry=geometry
    )
    other_unit = "ft" if is_same_unit(model.unit, FOOT) else ""
    about = {
        **titled,
        "author": "",
        "revision": "",
        "units": "m" if model.unit == 1 else other_unit,
    }
    yield from builder.file(builder.add("Project", **about, elements=[volume], origin=[0.0] * 3))


def _add_field(builder: Builder, name: str, values: np.ndarray) -> str:
    """Adds a field, and returns its key. Text is stored as indices into a legend."""
    common = {"name": name, "description": "", "location": "cells"}
    if values.dtype != object:
        return builder.add("ScalarData", **common, array=builder.array(values))
    names, index = text_codes(values)
    texts = builder.add("StringArray", array=names)
    legend = builder.add("Legend", name=name, description="", values=texts)
    return builder.add("MappedData", **common, array=builder.array(index), legends=[legend])
