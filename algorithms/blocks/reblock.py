"""Reblock: onto a coarser or a regular grid."""

from __future__ import annotations

import numpy as np

from ... import engine
from ...engine.arrays import Columns
from ...engine.errors import InputError, about
from ...engine.messages import Message, listing, tr
from ...formats.headings import is_density
from ...layers.blocks import DESCRIPTION, INDICES, PARENT, BlockLayer
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters.contents import Contents, declare_contents
from ..parameters.grades import declare_grade_fields, read_grade_fields
from ..run import Run
from . import SECTION


class Reblock(Algorithm):
    key = "reblock"
    section = SECTION
    title = Message("Reblock")
    keywords = Message("regularise, regularize, SMU, coarser, dilution, upscale, subcell")
    explanation = Message(
        "Gathers blocks, sub-blocks or shared blocks onto one regular grid, and conserves their "
        "tonnes and metal. The new size need not be a multiple of the old. Left empty, it is the "
        "parent blocks' size.\n\n"
        "Grades are weighted by tonnes, density by volume, and a code is the one with the most "
        "volume. A new block that is only partly filled has a fraction.\n\n"
        "Where only part of a new block was estimated, its grade is that part's, and FIELD_known "
        "is its share of the tonnes. Reports honour it. To dilute the grade instead, give a grade "
        "for what was not estimated."
    )

    def declare(self, form: Form) -> None:
        form.table("BLOCKS", tr("Blocks"), kind=Kind.VectorPolygon)
        for axis in "XYZ":
            form.number(
                f"SIZE_{axis}",
                tr("New block size, {axis}", axis=axis),
                None,
                tr("If empty, that of the parent blocks."),
                least=0,
            )
        declare_grade_fields(form)
        form.field(
            "CODE_FIELDS",
            tr("Codes, such as domain and class"),
            "BLOCKS",
            tr("If empty, every text field."),
            several=True,
        )
        declare_contents(form)
        rare, corner = (
            form.advanced,
            tr("Any corner of the new grid. If empty, the old grid's origin."),
        )
        rare.number(
            "UNESTIMATED",
            tr("Grade for what was not estimated"),
            None,
            tr("If empty, it stays apart."),
        )
        rare.number("ORIGIN_X", tr("Origin, easting"), None, corner)
        rare.number("ORIGIN_Y", tr("Origin, northing"), None, corner)
        rare.number("ORIGIN_Z", tr("Origin, elevation"), None, corner)
        form.sink("OUTPUT", tr("Reblocked model"), Kind.VectorPolygon)
        form.figure("BLOCK_COUNT", tr("Blocks made"))

    def execute(self, run: Run) -> dict[str, object]:
        layer = BlockLayer(run.source("BLOCKS"))
        grades = read_grade_fields(run, layer)
        contents, cell = Contents(run, layer, grades), layer.cell()
        if not contents.weighed:
            if found := [name for name in layer.fields.names() if is_density(name)]:
                raise InputError(
                    "{layer}: It has '{name}', and metal is conserved only if grades are weighted "
                    "by it. Choose the density field, or give one density for all.",
                    layer=layer.name,
                    name=found[0],
                )
            run.log.info("There is no density, so grades are weighted by volume.")
        codes = [layer.heading(name) for name in run.fields("CODE_FIELDS")] or [
            f.name()
            for f in layer.fields.toList()
            if not f.isNumeric() and f.name() not in (*contents.fields, *_OWN)
        ]
        blocks, rock, coded = contents.everything(codes)
        if (grade := run.optional_number("UNESTIMATED")) is not None:
            rock = rock.diluted(grade)
        (dx, dy, dz), (x, y, z) = (
            [
                usual if (given := run.optional_number(f"{name}_{axis}")) is None else given
                for axis, usual in zip("XYZ", old, strict=True)
            ]
            for name, old in (("SIZE", cell.size), ("ORIGIN", cell.origin))
        )
        with about(layer.name):
            made = engine.reblock(
                blocks, rock, (dx, dy, dz), (x, y, z), unit=layer.unit, codes=coded
            )
        columns = _columns(made, contents)
        if lost := [
            n
            for n in layer.fields.names()
            if n not in (*columns, *contents.fields, *_OWN, layer.share_field)
        ]:
            run.log.info("Not carried over: {names}.", names=listing(lost, 50))
        run.log.info(
            "{count:,} blocks became {made:,}, which hold {volume:,.1f} m³.",
            count=layer.count,
            made=len(made.indices),
            volume=made.rock.volume.sum(),
        )
        run.outputs.write_grid(
            "OUTPUT",
            made.grid,
            layer.unit,
            layer.source.crs,
            lambda share: run.progress(0.6 + 0.4 * share),
            columns,
            next(iter(grades), None),
            made.indices,
        )
        return {"BLOCK_COUNT": len(made.indices)}


_OWN = (*INDICES, *DESCRIPTION, *PARENT, "fid")


def _columns(made: engine.Reblocked, contents: Contents) -> Columns:
    rock, columns = made.rock, Columns(made.codes)
    for name, grade in rock.grades.items():
        columns[name] = grade
        if ((rock.known[name] < 1) & ~np.isnan(grade)).any():
            columns[f"{name}_known"] = rock.known[name]
    if contents.weighed:
        columns["density"] = rock.tonnes / rock.volume
    if (made.fraction < 1).any():
        columns.update(fraction=made.fraction, volume=rock.volume)
        if contents.weighed:
            columns["tonnes"] = rock.tonnes
    return columns
