"""Pinch-outs, internal waste and lenses, from the holes to the solid."""

import numpy as np
import pytest
from orekrige.tests.support.layers import layer, points, polygons, saved, table
from orekrige.tests.support.runs import refused

WALLS = ("HANGING_WALL", "FOOTWALL")
PATTERN = 20.0 * np.indices((7, 4)).reshape(2, -1).T
MIDDLE = PATTERN[:, 0] == 60
SEAM = [(15, 20, 0.1, 1), (20, 30, 2, 1), (30, 35, 0.1, 1)]
BARREN = [(15, 35, 0.1, 1)]
WHOLE = 10 * (120 * 60 + 360 * 10 + np.pi * 10**2)
"""The seam's volume, with a margin of half the spacing."""


def database(cores, depths=50.0, collars=PATTERN):
    """Vertical holes from z = 50. Each core is rows of from, to, Au and Cu."""
    names = [f"H{k:02}" for k in range(len(cores))]
    rows = [(name, *row) for name, core in zip(names, cores, strict=True) for row in core]
    x, y = collars.T
    depth = np.broadcast_to(depths, len(names))
    headings = ("hole", "desde", "hasta", "au", "cu")
    return {
        "COLLARS": table(hole=names, x=x, y=y, z=[50] * len(names), depth=depth),
        "INTERVALS": table(**dict(zip(headings, zip(*rows, strict=True), strict=True))),
    }


@pytest.fixture
def pick(process):
    return lambda holes, **rules: process("pickintercepts", **holes, FIELD="au", CUTOFF=1, **rules)


@pytest.fixture
def build(process):
    return lambda walls, **more: process("veinsolid", **{n: walls[n] for n in WALLS}, **more)


def with_middle(core, depth=50.0):
    return database([core if middle else SEAM for middle in MIDDLE], np.where(MIDDLE, depth, 50.0))


@pytest.mark.parametrize("core", [BARREN, [(0, 2, 0.1, 1)]], ids=["assayed", "left unassayed"])
def test_a_vein_stops_half_way_to_barren_holes(core, pick, build, process):
    holes = with_middle(core)
    picked = pick(holes)
    pinched = np.array(picked.table("FOOTWALL")["kind"]) == "pinch-out"
    np.testing.assert_allclose(
        picked.xyz("FOOTWALL")[pinched], [(60, y, 25) for y in (0, 20, 40, 60)]
    )
    solid = build(picked)
    assert solid["VOLUME"] == pytest.approx(WHOLE - 20 * 80 * 10, rel=0.005)
    assert "repair" not in solid.log.casefold()
    cuts = process(
        "cutholes", COLLARS=holes["COLLARS"], INTERVALS=holes["INTERVALS"], SOLIDS=[solid["OUTPUT"]]
    ).table()
    in_ore = {
        hole for hole, name in zip(cuts["hole"], cuts["domain"], strict=True) if name == "ore"
    }
    assert in_ore == {f"H{k:02}" for k in np.flatnonzero(~MIDDLE)}
    assert build(picked, PINCH_OUT=False, EXTENSION=10)["VOLUME"] == pytest.approx(WHOLE, rel=0.005)


@pytest.mark.parametrize(
    ("core", "depth", "rules"),
    [
        ([], 50, {}),
        ([(15, 35, None, None)], 50, {}),
        ([(15, 35, None, 1)], 50, {}),
        ([(0, 15, 0.1, 1), (15, 35, None, 1)], 50, {}),
        ([(0, 15, 0.1, 1)], 15, {}),
        ([(0, 15, 0.1, 1)], 50, {"UNASSAYED_RULE": 1}),
    ],
    ids=["no rows", "awaited", "other metal", "missing there", "stops short", "gaps ignored"],
)
def test_a_hole_that_did_not_test_the_vein_is_no_pinch_out(core, depth, rules, pick, build):
    picked = pick(with_middle(core, depth), **rules)
    assert set(picked.table("FOOTWALL")["kind"]) == {"contact"}
    assert build(picked, EXTENSION=10)["VOLUME"] == pytest.approx(WHOLE, rel=0.005)


def test_pinch_outs_survive_a_shapefile_and_can_be_placed_by_hand(pick, build, tmp_path):
    picked = pick(with_middle(BARREN))
    volume = build(picked)["VOLUME"]
    files = {name: saved(picked[name], tmp_path / f"{name}.shp") for name in WALLS}
    assert build(files)["VOLUME"] == pytest.approx(volume)
    kinds = np.where(MIDDLE, "Pinch-out", "")
    typed = {
        name: points(np.column_stack([PATTERN, np.where(MIDDLE, 25, z)]), Kind=kinds)
        for name, z in zip(WALLS, (30, 20), strict=True)
    }
    assert build(typed)["VOLUME"] == pytest.approx(volume)


