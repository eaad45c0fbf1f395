"""DXF drawings: their faces by layer, with each inserted block put in its place."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cache

import numpy as np

from ...engine.blocks.grid import to_world
from ...engine.core.arrays import Flags, Floats, Ints, floats, ints
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from ...engine.core.tile_runner import checkpoint
from ...engine.meshes.mesh import Mesh
from ..files import cut_short_error
from ..number_text import formatted
from .dxf_faces import FLAGS, faces_of, whole_numbers
from .dxf_tags import LAYER, NAME, Tags
from .indexed_faces import meshes_by_group
from .read_context import Objects, ReadContext

MOST_NESTING = 32
MOST_TRIANGLES = 20_000_000
_MOST_NAMED = 100
"""Up to this many meshes or blocks on layer 0 are each made an object."""
_COLOUR, _IN_PAPER_SPACE = 62, 67  # group codes
_FROZEN_LAYER, _EXTERNAL_BLOCK = 1, 4  # bits of the flags
_FLAT_FILLS = ("SOLID", "TRACE")
"""Arrowheads and the like, which hold no volume."""
_SURFACES = [
    f"{way}SURFACE" for way in ("PLANE", "EXTRUDED", "LOFTED", "REVOLVED", "SWEPT", "NURB")
]
_BODIES = ("3DSOLID", "BODY", "REGION", "SURFACE", *_SURFACES, "ACAD_PROXY_ENTITY")
"""Shapes that are stored in their makers' own formats, and not as faces."""
_MODEL = -1
"""Stands for the model itself, where a block would be given by the number of its entity."""


def read(data: bytes, context: ReadContext) -> Objects:
    """Reads a mesh for each layer of the drawing."""
    drawing = _Drawing(Tags(data), context.log)
    layers = drawing.triangles_by_layer(_MODEL)
    drawing.refuse_unread(context.wanted)
    drawing.warn_of_skipped_and_hidden(layers)
    for name in sorted(layers):
        yield "" if name == "0" and len(layers) == 1 else name, Mesh.from_triangles(layers[name])


