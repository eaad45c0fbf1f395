"""VTK's XML unstructured grid (.vtu), with a hexahedron for each block and raw data appended."""

from __future__ import annotations

import io
from collections.abc import Iterator
from html import escape
from typing import IO, NamedTuple

import numpy as np

from ...engine.blocks.stated_grid import StatedGrid
from ...engine.core.arrays import Floats, floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.core.pieces import pieces
from ..files import cut_short_error
from ..xml_stream import parse_xml
from .column_store import ColumnStore
from .exported_model import ExportedModel
from .full_grids import check_cells
from .imported_model import Hints, ImportedModel, upright_azimuth
from .text_codes import text_as_codes

_HEXAHEDRON = 12
_TYPES = {"Float64": "<f8", "Int64": "<i8", "UInt8": "u1"}
_LONGEST_XML = 2**28
_DATA = b'<AppendedData encoding="raw">\n_'


def write(model: ExportedModel, log: Log) -> Iterator[bytes]:
    """Writes the XML that describes the arrays, and then each array after its size in bytes."""
    count = len(model.blocks)
    offset = 0
    fields = (text_as_codes(name, values) for name, values in model.columns.items())
    columns = ColumnStore.of(fields, model.columns.spool)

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
    yield _DATA + _size(count * 8 * 3 * 8)  # 8 corners of 3 doubles
    for rows in pieces(count):
        blocks = model.blocks[rows]
        toe = blocks.footprints()
        yield np.hstack([toe, toe + blocks.size[:, None] * (0, 0, 1)]).astype("<f8").tobytes()
    yield _size(count * 8 * 8)
    for rows in pieces(count):
        yield np.arange(8 * rows.start, 8 * rows.stop, dtype="<i8").tobytes()
    yield _size(count * 8) + np.arange(8, 8 * count + 1, 8, dtype="<i8").tobytes()
    yield _size(count) + bytes([_HEXAHEDRON]) * count
    for values in columns.values():
        yield _size(count * 8) + np.asarray(values, "<f8").tobytes()
    yield b"\n</AppendedData></VTKFile>\n"


def _size(count: int) -> bytes:
    return count.to_bytes(8, "little")


class _Array(NamedTuple):
    """One of the arrays that follow the XML."""

    file: IO[bytes]
    start: int
    kind: np.dtype
    size: int
    """How many numbers it has."""

    def read(self, first: int, past: int) -> np.ndarray:
        if not 0 <= first <= past <= self.size:
            raise IndexError
        self.file.seek(self.start + first * self.kind.itemsize)
        return np.frombuffer(self.file.read((past - first) * self.kind.itemsize), self.kind)

    def whole(self) -> Floats:
        return floats(self.read(0, self.size))


def read(file: IO[bytes], hints: Hints, log: Log) -> ImportedModel:
    """Reads a file that `write` has written. Any other VTK file is refused."""
    arrays = _arrays(file)
    try:
        points = arrays["Points", "Points"]
        connectivity = arrays["Cells", "connectivity"]
        fields = {name: array for (part, name), array in arrays.items() if part == "CellData"}
        count, spare = divmod(connectivity.size, 8)
        check_cells(count)
        are_whole = not spare and all(array.size == count for array in fields.values())
        if (arrays["Cells", "types"].whole() != _HEXAHEDRON).any() or not are_whole:
            raise _foreign()

        def corners(rows: slice) -> np.ndarray:
            numbers = connectivity.read(8 * rows.start, 8 * rows.stop)
            first = int(numbers.min())
            near = points.read(3 * first, 3 * int(numbers.max()) + 3).reshape(-1, 3)
            return np.asarray(near[numbers - first].reshape(-1, 8, 3))

        centre = np.empty((count, 3))
        size = np.empty((count, 3))
        with np.errstate(all="ignore"):
            for rows in pieces(count):
                some = corners(rows)
                centre[rows] = (some[:, 0] + some[:, 6]) / 2
                size[rows] = np.linalg.norm(_edges(some), axis=2).round(7)
            (edges,) = _edges(corners(slice(0, 1)))
            azimuth = round(upright_azimuth(*(edges / np.linalg.norm(edges, axis=1)[:, None])), 6)
    except (LookupError, ValueError, OverflowError):
        raise _foreign() from None
    columns = ColumnStore.of(((name, array.whole()) for name, array in fields.items()), hints.spool)
    return ImportedModel(centre, StatedGrid(size, azimuth), columns, listed=True)


def _edges(corners: Floats) -> Floats:
    """The three edges that leave each hexahedron's first corner."""
    return corners[:, [1, 3, 4]] - corners[:, :1]


def _arrays(file: IO[bytes]) -> dict[tuple[str, str], _Array]:
    """Finds each array, by the element that it is in and by its name."""
    head = file.read(2**16)
    while _DATA not in head and len(head) < _LONGEST_XML and (more := file.read(len(head))):
        head += more
    xml, found, _ = head.partition(_DATA)
    if not found or b"compressor" in xml or b'header_type="UInt64"' not in xml:
        raise _foreign()
    end = file.seek(0, io.SEEK_END)
    arrays = {}

    def ended(path: list[str], attributes: dict[str, str], text: str) -> None:
        if path[-1] == "DataArray":
            at = len(xml) + len(_DATA) + int(attributes["offset"])
            kind = np.dtype(_TYPES[attributes["type"]])
            file.seek(min(max(at, 0), end))
            size = int.from_bytes(file.read(8), "little")
            if at < 0 or size > end - at - 8:
                raise cut_short_error()
            arrays[path[-2], attributes["Name"]] = _Array(file, at + 8, kind, size // kind.itemsize)

    parse_xml(xml + b"</VTKFile>", ended)
    return arrays


def _foreign() -> InputError:
    return InputError("Of VTK files, only those that 'Export block model' writes can be read.")
