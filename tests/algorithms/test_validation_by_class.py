"""'Validate a model' compares the estimate with nearest neighbour within each class."""

import numpy as np
import pytest
from orekrige.tests.support.layers import grid, points, with_fields
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import columns

RNG = np.random.default_rng(3)
XYZ = RNG.uniform(0, 40, (60, 3))
GRADE = RNG.uniform(1, 2, 60)
ESTIMATE = RNG.uniform(1, 2, 64)
DENSITY = RNG.uniform(2, 4, 64)
KIND = RNG.integers(0, 3, 64)


def validate(process, field, codes, **more):
    blocks = grid(size=(10, 10, 10), count=(4, 4, 4))
    classes = {field: [codes[kind] for kind in KIND]}
    blocks = with_fields(blocks, cu_ok=ESTIMATE, density=DENSITY, **classes)
    sphere = [["spherical", 1, 30, 30, 30, 0, 0, 0]]
    given = {"SAMPLES": points(XYZ, cu=GRADE), "FIELD": "cu", "STRUCTURES": sphere}
    return columns(blocks), process("validatemodel", **given, BLOCKS=blocks, **more)


def test_each_class_has_its_own_weighted_means(process):
    model, result = validate(process, "class", ["Medido", "inferred", None])
    centres = np.column_stack([model["xc"], model["yc"], model["zc"]])
    nearest = GRADE[np.linalg.norm(centres[:, None] - XYZ, axis=2).argmin(axis=1)]
    table = result.table("BY_CLASS")
    assert table["class"] == ["measured", "inferred", "unclassified"]
    for kind in range(3):
        rows = np.equal(KIND, kind)
        means = np.average([ESTIMATE[rows], nearest[rows]], 1, DENSITY[rows])
        expected = [rows.sum(), 1000 * DENSITY[rows].sum(), *means, 100 * (means[0] / means[1] - 1)]
        names = ("blocks", "weight", "estimate", "nearest", "nearest_pct")
        assert [table[name][kind] for name in names] == pytest.approx(expected)
    assert "Means by class" in Page(result["REPORT"]).text


def test_numbers_are_classes_only_in_a_chosen_field(process):
    _, unasked = validate(process, "class", [1, 2, 3], REPORT=None)
    _, chosen = validate(process, "class", [1, 2, 3], REPORT=None, CLASS_FIELD="class")
    assert unasked.table("BY_CLASS")["class"] == ["unclassified"]
    assert chosen.table("BY_CLASS")["class"] == ["measured", "indicated", "inferred"]
