"""The best solutions that a search has found."""

import threading
from collections.abc import Iterable

from wflo_app.search.problem import Solution


class Archive:
    """The best solution of each count. What it ends with does not depend on the order of offers,
    so threads may share it."""

    def __init__(self, solutions: Iterable[Solution] = ()) -> None:
        self._best: dict[int, Solution] = {}
        self._lock = threading.Lock()
        self.offer(solutions)

    def offer(self, solutions: Iterable[Solution]) -> None:
        with self._lock:
            for solution in solutions:
                held = self._best.setdefault(solution.count, solution)
                if (solution.objectives, solution.key) < (held.objectives, held.key):
                    self._best[solution.count] = solution

    @property
    def solutions(self) -> list[Solution]:
        """By rising count."""
        with self._lock:
            return [self._best[count] for count in sorted(self._best)]

    def nearest(self, count: int) -> Solution:
        """The best of this count, or else of the nearest count that has one."""
        with self._lock:
            if count not in self._best:
                count = min(self._best, key=lambda other: (abs(other - count), -other))
            return self._best[count]
