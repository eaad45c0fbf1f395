"""DXF: 3DFACE, polyface and polygon meshes and MESH, also in inserted blocks, by layer."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping

import numpy as np

from ...engine.blocks.grid import to_world
from ...engine.core.arrays import Flags, Floats, Ints, floats, ints
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from ...engine.core.tile_runner import checkpoint
from ...engine.meshes.mesh import Mesh
from ..files import truncated
from ..number_text import formatted
from .dxf_tags import Tags
from .indexed_faces import grouped
from .read_context import Aside, Objects

MOST_NESTING, MOST_TRIANGLES = 32, 20_000_000
_FLAT_FILLS = ("SOLID", "TRACE")
"""Arrowheads and the like, which hold no volume."""
_BODIES = (
    "3DSOLID",
    "BODY",
    "REGION",
    "SURFACE",
    "PLANESURFACE",
    "EXTRUDEDSURFACE",
    "LOFTEDSURFACE",
    "REVOLVEDSURFACE",
    "SWEPTSURFACE",
    "NURBSURFACE",
    "ACAD_PROXY_ENTITY",
)
"""Shapes that are stored in their makers' own formats, and not as faces."""
_MODEL = -1
_Faces = tuple[Floats, Ints, Ints]
"""Corners, end to end; how many each face has; and its entity."""


def read(data: bytes, aside: Aside) -> Objects:
    drawing = _Drawing(Tags(data), aside.log)
    drawing.count(_MODEL, 0)
    layers = drawing.placed(_MODEL)
    drawing.refuse_unread(aside.wanted)
    drawing.tell(layers)
    for name in sorted(layers):
        yield "" if name == "0" and len(layers) == 1 else name, Mesh.from_triangles(layers[name])


