"""What a run leaves open: nothing reads a replaced file's old rows, or keeps the run's context."""

import gc
import weakref

import pytest
from orekrige.tests.support import layers
from orekrige.tests.support.runs import columns
from qgis.core import QgsProcessingContext, QgsProject, QgsVectorLayer

FILES = ["out.gpkg", "out.shp", "out.csv"]


def estimate(process, grade, output, **more):
    samples = layers.points([(5, 5, 5), (15, 5, 5)], cu=[grade, grade])
    blocks = layers.grid(count=(2, 1, 1))
    return process(
        "nearestneighbour", SAMPLES=samples, FIELDS=["cu"], BLOCKS=blocks, OUTPUT=output, **more
    )


def grades(layer):
    return [float(grade) for grade in columns(layer)["cu_nn"]]


@pytest.mark.parametrize("name", FILES)
def test_a_layer_of_the_project_shows_the_new_rows(name, process, tmp_path, qgis_new_project):
    shown = QgsVectorLayer(estimate(process, 1, tmp_path / name)["OUTPUT"], "shown")
    QgsProject.instance().addMapLayer(shown)
    assert grades(shown) == [1, 1]
    estimate(process, 2, tmp_path / name)
    assert grades(shown) == [2, 2]
    QgsProject.instance().clear()


@pytest.mark.parametrize("name", FILES)
def test_a_script_that_holds_the_old_layer_opens_the_new_rows(name, process, tmp_path):
    held = QgsVectorLayer(estimate(process, 1, tmp_path / name)["OUTPUT"])
    assert grades(held) == [1, 1]
    assert grades(QgsVectorLayer(estimate(process, 2, tmp_path / name)["OUTPUT"])) == [2, 2]


def test_a_run_leaves_no_context_for_the_collector_to_drop_on_another_thread(process, tmp_path):
    context = QgsProcessingContext()
    reference = weakref.ref(context)
    gc.disable()
    try:
        estimate(process, 1, tmp_path / "out.gpkg", context=context)
        del context
        assert reference() is None
    finally:
        gc.enable()
