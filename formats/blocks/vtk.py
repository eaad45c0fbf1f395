"""VTK's XML unstructured grid (.vtu), with a hexahedron for each block and raw data appended."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape

import numpy as np

from ...engine.blocks.stated_grid import StatedGrid
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.core.tile_runner import checkpoint
from ..files import cut_short_error
from ..xml_stream import parse_xml
from .exported_model import ExportedModel
from .imported_model import Hints, ImportedModel, upright_azimuth
from .text_codes import text_as_codes

_HEXAHEDRON = 12
_TYPES = {"Float64": "<f8", "Int64": "<i8", "UInt8": "u1"}
_BLOCKS_AT_ONCE = 65536
_DATA = b'<AppendedData encoding="raw">\n_'


def write(model: ExportedModel, log: Log) -> Iterator[bytes]:
    """Writes the XML that describes the arrays, and then each array after its size in bytes."""
    count = len(model.blocks)
    offset = 0
    columns = dict(text_as_codes(name, values) for name, values in model.columns.items())

    def array(kind: str, name: str, values: int, components: int = 1) -> str:
        nonlocal offset
        place = f'format="appended" offset="{offset}"'
        offset += 8 + values * components * np.dtype(_TYPES[kind]).itemsize
        shape = f' NumberOfComponents="{components}"' if components > 1 else ""
        return f'<DataArray type="{kind}" Name="{escape(name)}"{shape} {place}/>'

    yield "\n".join(
        [
            '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian"',
            'header_type="UInt64">',
            f'<UnstructuredGrid><Piece NumberOfPoints="{8 * count}" NumberOfCells="{count}">',
            f"<Points>{array('Float64', 'Points', 8 * count, 3)}</Points><Cells>",
            array("Int64", "connectivity", 8 * count),
            array("Int64", "offsets", count),
            f"{array('UInt8', 'types', count)}</Cells><CellData>",
            *(array("Float64", name, count) for name in columns),
            "</CellData></Piece></UnstructuredGrid>\n",
        ]
    ).encode()
    yield _DATA + (count * 8 * 3 * 8).to_bytes(8, "little")  # 8 corners of 3 doubles
    for first in range(0, count, _BLOCKS_AT_ONCE):
        checkpoint()
        blocks = model.blocks[first : first + _BLOCKS_AT_ONCE]
        toe = blocks.footprints()
        yield np.hstack([toe, toe + blocks.size[:, None] * (0, 0, 1)]).astype("<f8").tobytes()
    cells = (
        np.arange(8 * count, dtype="<i8"),
        8 * np.arange(1, count + 1, dtype="<i8"),
        np.full(count, _HEXAHEDRON, "u1"),
    )
    for values in (*cells, *(column.astype("<f8") for column in columns.values())):
        yield values.nbytes.to_bytes(8, "little") + values.tobytes()
    yield b"\n</AppendedData></VTKFile>\n"


def read(data: bytes, hints: Hints, log: Log) -> ImportedModel:
    """Reads a file that `write` has written. Any other VTK file is refused."""
    start = data.find(_DATA)
    foreign = InputError("Of VTK files, only those that 'Export block model' writes can be read.")
    if start < 0 or b"compressor" in data[:start] or b'header_type="UInt64"' not in data[:start]:
        raise foreign
    arrays: dict[tuple[str, str], np.ndarray] = {}

    def ended(path: list[str], attributes: dict[str, str], text: str) -> None:
        if path[-1] == "DataArray":
            at = start + len(_DATA) + int(attributes["offset"])
            kind = np.dtype(_TYPES[attributes["type"]])
            size = int.from_bytes(data[at : at + 8], "little")
            if not 0 <= size <= len(data) - at - 8:
                raise cut_short_error()
            values = np.frombuffer(data, kind, size // kind.itemsize, at + 8)
            arrays[path[-2], attributes["Name"]] = values

    parse_xml(data[:start] + b"</VTKFile>", ended)
    try:
        points = arrays["Points", "Points"].reshape(-1, 3)
        corners = points[arrays["Cells", "connectivity"]].reshape(-1, 8, 3)
        names = [name for part, name in arrays if part == "CellData"]
        columns = {name: arrays["CellData", name].astype(float) for name in names}
        are_whole = all(len(values) == len(corners) for values in columns.values())
        if (arrays["Cells", "types"] != _HEXAHEDRON).any() or not are_whole:
            raise foreign
        with np.errstate(all="ignore"):
            edges = corners[:, [1, 3, 4]] - corners[:, :1]
            size = np.linalg.norm(edges, axis=2)
            azimuth = round(upright_azimuth(*(edges[0] / size[0, :, None])), 6)
            centre = (corners[:, 0] + corners[:, 6]) / 2
            return ImportedModel(centre, StatedGrid(size.round(7), azimuth), columns, listed=True)
    except (LookupError, ValueError):
        raise foreign from None
