"""Import mesh: a surface or solid from a file, repaired, as a layer of triangles."""

from __future__ import annotations

from pathlib import Path

from ... import engine
from ...engine.errors import about
from ...engine.messages import Message, extent, tr
from ...formats.meshes import READERS, read_mesh
from ...layers.frames import crs_unit
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters import frame
from ..run import Run
from . import SECTION


def declare_file(form: Form, name: str, label: str, *, optional: bool = False) -> None:
    patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in READERS)
    form.file(
        name,
        label,
        tr("Meshes ({patterns});;All files (*.*)", patterns=patterns),
        optional=optional,
    )


def declare_tolerance(form: Form) -> None:
    form.advanced.number(
        "WELD_TOLERANCE",
        tr("Weld open edges that are closer than"),
        None,
        tr("In the mesh's units. If empty, a millionth of its diagonal."),
        least=0,
    )


class ImportMesh(Algorithm):
    key = "importmesh"
    section = SECTION
    title = Message("Import mesh")
    keywords = Message("wireframe, triangulation, TIN, DTM, solid, surface, STL, PLY, OBJ, repair")
    explanation = Message(
        "Reads a surface or a solid from an STL, PLY or OBJ file. The result is a layer of 3D "
        "triangles, which any surface or solid parameter takes.\n\n"
        "Vertices are welded, triangles that are repeated or have no area are removed, and the "
        "rest are turned to face outward or up. A solid's holes are capped if together they are "
        "under 0.1% of its area. The log lists each repair.\n\n"
        "The volume of a closed solid is in the file's units, cubed. Shells that overlap count "
        "once, and a shell wholly inside another is a void."
    )

    def declare(self, form: Form) -> None:
        declare_file(form, "INPUT", tr("Mesh file"))
        form.text(
            "NAME", tr("Name"), tr("As a domain, it goes by this. If empty, the file's name.")
        )
        frame.declare_crs(form)
        form.flag(
            "SOLID",
            tr("It must be a closed solid"),
            tr("If it cannot be closed, stop and say where it is open."),
        )
        declare_tolerance(form)
        form.sink("OUTPUT", tr("Mesh"), Kind.VectorPolygon)
        form.figure("TRIANGLES", tr("Triangles kept"))
        form.verdict("CLOSED", tr("Is a closed solid"))
        form.figure("VOLUME", tr("Volume, in the file's units"))

    def execute(self, run: Run) -> dict[str, object]:
        path, crs = Path(run.text("INPUT") or ""), run.crs()
        crs_unit(crs)
        raw, log = read_mesh(path), run.log.about(path.name)
        run.progress(0.2)
        with about(path.name):
            mend = engine.Solid.from_mesh if run.flag("SOLID") else engine.repair
            mended = mend(raw, log, run.optional_number("WELD_TOLERANCE"))
        mesh, volume = (
            (mended, None) if isinstance(mended, engine.Mesh) else (mended.mesh, mended.volume)
        )
        log.info(
            "Read {read:,} triangles and kept {kept:,}, spanning {extent}.",
            read=len(raw.faces),
            kept=len(mesh.faces),
            extent=extent(*mesh.bounds),
        )
        if volume is None:
            log.info("It is an open surface.")
        else:
            log.info("It is a closed solid, of volume {volume:,.3f}.", volume=volume)
        run.progress(0.5)
        run.outputs.write_meshes("OUTPUT", {run.text("NAME") or path.stem: mesh}, crs)
        return {"TRIANGLES": len(mesh.faces), "CLOSED": volume is not None, "VOLUME": volume}
