"""Estimate by plan: an estimator and a search of its own for each grade in each domain."""

from __future__ import annotations

from collections.abc import Sequence

from ... import engine
from ...engine.blocks.discretisation import Nodes
from ...engine.core.messages import Message
from ..framework.form import Form
from ..framework.run import Run
from ..parameters.plan_table import PLAN, planned_methods, planned_searches
from ..parameters.sample_domains import SKIPPED_DOMAINS
from ..parameters.search_controls import read_controlled_search
from ..parameters.variogram import declare_variogram, read_or_fit_variograms
from .estimator_algorithm import EstimatorAlgorithm
from .ordinarykriging import POSITIVE_WEIGHTS


class EstimateByPlan(EstimatorAlgorithm):
    """Estimates all the grades in all the domains in one run, each by its own method."""

    key = "estimatebyplan"
    title = Message("Estimate by plan")
    result = Message("Estimated blocks")
    default_nodes = (4, 4, 2)
    keywords = Message("estimate, kriging, inverse distance, domains, passes, combined estimator")
    explanation = Message(
        "Estimates several grades in several domains in one run, with an estimator and a search "
        "for each. The estimators are ordinary kriging, simple kriging, inverse distance and "
        "nearest neighbour. A grade may also be left without an estimate in a domain. What the "
        "plan does not name is estimated exactly as 'Ordinary kriging' would do it.\n\n"
        "Each grade adds one estimate, FIELD_est, with the diagnostic fields of ordinary kriging. "
        "The kriging variance, efficiency, slope and negative weights are NULL in a domain that "
        "is not kriged.\n\n"
        "Inverse distance and nearest neighbour estimate at the block's centre. Their search has "
        "the shape of the variogram, unless you give its radii and angles.\n\n"
        "In a study, the grid of metals by domains fills in the plan for you."
    )

    def declare_method(self, form: Form) -> None:
        declare_variogram(form)
        form.add(PLAN)
        form.advanced.add(SKIPPED_DOMAINS, POSITIVE_WEIGHTS)

    def read_search(self, run: Run, fields: Sequence[str]) -> engine.Search:
        return read_controlled_search(run, fields, planned_searches(run, fields))

    def estimator(
        self, run: Run, samples: engine.Samples, search: engine.Search, nodes: Nodes
    ) -> engine.PlannedEstimator:
        plan = planned_methods(run, samples)
        return engine.PlannedEstimator(
            samples,
            read_or_fit_variograms(run, samples),
            plan,
            search,
            nodes=nodes,
            positive_weights=run[POSITIVE_WEIGHTS],
            log=run.log,
        )
