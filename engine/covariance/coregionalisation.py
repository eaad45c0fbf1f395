"""A linear model of coregionalisation: shared structures, each with a matrix of sills."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Floats, assign, floats
from ..core.errors import InputError
from .structures import Structure
from .variogram_model import Variogram


@dataclass(frozen=True, eq=False)
class Coregionalisation:
    """A model of the direct and cross variograms of several variables, as cokriging needs.

    The variogram of variables i and j is the sum over k of `sills[k, i, j]` times structure k's
    curve. The structures' own sills are not used. Each matrix `sills[k]` must be symmetric and
    positive semi-definite (Journel and Huijbregts, 1978).
    """

    variables: Sequence[str]
    structures: Sequence[Structure]
    sills: Floats
    turns: bool = False
    """As for a `Variogram`. Only a model of one variable does."""

    def __post_init__(self) -> None:
        assign(self, sills=floats(self.sills))
        scale = np.sqrt(np.abs(np.diagonal(self.sills.sum(axis=0)))) + 1e-300
        for structure, matrix in zip(self.structures, self.sills, strict=True):
            symmetric = (matrix == matrix.T).all()
            if not symmetric or np.linalg.eigvalsh(matrix / scale / scale[:, None])[0] < -1e-9:
                raise InputError(
                    "The sills of the {shape} structure are not a valid coregionalisation: a "
                    "cross sill is too large for the direct ones. It can be at most the root of "
                    "their product, and needs both with the same type, ranges and angles.",
                    shape=structure.shape.title,
                )

    def direct(self, variable: str) -> Variogram:
        """One variable's own variogram."""
        k = list(self.variables).index(variable)
        pairs = zip(self.structures, self.sills[:, k, k].tolist(), strict=True)
        structures = (replace(structure, sill=sill) for structure, sill in pairs)
        return Variogram(*structures, turns=self.turns)

    def gamma(self, one: str, other: str, lags: Floats) -> Floats:
        """The cross variogram of two variables, at lags given as rows of (east, north, up)."""
        i, j = (list(self.variables).index(name) for name in (one, other))
        curves = [Variogram(replace(part, sill=1.0)).gamma(lags) for part in self.structures]
        return floats(self.sills[:, i, j] @ curves)


def valid_sills(bases: Floats, gamma: Floats, weight: Floats) -> Floats:
    """Fits each structure's matrix of sills, and keeps it positive semi-definite.

    This is the weighted least squares of Goulard and Voltz (1992). `bases` has a row for each
    structure, with its curve at each experimental point. `gamma` has a matrix for each point.
    """
    sills = np.zeros((len(bases), *gamma.shape[1:]))
    products = (bases * weight) @ bases.T
    targets = np.tensordot(bases * weight, gamma, 1)
    for _ in range(2000):
        before = sills.copy()
        for k in range(len(bases)):
            residual = targets[k] - np.tensordot(products[k], sills, 1)
            sills[k] = _nearest_valid(sills[k] + residual / max(products[k, k], 1e-300))
        if np.abs(sills - before).max() < 1e-8:
            break
    return sills


def _nearest_valid(matrix: Floats) -> Floats:
    """The nearest matrix that is positive semi-definite."""
    values, vectors = np.linalg.eigh(matrix)
    valid = (vectors * values.clip(0)) @ vectors.T
    return floats((valid + valid.T) / 2)
