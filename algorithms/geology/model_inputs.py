"""The parameters of a geological model that say what its units are, and how they are built."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle

from ... import engine
from ...engine.core.arrays import Labels, labels
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing
from ...engine.core.names import name_key
from ...engine.geometry.ellipsoid import Ellipsoid
from ...engine.geomodel.model_options import ModelOptions
from ...engine.geomodel.rock_units import RockUnit, unit_places
from ...engine.geomodel.unlisted_core import Unlisted
from ...engine.meshes.mesh import Mesh
from ...formats.tables.cell_parsing import parse_names, parse_numbers
from ...formats.tables.lost_core import says_lost
from ...layers.coordinate_systems import Frame
from ...layers.read.meshes import read_meshes, read_sheet, read_surface
from ...study.form_layout import CodesOf, Column, Content, Holds, Topic
from ..framework.form import Form
from ..framework.input_kinds import (
    Choice,
    Count,
    Field,
    Flag,
    Layer,
    MapLayers,
    Matrix,
    NameList,
    Number,
    Pairs,
)
from ..framework.run import Run
from ..parameters.boundaries import BELOW
from ..parameters.drawn_geology import declare_drawn, read_drawn
from ..parameters.drillhole_columns import INTERVALS

FIELD = Field("FIELD", Message("Logged code"), INTERVALS, content=Content.CODE, optional=False)
_CODES = CodesOf(("FIELD",))
_KINDS = ("deposit", "erosion", "intrusion", "vein")
UNITS = Pairs(
    "UNITS",
    Message("Units, the youngest first"),
    [Column(Message("Code"), "GRD", _CODES), Column(Message("Kind"), "intrusion", _KINDS)],
    hint=Message(
        "A row for each code or group. The kind is deposit, erosion, intrusion or vein. If empty, "
        "the units are proposed from the logs."
    ),
)
UNITS_LAYER = Layer(
    "UNITS_LAYER",
    Message("Table of units, in place of typed ones"),
    holds=Holds.SETTINGS,
    optional=True,
    hint=Message("The table of units from an earlier run, with the fields order, code and kind."),
)
FAULTS = MapLayers(
    "FAULTS",
    Message("Faults"),
    hint=Message("Surfaces that part the model into blocks. Each layer or name is one fault."),
)
GROUPS = Pairs(
    "GROUPS",
    Message("Groups of codes"),
    [Column(Message("Code"), "GRD2", _CODES), Column(Message("Unit"), "GRD", _CODES)],
    hint=Message("A row for each code that is to be modelled as part of another unit."),
)
IGNORED = NameList(
    "IGNORED",
    Message("Codes to ignore"),
    hint=Message(
        "Put semicolons between them. Blank codes are always ignored. So are codes that say that "
        "the core is lost or not logged, unless they are among the units or the groups."
    ),
)
UNLISTED = Choice(
    "UNLISTED",
    Message("Core that has no row"),
    {
        Unlisted.AUTOMATIC: Message("Is host rock if most core has no row, and otherwise unknown"),
        Unlisted.UNKNOWN: Message("Is unknown"),
        Unlisted.HOST: Message("Is host rock"),
        Unlisted.HOST_IN_LISTED_HOLES: Message("Is host rock, but a hole with no rows is unknown"),
    },
    hint=Message("Some tables list only the mineralised core. All the rest is then host rock."),
)
SHORTEST = Number(
    "SHORTEST",
    Message("Shortest interval to model"),
    least=0,
    hint=Message(
        "A shorter interval goes to its longer neighbour. If empty, that is done only to an "
        "interval within another unit that is under a quarter of the resolution, and not to a vein."
    ),
)
DISTANCE = Number(
    "DISTANCE",
    Message("Greatest distance from the holes"),
    least=0,
    hint=Message("If empty, it is about the spacing of the holes."),
)
RESOLUTION = Number(
    "RESOLUTION",
    Message("Resolution"),
    least=0,
    hint=Message(
        "The size of the cells on which the contacts are traced. Half the size takes about four "
        "times as long. If empty, it is chosen from the spacing of the holes and of the contacts."
    ),
)
COVER = NameList(
    "COVER",
    Message("Units that follow the topography"),
    hint=Message("Put semicolons between them. Most cover is found from the logs without this."),
)
UNFAULTED = NameList(
    "UNFAULTED",
    Message("Units that the faults do not cut"),
    hint=Message("Put semicolons between them. Faults never cut cover."),
)
ANISOTROPY = Matrix(
    "ANISOTROPY",
    Message("Anisotropy of units"),
    [
        Column(Message("Unit"), "GRD", _CODES),
        Column(Message("Major"), "3"),
        Column(Message("Semi-major"), "2"),
        Column(Message("Minor"), "1"),
        Column(Message("Azimuth"), "45"),
        Column(Message("Dip"), "-10"),
        Column(Message("Rake"), "0"),
    ],
    hint=Message(
        "A unit with a row here is built as a body of this shape. Only the ratios of the three "
        "axes count, and the angles are GSLIB's. For other units it is found from the logs."
    ),
)
TRENDS = MapLayers(
    "TRENDS",
    Message("Surfaces that units follow"),
    hint=Message(
        "Name each surface after a unit, in the field name or as its layer. That unit is built as "
        "a body that is stretched along the surface, however it bends."
    ),
)
TREND_RATIO = Number(
    "TREND_RATIO",
    Message("Stretch along those surfaces"),
    default=5.0,
    least=1,
    hint=Message("A unit goes on so many times as far along its surface as across it."),
)
FOLDS = Count(
    "FOLDS",
    Message("Groups of holes to leave out"),
    default=5,
    hint=Message("Each group in turn is predicted from the other holes. With 0 there is no test."),
)
ONLY_UNITS = NameList(
    "ONLY_UNITS",
    Message("Write only these units"),
    hint=Message("Put semicolons between them. All the units are still modelled and reported."),
)
WRITE_HOST = Flag(
    "WRITE_HOST",
    Message("Write the solid of the host rock"),
    default=True,
    hint=Message("The host rock is the core that has no row, if that is taken as a unit."),
)
_NOT_LOGGED = re.compile(
    r"n/?l|n/a|no.?log|(?:not|un).?logged|no.?data|unknown|sin.?(?:log|map)\w*"
)


def declare_model(form: Form) -> None:
    form.add(FIELD, UNITS, UNITS_LAYER, BELOW, FAULTS)
    form.on(Topic.GEOLOGY).advanced.add(GROUPS, IGNORED, UNLISTED, SHORTEST, DISTANCE, RESOLUTION)
    form.on(Topic.GEOLOGY).advanced.add(COVER, UNFAULTED, ANISOTROPY, TRENDS, TREND_RATIO)
    form.advanced.add(FOLDS, ONLY_UNITS, WRITE_HOST)
    declare_drawn(form.advanced)


def read_units(run: Run) -> list[RockUnit]:
    """The units that are typed or are in a table, from the youngest to the oldest."""
    if UNITS_LAYER not in run:
        return [RockUnit.typed(*row) for row in run[UNITS]]
    if run[UNITS]:
        raise InputError("Type the units or give a table of them, and not both.")
    table = run.table(UNITS_LAYER)
    codes, kinds = (table.names(table.heading(name)) for name in ("code", "kind"))
    has_order = "order" in map(name_key, table.columns)
    order = table.complete(table.heading("order")) if has_order else np.arange(len(table))
    with about(table.name):
        if len(np.unique(order)) < len(order):
            raise InputError("Two units have the same number in the field order.")
        return [RockUnit.typed(codes[row], kinds[row]) for row in np.argsort(order)]


def read_logs(
    run: Run, holes: engine.Drillholes, field: str, units: list[RockUnit]
) -> engine.UnitLogs:
    """The logs, with their codes grouped, and without those that are to be ignored."""
    ignored = [code.strip() for code in run[IGNORED]]
    named = [*(unit.name for unit in units), *(code for code, _ in run[GROUPS]), *ignored]
    if unlogged := _unlogged(holes.logged.table.codes[field], named):
        run.log.info(
            "These codes seem to mean lost or unlogged core, and are ignored: {names}.",
            names=listing(unlogged),
        )
    return engine.UnitLogs.from_codes(
        holes,
        field,
        groups=run[GROUPS],
        ignored=[*ignored, *unlogged],
        unlisted=run[UNLISTED],
        log=run.log,
    )


def units_to_write(run: Run, logs: engine.UnitLogs) -> list[str]:
    """The units whose solids go to the output."""
    chosen = [logs.names[place] for place in unit_places(logs.names, run[ONLY_UNITS])]
    return [name for name in chosen or logs.names if run[WRITE_HOST] or name != logs.host]


def read_options(
    run: Run, holes: engine.Drillholes, crs: QgsCoordinateReferenceSystem, units: list[RockUnit]
) -> ModelOptions:
    frame = run.frame(crs)
    collars = holes.traces.collars(holes.collared)
    margin = holes.plan_reach + (run.get(DISTANCE) or holes.length.max())
    window = QgsRectangle(*collars[:, :2].min(axis=0), *collars[:, :2].max(axis=0)).buffered(margin)
    faults: dict[str, Mesh] = {}
    for name, mesh in _named_surfaces(run, FAULTS, frame, window):
        faults[f"{name} ({len(faults) + 1})" if name in faults else name] = mesh
    shapes: list[tuple[str, Ellipsoid | engine.FollowedSurface]] = [*_read_ellipsoids(run)]
    for name, mesh in _named_surfaces(run, TRENDS, frame, window):
        shapes.append((name, engine.FollowedSurface(mesh, run[TREND_RATIO])))
    _refuse_repeated([name for name, _ in shapes])
    return ModelOptions(
        units=units,
        topography=read_surface(run[BELOW], frame, window, run.log) if BELOW in run else None,
        faults=faults,
        distance=run.get(DISTANCE),
        resolution=run.get(RESOLUTION),
        shortest=run.get(SHORTEST),
        cover=run[COVER],
        unfaulted=run[UNFAULTED],
        anisotropies=dict(shapes),
        drawn=read_drawn(run, frame),
        folds=run[FOLDS],
    )


def _named_surfaces(
    run: Run, layers: MapLayers, frame: Frame, window: QgsRectangle
) -> Iterator[tuple[str, Mesh]]:
    for source in run[layers]:
        if source.raster is None:
            yield from read_meshes(source, frame, run.log).items()
        else:
            yield source.name, read_sheet(source, frame, window, run.log)


def _refuse_repeated(names: list[str]) -> None:
    keys = [name_key(name) for name in names]
    for name, key in zip(names, keys, strict=True):
        if keys.count(key) > 1:
            raise InputError(
                "'{name}' has more than one anisotropy or surface to follow. Keep only one.",
                name=name,
            )


def _unlogged(codes: Labels, named: list[str]) -> list[str]:
    """The codes that say that core is lost or not logged, except those that the user has named."""
    others = labels(sorted(set(map(name_key, codes.tolist())) - set(map(name_key, named))))
    keys = {*others[says_lost(others)], *filter(_NOT_LOGGED.fullmatch, others)}
    return sorted(code for code in set(codes.tolist()) if name_key(code) in keys)


def _read_ellipsoids(run: Run) -> list[tuple[str, Ellipsoid]]:
    cells = run[ANISOTROPY]
    width = len(ANISOTROPY.headings)
    shapes = []
    for row in (cells[first : first + width] for first in range(0, len(cells), width)):
        name, *texts = parse_names(row)
        if not (name or any(texts)):
            continue
        numbers = parse_numbers(row[1:], range(1, len(row))).values
        if not name or len(row) < width or not np.isfinite(numbers).all():
            raise InputError(
                "A row of anisotropy needs a unit, three axes and three angles. One has {cells}.",
                cells=" | ".join([name, *texts]),
            )
        with about(name):
            shapes.append((name, Ellipsoid(*numbers.tolist())))
    return shapes
