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

every = pytest.mark.parametrize("name", [kind.key for kind in ALGORITHMS])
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


@every
def test_text_numbers_and_large_coordinates_change_nothing_and_names_stay_text(
    name, process, usual, awkward
):
    near, far = process(name, **usual[name]), process(name, **awkward[name])
    for key, value in near.items():
        if isinstance(value, QgsVectorLayer):
            ours, theirs = columns(value), columns(far[key])
            for field in (f for f in ours if f not in PLACES and type(ours[f]) is type(theirs[f])):
                if isinstance(ours[field], list):
                    assert sorted(map(str, ours[field])) == sorted(
                        map(str, theirs[field])
                    ) or field in ("value", "message")
                else:
                    np.testing.assert_allclose(
                        np.sort(theirs[field]),
                        np.sort(ours[field]),
                        1e-9,
                        1e-8,
                        err_msg=f"{key} {field}",
                    )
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
        said = ""  # it had all but finished
    except QgsProcessingException as error:
        said = str(error).strip()
    left = [name for name in os.listdir(tmp_path) if said or name.endswith("unfinished")]
    assert (said, left) == ("Cancelled." if said or not share else "", [])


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
