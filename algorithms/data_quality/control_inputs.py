"""The parameters that say how controls are marked in a table."""

from __future__ import annotations

from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.quality.control_kinds import ControlKind
from ...engine.quality.originals import Side
from ...formats.tables.control_words import (
    PARENT,
    SAMPLE_ID,
    SAMPLE_TYPE,
    STANDARD_NAME,
    kind_of_text,
)
from ...formats.tables.dates import DateOrder
from ...formats.tables.laboratory_results import BATCH, DATE, Hints
from ...study.form_layout import Column, Topic
from ..framework.form import Form
from ..framework.help_texts import RECOGNISED_BY_NAME
from ..framework.input_kinds import Choice, Field, Layer, Pairs
from ..framework.run import Run

_KINDS = {kind.name.lower(): kind for kind in ControlKind if kind != ControlKind.OTHER}
CODES = Pairs(
    "CODES",
    Message("Codes of your own"),
    [Column(Message("Code"), "8"), Column(Message("Kind"), "pulp", list(_KINDS))],
    hint=Message(
        "What each code in the column of sample types means, if it is not a usual one such as STD, "
        "BLK or FDUP."
    ),
)
ORIGINAL_SIDE = Choice(
    "ORIGINAL_SIDE",
    Message("An original that nothing names is"),
    {
        Side.BY_AGREEMENT: Message("The sample on the side that clearly agrees better"),
        Side.BEFORE: Message("The sample before the duplicate"),
        Side.AFTER: Message("The sample after the duplicate"),
    },
)
DATE_ORDER = Choice(
    "DATE_ORDER",
    Message("A date such as 03/04/2024 has"),
    {
        DateOrder.ASK: Message("The order that the other dates show"),
        DateOrder.DAY_FIRST: Message("The day first"),
        DateOrder.MONTH_FIRST: Message("The month first"),
    },
    hint=Message("It is needed only if the rest of the column does not settle it."),
)


class ControlColumns:
    """The columns that tell controls from samples, in the layer `parent`."""

    def __init__(self, parent: Layer) -> None:
        labels = {
            SAMPLE_ID: ("SAMPLE_FIELD", Message("Sample number")),
            SAMPLE_TYPE: ("TYPE_FIELD", Message("Sample type")),
            STANDARD_NAME: ("STANDARD_FIELD", Message("Name of the standard")),
            PARENT: ("PARENT_FIELD", Message("Number of a duplicate's original")),
            BATCH: ("BATCH_FIELD", Message("Batch")),
            DATE: ("DATE_FIELD", Message("Date of analysis")),
        }
        self.fields = {
            role: Field(name, label, parent, hint=RECOGNISED_BY_NAME)
            for role, (name, label) in labels.items()
        }

    def declare(self, form: Form) -> None:
        form.on(Topic.COLUMNS).add(*self.fields.values(), CODES, ORIGINAL_SIDE, DATE_ORDER)

    def hints(self, run: Run) -> Hints:
        """The columns that the user chose, and what they said of the codes and the dates."""
        columns = {role: run[field] for role, field in self.fields.items() if field in run}
        codes = {code: _kind_named(word) for code, word in run[CODES]}
        return Hints(columns, codes, date_order=run[DATE_ORDER])


def _kind_named(word: str) -> ControlKind:
    kind = _KINDS.get(word.casefold(), kind_of_text(word))
    if kind is None:
        raise InputError(
            "'{word}' is no kind of control. Use one of: {names}.",
            word=word,
            names=", ".join(_KINDS),
        )
    return kind
