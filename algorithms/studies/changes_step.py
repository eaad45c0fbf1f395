"""The step of a study that compares its last version with its blocks as they now are."""

from __future__ import annotations

from dataclasses import replace

from ...study.recipe import FromCaller, FromStep, RecipeStep
from ...study.study import STATEMENT, Study
from ...study.versions import CHANGES, Version
from ..framework.usual_parameters import BLOCKS, OUTPUT
from ..resources.comparemodels import CompareModels
from ..resources.comparison_settings import (
    AFTER,
    AFTER_NAME,
    AFTER_STATEMENT,
    BEFORE,
    BEFORE_NAME,
    BEFORE_STATEMENT,
)
from ..start_here.one_step_parameters import TITLE


def changes_step(statement: RecipeStep) -> RecipeStep:
    """The step, waiting for a version. It takes every setting from the statement's table."""
    values = {
        AFTER.name: statement.values[BLOCKS.name],
        AFTER_STATEMENT.name: FromStep(statement.id, OUTPUT.name),
        AFTER_NAME.name: FromCaller(TITLE.name),
    }
    return RecipeStep(CHANGES, CompareModels.key, values, stage=CHANGES, waits_for=(BEFORE.name,))


def comparing_with(study: Study, version: Version) -> Study:
    """The study with its step of changes set to this version. If it has none, one is added."""
    (statement,) = (step for step in study.steps if step.id == STATEMENT)
    step = changes_step(statement)
    if study.step(CHANGES) is None:
        study = replace(study, steps=(*study.steps, step))
    changes = {
        **step.values,
        BEFORE.name: version.in_study(version.blocks),
        BEFORE_STATEMENT.name: version.in_study(version.statement),
        BEFORE_NAME.name: version.name,
    }
    return study.with_values(CHANGES, changes)
