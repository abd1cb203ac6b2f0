"""Changes to a project's turbines and cells. Each gives a new project. No widgets here."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace

import numpy as np

from wflo_app.files.projects.project import Project
from wflo_app.study import Existing, Grid, InputError, Layout
from wflo_app.study.grid import SAME_PLACE_M
from wflo_app.study.locking import coordinates, locked_off_grid, places_of, with_locked_off_grid
from wflo_app.study.regridding import centres, split
from wflo_app.study.site import Point
from wflo_app.study.standing import standing_in
from wflo_app.wording import counted

CellEdit = Callable[[Project, Collection[int]], Project]


@dataclass
class _Parts:
    """What the map can change. Off the grid, new turbines are `loose` and locked ones `pinned`."""

    new: set[int]
    loose: list[Point]
    fixed: set[int]
    blocked: set[int]
    pinned: list[Point]

    @classmethod
    def of(cls, project: Project) -> "_Parts":
        layout, rules = project.layout, project.study.constraints
        cells, loose = split(project.study.grid, places_of(layout))
        pinned = locked_off_grid(project.study)
        return cls(cells.union(layout.cells), loose, set(rules.fixed), set(rules.blocked), pinned)

    def empty(self, grid: Grid, cells: Collection[int]) -> None:
        """Take the new turbines out of these cells."""
        self.new.difference_update(cells)
        self.loose = _less(self.loose, _within(grid, self.loose, cells))

    def put_in(self, project: Project) -> Project:
        old, study, layout = _Parts.of(project), project.study, project.layout
        if (self.fixed, self.blocked) != (old.fixed, old.blocked):
            rules = replace(study.constraints, fixed=tuple(self.fixed), blocked=tuple(self.blocked))
            study = replace(study, constraints=rules)
        study = with_locked_off_grid(study, self.pinned)
        if (self.new, self.loose) != (old.new, old.loose):
            x_m, y_m = coordinates(self.loose)
            layout = Layout(cells=tuple(sorted(self.new)), x_m=x_m, y_m=y_m)
        return replace(project, study=study, layout=layout)


def place(project: Project, cells: Collection[int]) -> Project:
    parts = _Parts.of(project)
    parts.new |= _vacant(project, cells, parts) - parts.blocked
    return parts.put_in(project)


def remove(project: Project, cells: Collection[int]) -> Project:
    parts = _Parts.of(project)
    parts.empty(project.study.grid, cells)
    parts.pinned = _less(parts.pinned, _within(project.study.grid, parts.pinned, cells))
    parts.fixed.difference_update(cells)
    parts.blocked.difference_update(cells)
    return parts.put_in(project)


def lock(project: Project, cells: Collection[int]) -> Project:
    parts = _Parts.of(project)
    locked = _vacant(project, cells, parts) - parts.blocked
    parts.new -= locked
    parts.fixed |= locked
    return lock_at(parts.put_in(project), _within(project.study.grid, parts.loose, cells))


def lock_at(project: Project, places: Iterable[Point]) -> Project:
    """The new turbines at these places, on the grid or off it."""
    parts, (cells, loose) = _Parts.of(project), split(project.study.grid, places)
    cells = (cells & parts.new) - parts.blocked
    parts.new, parts.fixed = parts.new - cells, parts.fixed | cells
    parts.pinned += [point for point in loose if point in parts.loose]
    parts.loose = _less(parts.loose, loose)
    return parts.put_in(project)


def unlock(project: Project, cells: Collection[int]) -> Project:
    """The turbines stay, as new ones."""
    grid, parts = project.study.grid, _Parts.of(project)
    return unlock_at(project, [*centres(grid, cells), *_within(grid, parts.pinned, cells)])


def unlock_at(project: Project, places: Collection[Point]) -> Project:
    parts, (cells, _) = _Parts.of(project), split(project.study.grid, places)
    parts.new, parts.fixed = parts.new | (cells & parts.fixed), parts.fixed - cells
    parts.loose += [point for point in parts.pinned if point in places]
    parts.pinned = _less(parts.pinned, places)
    return parts.put_in(project)


def locked_cells(project: Project) -> set[int]:
    """Those that hold a locked turbine, on their centre or not."""
    study = project.study
    return {*study.constraints.fixed, *_holding(study.grid, locked_off_grid(study))}


def block(project: Project, cells: Collection[int]) -> Project:
    parts = _Parts.of(project)
    closed = set(cells) - locked_cells(project)
    parts.empty(project.study.grid, closed)
    parts.blocked |= closed
    return parts.put_in(project)


def unblock(project: Project, cells: Collection[int]) -> Project:
    parts = _Parts.of(project)
    parts.blocked.difference_update(cells)
    return parts.put_in(project)


def delete(project: Project, places: Collection[Point]) -> Project:
    """Take out the new and fixed turbines at these places."""
    parts, (cells, loose) = _Parts.of(project), split(project.study.grid, places)
    parts.new -= cells
    parts.fixed -= cells
    parts.loose, parts.pinned = _less(parts.loose, loose), _less(parts.pinned, places)
    return parts.put_in(project)


def make_existing(project: Project, places: Collection[Point]) -> Project:
    """New and fixed turbines become a group of the owner's, which keeps their present type."""
    rest, (x_m, y_m) = delete(project, places), coordinates(places)
    study = rest.study
    group = Existing(name=rest.next_group_name(), x_m=x_m, y_m=y_m, turbine=study.turbine)
    return replace(rest, study=replace(study, existing=(*study.existing, group)))


