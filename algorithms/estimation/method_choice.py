"""The estimators that `study/estimate_names.py` lists, and the choice among them."""

from __future__ import annotations

from importlib import import_module

from ...engine.core.messages import tr
from ...study.estimate_names import TAGS
from ..framework.form import Form
from ..framework.run import Run
from ..parameters.variogram import declare_variogram
from .base import Estimate


def _estimator(key: str) -> type[Estimate]:
    members: dict[str, type[Estimate]] = vars(import_module(f".{key}", __package__))
    return next(own for own in members.values() if getattr(own, "key", None) == key)


ESTIMATORS = tuple(map(_estimator, TAGS))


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
