"""The kinds of output: layers and files, which have a destination, and plain results."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingOutputBoolean,
    QgsProcessingOutputDefinition,
    QgsProcessingOutputFile,
    QgsProcessingOutputMultipleLayers,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterDefinition as Definition,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterVectorDestination,
)

from ...engine.core.messages import Message, tr
from .parameter import LayerKind, Parameter

TEMPORARY: Any = "TEMPORARY_OUTPUT"


class Output(Parameter):
    """A parameter that says where a layer or a file is to be written."""


@dataclass(frozen=True, eq=False)
class LayerOutput(Output):
    """A layer or a table. An optional one is written as a temporary layer unless it is skipped."""

    kind: LayerKind = LayerKind.Vector
    optional: bool = False

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        default = TEMPORARY if self.optional else None
        return QgsProcessingParameterFeatureSink(
            self.name, str(self.label), self.kind, default, self.optional
        )


class ExtraLayerOutput(LayerOutput):
    """A layer or a table that is skipped unless the user asks for it."""

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        return QgsProcessingParameterFeatureSink(
            self.name, str(self.label), self.kind, optional=True, createByDefault=False
        )


class StoredLayerOutput(Output):
    """A layer of polygons that is always a file, even when it is temporary."""

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        return QgsProcessingParameterVectorDestination(
            self.name, str(self.label), LayerKind.VectorPolygon
        )


@dataclass(frozen=True, eq=False)
class FileOutput(Output):
    """A file. `patterns` is the filter of the file dialog. An `optional` one may be skipped."""

    patterns: object
    optional: bool = False

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        default = TEMPORARY if self.optional else None
        return QgsProcessingParameterFileDestination(
            self.name, str(self.label), str(self.patterns), default, self.optional
        )


class FolderOutput(Output):
    """A folder, in which the algorithm makes its own files."""

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        return QgsProcessingParameterFolderDestination(self.name, str(self.label))


class Report(Output):
    """An HTML page, which is written as a temporary file unless it is skipped."""

    def definition(self, algorithm: QgsProcessingAlgorithm) -> Definition:
        return QgsProcessingParameterFileDestination(
            self.name, str(self.label), tr("HTML files (*.html)"), TEMPORARY, optional=True
        )


@dataclass(frozen=True, eq=False)
class Result:
    """A value that an algorithm returns to a script or a model."""

    name: str
    label: Message
    kind: ClassVar[Any]

    def definition(self) -> QgsProcessingOutputDefinition:
        definition: QgsProcessingOutputDefinition = self.kind(self.name, str(self.label))
        return definition


class Figure(Result):
    """A number. NaN is returned as no value."""

    kind = QgsProcessingOutputNumber


class Verdict(Result):
    """True or false."""

    kind = QgsProcessingOutputBoolean


class Remark(Result):
    """A text for a reader, which may be empty."""

    kind = QgsProcessingOutputString


class FilePath(Result):
    """The path of a file."""

    kind = QgsProcessingOutputFile


class LayerList(Result):
    """Any number of layers."""

    kind = QgsProcessingOutputMultipleLayers


Returned = Result | Output
Results = Mapping[Returned, object]
"""What an algorithm's `execute` returns."""
