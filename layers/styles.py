"""How outputs look when they open. A block layer shows one bench, with the same classes on all."""

from __future__ import annotations

import copy
import itertools
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from qgis.core import (
    Qgis,
    QgsExpression,
    QgsExpressionContextUtils,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsRenderContext,
    QgsRuleBasedRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)

from ..engine.core.arrays import Floats, Labels
from ..engine.core.messages import tr
from ..engine.statistics.summary import rough_counts
from ..reports.common.colour_scale import BLANK, PALE, Colours

BENCH_VARIABLE = "bench"
Style = Callable[[QgsVectorLayer], None]
# Viridis, by van der Walt and Smith (CC0): even in lightness, and safe for colour blindness.
_RAMP = ("#440154", "#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39", "#fde725")
# A pale stone for the commonest name, then Okabe and Ito's colours.
_KINDS = ("#d9d2c0", "#d55e00", "#0072b2", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#f0e442")
_MARKS = ("#e6194b", "#000000", "#f032e6", "#ff8c00", "#00bfff", "#800000")  # seen over either
# ColorBrewer's RdBu, by Cynthia Brewer.
_CHANGE = ("#2166ac", "#67a9cf", "#d1e5f0", "#f7f7f7", "#fddbc7", "#ef8a62", "#b2182b")
_MOST_NAMES = 200  # in one legend
_SHAPEFILE_NAME = 10  # the characters of a field's name that it keeps
_Class = tuple[str, str, str]
"""A condition, its label and its colour."""


class Legend:
    """Gathers a field tile by tile, to choose its classes and the bench to open on."""

    def __init__(self, field: str) -> None:
        self.field = field
        self._values: Counter[float] = Counter()
        self._benches: Counter[float] = Counter()

    def add(self, values: Floats, bench: Floats | None = None) -> Legend:
        self._values.update(rough_counts(values))
        if bench is not None:
            benches, bench_of_row = np.unique(bench, return_inverse=True)
            totals = np.bincount(bench_of_row, np.abs(np.nan_to_num(values)))
            self._benches.update(dict(zip(benches.tolist(), totals.tolist(), strict=True)))
        return self

    def breaks(self, floor: float | None = None) -> list[float]:
        """Round numbers at which to part the classes of the values from `floor` up.

        They are quantiles weighted mostly by metal, so that much waste does not take every colour.
        """
        values = np.array(
            sorted(value for value in self._values if floor is None or value >= floor)
        )
        if not len(values):
            return []
        counts = np.array([self._values[value] for value in values], dtype=float)
        if counts[values < 0].sum() < 0.02 * counts.sum():  # a few negative estimates take no class
            values = values.clip(0)
        metal = counts * (values - values[0])
        share = np.cumsum(0.2 * counts / counts.sum() + 0.8 * metal / (metal.sum() or 1))
        bounds = np.searchsorted(share, share[-1] * np.arange(1, len(_RAMP)) / len(_RAMP))
        options = [{float(f"{value:.{digits}g}") for value in values[bounds]} for digits in (2, 3)]
        return sorted(value for value in max(options, key=len) if value > values[0] * (1 + 1e-9))

    def colours(self, cutoff: float | None = None) -> Colours:
        breaks = self.breaks(cutoff)
        steps = np.linspace(len(_RAMP) - 1, 0, len(breaks) + 1).round().astype(int)[::-1]
        return Colours(self.field, breaks, [_RAMP[step] for step in steps], cutoff)

    def richest_bench(self) -> float:
        """The bench on which the values add up to most. Of equal ones, the highest."""
        benches = sorted(self._benches, reverse=True)
        return max(benches, key=lambda bench: float(f"{self._benches[bench]:.9g}"), default=0.0)

    def classes(self, field: str, cutoff: float | None = None) -> list[_Class]:
        """The condition, label and colour of each class, from the highest down."""
        ranges = self.colours(cutoff).ranges()
        return [(span.condition(field), span.label(), span.colour) for span in ranges]


class Diverging(Legend):
    """A legend for a change: red below 0 and blue above, in classes that mirror each other."""

    def breaks(self, floor: float | None = None) -> list[float]:
        top = max(map(abs, self._values), default=0.0) or 1.0
        steps = [float(f"{top * share:.1g}") for share in (0.02, 0.15, 0.5)]
        return [*(-step for step in reversed(steps)), *steps]

    def colours(self, cutoff: float | None = None) -> Colours:
        return Colours(self.field, self.breaks(), _CHANGE[::-1], cutoff)


class Categories:
    """A legend for a field of names. `vivid` colours stand out over those of blocks."""

    def __init__(self, field: str, *, vivid: bool = False) -> None:
        self.field = field
        self._colours = _MARKS if vivid else _KINDS
        self._counts: Counter[tuple[str, float]] = Counter()

    def add(self, values: Labels, bench: Floats | None = None) -> Categories:
        benches = [0.0] * len(values) if bench is None else bench.tolist()
        self._counts.update(zip(values.tolist(), benches, strict=True))
        return self

    def _names(self) -> Counter[str]:
        names: Counter[str] = Counter()
        for (name, _), count in sorted(self._counts.items()):
            names[name] += count
        return names

    def richest_bench(self) -> float:
        """The bench with most rows that have any name but the commonest."""
        names = self._names()
        commonest = max(names.values(), default=0)
        score = Counter[float]()
        for (name, bench), count in sorted(self._counts.items()):
            is_notable = name and (len(names) == 1 or names[name] < commonest)
            score[bench] += count if is_notable else 0
        return max(score, key=lambda bench: (score[bench], bench), default=0.0)

    def classes(self, field: str) -> list[_Class]:
        """The condition, label and colour of each name, from the commonest."""
        names = [name for name, _ in self._names().most_common(_MOST_NAMES) if name]
        return [
            (f"{field} = {QgsExpression.quotedString(name)}", name, colour)
            for name, colour in zip(names, itertools.cycle(self._colours), strict=False)
        ]


@dataclass(frozen=True)
class Coloured:
    """Colours a layer by one field."""

    legend: Legend | Categories

    def __call__(self, layer: QgsVectorLayer) -> None:
        root = QgsRuleBasedRenderer.Rule(None)
        _add_classes(root, layer, self.legend)
        layer.setRenderer(QgsRuleBasedRenderer(root))


@dataclass(frozen=True)
class OneBench:
    """Draws one bench. The renderer does it, so the next algorithm still gets every block."""

    legend: Legend | Categories | None = None
    bench: float | None = None
    outlined: bool = False
    cutoff: float | None = None
    """Blocks under it are pale."""

    def __call__(self, layer: QgsVectorLayer) -> None:
        bench = self.legend.richest_bench() if self.legend and self.bench is None else self.bench
        symbol = None if self.legend else _symbol(layer, BLANK)
        label = self.legend.field if self.legend else tr("Blocks")
        title = tr("{field}, one bench", field=label)
        condition = f'"bench" = to_real(@{BENCH_VARIABLE})'
        top = QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, title)
        if self.legend:
            _add_classes(top, layer, self.legend, self.outlined, self.cutoff)
        root = QgsRuleBasedRenderer.Rule(None)
        root.appendChild(top)
        renderer = QgsRuleBasedRenderer(root)
        if layer.fields().lookupField("share") >= 0:  # a shared block shows its main domain
            by_share = QgsFeatureRequest.OrderByClause("share")
            renderer.setOrderBy(QgsFeatureRequest.OrderBy([by_share]))
            renderer.setOrderByEnabled(True)
        layer.setRenderer(renderer)
        show_bench(layer, bench or 0.0)


