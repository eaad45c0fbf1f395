"""Trials of means, cross-validation and caps."""

from __future__ import annotations

from .trial import Trial

TRIALS: list[Trial] = []
