"""The classes by which 'Validate a model' compares an estimate with nearest neighbour."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...engine.core.arrays import encode
from ...engine.core.messages import listing
from ...engine.resources.block_batch import BlockBatch
from ...engine.resources.classes import ResourceClass
from ...engine.validation.class_means import CLASS_COLUMN
from ...layers.read.blocks import BlockLayer
from ...study.field_roles import FieldRole
from ..framework.run import Run
from ..parameters.classes import CLASS_FIELD


class ValidatedClasses:
    """The chosen class field, or else the one that the layer has.

    Numbers are taken for classes only in a field that was chosen.
    """

    def __init__(self, run: Run, layer: BlockLayer) -> None:
        chosen = run.get(CLASS_FIELD)
        self._takes_numbers = bool(chosen)
        self.fields = [layer.heading(chosen)] if chosen else layer.meanings.named(FieldRole.CLASS)
        """The one field to read, or none."""
        if len(self.fields) > 1:
            run.log.about(layer.name).info(
                "It has several class fields ({names}). Choose the one to use.",
                names=listing(self.fields),
            )
            self.fields = []

    def onto(self, part: BlockBatch) -> BlockBatch:
        """The batch with its classes among its grades, since a spool keeps no text."""
        if not self.fields:
            return part
        codes, code_of_row = encode(part.codes[self.fields[0]])
        classes = np.array([self._class_of(code) for code in codes], dtype=float)[code_of_row]
        rock = replace(part.rock, grades={**part.rock.grades, CLASS_COLUMN: classes})
        return replace(part, rock=rock)

    def _class_of(self, code: str) -> ResourceClass:
        kind = ResourceClass.in_code(code)
        is_doubtful = code.isdigit() and not self._takes_numbers
        return ResourceClass.UNCLASSIFIED if kind is None or is_doubtful else kind
