"""Where rock is estimated, through Processing: the air, solids, and what a statement says."""

import numpy as np
import pytest
from orekrige.tests.support import layers, shapes
from orekrige.tests.support.layers import grid, points
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import columns, refused

PLAN = np.indices((5, 5)).reshape(2, -1).T * 25.0
COLLARS = np.column_stack([PLAN, 41 + 0.4 * PLAN[:, 0]])
TYPED = [["nugget", 0.1], ["spherical", 0.9, 60, 60, 60, 0, 0, 0]]


def write(path, heading, rows):
    path.write_text("\n".join([heading, *(",".join(map(str, row)) for row in rows)]))
    return path


def drilling(folder, *, unassayed=(), density=None):
    """Vertical holes from a slope down to elevation 0, whose grade rises to the north."""
    assays = [
        (f"H{k}", top, top + 1, 1 + y / 100 + top % 3 / 10, *([density(x)] if density else []))
        for k, (x, y, z) in enumerate(COLLARS)
        for top in range(int(z))
        if k not in unassayed
    ]
    collars = [(f"H{k}", *xyz, xyz[2]) for k, xyz in enumerate(COLLARS)]
    heading = "hole,from,to,cu_pct" + ",density" * bool(density)
    return {
        "COLLARS": write(folder / "collars.csv", "hole,x,y,z,depth", collars),
        "INTERVALS": write(folder / "assays.csv", heading, assays),
        "CRS": layers.UTM,
    }


@pytest.fixture
def samples(process, tmp_path):
    return process("composite", **drilling(tmp_path), LENGTH=4)["OUTPUT"]


def model(**limits):
    return grid(count=(10, 10, 10), **limits)


def topography(lift):
    sheet = shapes.sheet(lambda x, y: 41 + lift + 0.4 * x, (-50, -50), (150, 150))
    return layers.triangles(sheet)


def in_air(table):
    return table["zc"] > 41 + 0.4 * table["xc"]


@pytest.mark.parametrize(
    ("name", "tag"), [("ordinarykriging", "ok"), ("idw", "idw"), ("nearestneighbour", "nn")]
)
@pytest.mark.parametrize("radius", [None, 500])
def test_nothing_is_estimated_in_the_air(process, samples, name, tag, radius):
    given = {"SAMPLES": samples, "FIELDS": ["cu_pct"], "RADIUS_MAJOR": radius}
    if name == "ordinarykriging":
        given["STRUCTURES"] = TYPED
    result = process(name, **given, BLOCKS=model())
    table = result.table()
    np.testing.assert_array_equal(np.isnan(table[f"cu_pct_{tag}"]), in_air(table))
    assert result["ESTIMATED"] == (~in_air(table)).sum()


def test_the_air_is_no_rock_in_a_statement(process, samples):
    given = {"SAMPLES": samples, "FIELDS": ["cu_pct"], "RADIUS_MAJOR": 500}
    stated = process(
        "resourcestatement", BLOCKS=process("idw", **given, BLOCKS=model())["OUTPUT"], DENSITY=2
    )
    assert stated["TONNES"] == pytest.approx(2 * 100 * 100 * 61, rel=0.02)
    assert stated["UNESTIMATED_TONNES"] == 0
    assert "above the ground through the collars" in Page(stated["REPORT"]).text


@pytest.mark.parametrize("when", ["grid", "before", "after"])
def test_a_topography_wins_whenever_it_is_given(process, samples, when):
    """It lies 9 above the collars, as a ridge between holes would."""
    below = {"BELOW": topography(9), "DENSITY": 2}
    blocks = model(BELOW=below["BELOW"]) if when == "grid" else model()
    if when == "before":
        blocks = process("tonnage", BLOCKS=blocks, **below)["OUTPUT"]
    given = {"SAMPLES": samples, "FIELDS": ["cu_pct"], "RADIUS_MAJOR": 500}
    blocks = process("idw", **given, BLOCKS=blocks)["OUTPUT"]
    if when != "before":
        blocks = process("tonnage", BLOCKS=blocks, **below)["OUTPUT"]
    unlimited = process("idw", **given, BLOCKS=model(), STOP_AT_GROUND=False)["OUTPUT"]
    expected = process("tonnage", BLOCKS=unlimited, **below).table()
    np.testing.assert_array_equal(columns(blocks)["cu_pct_idw"], expected["cu_pct_idw"])
    assert process("resourcestatement", BLOCKS=blocks)["TONNES"] == pytest.approx(2 * 1e4 * 70)