def move(project: Project, places: Collection[Point], targets: Collection[Point]) -> Project:
    """Move new turbines, or with no `places` add some. An `InputError` says what is in the way."""
    grid, parts = project.study.grid, _Parts.of(delete(project, places))
    cells, loose = split(grid, targets)
    if loose:
        x_m, y_m = np.transpose(loose)
        others = np.reshape(parts.loose, (-1, 2))
        apart = np.hypot(x_m[:, None] - others[:, 0], y_m[:, None] - others[:, 1])
        if standing_in(project.study).holds(x_m, y_m).any() or (apart <= SAME_PLACE_M).any():
            raise InputError("A turbine stands there already.")
    if taken := cells - (_vacant(project, cells, parts) - parts.new):
        raise InputError(f"Cell {min(taken)} holds a turbine already.")
    entered = set(_holding(grid, targets)).difference(_holding(grid, places))
    if closed := entered & parts.blocked:
        raise InputError(f"Cell {min(closed)} is blocked.")
    if 0 in entered and not project.study.site.boundary:
        raise InputError("That is outside the grid.")
    parts.new |= cells
    parts.loose += loose
    return parts.put_in(project)


_WORDS: dict[CellEdit, tuple[str, str]] = {
    place: ("Place", "turbine"),
    remove: ("Empty", "cell"),
    lock: ("Lock", "turbine"),
    unlock: ("Unlock", "turbine"),
    block: ("Block", "cell"),
    unblock: ("Unblock", "cell"),
}


def label(edit: CellEdit, project: Project, cells: Collection[int]) -> str:
    """For the undo stack. It counts only the cells that change."""
    old, new = _Parts.of(project), _Parts.of(edit(project, cells))
    touched = (old.new ^ new.new) | (old.fixed ^ new.fixed) | (old.blocked ^ new.blocked)
    points = {*old.loose} ^ {*new.loose} | {*old.pinned} ^ {*new.pinned}
    touched.update(_holding(project.study.grid, points))
    verb, noun = _WORDS[edit]
    return f"{verb} {counted(len(touched), noun)}"


def _holding(grid: Grid, points: Collection[Point]) -> list[int]:
    return grid.cells_at(*np.transpose(list(points))).tolist() if points else []


def _within(grid: Grid, points: list[Point], cells: Collection[int]) -> list[Point]:
    return [at for at, cell in zip(points, _holding(grid, points), strict=True) if cell in cells]


def _less(points: list[Point], others: Iterable[Point]) -> list[Point]:
    gone = set(others)
    return [point for point in points if point not in gone]


def _vacant(project: Project, cells: Collection[int], parts: _Parts) -> set[int]:
    """The cells with no loose or pinned turbine in them, and no standing one on their centre."""
    grid, numbers = project.study.grid, np.array(list(cells), np.int64)
    free = numbers[~standing_in(project.study).holds(*grid.centres(numbers))]
    return set(free.tolist()).difference(_holding(grid, parts.loose + parts.pinned))
