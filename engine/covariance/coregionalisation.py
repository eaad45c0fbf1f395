"""A linear model of coregionalisation: shared structures, each with a matrix of sills."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Floats, assign, floats
from ..core.errors import InputError
from .variogram_model import Structure, Variogram


@dataclass(frozen=True, eq=False)
class Coregionalisation:
    """`sills[k]` is structure k's matrix over the variables.

    The structures' own sills are not used.
    """

    variables: Sequence[str]
    structures: Sequence[Structure]
    sills: Floats

    def __post_init__(self) -> None:
        assign(self, sills=floats(self.sills))
        scale = np.sqrt(np.abs(np.diagonal(self.sills.sum(axis=0)))) + 1e-300
        for structure, matrix in zip(self.structures, self.sills, strict=True):
            if (matrix != matrix.T).any() or np.linalg.eigvalsh(matrix / scale / scale[:, None])[
                0
            ] < -1e-9:
                raise InputError(
                    "The sills of the {shape} structure are not a valid coregionalisation: a "
                    "cross sill is too large for the direct ones. It can be at most the root of "
                    "their product, and needs both with the same type, ranges and angles.",
                    shape=structure.shape.title,
                )

    def direct(self, variable: str) -> Variogram:
        k = list(self.variables).index(variable)
        return Variogram(
            *(
                replace(s, sill=float(m[k, k]))
                for s, m in zip(self.structures, self.sills, strict=True)
            )
        )

    def gamma(self, one: str, other: str, lags: Floats) -> Floats:
        i, j = (list(self.variables).index(name) for name in (one, other))
        parts = [
            Variogram(replace(structure, sill=1.0)).gamma(lags) for structure in self.structures
        ]
        return floats(self.sills[:, i, j] @ parts)


def valid_sills(bases: Floats, gamma: Floats, weight: Floats) -> Floats:
    """Goulard and Voltz's least squares, which keeps each matrix positive semi-definite.

    `bases` has a row for each structure, and `gamma` a matrix for each point.
    """
    sills = np.zeros((len(bases), *gamma.shape[1:]))
    products, targets = (bases * weight) @ bases.T, np.tensordot(bases * weight, gamma, 1)
    for _ in range(2000):
        before = sills.copy()
        for k in range(len(bases)):
            left = targets[k] - np.tensordot(products[k], sills, 1)
            sills[k] = nearest_valid(sills[k] + left / max(products[k, k], 1e-300))
        if np.abs(sills - before).max() < 1e-8:
            break
    return sills


def nearest_valid(matrix: Floats) -> Floats:
    values, vectors = np.linalg.eigh(matrix)
    valid = (vectors * values.clip(0)) @ vectors.T
    return floats((valid + valid.T) / 2)
