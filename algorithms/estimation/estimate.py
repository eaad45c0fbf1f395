"""What every estimator's algorithm does. A subclass adds its own parameters and makes the job."""

from __future__ import annotations

from operator import attrgetter
from typing import TYPE_CHECKING, ClassVar

from ... import engine
from ...engine.arrays import Columns
from ...engine.estimation.nodes import Nodes
from ...engine.estimation.samples import Samples
from ...engine.estimation.search import Search
from ...engine.estimation.tally import Tally
from ...engine.messages import tr
from ...layers.blocks import BlockLayer, Tile
from ...layers.writing import Change
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters.samples import SampleLayer, declare_sample_columns, declare_samples
from ..parameters.search import declare_ellipsoid, declare_search, read_ellipsoid, read_search
from ..parameters.targets import (
    block_domain,
    declare_domain_pair,
    declare_nodes,
    in_frame_of,
    read_nodes,
    refuse_remote,
)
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
        declare_domain_pair(form)
        rare = form.advanced
        declare_sample_columns(rare)
        if self.default_nodes:
            declare_nodes(rare, self.default_nodes)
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
        domain = block_domain(run, layer)
        samples, flat = in_frame_of(run, self.read_samples(run), layer)
        nodes = read_nodes(run, flat) if self.default_nodes else (1, 1, 1)
        means = [layer.heading(name) for name in filter(None, [self.mean_field(run)])]
        job = self.estimator(run, samples, search, nodes)
        if not (search.major or search.semi or search.minor):
            job.warn_of_reach(run.log)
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
        missed = all(tally.out_of_reach for tally in tallies.values())
        refuse_remote(samples.xyz, layer, 0 if missed else 100)
        for name, tally in tallies.items():
            tally.report(
                run.log.about(named[name]), has_holes=job.has_holes and bool(self.default_nodes)
            )
        run.warn_doubled(layer)
        return {"ESTIMATED": tallies[results[0]].estimated}
