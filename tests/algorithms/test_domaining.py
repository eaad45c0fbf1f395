import numpy as np
import pytest
from orekrige import engine
from orekrige.tests.support import layers, shapes
from orekrige.tests.support.layers import grid, points, table, with_fields
from orekrige.tests.support.runs import columns, refused, vertices

MINE = np.array([512_345.6, 7_123_456.7, 0])
PATTERN = np.array([(x, y) for x in range(10, 100, 20) for y in range(10, 100, 20)], dtype=float)


@pytest.fixture
def seam():
    """Ore from z = 20 to 30, with a metre of waste in it. The first hole is drilled upward."""
    names, depth = [f"H{k:02}" for k in range(25)], np.arange(50.0)
    grade = np.where((depth >= 20) & (depth < 30) & (depth != 24), 2.0, 0.1)
    grade[40] = 1.5
    up = np.arange(25) == 0
    return {
        "COLLARS": table(hole=names, x=PATTERN[:, 0], y=PATTERN[:, 1], z=np.where(up, 0.0, 50.0)),
        "SURVEYS": table(hole=names, depth=[0] * 25, azimuth=[0] * 25, dip=np.where(up, 90, -90)),
        "INTERVALS": table(
            hole=np.repeat(names, 50),
            desde=np.tile(depth, 25),
            hasta=np.tile(depth + 1, 25),
            au=np.tile(grade, 25),
        ),
    }


def test_from_intercepts_to_a_vein_and_its_composites(process, seam):
    picked = process("pickintercepts", **seam, FIELD="au", CUTOFF=1, MIN_WIDTH=3, MAX_WASTE=1)
    found = picked.table()
    assert (picked["INTERCEPTS"], found["domain"][:3]) == (25, ["waste", "ore", "waste"])
    assert [found[n][1] for n in ("depth_from", "depth_to", "au", "rank")] == pytest.approx(
        [20, 30, 1.81, 1]
    )
    assert (set(picked.xyz("HANGING_WALL")[:, 2]), set(picked.xyz("FOOTWALL")[:, 2])) == (
        {30},
        {20},
    )
    walls = {name: picked[name] for name in ("HANGING_WALL", "FOOTWALL")}
    vein = process("veinsolid", **walls, EXTENSION=0)
    inside = process("tonnage", BLOCKS=grid(count=(10, 10, 5)), INSIDE=vein["OUTPUT"], DENSITY=2)
    assert [vein["VOLUME"], inside["VOLUME"]] == pytest.approx([80 * 80 * 10] * 2, rel=1e-4)
    composites = process(
        "composite", **seam, LENGTH=10, DOMAINS=picked["OUTPUT"], DOMAINS_FIELD="domain"
    ).table()
    np.testing.assert_allclose(
        composites["au"][np.array(composites["domain"]) == "ore"], [1.81] * 25
    )


def test_the_walls_of_several_intercepts(process, seam):
    picked = process("pickintercepts", **seam, FIELD="au", CUTOFF=1, MAX_WASTE=0, WALLS=1)
    assert (picked["INTERCEPTS"], set(picked.xyz("FOOTWALL")[1:, 2])) == (75, {9})
    with refused("highest assay is 2"):
        process("pickintercepts", **seam, FIELD="au", CUTOFF=3)


def test_a_grade_shell_finds_a_ball(process):
    xyz = np.array([(x, y, z) for x, y in PATTERN / 2 for z in np.arange(1, 50, 2)])
    grade = 2 - np.linalg.norm(xyz - 25, axis=1) / 18
    blocks = grid(size=(2, 2, 2), count=(25, 25, 25))
    typed = [["nugget", 0.01], ["spherical", 0.2, 30, 30, 30, 0, 0, 0]]
    result = process(
        "gradeshell",
        SAMPLES=points(xyz, cu=grade),
        FIELD="cu",
        CUTOFF=1,
        BLOCKS=blocks,
        STRUCTURES=typed,
    )
    found, ball = result.table(), 4 / 3 * np.pi * 18**3
    assert [result["VOLUME"], result["NEAREST_VOLUME"]] == pytest.approx([ball] * 2, rel=0.06)
    coded = process(
        "codeblocks", BLOCKS=blocks, SOLIDS=[result["SOLID"]], REST_NAME="waste"
    ).table()
    assert np.mean(np.array(coded["domain"]) == found["domain"]) > 0.99
    assert (
        np.mean((np.array(result.table("SAMPLES_OUT")["domain"]) == "ore") == (grade >= 1)) > 0.99
    )
    assert process("solidvolume", INPUT=result["SOLID"], LENGTH_UNIT=1)["VOLUME"] == pytest.approx(
        result["VOLUME"]
    )
    with refused("both sides of the cutoff"):
        process("gradeshell", SAMPLES=points(xyz, cu=grade), FIELD="cu", CUTOFF=5, BLOCKS=blocks)


