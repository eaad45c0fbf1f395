"""What every estimator's algorithm does. A subclass adds its own parameters and makes the job."""

from __future__ import annotations

from operator import attrgetter
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from ... import engine
from ...engine.arrays import Columns
from ...engine.errors import InputError
from ...engine.estimation.nodes import Nodes
from ...engine.estimation.samples import Samples
from ...engine.estimation.search import Search
from ...engine.estimation.tally import Tally
from ...engine.messages import extent, tr
from ...layers.blocks import BlockLayer, Tile
from ...layers.writing import Change
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters.samples import SampleLayer, declare_sample_columns, declare_samples, in_frame_of
from ..parameters.search import declare_ellipsoid, declare_search, read_ellipsoid, read_search
from ..run import Run
from . import SECTION

if TYPE_CHECKING:
    from ...engine.estimation.estimator import Estimator

_WHOLE = ("_n", "_holes", "_pass")


class Estimate(Algorithm):
    section = SECTION
    default_nodes: ClassVar[Nodes | None]
    """None for a method that takes one sample, and so has no nodes and no rules in its search."""
    result: ClassVar[object]
    """The output's title."""

    def declare_method(self, form: Form) -> None:
        raise NotImplementedError

    def estimator(self, run: Run, samples: Samples, search: Search, nodes: Nodes) -> Estimator:
        raise NotImplementedError

    def read_samples(self, run: Run) -> SampleLayer:
        return SampleLayer(run, run.fields("FIELDS"))

    def mean_field(self, run: Run) -> str | None:
        """A field of the blocks that is added to the estimates."""
        return None

    def declare(self, form: Form) -> None:
        declare_samples(form)
        form.field(
            "FIELDS",
            tr("Grades to estimate"),
            "SAMPLES",
            several=True,
            optional=not self.default_nodes,
        )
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
        rare = form.advanced
        declare_sample_columns(rare)
        for axis, count in zip("XYZ", self.default_nodes or (), strict=False):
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
        (declare_search if self.default_nodes else declare_ellipsoid)(form)
        form.sink("OUTPUT", str(self.result), Kind.VectorPolygon)
        form.figure("ESTIMATED", tr("Blocks estimated, for the first grade"))

    def execute(self, run: Run) -> dict[str, object]:
        layer = BlockLayer(run.source("BLOCKS"))
        search = read_search(run) if self.default_nodes else read_ellipsoid(run)
        if run.text("BLOCK_DOMAIN_FIELD") and not run.text("DOMAIN_FIELD"):
            raise InputError("The blocks have a domain field, so choose that of the samples too.")
        domain = run.text("BLOCK_DOMAIN_FIELD") or run.text("DOMAIN_FIELD")
        domain = layer.heading(domain) if domain else None
        if layer.share_field and not domain:
            run.log.about(layer.name).warn(
                "It has a row for each domain of a block, but no domain field was chosen. They "
                "all get the same grade."
            )
        samples, flat = in_frame_of(run, self.read_samples(run), layer)
        nodes, means = (
            (1, 1, 1),
            [layer.heading(name) for name in filter(None, [self.mean_field(run)])],
        )
        if self.default_nodes:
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
                for field in means:
                    found[name] = found[name] + tile.table.complete(field)
                found[name] = tally.add(found[name], outcome, passes, holes, tile.blocks.domain)
            return Change({new: found[name] for name, new in named.items()})

        kinds: dict[str, type] = {
            new: str if name in job.codes else int if name.endswith(_WHOLE) else float
            for name, new in named.items()
        }
        by_parent = run.count("SUBBLOCKS") == 1 and layer.subblocked
        run.map_blocks(
            layer,
            engine.Once(job) if by_parent else job,
            finish,
            kinds,
            named[results[0]],
            tiles=run.tiles(layer, means, domain),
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
            tally.report(
                run.log.about(named[name]), has_holes=job.has_holes and bool(self.default_nodes)
            )
        run.warn_doubled(layer)
        return {"ESTIMATED": tallies[results[0]].estimated}
