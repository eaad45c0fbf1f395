"""Each estimator and control against a dense solve, through Processing."""

import itertools

import numpy as np
import pytest
from orekrige.algorithms.estimation.method_choice import ESTIMATORS
from orekrige.engine import Ellipsoid, Structure, Variogram
from orekrige.tests.support import oracles
from orekrige.tests.support.layers import grid, points, table, with_fields
from orekrige.tests.support.runs import columns, refused
from scipy.interpolate import RBFInterpolator

RNG = np.random.default_rng(5)
XYZ, HOLE = RNG.uniform(-10, 30, (40, 3)), np.arange(40) // 4
CU = RNG.lognormal(0, 0.6, 40)
NI, FE = 0.3 * CU + RNG.random(40), RNG.random(40) + XYZ[:, 0] / 20
ROCK = np.where(XYZ[:, 0] < 10, "west", "east")
SHAPE = Ellipsoid(60, 40, 20, 30, -15, 10)
GEOMETRY = [*SHAPE.radii, *SHAPE.angles]
TYPED = [["nugget", 0.2], ["spherical", 0.8, *GEOMETRY]]
MODEL = Variogram(Structure("nugget", 0.2), Structure("spherical", 0.8, SHAPE))
UNIT = Variogram(Structure("spherical", 1, SHAPE))
NUGGETS, SILLS = np.array([[0.2, -0.02], [-0.02, 0.05]]), np.array([[0.8, 0.2], [0.2, 0.1]])
ALL = {
    "RADIUS_MAJOR": 900,
    "RADIUS_SEMI": 900,
    "RADIUS_MINOR": 900,
    "MAX_SAMPLES": 0,
    "MAX_PER_HOLE": 0,
}
CENTRES = np.array([(x, y, z) for y in (5, 15) for x in (5, 15) for z in (5, 15)], dtype=float)
NODES = [oracles.nodes(centre, (10, 10, 10), 0, (4, 4, 2)) for centre in CENTRES]


def lmc(nuggets=NUGGETS, sills=SILLS):
    return [
        [kind, float(matrix[i, j]), *geometry, "", ("cu", "ni")[i], "ni" if i != j else ""]
        for i, j in ((0, 0), (1, 1), (0, 1))
        for kind, matrix, geometry in (
            ("nugget", nuggets, [""] * 6),
            ("spherical", sills, GEOMETRY),
        )
    ]


@pytest.fixture
def run(process):
    def call(name, **change):
        usual = {
            "SAMPLES": points(XYZ, cu=CU, ni=NI, fe=FE, hole=HOLE, rock=ROCK),
            "FIELDS": ["cu"],
        }
        return process(name, **{**usual, "BLOCKS": grid(), "STRUCTURES": TYPED, **ALL, **change})

    return call


def covariance(one, other):
    return 1 - oracles.smooth_gamma(UNIT, one, other)


def constrained(among, right, terms, wanted):
    system = np.block([[among, terms], [terms.T, np.zeros((len(wanted),) * 2)]])
    return np.linalg.solve(system, [*right, *wanted])[: len(among)]


def monomials(xyz, order):
    powers = [p for p in itertools.product(range(4), repeat=xyz.shape[1]) if sum(p) <= order]
    return (xyz[:, None] ** powers).prod(axis=2)


def kriged(values, keep=None, model=MODEL):
    keep = np.ones((8, 40), dtype=bool) if keep is None else keep
    return [
        oracles.krige(XYZ[k], values[k], model, n)[""] for k, n in zip(keep, NODES, strict=True)
    ]


