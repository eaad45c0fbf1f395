"""One step through sections, without the desktop: the cut, the layout and the painting."""

from __future__ import annotations

import json
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..engine.blocks.grid import Blocks, Grid, to_world
from ..engine.core.arrays import labels
from ..engine.sections.cut import cut_scene
from ..engine.sections.outlines import HeightGrid
from ..engine.sections.scene import Scene
from ..engine.sections.scene_blocks import BlockGatherer, SceneBlocks
from ..engine.sections.scene_parts import Attribute, HoleIntervals, Holes, Segments
from ..engine.sections.series import along_drilling
from ..reports.common.scales import Scales
from ..reports.sections.look import Look
from ..reports.sections.section_drawing import draw_section
from .timing import Row, apart, verdict

SIZE = (1400, 700)
_DEPTH = 250


def workload_n(folder: Path) -> Iterator[Row]:
    """A million blocks, and holes 250 m deep with an assay every 2 m and a log every 10 m."""
    for title, seconds in apart("sections").items():
        yield title, seconds, f"CPU time, the median of 11; {verdict(seconds < 0.2, '0.2 s')}"


def _steps() -> dict[str, float]:
    grid = Grid((0, 0, 0), (7, 7, 5), (142, 141, 50)).blocks()
    scene = drilled(_gathered(grid), 20, 25)
    return {
        "500 holes": _step(scene, 90),
        "500 holes, at azimuth 37": _step(scene, 37),
        "500 holes, turned and sub-blocked": _step(replace(scene, blocks=_sub_blocked()), 90),
        "5,000 holes": _step(drilled(scene.blocks, 70, 72), 90),
    }


def drilled(blocks: SceneBlocks | None, rows: int, columns: int) -> Scene:
    """The blocks under a rolling ground, with rows of inclined holes."""
    rng = np.random.default_rng(0)
    xy = (np.indices((columns, rows)).reshape(2, -1).T + 0.5) * (1000 / columns, 1000 / rows)
    collars = np.column_stack([xy, 240 + 10 * np.sin(xy[:, 0] / 100)])
    toes = collars + _DEPTH * np.array([-0.34, 0, -0.94])
    names = labels(f"DH{number:04d}" for number in range(len(xy)))
    holes = Holes(names, Segments(collars, toes, np.arange(len(xy))))

    def intervals(length: int, name: str, codes: list[str] | None) -> HoleIntervals:
        hole = np.repeat(np.arange(len(xy)), _DEPTH // length)
        top = np.tile(np.arange(0.0, _DEPTH, length), len(xy))
        numbers = rng.integers(0, 6, len(top)) if codes else rng.lognormal(-1, 1, len(top))
        values = Attribute(name, numbers.astype(float), codes)
        pieces = holes.between(hole, top, top + length)
        return HoleIntervals(names, hole, top, top + length, values, pieces)

    x = np.linspace(-300, 1300, 800)
    ground = HeightGrid(x, x, np.tile(240 + 10 * np.sin(x / 100), (len(x), 1)))
    logs = intervals(10, "rock", list("ABCDEF"))
    return Scene(blocks, holes, logs, intervals(2, "cu", None), topography=ground)


def _gathered(blocks: Blocks) -> SceneBlocks:
    x, y, z = blocks.centre.T
    noise = np.random.default_rng(1).normal(0, 0.3, len(x))
    grades = np.exp(np.sin(x / 90 + z / 40) + np.cos(y / 70) + noise - 1)
    gatherer = BlockGatherer("cu_ok")
    gatherer.add(blocks, grades, z, np.ones(len(x)), np.arange(len(x)))
    return gatherer.finish()


def _sub_blocked() -> SceneBlocks:
    parents = Grid((-150, 280, 0), (10, 10, 10), (100, 100, 25), 25).blocks()
    is_split = np.random.default_rng(2).random(len(parents)) < 3 / 7
    eighths = to_world(5 * (np.indices((2, 2, 2)).reshape(3, -1).T - 0.5), np.array(25))
    split = Blocks((parents.centre[is_split, None] + eighths).reshape(-1, 3), np.full(3, 5.0), 25)
    return _gathered(Blocks.joined([parents[~is_split], split]))


def _step(scene: Scene, azimuth: float) -> float:
    from qgis.PyQt.QtGui import QImage, QPainter

    from ..layers.painter import measure, paint

    scales = Scales()
    grades = scales.grade("cu", np.random.default_rng(0).lognormal(-1, 1, 1000))
    look = Look(grades, scales.codes("rock", labels("ABCDEF")), grades)
    series = along_drilling(scene, azimuth=azimuth)
    image = QImage(*SIZE, QImage.Format.Format_RGB32)
    seconds = []
    for section in series[len(series) // 2 - 5 :][:11]:
        start = time.process_time()
        drawing = draw_section(cut_scene(scene, section), look, SIZE, measure, others=series)
        painter = QPainter(image)
        paint(painter, drawing.marks)
        painter.end()
        seconds.append(time.process_time() - start)
    return float(np.median(seconds))


if __name__ == "__main__":
    from ..tools.headless import started

    with started():
        print(json.dumps(_steps()))
