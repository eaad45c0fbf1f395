"""Columns and results that look like one thing and are another."""

import pytest
from orekrige.tests.support import layers
from orekrige.tests.support.runs import refused


def imported(process, folder, heading, first, second):
    path = folder / "blocks.csv"
    rows = f"5,5,5,10,10,10,1,{first}\n15,5,5,10,10,10,2,{second}\n"
    path.write_text(f"X,Y,Z,DX,DY,DZ,cu_pct,{heading}\n{rows}")
    return process("importblockmodel", INPUT=path, LENGTH_UNIT=1).table()


@pytest.mark.parametrize("heading", ["In", "In_pct"])
def test_indium_is_no_fraction(heading, process, tmp_path):
    assert "fraction" not in imported(process, tmp_path, heading, 12, 45)


@pytest.mark.parametrize(
    "column", [("INSIDE", 1, 2), ("PC", 12, 45), ("FILLVOL", 500, 1000), ("ORE_VOL", 500, 1000)]
)
def test_a_doubtful_part_of_a_block_is_asked_about(column, process, tmp_path):
    with refused("may be partial"):
        imported(process, tmp_path, *column)


def test_a_volume_factor_is_a_fraction(process, tmp_path):
    assert sorted(imported(process, tmp_path, "vol_factor", 0.5, 1)["fraction"]) == [0.5, 1]


def test_a_result_over_the_limit_gives_way_to_its_second_assay(process, tmp_path):
    path = tmp_path / "assays.csv"
    rows = ["A,0,2,Cu,>10000,ppm", "A,0,2,Cu,3.5,%", "A,0,2,Au,0.5,ppm"]
    path.write_text("\n".join(["hole,from,to,element,value,unit", *rows]))
    collars = layers.table(hole=["A"], x=[1000], y=[2000], z=[300])
    found = process("composite", COLLARS=collars, INTERVALS=path, LENGTH=2).table()
    assert found["Cu_pct"] == pytest.approx([3.5])


@pytest.mark.parametrize(
    "column",
    [
        ("VOL", 500, 1000),
        ("Volume (m3)", 500, 1000),
        ("Volume", 500, 1000),
        ("BlockFactor", 0.5, 1),
    ],
)
def test_a_partly_filled_block_counts_by_its_own_volume(column, process, tmp_path):
    assert sorted(imported(process, tmp_path, *column)["fraction"]) == [0.5, 1]


def test_a_volume_that_fills_no_block_is_no_fraction(process, tmp_path):
    assert "fraction" not in imported(process, tmp_path, "VOL", 3, 5)
