"""Composites, weighted by the length (and density) of their assayed part."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, Ints, Labels, floats, heaviest, labels
from ..core.errors import InputError
from ..core.messages import Log, listing, tr
from ..core.names import Names
from ..core.tile_runner import abandonable, checkpoint
from .composite_rules import Compositing
from .composite_runs import Spans, cut_runs, pieces
from .database import Drillholes, LocatedIntervals
from .intervals import TOUCHING, has_length
from .metal_balance import Amount, Balance, BalanceItem, log_balance
from .tables import Intervals
from .unassayed_core import Core, Unassayed, holes_left_out, own_traces, spans_of

_MUCH_UNASSAYED = 0.05
_BATCH = 2**16  # composites that are located at once


def most_composites(fields: int) -> int:
    """How many fit in 4 GB, with so many grades and codes."""
    return 50_000_000 // (9 + fields)


@dataclass(frozen=True, eq=False)
class Composites(LocatedIntervals):
    assayed: dict[str, Floats]
    """For each grade, the length behind it: assayed, or given the grade for unassayed core."""
    balance: dict[str, Balance]
    left_out: Ints
    """The holes that were left out for having no assays."""


@abandonable
def composite(holes: Drillholes, rule: Compositing, log: Log | None = None) -> Composites:
    """Composites every grade. Each code takes its longest value in the composite.

    Runs start at the collar, or where a wedge branches, and again at each contact. If unassayed
    core is ignored, they start at a hole's first interval. A composite with no grade in any field
    is left out, and so is a hole with no assays.
    """
    log = log or Log()
    table = holes.intervals.table
    usual = {name: 0.0 for name in table.commodities if name != rule.density}
    unassayed = Unassayed(usual if rule.unassayed is None else rule.unassayed, rule.every_blank)
    for name in (*unassayed.grades, *filter(None, [rule.density])):
        if name not in table.grades:
            raise InputError("'{name}' is not one of the fields being composited.", name=name)
    left_out = holes_left_out(holes, unassayed) if table.commodities else holes.collared[:0]
    domains, names = _domains(holes, rule, log)
    runs = pieces(_extents(holes, unassayed, left_out), domains)
    cuts = cut_runs(runs.take(runs.length > TOUCHING).joined(), rule)
    _check_count(len(cuts.hole), len(table.grades) + len(table.codes))

    # In each piece of core, the assay, the domain and the composite are constant.
    whole = Core.cut(holes, domains, cuts)
    core, row = whole.spans, whole.row
    into, wanted = cuts.holding(core), ~np.isin(core.hole, left_out)
    density = _density(table, rule, row, into, core.length, log)
    grades, assayed, balances = {}, {}, {}
    for name in table.grades:
        checkpoint()
        grade, assigned = whole.grade(holes, name, unassayed)
        balance = _before(holes, name, core.length[~assigned], grade[~assigned])
        balance[BalanceItem.ASSIGNED] = Amount.of(core.length[assigned], grade[assigned])
        balance[BalanceItem.NO_ASSAYS] = Amount.of(core.length[~wanted], grade[~wanted])
        if name in unassayed.grades or name in usual:
            # Core that is left out of both means would not change either.
            counted = ~np.isnan(grade) | (whole.barren & wanted & (name not in unassayed.grades))
            _log_unassayed(
                core.take(counted),
                np.where(assigned, np.nan, grade)[counted],
                names if rule.domain else None,
                unassayed.grades.get(name),
                log.about(name),
            )
        weight = core.length * (1.0 if name == rule.density else density)
        used = ~np.isnan(grade) & (into >= 0)
        length, mass, metal = (
            floats(np.bincount(into[used], amount[used], len(cuts.hole)))
            for amount in (core.length, weight, weight * grade)
        )
        enough = (length > 0) & (length >= rule.min_coverage * cuts.length - TOUCHING)
        grades[name] = np.divide(metal, mass, out=np.full(len(mass), np.nan), where=enough)
        assayed[name] = length
        held = np.append(enough, False)[into]
        balance[BalanceItem.COMPOSITES] = Amount.of(length, grades[name])
        balance[BalanceItem.DENSITY] = balance[BalanceItem.COMPOSITES].less(
            Amount.of(core.length[held], grade[held])
        )
        balance[BalanceItem.LOW_COVERAGE] = Amount.of(
            core.length[used & ~held], grade[used & ~held]
        )
        dropped = wanted & (into < 0)
        balance[BalanceItem.RESIDUALS] = Amount.of(core.length[dropped], grade[dropped])
        balances[name] = {item: balance.get(item, Amount(0.0, 0.0)) for item in BalanceItem}
        log_balance(balances[name], log.about(name))

    codes = {
        name: heaviest(np.append(values, "")[row], core.length, into, len(cuts.hole))
        for name, values in table.codes.items()
    }
    if rule.domain:
        codes[rule.domain] = names[cuts.domain]
    kept = np.flatnonzero(np.any([length > 0 for length in assayed.values()], axis=0))
    _log_counts(cuts, kept, rule, log)
    if len(left_out):
        log.warn(
            "{count:,} holes have no assays, and are left out: {holes}. If any was left unassayed "
            "as barren, give it an interval with a grade of 0.",
            count=len(left_out),
            holes=listing(holes.names[left_out], 20),
        )
    for name in table.grades:  # one at a time, so that they are not all held twice
        grades[name], assayed[name] = grades[name][kept], assayed[name][kept]
    codes = {name: values[kept] for name, values in codes.items()}
    cuts = cuts.take(kept)
    made = Intervals(holes.names[cuts.hole], cuts.top, cuts.bottom, grades, codes)
    return Composites(made, *_places(holes, cuts), assayed, balances, left_out)


def _check_count(count: int, fields: int) -> None:
    if count > most_composites(fields):
        raise InputError(
            "There would be {count:,} composites, and with {fields:,} grades and codes the limit "
            "is {limit:,}. Choose fewer grades, or a greater length.",
            count=count,
            fields=fields,
            limit=most_composites(fields),
        )


def _places(holes: Drillholes, cuts: Spans) -> tuple[Floats, Floats]:
    """Each composite's middle, and the ground's elevation over it."""
    xyz, ground = np.empty((len(cuts.hole), 3)), np.empty(len(cuts.hole))
    for first in range(0, len(cuts.hole), _BATCH):
        checkpoint()
        some = slice(first, first + _BATCH)
        hole = cuts.hole[some]
        located = holes.locate(
            hole, Intervals(holes.names[hole], cuts.top[some], cuts.bottom[some])
        )
        xyz[some], ground[some] = located.xyz, located.ground
    return xyz, ground


def _extents(holes: Drillholes, unassayed: Unassayed, left_out: Ints) -> Spans:
    """The part of each hole that is composited."""
    if unassayed.grades:
        return own_traces(holes, np.setdiff1d(holes.collared, left_out))
    logged = spans_of(holes.intervals).joined(np.inf)
    logged = logged._replace(top=np.maximum(logged.top, holes.start[logged.hole]))
    return logged.take((logged.length > 0) & ~np.isin(logged.hole, left_out))


def _domains(holes: Drillholes, rule: Compositing, log: Log) -> tuple[Spans, Labels]:
    """The domains down the holes, and their names. The last name, at -1, is blank."""
    hole, table = holes.domains or holes.intervals
    if not rule.domain:
        return Spans(hole[:0], floats([]), floats([]), hole[:0]), labels([""])
    if rule.domain not in table.codes:
        raise InputError("There is no code '{name}' to take the domains from.", name=rule.domain)
    known = Names(table.codes[rule.domain])
    if respelt := known.respelt(table.codes[rule.domain]):
        log.info("Domains taken as the same: {names}.", names=listing(respelt))
    spans = Spans(hole, table.depth_from, table.depth_to, known.find(table.codes[rule.domain]))
    # Between two assays of one domain, a gap is in that domain. A gap in a log is not logged.
    return spans.joined(TOUCHING if holes.domains else np.inf), labels([*known.names, ""])


def _before(holes: Drillholes, name: str, length: Floats, grade: Floats) -> Balance:
    """What was assayed, and what was lost on the way to pieces of this length and grade."""
    given = holes.given
    real = has_length(given)
    whole, collared, stray = (
        Amount.of(given.length[rows], given.grades[name][rows])
        for rows in (real, real & (holes.given_hole >= 0), real & (holes.given_hole < 0))
    )
    overlaps = collared.less(Amount.of(length, grade))
    return {
        BalanceItem.ASSAYED: whole,
        BalanceItem.NO_COLLAR: stray,
        BalanceItem.OVERLAPS: overlaps,
    }


def _density(
    table: Intervals, rule: Compositing, row: Ints, into: Ints, length: Floats, log: Log
) -> Floats | float:
    """Each piece's density. One that has none takes the mean of the rest of its composite."""
    if not rule.density:
        return 1.0
    density = np.append(table.grades[rule.density], np.nan)[row]
    known = density > 0
    if lacking := length[~known & (row >= 0)].sum():
        log.warn(
            "A length of {length:,.2f} has no density above 0 in '{name}'. It is weighted by the "
            "mean density of the rest of its composite, or by length alone.",
            length=lacking,
            name=rule.density,
        )
    mass, extent = (
        np.bincount(into + 1, np.where(known, v, 0)) for v in (density * length, length)
    )
    mean = np.divide(mass, extent, out=np.ones(len(mass)), where=extent > 0)
    return np.where(known, density, mean[into + 1])


