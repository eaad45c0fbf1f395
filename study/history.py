"""How a layer was made: what each step records, and how that is read back.

A history is a list of lines, oldest first, which travels in a layer's metadata. A step writes one
line of JSON. A hash of that line is the step's key, by which later steps say where their inputs
came from. Any other line is a note that a person or another program wrote.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypedDict

from .field_roles import FieldRole, Meaning

FORMAT = 1
"""The version of the stored lines. Files of every release must stay readable."""

LIMITED_BY_DRILLING = "limited_by_drilling"
"""A fact of an estimate with no domain, which left blocks out for being far from the holes."""
FIELDS = "fields"
"""A fact of a step that added fields to blocks: the role and the unit of each, by its name."""
SCALES = "scales"
"""A fact of a step that coloured its layers: their scales, for later steps to draw with."""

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


class InputLayer(TypedDict, total=False):
    """What a step records of one layer that it read. Only the name is sure to be there."""

    name: str
    source: str
    crs: str
    filter: str
    """In words, the selection or filter that left some of its rows out."""
    step: str
    """The key of the step that wrote it."""


@dataclass(frozen=True)
class Step:
    """One run of one algorithm. A line that is only a note is a step with no algorithm or key."""

    algorithm: str = ""
    """Its id, such as `orekrige:composite`."""
    version: str = ""
    time: str = ""
    parameters: Mapping[str, Any] = field(default_factory=dict)
    inputs: Mapping[str, Any] = field(default_factory=dict)
    """An `InputLayer` by parameter. Several in one are `SOLIDS[0]`, `SOLIDS[1]` and so on."""
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()
    """The log, which states the defaults that were worked out from the data. It is for people."""
    facts: Mapping[str, Any] = field(default_factory=dict)
    """What later steps and reports may need to know."""
    key: str = ""
    """Known only once the step is read from its line."""

    def line(self) -> str:
        """The step as a history stores it."""
        entry = {
            "format": FORMAT,
            "algorithm": self.algorithm,
            "version": self.version,
            "time": self.time,
            "parameters": self.parameters,
            "inputs": self.inputs,
            "warnings": self.warnings,
            "notes": self.notes,
        }
        if self.facts:
            entry["facts"] = self.facts
        return json.dumps(entry, ensure_ascii=False, default=str)

    def layers(self, parameter: str) -> list[str]:
        """The names of the layers that a parameter was given, each with any filter."""
        return [
            f"{layer['name']} ({layer['filter']})" if layer.get("filter") else layer["name"]
            for name, layer in self.inputs.items()
            if name.partition("[")[0] == parameter
        ]

    @property
    def fields(self) -> dict[str, Meaning]:
        """What each field that the step added is. The first release did not record this."""
        roles = {role.value: role for role in FieldRole}
        return {
            name: Meaning(roles.get(record.get("role"), FieldRole.OTHER), record.get("unit", ""))
            for name, record in self.facts.get(FIELDS, {}).items()
        }


def field_record(meaning: Meaning) -> dict[str, str]:
    """A field's meaning as the fact `FIELDS` stores it."""
    record = {"role": meaning.role.value}
    if meaning.unit:
        record["unit"] = meaning.unit
    return record


def read_steps(history: Iterable[str]) -> list[Step]:
    """A step for each line of a history."""
    return [_read_step(line) for line in history]


def last_step(history: Sequence[str]) -> str:
    """The key of the step that wrote a layer. It is empty if no step did."""
    steps = map(_read_step, reversed(history))
    return next((step.key for step in steps if step.key), "")


def block_lineage(steps: Iterable[Step]) -> Iterator[Step]:
    """The steps that a layer's blocks themselves went through, from the last to the first.

    The other steps of its history made their inputs, such as composites and solids.
    """
    by_key = {step.key: step for step in steps if step.key}
    key = next(reversed(by_key), "")
    while key in by_key:
        step = by_key.pop(key)
        yield step
        key = step.inputs.get("BLOCKS", {}).get("step", "")


def _read_step(line: str) -> Step:
    try:
        entry = json.loads(line)
        inputs: dict[str, Any] = {
            parameter: {**layer, "name": str(layer["name"])}
            for parameter, layer in entry["inputs"].items()
        }
        return Step(
            algorithm=str(entry["algorithm"]),
            version=str(entry["version"]),
            time=str(entry["time"]),
            parameters=dict(entry["parameters"]),
            inputs=inputs,
            warnings=list(entry["warnings"]),
            notes=list(entry["notes"]),
            facts=dict(entry.get("facts", {})),
            key=hashlib.sha256(line.encode()).hexdigest()[:12],
        )
    except (ValueError, KeyError, TypeError, AttributeError):
        return Step(notes=[line])
