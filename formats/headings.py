"""The usual English and Spanish names of columns."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from ..engine.messages import Message
from ..engine.units import FOOT


class Role(NamedTuple):
    title: Message
    names: str
    """Lower case, with only letters and digits."""
    fallbacks: str = ""
    """Names that count only when none of the first kind is there."""

    def candidates(self, headings: Iterable[str]) -> list[str]:
        keys = {heading: heading_key(heading) for heading in headings}
        for names in (self.names.split(), self.fallbacks.split()):
            if found := [heading for heading, key in keys.items() if key in names]:
                return found
        return []


def heading_key(heading: str) -> str:
    """Without case, accents, punctuation or a unit: `Elevación (m)` is `elevacion`."""
    text = unicodedata.normalize("NFKD", heading).casefold().strip()
    text = re.sub(r"\(.*\)|\[.*\]|[ _](?:m|ft|feet|deg|msnm|in (?:met(?:er|re)s?|feet))$", "", text)
    return re.sub(r"[^a-z0-9]", "", text)


def length_unit_in(heading: str) -> float | None:
    """The metres in the unit that a heading states, as `from_ft` and `Depth (m)` do."""
    words = set(re.findall("[a-z]+", heading.casefold()))
    if words & {"ft", "feet", "pies"}:
        return FOOT
    return 1.0 if len(words) > 1 and words & {"m", "metres", "meters", "metros"} else None


def unit_ending(unit: float | None) -> str:
    """What states that unit at the end of a heading."""
    return "" if unit is None else "_m" if unit == 1 else "_ft"


def is_azimuth(heading: str) -> bool:
    """Whether it may be a hole's azimuth, under a name that is not one of the usual."""
    return bool(re.search(r"a[zc]im|bearing|\b(?:az[im]?|brg)\b", spaced_words(heading)))


def is_dip(heading: str) -> bool:
    """Whether it may be a hole's dip, under a name that is not one of the usual."""
    return bool(re.search(r"inclin|\b(?:dip(?! dir)|incl)\b", spaced_words(heading)))


def is_angle(heading: str) -> bool:
    return is_azimuth(heading) or is_dip(heading)


def spaced_words(heading: str) -> str:
    """`SampleID_2` is `sample id 2`."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).casefold()
    return " ".join(re.findall(r"[^\W_]+", parted))


def is_density(heading: str) -> bool:
    pattern = r"dens|specific.?grav|peso.?espec|(?<![a-z])(?:sg|d?bd|pe)(?![a-z])"
    return bool(re.search(pattern, heading.casefold()))


def is_grade(heading: str) -> bool:
    pattern = (
        r"grade|ley|(?<![a-z])(?:au|ag|cu|zn|pb|ni|fe|mo|co|li|sn|pt|pd|u3o8|estimate)(?![a-z])"
    )
    return bool(re.search(pattern, heading.casefold()))


HOLE = Role(
    Message("hole"),
    "hole holeid bhid dhid ddh holename holeno holenumber drillhole drillholeid borehole "
    "boreholeid siteid collarid wellid sondaje sondajeid idsondaje sondeo taladro pozo barreno",
    "id name nombre well dh bh collar",
)
X = Role(
    Message("easting"),
    "x east easting este xcollar collarx estex xeste eastx coordx xcoord utmx xutm utme utmeste "
    "xloc xlocation",
    "e",
)
Y = Role(
    Message("northing"),
    "y north northing norte ycollar collary nortey ynorte northy coordy ycoord utmy yutm utmn "
    "utmnorte yloc ylocation",
    "n",
)
Z = Role(
    Message("elevation"),
    "z rl elev elevation elevacion cota zcollar collarz collarrl cotaz zcota coordz zcoord zloc "
    "zlocation",
    "altitude altitud altura height",
)
HOLE_DEPTH = Role(
    Message("hole depth"),
    "depth maxdepth totaldepth finaldepth holedepth enddepth eoh eohdepth td holelength "
    "profundidad prof profundidadtotal proftotal",
    "length largo longitud",
)
FROM = Role(
    Message("from"), "from depthfrom fromdepth mfrom fromm sampfrom geolfrom desde", "top de start"
)
TO = Role(Message("to"), "to depthto todepth mto tom sampto geolto hasta", "bottom base a end")
STATION = Role(
    Message("survey depth"),
    "at depth md surveydepth measureddepth distance profundidad prof distancia",
    FROM.names,
)
AZIMUTH = Role(
    Message("azimuth"),
    "azimuth az azi azm azim azimut acimut brg bearing",
    "direction rumbo azimuthgrid gridazimuth azigrid gridazi collarazimuth collarazi collaraz",
)
DIP = Role(
    Message("dip"),
    "dip inclination inclinacion incl inc buzamiento manteo",
    "plunge angle angulo collardip",
)
LENGTH = Role(Message("length"), "length len largo longitud interval intervalo")
GROUND_FIELD = "ground_z"
"""Where samples carry the elevation of the ground over them."""
BARREN_FIELD = "barren_len"
"""Where desurveyed assays carry the length of barren core next to them."""
BENCH = Role(Message("bench"), "bench banco toe", "level nivel elevation cota rl")
NOT_A_GRADE = Role(
    Message("code"),
    "fid ogcfid objectid id index row sample sampleid sampleno samplenumber sampid muestra "
    "idmuestra batch lote date fecha year domain dominio zone zona lith litho lithology litologia "
    "rock rocktype rockcode roca code codigo ug class clase category categoria rescat "
    "groundz barrenlen " + LENGTH.names,
)

_KNOWN = {
    *(
        name
        for role in (HOLE, X, Y, Z, HOLE_DEPTH, FROM, TO, STATION, AZIMUTH, DIP)
        for name in role.names.split()
    ),
    *(
        "xc",
        "yc",
        "zc",
        "xp",
        "yp",
        "zp",
        "pid",
        "pid1",
        "pid2",
        "centroidx",
        "centroidy",
        "centroidz",
    ),
    *("type", "sill", "rangemajor"),
}


def known_heading(cell: str) -> bool:
    """Whether it is a name by which a row of headings can be told from a title."""
    return len(cell) < 60 and heading_key(cell) in _KNOWN
