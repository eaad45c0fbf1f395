"""Trials of core and samples."""

from __future__ import annotations

from .trial import Trial

TRIALS: list[Trial] = []
