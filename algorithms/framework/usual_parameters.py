"""Parameters that most algorithms have, and that the framework itself looks for.

An algorithm that words one of them otherwise declares its own, under the same name.
"""

from __future__ import annotations

from ...engine.core.messages import Message
from ...study.form_layout import Holds
from .input_kinds import Crs, Layer, Text
from .output_kinds import LayerOutput, Report
from .parameter import LayerKind

BLOCKS = Layer("BLOCKS", Message("Blocks"), holds=Holds.BLOCKS, kind=LayerKind.VectorPolygon)
CRS = Crs(
    "CRS", Message("CRS"), hint=Message("A projected CRS. Leave it empty for a local mine grid.")
)
SUFFIX = Text(
    "SUFFIX",
    Message("Suffix for the new fields"),
    hint=Message(
        "It is added to the names of the new fields, so that one layer can keep the results of "
        "several runs."
    ),
)
OUTPUT = LayerOutput("OUTPUT", Message("Result"))
REPORT = Report("REPORT", Message("Report"))
