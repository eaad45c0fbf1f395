"""Keep a version: freezes a study under a name, for later ones to be compared with."""

from __future__ import annotations

import shutil

from ...engine.core.errors import InputError, OreKrigeError
from ...engine.core.messages import Message
from ...layers.studies.study_disk import status_of
from ...layers.studies.study_lock import locked
from ...layers.studies.version_copies import keep_version
from ...study.stages import step_title
from ...study.status import State, StudyStatus
from ...study.study import STATEMENT
from ...study.study_file import read_study, save_study
from ...study.versions import CHANGES
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Text
from ..framework.output_kinds import FilePath, Results
from ..framework.run import Run
from . import SECTION
from .changes_step import comparing_with
from .runstudy import STUDY

NAME = Text(
    "NAME",
    Message("Name of the version"),
    hint=Message("Such as 'March 2026' or 'Before the infill holes'."),
)
VERSION = FilePath("VERSION", Message("Folder of the version"))


class KeepVersion(Algorithm):
    """Copies a study's recipe, sources and results into `versions/`."""

    key = "keepversion"
    section = SECTION
    title = Message("Keep a version")
    keywords = Message("snapshot, freeze, archive, baseline, audit, previous estimate")
    explanation = Message(
        "Keeps the study as it is now, under a name. The recipe, the source files, the final "
        "blocks, the statement and the reports are copied to the folder versions. The study must "
        "be up to date, and no version is ever overwritten.\n\n"
        "From then on, each run of the study explains the change in tonnes and metal since this "
        "version."
    )

    def declare(self, form: Form) -> None:
        form.add(STUDY, NAME, VERSION)

    def execute(self, run: Run) -> Results:
        name = run[NAME].strip()
        with locked(read_study(run[STUDY]).folder):
            status = status_of(read_study(run[STUDY]))  # as it is now that nothing can run it
            _refuse_out_of_date(run, status)
            version = keep_version(status, name, run.progress)
            try:
                save_study(comparing_with(status.study, version))
            except OreKrigeError:
                shutil.rmtree(version.folder, ignore_errors=True)
                raise
        run.log.info("The version '{name}' is kept in {path}.", name=name, path=version.folder)
        return {VERSION: str(version.folder)}


def _refuse_out_of_date(run: Run, status: StudyStatus) -> None:
    """Refuses a study in which a run has work to do. A step that is not needed may have failed."""
    study = status.study
    statement = study.step(STATEMENT)
    needed = study.behind(statement) if statement else set()
    failed: set[str] = set()
    for step_id, step in status.steps.items():
        if step.state in (State.CURRENT, State.WAITING) or step_id == CHANGES:
            continue
        has_failed = step.state is State.FAILED or not failed.isdisjoint(study.needs(step.step))
        if step_id in needed or not has_failed:
            raise InputError(
                "The study is not up to date, so no version was kept. Run it first. {step}: "
                "{reason}",
                step=step_title(step.step),
                reason=step.reason,
            )
        failed.add(step_id)
        run.log.warn("{step}: It has failed, so the version lacks it.", step=step_title(step.step))
