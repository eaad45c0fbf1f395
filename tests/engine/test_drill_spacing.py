"""The parts of the spacing study, each against a closed form or the slow way."""

import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from orekrige.engine import (
    Blocks,
    DrillSpacing,
    Ellipsoid,
    GridPlane,
    Kriging,
    NormalScores,
    Period,
    Production,
    Samples,
    Structure,
    Variogram,
    study_spacing,
)
from orekrige.engine.core.errors import InputError
from orekrige.engine.core.messages import Log, Message
from orekrige.engine.planning.spacing_body import WIDTH, Drilling, classify_limit
from orekrige.engine.planning.spacing_curves import ErrorCurve
from orekrige.engine.planning.spacing_faces import Face, mine, ore_and_metal, share_mined
from orekrige.engine.planning.spacing_ground import SIDE, Ground, Layout
from orekrige.engine.planning.spacing_kriging import GridKriging
from orekrige.engine.planning.spacing_patches import DrilledPatches
from orekrige.engine.planning.spacing_study import PatchMining
from scipy.special import ndtri

NUGGET = Variogram(Structure("nugget", 1))
TILTED = Variogram(
    Structure("nugget", 0.2),
    Structure("spherical", 0.3, Ellipsoid(40, 25, 15, 30, -25, 10)),
    Structure("exponential", 0.5, Ellipsoid(900, 400, 150, 70, -20)),
)
SCORES = np.linspace(-7, 7, 500)
LOGNORMAL = NormalScores(np.exp(0.8 * SCORES - 0.32), SCORES)


def holes(count=10, apart=40.0, each=4, length=1.0):
    """Vertical holes on a square grid, with normal grades whose CV is 0.25, in no order."""
    index = np.indices((count, count, each)).reshape(3, -1).T
    grades = 4 + ndtri((np.arange(len(index)) + 0.5) / len(index))
    return Samples(
        (index + 0.5) * (apart, apart, length),
        {"v": np.random.default_rng(0).permutation(grades)},
        (index[:, 0] * count + index[:, 1]).astype(str),
        length=np.full(len(index), length),
    )


def test_a_patch_has_a_tilted_variogram_that_reaches_past_it():
    ground = Ground(Layout(10, 4, 4, 2), TILTED, LOGNORMAL)
    scores = np.array([ground.scores(np.random.default_rng(seed), 0) for seed in range(3)])
    for lag in [(1, 0, 0), (0, 4, 0), (3, 3, 0), (3, -3, 0), (0, 0, 2), (2, 0, 3), (-2, 0, 3)]:
        shifted = np.roll(scores, (-lag[0], -lag[1]), (1, 2))[..., lag[2] :]
        found = np.mean((shifted - scores[..., : 8 - lag[2]]) ** 2) / 2
        assert found == pytest.approx(
            TILTED.gamma([np.multiply(lag, (5, 5, 2))])[0] - 0.2, rel=0.06
        )


@pytest.mark.parametrize("samples_in_piece", [0.8, 1, 2.5, 9])
def test_the_error_of_core_follows_the_samples_in_it(samples_in_piece):
    layout = (
        Layout(10, 1, 1, 1) if samples_in_piece == 1 else Layout(10, 4, 1, 2 / samples_in_piece)
    )
    patch = Ground(layout, NUGGET, LOGNORMAL).patch(np.random.default_rng(0), 0)
    assert patch.blocks == pytest.approx(1, rel=0.005)
    assert patch.core.mean() == pytest.approx(1, rel=0.02)
    assert patch.core.var() == pytest.approx(np.expm1(0.64) / samples_in_piece, rel=0.1)


def test_the_weights_of_one_square_give_the_kriging_of_the_whole_patch():
    layout = Layout(10, 6, 3, 1)
    model = Variogram(
        TILTED.structures[0], Structure("spherical", 1, Ellipsoid(120, 80, 60, 31, -17))
    )
    core = np.random.default_rng(0).random((SIDE, SIDE, 6))
    index = np.indices((12, 12, 6)).reshape(3, -1).T
    xyz = index * (30, 30, 3) + (2.5, 2.5, 1.5)
    drilled = Samples(xyz, {"v": core[:36:3, :36:3].ravel()}, index[:, 0] * 12 + index[:, 1])
    cells = np.mgrid[12:21, 13:22, :3].reshape(3, -1).T
    blocks = Blocks((cells + 0.5) * (10, 10, 6), (10, 10, 6))
    wanted = Kriging(drilled, model, log=Log.silent())(blocks)["v_ok"]
    assert GridKriging(layout, model, 3)(core)[tuple(cells.T)] == pytest.approx(wanted)


def test_a_face_takes_its_ore_by_the_estimate_and_is_judged_by_the_truth():
    estimate = np.zeros((SIDE, SIDE, 2))
    estimate[10:20, 30:40] = 2  # just one face's ore
    true = np.zeros_like(estimate)
    true[12:18, 32:38] = 3
    true[60:, 60:] = 9  # which nobody knows of
    tables = ore_and_metal(estimate, 1), ore_and_metal(true, 1)
    mined = mine(*tables, Face(200, 2, 3))
    assert mined.ratios == pytest.approx(np.tile([2, 0.36, 1.08], (len(mined.ratios), 1)))
    assert mined.weights.sum() == pytest.approx(200)
    assert not len(mine(*tables, Face(201, 2, 3)).ratios)


