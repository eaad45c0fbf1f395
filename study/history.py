"""What the writer and the readers of a layer's history agree on."""

from __future__ import annotations

import hashlib

LIMITED_BY_DRILLING = "limited_by_drilling"
"""A fact of an estimate with no domain, which left blocks out for being far from the holes."""
FIELDS = "fields"
"""A fact of a step that added fields to blocks: the role and the unit of each, by its name."""

IN_SOLID = "in_solid"
BELOW_TOPOGRAPHY = "below_topo"
ABOVE_PIT = "above_pit"
NOT_MINED = "not_mined"
IN_LEASE = "in_lease"
NEAR_HOLES = "near_holes"
IN_DOMAIN = "in_domain"
"""The part of the block that the row's domain holds: its share, 1, or 0 with no domain."""
LIMITS = (IN_SOLID, BELOW_TOPOGRAPHY, ABOVE_PIT, NOT_MINED, IN_LEASE, NEAR_HOLES, IN_DOMAIN)
"""Fields that say what limited the blocks. Unlike a history, they pass through any tool."""
PART_COUNTS = 2
"""What a tonnage writes in such a field, in place of 1, where only part of the row counts."""


def step_key(line: str) -> str:
    return hashlib.sha256(line.encode()).hexdigest()[:12]