def show_bench(layer: QgsVectorLayer, bench: float) -> None:
    """Makes a layer that `OneBench` styled draw the bench with this toe."""
    QgsExpressionContextUtils.setLayerVariable(layer, BENCH_VARIABLE, repr(float(bench)))
    layer.triggerRepaint()


def has_bench(layer: QgsVectorLayer, bench: float) -> bool:
    request = QgsFeatureRequest().setFilterExpression(f'"bench" = {bench!r}').setLimit(1)
    return any(True for _ in layer.getFeatures(request))


def shown_bench(layer: QgsVectorLayer) -> float | None:
    """The toe of the bench that a layer draws, or None if it is not drawn by bench."""
    try:
        return float(QgsExpressionContextUtils.layerScope(layer).variable(BENCH_VARIABLE))
    except (TypeError, ValueError):
        return None


def shown_field(layer: QgsVectorLayer) -> str:
    """The field that colours a layer, or a blank if none does."""
    used = layer.renderer().usedAttributes(QgsRenderContext()) - {"bench", "share"}
    return str(min(used, default=""))


def style_collars(layer: QgsVectorLayer) -> None:
    """Styles a layer of collars as white dots."""
    symbol = QgsMarkerSymbol.createSimple(
        {"color": "white", "size": "1.8", "outline_color": "#303030"}
    )
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


def style_traces(layer: QgsVectorLayer) -> None:
    """Styles a layer of hole traces as thin grey lines."""
    symbol = QgsLineSymbol.createSimple({"color": "#a0a0a0", "width": "0.3"})
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


def _symbol(layer: QgsVectorLayer, colour: str, outlined: bool = False) -> QgsSymbol | None:
    if layer.geometryType() == Qgis.GeometryType.Point:
        return QgsMarkerSymbol.createSimple({"color": colour, "size": "1.5", "outline_style": "no"})
    if layer.geometryType() == Qgis.GeometryType.Line:
        return QgsLineSymbol.createSimple({"color": colour, "width": "0.6"})
    if outlined:
        return QgsFillSymbol.createSimple(
            {"style": "no", "outline_color": colour, "outline_width": "0.6"}
        )
    return QgsFillSymbol.createSimple(
        {"color": colour, "outline_color": "0,0,0,28", "outline_width": "0"}
    )


def _add_classes(
    parent: QgsRuleBasedRenderer.Rule,
    layer: QgsVectorLayer,
    legend: Legend | Categories,
    outlined: bool = False,
    cutoff: float | None = None,
) -> None:
    name = (
        legend.field if legend.field in layer.fields().names() else legend.field[:_SHAPEFILE_NAME]
    )
    field = QgsExpression.quotedColumnRef(name)
    classes = legend.classes(field, cutoff) if isinstance(legend, Legend) else legend.classes(field)
    if cutoff is not None:
        classes.append((f"{field} < {cutoff!r}", tr("Under {cutoff:g}", cutoff=cutoff), PALE))
    if not outlined:
        classes.append((f"{field} IS NULL", tr("No value"), BLANK))
    for condition, label, colour in classes:
        symbol = _symbol(layer, colour, outlined)
        parent.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label))


def renamed(legend: Legend, field: str) -> Legend:
    """The same classes, for another field."""
    other = copy.copy(legend)
    other.field = field
    return other
