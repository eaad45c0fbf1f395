"""The drawing of a section: its pixels, its text, and what is found under the pointer."""

import re
import xml.etree.ElementTree as ET
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from orekrige.engine import Blocks, CrossSection, Grid
from orekrige.engine.sections.cut import cut_scene
from orekrige.engine.sections.scene import Scene
from orekrige.layers.painter import measure, paint
from orekrige.reports.common.colour_scale import PALE, GradeScale
from orekrige.reports.common.scales import Scales
from orekrige.reports.sections.look import DARK, PAPER, Look
from orekrige.reports.sections.marks import Box, texts_of
from orekrige.reports.sections.picking import pick, snap
from orekrige.reports.sections.section_drawing import draw_section
from orekrige.reports.sections.svg import as_svg
from orekrige.reports.sections.view import Window
from orekrige.tests.support.scenes import intervals, pattern, scene_blocks, straight_holes
from orekrige.tests.support.shapes import box, sheet
from qgis.PyQt.QtGui import QImage, QPainter

pytestmark = pytest.mark.usefixtures("qgis_app")
SIZE = (900, 600)
SITE = np.array([442_000.0, 7_004_000.0, 0.0])
GRADES = GradeScale("cu", (1, 2, 3), ("#ffffcc", "#ffaa00", "#ff0000", "#660099"))
SECTION = CrossSection(np.add(SITE[:2], [(-10, 15), (110, 15)]), 10)


def at(x, y, z):
    return np.add(SITE, (x, y, z))


@pytest.fixture
def scene():
    """Grades rise to the east. One hole is 4 behind the section, and one leaves its slab."""
    blocks = Grid(tuple(SITE), (10, 10, 10), (10, 3, 6)).blocks()
    holes = straight_holes([at(35, 19, 45), at(75, 15, 45)], np.array([(0, 0, -40), (0, 24, -32)]))
    return Scene(
        scene_blocks(blocks, (blocks.centre[:, 0] - SITE[0]) / 25),
        holes,
        intervals(holes, [0, 13, 26, 40], ["OX", "OX", "FR"], "rock"),
        intervals(holes, [0, 10, 20, 30, 40], [1, 2.5, 50, np.nan]),
        solids={"lens": box(at(50, 0, 10), at(70, 30, 20))},
        topography=sheet(lambda x, y: 45, SITE[:2] - 50, SITE[:2] + 200),
    )


def look_of(scene, **more):
    logs = Scales().codes("rock", scene.logs.values.cells()) if scene.logs else None
    return Look(GRADES, logs, GRADES, **more)


def draw(scene, section=SECTION, size=SIZE, look=None, **more):
    return draw_section(cut_scene(scene, section), look or look_of(scene), size, measure, **more)


