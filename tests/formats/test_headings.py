"""Headings, by their parts, and bytes as text."""

import pytest
from hypothesis import given, strategies as st
from orekrige.engine.core.errors import InputError
from orekrige.engine.core.units import GradeUnit
from orekrige.formats.decoding import decode
from orekrige.formats.tables import headings as h

NAMES = {
    h.HOLE: "DRILLHOLE_NUMBER|HOLEID|BHID|Hole No.|FURO|ID_Sondaje|N° de sondage|Nom du forage"
    "|Company_Hole_ID|SiteID|Código do furo|dhid",
    h.X: "Easting_MGA|UTM_East|EASTING_GDA2020|LOCATIONX|midx|MGA94_51_Easting|Leste|XCOLLAR|mE"
    "|X_UTM_19S|UTM83_E|Este_WGS84|Coordonnée X|Est|Easting_Kalgoorlie|NAT_East|X (NAD83 Zone 17)"
    "|GDA94z51_East|Coordenada Este|E_SIRGAS2000|UTMEast|East_Boulder",
    h.Y: "Northing_MGA|UTM_North|LOCATIONY|midy|Nord|mN|UTM_19S_N|N_UTM|NORTE_Y|MGA94_51_N",
    h.Z: "RL|mRL|LOCATIONZ|midz|Elevação|Élévation|NAT_RL|RL_AHD|Cota (msnm)|Elevation_DGPS",
    h.HOLE_DEPTH: "Total Hole Depth|MAX_DEPTH|Profundidade Final|Profondeur totale|EOH"
    "|Depth of hole|HoleLength|Longueur|End of hole",
    h.FROM: "mFrom|DE|SAMPFROM|Depth (From)|Prof_Desde|Début|FROM_DEPTH|Profundidade de",
    h.TO: "mTo|ATE|Até|À|SAMPTO|DEPTH_TO_M|Fin|Hasta (m)",
    h.STATION: "Surveyed_Depth|AT|Profondeur|MeasuredDepth|Distância|Depth_From",
    h.AZIMUTH: "NAT_Azimuth|UTM_Azimuth|Azimuth_TRUE|Azimute|AZI_MAG|Azimuth_MGA94|Azim_Kalgoorlie",
    h.DIP: "Dip|Mergulho|Inclinação|Pendage|Plongée|Collar_Dip|DIP_DEG|Inclinación (°)",
}
CASES = [(role, name) for role, names in NAMES.items() for name in names.split("|")]
OTHERS = (
    "Mn Zn Ne Na Sn Te Y_ppm Z_score HoleType Hole_Diameter Dip_Direction Azimuth_Method X_size dx "
    "ix xmin x0 size(X) ground_z Easting_Accuracy Precollar_Depth SampleID Total Date_From Au_est "
    "Zone Cu_len azimuth_in Parent_Hole_ID"
)


@pytest.mark.parametrize(("role", "name"), CASES, ids=[name for _, name in CASES])
def test_a_heading_is_known_by_its_parts(role, name):
    assert role.candidates([*OTHERS.split(), name]) == [name]


@given(
    st.sampled_from([(h.X, "Easting"), (h.Y, "North"), (h.X, "X"), (h.AZIMUTH, "Azimut")]),
    st.sampled_from(["UTM", "MGA94", "GDA2020", "Local", "WGS84", "Collar", "SIRGAS"]),
    st.sampled_from(["_", " ", "", "-", "."]),
    st.sampled_from([str, str.upper, str.lower]),
    st.booleans(),
)
def test_any_grid_in_any_spelling(named, grid, joint, case, first):
    role, word = named
    heading = case(joint.join([grid, word] if first else [word, grid]))
    assert [one for one in h.PLACING if one.candidates([heading])] == [role]


@pytest.mark.parametrize(
    ("headings", "taken"),
    [
        ("Azimuth Azimuth_Grid Azimuth_Mag", "Azimuth_Grid"),
        ("Planned_Azimuth Azimuth", "Azimuth"),
        ("Azimuth Azimuth_UTM", "Azimuth Azimuth_UTM"),
        ("Azimuth_Grid Azimuth_MGA", "Azimuth_Grid Azimuth_MGA"),
    ],
)
def test_rival_azimuths(headings, taken):
    assert h.AZIMUTH.candidates(headings.split()) == taken.split()


@pytest.mark.parametrize(
    ("name", "symbol"),
    [
        *((name, "%") for name in ("SiO2%", "Fe2O3pct", "P2O5 %", "Al2O3_pct", "Cu_pct_ok_opt")),
        *((name, None) for name in ("Cu_ok_opt", "Au_idw_opt", "Cu_opt", "Au_p95%", "Au_top5pct")),
        *((name, "oz/st") for name in ("Ag (opt)", "Au_opt_ok", "AuFA_opt", "Au_cap_opt")),
    ],
)
def test_the_unit_in_a_name(name, symbol):
    assert getattr(GradeUnit.in_name(name), "symbol", None) == symbol


@given(
    st.text("ab,;\t\n019.ñÑéãÖ°µ±³½€", max_size=80),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_text_comes_back_from_each_encoding(body, encoding):
    text = "Peña " + body
    assert decode(text.encode(encoding)) == text


def test_bytes_that_are_no_text_are_refused():
    with pytest.raises(InputError, match="Save it again as UTF-8"):
        decode(b"hole\x81\x8d")
