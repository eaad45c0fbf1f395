"""The panel beside a section: its legends, its scales and its key plan."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ...engine.core.arrays import Floats, Ints, floats
from ...engine.core.messages import tr
from ...engine.sections.cross_section import CrossSection
from ...engine.sections.cut import Cut
from ...engine.sections.scene_parts import Attribute
from ..common.colour_scale import BLANK, CodeScale, GradeScale, Scale
from .hole_marks import Sizes, bar_clip, collar_marks, face_marks
from .key_plan import key_plan
from .legend import MOST_ROWS, SYMBOL, Legends, Symbol
from .look import PAPER, Look
from .marks import Measure
from .rock_marks import (
    GROUND,
    GROUND_WIDTH,
    LINE_WIDTH,
    PIT_DASHES,
    PIT_WIDTH,
    SOLID_OPACITY,
    line_colour,
)
from .sheet import Entry, Part

_MOST_SOLIDS = 8


class SectionPanel:
    """The parts of a section's panel. `colours` has that of each solid and drawn line.

    A short list of codes or solids is shown whole, so that it is the same on every section. Of a
    long one, those on this section are shown.
    """

    def __init__(self, cut: Cut, look: Look, colours: Mapping[str, str], measure: Measure) -> None:
        self._cut = cut
        self._look = look
        self._colours = colours
        self._legends = Legends(look.theme, measure)
        self._keys = [*self._colour_keys(), self._symbols()] if look.legend else []

    def parts(self, others: Sequence[CrossSection], scale: float, ratio: str) -> list[Part]:
        """All the parts, for so many pixels to the unit. Their heights do not depend on that."""
        scene = self._cut.scene
        look = self._look
        parts: list[Part] = []
        if look.key_plan:
            parts.append(key_plan(scene, self._cut.section, others, look.theme))
        if look.legend:
            parts.append(self._legends.scale_bar(scale, scene.unit, ratio))
        parts += self._keys[:-1]
        if look.legend and scene.assays:
            clip = bar_clip(scene.assays, look)
            length = Sizes.of(scene, scale).bar
            parts.append(self._legends.bar_scale(scene.assays.values.name, clip, length))
        return parts + self._keys[-1:]

    def _colour_keys(self) -> list[Part]:
        """One key for each scale. Grades that have the same classes share theirs."""
        cut = self._cut
        scene = cut.scene
        look = self._look
        coloured: list[tuple[str, Scale | None, Attribute, Ints]] = []
        if scene.blocks and scene.blocks.field:
            heading = tr("Blocks: {field}", field=scene.blocks.field)
            coloured.append((heading, look.blocks, scene.blocks.all_values(), cut.block_rows))
        if scene.assays:
            heading = tr("Assays: {field}", field=scene.assays.values.name)
            rows = scene.assays.segments.owner[cut.assays.rows]
            coloured.append((heading, look.assays, scene.assays.values, rows))
        if scene.samples and scene.samples.values:
            heading = tr("Samples: {field}", field=scene.samples.values.name)
            coloured.append((heading, look.samples, scene.samples.values, cut.sample_rows))
        if scene.logs:
            heading = tr("Strip: {field}", field=scene.logs.values.name)
            rows = scene.logs.segments.owner[cut.logs.rows]
            coloured.append((heading, look.logs, scene.logs.values, rows))
        grades: dict[tuple[tuple[str, str], ...], list[str]] = {}
        codes = []
        for heading, scale, values, rows in coloured:
            if isinstance(scale, GradeScale):
                grades.setdefault(tuple(scale.key().items()), []).append(heading)
            elif scale and values.codes is not None:
                codes.append(self._code_key(heading, scale, values.codes, values.take(rows)))
        keys = [self._legends.colours(names, dict(key), len(key)) for key, names in grades.items()]
        return keys + codes

    def _code_key(
        self, heading: str, scale: CodeScale, codes: Sequence[str], shown: Attribute
    ) -> Part:
        is_long = len(codes) > MOST_ROWS
        if is_long:
            present = np.unique(shown.numbers[~np.isnan(shown.numbers)])
            codes = [codes[int(number)] for number in present]
        key = {text: colour for text, colour in scale.only(codes).key().items() if colour != BLANK}
        part = self._legends.colours([heading], key, MOST_ROWS)
        return self._padded(part, 1 + MOST_ROWS) if is_long else part

    def _symbols(self) -> Part:
        scene = self._cut.scene
        legends = self._legends
        is_long = len(self._colours) > _MOST_SOLIDS
        named: dict[str, Symbol] = {}
        for name, colour in self._colours.items():
            outline = self._cut.solids.get(name)
            if outline and outline.rings:
                named[name] = legends.swatch(colour, SOLID_OPACITY, line_colour(colour))
            elif not (is_long and outline and not len(outline.segments)):
                named[name or tr("Drawn lines")] = legends.line(line_colour(colour), LINE_WIDTH)
        fixed: dict[str, Symbol] = {}
        if scene.topography:
            fixed[tr("Topography")] = legends.line(GROUND, GROUND_WIDTH)
        if scene.pit:
            fixed[tr("Pit")] = legends.line(PAPER.ink, PIT_WIDTH, PIT_DASHES)
        if scene.traces:
            fixed[tr("Collar")] = lambda x, y: collar_marks(_middle(x, y))
            fixed[tr("Enters or leaves the slab")] = lambda x, y: face_marks(_middle(x, y))
        entries = [*legends.rows(fixed), *legends.rows(named, _MOST_SOLIDS)]
        return self._padded(entries, len(fixed) + _MOST_SOLIDS) if is_long else entries

    def _padded(self, part: Part, rows: int) -> list[Entry]:
        """A part with blank rows up to a count, so that it is as tall on every section."""
        return [*part, *[self._legends.row(lambda x, y: [], "")] * (rows - len(part))]


def _middle(left: float, y: float) -> Floats:
    """The one point at the middle of a symbol."""
    return floats([[left + SYMBOL / 2, y]])
