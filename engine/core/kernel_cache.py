"""Where compiled kernels are kept: a file for each kernel and each set of argument types.

A file holds what numba's own cache would, pickled by numba, and is trusted as that cache is.
"""

from __future__ import annotations

import hashlib
import os
import sys
import time
import uuid
import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from numba.core import caching, compiler, runtime, serialize

from .kernel_digest import kernel_digest

_STALE_SECONDS = 60 * 86400
"""What has not been used for this long is deleted."""


def cache_folder() -> Path:
    """`OREKRIGE_CACHE`, or else a folder in the user's cache."""
    if chosen := os.environ.get("OREKRIGE_CACHE"):
        return Path(chosen)
    base = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME")
    usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    return Path(base or os.path.expanduser(usual)) / "orekrige"


class KernelCache(caching.NullCache):  # type: ignore[misc]
    """Takes the place of numba's cache in one kernel. If it cannot write, it keeps nothing."""

    def __init__(self, kernel: Any) -> None:
        self._kernel = kernel

    def load_overload(self, argument_types: Any, context: Any) -> Any:
        """The kernel as it was compiled for these types, or None if it is absent or damaged."""
        path = self._path(argument_types, context)
        try:
            stored = zlib.decompress(path.read_bytes())  # this tests its checksum
        except (OSError, zlib.error):
            return None
        with suppress(OSError):
            os.utime(path)
        # numba's own cache loads its whole compiler here, which is slower than most runs.
        runtime.rtsys.initialize(context)
        return compiler.CompileResult._rebuild(context, *serialize.loads(stored))

    def save_overload(self, argument_types: Any, compiled: Any) -> None:
        """Writes a draft and renames it, so that another process never reads half a file."""
        if compiled.library.has_dynamic_globals:  # its code holds this process's addresses
            return
        path = self._path(argument_types, compiled.target_context)
        draft = path.with_stem(uuid.uuid4().hex)
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            _delete_stale_kernels(path.parent)
            draft.write_bytes(zlib.compress(serialize.dumps(compiled._reduce()), level=1))
            draft.replace(path)

    def _path(self, argument_types: Any, context: Any) -> Path:
        processor = context.codegen().magic_tuple()
        key = f"{kernel_digest(self._kernel, argument_types)} {processor}"
        digest = hashlib.sha256(key.encode()).hexdigest()
        return cache_folder() / f"{self._kernel.__name__}-{digest[:32]}.kernel"


@cache
def _delete_stale_kernels(folder: Path) -> None:
    """Only compiling calls for this, so a kernel that is seldom used stays until an update."""
    for path in list(folder.glob("*.kernel")):
        with suppress(OSError):
            if time.time() - path.stat().st_mtime > _STALE_SECONDS:
                path.unlink()
