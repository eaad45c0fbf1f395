"""What the writer and the readers of a layer's history agree on."""

from __future__ import annotations

import hashlib

LIMITED_BY_DRILLING = "limited_by_drilling"
"""A fact of an estimate with no domain, which left blocks out for being far from the holes."""


def step_key(line: str) -> str:
    return hashlib.sha256(line.encode()).hexdigest()[:12]
