"""After an edit by native tools, a block layer gives the right tonnes, or names what is wrong.

The solid is a cube from 3 to 57 in 10 m blocks. At 2.5 t/m³ it is 54³ x 2.5 = 393,660 t.
"""

import itertools
import shutil

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings, strategies as st
from orekrige.tests.support import layers, runs, shapes
from orekrige.tests.support.layers import grid, with_fields
from orekrige.tests.support.runs import refused
from orekrige.tools.release import RELEASES
from qgis.core import QgsProcessingException, QgsVectorLayer

TONNES = 54**3 * 2.5


@pytest.fixture
def edits(process):
    """It imports Processing, which must have started."""
    from orekrige.tests.support import edits

    return edits


def cube(low=3, high=57):
    return layers.triangles(shapes.box((low,) * 3, (high,) * 3))


def model(density="density"):
    return with_fields(grid(count=(6, 6, 6)), cu_pct=[1] * 216, **{density: [2.5] * 216})


def weighed(density="density", **more):
    given = {"BLOCKS": model(density), "INSIDE": cube(), "DENSITY_FIELD": density}
    return runs.process("tonnage", **{**given, **more}).layer()


def shared():
    return runs.process("codeblocks", BLOCKS=model(), SOLIDS=[cube()], MODE=1).layer()


def tonnes(blocks, **more):
    return runs.process(
        "resourcestatement", BLOCKS=blocks, GRADE_FIELDS=["cu_pct"], REPORT=None, **more
    )["TONNES"]


def test_the_name_of_the_density_field_alone_shows_that_a_fraction_is_gone(edits):
    with refused("'fraction' is gone"):
        tonnes(edits.without(weighed(), "fraction", "volume", "tonnes", "t_per_m3"), DENSITY=2.5)


@pytest.mark.parametrize("made_inside", [False, True])
def test_a_mark_shows_that_every_field_of_a_tonnage_is_gone(process, edits, made_inside):
    blocks = grid(count=(6, 6, 6), **({"INSIDE": cube()} if made_inside else {}))
    blocks = with_fields(blocks, cu_pct=[1] * 216)
    cut = weighed(BLOCKS=blocks, DENSITY_FIELD=None, DENSITY=2.5)
    bare = edits.without(cut, "fraction", "volume", "tonnes", "t_per_m3")
    with refused("left 'in_solid', but its 'fraction' is gone"):
        tonnes(bare, DENSITY=2.5)
    whole = edits.filtered(bare, "ix = 2 and iy = 2 and iz = 2")
    assert tonnes(whole, DENSITY=2.5) == pytest.approx(2500)
    again = process("tonnage", BLOCKS=bare, INSIDE=cube(), DENSITY=2.5)
    assert tonnes(again["OUTPUT"]) == pytest.approx(TONNES)


@pytest.mark.parametrize("density", [2700, 12.5, 0.084])
def test_a_density_in_another_unit_is_refused(process, density):
    blocks = with_fields(grid(), cu_pct=[1] * 8, rho=[density] * 8)
    for stated in ({"DENSITY": density}, {"DENSITY_FIELD": "rho"}):
        with refused("No rock has a density of"):
            process("tonnage", BLOCKS=blocks, **stated)
        with refused("No rock has a density of"):
            tonnes(blocks, **stated)
    with refused("No rock has a density of"):
        process("solidvolume", INPUT=cube(), DENSITY=density)


def test_shares_outlive_their_domain_field(edits):
    ore = edits.filtered(shared(), "domain <> 'outside'")
    assert tonnes(edits.renamed(ore, "domain", "zone")) == pytest.approx(TONNES)
    assert tonnes(edits.without(ore, "domain")) == pytest.approx(TONNES)
    assert tonnes(edits.renamed(shared(), "domain", "zone")) == pytest.approx(60**3 * 2.5)
    with refused("'share', and no field 'domain'"):
        tonnes(edits.without(shared(), "domain"))
    with refused("'share', and no field 'domain'"):
        tonnes(edits.without(ore, "domain", "in_domain"))


