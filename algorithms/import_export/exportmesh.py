"""Export a surface or a solid to a mesh file."""

from __future__ import annotations

from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...formats.meshes import WRITERS
from ...layers.read.meshes import read_meshes, read_sheet
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.output_kinds import Figure, FileOutput, Results
from ..framework.run import Run
from ..parameters.boundaries import surface_parameter
from . import SECTION

_FILTERS = ";;".join(f"{suffix[1:].upper()} (*{suffix})" for suffix in WRITERS)
OUTPUT = FileOutput("OUTPUT", Message("Mesh file"), _FILTERS)
TRIANGLES = Figure("TRIANGLES", Message("Triangles written"))
INPUT = surface_parameter("INPUT", Message("Surface or solid"), optional=False)


class ExportMesh(Algorithm):
    """Writes a surface or a solid as DXF, OBJ or PLY."""

    key = "exportmesh"
    section = SECTION
    title = Message("Export mesh")
    keywords = Message("wireframe, triangulation, solid, surface, DXF, OBJ, PLY, CAD")
    explanation = Message(
        "Writes a surface or a solid as DXF, OBJ or PLY. The extension of the file chooses the "
        "format. Coordinates are not rounded, and stay in the CRS of the layer.\n\n"
        "A DXF file holds 3DFACEs, which every mining program reads, and has one layer for each "
        "named solid or surface. An OBJ file has one object for each name. A PLY file is binary, "
        "and keeps no names."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT, OUTPUT, TRIANGLES)

    def execute(self, run: Run) -> Results:
        source = run[INPUT]
        write = WRITERS.get(run.outputs.path(OUTPUT).suffix.lower())
        if write is None:
            raise InputError("The file's name must end in one of: {known}.", known=listing(WRITERS))
        frame = run.frame(source.crs)
        if source.raster is None:
            meshes = read_meshes(source, frame, run.log)
        else:
            meshes = {source.name: read_sheet(source, frame, None, run.log)}
        run.progress(0.4)
        welded = {name: mesh.welded() for name, mesh in meshes.items()}
        run.outputs.write_file(OUTPUT, write(welded, run.log))
        return {TRIANGLES: sum(len(mesh.faces) for mesh in meshes.values())}