@pytest.mark.parametrize(
    ("given", "order", "axes"),
    [
        ({}, 1, [0, 1, 2]),
        ({"DRIFT": 2}, 2, [0, 1, 2]),
        ({"DRIFT": 2, "DRIFT_AXES": 2}, 2, [2]),
        ({"DRIFT_FIELDS": ["fe"], "BLOCK_DRIFT_FIELDS": ["iron"]}, 0, [0]),
        (
            {"DRIFT": 1, "DRIFT_AXES": 1, "DRIFT_FIELDS": ["fe"], "BLOCK_DRIFT_FIELDS": ["iron"]},
            1,
            [0, 1],
        ),
    ],
)
def test_universal_kriging(given, order, axes, run):
    iron, external = np.linspace(0.4, 1.6, 8), "DRIFT_FIELDS" in given
    found = run("universalkriging", BLOCKS=with_fields(grid(), iron=iron), **given).table()
    among = 0.8 * covariance(XYZ, XYZ) + 0.2 * np.eye(40)
    terms = np.column_stack([monomials(XYZ[:, axes], order), *[FE] * external])
    for k, nodes in enumerate(NODES):
        right = 0.8 * covariance(XYZ, nodes).mean(axis=1)
        wanted = [*monomials(nodes[:, axes], order).mean(axis=0), *[iron[k]] * external]
        w = constrained(among, right, terms, wanted)
        variance = 0.8 * covariance(nodes, nodes).mean() - 2 * w @ right + w @ among @ w
        assert [found[n][k] for n in ("cu_uk", "cu_uk_var", "cu_uk_drift")] == pytest.approx(
            [w @ CU, variance, 1]
        )


def test_a_block_with_no_external_drift_is_flagged_and_kriged_without_it(run):
    blocks = with_fields(grid(), fe=[-99.0, *[1.0] * 7])
    result = run("universalkriging", BLOCKS=blocks, DRIFT_FIELDS=["fe"])
    found = result.table()
    assert found["cu_uk_drift"].tolist() == [0, *[1] * 7]
    assert found["cu_uk"][0] == pytest.approx(kriged(CU)[0])
    assert "In 1 blocks" in result.warnings


def test_cokriging_of_metals_assayed_on_different_samples(run):
    own = [np.arange(40) % 3 == 0, np.arange(40) % 4 > 0]
    samples = points(XYZ, cu=np.where(own[0], CU, np.nan), ni=np.where(own[1], NI, np.nan))
    found = run("cokriging", SAMPLES=samples, FIELDS=["cu", "ni"], STRUCTURES=lmc()).table()
    metal, row = np.nonzero(own)
    pairs, values = np.ix_(metal, metal), np.array([CU, NI])[metal, row]
    among = SILLS[pairs] * covariance(XYZ[row], XYZ[row]) + NUGGETS[pairs] * (row[:, None] == row)
    for v, name in enumerate(("cu_cok", "ni_cok")):
        for k, nodes in enumerate(NODES):
            right = SILLS[metal, v] * covariance(XYZ[row], nodes).mean(axis=1)
            w = constrained(among, right, np.eye(2)[metal], np.eye(2)[v])
            variance = SILLS[v, v] * covariance(nodes, nodes).mean() - 2 * w @ right + w @ among @ w
            assert [found[name][k], found[f"{name}_var"][k]] == pytest.approx(
                [w @ values, variance]
            )


@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("cokriging", {"FIELDS": ["cu", "ni"]}),
        ("indicatorkriging", {"THRESHOLDS": [0.8, 1.4]}),
        ("indicatorkriging", {"FIELDS": ["rock"]}),
        ("universalkriging", {}),
    ],
)
def test_a_fitted_model_given_back_repeats_the_estimate(name, given, run):
    first = run(name, STRUCTURES=None, **given)
    again = run(name, STRUCTURES=None, VARIOGRAM=first["FITTED"], **given)
    np.testing.assert_equal(again.table(), first.table())


