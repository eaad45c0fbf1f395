"""Reblock: onto a coarser or a regular grid."""

from __future__ import annotations

import re

import numpy as np
from qgis.core import QgsField

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns, Triple
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing, tr
from ...engine.core.tile_runner import checkpoint
from ...formats.tables.headings import NOT_A_GRADE, is_density
from ...layers.read.blocks import PLACING_FIELDS, BlockLayer
from ...study.field_roles import FieldRole
from ...study.form_layout import Content
from ..framework.algorithm import Algorithm
from ..framework.block_stream import block_spool
from ..framework.form import Form
from ..framework.input_kinds import Fields, Number
from ..framework.mesh_and_block_outputs import write_grid
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.block_contents import Contents, declare_contents
from ..parameters.grades import GRADE_FIELDS, read_grade_fields
from . import SECTION

_CODE_ROLES = (FieldRole.DOMAIN, FieldRole.CLASS, FieldRole.OTHER)

CODE_FIELDS = Fields(
    "CODE_FIELDS",
    Message("Codes, such as domain and class"),
    BLOCKS,
    content=Content.CODE,
    hint=Message(
        "If empty, the codes are all the text fields, and any field whose name shows that it is a "
        "code."
    ),
)
UNESTIMATED = Number(
    "UNESTIMATED",
    Message("Grade of diluting rock that has no estimate"),
    default=0.0,
    hint=Message("It is used only where such rock shares a new block with estimated rock."),
)
_CORNER = Message(
    "The corner of any block of the new grid. If empty, the origin of the old grid is used."
)
ORIGIN_X = Number("ORIGIN_X", Message("Origin, easting"), hint=_CORNER)
ORIGIN_Y = Number("ORIGIN_Y", Message("Origin, northing"), hint=_CORNER)
ORIGIN_Z = Number("ORIGIN_Z", Message("Origin, elevation"), hint=_CORNER)
OUTPUT = LayerOutput("OUTPUT", Message("Reblocked model"), kind=LayerKind.VectorPolygon)
BLOCK_COUNT = Figure("BLOCK_COUNT", Message("Blocks made"))
SIZE = [
    Number(
        f"SIZE_{axis}",
        Message("New block size, {axis}", axis=axis),
        least=0,
        hint=Message("If empty, the size of the parent blocks is used."),
    )
    for axis in "XYZ"
]


class Reblock(Algorithm):
    key = "reblock"
    section = SECTION
    title = Message("Reblock")
    keywords = Message("regularise, regularize, SMU, coarser, dilution, upscale, subcell")
    explanation = Message(
        "Gathers any block model into one regular grid, and keeps its total tonnes and metal. The "
        "model may have sub-blocks, or a row for each domain. The new block size need not be a "
        "multiple of the old size. If you give no size, the size of the parent blocks is used.\n\n"
        "Grades are weighted by tonnes, and density by volume. Each new block takes the code that "
        "has the most volume in it. If a new block is only partly filled, the field fraction says "
        "how much of it is filled.\n\n"
        "Rock with no estimate dilutes the new block that it falls in, so that no metal is added. "
        "A new block with no estimated rock at all is NULL. The log gives the tonnes of diluting "
        "rock, and the tonnes whose code changes."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS)
        form.row(Message("New block size"), SIZE)
        form.add(GRADE_FIELDS, CODE_FIELDS)
        declare_contents(form)
        form.advanced.add(UNESTIMATED)
        form.advanced.row(Message("Origin"), (ORIGIN_X, ORIGIN_Y, ORIGIN_Z))
        form.add(OUTPUT, BLOCK_COUNT)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        grades = read_grade_fields(run, layer)
        contents = Contents(run, layer, grades)
        old_grid = layer.cell()
        _check_weighting(run, layer, contents)
        codes = _code_fields(run, layer, contents)
        size = _typed_or_old(run, SIZE, old_grid.size)
        origin = _typed_or_old(run, [ORIGIN_X, ORIGIN_Y, ORIGIN_Z], old_grid.origin)
        with about(layer.name):
            frame = engine.Grid(origin, size, (1, 1, 1), old_grid.azimuth)
        with block_spool(run) as spool:
            reblocker = internal.Reblocker(frame, spool, layer.unit, run[UNESTIMATED])
            for part in contents.parts(codes, until=0.4):
                with about(layer.name):
                    reblocker.add(part)
            with about(layer.name):
                reblocked = reblocker.finish(lambda share: run.progress(0.4 + 0.2 * share))
        _report_changes(run, reblocked, contents)
        _write(run, layer, reblocked, contents)
        return {BLOCK_COUNT: len(reblocked.indices)}


