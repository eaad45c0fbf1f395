"""Check and repair a mesh, with a layer of the places at fault."""

from __future__ import annotations

from enum import Enum, auto

import numpy as np
from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.arrays import Columns, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.meshes.mesh import Mesh
from ...formats import meshes as files, wkb
from ...layers.coordinate_systems import crs_unit
from ...layers.read.meshes import read_meshes
from ...layers.styles import Categories, Coloured
from ...study.form_layout import Holds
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
    holds=Holds.SOLID,
    kinds=[LayerKind.Mesh, LayerKind.VectorPolygon],
    hint=Message("A mesh layer, or a polygon layer with Z."),
)
KIND = Choice(
    "KIND",
    Message("Kind of mesh expected"),
    {
        MeshKind.AS_IT_LOOKS: Message("Whichever it looks like"),
        MeshKind.SOLID: Message("A closed solid"),
        MeshKind.SURFACE: Message("A surface"),
    },
    hint=Message("A mesh looks like a surface if it is open, and most of it faces one way."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Repaired mesh"), kind=LayerKind.VectorPolygon)
PROBLEMS = LayerOutput(
    "PROBLEMS", Message("Mesh problems"), kind=LayerKind.VectorPoint, optional=True
)
PROBLEM_COUNT = Figure("PROBLEM_COUNT", Message("Problems found"))
USABLE = Verdict("USABLE", Message("Can be used, after the repairs"))
FILE = mesh_file_parameter("FILE", Message("Mesh file, in place of a layer"), optional=True)


class CheckMesh(Algorithm):
    key = "checkmesh"
    section = SECTION
    title = Message("Check and repair mesh")
    keywords = Message("validate, wireframe, solid, surface, open edges, self-intersection, holes")
    explanation = Message(
        "Shows the faults in a solid or a surface, and repairs those that can be repaired safely. "
        "Give the mesh as a layer, or give its file to see the faults before any repair.\n\n"
        "Each problem is a 3D point: open edges, edges that three triangles share, triangles that "
        "are flipped, repeated or have no area, places where the mesh passes through itself, and a "
        "surface's overhangs. The outer rim of a surface is no problem.\n\n"
        "Every algorithm makes these same repairs when it reads a mesh. A large opening in a solid "
        "is not closed for you, because the solid's volume would then be a guess."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT, FILE, KIND, CRS)
        form.advanced.add(WELD_TOLERANCE)
        form.add(OUTPUT, PROBLEMS, PROBLEM_COUNT, USABLE)

    def execute(self, run: Run) -> Results:
        meshes, crs = _read_meshes(run)
        surface = None if run[KIND] is MeshKind.AS_IT_LOOKS else run[KIND] is MeshKind.SURFACE
        checked = {}
        for name, mesh in meshes.items():
            checked[name] = engine.check_mesh(
                name, mesh, run.log, surface=surface, tolerance=run.get(WELD_TOLERANCE)
            )
            run.progress(0.7 * len(checked) / len(meshes))
        write_meshes(run.outputs, OUTPUT, {name: checked[name].mesh for name in checked}, crs)
        if run.outputs.wanted(PROBLEMS):
            _write_problems(run, checked, crs)
        return {
            PROBLEM_COUNT: sum(len(result.problems) for result in checked.values()),
            USABLE: all(result.usable for result in checked.values()),
        }


def _read_meshes(run: Run) -> tuple[dict[str, Mesh], QgsCoordinateReferenceSystem]:
    path = run.get(FILE)
    crs = run[CRS]
    if bool(path) == (INPUT in run):
        raise InputError("Choose a mesh layer or a mesh file, and not both.")
    if path:
        return files.read_meshes(path, run.log, unit=crs_unit(crs)), crs
    crs = crs if crs.isValid() else run[INPUT].crs
    return read_meshes(run[INPUT], run.frame(crs), run.log), crs


def _write_problems(
    run: Run, checked: dict[str, engine.CheckedMesh], crs: QgsCoordinateReferenceSystem
) -> None:
    problems = [problem for result in checked.values() for problem in result.problems]
    columns: Columns = {
        "name": labels(name for name, result in checked.items() for _ in result.problems),
        "problem": labels(problem.kind for problem in problems),
        "message": labels(problem.message for problem in problems),
    }
    points = wkb.points(np.array([problem.xyz for problem in problems]))
    style = Coloured(Categories("problem", vivid=True).add(columns["problem"]))
    run.outputs.write(PROBLEMS, columns, points, Qgis.WkbType.PointZ, crs, style)