def painted(drawing, ratio=1):
    """A function that gives the colour at a place of the section, or some pixels beside it."""
    image = QImage(SIZE[0] * ratio, SIZE[1] * ratio, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(ratio)
    painter = QPainter(image)
    paint(painter, drawing.marks)
    painter.end()

    def colour(place, right=0):
        x, y = ratio * np.add(drawing.view.to_pixels(place), (right, 0))
        return image.pixelColor(int(x), int(y)).name()

    return colour


def words(drawing):
    return [text.text for text in texts_of(drawing.marks)]


@pytest.mark.parametrize(("ratio", "theme"), [(1, PAPER), (2, DARK)])
def test_blocks_have_their_colours_and_stop_at_the_ground(scene, ratio, theme):
    colour = painted(draw(scene, look=look_of(scene, theme=theme)), ratio)
    assert [colour((x, 3)) for x in (14, 54, 74, 104)] == list(GRADES.colours)
    assert [colour((104, z)) for z in (43, 47, 53)] == ["#660099", PAPER.paper, PAPER.paper]
    assert colour((-5, 30)) == theme.paper


def test_a_cutoff_greys_blocks_and_leaves_the_others_as_they_were(scene):
    look = Look(GRADES.with_cutoff(2.5))
    colour = painted(draw(scene, look=look))
    assert [colour((x, 3)) for x in (14, 64, 74, 104)] == [PALE, PALE, "#ff0000", "#660099"]


def test_a_shared_block_shows_its_main_domain():
    twice = Blocks(np.array([at(50, 15, 5)] * 2), (10, 10, 10))
    drawing = draw(Scene(scene_blocks(twice, [0.5, 3.5], share=[0.7, 0.3])))
    assert painted(drawing)((63, 3)) == "#ffffcc"
    assert pick(drawing, *drawing.view.to_pixels((63, 3))).block.value == 0.5


def test_the_log_is_on_the_left_and_bars_are_to_scale_and_clipped(scene):
    bare = replace(scene, blocks=None, topography=None)
    look = look_of(scene, bar_clip=5)
    drawing = draw(bare, look=look)
    colour = painted(drawing)
    longest = drawing.holes.sizes.bar
    assert [colour((45, z), -3) for z in (38, 11)] == [look.logs.colour(c) for c in ("OX", "FR")]
    for z, share, expected in ((38, 0.2, "#ffaa00"), (28, 0.5, "#ff0000"), (18, 1, "#660099")):
        assert colour((45, z), share * longest - 2.5) == expected
        assert colour((45, z), share * longest + 2.5) == PAPER.paper
    assert colour((45, 8), 2.5) == PAPER.paper
    assert "5 or more" in words(drawing)


@pytest.mark.parametrize("azimuth", [0, 37, 90, 115, 250])
def test_the_axes_state_true_coordinates(scene, azimuth):
    along = np.array([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))]).round(12)
    section = CrossSection(at(50, 15, 0)[:2] + np.outer([-70, 70], along), 10)
    drawing = draw(scene, section, look=look_of(scene, title=False, legend=False, key_plan=False))
    checked = []
    for text in texts_of(drawing.marks):
        if stated := re.fullmatch(r"([\d,.]+)( E| N|)", text.text):
            axis = [" E", " N", ""].index(stated[2])
            true = section.to_world(drawing.view.to_places((text.x, text.y)))[0, axis]
            assert float(stated[1].replace(",", "")) == pytest.approx(true, abs=0.5)
            checked.append(axis)
    assert checked.count(2) >= 6
    assert len(checked) - checked.count(2) >= 4


def test_the_title_has_the_northing_and_the_way_that_it_looks(scene):
    assert "Section 7,004,015 N" in words(draw(scene))
    assert any(text.startswith("Looking north ") for text in words(draw(scene)))
    assert any(text.startswith("Looking south ") for text in words(draw(scene, SECTION.reversed())))


def test_what_is_under_the_pointer_is_told_with_its_values(scene):
    drawing = draw(scene)
    x, y = drawing.view.to_pixels((45, 28))
    found = pick(drawing, x + 2, y)
    assert found.interval == ("DH0", 10, 20, "cu", 2.5)
    assert found.log == ("DH0", 13, 26, "rock", "OX")
    assert found.block.centre.tolist() == at(35, 15, 25).tolist()
    assert found.lines()[:4] == [
        "DH0",
        "10 \N{EN DASH} 20: cu = 2.5",
        "13 \N{EN DASH} 26: rock = OX",
        "Block: cu_ok = 1.4",
    ]
    in_lens = pick(drawing, *drawing.view.to_pixels((72, 15)))
    assert (in_lens.solids, in_lens.hole) == (["lens"], None)
    assert in_lens.xyz == pytest.approx(at(62, 15, 15), abs=1e-6)
    assert pick(drawing, *drawing.view.to_pixels((104, 47))).block is None