def test_a_code_is_put_back_under_a_topography_too(process):
    xyz = np.array([(x, y, z) for x, y in PLAN for z in (5, 15, 25, 35)])
    samples = points(xyz, rock=["tuff"] * len(xyz), ground_z=np.full(len(xyz), 40.0))
    coded = process(
        "nearestneighbour", SAMPLES=samples, CODE_FIELDS=["rock"], BLOCKS=model(), RADIUS_MAJOR=500
    )
    assert coded.table()["rock_nn"].count("tuff") == 400
    table = process("tonnage", BLOCKS=coded["OUTPUT"], BELOW=topography(0), DENSITY=2).table()
    assert set(table["rock_nn"]) == {"tuff"}


def test_a_block_in_the_air_has_nothing_to_explain(process, samples):
    given = {"SAMPLES": samples, "FIELDS": ["cu_pct"], "BLOCKS": model(), "STRUCTURES": TYPED}
    assert process("explainblock", **given, X=5, Y=5, Z=35)["ESTIMATE"] > 1
    with refused("above the ground"):
        process("explainblock", **given, X=5, Y=5, Z=45)


@pytest.mark.parametrize("lift", [None, 9])
def test_a_shell_stops_at_the_ground(process, samples, lift):
    below = {} if lift is None else {"BELOW": topography(lift)}
    blocks = grid(size=(5, 5, 5), count=(20, 20, 20))
    given = {"SAMPLES": samples, "FIELD": "cu_pct", "CUTOFF": 1.48, "STRUCTURES": TYPED}
    shell = process("gradeshell", **given, BLOCKS=blocks, **below)
    assert shell["VOLUME"] == pytest.approx(100 * 62.5 * (61 + (lift or 0)), rel=0.06)


@pytest.mark.parametrize("limited_by", ["createblockmodel", "tonnage", "reblock"])
def test_blocks_in_a_solid_are_filled_without_a_domain_field(process, samples, limited_by):
    solid = layers.triangles(shapes.box((0, 0, 0), (100, 300, 30)))
    frame = {"size": (20, 20, 10), "count": (5, 15, 3)}
    given = {"SAMPLES": samples, "FIELDS": ["cu_pct"]}
    loose = process("idw", **given, BLOCKS=grid(**frame))
    assert loose["ESTIMATED"] == 5 * 6 * 3
    page = process("resourcestatement", BLOCKS=loose["OUTPUT"], DENSITY=2)["REPORT"]
    assert "far too low as well as far too high" in Page(page).text
    blocks = grid(**frame, INSIDE=solid)
    if limited_by != "createblockmodel":
        blocks = process("tonnage", BLOCKS=grid(**frame), INSIDE=solid, DENSITY=2)["OUTPUT"]
    if limited_by == "reblock":
        blocks = process("reblock", BLOCKS=blocks)["OUTPUT"]
    assert process("idw", **given, BLOCKS=blocks)["ESTIMATED"] == 5 * 15 * 3


@pytest.mark.parametrize("domain", [True, False])
def test_the_statement_counts_the_unassayed_holes_that_cross_it(process, tmp_path, domain):
    holes = drilling(tmp_path, unassayed=(6, 12, 24))
    samples = process("composite", **holes, LENGTH=4)["OUTPUT"]
    solid = layers.triangles(shapes.box((0, 0, 0), (70, 70, 30)), layers.UTM)
    limit = {"INSIDE": solid, "count": (12, 12, 3)} if domain else {"count": (7, 7, 3)}
    blocks = grid(**limit, CRS=layers.UTM)
    estimated = process("idw", SAMPLES=samples, FIELDS=["cu_pct"], BLOCKS=blocks)["OUTPUT"]
    stated = process("resourcestatement", BLOCKS=estimated, DENSITY=2)
    assert stated["UNASSAYED_HOLES"] == 2
    assert "cross the estimated blocks: 2 (H12, H6)" in Page(stated["REPORT"]).text


