"""Turns presses on the map into gestures."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QObject

from ui.map.editing.gestures import Band, Drag, Drop, Gesture, Stroke, toggle
from ui.map.editing.substation import SubstationDrag, put_substation
from ui.map.editing.tools import Tool
from ui.map.shapes.editor import ShapeEditor
from ui.map.state import MapState
from ui.map.turbines import Role
from wflo_app.study import InputError
from wflo_app.study.site import Point

_HOLDING = (Tool.SELECT, Tool.PLACE, Tool.PAN)


class MapEditor(QObject):
    def __init__(self, state: MapState) -> None:
        super().__init__(state)
        self.tool = Tool.PLACE
        self._state, self._document = state, state.selection.document
        self.shapes = ShapeEditor(state)
        self._gesture: Gesture | None = None
        self._began_on = self._document.project
        state.changed.connect(self._follow)
        self._document.replaced.connect(self.cancel)

    @contextmanager
    def refusing(self) -> Iterator[None]:
        """Tell the user why an edit cannot be made."""
        try:
            yield
        except InputError as error:
            self._state.said.emit(str(error))

    def press(self, point: Point, adding: bool = False) -> None:
        """At the state's pointer. With `adding`, every tool selects."""
        self.cancel()
        state, turbine = self._state, self._state.hovered
        with self.refusing():
            if self.tool is Tool.SHAPES:
                if (gesture := self.shapes.press(point)) is not None:
                    self._begin(gesture)
            elif adding and turbine is not None:
                toggle(state)
            elif adding:
                self._begin(Band(state, point))
            elif state.on_substation and self.tool is Tool.REMOVE:
                put_substation(state, "Remove the substation", None)
            elif state.on_substation and state.substation and self.tool in _HOLDING:
                self._begin(SubstationDrag(state, state.substation, point))
            elif turbine is not None and self._takes_hold(turbine):
                if turbine not in state.chosen:
                    state.choose([state.turbines.place(turbine)])
                self._begin(Drag(state, turbine, point))
            elif self.tool in (Tool.SELECT, Tool.PAN):
                state.choose_none()
                self._begin(Band(state, point))
            elif self.tool is Tool.PLACE and not state.snaps:
                self._begin(Drop(state))
                self.drag(point)
            else:
                if turbine is not None and self.tool in (Tool.REMOVE, Tool.LOCK):
                    point = state.turbines.place(turbine)  # its marker may be wider than its cell
                self._begin(Stroke(state, self.tool, point))
                self.drag(point)

    def drag(self, point: Point) -> None:
        if self._gesture is not None:
            with self.refusing():
                self._gesture.extend(point)

    def release(self) -> None:
        if (gesture := self._end()) is not None:
            with self.refusing():
                gesture.finish()
            self._state.selection.set_draft(None)
        elif self.tool is Tool.SHAPES:
            with self.refusing():
                self.shapes.release()

    def cancel(self) -> None:
        if (gesture := self._end()) is not None:
            gesture.cancel()

    def _takes_hold(self, turbine: int) -> bool:
        held = self._state.turbines.roles[turbine] is Role.NEW or not self._state.snaps
        return self.tool in (Tool.SELECT, Tool.PAN) or (self.tool is Tool.PLACE and held)

    def _begin(self, gesture: Gesture) -> None:
        self._gesture, self._began_on, self._state.busy = gesture, self._document.project, True

    def _end(self) -> Gesture | None:
        gesture, self._gesture, self._state.busy = self._gesture, None, False
        return gesture

    def _follow(self) -> None:
        """An undo with the mouse down takes the ground from under a gesture."""
        old, new = self._began_on, self._document.project
        edited = (old.study, old.layout) != (new.study, new.layout)
        if self._gesture is not None and (edited or not self._gesture.in_place):
            self.cancel()
