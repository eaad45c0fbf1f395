"""Recognises a column by the parts of its heading.

A heading is cut into words at punctuation and capitals, and words that run together are parted
where each piece is one that the role knows: `LOCATIONX` is `location x`. It names a role if it has
one of the role's own words, and the others only qualify it, as a grid, a datum or a unit does.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property, lru_cache

from ...engine.core.messages import Message
from ...engine.core.names import without_accents


def _word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_SYSTEMS = (
    "utm mga amg gda agd wgs nad mtm psad sad sirgas etrs ed rgf ntf lambert nztm nzmg bng osgb "
    "posgar gk epsg"
)
GRIDS = (
    f"{_SYSTEMS} grid grilla cuadricula quadricula grille local locale mine mina nat national "
    "regional map proj projected state plane"
)
"""Words that say which grid a coordinate or an azimuth is on."""
_ZONES = "zone zona huso fuso fuseau"
_NUMBER = r" ?z? ?\d+(?:[a-df-w]\b| [ns]\b(?= [xyz]\b))?"
"""That of a datum or a zone, perhaps with a letter for its band or hemisphere."""
_NUMBERED_SYSTEM = re.compile(rf"({'|'.join(f'{_SYSTEMS} {_ZONES}'.split())})(?:{_NUMBER})+")
_UNITS = _word_set(
    "m metre metres meter meters metro metros ft foot feet pies pes pieds cm mm km yd deg degree "
    "degrees grados graus degres"
)
_JOINTS = _word_set("of in de del do da du d en em la")
_PLANNED = _word_set("plan planned design proposed nominal programado planejado prevu")
_OTHER_QUANTITIES = _word_set(
    "error err accuracy acc precision method metodo methode type tipo source date fecha time unit "
    "units diff delta offset correction declination deviation dev change rate min max size len "
    "length inc dim index toe end eoh bottom bench topo water dir direction dip flag qc comment "
    "parent old previous"
)
"""Beside one of these, a word such as `azimuth` is what the column is about, not what it holds."""


class Fit(IntEnum):
    """How surely a heading names a role, from the surest."""

    NAMED = 0
    """It has one of the role's names, and otherwise only words that qualify that."""
    TOLD = 1
    """It has a word that means nothing else, beside words that are not known."""
    FALLBACK = 2
    """The same as `NAMED`, but with one of the role's fallbacks."""
    HINTED = 3
    """It has one of the role's hints, or is of a planned hole."""
    NONE = 4


def heading_words(heading: str) -> list[str]:
    """Cuts a heading into plain lower-case words: `UTMEast_Élev` is `utm`, `east` and `elev`."""
    plain = without_accents(heading)
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", plain)
    return re.findall(r"[^\W_]+", parted.casefold())


@dataclass(frozen=True, eq=False)
class Role:
    """What a column is for, and the words that its heading may have, parted by spaces.

    `site+id` stands for both words in one heading.
    """

    title: Message
    names: str
    fallbacks: str = ""
    """Words that count only when no heading has one of the names."""
    qualifiers: str = ""
    """Words that may stand beside those, and change nothing."""
    telling: str = ""
    """Names that count beside any word, such as that of a mine's own grid."""
    hints: str = ""
    """Words that count beside any word, but only when no other heading fits."""
    preferred: str = ""
    """Words that settle which of several columns it is."""
    numeric: bool = True

    def candidates(self, headings: Iterable[str]) -> list[str]:
        """The headings that fit best. Several are rivals, between which a user must choose."""
        fits = {heading: max(self.fit(heading), Fit.TOLD) for heading in headings}
        best = min(fits.values(), default=Fit.NONE)
        rivals = [heading for heading, fit in fits.items() if fit == best != Fit.NONE]
        return self._settled(rivals)

    def fit(self, heading: str) -> Fit:
        """How surely a heading names the role. What is in brackets may be only a remark."""
        bare = re.sub(r"\(.*\)|\[.*\]", " ", heading)
        return min(_fit(self, text) for text in {heading, bare})

    def parts(self, heading: str) -> list[str]:
        """The heading's words, without the numbers of a datum or a zone, or joints such as `of`."""
        text = _NUMBERED_SYSTEM.sub(r"\1 ", " ".join(heading_words(heading)))
        parts = [part for word in text.split() for part in self._split_word(word)]
        if set(parts) & set(_SYSTEMS.split()):
            parts = [part for part in parts if part not in _ZONES.split()]
        ends = (0, len(parts) - 1)
        return [part for at, part in enumerate(parts) if at in ends or part not in _JOINTS]

    def is_named_by(self, heading: str) -> bool:
        """Whether the heading names the role beyond doubt."""
        return self.fit(heading) == Fit.NAMED

    @cached_property
    def _vocabulary(self) -> frozenset[str]:
        words = f"{self.names} {self.fallbacks} {self.qualifiers}".replace("+", " ").split()
        return frozenset(words) | _UNITS | _PLANNED

    def _split_word(self, word: str) -> list[str]:
        """The fewest known words that spell it, or else itself. `Mn` is not `m n`."""
        spelling: dict[int, list[str]] = {0: []}
        for end in range(1, len(word) + 1) if len(word) < 40 else ():
            ways = [
                [*words, word[start:end]]
                for start, words in spelling.items()
                if word[start:end] in self._vocabulary
            ]
            if ways:
                spelling[end] = min(ways, key=len)
        pieces = spelling.get(len(word), [word])
        return pieces if len(pieces) < len(word) else [word]

    def _settled(self, rivals: list[str]) -> list[str]:
        """The one rival with a preferred word, if no rival names a particular grid."""
        preferred = set(self.preferred.split())
        particular = set(GRIDS.split()) - preferred
        if len(rivals) < 2 or not preferred:
            return rivals
        parts = {heading: set(self.parts(heading)) for heading in rivals}
        if any(words & particular or words - self._vocabulary for words in parts.values()):
            return rivals
        return [heading for heading in rivals if parts[heading] & preferred] or rivals


@lru_cache(maxsize=16384)
def _fit(role: Role, heading: str) -> Fit:
    """How surely a heading names a role, with every one of its words counted."""
    ordered = role.parts(heading)
    if ordered[-1:] == ["in"]:  # a column that an importer set aside, or one in inches
        return Fit.NONE
    parts = set(ordered)
    harmless = _UNITS | _PLANNED | {*role.qualifiers.split(), *role.names.split()}
    planned = bool(parts & _PLANNED)
    if any(parts - words <= harmless for words in _phrases_among(role.names, parts)):
        return Fit.HINTED if planned else Fit.NAMED
    harmless |= set(role.fallbacks.split())
    if any(parts - words <= harmless for words in _phrases_among(role.fallbacks, parts)):
        if planned:
            return Fit.HINTED
        return Fit.NAMED if parts & set(_SYSTEMS.split()) else Fit.FALLBACK
    if (parts - set(role.names.split())) & _OTHER_QUANTITIES:
        return Fit.NONE
    if _phrases_among(role.telling, parts):
        return Fit.HINTED if planned else Fit.TOLD
    return Fit.HINTED if _phrases_among(role.hints, parts) else Fit.NONE


def _phrases_among(phrases: str, parts: set[str]) -> list[set[str]]:
    """The phrases, each as its words, that a heading with these parts has."""
    word_sets = (set(phrase.split("+")) for phrase in phrases.split())
    return [words for words in word_sets if words <= parts]