def test_a_lost_or_edited_share_is_named(process, edits):
    ore = edits.filtered(shared(), "domain <> 'outside'")
    for blocks in (
        edits.without(ore, "share"),
        edits.renamed(ore, "share", "part"),
        edits.calculated(ore, "share", "1"),
    ):
        with refused("'share' is missing, or disagrees with 'in_domain'"):
            tonnes(blocks)
        with refused("'share' is missing"):
            process("tonnage", BLOCKS=blocks, DENSITY=2.5)


@pytest.mark.parametrize("stated", [{}, {"DENSITY": 2.5}])
def test_the_volume_stands_in_for_a_lost_fraction(edits, stated):
    blocks = weighed()
    for edited in (edits.renamed(blocks, "fraction", "part"), edits.without(blocks, "fraction")):
        assert tonnes(edited, **stated) == pytest.approx(TONNES)
    with refused("its 'fraction' is gone"):
        tonnes(edits.without(blocks, "fraction", "volume"), **stated)
    with refused("its 'fraction' is gone"):
        tonnes(edits.deleted_in_place(blocks, "fraction", "volume", "tonnes", "t_per_m3"), **stated)


def test_an_edited_fraction_counts_once_it_is_chosen(edits):
    halved = edits.calculated(weighed(), "fraction", "fraction / 2")
    with refused("'fraction' and 'volume' disagree"):
        tonnes(halved)
    assert tonnes(halved, FRACTION_FIELD="fraction") == pytest.approx(TONNES / 2)
    renamed = edits.renamed(weighed("rho"), "fraction", "part")
    assert tonnes(renamed, FRACTION_FIELD="part") == pytest.approx(TONNES)


@pytest.mark.parametrize("name", ["density", "rho", "weight_of_the_rock"])
@pytest.mark.parametrize("how", ["calculator", "in place", "shapefile"])
def test_an_edited_density_is_named(edits, tmp_path, name, how):
    blocks = weighed(name)
    if how == "in place":
        blocks = edits.set_in_place(blocks, name, 3)
    else:
        blocks = edits.calculated(blocks, name, "3")
    if how == "shapefile":
        blocks, name = edits.saved_as(blocks, tmp_path / "blocks.shp"), name[:10]
    with refused(f"'{name}' and 'tonnes' disagree"):
        tonnes(blocks)
    assert tonnes(blocks, DENSITY_FIELD=name) == pytest.approx(472_392)


def test_a_density_edited_after_a_reblocking_is_named(process, edits):
    coarse = process("reblock", BLOCKS=weighed("rho"), GRADE_FIELDS=["cu_pct"], SIZE_X=20).layer()
    assert tonnes(coarse) == pytest.approx(TONNES)
    with refused("'volume' is .* no field 'fraction'"):
        tonnes(edits.without(coarse, "fraction"))
    with refused("'density' and 'tonnes' disagree"):
        tonnes(edits.calculated(coarse, "density", "3"))
    with refused("'density' and 'tonnes' disagree"):
        tonnes(edits.set_in_place(coarse, "density", 3))


def test_a_density_that_the_tonnage_was_told_is_no_disagreement(edits):
    assert tonnes(weighed(DENSITY_FIELD=None, DENSITY=3)) == pytest.approx(472_392)
    blocks = with_fields(model("rho"), factor=[12.5] * 216)
    factor = edits.without(weighed("factor", BLOCKS=blocks, DENSITY_UNIT=2), "rho")
    expected = 54**3 * 0.90718474 / 0.3048**3 / 12.5
    assert tonnes(edits.calculated(factor, "note", "1")) == pytest.approx(expected)


