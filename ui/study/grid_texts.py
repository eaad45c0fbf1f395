"""What each line of a cell of the grid says, in a few words and in its tooltip."""

from __future__ import annotations

from enum import Enum
from typing import NamedTuple

from ...engine.core.errors import InputError
from ...engine.core.messages import Message, tr
from ...engine.covariance.variogram_model import Variogram
from ...engine.estimation.cell_methods import CellMethod, Method
from ...engine.search.rules import Search
from ...layers.studies.plan_results import CapEvidence, PlanResults
from ...study.estimation_plan import PlanCell
from ...study.plan_rows import number_text


class Line(Enum):
    """What a row of the table holds. The value is its title."""

    DOMAIN = Message("Domain")
    CAP = Message("Cap")
    SUGGESTED = Message("Suggested")
    VARIOGRAM = Message("Variogram")
    ESTIMATOR = Message("Estimator")
    SEARCH = Message("Search")


class Shown(NamedTuple):
    """What one item shows."""

    text: str = ""
    tip: str = ""
    is_chosen: bool = False
    """Whether the user set it, so that it stands out from the defaults."""
    typed: str = ""
    """The cap that its editor starts with, or that a click on it sets."""


def shown_in(line: Line, cell: PlanCell, results: PlanResults) -> Shown:
    """What one line of a cell shows."""
    evidence = results.evidence(cell)
    is_estimated = cell.method is not Method.NOT_ESTIMATED
    match line:
        case Line.DOMAIN:
            return Shown(cell.domain, is_chosen=True)
        case Line.CAP:
            return _cap(cell, evidence)
        case Line.SUGGESTED:
            return _suggestion(evidence)
        case Line.VARIOGRAM:
            return _variogram(cell, cell.kept or results.current_variogram(cell))
        case Line.ESTIMATOR:
            is_usual = cell.method is Method.ORDINARY_KRIGING
            return Shown(_estimator(cell), str(cell.method.title), not is_usual)
    return _search(cell) if is_estimated else Shown("-")


def _cap(cell: PlanCell, evidence: CapEvidence | None) -> Shown:
    tips = [tr("Click, type a cap and press Enter. For no cap, leave it empty.")]
    if evidence:
        tips.append(tr("The highest of {e.count:,} composites is {e.max:.4g}.", e=evidence))
    if cell.cap is not None:
        text, cost = _with_cost(cell.cap, evidence)
        return Shown(text, " ".join([*tips, cost]), True, number_text(cell.cap))
    if cell.percentile:
        return Shown(tr("Percentile {rank:g}", rank=cell.percentile), " ".join(tips), True)
    return Shown(tr("None"), " ".join(tips))


def _suggestion(evidence: CapEvidence | None) -> Shown:
    if evidence is None or evidence.suggested is None:
        return Shown()
    text, cost = _with_cost(evidence.suggested, evidence)
    return Shown(text, f"{cost} {tr('Click to use it.')}", typed=number_text(evidence.suggested))


def _with_cost(cap: float, evidence: CapEvidence | None) -> tuple[str, str]:
    """A cap with the metal that it removes, if that is known, and a sentence that says so."""
    cost = evidence.cost(cap) if evidence else None
    if cost is None:
        return f"{cap:g}", ""
    count, lost = cost
    sentence = tr(
        "A cap of {cap:g} cuts {count:,} composites and {lost:.1f}% of the metal.",
        cap=cap,
        count=count,
        lost=lost,
    )
    return f"{cap:g} (\u2212{lost:.1f}%)", sentence


def _variogram(cell: PlanCell, model: Variogram | None) -> Shown:
    is_chosen = bool(cell.kept or cell.lender)
    if model and not is_chosen and model.nugget == model.sill:
        advice = tr("No continuity could be fitted. Borrow a variogram, or set one by hand.")
        return Shown(tr("Pure nugget"), advice)
    if model and not cell.may_turn:
        model = model.turning(False)
    tip = f"{cell.variogram_text}: {model}" if model else cell.variogram_text
    if model and model.turns:
        return Shown(tr("{source}, turning", source=cell.variogram_text), tip, is_chosen)
    return Shown(cell.variogram_text, tip, is_chosen)


def _estimator(cell: PlanCell) -> str:
    """The estimator's name, short enough for a narrow column."""
    match cell.method:
        case Method.ORDINARY_KRIGING:
            return tr("Ord. kriging")
        case Method.INVERSE_DISTANCE:
            power = cell.settings.get("power", CellMethod().power)
            return tr("IDW, power {power:g}", power=power)
        case Method.NEAREST_NEIGHBOUR:
            return tr("Nearest")
    return str(cell.method.title)


def _search(cell: PlanCell) -> Shown:
    try:
        return Shown(cell.search_text, cell.search_text, cell.search != Search())
    except InputError as error:
        return Shown(tr("Not valid"), str(error), True)