def test_ore_that_is_too_scattered_is_not_mined():
    grades = np.zeros((SIDE, SIDE, 1))
    grades[::3, ::3] = 2  # with eight blocks of waste for each
    tables = ore_and_metal(grades, 1)
    assert share_mined([mine(tables, tables, Face(100, 1, 8))]) == pytest.approx(1)
    assert share_mined([mine(tables, tables, Face(100, 1, 6))]) == 0


@pytest.mark.parametrize("faces", [1, 4])
def test_a_pure_nugget_has_the_error_of_a_mean_of_its_samples(faces):
    production = Production(250_000 * 2.5, 2.5, faces=faces, unit_width=5)
    study = study_spacing(holes(), "v", production, NUGGET, patches=3, log=Log.silent())
    assert (study.body.thickness, study.today) == (4, 40)
    samples_in_year = 250_000 / 5**2
    wanted = 1.645 * 0.25 / math.sqrt(samples_in_year)
    # The estimate also takes samples from just outside a face, which lowers its error a little.
    assert 0.8 * wanted < study.curves[Period.YEAR].errors[2, 0] < 1.08 * wanted
    assert study.any_grid_will_do(Period.YEAR)


def test_widths_from_few_holes_still_add_to_the_error():
    samples = holes(count=4)
    swelling = replace(samples, length=np.tile([0.5, 1.5], 8).repeat(4))
    production = Production(250_000 * 2.5, 2.5, unit_width=5)
    study = study_spacing(swelling, "v", production, NUGGET, patches=3, log=Log.silent())
    # With no continuity, the tonnes have the error of a mean of the holes' widths, whose CV is 0.5.
    holes_in_year = 250_000 / 4 / 5**2
    wanted = 1.645 * 0.5 / math.sqrt(holes_in_year)
    assert 0.8 * wanted < study.curves[Period.YEAR].errors[0, 0] < 1.08 * wanted


def test_a_job_gives_the_same_bits_after_travelling():
    patches = DrilledPatches(Layout(10, 2, 1, 2), TILTED, LOGNORMAL)
    job = PatchMining(patches, patches, (Face(250, 1, 3),), 0.7, 5)
    for (here,), (there,) in zip(job(3), pickle.loads(pickle.dumps(job))(3), strict=True):
        assert len(here.ratios)
        assert np.array_equal(here.ratios, there.ratios)


def test_oblique_holes_show_a_dipping_body_and_its_true_widths():
    axes = GridPlane(70, 120, Message("as given")).axes
    flat = holes()
    widths = np.repeat([1, 3], len(flat) // 2)
    across = (flat.xyz[:, 2] - 2) * widths
    local = np.column_stack([flat.xyz[:, 0] + across, flat.xyz[:, 1], across])  # at 45 degrees
    samples = replace(flat, xyz=local @ axes, length=widths * 2**0.5)
    body = Drilling(samples).body(samples, np.ones(len(samples)), NUGGET)
    assert (body.plane.dip, body.plane.dip_direction, body.thickness) == (70, 120, 8)
    assert np.unique(body.intercepts.values[WIDTH].round(6)).tolist() == [0.5, 1.5]
    lag = np.array([[10.0, -7, 4]])
    assert body.plane.local(TILTED).gamma(lag) == pytest.approx(TILTED.gamma(lag @ axes))


def test_a_hole_is_as_wide_however_it_is_spelt_and_needs_a_name():
    samples = holes(each=4, length=5)
    names = [f"DH{name}" if row % 2 else f"dh{name} " for row, name in enumerate(samples.hole)]
    respelt = replace(samples, hole=names)
    assert Drilling(respelt).body(respelt, np.ones(len(respelt)), NUGGET).thickness == 20
    with pytest.raises(InputError, match="2 samples have no hole name"):
        Drilling(replace(samples, hole=["", " ", *names[2:]]))


def test_one_fence_of_holes_is_not_a_vertical_body():
    samples = holes(each=40, length=5)
    fence = samples[samples.xyz[:, 1] == 20]
    body = Drilling(fence).body(fence, np.ones(len(fence)), NUGGET)
    assert (body.plane.dip, body.thickness) == (0, 200)


def test_the_limit_takes_in_every_block_of_its_grid_and_no_wider_grid():
    places = np.indices((21, 21, 3)).reshape(3, -1).T * (2, 2, 2.5) + (180, 180, 15)
    spacing = DrillSpacing(holes(length=10))(Blocks(places, np.ones(3)))["spacing"]
    assert 0.995 * classify_limit(40, 10) < spacing.max() <= classify_limit(40, 10)


def test_the_widest_grid_is_where_the_worst_error_first_passes_the_target():
    spacings = np.array([10.0, 20, 40, 80, 160])
    errors = np.array([spacings / 400, [0.02, 0.04, 0.2, 0.1, 0.1], spacings / 1000])
    curve = ErrorCurve(spacings, errors, 0 * errors)
    assert curve.widest(0.1001) == 28  # half way from 0.05 to 0.2, in logarithms
    assert curve.widest(0.5) == 160
    assert math.isnan(curve.widest(0.02))
    assert curve._replace(errors=np.where(spacings > 20, np.inf, errors)).widest(0.1) == 20
