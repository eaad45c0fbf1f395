import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige.engine import AngleConvention, Ellipsoid, InputError
from orekrige.tests.support import oracles

PLUNGING = (0.709406, -0.409576, -0.573576)
GSLIB = PLUNGING, (-0.663082, -0.663684, -0.346189), (0.238883, -0.625917, 0.742404)
LEAPFROG = (
    (0.507858, 0.634586, 0.582563),
    (-0.614196, 0.740924, -0.271654),
    (-0.604023, -0.219846, 0.766044),
)
LONG_X, LONG_Y = (3, 2, 1), (2, 3, 1)


@pytest.mark.parametrize(
    ("convention", "angles", "radii", "about", "axes"),
    [
        ("GSLIB", (120, -35, 25), LONG_X, "", GSLIB),
        (
            "GSLIB",
            (30, -20, 0),
            LONG_X,
            "",
            ((0.469846, 0.813798, -0.34202), (0.866025, -0.5, 0), (0.17101, 0.296198, 0.939693)),
        ),
        (
            "LEAPFROG",
            (110, 60, 0),
            LONG_X,
            "",
            ((-0.34202, -0.939693, 0), (0.469846, -0.17101, -0.866025), (0.813798, -0.296198, 0.5)),
        ),
        ("LEAPFROG", (250, 40, 65), LONG_X, "", LEAPFROG),
        ("DATAMINE", (250, 40, 65), LONG_X, "3-1-3", LEAPFROG),
        ("DATAMINE", (120, 35, -25), LONG_Y, "3-1-2", GSLIB),
        ("VULCAN", (0, 0, 30), LONG_X, "", ((0, 1, 0), (0.866025, 0, 0.5), (-0.5, 0, 0.866025))),
        (
            "VULCAN",
            (120, -35, 25),
            LONG_X,
            "",
            (PLUNGING, (-0.243226, -0.906088, 0.346189), (0.661501, 0.10608, 0.742404)),
        ),
        (  # Surpac's, which is taken to be Vulcan's
            "VULCAN",
            (45, -15, -60),
            LONG_X,
            "",
            (
                (0.683013, 0.683013, -0.258819),
                (0.19506, -0.512047, -0.836516),
                (0.703879, -0.520866, 0.482963),
            ),
        ),
    ],
)
def test_other_programs_vectors(convention, angles, radii, about, axes):
    found = AngleConvention[convention].ellipsoid(radii, angles, about)
    assert found.radii == (3, 2, 1)
    np.testing.assert_allclose(
        abs(oracles.axes(*found.angles) @ np.transpose(axes)), np.eye(3), atol=2e-6
    )


@given(st.floats(-360, 360), st.floats(-90, 90), st.floats(-180, 180), st.permutations([0, 1, 2]))
def test_an_ellipsoid_is_found_again_from_its_axes(azimuth, dip, rake, order):
    given = Ellipsoid(9, 4, 2, azimuth, dip, rake)
    found = Ellipsoid.from_axes(np.array(given.radii)[order].tolist(), given.axes[order])
    np.testing.assert_allclose(
        found.metric.T @ found.metric, given.metric.T @ given.metric, atol=1e-9
    )


@pytest.mark.parametrize("about", ["3-3-1", "3-1", "4-1-2", ""])
def test_axes_that_are_no_rotation_are_refused(about):
    with pytest.raises(InputError, match="rotation axes"):
        AngleConvention.DATAMINE.axes((1, 2, 3), about)
