"""The status of a study while it runs. It opens no result, since the run may be replacing it."""

from __future__ import annotations

from ...study.records import Written, read_records
from ...study.status import StudyStatus
from .study_disk import StudyDisk


def status_during_run(before: StudyStatus) -> StudyStatus:
    """How the steps stand now, in a run that began when they stood as `before`."""
    folder = before.study.folder
    records = read_records(folder)
    for step_id, status in before.steps.items():
        if not status.current and records.steps.get(step_id) == status.last_run:
            records.steps.pop(step_id, None)
    return StudyStatus(before.study, records, _AsRecorded(folder, records))


class _AsRecorded(StudyDisk):
    """Takes each result to be as its record says."""

    def result_digest(self, written: Written) -> str | None:
        return written.digest
