"""What every estimator's algorithm does. A subclass adds its own parameters and makes the job."""

from __future__ import annotations

from dataclasses import replace
from operator import attrgetter
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from ... import engine
from ...engine.arrays import Columns
from ...engine.errors import InputError, about
from ...engine.estimation.nodes import Nodes
from ...engine.estimation.samples import Samples
from ...engine.estimation.search import Search
from ...engine.estimation.tally import Tally
from ...engine.messages import extent, tr
from ...formats.samples import read_samples
from ...layers.blocks import BlockLayer, Tile
from ...layers.writing import Change
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters.search import declare_search, read_search
from ..run import Run
from . import SECTION

if TYPE_CHECKING:
    from ...engine.estimation.estimator import Estimator

_WHOLE = ("_n", "_holes", "_pass")


class Estimate(Algorithm):
    section = SECTION
    default_nodes: ClassVar[Nodes]
    result: ClassVar[object]
    """The output's title."""

    def declare_method(self, form: Form) -> None:
        raise NotImplementedError

    def estimator(self, run: Run, samples: Samples, search: Search, nodes: Nodes) -> Estimator:
        raise NotImplementedError

    def declare(self, form: Form) -> None:
        form.table(
            "SAMPLES",
            tr("Samples"),
            tr("Points with Z, such as composites."),
            kind=Kind.VectorPoint,
        )
        form.field("FIELDS", tr("Grades to estimate"), "SAMPLES", several=True, optional=False)
        form.table("BLOCKS", tr("Blocks"), kind=Kind.VectorPolygon)
        self.declare_method(form)
        form.field(
            "DOMAIN_FIELD",
            tr("Domain field of the samples"),
            "SAMPLES",
            tr("Each block is then estimated only from the samples of its own domain."),
        )
        form.field(
            "BLOCK_DOMAIN_FIELD",
            tr("Domain field of the blocks"),
            "BLOCKS",
            tr("If empty, it has the same name."),
        )
        rare, named = form.advanced, tr("If empty, it is recognised by its name.")
        rare.field("Z_FIELD", tr("Elevation field"), "SAMPLES", tr("If empty, the points' own Z."))
        rare.field("HOLE_FIELD", tr("Hole field"), "SAMPLES", named)
        rare.field(
            "LENGTH_FIELD", tr("Length field, to merge samples at one place"), "SAMPLES", named
        )
        for axis, count in zip("XYZ", self.default_nodes, strict=True):
            label = tr("Discretisation points along {axis}", axis=axis)
            rare.count(
                f"NODES_{axis}",
                label,
                count,
                tr("1 x 1 x 1 estimates the point at the centre."),
                least=1,
            )
        rare.flag("CLIP_NEGATIVE", tr("Set negative estimates to 0"))
        rare.flag("DIAGNOSTICS", tr("Write the diagnostic fields"), default=True)
        rare.choice(
            "SUBBLOCKS",
            tr("Sub-blocks are estimated"),
            [tr("Each by itself"), tr("By their parent")],
            tr("By their parent, all those of one parent and one domain get the same grade."),
        )
        rare.suffix()
        declare_search(form)
        form.sink("OUTPUT", str(self.result), Kind.VectorPolygon)
        form.figure("ESTIMATED", tr("Blocks estimated, for the first grade"))

    def execute(self, run: Run) -> dict[str, object]:
        layer, search = BlockLayer(run.source("BLOCKS")), read_search(run)
        if run.text("BLOCK_DOMAIN_FIELD") and not run.text("DOMAIN_FIELD"):
            raise InputError("The blocks have a domain field, so choose that of the samples too.")
        domain = run.text("BLOCK_DOMAIN_FIELD") or run.text("DOMAIN_FIELD")
        domain = layer.heading(domain) if domain else None
        if layer.share_field and not domain:
            run.log.about(layer.name).warn(
                "It has a row for each domain of a block, but no domain field was chosen. They "
                "all get the same grade."
            )
        samples, flat = _samples(run, layer)
        nodes = run.count("NODES_X"), run.count("NODES_Y"), 1 if flat else run.count("NODES_Z")
        job = self.estimator(run, samples, search, nodes)
        count = None if run.flag("DIAGNOSTICS") else 1
        results = [name for variable in job.variables for name in job.names(variable)[:count]]
        named, clip = run.suffixed(layer.source, results), run.flag("CLIP_NEGATIVE")
        tallies = {job.names(variable)[0]: Tally(clip) for variable in job.variables}

        def finish(tile: Tile, found: Columns) -> Change:
            for name, tally in tallies.items():
                outcome, passes, holes = (
                    found[f"{name}_{w}"] for w in ("outcome", "pass", "holes")
                )
                found[name] = tally.add(found[name], outcome, passes, holes, tile.blocks.domain)
            return Change({new: found[name] for name, new in named.items()})

        kinds: dict[str, type] = {
            new: int if name.endswith(_WHOLE) else float for name, new in named.items()
        }
        by_parent = run.count("SUBBLOCKS") == 1 and layer.subblocked
        run.map_blocks(
            layer,
            engine.Once(job) if by_parent else job,
            finish,
            kinds,
            named[results[0]],
            tiles=run.tiles(layer, domain=domain),
            support=attrgetter("parents" if by_parent else "blocks"),
        )
        low, high = job.extent
        gap = np.maximum(low - layer.high, layer.low - high).max()
        remote = gap > 100 * (np.maximum(high - low, layer.high - layer.low)).max()
        if gap > 0 and (remote or all(tally.out_of_reach for tally in tallies.values())):
            raise InputError(
                "No sample is in reach of any block. The samples span {samples}, and the blocks "
                "{blocks}. Check the CRS, the elevations, and that easting and northing are not "
                "swapped.",
                samples=extent(low, high),
                blocks=extent(layer.low, layer.high),
            )
        for name, tally in tallies.items():
            tally.report(run.log.about(named[name]), has_holes=job.has_holes)
        run.warn_doubled(layer)
        return {"ESTIMATED": tallies[results[0]].estimated}


def _samples(run: Run, layer: BlockLayer) -> tuple[Samples, bool]:
    """The samples in the blocks' CRS, and whether the estimate is in two dimensions."""
    source = run.source("SAMPLES")
    if not run.fields("FIELDS"):
        raise InputError("Choose at least one grade to estimate.")
    samples, elevated = read_samples(
        run.table("SAMPLES"),
        run.fields("FIELDS"),
        run.log,
        z=run.text("Z_FIELD"),
        hole=run.text("HOLE_FIELD"),
        length=run.text("LENGTH_FIELD"),
        domain=run.text("DOMAIN_FIELD"),
    )
    log, flat = run.log.about(source.name), False
    with about(source.name):
        xyz = run.frame(layer.source.crs).adopt(samples.xyz, source.crs, log).copy()
    if not xyz[:, 2].any():
        levels = {
            float(z) for tile in layer.tiles(16384) for z in np.unique(tile.blocks.centre[:, 2])
        }
        if elevated and layer.low[2] <= 0 <= layer.high[2]:
            if len(levels) > 1:
                log.warn(
                    "Every sample is at elevation 0. If that is wrong, choose the elevation field."
                )
        else:
            if len(levels) > 1:
                raise InputError(
                    "{layer}: The samples have no Z, or are all at 0, and the model has several "
                    "benches. Choose the elevation field under the advanced parameters.",
                    layer=source.name,
                )
            log.warn(
                "The samples have no elevation, and there is one bench, so the estimate is in 2D."
            )
            xyz[:, 2], flat = levels.pop(), True
    return replace(samples, xyz=xyz), flat