@pytest.mark.parametrize(
    ("waste", "rules", "widths"),
    [
        (3, {}, [7]),
        (3, {"MAX_WASTE": 0}, [2, 2]),
        (4, {}, [2, 2]),
        (4, {"MAX_WASTE": 4}, [8]),
        (9, {"LENGTH_UNIT": 2}, [13]),
        (11, {"LENGTH_UNIT": 2}, [2, 2]),
    ],
)
def test_short_waste_is_bridged(waste, rules, widths, pick):
    core = [(top, top + 1, 9, 1) for top in (10, 11, 12 + waste, 13 + waste)]
    picked = pick(database([core], collars=PATTERN[:1]), **rules, WALLS=1).table()
    assert picked["length"][np.array(picked["domain"]) == "ore"].tolist() == widths


def test_a_missing_assay_does_not_dilute_an_intercept(pick):
    core = [(10, 12, 4, 1), (12, 13, None, 1), (13, 15, 2, 1)]
    picked = pick(database([core], collars=PATTERN[:1])).table()
    assert [picked["length"][1], picked["au"][1]] == [5, 3]


def test_a_hole_that_ends_in_ore_does_not_thin_the_vein(pick, build):
    picked = pick(with_middle([(20, 22, 2, 1)], 22))
    assert picked.table("FOOTWALL")["kind"].count("open") == 4
    assert build(picked)["VOLUME"] == pytest.approx(WHOLE, rel=0.005)


def paired(hanging, foot):
    holes = [f"H{k}" for k in range(len(hanging))]
    return {"HANGING_WALL": points(hanging, hole=holes), "FOOTWALL": points(foot, hole=holes)}


def flat(z):
    return np.column_stack([PATTERN, np.broadcast_to(z, len(PATTERN))])


def test_oblique_holes_through_a_rough_vein_keep_its_thickness(build):
    middles = flat(np.random.default_rng(0).normal(0, 4, len(PATTERN)))
    solid = build(paired(np.add(middles, (3, 0, 1)), np.subtract(middles, (3, 0, 1))), EXTENSION=0)
    assert solid["VOLUME"] == pytest.approx(2 * 126 * 60, rel=0.05)
    assert "walls cross" not in solid.warnings


def test_oblique_holes_do_not_widen_the_outline(build):
    solid = build(paired(np.add(flat(30), (8, 0, 0)), np.subtract(flat(20), (8, 0, 0))))
    assert solid["VOLUME"] == pytest.approx(WHOLE, rel=0.005)


def test_walls_that_are_swapped_in_some_holes_are_put_right(build):
    swapped = np.arange(len(PATTERN)) % 3 == 0
    walls = paired(flat(np.where(swapped, 20, 30)), flat(np.where(swapped, 30, 20)))
    assert build(walls)["VOLUME"] == pytest.approx(WHOLE, rel=0.005)


@pytest.mark.parametrize("heights", [(30, 20), (20, 30)])
def test_an_added_point_stays_on_the_wall_that_it_was_given_with(heights, build):
    walls = paired(flat(heights[0]), flat(heights[1]))
    holes = [f"H{k}" for k in range(len(PATTERN))]
    walls["FOOTWALL"] = points([*flat(heights[1]), (50, 30, heights[1])], hole=[*holes, ""])
    assert build(walls)["VOLUME"] == pytest.approx(WHOLE, rel=0.005)


def test_each_lens_is_built_on_its_own_plane_and_a_stray_is_left_out(build):
    def upright(z):
        return flat(z)[:, [2, 0, 1]] + (300, 0, -200)

    hanging, foot = (np.vstack([flat(z), upright(z), [(50, 30, z + 90)]]) for z in (30, 20))
    solid = build(paired(hanging, foot))
    assert (solid["LENSES"], solid["VOLUME"]) == (2, pytest.approx(2 * WHOLE, rel=0.005))
    assert "left out: H56." in solid.warnings


def test_points_that_zigzag_between_two_sheets_are_refused(build):
    lifted = 40 * (PATTERN.sum(axis=1) % 40 == 0)
    walls = {"HANGING_WALL": points(flat(lifted + 2)), "FOOTWALL": points(flat(lifted))}
    with refused("lenses that overlap"):
        build(walls)
    assert "over 60°" in build(walls, ONE_SHEET=True).warnings


STACKED = [(5, 9, 3, 1), (9, 30, 0.1, 1), (30, 36, 2, 1), (36, 40, 0.1, 1)]
EACH = 5


def test_stacked_veins_are_told_apart_and_each_has_its_own_pinch_outs(pick, build):
    only_lower = [(5, 30, 0.1, 1), *STACKED[2:]]
    picked = pick(database([only_lower if middle else STACKED for middle in MIDDLE]), WALLS=EACH)
    solid = build(picked)
    assert solid["LENSES"] == 2
    assert solid["VOLUME"] == pytest.approx(WHOLE - 4 * 20 * 80, rel=0.005)


