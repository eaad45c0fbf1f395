import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige.engine import Ellipsoid, FitConstraints, InputError, Samples, Shape, fit_variogram
from orekrige.tests.support import fields, oracles
from orekrige.tests.support.runs import said
from orekrige.tests.support.shapes import quiet

SMALL = fields.drilled(0, Ellipsoid(120, 60, 30, 40, -20, 10))


@pytest.mark.parametrize("seed", range(12))
def test_a_known_anisotropy_is_recovered(seed):
    rng = np.random.default_rng(100 + seed)
    true = Ellipsoid(150, 75, 35, *rng.uniform((0, -60, -60), (360, 0, 60)))
    shape = ("spherical", "exponential")[seed % 2]
    samples = fields.drilled(seed, true, 300, 30, (700, 700, 240), shape)
    model = fit_variogram(samples, "v", log=quiet()).variogram
    found = model.reach()
    assert abs(oracles.axes(*found.angles)[0] @ oracles.axes(*true.angles)[0]) > np.cos(np.pi / 12)
    assert found.radii == pytest.approx(true.radii, rel=0.3)
    assert model.nugget == pytest.approx(0.1, rel=0.45)


def test_noise_that_is_added_to_the_samples_goes_into_the_nugget():
    noise = np.random.default_rng(2).normal(size=len(SMALL))
    for variance in (0.0, 0.2, 0.5):
        noisy = Samples(SMALL.xyz, {"v": SMALL.values["v"] + variance**0.5 * noise}, SMALL.hole)
        nugget = fit_variogram(noisy, "v", log=quiet()).variogram.nugget
        assert nugget == pytest.approx(0.1 + variance, rel=0.2, abs=0.04)


@pytest.mark.parametrize("seed", range(4))
def test_an_isotropic_field_stays_so_and_it_says_so(seed, log):
    rng = np.random.default_rng(seed)
    xyz = rng.random((3000, 3)) * (500, 500, 250)
    values = fields.field(rng, Ellipsoid.sphere(80), xyz) + 0.3 * rng.normal(size=3000)
    found = fit_variogram(Samples(xyz, {"v": values}), "v", log=log).variogram.reach()
    assert found.radii == pytest.approx([80] * 3, rel=0.3)
    assert "the model is isotropic" in said(log)


def test_what_is_fixed_is_kept():
    fixed = FitConstraints(Shape.CUBIC, 2, nugget=0.15, sill=1.25, azimuth=33, dip=-12, rake=0)
    model = fit_variogram(SMALL, "v", fixed, quiet()).variogram
    assert (model.nugget, model.sill) == pytest.approx((0.15, 1.25), rel=1e-12)
    assert [(s.shape, s.ranges.angles) for s in model.structures[1:]] == [
        (Shape.CUBIC, (33, -12, 0))
    ] * 2


def test_the_fit_depends_on_neither_row_order_nor_threads():
    shuffled = SMALL[np.random.default_rng(1).permutation(len(SMALL))]
    one, other = (fit_variogram(s, "v", None, quiet(), n) for s, n in ((SMALL, 1), (shuffled, 3)))
    assert one.variogram == other.variogram


@pytest.mark.parametrize("link", [-1.0, 0.7])
def test_a_coregionalisation_is_valid_and_keeps_the_correlation(link):
    a, own = (
        SMALL.values["v"],
        fields.field(np.random.default_rng(5), Ellipsoid.sphere(60), SMALL.xyz),
    )
    b = 100 * (link * a + (1 - link**2) ** 0.5 * own)
    samples = Samples(SMALL.xyz, {"a": a, "b": b}, SMALL.hole)
    sills = fit_variogram(samples, ["a", "b"], log=quiet()).model.sills / np.outer(
        [1, 100], [1, 100]
    )
    assert np.linalg.eigvalsh(sills).min() > -1e-12
    (aa, ab), (_, bb) = sills.sum(axis=0)
    assert ab / (aa * bb) ** 0.5 == pytest.approx(np.corrcoef(a, b)[0, 1], abs=0.08)


@settings(max_examples=25)
@given(
    st.integers(0, 999),
    st.integers(20, 90),
    st.sampled_from([(1, 1, 1), (1, 1, 0), (0, 0, 1), (1e4, 1, 1e-3)]),
    st.sampled_from(["noise", "spike", "trend"]),
)
def test_poor_data_give_a_valid_model_or_a_message(seed, count, box, kind):
    rng = np.random.default_rng(seed)
    xyz = rng.random((count, 3)) * box * 100
    values = {"noise": rng.normal(size=count), "spike": np.eye(count)[0], "trend": xyz.sum(axis=1)}
    try:
        model = fit_variogram(Samples(xyz, {"v": values[kind]}), "v", log=quiet()).variogram
    except InputError:
        return
    covariance = model.sill - model.nugget - oracles.smooth_gamma(model, xyz, xyz)
    assert np.linalg.eigvalsh(covariance).min() > -1e-9 * model.sill


def test_one_hole_gives_a_model_with_a_warning(log):
    samples = fields.drilled(2, Ellipsoid.sphere(30), 1, 150, (1, 1, 300))
    assert len(set(fit_variogram(samples, "v", log=log).variogram.reach().radii)) == 1
    assert "along one line" in said(log)


def test_120000_samples(log):
    rng = np.random.default_rng(0)
    at = fields.holes(rng, 1200, 100, (1500, 1500, 300))
    parts = np.array_split(at.xyz, 30)
    v = [fields.field(np.random.default_rng(1), Ellipsoid.sphere(90), p, waves=200) for p in parts]
    values = np.concatenate(v)
    model = fit_variogram(Samples(at.xyz, {"v": values}, at.hole), "v", log=log).variogram
    down_holes = values.reshape(1200, 100)
    at_30_m = ((down_holes[:, 10:] - down_holes[:, :-10]) ** 2).mean() / 2
    assert model.gamma([0, 0, 30]) == pytest.approx(at_30_m, abs=0.05)


def test_a_thin_bedding_is_found_in_a_body_that_does_not_show_it():
    true = Ellipsoid(200, 150, 15, 70, 0, 40)
    samples = fields.drilled(3, true, 40, 60, (300, 300, 180))
    ranges = fit_variogram(samples, "v", log=quiet()).variogram.reach()
    assert abs(ranges.axes[2] @ true.axes[2]) > np.cos(np.radians(5))
    assert ranges.semi > 5 * ranges.minor


def test_a_few_wild_grades_do_not_sway_the_anisotropy():
    grades = np.exp(SMALL.values["v"])
    wild = np.where(grades > np.quantile(grades, 0.995), 50 * grades, grades)
    calm, swayed = (
        fit_variogram(Samples(SMALL.xyz, {"v": v}, SMALL.hole), "v", log=quiet()).variogram.reach()
        for v in (grades, wild)
    )
    assert swayed.angles == calm.angles


def test_the_evidence_is_every_pair_along_three_axes_even_for_a_sphere():
    fit = fit_variogram(SMALL, "v", FitConstraints(anisotropic=False), quiet())
    down, north, east, vertical = fit.evidence()
    assert [e.title.split(",")[0] for e in (north, east, vertical)] == ["North", "East", "Vertical"]
    values = SMALL.values["v"].reshape(60, 20)
    assert down.points.gamma[1] == pytest.approx((np.diff(values) ** 2).mean() / 2)
