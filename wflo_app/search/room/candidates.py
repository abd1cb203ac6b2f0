"""The places where a search may put a new turbine, and which of them exclude each other."""

from dataclasses import dataclass

import numpy as np

from wflo_app.study import Study
from wflo_app.study.rules import spacing_space
from wflo_app.study.standing import SAME_EXISTING_M, standing_in


@dataclass(frozen=True, eq=False)
class Candidates:
    """Points by rising cell number. Two conflict when less than 1 apart in (`u`, `v`)."""

    cells: np.ndarray
    x_m: np.ndarray
    y_m: np.ndarray
    u: np.ndarray
    v: np.ndarray
    spaced: bool  # whether any two can conflict

    def __len__(self) -> int:
        return len(self.cells)

    def conflicts(self, candidate: int) -> np.ndarray:
        """Which candidates this one excludes, itself included."""
        return (self.u - self.u[candidate]) ** 2 + (self.v - self.v[candidate]) ** 2 < 1


def find_candidates(study: Study) -> Candidates:
    """Every cell that is on the site, not blocked, and far enough from the turbines that stand."""
    grid, rules = study.grid, study.constraints
    cells = np.delete(np.arange(1, grid.size + 1), np.array(rules.blocked, dtype=np.int64) - 1)
    x_m, y_m = grid.centres(cells)
    east, north = grid.origin_m
    u, v = spacing_space(study, x_m - east, y_m - north)
    free = np.ones(len(cells), dtype=bool)
    if study.site.limits_places:
        from wflo_app.study.geometry import allows

        free = allows(study.site, grid, x_m, y_m, slack_m=1e-6)
    standing = standing_in(study)
    for x, y, cell in zip(standing.x_m, standing.y_m, standing.cells, strict=True):
        if not cell and min(rules.spacing_axes_m) <= SAME_EXISTING_M:
            free &= np.hypot(x_m - x, y_m - y) > SAME_EXISTING_M
        at_u, at_v = spacing_space(study, x - east, y - north)
        free &= (u - at_u) ** 2 + (v - at_v) ** 2 >= 1
    spaced = max(rules.spacing_axes_m) > min(grid.cell_m)
    return Candidates(cells[free], x_m[free], y_m[free], u[free], v[free], spaced)
