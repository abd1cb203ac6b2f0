"""The turbines of a scene as points, each with its role."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum

import numpy as np
from numpy.typing import ArrayLike

from ui.model.scene import Scene
from wflo_app.study import Existing, Turbine
from wflo_app.study.grid import SAME_PLACE_M
from wflo_app.study.locking import is_locked
from wflo_app.study.site import Point
from wflo_app.study.standing import standing_in


class Role(Enum):
    NEW = "New"
    FIXED = "Fixed"
    EXISTING = "Existing"
    NEIGHBOUR = "Neighbour's"


@dataclass(frozen=True, eq=False)
class Turbines:
    """In the order of the scene's evaluation, and then the neighbours'.

    They are known before the evaluator is loaded. `cells` is 0 for a turbine off the grid, and
    `groups` names the existing group that one belongs to. One locked off the grid is `FIXED`.
    """

    xy_m: np.ndarray
    cells: np.ndarray
    roles: tuple[Role, ...]
    groups: tuple[str, ...]
    types: tuple[Turbine, ...]

    @classmethod
    def of(cls, scene: Scene) -> "Turbines":
        study, layout, standing = scene.study, scene.layout, standing_in(scene.study)
        x_m, y_m = study.grid.centres(layout.cells)
        x_m, y_m = np.append(x_m, layout.x_m), np.append(y_m, layout.y_m)
        new = ~standing.holds(x_m, y_m)
        x_m, y_m = x_m[new], y_m[new]
        xy_m = np.column_stack([np.append(standing.x_m, x_m), np.append(standing.y_m, y_m)])
        cells = np.append(standing.cells, study.grid.cells_centred_at(x_m, y_m))
        first = standing.neighbours
        by_group = [
            (_role(it), "" if is_locked(it) else it.name, it.turbine) for it in study.existing
        ]
        by_group.append((Role.FIXED, "", None))  # the fixed cells' group is −1
        rows = [by_group[at] for at in standing.groups.tolist()] + [(Role.NEW, "", None)] * len(x_m)
        rows = rows[first:] + rows[:first]
        return cls(
            np.roll(xy_m, -first, axis=0),
            np.roll(cells, -first),
            tuple(role for role, _, _ in rows),
            tuple(name for _, name, _ in rows),
            tuple(turbine or study.turbine for _, _, turbine in rows),
        )

    def __len__(self) -> int:
        return len(self.roles)

    def having(self, *roles: Role) -> list[int]:
        return [turbine for turbine, role in enumerate(self.roles) if role in roles]

    def place(self, turbine: int) -> Point:
        x_m, y_m = self.xy_m[turbine].tolist()
        return x_m, y_m

    def places(self, turbines: Iterable[int]) -> list[Point]:
        return list(map(self.place, turbines))

    def nearest(self, point: Point, reach_m: float) -> int | None:
        apart = np.hypot(*(self.xy_m - point).T)
        return int(apart.argmin()) if len(self) and apart.min() <= reach_m else None

    def find(self, places: ArrayLike) -> np.ndarray:
        """The turbine at each place, or −1."""
        places = np.reshape(places, (-1, 2))
        if np.array_equal(places, self.xy_m[: len(places)]):
            return np.arange(len(places))
        if not len(self):
            return np.full(len(places), -1)
        apart = np.abs((places @ [1, 1j])[:, None] - self.xy_m @ [1, 1j])
        return np.where(apart.min(axis=1) <= SAME_PLACE_M, apart.argmin(axis=1), -1)

    def where(self, turbine: int) -> str:
        if cell := self.cells[turbine]:
            return f"in cell {cell}"
        return "at ({:z.0f}, {:z.0f})".format(*self.place(turbine))

    def name(self, turbine: int) -> str:
        return f"{self.roles[turbine].value} turbine {self.where(turbine)}"


def _role(group: Existing) -> Role:
    return Role.NEIGHBOUR if group.neighbour else Role.FIXED if is_locked(group) else Role.EXISTING