def test_snapping_gives_the_true_end_of_an_interval_and_never_the_face_of_the_slab(scene):
    drawing = draw(scene)
    x, y = drawing.view.to_pixels((45, 19))
    snapped = snap(drawing, x + 3, y + 3)
    assert (snapped.hole, snapped.depth) == ("DH0", 26)
    assert snapped.xyz == pytest.approx(at(35, 19, 19), abs=1e-6)
    # The second hole leaves the slab at a depth of 16.7, in the middle of an interval.
    assert snap(drawing, *drawing.view.to_pixels((85, 45 - 32 * 10 / 24))) is None


def test_zooming_keeps_the_place_under_the_pointer(scene):
    view = draw(scene).view
    closer = replace(view, window=view.zoomed(3, (200, 150)))
    assert closer.to_places((200, 150)) == pytest.approx(view.to_places((200, 150)))
    moved = replace(view, window=view.panned(30, -10))
    assert moved.to_places((230, 140)) == pytest.approx(view.to_places((200, 150)))


def crowded():
    collars = pattern(90, 20, 6, 3, 40, at(0, -5, 60), noise=2)
    holes = straight_holes(collars, (25, 0, -70))
    codes = [f"A long name for the rock of code {number}" for number in range(200)]
    return Scene(holes=holes, logs=intervals(holes, np.arange(0, 71, 10), codes, "rock"))


@pytest.mark.parametrize("size", [SIZE, (1400, 300), (420, 700)])
def test_no_text_covers_another_or_leaves_the_sheet_and_the_legend_is_outside_the_plot(size):
    drawing = draw(crowded(), CrossSection(np.add(SITE[:2], [(-10, 15), (280, 15)]), 10), size)
    texts = [text for text in texts_of(drawing.marks) if text.text]
    corners = [np.reshape(text.box(measure), (2, 2)) for text in texts]
    assert [own for own in corners if not Box(0, 0, *size).holds(own).all()] == []
    for one, other in combinations(corners, 2):
        assert (np.minimum(one[1], other[1]) <= np.maximum(one[0], other[0])).any()
    within = [text.text for text in texts if drawing.frame.holds(np.array(text[:2]))]
    assert all(text.startswith("DH") for text in within)
    unnamed = re.findall(r"not named: (\d+)", " ".join(words(drawing)))
    assert len(within) + sum(map(int, unnamed)) == 40
    assert len(within) >= 20


def test_the_plot_keeps_its_place_from_one_section_to_the_next():
    scene = crowded()
    lines = (np.add(SITE[:2], [(-10, y), (280, y)]) for y in (-5, 15, 900))
    views = {draw(scene, CrossSection(line, 10), (1400, 400)).view for line in lines}
    assert len(views) == 1


@pytest.mark.parametrize("size", [SIZE, (30, 20)])
@pytest.mark.parametrize("window", [None, Window(1e6, -1e6, 1e3), Window(60, 30, 1e-4)])
def test_a_section_that_misses_everything_says_so_at_any_size(scene, size, window):
    for shown in (scene, Scene()):
        drawing = draw(shown, CrossSection([(0, 0), (100, 50)], 5), size, window=window)
        painted(drawing)
        assert pick(drawing, 300, 300).block is snap(drawing, 300, 300) is None
        if size == SIZE and window is None:
            assert "Nothing lies on this section." in words(drawing)


def test_a_users_text_stays_text_in_the_svg(scene):
    name = '<b>&"\x01$x$'
    picture = ET.fromstring(as_svg(draw(scene, name=name).marks, SIZE))
    assert any(text.startswith('<b>&" $x$') for text in picture.itertext())


def test_the_key_plan_gives_way_only_to_a_narrow_section_beside_the_map(scene):
    def width(size, **look):
        return draw(scene, size=size, look=look_of(scene, **look)).view.box.width

    narrow = (820, 380)
    assert width(narrow, title=False) == width(narrow, title=False, key_plan=False)
    assert width(narrow, title=True) < width(narrow, title=False)
    wide = (1400, 380)
    assert width(wide, title=False) < width(wide, title=False, key_plan=False)
    small = draw(scene, size=(600, 380), look=look_of(scene, title=False))
    assert "Collar" in [text.text for text in texts_of(small.marks)]
