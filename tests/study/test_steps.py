"""A history's steps, the estimates that they wrote, and a recipe's steps."""

from dataclasses import replace

import pytest
from orekrige.algorithms.estimation.idw import POWER, InverseDistance
from orekrige.algorithms.framework.usual_parameters import BLOCKS, OUTPUT
from orekrige.study.estimate_names import TAGS
from orekrige.study.estimate_steps import estimates_of, fields_behind
from orekrige.study.history import Step, block_lineage, last_step, read_steps
from orekrige.study.recipe import FromCaller, FromStep, Recipe, shared
from orekrige.tests.support.recipes import recipes
from orekrige.tools.release import RELEASES
from orekrige.ui.inspector import recall
from qgis.core import QgsVectorLayer


def test_a_step_reads_back_as_it_was_written():
    step = Step("orekrige:idw", "1.0", "noon", {"POWER": 2}, {"SAMPLES": {"name": "Peña"}})
    step = replace(step, warnings=["a"], notes=["b"], facts={"c": 1})
    (read,) = read_steps([step.line()])
    assert read == replace(step, key=last_step([step.line()]))


def test_the_lineage_passes_over_notes_and_other_inputs():
    grid = Step("grid").line()
    estimate = Step("estimate", inputs={"BLOCKS": {"name": "a", "step": last_step([grid])}}).line()
    history = [grid, Step("composite").line(), estimate, "{checked by Ana}", "[1]"]
    assert [step.algorithm for step in block_lineage(read_steps(history))] == ["estimate", "grid"]
    assert last_step(history) == last_step([estimate])


@pytest.fixture(scope="module")
def usual(process, tmp_path_factory):
    return recipes(tmp_path_factory.mktemp("steps"))


@pytest.mark.parametrize("key", TAGS)
def test_estimates_are_found_without_the_log_or_the_record_of_fields(key, process, usual):
    layer = process(key, **usual[key], SUFFIX="_a").layer()
    expected = [f"{field}_{TAGS[key]}_a" for field in usual[key]["FIELDS"]]
    estimates = recall.estimates(layer)
    assert list(estimates) == expected
    bare = replace(estimates[expected[0]], notes=[], warnings=[], facts={})
    assert estimates_of(bare, layer.fields().names()) == expected


def test_the_estimates_of_the_first_release_are_found(process, tmp_path):
    copy = tmp_path / "blocks.gpkg"
    copy.write_bytes((RELEASES / "494994f" / "blocks.gpkg").read_bytes())
    step = recall.estimates(QgsVectorLayer(str(copy)))["Cu_pct_ok"]
    assert step.algorithm == "orekrige:ordinarykriging"
    assert fields_behind(step, "Cu_pct_ok") == ["Cu_pct"]


def test_grades_whose_variograms_were_fitted_together_are_repeated_together():
    fitted = Step("orekrige:ordinarykriging", parameters={"FIELDS": ["Zn", "Pb"]})
    assert fields_behind(fitted, "Pb_ok") == ["Pb", "Zn"]
    assert fields_behind(replace(fitted, inputs={"VARIOGRAM": {"name": "v"}}), "Pb_ok") == ["Pb"]


def test_a_recipe_can_use_one_algorithm_twice():
    recipe = Recipe()
    first = recipe.add(InverseDistance, shared(BLOCKS))
    second = recipe.add(InverseDistance, {BLOCKS: first.output(OUTPUT), POWER: 3})
    assert first.values == {"BLOCKS": FromCaller("BLOCKS")}
    assert (second.id, second.values) == (
        "idw_2",
        {"BLOCKS": FromStep("idw", "OUTPUT"), "POWER": 3},
    )
