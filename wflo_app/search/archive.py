"""The best solutions that a search has found."""

import threading
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from wflo_app.search.evolution.selection import spread_out
from wflo_app.search.problem import Solution


class Shelf(NamedTuple):
    """Solutions of one count, and a row of objectives for each. It is never changed."""

    solutions: list[Solution]
    points: np.ndarray

    def best(self, leaning: np.ndarray) -> Solution:
        """By the sum of the objectives times `leaning`."""
        return self.solutions[int((self.points @ leaning).argmin())]

    def part(self, rows: np.ndarray) -> "Shelf":
        return Shelf([self.solutions[row] for row in rows.tolist()], self.points[rows])


class Archive:
    """For each count, the solutions that keep the rules and that no other of it dominates.

    What it ends with does not depend on the order of offers, so threads may share it.
    """

    def __init__(self, solutions: Iterable[Solution] = ()) -> None:
        self._shelves: dict[int, Shelf] = {}
        self._lock = threading.Lock()
        self.offer(solutions)

    def offer(self, solutions: Iterable[Solution]) -> None:
        with self._lock:
            for solution in solutions:
                if not solution.harmful:
                    self._shelves[solution.count] = _with(
                        self._shelves.get(solution.count), solution
                    )

    def thin(self, most: int) -> None:
        """Keep at most so many of each count, in an order that the offers do not decide."""
        with self._lock:
            for count, shelf in self._shelves.items():
                ordered = shelf.part(np.lexsort(shelf.points.T[::-1]))
                self._shelves[count] = ordered.part(spread_out(ordered.points, most))

    def copy(self) -> "Archive":
        twin = Archive()
        with self._lock:
            twin._shelves = dict(self._shelves)
        return twin

    @property
    def counts(self) -> list[int]:
        with self._lock:
            return sorted(self._shelves)

    @property
    def solutions(self) -> list[Solution]:
        """By rising count, then by their objectives."""
        with self._lock:
            shelves = [self._shelves[count] for count in sorted(self._shelves)]
        return [one for its, _ in shelves for one in sorted(its, key=lambda it: it.objectives)]

    def nearest(self, count: int) -> Shelf:
        """Those of this count, or else of the nearest count that has any."""
        with self._lock:
            if count not in self._shelves:
                count = min(self._shelves, key=lambda other: (abs(other - count), -other))
            return self._shelves[count]


def _with(shelf: Shelf | None, solution: Solution) -> Shelf:
    """Of solutions that tie, the one with the lowest key stays."""
    point = np.array([solution.objectives])
    if shelf is None:
        return Shelf([solution], point)
    covering = (shelf.points <= point).all(axis=1)
    if covering.any():
        held = shelf.solutions[int(covering.argmax())]
        if held.objectives != solution.objectives or held.key <= solution.key:
            return shelf
    rest = shelf.part(np.flatnonzero((shelf.points < point).any(axis=1)))
    return Shelf([*rest.solutions, solution], np.vstack([rest.points, point]))
