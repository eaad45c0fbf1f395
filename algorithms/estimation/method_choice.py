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
    """The algorithm that has this key, from the file of the same name."""
    members: dict[str, type[EstimatorAlgorithm]] = vars(import_module(f".{key}", __package__))
    return next(member for member in members.values() if getattr(member, "key", None) == key)


ESTIMATORS = tuple(map(_estimator, TAGS))
METHOD = Choice(
    "METHOD",
    Message("Estimator"),
    {kind: kind.title for kind in ESTIMATORS},
    hint=Message(
        "The settings that belong to only one estimator are under the advanced parameters."
    ),
)


def declare_any_method(form: Form) -> None:
    """Adds the choice of an estimator, and the parameters of every one."""
    form.add(METHOD)
    declare_variogram(form)
    for kind in ESTIMATORS:
        kind().declare_method(form.advanced)


def read_method(run: Run) -> EstimatorAlgorithm:
    """The chosen estimator's algorithm. It warns of a variogram that would not be used."""
    method = run[METHOD]()
    method.initAlgorithm()
    has_variogram = VARIOGRAM in run or run[STRUCTURES]
    if has_variogram and method.parameterDefinition(VARIOGRAM.name) is None:
        run.log.warn("This estimator takes no variogram. For an anisotropy, set the search's.")
    return method
