"""How a section looks: its colours, and which of its parts are shown."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Flags, Floats, Ints, labels
from ...engine.sections.scene_parts import Attribute
from ..common.colour_scale import BLANK, CodeScale, GradeScale, Scale

_LINES = ("#0072b2", "#009e73", "#7b3fa0", "#00a0b8", "#c2307f", "#5d7a1f")


class Theme(NamedTuple):
    """The colours round a plot. The plot is always on white, for which the scales are made."""

    paper: str
    ink: str
    soft: str
    """For axes and their text."""
    faint: str
    accent: str


PAPER = Theme("#ffffff", "#1c2733", "#5b6875", "#c5ccd3", "#1f5673")
DARK = Theme("#1e2227", "#eef1f4", "#a9b3bd", "#4a525b", "#7fbfe0")


@dataclass(frozen=True)
class Look:
    """The colour scale of each part of a scene, and the choices of the one who looks at it."""

    blocks: Scale | None = None
    logs: Scale | None = None
    assays: Scale | None = None
    samples: Scale | None = None
    solids: CodeScale | None = None
    """For the names of solids and of drawn lines."""
    theme: Theme = PAPER
    bar_clip: float | None = None
    """The assay that has the longest bar. By default, only outliers are above it."""
    exaggeration: float = 1.0
    title: bool = True
    legend: bool = True
    key_plan: bool = True
    names: bool = True

    def line_colours(self, names: Sequence[str]) -> dict[str, str]:
        """The colour of each solid or drawn line: that of its code, if it has one."""
        shared = self.solids.of(labels(names)) if self.solids else [BLANK] * len(names)
        rows = zip(names, shared, cycle(_LINES), strict=False)
        return {name: spare if colour == BLANK else colour for name, colour, spare in rows}


class Classes(NamedTuple):
    """The colour of each of some rows, as an index into a palette."""

    palette: Sequence[str]
    number: Ints

    @classmethod
    def of(cls, scale: Scale | None, values: Attribute | None, rows: Ints) -> Classes:
        """The classes of some rows. With no values, or no scale of their kind, all are blank."""
        if isinstance(scale, GradeScale) and values and values.codes is None:
            return cls(scale.palette, scale.index(values.numbers[rows]))
        if isinstance(scale, CodeScale) and values and values.codes is not None:
            numbers = np.nan_to_num(values.numbers[rows], nan=-1).astype(int)
            present, which = np.unique(numbers, return_inverse=True)
            codes = labels(values.codes[number] if number >= 0 else "" for number in present)
            return cls(scale.palette, scale.index(codes)[which])
        return cls([BLANK], np.zeros(len(rows), dtype=np.int64))

    def groups(self) -> Iterator[tuple[str, Flags]]:
        """Each colour in use, with its rows. High grades come last, so that they are on top."""
        order = np.roll(np.arange(len(self.palette)), 2)
        for number in order[np.bincount(self.number, minlength=len(order))[order] > 0]:
            yield self.palette[number], self.number == number


def mixed(colour: str, other: str, share: float) -> str:
    """A colour that is moved towards another by a share of the way."""
    one, two = (np.frombuffer(bytes.fromhex(code[1:7]), np.uint8) for code in (colour, other))
    blend: Floats = (1 - share) * one + share * two
    return "#" + blend.round().astype(np.uint8).tobytes().hex()
