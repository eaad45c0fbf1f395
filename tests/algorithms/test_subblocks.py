import numpy as np
import pytest
from orekrige.tests.support import layers, oracles
from orekrige.tests.support.layers import grid, named, points, with_fields
from orekrige.tests.support.runs import columns, refused
from orekrige.tests.support.shapes import ball, box, sheet

NAN = np.nan
BALL = ball(300, 11, (19, 9, 15))
RNG = np.random.default_rng(0)
CU, SG = RNG.lognormal(size=27), RNG.uniform(2, 4, 27)


@pytest.fixture
def model(process):
    return with_fields(grid(count=(3, 3, 3), AZIMUTH=20), Cu_pct_ok=CU, sg=SG)


@pytest.fixture
def split(process, model, tmp_path):
    source = layers.saved(model, tmp_path / "model.gpkg")
    return process(
        "subblock",
        BLOCKS=source,
        SOLIDS=[named(ore=BALL)],
        SPLIT_X=5,
        SPLIT_Y=3,
        SPLIT_Z=8,
    )


def test_sub_blocks_conserve_tonnes_and_metal_and_report_their_volume(process, split):
    found = split.table()
    assert len(set(found["fid"])) == split["BLOCK_COUNT"] > 27
    assert (set(found["pdx"]), set(found["bench"]), found["dz"].min()) == ({10}, {0, 10, 20}, 1.25)
    ore = (found["dx"] * found["dy"] * found["dz"])[np.array(found["domain"]) == "ore"].sum()
    model = oracles.planes(oracles.turned(box(high=(30, 30, 30)).vertices, 20))
    exact, table = (
        oracles.convex_volume(model, oracles.planes(BALL.vertices)),
        split.table("VOLUMES"),
    )
    assert [table[n][0] for n in ("volume", "exact_volume", "error_pct")] == pytest.approx(
        [ore, exact, 100 * (ore / exact - 1)]
    )
    result = process("resourcestatement", BLOCKS=split["OUTPUT"], DENSITY_FIELD="sg")
    assert (result["TONNES"], result["METAL"]) == pytest.approx(
        (1000 * SG.sum(), 10 * SG @ CU), rel=1e-12
    )


@pytest.mark.parametrize("method", range(4))
def test_every_method_works_on_a_rotated_sub_blocked_model(method, process, split):
    level = layers.triangles(sheet(lambda x, y: 13.71, (-50, -50), (50, 50)))
    volume = process(
        "tonnage", BLOCKS=split["OUTPUT"], BELOW=level, DENSITY=2, METHOD=method, NEEDLES=40
    )["VOLUME"]
    found, expected = split.table(), 900 * 13.71
    if method >= 2:  # the layers whose middles are under the level
        layers_in = 1 if method == 2 else 40
        middles = (
            found["zc"][:, None]
            + ((np.arange(layers_in) + 0.5) / layers_in - 0.5) * found["dz"][:, None]
        )
        expected = (middles < 13.71).mean(axis=1) @ (found["dx"] * found["dy"] * found["dz"])
    assert volume == pytest.approx(expected, rel=1e-12)


def test_reblocking_to_the_parents_gives_the_model_back(process, model, split):
    found = process("reblock", BLOCKS=split["OUTPUT"], DENSITY_FIELD="sg").table()
    for name, values in columns(model).items():
        np.testing.assert_allclose(
            found["density" if name == "sg" else name], values, rtol=1e-12, atol=1e-8
        )
    assert (found["domain"][13], "fraction" in found) == ("ore", False)


def test_sub_blocking_again_keeps_the_first_parent_and_shares_the_tonnes(process, split):
    weighed = process("tonnage", BLOCKS=split["OUTPUT"], DENSITY=2)["OUTPUT"]
    found = process(
        "subblock", BLOCKS=weighed, SOLIDS=[named(b=box((5, 5, 3), (20, 20, 17)))], SUFFIX="b"
    ).table()
    assert (set(found["pdz"]), found["tonnes"].sum()) == ({10}, pytest.approx(54000))


def test_sub_blocks_are_estimated_by_themselves_or_by_their_parent(process, model, split):
    xyz = RNG.uniform(0, 35, (60, 3))
    given = {
        "SAMPLES": points(xyz, au=xyz[:, 0]),
        "FIELDS": ["au"],
        "STRUCTURES": ["spherical", 100, 90, 90, 90, 0, 0, 0],
        "RADIUS_MAJOR": 90,
    }
    parents = process("ordinarykriging", **given, BLOCKS=model).table()["au_ok"]
    own, inherited = (
        process("ordinarykriging", **given, BLOCKS=split["OUTPUT"], SUBBLOCKS=k).table()
        for k in (0, 1)
    )
    parent = (own["iy"] * 9 + own["ix"] * 3 + own["iz"]).astype(int)
    np.testing.assert_allclose(inherited["au_ok"], parents[parent], rtol=1e-12)
    assert (
        np.abs(own["au_ok"] - own["xc"]).mean() < np.abs(inherited["au_ok"] - own["xc"]).mean() / 2
    )


@pytest.mark.parametrize("name", ["coarse.gpkg", "coarse.shp"])
def test_a_coarser_model_reports_the_same_tonnes_and_metal(name, process, tmp_path):
    blocks = with_fields(
        grid(count=(3, 1, 1)), Cu_pct_ok=[1, NAN, 4], sg=[2, 3, 4], domain=[1, 2, 2]
    )
    with refused("Choose the density field"):
        process("reblock", BLOCKS=blocks, SIZE_X=20)
    for size, expected in ((20, [[0.4, 4], [2.5, 4]]), (30, [[2], [3]])):
        coarse = process(
            "reblock",
            BLOCKS=blocks,
            SIZE_X=size,
            DENSITY_FIELD="sg",
            OUTPUT=tmp_path / f"{size}{name}",
        )
        np.testing.assert_allclose([coarse.table()[n] for n in ("Cu_pct_ok", "density")], expected)
        result = process("resourcestatement", BLOCKS=coarse["OUTPUT"])
        assert (result["TONNES"], result["METAL"]) == pytest.approx((9000, 180))
        assert "3,000 t with no estimate" in coarse.warnings
        assert "another code than their own" in coarse.warnings


def test_a_partial_block_is_not_split_and_other_fields_are_not_shared(process):
    level = layers.triangles(sheet(lambda x, y: 5, (0, 0), (20, 20)))
    blocks = with_fields(grid(), tonnes_per_m3=[2.5] * 8, fraction_oxide=[0.3] * 8)
    assert set(process("subblock", BLOCKS=blocks, SURFACES=[level]).table()["tonnes_per_m3"]) == {
        2.5
    }
    with refused("Sub-block first"):
        process(
            "subblock",
            BLOCKS=process("tonnage", BLOCKS=blocks, BELOW=level, DENSITY=2)["OUTPUT"],
            SURFACES=[level],
        )


@pytest.mark.parametrize(("size", "cause"), [(0, "greater than 0"), (1e-7, r"over [\d,]+ pieces")])
def test_a_slip_in_the_new_size_is_refused(size, cause, process):
    with refused(cause):
        process("reblock", BLOCKS=grid(), SIZE_X=size)
