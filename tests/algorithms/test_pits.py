"""Pits through Processing."""

import numpy as np
import pytest
from orekrige.tests.support import layers, shapes
from orekrige.tests.support.pages import Page
from orekrige.tests.support.pit_oracle import cone, smallest_best_pit
from orekrige.tests.support.runs import columns, refused

CUBES = [cone({0: 45}, (1, 1, 1), 0, 8, 8)]


def valued(values, keep=None, size=(10, 10, 10), fields=None, **grid):
    """A block layer of `values[z, y, x]`, or of the cells to `keep`."""
    blocks = layers.grid(size=size, count=values.shape[::-1], **grid)
    table = columns(blocks)
    cell = tuple(table[name].astype(int) for name in ("iz", "iy", "ix"))
    more = {name: np.broadcast_to(v, values.shape)[cell] for name, v in (fields or {}).items()}
    kept = np.ones(values.shape) if keep is None else keep * 1.0
    layer = layers.with_fields(blocks, value=values[cell] * 1.0, kept=kept[cell], **more)
    layer.dataProvider().deleteFeatures([f.id() for f in layer.getFeatures() if not f["kept"]])
    layer.updateExtents()
    return layer


def as_cells(table, name, shape):
    cells = np.zeros(shape)
    cells[tuple(table[axis].astype(int) for axis in ("iz", "iy", "ix"))] = table[name]
    return cells


def ground(height):
    return layers.triangles(shapes.sheet(height, (-300, -300), (500, 500), 16))


def deposit():
    """Ore under three benches of cover, far enough from the sides for a pit."""
    values = np.full((6, 15, 15), -99)  # a cost, which must not be read as a code for no value
    values[:3, 6:9, 6:9] = np.random.default_rng(2).integers(-99, 2500, (3, 3, 3))
    return values


def with_costs(nsr):
    """The fields of 'Block values', for blocks of 2,500 t."""
    fields = {
        "nsr": nsr,
        "proc_cost": 8.0,
        "mine_cost": 2.0,
        "value_dens": 2.5,
        "Cu_pct_ok": nsr / 50,
    }
    return 2500 * (np.maximum(np.nan_to_num(nsr) - 8, 0) - 2), fields


def test_a_grade_called_v_leaves_the_pits_their_own_volumes(process):
    values = deposit()
    blocks = valued(values, fields={"v": 0.5})
    result = process("optimisepit", BLOCKS=blocks, GRADE_FIELDS=["v"], DENSITY=2.5)
    assert result.table("PITS")["volume"] == pytest.approx([1000 * result["MINED"]])


def test_a_published_pit(process, data):
    values = np.loadtxt(data / "pits" / "sim2d76.txt.gz").reshape(40, 1, 75)
    result = process("optimisepit", BLOCKS=valued(values), VALUE_FIELD="value", OPEN_SIDES=True)
    assert (result["VALUE"], result["MINED"]) == (295_932, 945)
    listed = np.loadtxt(data / "pits" / "sim2d76.pit.txt.gz", dtype=int)
    assert np.flatnonzero(as_cells(result.table(), "pit", values.shape)).tolist() == sorted(listed)


@pytest.mark.parametrize("azimuth", [0, 25])
def test_missing_blocks_are_rock_and_not_air(process, azimuth):
    values = deposit()
    expected = smallest_best_pit(values, CUBES)
    near = np.zeros(values.shape, bool)
    near[:3, 5:10, 5:10] = True
    level = ground(lambda x, y: 60 + 0 * x)
    for keep in (None, near):
        result = process("optimisepit", BLOCKS=valued(values, keep, AZIMUTH=azimuth), BELOW=level)
        assert result["MINED"] == expected.sum() > 100
        assert result["VALUE"] == pytest.approx(values[expected].sum())
        assert result.table()["pit_m3"][0] == pytest.approx(1000 * expected.sum())
    with refused("what waste costs"):
        process("optimisepit", BLOCKS=valued(values, values > 0), BELOW=level)
    near[2, 5, 5] = False
    with refused("where the ground is"):
        process("optimisepit", BLOCKS=valued(values, near))


def test_the_pit_pays_for_the_rock_beyond_the_sides(process):
    values = deposit()
    narrow = valued(values[:, 5:10, 5:10])
    whole = values[smallest_best_pit(values, CUBES)].sum()
    assert process("optimisepit", BLOCKS=narrow)["VALUE"] == pytest.approx(whole)
    free = process("optimisepit", BLOCKS=narrow, OPEN_SIDES=True)
    assert free["VALUE"] > whole
    assert "passes through the sides" in free.warnings


