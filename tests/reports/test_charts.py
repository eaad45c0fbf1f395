import pytest
from orekrige.reports.common.charts import Chart


@pytest.mark.parametrize(("height", "rows"), [(2.5, 1), (3.7, 1), (9, 3)])
def test_a_legend_has_room_above_the_panels_and_their_titles(height, rows):
    chart = Chart(2, height, rows)
    for panel in chart.panels:
        panel.plot([0, 1], label="Blocks")
        panel.set_title("Along the easting")
    chart.legend(chart.panels[0], {"Samples": "red"})
    assert chart.svg().startswith(b"<?xml")
    figure = chart.panels[0].figure
    figure.draw_without_rendering()
    legend = figure.legends[0].get_window_extent()
    highest = max(panel.get_tightbbox().y1 for panel in chart.panels)
    assert highest <= legend.y0 < legend.y1 <= figure.bbox.y1
    assert legend.y0 - highest < 0.2 * figure.dpi
