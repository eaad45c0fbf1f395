"""What every parameter has, whether it is an input or an output.

A parameter is declared once, as a constant of one of the classes in `input_kinds.py` or
`output_kinds.py`. The algorithm adds that constant to its form and reads it from the run, so mypy
sees a wrong name or a wrong type:

    POWER = Number("POWER", Message("Power of the distance"), default=2.0, least=0)

    form.add(POWER)
    power = run[POWER]

To word a shared parameter for one algorithm, add `dataclasses.replace(DENSITY, hint=...)`. The
shared constant still reads it, since a value is looked up by its name.
"""

from __future__ import annotations

from dataclasses import dataclass, field

from qgis.core import Qgis, QgsProcessingAlgorithm, QgsProcessingParameterDefinition

from ...engine.core.messages import Message
from ...study.form_layout import FormLayout

LayerKind = Qgis.ProcessingSourceType


@dataclass(frozen=True, eq=False)
class Parameter:
    """`name` is what scripts use, `label` is shown in the dialog, and `hint` is its tooltip."""

    name: str
    label: Message
    hint: Message | None = field(default=None, kw_only=True)

    def definition(self, algorithm: QgsProcessingAlgorithm) -> QgsProcessingParameterDefinition:
        """Processing's own description of this parameter, to be added to `algorithm`."""
        raise NotImplementedError

    def lay_out(self, layout: FormLayout) -> None:
        """Tells a dialog's layout what this parameter's list or table offers, if it has one."""
