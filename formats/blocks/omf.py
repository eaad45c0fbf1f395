"""The volumes of an OMF 1 file. Z runs fastest, as the format's own library has it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...engine.blocks.grid import to_world
from ...engine.blocks.stated_grid import StatedGrid
from ...engine.core.arrays import Columns, encode, floats, ints, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from ...engine.core.names import name_key
from ...engine.core.units import FOOT, LENGTH_UNITS
from ..files import truncated
from ..omf_container import Builder, Project, trusting
from ..tables.cell_parsing import parse_names
from .exported_model import Model
from .full_grids import check_cells
from .imported_model import Found, Hints, upright


def read(data: bytes, hints: Hints, log: Log) -> Found:
    project = Project(data)
    with trusting():
        volumes = project.elements("VolumeElement")
        chosen = [
            v
            for v in volumes
            if not hints.element or name_key(v["name"]) == name_key(hints.element)
        ]
        if not volumes:
            raise InputError("It holds no block model.")
        if len(chosen) != 1:
            raise InputError(
                "Choose one of its block models: {names}.",
                names=listing((v["name"] for v in volumes), 20),
            )
        geometry = project[chosen[0]["geometry"]]
        steps = [floats(geometry[f"tensor_{axis}"]).reshape(-1) for axis in "uvw"]
        axes = floats(
            [
                geometry.get(f"axis_{axis}", usual)
                for axis, usual in zip("uvw", np.eye(3), strict=True)
            ]
        )
        count, azimuth = tuple(map(len, steps)), upright(*axes)
        check_cells(float(np.prod(floats(count))))
        columns = _columns(project, chosen[0], int(np.prod(count)), log)
        cells = np.unravel_index(np.arange(np.prod(count)), count, "F" if hints.x_fastest else "C")
        size = np.column_stack([own[at] for own, at in zip(steps, cells, strict=True)])
        local = (
            np.column_stack([own.cumsum()[at] for own, at in zip(steps, cells, strict=True)])
            - size / 2
        )
        corner = project.origin(geometry)
        stated = StatedGrid(size, azimuth, corner=corner)
        return Found(
            corner + local @ axes, stated, columns, LENGTH_UNITS.get(project.units.casefold())
        )


def _columns(project: Project, volume: Any, count: int, log: Log) -> Columns:
    columns: Columns = {}
    for field in map(project.__getitem__, dict.fromkeys(volume.get("data", ()))):
        kind, name = field["__class__"], str(field.get("name") or "field")
        if field["location"] != "cells" or kind not in (
            "ScalarData",
            "MappedData",
            "StringData",
            "DateTimeData",
        ):
            log.warn("'{name}' is not one value for each block, and is skipped.", name=name)
            continue
        values = project.array(field["array"])
        if len(values) != count:
            raise truncated()
        values = (
            parse_names(values)
            if isinstance(values, list) and kind != "ScalarData"
            else floats(values)
        )
        keys = (
            project.array(project[key]["values"])
            for key in field.get("legends", ())
            if project[project[key]["values"]]["__class__"] != "ColorArray"
        )
        if kind == "MappedData" and (key := next(keys, None)) is not None:
            values = labels([*parse_names(list(key)), ""])[
                ints(np.nan_to_num(values, nan=-1).clip(-1))
            ]
        while name in columns:
            name += "_2"
        columns[name] = values
    if not columns and count > 1_000_000:
        raise InputError("Its blocks have no values. Make the grid with 'Create block model'.")
    return columns


def write(model: Model, log: Log) -> Iterator[bytes]:
    grid, file, fields = model.regular()[0], Builder(), []
    for name, values in model.filled("C"):
        common = {"name": name, "description": "", "location": "cells"}
        if values.dtype != object:
            fields.append(file.add("ScalarData", **common, array=file.array(values)))
            continue
        names, code = encode(values[values != ""])
        index = np.full(len(values), -1)
        index[values != ""] = code
        key = file.add(
            "Legend", name=name, description="", values=file.add("StringArray", array=names)
        )
        fields.append(file.add("MappedData", **common, array=file.array(index), legends=[key]))
    axes = to_world(np.eye(3), np.array(grid.azimuth)).tolist()
    geometry = file.add(
        "VolumeGridGeometry",
        origin=list(grid.origin),
        **{f"axis_{name}": axis for name, axis in zip("uvw", axes, strict=True)},
        **{
            f"tensor_{a}": [side] * n
            for a, side, n in zip("uvw", grid.size, grid.count, strict=True)
        },
    )
    titled = {"name": model.name, "description": ""}
    volume = file.add(
        "VolumeElement",
        **titled,
        data=fields,
        color=[31, 86, 115],
        subtype="volume",
        geometry=geometry,
    )
    units = "m" if model.unit == 1 else "ft" if abs(model.unit / FOOT - 1) < 1e-4 else ""
    yield from file.file(
        file.add(
            "Project",
            **titled,
            author="",
            revision="",
            units=units,
            elements=[volume],
            origin=[0.0] * 3,
        )
    )
