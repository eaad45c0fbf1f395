import numpy as np
import pytest
from orekrige.tests.support import layers
from orekrige.tests.support.layers import grid, named, points, table, with_fields
from orekrige.tests.support.runs import refused
from orekrige.tests.support.shapes import box, hull, sheet

NAN = np.nan


def overlapping():
    return named(**{"O'Neil": box((0, 0, 0), (14, 10, 10)), "<b>": box((8, 0, 0), (23, 10, 10))})


def row_of_three():
    return grid(count=(3, 1, 1))


def test_majority_with_and_without_a_priority(process):
    result = process("codeblocks", BLOCKS=row_of_three(), SOLIDS=[overlapping()])
    assert result.table()["domain"] == ["O'Neil", "<b>", "outside"]
    np.testing.assert_allclose(result.table()["majority"], [1, 0.6, 0.7])
    volumes = result.table("VOLUMES")
    np.testing.assert_allclose(
        [volumes["volume"], volumes["exact_volume"]], [[1000] * 3, [1400, 900, 700]]
    )
    assert "'O'Neil' -28.6%" in result.warnings
    turned = process(
        "codeblocks",
        BLOCKS=row_of_three(),
        SOLIDS=overlapping(),
        PRIORITY=["<B>"],
        REST_NAME="waste",
    ).table()
    assert (turned["domain"], turned["majority"].tolist()) == (
        ["O'Neil", "<b>", "waste"],
        pytest.approx([0.8, 1, 0.7]),
    )


def test_solids_go_by_their_layers_names_and_surfaces_come_after(process, tmp_path):
    ore = layers.written(tmp_path / "ore.ply", layers.ply(box(high=(10, 10, 20))))
    topography = layers.dem(tmp_path / "air.tif", np.full((4, 4), 10.0), 0, 20, 5)
    found = process(
        "codeblocks", BLOCKS=grid(count=(2, 1, 2)), SOLIDS=[ore], SURFACES=[topography]
    ).table()
    assert found["domain"] == ["ore", "ore", "outside", "air"]


def vein():
    """3 m thick along X, and dipping, through a model of 40 x 20 x 20 m."""
    return named(
        vein=hull(
            np.array([(12 + 0.5 * z + t, y, z) for t in (0, 3) for y in (0, 20) for z in (0, 20.0)])
        )
    )


@pytest.fixture
def shared(process, tmp_path):
    """The vein's blocks with a row for each domain, estimated from their own samples."""
    rng = np.random.default_rng(0)
    xyz = rng.uniform(0, (40, 20, 20), (400, 3))
    across = xyz[:, 0] - 12 - 0.5 * xyz[:, 2]
    samples = points(xyz, Zn_pct=10.0 * ((across > 0) & (across < 3)))
    coded = process("codesamples", SAMPLES=samples, SOLIDS=[vein()]).layer()
    source = layers.saved(grid(count=(4, 2, 2)), tmp_path / "grid.gpkg")
    blocks = process(
        "codeblocks", BLOCKS=source, SOLIDS=[vein()], MODE=1, OUTPUT=tmp_path / "shared.gpkg"
    )["OUTPUT"]
    model = ["spherical", 1, 100, 100, 100, 0, 0, 0]
    return process(
        "ordinarykriging",
        SAMPLES=coded,
        FIELDS=["Zn_pct"],
        BLOCKS=blocks,
        STRUCTURES=model,
        DOMAIN_FIELD="domain",
    ).layer()


def test_a_3_m_vein_in_barren_10_m_blocks_reports_its_grade_and_exact_volume(process, shared):
    for blocks in (shared, process("tonnage", BLOCKS=shared, DENSITY=3).layer()):
        result = process("resourcestatement", BLOCKS=blocks, CUTOFF=1, DENSITY=3)
        assert (result["GRADE"], result.table()["volume"][0]) == (
            pytest.approx(10, rel=1e-14),
            pytest.approx(1200, rel=1e-12),
        )
        assert result["WASTE_TONNES"] == pytest.approx(3 * (16000 - 1200), rel=1e-12)