@pytest.mark.parametrize(
    "suffixes", [("pit1", "pit2"), ("a", "b"), ("option_a", "option_b"), ("", "final"), ("1", "2")]
)
def test_two_tonnages_in_a_shapefile_are_told_apart(process, edits, tmp_path, suffixes):
    first = weighed(SUFFIX=suffixes[0], KEEP_ALL=True)
    both = process("tonnage", BLOCKS=first, INSIDE=cube(3, 33), DENSITY=2, SUFFIX=suffixes[1])
    blocks = edits.saved_as(edits.without(both.layer(), "density"), tmp_path / "both.shp")
    with refused("several fractions"):
        tonnes(blocks)
    older, newer = (name for name in blocks.fields().names() if name.startswith("fraction"))
    assert tonnes(blocks, FRACTION_FIELD=older) == pytest.approx(37**3 * 2.5)
    assert tonnes(blocks, FRACTION_FIELD=newer) == pytest.approx(30**3 * 2)
    with refused("several fractions"):
        tonnes(edits.without(blocks, newer))


def test_a_density_field_stays_with_its_own_tonnage(process, edits, tmp_path):
    first = weighed("rho", DENSITY_FIELD=None, DENSITY=2, SUFFIX="pit1")
    both = process("tonnage", BLOCKS=first, INSIDE=cube(), DENSITY_FIELD="rho", SUFFIX="pit2")
    blocks = edits.saved_as(edits.calculated(both.layer(), "rho", "3"), tmp_path / "both.shp")
    assert tonnes(blocks, FRACTION_FIELD="fraction_p") == pytest.approx(54**3 * 2)
    with refused("'rho' and 'tonnes_p_1' disagree"):
        tonnes(blocks, FRACTION_FIELD="fraction_1")


def test_a_tonnage_runs_again_once_its_three_amounts_are_deleted(process, edits):
    cleared = edits.without(weighed("rho"), "fraction", "volume", "tonnes")
    again = process("tonnage", BLOCKS=cleared, INSIDE=cube(), DENSITY=3)
    assert tonnes(again["OUTPUT"]) == pytest.approx(472_392)


def test_a_note_on_the_density_vouches_for_nothing(edits):
    noted = edits.calculated(weighed(DENSITY_FIELD=None, DENSITY=2.5), "sg_by", "'wax'", text=True)
    with refused("'density' and 'tonnes' disagree"):
        tonnes(edits.calculated(noted, "density", "3"))


def test_a_released_layer_is_checked_too(process, edits, tmp_path):
    path = shutil.copy(RELEASES / "494994f" / "blocks.gpkg", tmp_path)
    blocks = QgsVectorLayer(str(path), "blocks", "ogr")
    ore = edits.filtered(blocks, "domain <> 'outside'")
    with refused("'volume' is .* no field 'fraction'"):
        process("resourcestatement", BLOCKS=edits.without(ore, "fraction", "share"), DENSITY=2.8)
    with refused("'density' and 'tonnes' disagree"):
        process("resourcestatement", BLOCKS=edits.calculated(blocks, "density", "3"))


def test_whole_blocks_may_state_their_volume_in_feet():
    blocks = with_fields(grid(LENGTH_UNIT=2), cu_pct=[1] * 8, VOLUME=[1000] * 8)
    assert tonnes(blocks, DENSITY=2) == pytest.approx(8000 * 0.3048**3 * 2)


STEMS = ("fraction", "volume", "tonnes", "t_per_m3", "weigh_by", "share", "domain", "in_domain")
FIELDS = (*STEMS, "rho", "dz", "unit", "in_solid")
EDITS = st.one_of(
    st.tuples(st.just("rename"), st.sampled_from(FIELDS), st.sampled_from(["x", "old_{}", "{}_2"])),
    st.tuples(st.just("delete"), st.sampled_from(FIELDS)),
    st.tuples(st.just("calculate"), st.sampled_from(FIELDS), st.sampled_from([0.5, 0.98, 1.2])),
    st.tuples(st.just("filter"), st.sampled_from(["ix", "iy", "iz"]), st.integers(1, 2)),
    st.tuples(st.just("save"), st.sampled_from([".csv", ".shp", ".gpkg"])),
    st.tuples(st.just("add")),
)


