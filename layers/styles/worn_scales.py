"""Which colour scale a layer is drawn with, and how it is given another.

A layer records its scale beside a hash of the classes that were made from it. Once the user has
changed those classes, or replaced the renderer, the hash no longer fits and the layer is theirs.
"""

from __future__ import annotations

import json
from typing import Any, NamedTuple

from qgis.core import (
    QgsExpression,
    QgsLineSymbol,
    QgsMapLayer,
    QgsRenderContext,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...reports.common.colour_scale import CodeScale, Scale
from ...reports.common.scales import as_record, from_records
from ...study.status import short_hash
from ..elevation import show_in_profile
from .benches import ON_THE_BENCH, WITHIN_THE_BENCH, bench_label
from .subjects import Subject, set_subject, subject_of

_PROPERTY = "orekrige/scale"
_WITHOUT_BLANKS = (Subject.OUTLINES, Subject.SOLIDS, Subject.INTERVALS)
"""Outlines and solids all have names, and an interval with no value is left as a bare trace."""
_THINNEST = 0.45
"""The width of an interval of waste, beside that of the richest."""
Rule = QgsRuleBasedRenderer.Rule


class Worn(NamedTuple):
    """The scale that a layer is drawn with."""

    field: str
    """The layer's own field that it colours."""
    scale: Scale
    shared: bool = True
    """Whether it is the project's scale, or one for this layer alone."""


def wear(
    layer: QgsVectorLayer, renderer: QgsRuleBasedRenderer, worn: Worn, symbol: QgsSymbol
) -> None:
    """Gives a layer this renderer, with a class of the scale in each colour of the symbol."""
    parent = _parent_of_classes(renderer)
    while parent.children():
        parent.removeChildAt(0)
    field = QgsExpression.quotedColumnRef(worn.field)
    subject = subject_of(layer)
    classes = [*worn.scale.classes(field), *worn.scale.other_classes(field)]
    if subject in _WITHOUT_BLANKS and classes[:-1]:
        classes.pop()
    for condition, label, colour in classes:
        coloured = symbol.clone()
        coloured.setColor(QColor(colour))
        if subject is Subject.INTERVALS and isinstance(coloured, QgsLineSymbol):
            coloured.setWidth(coloured.width() * _taper(worn.scale, colour))
        parent.appendChild(Rule(coloured, 0, 0, condition, label))
    record = {
        "field": worn.field,
        "scale": as_record(worn.scale),
        "shared": worn.shared,
        "classes": _hash_of_classes(renderer),
    }
    layer.setCustomProperty(_PROPERTY, json.dumps(record))
    set_rules(layer, renderer)


def set_rules(layer: QgsVectorLayer, renderer: QgsRuleBasedRenderer) -> None:
    """Gives a layer a copy of a renderer.

    A rule that Python made corrupts memory if anything still holds it when QGIS deletes it, as
    the next restyling does. The rules of a copy are QGIS's own.
    """
    layer.setRenderer(renderer.clone())


def worn_by(layer: QgsMapLayer) -> Worn | None:
    """The scale that a layer is drawn with. It is None if the user has changed its classes."""
    renderer = layer.renderer() if isinstance(layer, QgsVectorLayer) else None
    if not isinstance(renderer, QgsRuleBasedRenderer):
        return None
    try:
        record = json.loads(layer.customProperty(_PROPERTY) or "")
        (scale,) = from_records([record["scale"]])
        is_intact = record["classes"] == _hash_of_classes(renderer)
        return Worn(str(record["field"]), scale, bool(record["shared"])) if is_intact else None
    except (KeyError, TypeError, ValueError):
        return None


def has_left_its_scale(layer: QgsMapLayer) -> bool:
    """Whether a layer was drawn with a scale until the user gave it a style of their own."""
    return bool(layer.customProperty(_PROPERTY)) and worn_by(layer) is None


def change_scale(layer: QgsVectorLayer, scale: Scale) -> None:
    """Redraws a layer that wears a scale with another. Its symbols keep their size and shape."""
    worn = worn_by(layer)
    if worn and worn.scale != scale:
        renderer: Any = layer.renderer().clone()
        _wear_again(layer, renderer, worn._replace(scale=scale))


def copy_style(source: QgsVectorLayer, layer: QgsVectorLayer) -> None:
    """Gives a layer the renderer and the labels of another, with its scale and its subject.

    Its legend is worded again, since the other may have been styled in another language.
    """
    if subject := subject_of(source):
        set_subject(layer, subject)
    if source.labeling() and not layer.labeling():
        layer.setLabeling(source.labeling().clone())
        layer.setLabelsEnabled(source.labelsEnabled())
    layer.setCustomProperty(_PROPERTY, source.customProperty(_PROPERTY) or "")
    layer.setRenderer(source.renderer().clone())
    if worn := worn_by(layer):
        renderer: Any = layer.renderer().clone()
        heading = _parent_of_classes(renderer)
        if heading.filterExpression() == ON_THE_BENCH:
            heading.setLabel(bench_label(worn.field))
        _wear_again(layer, renderer, worn)


def shown_field(layer: QgsVectorLayer) -> str:
    """The field that colours a layer, or a blank if none does."""
    if worn := worn_by(layer):
        return worn.field
    renderer = layer.renderer()
    used = renderer.usedAttributes(QgsRenderContext()) if renderer else set()
    return str(min(used - {"bench", "share"}, default=""))


def _wear_again(layer: QgsVectorLayer, renderer: QgsRuleBasedRenderer, worn: Worn) -> None:
    """Makes the classes anew, from the symbol of the first."""
    symbols = [rule.symbol() for rule in _parent_of_classes(renderer).children() if rule.symbol()]
    if symbols:
        wear(layer, renderer, worn, symbols[0].clone())
        show_in_profile(layer)
        layer.triggerRepaint()


def _taper(scale: Scale, colour: str) -> float:
    """How wide an interval of this colour is, beside one of the highest class."""
    if isinstance(scale, CodeScale) or colour == scale.colours[-1]:
        return 1.0
    rank = scale.colours.index(colour) / len(scale.breaks) if colour in scale.colours else 0
    return _THINNEST + (1 - _THINNEST) * rank


def _parent_of_classes(renderer: QgsRuleBasedRenderer) -> Any:
    """The rule that picks the bench, if there is one, or else the root."""
    root = renderer.rootRule()
    rules = root.children()
    is_by_bench = len(rules) == 1 and rules[0].filterExpression() in (
        ON_THE_BENCH,
        WITHIN_THE_BENCH,
    )
    return rules[0] if is_by_bench else root


def _hash_of_classes(renderer: QgsRuleBasedRenderer) -> str:
    rules = _parent_of_classes(renderer).descendants()
    colours = [rule.symbol().color().name() if rule.symbol() else "" for rule in rules]
    return short_hash([[rule.filterExpression() for rule in rules], colours])
