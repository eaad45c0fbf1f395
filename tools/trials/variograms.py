"""Trials of the automatic variogram."""

from __future__ import annotations

from .trial import Trial

TRIALS: list[Trial] = []
