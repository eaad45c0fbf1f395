"""The first run: compiling every kernel after an install, and after an update."""

from __future__ import annotations

import gc
import json
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from .timing import Row, apart, verdict


def workload_f(folder: Path) -> Iterator[Row]:
    """Each row is the processor time of a fresh process."""

    def seconds(case: str) -> float:
        variables = {"OREKRIGE_CACHE": str(folder), "OPENBLAS_NUM_THREADS": "1"}
        return float(apart("compiling", case, **variables)["seconds"])

    def file_count() -> int:
        return len(list(folder.iterdir()))

    plain = seconds("plain")
    yield "every kernel, as numba compiles by itself", plain, ""
    cold = seconds("ours")
    met = verdict(cold <= plain / 2, "half")
    yield "every kernel, after an install", cold, f"{cold / plain:.0%} of that time ({met})"

    before = file_count()
    for title, case, wanted in (("no kernel", "ours", 0), ("one kernel", "changed", 1)):
        took = seconds(case)
        compiled = file_count() - before
        met = verdict(compiled == wanted, str(wanted))
        yield f"after an update that changes {title}", took, f"{compiled} compiled again ({met})"


def main(case: str) -> None:
    from ..engine.core import compiled

    if case == "plain":
        compiled._compiler = compiled._plainly

    from ..engine import precompile
    from ..engine.variography import pair_sums

    if case == "changed":
        pair_sums._WORK += 1
    if case != "plain":
        gc.set_threshold(*precompile.SELDOM)
    precompile.warm()
    print(json.dumps({"seconds": time.process_time()}))


if __name__ == "__main__":
    main(sys.argv[1])
