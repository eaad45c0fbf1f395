"""The manual's pictures of holes on the map, a strip log and a table of intercepts."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtTest import QTest

from ..camera import Camera


def draw_holes(camera: Camera, composites: Any, blocks: Any) -> None:
    """Writes holes.png, strip-log.png and intercepts.png, from an estimate of the example."""
    given = camera.given
    camera.show_only(given["ASSAYS"], given["COLLARS"], given["TRACES"])
    camera.canvas.setExtent(given["TRACES"].extent().scaled(0.6))
    QTest.qWait(100)
    camera.save("holes", camera.canvas)
    richest = max(given["ASSAYS"].getFeatures(), key=lambda row: row["Cu_pct"] or 0)
    logs = camera.run(
        "striplog",
        TRACES=given["TRACES"],
        HOLES=richest["hole"],
        INTERVALS=given["ASSAYS"],
        LOGS=[given["LITHOLOGY"]],
        COMPOSITES=composites,
        BLOCKS=blocks,
    )
    camera.page("strip-log", logs["REPORT"], 1320)
    intercepts = camera.run(
        "significantintercepts",
        COLLARS=given["COLLARS"],
        SURVEYS=given["SURVEYS"],
        INTERVALS=given["ASSAYS"],
        FIELD="Cu_pct",
        CUTOFF=0.5,
        MIN_WIDTH=4,
        HIGH_CUTOFF=1,
        HOLES=f"{richest['hole'][:-1]}*",
        WALLS=given["SOLID"],
    )
    camera.page("intercepts", intercepts["REPORT"], 760)
