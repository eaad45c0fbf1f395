"""The pages' charts wear the colours of the map."""

import numpy as np
from matplotlib.colors import to_hex
from orekrige.reports.common.colour_scale import CLASS_COLOURS
from orekrige.tests.support import layers, maps, shapes


def key(chart):
    (legend,) = chart.figure.legends
    pairs = zip(legend.get_texts(), legend.get_patches(), strict=True)
    return {text.get_text(): to_hex(patch.get_facecolor()) for text, patch in pairs}


def test_a_domain_has_its_colour_of_the_map_on_every_page(process, drawn_charts):
    depths = np.arange(0.5, 30)
    samples = layers.points(np.outer(depths, (0, 0, 1)) + 0.1, layers.UTM, cu=depths)
    names = "sulphide", "mixed", "oxide"
    boxes = {
        name: shapes.box((-1, -1, 10 * k), (1, 1, 10 * k + 10)) for k, name in enumerate(names)
    }
    coded = process("codesamples", SAMPLES=samples, SOLIDS=[layers.named(layers.UTM, **boxes)])
    on_map = dict(maps.drawn(coded.layer(), "domain"))
    assert len(set(on_map.values())) == 3
    given = {"SAMPLES": coded["OUTPUT"], "DOMAIN_FIELD": "domain"}
    process("statistics", **given, FIELDS=["cu"])
    process("contactanalysis", **given, FIELD="cu", FIRST="sulphide", SECOND="mixed", STEP=1)
    statistics, contact = drawn_charts
    assert key(statistics) == on_map
    assert key(contact) == {name: on_map[name] for name in names[:2]}


def test_the_risk_of_classes_is_in_their_order_and_colours(process, drawn_charts):
    blocks = layers.with_fields(
        layers.grid((0, 0, 0), (10, 10, 10), (3, 1, 1), CRS=layers.UTM),
        category=["Inferido", "Medido", "Indicado"],
        **{f"cu_pct_r{k}": [3.0, 1.0, 2.0] for k in (1, 2)},
    )
    table = process("riskreport", BLOCKS=blocks, DENSITY=2, GROUP_FIELD="category").table()
    assert table["group"][-3:] == ["Medido", "Indicado", "Inferido"]
    (panel,) = drawn_charts[-1].panels
    names = [text.get_text() for text in panel.get_yticklabels()]
    assert names == ["Measured", "Indicated", "Inferred"]
    assert [bar.get_width() for bar in panel.patches] == [20, 40, 60]
    assert [to_hex(bar.get_facecolor()) for bar in panel.patches] == [*CLASS_COLOURS.values()][:3]
