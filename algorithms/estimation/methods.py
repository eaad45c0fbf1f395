"""Every estimator. A new one takes one line here, at the end, since models store positions."""

from __future__ import annotations

from ...engine.messages import tr
from ..form import Form
from ..parameters.variogram import declare_variogram
from ..run import Run
from .cokriging import Cokriging
from .estimate import Estimate
from .idw import InverseDistance
from .indicatorkriging import IndicatorKriging
from .movingaverage import MovingAverage
from .nearestneighbour import NearestNeighbour
from .ordinarykriging import OrdinaryKriging
from .polynomialtrend import PolynomialTrend
from .radialbasis import RadialBasis
from .simplekriging import SimpleKriging
from .universalkriging import UniversalKriging

ESTIMATORS: tuple[type[Estimate], ...] = (
    OrdinaryKriging,
    SimpleKriging,
    InverseDistance,
    NearestNeighbour,
    UniversalKriging,
    Cokriging,
    IndicatorKriging,
    MovingAverage,
    PolynomialTrend,
    RadialBasis,
)


def declare_any_method(form: Form) -> None:
    form.choice(
        "METHOD",
        tr("Estimator"),
        [str(kind.title) for kind in ESTIMATORS],
        tr("Each one's own parameters are among the advanced ones."),
    )
    declare_variogram(form)
    for kind in ESTIMATORS:
        kind().declare_method(form.advanced)


def read_method(run: Run) -> Estimate:
    method = ESTIMATORS[run.count("METHOD")]()
    method.initAlgorithm()
    given = "VARIOGRAM" in run.sources or run.cells("STRUCTURES")
    if given and method.parameterDefinition("VARIOGRAM") is None:
        run.log.warn("This estimator takes no variogram. For an anisotropy, set the search's.")
    return method
