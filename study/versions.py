"""The named versions of a study. Each is a folder in `versions/`, laid out as the study was.

    version.json    its name, its date and its headline
    recipe.json     the recipe, which reads only the copies in this folder
    data/           the source files
    results/        the final blocks, the statement, and `records.json`
    reports/        the pages

A version is never changed once it is kept.
"""

from __future__ import annotations

import json
import re
import unicodedata
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from ..engine.core.errors import InputError
from ..engine.core.messages import listing
from .study import VERSIONS, DataFile
from .study_file import FORMAT, is_inside, write_json

VERSION_FILE = "version.json"
RECIPE_FILE = "recipe.json"
"""It is not called study.json, so that nobody opens a version as the study, and changes it."""
CHANGES = "changes"
"""The id of the step that compares the last version with the study's blocks."""

_LONGEST_FOLDER = 60
_UNSAFE = re.compile(r"[^\w .,+()-]")
_DEVICE = re.compile(r"(?:con|prn|aux|nul|com\w|lpt\w) *(?:\..*)?", re.IGNORECASE)
"""Names that Windows keeps for itself."""


@dataclass(frozen=True)
class Version:
    """One kept version."""

    folder: Path
    name: str
    number: int
    """Its place in the order in which the versions were kept, from 1."""
    time: str
    """When it was kept, in ISO 8601 and UTC."""
    plugin_version: str
    field: str
    """The study's first grade."""
    figures: dict[str, Any]
    """The results of its statement, such as TONNES, GRADE and METAL. None is no value."""
    blocks: DataFile
    statement: DataFile
    """Its final blocks and its statement's table. The paths are relative to its own folder."""

    @property
    def date(self) -> str:
        return self.time[:10]

    def in_study(self, file: DataFile) -> DataFile:
        """One of its files, as the study refers to it."""
        return DataFile(f"{VERSIONS}/{self.folder.name}/{file.path}", file.table)


def list_versions(study_folder: Path) -> list[Version]:
    """A study's versions, from the oldest. A folder that holds no readable version is left out."""
    files = (study_folder / VERSIONS).glob(f"*/{VERSION_FILE}")
    versions = filter(None, map(_read_version, files))
    return sorted(versions, key=lambda version: (version.number, version.time, version.name))


def find_version(study_folder: Path, name: str) -> Version:
    """The version of this name. Capitals do not matter."""
    versions = list_versions(study_folder)
    for version in versions:
        if _key(name) in (_key(version.name), _key(version.folder.name)):
            return version
    raise InputError(
        "The study has no version '{name}'. It has: {names}.",
        name=name,
        names=listing([version.name for version in versions], 20) or "-",
    )


def new_version_folder(study_folder: Path, name: str) -> Path:
    """Where a new version of this name goes. A name that is in use is refused."""
    folder = study_folder / VERSIONS / folder_name(name)
    taken = {_key(other.name) for other in (study_folder / VERSIONS).glob("*")}
    taken |= {_key(version.name) for version in list_versions(study_folder)}
    if _key(folder.name) in taken or _key(name) in taken:
        raise InputError(
            "There is already a version '{name}', and none is overwritten. Give another name.",
            name=folder.name,
        )
    return folder


def folder_name(name: str) -> str:
    """A version's name as every system takes it for a folder. Other characters become `_`."""
    plain = _UNSAFE.sub("_", unicodedata.normalize("NFC", name))[:_LONGEST_FOLDER].strip(" .")
    if not any(letter.isalnum() for letter in plain):
        raise InputError("The name of a version needs a letter or a digit.")
    return f"_{plain}" if _DEVICE.fullmatch(plain) else plain


def save_version(version: Version) -> None:
    """Writes what describes a version, in its folder."""
    entry = asdict(version)
    del entry["folder"]
    write_json(version.folder / VERSION_FILE, {"format": FORMAT, **entry})


def _read_version(file: Path) -> Version | None:
    try:
        entry = json.loads(file.read_bytes())
        blocks, statement = (
            DataFile(str(entry[key]["path"]), str(entry[key]["table"]))
            for key in ("blocks", "statement")
        )
        version = Version(
            folder=file.parent,
            name=str(entry["name"]),
            number=int(entry["number"]),
            time=str(entry["time"]),
            plugin_version=str(entry["plugin_version"]),
            field=str(entry["field"]),
            figures=dict(entry["figures"]),
            blocks=blocks,
            statement=statement,
        )
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return version if is_inside(blocks.path) and is_inside(statement.path) else None


def _key(name: str) -> str:
    return unicodedata.normalize("NFC", name).strip().casefold()
