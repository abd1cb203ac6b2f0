"""What becomes of turbines and blocked cells on another grid.

On a real site they keep their coordinates. On a bare grid they keep their column and row.
"""

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from wflo_app.study.grid import Grid
from wflo_app.study.layout import Layout
from wflo_app.study.locking import coordinates, locked_off_grid, places_of, with_locked_off_grid
from wflo_app.study.site import Point
from wflo_app.study.study import Study


def is_real_site(study: Study) -> bool:
    """Whether anything but the grid ties it to the ground."""
    site = study.site
    return bool(site.boundary or site.exclusions or site.crs or study.existing)


def regridded(study: Study, grid: Grid) -> Study:
    """On a real site, a cell is blocked if its centre was in a blocked one."""
    if grid == study.grid or not is_real_site(study):
        return study.with_grid(grid)
    old, rules = study.grid, study.constraints
    fixed, loose = split(grid, [*centres(old, rules.fixed), *locked_off_grid(study)])
    blocked: set[int] = set()
    if rules.blocked:
        cells = np.arange(1, grid.size + 1)
        blocked.update(cells[np.isin(old.cells_at(*grid.centres(cells)), rules.blocked)].tolist())
    rules = replace(rules, fixed=tuple(fixed), blocked=tuple(blocked - fixed))
    return with_locked_off_grid(replace(study, grid=grid, constraints=rules), loose)


def carried(layout: Layout, old: Study, new: Study) -> Layout:
    """The same turbines in another study."""
    if old.grid == new.grid:
        return layout
    if not (is_real_site(old) or (is_real_site(new) and are_near(old.grid, new.grid))):
        return replace(layout, cells=old.grid.renumber(layout.cells, new.grid))
    cells, loose = split(new.grid, [*centres(old.grid, layout.cells), *places_of(layout)])
    x_m, y_m = coordinates(loose)
    return Layout(cells=tuple(sorted(cells)), x_m=x_m, y_m=y_m)


def are_near(one: Grid, other: Grid) -> bool:
    """Whether the circles around them meet."""
    (here, reach_m), (there, other_m) = circle_around(one), circle_around(other)
    return math.dist(here, there) <= reach_m + other_m


def circle_around(grid: Grid) -> tuple[Point, float]:
    x_m, y_m = map(float, grid.to_site(grid.columns / 2, grid.rows / 2))
    return (x_m, y_m), math.dist((x_m, y_m), grid.origin_m)


def centres(grid: Grid, cells: Iterable[int]) -> list[Point]:
    x_m, y_m = grid.centres(list(cells))
    return list(zip(x_m.tolist(), y_m.tolist(), strict=True))


def split(grid: Grid, points: Iterable[Point]) -> tuple[set[int], list[Point]]:
    """The cells on whose centres points stand, and the other points."""
    listed = list(points)
    cells = grid.cells_centred_at(*np.transpose(listed)).tolist() if listed else []
    return set(cells) - {0}, [point for point, cell in zip(listed, cells, strict=True) if not cell]
