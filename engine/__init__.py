"""OreKrige's engine: numpy, scipy and numba, with no QGIS.

The names here are its public API, and the rest is private. Each is imported on first use, so that
the plugin can list its algorithms where numba is absent.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .drillholes.balance import BalanceItem as BalanceItem
    from .drillholes.composite import Composites as Composites, composite as composite
    from .drillholes.holes import Drillholes as Drillholes, Located as Located
    from .drillholes.rules import Compositing as Compositing, Residual as Residual
    from .drillholes.tables import (
        Collars as Collars,
        DipConvention as DipConvention,
        Intervals as Intervals,
        Surveys as Surveys,
    )
    from .errors import (
        CancelledError as CancelledError,
        InputError as InputError,
        OpenMeshError as OpenMeshError,
        OreKrigeError as OreKrigeError,
    )
    from .estimation.idw import InverseDistance as InverseDistance
    from .estimation.kriging import Kriging as Kriging
    from .estimation.outcome import Outcome as Outcome
    from .estimation.samples import Samples as Samples
    from .estimation.search import Pass as Pass, Search as Search
    from .example.deposit import Deposit as Deposit, example_deposit as example_deposit
    from .geometry.blocks import Blocks as Blocks, Grid as Grid
    from .geometry.boundaries import Solid as Solid, Surface as Surface, repair as repair
    from .geometry.ellipsoid import Ellipsoid as Ellipsoid
    from .geometry.mesh import Mesh as Mesh
    from .geometry.region import Region as Region
    from .messages import Log as Log
    from .resources.tonnage import BenchTotals as BenchTotals
    from .tiles import cancellable as cancellable, run as run
    from .units import GradeUnit as GradeUnit
    from .variogram.model import (
        Shape as Shape,
        Structure as Structure,
        Variogram as Variogram,
        Variograms as Variograms,
    )

_PUBLIC = {
    "drillholes.balance": "BalanceItem",
    "drillholes.composite": "Composites composite",
    "drillholes.holes": "Drillholes Located",
    "drillholes.rules": "Compositing Residual",
    "drillholes.tables": "Collars DipConvention Intervals Surveys",
    "errors": "CancelledError InputError OpenMeshError OreKrigeError",
    "estimation.idw": "InverseDistance",
    "estimation.kriging": "Kriging",
    "estimation.outcome": "Outcome",
    "estimation.samples": "Samples",
    "estimation.search": "Pass Search",
    "example.deposit": "Deposit example_deposit",
    "geometry.blocks": "Blocks Grid",
    "geometry.boundaries": "Solid Surface repair",
    "geometry.ellipsoid": "Ellipsoid",
    "geometry.mesh": "Mesh",
    "geometry.region": "Region",
    "messages": "Log",
    "resources.tonnage": "BenchTotals",
    "tiles": "cancellable run",
    "units": "GradeUnit",
    "variogram.model": "Shape Structure Variogram Variograms",
}
_MODULE = {name: module for module, names in _PUBLIC.items() for name in names.split()}

if not TYPE_CHECKING:
    __all__ = sorted(_MODULE)

    def __getattr__(name: str) -> object:
        if name not in _MODULE:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f".{_MODULE[name]}", __name__), name)


def __dir__() -> list[str]:
    return sorted(_MODULE)
