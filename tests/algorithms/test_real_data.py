"""Public data, untouched. The figures are those measured where the data are credited."""

import re

import numpy as np
import pytest
from orekrige.tests.support import layers
from orekrige.tests.support.pages import Page
from orekrige.tests.support.programs import qgis_process
from orekrige.tests.support.runs import Result, columns, refused

MPZ = 62_625_407_563
FOOT = 0.3048


def tables(folder, *names):
    return dict(
        zip(("COLLARS", "SURVEYS", "INTERVALS"), (folder / name for name in names), strict=True)
    )


@pytest.fixture
def run(tmp_path):
    """Through qgis_process, with each output in a GeoPackage named after its step."""
    return lambda name, out, **given: Result(
        qgis_process(tmp_path, name, OUTPUT=tmp_path / f"{out}.gpkg", **given)
    )


def test_babbitt(run, data, tmp_path):
    holes = tables(
        data / "babbitt", *(f"{name}_BABBITT.csv" for name in ("collar", "survey", "assay"))
    )
    composites = run("composite", "composites", **holes, LENGTH=10, UNASSAYED_RULE=1)
    found = composites.table()
    held = ~np.isnan(found["CU"])
    logged = re.findall(
        r"CU: length ([\d,.]+) and length x grade ([\d,.]+) in (?!the composites)",
        composites["log"],
    )
    length, metal = np.array([[float(n.replace(",", "")) for n in line] for line in logged]).sum(
        axis=0
    )
    length += found["CU_len"][held].sum()
    metal += (found["CU_len"] * found["CU"])[held].sum()
    assert (length, metal) == pytest.approx((209_074.2, 76_059.76), abs=0.005)
    assert metal / length == pytest.approx(0.36379, abs=5e-6)

    solid = run("importmesh", "mpz", INPUT=data / "babbitt" / "Mpz.stl")
    assert (solid["TRIANGLES"], solid["CLOSED"], solid["VOLUME"]) == (
        63_744,
        True,
        pytest.approx(MPZ, rel=1e-10),
    )
    model = (
        "nugget,0.02,,,,,,,spherical,0.035,300,200,60,55,-20,15,"
        "exponential,0.06,1200,700,250,70,-25,-35"
    )
    for azimuth in (0, 57.5):
        blocks = run(
            "createblockmodel",
            "blocks",
            FIT_TO=solid["OUTPUT"],
            SIZE_X=400,
            SIZE_Y=300,
            SIZE_Z=100,
            AZIMUTH=azimuth,
            LENGTH_UNIT=2,
        )
        if not azimuth:
            blocks = run(
                "ordinarykriging",
                "kriged",
                SAMPLES=composites["OUTPUT"],
                FIELDS=["CU", "NI"],
                BLOCKS=blocks["OUTPUT"],
                STRUCTURES=model,
                PASS2_FACTOR=4,
            )
        report = run(
            "tonnage",
            "tonnes",
            BLOCKS=blocks["OUTPUT"],
            INSIDE=solid["OUTPUT"],
            DENSITY=2.9,
            GRADE_UNIT=1,
            BENCHES=tmp_path / "benches.gpkg",
        )
        benches = report.table("BENCHES")
        assert [report["VOLUME"], benches["volume"].sum()] == pytest.approx(
            [MPZ * FOOT**3] * 2, rel=1e-8
        )
        if not azimuth:
            in_air = benches["bench"] >= 1500  # the collars are from 1528 to 1633
            assert not benches["CU_ok_unestimated_t"][~in_air].any()
            check_babbitts_copper(report.table(), benches)


def check_babbitts_copper(blocks, benches):
    """The benches hold the blocks' own metal, and the kriged mean has not moved.

    That mean is OreKrige's own figure, since no other is published. It is not the assays' 0.36379,
    which weights each place by how much it was drilled, inside the solid or not.
    """
    estimated = ~np.isnan(blocks["CU_ok"])
    tonnes = blocks["tonnes"][estimated]
    metal = tonnes @ blocks["CU_ok"][estimated] / 100
    assert np.nansum(benches["CU_ok_metal_t"]) == pytest.approx(metal, rel=1e-9)
    assert 100 * metal / tonnes.sum() == pytest.approx(0.31826, abs=1e-4)


