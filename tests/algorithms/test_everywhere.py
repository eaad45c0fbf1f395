"""What holds for the input of every algorithm. Each kind's details are tested where it is read."""

import os
from pathlib import Path

import numpy as np
import pytest
from orekrige.plugin.provider import ALGORITHMS
from orekrige.tests.support import layers
from orekrige.tests.support.pages import Page
from orekrige.tests.support.recipes import recipes
from orekrige.tests.support.runs import Feedback, columns, refused
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsVectorLayer,
)

# A study is a folder and not layers, so tests/studies has its own cancels and failures.
every = pytest.mark.parametrize(
    "name", [kind.key for kind in ALGORITHMS if kind.section.key != "studies"]
)
FAR = (480_000, 7_200_000, 0)


@pytest.fixture(scope="module")
def usual(process, tmp_path_factory):
    return recipes(tmp_path_factory.mktemp("usual"))


@pytest.fixture(scope="module")
def awkward(process, tmp_path_factory):
    """Far from 0, and with every number as padded text that has a decimal comma."""
    return recipes(
        tmp_path_factory.mktemp("awkward"), FAR, lambda n: f" {n:.6f} ".replace(".", ",")
    )


def definitions(name):
    return (
        QgsApplication.processingRegistry().algorithmById(f"orekrige:{name}").parameterDefinitions()
    )


def given_layers(name, given):
    declared = {d.name() for d in definitions(name)}
    return [
        key for key, value in given.items() if key in declared and isinstance(value, QgsVectorLayer)
    ]


def stored(name, folder):
    return {
        d.name(): folder
        / f"{d.name()}.{'gpkg' if d.type() == 'sink' else d.defaultFileExtension()}"
        for d in definitions(name)
        if d.isDestination()
    }


PLACES = {"x", "y", "xc", "yc", "pxc", "pyc", "from", "to", "x_min", "x_max", "y_min", "y_max"}
PLACES |= {"collar_x", "collar_y"}


def text_number_fields(name, usual, awkward):
    """The fields of the input layers that hold numbers in `usual` and text in `awkward`."""
    return {
        field.name()
        for key in given_layers(name, usual)
        for field in usual[key].fields()
        if field.isNumeric() and not awkward[key].fields().field(field.name()).isNumeric()
    }


def with_numbers(table, carried):
    """An input's field that is copied to an output stays text, and only such a field may."""
    return {
        field: np.array([float(cell.replace(",", ".")) for cell in cells])
        if field in carried and isinstance(cells, list)
        else cells
        for field, cells in table.items()
    }


def in_row_order(table, fields):
    """Whole rows in one order. Numbers are rounded for it, since their last digits may differ."""
    keys = [
        np.array(list(map(str, table[field])))
        if isinstance(table[field], list)
        else table[field].round(5)
        for field in fields
    ]
    order = np.lexsort(keys)
    return {field: np.array(table[field])[order] for field in fields}


def assert_same_rows(near, far, output):
    assert list(near) == list(far), output
    fields = [field for field in near if field not in PLACES]
    retyped = [field for field in fields if type(near[field]) is not type(far[field])]
    assert retyped == [], output
    ours, theirs = in_row_order(near, fields), in_row_order(far, fields)
    for field in fields:
        if isinstance(near[field], list):
            assert ours[field].tolist() == theirs[field].tolist(), f"{output} {field}"
        else:
            np.testing.assert_allclose(
                theirs[field], ours[field], 1e-9, 1e-8, err_msg=f"{output} {field}"
            )


@every
def test_text_numbers_and_large_coordinates_change_nothing_and_names_stay_text(
    name, process, usual, awkward
):
    near, far = process(name, **usual[name]), process(name, **awkward[name])
    carried = text_number_fields(name, usual[name], awkward[name])
    for key, value in near.items():
        if isinstance(value, QgsVectorLayer):
            assert_same_rows(columns(value), with_numbers(columns(far[key]), carried), key)
        elif isinstance(value, float):
            assert far[key] == pytest.approx(value, rel=1e-9, abs=1e-12)
        elif str(value).endswith(".html"):
            assert "<b>O" not in Path(value).read_text(encoding="utf-8")
            assert not Page(value).tags & {"i", "script"}


@every
def test_degrees_and_empty_layers_are_refused(name, process, usual):
    given = usual[name]
    if "CRS" in given and any(d.name() == "CRS" for d in definitions(name)):
        with refused("degrees"):
            process(name, **{**given, "CRS": "EPSG:4326"})
    for key in given_layers(name, given):
        copy = given[key].clone()
        copy.dataProvider().truncate()
        with refused("no rows"):
            process(name, **{**given, key: copy})
        if copy.isSpatial() and key in ("SAMPLES", "BLOCKS", "HANGING_WALL"):
            copy = given[key].clone()
            copy.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
            with refused("degrees"):
                process(name, **{**given, key: copy})


class CancelsAt(Feedback):
    def __init__(self, share):
        super().__init__()
        self.progressChanged.connect(lambda done: share <= done < 100 and self.cancel())
        if not share:
            self.cancel()


@every
@pytest.mark.parametrize("share", [0, 45, 85])
def test_a_cancelled_run_leaves_nothing(name, share, process, usual, tmp_path):
    feedback = CancelsAt(share)
    try:
        process(name, feedback, **usual[name], **stored(name, tmp_path))
        said = ""
    except QgsProcessingException as error:
        said = str(error).strip()
    if feedback.isCanceled():
        assert (said, os.listdir(tmp_path)) == ("Cancelled.", [])
    else:  # it reported no progress between that share and its end
        assert said == ""
        assert not [file for file in os.listdir(tmp_path) if file.endswith("unfinished")]


@every
def test_no_output_replaces_an_input_and_none_stays_if_another_fails(
    name, process, usual, tmp_path
):
    outputs = stored(name, tmp_path)
    last = list(outputs)[-1 if len(outputs) == 1 else 1]
    for key in given_layers(name, usual[name])[:1]:
        path = layers.saved(usual[name][key], tmp_path / "input.gpkg")
        before = (tmp_path / "input.gpkg").read_bytes()
        with refused("would overwrite"):
            process(name, **{**usual[name], key: path, next(iter(outputs)): path})
        assert (tmp_path / "input.gpkg").read_bytes() == before
    last = next(iter(outputs)) if last == "FITTED" else last
    with refused("could not be written"):
        process(name, **usual[name], **{**outputs, last: tmp_path / "absent" / outputs[last].name})
    assert set(os.listdir(tmp_path)) <= {"input.gpkg"}
