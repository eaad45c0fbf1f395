"""The variogram, as a table or as typed rows."""

from __future__ import annotations

from ...engine.errors import InputError
from ...engine.messages import tr
from ...engine.variogram.model import Variograms
from ...formats.variograms import HEADINGS, matrix_table, read_variograms
from ..form import Form
from ..run import Run


def declare_variogram(form: Form) -> None:
    hint = tr(
        "One row for each structure: type, sill, range_major, range_semi, range_minor, azimuth, "
        "dip, rake and, if needed, exponent, variable, variable2 and domain. The sill is the "
        "structure's own. Ranges are practical ranges, and may be inf. Angles are GSLIB's, so dip "
        "is the major axis's plunge, negative downward."
    )
    form.table("VARIOGRAM", tr("Variogram table"), hint, optional=True)
    form.matrix("STRUCTURES", tr("Or type the variogram's structures"), HEADINGS, hint)


def read_variogram(run: Run) -> Variograms:
    typed = run.cells("STRUCTURES")
    if "VARIOGRAM" in run.sources:
        if typed:
            raise InputError("There is both a variogram table and typed structures. Clear one.")
        return read_variograms(run.table("VARIOGRAM"), run.log)
    if not typed:
        raise InputError("Kriging needs a variogram. Choose a table, or type its structures.")
    return read_variograms(matrix_table(tr("Typed structures"), typed), run.log)
