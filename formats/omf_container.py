"""The container of Open Mining Format 1: compressed arrays, and then an index in JSON."""

from __future__ import annotations

import json
import struct
import uuid
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timezone
from typing import Any

import numpy as np

from ..engine.core.arrays import Floats, floats
from ..engine.core.errors import InputError
from ..engine.core.tile_runner import checkpoint
from .files import LARGEST_FILE, truncated

_HEAD = struct.Struct("<4s32s16sQ")
_MAGIC, _VERSION = b"\x84\x83\x82\x81", b"OMF-v0.9.0"


@contextmanager
def trusting() -> Iterator[None]:
    """Inside, the index may be read as if it were sound."""
    try:
        with np.errstate(all="ignore"):
            yield
    except (
        LookupError,
        TypeError,
        ValueError,
        AttributeError,
        OverflowError,
        RecursionError,
        zlib.error,
    ):
        raise truncated() from None


class Project:
    def __init__(self, data: bytes) -> None:
        if data.startswith(b"PK"):
            raise InputError("This is OMF version 2. Export it as version 1.")
        if not data.startswith(_MAGIC) or len(data) < _HEAD.size:
            raise InputError("This is not an OMF file.")
        _, _, key, start = _HEAD.unpack_from(data)
        self._data, self._room = data, LARGEST_FILE
        with trusting():
            self._index = json.loads(data[start:].decode())
            self._own = self._index[str(uuid.UUID(bytes=key))]
            self.units = str(self._own.get("units") or "")

    def __getitem__(self, key: str) -> Any:
        return self._index[key]

    def elements(self, kind: str) -> list[Any]:
        every = (self[key] for key in dict.fromkeys(self._own["elements"]))
        return [element for element in every if element["__class__"] == kind]

    def origin(self, geometry: Any) -> Floats:
        return floats(
            np.add(geometry.get("origin", (0, 0, 0)), self._own.get("origin", (0, 0, 0)))
        ).reshape(3)

    def array(self, key: str) -> Any:
        """Numbers, end to end; or a list of text."""
        checkpoint()
        found = self[key]["array"]
        if isinstance(found, list):
            return found
        unpacker = zlib.decompressobj()
        raw = unpacker.decompress(
            self._data[found["start"] : found["start"] + found["length"]], self._room
        )
        self._room -= len(raw)
        if self._room <= 0:
            raise InputError("Unpacked, its arrays are over the limit of 2 GB. Split it.")
        if not unpacker.eof:
            raise truncated()
        return np.frombuffer(raw, {"<f8": "<f8", "<i8": "<i8"}[found["dtype"]])


class Builder:
    def __init__(self) -> None:
        self._index: dict[str, Any] = {}
        self._blobs: list[bytes] = []

    def add(self, kind: str, **content: Any) -> str:
        key, now = str(uuid.uuid4()), datetime.now(timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ")
        self._index[key] = {"date_created": now, "date_modified": now, **content, "__class__": kind}
        return key

    def array(self, values: np.ndarray) -> str:
        checkpoint()
        kind = "<f8" if values.dtype.kind == "f" else "<i8"
        start = _HEAD.size + sum(map(len, self._blobs))
        self._blobs.append(zlib.compress(values.astype(kind).tobytes(), 1))
        return self.add(
            "ScalarArray", array={"start": start, "dtype": kind, "length": len(self._blobs[-1])}
        )

    def file(self, project: str) -> Iterator[bytes]:
        start = _HEAD.size + sum(map(len, self._blobs))
        yield _HEAD.pack(_MAGIC, _VERSION, uuid.UUID(project).bytes, start)
        yield from self._blobs
        yield json.dumps(self._index).encode()
