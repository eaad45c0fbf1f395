"""What the writer and the readers of a layer's history agree on."""

from __future__ import annotations

import hashlib


def step_key(line: str) -> str:
    return hashlib.sha256(line.encode()).hexdigest()[:12]
