"""Check and repair a mesh, with a layer of the places at fault."""

from __future__ import annotations

from enum import Enum, auto

import numpy as np
from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, tr
from ...engine.meshes.mesh import Mesh
from ...formats import meshes as files, wkb
from ...layers.coordinate_systems import crs_unit
from ...layers.read.meshes import read_meshes
from ...layers.styles import Categories, Coloured
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, MapLayer
from ..framework.mesh_and_block_outputs import write_meshes
from ..framework.output_kinds import Figure, LayerOutput, Results, Verdict
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import CRS
from ..parameters.mesh_files import WELD_TOLERANCE, mesh_file_parameter
from . import SECTION


class MeshKind(Enum):
    """What a mesh is to be checked as."""

    AS_IT_LOOKS = auto()
    SOLID = auto()
    SURFACE = auto()


INPUT = MapLayer(
    "INPUT",
    Message("Mesh layer"),
    kinds=[LayerKind.Mesh, LayerKind.VectorPolygon],
    hint=Message("A mesh layer, or a polygon layer with Z."),
)
KIND = Choice(
    "KIND",
    Message("It is meant to be"),
    {
        MeshKind.AS_IT_LOOKS: Message("Whichever it looks like"),
        MeshKind.SOLID: Message("A closed solid"),
        MeshKind.SURFACE: Message("A surface"),
    },
)
OUTPUT = LayerOutput("OUTPUT", Message("Repaired mesh"), kind=LayerKind.VectorPolygon)
PROBLEMS = LayerOutput(
    "PROBLEMS", Message("Mesh problems"), kind=LayerKind.VectorPoint, optional=True
)
PROBLEM_COUNT = Figure("PROBLEM_COUNT", Message("Problems found"))
USABLE = Verdict("USABLE", Message("Can be used, after the repairs"))
FILE = mesh_file_parameter("FILE", Message("Or a mesh file"), optional=True)


class CheckMesh(Algorithm):
    key = "checkmesh"
    section = SECTION
    title = Message("Check and repair mesh")
    keywords = Message("validate, wireframe, solid, surface, open edges, self-intersection, holes")
    explanation = Message(
        "Shows where a solid or a surface is at fault, and repairs what can be repaired safely. "
        "Give it as a layer, or as a file to see it before any repair.\n\n"
        "Each problem is a 3D point: open edges, edges that three triangles share, triangles that "
        "are flipped, repeated or have no area, places where the mesh passes through itself, and "
        "a surface's overhangs. The outer rim of a surface is no problem.\n\n"
        "The repairs are those that every algorithm makes as it reads a mesh. A solid with a "
        "large opening is not closed for you, since any cap would be a guess at its volume."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT)
        form.add(FILE)
        form.add(KIND, CRS)
        form.advanced.add(WELD_TOLERANCE)
        form.add(OUTPUT, PROBLEMS, PROBLEM_COUNT, USABLE)

    def execute(self, run: Run) -> Results:
        meshes, crs = _read(run)
        tolerance, kind = run.get(WELD_TOLERANCE), run[KIND]
        rows, mended, usable = [], {}, True
        for name, mesh in meshes.items():
            log, surface = (
                run.log.about(name),
                kind is MeshKind.SURFACE
                or (kind is MeshKind.AS_IT_LOOKS and internal.is_sheet(mesh)),
            )
            log.info("It is checked as {kind}.", kind=tr("a surface") if surface else tr("a solid"))
            faults = engine.mesh_faults(mesh, surface=surface, tolerance=tolerance)
            for fault, places in faults.items():
                log.warn("{problem}. Count: {count:,}.", problem=fault.value, count=len(places))
                rows += [(name, fault.name.lower(), fault.value, xyz) for xyz in places]
            warned = len(run.log.warnings)
            mended[name], sound = _repaired(mesh, surface, tolerance, log)
            if not faults:  # whatever else the repair objects to is a problem too
                middle = np.mean(mesh.bounds, axis=0)
                rows += [(name, "other", said, middle) for said in run.log.warnings[warned:]]
            usable &= sound
            run.progress(0.7 * len(mended) / len(meshes))
        write_meshes(run.outputs, OUTPUT, mended, crs)
        if run.outputs.wanted(PROBLEMS):
            columns: Columns = {
                n: labels(row[k] for row in rows)
                for k, n in enumerate(("name", "problem", "message"))
            }
            points = wkb.points(np.array([row[3] for row in rows]))
            style = Coloured(Categories("problem", vivid=True).add(columns["problem"]))
            run.outputs.write(PROBLEMS, columns, points, Qgis.WkbType.PointZ, crs, style)
        return {PROBLEM_COUNT: len(rows), USABLE: usable}


def _read(run: Run) -> tuple[dict[str, Mesh], QgsCoordinateReferenceSystem]:
    path, crs = run.get(FILE), run[CRS]
    if bool(path) == (INPUT in run):
        raise InputError("Choose a mesh layer or a mesh file, and not both.")
    if path:
        return files.read_meshes(path, run.log, unit=crs_unit(crs)), crs
    crs = crs if crs.isValid() else run[INPUT].crs
    return read_meshes(run[INPUT], run.frame(crs), run.log), crs


def _repaired(mesh: Mesh, surface: bool, tolerance: float | None, log: Log) -> tuple[Mesh, bool]:
    try:
        return (engine.Surface if surface else engine.Solid).from_mesh(
            mesh, log, tolerance
        ).mesh, True
    except InputError as error:
        log.warn(
            "It cannot be repaired, and is written as it came. {problem}", problem=error.message
        )
        return mesh, False
