"""Runs algorithms as a script does, and reads what they wrote."""

import csv

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QVariant


class Feedback(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.notes, self.warnings, self.shares = [], [], []

    def pushInfo(self, text):
        self.notes.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)


class Result(dict):
    def layer(self, name="OUTPUT"):
        found = self[name]
        return found if isinstance(found, QgsVectorLayer) else QgsVectorLayer(found, name, "ogr")

    def table(self, name="OUTPUT"):
        return columns(self.layer(name))

    def xyz(self, name="OUTPUT"):
        return np.vstack([vertices(feature) for feature in self.layer(name).getFeatures()])


def process(name, feedback=None, context=None, **parameters):
    """Every output that is not given is a temporary one."""
    import processing

    algorithm = QgsApplication.processingRegistry().algorithmById(f"orekrige:{name}")
    outputs = {d.name(): "TEMPORARY_OUTPUT" for d in algorithm.destinationParameterDefinitions()}
    given = {key: str(v) if hasattr(v, "__fspath__") else v for key, v in parameters.items()}
    feedback = feedback or Feedback()
    result = Result(
        processing.run(algorithm.id(), {**outputs, **given}, feedback=feedback, context=context)
    )
    result.warnings = "\n".join(feedback.warnings)
    result.log = "\n".join(feedback.notes + feedback.warnings)
    return result


def refused(pattern):
    return pytest.raises(QgsProcessingException, match=pattern)


def vertices(feature):
    return np.array([(v.x(), v.y(), v.z()) for v in feature.geometry().vertices()])


def columns(layer):
    """Numbers as floats, in which NULL is NaN, and anything else as a list."""
    rows = [
        [None if isinstance(cell, QVariant) else cell for cell in feature.attributes()]
        for feature in layer.getFeatures()
    ]
    table = {}
    for index, field in enumerate(layer.fields()):
        cells = [row[index] for row in rows]
        table[field.name()] = np.array(cells, dtype=float) if field.isNumeric() else cells
    return table


def read_csv(path):
    with open(path, newline="") as file:
        headings, *rows = csv.reader(file)
    table = {}
    for heading, cells in zip(headings, zip(*rows, strict=True), strict=True):
        try:
            table[heading] = np.array(cells, dtype=float)
        except ValueError:
            table[heading] = list(cells)
    return table


def said(log):
    """All that an engine log holds, as one text."""
    return "\n".join(map(str, log.notes + log.warnings))
