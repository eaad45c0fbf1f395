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
    """`whole` is the name for such pieces. With `solid`, anything that stays open is refused."""
    if len(meshes) == 1:
        return {
            name: (Solid.from_mesh if solid else repair_mesh)(m, log, tolerance)
            for name, m in meshes.items()
        }
    mended: dict[str, Solid | Mesh] = {}
    said: dict[str, list[tuple[Message, bool]]] = {}
    for name, mesh in meshes.items():
        mended[name], said[name] = _attempt(mesh, tolerance)
    pieces = [name for name, own in mended.items() if isinstance(own, Mesh)]
    if len(pieces) > 1:
        together = _attempt(Mesh.joined([meshes[name] for name in pieces]), tolerance)
        if isinstance(together[0], Solid):
            log.info(
                "These are closed only together, and become one solid: {names}.",
                names=listing(pieces),
            )
            mended = {name: own for name, own in mended.items() if name not in pieces}
            name = pieces[0] if whole in mended else whole
            mended[name], said[name] = together
    for name, own in mended.items():
        if solid and isinstance(own, Mesh):
            with about(name):
                mended[name] = Solid.from_mesh(meshes[name], Log.silent(), tolerance)
        for message, warning in said[name]:
            log.about(name).add(message, warning)
    return mended


def _attempt(
    mesh: Mesh, tolerance: float | None
) -> tuple[Solid | Mesh, list[tuple[Message, bool]]]:
    checkpoint()
    said: list[tuple[Message, bool]] = []
    try:
        return repair_mesh(mesh, Log(lambda *line: said.append(line)), tolerance), said
    except InputError as error:
        problem = Message(
            "It cannot be repaired, and is written as it came. {problem}", problem=error.message
        )
        return mesh, [(problem, True)]
