"""The styles of drillholes."""

from __future__ import annotations

from qgis.core import QgsLineSymbol, QgsMarkerSymbol, QgsSingleSymbolRenderer, QgsVectorLayer

from .subjects import Subject, set_subject


def style_collars(layer: QgsVectorLayer) -> None:
    """Styles a layer of collars as white dots."""
    symbol = QgsMarkerSymbol.createSimple(
        {"color": "white", "size": "1.8", "outline_color": "#303030"}
    )
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    set_subject(layer, Subject.COLLARS)


def style_traces(layer: QgsVectorLayer) -> None:
    """Styles a layer of hole traces as thin grey lines."""
    symbol = QgsLineSymbol.createSimple({"color": "#a0a0a0", "width": "0.3"})
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    set_subject(layer, Subject.TRACES)
