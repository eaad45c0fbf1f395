"""Import mesh: a surface or solid from a file, repaired, as a layer of triangles."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from ... import engine
from ...engine import internal
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, Message, extent, listing
from ...engine.core.names import name_key
from ...formats.meshes import read_meshes
from ...layers.coordinate_systems import crs_unit
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import File, Flag, Text
from ..framework.mesh_and_block_outputs import write_meshes
from ..framework.output_kinds import Figure, LayerOutput, Results, Verdict
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import CRS
from ..parameters.mesh_files import WELD_TOLERANCE, mesh_file_parameter
from . import SECTION

NAME = Text(
    "NAME",
    Message("Name"),
    hint=Message(
        "All the objects in the file are joined under this name, which is also their name as a "
        "domain. If empty, each object keeps its name, and an object with no name takes the name "
        "of the file."
    ),
)
OBJECTS = Text(
    "OBJECTS",
    Message("Only these objects"),
    hint=Message(
        "Type the names of the objects, with semicolons between them. If empty, all the objects "
        "are read."
    ),
)
SECOND_FILE = File(
    "SECOND_FILE",
    Message("The other file of a Surpac or Datamine pair"),
    Message("All files (*.*)"),
    optional=True,
    hint=Message("If empty, it is looked for beside the mesh file."),
)
SOLID = Flag(
    "SOLID",
    Message("The mesh must be a closed solid"),
    hint=Message(
        "If this is ticked and the mesh cannot be closed, the run stops and says where the mesh is "
        "open."
    ),
)
SKIP_UNREADABLE = Flag(
    "SKIP_UNREADABLE",
    Message("Skip what cannot be read"),
    hint=Message(
        "Some objects in a DXF have no faces to read, such as 3DSOLIDs and CAD blocks that are in "
        "another file. They stop the import unless this is ticked."
    ),
)
OUTPUT = LayerOutput("OUTPUT", Message("Mesh"), kind=LayerKind.VectorPolygon)
TRIANGLES = Figure("TRIANGLES", Message("Triangles kept"))
CLOSED = Verdict("CLOSED", Message("Is a closed solid"))
VOLUME = Figure("VOLUME", Message("Volume, in the file's units"))
INPUT = mesh_file_parameter("INPUT", Message("Mesh file"))


class ImportMesh(Algorithm):
    """Reads a surface or a solid from a file, and repairs it."""

    key = "importmesh"
    section = SECTION
    title = Message("Import mesh")
    keywords = Message(
        "wireframe, triangulation, TIN, DTM, solid, surface, DXF, Surpac, Datamine, LandXML, "
        "GOCAD, OMF, STL, PLY, OBJ, repair"
    )
    explanation = Message(
        "Reads a surface or a solid from DXF, Surpac (.dtm with its .str), LandXML, GOCAD TSurf, "
        "Datamine's point and triangle tables as CSV, OMF 1, STL, PLY or OBJ. The result is a "
        "layer of 3D triangles, which any surface or solid parameter takes. Each object, or DXF "
        "layer, keeps its name in the field name.\n\n"
        "The mesh is repaired as it is read, and the log lists each repair. Vertices at the same "
        "place are joined. Triangles that are repeated or have no area are removed, and the others "
        "are turned to face outward or up. Openings in a solid are closed if together they are "
        "under 0.1% of its area.\n\n"
        "The volume of a closed solid is given in the file's length unit, cubed. Where two closed "
        "parts overlap, the shared volume counts once. A part that is wholly inside another part "
        "is a cavity."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT, NAME, OBJECTS)
        form.advanced.add(SECOND_FILE)
        form.add(CRS, SOLID)
        form.advanced.add(WELD_TOLERANCE, SKIP_UNREADABLE)
        form.add(OUTPUT, TRIANGLES, CLOSED, VOLUME)

    def execute(self, run: Run) -> Results:
        path = Path(run[INPUT])
        crs = run[CRS]
        names = [name for name in (run.get(OBJECTS) or "").split(";") if name.strip()]
        is_needed_whole = partial(_must_be_whole, names, run[SKIP_UNREADABLE])
        raw = read_meshes(path, run.log, run.get(SECOND_FILE), crs_unit(crs), is_needed_whole)
        log = run.log.about(path.name)
        run.progress(0.2)
        run.outputs.name_layer(OUTPUT, run.get(NAME) or path.stem)
        with about(path.name):
            raw = _chosen(raw, names)
            if name := run.get(NAME):
                raw = {name: engine.Mesh.joined(list(raw.values()))}
            tolerance = run.get(WELD_TOLERANCE)
            mended = internal.repair_objects(raw, path.stem, log, tolerance, solid=run[SOLID])
        solids = {name: item for name, item in mended.items() if isinstance(item, engine.Solid)}
        meshes = {
            name: item if isinstance(item, engine.Mesh) else item.mesh
            for name, item in mended.items()
        }
        _log_objects(raw, meshes, solids, log)
        run.progress(0.5)
        write_meshes(run.outputs, OUTPUT, meshes, crs)
        closed = len(solids) == len(meshes)
        volume = engine.Solid.union(list(solids.values())).volume if closed else None
        return {TRIANGLES: _triangle_count(meshes), CLOSED: closed, VOLUME: volume}


def _triangle_count(meshes: Mapping[str, engine.Mesh]) -> int:
    return sum(len(mesh.faces) for mesh in meshes.values())


def _log_objects(
    raw: Mapping[str, engine.Mesh],
    meshes: Mapping[str, engine.Mesh],
    solids: Mapping[str, engine.Solid],
    log: Log,
) -> None:
    """Says how many triangles were kept, and whether each object is closed."""
    log.info(
        "Read {read:,} triangles and kept {kept:,}, spanning {extent}.",
        read=_triangle_count(raw),
        kept=_triangle_count(meshes),
        extent=extent(*engine.Mesh.joined(list(meshes.values())).bounds),
    )
    for name in meshes:
        object_log = log.about(name) if len(meshes) > 1 else log
        if name in solids:
            volume = solids[name].volume
            object_log.info("It is a closed solid, of volume {volume:,.3f}.", volume=volume)
        else:
            object_log.info("It is an open surface.")


def _must_be_whole(chosen: list[str], may_skip: bool, name: str) -> bool:
    """Whether an object is needed in full. One with no name may be any of those chosen."""
    is_chosen = not chosen or not name or name_key(name) in map(name_key, chosen)
    return is_chosen and not may_skip


def _chosen(meshes: dict[str, engine.Mesh], names: list[str]) -> dict[str, engine.Mesh]:
    """The objects that have these names, or all if none is named."""
    known = {name_key(name): name for name in meshes}
    if lacking := [name for name in names if name_key(name) not in known]:
        raise InputError(
            "It has no object '{name}'. It has: {known}.",
            name=lacking[0],
            known=listing(meshes, 30),
        )
    return {known[key]: meshes[known[key]] for key in map(name_key, names)} or meshes
