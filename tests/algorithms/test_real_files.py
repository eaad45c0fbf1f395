"""Every public file, against the facts that were measured where it is credited."""

import numpy as np
import pytest
from orekrige.formats.meshes import read_meshes
from orekrige.tests.support.runs import refused


def triangles(result):
    corners, names = result.xyz().reshape(-1, 4, 3)[:, :3], np.array(result.table()["name"])
    areas = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
    return {
        name: (
            len(own := areas[names == name]),
            np.abs(own[:, 2]).sum(),
            np.linalg.norm(own, axis=1).sum(),
        )
        for name in set(names)
    }


MESHES = {
    "surpac_pit/mka_pd_stg4_202406_v1.dtm": {None: (18_528, 1_193_020.075, 1_519_248.354)},
    "surpac_wall/24m-west-wall-presplits.str": {None: (292, 5_752.005, 22_172.438)},
    "stope_dxf/caseron.dxf": {None: (20, None, 10_392.201)},
    "dxf_polyface_mesh/uncommon.dxf": {"mesh 1": (108, None, 117.217), "mesh 2": (6, None, 66.275)},
    "landxml/Example_Clean.xml": {
        "A": (45, 782.535, None),
        "B": (138, 276.289, None),
        "C": (179, 106.923, None),
    },
    "gocad/Fault_without_crs.ts": {"Fault": (324, 546_590.925, 648_901.656)},
    "gocad/surf2d_multi.ts": dict.fromkeys(("section1", "section1 (2)"), (46, 6606.503, None)),
    "omf_v1/test_file.omf": {"trisurf": (50, None, 7.491), "gridsurf": (300, None, None)},
    "tom_zone/topo.ply": {None: (23_048, 18_616_007.25, 20_672_079.886)},
    "voxel_reserves/vox_mine_up.obj": {None: (2, 1_500_000, None)},
}


@pytest.mark.parametrize("path", MESHES)
def test_meshes(path, process, data):
    has_a_3dsolid = path.endswith("uncommon.dxf")
    found = triangles(process("importmesh", INPUT=data / path, SKIP_UNREADABLE=has_a_3dsolid))
    assert len(found) == len(MESHES[path])
    for name, facts in MESHES[path].items():
        for ours, theirs in zip(found[name or next(iter(found))], facts, strict=True):
            assert theirs is None or ours == pytest.approx(theirs, abs=0.006)


def test_volumes_and_the_wall_in_two_formats(process, data):
    assert process("importmesh", INPUT=data / "stope_dxf/caseron.dxf")["VOLUME"] == pytest.approx(
        68_380.187, abs=1e-3
    )
    mesh = process("importmesh", INPUT=data / "dxf_polyface_mesh/uncommon.dxf", OBJECTS="mesh 1")
    assert mesh["VOLUME"] == pytest.approx(62.479, abs=1e-3)
    (one,), (other,) = (
        read_meshes(data / f"surpac_wall/24m-west-wall-presplits.{s}").values()
        for s in ("dtm", "dxf")
    )
    np.testing.assert_array_equal(one.corners, other.corners)


UNIT_GRID = {
    **{f"SIZE_{a}": 1 for a in "XYZ"},
    **{f"ORIGIN_{a}": 0 for a in "XY"},
    "COUNT_X": 50,
    "COUNT_Y": 50,
}
MODELS = {
    "pygslib_demo1/bmodel.csv": ({}, 5_572, 696_500, "Au_OK", 1.169269),
    "voxel_reserves/std_voxel_schema0.csv": ({}, 12_000, 1.5e9, "grade", 46),
    "ecomine_blocks/Example_Datamine_MultipleRock_PlanarProfile_BlockModel.csv": (
        {"LENGTH_UNIT": 2, "FRACTION_FIELD": "Ore_per"},
        22_310,
        1_427_840_000 * 0.3048**3,
        "Block_ton",
        88_273_225.77 / 22_310,
    ),
    "gslib/kt3d.out": ({}, 2_500, 2_500, "Estimate", 2.393868),
    "gslib/true.dat": (UNIT_GRID, 2_500, 2_500, "Primary", 2.580196),
    "omf_v1/test_file.omf": ({}, 3_000, 3_000, "Random Data", 0.510312),
    "walker_lake/Exhaustive_set.csv": ({"SIZE_Z": 1}, 78_000, 78_000, "V", 277.978584),
}


