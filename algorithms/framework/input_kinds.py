"""The kinds of input. Each describes itself to Processing, and reads its own value."""

from __future__ import annotations

import datetime
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, TypeVar

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDateTime,
    QgsProcessingParameterDefinition as Definition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExpression,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterMapLayer,
    QgsProcessingParameterMatrix,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameters,
    QgsProcessingParameterString,
)

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message
from ...formats.tables.cell_parsing import parse_names, parse_numbers
from ...layers.read.batches import plain_cell
from ...layers.read.sources import Source
from ...study.form_layout import Column, Content, FormLayout, Holds, SplitRows, TableLayout
from .captured_layers import several
from .inputs import Input, Inputs, Value, is_empty
from .parameter import LayerKind, Parameter

Option = TypeVar("Option")


@dataclass(frozen=True, eq=False)
class Layer(Input[Source]):
    """A vector layer or a table, or only its selected or filtered rows."""

    kind: LayerKind = LayerKind.Vector
    optional: bool = False
    holds: Holds = field(default=Holds.ANYTHING, kw_only=True)
    """What the dialog lists. A script may give any layer."""

    def lay_out(self, layout: FormLayout) -> None:
        layout.holds[self.name] = self.holds

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        return QgsProcessingParameterFeatureSource(
            self.name, str(self.label), [self.kind], optional=self.optional
        )

    def read(self, inputs: Inputs) -> Source | None:
        return inputs.sources.get(self.name)

    def missing(self, label: str) -> InputError:
        return InputError("'{label}' needs a layer.", label=label)


@dataclass(frozen=True, eq=False)
class MapLayer(Layer):
    """A whole layer of one of several `kinds`, which may be a mesh or a raster."""

    kinds: Sequence[LayerKind] = ()
    optional: bool = True

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        return QgsProcessingParameterMapLayer(
            self.name, str(self.label), optional=self.optional, types=list(self.kinds)
        )


@dataclass(frozen=True, eq=False)
class MapLayers(Input[list[Source]]):
    """Any number of layers, of any kind."""

    optional: bool = True
    holds: Holds = field(default=Holds.ANYTHING, kw_only=True)

    def lay_out(self, layout: FormLayout) -> None:
        layout.holds[self.name] = self.holds

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        return QgsProcessingParameterMultipleLayers(
            self.name, str(self.label), LayerKind.MapLayer, optional=self.optional
        )

    def read(self, inputs: Inputs) -> list[Source]:
        return several(inputs.sources, self.name)


class _Textual(Input[str]):
    """An input whose value is read as text."""

    def read(self, inputs: Inputs) -> str | None:
        return inputs.text_of(self.name)


@dataclass(frozen=True, eq=False)
class Text(_Textual):
    """Optional text, on one line unless it is `long`."""

    default: str | None = None
    long: bool = False

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        return QgsProcessingParameterString(
            self.name, str(self.label), self.default, self.long, optional=True
        )


@dataclass(frozen=True, eq=False)
class File(_Textual):
    """The path of a file to read. `patterns` is the filter of the file dialog."""

    patterns: object
    optional: bool = False

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        return QgsProcessingParameterFile(
            self.name, str(self.label), optional=self.optional, fileFilter=str(self.patterns)
        )


@dataclass(frozen=True, eq=False)
class Expression(_Textual):
    """An optional QGIS expression over the fields of the layer `parent`."""

    parent: Layer

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        return QgsProcessingParameterExpression(
            self.name, str(self.label), None, self.parent.name, optional=True
        )


@dataclass(frozen=True, eq=False)
class _FieldsOfLayer(Input[Value]):
    """One or more fields of the layer `parent`. If that is a file, their names are typed in.

    Processing takes a field of any type, since the numbers in a CSV are often text. The dialog
    lists those that can hold the `content`.
    """

    parent: Parameter
    optional: bool = True
    content: Content = field(default=Content.ANYTHING, kw_only=True)
    takes_several: ClassVar[bool] = False

    def lay_out(self, layout: FormLayout) -> None:
        layout.contents[self.name] = self.content

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        if isinstance(algorithm.parameterDefinition(self.parent.name), QgsProcessingParameterFile):
            return Text(self.name, self.label).definition(algorithm)
        return QgsProcessingParameterField(
            self.name,
            str(self.label),
            parentLayerParameterName=self.parent.name,
            allowMultiple=self.takes_several,
            optional=self.optional,
        )


