"""Planned holes, against the classes that the real steps give once those holes are drilled."""

import numpy as np
import pytest
from orekrige.tests.support import layers, shapes
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import columns, process, refused

UTM = layers.UTM
CLASSES = ["measured", "indicated", "inferred", "unclassified"]
SPACINGS = {"MEASURED_SPACING": 21, "INDICATED_SPACING": 33, "INFERRED_SPACING": 70}
TYPED = [["nugget", 0.1], ["spherical", 0.9, 90, 90, 40, 0, 0, 0]]
SPHERE = dict.fromkeys(("RADIUS_MAJOR", "RADIUS_SEMI", "RADIUS_MINOR"), 50)
BLOCK_TONNES = 2000
NO_PAGE = {"REPORT": None}


def ground(x, y):
    return 50 + x / 10


def rock_at(z):
    return np.where((z >= 10) & (z < 30), "ore", "waste")


def samples_at(xyz, holes):
    rock = rock_at(xyz[:, 2])
    return layers.points(xyz, UTM, hole=holes, rock=rock, cu_pct=np.where(rock == "ore", 2, 0.1))


def classified(samples, rules, **estimating):
    blocks = layers.grid((0, 0, 0), (10, 10, 10), (12, 12, 4), CRS=UTM)
    given = {"STRUCTURES": TYPED, "RADIUS_MAJOR": 200, **estimating}
    blocks = layers.with_fields(blocks, rock=rock_at(columns(blocks)["zc"]))
    kriged = process("estimatebyplan", SAMPLES=samples, FIELDS=["cu_pct"], BLOCKS=blocks, **given)
    return process("classify", BLOCKS=kriged.layer(), SAMPLES=samples, **rules).layer()


@pytest.fixture(scope="module")
def drilled():
    plan = np.indices((3, 3)).reshape(2, -1).T * 47 + np.random.default_rng(3).uniform(
        5, 19, (9, 2)
    )
    xyz = np.array([(x, y, z) for x, y in plan for z in range(1, 50, 2)])
    return xyz, [f"H{row // 25}" for row in range(len(xyz))]


@pytest.fixture(scope="module")
def site(process, drilled):
    samples = samples_at(*drilled)
    return {
        "BLOCKS": classified(samples, SPACINGS),
        "SAMPLES": samples,
        "BELOW": layers.triangles(shapes.sheet(ground, (-200, -200), (400, 400), 2), UTM),
        "DENSITY": 2,
        "CUTOFF": 1,
    }


def classes_of(blocks):
    return np.array([CLASSES.index(name) for name in columns(blocks)["class"]])


def lines(*wkts, **fields):
    kind = "LineStringZ" if len(wkts[0].split(",")[0].split()) == 3 else "LineString"
    return layers.layer(kind, [f"{kind} ({wkt})" for wkt in wkts], UTM, **fields)


@pytest.mark.parametrize(
    ("rules", "estimating"),
    [
        (SPACINGS, {}),
        ({**SPACINGS, "MIN_BLOCKS": 30, "UPGRADE": True}, {}),
        (
            {"MEASURED_VARIANCE": 0.17, "INDICATED_SLOPE": 0.95, "INFERRED_PASS": 1},
            {"DOMAIN_FIELD": "rock"},
        ),
        ({"MEASURED_HOLES": 4, "INFERRED_HOLES": 1}, {**SPHERE, "STRUCTURES": None}),
    ],
    ids=["spacing", "smoothing", "kriging", "fitted"],
)
def test_proposed_holes_upgrade_what_they_promise(site, drilled, rules, estimating):
    before = classified(site["SAMPLES"], rules, **estimating)
    plan = process("planholes", **site | NO_PAGE | {"BLOCKS": before}, BUDGET=200)
    holes = plan.table("COLLARS_OUT")
    assert holes["z"] == pytest.approx(ground(holes["x"], holes["y"]), abs=0.01)
    assert set(holes["dip"]) == {-90}
    assert 140 < plan["LENGTH"] == holes["depth_m"].sum() <= 200

    xyz, names = map(list, drilled)
    for name, x, y, z, length in zip(*list(holes.values())[:5], strict=True):
        count = int(length / 2 + 0.5)
        xyz += [(x, y, z - (k + 0.5) * length / count) for k in range(count)]
        names += [name] * count
    after = classified(samples_at(np.array(xyz), names), rules, **estimating)
    has_risen = (classes_of(after) < classes_of(before)) & (columns(before)["cu_pct_est"] >= 1)
    assert plan["TONNES"] == BLOCK_TONNES * has_risen.sum() > 0
    assert plan.table()["tonnes"].sum() == plan.table("UPGRADED")["tonnes"].sum() == plan["TONNES"]