@pytest.fixture
def weighed_models(process):
    """27 blocks of 20 m with the suffix of their tonnage, made in each of the usual ways."""
    blocks = with_fields(grid(size=(20,) * 3, count=(3,) * 3), cu_pct=[1] * 27, rho=[2.5] * 27)
    coded = process("codeblocks", BLOCKS=blocks, SOLIDS=[cube()], MODE=1)["OUTPUT"]
    ways = [
        ("", {"BLOCKS": blocks, "DENSITY": 2.5}),
        ("", {"BLOCKS": blocks, "DENSITY_FIELD": "rho"}),
        ("_final", {"BLOCKS": blocks, "DENSITY_FIELD": "rho", "SUFFIX": "final"}),
        ("", {"BLOCKS": coded, "DENSITY_FIELD": "rho", "SOLIDS": [cube()]}),
    ]
    return [(suffix, process("tonnage", INSIDE=cube(), **way).layer()) for suffix, way in ways]


def can_show(changed, lost):
    if changed and lost:
        return len(changed) == len(lost) == 1 and changed[0] in ("fraction", "volume", "dz", "unit")
    return len(changed) <= 1


def test_any_edits_give_the_right_tonnes_or_a_refusal(edits, weighed_models, tmp_path):
    """A changed value cannot show once every field that would contradict it is gone.

    So a run loses any number of fields, or changes one value, or does one of each where that
    value has two witnesses. Between those it filters, saves and adds fields.
    """
    files, outcomes = itertools.count(), []

    @settings(max_examples=250, deadline=None, suppress_health_check=list(HealthCheck))
    @given(st.sampled_from(weighed_models), st.lists(EDITS, min_size=1, max_size=4), st.booleans())
    def check(start, steps, states_density):
        suffix, blocks = start
        kept, changed, lost = {"ix": 3, "iy": 3, "iz": 3}, [], []
        for kind, *how in steps:
            names = blocks.fields().names()
            if kind == "filter":
                blocks = edits.filtered(blocks, f"to_real({how[0]}) < {how[1]}")
                kept[how[0]] = min(kept[how[0]], how[1])
            elif kind == "save":
                blocks = edits.without(blocks, "fid") if "fid" in names else blocks
                blocks = edits.saved_as(blocks, tmp_path / f"{next(files)}{how[0]}")
            elif kind == "add":
                blocks = edits.calculated(blocks, "note", "7")
            else:
                spellings = (how[0] + suffix, (how[0] + suffix)[:10], how[0])
                field = next((name for name in spellings if name in names), None)
                after = (
                    (changed + how[:1], lost) if kind == "calculate" else (changed, lost + how[:1])
                )
                if field is None or not can_show(*after):
                    continue
                changed, lost = after
                if kind == "calculate":
                    text = how[0] in ("domain", "weigh_by")
                    formula = "'other'" if text else f'to_real("{field}") * {how[1]}'
                    blocks = edits.calculated(blocks, field, formula, text=text)
                elif kind == "delete":
                    blocks = edits.without(blocks, field)
                elif (name := how[1].format(field)) not in names:
                    blocks = edits.renamed(blocks, field, name)
        right = 2.5 * np.prod([(17, 37, 54)[count - 1] for count in kept.values()])
        try:
            stated = tonnes(blocks, **({"DENSITY": 2.5} if states_density else {}))
        except QgsProcessingException as refusal:
            stated = str(refusal)
        if isinstance(stated, str):
            assert changed or lost, stated
            assert "Traceback" not in stated
        else:
            assert stated == pytest.approx(right, rel=1e-9)
        outcomes.append("refused" if isinstance(stated, str) else "right")

    check()
    assert outcomes.count("right") > outcomes.count("refused") > 0