class Field(_FieldsOfLayer[str], _Textual):
    """The name of one field of the layer `parent`."""


class Fields(_FieldsOfLayer[list[str]]):
    """The names of any number of fields of the layer `parent`, with no repeats."""

    takes_several = True

    def read(self, inputs: Inputs) -> list[str]:
        return _names(inputs.raw(self.name))


class NameList(Input[list[str]]):
    """Any number of names, typed with semicolons between them."""

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        return Text(self.name, self.label).definition(algorithm)

    def read(self, inputs: Inputs) -> list[str]:
        return _names(inputs.raw(self.name))


@dataclass(frozen=True, eq=False)
class _Numeric(Input[Value]):
    """A number from `least` to `most`. With no default it is optional, unless `required`."""

    default: float | None = None
    least: float | None = None
    most: float | None = None
    required: bool = False
    kind: ClassVar[Any] = Qgis.ProcessingNumberParameterType.Double

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        optional = self.default is None and not self.required
        definition = QgsProcessingParameterNumber(
            self.name, str(self.label), self.kind, self.default, optional
        )
        if self.least is not None:
            definition.setMinimum(self.least)
        if self.most is not None:
            definition.setMaximum(self.most)
        return definition


class Number(_Numeric[float]):
    """A finite number."""

    def read(self, inputs: Inputs) -> float | None:
        return _read_number(inputs, self)


@dataclass(frozen=True, eq=False)
class Count(_Numeric[int]):
    """A whole number."""

    least: float | None = 0
    kind = Qgis.ProcessingNumberParameterType.Integer

    def read(self, inputs: Inputs) -> int | None:
        return _read_whole(inputs, self)


@dataclass(frozen=True, eq=False)
class Choice(Input[Option]):
    """One of `options`, which maps each value to its label. The default is the first, if not given.

    Scripts and models store an option's position, so add options only at the end.
    """

    options: Mapping[Option, Message]
    default: Option | None = None

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        labels = [str(label) for label in self.options.values()]
        default = 0 if self.default is None else self.position(self.default)
        return QgsProcessingParameterEnum(self.name, str(self.label), labels, defaultValue=default)

    def position(self, option: Option) -> int:
        """The number that stands for an option in a script or a model."""
        return list(self.options).index(option)

    def read(self, inputs: Inputs) -> Option | None:
        position = _read_whole(inputs, self)
        return None if position is None else list(self.options)[position]


@dataclass(frozen=True, eq=False)
class Flag(Input[bool]):
    """A tick box."""

    default: bool = False

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        return QgsProcessingParameterBoolean(self.name, str(self.label), self.default)

    def read(self, inputs: Inputs) -> bool:
        parameters = inputs.only(self.name)
        return bool(inputs.algorithm.parameterAsBoolean(parameters, self.name, inputs.context))


@dataclass(frozen=True, eq=False)
class _TypedTable(Input[Value]):
    """An optional table that is typed into the dialog."""

    headings: Sequence[Column | Message | str]
    split_rows: SplitRows | None = field(default=None, kw_only=True)

    def lay_out(self, layout: FormLayout) -> None:
        columns = [item if isinstance(item, Column) else Column(item) for item in self.headings]
        layout.tables[self.name] = TableLayout(columns, self.split_rows)

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        headings = [str(heading) for heading in self.headings]
        return QgsProcessingParameterMatrix(
            self.name, str(self.label), 1, False, headings, optional=True
        )


class Matrix(_TypedTable[list[Any]]):
    """A typed table, read as its cells end to end."""

    def read(self, inputs: Inputs) -> list[Any]:
        return matrix_cells(inputs.raw(self.name))


