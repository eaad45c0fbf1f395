"""How kernels are compiled."""

from __future__ import annotations

import hashlib
import warnings
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from .messages import tr
from .tile_runner import cancellable

Function = TypeVar("Function", bound=Callable[..., Any])
_REORDER = {"reassoc", "contract", "nsz", "arcp"}
"""The fast-math flags of LLVM that let sums be reordered, and leave NaN and infinity alone."""
# Never parallel=True: two such calls at once abort QGIS. Threads are the tile runner's.
# _nrt=False drops reference counting, which otherwise costs more than a small solve.
_OPTIONS: dict[str, object] = {
    "nopython": True,
    "nogil": True,
    "error_model": "numpy",
    "_nrt": False,
}


@cache
def source_digest() -> str:
    """A hash of the engine's source, which is the same whatever the system and its line ends."""
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parents[1].rglob("*.py"), key=Path.as_posix):
        digest.update(path.read_bytes().replace(b"\r", b""))
    return digest.hexdigest()


def _plainly(function: Callable[..., Any], options: dict[str, object]) -> Any:
    """Compiles as numba does by itself, and caches nothing."""
    return numba.jit(**options)(function)


def _trial_inner(number: int) -> int:
    return number + 1


def _choose_compiler() -> Callable[[Callable[..., Any], dict[str, object]], Any]:
    """Our own, if a trial shows that it works with this numba. A later one may have changed."""
    try:
        if numba.config.DISABLE_JIT:
            return _plainly
        from .kernel_compiler import Outer

        inner = Outer(_trial_inner, _OPTIONS)

        def trial(number: int) -> Any:
            return inner(number)

        with cancellable(lambda: False):  # or a user's cancel would pass for a failure
            if Outer(trial, _OPTIONS)(1) == 2:
                return Outer
        reason = "1 + 1 != 2"
    except Exception as error:
        reason = repr(error)
    warning = tr(
        "OreKrige cannot keep the code that numba {version} compiles ({reason}). Results are not "
        "affected, but the first runs after each start are slow. Update OreKrige.",
        version=numba.__version__,
        reason=reason,
    )
    warnings.warn_explicit(warning, RuntimeWarning, __file__, lineno=0)
    return _plainly


_compiler = _choose_compiler()


def _compile(function: Function, **options: object) -> Function:
    return cast(Function, _compiler(function, _OPTIONS | options))


def kernel(function: Function) -> Function:
    """Compiles with strict arithmetic. A kernel allocates nothing: its caller brings the arrays."""
    return _compile(function, fastmath=False)


def inlined(function: Function) -> Function:
    """A `kernel` that becomes part of each kernel that calls it."""
    return _compile(function, fastmath=False, forceinline=True)


def vector_kernel(function: Function) -> Function:
    """As `inlined`, but sums may be reordered and fused, so that loops vectorise.

    NaN and infinity keep their meaning.
    """
    return _compile(function, fastmath=_REORDER, forceinline=True)


def long_vector_kernel(function: Function) -> Function:
    """A `vector_kernel` that is too long to be compiled again at each place that calls it."""
    return _compile(function, fastmath=_REORDER)