@pytest.fixture
def ball():
    """Holes through a ball of ore with a radius of 18, on a mine grid."""
    xyz = np.array([(x, y, z) for x, y in PATTERN / 2 for z in np.arange(1, 50, 2)])
    grade = 2 - np.linalg.norm(xyz - 25, axis=1) / 18
    return {
        "SAMPLES": points(xyz + MINE, cu=grade),
        "FIELD": "cu",
        "CUTOFF": 1,
        "STRUCTURES": [["nugget", 0.01], ["spherical", 0.2, 30, 30, 30, 0, 0, 0]],
        "RESOLUTION": 2.5,
        "LENGTH_UNIT": 1,
    }


def test_a_grade_shell_needs_no_blocks_and_is_sound_in_a_file(process, ball, tmp_path):
    made = process("gradeshell", **{**ball, "RESOLUTION": None}, SOLID=str(tmp_path / "s.gpkg"))
    assert made["VOLUME"] == pytest.approx(4 / 3 * np.pi * 18**3, rel=0.06)
    assert (made.warnings, process("checkmesh", INPUT=made["SOLID"]).warnings) == ("", "")


def test_an_open_seam_ends_half_a_spacing_past_its_holes(process, ball):
    xyz = np.array([(x, y, z) for x, y in PATTERN for z in np.arange(1, 30, 2)])
    seam = points(xyz, cu=np.where(np.abs(xyz[:, 2] - 15) < 5, 2, 0.1))
    made = process("gradeshell", **{**ball, "SAMPLES": seam})
    assert made["VOLUME"] == pytest.approx(100 * 100 * 10, rel=0.1)


def test_a_grade_shell_in_feet_stops_at_the_topography(process, ball):
    ground = shapes.sheet(lambda x, y: 25 + 0 * x, MINE[:2] - 50, MINE[:2] + 100)
    made = process("gradeshell", **{**ball, "LENGTH_UNIT": 2}, BELOW=layers.triangles(ground))
    assert made["VOLUME"] == pytest.approx(2 / 3 * np.pi * (18 * 0.3048) ** 3, rel=0.06)


@pytest.mark.parametrize("east", [37, 49])
def test_a_grade_shell_passes_through_a_drawn_outline(process, ball, east):
    turn = np.linspace(0, 2 * np.pi, 25)
    reach = np.where(np.cos(turn) > 0, east - 25, 18)
    ring = np.column_stack([25 + reach * np.cos(turn), 25 + 18 * np.sin(turn), 25 + 0 * turn])
    made = process("gradeshell", **ball, DRAWN=[layers.polygons([ring + MINE])])
    faces = [vertices(feature)[:3] for feature in made.layer("SOLID").getFeatures()]
    solid = engine.Solid.from_mesh(engine.Mesh.from_triangles(faces))
    places = np.add(MINE, [(east - 1, 25, 25), (east + 1, 25, 25), (25, 25, 25)])
    assert solid.contains(places).tolist() == [True, False, True]


def test_what_a_grade_shell_with_no_blocks_refuses(process, ball):
    one_hole = points([(0, 0, z) for z in range(20)], cu=np.arange(20) / 10)
    dyke = layers.polygons(
        [np.add(MINE, [(0, 0, 9), (9, 0, 9), (9, 9, 9), (0, 0, 9)])], Name=["dyke"]
    )
    for change, reason in [
        ({"RESOLUTION": 0.01}, "too fine"),
        ({"LENGTH_UNIT": 0}, "state metres or feet"),
        ({"BLOCKS": grid()}, "blocks or a resolution"),
        ({"SAMPLES": one_hole}, "Give a block model"),
        ({"DRAWN": [dyke]}, "the name 'dyke'"),
    ]:
        with refused(reason):
            process("gradeshell", **{**ball, **change})


def test_a_notebook_makes_the_same_grade_shell(process):
    xyz = np.array([(x, y, z) for x, y in PATTERN / 2 for z in np.arange(1, 50, 2)])
    grade = 2 - np.linalg.norm(xyz - 25, axis=1) / 18
    indicator = engine.cutoff_indicator(engine.Samples(xyz, {"cu": grade}), "cu", 1)
    kriging = engine.ShellKriging(indicator, engine.Variogram(engine.Structure("spherical", 1, 30)))
    blocks = engine.Blocks(np.indices((10, 10, 10)).reshape(3, -1).T * 5 + 2.5, np.full(3, 5.0))
    shell = kriging.shell(blocks, kriging.probability(blocks))
    result = process(
        "gradeshell",
        SAMPLES=points(xyz, cu=grade),
        FIELD="cu",
        CUTOFF=1,
        BLOCKS=grid(size=(5, 5, 5), count=(10, 10, 10)),
        STRUCTURES=[["spherical", 1, 30, 30, 30, 0, 0, 0]],
        STOP_AT_GROUND=False,
    )
    assert [shell.volume, shell.nearest_volume] == pytest.approx(
        [result["VOLUME"], result["NEAREST_VOLUME"]], rel=1e-9
    )