def _where(names: Labels | None, domain: int) -> str:
    if names is None:
        return tr("the drilling")
    return tr("domain '{name}'", name=names[domain]) if names[domain] else tr("core with no domain")


def _log_unassayed(
    core: Spans, grade: Floats, names: Labels | None, given: float | None, log: Log
) -> None:
    """Says where much of the core is unassayed, with the mean both ways."""
    drilled, assayed, metal = (
        np.bincount(core.domain + 1, core.length * factor)
        for factor in (1, ~np.isnan(grade), np.nan_to_num(grade))
    )
    cases = [
        tr(
            "{share:.0%} of {where} (mean {ignored:.4g} if ignored, {zero:.4g} if zero)",
            share=1 - assayed[k] / drilled[k],
            where=_where(names, int(k) - 1),
            ignored=metal[k] / assayed[k],
            zero=metal[k] / drilled[k],
        )
        for k in np.flatnonzero((assayed > 0) & (assayed < (1 - _MUCH_UNASSAYED) * drilled))
    ]
    if names is not None:
        bare = np.flatnonzero((assayed[1:] == 0) & (drilled[1:] > 0))
        cases += [tr("all of domain '{name}'", name=name) for name in names[bare]]
    if cases and given is not None:
        log.info(
            "Unassayed core is given {grade:g}, and it is {cases}.",
            grade=given,
            cases=listing(cases, 20),
        )
    elif cases:
        log.warn(
            "Unassayed core is ignored, as asked, and it is {cases}. If it is barren, the metal "
            "will be overstated.",
            cases=listing(cases, 20),
        )


def _log_counts(cuts: Spans, kept: Ints, rule: Compositing, log: Log) -> None:
    if not len(kept):
        raise InputError(
            "No composite has a grade. Check the fields, the length and the residual rule."
        )
    log.info(
        "{count:,} composites, from {least:.4g} to {most:.4g} long.",
        count=len(kept),
        least=cuts.length[kept].min(),
        most=cuts.length[kept].max(),
    )
    if empty := len(cuts.hole) - len(kept):
        log.info("{count:,} composites have no assay in any field, and are left out.", count=empty)
    if rule.domain and (blank := int((cuts.domain[kept] < 0).sum())):
        log.warn("{count:,} composites are in core that has no domain.", count=blank)
