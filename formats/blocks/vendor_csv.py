"""A block model as a CSV, in the layouts that other programs import."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator, Sequence

import numpy as np

from ...engine.core.arrays import Columns
from ...engine.core.messages import Log
from ...engine.core.tile_runner import checkpoint
from ..tables.cell_parsing import as_spreadsheet_text
from .exported_model import Model, beside


def _boxes(model: Model, centres: Sequence[str], sizes: Sequence[str]) -> Columns:
    return dict(
        zip([*centres, *sizes], [*model.blocks.centre.T, *model.blocks.size.T], strict=True)
    )


def _lines(rows: Sequence[Sequence[object]]) -> bytes:
    out = io.StringIO()
    csv.writer(out).writerows(rows)
    return out.getvalue().encode()


def _headings(columns: Columns) -> bytes:
    return _lines([list(map(as_spreadsheet_text, columns))])


def _rows(columns: Columns, missing: str) -> Iterator[bytes]:
    def cells(values: np.ndarray) -> list[object]:
        if values.dtype == object:
            return list(map(as_spreadsheet_text, values))
        whole = np.isfinite(values) & (np.abs(values) < 2**53) & (values == np.floor(values))
        shown = values.astype(object)
        shown[whole], shown[~np.isfinite(values)] = values[whole].astype(np.int64), missing
        return list(shown)

    for first in range(0, len(next(iter(columns.values()))), 8192):
        checkpoint()
        yield _lines(
            list(zip(*(cells(v[first : first + 8192]) for v in columns.values()), strict=True))
        )


def datamine(model: Model, log: Log) -> Iterator[bytes]:
    """In order of IJK. A rotated model's centres are in its own frame."""
    (grid, cells), count = model.placed, len(model.blocks)
    own = {
        "IJK": np.ravel_multi_index(tuple(cells.T), grid.count),
        **_boxes(model, ("XC", "YC", "ZC"), ("XINC", "YINC", "ZINC")),
    }
    frame: dict[str, float] = dict(
        zip(
            ("XMORIG", "YMORIG", "ZMORIG", "NX", "NY", "NZ"),
            (*grid.origin, *grid.count),
            strict=True,
        )
    )
    if grid.azimuth:
        own.update(zip(("XC", "YC", "ZC"), grid.local(model.blocks.centre).round(8).T, strict=True))
        frame.update(
            XMORIG=0, YMORIG=0, ZMORIG=0, X0=grid.origin[0], Y0=grid.origin[1], Z0=grid.origin[2]
        )
        frame.update(ANGLE1=grid.azimuth, ANGLE2=0, ANGLE3=0, ROTAXIS1=3, ROTAXIS2=0, ROTAXIS3=0)
    own.update({name: np.full(count, float(value)) for name, value in frame.items()})
    columns, order = (
        {**own, **beside(list(own), model.columns, log)},
        own["IJK"].argsort(kind="stable"),
    )
    yield _headings(columns)
    yield from _rows({name: values[order] for name, values in columns.items()}, "-")


def vulcan(model: Model, log: Log) -> Iterator[bytes]:
    own = _boxes(model, [f"centroid_{a}" for a in "xyz"], [f"dim_{a}" for a in "xyz"])
    own["volume"] = model.blocks.volume
    fields = beside(list(own), model.columns, log)
    text = [values.dtype == object for values in fields.values()]
    yield _headings({**own, **fields})
    yield _lines(
        [
            ["Variable descriptions:", *[""] * (6 + len(text))],
            ["Variable types:", *[""] * 6, *("name" if t else "double" for t in text)],
            ["Variable defaults:", *[""] * 6, *("" if t else -99 for t in text)],
        ]
    )
    _tell_frame(model, log)
    yield from _rows({**own, **fields}, "-99")


def leapfrog(model: Model, log: Log) -> Iterator[bytes]:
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
    own = _boxes(model, "XYZ", ("dX", "dY", "dZ"))
    columns = {**own, **beside(list(own), model.columns, log)}
    yield _headings(columns)
    yield from _rows(columns, "")


def surpac(model: Model, log: Log) -> Iterator[bytes]:
    """Northing comes first."""
    boxes = _boxes(model, "XYZ", [f"size({axis})" for axis in "XYZ"])
    own = {name: boxes[name] for name in ("Y", "X", "Z", "size(Y)", "size(X)", "size(Z)")}
    columns = {**own, **beside(list(own), model.columns, log)}
    yield _headings(columns)
    _tell_frame(model, log)
    yield from _rows(columns, "-99")


def _tell_frame(model: Model, log: Log) -> None:
    log.info(
        "The file has no frame. Its parents are {size}, and the grid's Y axis is at azimuth "
        "{azimuth:g}.",
        size=" x ".join(f"{side:g}" for side in model.parents.size.max(axis=0)),
        azimuth=model.blocks.azimuths[0],
    )
