"""The fields of a layer that can serve as a grade, a number or a code, and the values of a code."""

from __future__ import annotations

import re

from qgis.core import Qgis, QgsFeatureRequest, QgsVectorLayer

from ...engine.core.units import GradeUnit
from ...formats.tables import headings
from ...formats.tables.cell_parsing import parse_names
from ...study.estimate_names import grade_of
from ...study.field_roles import FieldRole
from ...study.form_layout import Content
from ..history_metadata import read_history
from ..read.batches import plain_cell
from ..read.blocks import DESCRIPTION, PLACING_FIELDS
from ..read.field_meanings import FieldMeanings

_ROWS_SAMPLED = 300
_MOST_CODES = 1000
_STARTS_AS_NUMBER = re.compile(r"[\s<>≤≥=+\-\N{MINUS SIGN}.,]*\d")
_ASSAYED_LENGTH = "_len"
"""How a composite's field ends that has the length assayed for a grade."""
_OF_AN_INTERVAL = (headings.HOLE, headings.FROM, headings.TO)


def is_block_layer(layer: QgsVectorLayer) -> bool:
    """Whether it has the fields that describe a block. Its history does not matter."""
    return set(DESCRIPTION) <= {name.casefold() for name in layer.fields().names()}


class LayerFields:
    """Sorts one layer's fields by what they can serve as. It keeps no hold on the layer."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        self.names: list[str] = layer.fields().names()
        self._numbers = _number_fields(layer)
        self._is_blocks = is_block_layer(layer)
        self._meanings = FieldMeanings(self.names, read_history(layer) if self._is_blocks else [])

    def serving(self, content: Content) -> list[str]:
        """The fields that can hold this content, with the likely ones first."""
        if content is Content.ANYTHING:
            return self.names
        if content is Content.NUMBER:
            return [name for name in self._numbers if name != "fid"]
        names = self._numbers if content is Content.GRADE else self.names
        names = [name for name in names if not self._is_ruled_out(name, content)]
        return list(dict.fromkeys([*self.likely(content), *names]))

    def likely(self, content: Content) -> list[str]:
        """The fields whose names or history say that they hold this content."""
        if content is Content.CODE:
            return [name for name in self.names if name.casefold() in ("domain", "dominio")]
        if content is not Content.GRADE:
            return []
        names = [name for name in self._numbers if not self._is_ruled_out(name, content)]
        if self._is_blocks:
            return [name for name in names if self._meanings.of(name).role is FieldRole.GRADE]
        grades = filter(_is_named_as_grade, names)
        return [name for name in grades if not name.endswith(_ASSAYED_LENGTH)]

    def _is_ruled_out(self, name: str, content: Content) -> bool:
        if not self._is_blocks:
            is_place = any(role.is_named_by(name) for role in _OF_AN_INTERVAL)
            return name == "fid" or (content is Content.GRADE and is_place)
        if name.casefold() in PLACING_FIELDS:
            return content is Content.GRADE or name.casefold() != "bench"
        return content is Content.GRADE and self._meanings.of(name).role is FieldRole.DIAGNOSTIC


def codes_of(layer: QgsVectorLayer, field: str) -> list[str]:
    """The distinct values of a field, as the algorithms spell them, with numbers in their order."""
    index = layer.fields().lookupField(field)
    values = layer.uniqueValues(index, _MOST_CODES) if index >= 0 else []
    codes = set(parse_names([plain_cell(value) for value in values]).tolist()) - {""}
    return sorted(codes, key=lambda code: (code.zfill(20) if code.isdigit() else code).casefold())


def _is_named_as_grade(name: str) -> bool:
    return bool(headings.is_grade(name) or GradeUnit.in_name(name) or grade_of(name) != name)


def _number_fields(layer: QgsVectorLayer) -> list[str]:
    """The fields that may hold numbers, even as text.

    A text field is left out only if its first rows have words and no numbers, and it is not named
    as a grade.
    """
    fields = layer.fields()
    texts = [field.name() for field in fields.toList() if not field.isNumeric()]
    with_words: set[str] = set()
    with_numbers: set[str] = set()
    request = QgsFeatureRequest().setFlags(Qgis.FeatureRequestFlag.NoGeometry)
    request.setSubsetOfAttributes(texts, fields).setLimit(_ROWS_SAMPLED)
    for feature in layer.getFeatures(request) if texts else ():
        for name in texts:
            cell = plain_cell(feature[name])
            if text := "" if cell is None else str(cell).strip():
                (with_numbers if _STARTS_AS_NUMBER.match(text) else with_words).add(name)
    words = {name for name in with_words - with_numbers if not _is_named_as_grade(name)}
    return [name for name in fields.names() if name not in words]
