"""A model that is being edited, and the steps that led to it."""

from __future__ import annotations

from ...engine.covariance.variogram_model import Variogram
from ...engine.variography.hand_edits import with_nugget_first


class Draft:
    """A model with its undo history. During a drag, `model` runs ahead of the last step."""

    def __init__(self, model: Variogram) -> None:
        self.model = with_nugget_first(model)
        self._steps = [self.model]
        self._at = 0
        self.saved: Variogram | None = None

    @property
    def settled(self) -> Variogram:
        """The model at the current step."""
        return self._steps[self._at]

    @property
    def unsaved(self) -> bool:
        return self.model != (self.saved or self._steps[0])

    def settle(self) -> None:
        """Makes a changed model the next step, and drops any steps that were undone."""
        if self.model != self.settled:
            self._at += 1
            self._steps[self._at :] = [self.model]

    def can_step(self, by: int) -> bool:
        return 0 <= self._at + by < len(self._steps)

    def step(self, by: int) -> None:
        """Moves through the history: -1 undoes, and 1 redoes."""
        if self.can_step(by):
            self._at += by
        self.model = self.settled
