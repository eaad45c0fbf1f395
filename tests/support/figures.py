"""Measures a drawn figure as a reader sees it, with matplotlib's own boxes."""

from itertools import combinations, product

import numpy as np

_SLACK = 0.5  # pixels, or points in SVG


def faults(figure):
    """In words, whatever is cut off, covers something else, or lies off its axes."""
    panels = [panel for panel in figure.axes if panel.get_visible()]
    legends = [*figure.legends, *filter(None, (panel.get_legend() for panel in panels))]
    texts = _boxes([*figure.texts, *(text for panel in panels for text in _texts(panel))])
    keys = [("the legend", legend.get_window_extent()) for legend in legends]
    frames = [("a panel", panel.bbox) for panel in panels if panel.axison]
    pairs = [*combinations(texts + keys, 2), *product(keys, frames)]
    found = [f"{one[0]} covers {other[0]}" for one, other in pairs if _meet(one[1], other[1])]
    found += [f"{name} is cut off" for name, box in texts + keys if not _holds(figure.bbox, box)]
    for panel in panels:
        found += _panel_faults(panel)
    return found


def _texts(panel):
    """The texts of a panel that are drawn."""
    yield from (child for child in panel.get_children() if hasattr(child, "get_fontsize"))
    for axis in (panel.xaxis, panel.yaxis):
        if panel.axison and axis.get_visible():
            yield from (axis.label, axis.offsetText)
            low, high = sorted(axis.get_view_interval())
            slack = 1e-9 * (high - low)
            for tick in axis.majorTicks[: len(axis.get_majorticklocs())]:
                if low - slack <= tick.get_loc() <= high + slack:
                    yield from (tick.label1, tick.label2)


def _boxes(texts):
    """Each text that shows, with its box. An annotation's line is no part of that."""
    from matplotlib.text import Text

    shown = (text for text in texts if isinstance(text, Text) and text.get_visible())
    return [(repr(t.get_text()), Text.get_window_extent(t)) for t in shown if t.get_text().strip()]


def _panel_faults(panel):
    dots, marks = _dots(panel)
    frame = panel.bbox.padded(_SLACK)
    # A dot above or below its panel must have a mark on the edge, at its own x.
    off = dots[((dots < frame.min) | (dots > frame.max)).any(axis=1)]
    is_marked = np.isclose(off[:, :1], marks[:, 0]).any(axis=1)
    if not is_marked.all():
        yield f"{np.count_nonzero(~is_marked)} dots are off the panel of {panel.get_ylabel()!r}"
    if panel.texts:
        bars = [bar.get_window_extent() for group in panel.containers for bar in group]
        for name, box in _boxes(panel.texts):
            if box.count_contains(dots) or any(_meet(box, bar) for bar in bars):
                yield f"{name} covers data"


def _dots(panel):
    """Where a panel's dots are on the figure, and the triangles that stand for any beyond it."""
    dots, marks = [np.empty((0, 2))], [np.empty((0, 2))]
    for line in panel.lines:
        if line.get_marker() != "None" and line.get_transform() == panel.transData:
            (marks if line.get_marker() in ("^", "v") else dots).append(line.get_xydata())
    dots += [np.asarray(c.get_offsets()) for c in panel.collections if _is_scatter(c)]
    known = (xy[np.isfinite(xy).all(axis=1)] for xy in map(np.vstack, (dots, marks)))
    return [panel.transData.transform(xy) if len(xy) else xy for xy in known]


def _is_scatter(collection):
    return type(collection).__name__ == "PathCollection"


def _meet(one, other):
    (left, bottom), (right, top) = one.get_points().tolist()
    (other_left, other_bottom), (other_right, other_top) = other.get_points().tolist()
    across = min(right, other_right) - max(left, other_left)
    return across > _SLACK and min(top, other_top) - max(bottom, other_bottom) > _SLACK


def _holds(outer, inner):
    return (inner.min >= outer.min - _SLACK).all() and (inner.max <= outer.max + _SLACK).all()
