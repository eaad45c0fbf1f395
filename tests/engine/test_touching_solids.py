"""The union of solids that share faces, as the units of a geological model do."""

import numpy as np
import pytest
from orekrige import engine
from orekrige.engine.core.messages import Log
from orekrige.engine.meshes.mesh import Mesh
from orekrige.tests.support.shapes import box

HOST, PLUG = box((0, 0, 0), (10, 10, 10)), box((2, 3, 4), (5, 6, 7))
HOLLOW = Mesh.joined([HOST, PLUG])


@pytest.mark.parametrize(
    ("meshes", "faces", "volume"),
    [
        ([HOLLOW, PLUG], 12, 1000),
        ([HOLLOW, PLUG, box((3, 4, 5), (4, 5, 12))], 24, 1002),
        ([HOLLOW, PLUG, PLUG], 48, 1000),
        ([HOST, HOST], 24, 1000),
    ],
    ids=["a plug", "a plug and a pipe through both", "the plug twice", "the host twice"],
)
def test_shared_faces_go_and_the_volume_stays(meshes, faces, volume):
    union = engine.Solid.union([engine.Solid.from_mesh(mesh, Log.silent()) for mesh in meshes])
    assert len(union.mesh.faces) == faces
    assert union.volume == pytest.approx(volume)


def test_units_that_fill_a_box_are_that_box_in_every_block():
    def ball(xyz):
        return 3.3 - np.linalg.norm(xyz - (4, 4, 7), axis=1)

    def bed(xyz):
        return xyz[:, 2] - 0.3 * xyz[:, 0] - 4.1

    regions = [("plug", [ball]), ("bed", [bed]), ("rest", [])]
    meshes = engine.mesh_solids(regions, engine.Grid((0, 0, 0), (1, 1, 1), (8, 8, 8)))
    union = engine.Solid.union([engine.Solid.from_mesh(mesh) for mesh in meshes.values()])
    assert union.area == pytest.approx(6 * 64)
    blocks = engine.Grid((0, 0, 0), (5, 5, 5), (2, 2, 2)).blocks()
    shares = np.sort(engine.Region(inside=union)(blocks)["fraction"])
    assert shares == pytest.approx([0.216, *[0.36] * 3, *[0.6] * 3, 1])
