"""What the columns of drillhole and sample tables are called, in four languages.

English, Spanish, Portuguese and French words are listed together, without accents.
`heading_matching` says how a heading is matched against them.
"""

from __future__ import annotations

import re

from ...engine.core.messages import Message
from ...engine.core.names import without_accents
from ...engine.core.units import FOOT
from .heading_matching import GRIDS, Fit, Role, heading_words

_METRES = {"m", "metre", "metres", "meter", "meters", "metros", "metro", "mts"}
_FEET = {"ft", "feet", "foot", "pies", "pes", "pieds"}
_UNIT_WORDS = "units unit uom unidades unidade unidad unites unite"


def heading_key(heading: str) -> str:
    """A heading without case, accents, punctuation or unit: `Elevación (m)` is `elevacion`."""
    text = without_accents(heading).casefold().strip()
    text = re.sub(r"\(.*\)|\[.*\]|[ _](?:m|ft|feet|deg|msnm|in (?:met(?:er|re)s?|feet))$", "", text)
    return re.sub(r"[^a-z0-9]", "", text)


def length_unit_in(heading: str) -> float | None:
    """The metres in the unit that a heading states, as `from_ft` and `DepthFt` do."""
    words = set(heading_words(heading))
    if words & _FEET:
        return FOOT
    return 1.0 if len(words) > 1 and words & _METRES else None


def subject_of_units(heading: str) -> str | None:
    """What a unit column is about: `au` of `Au_UNIT`. None if its name says nothing of units."""
    words = [word for word in heading_words(heading) if word not in ("of", "de", "da", "do")]
    key = "".join(words[:-1] if len(words) > 1 and words[-1].isdigit() else words)
    for word in _UNIT_WORDS.split():
        if key.startswith(word) or key.endswith(word):
            return key.removeprefix(word).removesuffix(word)
    return None


def may_hold_depth_units(heading: str) -> bool:
    """Whether it names a column of units, either of depths or of nothing in particular."""
    subject = subject_of_units(heading)
    if subject is None:
        return False
    if subject in ("", "measure", "measurement", "medida", "mesure", "fromto", "survey"):
        return True
    return any(
        role.fit(subject) <= Fit.FALLBACK for role in (HOLE_DEPTH, STATION, FROM, TO, LENGTH)
    )


def may_hold_coordinate_units(heading: str) -> bool:
    """Whether it names a column of the units of coordinates, such as `Coord_Units`."""
    subject = subject_of_units(heading) or ""
    return bool(re.fullmatch(r"coord\w*|grid|xyz?|location|position", subject))


def unit_ending(unit: float | None) -> str:
    """What states that unit at the end of a heading."""
    if unit is None:
        return ""
    return "_m" if unit == 1 else "_ft"


def is_azimuth(heading: str) -> bool:
    """Whether it may be a hole's azimuth, under a name that is not one of the usual."""
    return bool(re.search(r"a[zc]im|bearing|\b(?:az[im]?|brg)\b", spaced_words(heading)))


def is_dip(heading: str) -> bool:
    """Whether it may be a hole's dip, under a name that is not one of the usual."""
    return bool(re.search(r"inclin|\b(?:dip(?! dir)|incl)\b", spaced_words(heading)))


def is_angle(heading: str) -> bool:
    """Whether it may be a hole's azimuth or dip."""
    return is_azimuth(heading) or is_dip(heading)


def is_magnetic(heading: str) -> bool:
    """Whether an azimuth's heading says that it is from magnetic north."""
    return any(word.startswith("mag") for word in AZIMUTH.parts(heading))


def spaced_words(heading: str) -> str:
    """A heading's words with spaces between them: `SampleID_2` is `sample id 2`."""
    return " ".join(heading_words(heading))


def is_density(heading: str) -> bool:
    """Whether it names the density of the rock, and not that of its veinlets or fractures."""
    if re.search(r"veinlet|vetill|fractur|joint|drill", heading.casefold()):
        return False
    pattern = r"dens|specific.?grav|peso.?espec|(?<![a-z])(?:sg|d?bd|pe)(?![a-z])"
    return bool(re.search(pattern, heading.casefold()))


def is_grade(heading: str) -> bool:
    """Whether it names a grade, a common metal or an estimate."""
    pattern = (
        r"grade|ley|teor|teneur"
        r"|(?<![a-z])(?:au|ag|cu|zn|pb|ni|fe|mo|co|li|sn|pt|pd|u3o8|estimate)(?![a-z])"
    )
    return bool(re.search(pattern, heading.casefold()))


_HOLES = (
    "hole drillhole borehole ddh sondaje sondeo taladro pozo barreno perforacion furo sondagem "
    "sondage forage trou"
)
_OF_A_HOLE = f"{_HOLES} drill bore dh bh"
_IDENTIFIERS = "id no nr nro num number numero n name nombre nome nom code codigo cod ident"
_DEPTHS = "depth profundidad profundidade profondeur prof"
_LENGTHS = "length len largo longitud comprimento longueur"
_AS_MEASURED = "actual surveyed survey measured final best corrected corr orig original real"
_OF_A_PLACE = (
    f"{GRIDS} {_AS_MEASURED} {_OF_A_HOLE} collar boca collet coord coords coordinate coordinates "
    "coordenada coordenadas coordonnee loc location pos position point mid middle centre center "
    "centroid sample site gps dgps rtk"
)
_OF_AN_INTERVAL = f"{_DEPTHS} samp sample geol lith assay interval int intervalo intervalle dh"
_OF_AN_ANGLE = f"{GRIDS} {_AS_MEASURED} {_OF_A_HOLE} collar start initial angle angulo"

