"""The field `in_domain`, by which rows say that a step has given them a domain."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...engine.resources.classes import ResourceClass
from ...study.field_roles import FieldRole, Meaning
from ...study.history import IN_DOMAIN
from ..read.blocks import BlockLayer, Tile
from .new_fields import Change


class DomainMark:
    """Marks the rows of any step that writes a domain: a code that is no estimate and no class."""

    def __init__(
        self, layer: BlockLayer, new: Mapping[str, type], meanings: Mapping[str, Meaning]
    ) -> None:
        """`new` is the type of each field that the step adds."""
        roles = {name: meanings[name].role for name in new if name in meanings}
        is_tonnage = FieldRole.FRACTION in roles.values()
        codes = [
            name
            for name, role in roles.items()
            if new[name] is str and role in (FieldRole.DOMAIN, FieldRole.OTHER) and not is_tonnage
        ]
        self._code = next(iter(codes), None)
        self._share = next((name for name in roles if roles[name] is FieldRole.SHARE), None)
        self._earlier = layer.marks.get(IN_DOMAIN)
        self._wrote_domains = False
        self.new_field: dict[str, type] = {}
        if self._code and not self._earlier:
            self.new_field[IN_DOMAIN] = float
        self.rewritten = [self._earlier] if self._code and self._earlier else []

    def onto(self, tile: Tile, change: Change) -> Change:
        """Adds the mark to the change that a step makes in a tile."""
        if not self._code:
            return change
        rows = slice(None) if change.rows is None else change.rows
        codes = change.columns[self._code].tolist()
        domains = {code for code in set(codes) if _is_domain(code)}
        self._wrote_domains |= bool(domains)
        if self._share:
            mark = change.columns[self._share]
        else:
            mark = tile.share[rows] * np.array([code in domains for code in codes], dtype=bool)
            if self._earlier:
                mark = np.fmax(mark, tile.table.numbers(self._earlier)[rows])
        if self._earlier:
            return replace(change, replaced={**change.replaced, self._earlier: mark})
        return replace(change, columns={**change.columns, IN_DOMAIN: mark})

    def meanings(self) -> dict[str, Meaning]:
        """Says whether the codes were domains or classes. Call it after writing."""
        if not self._code:
            return {}
        return {self._code: Meaning(FieldRole.DOMAIN if self._wrote_domains else FieldRole.CLASS)}


def _is_domain(code: str) -> bool:
    """Whether a code names a domain, and not a resource class.

    A number is a domain, though 1, 2 and 3 may be classes, unless its field is named as one.
    """
    return code.isdigit() or ResourceClass.in_code(code) is None
