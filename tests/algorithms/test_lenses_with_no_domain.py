"""Thin lenses in barren rock, with no domain and every default, against their known metal."""

import numpy as np
import pytest
from orekrige.engine import Samples
from orekrige.engine.search.drilled_ground import POLYGON_MARGIN, DrilledGround
from orekrige.engine.statistics.influence_declustering import influence_weights
from orekrige.tools.trials.workbench import Workbench
from qgis.core import QgsProcessingException

DIP = np.radians(55)
NORMAL = np.array([np.sin(DIP), 0, np.cos(DIP)])
DOWN_DIP = np.array([np.cos(DIP), 0, -np.sin(DIP)])
SURFACE = 200


def grade(xyz, bend=0.0):
    """A lens 14 thick, which a `bend` folds along its strike."""
    across = xyz @ NORMAL - bend * np.abs(xyz[:, 1])
    return 6.0 * (np.abs(across) < 7) * (1 + 0.3 * np.sin(xyz[:, 1] / 40 + xyz[:, 2] / 50))


def drilled(bend=0.0, sections=8):
    """Holes about 40 apart on the lens, which plunge 65° and stop 20 past its middle."""
    rng = np.random.default_rng(0)
    down, along = rng.normal(
        (np.indices((6, sections)).reshape(2, -1).T - [2.5, sections / 2 - 0.5]) * 40, 7
    ).T
    middles = np.outer(down, DOWN_DIP) + np.outer(along, [0, 1, 0])
    middles += np.outer(bend * np.abs(along), NORMAL)
    up = np.array([np.cos(np.radians(65)), 0, np.sin(np.radians(65))])
    middles += np.outer(rng.uniform(-2, 2, len(middles)), up)
    steps = np.arange(-20, 300, 4.0)
    xyz = (middles[:, None] + np.outer(steps, up)).reshape(-1, 3)
    samples = Samples(xyz, {"zn": grade(xyz, bend)}, np.arange(len(xyz)) // len(steps))
    return samples[xyz[:, 2] < SURFACE]


def on_bench(bench, samples):
    points = bench.points(samples.xyz, zn=samples.values["zn"], hole=samples.hole)
    sizes = {"SIZE_X": 16, "SIZE_Y": 16, "SIZE_Z": 16}
    blocks = bench.run("createblockmodel", FIT_TO=points, NEAR=points, **sizes)["OUTPUT"]
    return points, blocks


def test_declustering_does_not_give_the_footwall_to_the_ore():
    samples = drilled()
    places = np.random.default_rng(0).uniform(-300, (300, 300, SURFACE), (200_000, 3))
    truth = grade(places[DrilledGround.around(samples, POLYGON_MARGIN).holds(places)]).mean()
    weights = influence_weights(samples, np.arange(len(samples)))
    assert np.average(samples.values["zn"], weights=weights) == pytest.approx(truth, rel=0.06)


def test_a_folded_lens_is_kriged_by_a_fitted_table_that_turns_with_it(process):
    with Workbench() as bench:
        points, blocks = on_bench(bench, drilled(bend=0.5, sections=14))
        table = bench.run("fitvariogram", SAMPLES=points, FIELD="zn")["OUTPUT"]
        assert set(bench.read(table, "turns")[0]) == {"with the ore"}
        kriged = bench.run(
            "ordinarykriging", SAMPLES=points, FIELDS=["zn"], BLOCKS=blocks, VARIOGRAM=table
        )
        *centre, estimate = bench.read(kriged["OUTPUT"], "xc", "yc", "zc", "zn_ok")
    offsets = np.random.default_rng(0).uniform(-8, 8, (len(estimate), 64, 3))
    nodes = (np.column_stack(centre)[:, None] + offsets).reshape(-1, 3)
    truth = grade(nodes, bend=0.5).reshape(-1, 64).mean(axis=1)
    assert estimate.sum() == pytest.approx(truth.sum(), rel=0.05)
    assert np.corrcoef(estimate, truth)[0, 1] > 0.9


def test_validation_expects_undrilled_blocks_to_be_null_and_declusters_in_the_rest(process):
    samples = drilled()
    given = {"STRUCTURES": [["nugget", 0.2], ["spherical", 3, 150, 150, 20, 0, 0, 55]]}
    with Workbench() as bench:
        given["SAMPLES"] = bench.points(samples.xyz, zn=samples.values["zn"], hole=samples.hole)
        sizes = {"SIZE_X": 20, "SIZE_Y": 20, "SIZE_Z": 20, "MARGIN": 60}
        blocks = bench.run("createblockmodel", FIT_TO=given["SAMPLES"], **sizes)["OUTPUT"]
        kriged = bench.run("ordinarykriging", **given, FIELDS=["zn"], BLOCKS=blocks)["OUTPUT"]
        result = bench.run("validatemodel", **given, FIELD="zn", BLOCKS=kriged)
        declustered, lacking = bench.read(result["OUTPUT"], "declustered", "unestimated_pct")
    assert lacking[0] > 30
    assert "has no estimate" not in result["FINDINGS"]
    places = np.random.default_rng(0).uniform(-300, (300, 300, SURFACE), (200_000, 3))
    truth = grade(places[DrilledGround.around(samples).holds(places)]).mean()
    assert declustered[0] == pytest.approx(truth, rel=0.06)


def test_a_simulation_that_scatters_ore_through_the_waste_stops_and_asks_for_a_domain(process):
    samples = drilled()
    with Workbench() as bench:
        points, blocks = on_bench(bench, samples)
        with pytest.raises(QgsProcessingException, match="scatter ore through the waste"):
            bench.run("blocksimulation", SAMPLES=points, FIELD="zn", BLOCKS=blocks, REALISATIONS=6)


def test_mostly_barren_rock_with_no_domain_fails_every_metal_though_its_total_is_right(process):
    rng = np.random.default_rng(0)
    xyz = rng.uniform(0, (120, 120, 40), (400, 3))
    zinc = (xyz[:, 0] > 100) * rng.uniform(4, 5, len(xyz))
    with Workbench() as bench:
        points = bench.points(xyz, zn=zinc, pb=zinc * rng.uniform(0.4, 0.6, len(xyz)))
        in_ore = np.array([(115.0, y, 15.0) for y in range(5, 120, 10)])
        blocks = bench.blocks(in_ore, np.full(3, 10.0))
        given = {"SAMPLES": points, "BLOCKS": blocks, "FIELD": "zn", "OTHER_FIELDS": ["pb"]}
        result = bench.run("blocksimulation", **given, REALISATIONS=20, KEEP_REALISATIONS=True)
        checked = bench.read(result["OUTPUT"], "zn_sim_checked", "pb_sim_checked")
    assert any("move ore from thin bodies into the waste" in line for line in bench.log)
    assert np.nanmax(checked) == 0
