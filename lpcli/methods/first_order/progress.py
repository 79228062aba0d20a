"""Whether an error is still falling."""

import math

GAIN = 0.5  # of the error at the last gain. Smaller falls come and go with the oscillation of the iterates
LAST_DIGIT = 1e-16  # an error that falls below this gains nothing more
LEAST_PATIENCE = 1000  # iterations: a few restarts


class ProgressTracker:
    """Tracks an error. Its rate of decline depends on the model, so a pause is measured against the run before it."""

    def __init__(self) -> None:
        self._milestone, self._last_gain = math.inf, 0

    def gains(self, error: float, count: int) -> bool:
        """Record the error after `count` iterations."""
        if is_gain := error < GAIN * self._milestone and self._milestone > LAST_DIGIT:
            self._milestone, self._last_gain = error, count
        return is_gain

    def has_paused(self, count: int, patience: float) -> bool:
        """Whether the last gain is `patience` times as long ago as it took to get there."""
        return count - self._last_gain > max(patience * self._last_gain, LEAST_PATIENCE)
