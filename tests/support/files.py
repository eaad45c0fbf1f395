"""Made-up files of other programs, written from each format's description or by its library."""

import io
import struct

import ezdxf
import numpy as np
import omf
import openpyxl


def surpac(meshes, binary=False):
    """The .str and the .dtm. A break follows each object's points."""
    points, faces = [], []
    for number, mesh in enumerate(meshes, 1):
        faces.append((number, (mesh.faces + len(points) + 1).tolist()))
        points += [(32000, y, x, z) for x, y, z in mesh.vertices.tolist()] + [(0, 0, 0, 0)]
    strings, model = b"pit,01-Jan-24,,\r\n0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0\r\n", b"pit.str,1\r\n"
    if binary:
        end = struct.pack(">i3d", 0, 0, 0, 0) + b"END\0"
        strings += bytes(5) + b"".join(struct.pack(">i3d", *p) + b"a,b\0" for p in points) + end
        model += bytes(5) + end
        for number, own in faces:
            model += struct.pack(">2ix2i", 1, number, 2, 1) + b"closed=yes\0"
            model += b"".join(struct.pack(">8ix", 3, k, *f, 0, 0, 0) for k, f in enumerate(own, 1))
        return strings, model + b"\xff" * 8
    end = b"0, 0.000, 0.000, 0.000, END\r\n"
    strings += "".join("{}, {}, {}, {}, \r\n".format(*p) for p in points).encode() + end
    model += end
    for number, own in faces:
        model += f"OBJECT, {number},\r\nTRISOLATION, 1, closed=yes\r\n".encode()
        model += "".join(
            "{}, {}, {}, {}, 0, 0, 0,\r\n".format(k, *f) for k, f in enumerate(own, 1)
        ).encode()
    return strings, model + b"END\r\n"


def landxml(meshes):
    body = ""
    for name, mesh in meshes.items():
        points = "".join(
            f'<P id="{2 * k + 5}">{y} {x} {z}</P>'
            for k, (x, y, z) in enumerate(mesh.vertices.tolist())
        )
        faces = "".join("<F>{} {} {}</F>".format(*face) for face in 2 * mesh.faces + 5)
        body += f'<Surface name="{name}"><Definition surfType="TIN"><Pnts>{points}</Pnts>'
        body += f'<Faces>{faces}<F i="1">5 7 11</F></Faces></Definition></Surface>'
    return f"<LandXML><Surfaces>{body}</Surfaces></LandXML>".encode()


def gocad(meshes):
    """With Z as a depth, properties, and an atom that stands for the first vertex."""
    text = ""
    for name, mesh in meshes.items():
        text += f"GOCAD TSurf 1\nHEADER {{\nname: {name}\n}}\nZPOSITIVE Depth\nTFACE\n"
        text += "".join(
            f"PVRTX {k} {x} {y} {-z} 7\n" for k, (x, y, z) in enumerate(mesh.vertices.tolist())
        )
        text += "ATOM 99 0\n" + "".join(
            "TRGL {} {} {}\n".format(*f) for f in np.where(mesh.faces, mesh.faces, 99)
        )
        text += "END\n"
    return text.encode()


def datamine(meshes):
    """The points and the triangles."""
    points, faces, first = "GROUP,PID,XP,YP,ZP\n", "TRIANGLE,PID1,PID2,PID3,ZONE\n", 1
    for name, mesh in meshes.items():
        points += "".join(
            "1,{},{},{},{}\n".format(k, *p) for k, p in enumerate(mesh.vertices.tolist(), first)
        )
        faces += "".join("1,{},{},{},{}\n".format(*f, name) for f in mesh.faces + first)
        first += len(mesh.vertices)
    return points.encode(), faces.encode()


def draw(space, mesh, kind, layer="0"):
    own = {"dxfattribs": {"layer": layer}}
    if kind == "3DFACE":
        for corners in mesh.corners.tolist():
            space.add_3dface(corners, **own)
    elif kind == "POLYFACE":
        space.add_polyface(**own).append_faces(mesh.corners.tolist())
    else:
        with space.add_mesh(**own).edit_data() as data:
            data.vertices, data.faces = mesh.vertices.tolist(), mesh.faces.tolist()


def saved_drawing(drawing, binary=False):
    out = io.BytesIO() if binary else io.StringIO()
    drawing.write(out, "bin" if binary else "asc")
    return out.getvalue() if binary else drawing.encode(out.getvalue())


def dxf(meshes, kind, version="R2010", binary=False):
    drawing = ezdxf.new(version)
    for name, mesh in meshes.items():
        draw(drawing.modelspace(), mesh, kind, name)
    drawing.modelspace().add_polyline3d([(0, 0, 0), (1, 1, 1)])
    return saved_drawing(drawing, binary)


def omf_file(path, *elements, **project):
    omf.OMFWriter(omf.Project(name="p", elements=list(elements), **project), str(path))
    return path.read_bytes()


def omf_surfaces(path, meshes, **project):
    shift = np.array([5.0, 6, 7])
    geometries = {
        n: omf.SurfaceGeometry(vertices=m.vertices - shift - 1, triangles=m.faces, origin=shift)
        for n, m in meshes.items()
    }
    return omf_file(
        path,
        *(omf.SurfaceElement(name=n, geometry=g) for n, g in geometries.items()),
        origin=[1.0, 1, 1],
        **project,
    )


def workbook(path, **sheets):
    """From CSV texts. What looks like a number becomes one."""

    def cell(text):
        try:
            return float(text)
        except ValueError:
            return text or None

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append([cell(word) for word in line.split(",")])
    book.save(path)
    return path
