"""Compare block models: why the tonnes and the metal changed."""

from __future__ import annotations

from ...engine.core.messages import Message
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.output_kinds import Results
from ..framework.run import Run
from . import SECTION
from .comparison import compare
from .comparison_outputs import declare_outputs, write_comparison
from .comparison_settings import declare_models, read_models


class CompareModels(Algorithm):
    """Explains the change from one block model to another, by its causes."""

    key = "comparemodels"
    section = SECTION
    title = Message("Compare block models")
    keywords = Message("waterfall, reconciliation, change, difference, previous estimate, update")
    explanation = Message(
        "Explains the change in tonnes and metal from one block model to another. The causes are "
        "ground gained, ground lost, domain, grade, density, cutoff, class and constraint, and "
        "they add up to the whole change. The models may have different sizes, origins, azimuths "
        "and sub-blocks.\n\n"
        "Each model is counted as 'Resource statement' counts it, with its fractions, classes, pit "
        "and underground shapes. Under the advanced parameters, the earlier model may have its own "
        "grade, cutoff and density. Or give each model's statement table, and all its settings are "
        "used.\n\n"
        "The page has a waterfall for the tonnes and for each metal. The layer shows where the "
        "metal rose and fell, with the main cause in each block."
    )

    def declare(self, form: Form) -> None:
        declare_models(form)
        declare_outputs(form)

    def execute(self, run: Run) -> Results:
        return write_comparison(run, compare(run, *read_models(run)))