def test_indicator_kriging_of_thresholds(run):
    bounds = [0.6, 0.62, 1.0, 2.0]
    smooth = Variogram(Structure("gaussian", 1, Ellipsoid.sphere(25)), Structure("nugget", 0.01))
    typed = [["gaussian", 1, 25, 25, 25, 0, 0, 0], ["nugget", 0.01]]
    found = run("indicatorkriging", THRESHOLDS=bounds, STRUCTURES=typed, WEIGHT_FIELD="ni").table()
    raw = np.array([kriged(bound >= CU, model=smooth) for bound in bounds]).clip(0, 1)
    assert (np.diff(raw, axis=0) < 0).any()
    chances = np.array([(raw[: k + 1].max(axis=0) + raw[k:].min(axis=0)) / 2 for k in range(4)])
    ours = [found[f"cu_ik_le_{tag}"] for tag in ("0p6", "0p62", "1", "2")]
    np.testing.assert_allclose(ours, chances, atol=1e-9)
    classes = [(low < CU) & (high >= CU) for low, high in itertools.pairwise([0, *bounds, 99])]
    means = [np.average(CU[rows], weights=NI[rows]) if rows.any() else 0.61 for rows in classes]
    np.testing.assert_allclose(
        found["cu_ik"], means @ np.diff(chances, axis=0, prepend=0, append=1)
    )


def test_indicator_kriging_of_categories_gives_no_grade_to_a_tonnage(run, process):
    result = run("indicatorkriging", FIELDS=["rock"])
    found, west = result.table(), np.clip(kriged(ROCK == "west"), 0, 1)
    np.testing.assert_allclose([found["rock_ik_is_west"], 1 - found["rock_ik_is_east"]], [west] * 2)
    assert found["rock_ik"] == np.where(west > 0.5, "west", "east").tolist()
    assert "these are used: -" in process("tonnage", BLOCKS=result["OUTPUT"], DENSITY=2).log


@pytest.mark.parametrize("order", [1, 2, 3])
def test_a_trend_is_the_least_squares_polynomial(order, run):
    fit = np.linalg.lstsq(monomials(XYZ / 10, order), CU, None)[0]
    found = run("polynomialtrend", ORDER=order).table()["cu_trend"]
    np.testing.assert_allclose(found, monomials(CENTRES / 10, order) @ fit)


def test_a_moving_average(run):
    found = run("movingaverage", MAX_SAMPLES=7).table()["cu_ma"]
    nearest = np.linalg.norm(CENTRES[:, None] - XYZ, axis=2).argsort(axis=1)[:, :7]
    np.testing.assert_allclose(found, CU[nearest].mean(axis=1))


@pytest.mark.parametrize(
    ("basis", "shape", "kernel"),
    [
        (0, 4, "multiquadric"),
        (0, 0, "linear"),
        (1, 4, "inverse_multiquadric"),
        (3, None, "cubic"),
        (4, None, "thin_plate_spline"),
    ],
)
@pytest.mark.parametrize("nearest", [0, 15])
def test_radial_functions_agree_with_scipy(basis, shape, kernel, nearest, run):
    found = run("radialbasis", BASIS=basis, SHAPE=shape, MAX_SAMPLES=nearest, RADIUS_MINOR=450)
    theirs = RBFInterpolator(
        XYZ * (1, 1, 2), CU, nearest or None, kernel=kernel, epsilon=1 / (shape or 1)
    )
    np.testing.assert_allclose(found.table()["cu_rbf"], theirs(CENTRES * (1, 1, 2)), rtol=1e-9)


def test_the_multilog(run):
    def basis(at):
        return np.log(((at[:, None] - XYZ) ** 2).sum(axis=2) + 9)

    expected = [constrained(basis(XYZ), b, np.ones((40, 1)), [1]) @ CU for b in basis(CENTRES)]
    np.testing.assert_allclose(run("radialbasis", BASIS=2, SHAPE=3).table()["cu_rbf"], expected)


def test_high_grades_are_capped_and_kept_near(run):
    found = run("ordinarykriging", CAP=2, HIGH_GRADE=1.5, HIGH_DISTANCE=18).table()["cu_ok"]
    keep = (CU <= 1.5) | (np.linalg.norm(CENTRES[:, None] - XYZ, axis=2) <= 18)
    assert 0 < keep[:, CU > 2].mean() < 1
    np.testing.assert_allclose(found, kriged(np.minimum(CU, 2), keep))


