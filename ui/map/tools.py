"""What each tool does to the cells that it touches. No widgets here."""

import math
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from enum import Enum

import numpy as np

from ui.labels import counted
from wflo_app.files.project import Project
from wflo_app.study import Grid

Point = tuple[float, float]  # x and y on the site (m)


class Tool(Enum):
    """Each value explains the tool to the user."""

    PLACE = "Click or drag over free cells to place turbines"
    REMOVE = "Click or drag to empty cells, also locked and blocked ones"
    LOCK = "Click or drag to fix turbines in every layout. Start on a fixed one to unlock"
    BLOCK = "Click or drag to keep cells free of turbines. Start on a blocked one to unblock"
    PAN = "Drag to move the map. The right and middle buttons do this with any tool"


def place(project: Project, cells: Collection[int]) -> Project:
    new, fixed, blocked = _sets(project)
    return _with(project, new | (set(cells) - fixed - blocked), fixed, blocked)


def remove(project: Project, cells: Collection[int]) -> Project:
    return _with(project, *(held.difference(cells) for held in _sets(project)))


def lock(project: Project, cells: Collection[int]) -> Project:
    new, fixed, blocked = _sets(project)
    locked = set(cells) - blocked
    return _with(project, new - locked, fixed | locked, blocked)


def unlock(project: Project, cells: Collection[int]) -> Project:
    """The turbines stay, as new ones."""
    new, fixed, blocked = _sets(project)
    freed = fixed.intersection(cells)
    return _with(project, new | freed, fixed - freed, blocked)


def block(project: Project, cells: Collection[int]) -> Project:
    new, fixed, blocked = _sets(project)
    closed = set(cells) - fixed
    return _with(project, new - closed, fixed, blocked | closed)


def unblock(project: Project, cells: Collection[int]) -> Project:
    new, fixed, blocked = _sets(project)
    return _with(project, new, fixed, blocked.difference(cells))


_WORDS = {
    place: ("Place", "turbine"),
    remove: ("Empty", "cell"),
    lock: ("Lock", "turbine"),
    unlock: ("Unlock", "turbine"),
    block: ("Block", "cell"),
    unblock: ("Unblock", "cell"),
}


@dataclass
class Stroke:
    """One click or drag. Its first cell decides whether Lock and Block set or clear."""

    tool: Tool
    grid: Grid
    last: Point
    cells: list[int] = field(default_factory=list)

    def extend(self, point: Point) -> bool:
        """Add the cells on the way to `point`, however far the pointer jumped. True if any."""
        steps = math.dist(self.last, point) / min(self.grid.cell_m) * 4
        x, y = np.linspace(self.last, point, min(int(steps), 20_000) + 2).T
        self.last = point
        known = {0, *self.cells}
        met = [c for c in dict.fromkeys(self.grid.cells_at(x, y).tolist()) if c not in known]
        self.cells += met
        return bool(met)

    def apply(self, project: Project) -> Project:
        return self._change(project)[1]

    def label(self, project: Project) -> str:
        (verb, noun), after = self._change(project)
        pairs = zip(_sets(project), _sets(after), strict=True)
        touched = set().union(*(old ^ new for old, new in pairs))
        return f"{verb} {counted(len(touched), noun)}"

    def _change(self, project: Project) -> tuple[tuple[str, str], Project]:
        rules = project.study.constraints
        first = self.cells[0] if self.cells else 0
        change = {
            Tool.PLACE: place,
            Tool.REMOVE: remove,
            Tool.LOCK: unlock if first in rules.fixed else lock,
            Tool.BLOCK: unblock if first in rules.blocked else block,
        }[self.tool]
        return _WORDS[change], change(project, self.cells)


def _sets(project: Project) -> tuple[set[int], set[int], set[int]]:
    rules = project.study.constraints
    return set(project.layout.cells), set(rules.fixed), set(rules.blocked)


def _with(project: Project, new: set[int], fixed: set[int], blocked: set[int]) -> Project:
    old_new, old_fixed, old_blocked = _sets(project)
    study, layout = project.study, project.layout
    if (fixed, blocked) != (old_fixed, old_blocked):
        rules = replace(study.constraints, fixed=tuple(fixed), blocked=tuple(blocked))
        study = replace(study, constraints=rules)
    if new != old_new:
        layout = replace(layout, cells=tuple(sorted(new)))
    return replace(project, study=study, layout=layout)
