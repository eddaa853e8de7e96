"""What branching on each integer has cost so far, as a guide to the next branch.

Nothing is probed beforehand: on schedules, strong branching takes more pivots than it saves.
"""

from typing import Any

import numpy as np

UP = 1
"""The directions are 0, for down, and this."""


class PseudoCosts:
    def __init__(self, count: int) -> None:
        self._sums = np.zeros((2, count))
        self._trials = np.zeros((2, count))

    def record(self, index: int, direction: int, distance: float, loss: float) -> None:
        self._sums[direction, index] += max(loss, 0.0) / distance
        self._trials[direction, index] += 1

    def choose(self, indices: Any, fractions: Any) -> tuple[int, int]:
        """The integer that should move both children's bounds most, and its cheaper direction."""
        average = (self._sums.sum(axis=1) + 1e-6) / (self._trials.sum(axis=1) + 1)
        trials = self._trials[:, indices]
        rates = np.where(trials > 0, self._sums[:, indices] / np.maximum(trials, 1), average[:, None])
        losses = rates * np.array([fractions, 1 - fractions])
        best = np.argmax(np.maximum(losses, 1e-4 * losses.max() + 1e-12).prod(axis=0))
        return int(indices[best]), int(np.argmin(losses[:, best]))

    def keep(self, indices: Any) -> None:
        self._sums, self._trials = self._sums[:, indices], self._trials[:, indices]
