"""Surfaces from points, contours and strings, against closed forms and a published pit."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige import engine
from orekrige.engine.contouring.fields import ground_field
from orekrige.engine.core.errors import InputError
from orekrige.engine.core.messages import Log
from orekrige.formats.meshes import read_meshes, surpac
from orekrige.tests.support import layers
from orekrige.tests.support.runs import refused


def square(half, z):
    corners = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]
    return np.array([(50 + half * x, 50 + half * y, z) for x, y in corners], dtype=float)


def surface_of(lines, **settings):
    mesh = engine.surface_through(lines, log=Log.silent(), **settings)
    assert not engine.check_mesh("", mesh, Log.silent(), surface=True).problems
    return engine.Surface.from_mesh(mesh)


def height_over(surface, xyz):
    return ground_field(surface)(np.array(xyz, dtype=float))


def volume_under(level, mesh):
    return (mesh.areas[:, 2] * (level - mesh.corners[..., 2].mean(axis=1))).sum()


def dxf(path, lines):
    """3D polylines, and a note at elevation 0."""
    text = "0\nSECTION\n2\nENTITIES\n0\nTEXT\n8\nnotes\n10\n50\n20\n50\n30\n0\n40\n2\n1\nFloor\n"
    for line in lines:
        text += "0\nPOLYLINE\n8\npit\n66\n1\n70\n9\n"
        for x, y, z in line[:-1]:
            text += f"0\nVERTEX\n8\npit\n10\n{x}\n20\n{y}\n30\n{z}\n70\n32\n"
        text += "0\nSEQEND\n"
    return layers.written(path, text + "0\nENDSEC\n0\nEOF\n")


def test_the_strings_of_a_dxf_make_a_pit_that_limits_the_tonnage(process, tmp_path):
    strings = [square(50, 120), square(40, 110), square(30, 110), square(20, 100)]
    pit = process("surfacefromlines", INPUT=[dxf(tmp_path / "pit.dxf", strings)]).layer()
    blocks = layers.with_fields(layers.grid((0, 0, 90), (25, 25, 15), (4, 4, 2)), cu_pct=[1] * 32)
    model = {"BLOCKS": blocks, "FIELDS": ["cu_pct"], "DENSITY": 2}
    dug = sum(10 / 3 * (a * a + a * b + b * b) for a, b in ((100, 80), (60, 40)))
    assert process("tonnage", **model, ABOVE=pit)["TONNES"] == pytest.approx(2 * dug)
    assert process("tonnage", **model, BELOW=pit)["TONNES"] == pytest.approx(2 * (300_000 - dug))


def test_a_spur_between_contours_slopes_and_a_hilltop_stays_flat():
    turn = np.exp(2j * np.pi * np.arange(81) / 80)
    rings = {100 - 10 * k: k * (40 * turn.real + 8j * turn.imag) for k in (1, 2, 3)}
    lines = [np.column_stack([xy.real, xy.imag, np.full(81, z)]) for z, xy in rings.items()]
    spur = [(x, 0, 100 - x / 4) for x in range(45, 120, 5)]
    assert np.abs(height_over(surface_of(lines, are_contours=False), spur)).max() > 5
    surface = surface_of(lines)
    assert np.abs(height_over(surface, spur)).max() < 1.5
    z = surface.mesh.corners[..., 2]
    assert set(z[np.ptp(z, axis=1) == 0, 0]) == {90}


def test_the_surface_ends_at_a_closed_line_round_the_rest():
    rim = np.array([(0, 0), (90, 0), (90, 30), (30, 30), (30, 90), (0, 90), (0, 0)])
    lines = [np.column_stack([rim, np.full(7, 50)]), np.array([(15, 15, 40)])]
    assert surface_of(lines).plan_area == pytest.approx(90 * 30 + 60 * 30)


@settings(max_examples=6, deadline=None, derandomize=True)
@given(st.integers(0, 10_000))
def test_every_line_is_followed_along_its_whole_length(seed):
    rng = np.random.default_rng(seed)
    low = np.array([500_000, 7_000_000, 900])
    lines = [low + rng.uniform(0, (300, 9, 20), (4, 3)) + (0, 10 * k, 0) for k in range(6)]
    lines = [line[line[:, 0].argsort()] for line in lines]
    on_lines = np.vstack(
        [line[:-1] + t * np.diff(line, axis=0) for line in lines for t in (0.3, 0.8)]
    )
    surface = surface_of([*lines, low + square(400, 0)])
    assert height_over(surface, on_lines) == pytest.approx(0, abs=1e-4)
    assert surface.plan_area == pytest.approx(800**2)


@pytest.mark.parametrize("start", [0, 13.7])
def test_lines_may_cross_only_at_one_elevation(start):
    one = np.array([(start, 0, 10), (100, 100, 10)])
    other = np.array([(0, 100, 10.5), (100, 0, 10.5)])
    assert np.ptp(surface_of([one, other]).mesh.vertices[:, 2]) == 0.5
    with pytest.raises(InputError, match="one elevation at each place"):
        surface_of([one, other + np.array([0, 0, 5])])


def test_contours_take_their_elevation_from_a_field_but_points_keep_their_z(process):
    contours = layers.polygons([square(50, 0)[:-1, :2]], ELEV=[200])
    peak = layers.points([(50, 50, 230)], height=[1.8])
    assert set(process("surfacefromlines", INPUT=[contours, peak]).xyz()[:, 2]) == {200, 230}


@pytest.mark.parametrize(
    ("xyz", "message"),
    [
        ([(0, 0, 1), (5, 5, 2), (9, 9, 3)], "not on one line"),
        ([(0, 0, 1), (5, 0, 2), (9, 9, 3), (9, 9, 30)], "one elevation at each place"),
        ([(0, 0, 901), (5, 0, 902), (9, 9, 903), (0, 9, 0)], "at elevation 0"),
        ([(0, 0, 901), (5, 0, 902), (9, 9, 903), (0, 9, -9999)], "code for no data"),
    ],
)
def test_what_makes_no_surface_is_refused(process, xyz, message):
    with refused(message):
        process("surfacefromlines", INPUT=[layers.points(xyz)])


def test_the_strings_of_a_real_pit_give_its_published_surface(data):
    path = data / "surpac_pit" / "mka_pd_stg4_202406_v1.str"
    (published,) = read_meshes(path).values()
    surface = surface_of(surpac.strings(path.read_bytes()))
    assert surface.plan_area == pytest.approx(1_193_020.075, rel=1e-6)
    assert volume_under(425, surface.mesh) == pytest.approx(volume_under(425, published), rel=1e-4)


def test_a_surpac_string_file_has_its_northing_first(process, tmp_path):
    text = "pit,01-Jan-25,,\n0,0,0,0,0,0,0\n"
    for string in (square(50, 120), square(20, 100)):
        text += "".join(f"1,{y + 700},{x},{z},\n" for x, y, z in string) + "0,0,0,0,\n"
    path = layers.written(tmp_path / "pit.str", text + "0,0,0,0,END\n")
    xyz = process("surfacefromlines", FILE=path).xyz()
    assert [*xyz.min(axis=0), *xyz.max(axis=0)] == [0, 700, 100, 100, 800, 120]


def test_elevations_may_differ_by_a_metre_in_feet_too(process):
    def elevations(difference, crs):
        xyz = np.array([(0, 0, 10), (50, 0, 10), (0, 50, 10), (0, 50, 10 + difference)])
        points = layers.points(np.add(xyz, (500_000, 1_000_000, 0)), crs)
        return set(process("surfacefromlines", INPUT=[points]).xyz()[:, 2])

    feet = "EPSG:2223"
    assert elevations(3, feet) == {10, 11.5}
    for difference, crs in ((3.5, feet), (3, layers.UTM), (3, "")):
        with refused("one elevation at each place"):
            elevations(difference, crs)
