"""Changes to a project's turbines and cells. Each gives a new project. No widgets here."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace

import numpy as np

from ui.labels import counted
from wflo_app.files.project import Project
from wflo_app.study import Grid, InputError, Layout
from wflo_app.study.site import Point
from wflo_app.study.standing import standing_in

CellEdit = Callable[[Project, Collection[int]], Project]


@dataclass
class _Parts:
    """What the map can change. `loose` holds the new turbines that stand off the grid."""

    new: set[int]
    loose: list[Point]
    fixed: set[int]
    blocked: set[int]

    @classmethod
    def of(cls, project: Project) -> "_Parts":
        layout, rules = project.layout, project.study.constraints
        cells, loose = _split(project.study.grid, zip(layout.x_m, layout.y_m, strict=True))
        return cls(cells.union(layout.cells), loose, set(rules.fixed), set(rules.blocked))

    def empty(self, grid: Grid, cells: Collection[int]) -> None:
        """Take the new turbines out of these cells."""
        self.new.difference_update(cells)
        holding = zip(self.loose, _holding(grid, self.loose), strict=True)
        self.loose = [point for point, cell in holding if cell not in cells]

    def put_in(self, project: Project) -> Project:
        old, study, layout = _Parts.of(project), project.study, project.layout
        if (self.fixed, self.blocked) != (old.fixed, old.blocked):
            rules = replace(study.constraints, fixed=tuple(self.fixed), blocked=tuple(self.blocked))
            study = replace(study, constraints=rules)
        if (self.new, self.loose) != (old.new, old.loose):
            x_m, y_m = tuple(x for x, _ in self.loose), tuple(y for _, y in self.loose)
            layout = Layout(cells=tuple(sorted(self.new)), x_m=x_m, y_m=y_m)
        return replace(project, study=study, layout=layout)


def place(project: Project, cells: Collection[int]) -> Project:
    parts = _Parts.of(project)
    parts.new |= _vacant(project, cells, parts) - parts.blocked
    return parts.put_in(project)


def remove(project: Project, cells: Collection[int]) -> Project:
    parts = _Parts.of(project)
    parts.empty(project.study.grid, cells)
    parts.fixed.difference_update(cells)
    parts.blocked.difference_update(cells)
    return parts.put_in(project)


def lock(project: Project, cells: Collection[int]) -> Project:
    parts = _Parts.of(project)
    locked = _vacant(project, cells, parts) - parts.blocked
    parts.new -= locked
    parts.fixed |= locked
    return parts.put_in(project)


def unlock(project: Project, cells: Collection[int]) -> Project:
    """The turbines stay, as new ones."""
    parts = _Parts.of(project)
    parts.new |= parts.fixed.intersection(cells)
    parts.fixed.difference_update(cells)
    return parts.put_in(project)


def block(project: Project, cells: Collection[int]) -> Project:
    parts = _Parts.of(project)
    closed = set(cells) - parts.fixed
    parts.empty(project.study.grid, closed)
    parts.blocked |= closed
    return parts.put_in(project)


def unblock(project: Project, cells: Collection[int]) -> Project:
    parts = _Parts.of(project)
    parts.blocked.difference_update(cells)
    return parts.put_in(project)


def delete(project: Project, places: Iterable[Point]) -> Project:
    """Take out the new and fixed turbines at these places."""
    parts, (cells, loose) = _Parts.of(project), _split(project.study.grid, places)
    parts.new -= cells
    parts.fixed -= cells
    parts.loose = [point for point in parts.loose if point not in loose]
    return parts.put_in(project)


def move(project: Project, places: Collection[Point], targets: Collection[Point]) -> Project:
    """Move new turbines. An `InputError` says what is in the way."""
    grid, parts = project.study.grid, _Parts.of(delete(project, places))
    cells, loose = _split(grid, targets)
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
    touched.update(_holding(project.study.grid, set(old.loose).difference(new.loose)))
    verb, noun = _WORDS[edit]
    return f"{verb} {counted(len(touched), noun)}"


def _holding(grid: Grid, points: Collection[Point]) -> list[int]:
    return grid.cells_at(*np.transpose(list(points))).tolist() if points else []


def _split(grid: Grid, points: Iterable[Point]) -> tuple[set[int], list[Point]]:
    """The cells on whose centres points stand, and the other points."""
    listed = list(points)
    cells = grid.cells_centred_at(*np.transpose(listed)).tolist() if listed else []
    return set(cells) - {0}, [point for point, cell in zip(listed, cells, strict=True) if not cell]


def _vacant(project: Project, cells: Collection[int], parts: _Parts) -> set[int]:
    """The cells with no loose turbine in them, and no standing one on their centre."""
    grid, numbers = project.study.grid, np.array(list(cells), np.int64)
    free = numbers[~standing_in(project.study).holds(*grid.centres(numbers))]
    return set(free.tolist()).difference(_holding(grid, parts.loose))
