"""The blocks that are to be estimated: their domains, their nodes, and the samples in their CRS."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...engine.blocks.discretisation import Nodes
from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, Message, extent
from ...engine.core.names import name_key
from ...engine.core.tile_runner import LARGE_TILE
from ...engine.samples.samples import Samples
from ...layers.read.blocks import BlockLayer
from ...layers.read.distinct_cells import distinct_cells
from ...study.form_layout import Content, Topic
from ..framework.form import Form
from ..framework.input_kinds import Count, Field
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from .samples import CODE_FIELDS, FIELDS, SAMPLES, SampleLayer

DOMAIN_FIELD = Field(
    "DOMAIN_FIELD",
    Message("Domain field of the samples"),
    SAMPLES,
    content=Content.CODE,
    hint=Message("Each block then takes only the samples of its own domain."),
)
BLOCK_DOMAIN_FIELD = Field(
    "BLOCK_DOMAIN_FIELD",
    Message("Domain field of the blocks"),
    BLOCKS,
    content=Content.CODE,
    hint=Message("If empty, the blocks' field with the same name as the samples' field is used."),
)
NODES = [
    Count(
        f"NODES_{axis}",
        Message("Discretisation points along {axis}", axis=axis),
        least=1,
        hint=Message(
            "A block's grade is averaged over a grid of points. With 1 x 1 x 1 it is the grade at "
            "the block's centre."
        ),
    )
    for axis in "XYZ"
]


def declare_domain_pair(form: Form) -> None:
    """Adds the domain fields of the samples and of the blocks."""
    form.add(DOMAIN_FIELD)
    form.on(Topic.COLUMNS).add(BLOCK_DOMAIN_FIELD)


def adopt_shared_domain(run: Run, layer: BlockLayer) -> None:
    """Chooses the domain field for the user, where the blocks have a row for each domain.

    It does so only if none was chosen, and the samples have the same field with all its names.
    """
    field = layer.domain_field
    samples = run[SAMPLES].rows
    if not field or DOMAIN_FIELD in run or BLOCK_DOMAIN_FIELD in run:
        return
    estimated = map(name_key, run.fields(FIELDS, CODE_FIELDS))
    if name_key(field) in estimated or samples.fields().lookupField(field) < 0:
        return
    of_samples, of_blocks = (
        {name_key(str(name)) for name in distinct_cells(source, field)}
        for source in (run[SAMPLES], layer.source)
    )
    if of_blocks - {"outside"} <= of_samples:
        run.parameters = {**run.parameters, DOMAIN_FIELD.name: field}
        run.log.about(layer.name).info(
            "It has a row for each domain of a block, so '{field}' is the domain field.",
            field=field,
        )


def block_domain(run: Run, layer: BlockLayer) -> str | None:
    """The heading of the blocks' domain field, or None if the estimate is not by domain."""
    if run.get(BLOCK_DOMAIN_FIELD) and not run.get(DOMAIN_FIELD):
        raise InputError("The blocks have a domain field, so choose that of the samples too.")
    domain = run.get(BLOCK_DOMAIN_FIELD) or run.get(DOMAIN_FIELD)
    if layer.share_field and not domain:
        run.log.about(layer.name).warn(
            "It has a row for each domain of a block, but no domain field was chosen. All "
            "are treated alike."
        )
    return layer.heading(domain) if domain else None


def declare_nodes(form: Form, usual: Nodes | None) -> None:
    """Adds the numbers of discretisation points, with these defaults or with none."""
    counts = zip(NODES, usual or (None,) * 3, strict=True)
    label = Message("Discretisation points")
    form.row(label, [replace(nodes, default=count) for nodes, count in counts])


def read_nodes(run: Run, flat: bool, usual: Nodes = (1, 1, 1)) -> Nodes:
    """The numbers of discretisation points. A `flat` estimate, in 2D, has one layer of them."""
    counts = zip(map(run.get, NODES), usual, strict=True)
    x, y, z = (default if stated is None else stated for stated, default in counts)
    return x, y, 1 if flat else z


def refuse_remote(xyz: Floats, layer: BlockLayer, sizes: float) -> None:
    """Raises an error if the samples are far from the blocks that have been read.

    They are if the gap between the two is over `sizes` times the extent of the larger.
    """
    low, high = xyz.min(axis=0), xyz.max(axis=0)
    gap = np.maximum(low - layer.high, layer.low - high).max()
    if gap > sizes * np.maximum(high - low, layer.high - layer.low).max():
        raise InputError(
            "No sample is in reach of any block. The samples span {samples}, and the blocks "
            "{blocks}. Check the CRS, the elevations, and that easting and northing are not "
            "swapped.",
            samples=extent(low, high),
            blocks=extent(layer.low, layer.high),
        )


def samples_in_block_crs(run: Run, read: SampleLayer, layer: BlockLayer) -> tuple[Samples, bool]:
    """The samples in the blocks' CRS, and whether the estimate is in two dimensions."""
    source, samples = read.source, read.samples
    log = run.log.about(source.name)
    with about(source.name):
        frame = run.frame(layer.source.crs)
        xyz = frame.adopt(samples.xyz, source.crs, log).copy()
        if samples.ground is not None:
            on_ground = np.column_stack([samples.xyz[:, :2], np.nan_to_num(samples.ground)])
            level = frame.adopt(on_ground, source.crs, Log.silent())[:, 2]
            samples = replace(samples, ground=np.where(np.isnan(samples.ground), np.nan, level))
    if xyz[:, 2].any():
        return replace(samples, xyz=xyz), False

    benches = {
        float(z) for tile in layer.tiles(LARGE_TILE) for z in np.unique(tile.blocks.centre[:, 2])
    }
    if read.elevated and layer.low[2] <= 0 <= layer.high[2]:
        if len(benches) > 1:
            log.warn(
                "Every sample is at elevation 0. If that is wrong, choose the elevation field."
            )
        return replace(samples, xyz=xyz), False
    if len(benches) > 1:
        raise InputError(
            "{layer}: The samples have no Z, or are all at 0, and the model has several benches. "
            "Choose the elevation field under the advanced parameters.",
            layer=source.name,
        )
    log.warn("The samples have no elevation, and there is one bench, so the estimate is in 2D.")
    xyz[:, 2] = benches.pop()
    return replace(samples, xyz=xyz, ground=None), True
