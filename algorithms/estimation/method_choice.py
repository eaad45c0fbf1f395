"""The estimators that `study/estimate_names.py` lists, and the choice among them."""

from __future__ import annotations

from importlib import import_module

from ...engine.core.messages import Message
from ...study.estimate_names import TAGS
from ..framework.form import Form
from ..framework.input_kinds import Choice
from ..framework.run import Run
from ..parameters.variogram import STRUCTURES, VARIOGRAM, declare_variogram
from .estimator_algorithm import EstimatorAlgorithm


def _estimator(key: str) -> type[EstimatorAlgorithm]:
    members: dict[str, type[EstimatorAlgorithm]] = vars(import_module(f".{key}", __package__))
    return next(own for own in members.values() if getattr(own, "key", None) == key)


ESTIMATORS = tuple(map(_estimator, TAGS))
METHOD = Choice(
    "METHOD",
    Message("Estimator"),
    {kind: kind.title for kind in ESTIMATORS},
    hint=Message("Each one's own parameters are among the advanced ones."),
)


def declare_any_method(form: Form) -> None:
    form.add(METHOD)
    declare_variogram(form)
    for kind in ESTIMATORS:
        kind().declare_method(form.advanced)


def read_method(run: Run) -> EstimatorAlgorithm:
    method = run[METHOD]()
    method.initAlgorithm()
    given = VARIOGRAM in run or run[STRUCTURES]
    if given and method.parameterDefinition(VARIOGRAM.name) is None:
        run.log.warn("This estimator takes no variogram. For an anisotropy, set the search's.")
    return method
