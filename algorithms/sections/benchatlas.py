"""A PDF of bench plans."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from ...engine import internal
from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, tr
from ...engine.core.units import unit_symbol
from ...engine.meshes.level_sections import level_segments
from ...engine.sections.scene_parts import SceneSamples
from ...layers.painter import as_pdf, measure
from ...layers.read.blocks import BlockLayer
from ...layers.styles import Legend
from ...reports.common.constraints import Limit, constraints, limit_of
from ...reports.common.numbers import contents_line
from ...reports.sections.bench_plans import BenchPlan, BenchPlans
from ...reports.sections.look import Look
from ..framework.algorithm import Algorithm
from ..framework.block_stream import block_spool
from ..framework.form import Form
from ..framework.output_kinds import Figure, FileOutput, Results
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.block_contents import Contents, declare_contents
from ..parameters.drawing_scene import (
    CUTOFF,
    PAPER,
    check_bench_count,
    declare_scene,
    name_colours,
    read_samples,
    read_scenery,
    scale_of,
    shown_field,
)
from . import SECTION

PAGE_CUTOFF = replace(
    CUTOFF,
    hint=Message("Blocks under it are drawn pale, and each page gives the tonnes at or above it."),
)
OUTPUT = FileOutput("OUTPUT", Message("Atlas"), "PDF (*.pdf)")
PAGES = Figure("PAGES", Message("Pages"))


class BenchAtlas(Algorithm):
    """Writes a PDF with a plan of each bench."""

    key = "benchatlas"
    section = SECTION
    title = Message("Atlas of bench plans")
    keywords = Message("PDF, print, level plans, flitch, map book, legend, tonnage")
    explanation = Message(
        "Makes a PDF with a plan of each bench, from the top down, all with one scale and one "
        "legend. Each page has the bench's tonnes and grade, and the samples in that bench. Any "
        "surfaces and solids are drawn as their outlines at the middle of the bench.\n\n"
        "If you run 'Tonnage by bench' first, the atlas uses the fraction and the density that it "
        "wrote. If there is no density, the pages give volumes. Blocks under the cutoff are drawn "
        "pale."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS)
        declare_scene(form)
        form.add(PAGE_CUTOFF, PAPER)
        declare_contents(form.advanced)
        form.add(OUTPUT, PAGES)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        name = shown_field(run, layer)
        if name is None:
            raise InputError("Choose the field to colour the blocks by.")
        contents = Contents(run, layer, [name])
        legend = Legend(name)
        with block_spool(run) as spool:
            for part in contents.parts(until=0.2):
                legend.add(part.rock.grades[name])
                toes = (part.parents.centre[:, 2] - part.parents.size[:, 2] / 2).round(6)
                benches, bench_of_row = np.unique(toes, return_inverse=True)
                spool.add(part, benches.tolist(), bench_of_row)
                check_bench_count(len(spool.groups))
            frame = run.frame(layer.source.crs)
            samples = read_samples(run, frame, name)
            shells = read_scenery(run, frame, layer.source.rows.sourceExtent())
            look = Look(
                samples=scale_of(run, samples.values if samples else None, name),
                solids=name_colours(run, list(shells)),
            )
            scale = run.scales.of(legend).with_cutoff(run.get(CUTOFF))
            triangles = {title: shell.corners for title, shell in shells.items()}
            sheets = BenchPlans(scale, look, samples, list(shells), measure).sheets(
                _plans(run, contents, spool, samples, triangles),
                len(spool.groups),
                np.array([layer.low[:2], layer.high[:2]]),
                (layer.unit, unit_symbol(layer.unit)),
                run[PAPER],
                _footer(run, layer, contents),
            )
            run.outputs.write_file(OUTPUT, [as_pdf(sheets, run[PAPER], layer.name)])
            return {PAGES: len(spool.groups)}


def _footer(run: Run, layer: BlockLayer, contents: Contents) -> str:
    """What every page says of the model's limits, with the warnings so far."""
    provenance = run.provenance(layer.source)
    notes = [layer.name]
    if limit_of(provenance, layer.limits) is Limit.DRILLING:
        notes.append(tr("Unconstrained: not a mineral resource"))
    notes.append(constraints(provenance, contents.fraction, layer.limits))
    return " ".join([". ".join(notes), *provenance.warnings])


def _plans(
    run: Run,
    contents: Contents,
    spool: internal.BlockSpool,
    samples: SceneSamples | None,
    triangles: Mapping[str, Floats],
) -> Iterator[BenchPlan]:
    """The benches one at a time, from the top. `triangles` has those of each solid or surface."""
    (name,) = contents.grades.names
    toes = spool.groups[::-1]
    cutoff = run.get(CUTOFF)
    elevations = samples.xyz[:, 2] if samples else np.empty(0)
    for done, toe in enumerate(toes):
        run.progress(0.2 + 0.8 * done / len(toes))
        bench = spool.whole(toe)
        bench = bench[np.lexsort([bench.rock.tonnes, bench.blocks.centre[:, 2]])]
        grades = bench.rock.grades[name]
        height = bench.parents.size[:, 2].max()
        middle = toe + height / 2
        yield BenchPlan(
            tr("Bench {toe:.10g}", toe=toe),
            contents_line(name, bench.rock.tonnes, grades, cutoff, weighed=contents.weighed),
            bench.blocks.footprints()[:, :, :2],
            grades,
            np.flatnonzero((elevations >= toe) & (elevations < toe + height)),
            {title: level_segments(corners, middle) for title, corners in triangles.items()},
        )
