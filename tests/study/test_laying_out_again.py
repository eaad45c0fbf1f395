"""A study that is given its solids later is the study that had them from the start."""

import shutil
from dataclasses import replace

from orekrige.layers.studies.study_lock import locked
from orekrige.study.estimation_plan import with_cap
from orekrige.study.recipe import RecipeStep
from orekrige.study.study import DataFile
from orekrige.study.study_file import read_study, save_study
from orekrige.tests.support import layers, shapes, studies
from orekrige.tests.support.runs import refused
from orekrige.tests.support.studies import change

EMPTY = dict.fromkeys(("DENSITY", "CRS", "LENGTH", "SIZE_X", "SIZE_Y", "SIZE_Z"))


def first_pass(folder):
    return studies.create(folder, whole=True, INSIDE=None)


def again(folder, **changes):
    return studies.create(folder, whole=True, LAY_OUT_AGAIN=True, **EMPTY | changes)


def set_by_hand(path):
    change(path, "composites", LENGTH=8.0)
    change(path, "blocks", SIZE_X=15.0)
    change(path, "tonnes", DENSITY=3.0)
    change(path, "caps", FIELD_CAPS=["Cu_pct", "", "1.5"])
    change(path, "estimates", POSITIVE_WEIGHTS=True, CLIP_NEGATIVE=False)
    change(path, "statement", CUTOFF=0.9, TITLE="North")


def test_solids_that_come_later_give_the_recipe_of_a_new_study(process, tmp_path):
    later = first_pass(tmp_path / "later")
    set_by_hand(later)
    assert read_study(later).step("ground")
    recipe = later.read_bytes()
    again(tmp_path / "later", STOP_AT_GROUND=False)
    new = studies.create(tmp_path / "new", whole=True, STOP_AT_GROUND=False)
    set_by_hand(new)
    laid_out, expected = read_study(later), read_study(new)
    assert laid_out.steps == expected.steps
    assert laid_out.inputs == expected.inputs
    assert laid_out.reasons == expected.reasons
    assert [file.read_bytes() for file in later.parent.glob("set-aside/*/*")] == [recipe]


def test_a_topography_and_another_first_grade_leave_nothing_behind(process, tmp_path):
    ground = layers.named(layers.UTM, ground=shapes.box((-50, -50, -50), (150, 150, 40)))
    topography = layers.saved(ground, tmp_path / "ground.gpkg")
    given = {"BELOW": topography, "FIELDS": ["Au_gpt", "Cu_pct"], "CUTOFF_FIELD": "Au_gpt"}
    change(studies.create(tmp_path / "later", whole=True), "caps", CAP=1.5)
    laid_out = read_study(again(tmp_path / "later", **given))
    new = read_study(studies.create(tmp_path / "new", whole=True, **given))
    assert laid_out.steps == with_cap(new, "Cu_pct", "", 1.5).steps


def test_the_copies_keep_their_names_and_the_version_is_still_compared(process, tmp_path):
    path = first_pass(tmp_path)
    change(path, "changes", BEFORE=DataFile("versions/first/blocks.gpkg"), BEFORE_NAME="First")
    shutil.copytree(tmp_path / "raw", path.parent / "data")
    before = read_study(path)
    after = read_study(again(tmp_path, STOP_AT_GROUND=False))
    assert after.step("changes") == before.step("changes")
    assert after.inputs["COLLARS"].path == "data/collars.csv"
    assert after.inputs["INTERVALS"] == before.inputs["INTERVALS"]


def test_a_margin_stays_while_there_are_no_solids_and_a_given_size_counts(process, tmp_path):
    path = first_pass(tmp_path)
    change(path, "blocks", MARGIN=33.0)
    values = read_study(again(tmp_path, INSIDE=None, SIZE_Z=5)).step("blocks").values
    assert (values["MARGIN"], values["SIZE_X"], values["SIZE_Z"]) == (33, 10, 5)


def test_a_density_that_was_given_stays_and_one_that_was_assumed_is_still_so(process, tmp_path):
    for name, given, expected in (("given", 3.1, (3.1, False)), ("assumed", None, (2.7, True))):
        studies.create(tmp_path / name, whole=True, INSIDE=None, DENSITY=given)
        values = read_study(again(tmp_path / name, STOP_AT_GROUND=False)).step("tonnes").values
        assert (values["DENSITY"], values["DENSITY_ASSUMED"]) == expected


def test_nothing_is_lost_or_changed_when_it_is_refused(process, tmp_path):
    path = first_pass(tmp_path)
    study = read_study(path)
    own = RecipeStep("buffer_1", "native:buffer", {}, stage="pit")
    save_study(replace(study, steps=(*study.steps, own)))
    recipe = path.read_bytes()
    with refused("nothing is overwritten"):
        studies.create(tmp_path)
    with locked(path.parent), refused("Another window"):
        again(tmp_path)
    with refused(r"steps of your own.*Pit \(buffer_1\)"):
        again(tmp_path, INSIDE=None)
    assert path.read_bytes() == recipe
    assert [file.name for file in path.parent.iterdir()] == ["study.json"]
