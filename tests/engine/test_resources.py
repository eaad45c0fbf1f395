import itertools

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige import engine
from orekrige.engine import (
    BlockBatch,
    Blocks,
    GradeUnit,
    Grid,
    InputError,
    ReportingCode,
    Rock,
    Statement,
    reblock,
)
from orekrige.engine.resources.block_spool import BlockSpool
from orekrige.engine.resources.geometric_error import covariogram, outline_counts, relative_variance
from orekrige.engine.resources.reblock import BenchReblocker

SEEDS = st.integers(0, 10**6)
UNITS = {"cu": GradeUnit.PERCENT, "au": GradeUnit.GRAMS_PER_TONNE}


def random_rock(rng, volume):
    grades = {
        n: np.where(rng.random(len(volume)) < 0.2, np.nan, rng.lognormal(size=len(volume)).round(1))
        for n in UNITS
    }
    return Rock(volume, volume * rng.uniform(2, 4, len(volume)), grades)


def metal(rock, name):
    return np.nansum(rock.tonnes * rock.grades[name])


@given(SEEDS, st.tuples(*[st.sampled_from([3.7, 5, 10, 20, 33])] * 3))
def test_reblocking_conserves_volume_tonnes_and_metal(seed, size):
    rng = np.random.default_rng(seed)
    grid = Grid((5e5, 7e6, 100), (10, 10, 5), (5, 4, 6), rng.uniform(0, 360))
    blocks = grid.blocks()[rng.random(120) < 0.8]
    rock = random_rock(rng, blocks.volume * rng.choice([1, 1, 0.3, 0], len(blocks)))
    once = reblock(blocks, rock, size, grid.origin)
    twice = reblock(once.grid.blocks(once.indices), once.rock, (40, 40, 40), (0, 0, 0))
    for made in (once.rock, twice.rock):
        for name in UNITS:
            assert [made.volume.sum(), made.tonnes.sum(), metal(made, name)] == pytest.approx(
                [rock.volume.sum(), rock.tonnes.sum(), metal(rock, name)], rel=1e-12
            )
    order = rng.permutation(len(blocks))
    np.testing.assert_array_equal(
        reblock(blocks[order], rock[order], size, grid.origin).rock.grades["cu"],
        once.rock.grades["cu"],
    )


def test_a_block_is_shared_by_volume_and_weighted_by_tonnes():
    blocks = Grid((0, 0, 0), (10, 1, 1), (3, 1, 1)).blocks()
    made = reblock(
        blocks,
        Rock([10] * 3, [20, 40, 30], {"cu": [1, 4, np.nan]}),
        (15, 1, 1),
        (0, 0, 0),
        codes={"rock": np.array(list("abc"), dtype=object)},
    )
    np.testing.assert_allclose(
        [made.rock.tonnes, made.rock.grades["cu"]],
        [[40, 50], [2.5, 1.6]],
    )
    assert (made.codes["rock"].tolist(), made.grid.blocks(made.indices).centre[:, 0].tolist()) == (
        ["a", "c"],
        [7.5, 22.5],
    )


def test_unestimated_and_uncoded_rock_is_counted():
    blocks, codes = (
        Grid((0, 0, 0), (1, 1, 1), (3, 1, 1)).blocks(),
        np.array(["measured", "", ""], dtype=object),
    )
    made = reblock(
        blocks,
        Rock([1] * 3, [2] * 3, {"cu": [3, np.nan, 3]}),
        (3, 1, 1),
        (0, 0, 0),
        codes={"class": codes},
    )
    assert (made.codes["class"][0], made.recoded, made.diluting) == ("", {"class": 2}, {"cu": 2})


def test_overlapping_blocks_are_not_reblocked():
    with pytest.raises(InputError, match="Blocks overlap"):
        reblock(
            Blocks([[5, 5, 5], [6, 5, 5]], [10, 10, 10]),
            Rock([1000] * 2, [1] * 2),
            (10, 10, 10),
            (0, 0, 0),
        )


@given(SEEDS, st.sampled_from([None, *ReportingCode]))
def test_a_statement_equals_plain_sums_and_its_groupings_agree(seed, code):
    rng, cutoffs = np.random.default_rng(seed), [0, 0.5, 1.2]
    rock, bench = random_rock(rng, rng.uniform(0, 1000, 300)), rng.integers(0, 4, 300) * 10.0
    domain, kind = (
        rng.choice(np.array(["ox", "OX", "fresh", ""], dtype=object), 300),
        rng.integers(0, 4, 300),
    )
    statement = Statement(UNITS, "cu", cutoffs, code)
    statement.missing_tonnes = 0
    for part in np.array_split(rng.permutation(300), 3):
        statement.add(rock[part], bench[part], domain[part], None if code is None else kind[part])
    total, cu = statement.table(), rock.grades["cu"]
    counted = kind < {None: 4, ReportingCode.JORC: 3, ReportingCode.NI_43_101: 2}[code]
    for k, cutoff in enumerate(cutoffs):
        ore = rock[(cu >= cutoff) & counted]
        expected = {
            "tonnes": ore.tonnes.sum(),
            "cu": np.average(ore.grades["cu"], weights=ore.tonnes),
            "au_metal_kg": metal(ore, "au") / 1000,
            "au_unestimated_t": ore.tonnes[np.isnan(ore.grades["au"])].sum(),
            "waste_t": rock.tonnes[cu < cutoff].sum(),
            "unestimated_t": rock.tonnes[np.isnan(cu)].sum(),
            "strip_ratio": rock.tonnes.sum() / ore.tonnes.sum() - 1,
        }
        assert {name: total[name][k] for name in expected} == pytest.approx(expected, rel=1e-12)
    assert len(statement.table(["domain"], cutoff=0)["domain"]) == 3
    for by in (
        c for n in (1, 2, 3) for c in itertools.combinations(("class", "domain", "bench"), n)
    ):
        table = statement.table(by)
        rows = (
            np.isin(table["class"], [c.name.lower() for c in statement.counted])
            if "class" in by
            else True
        )
        for name in ("tonnes", "cu_metal_t"):
            assert [
                table[name][rows & (table["cutoff"] == c)].sum() for c in cutoffs
            ] == pytest.approx(total[name], rel=1e-12)
    curve = statement.curve()
    assert 15 < len(curve["cutoff"]) <= 51
    np.testing.assert_allclose(
        curve["tonnes"],
        [rock.tonnes[(cu >= c) & counted].sum() for c in curve["cutoff"]],
        rtol=1e-12,
    )


