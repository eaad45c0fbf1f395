"""The settings with which 'Create study' would lay out a study again as it now is."""

from __future__ import annotations

from .study import DataFile, Study

DENSITY_REASON = "tonnes.DENSITY"
"""Only a density that the user did not give has a reason. Such a density depends on the solids."""
_SIZES = {"composites": ("LENGTH",), "blocks": ("SIZE_X", "SIZE_Y", "SIZE_Z")}


def settings_of(study: Study) -> dict[str, object]:
    """The value of each parameter that the study has one for, other than its layers."""
    settings = {
        name: value for name, value in study.inputs.items() if not isinstance(value, DataFile)
    }
    for step_id, sizes in _SIZES.items():
        settings |= {size: values_of(study, step_id).get(size) for size in sizes}
    tonnes = values_of(study, "tonnes")
    if not (DENSITY_REASON in study.reasons or "DENSITY_FIELD" in tonnes):
        settings["DENSITY"] = tonnes.get("DENSITY")
    settings["CUTOFF_FIELD"] = next(iter(study.grades), None)
    return {name: value for name, value in settings.items() if value is not None}


def values_of(study: Study, step_id: str) -> dict[str, object]:
    """What a step is run with, or nothing if the study has no such step."""
    step = study.step(step_id)
    return study.values(step) if step else {}