@pytest.mark.parametrize("path", MODELS)
def test_block_models(path, process, data):
    given, count, volume, field, mean = MODELS[path]
    result = process("importblockmodel", INPUT=data / path, **{"LENGTH_UNIT": 1, **given})
    assert [result["BLOCK_COUNT"], result["VOLUME"]] == pytest.approx([count, volume], rel=1e-12)
    assert np.nanmean(result.table()[field]) == pytest.approx(mean, abs=1e-6)


def test_a_real_partial_model_is_stated_by_its_parts(process, data):
    blocks = process("importblockmodel", INPUT=data / "pygslib_demo1/bmodel.csv", LENGTH_UNIT=1)
    stated = process("resourcestatement", BLOCKS=blocks["OUTPUT"], GRADE_FIELDS="Au_OK", DENSITY=1)
    written = np.genfromtxt(data / "pygslib_demo1/bmodel.csv", delimiter=",", skip_header=1)
    inside, grade = written[:, 7], written[:, 8]
    assert blocks.table()["fraction"].sum() * 125 == pytest.approx(463_062.5)
    assert stated["TONNES"] == pytest.approx(125 * inside[np.isfinite(grade)].sum())


def test_samples(process, data):
    walker = process("importsamples", INPUT=data / "walker_lake/walker.dat").table()
    v, u = list(walker.values())[3:5]
    assert [v.mean(), np.nanmean(u), np.isnan(u).sum()] == pytest.approx(
        [435.298723, 604.081091, 195]
    )
    assert process("importsamples", INPUT=data / "gslib/cluster.dat").table()[
        "Primary"
    ].mean() == pytest.approx(4.350429)


HOLES = {
    "babbitt/{}_BABBITT.csv": ("collar survey assay", 399, 2_628, 35_616, "CU", 0.36379),
    "pygslib_demo1/{}.csv": ("collar survey assay", 29, 372, 1_882, "Au", 0.26107),
    "wolfpass/Wolfpass_{}.csv": ("collar survey WP_assay", 55, 423, 8_332, "CU_pct", 0.9502),
    "mapcomp/{}.csv": ("Collar Survey Assays", 120, 120, 5_815, "Fe", 44.99597),
    "tom_zone/{}.csv": ("collar survey assay", 273, 7_687, 6_215, "Zn_pct", 3.88525),
}
TABLES = ("COLLARS", "SURVEYS", "INTERVALS")


@pytest.mark.parametrize("pattern", HOLES)
def test_drillholes_give_the_same_imported_or_not(pattern, process, data):
    names, *counts, field, mean = HOLES[pattern]
    given = {
        key: data / pattern.format(name) for key, name in zip(TABLES, names.split(), strict=True)
    }
    imported = process("importdrillholes", **given)
    assert [imported[f"{key}_OUT"].featureCount() for key in TABLES] == counts
    found = imported.table("INTERVALS_OUT")
    known = found[field] >= 0  # as the means were measured
    length = (found["depth_to"] - found["depth_from"])[known]
    assert np.average(found[field][known], weights=length) == pytest.approx(mean, abs=5e-5)
    direct = process("composite", **given, LENGTH=25)
    through = process("composite", **{key: imported[f"{key}_OUT"] for key in TABLES}, LENGTH=25)
    np.testing.assert_equal((through.table(), through.xyz()), (direct.table(), direct.xyz()))


def test_the_workbooks_and_the_octree(process, data):
    books = {
        name: data / f"subsurface_xlsx/borehole_{name}.xlsx"
        for name in ("collar", "survey", "assays", "lith", "density")
    }
    with refused("No hole matches a collar. Its holes are ELV-01"):
        process(
            "importdrillholes",
            COLLARS=books["collar"],
            SURVEYS=books["survey"],
            INTERVALS=books["assays"],
        )
    for name, rows, metres in (("assays", 50, 69), ("lith", 266, 852), ("density", 79, 73)):
        found = process("importdrillholes", COLLARS=books["collar"], INTERVALS=books[name]).table(
            "INTERVALS_OUT"
        )
        assert [
            len(found["hole"]),
            (found["depth_to"] - found["depth_from"]).sum(),
        ] == pytest.approx([rows, metres])
    with refused("the origin and the sizes are not in the file"):
        process("importblockmodel", INPUT=data / "evo_octree/variable-octree-bm-named-columns.csv")