def _check_weighting(run: Run, layer: BlockLayer, contents: Contents) -> None:
    """Refuses to weight grades by volume if the layer has a density that was not chosen."""
    if contents.weighed:
        return
    if densities := [name for name in layer.fields.names() if is_density(name)]:
        raise InputError(
            "{layer}: It has '{name}', and metal is conserved only if grades are weighted "
            "by it. Choose the density field, or give one density for all.",
            layer=layer.name,
            name=densities[0],
        )
    run.log.info("There is no density, so grades are weighted by volume.")


def _code_fields(run: Run, layer: BlockLayer, contents: Contents) -> list[str]:
    """The fields that were chosen as codes, or else those that look like codes."""
    if run[CODE_FIELDS]:
        return [layer.heading(name) for name in run[CODE_FIELDS]]
    return [
        field.name()
        for field in layer.fields.toList()
        if field.name() not in (*contents.fields, *PLACING_FIELDS) and _is_code(layer, field)
    ]


def _is_code(layer: BlockLayer, field: QgsField) -> bool:
    """Whether a field is named as a code, or is text. A measure that is stored as text is not."""
    name = field.name()
    if NOT_A_GRADE.candidates([name]):
        return True
    is_measure = layer.meanings.of(name).role not in _CODE_ROLES
    has_decimals = re.fullmatch(r"-?\d*[.,]\d+", layer.first_text(name))
    is_number = re.fullmatch(r"[-\d.,eE]*", layer.first_text(name))
    return not (field.isNumeric() or has_decimals or (is_measure and is_number))


def _typed_or_old(run: Run, axes: list[Number], old: Triple) -> Triple:
    typed = [run.get(axis) for axis in axes]
    x, y, z = (usual if value is None else value for value, usual in zip(typed, old, strict=True))
    return x, y, z


def _write(run: Run, layer: BlockLayer, reblocked: engine.Reblocked, contents: Contents) -> None:
    """Writes the new blocks, and logs which of the old fields they lack."""
    count = len(reblocked.indices)
    checkpoint()
    columns = _columns(reblocked, contents)
    checkpoint()
    columns.update({name: np.broadcast_to(np.int64(1), count) for name in layer.limits})
    used = (*columns, *contents.fields, *PLACING_FIELDS, layer.share_field)
    first_grade = next(iter(reblocked.rock.grades), None)
    if lost := [name for name in layer.fields.names() if name not in used]:
        message = Message("Not carried over: {names}.", names=listing(lost, 50))
        run.log.add(message, warning=first_grade is None)
    run.log.info(
        "{count:,} blocks became {made:,}, which hold {volume:,.1f} m³.",
        count=layer.count,
        made=count,
        volume=reblocked.rock.volume.sum(),
    )
    write_grid(
        run.outputs,
        OUTPUT,
        reblocked.grid,
        layer.unit,
        layer.source.crs,
        lambda share: run.progress(0.6 + 0.4 * share),
        columns,
        first_grade,
        reblocked.indices,
    )


def _report_changes(run: Run, reblocked: engine.Reblocked, contents: Contents) -> None:
    """Logs the rock that was diluted or changed its code, and the blocks that are not full."""
    unit = tr("t") if contents.weighed else tr("m³")
    whole = reblocked.rock.tonnes.sum()
    for name, amount in reblocked.diluting.items():
        if amount:
            run.log.about(name).warn(
                "{amount:,.0f} {unit} with no estimate share a new block with rock that has one, "
                "and dilute it.",
                amount=amount,
                unit=unit,
            )
    for name, amount in reblocked.recoded.items():
        if amount:
            run.log.about(name).warn(
                "{amount:,.0f} {unit} ({share:.1%}) are now in a block with another code than "
                "their own, so totals by this field change.",
                amount=amount,
                unit=unit,
                share=amount / whole,
            )
    if partial := int((reblocked.fraction < 1).sum()):
        run.log.info(
            "{count:,} new blocks are only partly filled, and have a fraction. Any tonnage must "
            "therefore come before the reblocking.",
            count=partial,
        )


def _columns(reblocked: engine.Reblocked, contents: Contents) -> Columns:
    rock = reblocked.rock
    columns: Columns = {**reblocked.codes, **rock.grades}
    if contents.weighed:
        columns["density"] = rock.tonnes / rock.volume
    if (reblocked.fraction < 1).any():
        columns.update(fraction=reblocked.fraction, volume=rock.volume)
        if contents.weighed:
            columns["tonnes"] = rock.tonnes
    return columns
