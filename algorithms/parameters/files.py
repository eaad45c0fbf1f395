"""Tables that come as files."""

from __future__ import annotations

from ...engine.messages import tr
from ..form import Form


def declare_table_file(form: Form, name: str, label: str, *, optional: bool = False) -> None:
    patterns = "*.csv *.txt *.tsv *.dat *.out *.gslib *.xlsx *.xlsm *.xls *.ods"
    form.file(
        name,
        label,
        tr("Tables ({patterns});;All files (*.*)", patterns=patterns),
        optional=optional,
    )
