"""What a section cuts, against slow oracles and closed forms, and where parallel sections lie."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige.engine import Blocks, CrossSection, Grid, InputError, Surface
from orekrige.engine.blocks.grid import to_world
from orekrige.engine.sections.cut import cut_scene
from orekrige.engine.sections.outlines import Ground, HeightGrid, outline_of
from orekrige.engine.sections.scene import Scene
from orekrige.engine.sections.scene_blocks import BlockGatherer
from orekrige.engine.sections.scene_parts import Holes, Segments
from orekrige.engine.sections.series import along_drilling, along_line
from orekrige.tests.support.scenes import pattern, scene_blocks, straight_holes
from orekrige.tests.support.shapes import ball, box, joined, sheet

SITE = np.array([442_000.0, 7_004_000.0, 1500.0])
seeds = st.integers(0, 10**6)
few = settings(max_examples=15)


def random_section(rng, vertices, width=0.0):
    """A line that crosses the 60 m round the site, and turns by less than a right angle."""
    azimuths = rng.uniform(0, 2 * np.pi) + rng.uniform(-0.7, 0.7, vertices - 1)
    steps = 70 / (vertices - 1) * np.column_stack([np.sin(azimuths), np.cos(azimuths)])
    xy = np.vstack([(0, 0), steps.cumsum(axis=0)])
    return CrossSection(xy - xy.mean(axis=0) + SITE[:2] + rng.uniform(-5, 5, 2), width)


def sub_blocked(rng):
    """A turned grid in which half of the blocks are split in eight."""
    azimuth = rng.uniform(0, 360)
    origin = SITE - to_world(np.array([25.0, 21, 10]), np.array(azimuth))
    parents = Grid(tuple(origin), (10, 7, 5), (5, 6, 4), azimuth).blocks()
    is_split = rng.random(len(parents)) < 0.5
    eighths = to_world(
        (np.indices((2, 2, 2)).reshape(3, -1).T - 0.5) * (5, 3.5, 2.5), np.array(azimuth)
    )
    centres = (parents.centre[is_split, None] + eighths).reshape(-1, 3)
    return Blocks.joined([parents[~is_split], Blocks(centres, (5, 3.5, 2.5), azimuth)])


@few
@given(seeds, st.integers(2, 4))
def test_each_place_on_a_section_shows_the_block_that_holds_it(seed, vertices):
    rng = np.random.default_rng(seed)
    blocks = sub_blocked(rng)
    section = random_section(rng, vertices)
    cut = cut_scene(Scene(scene_blocks(blocks)), section)
    places = rng.uniform((0, 1488), (section.length, 1512), (200, 2))
    for place, xyz in zip(places, section.to_world(places), strict=True):
        local = to_world(xyz - blocks.centre, -blocks.azimuths)
        holding = np.flatnonzero((np.abs(local) < blocks.size / 2).all(axis=1))
        is_drawn = ((cut.block_boxes[:, :2] < place) & (place < cut.block_boxes[:, 2:])).all(axis=1)
        assert cut.block_rows[is_drawn].tolist() == holding.tolist()
    assert len(cut.block_rows)


@pytest.mark.parametrize("line", [[(0, 20), (40, 20)], [(10, 0), (10, 40)]])
def test_a_line_along_faces_shows_one_row_and_the_same_from_behind(line):
    blocks = scene_blocks(Grid((0, 0, 0), (10, 10, 10), (4, 4, 3)).blocks())
    section = CrossSection(np.array(line))
    rows = sorted(blocks.cut(section)[0])
    assert len(rows) == 12
    assert sorted(blocks.cut(section.reversed())[0]) == rows


def test_only_blocks_near_given_sections_are_kept_and_codes_keep_their_names_across_tiles():
    blocks = Grid((0, 0, 0), (10, 10, 10), (4, 9, 1)).blocks()
    section = CrossSection(np.array([(15, 0), (15, 90)]))
    codes = np.array(["z", "", "a"], dtype=object)[np.arange(36) // 4 % 3]
    gatherer = BlockGatherer("rock", [section])
    for rows in np.split(np.arange(36), 9):
        gatherer.add(blocks[rows], codes[rows], np.zeros(4), np.ones(4), rows)
    kept = gatherer.finish()
    assert kept.feature_id.tolist() == list(range(1, 36, 4))
    assert kept.all_values().cells().tolist() == ["z", "", "a"] * 3
    assert set(map(tuple, kept.outline)) == {(0, 0), (40, 0), (40, 90), (0, 90)}


@few
@given(seeds, st.integers(2, 4))
def test_a_point_of_a_hole_is_drawn_where_it_projects_if_it_is_in_the_slab(seed, vertices):
    rng = np.random.default_rng(seed)
    section = random_section(rng, vertices, width=6)
    start, end = SITE + rng.uniform(-40, 40, (2, 40, 3))
    clipped = section.clip(start, end)
    for share in rng.random(25):
        projected = section.project(start + share * (end - start))
        first, last = clipped.shares.T
        parts = np.flatnonzero((first <= share) & (share <= last))
        is_off_a_bend = (
            np.abs(projected[:, :1] - section.bends[1:-1]).min(axis=1, initial=99) > 1e-6
        )
        within = np.flatnonzero((np.abs(projected[:, 2]) <= 6) & is_off_a_bend)
        assert [row for row in clipped.rows[parts] if is_off_a_bend[row]] == within.tolist()
        if vertices == 2:
            along = ((share - first) / (last - first))[parts, None]
            ends = clipped.places[parts]
            drawn = ends[:, 0] + along * (ends[:, 1] - ends[:, 0])
            np.testing.assert_allclose(drawn, projected[within, :2], atol=1e-5)


def area(ring):
    x, z = (ring - ring[0]).T
    return abs(x @ np.roll(z, 1) - z @ np.roll(x, 1)) / 2


@few
@given(seeds, st.integers(2, 3))
def test_a_hollow_solid_holds_the_places_that_are_inside_it(seed, vertices):
    rng = np.random.default_rng(seed)
    shell = joined(box(SITE - (30, 30, 20), np.add(SITE, (30, 30, 20))), box(SITE - 9, SITE + 9))
    section = random_section(rng, vertices)
    outline = outline_of(shell, section)
    places = rng.uniform((0, 1470), (section.length, 1530), (40, 2))
    away = np.abs(section.to_world(places) - SITE)
    inside = (away < (30, 30, 20)).all(axis=1) & (away > 9).any(axis=1)
    assert [outline.holds(*place) for place in places] == inside.tolist()


def test_a_ball_is_cut_in_one_ring_which_stops_at_the_end_of_the_line():
    shell = ball(3000, 10, SITE)
    (whole,) = outline_of(shell, CrossSection(np.add(SITE[:2], [(-20, 6), (20, 6)]))).rings
    (half,) = outline_of(shell, CrossSection(np.add(SITE[:2], [(0, 6), (20, 6)]))).rings
    assert area(whole) == pytest.approx(np.pi * 64, rel=0.005)
    assert area(half) == pytest.approx(np.pi * 32, rel=0.005)


@few
@given(seeds)
def test_a_dem_gives_the_ground_of_the_surface_that_tonnages_use(seed):
    rng = np.random.default_rng(seed)
    x, y = (centre + np.linspace(-30, 30, 9) for centre in SITE[:2])
    z = rng.uniform(1500, 1520, (9, 9))
    z[4, 5] = np.nan
    section = random_section(rng, 3)
    distances = rng.uniform(0, section.length, 100)
    shells = HeightGrid(x, y, z), Surface.from_heights(x, y[::-1], z[::-1]).mesh
    grid, mesh = (Ground(outline_of(shell, section).segments) for shell in shells)
    np.testing.assert_allclose(grid.elevation(distances), mesh.elevation(distances), atol=1e-6)
    assert np.isfinite(grid.elevation(distances)).any()


def test_only_blocks_that_are_wholly_over_known_ground_are_air():
    blocks = Grid((0, 0, 0), (10, 10, 10), (6, 1, 4)).blocks()
    # A ridge peaks at 33 in the middle of the second column. The last column is not surveyed.
    ridge = sheet(lambda x, y: 33 - np.abs(x - 15) * 0.9, (0, -5), (55, 15), cells=11)
    cut = cut_scene(Scene(scene_blocks(blocks), topography=ridge), CrossSection([(0, 5), (60, 5)]))
    columns = np.rint(cut.block_boxes[:, 0] / 10).astype(int)
    assert np.bincount(columns).tolist() == [3, 4, 3, 2, 2, 4]


def test_the_ground_is_the_top_of_an_overhang():
    ground = Ground(np.array([[(0, 0), (10, 0)], [(10, 0), (5, 8)], [(5, 8), (20, 8)]], float))
    assert ground.elevation(np.array([2, 7, 15, 21.0])).tolist() == [0, 8, 8, np.inf]


def test_depths_are_placed_along_a_bent_trace_in_their_own_unit():
    corners = np.array([(0, 0, 0), (0, 0, -30), (40, 0, -30), (9, 9, 0), (9, 9, -10.0)])
    segments = Segments.of_lines(corners, np.array([3, 2]), np.array([0, 1]))
    holes = Holes(np.array(["a", "b"], dtype=object), segments, np.array([140, np.nan]))
    hole, top, bottom = np.array([(0, 1, -1, 1), (40, 8, 0, 11), (80, 15, 5, 12)])
    pieces = holes.between(hole, top.astype(float), bottom.astype(float))
    assert pieces.owner.tolist() == [0, 0, 1]
    np.testing.assert_allclose(pieces.start, [(0, 0, -20), (0, 0, -30), (9, 9, -8)])
    np.testing.assert_allclose(pieces.end, [(0, 0, -30), (10, 0, -30), (9, 9, -10)])


def offsets_from_sections(series, collars):
    return np.array([series[series.nearest(xyz)].project(xyz[None])[0, 2] for xyz in collars])


@pytest.mark.parametrize(
    ("azimuth", "spacing", "apart", "noise", "dip"),
    [(90, 50, 25, 0, 90), (33.4, 60, 30, 1.5, 90), (152, 100, 20, 3, 90), (65, 25, 40, 1, 55)],
)
def test_sections_fall_on_the_rows_of_holes(azimuth, spacing, apart, noise, dip):
    collars = pattern(azimuth, spacing, apart, 9, 10, np.add(SITE, (3, 17, 0)), noise)
    collars = collars[np.random.default_rng(1).random(90) < 0.8]
    turn, down = np.radians([azimuth + 180, dip])
    reach = 150 * np.array(
        [np.sin(turn) * np.cos(down), np.cos(turn) * np.cos(down), -np.sin(down)]
    )
    series = along_drilling(Scene(holes=straight_holes(collars, reach)))
    assert series.azimuth == pytest.approx(azimuth, abs=0.7)
    assert (series.spacing, series.width, len(series)) == (spacing, spacing / 2, 9)
    assert np.abs(offsets_from_sections(series, collars)).max() <= 4 * noise + 1e-6


def test_a_turned_square_pattern_is_cut_along_one_of_its_sides():
    collars = pattern(20, 50, 50, 7, 7, SITE, noise=2)
    series = along_drilling(Scene(holes=straight_holes(collars, (0, 0, -100))))
    assert series.azimuth % 90 == pytest.approx(20, abs=0.7)
    assert (series.spacing, len(series)) == (50, 7)


@pytest.mark.parametrize("count", [1, 2, 3, 60])
def test_every_scattered_hole_is_on_a_section(count):
    collars = SITE + np.random.default_rng(count).uniform(0, 400, (count, 3))
    scene = Scene(holes=straight_holes(collars, (0, 0, -100)))
    cuts = [cut_scene(scene, section) for section in along_drilling(scene)]
    assert sorted(np.concatenate([cut.holes.rows for cut in cuts])) == list(range(count))


def test_a_far_scout_hole_does_not_stretch_the_sections_of_a_model():
    blocks = Grid((0, 0, 0), (10, 10, 10), (10, 20, 5)).blocks()
    collars = [*pattern(90, 50, 20, 4, 5, (10, 25, 50)), (5000, 9000, 50)]
    scene = Scene(scene_blocks(blocks), straight_holes(collars, (0, 0, -50)))
    series = along_drilling(scene)
    assert [section.xy[0, 1] for section in series] == [25, 75, 125, 175]
    assert series[0].length == 150


def test_a_section_through_a_far_scout_hole_moves_to_it_and_the_others_stay_short():
    collars = [*pattern(90, 50, 20, 4, 5), (3000, 400, 0)]
    scene = Scene(holes=straight_holes(collars, (0, 0, -50)))
    for series in (along_drilling(scene), along_drilling(scene).flipped()):
        assert {section.length for section in series} == {130}
        assert [len(cut_scene(scene, section).holes.rows) for section in series] == [5] * 4 + [
            0
        ] * 4 + [1]


def test_sections_reach_the_crest_of_a_pit_and_not_the_end_of_its_surface():
    ground = sheet(lambda x, y: 0 * x, (-190, -900), (900, 900))
    pit = sheet(lambda x, y: np.abs(x - 200) - 300, (-800, -800), (1200, 800), cells=100)
    holes = straight_holes(pattern(90, 100, 50, 3, 9), (0, 0, -100))
    series = along_drilling(Scene(holes=holes, topography=ground, pit=pit))
    assert series[0].xy[:, 0].tolist() == [-150, 550]


def test_with_no_holes_sections_go_through_the_centres_of_a_turned_grid():
    blocks = Grid(tuple(SITE), (10, 15, 5), (4, 9, 2), 30).blocks()
    series = along_drilling(Scene(scene_blocks(blocks)))
    assert (series.azimuth, series.spacing, len(series)) == (pytest.approx(120), 15, 9)
    assert np.abs(offsets_from_sections(series, blocks.centre)).max() < 1e-6


def test_a_drawn_line_is_repeated_across_the_scene_and_keeps_its_place():
    scene = Scene(scene_blocks(Grid((0, 0, 0), (10, 10, 10), (10, 20, 1)).blocks()))
    line = np.array([(0, 62), (50, 70), (100, 62.0)])
    series = along_line(scene, line, spacing=20)
    assert [section.xy[0, 1] for section in series] == list(range(2, 203, 20))
    assert series[series.home].xy.tolist() == line.tolist()
    assert series.flipped()[series.home].xy.tolist() == line[::-1].tolist()
    assert series.nearest((50, 79)) == series.flipped().nearest((50, 79)) == series.home
    with pytest.raises(InputError, match="would make over"):
        along_line(scene, line, spacing=1e-6)
