"""Trials of where rock is estimated."""

from __future__ import annotations

from .trial import Trial

TRIALS: list[Trial] = []
