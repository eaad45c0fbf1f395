import numpy as np
import pytest
from orekrige.tests.support import layers
from orekrige.tests.support.layers import UTM, table
from orekrige.tests.support.runs import refused


def hillside_with_a_fan():
    """Nine holes on ground at 100 + 0.3 x, and two from a station under it."""
    x, y = np.indices((3, 3)).reshape(2, -1) * 50.0
    return table(
        hole=[*"ABCDEFGHI", "up", "down"],
        x=[*x, 60.0, 60.0],
        y=[*y, 40.0, 40.0],
        z=[*(100 + 0.3 * x), 18.0, 18.0],
        depth=[80.0] * 11,
        azimuth=[0.0] * 11,
        dip=[-90.0] * 9 + [30.0, -50.0],
    )


def test_tonnage_stops_at_the_surface_through_the_surface_collars(process):
    made = process("collartopography", COLLARS=hillside_with_a_fan(), CRS=UTM)
    left_out = made.table("LEFT_OUT")
    assert dict(zip(left_out["hole"], left_out["reason"], strict=True)) == {
        "up": "level_or_upward",
        "down": "fan",
    }
    np.testing.assert_allclose(left_out["depth"], 100)
    assert made["USED"] == 9
    blocks = layers.grid((-100, -100, 0), (100, 100, 200), (3, 3, 1), CRS=UTM)
    cut = process("tonnage", BLOCKS=blocks, BELOW=made["OUTPUT"], DENSITY=1)
    assert cut.table()["tonnes"].sum() == pytest.approx(300 * 300 * 115)


@pytest.mark.parametrize("algorithm", ["desurvey", "composite"])
def test_samples_carry_the_ground_and_it_is_no_grade(process, algorithm):
    collars = hillside_with_a_fan()
    assays = table(hole=["A", "up"], desde=[0.0, 0.0], hasta=[80.0, 80.0], Cu=[1.0, 2.0])
    made = process(algorithm, COLLARS=collars, INTERVALS=assays, CRS=UTM)
    np.testing.assert_allclose(made.table()["ground_z"], 100 + 0.3 * made.xyz()[:, 0], atol=1e-5)
    again = process("desurvey", COLLARS=collars, INTERVALS=made["OUTPUT"], CRS=UTM)
    read_as_grades = next(line for line in again.log.splitlines() if "Read as grades" in line)
    assert "ground_z" not in read_as_grades


def test_holes_that_are_all_underground_give_no_topography(process):
    collars = table(hole=["a", "b"], x=[0, 0], y=[0, 0], z=[9, 9], azimuth=[0, 0], dip=[0, -40])
    with refused("from underground"):
        process("collartopography", COLLARS=collars, CRS=UTM)


def test_tom_zone_leaves_out_just_its_underground_holes(process, data):
    files = {"COLLARS": data / "tom_zone/collar.csv", "SURVEYS": data / "tom_zone/survey.csv"}
    left_out = process("collartopography", **files).table("LEFT_OUT")["hole"]
    assert (len(left_out), {name[:2] for name in left_out}) == (80, {"TU"})


def test_surface_holes_that_would_rise_into_the_air_are_a_question(process):
    names, zeros = ["A", "B", "C", "under"], [0] * 4
    given = {
        "COLLARS": table(hole=names, x=[0, 50, 100, 50], y=zeros, z=[900, 901, 899, 700]),
        "SURVEYS": table(hole=names, depth=zeros, azimuth=zeros, dip=[90, -90, 90, -90]),
        "INTERVALS": table(hole=names, desde=zeros, hasta=[300, 200, 300, 100], Fe=[60] * 4),
    }
    with refused("1 holes would rise into the air.*: B[.] .*All holes go down"):
        process("desurvey", **given)
    for convention, z in ((4, [750, 801, 749, 650]), (2, [750, 1001, 749, 750])):
        assert process("desurvey", **given, DIP_CONVENTION=convention).xyz()[:, 2].tolist() == z
