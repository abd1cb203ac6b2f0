"""MOEA/IGD-NS, Two_Arch2 and their hybrid, from Bouchekara et al., Sustainability 15(3):2525."""

from collections.abc import Callable, Sequence
from typing import Protocol

import numpy as np

from wflo_app.search.evolution import selection
from wflo_app.search.evolution.breeder import Breeder
from wflo_app.search.problem import Solution, objectives_of
from wflo_app.search.workers import Steps

ARCHIVE_FACTOR = 5


class Algorithm(Protocol):
    @property
    def result(self) -> list[Solution]: ...

    def breed(self, breeder: Breeder) -> Steps[list[np.ndarray]]: ...

    def select(self, offspring: list[Solution]) -> None:
        """Take in a generation's offspring, or the first population."""


class IgdNs:
    """Algorithms 1 to 3."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.result: list[Solution] = []
        self._archive: list[Solution] = []

    def breed(self, breeder: Breeder) -> Steps[list[np.ndarray]]:
        mothers, fathers = (_draw(self.result, (self.size + 1) // 2, breeder.rng) for _ in "mf")
        return (yield from breeder.offspring(mothers, fathers, mutate=True))[: self.size]

    def select(self, offspring: list[Solution]) -> None:
        self._archive = _keep(
            self._archive + offspring,
            lambda points: selection.reference_archive(points, ARCHIVE_FACTOR * self.size),
        )
        self.result = _keep(
            self.result + offspring,
            lambda points: selection.survivors(points, objectives_of(self._archive), self.size),
        )


class TwoArch2:
    """Algorithms 4 and 5. The result is the diversity archive."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.result: list[Solution] = []
        self._converged: list[Solution] = []

    def breed(self, breeder: Breeder) -> Steps[list[np.ndarray]]:
        """Half of the offspring come from crossing the archives, half from mutation."""
        rng, pairs = breeder.rng, (self.size + 2) // 4
        ones, others = _draw(self._converged, pairs, rng), _draw(self._converged, pairs, rng)
        winners = [
            one if _dominates(one, other) else other
            for one, other in zip(ones, others, strict=True)
        ]
        crossed = yield from breeder.offspring(winners, _draw(self.result, pairs, rng), False)
        chosen = _draw(self._converged, self.size - 2 * pairs, rng)
        return crossed + (yield from breeder.offspring(chosen, None, mutate=True))

    def select(self, offspring: list[Solution]) -> None:
        self._converged = _keep(
            self._converged + offspring,
            lambda points: selection.convergence_archive(points, self.size),
        )
        self.result = _keep(
            self.result + offspring, lambda points: selection.diversity_archive(points, self.size)
        )


class Hybrid:
    """Algorithm 6: both breed, all three archives see all offspring, and IGD-NS selects."""

    def __init__(self, size: int) -> None:
        self._igd_ns, self._two_arch2 = IgdNs(size), TwoArch2(size)

    @property
    def result(self) -> list[Solution]:
        return self._igd_ns.result

    def breed(self, breeder: Breeder) -> Steps[list[np.ndarray]]:
        first = yield from self._igd_ns.breed(breeder)
        return first + (yield from self._two_arch2.breed(breeder))

    def select(self, offspring: list[Solution]) -> None:
        self._two_arch2.select(offspring)
        self._igd_ns.select(offspring)


BY_NAME: dict[str, Callable[[int], Algorithm]] = {
    "igd-ns-ta2": Hybrid,
    "igd-ns": IgdNs,
    "two-arch2": TwoArch2,
}


def _keep(pool: list[Solution], select: Callable[[np.ndarray], np.ndarray]) -> list[Solution]:
    distinct = list({solution.key: solution for solution in pool}.values())
    return [distinct[row] for row in select(objectives_of(distinct)).tolist()]


def _draw(pool: Sequence[Solution], count: int, rng: np.random.Generator) -> list[Solution]:
    return [pool[row] for row in rng.integers(len(pool), size=count).tolist()]


def _dominates(one: Solution, other: Solution) -> bool:
    pairs = zip(one.objectives, other.objectives, strict=True)
    return one.objectives != other.objectives and all(mine <= theirs for mine, theirs in pairs)