def test_tom_zone(run, data, process):
    folder = data / "tom_zone"
    composites = run(
        "composite",
        "composites",
        **tables(folder, "collar.csv", "survey.csv", "assay.csv"),
        LENGTH=2,
    )
    (zinc,) = (name for name in composites.table() if re.fullmatch("Zn(?!.*_len).*", name))
    corner = {"ORIGIN_X": 441500, "ORIGIN_Y": 7003000, "ORIGIN_Z": 1000, "LENGTH_UNIT": 1}
    blocks = run(
        "createblockmodel",
        "blocks",
        **corner,
        SIZE_X=30,
        SIZE_Y=60,
        SIZE_Z=25,
        COUNT_X=30,
        COUNT_Y=30,
        COUNT_Z=40,
    )
    kriged = run(
        "ordinarykriging",
        "kriged",
        SAMPLES=composites["OUTPUT"],
        FIELDS=zinc,
        BLOCKS=blocks["OUTPUT"],
        STRUCTURES="nugget,5,,,,,,,spherical,15,80,80,80,0,0,0",
    )
    report = run("tonnage", "tonnes", BLOCKS=kriged["OUTPUT"], BELOW=folder / "topo.ply", DENSITY=3)
    assert report["VOLUME"] == pytest.approx(968_756_352.1, rel=1e-8)
    assert 0 < np.nanmean(report.table()[f"{zinc}_ok"]) < 10
    imported = process("importmesh", INPUT=folder / "topo.ply")
    assert (imported["TRIANGLES"], imported["CLOSED"]) == (23_048, False)
    for count in ((1, 1, 1), (7, 11, 13)):
        blocks = layers.grid((441500, 7003000, 1000), np.array([900, 1800, 1000]) / count, count)
        volume = process("tonnage", BLOCKS=blocks, BELOW=imported["OUTPUT"], DENSITY=3)["VOLUME"]
        assert volume == pytest.approx(968_756_352.1, rel=1e-8)


@pytest.mark.parametrize(
    ("folder", "names", "field", "mean"),
    [
        (
            "wolfpass",
            ("Wolfpass_collar.csv", "Wolfpass_survey.csv", "Wolfpass_WP_assay.csv"),
            "CU_pct",
            0.9502,
        ),
        ("mapcomp", ("Collar.csv", "Survey.csv", "Assays.csv"), "Fe", 44.99597),
        ("pygslib_demo1", ("collar.csv", "survey.csv", "assay.csv"), "Au", 0.26107),
    ],
)
def test_other_databases_balance(folder, names, field, mean, process, data):
    given = {**tables(data / folder, *names), "NEGATIVE_GRADES": 0}  # as the means were measured
    balance = process("composite", **given, FIELDS=[field]).table("BALANCE")
    length, metal = balance["length"], balance["metal"]
    assert metal[0] / length[0] == pytest.approx(mean, abs=5e-5)
    assert (length[:3].sum(), metal[:3].sum()) == pytest.approx(
        (length[3:].sum(), metal[3:].sum()), rel=1e-12
    )


def test_a_workbook_with_no_headings_is_refused(process, data):
    names = (f"borehole_{name}.xlsx" for name in ("collar", "survey", "assays"))
    with refused("not a row of headings|No 'hole' column"):
        process("desurvey", **tables(data / "subsurface_xlsx", *names))


@pytest.mark.parametrize(("name", "volume"), [("1", 127_645_799.896), ("3", 305_847_657.985)])
def test_boxes_wound_both_ways(name, volume, process, data):
    result = process("importmesh", INPUT=data / "voxel_reserves" / f"vox_region{name}.obj")
    assert result["VOLUME"] == pytest.approx(volume, abs=5e-4)