class _Drawing:
    def __init__(self, tags: Tags, log: Log) -> None:
        self._tags, self._log = tags, log
        order, title = np.arange(len(tags.kind)), tags.of(2, -1)
        sections = np.flatnonzero(self._is("SECTION"))
        closed = self._is("ENDSEC")[
            np.append(sections[1:] - 1, np.flatnonzero(~self._is("EOF"))[-1])
        ]
        if not (closed.all() and (title[sections] == tags.number("ENTITIES")).any()):
            raise truncated()
        self._holder = np.maximum.accumulate(
            np.where(self._is("BLOCK") | self._is("SECTION"), order, 0)
        )
        in_model = self._is("SECTION")[self._holder] & (
            title[self._holder] == tags.number("ENTITIES")
        )
        drawn = (in_model & (tags.of(67) != 1)) | self._is("BLOCK")[self._holder]
        self._holder[in_model] = _MODEL
        self._xyz = np.column_stack([tags.of(code) for code in (10, 20, 30)])
        self._flags, layer = _whole(tags.of(70)), ints(tags.of(8, -1))
        parts = [self._faces(drawn), *self._polylines(drawn), *self._meshes(drawn)]
        corners, counts, entity = map(np.concatenate, zip(*parts, strict=True))
        # Layer 0 tells nothing, so there each mesh is an object, unless they are very many.
        loose = (self._is("MESH") | self._is("POLYLINE")) & in_model & (layer == tags.number("0"))
        loose &= np.bincount(entity, minlength=len(layer)) > 0
        if 1 < loose.sum() <= 100:
            layer[loose] = [tags.add(f"mesh {k + 1}") for k in range(loose.sum())]
        span = int(layer.max()) + 2
        self._own: dict[int, dict[str, Floats]] = {}
        for key, mesh in grouped(
            corners, np.arange(len(corners)), counts, (self._holder * span + layer + 1)[entity]
        ):
            self._own.setdefault(key // span, {})[tags.text(key % span - 1) or "0"] = mesh.corners
        blocks = {
            tags.text(title[k]).casefold(): k for k in np.flatnonzero(self._is("BLOCK")).tolist()
        }
        self._inserts: dict[int, list[tuple[int, int, str]]] = {}
        self._absent: dict[int, str] = {}
        """The name of each inserted block that the file lacks, by its insert."""
        for k in np.flatnonzero(self._is("INSERT") & drawn).tolist():
            block = blocks.get(name := tags.text(title[k]).casefold())
            if block is None or self._flags[block] & 4:
                self._absent[k] = name
            else:
                self._inserts.setdefault(int(self._holder[k]), []).append(
                    (k, block, tags.text(layer[k]) or "0")
                )
        # What is inserted on layer 0 goes by its block's name, unless that is one of CAD's own.
        inserts = self._inserts.get(_MODEL, [])
        titles = {block: tags.text(title[block]) for _, block, on in inserts if on == "0"}
        named = {k: own for k, own in titles.items() if not own.startswith(("*", "A$C"))}
        self._titles = named if len(named) <= 100 else {}
        self._drawn = drawn
        self._counts: dict[int, int] = {}
        self._placed: dict[int, dict[str, Floats]] = {}

    def count(self, holder: int, depth: int) -> int:
        """Its triangles, before any is made: a few lines can insert millions."""
        if depth > MOST_NESTING:
            raise InputError(
                "Its blocks are nested over {limit} deep, or hold themselves.", limit=MOST_NESTING
            )
        if holder not in self._counts:
            total = sum(map(len, self._own.get(holder, {}).values()))
            for entity, block, _ in self._inserts.get(holder, ()):
                columns, rows = self._array(entity)
                total += columns * rows * self.count(block, depth + 1)
            self._counts[holder] = total
            if total > MOST_TRIANGLES:
                raise InputError(
                    "It has over {limit:,} triangles, which is the limit.", limit=MOST_TRIANGLES
                )
        return self._counts[holder]

    def refuse_unread(self, wanted: Callable[[str], bool]) -> None:
        """After `count`: stops if a wanted layer has a shape that cannot be read."""
        tags, shown = self._tags, self._shown()
        unread = {k: kind for kind in _BODIES for k in np.flatnonzero(self._is(kind)).tolist()}
        unread.update({k: f"INSERT '{name}'" for k, name in self._absent.items()})
        layer = ints(tags.of(8, -1))
        layers = {k: tags.text(layer[k]) or "0" for k in unread if shown[k]}
        # What a block has on layer 0 takes the name of its insert.
        nameless = {k for k in layers if layers[k] == "0" and self._holder[k] != _MODEL}
        if needed := [k for k in layers if wanted("" if k in nameless else layers[k])]:
            counts = Counter(unread[k] for k in needed)
            raise InputError(
                "Part of the drawing would be missing, since it has no faces in this file: "
                "{kinds}, on the layers {layers}. Convert it to meshes in CAD. If it is not "
                "needed, use 'Import mesh' with 'Skip what cannot be read'.",
                kinds=listing(f"{count} {kind}" for kind, count in counts.items()),
                layers=listing(sorted({layers[k] for k in needed})),
            )

    def _shown(self) -> Flags:
        """After `count`: the entities of the model, and of the blocks that it inserts."""
        return np.asarray(self._drawn & np.isin(self._holder, list(self._counts)))

    def tell(self, layers: Collection[str]) -> None:
        """After `count`: what is in the drawing and is not read, and what is read though hidden."""
        tags, shown = self._tags, self._shown()
        if self._absent:
            self._log.warn(
                "These blocks are inserted, but are in another file or none: {names}.",
                names=listing(sorted(set(self._absent.values()))),
            )
        kinds = (*_BODIES, *_FLAT_FILLS)
        if unread := {kind: n for kind in kinds if (n := int((self._is(kind) & shown).sum()))}:
            self._log.warn(
                "These have no faces that can be read, and are skipped: {kinds}. Convert them to "
                "meshes in CAD.",
                kinds=listing(f"{n} {kind}" for kind, n in unread.items()),
            )
        off = self._is("LAYER") & ((tags.of(62) < 0) | (self._flags & 1 > 0))
        hidden = {tags.text(number).casefold() for number in tags.of(2, -1)[off]}
        if read := [name for name in layers if name.casefold() in hidden]:
            self._log.warn(
                "These layers are off or frozen in the drawing, and are read too: {names}.",
                names=listing(sorted(read)),
            )

    def placed(self, holder: int) -> dict[str, Floats]:
        """By layer. What a block has on layer 0 goes on the layer of its insert."""
        if holder not in self._placed:
            layers = {name: [corners] for name, corners in self._own.get(holder, {}).items()}
            for entity, block, layer in self._inserts.get(holder, ()):
                checkpoint()
                by_block = holder == _MODEL and layer == "0" and block in self._titles
                # The space keeps it apart from a layer of that name.
                own = f"{self._titles[block]} " if by_block else layer
                for name, corners in self.placed(block).items():
                    moved = self._inserted(entity, corners - self._xyz[block])
                    layers.setdefault(own if name == "0" else name, []).append(moved)
            self._placed[holder] = {name: np.concatenate(parts) for name, parts in layers.items()}
        return self._placed[holder]

    def _is(self, kind: str) -> np.ndarray:
        return np.asarray(self._tags.kind == self._tags.number(kind))

    def _values(self, entity: int) -> dict[int, float]:
        own = slice(*self._tags.starts[entity : entity + 2])
        return dict(zip(self._tags.code[own].tolist(), self._tags.value[own].tolist(), strict=True))

    def _array(self, entity: int) -> list[int]:
        return list(
            _whole(floats([self._values(entity).get(code, 1) for code in (70, 71)]))
            .clip(1)
            .tolist()
        )

    def _inserted(self, entity: int, corners: Floats) -> Floats:
        get = self._values(entity).get
        steps = np.indices((*self._array(entity), 1)).reshape(3, -1).T * floats(
            [get(44, 0), get(45, 0), 0]
        )
        normal = floats([get(210, 0), get(220, 0), get(230, 1)])
        with np.errstate(all="ignore"):
            scaled = (
                corners * floats([get(code, 1) for code in (41, 42, 43)]) + steps[:, None, None]
            )
            turned = to_world(scaled, np.array(-get(50, 0.0))) + self._xyz[entity]
            # AutoCAD's rule for the axes of an entity's own plane.
            normal /= np.linalg.norm(normal)
            across = np.cross((0, 1, 0) if np.abs(normal[:2]).max() < 1 / 64 else (0, 0, 1), normal)
            across /= np.linalg.norm(across)
            return floats(turned @ [across, np.cross(normal, across), normal]).reshape(-1, 3, 3)

    def _faces(self, drawn: np.ndarray) -> _Faces:
        own = np.flatnonzero(self._is("3DFACE") & drawn)
        planes = np.empty((4, 3, len(own)))
        for k, axis in np.ndindex(4, 3):
            planes[k, axis] = self._tags.of(10 * axis + 10 + k, np.nan if axis < 2 else 0.0)[own]
        corners = planes.transpose(2, 0, 1)
        last = corners[:, 3]
        three = (
            np.isnan(last[:, 0])
            | (last == corners[:, 2]).all(axis=1)
            | (last == corners[:, 0]).all(axis=1)
        )
        if three.all():
            return corners[:, :3].reshape(-1, 3), np.full(len(own), 3), own
        return corners[np.arange(4) < 4 - three[:, None]], ints(4 - three), own

    def _polylines(self, drawn: np.ndarray) -> Iterator[_Faces]:
        heads, flags = self._is("POLYLINE") & drawn, self._flags
        if not (heads & (flags & 80 > 0)).any():
            return
        vertex = self._is("VERTEX")
        owner = np.maximum.accumulate(np.where(vertex, 0, np.arange(len(vertex))))
        vertex &= heads[owner]
        face = vertex & (flags & 192 == 128) & (flags[owner] & 64 > 0)
        point = vertex & ~face & (flags & 16 == 0)  # 16 is a control point of a smoothed mesh
        xyz, before, held = (
            self._xyz[point],
            np.cumsum(point),
            np.bincount(owner[point], minlength=len(owner)),
        )
        columns = _whole(np.column_stack([self._tags.of(code) for code in range(71, 75)]))
        index, entity = np.abs(columns[face]), owner[face]  # a minus sign hides an edge
        index[:, 3] *= index[:, 3] != index[:, 2]
        if (index > held[entity, None]).any():
            raise InputError("A face names a vertex that the file does not have. Export it again.")
        index *= (index > 0).sum(axis=1, keepdims=True) >= 3
        counts = (index > 0).sum(axis=1)
        yield (
            xyz[(index - 1 + before[entity, None])[index > 0]],
            counts[counts > 0],
            entity[counts > 0],
        )
        for k in np.flatnonzero(heads & (flags & 16 > 0)).tolist():
            checkpoint()
            m, n = columns[k, 2:] if flags[k] & 4 else columns[k, :2]
            if min(m, n) < 1 or m * n != held[k]:
                raise truncated()
            i, j = np.indices((m - 1 + bool(flags[k] & 1), n - 1 + bool(flags[k] & 32))).reshape(
                2, -1, 1
            )
            quads = (i + np.array([0, 1, 1, 0])) % m * n + (j + np.array([0, 0, 1, 1])) % n
            yield xyz[before[k] + quads.ravel()], np.full(len(quads), 4), np.full(len(quads), k)

    def _meshes(self, drawn: np.ndarray) -> Iterator[_Faces]:
        tags, smoothed = self._tags, 0
        for entity in np.flatnonzero(self._is("MESH") & drawn).tolist():
            checkpoint()
            own = slice(*tags.starts[entity : entity + 2])
            code, value = tags.code[own], tags.value[own]
            start = ((code == 100) & (value == tags.number("AcDbSubDMesh"))).argmax()
            code, value = code[start:], value[start:]
            smoothed += bool(value[code == 91][:1].any())
            at = int((code == 93).argmax())
            axes, listed = [value[:at][code[:at] == c] for c in (10, 20, 30)], code[at + 1 :] == 90
            words = _whole(value[at + 1 :][: np.append(listed, False).argmin()]).tolist()
            corners, counts, k = list[int](), list[int](), 0
            while k < len(words) and 0 < words[k] < len(words) - k:
                counts.append(words[k])
                corners += words[k + 1 : k + 1 + words[k]]
                k += 1 + words[k]
            if (
                k < len(words)
                or len(set(map(len, axes))) > 1
                or not all(0 <= c < len(axes[0]) for c in corners)
            ):
                raise truncated()
            yield np.column_stack(axes)[ints(corners)], ints(counts), np.full(len(counts), entity)
        if smoothed:
            self._log.warn(
                "{count:,} meshes are drawn smoothed, and are read as their own faces.",
                count=smoothed,
            )


def _whole(values: Floats) -> Ints:
    return ints(np.nan_to_num(values).clip(-(2**31), 2**31))


def write(meshes: Mapping[str, Mesh], log: Log) -> Iterator[bytes]:
    """3DFACEs in an R12 file, which every mining program reads."""
    layers: dict[str, str] = {}
    for name in meshes:
        layer = re.sub(r'[<>/\\":;,?*|=`\x00-\x1f]', "_", name)[:250]
        while layer.casefold() in map(str.casefold, layers.values()):
            layer += "_"
        if layer != name:
            log.warn(
                "'{name}' is not a valid name for a layer, and becomes '{new}'.",
                name=name,
                new=layer,
            )
        layers[name] = layer
    yield b"0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n"
    places = "".join(f"{10 * axis + k}\n%r\n" for k in range(4) for axis in (1, 2, 3))
    for name, mesh in meshes.items():
        units = np.frombuffer(layers[name].encode("utf-16-le"), "<u2").tolist()
        layer = "".join(chr(u) if u < 128 else f"\\U+{u:04X}" for u in units).replace("%", "%%")
        yield from formatted(f"0\n3DFACE\n8\n{layer}\n{places}", mesh.corners[:, [0, 1, 2, 2]])
    yield b"0\nENDSEC\n0\nEOF\n"
