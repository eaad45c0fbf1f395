"""Trials of the simulation's intervals."""

from __future__ import annotations

from .trial import Trial

TRIALS: list[Trial] = []