class _Drawing:
    """A drawing's entities. The holder of each is the model, or the block that it is part of."""

    def __init__(self, tags: Tags, log: Log) -> None:
        self._tags = tags
        self._log = log
        self._text = cache(tags.text)  # a large drawing asks for a few names very many times
        self._name = tags.of(NAME, -1)
        self._layer = ints(tags.of(LAYER, -1))
        self._flags = whole_numbers(tags.of(FLAGS))
        self._xyz = np.column_stack([tags.of(code) for code in (10, 20, 30)])
        self._holder, drawn = self._find_holders()
        self._triangles = self._read_triangles(drawn)
        """Those that each holder has itself, by layer."""
        self._inserts: dict[int, list[tuple[int, int]]] = {}
        """By holder, each INSERT entity and the block that it inserts."""
        self._absent: dict[int, str] = {}
        """The name of each inserted block that the file lacks, by its insert."""
        self._find_inserts(drawn)
        self._block_names = self._find_block_names()
        self._counts: dict[int, int] = {}
        self._count_triangles(_MODEL, 0)
        self._shown = drawn & np.isin(self._holder, list(self._counts))
        """The entities of the model, and of the blocks that it inserts."""
        self._placed: dict[int, dict[str, Floats]] = {}

    def _find_holders(self) -> tuple[Ints, Flags]:
        """Each entity's holder, and whether it is in a block or in the model's own space."""
        tags = self._tags
        is_section = tags.are("SECTION")
        is_block = tags.are("BLOCK")
        starts_model = is_section & (self._name == tags.number("ENTITIES"))
        ends = np.append(np.flatnonzero(is_section)[1:] - 1, np.flatnonzero(~tags.are("EOF"))[-1])
        if not (tags.are("ENDSEC")[ends].all() and starts_model.any()):
            raise cut_short_error()
        holder = np.maximum.accumulate(np.where(is_block | is_section, np.arange(len(is_block)), 0))
        in_model = starts_model[holder]
        drawn = (in_model & (tags.of(_IN_PAPER_SPACE) != 1)) | is_block[holder]
        return np.where(in_model, _MODEL, holder), drawn

    def _read_triangles(self, drawn: Flags) -> dict[int, dict[str, Floats]]:
        tags = self._tags
        corners, counts, entity = faces_of(tags, drawn, self._xyz, self._flags, self._log)
        layer = self._layer.copy()
        # Layer 0 tells nothing, so there each mesh is an object, unless they are very many.
        loose = (tags.are("MESH") | tags.are("POLYLINE")) & (self._holder == _MODEL)
        loose &= (layer == tags.number("0")) & (np.bincount(entity, minlength=len(layer)) > 0)
        if 1 < loose.sum() <= _MOST_NAMED:
            layer[loose] = [tags.add(f"mesh {k + 1}") for k in range(loose.sum())]
        span = int(layer.max()) + 2
        keys = self._holder * span + layer + 1  # one number for a holder and a layer
        triangles: dict[int, dict[str, Floats]] = {}
        for key, mesh in meshes_by_group(corners, np.arange(len(corners)), counts, keys[entity]):
            triangles.setdefault(key // span, {})[tags.text(key % span - 1) or "0"] = mesh.corners
        return triangles

    def _find_inserts(self, drawn: Flags) -> None:
        blocks = {self._name_of(block).casefold(): block for block in self._all_of("BLOCK")}
        for insert in np.flatnonzero(self._tags.are("INSERT") & drawn).tolist():
            name = self._name_of(insert).casefold()
            if name not in blocks or self._flags[blocks[name]] & _EXTERNAL_BLOCK:
                self._absent[insert] = name
            else:
                self._inserts.setdefault(int(self._holder[insert]), []).append(
                    (insert, blocks[name])
                )

    def _find_block_names(self) -> dict[int, str]:
        """Names the blocks that the model inserts on layer 0, unless CAD made up their names."""
        names = {
            block: self._name_of(block)
            for insert, block in self._inserts.get(_MODEL, ())
            if self._layer_of(insert) == "0"
        }
        names = {block: name for block, name in names.items() if not name.startswith(("*", "A$C"))}
        return names if len(names) <= _MOST_NAMED else {}

    def _count_triangles(self, holder: int, depth: int) -> int:
        """Counts a holder's triangles before any is made, since a few lines can insert millions."""
        if depth > MOST_NESTING:
            raise InputError(
                "Its blocks are nested over {limit} deep, or hold themselves.", limit=MOST_NESTING
            )
        if holder not in self._counts:
            total = sum(map(len, self._triangles.get(holder, {}).values()))
            for insert, block in self._inserts.get(holder, ()):
                columns, rows = self._copies(insert)
                total += columns * rows * self._count_triangles(block, depth + 1)
            self._counts[holder] = total
            if total > MOST_TRIANGLES:
                raise InputError(
                    "It has over {limit:,} triangles, which is the limit.", limit=MOST_TRIANGLES
                )
        return self._counts[holder]

    def refuse_unread(self, wanted: Callable[[str], bool]) -> None:
        """Stops if a wanted layer has a shape that cannot be read."""
        unread = {entity: kind for kind in _BODIES for entity in self._all_of(kind)}
        unread.update({insert: f"INSERT '{name}'" for insert, name in self._absent.items()})
        needed = []
        for entity in unread:
            layer = self._layer_of(entity)
            # What a block has on layer 0 takes the name of its insert.
            is_nameless = layer == "0" and self._holder[entity] != _MODEL
            if self._shown[entity] and wanted("" if is_nameless else layer):
                needed.append(entity)
        if needed:
            counts = Counter(unread[entity] for entity in needed)
            raise InputError(
                "Part of the drawing would be missing, since it has no faces in this file: "
                "{kinds}, on the layers {layers}. Convert it to meshes in CAD. If it is not "
                "needed, use 'Import mesh' with 'Skip what cannot be read'.",
                kinds=listing(f"{count} {kind}" for kind, count in counts.items()),
                layers=listing(sorted(set(map(self._layer_of, needed)))),
            )

    def warn_of_skipped_and_hidden(self, layers: Collection[str]) -> None:
        """Warns of what is in the drawing and is not read, and of what is read though hidden."""
        tags = self._tags
        if self._absent:
            self._log.warn(
                "These blocks are inserted, but are in another file or none: {names}.",
                names=listing(sorted(set(self._absent.values()))),
            )
        counts = {kind: (tags.are(kind) & self._shown).sum() for kind in _BODIES + _FLAT_FILLS}
        if any(counts.values()):
            self._log.warn(
                "These have no faces that can be read, and are skipped: {kinds}. Convert them to "
                "meshes in CAD.",
                kinds=listing(f"{count} {kind}" for kind, count in counts.items() if count),
            )
        off = tags.are("LAYER") & ((tags.of(_COLOUR) < 0) | (self._flags & _FROZEN_LAYER > 0))
        hidden = {tags.text(number).casefold() for number in self._name[off]}
        if names := [name for name in layers if name.casefold() in hidden]:
            self._log.warn(
                "These layers are off or frozen in the drawing, and are read too: {names}.",
                names=listing(sorted(names)),
            )

    def triangles_by_layer(self, holder: int) -> dict[str, Floats]:
        """A holder's triangles, with those it inserts. A block's layer 0 is that of its insert."""
        if holder not in self._placed:
            layers = {name: [corners] for name, corners in self._triangles.get(holder, {}).items()}
            for insert, block in self._inserts.get(holder, ()):
                checkpoint()
                layer = self._layer_of(insert)
                if holder == _MODEL and layer == "0" and block in self._block_names:
                    layer = self._block_names[block] + " "  # apart from a layer of that name
                for name, corners in self.triangles_by_layer(block).items():
                    moved = self._inserted(insert, corners - self._xyz[block])
                    layers.setdefault(layer if name == "0" else name, []).append(moved)
            self._placed[holder] = {name: np.concatenate(parts) for name, parts in layers.items()}
        return self._placed[holder]

    def _all_of(self, kind: str) -> list[int]:
        return list(np.flatnonzero(self._tags.are(kind)).tolist())

    def _name_of(self, entity: int) -> str:
        return self._text(self._name[entity])

    def _layer_of(self, entity: int) -> str:
        return self._text(self._layer[entity]) or "0"

    def _values(self, entity: int) -> dict[int, float]:
        span = self._tags.span(entity)
        return dict(
            zip(self._tags.code[span].tolist(), self._tags.value[span].tolist(), strict=True)
        )

    def _copies(self, insert: int) -> list[int]:
        """The columns and the rows of the array of copies that an insert makes."""
        values = self._values(insert)
        return list(whole_numbers(floats([values.get(70, 1), values.get(71, 1)])).clip(1).tolist())

    def _inserted(self, insert: int, corners: Floats) -> Floats:
        """Scales, copies, turns and moves a block's triangles, as an insert says."""
        value = self._values(insert).get
        scale = floats([value(41, 1), value(42, 1), value(43, 1)])
        spacing = floats([value(44, 0), value(45, 0), 0])
        angle = value(50, 0.0)
        normal = floats([value(210, 0), value(220, 0), value(230, 1)])
        steps = np.indices((*self._copies(insert), 1)).reshape(3, -1).T * spacing
        with np.errstate(all="ignore"):
            copies = corners * scale + steps[:, None, None]
            turned = to_world(copies, np.array(-angle)) + self._xyz[insert]
            # AutoCAD's rule for the axes of an entity's own plane.
            normal /= np.linalg.norm(normal)
            across = np.cross((0, 1, 0) if np.abs(normal[:2]).max() < 1 / 64 else (0, 0, 1), normal)
            across /= np.linalg.norm(across)
            return floats(turned @ [across, np.cross(normal, across), normal]).reshape(-1, 3, 3)


def write(meshes: Mapping[str, Mesh], log: Log) -> Iterator[bytes]:
    """Writes 3DFACEs in an R12 file, which every mining program reads. Each mesh is a layer."""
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
    corner_tags = "".join(f"{10 * axis + k}\n%r\n" for k in range(4) for axis in (1, 2, 3))
    for name, mesh in meshes.items():
        units = np.frombuffer(layers[name].encode("utf-16-le"), "<u2").tolist()
        layer = "".join(chr(unit) if unit < 128 else f"\\U+{unit:04X}" for unit in units).replace(
            "%", "%%"
        )
        yield from formatted(f"0\n3DFACE\n8\n{layer}\n{corner_tags}", mesh.corners[:, [0, 1, 2, 2]])
    yield b"0\nENDSEC\n0\nEOF\n"