@pytest.mark.parametrize(
    ("density", "expected", "said"),
    [(None, 2.7, "2.7 t/m³ is assumed"), (lambda x: 2.5 + x / 50, 3.61, "taken from 'density'")],
)
def test_the_one_step_estimate_weighs_the_rock_below_the_collars(
    process, tmp_path, density, expected, said
):
    """3.61 is the mean density of a wedge that is higher where it is denser."""
    solid = layers.triangles(shapes.box((-1, -1, 0), (101, 101, 100)), layers.UTM)
    holes = drilling(tmp_path, density=density)
    result = process("onestepestimate", **holes, FIELDS=["cu_pct"], INSIDE=solid)
    assert result["TONNES"] == pytest.approx(expected * 102 * 102 * 61, rel=0.01)
    assert said in result.warnings
    assert "whole hole" in Page(result["CROSS_VALIDATION"]).text


def erratic():
    rng = np.random.default_rng(2)
    xyz = np.array([(x, y, z) for x, y in PLAN + rng.normal(0, 3, PLAN.shape) for z in range(40)])
    grades = rng.lognormal(0, 1.5, len(xyz))
    return points(xyz, cu=grades, hole=np.arange(len(xyz)) // 40)


@pytest.mark.parametrize(
    ("name", "field"), [("radialbasis", "cu_rbf"), ("polynomialtrend", "cu_trend")]
)
def test_no_grade_is_negative_unless_the_search_is_stated(process, name, field):
    given = {
        "SAMPLES": erratic(),
        "FIELDS": ["cu"],
        "BLOCKS": grid((-20, -20, 0), count=(14, 14, 4)),
    }
    assert np.nanmin(process(name, **given).table()[field]) == 0
    assert np.nanmin(process(name, **given, RADIUS_MAJOR=50).table()[field]) < 0


def test_a_spline_that_overshoots_wildly_is_refused(process):
    given = {"SAMPLES": erratic(), "FIELDS": ["cu"], "BLOCKS": grid(count=(10, 10, 4)), "BASIS": 3}
    with refused("overshoots"):
        process("radialbasis", **given)
    assert "set to 0, which adds" in process("radialbasis", **given, CLIP_NEGATIVE=True).warnings


def test_rows_for_each_domain_are_estimated_by_it_unasked(process):
    vein = layers.triangles(shapes.box((43, -10, -10), (46, 110, 50)))
    coded = process("codeblocks", BLOCKS=grid(count=(10, 10, 4)), SOLIDS=[vein], MODE=1)
    (name,) = set(coded.table()["domain"]) - {"outside"}
    xyz = np.array([(x + 0.5, y, 20) for x in range(100) for y in range(0, 101, 25)])
    inside = (xyz[:, 0] > 43) & (xyz[:, 0] < 46)
    samples = points(xyz, au=9.0 * inside, domain=np.where(inside, name, "outside"))
    table = process("idw", SAMPLES=samples, FIELDS=["au"], BLOCKS=coded["OUTPUT"]).table()
    assert set(table["au_idw"][np.array(table["domain"]) == name]) == {9}


def test_a_domain_that_runs_far_beyond_its_holes_is_warned_of(process, samples):
    solid = layers.triangles(shapes.box((0, 0, 0), (100, 600, 30)))
    blocks = grid(size=(20, 20, 10), count=(5, 30, 3), INSIDE=solid)
    result = process("idw", SAMPLES=samples, FIELDS=["cu_pct"], BLOCKS=blocks)
    assert "far beyond its drilling" in result.warnings