def logged(*rows):
    """The same log in every hole, as rows of from, to and code."""
    holes = database([SEAM] * len(PATTERN))
    every = [(f"H{k:02}", *row) for k in range(len(PATTERN)) for row in rows]
    columns = zip(("hole", "desde", "hasta", "rock"), zip(*every, strict=True), strict=True)
    return {**holes, "INTERVALS": table(**dict(columns)), "FIELD": "rock"}


def test_veins_are_picked_and_named_by_their_codes(process, build):
    holes = logged((10, 14, "V1"), (14, 16, "v2"), (16, 30, "andesite"))
    solid = build(process("pickintercepts", **holes, CODES="v*", CODE_IS_VEIN=True))
    assert {name.casefold() for name in solid.table()["name"]} == {"v1", "v2"}
    assert solid["VOLUME"] == pytest.approx(0.6 * WHOLE, rel=0.01)
    as_one = build(process("pickintercepts", **holes, CODES="V1; V2"))
    assert (as_one["LENSES"], as_one["VOLUME"]) == (1, pytest.approx(0.6 * WHOLE, rel=0.005))
    with refused("No interval has the code 'V3'"):
        process("pickintercepts", **holes, CODES="V3")
    with refused("not both"):
        process("pickintercepts", **holes, CODES="V1", CUTOFF=1)


def test_veins_that_cross_share_no_rock(build, process):
    middles = np.vstack([flat(0), flat(0.5 * (PATTERN[:, 0] - 60))])
    fields = {"hole": [f"H{k % 28}" for k in range(56)], "veta": ["a"] * 28 + ["b"] * 28}
    walls = {
        name: points(np.add(middles, (0, 0, z)), **fields)
        for name, z in zip(WALLS, (2, -2), strict=True)
    }
    solid = build(walls, VEIN_FIELD="veta", EXTENSION=0)
    crossing = 4 * 4 / 0.5 * 60
    assert solid["VOLUME"] == pytest.approx(2 * 4 * 120 * 60 - crossing, rel=0.015)
    assert process("checkmesh", INPUT=solid["OUTPUT"])["PROBLEM_COUNT"] == 0


def sheet(profile):
    """A surface that has this line of x and z on every section."""
    rows = [[(x, y, z) for x, z in profile] for y in (-40, 100)]
    quads = zip(rows[0], rows[0][1:], rows[1][1:], rows[1], strict=False)
    return polygons(list(quads))


def test_a_vein_stops_at_the_topography(build):
    walls = paired(flat(30), flat(20))
    solid = build(walls, BELOW=sheet([(-50, 26), (200, 26)]))
    assert solid["VOLUME"] == pytest.approx(0.6 * WHOLE, rel=0.01)
    with refused("above the topography"):
        build(walls, BELOW=sheet([(-50, 0), (200, 0)]))


def test_walls_follow_a_reference_surface_round_an_undrilled_hinge(build):
    def round_the_hinge(turns, radius):
        return radius * np.column_stack([np.cos(np.radians(turns)), np.sin(np.radians(turns))])

    def wall(radius):
        profile = round_the_hinge([-120, -90, -60, 60, 90, 120], radius)
        return [(x, y, z) for x, z in profile for y in (0, 20, 40, 60)]

    surface = sheet(round_the_hinge(np.arange(-150, 151, 5), 50))
    solid = build(paired(wall(52), wall(48)), REFERENCE=surface, EXTENSION=0, ONE_SHEET=True)
    assert solid["VOLUME"] == pytest.approx(np.radians(240) * 50 * 4 * 60, rel=0.02)


@pytest.mark.parametrize(
    ("shape", "heights"),
    [
        ("LineStringZ (50 25 33, 50 35 33)", (20, 33)),
        ("LineStringZ (50 25 16, 50 35 16)", (16, 30)),
        ("PolygonZ ((50 5 28, 50 55 28, 50 55 36, 50 5 36, 50 5 28))", (28, 36)),
    ],
    ids=["hanging wall", "footwall", "outline"],
)
def test_what_is_drawn_moves_the_walls(shape, heights, build):
    solid = build(paired(flat(30), flat(20)), DRAWN=[layer(shape.split()[0], [shape])])
    faces = solid["OUTPUT"].getFeatures()
    xyz = np.array([(v.x(), v.y(), v.z()) for face in faces for v in face.geometry().vertices()])
    there = xyz[np.hypot(xyz[:, 0] - 50, xyz[:, 1] - 30) < 1, 2]
    assert (there.min(), there.max()) == pytest.approx(heights, abs=0.2)
