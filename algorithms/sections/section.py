"""Vertical sections: as a page, as an atlas to print, and as flat layers."""

from __future__ import annotations

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFileDestination,
)

from ...engine.core.messages import Message, tr
from ...layers.painter import as_pdf, measure
from ...reports.common.colour_scale import GradeScale
from ...reports.sections.look import Look
from ...reports.sections.section_set import SectionSet
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Number
from ..framework.output_kinds import Figure, FileOutput, Report, Results
from ..framework.run import Run
from ..parameters.drawing_scene import (
    CUTOFF,
    FIELD,
    PAPER,
    SAMPLE_FIELD,
    SAMPLES,
    SURFACES,
    name_colours,
    scale_of,
)
from . import SECTION
from .flat_layers import FRAMES, LINES_OUT, OUTPUT, SAMPLES_OUT, FlatLayers
from .section_inputs import (
    ASSAY_FIELD,
    ASSAYS,
    AZIMUTH,
    BLOCKS,
    DRAWN,
    LINES,
    LOG_FIELD,
    LOGS,
    PIT,
    SPACING,
    TOPOGRAPHY,
    TRACES,
    WIDTH,
    SectionInputs,
)


class _ExtraFileOutput(FileOutput):
    """A file that is skipped unless the user asks for it."""

    def definition(self, algorithm: QgsProcessingAlgorithm) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterFileDestination(
            self.name, str(self.label), str(self.patterns), optional=True, createByDefault=False
        )


BAR_CLIP = Number(
    "BAR_CLIP",
    Message("Grade of the longest bar"),
    least=1e-9,
    hint=Message("Higher assays are clipped, and tipped in black. If empty, at most 1% are."),
)
EXAGGERATION = Number(
    "EXAGGERATION", Message("Vertical exaggeration"), default=1.0, least=0.1, most=100
)
SCALE = Number(
    "SCALE",
    Message("Printed scale, 1 to"),
    least=1,
    hint=Message(
        "If empty, the largest round scale that fits. A long section takes several sheets."
    ),
)
REPORT = Report("REPORT", Message("Sections"))
ATLAS = _ExtraFileOutput("ATLAS", Message("Atlas of sections"), "PDF (*.pdf)")
SECTION_COUNT = Figure("SECTION_COUNT", Message("Sections drawn"))


class VerticalSection(Algorithm):
    """Draws a section along each line of a layer, or on each row of holes."""

    key = "section"
    section = SECTION
    title = Message("Vertical sections")
    keywords = Message("cross section, long section, fence, profile, slice, drillholes, atlas, PDF")
    explanation = Message(
        "Draws a vertical section along each line of a layer or, with no lines, on each row of "
        "holes. Blocks, solids, the topography and the pit are cut along the line. Holes and "
        "samples near it are projected onto it, with a log as a strip on the left of each hole and "
        "its assays as bars on the right. A line with bends is unrolled.\n\n"
        "You get a page with all the sections at one scale, each with its true coordinates, a key "
        "plan and a legend. Give a file for the atlas to get them as a PDF too, at a round printed "
        "scale.\n\n"
        "You also get layers, in which the sections stand side by side and Y is the elevation. Use "
        "them in a print layout, or draw geology over them. The frames then carry what you drew "
        "back to its true place."
    )

    def declare(self, form: Form) -> None:
        form.add(LINES, SPACING, WIDTH, BLOCKS, FIELD, CUTOFF, TRACES, LOGS, LOG_FIELD)
        form.add(ASSAYS, ASSAY_FIELD, SAMPLES, TOPOGRAPHY, PIT, SURFACES)
        form.advanced.add(SAMPLE_FIELD, DRAWN, AZIMUTH, BAR_CLIP, EXAGGERATION, PAPER, SCALE)
        form.add(OUTPUT, LINES_OUT, SAMPLES_OUT, FRAMES, REPORT, ATLAS, SECTION_COUNT)

    def execute(self, run: Run) -> Results:
        inputs = SectionInputs(run)
        sections = SectionSet(inputs.cuts, inputs.names, _look(run, inputs), measure)
        provenance = run.provenance(inputs.main)
        if run.outputs.wanted(ATLAS):
            paper = run[PAPER]
            heading = ", ".join(filter(None, [provenance.layer, provenance.crs]))
            foot = " ".join([f"{heading}.", *provenance.warnings])
            scale = sections.printed_scale(paper, inputs.metres, foot, run.get(SCALE))
            atlas = as_pdf(sections.sheets(paper, scale, foot), paper, tr("Vertical sections"))
            run.outputs.write_file(ATLAS, [atlas])
        run.progress(0.8)
        FlatLayers(run, inputs).write()
        run.progress(0.9)
        if run.outputs.wanted(REPORT):
            run.outputs.write_page(sections.page(run.provenance(inputs.main)))
        return {SECTION_COUNT: len(inputs.cuts)}


def _look(run: Run, inputs: SectionInputs) -> Look:
    """The shared colours. Assays are asked for first, as their range holds that of the blocks."""
    scene = inputs.scene
    assays, samples, logs = (
        scale_of(run, part.values if part else None, inputs.shown)
        for part in (scene.assays, scene.samples, scene.logs)
    )
    blocks = run.scales.of(inputs.legend) if inputs.legend else None
    if isinstance(blocks, GradeScale):
        blocks = blocks.with_cutoff(run.get(CUTOFF))
    names = [*scene.solids, *(scene.drawn.names if scene.drawn else ())]
    return Look(
        blocks,
        logs,
        assays,
        samples,
        name_colours(run, names),
        bar_clip=run.get(BAR_CLIP),
        exaggeration=run[EXAGGERATION],
    )