def test_tom_zone_gets_a_domain_from_its_holes_in_which_the_estimate_validates(process, data):
    holes = {
        **tables(data / "tom_zone", "collar.csv", "survey.csv", "assay.csv"),
        "CRS": "EPSG:26909",
    }
    picked = process("pickintercepts", **holes, FIELD="Zn_pct", CUTOFF=3, MIN_WIDTH=3, MAX_WASTE=3)
    west = "$x < 442150 and not ($x > 441950 and $y > 7004150)"
    assert (
        process("veinsolid", **{n: picked[n] for n in ("HANGING_WALL", "FOOTWALL")})["LENSES"] == 3
    )
    for name in ("HANGING_WALL", "FOOTWALL"):
        picked[name].setSubsetString(west)
    vein = process(
        "veinsolid", **{n: picked[n] for n in ("HANGING_WALL", "FOOTWALL")}, MAX_DISTANCE=50
    )["OUTPUT"]
    cuts = process("cutholes", **holes, SOLIDS=[vein])["OUTPUT"]
    samples = process("composite", **holes, LENGTH=3, DOMAINS=cuts, DOMAINS_FIELD="domain")[
        "OUTPUT"
    ]
    samples.setSubsetString("domain = 'ore'")
    blocks = process("createblockmodel", FIT_TO=vein, SIZE_X=10, SIZE_Y=20, SIZE_Z=20, AZIMUTH=340)[
        "OUTPUT"
    ]
    inside = process("tonnage", BLOCKS=blocks, INSIDE=vein, DENSITY=3.3)["OUTPUT"]
    kriged = process("ordinarykriging", SAMPLES=samples, FIELDS=["Zn_pct"], BLOCKS=inside)
    checked = process(
        "validatemodel",
        SAMPLES=samples,
        FIELD="Zn_pct",
        BLOCKS=kriged["OUTPUT"],
        VARIOGRAM=kriged["FITTED"],
    )
    assert checked["FLAGS"] == 0, checked.warnings


@pytest.fixture(scope="module")
def babbitt(process, data):
    """Composites, and blocks, inside the solid."""
    holes = tables(
        data / "babbitt", *(f"{name}_BABBITT.csv" for name in ("collar", "survey", "assay"))
    )
    solid = process("importmesh", INPUT=data / "babbitt" / "Mpz.stl")["OUTPUT"]
    samples = process(
        "codesamples", SAMPLES=process("composite", **holes, LENGTH=20)["OUTPUT"], SOLIDS=[solid]
    )["OUTPUT"]
    samples.setSubsetString("domain != 'outside'")
    blocks = process(
        "createblockmodel", FIT_TO=solid, SIZE_X=300, SIZE_Y=300, SIZE_Z=100, LENGTH_UNIT=2
    )["OUTPUT"]
    return {
        "SAMPLES": samples,
        "BLOCKS": process("tonnage", BLOCKS=blocks, INSIDE=solid, DENSITY=2.9)["OUTPUT"],
    }


def test_babbitt_is_simulated_and_a_variogram_that_is_too_short_is_doubted(process, babbitt):
    short = [["nugget", 0.03], ["exponential", 0.97, 222, 222, 222, 0, 0, 0]]
    result = process(
        "blocksimulation",
        **babbitt,
        FIELD="CU",
        GRADE_UNIT=1,
        REALISATIONS=20,
        STOP_AT_GROUND=False,
        STRUCTURES=short,
        CHECKS=None,
    )
    assert result["TONNES"] == pytest.approx(MPZ * FOOT**3 * 2.9)
    assert "under the model" in Page(result["REPORT"]).text.partition("The whole model")[0]


@pytest.mark.parametrize("name", ["universalkriging", "polynomialtrend"])
def test_no_drift_leaves_a_wild_grade_at_babbitt(name, process, babbitt):
    typed = [["nugget", 0.02], ["exponential", 0.1, 900, 900, 300, 0, 0, 0]]
    found = process(name, **babbitt, FIELDS=["CU"], STRUCTURES=typed, DIAGNOSTICS=False).table()
    grades = found[list(found)[-1]]
    assert (
        -0.5 < np.nanmin(grades) < np.nanmax(grades) < np.nanmax(columns(babbitt["SAMPLES"])["CU"])
    )