SLANT = 40 * 2**0.5


@pytest.mark.parametrize(
    "make",
    [
        lambda: layers.points([(40, 35)], UTM, Azimut=[90], Inclinación=[45], largo=[SLANT]),
        lambda: layers.table(x=[40], y=[35], az=[90], dip=[-45], depth_ft=[SLANT / 0.3048]),
        lambda: layers.points([(40, 35, 0)], UTM, target_x=[80], target_y=[35], target_z=[14]),
        lambda: layers.points(
            [(80, 35)], UTM, target_z=[14], azimuth=[90], dip=[45], length=[SLANT]
        ),
        lambda: lines("40 35, 80 35", dip=[45]),
        lambda: lines("40 35, 80 35", length=[SLANT]),
        lambda: lines("40 35 0, 80 35 0", target_z=[14]),
        lambda: lines("34 35 60, 80 35 14"),
        lambda: lines("80 35 14, 45 35 49"),
    ],
)
def test_every_way_to_draw_a_hole_gives_the_same_one(site, make):
    hole = process("planholes", **site | NO_PAGE, HOLES=make()).table("COLLARS_OUT")
    assert [values[0] for values in hole.values()] == ["P01", 40, 35, 54, 56.6, 90, -45]


def test_the_tables_desurvey_to_the_plan_and_the_intercept_is_the_ore(site):
    holes = layers.points([(40, 35), (75, 85)], UTM, azimuth=[90, None], dip=[60, 90])
    plan = process("planholes", **site | NO_PAGE, HOLES=holes)
    tables = {"COLLARS": plan.layer("COLLARS_OUT"), "SURVEYS": plan.layer("SURVEYS_OUT")}
    traces = process("desurvey", **tables, INTERVALS=plan.layer("INTERCEPTS"), CRS=UTM).xyz(
        "TRACES"
    )
    assert np.linalg.norm(plan.xyz()[:, None] - traces, axis=2).min(axis=1).max() < 1e-6
    found = plan.table("INTERCEPTS")
    vertical = found["hole"].index("P02")
    blocks = columns(site["BLOCKS"])
    crossed = (blocks["xc"] == 75) & (blocks["yc"] == 85) & (abs(blocks["zc"] - 20) < 10)
    expected = [27.5, 47.5, 20, blocks["cu_pct_est"][crossed].mean()]
    assert [values[vertical] for values in list(found.values())[1:]] == pytest.approx(expected)
    assert found["ore_length"][1 - vertical] == pytest.approx(20 / np.sin(np.radians(60)))
    assert plan.table("COLLARS_OUT")["depth_m"].tolist() in ([65, 60], [60, 65])


def test_a_proposal_can_be_given_back_and_underground_holes_stay(site):
    proposal = process("planholes", **site | NO_PAGE, BUDGET=150, AZIMUTH=35, DIP=65)
    again = process("planholes", **site | NO_PAGE, HOLES=proposal.layer())
    assert again["TONNES"] == proposal["TONNES"]
    assert again.xyz() == pytest.approx(proposal.xyz(), abs=0.02)
    rising = site | NO_PAGE | {"HOLES": lines("30 35 2, 60 35 32")}
    drawn = process("planholes", **rising, KEEP_ELEVATIONS=True)
    collar = drawn.table("COLLARS_OUT")
    assert [values[0] for values in collar.values()] == ["P01", 30, 35, 2, 42.4, 90, 45]
    typed = site | NO_PAGE | {"HOLES": drawn.layer("COLLARS_OUT")}
    up_hole = process("planholes", **typed, KEEP_ELEVATIONS=True)
    assert up_hole.xyz() == pytest.approx(drawn.xyz())
    assert "every hole points up" in up_hole.warnings


def test_a_collar_deep_under_the_ground_is_not_moved_unasked(site):
    given = site | NO_PAGE | {"HOLES": layers.points([(40, 35, 20)], UTM, dip=[-90])}
    with refused("more than 30 m below the ground: P01"):
        process("planholes", **given)
    assert process("planholes", **given, KEEP_ELEVATIONS=True).table()["z"].tolist() == [20]


