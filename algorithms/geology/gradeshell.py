"""A grade shell by indicator kriging."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Flags, Labels, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.names import name_key, number_tag
from ...engine.core.tile_runner import abandonable
from ...engine.volumes.approximate_methods import SubCellMethod
from ...formats.tables.table import Table
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_surface
from ..framework.algorithm import Algorithm
from ..framework.block_stream import extend_blocks, read_all_blocks
from ..framework.form import Form
from ..framework.input_kinds import Count, Number, Text
from ..framework.mesh_and_block_outputs import write_meshes
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters.boundaries import BELOW
from ..parameters.ground import STOP_AT_GROUND, in_air, read_ground
from ..parameters.local_fields import LocalFields, declare_angles
from ..parameters.samples import FIELD, SAMPLES, SampleLayer, declare_sample_columns
from ..parameters.search import declare_search, read_search
from ..parameters.target_blocks import in_frame_of, refuse_remote
from ..parameters.variogram import FITTED, declare_variogram, given_or_fitted
from . import SECTION

MOST_BLOCKS = 3_000_000
"""They are all held at once. So many fit in 4 GB, beside the largest mesh that is allowed."""


CUTOFF = Number("CUTOFF", Message("Cutoff"), required=True)
PROBABILITY = Number(
    "PROBABILITY",
    Message("Least probability"),
    least=0,
    most=1,
    hint=Message("From 0 to 1. If empty, the one that gives nearest neighbour's volume."),
)
MIN_BLOCKS = Count(
    "MIN_BLOCKS",
    Message("Fewest blocks in a body or a cavity"),
    default=8,
    least=1,
    hint=Message("Smaller ones are left out."),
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
    key = "gradeshell"
    section = SECTION
    title = Message("Grade shell")
    keywords = Message("indicator, isosurface, wireframe, mineralised envelope, domain, implicit")
    explanation = Message(
        "Kriges the probability that the grade reaches a cutoff, and draws a closed solid where "
        "that probability is high enough. Blocks and samples get the domain ore or waste, ready "
        "for an estimate by domain. The blocks set its detail, so use some no larger than half "
        "the ore's thickness.\n\n"
        "The shell stops at waste samples, at the edge of the drilled ground, and at the "
        "topography. With no topography it stops at the ground through the collars. Look at the "
        "result in section.\n\n"
        "The variogram is the indicator's. The log compares the shell's volume with nearest "
        "neighbour's in the same search. By default the probability is chosen to match them."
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
        read, layer = SampleLayer(run, [run[FIELD]]), BlockLayer(run[BLOCKS])
        if layer.count > MOST_BLOCKS:
            raise InputError(
                "{layer}: A grade shell takes at most {limit:,} blocks. Use larger ones, or make "
                "only those near the samples.",
                layer=layer.name,
                limit=MOST_BLOCKS,
            )
        named, inside = (
            run.suffixed(layer.source, ["probability", "domain"]),
            run.get(NAME) or "ore",
        )
        if name_key(inside) == "waste":
            raise InputError("What is outside the shell is called waste. Give it another name.")
        samples, cutoff = in_frame_of(run, read, layer)[0], run[CUTOFF]
        name, values = f"{read.names[0]}_ge_{number_tag(cutoff)}", samples.values[read.names[0]]
        if not ((values >= cutoff).any() and (values < cutoff).any()):
            raise InputError(
                "A shell needs samples on both sides of the cutoff, {cutoff:g}.", cutoff=cutoff
            )
        coded = replace(
            samples, values={name: np.where(np.isnan(values), np.nan, values >= cutoff)}
        )
        if blank := int(np.isnan(values).sum()):
            run.log.warn(
                "{count:,} samples have no grade, and do not stop the shell. If they are barren, "
                "composite with every blank as barren.",
                count=blank,
            )
        local = LocalFields(run, [], needed=False)
        whole = read_all_blocks(run, layer, [layer.heading(n) for n in local.names])
        blocks = local.onto(
            whole.parents,
            Table(
                layer.name,
                dict(whole.numbers),
                range(1, layer.count + 1),
            ),
        )
        local.report()
        refuse_remote(samples.xyz, layer, 0)
        search = replace(read_search(run), in_solid=layer.in_solid)
        variogram = given_or_fitted(run, coded)
        kriging = engine.Kriging(coded, variogram, search, nodes=(1, 1, 1), log=run.log)
        chance = engine.run(internal.OncePerBlock(kriging), blocks, run.threads)[f"{name}_ok"].clip(
            0, 1
        )
        chance[_above_ground(run, samples, layer, blocks)] = np.nan
        run.progress(0.55)
        known, fewest = ~np.isnan(chance), run[MIN_BLOCKS]
        if not known.any():
            raise InputError(
                "No block is estimated. Lengthen the search radii, or lower its minima."
            )
        nearest = internal.nearest_volume(kriging, blocks, whole.volume * known, run.threads)
        if (level := run.get(PROBABILITY)) is None:
            level = internal.level_for(blocks, chance, nearest / layer.unit**3, fewest)
            run.log.info(
                "A probability of {level:g} gives nearest neighbour's volume.", level=level
            )
        mesh, held = internal.shell_mesh(blocks, chance, max(level, 1e-6), fewest)
        solid = engine.Solid.from_mesh(mesh, run.log)
        volume = solid.volume * layer.unit**3
        internal.compare_volume(volume, nearest, run.log.about(inside))
        if abs((filled := whole.volume[held].sum()) / volume - 1) > 0.05:
            run.log.warn(
                "The coded blocks differ from the solid's volume by {off:+.0%}, since the shell "
                "is thin for them. Use smaller blocks, or report inside the solid.",
                off=filled / volume - 1,
            )
        low, high = abandonable(lambda: blocks[held].bounds())()
        if (np.isclose(low, layer.low, 0, 1e-6) | np.isclose(high, layer.high, 0, 1e-6)).any():
            run.log.warn("The shell reaches the edge of the model, and is cut off there.")

        def domain(within: Flags) -> Labels:
            return np.asarray(labels(["waste", inside])[within.astype(int)])

        extend_blocks(
            run, layer, whole.blocks, {named["domain"]: domain(held), named["probability"]: chance}
        )
        within = solid.contains(samples.xyz)
        run.log.info(
            "The shell holds {ore:.1%} of the samples that reach the cutoff. {waste:.1%} of those "
            "in it do not.",
            ore=within[values >= cutoff].mean(),
            waste=(within & (values < cutoff)).sum()
            / max(int((within & ~np.isnan(values)).sum()), 1),
        )
        if run.outputs.wanted(SAMPLES_OUT):
            read.write({"domain": domain(within)}, SAMPLES_OUT)
        if run.outputs.wanted(SOLID):
            write_meshes(run.outputs, SOLID, {inside: solid.mesh}, layer.source.crs)
        return {VOLUME: volume, NEAREST_VOLUME: nearest}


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
