"""Public names that are yet to join `__init__.pyi`."""

from .estimation.planned_estimator import PlannedEstimator as PlannedEstimator
