"""A PDF of bench plans."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...engine.errors import InputError
from ...engine.geometry.sections import level_segments
from ...engine.messages import Message, tr
from ...engine.tiles import checkpoint
from ...layers.blocks import BlockLayer
from ...layers.styles import Legend
from ...reports.constraints import constraints, is_unconstrained
from ...reports.drawings import Drawing, atlas
from ...reports.numbers import holding
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters.contents import Contents, declare_contents
from ..parameters.scene import declare_scene, read_graded, read_scenery, shown_field
from ..run import Run
from . import SECTION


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
        form.table("BLOCKS", tr("Blocks"), kind=Kind.VectorPolygon)
        declare_scene(form)
        form.number("CUTOFF", tr("Cutoff"))
        declare_contents(form.advanced)
        form.destination("OUTPUT", tr("Atlas"), "PDF (*.pdf)")
        form.figure("PAGES", tr("Pages"))

    def execute(self, run: Run) -> dict[str, object]:
        layer, cutoff = BlockLayer(run.source("BLOCKS")), run.optional_number("CUTOFF")
        if (name := shown_field(run, layer)) is None:
            raise InputError("Choose the field to colour the blocks by.")
        contents, frame = Contents(run, layer, [name]), run.frame(layer.source.crs)
        model = contents.everything(until=0.2)
        grades, amount = model.rock.grades[name], model.rock.tonnes
        samples = read_graded(run, frame, name)[0]
        meshes = {
            k: m.corners
            for k, m in read_scenery(run, frame, layer.source.rows.sourceExtent()).items()
        }
        toes, at = np.unique(
            (model.parents.centre[:, 2] - model.parents.size[:, 2] / 2).round(6),
            return_inverse=True,
        )
        if len(toes) > 1000:
            raise InputError("It has over {limit:,} benches. Use 'Reblock' first.", limit=1000)

        def plans() -> Iterator[Drawing]:
            for done, k in enumerate(reversed(range(len(toes)))):
                checkpoint()
                run.progress(0.2 + 0.8 * done / len(toes))
                rows = np.flatnonzero(at == k)
                rows = rows[np.lexsort([amount[rows], model.blocks.centre[rows, 2]])]
                toe, height = toes[k], model.parents.size[rows, 2].max()
                within = (samples[:, 2] >= toe) & (samples[:, 2] < toe + height)
                yield Drawing(
                    tr("Bench {toe:.10g}", toe=toe),
                    model.blocks[rows].footprints()[:, :, :2],
                    grades[rows],
                    samples[within][:, [0, 1, 3]],
                    {
                        title: level_segments(corners, toe + height / 2)
                        for title, corners in meshes.items()
                    },
                    caption=[
                        holding(name, amount[rows], grades[rows], cutoff, weighed=contents.weighed)
                    ],
                )

        colours = Legend(name).add(grades).colours(cutoff)
        provenance = run.provenance(layer.source)
        notes = [
            layer.name,
            *[tr("Unconstrained: not a mineral resource")] * is_unconstrained(provenance),
        ]
        footer = " ".join(
            [". ".join([*notes, constraints(provenance, contents.fraction)]), *provenance.warnings]
        )
        bounds = np.array([layer.low[:2], layer.high[:2]])
        run.outputs.write_file("OUTPUT", [atlas(plans(), colours, bounds, footer)])
        return {"PAGES": len(toes)}