@pytest.mark.parametrize("distance", [16, None])
def test_a_soft_boundary_works_one_way(distance, run):
    rock = np.where(CENTRES[:, 0] < 10, "west", "east")
    found = run(
        "ordinarykriging",
        BLOCKS=with_fields(grid(), rock=rock),
        DOMAIN_FIELD="rock",
        SOFT_BOUNDARIES=[["West", "east", distance]],
    ).table()["cu_ok"]
    near = np.linalg.norm(CENTRES[:, None] - XYZ, axis=2) <= (distance or 999)
    np.testing.assert_allclose(
        found, kriged(CU, (rock[:, None] == ROCK) | (near & (rock == "west")[:, None]))
    )


def test_a_table_gives_each_metal_and_domain_its_search(run):
    rock = np.where(CENTRES[:, 0] < 10, "west", "east")
    searches = table(
        Variable=["CU", "cu", "", "au"],
        domain=["west", "", "west", ""],
        max_samples=[5, 6, 7, 8],
        Cap=["1,1", "", "", ""],
    )
    given = {"BLOCKS": with_fields(grid(), rock=rock), "DOMAIN_FIELD": "rock", "MAX_SAMPLES": 9}
    result = run("idw", FIELDS=["cu", "ni"], SEARCH_TABLE=searches, **given)
    found, west = result.table(), rock == "west"
    assert found["cu_idw_n"].tolist() == np.where(west, 5, 6).tolist()
    assert found["ni_idw_n"].tolist() == np.where(west, 7, 9).tolist()
    alone = run("idw", CAP=1.1, **{**given, "MAX_SAMPLES": 5}).table()
    assert found["cu_idw"][west].tolist() == alone["cu_idw"][west].tolist()
    assert "'au' is not estimated" in result.warnings


@pytest.mark.parametrize(
    "name", ["ordinarykriging", "idw", "nearestneighbour", "radialbasis", "cokriging"]
)
def test_a_block_with_angles_is_estimated_as_if_everything_had_them(name, run):
    angles = RNG.uniform(-80, 80, (8, 3))
    angles[2, 1] = np.nan
    search = {
        "RADIUS_MAJOR": 90,
        "RADIUS_SEMI": 50,
        "RADIUS_MINOR": 30,
        "MAX_SAMPLES": 9,
        "SHAPE": 3,
    }
    search.update(FIELDS=["cu", "ni"])

    def fixed(turn, **more):
        rows = lmc() if name == "cokriging" else TYPED
        rows = [r if r[0] == "nugget" else [*r[:5], *turn, *r[8:]] for r in rows]
        given = dict(zip(("AZIMUTH", "DIP", "RAKE"), turn, strict=True))
        return run(name, STRUCTURES=rows, **search, **given, **more)

    blocks = with_fields(grid(), a=angles[:, 0], d=angles[:, 1], r=angles[:, 2])
    result = fixed(SHAPE.angles, BLOCKS=blocks, AZIMUTH_FIELD="a", DIP_FIELD="d", RAKE_FIELD="r")
    assert "1 rows lack a local angle" in result.warnings
    for k in (0, 2, 7):
        expected = fixed(SHAPE.angles if k == 2 else angles[k].tolist()).table()
        for field in (field for field in expected if field.startswith("cu_")):
            assert result.table()[field][k] == pytest.approx(expected[field][k]), field


def test_local_angles_as_a_plane_and_a_pitch(run):
    blocks = with_fields(grid(), towards=[120.0] * 8, steep=[50.0] * 8, pitch=[30.0] * 8)
    radii = {"RADIUS_MAJOR": 90, "RADIUS_SEMI": 50, "RADIUS_MINOR": 30}
    fields = {"AZIMUTH_FIELD": "towards", "DIP_FIELD": "steep", "RAKE_FIELD": "pitch"}
    local = run("idw", BLOCKS=blocks, FIELD_CONVENTION=1, **fields, **radii)
    fixed = run("idw", ANGLE_CONVENTION=1, AZIMUTH=120, DIP=50, RAKE=30, **radii)
    np.testing.assert_allclose(local.table()["cu_idw"], fixed.table()["cu_idw"])


