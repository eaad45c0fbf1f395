"""The geological model, through Processing."""

from pathlib import Path

import numpy as np
import pytest
from orekrige.tests.support import layers, shapes
from orekrige.tests.support.runs import refused

COARSE = {"FIELD": "rock", "RESOLUTION": 14, "DISTANCE": 45, "FOLDS": 0, "CRS": "EPSG:32719"}


def holes(*codes):
    """Nine upright holes through three beds that dip at 20° to the east. None is not listed."""
    x, y = 50.0 * np.indices((3, 3)).reshape(2, -1)
    names = [f"H{number}" for number in range(9)]
    rows = []
    for name, east in zip(names, x, strict=True):
        base = 20 + east * np.tan(np.radians(20))
        ends = [0, base, base + 25, 100]
        rows += [(name, *ends[k : k + 2], code) for k, code in enumerate(codes) if code]
    hole, top, bottom, rock = zip(*rows, strict=True)
    return {
        "COLLARS": layers.table(hole=names, x=x + 5e5, y=y + 7e6, z=[900] * 9, depth=[100] * 9),
        "INTERVALS": layers.table(hole=hole, depth_from=top, depth_to=bottom, rock=rock),
    }


def test_the_solids_are_clean_and_their_contacts_give_the_dip(process):
    model = process("geologicalmodel", **holes("<b>shale", "sand", "lava"), **COARSE)
    assert set(model.table()["name"]) == {"<b>shale", "sand", "lava"}
    assert process("checkmesh", INPUT=model["OUTPUT"])["PROBLEM_COUNT"] == 0
    assert model["HONOURED"] > 99.5
    page = Path(model["REPORT"]).read_text(encoding="utf-8")
    assert "&lt;b&gt;shale" in page
    assert "<b>shale" not in page
    samples = layers.points([(5e5 + 40, 7e6 + 60, 850)], "EPSG:32719")
    angles = process("anisotropyfromsurface", INPUT=samples, SURFACE=model["CONTACTS"], PITCH=90)
    table = angles.table()
    assert [*table["da_azimuth"], *table["da_dip"]] == pytest.approx([90, -20], abs=0.5)


def test_the_proposed_table_can_be_edited_and_given_back(process):
    inputs = {**holes("shale", "sand", "lava"), **COARSE, "REPORT": None}
    proposed = process("geologicalmodel", **inputs)
    table = proposed.table("UNITS_OUT")
    assert table["code"] == ["shale", "sand", "lava"]
    again = process("geologicalmodel", **inputs, UNITS_LAYER=proposed["UNITS_OUT"])
    assert again.table("UNITS_OUT")["volume"].tolist() == table["volume"].tolist()
    edited = layers.table(
        Order=[2, 0.5, 3], Code=table["code"], Kind=["deposit", "Vein", "deposit"]
    )
    table = process("geologicalmodel", **inputs, UNITS_LAYER=edited).table("UNITS_OUT")
    assert (table["code"][0], table["kind"][0]) == ("sand", "vein")
    with refused("not both"):
        process("geologicalmodel", **inputs, UNITS_LAYER=edited, UNITS=["sand", "vein"])


def test_lost_core_is_no_unit_and_only_the_chosen_units_are_written(process):
    inputs = {**holes("shale", "No core", "lava"), **COARSE, "REPORT": None}
    model = process("geologicalmodel", **inputs, ONLY_UNITS="LAVA")
    assert model.table("UNITS_OUT")["code"] == ["shale", "lava"]
    assert set(model.table()["name"]) == {"lava"}
    with refused("'slate' is not one of the units"):
        process("geologicalmodel", **inputs, ONLY_UNITS="slate")


def test_the_host_rock_can_be_left_out(process):
    inputs = {**holes(None, "ore", None), **COARSE, "REPORT": None}
    model = process("geologicalmodel", **inputs, WRITE_HOST=False)
    assert model.table("UNITS_OUT")["code"] == ["ore", "host"]
    assert set(model.table()["name"]) == {"ore"}


@pytest.mark.parametrize(("codes", "names"), [([7, 7], ["7"]), ([7, 20], ["7", "20"])])
def test_one_hole_with_numbers_for_codes_gives_a_model_and_a_report(process, codes, names):
    model = process(
        "geologicalmodel",
        COLLARS=layers.table(hole=["A"], x=[5e5], y=[7e6], z=[900]),
        INTERVALS=layers.table(hole=["A", "A"], depth_from=[0, 30], depth_to=[30, 80], rock=codes),
        FIELD="rock",
        CRS="EPSG:32719",
    )
    assert model.table("UNITS_OUT")["code"] == names
    assert model.table("CONFLICTS")["problem"] == ["met_once"] * len(names)
    assert "Only this hole meets" in Path(model["REPORT"]).read_text(encoding="utf-8")


def test_a_body_follows_the_folded_surface_that_has_its_name(process):
    def middle(x, y=0):
        return 850 + 30 * np.cos((x - 5e5) * np.pi / 100)

    x, y = 50.0 * np.indices((5, 2)).reshape(2, -1) + [[5e5], [7e6]]
    names = [f"H{number}" for number in range(10)]
    depth = 900 - middle(x)
    inputs = {
        **COARSE,
        "COLLARS": layers.table(hole=names, x=x, y=y, z=[900] * 10, depth=[100] * 10),
        "INTERVALS": layers.table(
            hole=names, depth_from=depth - 6, depth_to=depth + 6, rock=["sill"] * 10
        ),
        "UNITS": ["sill", "intrusion"],
        "RESOLUTION": 7,
        "DISTANCE": 40,
        "REPORT": None,
    }
    fold = shapes.sheet(middle, (5e5 - 60, 7e6 - 60), (5e5 + 260, 7e6 + 110), 24)
    trends = [layers.named(COARSE["CRS"], SILL=fold)]
    model = process("geologicalmodel", **inputs, TRENDS=trends)
    east = 5e5 + np.repeat(np.arange(25.0, 200, 50), 3)
    above = np.tile([-12, 0, 12], 4)
    probes = np.column_stack([east, np.full(12, 7e6 + 25), middle(east) + above])
    samples = layers.points(probes, COARSE["CRS"])
    coded = process("codesamples", SAMPLES=samples, SOLIDS=[model["OUTPUT"]])
    assert coded.table()["domain"] == ["host", "sill", "host"] * 4
    with refused("more than one anisotropy"):
        process("geologicalmodel", **inputs, TRENDS=trends, ANISOTROPY=["sill", 2, 2, 1, 0, 0, 0])
