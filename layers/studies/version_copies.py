"""Copies the files of a study that is up to date into a new version, whole or not at all."""

from __future__ import annotations

import shutil
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from datetime import datetime, timezone
from pathlib import Path
from tempfile import TemporaryDirectory

from ...engine.core.errors import InputError
from ...engine.core.tile_runner import checkpoint
from ...study.recipe import FromStep
from ...study.records import Records, StepRecord, Written, save_records
from ...study.status import StudyStatus
from ...study.study import REPORTS, STATEMENT, VERSIONS, DataFile, Study, items_of
from ...study.study_file import save_study
from ...study.version import plugin_version
from ...study.versions import (
    CHANGES,
    RECIPE_FILE,
    Version,
    list_versions,
    new_version_folder,
    save_version,
)
from ..gdal_datasets import Database
from ..write.failures import writing
from .digests import content_of, files_of
from .study_disk import StudyDisk


def keep_version(status: StudyStatus, name: str, progress: Callable[[float], None]) -> Version:
    """Keeps a study as a version. The caller holds its lock, and has seen that it is up to date."""
    study = status.study
    folder = new_version_folder(study.folder, name)
    with writing(folder.name):
        (study.folder / VERSIONS).mkdir(exist_ok=True)
        with TemporaryDirectory(".writing", ".", folder.parent) as drafts:
            draft = Path(drafts, "draft")
            version = _described(status, name, draft)
            _copy_files(status, draft, progress)
            save_study(_recipe(study, draft / RECIPE_FILE))
            save_records(draft, Records(_current_records(status)))
            save_version(version)
            checkpoint()
            draft.rename(folder)
    return replace(version, folder=folder)


def _described(status: StudyStatus, name: str, folder: Path) -> Version:
    study = status.study
    blocks = status.written(study.final_blocks())
    table = status.written(FromStep(STATEMENT, "OUTPUT"))
    if not (blocks and table and status.statement):
        raise InputError("A version needs a statement, of blocks that a step of the study makes.")
    return Version(
        folder=folder,
        name=name,
        number=max((other.number for other in list_versions(study.folder)), default=0) + 1,
        time=datetime.now(timezone.utc).isoformat(timespec="seconds"),
        plugin_version=plugin_version(),
        field=next(iter(study.grades), ""),
        figures=status.statement.figures,
        blocks=DataFile(blocks.path, blocks.table),
        statement=DataFile(table.path, table.table),
    )


def _current_records(status: StudyStatus) -> dict[str, StepRecord]:
    return {step_id: step.current for step_id, step in status.steps.items() if step.current}


def _copy_files(status: StudyStatus, draft: Path, progress: Callable[[float], None]) -> None:
    """Copies each file, and makes sure that the copy holds what the study's records say."""
    folder = status.study.folder
    disk = StudyDisk(folder, status.records)
    digests = {(file.path, file.table): disk.source_digest(file) for file in _sources(status)}
    digests |= {(result.path, result.table): result.digest for result in _results(status)}
    paths = list(dict.fromkeys([*(path for path, _ in digests), *_reports(status)]))
    for done, path in enumerate(paths):
        checkpoint()
        _copy(folder / path, draft / path)
        progress(0.7 * done / len(paths))
    for (path, table), digest in digests.items():
        copied = content_of(draft / path, table)
        if copied is None or copied.digest != digest:
            raise InputError("{path} has changed since the last run. Run the study.", path=path)


def _sources(status: StudyStatus) -> list[DataFile]:
    """The files that the current steps read, less the earlier version that one compares with."""
    study = status.study
    steps = (step for step in study.steps if step.id != CHANGES and status.steps[step.id].current)
    values = (value for step in steps for value in study.values(step).values())
    return [item for value in values for item in items_of(value) if isinstance(item, DataFile)]


def _results(status: StudyStatus) -> list[Written]:
    """The final blocks, the statement, and what holds edits, which the recipe would not give."""
    blocks = status.study.final_blocks()
    wanted = (STATEMENT, blocks.step if blocks else "")
    return [
        written
        for step_id, record in _current_records(status).items()
        if step_id in wanted or record.edited_by_hand
        for written in record.outputs.values()
    ]


def _reports(status: StudyStatus) -> list[str]:
    """All that is in `reports/`, less the pages of steps that are not current."""
    folder = status.study.folder
    stale = {
        written.path
        for step_id, record in status.records.steps.items()
        if step_id not in _current_records(status)
        for written in record.outputs.values()
    }
    files = filter(Path.is_file, sorted((folder / REPORTS).rglob("*")))
    paths = (file.relative_to(folder).as_posix() for file in files)
    return [path for path in paths if path not in stale]


def _copy(file: Path, copy: Path) -> None:
    copy.parent.mkdir(parents=True, exist_ok=True)
    if file.suffix.lower() == ".gpkg":
        # While QGIS has a GeoPackage open, some of its rows may be in a journal beside it.
        with closing(Database(file, update=False)) as database:
            database.run("VACUUM INTO :copy", copy=str(copy))
    else:
        for part in files_of(file):
            shutil.copyfile(part, copy.with_name(part.name))


def _recipe(study: Study, path: Path) -> Study:
    """The study as a version keeps it: it follows no file outside, and compares with nothing."""
    steps = tuple(
        replace(step, values={name: _unlinked(value) for name, value in step.values.items()})
        for step in study.steps
        if step.id != CHANGES or any(CHANGES in study.needs(other) for other in study.steps)
    )
    inputs = {name: _unlinked(value) for name, value in study.inputs.items()}
    return Study(path, inputs, steps, study.reasons)


def _unlinked(value: object) -> object:
    if isinstance(value, list):
        return [_unlinked(item) for item in value]
    return replace(value, original="") if isinstance(value, DataFile) else value
