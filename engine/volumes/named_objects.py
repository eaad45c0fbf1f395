"""The named objects of one file, repaired. Pieces that are closed only together become one."""

from __future__ import annotations

from collections.abc import Mapping

from ..core.errors import InputError, about
from ..core.messages import Log, Message, listing
from ..core.tile_runner import abandonable, checkpoint
from ..meshes.mesh import Mesh
from .solids_and_surfaces import Solid, repair_mesh


@abandonable
def repair_objects(
    meshes: Mapping[str, Mesh],
    whole: str,
    log: Log,
    tolerance: float | None = None,
    *,
    solid: bool = False,
) -> dict[str, Solid | Mesh]:
    """Repairs each named mesh: as a solid if it is closed, and otherwise as an open mesh.

    Open pieces that close each other become one solid, which is named `whole`. With `solid`,
    anything that stays open is refused.
    """
    if len(meshes) == 1:
        repair = Solid.from_mesh if solid else repair_mesh
        return {name: repair(mesh, log, tolerance) for name, mesh in meshes.items()}
    mended: dict[str, Solid | Mesh] = {}
    log_lines: dict[str, list[tuple[Message, bool]]] = {}
    for name, mesh in meshes.items():
        mended[name], log_lines[name] = _attempt(mesh, tolerance)
    pieces = [name for name, repaired in mended.items() if isinstance(repaired, Mesh)]
    if len(pieces) > 1:
        together, lines = _attempt(Mesh.joined([meshes[name] for name in pieces]), tolerance)
        if isinstance(together, Solid):
            log.info(
                "These are closed only together, and become one solid: {names}.",
                names=listing(pieces),
            )
            mended = {name: repaired for name, repaired in mended.items() if name not in pieces}
            name = pieces[0] if whole in mended else whole
            mended[name] = together
            log_lines[name] = lines
    for name, repaired in mended.items():
        if solid and isinstance(repaired, Mesh):
            with about(name):  # to raise the error that says why it is not closed
                mended[name] = Solid.from_mesh(meshes[name], Log.silent(), tolerance)
        for message, warning in log_lines[name]:
            log.about(name).add(message, warning)
    return mended


def _attempt(
    mesh: Mesh, tolerance: float | None
) -> tuple[Solid | Mesh, list[tuple[Message, bool]]]:
    """The repaired mesh, or the mesh as it came, and the lines to log if it is kept."""
    checkpoint()
    lines: list[tuple[Message, bool]] = []
    try:
        return repair_mesh(mesh, Log(lambda *line: lines.append(line)), tolerance), lines
    except InputError as error:
        problem = Message(
            "It cannot be repaired, and is written as it came. {problem}", problem=error.message
        )
        return mesh, [(problem, True)]
