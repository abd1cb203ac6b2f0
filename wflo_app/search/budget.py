"""How much a stage of the search may still do."""

import math
import time


class Budget:
    """So many units of work, so many seconds from now, or whichever ends first."""

    def __init__(self, units: float | None, seconds: float | None) -> None:
        self.spent = 0.0
        self._units = math.inf if units is None else units
        self._seconds = math.inf if seconds is None else max(seconds, 1e-9)
        self._began = time.perf_counter()

    def spend(self, units: float) -> None:
        self.spent += units

    @property
    def left(self) -> float:
        """In units."""
        return max(self._units - self.spent, 0.0)

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._began

    @property
    def used(self) -> float:
        """From 0 to 1."""
        return min(1.0, max(self.spent / self._units, self.seconds / self._seconds))
