"""The turbines that a planner or a search adds to a study."""

from dataclasses import dataclass

from wflo_app.study import checks
from wflo_app.study.errors import InputError
from wflo_app.study.grid import cell_numbers
from wflo_app.study.limits import MAX_TURBINES


@dataclass(frozen=True, kw_only=True)
class Layout:
    """New turbines: those on `cells`, which follow the grid, then those at `x_m` and `y_m`."""

    cells: tuple[int, ...] = ()
    x_m: tuple[float, ...] = ()
    y_m: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        x_m, y_m = checks.coordinates(self.x_m, self.y_m)
        checks.store(self, cells=cell_numbers(self.cells, "cells", MAX_TURBINES), x_m=x_m, y_m=y_m)
        if len(set(self.cells)) < len(self.cells):
            twice = next(cell for cell in self.cells if self.cells.count(cell) > 1)
            raise InputError(f"Cell {twice} is given twice. List each cell once.", "cells")

    def __len__(self) -> int:
        return len(self.cells) + len(self.x_m)
