"""Make new layouts from old ones: encode, vary, decode and repair."""

from collections.abc import Sequence

import numpy as np

from wflo_app.search.evolution.encoding import ColumnEncoding
from wflo_app.search.evolution.variation import crossover, mutation, rounded
from wflo_app.search.kernels.chance import new_state
from wflo_app.search.kernels.repair import repair
from wflo_app.search.problem import Problem, Solution
from wflo_app.search.workers import Steps

_CELLS_AT_ONCE = 400_000  # layouts × cells between two chances to stop


class Breeder:
    """Every layout that it returns is a sorted array of candidates that keeps the rules."""

    def __init__(self, problem: Problem, rng: np.random.Generator) -> None:
        self.rng = rng
        self._room = problem.room
        study = problem.study
        fixed = np.array(study.constraints.fixed, dtype=np.int64)
        self._encoding = ColumnEncoding(study.grid, problem.candidates.cells, fixed)
        self._batch = max(1, _CELLS_AT_ONCE // study.grid.size)

    def first(self, size: int) -> Steps[list[np.ndarray]]:
        """Random layouts whose counts spread evenly over the allowed range."""
        counts = np.rint(np.linspace(self._room.least, self._room.most, size)).astype(np.int64)
        layouts = []
        for start in range(0, size, self._batch):
            part = counts[start : start + self._batch]
            nothing = np.zeros((len(part), len(self._room.candidates)), dtype=bool)
            layouts += self._repaired(nothing, part, part)
            yield
        return layouts

    def offspring(
        self, mothers: Sequence[Solution], fathers: Sequence[Solution] | None, mutate: bool
    ) -> Steps[list[np.ndarray]]:
        """Two children of each pair or, with no fathers, one of each mother."""
        encoding, room = self._encoding, self._room
        layouts = []
        for start in range(0, len(mothers), self._batch):
            part = slice(start, start + self._batch)
            genes = encoding.encode([parent.chosen for parent in mothers[part]])
            if fathers is not None:
                others = encoding.encode([parent.chosen for parent in fathers[part]])
                genes = crossover(genes, others, self.rng)
            if mutate:
                genes = mutation(genes, encoding.highest, self.rng)
            wanted = encoding.decode(rounded(genes, encoding.highest))
            least, most = np.full(len(genes), room.least), np.full(len(genes), room.most)
            layouts += self._repaired(wanted, least, most)
            yield
        return layouts

    def _repaired(
        self, wanted: np.ndarray, least: np.ndarray, most: np.ndarray
    ) -> list[np.ndarray]:
        places, state = self._room.candidates, new_state(self.rng)
        repair(wanted, least, most, places.u, places.v, places.spaced, self._room.packing, state)
        return [row.nonzero()[0] for row in wanted]
