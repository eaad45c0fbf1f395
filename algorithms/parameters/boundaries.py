"""The surfaces, solids and polygons that bound a tonnage, and how well they fit the model."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto

import numpy as np

from ... import engine
from ...engine.core.arrays import Columns, Floats
from ...engine.core.errors import InputError, about
from ...engine.core.exact_sums import ExactSums
from ...engine.core.messages import Message, extent, listing, tr
from ...engine.volumes.approximate_methods import VolumeMethod
from ...layers.polygons import read_prism
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_solids, read_surface
from ...study import history
from ..framework.form import Form
from ..framework.input_kinds import Choice, Layer, MapLayer, MapLayers, Number
from ..framework.parameter import LayerKind
from ..framework.run import Run

SURFACE_KINDS = (LayerKind.Mesh, LayerKind.VectorPolygon, LayerKind.Raster)
_LIMIT_FIELDS = {
    "INSIDE": history.IN_SOLID,
    "BELOW": history.BELOW_TOPOGRAPHY,
    "ABOVE": history.ABOVE_PIT,
    "OUTSIDE": history.NOT_MINED,
    "WITHIN": history.IN_LEASE,
    "NEAR": history.NEAR_HOLES,
}


class Uncovered(Enum):
    """What becomes of the volume that a surface does not cover."""

    LEFT_OUT = auto()
    COUNTED_IN = auto()


OUTSIDE = MapLayers(
    "OUTSIDE", Message("Outside these solids (old workings)"), hint=Message("They may overlap.")
)
WITHIN = Layer(
    "WITHIN",
    Message("Within these polygons (a lease)"),
    kind=LayerKind.VectorPolygon,
    optional=True,
)
_UNLIMITED = Message("If empty, there is no limit.")
WITHIN_BOTTOM = Number(
    "WITHIN_BOTTOM", Message("Lowest elevation of the polygons"), hint=_UNLIMITED
)
WITHIN_TOP = Number("WITHIN_TOP", Message("Highest elevation of the polygons"), hint=_UNLIMITED)
_BELOW_UNCOVERED_HINT = Message("The volume is reported either way.")
BELOW_UNCOVERED = Choice(
    "BELOW_UNCOVERED",
    Message("Volume that the 'below' surface does not cover"),
    {
        Uncovered.LEFT_OUT: Message("Leave it out"),
        Uncovered.COUNTED_IN: Message("Count it in"),
    },
    hint=_BELOW_UNCOVERED_HINT,
)
ABOVE_UNCOVERED = Choice(
    "ABOVE_UNCOVERED",
    Message("Volume that the 'above' surface does not cover"),
    {
        Uncovered.LEFT_OUT: Message("Leave it out"),
        Uncovered.COUNTED_IN: Message("Count it in"),
    },
    hint=_BELOW_UNCOVERED_HINT,
)


def surface_parameter(name: str, label: Message, *, optional: bool = True) -> MapLayer:
    """A parameter that takes an open surface."""
    hint = Message("A mesh layer, a polygon layer with Z, or a DEM.")
    return MapLayer(name, label, kinds=SURFACE_KINDS, optional=optional, hint=hint)


def solid_parameter(name: str, label: Message, *, optional: bool = True) -> MapLayer:
    """A parameter that takes a closed solid."""
    hint = Message("A closed mesh layer, or polygon layer with Z.")
    return MapLayer(name, label, kinds=SURFACE_KINDS[:2], optional=optional, hint=hint)


BELOW = surface_parameter("BELOW", Message("Below this surface (topography)"))
ABOVE = surface_parameter("ABOVE", Message("Above this surface (a pit)"))
INSIDE = solid_parameter("INSIDE", Message("Inside this solid"))
_SURFACES = {"BELOW": BELOW, "ABOVE": ABOVE}
_UNCOVERED = {"BELOW": BELOW_UNCOVERED, "ABOVE": ABOVE_UNCOVERED}


def declare_boundaries(form: Form) -> None:
    form.add(BELOW, ABOVE, INSIDE, OUTSIDE, WITHIN)
    rare = form.advanced
    rare.add(WITHIN_BOTTOM, WITHIN_TOP, BELOW_UNCOVERED, ABOVE_UNCOVERED)


def limit_fields(run: Run) -> list[str]:
    """The fields that tell later steps what limits the blocks of this run."""
    given = {name.partition("[")[0] for name in run.sources}
    return [field for name, field in _LIMIT_FIELDS.items() if name in given]


class Boundaries:
    def __init__(self, run: Run, layer: BlockLayer) -> None:
        self._run, self._layer = run, layer
        frame, window = run.frame(layer.source.crs), layer.source.rows.sourceExtent()
        self._surfaces = {
            name: read_surface(run[surface], frame, window, run.log)
            for name, surface in _SURFACES.items()
            if surface in run
        }
        self._solids: dict[str, engine.Solid] = {}
        self._titles = {name: source.name for name, source in run.sources.items()}
        inside = [run[INSIDE]] if INSIDE in run else []
        for name, sources in (("INSIDE", inside), ("OUTSIDE", run[OUTSIDE])):
            if solids := [
                s for source in sources for s in read_solids(source, frame, run.log).values()
            ]:
                self._solids[name] = engine.Solid.union(solids)
                self._titles[name] = listing(source.name for source in sources)
        levels = run.get(WITHIN_BOTTOM), run.get(WITHIN_TOP)
        if WITHIN in run:
            with about(self._titles["WITHIN"]):
                self._solids["WITHIN"] = read_prism(run[WITHIN], frame, run.log, *levels)
        elif levels != (None, None):
            raise InputError(
                "The lowest and highest elevations belong to polygons. Choose those too."
            )
        self._met = {name: ExactSums() for name in (*self._surfaces, *self._solids)}
        self._uncovered = {name: ExactSums() for name in _SURFACES}
        if not window.isEmpty():  # before anything is written
            low, high = (
                (window.xMinimum(), window.yMinimum()),
                (window.xMaximum(), window.yMaximum()),
            )
            self._refuse_misses(np.array(low), np.array(high))

    def region(
        self, domains: engine.Domains | None, method: VolumeMethod, compare: Sequence[VolumeMethod]
    ) -> engine.Region:
        return engine.Region(
            below=self._surfaces.get("BELOW"),
            above=self._surfaces.get("ABOVE"),
            inside=self._solids.get("INSIDE"),
            outside=self._solids.get("OUTSIDE"),
            within=self._solids.get("WITHIN"),
            beyond_below=self._counted_in("BELOW"),
            beyond_above=self._counted_in("ABOVE"),
            domains=domains,
            method=method,
            compare=compare,
        )

    def add(self, shares: Columns, volume: Floats) -> None:
        """`volume` is what the rows stand for before any boundary, in m³."""
        for name in self._surfaces:
            cover = shares[f"{name.lower()}_cover"]
            self._met[name].add_all(cover * volume)
            self._uncovered[name].add_all((1 - cover) * volume)
        for name in self._solids:
            self._met[name].add_all(shares[name.lower()] * volume)

    def report(self) -> dict[str, float]:
        """Says what lies beyond each boundary or the model. One that misses it is refused."""
        self._refuse_misses(self._layer.low, self._layer.high)
        for name in self._surfaces:
            log, volume = self._run.log.about(self._titles[name]), self._uncovered[name].total
            if volume:
                log.warn(
                    "It does not cover {volume:,.1f} m³ of the model ({share:.1%}), which is "
                    "{fate}.",
                    volume=volume,
                    share=volume / (volume + self._met[name].total),
                    fate=tr("counted in") if self._counted_in(name) else tr("left out"),
                )
        if "INSIDE" in self._solids:
            log, whole = (
                self._run.log.about(self._titles["INSIDE"]),
                self._solids["INSIDE"].volume * self._layer.unit**3,
            )
            log.info("The solid's volume is {volume:,.1f} m³.", volume=whole)
            if (beyond := whole - self._met["INSIDE"].total) > 1e-6 * whole:
                log.warn(
                    "{volume:,.1f} m³ of the solid ({share:.2%}) is outside the blocks, and is "
                    "not counted.",
                    volume=beyond,
                    share=beyond / whole,
                )
        if "OUTSIDE" in self._solids:
            log, volume = self._run.log.about(self._titles["OUTSIDE"]), self._met["OUTSIDE"].total
            if volume:
                log.info("It takes {volume:,.1f} m³ out of the model.", volume=volume)
            else:
                log.warn(
                    "It is in no block, so it takes nothing out. Check its CRS and length unit."
                )
        return {name: sums.total for name, sums in self._uncovered.items()}

    def _refuse_misses(self, least: Floats, most: Floats) -> None:
        """The model's bounds may be in plan only."""
        for name, boundary in (*self._surfaces.items(), *self._solids.items()):
            axes = 2 if name in _SURFACES else len(least)
            low, high = (corner[: len(least)] for corner in boundary.mesh.bounds)
            if name != "OUTSIDE" and np.any(((low >= most) | (high <= least))[:axes]):
                raise InputError(
                    "{layer}: It misses the model. It spans {own}, and the blocks {blocks}. Check "
                    "the CRS, the length unit, and that easting and northing are not swapped.",
                    layer=self._titles[name],
                    own=extent(low, high),
                    blocks=extent(least, most),
                )

    def _counted_in(self, name: str) -> bool:
        return self._run[_UNCOVERED[name]] is Uncovered.COUNTED_IN
