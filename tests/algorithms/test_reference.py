"""Against gstat, wellpathpy and manifold3d on the Babbitt data, at the tolerances stated there."""

import numpy as np
import pytest
from orekrige.tests.support import layers
from orekrige.tests.support.runs import columns, read_csv

SPHERE = {"RADIUS_MAJOR": 1e6, "RADIUS_SEMI": 1e6, "RADIUS_MINOR": 1e6, "MAX_PER_HOLE": 0}


@pytest.fixture(scope="module")
def samples(process, reference):
    table = read_csv(reference / "composites.csv")
    xyz = np.column_stack([table[axis] for axis in "xyz"])
    return layers.points(xyz, **{name: table[name] for name in ("cu", "ni", "hole")})


def structures(model):
    rows = [
        [s["type"], s["sill"], *s["ranges"], s["azimuth"], s["dip"], s["rake"]]
        for s in model["structures"]
    ]
    return [["nugget", model["nugget"]], *rows]


@pytest.fixture(scope="module")
def estimate(process, samples, cases):
    target = cases["targets"]
    blocks = layers.grid(target["corner"], target["size"], target["count"], LENGTH_UNIT=2)

    def run(name, algorithm=None, **more):
        case = cases["estimates"][name]
        given = {"SAMPLES": samples, "FIELDS": ["cu"], "BLOCKS": blocks, **SPHERE}
        given["MAX_SAMPLES"] = case["nearest"]
        if case["method"] == "idw":
            return process("idw", **given, POWER=case["power"])
        for axis, count in zip("XYZ", case.get("discretisation", (1, 1, 1)), strict=True):
            given[f"NODES_{axis}"] = count
        given["STRUCTURES"] = more.get("STRUCTURES") or structures(cases["models"][case["model"]])
        if "mean" in case:
            given["MEAN"] = case["mean"]
        return process(algorithm or case["method"].replace("_", ""), **{**given, **more})

    return run


def rows_of(found, wanted):
    row = {
        cell: k for k, cell in enumerate(zip(found["ix"], found["iy"], found["iz"], strict=True))
    }
    return [row[cell] for cell in zip(wanted["i"], wanted["j"], wanted["k"], strict=True)]


@pytest.mark.parametrize(
    "name", ["ok_point", "ok_block", "sk_point", "sk_block", "idw_power2", "idw_power3"]
)
def test_estimates(name, estimate, reference):
    found, expected = estimate(name).table(), read_csv(reference / f"{name}.csv")
    rows = np.array(rows_of(found, read_csv(reference / "targets.csv")))[
        expected.pop("id").astype(int)
    ]
    stem = "cu_" + name.partition("_")[0]
    for ours, theirs in zip((stem, f"{stem}_var"), expected.values(), strict=False):
        np.testing.assert_allclose(found[ours][rows], theirs, rtol=0, atol=1e-10)


def at_targets(found, reference):
    rows = rows_of(found, read_csv(reference / "targets.csv"))
    return {name: values[rows] for name, values in found.items()}


@pytest.mark.parametrize("name", ["uk_point", "uk_block"])
def test_universal_kriging_and_its_flag_where_two_holes_leave_the_drift_open(
    name, estimate, reference
):
    result, expected = estimate(name), read_csv(reference / f"{name}.csv")
    found = at_targets(result.table(), reference)
    flagged = found["cu_uk_drift"] == 0
    assert (flagged.sum(), set(found["cu_uk_holes"][flagged])) == (56, {2})
    assert "do not determine the drift" in result.warnings
    assert 0 < found["cu_uk"][flagged].min() < found["cu_uk"][flagged].max() < 1.5
    for ours, theirs in (("cu_uk", "estimate"), ("cu_uk_var", "variance")):
        np.testing.assert_allclose(found[ours][~flagged], expected[theirs][~flagged], 0, 1e-6)


@pytest.mark.parametrize("name", ["cok_point", "cok_block"])
def test_cokriging(name, estimate, reference, cases):
    model, rows = cases["models"]["lmc"], []
    for key, nugget in model["nugget"].items():
        parts = [{**part, "sill": part["sill"][key]} for part in model["structures"]]
        for row in structures({"nugget": nugget, "structures": parts}):
            rows.append([*row, *[""] * (9 - len(row)), *key.partition("_")[::2]])
    result = estimate(name, "cokriging", FIELDS=["cu", "ni"], STRUCTURES=rows)
    found, expected = at_targets(result.table(), reference), read_csv(reference / f"{name}.csv")
    for metal in ("cu", "ni"):
        for ours, theirs in (("cok", "estimate"), ("cok_var", "variance")):
            np.testing.assert_allclose(
                found[f"{metal}_{ours}"], expected[f"{metal}_{theirs}"], 0, 1e-10
            )


def test_indicator_kriging(estimate, reference):
    found = at_targets(
        estimate("ik_point", "indicatorkriging", THRESHOLDS=[0.3]).table(), reference
    )
    raw = read_csv(reference / "ik_point.csv")["estimate"]
    np.testing.assert_allclose(found["cu_ik_le_0p3"], raw.clip(0, 1), 0, 1e-10)
    np.testing.assert_allclose(found["cu_ik_fix"], np.abs(raw - raw.clip(0, 1)), 0, 1e-10)


