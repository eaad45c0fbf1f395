"""Solids from outlines, against closed forms."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige import engine
from orekrige.engine.core.messages import Log
from orekrige.engine.meshes.piercing import pierce
from orekrige.engine.meshes.triangle_index import index_triangles
from orekrige.tests.support import layers
from orekrige.tests.support.runs import refused
from orekrige.tests.support.shapes import box

TURN = np.exp(2j * np.pi * np.arange(120) / 120)
SITE = np.array([500_000, 7_000_000, 1000])


def circle(radius, z, x=0):
    return np.column_stack([x + radius * TURN.real, radius * TURN.imag, np.full(120, z)])


def rectangle(west, east, z):
    return np.array([(west, 0, z), (east, 0, z), (east, 30, z), (west, 30, z)], dtype=float)


def lens(y, length, width, dip=60, plunge=0.0):
    flat = (length * TURN.real + 1j * width * TURN.imag) * np.exp(-1j * np.radians(dip))
    return np.column_stack([flat.real + plunge * y, np.full(120, y), flat.imag - plunge * y])


def folded(y, height, phase):
    z = np.linspace(-100, 100, 25)
    middle = np.column_stack([height * np.sin(z / 50 + phase), np.full(25, y), z])
    return np.vstack([middle + np.array([2, 0, 0]), middle[::-1]])


def fanned(degrees):
    plan = (100 + 20 * TURN.real) * np.exp(1j * np.radians(degrees))
    return np.column_stack([plan.real, plan.imag, 20 * TURN.imag])


def solid_of(rings, **settings):
    outlines = [engine.Outline(ring, may_be_hole=True) for ring in rings]
    mesh = engine.solid_from_outlines(outlines, log=Log.silent(), **settings)
    assert not engine.check_mesh("", mesh, Log.silent(), surface=False).problems
    return engine.Solid.from_mesh(mesh)


CLOSED_FORMS = {
    "cylinder": ([circle(20, z) for z in (0, 30, 10)], 0, np.pi * 400 * 30),
    "cone": ([circle(30, 0), circle(15, 30)[::-1]], 0, np.pi * 10 * (900 + 450 + 225)),
    "dipping lens": (
        [lens(y, a, a / 15, plunge=0.5) for y, a in ((0, 40), (50, 80), (100, 40))],
        0,
        np.pi / 15 * 100 / 3 * (1600 + 3200 + 6400),
    ),
    "folded vein": ([folded(0, 20, 0), folded(40, 10, 0.5)], 0, 400 * 40),
    "fan": ([fanned(d) for d in (30, 0, 60, 15, 45)], 0, np.pi * 400 * 400 * np.sin(np.pi / 12)),
    "half a spacing at each end": ([rectangle(0, 40, z) for z in (0, 10)], None, 24_000),
    "one section": ([rectangle(0, 40, 0)], 4, 9600),
    "touching": ([rectangle(x, x + 20, z) for x in (0, 20) for z in (0, 10)], None, 24_000),
    "overlapping": ([rectangle(x, x + 25, z) for x in (0, 15) for z in (0, 10)], None, 24_000),
    "a hole that ends": (
        [*(circle(30, z) for z in (0, 20, 40)), circle(15, 0), circle(15, 20)],
        None,
        np.pi * (900 * 60 - 225 * 40),
    ),
    "a pod": ([*(circle(20, z) for z in (0, 10, 20)), circle(8, 10, 60)], None, np.pi * 12_640),
}


@pytest.mark.parametrize("name", CLOSED_FORMS)
def test_the_volume_is_that_of_the_closed_form(name):
    rings, extension, volume = CLOSED_FORMS[name]
    solid = solid_of([ring + SITE for ring in rings], extension=extension)
    assert solid.volume == pytest.approx(volume, rel=0.01)


def test_a_body_branches():
    trunk = circle(1, 0) * (45, 18, 1)
    solid = solid_of([trunk, circle(12, 40, -30), circle(12, 40, 30)], extension=0)
    inside = solid.contains([(0, 0, 2), (-25, 0, 25), (25, 0, 25), (0, 0, 38)])
    assert (inside.tolist(), solid.shell.max()) == ([True, True, True, False], 0)


def test_a_small_branch_brings_in_nothing_that_is_outside_both_sections():
    corner = np.array([(0, 0), (90, 0), (90, 20), (20, 20), (20, 90), (0, 90)])
    trunk = np.column_stack([corner, np.zeros(6)])
    rings = [
        trunk,
        trunk.clip(max=(60, 90, 0)) + np.array([0, 0, 10]),
        circle(5, 10, 80) + np.array([0, 10, 0]),
    ]
    x, y = solid_of(rings, extension=0).mesh.vertices[:, :2].T
    assert np.minimum(x, y).max() < 23


def test_a_hole_that_opens_into_a_bay_has_no_floor():
    bay = np.array(
        [(-30, -30), (30, -30), (30, -12), (-12, -12), (-12, 12), (30, 12), (30, 30), (-30, 30)]
    )
    rings = [circle(35, 0), circle(10, 0), np.column_stack([bay, np.full(8, 20)])]
    assert not solid_of(rings).contains([(0, 0, z) for z in range(-9, 30)]).any()


def test_a_thin_vein_beside_a_large_body_is_kept():
    rings = [ring for z in (0, 10) for ring in (circle(20, z), rectangle(30, 30.3, z))]
    assert solid_of(rings).contains([(30.15, y, 5) for y in range(2, 29)]).all()


def test_close_dipping_veins_are_each_tied_to_themselves():
    rings = [rectangle(x + 0.8 * z, x + 0.8 * z + 2, z) for x in (0, 8, 16) for z in (0, 10)]
    solid = solid_of(rings)
    assert solid.contains([(x + 0.8 * z, 15, z) for x in (1, 9, 17) for z in (-4, 5, 14)]).all()
    assert solid.shell.max() == 2


def test_outlines_that_are_snapped_off_their_section_are_honoured():
    rings = [lens(y, 60, 10)[::10] for y in (0, 25)]
    for ring in rings:
        ring[:, 1] += 4 * np.sin(np.arange(12))
    solid = solid_of(rings, extension=0)
    inward = 0.1 * (rings[0].mean(axis=0) - rings[0]) * (1, 0, 1)
    assert solid.contains(rings[0] + inward + (0, 2, 0)).all()
    assert not solid.contains(rings[0] + inward - (0, 2, 0)).any()


def test_benches_and_a_section_together_make_a_sphere():
    rings = [*(circle(np.sqrt(900 - z * z), z) for z in (-15, 0, 15)), lens(0, 30, 30)]
    assert solid_of(rings).volume == pytest.approx(4 / 3 * np.pi * 30**3, rel=0.03)


@settings(max_examples=4, deadline=None, derandomize=True)
@given(st.integers(0, 10_000))
def test_any_outlines_give_a_sound_solid_that_passes_through_them(seed):
    rng = np.random.default_rng(seed)
    rings = [circle(1, 0)[::12] * rng.uniform(15, 30, (10, 1)) + (0, 0, z) for z in (0, 20, 40)]
    solid = solid_of(rings)
    assert solid.contains(np.vstack(rings) * (0.9, 0.9, 1)).all()
    assert not solid.contains(np.vstack(rings) * (1.1, 1.1, 1)).any()


def test_named_closed_lines_become_solids_that_pass_the_check(process):
    rings = [circle(20, 0), circle(20, 20), rectangle(50, 90, 0), rectangle(50, 90, 10)]
    texts = [", ".join(" ".join(map(str, p)) for p in [*r + SITE, r[0] + SITE]) for r in rings]
    wkts = [f"LINESTRING Z ({text})" for text in texts]
    drawn = layers.layer("LineStringZ", wkts, layers.UTM, Name=["pipe", "pipe ", "slab", "slab"])
    made = process("solidfromoutlines", DRAWN=[drawn], END_SIZE=0)
    table = process("solidvolume", INPUT=made.layer()).table()
    truth = {"pipe": np.pi * 400 * 20 * 4 / 3, "slab": 12_000 * 4 / 3}
    assert dict(zip(table["name"], table["volume"], strict=True)) == pytest.approx(truth, rel=0.01)
    assert (made["VOLUME"], made.warnings) == (pytest.approx(table["volume"].sum()), "")
    assert process("checkmesh", INPUT=made.layer())["PROBLEM_COUNT"] == 0


def test_a_long_gap_is_neither_bridged_nor_left_without_asking(process):
    benches = [0, 10, 100, 110]
    drawn = layers.polygons([rectangle(0, 40, 0)[:, :2]] * 4, bench=benches)
    with refused("none lies in the 90.0 after"):
        process("solidfromoutlines", DRAWN=[drawn])
    for longest, height in ((20, 40), (95, 120)):
        made = process("solidfromoutlines", DRAWN=[drawn], LONGEST_GAP=longest)
        assert made["VOLUME"] == pytest.approx(1200 * height, rel=0.005)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: layers.polygons([circle(5, 10)]), "its thickness is not known"),
        (lambda: layers.points([(0, 0, 5)]), "is not a closed outline"),
        (lambda: layers.polygons([circle(5, 1), circle(5, 9)], unit=["a", ""]), "has no name"),
    ],
)
def test_what_makes_no_solid_is_refused(process, make, message):
    with refused(message):
        process("solidfromoutlines", DRAWN=[make()])


def test_outlines_over_flat_sections_make_a_solid_in_its_true_place(process):
    fences = layers.layer("LineString", [f"LINESTRING(0 {y}, 100 {y})" for y in (20, 60)])
    scene = layers.named(ground=box((-5, -5, 0), (200, 200, 100)))
    frames = process("section", LINES=fences, SURFACES=[scene]).layer("FRAMES")
    flat = [rectangle(10, 50, 0)[:, :2] + (row["flat_x"], 40) for row in frames.getFeatures()]
    xyz = process("solidfromoutlines", DRAWN=[layers.polygons(flat)], SECTION_FRAMES=frames).xyz()
    assert [*xyz.min(axis=0), *xyz.max(axis=0)] == pytest.approx([10, 0, 40, 50, 80, 70], abs=0.3)


def test_slivers_that_share_a_corner_on_a_tilted_plane_do_not_cross():
    rng = np.random.default_rng(3)
    angles = np.sort(rng.uniform(0, 0.02, 300))
    fan = np.column_stack([np.cos(angles), np.sin(angles)]) * rng.uniform(0.01, 1, (300, 1))
    xyz = SITE + np.vstack([(0, 0), fan]) @ [(0.6, 0.64, 0.48), (0.8, -0.48, -0.36)]
    mesh = engine.Mesh(xyz, [(0, k, k + 1) for k in range(1, 300)])
    crossed, _ = pierce(index_triangles(mesh.corners), xyz[1:], xyz[[0] * 300], slack=-1e-8)
    assert not len(crossed)


@pytest.mark.parametrize(
    ("small", "volume"),
    [
        ([circle(0.5, 10, 130)], np.pi * 2.5),
        ([circle(1, z, 130 + z / 2) for z in (0, 10)], np.pi * 15),
        ([circle(0.5, 10, 33)], -np.pi * 2.5),
    ],
    ids=["a pod", "a pipe", "a hole"],
)
def test_an_outline_far_smaller_than_the_rest_keeps_its_volume(small, volume):
    rings = [*(circle(100, z)[::10] for z in (0, 10, 20)), *small]
    mesh = solid_of(rings, extension=0).mesh
    near = np.linalg.norm(mesh.corners[..., :2] - small[0][0, :2], axis=2).max(axis=1) < 15
    cones = (mesh.corners[near, 0] * mesh.areas[near]).sum() / 3
    assert cones == pytest.approx(volume, rel=0.05)


def twisted_veins(seed):
    """Two thin veins on three sections, with vertices up to 20 m off them, as snapping gives.

    Each has its area times 150 m, from half a spacing before the first to as far past the last.
    """
    rng = np.random.default_rng(seed)
    wall = np.column_stack([np.linspace(0, 120, 5), np.linspace(0, 160, 5)])
    flat = np.vstack([wall, wall[::-1] + np.array([8, 0])])
    twists = rng.uniform(-20, 20, (3, 2, 10)) * (rng.random((3, 2, 10)) < 0.7)
    rows = []
    for y, offsets in zip((0, 50, 100), twists, strict=True):
        for east, offset in zip((0, 40), offsets, strict=True):
            rows.append((y, SITE + np.column_stack([flat[:, 0] + east, y + offset, flat[:, 1]])))
    return rows


def drawn_in_the_dock(rows, names):
    wkts = [f"LineStringZ ({layers._text([*ring, ring[0]])})" for _, ring in rows]
    return layers.layer(
        "LineStringZ",
        wkts,
        layers.UTM,
        section_x=np.full(len(rows), SITE[0]),
        section_y=SITE[1] + [y for y, _ in rows],
        section_azimuth=[90] * len(rows),
        section_width=[25] * len(rows),
        unit=names,
    )


def test_thin_outlines_that_holes_twist_stay_on_their_sections(process):
    drawn = drawn_in_the_dock(twisted_veins(1), ["vein"] * 6)
    made = process("solidfromoutlines", DRAWN=[drawn])
    assert "Benches or sections: 3." in made.log
    assert made["VOLUME"] == pytest.approx(2 * 8 * 160 * 150, rel=0.01)


def test_a_copy_that_was_moved_leaves_the_plane_of_its_original(process):
    square = np.array([(0, 0, 0), (40, 0, 0), (40, 0, 30), (0, 0, 30)]) + SITE
    rows = [(0, square), (0, square + np.array([0, 60, 0]))]
    made = process("solidfromoutlines", DRAWN=[drawn_in_the_dock(rows, ["ore"] * 2)])
    assert made["VOLUME"] == pytest.approx(1200 * 120, rel=0.005)
