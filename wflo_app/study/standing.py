"""The turbines that are in every layout of a study, as arrays."""

from dataclasses import dataclass

import numpy as np

from wflo_app.study.grid import SAME_PLACE_M
from wflo_app.study.locking import is_locked
from wflo_app.study.study import Study
from wflo_app.study.turbine import Turbine

# A turbine given this near to an existing one is that one: files round and project coordinates.
SAME_EXISTING_M = 1.0


@dataclass(frozen=True, eq=False)
class Standing:
    """In order: the neighbours' turbines, the owner's existing ones, locked ones, fixed cells.

    `kinds` are positions in `types`, whose first is the study's own turbine. `cells` is 0 but for
    the fixed ones, and `groups` holds the position in `study.existing`, or −1 for a fixed one.
    """

    x_m: np.ndarray
    y_m: np.ndarray
    cells: np.ndarray
    kinds: np.ndarray
    groups: np.ndarray
    types: tuple[Turbine, ...]
    neighbours: int
    existing: int  # all but the fixed cells
    built: int  # those before the locked ones: no rule of place applies to them

    def __len__(self) -> int:
        return len(self.x_m)

    @property
    def owned(self) -> int:
        return len(self) - self.neighbours

    @property
    def owned_mw(self) -> float:
        """The rated power of the owner's turbines."""
        return sum(self.types[kind].rated_kw for kind in self.kinds[self.neighbours :]) / 1000

    def holds(self, x_m: np.ndarray, y_m: np.ndarray) -> np.ndarray:
        """Which points are at the place of a standing turbine, and so are that turbine."""
        apart = np.hypot(x_m[:, None] - self.x_m, y_m[:, None] - self.y_m)
        return (apart <= np.where(self.cells, SAME_PLACE_M, SAME_EXISTING_M)).any(axis=1)


def standing_in(study: Study) -> Standing:
    ranks = [(not group.neighbour, is_locked(group)) for group in study.existing]
    order = sorted(range(len(ranks)), key=ranks.__getitem__)
    groups = [study.existing[at] for at in order]
    turbines = [group.turbine or study.turbine for group in groups]
    types = tuple(dict.fromkeys([study.turbine, *turbines]))
    fixed = np.array(study.constraints.fixed, dtype=np.int64)
    fixed_x, fixed_y = study.grid.centres(fixed)
    sizes = [*map(len, groups), len(fixed)]
    return Standing(
        x_m=np.concatenate([*(group.x_m for group in groups), fixed_x]),
        y_m=np.concatenate([*(group.y_m for group in groups), fixed_y]),
        cells=np.concatenate([np.zeros(sum(sizes[:-1]), np.int64), fixed]),
        kinds=np.repeat([*map(types.index, turbines), 0], sizes).astype(np.uint32),
        groups=np.repeat([*order, -1], sizes),
        types=types,
        neighbours=sum(len(group) for group in groups if group.neighbour),
        existing=sum(sizes[:-1]),
        built=sum(len(group) for group in groups if not is_locked(group)),
    )
