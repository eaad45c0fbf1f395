"""Code samples by solids and surfaces."""

from __future__ import annotations

from collections import Counter

import numpy as np

from ...engine.errors import InputError, about
from ...engine.messages import Message, extent, tr
from ...formats.samples import read_positions
from ...layers.frames import crs_unit
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters.domains import declare_domains, read_domains, report_amounts
from ..parameters.samples import declare_samples, extend_layer
from ..run import Run
from . import SECTION


class CodeSamples(Algorithm):
    key = "codesamples"
    section = SECTION
    title = Message("Code samples by solids and surfaces")
    keywords = Message("domain, flag, wireframe, composites, points inside a solid")
    explanation = Message(
        "Gives each sample the domain in which its point lies. Where solids and surfaces overlap, "
        "the first in order of priority wins. Use the same ones for the blocks, and the names "
        "will match.\n\n"
        "A composite that straddles a contact still mixes the grades of both sides. To avoid "
        "that, run 'Cut drillholes by solids and surfaces' and composite with its table."
    )

    def declare(self, form: Form) -> None:
        declare_samples(form)
        declare_domains(form)
        form.advanced.field(
            "Z_FIELD", tr("Elevation field"), "SAMPLES", tr("If empty, the points' own Z.")
        )
        form.advanced.suffix()
        form.sink("OUTPUT", tr("Coded samples"), Kind.VectorPoint)

    def execute(self, run: Run) -> dict[str, object]:
        source, table = run.source("SAMPLES"), run.table("SAMPLES")
        xyz, _ = read_positions(table, run.text("Z_FIELD"))
        placed = np.isfinite(xyz.sum(axis=1))
        with about(source.name):
            crs_unit(source.crs)
            if not placed.any():
                raise InputError(
                    "No sample has a position with Z. Choose the elevation field under the "
                    "advanced parameters."
                )
        if not placed.all():
            run.log.about(source.name).warn(
                "{count:,} samples lack a position or an elevation, and get no domain.",
                count=int((~placed).sum()),
            )
        xyz = xyz[placed]
        domains = read_domains(
            run,
            run.frame(source.crs),
            source.rows.sourceExtent().buffered(1) if table.points is not None else None,
        )
        found = domains.at(xyz)
        report_amounts(
            run, domains, Counter(found), tr("samples"), extent(xyz.min(axis=0), xyz.max(axis=0))
        )
        run.progress(0.5)
        extend_layer(run, source, np.array(table.rows)[placed], {"domain": found})
        return {}
