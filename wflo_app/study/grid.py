"""The grid of cells: one source of places for turbines."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from wflo_app.study import checks
from wflo_app.study.errors import InputError
from wflo_app.study.limits import MAX_CELLS, MAX_COORDINATE_M

SAME_PLACE_M = 0.01  # layout files round coordinates, so a point this near to another is at it


@dataclass(frozen=True, kw_only=True)
class Grid:
    """Cells are numbered from 1 at the lower left, along the row, then up.

    `origin_m` is the lower left corner, and the grid turns clockwise about it.
    """

    columns: int
    rows: int
    cell_m: tuple[float, float]
    origin_m: tuple[float, float] = (0.0, 0.0)
    rotation_deg: float = 0.0

    def __post_init__(self) -> None:
        far = MAX_COORDINATE_M
        checks.store(
            self,
            columns=checks.whole(self.columns, "grid.columns", "The column count", 1, MAX_CELLS),
            rows=checks.whole(self.rows, "grid.rows", "The row count", 1, MAX_CELLS),
            cell_m=checks.pair(self.cell_m, "grid.cell_m", "The cell size (m)", 1, 100_000),
            origin_m=checks.pair(self.origin_m, "grid.origin_m", "The origin (m)", -far, far),
            rotation_deg=checks.number(
                self.rotation_deg, "grid.rotation_deg", "The rotation (°)", -360, 360
            ),
        )
        if self.size > MAX_CELLS:
            raise InputError(
                f"{self.columns:,} × {self.rows:,} cells are more than the limit of "
                f"{MAX_CELLS:,}. Use fewer, larger cells.",
                "grid.columns",
            )

    @property
    def size(self) -> int:
        return self.columns * self.rows

    def offset_m(self, column: ArrayLike, row: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        """How far east and north a step of so many columns and rows leads."""
        along, up = np.multiply(column, self.cell_m[0]), np.multiply(row, self.cell_m[1])
        if not self.rotation_deg:
            return along, up
        turn = math.radians(self.rotation_deg)
        cos, sin = math.cos(turn), math.sin(turn)
        return along * cos + up * sin, up * cos - along * sin

    def to_site(self, column: ArrayLike, row: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        """x and y (m) of a place measured in cells from the lower left corner."""
        east, north = self.offset_m(column, row)
        return east + self.origin_m[0], north + self.origin_m[1]

    def from_site(self, x_m: ArrayLike, y_m: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        """The inverse of `to_site`."""
        east, north = np.subtract(x_m, self.origin_m[0]), np.subtract(y_m, self.origin_m[1])
        turn = math.radians(self.rotation_deg)
        cos, sin = math.cos(turn), math.sin(turn)
        along, up = east * cos - north * sin, east * sin + north * cos
        return along / self.cell_m[0], up / self.cell_m[1]

    def centres(self, cells: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        row, column = np.divmod(np.asarray(cells, dtype=np.int64) - 1, self.columns)
        return self.to_site(column + 0.5, row + 0.5)

    def cells_at(self, x_m: ArrayLike, y_m: ArrayLike) -> np.ndarray:
        """The cell that holds each point, or 0 outside the grid."""
        column, row = np.floor(self.from_site(x_m, y_m))
        inside = (column >= 0) & (column < self.columns) & (row >= 0) & (row < self.rows)
        return np.where(inside, row * self.columns + column + 1, 0).astype(np.int64)

    def cells_centred_at(self, x_m: ArrayLike, y_m: ArrayLike) -> np.ndarray:
        """The cell on whose centre each point stands, or 0."""
        cells = self.cells_at(x_m, y_m)
        x, y = self.centres(cells)
        return np.where(np.hypot(x - x_m, y - y_m) <= SAME_PLACE_M, cells, 0)

    def renumber(self, cells: Iterable[int], other: "Grid") -> tuple[int, ...]:
        """The cells of `other` in the same columns and rows, without those that it lacks."""
        places = (divmod(cell - 1, self.columns) for cell in cells)
        return tuple(
            row * other.columns + column + 1
            for row, column in places
            if row < other.rows and column < other.columns
        )

    def check_cells(self, cells: tuple[int, ...], field: str) -> None:
        if cells and max(cells) > self.size:
            raise InputError(
                f"Cell {max(cells)} is outside the {self.columns} × {self.rows} grid. "
                f"Use cells from 1 to {self.size}.",
                field,
            )


def cell_numbers(cells: object, field: str, most: int) -> tuple[int, ...]:
    given = checks.listed(cells, field, "The cells", most)
    if (
        set(map(type, given)) <= {int}
        and 1 <= min(given, default=1) <= max(given, default=1) <= MAX_CELLS
    ):
        return tuple(given)
    return tuple(checks.whole(cell, field, "A cell number", 1, MAX_CELLS) for cell in given)
