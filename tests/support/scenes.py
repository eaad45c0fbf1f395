"""Scenes for sections, made without QGIS."""

import numpy as np
from orekrige.engine.core.arrays import labels
from orekrige.engine.sections.scene_blocks import BlockGatherer
from orekrige.engine.sections.scene_parts import Attribute, HoleIntervals, Holes, Segments


def scene_blocks(blocks, values=None, share=None):
    """Each block's feature id is its row."""
    gatherer = BlockGatherer(None if values is None else "cu_ok")
    count = len(blocks)
    values = np.full(count, np.nan) if values is None else np.asarray(values)
    share = np.ones(count) if share is None else np.asarray(share)
    toes = blocks.centre[:, 2] - blocks.size[:, 2] / 2
    gatherer.add(blocks, values, toes, share, np.arange(count))
    return gatherer.finish()


def straight_holes(collars, reach):
    """Holes named DH0, DH1 and so on. `reach` is from a collar to its toe."""
    collars = np.array(collars, dtype=float)
    names = labels(f"DH{number}" for number in range(len(collars)))
    return Holes(names, Segments(collars, collars + reach, np.arange(len(collars))))


def intervals(holes, depths, values, name="cu"):
    """The same intervals in every hole. `values` is repeated as far as is needed."""
    count = len(holes.names)
    hole = np.repeat(np.arange(count), len(depths) - 1)
    top, bottom = (np.tile(np.array(ends, float), count) for ends in (depths[:-1], depths[1:]))
    cells = np.resize(values, len(hole))
    if cells.dtype.kind == "U":
        attribute = Attribute.of_codes(name, labels(cells))
    else:
        attribute = Attribute(name, cells.astype(float))
    return HoleIntervals(
        holes.names, hole, top, bottom, attribute, holes.between(hole, top, bottom)
    )


def pattern(azimuth, spacing, apart, rows, columns, origin=(0, 0, 0), noise=0.0, seed=0):
    """Collars `apart` along rows that run at an azimuth, `spacing` from one another."""
    east, north = np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))
    steps = np.array([[apart * east, apart * north, 0], [-spacing * north, spacing * east, 0]])
    collars = np.indices((columns, rows)).reshape(2, -1).T @ steps + origin
    return collars + np.random.default_rng(seed).normal(0, noise, collars.shape) * (1, 1, 0)
