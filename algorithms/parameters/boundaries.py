"""The surfaces, solids and polygons that bound a tonnage, and how well they fit the model."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from functools import cached_property

import numpy as np
from qgis.core import QgsRectangle

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns, Floats
from ...engine.core.errors import InputError
from ...engine.core.exact_sums import ExactSums
from ...engine.core.messages import Log, Message, extent, listing, tr
from ...engine.volumes.approximate_methods import VolumeMethod
from ...layers.coordinate_systems import Frame
from ...layers.polygons import read_prism
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_solids, read_surface
from ...study import history
from ...study.form_layout import Holds
from ..framework.form import Form
from ..framework.input_kinds import Choice, Layer, MapLayer, MapLayers, Number
from ..framework.parameter import LayerKind, Parameter
from ..framework.run import Run

SOLID_KINDS = (LayerKind.Mesh, LayerKind.VectorPolygon)
SURFACE_KINDS = (*SOLID_KINDS, LayerKind.Raster)
_VOLUME_ROUNDING = 1e-6  # a smaller share of a solid that is outside the blocks is only rounding


class Uncovered(Enum):
    """What becomes of the volume that a surface does not cover."""

    LEFT_OUT = auto()
    COUNTED_IN = auto()


OUTSIDE = MapLayers(
    "OUTSIDE",
    Message("Outside these solids (old workings)"),
    holds=Holds.SOLID,
    hint=Message("They may overlap."),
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
_UNCOVERED_OPTIONS = {
    Uncovered.LEFT_OUT: Message("Leave it out"),
    Uncovered.COUNTED_IN: Message("Count it in"),
}
_UNCOVERED_HINT = Message("The volume is reported either way.")
BELOW_UNCOVERED = Choice(
    "BELOW_UNCOVERED",
    Message("Volume that the 'below' surface does not cover"),
    _UNCOVERED_OPTIONS,
    hint=_UNCOVERED_HINT,
)
ABOVE_UNCOVERED = Choice(
    "ABOVE_UNCOVERED",
    Message("Volume that the 'above' surface does not cover"),
    _UNCOVERED_OPTIONS,
    hint=_UNCOVERED_HINT,
)


def surface_parameter(name: str, label: Message, *, optional: bool = True) -> MapLayer:
    """A parameter that takes an open surface."""
    hint = Message("A mesh layer, a polygon layer with Z, or a DEM.")
    return MapLayer(
        name, label, kinds=SURFACE_KINDS, holds=Holds.SURFACE, optional=optional, hint=hint
    )


def solid_parameter(name: str, label: Message, *, optional: bool = True) -> MapLayer:
    """A parameter that takes a closed solid."""
    hint = Message("A closed mesh layer, or polygon layer with Z.")
    return MapLayer(name, label, kinds=SOLID_KINDS, holds=Holds.SOLID, optional=optional, hint=hint)


BELOW = surface_parameter("BELOW", Message("Below this surface (topography)"))
ABOVE = surface_parameter("ABOVE", Message("Above this surface (a pit)"))
INSIDE = solid_parameter("INSIDE", Message("Inside this solid"))
_LIMIT_FIELDS = {
    INSIDE: history.IN_SOLID,
    BELOW: history.BELOW_TOPOGRAPHY,
    ABOVE: history.ABOVE_PIT,
    OUTSIDE: history.NOT_MINED,
    WITHIN: history.IN_LEASE,
}
_REGION_COLUMNS = {
    BELOW: "below_cover",
    ABOVE: "above_cover",
    INSIDE: "inside",
    OUTSIDE: "outside",
    WITHIN: "within",
}
"""Where a `Region` gives the share of a block that a surface covers, or that is in a solid."""


def declare_boundaries(form: Form) -> None:
    form.add(BELOW, ABOVE, INSIDE, OUTSIDE, WITHIN)
    form.advanced.add(WITHIN_BOTTOM, WITHIN_TOP, BELOW_UNCOVERED, ABOVE_UNCOVERED)


def limit_fields(run: Run) -> list[str]:
    """The fields that tell later steps what limits the blocks of this run."""
    return [field for limit, field in _LIMIT_FIELDS.items() if run.get(limit)]


def read_lease(run: Run, frame: Frame) -> engine.Prism | None:
    """The polygons to be within, between any elevations that are given."""
    bottom, top = run.get(WITHIN_BOTTOM), run.get(WITHIN_TOP)
    if WITHIN in run:
        return read_prism(run[WITHIN], frame, run.log, bottom, top)
    if bottom is not None or top is not None:
        raise InputError("The lowest and highest elevations belong to polygons. Choose those too.")
    return None


class Boundaries:
    """The boundaries that were chosen for a run, and how much of the model each one meets."""

    def __init__(self, run: Run, layer: BlockLayer) -> None:
        self._run = run
        self._layer = layer
        self._titles: dict[Parameter, str] = {}
        self._surfaces: dict[Parameter, engine.Surface] = {}
        self._solids: dict[Parameter, engine.Solid] = {}
        window = layer.source.rows.sourceExtent()
        self._read(run.frame(layer.source.crs), window)
        self._met = {limit: ExactSums() for limit in self._titles}
        self._uncovered: dict[Parameter, ExactSums] = {BELOW: ExactSums(), ABOVE: ExactSums()}
        if not window.isEmpty():  # refuse what can be refused before anything is written
            low = np.array([window.xMinimum(), window.yMinimum()])
            high = np.array([window.xMaximum(), window.yMaximum()])
            self._refuse_misses(low, high)

    def _read(self, frame: Frame, window: QgsRectangle) -> None:
        run = self._run
        for surface in (BELOW, ABOVE):
            if surface in run:
                self._surfaces[surface] = read_surface(run[surface], frame, window, run.log)
                self._titles[surface] = run[surface].name
        inside = [run[INSIDE]] if INSIDE in run else []
        for limit, sources in ((INSIDE, inside), (OUTSIDE, run[OUTSIDE])):
            solids: list[engine.Solid] = []
            for source in sources:
                solids += read_solids(source, frame, run.log).values()
            if solids:
                self._solids[limit] = engine.Solid.union(solids)
                self._titles[limit] = listing(source.name for source in sources)
        if lease := read_lease(run, frame):
            self._solids[WITHIN] = lease
            self._titles[WITHIN] = run[WITHIN].name

    def region(
        self, domains: engine.Domains | None, method: VolumeMethod, compare: Sequence[VolumeMethod]
    ) -> engine.Region:
        """The job that measures each block's fraction within these boundaries."""
        return engine.Region(
            below=self._surfaces.get(BELOW),
            above=self._surfaces.get(ABOVE),
            inside=self._solids.get(INSIDE),
            outside=self._solids.get(OUTSIDE),
            within=self._solids.get(WITHIN),
            beyond_below=self._counts_uncovered(BELOW),
            beyond_above=self._counts_uncovered(ABOVE),
            domains=domains,
            method=method,
            compare=compare,
        )

    @cached_property
    def pit(self) -> internal.DesignedPit | None:
        """All the rock between the two surfaces, also beyond the blocks. None if it has no end."""
        run = self._run
        if any(s not in self._surfaces or self._counts_uncovered(s) for s in (BELOW, ABOVE)):
            return None
        frame = run.frame(self._layer.source.crs)
        ground, pit = self._surfaces[BELOW], self._surfaces[ABOVE]
        try:  # of a DEM, only the part over the blocks has been read
            if run[ABOVE].raster is not None:
                pit = read_surface(run[ABOVE], frame, None, Log.silent())
            if run[BELOW].raster is not None:
                low, high = pit.mesh.bounds
                window = QgsRectangle(*low[:2], *high[:2])
                ground = read_surface(run[BELOW], frame, window, Log.silent())
        except InputError as error:
            run.log.info("The whole pit is not measured. {reason}", reason=str(error))
            return None
        voids = self._solids.get(OUTSIDE)
        return internal.measure_pit(ground, pit, voids, self._layer.unit, run.threads)

    def pit_region(self) -> engine.Region:
        """The job that measures each block's fraction in the pit, whatever else limits it."""
        below, above = self._surfaces[BELOW], self._surfaces[ABOVE]
        return engine.Region(below=below, above=above, outside=self._solids.get(OUTSIDE))

    def add(self, shares: Columns, volume: Floats) -> None:
        """Adds the region's results for a tile. `volume` is each row's before any limit, in m³."""
        for limit, column in _REGION_COLUMNS.items():
            if limit in self._met:
                self._met[limit].add_all(shares[column] * volume)
            if limit in self._surfaces:
                self._uncovered[limit].add_all((1 - shares[column]) * volume)

    def report(self) -> dict[str, float]:
        """Logs how each boundary fits the model, and refuses one that misses it.

        Returns the volume that each surface does not cover, in m³, by its parameter's name.
        """
        self._refuse_misses(self._layer.low, self._layer.high)
        for surface in self._surfaces:
            self._report_uncovered(surface)
        if INSIDE in self._solids:
            self._report_inside()
        if OUTSIDE in self._solids:
            self._report_outside()
        return {surface.name: sums.total for surface, sums in self._uncovered.items()}

    def _report_uncovered(self, surface: Parameter) -> None:
        log = self._run.log.about(self._titles[surface])
        volume = self._uncovered[surface].total
        if volume and surface is ABOVE and self.pit and self.pit.reaches_ground:
            log.info("{volume:,.1f} m³ of the model are beyond the pit's rim.", volume=volume)
        elif volume:
            log.warn(
                "It does not cover {volume:,.1f} m³ of the model ({share:.1%}), which is {fate}.",
                volume=volume,
                share=volume / (volume + self._met[surface].total),
                fate=tr("counted in") if self._counts_uncovered(surface) else tr("left out"),
            )

    def _report_inside(self) -> None:
        log = self._run.log.about(self._titles[INSIDE])
        whole = self._solids[INSIDE].volume * self._layer.unit**3
        log.info("The solid's volume is {volume:,.1f} m³.", volume=whole)
        beyond = whole - self._met[INSIDE].total
        if beyond > _VOLUME_ROUNDING * whole:
            log.warn(
                "{volume:,.1f} m³ of the solid ({share:.2%}) is outside the blocks, and is "
                "not counted.",
                volume=beyond,
                share=beyond / whole,
            )

    def _report_outside(self) -> None:
        log = self._run.log.about(self._titles[OUTSIDE])
        if volume := self._met[OUTSIDE].total:
            log.info("It takes {volume:,.1f} m³ out of the model.", volume=volume)
        else:
            log.warn("It is in no block, so it takes nothing out. Check its CRS and length unit.")

    def _refuse_misses(self, model_low: Floats, model_high: Floats) -> None:
        """Refuses a boundary that is wholly beyond the model's bounds, which may be in plan.

        Old workings may lie beside the model, but no farther off than either of the two is long.
        """
        for limit, boundary in (*self._surfaces.items(), *self._solids.items()):
            low, high = (corner[: len(model_low)] for corner in boundary.mesh.bounds)
            longest = np.maximum(high - low, model_high - model_low).max()
            allowed = longest if limit is OUTSIDE else 0
            apart = (low >= model_high + allowed) | (high <= model_low - allowed)
            if limit in self._surfaces:  # it may be wholly above or below the model
                apart = apart[:2]
            if apart.any():
                raise InputError(
                    "{layer}: It misses the model. It spans {own}, and the blocks {blocks}. Check "
                    "the CRS, the length unit, and that easting and northing are not swapped.",
                    layer=self._titles[limit],
                    own=extent(low, high),
                    blocks=extent(model_low, model_high),
                )

    def _counts_uncovered(self, surface: Parameter) -> bool:
        choice = BELOW_UNCOVERED if surface is BELOW else ABOVE_UNCOVERED
        return self._run[choice] is Uncovered.COUNTED_IN