HOLE = Role(
    Message("hole"),
    f"{_HOLES} bh+id dh+id dh+name dh+no site+id collar+id well+id well+name",
    fallbacks="id name nombre nome nom well dh bh collar",
    qualifiers=f"{_IDENTIFIERS} drill bore dh bh",
    hints="hole+id hole+name hole+no hole+number drillhole+id drillhole+name bh+id",
    numeric=False,
)
X = Role(
    Message("easting"),
    "x east easting eastings este leste estant abscisa abscisse utm+e m+e",
    fallbacks="e est",
    qualifiers=_OF_A_PLACE,
    telling="easting eastings",
    hints="east este leste",
)
Y = Role(
    Message("northing"),
    "y north northing northings norte nord nordant ordenada ordonnee utm+n m+n",
    fallbacks="n",
    qualifiers=_OF_A_PLACE,
    telling="northing northings",
    hints="north norte nord",
)
Z = Role(
    Message("elevation"),
    "z rl elev elevation elevacion elevacao cota",
    fallbacks="altitude altitud alt altura height cote ahd masl msnm",
    qualifiers=f"{_OF_A_PLACE} ahd asl masl msl amsl msnm",
    hints="rl elev elevation elevacion elevacao cota",
)
HOLE_DEPTH = Role(
    Message("hole depth"),
    f"{_DEPTHS} eoh td hole+length end+hole",
    fallbacks=_LENGTHS,
    qualifiers=f"{_OF_A_HOLE} max maximum maxima maximale total totale tot final finale end "
    "drilled actual",
)
FROM = Role(
    Message("from"),
    "from desde",
    fallbacks="top de start inicio inicial debut",
    qualifiers=_OF_AN_INTERVAL,
    hints="from desde",
)
TO = Role(
    Message("to"),
    "to hasta ate",
    fallbacks="bottom base a end fin fim final",
    qualifiers=_OF_AN_INTERVAL,
    hints="to hasta ate",
)
STATION = Role(
    Message("survey depth"),
    f"{_DEPTHS} at md distance distancia dist",
    fallbacks="from desde de",
    qualifiers=f"{_AS_MEASURED} {_OF_A_HOLE} surv station reading down downhole medida mesure",
)
AZIMUTH = Role(
    Message("azimuth"),
    "azimuth az azi azm azim azimut acimut azimute brg bearing gisement",
    fallbacks="direction direccion direcao rumbo rumo trend",
    qualifiers=f"{_OF_AN_ANGLE} true mag magnetic magnetico magnetique verdadero verdadeiro vrai "
    "north norte nord",
    telling="azimuth azi azim azimut acimut azimute",
    preferred="grid grilla cuadricula quadricula grille",
)
DIP = Role(
    Message("dip"),
    "dip inclination inclinacion inclinacao inclinaison incl inc buzamiento manteo mergulho "
    "pendage",
    fallbacks="plunge plongee plongement angle angulo",
    qualifiers=_OF_AN_ANGLE,
    hints="dip inclination inclinacion inclinacao inclinaison",
)
LENGTH = Role(Message("length"), f"{_LENGTHS} interval intervalo")
GROUND_FIELD = "ground_z"
"""Where samples carry the elevation of the ground over them."""
BARREN_FIELD = "barren_len"
"""Where desurveyed assays carry the length of barren core next to them."""
BENCH = Role(
    Message("bench"), "bench banco bancada gradin toe", "level nivel niveau elevation cota rl"
)
NOT_A_GRADE = Role(
    Message("code"),
    "fid ogc+fid object+id id index row sample samp muestra amostra echantillon batch lote date "
    "fecha year ano annee domain dominio domaine zone zona lith litho lithology litologia "
    "lithologie rock rock+type roca rocha roche code codigo ug class clase classe category "
    f"categoria categorie rescat ground+z barren+len {LENGTH.names}",
    qualifiers="id no nr num number numero",
    numeric=False,
)
PLACING = (HOLE, X, Y, Z, HOLE_DEPTH, FROM, TO, STATION, AZIMUTH, DIP)
"""The roles that put a sample in its place."""
_OF_OTHER_TABLES = "xc yc zc xp yp zp pid pid1 pid2 type sill rangemajor"


def known_heading(cell: str) -> bool:
    """Whether it is a name by which a row of headings can be told from a title."""
    if len(cell) >= 60 or not any(map(str.isalpha, cell)):
        return False
    placing = any(role.is_named_by(cell) for role in PLACING)
    return placing or heading_key(cell) in _OF_OTHER_TABLES.split()
