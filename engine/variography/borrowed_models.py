"""Variograms that a grade in a domain borrows from another, in place of a fit."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats
from ..core.errors import InputError
from ..covariance.variogram_model import Variogram, subject

Cell = tuple[str, str]
"""A grade and a domain."""


class Lender(NamedTuple):
    """The grade and the domain whose model another takes. A blank one is the borrower's own."""

    grade: str
    domain: str

    def of(self, borrower: Cell) -> Cell:
        return self.grade or borrower[0], self.domain or borrower[1]


def borrowed_models(
    lenders: Mapping[Cell, Cell], models: Mapping[Cell, Variogram], values: Mapping[Cell, Floats]
) -> dict[Cell, Variogram]:
    """Each borrower's model: its lender's, which may itself be borrowed, with the sills rescaled.

    `models` are those that are fitted or set by hand, and `values` are each cell's samples.
    """
    borrowed = {}
    for borrower in lenders:
        chain = [borrower]
        while chain[-1] in lenders:
            if lenders[chain[-1]] in chain:
                raise InputError(
                    "These variograms borrow from each other in a circle: {names}. Fit one of "
                    "them, or set it by hand.",
                    names="; ".join(subject(*cell) for cell in chain),
                )
            chain.append(lenders[chain[-1]])
        lender = chain[-1]
        if lender not in models:
            raise InputError(
                "{borrower} borrows the variogram of {lender}, which has none.",
                borrower=subject(*borrower),
                lender=subject(*lender),
            )
        borrowed[borrower] = rescaled(models[lender], values[borrower], values[lender])
    return borrowed


def rescaled(model: Variogram, values: Floats, lender_values: Floats) -> Variogram:
    """The model with its total sill at the variance of `values`, which leaves its weights alone.

    A model with no sill is scaled by the ratio of the two variances. If the values do not vary,
    the model stays as it is.
    """
    sill = model.sill if model.bounded else float(lender_values.var())
    return model.scaled(float(values.var()) / sill) if np.ptp(values) and sill else model
