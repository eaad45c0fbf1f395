"""The solids and surfaces that define domains: their parameters, and what a run says of them."""

from __future__ import annotations

from collections.abc import Mapping
from enum import Enum, auto

from qgis.core import QgsRectangle

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, extent, listing, tr
from ...formats.tables.cell_parsing import parse_names
from ...layers.coordinate_systems import Frame
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_solids, read_surface, surface_name
from ...study.form_layout import Column, Holds, SolidsOf
from ..framework.block_stream import warn_doubled
from ..framework.form import Form
from ..framework.input_kinds import Choice, MapLayers, Matrix, Text
from ..framework.output_kinds import LayerOutput
from ..framework.run import Run
from . import table_columns


class SurfaceSide(Enum):
    """The side of a surface on which its domain lies."""

    ABOVE = auto()
    BELOW = auto()


NAME_FIELD = Text(
    "NAME_FIELD",
    Message("Field that names the solids"),
    hint=Message(
        "If empty, the field called name is used. If there is no such field, a solid takes the "
        "name of its layer."
    ),
)
SOLIDS = MapLayers(
    "SOLIDS",
    Message("Domain solids"),
    holds=Holds.SOLID,
    hint=Message(
        "Each solid is a domain, and one layer may hold several solids. Where solids overlap, the "
        "first in the list wins."
    ),
)
SURFACES = MapLayers(
    "SURFACES",
    Message("Domain surfaces"),
    holds=Holds.SURFACE,
    hint=Message(
        "By default, the space above each surface is a domain with that surface's name. For "
        "example, the oxide is above the base of oxidation. Where a solid holds the same space, "
        "the solid wins."
    ),
)
REST_NAME = Text(
    "REST_NAME", Message("Name of the domain outside all the others"), default="outside"
)
PRIORITY = Matrix(
    "PRIORITY",
    Message("Priority of the domains"),
    [Column(Message("Domain"), table_columns.OXIDE, SolidsOf((SOLIDS.name, SURFACES.name)))],
    hint=Message(
        "Where domains overlap, the one that is higher in this list wins. Domains that are not "
        "listed come last."
    ),
)
SURFACE_SIDE = Choice(
    "SURFACE_SIDE",
    Message("Side of a surface on which its domain lies"),
    {
        SurfaceSide.ABOVE: Message("Above it"),
        SurfaceSide.BELOW: Message("Below it"),
    },
    hint=Message(
        "Whether the domain that takes a surface's name lies above that surface or below it."
    ),
)
VOLUMES = LayerOutput("VOLUMES", Message("Volume of each domain"), optional=True)
_TOLERATED_ERROR_PCT = 2  # a domain whose blocks miss its exact volume by more is warned of


def declare_domains(form: Form) -> None:
    form.add(SOLIDS, SURFACES, REST_NAME)
    form.advanced.add(PRIORITY, SURFACE_SIDE, NAME_FIELD)


def has_domains(run: Run) -> bool:
    return bool(run[SOLIDS] or run[SURFACES])


def read_domains(run: Run, frame: Frame, window: QgsRectangle | None = None) -> engine.Domains:
    """The run's domains. Of a DEM, only the part over `window` is read."""
    if not has_domains(run):
        raise InputError("Choose at least one domain solid or surface.")
    field = run.get(NAME_FIELD)
    named: list[tuple[str, engine.Solid | engine.Surface]] = []
    for source in run[SOLIDS]:
        named += read_solids(source, frame, run.log, field).items()
    for source in run[SURFACES]:
        named.append((surface_name(source, field), read_surface(source, frame, window, run.log)))
    domains = engine.Domains(
        named,
        run.get(REST_NAME) or "",
        below=run[SURFACE_SIDE] is SurfaceSide.BELOW,
        priority=[name for name in parse_names(run[PRIORITY]) if name],
    )
    run.log.info("Domains, in order of priority: {names}.", names=listing(domains.names, 100))
    return domains


def report_amounts(
    run: Run, domains: engine.Domains, amounts: Mapping[str, float], unit: str, span: str
) -> None:
    """Logs how much each domain got, and refuses data that lie in none of them.

    `span` describes the data's extent, for that refusal.
    """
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


def report_volumes(
    run: Run, layer: BlockLayer, domains: engine.Domains, volumes: engine.CodedVolumes
) -> None:
    """Logs how well the coded blocks follow each domain, and offers that table as an output."""
    table = volumes.table()
    exact = dict(zip(domains.names, table["exact_volume"], strict=True))
    report_amounts(run, domains, exact, tr("m³"), extent(layer.low, layer.high))
    errors = [
        f"'{name}' {error:+.1f}%"
        for name, error in zip(domains.names, table["error_pct"], strict=True)
        if abs(error) > _TOLERATED_ERROR_PCT
    ]
    if errors:
        run.log.warn(
            "The blocks of these domains differ in volume from the domains themselves: {errors}. "
            "Smaller cells, or a row for each domain, would follow them better.",
            errors=listing(errors, 30),
        )
    warn_doubled(run, layer)
    run.outputs.offer(VOLUMES, lambda: table)