def own_parameters(kind):
    return {
        "cokriging": {"FIELDS": ["cu", "ni"], "STRUCTURES": lmc()},
        "indicatorkriging": {"THRESHOLDS": [0.7, 1.3]},
        "simplekriging": {"MEAN": 1.2},
        "universalkriging": {"DRIFT_FIELDS": ["fe"]},
        "radialbasis": {"SHAPE": 2},
    }.get(kind.key, {})


@pytest.mark.parametrize("method", range(len(ESTIMATORS)))
def test_explaining_a_block_gives_weights_that_make_its_estimate(method, run):
    kind = ESTIMATORS[method]
    given = {"MAX_SAMPLES": 12, "SUFFIX": "a", **own_parameters(kind)}
    blocks = run(kind.key, BLOCKS=with_fields(grid(), fe=[1.0] * 8), **given).layer()
    result = run("explainblock", METHOD=method, BLOCKS=blocks, X=12, Y=3, Z=19, **given)
    used, stored = result.table(), columns(blocks)
    name = next(field for field in stored if field.startswith("cu_"))
    assert (result["AGREES"], result["ESTIMATE"]) == (True, stored[name][3])
    first = np.array(used["estimate"]) == used["estimate"][0]
    total = used["weight"][first] @ used["value"][first]
    if kind.key == "simplekriging":
        total += 1.2 * (1 - used["weight"].sum())
    assert total == pytest.approx(stored["cu_ik_le_0p7_a" if "THRESHOLDS" in given else name][3])
    np.testing.assert_allclose(used["distance"], np.linalg.norm(result.xyz() - CENTRES[3], axis=1))


def test_explaining_with_other_parameters_warns(run):
    result = run("explainblock", BLOCKS=run("ordinarykriging").layer(), MAX_SAMPLES=5)
    assert (result["AGREES"], len(result.table()["weight"])) == (False, 40)
    assert "other samples or parameters" in result.warnings


@pytest.mark.parametrize("method", range(len(ESTIMATORS)))
def test_cross_validation_is_the_estimator_without_the_hole(method, run):
    kind, rest = ESTIMATORS[method], HOLE[6] != HOLE
    given = own_parameters(kind)
    other = given.get("FIELDS", [])[1:]
    weight = "ni" if "THRESHOLDS" in given else None
    found = run(
        "crossvalidation",
        METHOD=method,
        FIELD="cu",
        OTHER_FIELDS=other,
        WEIGHT_FIELD=weight,
        **given,
    )
    samples = points(XYZ[rest], cu=CU[rest], ni=NI[rest], fe=FE[rest])
    block = with_fields(grid((XYZ[6] - 5).tolist(), count=(1, 1, 1)), fe=[FE[6]])
    alone = run(
        kind.key, SAMPLES=samples, BLOCKS=block, NODES_X=1, NODES_Y=1, NODES_Z=1, **given
    ).table()
    expected = alone[next(field for field in alone if field.startswith("cu_"))][0]
    if "THRESHOLDS" in given:  # the classes keep the means of all the samples
        classes = np.searchsorted([0.7, 1.3], CU)
        means = np.bincount(classes, NI * CU) / np.bincount(classes, NI)
        expected = np.diff([0, alone["cu_ik_le_0p7"][0], alone["cu_ik_le_1p3"][0], 1]) @ means
    assert found.table()["estimate"][6] == pytest.approx(expected)


BOTH = {"FIELDS": ["cu", "ni"]}