class NumberList(_TypedTable[list[float]]):
    """A typed column of numbers. In a script's text, commas, semicolons or spaces part them."""

    def read(self, inputs: Inputs) -> list[float]:
        value = inputs.raw(self.name)
        if value is None:
            return []
        has_semicolons = isinstance(value, str) and ";" in value
        cells = re.split("[; ]", value) if has_semicolons else matrix_cells(value)
        words: list[Any] = []
        for cell in cells:
            if cell is not None:
                words += cell.split() if isinstance(cell, str) else [cell]
        with about(inputs.label(self)):
            parsed = parse_numbers(words, range(1, len(words) + 1))
            wrong = np.isnan(parsed.values) | parsed.below | parsed.above
            if wrong.any():
                raise InputError("'{value}' is not a number.", value=words[int(wrong.argmax())])
        return list(parsed.values.tolist())


class Pairs(_TypedTable[list[tuple[str, str]]]):
    """A typed table of two columns, read as the text of each row that is not blank."""

    def read(self, inputs: Inputs) -> list[tuple[str, str]]:
        cells = parse_names(matrix_cells(inputs.raw(self.name))).tolist()
        if len(cells) % 2:
            raise InputError("'{label}' takes two cells in each row.", label=inputs.label(self))
        return [pair for pair in zip(cells[::2], cells[1::2], strict=True) if any(pair)]


class Date(Input[datetime.date]):
    """An optional day."""

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        kind = Qgis.ProcessingDateTimeParameterDataType.Date
        return QgsProcessingParameterDateTime(self.name, str(self.label), kind, optional=True)

    def read(self, inputs: Inputs) -> datetime.date | None:
        if self not in inputs:
            return None
        definition = inputs.algorithm.parameterDefinition(self.name)
        parameters = inputs.only(self.name)
        day = QgsProcessingParameters.parameterAsDate(definition, parameters, inputs.context)
        if not day.isValid():
            raise InputError(
                "'{label}' must be a date such as 2025-12-31.", label=inputs.label(self)
            )
        return datetime.date(day.year(), day.month(), day.day())


class Crs(Input[QgsCoordinateReferenceSystem]):
    """An optional coordinate system. An empty one is read as an invalid CRS."""

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        return QgsProcessingParameterCrs(self.name, str(self.label), optional=True)

    def read(self, inputs: Inputs) -> QgsCoordinateReferenceSystem:
        crs = inputs.algorithm.parameterAsCrs(inputs.only(self.name), self.name, inputs.context)
        text = inputs.raw(self.name)
        if isinstance(text, str) and text != "ProjectCrs" and not crs.isValid():
            raise InputError("'{text}' is not a CRS that QGIS knows.", text=text)
        return crs


def matrix_cells(value: Any) -> list[Any]:
    """The cells of a matrix, end to end, from text, a flat list or a list of rows."""
    items = value.split(",") if isinstance(value, str) else value or []
    rows = [item if isinstance(item, list | tuple) else [item] for item in items]
    width = max(map(len, rows), default=0)
    padded = [list(row) + [None] * (width - len(row)) for row in rows]
    return [plain_cell(cell) for row in padded for cell in row]


def whole_number(value: float, label: str) -> int:
    """The value of the parameter with this label, as an integer. Decimals are an error."""
    if not value.is_integer():
        raise InputError(
            "'{label}' must be a whole number, not {value:g}.", label=label, value=value
        )
    return int(value)


def _names(value: Any) -> list[str]:
    names = value.split(";") if isinstance(value, str) else value or []
    return list(dict.fromkeys(str(name) for name in names if not is_empty(name)))


def _read_whole(inputs: Inputs, parameter: Parameter) -> int | None:
    number = _read_number(inputs, parameter)
    return None if number is None else whole_number(number, inputs.label(parameter))


def _read_number(inputs: Inputs, parameter: Parameter) -> float | None:
    value = inputs.raw(parameter.name)
    if value is None:
        return None
    try:
        number = float(value)
    except (TypeError, ValueError):
        number = math.nan
    if not math.isfinite(number):
        raise InputError(
            "'{label}' must be a number, not '{value}'.", label=inputs.label(parameter), value=value
        )
    return number
