"""Solids from outlines that are drawn on benches or sections."""

from __future__ import annotations

from ... import engine
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing, place, tr
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import MapLayers, Number
from ..framework.mesh_and_block_outputs import write_meshes
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters.drawn_geology import SECTION_FRAMES, read_drawn_units
from . import SECTION

DRAWN = MapLayers(
    "DRAWN",
    Message("Outlines"),
    optional=False,
    hint=Message(
        "Polygons or closed lines. The field name tells the body. In plan they need a Z, or a "
        "field elevation or bench."
    ),
)
EXTENSION = Number(
    "EXTENSION",
    Message("Extend past the last section by"),
    least=0,
    hint=Message("If empty, half the distance to the section before it."),
)
END_SIZE = Number(
    "END_SIZE",
    Message("Width at the ends (% of the last outline)"),
    default=100.0,
    least=0,
    most=100,
    hint=Message("At 100 an end is as wide as its outline. At 0 it narrows to a point."),
)
LONGEST_GAP = Number(
    "LONGEST_GAP",
    Message("Join sections up to this far apart"),
    least=0,
    hint=Message("If empty, all are joined, but a gap of over three usual spacings stops the run."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Solids"), kind=LayerKind.VectorPolygon)
VOLUME = Figure("VOLUME", Message("Volume, in the coordinates' units"))


class SolidFromOutlines(Algorithm):
    key = "solidfromoutlines"
    section = SECTION
    title = Message("Solid from outlines")
    keywords = Message("wireframe, sections, benches, polygons, strings, loft, tie lines, digitise")
    explanation = Message(
        "Joins outlines that are drawn on benches or sections into a closed solid for each name. "
        "Any solid parameter takes the result.\n\n"
        "The sections need not be parallel or evenly spaced. A body may branch, and may have "
        "holes. An outline with no match on the next section ends half way to it. Past the first "
        "and last sections, the solid follows its plunge for half the spacing.\n\n"
        "Where solids of different names overlap, each keeps the shared rock, and the log warns."
    )

    def declare(self, form: Form) -> None:
        form.add(DRAWN, SECTION_FRAMES, EXTENSION, END_SIZE)
        form.advanced.add(LONGEST_GAP)
        form.add(OUTPUT, VOLUME)

    def execute(self, run: Run) -> Results:
        units, frame = read_drawn_units(run)
        if frame is None:
            raise InputError("Choose a layer of outlines.")
        units = _without_contacts(run, units)
        if "" in units and len(units) > 1:
            raise InputError(
                "What is drawn at {place} has no name, and the rest has. Name it or delete it.",
                place=place(units[""].vertices()[0]),
            )
        solids = {}
        for name, unit in units.items():
            solids[name or tr("solid")] = _solid(run, name or tr("solid"), unit)
            run.progress(0.8 * len(solids) / len(units))
        meshes = {name: solid.mesh for name, solid in solids.items()}
        write_meshes(run.outputs, OUTPUT, meshes, frame.crs, by_name=True)
        total = engine.Solid.union(list(solids.values())).volume
        shared = sum(solid.volume for solid in solids.values()) - total
        if shared > 1e-6 * total:
            run.log.warn("The solids overlap, by a volume of {volume:,.1f}.", volume=shared)
        return {VOLUME: total}


def _without_contacts(run: Run, units: dict[str, engine.DrawnUnit]) -> dict[str, engine.DrawnUnit]:
    """Leaves out the names that have no outline, so that one layer can hold the contacts too."""
    contacts = [name for name, unit in units.items() if name and not unit.outlines]
    if not contacts or len(contacts) == len(units):
        return units
    run.log.warn(
        "These have only open lines or points, and get no solid: {names}.", names=listing(contacts)
    )
    return {name: unit for name, unit in units.items() if name not in contacts}


def _solid(run: Run, name: str, unit: engine.DrawnUnit) -> engine.Solid:
    log = run.log.about(name)
    with about(name):
        if unit.lines or unit.dips:
            raise InputError(
                "What starts at {place} is not a closed outline. Close it or filter it out. Open "
                "lines and points can steer 'Geological model'.",
                place=place(unit.lines[0][0] if unit.lines else unit.dips[0][:3]),
            )
        mesh = engine.solid_from_outlines(
            unit.outlines,
            extension=run.get(EXTENSION),
            end_size=run[END_SIZE] / 100,
            longest_gap=run.get(LONGEST_GAP),
            log=log,
        )
        solid = engine.Solid.from_mesh(mesh, log)
    log.info("It is a closed solid, of volume {volume:,.3f}.", volume=solid.volume)
    return solid
