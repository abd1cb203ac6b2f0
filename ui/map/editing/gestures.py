"""What happens between a press and a release. The keyboard makes the same gestures."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from ui.map.editing import edits
from ui.map.editing.tools import Tool
from ui.map.state import Lifted, MapState
from ui.map.turbines import Role
from ui.model.scene import Scene
from wflo_app.files.projects.project import Project
from wflo_app.study import InputError
from wflo_app.study.grid import SAME_PLACE_M
from wflo_app.study.site import Point
from wflo_app.wording import counted


class Gesture:
    """An edit shows as a draft until `finish` makes it one undo step. Any may raise InputError."""

    def __init__(self, state: MapState) -> None:
        self._state, self._selection, self._grid = state, state.selection, state.scene.study.grid
        self._was_chosen = state.turbines.places(state.chosen), state.chosen_cells

    @property
    def in_place(self) -> bool:
        """Whether the map still shows the grid on which it began."""
        return self._state.scene.study.grid == self._grid

    def extend(self, point: Point) -> None:
        raise NotImplementedError

    def finish(self) -> None:
        raise NotImplementedError

    def cancel(self) -> None:
        self._state.lifted = self._state.band = None
        self._selection.set_draft(None)
        places, cells = self._was_chosen
        self._state.choose(places, cells if self.in_place else ())


class Stroke(Gesture):
    """A tool's way over the cells. The first decides whether Lock and Block set or clear."""

    def __init__(self, state: MapState, tool: Tool, point: Point) -> None:
        state.check_editable()
        super().__init__(state)
        self._tool, self._last = tool, point
        self._cells: list[int] = []

    def extend(self, point: Point) -> None:
        """Add the cells on the way to `point`, however far the pointer jumped."""
        steps = math.dist(self._last, point) / min(self._grid.cell_m) * 4
        x, y = np.linspace(self._last, point, min(int(steps), 20_000) + 2).T
        self._last = point
        cells = [it for it in dict.fromkeys(self._cells + self._grid.cells_at(x, y).tolist()) if it]
        if cells != self._cells:
            start = self._selection.editable()
            draft = self._edit(start, cells[0])(start, cells)
            self._cells = cells
            self._selection.set_draft(None if draft == start else draft)

    def finish(self) -> None:
        if self._cells:
            start = self._selection.editable()
            edit = self._edit(start, self._cells[0])
            label = edits.label(edit, start, self._cells)
            self._selection.editing.change(label, lambda project: edit(project, self._cells))
        self._state.choose_none()

    def _edit(self, project: Project, first: int) -> edits.CellEdit:
        rules = project.study.constraints
        return {
            Tool.PLACE: edits.place,
            Tool.REMOVE: edits.remove,
            Tool.LOCK: edits.unlock if first in edits.locked_cells(project) else edits.lock,
            Tool.BLOCK: edits.unblock if first in rules.blocked else edits.block,
        }[self._tool]


