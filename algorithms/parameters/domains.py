"""Named solids and surfaces, in order of priority."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from enum import Enum, auto

import numpy as np
from qgis.core import QgsRectangle

from ... import engine
from ...engine.core.arrays import Columns, Floats, Ints, Labels, encode, floats, ints, labels
from ...engine.core.errors import InputError
from ...engine.core.exact_sums import ExactSums
from ...engine.core.messages import Message, extent, listing, tr
from ...engine.core.names import Names
from ...formats.tables.cell_parsing import parse_names
from ...layers.coordinate_systems import Frame
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.read.meshes import read_solids, read_surface, surface_name
from ..framework.block_stream import warn_doubled
from ..framework.form import Form
from ..framework.input_kinds import Choice, MapLayers, Matrix, Text
from ..framework.output_kinds import LayerOutput
from ..framework.run import Run


class SurfaceSide(Enum):
    """The side of a surface on which its domain lies."""

    ABOVE = auto()
    BELOW = auto()


NAME_FIELD = Text(
    "NAME_FIELD",
    Message("Field that names the solids"),
    hint=Message("If empty, a field called name. With none, a solid has the name of its layer."),
)
SOLIDS = MapLayers(
    "SOLIDS",
    Message("Domain solids"),
    hint=Message("Where they overlap, the first in the list wins. A layer may hold several."),
)
SURFACES = MapLayers(
    "SURFACES",
    Message("Domain surfaces"),
    hint=Message(
        "Each names the space above it, as the base of oxidation does. They come after the solids."
    ),
)
REST_NAME = Text("REST_NAME", Message("Name of the domain outside them all"), default="outside")
PRIORITY = Matrix(
    "PRIORITY",
    Message("Priority of the domains"),
    [Message("Domain")],
    hint=Message("These win, from the first down, before any that are not listed."),
)
SURFACE_SIDE = Choice(
    "SURFACE_SIDE",
    Message("A domain surface names the space"),
    {
        SurfaceSide.ABOVE: Message("Above it"),
        SurfaceSide.BELOW: Message("Below it"),
    },
)
VOLUMES = LayerOutput("VOLUMES", Message("Volume of each domain"), optional=True)


def declare_domains(form: Form) -> None:
    form.add(SOLIDS, SURFACES, REST_NAME)
    rare = form.advanced
    rare.add(PRIORITY, SURFACE_SIDE, NAME_FIELD)


def has_domains(run: Run) -> bool:
    return bool(run[SOLIDS] or run[SURFACES])


def read_domains(run: Run, frame: Frame, window: QgsRectangle | None = None) -> engine.Domains:
    if not has_domains(run):
        raise InputError("Choose at least one domain solid or surface.")
    field = run.get(NAME_FIELD)
    named: list[tuple[str, engine.Solid | engine.Surface]] = [
        pair
        for source in run[SOLIDS]
        for pair in read_solids(source, frame, run.log, field).items()
    ]
    for source in run[SURFACES]:
        own = (
            field
            if source.vector and field and source.rows.fields().lookupField(field) >= 0
            else None
        )
        named.append((surface_name(source, own), read_surface(source, frame, window, run.log)))
    known = Names(name for name, _ in named)
    wanted = labels(filter(None, parse_names(run[PRIORITY])))
    order = known.find(wanted).tolist()
    if -1 in order:
        raise InputError(
            "The priority names '{name}', and the domains are: {known}.",
            name=wanted[order.index(-1)],
            known=listing(known.names, 30),
        )
    codes = known.find(labels(name for name, _ in named)).tolist()
    rank = [order.index(code) if code in order else len(order) for code in codes]
    named = [named[k] for k in sorted(range(len(named)), key=rank.__getitem__)]
    domains = engine.Domains(
        named, run.get(REST_NAME) or "", below=run[SURFACE_SIDE] is SurfaceSide.BELOW
    )
    run.log.info("Domains, in order of priority: {names}.", names=listing(domains.names, 100))
    return domains


def report_amounts(
    run: Run, domains: engine.Domains, amounts: Mapping[str, float], unit: str, span: str
) -> None:
    """Says how much each domain got. If only the rest got any, the layers are apart."""
    empty = [name for name in domains.names if not amounts.get(name) and name != domains.rest]
    if len(empty) == len(set(domains.names) - {domains.rest}) > 0:
        raise InputError(
            "Nothing is in any domain. The domains span {domains}, and the data {data}. Check the "
            "CRS, the length unit, and that easting and northing are not swapped.",
            domains=domains.extent,
            data=span,
        )
    for name in domains.names:
        run.log.info(
            "'{name}': {amount:,.10g} {unit}.",
            name=name,
            amount=round(amounts.get(name, 0), 1),
            unit=unit,
        )
    if empty:
        run.log.warn("Nothing is in these domains: {names}.", names=listing(empty, 30))


class DomainVolumes:
    """Each domain's exact volume in the model, beside that of the rows that were given it."""

    def __init__(self, domains: engine.Domains, layer: BlockLayer) -> None:
        self._domains, self._layer = domains, layer
        self._exact, self._coded, self._rows = ExactSums(), ExactSums(), Counter[str]()

    def add(
        self, tile: Tile, shares: Floats, rows: Ints, names: Labels, part: Floats | float
    ) -> None:
        """Each of `rows` is written with one of `names`, and stands for `part` of its block."""
        whole = tile.blocks.volume * tile.share * self._layer.unit**3
        block, code = np.nonzero(shares)
        self._exact.add(shares[block, code] * whole[block], self._domains.names.tolist(), code)
        self._coded.add(whole[rows] * part, *encode(names))
        self._rows.update(names.tolist())

    def report(self, run: Run) -> None:
        names, layer = self._domains.names, self._layer
        exact, coded = (
            floats([sums.over([name]) for name in names]) for sums in (self._exact, self._coded)
        )
        report_amounts(
            run,
            self._domains,
            dict(zip(names, exact, strict=True)),
            tr("m³"),
            extent(layer.low, layer.high),
        )
        error = np.round(100 * (coded - exact) / np.where(exact > 0, exact, np.nan), 9)
        if off := [
            f"'{name}' {value:+.1f}%"
            for name, value in zip(names, error, strict=True)
            if abs(value) > 2
        ]:
            run.log.warn(
                "The blocks give these domains another volume than their own: {errors}. Smaller "
                "cells, or a row for each domain, would follow them better.",
                errors=listing(off, 30),
            )
        warn_doubled(run, layer)
        rows = ints([self._rows[name] for name in names])
        table: Columns = {
            "domain": names,
            "blocks": rows,
            "volume": coded,
            "exact_volume": exact,
            "error_pct": error,
        }
        run.outputs.offer(VOLUMES, lambda: table)
