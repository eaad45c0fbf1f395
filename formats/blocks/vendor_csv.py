"""Writes a block model as a CSV, in the layouts that other programs import."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator, Sequence

import numpy as np

from ...engine.core.arrays import Columns
from ...engine.core.messages import Log
from ...engine.core.tile_runner import checkpoint
from ..number_text import ROWS_AT_ONCE
from ..tables.cell_parsing import as_spreadsheet_text
from .exported_model import ExportedModel, without_reserved_names


def _boxes(model: ExportedModel, centres: Sequence[str], sizes: Sequence[str]) -> Columns:
    """The blocks' centres and sizes, under these headings."""
    values = [*model.blocks.centre.T, *model.blocks.size.T]
    return dict(zip([*centres, *sizes], values, strict=True))


def _with_fields(layout: Columns, model: ExportedModel, log: Log) -> Columns:
    """A format's own columns, and then the model's fields."""
    return {**layout, **without_reserved_names(list(layout), model.columns, log)}


def _lines(rows: Sequence[Sequence[object]]) -> bytes:
    out = io.StringIO()
    csv.writer(out).writerows(rows)
    return out.getvalue().encode()


def _headings(columns: Columns) -> bytes:
    return _lines([list(map(as_spreadsheet_text, columns))])


def _cells(values: np.ndarray, missing: str) -> list[object]:
    """A column's cells. A whole number has no decimals, and no value is written as `missing`."""
    if values.dtype == object:
        return list(map(as_spreadsheet_text, values))
    whole = np.isfinite(values) & (np.abs(values) < 2**53) & (values == np.floor(values))
    cells = values.astype(object)
    cells[whole] = values[whole].astype(np.int64)
    cells[~np.isfinite(values)] = missing
    return list(cells)


def _rows(columns: Columns, missing: str) -> Iterator[bytes]:
    for first in range(0, len(next(iter(columns.values()))), ROWS_AT_ONCE):
        checkpoint()
        cells = (
            _cells(values[first : first + ROWS_AT_ONCE], missing) for values in columns.values()
        )
        yield _lines(list(zip(*cells, strict=True)))


def datamine(model: ExportedModel, log: Log) -> Iterator[bytes]:
    """Writes Datamine's layout, in order of IJK. A rotated model's centres are in its own frame."""
    grid, cells = model.placed
    ijk = np.ravel_multi_index(tuple(cells.T), grid.count)
    layout = {"IJK": ijk, **_boxes(model, ("XC", "YC", "ZC"), ("XINC", "YINC", "ZINC"))}
    x, y, z = grid.origin
    nx, ny, nz = grid.count
    frame = {"XMORIG": x, "YMORIG": y, "ZMORIG": z, "NX": nx, "NY": ny, "NZ": nz}
    if grid.azimuth:
        layout["XC"], layout["YC"], layout["ZC"] = grid.local(model.blocks.centre).round(8).T
        frame.update(XMORIG=0, YMORIG=0, ZMORIG=0, X0=x, Y0=y, Z0=z)
        frame.update(ANGLE1=grid.azimuth, ANGLE2=0, ANGLE3=0, ROTAXIS1=3, ROTAXIS2=0, ROTAXIS3=0)
    layout.update({name: np.full(len(ijk), float(value)) for name, value in frame.items()})
    columns = _with_fields(layout, model, log)
    order = ijk.argsort(kind="stable")
    yield _headings(columns)
    yield from _rows({name: values[order] for name, values in columns.items()}, "-")


def vulcan(model: ExportedModel, log: Log) -> Iterator[bytes]:
    """Writes Vulcan's layout, which has three rows about its variables under the headings."""
    layout = _boxes(model, ("centroid_x", "centroid_y", "centroid_z"), ("dim_x", "dim_y", "dim_z"))
    layout["volume"] = model.blocks.volume
    columns = _with_fields(layout, model, log)
    are_text = [values.dtype == object for values in columns.values()][len(layout) :]
    blanks = [""] * (len(layout) - 1)
    descriptions = ["Variable descriptions:", *blanks, *[""] * len(are_text)]
    types = ["Variable types:", *blanks, *("name" if text else "double" for text in are_text)]
    defaults = ["Variable defaults:", *blanks, *("" if text else "-99" for text in are_text)]
    yield _headings(columns)
    yield _lines([descriptions, types, defaults])
    _log_grid(model, log)
    yield from _rows(columns, "-99")


def leapfrog(model: ExportedModel, log: Log) -> Iterator[bytes]:
    """Writes Leapfrog's layout, which states the grid in comments above the headings."""
    grid = model.placed[0]

    def three(values: Sequence[float]) -> str:
        return " ".join(f"{value:.16g}" for value in values)

    header = {
        "encoding": "UTF-8",
        "rotation type": "Leapfrog",
        "azimuth": f"{grid.azimuth:.16g} degrees",
        "dip": "0 degrees",
        "pitch": "0 degrees",
        "parent block size": three(grid.size),
        "size in parent blocks": f"{three(grid.count)} = {len(grid)}",
        "minimum corner": three(grid.origin),
    }
    yield "".join(f"#   {name}: {value}\r\n" for name, value in header.items()).encode()
    columns = _with_fields(_boxes(model, "XYZ", ("dX", "dY", "dZ")), model, log)
    yield _headings(columns)
    yield from _rows(columns, "")


def surpac(model: ExportedModel, log: Log) -> Iterator[bytes]:
    """Writes Surpac's layout, in which the northing comes first."""
    boxes = _boxes(model, "XYZ", [f"size({axis})" for axis in "XYZ"])
    layout = {name: boxes[name] for name in ("Y", "X", "Z", "size(Y)", "size(X)", "size(Z)")}
    columns = _with_fields(layout, model, log)
    yield _headings(columns)
    _log_grid(model, log)
    yield from _rows(columns, "-99")


def _log_grid(model: ExportedModel, log: Log) -> None:
    """Logs what the user must type in the other program, as the file does not state its grid."""
    log.info(
        "The file has no frame. Its parents are {size}, and the grid's Y axis is at azimuth "
        "{azimuth:g}.",
        size=" x ".join(f"{side:g}" for side in model.parents.size.max(axis=0)),
        azimuth=model.blocks.azimuths[0],
    )
