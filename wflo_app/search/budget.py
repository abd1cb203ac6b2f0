"""How much a stage of the search may still do."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager


class Budget:
    """So many units of work, so many seconds from now, or whichever ends first."""

    def __init__(self, units: float | None, seconds: float | None) -> None:
        self.spent = 0.0
        self._units = math.inf if units is None else units
        self._seconds = math.inf if seconds is None else max(seconds, 1e-9)
        self._began = time.perf_counter()
        self._units_a_second = 1.0

    def spend(self, units: float) -> None:
        self.spent += units

    @property
    def timed(self) -> bool:
        return self._seconds < math.inf

    @property
    def left(self) -> float:
        """In units."""
        return max(self._units - self.spent, 0.0)

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._began

    @property
    def overdue(self) -> bool:
        return self.seconds >= self._seconds

    @property
    def used(self) -> float:
        """From 0 to 1."""
        return min(1.0, max(self.spent / self._units, self.seconds / self._seconds))

    def allot(self, share: float, due: float) -> float:
        """The units for a part that has this share of the whole and should end at `due`."""
        if not self.timed:
            return share * self._units
        return max(due - self.used, share / 4) * self._seconds * self._units_a_second

    def seconds_until(self, due: float) -> float | None:
        """Until this share of the time is used, or `None` if there is no limit on time."""
        return due * self._seconds - self.seconds if self.timed else None

    def expect(self, units_a_second: float) -> None:
        """The pace to plan with until one is measured."""
        self._units_a_second = units_a_second

    @contextmanager
    def measuring(self) -> Iterator[None]:
        """Take the pace from the work done inside."""
        spent, seconds = self.spent, self.seconds
        yield
        if self.spent > spent:
            self.expect((self.spent - spent) / max(self.seconds - seconds, 1e-6))
