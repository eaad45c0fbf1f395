"""Indicator kriging of blocks, for thresholds or categories."""

from __future__ import annotations

from collections.abc import Sequence

from ... import engine
from ...engine import internal
from ...engine.blocks.discretisation import Nodes
from ...engine.core.arrays import Labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...study.form_layout import Column, Content
from ..framework.form import Form
from ..framework.input_kinds import Flag, NumberList
from ..framework.run import Run
from ..parameters.samples import SampleLayer
from ..parameters.variogram import declare_variogram, read_or_fit_variograms
from .estimator_algorithm import EstimatorAlgorithm
from .simplekriging import WEIGHT_FIELD

THRESHOLDS = NumberList(
    "THRESHOLDS",
    Message("Thresholds (none for categories)"),
    [Column(Message("Threshold"), "0.5")],
    hint=Message("Give one grade in each row, from the lowest to the highest."),
)
FIT_EACH = Flag(
    "FIT_EACH",
    Message("With no variogram, fit one to each indicator"),
    hint=Message(
        "Use it with care. The variogram of a rare indicator is mostly noise, and kriging "
        "with it overstates ore that was drilled closely."
    ),
)


class IndicatorKriging(EstimatorAlgorithm):
    """Estimates the probabilities of a grade's thresholds, or of categories."""

    key = "indicatorkriging"
    title = Message("Indicator kriging")
    result = Message("Indicator kriged blocks")
    default_nodes = (4, 4, 2)
    estimated = Content.CODE
    weighs_by_mass = False
    keywords = Message("estimate, probability, MIK, multiple indicator, category, rock type, IK")
    explanation = Message(
        "Estimates a grade from its indicators at several thresholds, or estimates a category such "
        "as rock type. If you give thresholds, FIELD_ik is the block's mean grade. For a threshold "
        "of 0.3, FIELD_ik_le_0p3 is the share of the block's rock that is at or under 0.3. It is "
        "not the chance that the whole block's grade is under 0.3: to get that chance, use 'Block "
        "simulation'. The shares are corrected so that they never fall from one threshold to the "
        "next, and FIELD_ik_fix is the largest correction.\n\n"
        "If you give no thresholds, the field is treated as a category. FIELD_ik is then the most "
        "likely category, and FIELD_ik_is_NAME is the probability of the category NAME.\n\n"
        "A variogram whose column variable is blank, or holds the field's name, is used for every "
        "indicator. A variogram whose variable is FIELD_le_0p3 or FIELD_is_NAME is used for that "
        "indicator only. If you give no variogram, all the indicators share one fitted model. It "
        "is fitted to the ranks of the grades, or to the category that holds nearest to half of "
        "the samples."
    )

    def declare_method(self, form: Form) -> None:
        form.add(THRESHOLDS)
        declare_variogram(form)
        form.advanced.add(FIT_EACH, WEIGHT_FIELD)

    def read_samples(self, run: Run, fields: Sequence[str]) -> SampleLayer:
        if len(fields) != 1:
            raise InputError("Indicator kriging takes one field at a time.")
        is_grade = bool(run[THRESHOLDS])
        layer = SampleLayer(run, fields if is_grade else [], may_lack_fields=True)
        self._name = layer.table.heading(fields[0])
        if not is_grade and (layer.table.numbers(self._name) % 1 > 0).any():
            raise InputError(
                "'{name}' is not a code. For a grade, give thresholds.", name=self._name
            )
        self._categories: Labels | None = (
            None if is_grade else layer.table.names(self._name)[layer.rows]
        )
        return layer

    def estimator(
        self, run: Run, samples: engine.Samples, search: engine.Search, nodes: Nodes
    ) -> engine.IndicatorKriging:
        name = self._name
        categories = self._categories
        thresholds = run[THRESHOLDS]
        coded = internal.indicators(samples, name, thresholds, categories)
        if not run[FIT_EACH]:
            coded = internal.shared_variable(samples, name, categories)
        variogram = read_or_fit_variograms(run, coded, may_turn=False)
        return engine.IndicatorKriging(
            samples,
            name,
            variogram,
            search,
            thresholds=thresholds,
            categories=categories,
            nodes=nodes,
            log=run.log,
        )
