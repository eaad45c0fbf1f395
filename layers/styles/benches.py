"""Which bench a layer draws. A rule of its renderer reads it from the layer's variables.

So the layer keeps all its rows, and the next algorithm gets every one of them.
"""

from __future__ import annotations

import math

from qgis.core import (
    Qgis,
    QgsExpressionContextUtils,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRenderContext,
    QgsRuleBasedRenderer,
    QgsSimpleLineSymbolLayer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)

from ...engine.core.messages import tr

_BENCH = "bench"
_TOE = "bench_toe"
_CREST = "bench_crest"
_IS_WHOLE = f"coalesce(@{_TOE}, '') = ''"
IS_SLICED = f"NOT ({_IS_WHOLE})"
"""True while a layer draws only what is within a bench."""
_BESIDE = "beside_bench"
_IS_BESIDE = f"coalesce(@{_BESIDE}, '') <> ''"
_FAINT = 22
"""In percent, the opacity of collars and traces while the map shows one bench."""
ON_THE_BENCH = f'"bench" = to_real(@{_BENCH})'
"""The rule for rows that have a field with the toe of their bench."""
WITHIN_THE_BENCH = (
    f"{_IS_WHOLE} OR "
    f"(z_max($geometry) >= to_real(@{_TOE}) AND z_min($geometry) < to_real(@{_CREST}))"
)
"""The rule for samples and intervals. With no bench to follow, it holds for them all."""


def show_bench(layer: QgsVectorLayer, bench: float) -> None:
    """Makes a layer that `OneBench` styled draw the bench with this toe."""
    QgsExpressionContextUtils.setLayerVariable(layer, _BENCH, repr(float(bench)))
    layer.triggerRepaint()


def shown_bench(layer: QgsVectorLayer) -> float | None:
    """The toe of the bench that a layer draws, or None if it is not drawn by bench."""
    return _variable(layer, _BENCH)


def has_bench(layer: QgsVectorLayer, bench: float) -> bool:
    return any(True for _ in layer.getFeatures(_one_row_of(bench)))


def bench_height(layer: QgsVectorLayer, bench: float) -> float | None:
    """The height of a block layer's bench, or None if the layer does not say.

    Any row gives it, unless the benches are of several heights. Only then is the bench sought,
    since that may take a pass through the whole layer.
    """
    names = [name.casefold() for name in layer.fields().names()]
    size = "pdz" if "pdz" in names else "dz"  # a sub-block's bench is its parent's
    if size not in names or "bench" not in names:
        return None
    for request in (QgsFeatureRequest().setLimit(1), _one_row_of(bench)):
        for row in layer.getFeatures(request):
            toe = row[names.index("bench")]
            height = row[names.index(size)]
            if not (isinstance(toe, float | int) and isinstance(height, float | int) and height):
                return None
            if abs(math.remainder(bench - toe, height)) < 1e-4 * height:
                return float(height)
    return None


def follows_bench(layer: QgsMapLayer | None) -> bool:
    """Whether a layer of samples or intervals is styled to draw only those within a bench."""
    renderer = layer.renderer() if isinstance(layer, QgsVectorLayer) else None
    rules = renderer.rootRule().children() if isinstance(renderer, QgsRuleBasedRenderer) else []
    return any(rule.filterExpression() == WITHIN_THE_BENCH for rule in rules)


def shown_slice(layer: QgsVectorLayer) -> tuple[float, float] | None:
    """The toe and the crest between which samples are drawn, or None if all of them are."""
    toe = _variable(layer, _TOE)
    crest = _variable(layer, _CREST)
    return None if toe is None or crest is None else (toe, crest)


def show_slice(layer: QgsVectorLayer, between: tuple[float, float] | None) -> bool:
    """Makes samples draw only from a toe up to a crest, or else all.

    Their legend says which. Returns whether it had to change.
    """
    before = shown_slice(layer)
    if between == before:
        return False
    for place, name in enumerate((_TOE, _CREST)):
        text = "" if between is None else repr(float(between[place]))
        QgsExpressionContextUtils.setLayerVariable(layer, name, text)
    is_relabelled = before is None or between is None
    if is_relabelled:
        for rule in layer.renderer().rootRule().children():
            if rule.filterExpression() == WITHIN_THE_BENCH and rule.description():
                rule.setLabel(bench_label(rule.description(), is_whole=between is None))
        layer.legend().itemsChanged.emit()
    layer.triggerRepaint()
    return is_relabelled


def trim_to_bench(symbol: QgsSymbol) -> None:
    """Has a line draw only its part within the bench, since a log's interval may cross many."""
    first = "z_at($geometry, 0)"
    rise = f"nullif(z_at($geometry, -1) - {first}, 0)"
    shares = ", ".join(f"(to_real(@{level}) - {first}) / {rise}" for level in (_TOE, _CREST))
    trims = {
        QgsSymbolLayer.Property.TrimStart: f"min({shares})",
        QgsSymbolLayer.Property.TrimEnd: f"1 - max({shares})",
    }
    symbol.setClipFeaturesToExtent(False)  # or the shares would be of the part that is in view
    for line in symbol.symbolLayers():
        if isinstance(line, QgsSimpleLineSymbolLayer):
            line.setTrimDistanceStartUnit(Qgis.RenderUnit.Percentage)
            line.setTrimDistanceEndUnit(Qgis.RenderUnit.Percentage)
            for end, share in trims.items():
                percent = f"if({_IS_WHOLE}, 0, 100 * clamp(0, coalesce({share}, 0), 1))"
                line.setDataDefinedProperty(end, QgsProperty.fromExpression(percent))


def make_way_for_bench(layer: QgsVectorLayer) -> None:
    """Lets a layer of collars or traces fade, and drop its names, while the map shows one bench.

    They are mostly far above or below it, and would hide its blocks and samples.
    """
    opacity = QgsProperty.fromExpression(f"if({_IS_BESIDE}, {_FAINT}, 100)")
    for symbol in layer.renderer().symbols(QgsRenderContext()):
        symbol.setDataDefinedProperty(QgsSymbol.Property.Opacity, opacity)
    if labelling := layer.labeling():
        names = labelling.settings()
        show = QgsPalLayerSettings.Property.Show
        otherwise = names.dataDefinedProperties().property(show)
        is_named = otherwise.expressionString() if otherwise.isActive() else "TRUE"
        condition = QgsProperty.fromExpression(f"NOT ({_IS_BESIDE}) AND ({is_named})")
        names.dataDefinedProperties().setProperty(show, condition)
        layer.setLabeling(QgsVectorLayerSimpleLabeling(names))


def show_beside_bench(layer: QgsVectorLayer, is_beside: bool) -> None:
    """Tells a layer of collars or traces whether the map shows one bench."""
    if is_beside != (_variable(layer, _BESIDE) is not None):
        QgsExpressionContextUtils.setLayerVariable(layer, _BESIDE, "1" if is_beside else "")
        layer.triggerRepaint()


def bench_label(field: str, *, is_whole: bool = False) -> str:
    """The heading of a legend, which says whether only one bench is drawn."""
    return field if is_whole else tr("{field}, one bench", field=field)


def _one_row_of(bench: float) -> QgsFeatureRequest:
    return QgsFeatureRequest().setFilterExpression(f'"bench" = {bench!r}').setLimit(1)


def _variable(layer: QgsVectorLayer, name: str) -> float | None:
    try:
        return float(QgsExpressionContextUtils.layerScope(layer).variable(name))
    except (TypeError, ValueError):
        return None