def test_a_domain_that_is_drawn_too_fat(process):
    xyz = np.array([(5, 5, z) for z in range(5, 60, 10)], dtype=float)
    samples = points(xyz, rock=["w", "w", "ore", "ore", "w", "w"])
    blocks = with_fields(
        grid(count=(1, 1, 8)), rock=["w", "Ore", "Ore", "Ore", "w", "w", "w", "Ore"]
    )
    result = process(
        "checkdomains", SAMPLES=samples, DOMAIN_FIELD="rock", BLOCKS=blocks, RADIUS_MAJOR=12
    )
    found = result.table()
    assert [found[n][0] for n in found] == ["ore", 3000, 2000, 50, 1000]
    assert "ore: Its volume is +50.0%" in result.warnings


def test_a_true_seam_passes_although_the_model_runs_on_past_its_holes(process):
    xyz = np.array([(x, y, z) for x, y in PATTERN for z in np.arange(1, 30, 2)])
    samples = points(xyz, rock=np.where(np.abs(xyz[:, 2] - 15) < 5, "ore", "w"))
    blocks = grid((-40, -40, 0), (5, 5, 10), (36, 36, 3))
    at = columns(blocks)
    seam = (np.abs([at["xc"] - 50, at["yc"] - 50]) < 50).all(axis=0) & (at["zc"] == 15)
    coded = with_fields(blocks, rock=np.where(seam, "ore", "w"))
    result = process("checkdomains", SAMPLES=samples, DOMAIN_FIELD="rock", BLOCKS=coded)
    assert (result.table()["difference_pct"][0], result.warnings) == (pytest.approx(0, abs=5), "")


def test_angles_for_samples_from_a_plane(process):
    plane = layers.triangles(shapes.sheet(lambda x, y: -x, (0, 0), (50, 50)))
    found = process(
        "anisotropyfromsurface", INPUT=points([(20, 20, 0)], cu=[1]), SURFACE=plane, PITCH=90
    ).table()
    way = 1 if found["da_dip"][0] < 0 else -1
    assert [found["da_azimuth"][0] % 360, found["da_dip"][0]] == [180 - 90 * way, -45 * way]
    with refused("from the nearest block or sample"):
        process("anisotropyfromsurface", INPUT=grid((9000, 0, 0)), SURFACE=plane)


@pytest.mark.parametrize("seed", [1, 2])
def test_in_a_fold_dynamic_anisotropy_beats_a_fixed_ellipsoid(seed, process):
    made = process("exampledeposit", SEED=seed, FOLD=40)
    holes = {"COLLARS": made["COLLARS"], "SURVEYS": made["SURVEYS"], "INTERVALS": made["ASSAYS"]}
    samples = process(
        "composite", **holes, LENGTH=4, DOMAINS=made["LITHOLOGY"], DOMAINS_FIELD="domain"
    )["OUTPUT"]
    made.layer("BLOCKS").setSubsetString("domain = 'ore'")
    blocks = process("anisotropyfromsurface", INPUT=made["BLOCKS"], SURFACE=made["LAYERING"])[
        "OUTPUT"
    ]
    given = {
        "SAMPLES": samples,
        "FIELDS": ["Cu_pct"],
        "BLOCKS": blocks,
        "VARIOGRAM": made["VARIOGRAM"],
        "DOMAIN_FIELD": "domain",
        "STOP_AT_GROUND": False,  # the true ore blocks are all rock
    }
    local = {f"{name.upper()}_FIELD": f"da_{name}" for name in ("azimuth", "dip", "rake")}
    found = [
        process("ordinarykriging", **given, **more, PASS2_FACTOR=3).table() for more in ({}, local)
    ]
    fixed, dynamic = (np.mean((t["Cu_pct_ok"] - t["Cu_pct_true"]) ** 2) ** 0.5 for t in found)
    assert dynamic < fixed


@pytest.mark.parametrize("grade", [20, 60])
def test_a_narrow_vein_in_unassayed_core_takes_only_the_dilution_that_it_needs(grade, process):
    holes = {
        "COLLARS": table(hole=["A"], x=[0], y=[0], z=[0], depth=[200]),
        "INTERVALS": table(hole=["A"], desde=[100], hasta=[102], au=[grade]),
    }
    found = process(
        "pickintercepts", **holes, FIELD="au", CUTOFF=1, MIN_WIDTH=3, MAX_WASTE=1
    ).table()
    assert [found["length"][1], found["au"][1]] == pytest.approx([3, 2 * grade / 3])
