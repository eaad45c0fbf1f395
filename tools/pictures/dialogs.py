"""The pictures of docs/dialogs.md."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ...study.form_layout import Topic
from .. import driver

_SEARCH = {"RADIUS_MAJOR": 120, "RADIUS_SEMI": 80, "RADIUS_MINOR": 25, "AZIMUTH": 40}
_PASSES = {"MIN_SAMPLES": 8, "MIN_HOLES": 2, "PASS2_FACTOR": 2, "PASS2_MIN_SAMPLES": 4}


def take(save: Callable[[str, Any], object], blocks: Any) -> None:
    """Saves each in the real desktop. `blocks` is estimated, and its samples are in the project."""
    kriging = driver.dialog("ordinarykriging", **_SEARCH, **_PASSES)
    kriging.mainWidget().form.pages.turn_to(Topic.SEARCH)
    save("dialog-search", kriging)
    kriging.close()
    validation = driver.dialog("validatemodel", BLOCKS=blocks)
    save("dialog-history", validation)
    validation.close()
