"""The estimators that `study/estimate_names.py` lists, and the choice among them."""

from __future__ import annotations

from importlib import import_module

from ...engine.core.messages import Message
from ...study.estimate_names import TAGS
from ...study.form_layout import Topic
from ..framework.form import Form
from ..framework.input_kinds import Choice
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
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
    hint=Message("An estimator's own settings appear once it is chosen."),
)


def declare_any_method(form: Form) -> None:
    """Adds the choice of an estimator, and the parameters of every one."""
    form.add(METHOD)
    declare_variogram(form)
    owners: dict[str, list[type[EstimatorAlgorithm]]] = {}
    for kind in ESTIMATORS:
        method = kind()
        method.declare_method(form.on(Topic.ESTIMATOR).advanced)
        alone = Form(method)
        alone.add(BLOCKS)
        method.declare_method(alone)
        for parameter in alone.parameters[1:]:
            owners.setdefault(parameter.name, []).append(kind)
    for parameter in form.parameters:
        if parameter.name in owners:
            form.show_if(METHOD, owners[parameter.name], parameter)


def read_method(run: Run) -> EstimatorAlgorithm:
    """The chosen estimator's algorithm. It warns of a variogram that would not be used."""
    method = run[METHOD]()
    method.initAlgorithm()
    has_variogram = VARIOGRAM in run or run[STRUCTURES]
    if has_variogram and method.parameterDefinition(VARIOGRAM.name) is None:
        run.log.warn("This estimator takes no variogram. For an anisotropy, set the search's.")
    return method