@pytest.mark.parametrize("cutoff", [0, 0.5, 8])
def test_the_charts_curve_ends_where_the_ore_does_however_much_waste_there_is(cutoff):
    gold = np.random.default_rng(5).lognormal(-2, 1.5, 20_000)
    rock = Rock(np.ones(len(gold)), np.ones(len(gold)), {"au": gold})
    statement = Statement({"au": GradeUnit.GRAMS_PER_TONNE}, "au", [cutoff])
    statement.add(rock, np.zeros(len(gold)))
    curve = statement.curve_around(cutoff)
    assert curve["tonnes"].tolist() == [(gold >= level).sum() for level in curve["cutoff"]]
    assert 0.02 <= curve["tonnes"][-1] / (gold >= cutoff).sum() < 0.04


def band():
    """16 cells with N1 = N2 = 6, on a diagonal."""
    return np.abs(np.subtract(*np.indices((6, 6)))) <= 1


@pytest.mark.parametrize(
    ("ore", "figure"),
    [
        (np.ones((1, 1)), "0.2276"),
        (np.ones((2, 8)), "0.0089"),
        (band(), "0.0053"),
        (np.kron(np.ones((4, 4)), [[1, 0], [0, 0]]), "0.0142"),
        (np.ones((4, 4)), "0.0036"),
        (np.ones((100, 100)), "0.00000023"),
    ],
)
def test_the_six_figures_of_martinez_vargas(ore, figure):
    assert f"{relative_variance(*outline_counts(ore)):.{len(figure) - 2}f}" == figure


def test_the_edges_of_holes_count():
    assert outline_counts([[1, 1, 1, 1], [1, 0, 0, 1], [1, 1, 1, 1]]) == (10, 6, 4)


@given(SEEDS)
def test_the_covariogram_starts_at_the_area_and_integrates_to_its_square(seed):
    rng = np.random.default_rng(seed)
    ore = rng.random(rng.integers(3, 12, 2)) < 0.5
    g, (i, j) = covariogram(ore), np.array(ore.shape) - 1
    assert (g[i, j], g.sum()) == (ore.sum(), ore.sum() ** 2)
    assert g[i + 2, j - 1] == (ore[2:, :-1] & ore[:-2, 1:]).sum()


@given(SEEDS, st.tuples(*[st.sampled_from([3.7, 5, 10, 20, 33])] * 3))
def test_reblocking_by_bench_gives_the_cells_of_reblocking_at_once(seed, size):
    rng = np.random.default_rng(seed)
    grid = Grid((5e5, 7e6, 100), (10, 10, 5), (5, 4, 6), rng.uniform(0, 360))
    blocks = grid.blocks()[rng.permutation(120)[:100]]
    rock = random_rock(rng, blocks.volume * rng.choice([1, 1, 0.3, 0], 100))
    spool, model = BlockSpool(), BlockBatch(blocks, rock, blocks)
    benches = BenchReblocker(Grid(grid.origin, size, (1, 1, 1), grid.azimuth), spool)
    for first in range(0, 100, 30):
        benches.add(model[first : first + 30])

    def rows(made):
        centre = made.grid.blocks(made.indices).centre
        return np.column_stack([centre, made.fraction, made.rock.tonnes, made.rock.grades["cu"]])

    streamed = np.vstack([rows(bench) for bench in benches][::-1])
    spool.close()
    whole = rows(reblock(blocks, rock, size, grid.origin))
    np.testing.assert_allclose(streamed, whole[np.argsort(whole[:, 2], kind="stable")], 1e-13)


def test_a_notebook_makes_a_statement_with_the_calls_of_the_algorithms():
    grid = Grid((0, 0, 0), (10, 10, 10), (2, 1, 2))
    blocks = grid.blocks()
    grade = np.where(blocks.centre[:, 0] < 10, 2.0, 0.1)
    bench = blocks.centre[:, 2] - blocks.size[:, 2] / 2
    ground = engine.Mesh([[-50, -50, 15], [90, -50, 15], [0, 90, 15]], [[0, 1, 2]])
    region = engine.Region(below=engine.Surface.from_mesh(ground))

    fraction = engine.counted_fraction(engine.run(region, blocks))
    density = engine.Density(2.5).of(fraction > 0)
    rock = engine.weigh(blocks, fraction, density, {"cu": grade})
    statement = engine.Statement({"cu": engine.GradeUnit.PERCENT}, "cu", cutoffs=[0, 0.5])
    statement.add(rock, bench)
    table = statement.table()

    assert table["tonnes"] == pytest.approx([7500, 3750])
    assert table["cu_metal_t"] == pytest.approx([78.75, 75])
    assert table["waste_t"] == pytest.approx([0, 3750])
