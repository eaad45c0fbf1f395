"""How kernels are compiled and where they are cached. The only module that imports numba."""

from __future__ import annotations

import hashlib
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba

Function = TypeVar("Function", bound=Callable[..., Any])
_REORDER = {"reassoc", "contract", "nsz", "arcp"}
"""The fast-math flags of LLVM that let sums be reordered, and leave NaN and infinity alone."""
_STALE_SECONDS = 30 * 86400
"""Another version's kernels are deleted when they have not been used for this long."""


def _user_cache() -> Path:
    if chosen := os.environ.get("OREKRIGE_CACHE"):
        return Path(chosen)
    base = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME")
    usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    return Path(base or os.path.expanduser(usual)) / "orekrige"


@cache
def source_digest() -> str:
    """A hash of the engine's source, which is the same whatever the system and its line ends."""
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parents[1].rglob("*.py"), key=Path.as_posix):
        digest.update(path.read_bytes().replace(b"\r", b""))
    return digest.hexdigest()


@cache
def cache_folder() -> Path | None:
    """The folder for this very engine's compiled kernels, or None if it cannot be written.

    numba's own cache breaks when one file is imported under two package names, and does not notice
    a change in a function called from another file. So the folder's name is a hash of both the
    package's name and all the source.
    """
    digest = hashlib.sha256(f"{__name__} {numba.__version__} {source_digest()}".encode())
    folder = _user_cache() / f"kernels-{digest.hexdigest()[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        os.utime(folder)
        for other in folder.parent.glob("kernels-*"):
            if time.time() - other.stat().st_mtime > _STALE_SECONDS:
                shutil.rmtree(other, ignore_errors=True)
    except OSError:
        return None
    return folder


def _compile(function: Function, **options: object) -> Function:
    folder = cache_folder()
    # numba reads the folder as it decorates, so other plugins' caches are not disturbed.
    config: Any = numba.config
    earlier_folder = config.CACHE_DIR
    config.CACHE_DIR = str(folder or "")
    njit: Any = numba.njit
    try:
        # Never parallel=True: two such calls at once abort QGIS. Threads are the tile runner's.
        # _nrt=False drops reference counting, which otherwise costs more than a small solve.
        compiled: Function = njit(
            nogil=True, cache=folder is not None, error_model="numpy", _nrt=False, **options
        )(function)
    finally:
        config.CACHE_DIR = earlier_folder
    return compiled


def kernel(function: Function) -> Function:
    """Compiles with strict arithmetic. A kernel allocates nothing: its caller brings the arrays."""
    return _compile(function, fastmath=False)


def inlined(function: Function) -> Function:
    """A `kernel` that becomes part of each kernel that calls it."""
    return _compile(function, fastmath=False, forceinline=True)


def vector_kernel(function: Function) -> Function:
    """As `inlined`, but sums may be reordered and fused, so that loops vectorise.

    NaN and infinity keep their meaning. numba optimises a called function again with each caller,
    and a process uses whichever copy it met first. Copies may round differently, so this, and any
    kernel between it and the outermost, must be inlined.
    """
    return _compile(function, fastmath=_REORDER, forceinline=True)