@pytest.mark.parametrize(
    ("name", "given", "message"),
    [
        (
            "cokriging",
            {**BOTH, "STRUCTURES": lmc(sills=SILLS * [[1, 2], [2, 1]])},
            "spherical structure are not a valid",
        ),
        ("cokriging", {**BOTH, "STRUCTURES": lmc()[:4]}, "no row for cu x ni"),
        ("cokriging", {**BOTH, "STRUCTURES": lmc() + lmc()[:1]}, "row 7: An earlier row"),
        ("cokriging", {"FIELDS": ["cu", "fe"], "STRUCTURES": lmc()}, r"no row for fe\."),
        ("cokriging", BOTH, "must name its variable"),
        ("cokriging", {}, "at least two grades"),
        ("indicatorkriging", {"THRESHOLDS": [1, 0.5]}, "0.5 follows 1"),
        ("indicatorkriging", BOTH, "one field at a time"),
        ("indicatorkriging", {}, "give thresholds"),
        ("universalkriging", {"DRIFT_FIELDS": ["fe"]}, "no field 'fe'"),
        ("radialbasis", {"BASIS": 1, "SHAPE": 0}, "R greater than 0"),
        ("idw", {**BOTH, "CAP": 2}, "that of one grade"),
        ("idw", {"HIGH_GRADE": 2}, "both a grade and a distance"),
        ("idw", {"SOFT_BOUNDARIES": ["a", "b", 5]}, "no sample is in: 'a', 'b'"),
        ("idw", {"SOFT_BOUNDARIES": ["a", "b", "far"]}, "'far'"),
        ("idw", {"DIP_FIELD": "bench"}, "need their azimuth"),
        ("explainblock", {"X": 500, "Y": 0, "Z": 0}, "No block holds"),
        ("explainblock", {"X": 5}, "needs X, Y and Z"),
        ("crossvalidation", {"FIELD": "rock", "METHOD": 6}, "category"),
    ],
)
def test_refusals(name, given, message, run):
    with refused(message):
        run(name, **given)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ({"radius_major": ["far"]}, "row 1: 'far' in 'radius_major'"),
        ({"max_samples": [2.5]}, "whole number"),
        ({"domain": ["a", "A"], "cap": [1, 2]}, "row 2: An earlier row"),
        ({"radius": [5]}, "no column of a search"),
    ],
)
def test_a_faulty_table_of_searches(rows, message, run):
    with refused(message):
        run("idw", SEARCH_TABLE=table(**rows))


@pytest.mark.parametrize("name", ["universalkriging", "polynomialtrend"])
def test_only_a_clear_drift_leads_beyond_the_samples(name, run):
    plane = 1 + XYZ[:, 0] / 10
    samples, blocks = points(XYZ, plane=plane), grid((145, 5, 5), count=(1, 1, 1))
    found = run(name, SAMPLES=samples, FIELDS=["plane"], BLOCKS=blocks).table()
    tag = list(found)[12].partition("_")[2]
    assert [found[f"plane_{tag}"][0], found[f"plane_{tag}_drift"][0]] == pytest.approx([16, 1])
    noisy = run(name, SAMPLES=points(XYZ, cu=plane + CU), BLOCKS=blocks).table()
    assert (noisy[f"cu_{tag}_drift"][0], noisy[f"cu_{tag}"][0] < 8) == (0, True)


def test_a_row_of_searches_keeps_the_cap_of_a_more_general_one(run):
    searches = table(
        variable=["", "cu"], domain=["west", ""], cap=[0.2, None], max_samples=[None, 5]
    )
    found = run(
        "idw",
        BLOCKS=with_fields(grid(), rock=["west"] * 8),
        DOMAIN_FIELD="rock",
        SEARCH_TABLE=searches,
    ).table()
    assert (found["cu_idw"].max() <= 0.2, set(found["cu_idw_n"])) == (True, {5})


def test_a_grade_with_no_value_cannot_be_fitted(run):
    with refused("No sample has a usable value"):
        run("ordinarykriging", SAMPLES=points(XYZ, cu=[-99.0] * 40), STRUCTURES=None)
