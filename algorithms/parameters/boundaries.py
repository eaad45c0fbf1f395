"""The surfaces, solids and polygons that bound a tonnage, and how well they fit the model."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ... import engine
from ...engine.core.arrays import Columns, Floats
from ...engine.core.errors import InputError, about
from ...engine.core.exact_sums import ExactSums
from ...engine.core.messages import extent, listing, tr
from ...engine.volumes.approximate_methods import VolumeMethod
from ...layers.polygons import read_prism
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_solids, read_surface
from ...study import history
from ..framework.form import Form, Kind
from ..framework.run import Run

SURFACE_KINDS = (Kind.Mesh, Kind.VectorPolygon, Kind.Raster)
_SURFACES = ("BELOW", "ABOVE")
_LIMIT_FIELDS = {
    "INSIDE": history.IN_SOLID,
    "BELOW": history.BELOW_TOPOGRAPHY,
    "ABOVE": history.ABOVE_PIT,
    "OUTSIDE": history.NOT_MINED,
    "WITHIN": history.IN_LEASE,
    "NEAR": history.NEAR_HOLES,
}


def declare_surface(form: Form, name: str, label: str, *, optional: bool = True) -> None:
    form.layer(
        name,
        label,
        tr("A mesh layer, a polygon layer with Z, or a DEM."),
        SURFACE_KINDS,
        optional=optional,
    )


def declare_solid(form: Form, name: str, label: str, *, optional: bool = True) -> None:
    form.layer(
        name,
        label,
        tr("A closed mesh layer, or polygon layer with Z."),
        SURFACE_KINDS[:2],
        optional=optional,
    )


def declare_boundaries(form: Form) -> None:
    declare_surface(form, "BELOW", tr("Below this surface (topography)"))
    declare_surface(form, "ABOVE", tr("Above this surface (a pit)"))
    declare_solid(form, "INSIDE", tr("Inside this solid"))
    form.layers("OUTSIDE", tr("Outside these solids (old workings)"), tr("They may overlap."))
    form.table(
        "WITHIN", tr("Within these polygons (a lease)"), kind=Kind.VectorPolygon, optional=True
    )
    rare, unlimited = form.advanced, tr("If empty, there is no limit.")
    rare.number("WITHIN_BOTTOM", tr("Lowest elevation of the polygons"), None, unlimited)
    rare.number("WITHIN_TOP", tr("Highest elevation of the polygons"), None, unlimited)
    options = [tr("Leave it out"), tr("Count it in")]
    hint = tr("The volume is reported either way.")
    rare.choice(
        "BELOW_UNCOVERED", tr("Volume that the 'below' surface does not cover"), options, hint
    )
    rare.choice(
        "ABOVE_UNCOVERED", tr("Volume that the 'above' surface does not cover"), options, hint
    )


def limit_fields(run: Run) -> list[str]:
    """The fields that tell later steps what limits the blocks of this run."""
    given = {name.partition("[")[0] for name in run.sources}
    return [field for name, field in _LIMIT_FIELDS.items() if name in given]


class Boundaries:
    def __init__(self, run: Run, layer: BlockLayer) -> None:
        self._run, self._layer = run, layer
        frame, window = run.frame(layer.source.crs), layer.source.rows.sourceExtent()
        self._surfaces = {
            name: read_surface(run.source(name), frame, window, run.log)
            for name in _SURFACES
            if name in run.sources
        }
        self._solids: dict[str, engine.Solid] = {}
        self._titles = {name: source.name for name, source in run.sources.items()}
        inside = [run.source("INSIDE")] if "INSIDE" in run.sources else []
        for name, sources in (("INSIDE", inside), ("OUTSIDE", run.several("OUTSIDE"))):
            if solids := [
                s for source in sources for s in read_solids(source, frame, run.log).values()
            ]:
                self._solids[name] = engine.Solid.union(solids)
                self._titles[name] = listing(source.name for source in sources)
        levels = run.optional_number("WITHIN_BOTTOM"), run.optional_number("WITHIN_TOP")
        if "WITHIN" in run.sources:
            with about(self._titles["WITHIN"]):
                self._solids["WITHIN"] = read_prism(run.source("WITHIN"), frame, run.log, *levels)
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

    def report(self) -> dict[str, object]:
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
        return {f"{name}_UNCOVERED_VOLUME": sums.total for name, sums in self._uncovered.items()}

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
        return self._run.count(f"{name}_UNCOVERED") == 1
