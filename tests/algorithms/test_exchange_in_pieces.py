"""Block models go out and come back the same when they are in many pieces, and on disk."""

import numpy as np
import pytest
from orekrige.algorithms.framework import block_stream
from orekrige.engine import Blocks, Grid
from orekrige.engine.blocks import overlaps
from orekrige.engine.core import pieces, spool
from orekrige.formats.blocks import FORMATS, column_store
from orekrige.tests.support.layers import UTM, grid, with_fields
from orekrige.tests.support.runs import columns


@pytest.mark.parametrize("choice", [0, 1, 4, 5, 6, 7])
def test_a_model_comes_back(choice, process, tmp_path, monkeypatch):
    model = grid(size=(10, 8, 5), count=(5, 4, 3), AZIMUTH=25, CRS=UTM)
    rock = np.array(["ox", 'a,"b"', "su"] * 20, dtype=object)
    model = with_fields(model, cu=np.arange(60) / 7, rock=rock)
    assert model.setSubsetString("ix + iy <> 3")
    monkeypatch.setattr(block_stream, "tile_size", lambda *_: 11)
    monkeypatch.setattr(pieces, "PIECE", 7)
    monkeypatch.setattr(column_store, "ROWS", 13)
    monkeypatch.setattr(spool, "IN_MEMORY", 100)
    path = tmp_path / f"model{FORMATS[choice].suffixes.split()[0]}"
    exported = process("exportblockmodel", BLOCKS=model, FORMAT=choice, OUTPUT=path)
    found = process("importblockmodel", INPUT=exported["OUTPUT"], CRS=UTM).table()
    expected = columns(model)
    order = np.argsort(found["cu"])
    assert [found["rock"][row] for row in order] == expected["rock"]
    for name in ("cu", "xc", "yc", "zc", "dx", "dy", "dz", "ix", "iy", "iz", "bench"):
        np.testing.assert_allclose(np.array(found[name])[order], expected[name], 0, 1e-6)


def test_a_renamed_field_does_not_take_the_place_of_another(process, tmp_path):
    model = with_fields(grid(count=(2, 1, 1)), X=np.array([1.5, 2.5]), X_attr=np.array([3.5, 4.5]))
    process("exportblockmodel", BLOCKS=model, FORMAT=3, OUTPUT=tmp_path / "a.csv")
    headings, first, _ = (tmp_path / "a.csv").read_text().splitlines()
    assert headings.endswith(",X_attr_attr,X_attr")
    assert first.endswith(",1.5,3.5")


@pytest.mark.parametrize("x", np.arange(1, 12, 0.5))
def test_an_overlap_is_found_wherever_the_slabs_are_cut(x, monkeypatch):
    monkeypatch.setattr(overlaps, "_SLAB", 8)
    finder = overlaps.OverlapFinder()
    finder.add(Grid((0, 0, 0), (1, 1, 1), (12, 2, 2)).blocks())
    finder.add(Blocks([[x, 0.5, 2.25]], [1.5, 1, 0.5]))
    assert finder.first() is None
    finder.add(Blocks([[x + 0.7, 0.5, 2.25]], [0.3, 1, 0.5]))
    assert finder.first()[2] == 2.25


def test_a_changed_store_leaves_the_first_as_it_was():
    first = column_store.ColumnStore.of(
        [("rock", np.array([1.0, 2.0])), ("cu", np.array([3.0, 4.0]))]
    )
    names = np.array(["ox", "su"], dtype=object)
    second = first.changed(lambda name, values: (name.upper(), names if name == "rock" else values))
    second.add({"CU": np.array([5.0])})
    assert [(name, values.tolist()) for name, values in second.items()] == [
        ("ROCK", ["ox", "su"]),
        ("CU", [3, 4, 5]),
    ]
    assert [values.tolist() for values in first.values()] == [[1, 2], [3, 4]]
