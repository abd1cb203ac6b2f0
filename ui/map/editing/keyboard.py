"""The map's cursor, and the keys that move it and the turbines."""

import math

import numpy as np
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent

from ui.map.editing.editor import MapEditor
from ui.map.editing.gestures import Band, Drag, toggle
from ui.map.state import MapState
from ui.map.view import MapView
from wflo_app.study.site import Point

Key, Modifier = Qt.Key, Qt.KeyboardModifier
_QUARTERS: dict[int, int] = {Key.Key_Up: 0, Key.Key_Right: 1, Key.Key_Down: 2, Key.Key_Left: 3}
_STEPS = ((0, 1), (1, 0), (0, -1), (-1, 0))  # in columns and rows, clockwise
_MOST_HOPS = 50


class MapKeys(QObject):
    """The cursor is the pointer while keys are used, and starts from the last click."""

    def __init__(self, state: MapState, view: MapView, editor: MapEditor) -> None:
        super().__init__(view)
        self._state, self._view, self._editor = state, view, editor
        self._cursor: Point | None = None
        self._band: Band | None = None
        view.installEventFilter(self)
        view.released.connect(self._follow_click)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            with self._editor.refusing():
                return self._press(event.key(), event.modifiers())
            return True
        if isinstance(event, QFocusEvent):
            self._band = None
            if event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason):
                self._go(self._here()) if event.gotFocus() else self._state.point_at(None)
        return False

    def _press(self, key: int, modifiers: Qt.KeyboardModifier) -> bool:
        state, shift = self._state, bool(modifiers & Modifier.ShiftModifier)
        band, self._band = self._band, self._band if key == Key.Key_Shift else None
        alt = bool(modifiers & Modifier.AltModifier)
        state.inverted = alt if not state.busy else state.inverted
        if state.shaping.active and not state.busy and self._shape(key):
            pass
        elif key == Key.Key_Escape:
            self._editor.cancel() if state.busy else state.choose_none()
        elif state.busy or (alt and key not in _QUARTERS):
            return False
        elif key in _QUARTERS:
            step = _STEPS[(_QUARTERS[key] - round(state.scene.study.grid.rotation_deg / 90)) % 4]
            if shift:
                self._widen(band, step)
            elif state.movable() and not modifiers & Modifier.ControlModifier:
                self._nudge(step if state.snaps else _STEPS[_QUARTERS[key]])
            else:
                self._go(self._beside(self._here(), step) if self._cursor else self._here())
        elif key == Key.Key_Space:
            self._go(self._here())
            toggle(state)
        elif key in (Key.Key_Return, Key.Key_Enter):
            self._go(here := self._here())
            self._editor.press(here)
            self._editor.release()
        elif key == Key.Key_N and not modifiers & Modifier.ControlModifier:
            self._next_turbine(-1 if shift else 1)
        else:
            return False
        return True

    def _shape(self, key: int) -> bool:
        """The keys of the Shapes tool."""
        state, shapes = self._state, self._editor.shapes
        if key == Key.Key_Escape:
            shapes.pick(None)
        elif key in (Key.Key_Delete, Key.Key_Backspace):
            shapes.take_back()
        elif key in (Key.Key_Return, Key.Key_Enter) and state.shaping.corners and not state.by_keys:
            shapes.finish()
        elif key in _QUARTERS and shapes.picked is not None:
            east, north = _STEPS[_QUARTERS[key]]
            shapes.nudge((east * state.step_m, north * state.step_m))
        else:
            return False
        return True

    def _here(self) -> Point:
        """The cursor, which begins in the first cell."""
        grid = self._state.scene.study.grid
        if self._cursor and self._state.turbines.find(self._cursor)[0] >= 0:
            return self._cursor
        return self._beside(self._cursor or grid.origin_m, (0, 0))

    def _beside(self, point: Point, step: tuple[int, int]) -> Point:
        """The centre of the nearest cell to one step from a point."""
        grid = self._state.scene.study.grid
        at = np.clip(np.floor(grid.from_site(*point)) + step, 0, (grid.columns - 1, grid.rows - 1))
        x_m, y_m = grid.to_site(*at + 0.5)
        return float(x_m), float(y_m)

    def _go(self, point: Point) -> None:
        self._cursor = point
        self._state.point_at(point, 0.49 * min(self._state.scene.study.grid.cell_m), by_keys=True)
        self._view.bring_into_view(point)

    def _follow_click(self) -> None:
        state, self._band = self._state, None
        self._cursor = (
            state.pointer if state.hovered is None else state.turbines.place(state.hovered)
        )

    def _widen(self, band: Band | None, step: tuple[int, int]) -> None:
        if band is None or not band.in_place:
            band = Band(self._state, self._here())
        self._go(corner := self._beside(self._here(), step))
        band.extend(corner)
        band.finish()
        self._band = band

    def _nudge(self, step: tuple[int, int]) -> None:
        """One cell further, or past whatever is in the way. Off the grid, a few pixels."""
        state, grid = self._state, self._state.scene.study.grid
        moving = state.movable()
        held = min(moving, key=lambda one: math.dist(state.turbines.place(one), self._here()))
        start = state.turbines.place(held)
        drag = Drag(state, held, start)
        if not state.snaps:
            drag.shift((step[0] * state.step_m, step[1] * state.step_m))
        for hops in range(1, _MOST_HOPS * state.snaps):
            east, north = grid.offset_m(hops * step[0], hops * step[1])
            drag.extend((start[0] + float(east), start[1] + float(north)))
            if state.lifted is None or not state.lifted.obstacle:
                break
        end = state.lifted.held_at if state.lifted else start
        drag.finish()
        state.selection.set_draft(None)
        self._go(end)

    def _next_turbine(self, step: int) -> None:
        """From south to north, and from west to east."""
        turbines = self._state.turbines
        if order := np.lexsort(turbines.xy_m.T).tolist():
            now = int(turbines.find(self._cursor)[0]) if self._cursor else -1
            place = order.index(now) + step if now >= 0 else min(step, 0)
            self._go(turbines.place(order[place % len(order)]))
