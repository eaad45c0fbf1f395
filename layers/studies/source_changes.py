"""Points a study at another source file, or at its own copy of one."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ...study.study import DataFile, Study
from ...study.study_file import data_files
from .source_copies import link_file


def source_path(study: Study, file: DataFile) -> Path:
    """Where the user keeps a source file, whether or not it is still there."""
    return (study.folder / (file.original or file.path)).resolve()


def with_source(study: Study, old: DataFile, path: Path, table: str) -> Study:
    """The study with another file in place of one. Its copy of the old one stays in `data/`."""
    return _with_file(study, old, link_file(study.folder, path, table, data_files(study)))


def with_own_copy(study: Study, file: DataFile) -> Study:
    """The study with its copy of a file as the source. The original is no longer followed."""
    return _with_file(study, file, replace(file, original=""))


def _with_file(study: Study, old: DataFile, new: DataFile) -> Study:
    def swapped(value: object) -> object:
        if isinstance(value, list):
            return [swapped(item) for item in value]
        return new if value == old else value

    steps = tuple(
        replace(step, values={name: swapped(value) for name, value in step.values.items()})
        for step in study.steps
    )
    inputs = {name: swapped(value) for name, value in study.inputs.items()}
    return replace(study, inputs=inputs, steps=steps)
