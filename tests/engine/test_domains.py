import itertools
import pickle

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige import engine
from orekrige.engine import (
    Blocks,
    Collars,
    Domains,
    Drillholes,
    Grid,
    Intervals,
    Mesh,
    Region,
    SubBlocks,
    Surface,
    Surveys,
)
from orekrige.tests.support import oracles
from orekrige.tests.support.shapes import ball, box, hull, quiet, sheet, solid, surface

SEEDS = st.integers(0, 10**6)


@settings(max_examples=settings().max_examples // 4)
@given(SEEDS)
def test_shares_follow_priority_and_make_the_whole_block(seed):
    rng = np.random.default_rng(seed)
    first, second = rng.normal(size=(2, 14, 3)) * 3
    blocks = Blocks(rng.uniform(-3, 3, (3, 3)), rng.uniform(2, 8, (3, 3)), rng.uniform(0, 360, 3))
    shares = Domains([("a", solid(hull(first))), ("b", solid(hull(second)))]).shares(blocks)
    np.testing.assert_allclose(shares.sum(axis=0), 1, rtol=0, atol=2e-9)
    for row in range(3):
        a, b, block = (
            oracles.planes(first),
            oracles.planes(second),
            oracles.block_planes(blocks, row),
        )
        expected = (
            oracles.convex_volume(a, block),
            oracles.convex_volume(b, block) - oracles.convex_volume(a, b, block),
        )
        np.testing.assert_allclose(
            shares[:2, row], expected / blocks.volume[row], rtol=0, atol=2e-9
        )


@settings(max_examples=settings().max_examples // 10 + 1)
@given(SEEDS)
def test_many_solids_in_one_block_share_it_by_inclusion_and_exclusion(seed):
    rng = np.random.default_rng(seed)
    bodies = rng.normal(size=(6, 10, 3)) * 3
    block = Blocks(rng.uniform(-1, 1, (1, 3)), rng.uniform(4, 8, (1, 3)), rng.uniform(0, 360, 1))
    shares = Domains([(f"s{k}", solid(hull(body))) for k, body in enumerate(bodies)]).shares(block)
    planes, expected = list(map(oracles.planes, bodies)), np.zeros(len(bodies))
    for count in range(1, len(bodies) + 1):
        for some in itertools.combinations(range(len(bodies)), count):
            common = oracles.convex_volume(
                oracles.block_planes(block, 0), *(planes[k] for k in some)
            )
            expected[max(some)] -= (-1) ** count * common / block.volume[0]
    np.testing.assert_allclose(shares[:, 0], [*expected, 1 - expected.sum()], rtol=0, atol=2e-9)


@settings(max_examples=settings().max_examples // 2)
@given(SEEDS, st.sampled_from([0, 45, 17.3]), st.sampled_from([(0, 0, 0), (452e3, 7318e3, 2900)]))
def test_dozens_of_boxes_and_sheets_that_share_faces_match_a_count_of_cubes(seed, azimuth, origin):
    rng = np.random.default_rng(seed)
    owner, named = np.full((12, 12, 12), -1), []
    for k in range(40):
        low = rng.integers(0, 11, 3)
        high = low + rng.integers(1, 7, 3)
        is_sheet = rng.random() < 0.2
        mesh = sheet(lambda x, y, z=low[2]: z, low[:2], high[:2], 2) if is_sheet else box(low, high)
        mesh = Mesh(oracles.turned(mesh.vertices, azimuth) + origin, mesh.faces)
        named.append((f"s{k}", Surface.from_mesh(mesh, quiet()) if is_sheet else solid(mesh)))
        held = owner[low[0] : high[0], low[1] : high[1], low[2] : None if is_sheet else high[2]]
        held[held < 0] = k
    places = np.indices((2, 2, 2)).reshape(3, -1).T * 6
    blocks = Blocks(oracles.turned(places + 3, azimuth) + origin, [6, 6, 6], azimuth)
    expected = [
        np.bincount(owner[x : x + 6, y : y + 6, z : z + 6].ravel() % 41, minlength=41) / 216
        for x, y, z in places
    ]
    shares = Domains(named).shares(blocks).T
    np.testing.assert_allclose(shares, expected, rtol=0, atol=2e-9)
    assert ((shares > 0) == (np.array(expected) > 0)).all()


def test_overlapping_solids_give_the_same_bits_for_any_threads_tiles_or_row_order():
    rng = np.random.default_rng(0)
    balls = [solid(ball(300, 4, centre)) for centre in rng.uniform(4, 8, (12, 3))]
    domains = Domains([(f"s{k % 9}", body) for k, body in enumerate(balls)])
    blocks = Grid((-1, -1, 0), (4, 4, 4), (4, 4, 3), 5).blocks()
    order = rng.permutation(len(blocks))
    shares = engine.run(domains, blocks, 1, len(blocks))["shares"]
    assert np.array_equal(engine.run(domains, blocks[order], 2, 5)["shares"], shares[order])


def layered():
    """Air above 8 where x < 6, an ore box, and oxide above 5."""
    return Domains(
        [
            ("air", surface(lambda x, y: 8, (0, 0), (6, 10))),
            ("ore", solid(box((2, 0, 0), (4, 10, 10)))),
            ("Oxide", surface(lambda x, y: 5, (0, 0), (10, 10))),
        ],
        "fresh",
    )


def test_surfaces_and_solids_share_out_a_block():
    domains, block = pickle.loads(pickle.dumps(layered())), Blocks([[5, 5, 5]], [10, 10, 10])
    np.testing.assert_allclose(domains.shares(block)[:, 0], [0.12, 0.16, 0.32, 0.4], atol=1e-9)
    assert domains(block)["domain"][0] == "fresh"
    assert domains.at([[3, 1, 9], [3, 1, 6], [7, 1, 9], [7, 1, 1], [50, 1, 9]]).tolist() == [
        "air",
        "ore",
        "Oxide",
        "fresh",
        "fresh",
    ]


def test_a_region_counts_each_rows_own_domain():
    rows = Blocks([[5, 5, 5]] * 4, [10, 10, 10], domain=["ORE", "oxide", "fresh", "other"])
    found = Region(below=surface(lambda x, y: x, (0, 0), (10, 10)), domains=layered())(rows)
    np.testing.assert_allclose(
        [found["fraction"], found["share"]],
        [[0.06, 0.125, 0.315, 0], [0.16, 0.32, 0.4, 0]],
        atol=1e-9,
    )


def test_solids_that_touch_leave_no_rest_between_them():
    one, other = (
        solid(
            hull(
                np.array(
                    [(x, y, z) for y in (-9, 9) for z in (-9, 9) for x in (far, 0.3 * z + 0.1 * y)]
                )
            )
        )
        for far in (-20, 20)
    )
    shares = Domains([("a", one), ("b", other)]).shares(
        Grid((-4, -4, -4), (2, 2, 2), (3, 3, 3), 10).blocks()
    )
    assert (shares[2].tolist(), (shares[:2] > 0).all(axis=0).any()) == ([0] * 27, True)


@given(SEEDS, st.tuples(*[st.integers(2, 5)] * 3), st.booleans())
def test_sub_blocks_fill_their_block_and_keep_each_cells_domain(seed, split, merge):
    rng = np.random.default_rng(seed)
    body = rng.normal(size=(12, 3)) * 4
    blocks = Grid((-6, -6, -6), (6, 5, 4), (2, 2, 3), rng.uniform(0, 30)).blocks()
    made = SubBlocks(Domains([("ore", solid(hull(body)))]), split, merge=merge)(blocks)
    np.testing.assert_allclose(np.bincount(made["row"], made["size"].prod(axis=1)), blocks.volume)
    spaces = oracles.planes(body)
    for row, centre in enumerate(blocks.centre):
        cells, own = (
            oracles.nodes(centre, blocks.size[row], blocks.azimuths[row], split),
            made["row"] == row,
        )
        offsets = np.array(
            [oracles.turned(cells - piece, -blocks.azimuths[row]) for piece in made["centre"][own]]
        )
        holding = (np.abs(offsets) < made["size"][own, None] / 2).all(axis=2)
        assert (holding.sum(axis=0) == 1).all()
        ore = (cells @ spaces[:, :3].T + spaces[:, 3] <= 0).all(axis=1)
        assert ((made["domain"][own][holding.argmax(axis=0)] == "ore") == ore).all()


def test_a_level_contact_makes_two_sub_blocks():
    flat = Domains([("air", surface(lambda x, y: 7.4, (0, 0), (10, 10)))])
    made = SubBlocks(flat)(Blocks([[5, 5, 5]], [10, 10, 10]))
    assert made["size"].tolist() == [[10, 10, 7.5], [10, 10, 2.5]]


def cut(domains, collar, surveys, log):
    holes = Drillholes(
        Collars(["A"], *np.array([collar]).T),
        Surveys(["A"] * len(surveys), *np.array(surveys).T),
        Intervals(["A"], [0], [100]),
        log=log,
    )
    found = engine.cut_holes(holes, domains)
    return found.depth_to.tolist(), found.codes["domain"].tolist()


@pytest.mark.parametrize(
    "collar", [(5, 5, 30), (0, 0, 30), (3, 4, 30)], ids=["diagonal", "edge", "face"]
)
def test_a_vertical_hole_through_a_cube(collar, log):
    domains = Domains([("ore", solid(box(high=(10, 10, 10))))])
    assert cut(domains, collar, [(0, 0, -90)], log) == (
        [20, 30, 100],
        ["outside", "ore", "outside"],
    )


def test_a_curved_hole_is_cut_on_its_arc(log):
    radius, domains = 200 / np.pi, Domains([("ore", solid(box((-9, 10, -99), (9, 40, 9))))])
    depths, _ = cut(domains, (0, 0, 0), [(0, 0, -90), (100, 0, 0)], log)
    assert depths == pytest.approx(
        [*radius * np.arccos(1 - np.array([10, 40]) / radius), 100], abs=1e-4
    )


def test_a_hole_that_leaves_a_surfaces_plan(log):
    assert cut(layered(), (1, 5, 9), [(0, 90, 0)], log) == ([5, 9, 100], ["air", "Oxide", "fresh"])


def test_a_priority_puts_the_named_domains_first():
    named = [("low", solid(box(high=(4, 4, 4)))), ("high", solid(box(high=(2, 2, 2))))]
    assert Domains(named).at([[1, 1, 1]]).tolist() == ["low"]
    assert Domains(named, priority=["high"]).at([[1, 1, 1]]).tolist() == ["high"]
    with pytest.raises(engine.InputError, match="The priority names 'top'"):
        Domains(named, priority=["top"])
