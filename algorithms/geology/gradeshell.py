"""A grade shell by indicator kriging."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns, Flags, Floats, Labels, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.names import name_key
from ..framework.algorithm import Algorithm
from ..framework.block_stream import extend_blocks
from ..framework.form import Form
from ..framework.input_kinds import Count, Number, Text
from ..framework.mesh_and_block_outputs import write_meshes
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import SUFFIX
from ..parameters.boundaries import BELOW
from ..parameters.crs_and_unit import LENGTH_UNIT
from ..parameters.drawn_geology import declare_drawn
from ..parameters.ground import STOP_AT_GROUND
from ..parameters.local_fields import declare_angles
from ..parameters.samples import FIELD, SAMPLES, SampleLayer, declare_sample_columns
from ..parameters.search import declare_search, read_search
from ..parameters.variogram import FITTED, declare_variogram, read_or_fit_variograms
from . import SECTION
from .shell_site import OPTIONAL_BLOCKS, RESOLUTION, CodedModel, ShellSite, read_site

CUTOFF = Number(
    "CUTOFF",
    Message("Cutoff"),
    required=True,
    hint=Message("A sample at or above this grade counts as ore."),
)
PROBABILITY = Number(
    "PROBABILITY",
    Message("Least probability"),
    least=0,
    most=1,
    hint=Message(
        "A block is inside the shell if its probability of ore is at least this, from 0 to 1."
        " If empty, it is chosen so that the shell has the same volume as nearest neighbour "
        "gives."
    ),
)
MIN_BLOCKS = Count(
    "MIN_BLOCKS",
    Message("Fewest blocks in a body or a cavity"),
    default=8,
    least=1,
    hint=Message(
        "A separate body of ore with fewer blocks than this is removed. A cavity with fewer blocks "
        "is filled."
    ),
)
NAME = Text("NAME", Message("Name of the domain"), default="ore")
OUTPUT = LayerOutput("OUTPUT", Message("Coded blocks"), kind=LayerKind.VectorPolygon, optional=True)
SAMPLES_OUT = LayerOutput(
    "SAMPLES_OUT", Message("Coded samples"), kind=LayerKind.VectorPoint, optional=True
)
SOLID = LayerOutput("SOLID", Message("Grade shell"), kind=LayerKind.VectorPolygon, optional=True)
VOLUME = Figure("VOLUME", Message("Volume of the shell (m³)"))
NEAREST_VOLUME = Figure("NEAREST_VOLUME", Message("Volume by nearest neighbour (m³)"))


class GradeShell(Algorithm):
    """Draws a solid round the ground that probably reaches a cutoff, and codes by it."""

    key = "gradeshell"
    section = SECTION
    title = Message("Grade shell")
    keywords = Message("indicator, isosurface, wireframe, mineralised envelope, domain, implicit")
    explanation = Message(
        "Kriges the probability that the grade reaches a cutoff, and draws a closed solid "
        "where that probability is high enough. The samples get the domain ore or waste, "
        "ready for an estimate by domain. Blocks are optional. If you give them, they are coded "
        "too, and their size sets the detail of the shell, so use blocks no larger than half the "
        "thickness of the ore.\n\n"
        "The shell stops at waste samples, at the edge of the drilled ground, and at the "
        "topography. With no topography it stops at a surface through the collars. Look at "
        "the result in section. To correct it, draw outlines or lines, and give them under the "
        "advanced parameters.\n\n"
        "The variogram is that of the indicator, which is 1 for ore and 0 for waste. The log "
        "compares the volume of the shell with the volume of the blocks whose nearest sample "
        "is ore. By default the probability is chosen so that the two are equal."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD, CUTOFF, OPTIONAL_BLOCKS, PROBABILITY)
        form.add(BELOW)
        declare_variogram(form)
        form.advanced.add(STOP_AT_GROUND, RESOLUTION, MIN_BLOCKS, NAME, LENGTH_UNIT)
        declare_drawn(form.advanced)
        declare_sample_columns(form.advanced)
        form.advanced.add(SUFFIX)
        declare_search(form)
        declare_angles(form, OPTIONAL_BLOCKS)
        form.add(OUTPUT, SAMPLES_OUT, SOLID, FITTED, VOLUME, NEAREST_VOLUME)

    def execute(self, run: Run) -> Results:
        if not run[CUTOFF]:  # as the dialog opens
            raise InputError("Give a cutoff. At 0 everything is ore.")
        sample_layer = SampleLayer(run, [run[FIELD]])
        name = _domain_name(run)
        site = read_site(run, sample_layer, run[CUTOFF], name)
        search = replace(read_search(run), in_solid=site.in_solid)
        variograms = read_or_fit_variograms(run, site.indicator, may_turn=False)
        kriging = engine.ShellKriging(site.indicator, variograms, search, run.log)
        run.progress(0.2)
        probability = kriging.probability(site.blocks, run.threads)
        shell = _draw_shell(run, kriging, site, probability)
        if site.model and run.outputs.wanted(OUTPUT):
            _write_blocks(run, site.model, _domains(shell.blocks_inside, name), site, probability)
        if run.outputs.wanted(SAMPLES_OUT):
            sample_layer.write({"domain": _domains(shell.samples_inside, name)}, SAMPLES_OUT)
        if run.outputs.wanted(SOLID):
            write_meshes(run.outputs, SOLID, {name: shell.solid.mesh}, site.crs)
        return {VOLUME: shell.volume, NEAREST_VOLUME: shell.nearest_volume}


def _domain_name(run: Run) -> str:
    name = run.get(NAME) or "ore"
    if name_key(name) == "waste":
        raise InputError("What is outside the shell is called waste. Give it another name.")
    return name


def _domains(inside: Flags, name: str) -> Labels:
    return np.asarray(labels(["waste", name])[inside.astype(np.int8)])


def _draw_shell(
    run: Run, kriging: engine.ShellKriging, site: ShellSite, probability: Floats
) -> engine.GradeShell:
    """Passes the form's choices, and the model's volumes and bounds, to the engine."""
    model = site.model
    return kriging.shell(
        site.blocks,
        probability,
        level=run.get(PROBABILITY),
        ground=site.ground,
        drawn=site.drawn,
        fewest_blocks=run[MIN_BLOCKS],
        name=_domain_name(run),
        unit=site.unit,
        block_volume=model.rows.volume if model else None,
        model_bounds=(model.layer.low, model.layer.high) if model else None,
        are_cells=model is None,
        threads=run.threads,
        progress=lambda share: run.progress(0.5 + 0.4 * share),
    )


def _write_blocks(
    run: Run, model: CodedModel, domain: Labels, site: ShellSite, probability: Floats
) -> None:
    """Writes the blocks with their domain, and their probability unless they are in the air."""
    if site.ground and (air := internal.in_the_air(site.blocks, site.ground)).any():
        run.log.info(
            "{count:,} blocks are above the ground, and are left out.", count=int(air.sum())
        )
        probability = np.where(air, np.nan, probability)
    columns: Columns = {
        model.headings["domain"]: domain,
        model.headings["probability"]: probability,
    }
    extend_blocks(run, model.layer, model.rows.blocks, columns)