class Drag(Gesture):
    """Moves the chosen new turbines, held by one of them. With no movement it chooses that one.

    While the map snaps, the held one goes from centre to centre, and all stop at the grid's edge.
    """

    def __init__(self, state: MapState, held: int, point: Point) -> None:
        super().__init__(state)
        turbines, moving = state.turbines, state.movable()
        self._held, self._role, self._pressed = turbines.place(held), turbines.roles[held], point
        self._origins = self._targets = turbines.places(moving)
        self._start = self._end = self._selection.editable()
        self._before, self._dragged = state.result, False
        self._shown: Lifted | None = None

    def extend(self, point: Point) -> None:
        state = self._state
        east, north = np.subtract(point, self._pressed).tolist()
        self._dragged, state.lifted = True, state.lifted or self._lift()
        self.shift(self._snapped(point) if state.snaps else state.rounded((east, north)))

    def shift(self, offset: Point) -> None:
        """To so many metres east and north of where they began."""
        state, self._dragged = self._state, True
        lifted = state.lifted or self._lift()
        targets = [(x, y) for x, y in np.add(self._origins, offset).tolist()]
        try:
            self._end, self._targets = edits.move(self._start, self._origins, targets), targets
        except InputError as error:
            state.lifted = replace(lifted, obstacle=str(error))
        else:
            x_m, y_m = np.add(self._held, offset).tolist()
            state.lifted = replace(lifted, held_at=(x_m, y_m), obstacle="")
        if state.lifted != self._shown or self._selection.shows_pick:
            self._shown = state.lifted
            self._selection.set_draft(self._moved(self._selection.editable()))
            state.choose(self._targets)

    def finish(self) -> None:
        state = self._state
        lifted, state.lifted = state.lifted, None
        if not self._dragged:
            state.choose([self._held])
        if lifted is None:
            return
        if self._end.layout != self._start.layout and self._targets != self._origins:
            label = f"Move {counted(len(self._origins), 'turbine')}"
            self._selection.editing.change(label, self._moved)
        state.choose(self._targets)
        if lifted.obstacle:
            state.said.emit(lifted.obstacle)

    def _moved(self, project: Project) -> Project:
        return replace(project, layout=self._end.layout)

    def _lift(self) -> Lifted:
        self._state.check_editable()
        fixed = self._start.study.constraints.fixed
        held_cell, *cells = self._grid.cells_centred_at(*np.transpose([self._held, *self._origins]))
        if self._role is Role.FIXED or held_cell in fixed or set(cells).intersection(fixed):
            raise InputError("A fixed turbine stays where it is. Press L to unlock it.")
        if self._role is not Role.NEW:
            raise InputError("An existing turbine stays where it is.")
        self._selection.editing.ensure_start()
        rest = edits.delete(self._start, self._origins)
        return Lifted(self._origins, self._held, Scene.of(rest), self._before)

    def _snapped(self, point: Point) -> Point:
        grid = self._grid
        steps = np.floor(grid.from_site(*point)) - np.floor(grid.from_site(*self._held))
        at = np.floor(grid.from_site(*np.transpose(self._origins)))
        most = np.subtract((grid.columns - 1, grid.rows - 1), at.max(axis=1))
        steps = np.clip(steps, np.minimum(-at.min(axis=1), 0), np.maximum(most, 0))
        held = np.array(grid.from_site(*self._held))
        if not grid.cells_centred_at(*self._held):
            steps += np.floor(held) + 0.5 - held
        east, north = map(float, grid.offset_m(*steps))
        return east, north


class Drop(Gesture):
    """Places one turbine off the grid, where the button is let go."""

    def __init__(self, state: MapState) -> None:
        state.check_editable()
        super().__init__(state)
        self._at: list[Point] = []

    def extend(self, point: Point) -> None:
        at = [self._state.rounded(point)]
        self._selection.set_draft(edits.move(self._selection.editable(), [], at))
        self._at = at
        self._state.choose(at)

    def finish(self) -> None:
        if self._at:
            add = partial(edits.move, places=[], targets=self._at)
            self._selection.editing.change("Place 1 turbine", add)
        self._state.choose_none()


class Band(Gesture):
    """A rectangle that chooses the turbines and the cells in it, beside those chosen before."""

    def __init__(self, state: MapState, point: Point) -> None:
        super().__init__(state)
        self._corner = point

    def extend(self, point: Point) -> None:
        state, grid, (places, cells) = self._state, self._grid, self._was_chosen
        state.band = self._corner, point
        inside = partial(_inside, np.sort(state.band, axis=0))
        corners = np.meshgrid(*np.transpose(state.band))
        columns, rows = (
            np.arange(max(math.floor(at.min()), 0), min(math.ceil(at.max()), count))
            for at, count in zip(grid.from_site(*corners), (grid.columns, grid.rows), strict=True)
        )
        near = np.ravel(rows[:, None] * grid.columns + columns + 1)
        state.choose(
            [*places, *state.turbines.places(np.flatnonzero(inside(state.turbines.xy_m)).tolist())],
            cells.union(near[inside(np.column_stack(grid.centres(near)))].tolist()),
        )

    def finish(self) -> None:
        self._state.band = None
        self._state.changed.emit()


def toggle(state: MapState) -> None:
    """Add the turbine or the cell under the pointer to the chosen ones, or take it out."""
    if state.pointer is None:
        return
    turbines, cells = set(state.chosen), set(state.chosen_cells)
    cell = int(state.scene.study.grid.cells_at(*state.pointer))
    if state.hovered is None:
        cells ^= {cell}
    else:
        turbines ^= {state.hovered}
        cells.discard(cell)
    state.choose(state.turbines.places(turbines), cells)


def _inside(box: np.ndarray, xy_m: np.ndarray) -> np.ndarray:
    return ((box[0] - SAME_PLACE_M <= xy_m) & (xy_m <= box[1] + SAME_PLACE_M)).all(axis=1)
