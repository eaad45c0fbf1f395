"""How drillholes look on a map: named collars, traces with a tick at the toe, and intervals."""

from __future__ import annotations

from qgis.core import (
    Qgis,
    QgsHashedLineSymbolLayer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsSimpleLineSymbolLayer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ...reports.common.legends import Categories, Legend
from .coloured import Coloured
from .subjects import Subject, set_subject

_INK = "#22282e"
_MOST_NAMES = 250
"""In one view. More would hide the holes, and take seconds to place."""


def style_collars(layer: QgsVectorLayer) -> None:
    """Styles collars as rings, each with its hole's name wherever there is room for it."""
    ring = {"color": "white", "size": "1.7", "outline_color": _INK, "outline_width": "0.3"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple(ring)))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(_names()))
    layer.setLabelsEnabled(True)
    set_subject(layer, Subject.COLLARS)


def style_traces(layer: QgsVectorLayer) -> None:
    """Styles traces as dark lines with a pale edge, to show on any colour, and an end tick."""
    symbol = QgsLineSymbol.createSimple({"color": "255,255,255,130", "width": "0.7"})
    symbol.symbolLayer(0).setLocked(True)
    symbol.appendSymbolLayer(QgsSimpleLineSymbolLayer(QColor(_INK), 0.25))
    symbol.appendSymbolLayer(_end_of_hole())
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    avoided = QgsPalLayerSettings()
    avoided.drawLabels = False  # the collars' names keep off the traces where they can
    avoided.obstacleSettings().setIsObstacle(True)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(avoided))
    layer.setLabelsEnabled(True)
    set_subject(layer, Subject.TRACES)


def segment_style(legend: Legend | Categories) -> Coloured:
    """The style of from-to lines. Assays lie on the trace, and a log is a ribbon beside it."""
    symbol = _assay if isinstance(legend, Legend) else _log
    return Coloured(legend, symbol=symbol, subject=Subject.INTERVALS)


def _assay() -> QgsSymbol:
    """Round ends keep a short or an upright interval in sight."""
    return QgsLineSymbol.createSimple({"width": "1.8", "capstyle": "round", "joinstyle": "round"})


def _log() -> QgsSymbol:
    """Flat ends keep a contact in its place."""
    return QgsLineSymbol.createSimple({"width": "1.1", "offset": "1.9", "capstyle": "flat"})


def _end_of_hole() -> QgsSymbolLayer:
    """A tick across the toe. A vertical hole has no direction in plan, and gets none."""
    tick = QgsHashedLineSymbolLayer()
    tick.setPlacements(Qgis.MarkerLinePlacement.LastVertex)
    tick.setHashLength(2.8)
    tick.setSubSymbol(QgsLineSymbol.createSimple({"color": _INK, "width": "0.35"}))
    leans = QgsProperty.fromExpression("length($geometry) > 1")
    tick.setDataDefinedProperty(QgsSymbolLayer.Property.LayerEnabled, leans)
    return tick


def _names() -> QgsPalLayerSettings:
    """Dark names with a white halo, which keep clear of each other and of the collars."""
    text = QgsTextFormat()
    text.setSize(7.5)
    text.setColor(QColor(_INK))
    halo = text.buffer()
    halo.setEnabled(True)
    halo.setSize(0.7)
    halo.setColor(QColor("white"))
    settings = QgsPalLayerSettings()
    settings.fieldName = "hole"
    settings.setFormat(text)
    settings.placement = Qgis.LabelPlacement.OrderedPositionsAroundPoint
    settings.offsetType = Qgis.LabelOffsetType.FromSymbolBounds
    settings.dist = 0.4
    thinning = settings.thinningSettings()
    thinning.setLimitNumberLabelsEnabled(True)
    thinning.setMaximumNumberLabels(_MOST_NAMES)
    if hasattr(thinning, "setLabelMarginDistance"):  # from QGIS 3.44
        thinning.setLabelMarginDistance(1.5)
    return settings
