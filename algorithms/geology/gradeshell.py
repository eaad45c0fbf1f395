"""A grade shell by indicator kriging."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ... import engine
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Columns, Flags, Floats, Labels, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.names import name_key
from ...engine.estimation.air import in_air
from ...engine.volumes.approximate_methods import SubCellMethod
from ...formats.tables.table import Table
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_surface
from ..framework.algorithm import Algorithm
from ..framework.block_stream import AllBlocks, extend_blocks, read_all_blocks
from ..framework.form import Form
from ..framework.input_kinds import Count, Number, Text
from ..framework.mesh_and_block_outputs import write_meshes
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters.boundaries import BELOW
from ..parameters.ground import STOP_AT_GROUND, read_ground
from ..parameters.local_fields import LocalFields, declare_angles
from ..parameters.samples import FIELD, SAMPLES, SampleLayer, declare_sample_columns
from ..parameters.search import declare_search, read_search
from ..parameters.target_blocks import refuse_remote, samples_in_block_crs
from ..parameters.variogram import FITTED, declare_variogram, read_or_fit_variograms
from . import SECTION

MOST_BLOCKS = 3_000_000
"""They are all held at once. So many fit in 4 GB, beside the largest mesh that is allowed."""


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
OUTPUT = LayerOutput("OUTPUT", Message("Coded blocks"), kind=LayerKind.VectorPolygon)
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
        "where that probability is high enough. Blocks and samples get the domain ore or "
        "waste, ready for an estimate by domain. The size of the blocks sets the detail of "
        "the shell, so use blocks no larger than half the thickness of the ore.\n\n"
        "The shell stops at waste samples, at the edge of the drilled ground, and at the "
        "topography. With no topography it stops at a surface through the collars. Look at "
        "the result in section.\n\n"
        "The variogram is that of the indicator, which is 1 for ore and 0 for waste. The log "
        "compares the volume of the shell with the volume of the blocks whose nearest sample "
        "is ore. By default the probability is chosen so that the two are equal."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD, CUTOFF, BLOCKS, PROBABILITY)
        form.add(BELOW)
        declare_variogram(form)
        form.advanced.add(STOP_AT_GROUND, MIN_BLOCKS, NAME)
        declare_sample_columns(form.advanced)
        form.advanced.add(SUFFIX)
        declare_search(form)
        declare_angles(form, BLOCKS)
        form.add(OUTPUT, SAMPLES_OUT, SOLID, FITTED, VOLUME, NEAREST_VOLUME)

    def execute(self, run: Run) -> Results:
        if not run[CUTOFF]:  # as the dialog opens
            raise InputError("Give a cutoff. At 0 everything is ore.")
        sample_layer = SampleLayer(run, [run[FIELD]])
        layer = _block_layer(run)
        headings = run.suffixed(layer.source, ["probability", "domain"])
        name = _domain_name(run)
        samples = samples_in_block_crs(run, sample_layer, layer)[0]
        indicator = engine.cutoff_indicator(samples, sample_layer.names[0], run[CUTOFF], run.log)
        model, parents = _read_blocks(run, layer)
        refuse_remote(samples.xyz, layer, 0)
        search = replace(read_search(run), in_solid=layer.in_solid)

        kriging = engine.ShellKriging(
            indicator, read_or_fit_variograms(run, indicator), search, run.log
        )
        probability = kriging.probability(parents, run.threads)
        probability[_above_ground(run, samples, layer, parents)] = np.nan
        run.progress(0.55)
        shell = _draw_shell(run, kriging, layer, model, parents, probability)
        domain = _domains(shell.blocks_inside, name)
        columns: Columns = {headings["domain"]: domain, headings["probability"]: probability}
        extend_blocks(run, layer, model.blocks, columns)
        if run.outputs.wanted(SAMPLES_OUT):
            sample_layer.write({"domain": _domains(shell.samples_inside, name)}, SAMPLES_OUT)
        if run.outputs.wanted(SOLID):
            write_meshes(run.outputs, SOLID, {name: shell.solid.mesh}, layer.source.crs)
        return {VOLUME: shell.volume, NEAREST_VOLUME: shell.nearest_volume}


def _block_layer(run: Run) -> BlockLayer:
    layer = BlockLayer(run[BLOCKS])
    if layer.count > MOST_BLOCKS:
        raise InputError(
            "{layer}: A grade shell takes at most {limit:,} blocks. Use larger ones, or make "
            "only those near the samples.",
            layer=layer.name,
            limit=MOST_BLOCKS,
        )
    return layer


def _domain_name(run: Run) -> str:
    name = run.get(NAME) or "ore"
    if name_key(name) == "waste":
        raise InputError("What is outside the shell is called waste. Give it another name.")
    return name


def _domains(inside: Flags, name: str) -> Labels:
    return np.asarray(labels(["waste", name])[inside.astype(int)])


def _read_blocks(run: Run, layer: BlockLayer) -> tuple[AllBlocks, Blocks]:
    """Reads the whole model, and each row's parent block with any local angles."""
    local = LocalFields(run, [], needed=False)
    model = read_all_blocks(run, layer, [layer.heading(name) for name in local.names])
    table = Table(layer.name, dict(model.numbers), range(1, layer.count + 1))
    parents = local.onto(model.parents, table)
    local.report()
    return model, parents


def _draw_shell(
    run: Run,
    kriging: engine.ShellKriging,
    layer: BlockLayer,
    model: AllBlocks,
    parents: Blocks,
    probability: Floats,
) -> engine.GradeShell:
    """Passes the form's choices and the layer's unit and bounds to the engine."""
    return kriging.shell(
        parents,
        probability,
        level=run.get(PROBABILITY),
        fewest_blocks=run[MIN_BLOCKS],
        name=_domain_name(run),
        unit=layer.unit,
        block_volume=model.volume,
        model_bounds=(layer.low, layer.high),
        threads=run.threads,
    )


def _above_ground(run: Run, samples: engine.Samples, layer: BlockLayer, blocks: Blocks) -> Flags:
    """Whether each block's centre is above the topography, or else the collars' ground."""
    if BELOW in run:
        frame, window = run.frame(layer.source.crs), layer.source.rows.sourceExtent()
        topography = read_surface(run[BELOW], frame, window, run.log)
        rock = engine.Region(below=topography, beyond_below=True, method=SubCellMethod(1))
        air = engine.run(rock, blocks, run.threads)["fraction"] == 0
    else:
        air = in_air(read_ground(run, samples, layer), blocks)
    if air.any():
        run.log.info(
            "{count:,} blocks are above the ground, and are left out.", count=int(air.sum())
        )
    return np.asarray(air)
