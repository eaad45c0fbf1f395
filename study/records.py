"""What a study remembers of its runs: what each step was run with, and what it wrote.

The records can always be made again by running the study, so a file that cannot be read counts as
having none.
"""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from .study import RESULTS
from .study_file import FORMAT, is_inside, write_json

RECORDS_FILE = f"{RESULTS}/records.json"

Fingerprint = dict[str, str]
"""A hash of each thing that decides a step's results: each parameter, and the software."""


@dataclass(frozen=True)
class Written:
    """One layer or file that a step wrote."""

    path: str
    """Relative to the study's folder."""
    table: str
    """Its table in a GeoPackage. A page has none."""
    digest: str
    """A hash of its content."""
    rows: int
    is_layer: bool

    def uri(self, folder: Path) -> str:
        """What opens it, for a study that is in this folder."""
        return uri_of(folder / self.path, self.table)


@dataclass(frozen=True)
class StepRecord:
    """The last run of one step that succeeded."""

    fingerprint: Fingerprint
    time: str
    seconds: float
    outputs: dict[str, Written]
    figures: dict[str, Any]
    """Its results that are not files, by name."""
    warnings: list[str]
    domains: list[str] = field(default_factory=list)
    """The names in the field `domain` of its main output, if it has one."""
    edited_by_hand: bool = False
    """Whether its outputs hold edits that the user chose to keep."""


@dataclass(frozen=True)
class Failure:
    """A run of a step that failed, since the last that succeeded."""

    fingerprint: Fingerprint
    message: str


@dataclass
class Records:
    """All that a study remembers. Steps are known by their ids."""

    steps: dict[str, StepRecord] = field(default_factory=dict)
    failures: dict[str, Failure] = field(default_factory=dict)
    running: str = ""
    """The step that is running or was killed. Its files may be newer than its record."""
    copies: dict[str, str] = field(default_factory=dict)
    """The digest of each copy in `data/` when it was taken, by its path."""
    homes: dict[str, str] = field(default_factory=dict)
    """A hash of where the study's folder was when each copy was last checked, by its path."""
    digests: dict[str, list[Any]] = field(default_factory=dict)
    """The stamp, digest and rows of each table, which is not read while its stamp stands."""


def uri_of(path: Path, table: str) -> str:
    """What QGIS opens a file by, or one table of it."""
    return f"{path}|layername={table}" if table else str(path)


def read_records(folder: Path) -> Records:
    """The records of the study in a folder."""
    try:
        entry = json.loads((folder / RECORDS_FILE).read_bytes())
        if entry.pop("format") != FORMAT:
            return Records()
        entry["steps"] = {name: _step_record(step) for name, step in entry["steps"].items()}
        entry["failures"] = {name: Failure(**fault) for name, fault in entry["failures"].items()}
        return Records(**entry)
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return Records()


def save_records(folder: Path, records: Records) -> None:
    """Writes the records of the study in a folder."""
    write_json(folder / RECORDS_FILE, {"format": FORMAT, **asdict(records)})


def _step_record(entry: Any) -> StepRecord:
    outputs = {name: Written(**written) for name, written in entry["outputs"].items()}
    if not all(is_inside(written.path) for written in outputs.values()):
        raise ValueError(outputs)
    return StepRecord(**{**entry, "outputs": outputs})
