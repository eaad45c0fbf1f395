"""The surfaces and the solid that bound a tonnage, and how well they fit the model."""

from __future__ import annotations

import numpy as np

from ... import engine
from ...engine.arrays import Columns, Floats
from ...engine.errors import InputError
from ...engine.messages import extent, tr
from ...engine.sums import ExactSums
from ...layers.blocks import BlockLayer
from ...layers.meshes import read_solid, read_surface
from ..form import Form, Kind
from ..run import Run


def declare_boundaries(form: Form) -> None:
    surface = tr("A mesh layer, a polygon layer with Z, or a DEM.")
    kinds = [Kind.Mesh, Kind.VectorPolygon, Kind.Raster]
    form.layer("BELOW", tr("Below this surface (topography)"), surface, kinds)
    form.layer("ABOVE", tr("Above this surface (a pit)"), surface, kinds)
    form.layer(
        "INSIDE",
        tr("Inside this solid"),
        tr("A closed mesh layer, or polygon layer with Z."),
        kinds[:2],
    )
    options = [tr("Leave it out"), tr("Count it in")]
    hint = tr("The volume is reported either way.")
    form.advanced.choice(
        "BELOW_UNCOVERED", tr("Volume that the 'below' surface does not cover"), options, hint
    )
    form.advanced.choice(
        "ABOVE_UNCOVERED", tr("Volume that the 'above' surface does not cover"), options, hint
    )


class Boundaries:
    def __init__(self, run: Run, layer: BlockLayer) -> None:
        self._run, self._layer = run, layer
        frame = run.frame(layer.source.crs)
        self._surfaces = {
            name: read_surface(run.source(name), frame, layer.source.rows.sourceExtent(), run.log)
            for name in ("BELOW", "ABOVE")
            if name in run.sources
        }
        self._solid = (
            read_solid(run.source("INSIDE"), frame, run.log) if "INSIDE" in run.sources else None
        )
        self.region = engine.Region(
            below=self._surfaces.get("BELOW"),
            above=self._surfaces.get("ABOVE"),
            inside=self._solid,
            beyond_below=self._counted_in("BELOW"),
            beyond_above=self._counted_in("ABOVE"),
        )
        self._met = {name: ExactSums() for name in (*self._surfaces, "INSIDE")}
        self._uncovered = {name: ExactSums() for name in self._surfaces}

    def add(self, shares: Columns, volume: Floats) -> None:
        """`volume` is that of the whole blocks, in m³."""
        for name in self._surfaces:
            cover = shares[f"{name.lower()}_cover"]
            self._met[name].add_all(cover * volume)
            self._uncovered[name].add_all((1 - cover) * volume)
        if self._solid:
            self._met["INSIDE"].add_all(shares["inside"] * volume)

    def report(self) -> dict[str, object]:
        """Says what lies beyond each boundary or the model. One that misses it is refused."""
        run, layer = self._run, self._layer
        for name, boundary in (*self._surfaces.items(), ("INSIDE", self._solid)):
            if boundary is None:
                continue
            low, high = boundary.mesh.bounds
            axes = slice(3 if name == "INSIDE" else 2)
            if not self._met[name].total and np.any(
                (low >= layer.high)[axes] | (high <= layer.low)[axes]
            ):
                raise InputError(
                    "{layer}: It misses the model. It spans {own}, and the blocks {blocks}. Check "
                    "the CRS, the length unit, and that easting and northing are not swapped.",
                    layer=run.source(name).name,
                    own=extent(low, high),
                    blocks=extent(layer.low, layer.high),
                )
        for name, sums in self._uncovered.items():
            log, volume = run.log.about(run.source(name).name), sums.total
            share = volume / (volume + self._met[name].total)
            if volume and self._counted_in(name):
                log.warn(
                    "It does not cover {volume:,.1f} m³ of the model ({share:.1%}), which is "
                    "counted in.",
                    volume=volume,
                    share=share,
                )
            elif volume:
                log.warn(
                    "It does not cover {volume:,.1f} m³ of the model ({share:.1%}), which is left "
                    "out.",
                    volume=volume,
                    share=share,
                )
        if self._solid:
            log, whole = (
                run.log.about(run.source("INSIDE").name),
                self._solid.volume * layer.unit**3,
            )
            log.info("The solid's volume is {volume:,.1f} m³.", volume=whole)
            beyond = whole - self._met["INSIDE"].total
            if beyond > 1e-6 * whole:
                log.warn(
                    "{volume:,.1f} m³ of the solid ({share:.2%}) is outside the blocks, and is "
                    "not counted.",
                    volume=beyond,
                    share=beyond / whole,
                )
        return {
            f"{name}_UNCOVERED_VOLUME": self._uncovered.get(name, ExactSums()).total
            for name in ("BELOW", "ABOVE")
        }

    def _counted_in(self, name: str) -> bool:
        return self._run.count(f"{name}_UNCOVERED") == 1
