"""The styles that colour a layer by one field, whole or one bench at a time.

Each draws with the scale that suits its own values. The run, and then the project, change that
for the one that they share.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    Qgis,
    QgsExpression,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsRuleBasedRenderer,
    QgsSimpleLineSymbolLayer,
    QgsSimpleMarkerSymbolLayer,
    QgsSymbol,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...engine.core.messages import tr
from ...reports.common.legends import Categories, Legend
from ...reports.common.palettes import BLANK
from ...study.field_roles import SHAPEFILE_NAME
from .benches import (
    ON_THE_BENCH,
    WITHIN_THE_BENCH,
    bench_label,
    show_bench,
    shown_slice,
    trim_to_bench,
)
from .subjects import ALONG_HOLES, Subject, set_subject
from .worn_scales import Rule, Worn, set_rules, wear

Style = Callable[[QgsVectorLayer], None]


@dataclass(frozen=True)
class Coloured:
    """Colours a layer by one field. Samples and intervals can then follow the bench."""

    legend: Legend | Categories
    field: str | None = None
    """The layer's field, if it is not named as the legend's is."""
    symbol: Callable[[], QgsSymbol] | None = None
    """Makes the symbol that each class has in its own colour. Locked parts keep theirs."""
    subject: Subject | None = None
    """Points with a Z and a shared scale are samples, unless this says otherwise."""

    def __call__(self, layer: QgsVectorLayer) -> None:
        has_z = QgsWkbTypes.hasZ(layer.wkbType())
        is_points = layer.geometryType() == Qgis.GeometryType.Point
        are_samples = is_points and has_z and self.legend.shared
        subject = self.subject or (Subject.SAMPLES if are_samples else None)
        worn = _worn(layer, self.legend, self.field)
        root = Rule(None)
        if subject in ALONG_HOLES and has_z:
            label = bench_label(worn.field, is_whole=shown_slice(layer) is None)
            root.appendChild(Rule(None, 0, 0, WITHIN_THE_BENCH, label, worn.field))
        renderer = QgsRuleBasedRenderer(root)
        if subject in ALONG_HOLES and isinstance(self.legend, Legend):
            _draw_highest_last(renderer, worn.field)
        if subject:
            set_subject(layer, subject)
        symbol = self.symbol() if self.symbol else _usual_symbol(layer)
        if subject is Subject.INTERVALS:
            trim_to_bench(symbol)
        wear(layer, renderer, worn, symbol)


@dataclass(frozen=True)
class OneBench:
    """Draws one bench of blocks, or of outlines. With no `bench`, it is the richest."""

    legend: Legend | Categories | None = None
    bench: float | None = None
    outlined: bool = False

    def __call__(self, layer: QgsVectorLayer) -> None:
        bench = self.legend.richest_bench() if self.legend and self.bench is None else self.bench
        symbol = _outline_symbol() if self.outlined else _usual_symbol(layer)
        label = bench_label(self.legend.field if self.legend else tr("Blocks"))
        root = Rule(None)
        root.appendChild(Rule(None if self.legend else symbol, 0, 0, ON_THE_BENCH, label))
        renderer = QgsRuleBasedRenderer(root)
        if layer.fields().lookupField("share") >= 0:  # a shared block shows its main domain
            _draw_highest_last(renderer, "share")
        set_subject(layer, Subject.OUTLINES if self.outlined else Subject.BLOCKS)
        if self.legend:
            wear(layer, renderer, _worn(layer, self.legend), symbol)
        else:
            set_rules(layer, renderer)
        show_bench(layer, bench or 0.0)


def _worn(layer: QgsVectorLayer, legend: Legend | Categories, field: str | None = None) -> Worn:
    name = field or legend.field
    stored = name if name in layer.fields().names() else name[:SHAPEFILE_NAME]
    return Worn(stored, legend.scale(), legend.shared)


def _draw_highest_last(renderer: QgsRuleBasedRenderer, field: str) -> None:
    rising = QgsFeatureRequest.OrderByClause(QgsExpression.quotedColumnRef(field), True, True)
    renderer.setOrderBy(QgsFeatureRequest.OrderBy([rising]))
    renderer.setOrderByEnabled(True)


def _usual_symbol(layer: QgsVectorLayer) -> Any:
    if layer.geometryType() == Qgis.GeometryType.Point:
        return _dot_symbol()
    if layer.geometryType() == Qgis.GeometryType.Line:
        return QgsLineSymbol.createSimple({"color": BLANK, "width": "0.6"})
    return QgsFillSymbol.createSimple(
        {"color": BLANK, "outline_color": "0,0,0,16", "outline_width": "0"}
    )


def _dot_symbol() -> QgsSymbol:
    """A dot with a white rim and a dark edge, so that it is seen on a block of its own colour."""
    rim = QgsSimpleMarkerSymbolLayer(size=2.7, color=QColor("white"), strokeColor=QColor("#404040"))
    rim.setStrokeWidth(0.12)
    rim.setLocked(True)
    dot = QgsSimpleMarkerSymbolLayer(size=2.1, color=QColor(BLANK))
    dot.setStrokeStyle(Qt.PenStyle.NoPen)
    return QgsMarkerSymbol([rim, dot])


def _outline_symbol() -> QgsSymbol:
    """A line with a white casing, so that it is seen over pale and dark blocks alike."""
    casing = QgsSimpleLineSymbolLayer(QColor(255, 255, 255, 200), 1.0)
    casing.setLocked(True)
    return QgsFillSymbol([casing, QgsSimpleLineSymbolLayer(QColor(BLANK), 0.55)])
