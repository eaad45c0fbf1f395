"""Trials of whole studies on real drilling."""

from __future__ import annotations

from .trial import Trial

TRIALS: list[Trial] = []