def test_the_shell_and_the_outlines_hold_the_pit(process):
    hill = ground(lambda x, y: 48 + 6 * np.sin(x / 40) + y / 30)
    blocks = valued(deposit())
    result = process("optimisepit", BLOCKS=blocks, BELOW=hill, DENSITY=2)
    between = process("tonnage", BLOCKS=blocks, BELOW=hill, ABOVE=result["SHELL"], DENSITY=2)
    pit = result.table("PITS")
    assert between.table()["tonnes"].sum() == pytest.approx(
        pit["tonnes"] + pit["waste_t"], rel=2e-3
    )
    outlines = result.table("OUTLINES")
    assert outlines["area"].sum() == 100 * result["MINED"]
    assert [f.geometry().area() for f in result.layer("OUTLINES").getFeatures()] == pytest.approx(
        outlines["area"]
    )


def test_a_dem_gives_the_pit_of_its_triangles(process, tmp_path):
    blocks = valued(deposit()[:3, 5:10, 5:10])
    dem = layers.dem(tmp_path / "dem.tif", np.full((80, 80), 60.0), -400, 400, 10)
    by_dem = process("optimisepit", BLOCKS=blocks, BELOW=dem)
    by_mesh = process("optimisepit", BLOCKS=blocks, BELOW=ground(lambda x, y: 60 + 0 * x))
    assert (by_dem["VALUE"], by_dem["MINED"]) == (by_mesh["VALUE"], by_mesh["MINED"])
    assert "beyond the topography" not in by_dem.warnings


