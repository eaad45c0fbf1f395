"""Charts of hard data. `conftest.py` measures each one that is drawn, and fails a faulty one."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige.engine import Samples, SampleStatistics
from orekrige.reports.common.charts import Chart, label, name_rows, new_figure
from orekrige.reports.common.clouds import agreement_plot, cloud
from orekrige.reports.common.grade_axis import GradeAxis
from orekrige.reports.common.lettering import text_width, wrapped
from orekrige.reports.common.provenance import Provenance
from orekrige.reports.statistics import statistics_page
from orekrige.tests.support.figures import faults

RANDOM = np.random.default_rng(7)
GOLD = RANDOM.lognormal(-1.2, 1.52, 3000)  # a CV of 3
GRADES = {
    "gold": GOLD,
    "silver": (40 * GOLD).clip(0.5, 1000),
    "zeros": np.where(GOLD < 0.4, 0, GOLD),
    "negative estimates": GOLD - 0.04,
    "iron": RANDOM.normal(58, 4, 3000),
    "scores": RANDOM.normal(size=3000),
    "constant": 2.7 + 1e-15 * RANDOM.normal(size=3000),
}
LONG = "Brecha hidrotermal de turmalina con sulfuros primarios, cuerpo norte, bloque colgante "


def ticks(axis):
    return [text.get_text() for text in axis.get_majorticklabels()]


def test_the_check_finds_each_kind_of_fault():
    figure = new_figure(figsize=(3, 2))
    panel = figure.add_axes((0.2, 0.2, 0.7, 0.7))
    panel.plot([0, 1, 2], [0, 1, 9], "o", label="Blocks")
    panel.set(ylim=(0, 2), xlabel=LONG)
    panel.set_xticks([0, 0.1], ["7,000,000", "7,000,100"])
    panel.text(1, 1, "Rank", ha="center", va="center")
    panel.legend(loc="upper left")
    figure.draw_without_rendering()
    assert set(faults(figure)) >= {
        "'7,000,000' covers '7,000,100'",
        "the legend covers a panel",
        f"{LONG!r} is cut off",
        "1 dots are off the panel of ''",
        "'Rank' covers data",
    }


@pytest.mark.parametrize("count", [2, 200])
def test_a_legend_names_every_code_above_panels_that_keep_their_size(count):
    chart = Chart(2, 3)
    names = [f"_{code}$x$" for code in range(count - 1)] + [3 * LONG + "A"]
    chart.legend(patches=dict.fromkeys(names, "red"))
    chart.svg()
    (legend,) = chart.figure.legends
    shown = [text.get_text() for text in legend.get_texts()]
    assert shown[:-1] == names[:-1]
    assert shown[-1].startswith("Brecha")
    assert shown[-1].endswith("colgante A")
    assert 2.4 < chart.panels[0].bbox.height / 72 < 3
    assert 0 < legend.get_window_extent().y0 - chart.panels[0].bbox.y1 < 20


def test_long_titles_and_coordinates_fit_small_panels():
    chart = Chart(4, 2.4)
    for panel in chart.panels:
        panel.plot([7_003_000, 7_003_900], [1e-5, 4e-5])
        panel.set_title(LONG, loc="left")
        label(panel, LONG, "Au_" * 30)
    name_rows(chart.panels[0], [LONG + "1", LONG + "2"])
    chart.svg()
    assert [name[-1] for name in ticks(chart.panels[0].yaxis)] == ["1", "2"]
    assert "7,003,000" in ticks(chart.panels[1].xaxis)
    assert "0.00002" in ticks(chart.panels[1].yaxis)


@given(st.text("abW_ ", min_size=1, max_size=120), st.integers(50, 300), st.integers(1, 3))
def test_wrapped_text_fits_and_shows_where_it_loses_anything(text, width, most_lines):
    lines = wrapped(text, width, 9, most_lines)
    assert text_width(lines, 9) <= width
    assert lines.count("\n") < most_lines
    assert "\u2026" in lines or "".join(lines.split()) == "".join(text.split())


@pytest.mark.parametrize(
    ("name", "title", "some_ticks"),
    [
        ("gold", "Au, log scale", {"0.01", "1", "10"}),
        ("silver", "Au, log scale", {"1", "1,000"}),
        ("zeros", "Au, log scale above 0.1", {"0", "1", "10"}),
        ("negative estimates", "Au, log scale beyond ±0.01", {"0", "1", "10"}),
        ("iron", "Au", {"50", "60"}),
        ("scores", "Au", {"\N{MINUS SIGN}2", "0", "2"}),
        ("constant", "Au", {"2.7"}),
    ],
)
def test_an_axis_suits_its_grades_and_says_what_it_is(name, title, some_ticks):
    values = GRADES[name]
    chart = Chart()
    (panel,) = chart.panels
    agreement_plot(panel, values, values[::-1])
    label(panel, "Au", "")
    chart.svg()
    assert panel.get_xlabel().replace("\N{NO-BREAK SPACE}", " ") == title
    assert some_ticks <= set(ticks(panel.xaxis))
    places = (panel.transScale + panel.transLimits).transform(np.column_stack([values, values]))
    assert ((places > 0) & (places < 1)).all()
    assert name == "constant" or np.ptp(np.quantile(places[:, 0], [0.1, 0.9])) > 0.25


@given(st.lists(st.floats(-1e6, 1e6).map(lambda x: round(x, 6)), min_size=1, max_size=9))
def test_a_histogram_has_a_class_for_every_value(values):
    values = np.array(values)
    for axis in (GradeAxis(), GradeAxis.logarithmic(values)):
        edges = axis.edges(values.min(), values.max())
        assert edges[0] <= values.min() <= values.max() < edges[-1]
        assert len(edges) < 100
        assert all(low < high for low, high in pairwise(edges))


def test_a_dense_cloud_keeps_its_outliers_and_is_darkest_at_its_heart():
    x, y = np.random.default_rng(1).normal(size=(2, 100_000))
    x[12_345], y[12_345] = 7, -6
    dots = []
    for rows in (slice(None), slice(None, None, -1)):
        (panel,) = Chart().panels
        cloud(panel, x[rows], y[rows])
        dots.append(panel.collections[0])
    places, tones = np.asarray(dots[0].get_offsets()), dots[0].get_facecolors()
    assert len(places) < 10_000
    assert [7, -6] in places.tolist()
    assert np.hypot(*places[tones.sum(axis=1).argmin()]) < 0.3
    np.testing.assert_array_equal(places, dots[1].get_offsets())


def test_a_dot_beyond_its_axis_is_marked_and_explained():
    chart = Chart()
    (panel,) = chart.panels
    panel.plot([1, 2, 3], [1, 40, 2], "o")
    panel.set_ylim(0, 3)
    chart.svg()
    assert panel.lines[-1].get_xydata().tolist() == [[2, 3]]
    assert chart.figure.legends[0].get_texts()[0].get_text() == "Beyond the axis"


def test_crowded_points_are_named_clear_of_each_other():
    x = np.append(np.random.default_rng(2).normal(0, 0.02, 11), 1)
    chart = Chart(2)
    panel = chart.panels[0]
    panel.plot(x, np.roll(x, 1), "o")
    panel.margins(0.12)
    chart.name_points(panel, x, np.roll(x, 1), [str(rank) for rank in range(12)])
    chart.svg()
    assert len(panel.texts) == 12


def test_statistics_of_200_domains_keep_their_colours_and_all_their_weight(drawn_charts):
    from matplotlib.colors import to_hex

    colours = {f"{LONG}{code}": f"#{code:02x}4080" for code in range(200)}
    codes = np.append(np.arange(200), np.arange(2800) % 8 * 3)
    samples = Samples(
        np.random.default_rng(3).uniform(0, 100, (3000, 3)),
        {"Au": GRADES["zeros"], "Ag": GRADES["silver"]},
        domain=np.array(list(colours), dtype=object)[codes],
    )
    provenance = Provenance("Samples", "", "", [], {}, [], "1")
    page = statistics_page(SampleStatistics(samples, 50), "", colours, provenance)
    assert "Only the 8 largest domains are drawn." in page
    gold, _, pairs = drawn_charts
    largest = list(colours.values())[:24:3]
    outlines = gold.panels[0].patches[1::2]
    assert [to_hex(outline.get_edgecolor()) for outline in outlines] == largest
    assert [outline.get_data().values.sum() for outline in outlines] == pytest.approx([100] * 8)
    key = [to_hex(patch.get_facecolor()) for patch in pairs.figure.legends[0].get_patches()]
    assert key[:-1] == largest
