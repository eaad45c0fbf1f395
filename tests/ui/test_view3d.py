"""What the 3D view draws, and what its legend says of it. The desktop's checks open the view."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige.engine.blocks.grid import Blocks, Grid
from orekrige.engine.meshes.mesh import vector_areas
from orekrige.engine.sections.outlines import HeightGrid
from orekrige.engine.sections.scene import Scene
from orekrige.engine.sections.scene_blocks import BlockGatherer
from orekrige.engine.sections.scene_parts import Attribute, HoleIntervals, Segments
from orekrige.layers.coordinate_systems import Frame
from orekrige.layers.read.sources import Source
from orekrige.layers.scene_layers import Part
from orekrige.reports.common.colour_scale import PALE, CodeScale, GradeScale
from orekrige.tests.engine.test_view_shapes import enclosed
from orekrige.tests.support import layers
from orekrige.tests.support.shapes import box, sheet
from orekrige.ui.scene_parts import ShownLayer
from orekrige.ui.view3d import bodies
from orekrige.ui.view3d.camera import ASIDE, FIELD_OF_VIEW, opening_pose
from orekrige.ui.view3d.contents import read_contents
from orekrige.ui.view3d.exhibit import Group, exhibit
from orekrige.ui.view3d.key import Entry, Key, key_height
from orekrige.ui.view3d.shading import shaded
from qgis.core import QgsCoordinateTransformContext

SCALE = GradeScale("Cu", (1.0, 2.0, 3.0), ("#000001", "#000002", "#000003", "#000004"))
GRID = Grid((500_000, 7_000_000, 100), (10, 10, 5), (6, 6, 6), 30)
CELLS = GRID.indices(0, len(GRID))


def scene_blocks(values, blocks=None, share=None):
    blocks = blocks or GRID.blocks(CELLS)
    gatherer = BlockGatherer("Cu")
    share = np.ones(len(blocks)) if share is None else np.array(share)
    gatherer.add(blocks, values, blocks.centre[:, 2], share, np.arange(len(blocks)))
    return gatherer.finish(1.0)


def triangles(drawn):
    return np.concatenate([body.corners for body in drawn.bodies])


def holes(values):
    """One vertical hole, with an interval of 1 m for each value."""
    depths = np.arange(len(values.numbers), dtype=float)
    tops = np.column_stack([depths * 0 + 500_020, depths * 0 + 7_000_020, 150 - depths])
    segments = Segments(tops, tops - (0, 0, 1), np.arange(len(tops)))
    names = np.array(["A"], dtype=object)
    return HoleIntervals(names, segments.owner * 0, depths, depths + 1, values, segments)


def test_the_blocks_drawn_are_those_from_the_cutoff_up_each_in_its_colour():
    grades = np.random.default_rng(0).choice([np.nan, 0.5, 1.4, 1.5, 2.0, 3.5], len(GRID))
    drawn = bodies.draw_blocks(scene_blocks(grades), SCALE.with_cutoff(1.5))
    assert enclosed(triangles(drawn)) == pytest.approx(500 * (grades >= 1.5).sum())
    centres = GRID.blocks(CELLS).centre
    for body in drawn.bodies:
        a, b, c = body.corners.transpose(1, 0, 2)
        normal = np.cross(b - a, c - a)
        inside = (a + b + c) / 3 - normal / np.linalg.norm(normal, axis=1, keepdims=True)
        rows = np.linalg.norm(inside[:, None] - centres, axis=2).argmin(axis=1)
        assert set(grades[rows]) == {{"2": 1.5, "3": 2.0, "4": 3.5}[body.colour[-1]]}
    assert [entry.label for entry in drawn.classes] == ["≥ 3", "2 \u2013 3", "1.5 \u2013 2"]
    assert drawn.notes == ["Blocks under 1.5 are not drawn."]


def test_with_no_cutoff_the_waste_round_a_deposit_does_not_hide_it():
    grades = np.where(((CELLS > 0) & (CELLS < 5)).all(axis=1), 3.5, 0.2)
    drawn = bodies.draw_blocks(scene_blocks(grades), SCALE)
    assert enclosed(triangles(drawn)) == pytest.approx(500 * 4**3)
    assert drawn.notes == ["Blocks under 3 are not drawn."]
    whole = bodies.draw_blocks(scene_blocks(grades), SCALE.with_cutoff(1), low_grades=True)
    assert [body.colour for body in whole.bodies] == [PALE]
    assert (len(triangles(whole)), whole.notes) == (2 * 6 * 6**2, [])


def test_a_block_that_domains_share_is_drawn_once_as_its_main_domain():
    twice = Blocks(np.zeros((2, 3)), np.ones(3))
    blocks = scene_blocks(np.array(["ore", "waste"], dtype=object), twice, [0.3, 0.7])
    drawn = bodies.draw_blocks(blocks, CodeScale("domain", (("ore", "#f00"), ("waste", "#ccc"))))
    assert [(body.colour, len(body.corners)) for body in drawn.bodies] == [("#ccc", 12)]


def test_what_does_not_fit_is_the_poorest_and_the_legend_says_so(monkeypatch):
    monkeypatch.setattr(bodies, "MOST_TRIANGLES", 300)
    grades = 1 + CELLS[:, 2] / 2
    drawn = bodies.draw_blocks(scene_blocks(grades), SCALE.with_cutoff(1))
    assert drawn.notes[-1] == "Only the richest 108 of 216 blocks fit in the view."
    assert triangles(drawn)[:, :, 2].min() == 115
    intervals = holes(Attribute("Cu", np.arange(40) % 4 + 0.5))
    lines = exhibit(Scene(assays=intervals), {Group.HOLES: SCALE}).groups[Group.HOLES].bodies
    assert [len(body.corners) for body in lines if body.is_lines and body.width > 1] == [10] * 4


def test_tubes_span_their_intervals_and_leave_out_unassayed_core():
    grades = np.array([0.5, 0.6, np.nan, 3.5])
    drawn = exhibit(Scene(assays=holes(Attribute("Cu", grades))), {Group.HOLES: SCALE})
    low, high = (body.corners for body in drawn.groups[Group.HOLES].bodies if not body.is_lines)
    assert [sorted(set(tube[:, :, 2].flat)) for tube in (low, high)] == [[148, 150], [146, 147]]
    assert np.ptp(high[:, :, 0]) > np.ptp(low[:, :, 0])


@pytest.mark.parametrize("is_dem", [False, True])
def test_the_topography_is_contours_on_the_ground_and_only_near_the_deposit(is_dem):
    ground = sheet(lambda x, y: 50 + x / 10, (-1000, -1000), (1000, 1000), 40)
    if is_dem:
        axis = np.linspace(-1000, 1000, 41)
        ground = HeightGrid(axis, axis, np.tile(50 + axis / 10, (41, 1)))
    (body,) = bodies.draw_ground(ground, np.array([-95, -95]), np.array([95, 95]), "m").bodies
    x, y, z = body.corners.reshape(-1, 3).T
    assert z == pytest.approx(50 + x / 10)
    assert np.unique(z).tolist() == list(range(41, 60))
    assert np.abs(y).max() == pytest.approx(95)


def test_the_legend_has_a_shared_scale_once_and_only_what_is_shown():
    scene = Scene(
        blocks=scene_blocks(np.full(len(GRID), 2.5)),
        assays=holes(Attribute("Cu", np.ones(3))),
        solids={"vein": box()},
    )
    scale = SCALE.with_cutoff(2)
    solids = CodeScale("name", (("other", "#00ff00"), ("vein", "#ff0000")))
    drawn = exhibit(scene, {Group.BLOCKS: scale, Group.HOLES: scale, Group.SOLIDS: solids})
    titled = {title: entries for title, entries in drawn.key(list(Group)).groups.items() if title}
    assert list(titled) == ["Blocks: Cu\nHoles: Cu", "Solids, see-through"]
    assert titled["Solids, see-through"] == [Entry("vein", "#ff0000")]
    key = drawn.key([Group.HOLES])
    assert (next(iter(key.groups)), key.notes) == ("Holes: Cu", [])


def test_only_several_solids_round_blocks_veil_them():
    blocks = scene_blocks(np.full(len(GRID), 2.5))
    codes = CodeScale("name", (("host", "#00ff00"), ("vein", "#ff0000")))
    scales = {Group.BLOCKS: SCALE, Group.SOLIDS: codes}
    both = {"host": box(), "vein": box()}
    assert exhibit(Scene(blocks=blocks, solids=both), scales).do_solids_veil_blocks
    assert not exhibit(Scene(solids=both), scales).do_solids_veil_blocks
    assert not exhibit(Scene(blocks=blocks, solids={"vein": box()}), scales).do_solids_veil_blocks


def test_a_legend_of_200_codes_fits_beside_the_view(qgis_app):
    assert key_height(Key({"Holes": [Entry(f"unit {n}", "red") for n in range(200)]})) < 450


@settings(max_examples=20)
@given(st.integers(0, 359), st.floats(0.6, 2.5))
def test_the_camera_faces_the_hanging_wall_and_has_it_all_in_view(dip_direction, aspect):
    east, north = np.sin(np.radians(dip_direction)), np.cos(np.radians(dip_direction))
    axes = np.array([[300 * north, -300 * east, 0], [60 * east, 60 * north, -100]])
    points = (np.indices((5, 5)).reshape(2, -1).T - 2) @ axes + (4e5, 7e6, 900)
    pose = opening_pose(points, points, aspect)
    assert (pose.azimuth + ASIDE - dip_direction) % 360 == pytest.approx(180)
    right, up, away = ((points - pose.target) @ pose.axes().T).T
    half_height = (away + pose.distance) * np.tan(np.radians(FIELD_OF_VIEW / 2))
    assert 0.85 < (np.maximum(np.abs(right) / aspect, np.abs(up)) / half_height).max() < 1


def test_level_faces_have_the_legends_colour_and_no_face_is_much_darker():
    cube = bodies.Body(box().corners, "#c86400")
    parts = {body.colour: body.corners for body in shaded([cube], 0)}
    assert {colour: len(corners) for colour, corners in parts.items()} == {
        "#c86400": 4,
        "#b85c00": 4,
        "#a05000": 4,
    }
    assert not np.ptp(parts["#c86400"][:, :, 2], axis=1).any()


def test_a_pit_stops_at_the_ground_and_shows_only_from_above():
    pit = sheet(lambda x, y: np.abs(x) - 20, (-40, -40), (40, 40), 8).flipped(np.arange(128) < 50)
    lines, shell = bodies.draw_pit(pit, sheet(lambda x, y: 0 * x, (-50, -50), (50, 50))).bodies
    assert max(lines.corners[:, :, 2].max(), shell.corners[:, :, 2].max()) <= 1e-9
    assert vector_areas(shell.corners)[:, 2].sum() == pytest.approx(40 * 80)


def test_solids_of_one_name_in_two_layers_are_both_read(qgis_app):
    solids = [layers.named(layers.UTM, ore=box((x, 0, 0), (x + 5, 5, 5))) for x in (0, 20)]
    sources = {ShownLayer(Part.SOLIDS, layer.id()): Source.snapshot(layer) for layer in solids}
    frame = Frame(solids[0].crs(), QgsCoordinateTransformContext())
    assert list(read_contents(sources, {}, frame).scene.solids) == ["ore", "ore (2)"]
