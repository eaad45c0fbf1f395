"""A PDF of bench plans."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import starmap

import numpy as np

from ...engine import internal
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, tr
from ...engine.meshes.level_sections import level_segments
from ...layers.read.blocks import BlockLayer
from ...layers.styles import Legend
from ...reports.common.constraints import Limit, constraints, limit_of
from ...reports.common.numbers import holding
from ...reports.sections_and_plans import Drawing, atlas
from ..framework.algorithm import Algorithm
from ..framework.block_stream import block_spool
from ..framework.form import Form
from ..framework.input_kinds import Number
from ..framework.output_kinds import Figure, FileOutput, Results
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.block_contents import Contents, declare_contents
from ..parameters.drawing_scene import declare_scene, read_graded, read_scenery, shown_field
from . import SECTION

CUTOFF = Number("CUTOFF", Message("Cutoff"))
OUTPUT = FileOutput("OUTPUT", Message("Atlas"), "PDF (*.pdf)")
PAGES = Figure("PAGES", Message("Pages"))


class BenchAtlas(Algorithm):
    key = "benchatlas"
    section = SECTION
    title = Message("Atlas of bench plans")
    keywords = Message("PDF, print, level plans, flitch, map book, legend, tonnage")
    explanation = Message(
        "Draws a page for each bench, from the top down, all with one scale and one legend. Each "
        "has the bench's tonnes and grade, the samples within it, and the outlines of any surfaces "
        "and solids at mid bench.\n\n"
        "Run 'Tonnage by bench' first, and its fraction and density are used. With no density the "
        "pages give volumes. Blocks under the cutoff are pale."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS)
        declare_scene(form)
        form.add(CUTOFF)
        declare_contents(form.advanced)
        form.add(OUTPUT, PAGES)

    def execute(self, run: Run) -> Results:
        layer, cutoff = BlockLayer(run[BLOCKS]), run.get(CUTOFF)
        if (name := shown_field(run, layer)) is None:
            raise InputError("Choose the field to colour the blocks by.")
        contents, legend = Contents(run, layer, [name]), Legend(name)
        with block_spool(run) as spool:
            for part in contents.parts(until=0.2):
                legend.add(part.rock.grades[name])
                toes = (part.parents.centre[:, 2] - part.parents.size[:, 2] / 2).round(6)
                benches, which = np.unique(toes, return_inverse=True)
                spool.add(part, benches.tolist(), which)
                if len(spool.groups) > 1000:
                    raise InputError(
                        "It has over {limit:,} benches. Use 'Reblock' first.", limit=1000
                    )
            plans, provenance = _plans(run, layer, contents, spool), run.provenance(layer.source)
            by_drilling = limit_of(provenance, layer.limits) is Limit.DRILLING
            notes = [
                layer.name,
                *[tr("Unconstrained: not a mineral resource")] * by_drilling,
            ]
            footer = " ".join(
                [
                    ". ".join([*notes, constraints(provenance, contents.fraction, layer.limits)]),
                    *provenance.warnings,
                ]
            )
            bounds = np.array([layer.low[:2], layer.high[:2]])
            run.outputs.write_file(OUTPUT, [atlas(plans, legend.colours(cutoff), bounds, footer)])
            return {PAGES: len(spool.groups)}


def _plans(
    run: Run, layer: BlockLayer, contents: Contents, spool: internal.BlockSpool
) -> Iterator[Drawing]:
    """The other layers are read at once, so that their warnings reach the footer."""
    (name,), frame, toes = contents.grades.names, run.frame(layer.source.crs), spool.groups[::-1]
    samples, cutoff = read_graded(run, frame, name)[0], run.get(CUTOFF)
    meshes = {
        k: m.corners for k, m in read_scenery(run, frame, layer.source.rows.sourceExtent()).items()
    }

    def plan(done: int, toe: float) -> Drawing:
        run.progress(0.2 + 0.8 * done / len(toes))
        bench = spool.whole(toe)
        bench = bench[np.lexsort([bench.rock.tonnes, bench.blocks.centre[:, 2]])]
        grades, height = bench.rock.grades[name], bench.parents.size[:, 2].max()
        within = (samples[:, 2] >= toe) & (samples[:, 2] < toe + height)
        return Drawing(
            tr("Bench {toe:.10g}", toe=toe),
            bench.blocks.footprints()[:, :, :2],
            grades,
            samples[within][:, [0, 1, 3]],
            {title: level_segments(own, toe + height / 2) for title, own in meshes.items()},
            caption=[holding(name, bench.rock.tonnes, grades, cutoff, weighed=contents.weighed)],
        )

    return starmap(plan, enumerate(toes))