def test_shares_and_fractions_are_never_multiplied(process, shared):
    given = {
        "BLOCKS": shared,
        "DENSITY": 1,
        "BELOW": layers.triangles(sheet(lambda x, y: x - 10, (0, 0), (40, 20))),
    }
    with refused("several domains share"):
        process("tonnage", **given)
    with refused("Give those that coded the blocks"):
        process("tonnage", **given, SOLIDS=[named(vein=box(high=(15, 20, 20)))])
    # Under z = x - 10, the vein is whole up to z = 4 and ends at z = 10.
    benches = process("tonnage", **given, SOLIDS=[vein()]).table("BENCHES")
    assert (benches["volume"].sum(), benches["Zn_pct_ok_metal_t"].sum()) == pytest.approx(
        (8000, 20 * (12 + 9) * 0.1), rel=1e-8
    )
    with refused("do not multiply"):
        process("codeblocks", BLOCKS=shared, SOLIDS=[vein()], MODE=1, SUFFIX="b")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda: {}, "at least one domain"),
        (
            lambda: {"SOLIDS": [named(far=box((500, 0, 0), (510, 9, 9)))]},
            "Nothing is in any domain.*500",
        ),
        (
            lambda: {"SOLIDS": [named(a=box(), open=sheet(lambda x, y: x * y, cells=2))]},
            "meshes, 'open'",
        ),
        (lambda: {"SOLIDS": [overlapping()], "PRIORITY": ["other"]}, "priority names 'other'"),
        (
            lambda: {
                "SOLIDS": [overlapping()],
                "BLOCKS": with_fields(row_of_three(), domain=list("abc")),
            },
            "already has domain",
        ),
    ],
)
def test_wrong_domains_are_named(change, cause, process):
    with refused(cause):
        process("codeblocks", **{"BLOCKS": row_of_three(), **change()})


def test_samples_keep_their_fields_and_one_with_no_z_gets_no_domain(process):
    samples = points([(1, 1), (20, 1), (40, 1), (1, 1)], rl=[1, 1, 1, NAN], cu=[1, 2, 3, 4])
    result = process("codesamples", SAMPLES=samples, SOLIDS=[overlapping()], Z_FIELD="rl")
    assert (result.table()["domain"], result.table()["cu"].tolist()) == (
        ["O'Neil", "<b>", "outside", None],
        [1, 2, 3, 4],
    )
    with refused("No sample has a position with Z"):
        process("codesamples", SAMPLES=samples, SOLIDS=[overlapping()])


def test_cut_holes_give_composite_its_domains(process):
    holes = {
        "COLLARS": table(hole=["A"], x=[-2], y=[5], z=[5], azimuth=[90], dip=[0]),
        "INTERVALS": table(hole=["A", "A"], desde=[0, 20], hasta=[20, 30], cu=[1, 3]),
    }
    cuts = process("cutholes", **holes, SOLIDS=[overlapping()])
    assert (cuts.table()["depth_to"].tolist(), cuts.table()["domain"]) == (
        [2, 16, 25, 30],
        ["outside", "O'Neil", "<b>", "outside"],
    )
    assert cuts.xyz()[:, 0].tolist() == [-2, 0, 0, 14, 14, 23, 23, 28]
    made = process(
        "composite", **holes, DOMAINS=cuts["OUTPUT"], DOMAINS_FIELD="domain", LENGTH=50
    ).table()
    np.testing.assert_allclose(made["cu"], [1, 1, 19 / 9, 3])


def strip(west, east):
    return [(west, 0), (east, 0), (east, 10), (west, 10)]


def test_polygons_code_their_own_benches(process):
    drawn = layers.polygons(
        [strip(0, 12), strip(0, 30), strip(20, 30), strip(0, 30)],
        **{"class": ["measured", "indicated", "inferred", "typo"]},
        Banco=[0, 0, 10, 5],
        last=[NAN, NAN, 20, NAN],
    )
    blocks = with_fields(grid(count=(3, 1, 3)), old=["x"] * 9)
    result = process(
        "codebypolygons",
        BLOCKS=blocks,
        POLYGONS=drawn,
        CODE_FIELD="class",
        LAST_BENCH_FIELD="last",
        FALLBACK_FIELD="old",
    )
    assert result.table()["class"] == [
        "measured",
        "x",
        "x",
        "indicated",
        "x",
        "x",
        "indicated",
        "inferred",
        "inferred",
    ]
    assert result["CODED"] == 5
    assert "rows 4 code no block" in result.warnings
    assert "1 blocks are in polygons with different codes" in result.warnings


def test_polygons_with_no_bench_apply_to_all_and_a_wrong_bench_is_refused(process):
    found = process(
        "codebypolygons",
        BLOCKS=grid(count=(2, 1, 2)),
        POLYGONS=layers.polygons([strip(0, 9)], zone=[7]),
        CODE_FIELD="zone",
    ).table()
    assert found["zone"] == ["7", "7", None, None]
    with refused("benches are toe elevations"):
        process(
            "codebypolygons",
            BLOCKS=grid(),
            POLYGONS=layers.polygons([strip(0, 9)], zone=[7], bench=[5]),
            CODE_FIELD="zone",
        )


def test_shares_with_a_suffix_survive_a_shapefile(process, tmp_path):
    coded = process(
        "codeblocks",
        BLOCKS=grid(count=(4, 2, 2)),
        SOLIDS=[vein()],
        MODE=1,
        SUFFIX="lith",
        OUTPUT=tmp_path / "a.shp",
    ).layer()
    coded.setSubsetString("domain_lit = 'vein'")
    assert process("tonnage", BLOCKS=coded, DENSITY=1)["VOLUME"] == pytest.approx(1200)
