"""Reads and writes a study's recipe, which is JSON. The manual's page on studies has the format."""

from __future__ import annotations

import hashlib
import json
import os
import re
from collections.abc import Iterator
from dataclasses import asdict, replace
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Any

from ..engine.core.errors import InputError, OutputError, about
from ..formats.files import read_bytes
from .recipe import FromCaller, FromStep, GradeFields, RecipeStep
from .study import STUDY_FILE, DataFile, Study, items_of
from .version import plugin_version

FORMAT = 1
"""The version of the stored recipe. Studies of every release must stay readable."""
_STEP_ID = re.compile(r"\w+")
"""Results are named after their step, so its id must be fit for a file's name."""


def read_study(path: str | Path) -> Study:
    """Reads a study from its file or its folder. It runs nothing and writes nothing."""
    file = Path(os.path.abspath(path))
    if file.is_dir():
        file /= STUDY_FILE
    with about(file):
        content = read_bytes(file)
        try:
            study = _decoded_study(file, json.loads(content))
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise InputError(
                "It is not a study, or is damaged ({reason}). Choose the file study.json in a "
                "folder that 'Create study' made.",
                reason=error,
            ) from None
        check_study(study)
    return replace(study, revision=_revision(content))


def save_study(study: Study) -> Study:
    """Writes a study's recipe, unless another window has changed it since it was read."""
    check_study(study)
    on_disk = _revision(read_bytes(study.path)) if study.path.exists() else ""
    if on_disk != study.revision:
        raise OutputError(
            "{path} was changed by another window or program, so your change was not saved. Open "
            "the study again, and repeat the change.",
            path=study.path,
        )
    entry = {
        "format": FORMAT,
        "version": plugin_version(),
        "inputs": {name: encoded(value) for name, value in study.inputs.items()},
        "steps": [_encoded_step(step) for step in study.steps],
        "reasons": study.reasons,
    }
    return replace(study, revision=_revision(write_json(study.path, entry)))


def write_json(path: Path, entry: object) -> bytes:
    """Replaces a file in one step, so that it is never half written. Returns what it now holds."""
    content = json.dumps(entry, ensure_ascii=False, indent=1).encode() + b"\n"
    draft = path.with_name(f"{path.name}.{os.getpid()}.writing")
    try:
        with draft.open("wb") as file:
            file.write(content)
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        draft.unlink(missing_ok=True)
        raise OutputError(
            "'{output}' could not be written: {reason}.", output=path, reason=error.strerror
        ) from None
    return content


def check_study(study: Study) -> None:
    """Refuses a recipe whose steps are out of order, or that names files outside its folder."""
    earlier: set[str] = set()
    for step in study.steps:
        if not _STEP_ID.fullmatch(step.id) or step.id.casefold() in map(str.casefold, earlier):
            raise InputError(
                "The id '{name}' must belong to one step only, and hold only letters, digits and "
                "underscores.",
                name=step.id,
            )
        for item in (item for value in step.values.values() for item in items_of(value)):
            if isinstance(item, FromStep) and item.step not in earlier:
                raise InputError(
                    "The step '{name}' reads from '{other}', which is not an earlier step.",
                    name=step.id,
                    other=item.step,
                )
        earlier.add(step.id)
    for file in data_files(study):
        if not is_inside(file.path):
            raise InputError("'{path}' is not inside the study's folder.", path=file.path)


def is_inside(path: str) -> bool:
    """Whether a stored path stays within the study's folder, on any system."""
    readings = (PurePosixPath(path), PureWindowsPath(path))
    return bool(path) and not any(read.anchor or ".." in read.parts for read in readings)


def data_files(study: Study) -> Iterator[DataFile]:
    """Each file that the recipe names, once."""
    values = [*study.inputs.values(), *(v for step in study.steps for v in step.values.values())]
    items = (item for value in values for item in items_of(value))
    yield from dict.fromkeys(item for item in items if isinstance(item, DataFile))


def encoded(value: object) -> object:
    """A parameter's value as the file stores it. Only a reference becomes an object."""
    match value:
        case FromCaller():
            return {"input": value.parameter}
        case FromStep():
            return asdict(value)
        case GradeFields():
            return {"grades": value.which, "ending": value.ending}
        case DataFile():
            parts = {"file": value.path, "table": value.table, "original": value.original}
            return {key: part for key, part in parts.items() if part}
        case dict():
            return {"map": value}
        case list() | tuple():
            return [encoded(item) for item in value]
    return value


def _decoded(value: Any) -> object:
    match value:
        case {"input": str(name)}:
            return FromCaller(name)
        case {"step": str(step), "output": str(output)}:
            return FromStep(step, output)
        case {"grades": "all" | "first" | "others" as which, "ending": str(ending)}:
            return GradeFields(ending, which)
        case {"file": str(path)}:
            return DataFile(path, str(value.get("table", "")), str(value.get("original", "")))
        case {"map": dict(items)}:
            return items
        case dict():
            raise ValueError(json.dumps(value))
        case list():
            return [_decoded(item) for item in value]
    return value


def _encoded_step(step: RecipeStep) -> dict[str, object]:
    entry = {
        "id": step.id,
        "stage": step.stage,
        "algorithm": step.algorithm_id,
        "values": {name: encoded(value) for name, value in step.values.items()},
        "waits_for": list(step.waits_for),
        "passes_on": step.passes_on,
    }
    return {key: part for key, part in entry.items() if part}


def _decoded_step(entry: Any) -> RecipeStep:
    return RecipeStep(
        id=str(entry["id"]),
        algorithm=entry["algorithm"].removeprefix("orekrige:"),
        values={name: _decoded(value) for name, value in entry.get("values", {}).items()},
        stage=str(entry.get("stage", "")),
        waits_for=tuple(entry.get("waits_for", ())),
        passes_on=str(entry.get("passes_on", "")),
    )


def _decoded_study(path: Path, entry: Any) -> Study:
    if entry["format"] > FORMAT:
        raise InputError(
            "It was saved by a newer OreKrige ({version}, format {format}). Update the plugin to "
            "open it. Nothing was changed.",
            version=entry.get("version", "?"),
            format=entry["format"],
        )
    return Study(
        path=path,
        inputs={name: _decoded(value) for name, value in entry["inputs"].items()},
        steps=tuple(map(_decoded_step, entry["steps"])),
        reasons=dict(entry.get("reasons", {})),
    )


def _revision(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
