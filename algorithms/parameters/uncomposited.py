"""Refuses samples that would give a wrong mean if each were taken as equal."""

from __future__ import annotations

import numpy as np

from ...engine.core.arrays import Floats, Ints
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, tr
from ...engine.core.names import name_key
from ...engine.drillholes.unequal_lengths import (
    barren_bias,
    barren_within_domains,
    length_bias,
    mixes_domains,
)
from ...engine.samples.samples import Samples
from ...formats.tables import headings
from ...formats.tables.table import Table
from ..framework.input_kinds import Flag
from ..framework.run import Run
from .sample_domains import SKIPPED_DOMAINS

UNCOMPOSITED = Flag(
    "UNCOMPOSITED",
    Message("Use samples that are not composited"),
    hint=Message(
        "If this is not ticked, samples are refused when their unequal lengths, or the unassayed "
        "core between them, would bias the mean."
    ),
)


def check(run: Run, table: Table, samples: Samples, rows: Ints) -> None:
    """Refuses samples whose plain mean is biased, or warns of them. `rows` is each one's row."""
    if samples.length is None or not run.declares(UNCOMPOSITED):
        return
    are_composites = any(f"{name}_len" in table.columns for name in table.columns)
    barren = _barren_lengths(table, samples, rows)
    skipped = set(map(name_key, run[SKIPPED_DOMAINS]))
    for name, values in samples.values.items():
        for domain, chosen in samples.by_domain(name).items():
            problem = _problem(values[chosen], samples.length[chosen], barren[chosen])
            if problem is None or name_key(domain) in skipped:
                continue
            subject = table.cite(name) + (tr(", domain '{name}'", name=domain) if domain else "")
            # The composites of a narrow domain are as long as it is wide, and cannot be bettered.
            if run[UNCOMPOSITED] or (
                are_composites and not mixes_domains(samples, _tops(table, rows))
            ):
                run.log.about(subject).add(problem, warning=True)
            elif are_composites:
                raise InputError(
                    "{subject}: {problem} They were composited by domain, so choose the domain "
                    "field, or composite them again without domains.",
                    subject=subject,
                    problem=problem,
                )
            else:
                raise InputError(
                    "{subject}: {problem} Composite them first, with 'Composite drillholes'. To go "
                    "on regardless, tick '{flag}' under the advanced parameters.",
                    subject=subject,
                    problem=problem,
                    flag=run.label(UNCOMPOSITED),
                )


def _problem(grade: Floats, length: Floats, barren: Floats) -> Message | None:
    """Says how far the plain mean of these samples is biased, if it is by much."""
    if bias := length_bias(grade, length):
        return Message(
            "The samples are of very unequal length, from {bias.shortest:.3g} to "
            "{bias.longest:.3g}. Taken as equal their mean is {bias.plain:.4g}, and by length it "
            "is {bias.true:.4g}.",
            bias=bias,
        )
    if bias := barren_bias(grade, length, barren):
        return Message(
            "The samples leave out the core that was not assayed. Their mean is {bias.plain:.4g}, "
            "and with that core as barren it is {bias.true:.4g}.",
            bias=bias,
        )
    return None


def _tops(table: Table, rows: Ints) -> Floats:
    """The depth at which each sample starts, or NaN if the table has none."""
    depths = headings.FROM.candidates(table.columns)
    return table.measured(depths[0])[rows] if depths else np.full(len(rows), np.nan)


def _barren_lengths(table: Table, samples: Samples, rows: Ints) -> Floats:
    """The length of barren core that desurveying noted next to each sample."""
    if headings.BARREN_FIELD not in table.columns:
        return np.zeros(len(rows))
    barren = np.nan_to_num(table.measured(headings.BARREN_FIELD)[rows])
    return barren_within_domains(samples, _tops(table, rows), barren)