def test_nested_pits_and_the_choice_of_one(process):
    nsr = np.where(deposit() > 0, deposit() // 40 * 2.0, np.nan)
    values, fields = with_costs(nsr)
    blocks = valued(values, fields=fields)
    result = process("optimisepit", BLOCKS=blocks, FACTORS=[0.5, 1, 1.5], FACTOR=0.5)
    first_pit = np.nan_to_num(as_cells(result.table(), "first_pit", values.shape))
    table = result.table("PITS")
    for pit, factor in enumerate([0.5, 1, 1.5], 1):
        expected = smallest_best_pit((with_costs(factor * nsr)[0] / 2500).astype(int), CUBES)
        is_ore = expected & (nsr > 8)
        assert np.array_equal((first_pit > 0) & (first_pit <= pit), expected)
        assert table["value"][pit - 1] == pytest.approx(values[expected].sum())
        assert table["tonnes"][pit - 1] == pytest.approx(2500 * is_ore.sum())
        assert table["waste_t"][pit - 1] == pytest.approx(2500 * (expected & ~is_ore).sum())
        assert table["Cu_pct_ok_metal_t"][pit - 1] == pytest.approx(nsr[is_ore].sum() / 2)
    assert 0 < result["MINED"] == (first_pit == 1).sum() < (first_pit > 0).sum()
    assert Page(result["REPORT"]).charts == 3


def test_a_value_that_was_edited_is_obeyed_and_has_no_nested_pits(process):
    values, fields = with_costs(np.where(deposit() > 0, 60.0, np.nan))
    blocks = valued(2 * values, fields=fields)
    result = process("optimisepit", BLOCKS=blocks)
    expected = smallest_best_pit((values / 2500).astype(int), CUBES)
    assert result["VALUE"] == pytest.approx(2 * values[expected].sum())
    assert "does not follow from the NSR" in result.warnings
    with refused("revenue and costs"):
        process("optimisepit", BLOCKS=blocks, FACTOR=0.8)


def test_each_blocks_probability_of_being_mined(process):
    values = deposit()
    draws = {f"value_r{k}": np.where(values > 0, values * k // 4, values) for k in (1, 2, 4, 8)}
    result = process("optimisepit", BLOCKS=valued(values, fields=draws))
    expected = np.mean([smallest_best_pit(draw, CUBES) for draw in draws.values()], axis=0)
    assert np.array_equal(as_cells(result.table(), "pit_prob", values.shape), expected)
    assert len(np.unique(expected)) > 2
    realised = result.table("REALISED")
    chosen = smallest_best_pit(values, CUBES)
    for row, draw in enumerate(draws.values()):
        best = smallest_best_pit(draw, CUBES)
        assert realised["value"][row] == draw[best].sum()
        assert realised["volume"][row] == pytest.approx(1000 * best.sum())
        assert realised["chosen_value"][row] == draw[chosen].sum()
    assert "The pit in 4 realisations" in Page(result["REPORT"]).text


def test_slopes_by_azimuth_and_by_domain(process):
    values = deposit()
    blocks = valued(values, fields={"rock": "Granite"})
    expected = smallest_best_pit(values, [cone({0: 60, 180: 42}, (1, 1, 1), 0, 8, 8)])
    for given in (
        {"SLOPES": [[60, 0, ""], [42, 180, ""]]},
        {"SLOPES": "60,360,granite ,42,180,GRANITE", "SLOPE_FIELD": "rock", "SLOPE": 30},
    ):
        result = process("optimisepit", BLOCKS=blocks, **given)
        assert np.array_equal(as_cells(result.table(), "pit", values.shape), expected)
    with refused("no domain called gneiss"):
        process("optimisepit", BLOCKS=blocks, SLOPES=[[30, "", "gneiss"]], SLOPE_FIELD="rock")


def test_polygons_limit_the_pit(process):
    values = deposit()
    west = layers.polygons([[(-500, -500), (120, -500), (120, 500), (-500, 500)]])
    east = layers.polygons([[(120, -500), (500, -500), (500, 500), (120, 500)]])
    expected = smallest_best_pit(np.where(np.arange(15) < 12, values, -(10**6)), CUBES)
    for limit in ({"WITHIN": west}, {"KEEP_OUT": east}):
        result = process("optimisepit", BLOCKS=valued(values), **limit)
        assert result["MINED"] == expected.sum() > 0
        assert "reaches the polygons" in result.log


def test_sub_blocks_and_shared_blocks_are_mined_by_their_parents(process):
    values = deposit()
    expected = smallest_best_pit(values, CUBES)
    solid = layers.triangles(shapes.box((63, 64, 3), (87, 86, 27)))
    whole = valued(values)
    for split in (
        process("subblock", BLOCKS=whole, SOLIDS=[solid]),
        process("codeblocks", BLOCKS=whole, SOLIDS=[solid], MODE=1),
    ):
        rows = split.table()
        part = rows.get("share", 1) * rows["dx"] * rows["dy"] * rows["dz"] / 1000
        blocks = layers.with_fields(split.layer(), worth=rows["value"] * part)
        result = process("optimisepit", BLOCKS=blocks, VALUE_FIELD="worth")
        assert result["MINED"] == expected.sum()
        assert result["VALUE"] == pytest.approx(values[expected].sum())


@pytest.mark.parametrize("azimuth", [0, 25])
def test_old_workings_cost_nothing_and_are_no_waste(process, azimuth):
    whole = valued(deposit(), AZIMUTH=azimuth)
    rows = columns(whole)
    (over_ore,) = np.flatnonzero((rows["ix"] == 7) & (rows["iy"] == 7) & (rows["iz"] == 5))
    x, y = rows["xc"][over_ore], rows["yc"][over_ore]
    shaft = layers.triangles(shapes.box((x - 10, y - 10, 35), (x + 10, y + 10, 90)))
    level = ground(lambda x, y: 60 + 0 * x)
    cut = process("tonnage", BLOCKS=whole, BELOW=level, OUTSIDE=[shaft], DENSITY=2)
    blocks = layers.with_fields(cut.layer(), worth=cut.table()["value"] * cut.table()["fraction"])
    given = {"BLOCKS": blocks, "VALUE_FIELD": "worth", "BELOW": level}
    before = process("optimisepit", BLOCKS=whole, BELOW=level, DENSITY=2).table("PITS")
    after = process("optimisepit", **given, OUTSIDE=[shaft]).table("PITS")
    assert before["waste_t"] - after["waste_t"] == pytest.approx(20 * 20 * 25 * 2)
    assert after["value"] - before["value"] == pytest.approx(10 * 99)
    with refused("Old workings were taken out"):
        process("optimisepit", **given)


def test_when_nothing_pays_the_pit_is_empty(process):
    result = process("optimisepit", BLOCKS=valued(np.full((2, 2, 2), -5)))
    assert (result["VALUE"], result["MINED"], result.layer("SHELL").featureCount()) == (0, 0, 0)
    assert "No pit pays" in result.warnings


@pytest.mark.parametrize("slope", [0, 90, -45])
def test_a_slope_that_is_no_wall(process, slope):
    with refused("above 0° and below 90°"):
        process("optimisepit", BLOCKS=valued(deposit()), SLOPE=slope)


def test_a_block_with_no_value_is_waste_and_is_weighed_once(process):
    values = deposit()
    level = ground(lambda x, y: 60 + 0 * x)
    expected = process("optimisepit", BLOCKS=valued(values), BELOW=level, DENSITY=2).table("PITS")
    blanks = values.astype(float)
    blanks[-1] = blanks[3, 7, 7] = np.nan
    cut = valued(blanks, fields={"below_topo": 1})
    for given in ({"BLOCKS": valued(blanks), "BELOW": level}, {"BLOCKS": cut}):
        table = process("optimisepit", **given, DENSITY=2).table("PITS")
        assert all(table[name] == pytest.approx(column) for name, column in expected.items())
    with refused("where the ground is"):
        process("optimisepit", BLOCKS=valued(blanks))
