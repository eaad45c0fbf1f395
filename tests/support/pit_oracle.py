"""The best pit by a plain maximum flow over every block of every cone."""

import itertools
import math

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import breadth_first_order, maximum_flow


def cone(angles, size, azimuth, benches, reach):
    """The steps (x, y, z) to every centre in the cone. `angles` is by azimuth."""
    steps = []
    for x, y in itertools.product(range(-reach, reach + 1), repeat=2):
        bearing = azimuth + math.degrees(math.atan2(x * size[0], y * size[1]))
        angle = np.interp(bearing, list(angles), list(angles.values()), period=360)
        wall = math.hypot(x * size[0], y * size[1]) * math.tan(math.radians(angle))
        steps += [(x, y, z) for z in range(1, benches + 1) if wall <= z * size[2] + 1e-8]
    return steps


def smallest_best_pit(values, steps_of_zone, zones=None):
    """Which cells [z, y, x] are mined."""
    zones = np.zeros(values.shape, int) if zones is None else zones
    index = np.arange(values.size).reshape(values.shape)
    source, sink = values.size, values.size + 1
    flat = values.ravel()
    arcs = [(source, k, v) if v > 0 else (k, sink, -v) for k, v in enumerate(flat.tolist()) if v]
    endless = int(flat[flat > 0].sum()) + 1
    for zone, steps in enumerate(steps_of_zone):
        cells = np.argwhere(zones == zone)
        for step in steps:
            above = cells + np.array(step)[::-1]
            inside = ((above >= 0) & (above < values.shape)).all(axis=1)
            pairs = zip(index[tuple(cells[inside].T)], index[tuple(above[inside].T)], strict=True)
            arcs += [(low, high, endless) for low, high in pairs]
    tails, heads, capacities = np.array([*arcs, (sink, source, 0)], dtype=np.int32).T
    graph = csr_matrix((capacities, (tails, heads)), shape=(sink + 1, sink + 1))
    spare = graph - maximum_flow(graph, source, sink).flow
    reached = breadth_first_order((spare > 0).astype(np.int8), source, return_predecessors=False)
    return np.isin(index, reached)
