"""Refuses samples that would give a wrong mean if each were taken as equal."""

from __future__ import annotations

import numpy as np

from ...engine.core.arrays import Floats, Ints, encode, run_starts
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, tr
from ...engine.drillholes.unequal_lengths import barren_bias, length_bias
from ...engine.samples.samples import Samples
from ...formats.tables import headings
from ...formats.tables.table import Table
from ..framework.input_kinds import Flag
from ..framework.run import Run

UNCOMPOSITED = Flag(
    "UNCOMPOSITED",
    Message("Use samples that are not composited"),
    hint=Message(
        "Otherwise they are refused if their unequal lengths, or barren core, shift the mean."
    ),
)


def check(run: Run, table: Table, samples: Samples, rows: Ints) -> None:
    """`rows` is each sample's place in the table."""
    if samples.length is None or not run.declares(UNCOMPOSITED):
        return
    composites = any(f"{name}_len" in table.columns for name in table.columns)
    barren = _barren_lengths(table, samples, rows)
    for name, values in samples.values.items():
        for domain, chosen in samples.by_domain(name).items():
            problem = _problem(values[chosen], samples.length[chosen], barren[chosen])
            if problem is None:
                continue
            subject = table.cite(name) + (tr(", domain '{name}'", name=domain) if domain else "")
            # The composites of a narrow domain are as long as it is wide, and cannot be bettered.
            if run[UNCOMPOSITED] or (composites and _in_one_domain(table, samples, rows)):
                run.log.about(subject).add(problem, warning=True)
            elif composites:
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


def _in_one_domain(table: Table, samples: Samples, rows: Ints) -> bool:
    """Whether domains are taken apart, or no run of a hole's composites meets another domain's."""
    if samples.domain is not None or samples.hole is None or samples.length is None:
        return True
    order = _down_the_holes(table, samples, rows)
    # Within one domain, only the last composite of a run can be short.
    top = _tops(table, rows)[order]
    length = samples.length[order]
    followed = ~run_starts(samples.hole[order])[1:] & (np.abs(np.diff(top) - length[:-1]) < 1e-3)
    short = length < 0.5 * np.median(length[length >= length.mean()])
    return bool((followed & short[:-1]).sum() <= 0.2 * short.sum())


def _tops(table: Table, rows: Ints) -> Floats:
    depths = headings.FROM.candidates(table.columns)
    return table.measured(depths[0])[rows] if depths else np.full(len(rows), np.nan)


def _down_the_holes(table: Table, samples: Samples, rows: Ints) -> Ints:
    """The samples in order of domain, hole and depth."""
    groups = [encode(names)[1] for names in (samples.hole, samples.domain) if names is not None]
    return np.lexsort([_tops(table, rows), *groups])


def _barren_lengths(table: Table, samples: Samples, rows: Ints) -> Floats:
    """The barren core that desurveying noted next to each sample, but not outside its domain."""
    if headings.BARREN_FIELD not in table.columns:
        return np.zeros(len(rows))
    barren = np.nan_to_num(table.measured(headings.BARREN_FIELD)[rows])
    if samples.domain is not None and samples.hole is not None:
        order = _down_the_holes(table, samples, rows)
        first = run_starts(samples.hole[order], samples.domain[order])
        barren[order[first | np.roll(first, -1)]] = 0
    return barren