def test_cross_validation(process, samples, reference, cases):
    expected = read_csv(reference / "cross_validation.csv")
    model = structures(cases["models"]["nested"])
    found = process(
        "crossvalidation", SAMPLES=samples, FIELD="cu", STRUCTURES=model, LEAVE_OUT=0, **SPHERE
    )
    for name in ("estimate", "variance"):
        ours = found.table()[name][expected["row"].astype(int)]
        np.testing.assert_allclose(ours, expected[name], rtol=0, atol=1e-10)


@pytest.mark.parametrize("name", ["omni", "az055", "az145", "vertical"])
def test_variograms(name, process, samples, reference, cases):
    case = cases["variograms"][f"variogram_{name}"]
    expected = read_csv(reference / f"variogram_{name}.csv")
    keys = ("azimuth", "dip", "azimuth_tolerance", "dip_tolerance")
    found = process(
        "experimentalvariogram",
        SAMPLES=samples,
        FIELD="cu",
        LAG=case["lag"],
        LAG_COUNT=case["classes"],
        DIRECTIONS=[[case[key] for key in keys]] if "dip" in case else None,
    ).table()
    filled = found["pairs"] > 0
    assert found["lag"][filled].tolist() == expected["class"].tolist()
    assert found["pairs"][filled].tolist() == expected["pairs"].tolist()
    for ours, theirs in (("gamma", "gamma"), ("distance", "mean_distance")):
        np.testing.assert_allclose(found[ours][filled], expected[theirs], rtol=0, atol=1e-9)


def test_desurvey(process, reference):
    given, expected = (
        read_csv(reference / "desurvey_input.csv"),
        read_csv(reference / "desurvey.csv"),
    )
    first, below = np.flatnonzero(given["AT"] == 0), expected["depth"] > 0
    collars = layers.table(
        **{n: np.array(given[n])[first] for n in ("BHID", "XCOLLAR", "YCOLLAR", "ZCOLLAR")}
    )
    depth, hole = expected["depth"][below], np.array(expected["hole"])[below]
    intervals = layers.table(
        hole=hole, desde=depth - 2**-7, hasta=depth + 2**-7, row=np.flatnonzero(below)
    )
    result = process(
        "desurvey", COLLARS=collars, SURVEYS=reference / "desurvey_input.csv", INTERVALS=intervals
    )
    rows = [int(row) for row in result.table()["row"]]
    assert len(rows) == below.sum()
    np.testing.assert_allclose(
        result.xyz(), np.column_stack([expected[a][rows] for a in "xyz"]), rtol=0, atol=1e-8
    )


@pytest.fixture(scope="module")
def mpz(process, data):
    return process("importmesh", INPUT=data / "babbitt" / "Mpz.stl").layer()


@pytest.mark.parametrize("name", ["solid_aligned", "solid_rotated"])
def test_fractions(name, process, mpz, reference, cases):
    case, expected = cases["solid"]["grids"][name], read_csv(reference / f"{name}.csv")
    blocks = layers.grid(
        case["corner"], case["size"], case["count"], AZIMUTH=case["azimuth"], LENGTH_UNIT=2
    )
    found = process("tonnage", BLOCKS=blocks, INSIDE=mpz, DENSITY=2.9).table()
    fraction = np.zeros(case["count"])
    fraction[tuple(found[n].astype(int) for n in ("ix", "iy", "iz"))] = found["fraction"]
    np.testing.assert_allclose(
        fraction[tuple(expected[n].astype(int) for n in "ijk")],
        expected["fraction"],
        rtol=0,
        atol=1e-9,
    )


def test_the_chain_from_composites_to_metal(process, estimate, mpz, reference):
    kriged, expected = estimate("ok_block").layer(), read_csv(reference / "statement.csv")
    for cutoff, *figures in zip(*expected.values(), strict=True):
        kriged.setSubsetString(f"cu_ok >= {cutoff}")
        result = process("tonnage", BLOCKS=kriged, INSIDE=mpz, DENSITY=2.9, GRADE_UNIT=1)
        tonnes, metal = result["TONNES"], columns(result["BENCHES"])["cu_ok_metal_t"].sum()
        assert [tonnes, 100 * metal / tonnes, metal] == pytest.approx(figures, rel=1e-4)


def test_the_statement(process, estimate, mpz, reference):
    expected = read_csv(reference / "statement.csv")
    inside = process("tonnage", BLOCKS=estimate("ok_block").layer(), INSIDE=mpz, DENSITY=2.9)[
        "OUTPUT"
    ]
    found = process(
        "resourcestatement", BLOCKS=inside, GRADE_UNIT=1, CUTOFFS=expected["cutoff"].tolist()
    ).table()
    ours = [found[name] for name in ("cutoff", "tonnes", "cu_ok", "cu_ok_metal_t")]
    np.testing.assert_allclose(ours, list(expected.values()), rtol=1e-4)
