"""Trials of veins."""

from __future__ import annotations

from .trial import Trial

TRIALS: list[Trial] = []
