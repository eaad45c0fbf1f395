"""The blocks' resource classes, and the reporting code."""

from __future__ import annotations

import numpy as np

from ...engine.arrays import Ints, encode
from ...engine.errors import InputError
from ...engine.messages import listing, tr
from ...engine.names import name_key
from ...engine.resources.classes import ReportingCode, ResourceClass
from ...layers.blocks import BlockLayer, Tile
from ..form import Form
from ..run import Run


def declare_classes(form: Form) -> None:
    form.field(
        "CLASS_FIELD",
        tr("Class field"),
        "BLOCKS",
        tr(
            "Measured, indicated and inferred, in English or Spanish, or as 1, 2 and 3. Anything "
            "else is unclassified."
        ),
    )
    form.choice(
        "REPORTING_CODE",
        tr("The total holds"),
        [
            tr("Measured, indicated and inferred (JORC)"),
            tr("Measured and indicated only (NI 43-101)"),
        ],
    )
    form.advanced.matrix(
        "CLASS_CODES",
        tr("Other codes for the classes"),
        [tr("Code"), tr("Class")],
        tr("Such as A and measured. Codes that are not listed are then unclassified."),
    )


class Classes:
    def __init__(self, run: Run, layer: BlockLayer, field: str) -> None:
        self._run, self.field = run, layer.heading(field)
        self.code = ReportingCode(run.count("REPORTING_CODE"))
        self._stated: dict[str, ResourceClass] = {}
        self._seen: dict[str, ResourceClass | None] = {}
        for code, name in run.pairs("CLASS_CODES"):
            if (kind := ResourceClass.in_code(name)) is None:
                raise InputError(
                    "'{name}' is not a class. Use measured, indicated, inferred or unclassified.",
                    name=name,
                )
            self._stated[name_key(code)] = kind

    def of(self, tile: Tile) -> Ints:
        codes, place = encode(tile.table.names(self.field))
        for code in codes:
            self._seen[code] = (
                self._stated.get(name_key(code))
                if self._stated and code
                else ResourceClass.in_code(code)
            )
        kinds = [
            ResourceClass.UNCLASSIFIED if (k := self._seen[code]) is None else k for code in codes
        ]
        return np.array(kinds, dtype=np.int64)[place]

    @property
    def reading(self) -> str:
        """How each code was taken."""
        return (
            listing(
                (
                    f"'{code}' = {kind.title}"
                    for code, kind in sorted(self._seen.items())
                    if code and kind is not None
                ),
                20,
            )
            or "-"
        )

    def report(self) -> None:
        log = self._run.log.about(self.field)
        log.info("Classes: {classes}.", classes=self.reading)
        if unknown := [f"'{code}'" for code, kind in sorted(self._seen.items()) if kind is None]:
            log.warn(
                "These codes are no class, so their blocks are unclassified: {codes}. If they are "
                "classes, list them under the advanced parameters.",
                codes=listing(unknown),
            )
