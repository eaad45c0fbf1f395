"""The geological model, on small logs whose true rock is known."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige import engine
from orekrige.engine.core.errors import InputError
from orekrige.engine.geomodel.logged_core import LoggedCore
from orekrige.engine.geomodel.rock_units import matched_units
from orekrige.engine.meshes.mesh import Mesh
from orekrige.tests.support.runs import said
from orekrige.tests.support.shapes import quiet, surface

PATTERN = [(x, y) for x in range(0, 151, 50) for y in range(0, 101, 50)]


def logged(*holes):
    """Upright holes, each as x, y, z and then pairs of a depth and the code down to it."""
    names = [f"H{number}" for number in range(len(holes))]
    rows = [
        (name, top, bottom, code)
        for name, hole in zip(names, holes, strict=True)
        for top, bottom, code in zip([0, *hole[3::2]], hole[3::2], hole[4::2], strict=False)
        if code is not None
    ]
    hole, top, bottom, code = zip(*rows, strict=True)
    x, y, z = zip(*(hole[:3] for hole in holes), strict=True)
    collars = engine.Collars(names, x, y, z, [hole[-2] for hole in holes])
    intervals = engine.Intervals(hole, top, bottom, codes={"rock": code})
    return engine.Drillholes(collars, None, intervals, log=quiet())


def drilled(rock_at, ground=lambda x, y: 0.0, plan=PATTERN):
    """Holes 100 long, logged to 0.1 from the rock at each x, y and z."""
    holes = []
    for x, y in plan:
        depths = np.arange(1, 1001) / 10
        codes = rock_at(x, y, ground(x, y) - depths + 0.05)
        ends = np.flatnonzero(np.append(codes[1:] != codes[:-1], True))
        holes.append((x, y, ground(x, y), *(v for end in ends for v in (depths[end], codes[end]))))
    return holes


def units(text):
    return [engine.RockUnit.typed(*row.split(":")) for row in text.split()]


def built(holes, table="", log=None, **options):
    logs = engine.UnitLogs.from_codes(logged(*holes), "rock", log=quiet())
    options = {"resolution": 10, "distance": 45, "folds": 0, **options}
    return engine.build_model(logs, engine.ModelOptions(units(table), **options), log or quiet())


def probes(low=(0, 0, -95), high=(150, 100, -5)):
    return np.random.default_rng(1).uniform(low, high, (2000, 3))


def agreement(model, rock_at, xyz):
    """The share of places that are in their true unit. Each must be in exactly one solid."""
    solids = [engine.Solid.from_mesh(mesh, quiet()) for mesh in model.meshes.values()]
    assert (np.sum([solid.contains(xyz) for solid in solids], axis=0) == 1).all()
    return np.mean(model.domains.at(xyz) == rock_at(*xyz.T))


def problems(model):
    return {(conflict.problem, conflict.hole) for conflict in model.conflicts}


def dipping(x, y, z):
    return np.select([z + x / 5 > -20, z + x / 5 > -50], ["shale", "sand"], "lava")


def level(x, y, z):
    return np.where(z > -40, "shale", "lava")


def test_dipping_beds_are_proposed_in_order_and_predicted_in_holes_left_out():
    model = built(drilled(dipping), folds=3)
    assert model.units == units("shale:deposit sand:deposit lava:deposit")
    assert agreement(model, dipping, probes()) > 0.995
    by_model, by_nearest, by_commonest = model.predicted
    assert model.honoured > 0.995
    assert by_model > 0.99 > by_nearest > by_commonest
    assert not model.conflicts
    assert not len(model.missed_table()["hole"])


def test_a_table_in_feet_gives_cubic_metres_of_the_solids():
    model = built(drilled(level))
    volumes = [engine.Solid.from_mesh(mesh, quiet()).volume for mesh in model.meshes.values()]
    assert model.unit_table(0.3048)["volume"] == pytest.approx(np.multiply(volumes, 0.3048**3))


def test_cover_follows_the_ground_between_the_holes():
    def ground(x, y):
        return 12 * np.sin(x / 17) * np.cos(y / 23)

    def rock_at(x, y, z):
        return np.where(ground(x, y) - z < 8, "soil", "granite")

    topography = surface(ground, (-80, -80), (230, 180), 80)
    model = built(drilled(rock_at, ground), topography=topography, resolution=6)
    x, y, _ = probes().T
    for depth, code in ((-2, model.domains.rest), (4, "soil"), (11, "granite")):
        assert set(model.domains.at(np.column_stack([x, y, ground(x, y) - depth]))) == {code}


def test_a_rock_that_makes_a_hill_does_not_intrude_the_soil():
    def ground(x, y):
        return 60.0 * (x == 150)

    def rock_at(x, y, z):
        bedrock = np.select([x + 0 * z > 120, z > -60], ["granite", "shale"], "lava")
        return np.where(ground(x, y) - z < 5, "soil", bedrock)

    model = built(drilled(rock_at, ground), resolution=20)
    assert model.names[0] == "soil"
    assert model.units[0].kind.is_bed


def test_an_intrusion_cuts_the_beds_and_does_not_bend_them():
    def rock_at(x, y, z):
        is_dome = np.hypot(np.hypot(x - 75, y - 50), z + 85) < 60
        return np.where(is_dome, "granite", level(x, y, z))

    plan = [(x, y) for x in range(0, 151, 25) for y in range(0, 101, 25)]
    model = built(drilled(rock_at, plan=plan))
    assert model.units == units("granite:intrusion shale:deposit lava:deposit")
    assert agreement(model, rock_at, probes()) > 0.96
    assert model.contact_surfaces()["shale"].corners[:, :, 2] == pytest.approx(-40, abs=1)
    assert model.honoured > 0.98


def test_a_hole_that_ends_in_a_dyke_does_not_give_it_all_the_ground_beyond():
    def rock_at(x, y, z):
        return np.where((np.abs(z + 40) < 4) | (np.abs(z + 100) < 4), "dyke", "lava")

    model = built(drilled(rock_at), "dyke:intrusion lava:deposit", resolution=7, distance=55)
    assert list(model.domains.at([(75, 50, -40), (75, 50, -140)])) == ["dyke", "lava"]


def test_a_vein_is_far_thinner_than_the_resolution():
    def rock_at(x, y, z):
        return np.where(np.abs(z + 30 + x / 4) < 1, "quartz", "lava")

    model = built(drilled(rock_at))
    assert model.units[0] == units("quartz:vein")[0]
    assert model.unit_table()["honoured_pct"].min() > 98
    x, y, _ = probes().T
    assert set(model.domains.at(np.column_stack([x, y, -30 - x / 4]))) == {"quartz"}


def test_a_hole_that_ends_in_a_vein_does_not_thin_it():
    def rock_at(x, y, z):
        return np.where(np.abs(z + 50) < 6, "quartz", "lava")

    holes = [*drilled(rock_at), (75, 25, 0, 44, "lava", 45, "quartz")]
    model = built(holes, "quartz:vein lava:deposit")
    assert model.domains.at([(75, 25, -55)]) == ["quartz"]


def upright_fault(north):
    corners = [(75, -200, -300), (75, north, -300), (75, north, 100), (75, -200, 100)]
    return {"F1": Mesh(corners, [(0, 1, 2), (0, 2, 3)])}


@pytest.mark.parametrize(("north", "conflicts"), [(300, set()), (60, {("fault_stops", "")})])
def test_a_fault_steps_the_beds(north, conflicts):
    def rock_at(x, y, z):
        return level(x, y, z + 30 * (x > 75))

    model = built(drilled(rock_at), faults=upright_fault(north))
    assert agreement(model, rock_at, probes()) > 0.995
    assert problems(model) == conflicts
    areas = model.contact_surfaces()["shale"].areas
    assert np.abs(areas[:, :2]).sum() < 0.01 * np.abs(areas[:, 2]).sum()


def test_a_drawn_line_moves_a_contact_between_the_holes():
    line = engine.DrawnUnit(lines=[np.array([(75.0, 15, -60), (75, 85, -60)])])
    model = built(drilled(level), drawn={"SHALE": line.steering(10)})
    assert list(model.domains.at([(75, 50, -55), (75, 50, -65)])) == ["shale", "lava"]
    assert model.honoured > 0.97
    with pytest.raises(InputError, match="'slate' is not one of the units"):
        built(drilled(level), drawn={"slate": line.steering(10)})


def test_one_hole_gives_level_beds_and_says_that_they_are_a_guess():
    model = built([(0, 0, 0, 40, "shale", 100, "lava")], resolution=None, distance=None, folds=5)
    assert agreement(model, level, probes((-10, -10, -95), (10, 10, -5))) > 0.99
    assert problems(model) == {("met_once", "H0")}
    assert model.left_out is None


def test_a_unit_that_is_met_once_gets_a_solid_round_its_intercept():
    holes = [*drilled(level), (75, 25, 0, 40, "shale", 60, "lava", 80, "dyke", 100, "lava")]
    model = built(holes, resolution=8)
    assert list(model.domains.at([(75, 25, -70), (140, 90, -70)])) == ["dyke", "lava"]
    assert problems(model) == {("met_once", "H12")}


def test_twins_that_disagree_are_listed_and_do_not_spoil_the_rest():
    model = built([*drilled(level), (50.5, 50, 0, 70, "shale", 100, "lava")])
    assert problems(model) == {("twins_differ", "H12")}
    assert agreement(model, level, probes()) > 0.9


def test_a_hole_that_ends_inside_a_unit_is_no_contact():
    model = built([*drilled(level), (75, 25, 0, 15, "shale")])
    assert agreement(model, level, probes()) > 0.995


def test_a_log_against_the_order_of_ages_is_listed():
    holes = [*drilled(level), (75, 25, 0, 40, "shale", 60, "lava", 70, "shale", 100, "lava")]
    model = built(holes, "shale:deposit lava:deposit")
    assert problems(model) == {("out_of_order", "H12")}
    assert agreement(model, level, probes()) > 0.95


def test_a_table_that_is_upside_down_lists_every_hole():
    log = quiet()
    model = built(drilled(level), "lava:deposit shale:deposit", log)
    assert problems(model) == {("out_of_order", f"H{number}") for number in range(12)}
    assert "'lava' is logged under 'shale'" in said(log)


def test_a_short_interval_is_absorbed_and_counted_as_missed():
    holes = [*drilled(level), (75, 25, 0, 40, "shale", 60, "lava", 61, "shale", 100, "lava")]
    model = built(holes)
    missed = model.missed_table()
    assert [column.tolist() for column in missed.values()] == [
        [cell] for cell in ("H12", 60, 61, "shale", "lava", 1)
    ]
    assert model.honoured == pytest.approx(1 - 1 / 1300, abs=2e-4)


def test_codes_are_grouped_and_ignored_in_any_spelling():
    holes = logged((0, 0, 0, 5, "ash", 9, "Soil", 12, "NC", 20, "", 30, "lava"))
    groups = [("ASH", "cover"), ("soil ", "cover")]
    logs = engine.UnitLogs.from_codes(holes, "rock", groups=groups, ignored=["nc"], log=quiet())
    names = [logs.names[place] for place in logs.spans.domain]
    assert list(zip(names, logs.spans.top, logs.spans.bottom, strict=True)) == [
        ("cover", 0, 9),
        ("lava", 20, 30),
    ]


def test_a_table_of_only_the_ore_leaves_host_rock_round_it():
    holes = logged((0, 0, 0, 40, None, 45, "ore", 100, None), (50, 0, 0, 80, None))
    logs = engine.UnitLogs.from_codes(holes, "rock", log=quiet())
    assert logs.names == ["ore", "host"]
    assert np.bincount(logs.spans.domain, logs.spans.length).tolist() == [5, 175]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("a:deposit b:deposit", "not among the units: c"),
        ("a:vein A:vein b:vein c:vein", "'a' has more than one row"),
        ("a:dyke", "One row has 'a' and 'dyke'"),
    ],
)
def test_a_bad_table_of_units_is_refused(table, message):
    with pytest.raises(InputError, match=message):
        matched_units(units(table), ["a", "b", "c"], None, quiet())


@settings(max_examples=25)
@given(st.lists(st.tuples(st.integers(1, 9), st.sampled_from("abc")), min_size=1, max_size=9))
def test_absorbing_changes_only_short_intervals_that_have_two_neighbours(log):
    depths = np.cumsum([length for length, _ in log]).tolist()
    cells = [cell for depth, (_, code) in zip(depths, log, strict=True) for cell in (depth, code)]
    logs = engine.UnitLogs.from_codes(logged((0, 0, 0, *cells)), "rock", log=quiet())
    core = LoggedCore.along(logs.holes.traces, logs.spans, np.zeros(3), np.inf, 0.0)
    absorbed = core.absorbed(np.full(3, 3.5), only_enclosed=False)
    changed = np.flatnonzero(absorbed.unit != core.unit)
    assert (core.length[changed] < 3.5).all()
    assert not {0, len(core) - 1} & set(changed)
    first, last = absorbed.runs(absorbed.unit)
    assert (absorbed.run_lengths(first, last)[1:-1] > 3.5).all()