def test_a_hole_that_misses_the_model_gives_a_result_and_a_message(site):
    holes = layers.points([(35, 35), (300, 300), (9000, 0)], UTM, hole=["in", "beside", "far"])
    plan = process("planholes", **site | NO_PAGE, HOLES=holes)
    assert "miss the model" in plan.warnings
    assert "angles: beside." in plan.warnings
    assert "taken as vertical: beside, in." in plan.warnings
    assert "left out: far." in plan.warnings
    assert plan.table()["name"] == ["in", "beside"]
    assert plan.table()["tonnes"].tolist() == [plan["TONNES"], 0]
    measured = process(
        "classify",
        BLOCKS=site["BLOCKS"],
        SAMPLES=site["SAMPLES"],
        MEASURED_SPACING=99,
        SUFFIX="all",
    )
    given = site | {"BLOCKS": measured.layer(), "CLASS_FIELD": "class_all"}
    alone = process("planholes", **given, HOLES=lines("900 300 80, 920 300 0"))
    assert (alone["TONNES"], alone.table("INTERCEPTS")["hole"]) == (0, [])


def test_only_the_ore_in_the_pit_counts_and_only_what_reaches_the_goal(site):
    blocks = columns(site["BLOCKS"])
    pitted = layers.with_fields(site["BLOCKS"], shell=1.0 * (blocks["xc"] < 60))
    given = site | NO_PAGE | {"HOLES": layers.points([(55, 35), (65, 85), (35, 80)], UTM)}
    everywhere = process("planholes", **given).table("UPGRADED")
    given |= {"BLOCKS": pitted, "PIT_FIELD": "shell"}
    with refused("does not have the rules"):
        process("planholes", **given)
    limited = process("planholes", **given, **SPACINGS, GOAL=1)
    counted = (everywhere["x"] < 60) & (np.array(everywhere["class_after"]) == "measured")
    assert 0 < limited["TONNES"] == everywhere["tonnes"][counted].sum() < everywhere["tonnes"].sum()
    with refused("another class"):
        process("planholes", **given, MEASURED_SPACING=40)


def test_the_ore_after_drilling_does_not_depend_on_the_goal(site, tmp_path):
    given = site | {"HOLES": layers.points([(35, 35), (85, 85)], UTM)}
    pages = []
    for goal in (0, 1):
        pages.append(
            Page(process("planholes", **given, GOAL=goal, REPORT=tmp_path / "a.html")["REPORT"])
        )
    any_class, measured = pages
    assert len(measured.tables[0]) < len(any_class.tables[0])
    assert measured.tables[1] == any_class.tables[1]
    assert "Ore is at or above 1 % Cu" in measured.prose
    assert measured.tables[0][0][-1] == "Cu %"


def test_laid_out_holes_keep_to_the_area_the_angles_and_their_distance(site):
    area = layers.polygons([[(-50, 0), (30, 0), (30, 120), (-50, 120)]], UTM)
    given = {"WITHIN": area, "AZIMUTH": 90, "DIP": 60, "SEPARATION": 25, "MAX_LENGTH": 60}
    holes = process("planholes", **site | NO_PAGE, HOLE_COUNT=3, **given).table()
    assert (holes["azimuth"].tolist(), holes["dip"].tolist()) == ([90] * 3, [-60] * 3)
    assert holes["x"].max() <= 30
    assert holes["length"].max() <= 60
    plan = np.column_stack([holes["x"], holes["y"]])
    assert np.linalg.norm(plan - np.roll(plan, 1, axis=0), axis=1).min() >= 24


@pytest.mark.parametrize(
    ("message", "change"),
    [
        ("Give planned holes", {}),
        ("less than the shortest", {"BUDGET": 5}),
        ("No estimated block is ore", {"BUDGET": 500, "CUTOFF": 50}),
        ("need a topography", {"BUDGET": 500, "BELOW": None}),
        ("Two holes are called", {"HOLES": {"hole": ["a", "A"]}}),
        ("positive and some negative", {"HOLES": {"dip": [60, -60], "azimuth": [0, 0]}}),
        ("has no azimuth", {"HOLES": {"dip": [60, 60]}}),
        ("no hole can have", {"HOLES": {"dip": [60, 120]}}),
        ("needs a number", {"HOLES": {"length": ["100", "long"]}}),
    ],
)
def test_bad_input_names_its_cause(site, message, change):
    if "HOLES" in change:
        change = {"HOLES": layers.points([(35, 35), (80, 80)], UTM, **change["HOLES"])}
    with refused(message):
        process("planholes", **site | change)
