"""Placing, moving and removing the substation, with the mouse or the keys."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent

from ui.map.editing.gestures import Gesture
from ui.map.state import MapState
from ui.map.turbines import Role
from ui.map.view import MapView
from ui.widgets.command import command
from wflo_app.files.projects.project import Project
from wflo_app.study import InputError
from wflo_app.study.regridding import circle_around
from wflo_app.study.site import Point

Key = Qt.Key
_STEPS: dict[int, Point] = {
    Key.Key_Up: (0, 1),
    Key.Key_Right: (1, 0),
    Key.Key_Down: (0, -1),
    Key.Key_Left: (-1, 0),
}
_REMOVING = (Key.Key_Delete, Key.Key_Backspace)
_HOW = "Drag the substation, or move it with the arrow keys. Delete removes it, and Esc lets it go."


def put_substation(state: MapState, label: str, place: Point | None) -> None:
    """It is one of the costs, so a layout that was picked stays on the map."""
    document = state.selection.document
    document.edit(label, _with_substation(document.project, place))


def _with_substation(project: Project, place: Point | None) -> Project:
    if (costs := project.study.costs) is None:
        raise InputError("A substation belongs to the costs. Switch them on in the Costs dock.")
    return project.with_study(replace(project.study, costs=replace(costs, substation_m=place)))


class SubstationDrag(Gesture):
    """With no movement, it only takes hold of the substation, for the keys."""

    def __init__(self, state: MapState, origin: Point, point: Point) -> None:
        state.check_editable()
        super().__init__(state)
        self._origin = self._target = origin
        self._offset, self._before = np.subtract(origin, point), state.result
        state.hold_substation()

    def extend(self, point: Point) -> None:
        x_m, y_m = (self._offset + point).tolist()
        target = self._state.rounded((x_m, y_m))
        draft = _with_substation(self._selection.editable(), target)
        self._target, self._state.substation_from = target, (self._origin, self._before)
        self._selection.set_draft(draft)

    def finish(self) -> None:
        self._state.substation_from = None
        if self._target != self._origin:
            put_substation(self._state, "Move the substation", self._target)

    def cancel(self) -> None:
        self._state.substation_from = None
        super().cancel()


class SubstationCommands(QObject):
    """Make it after `MapKeys`: while the substation is held, the keys are its own."""

    def __init__(self, state: MapState, view: MapView) -> None:
        super().__init__(view)
        self._state, self._view = state, view
        tip = "Take hold of the substation to move it, and place one if there is none"
        self.take = command(self, "", tip, self._take, "transmission-tower", "S")
        self.take.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        tip = "The cable then joins the new turbines alone"
        self.remove = command(self, "Remove the substation", tip, self._remove, "delete-outline")
        view.addAction(self.take)
        view.installEventFilter(self)
        state.selection.document.changed.connect(self._enable)
        self._enable()

    @property
    def _place(self) -> Point | None:
        costs = self._state.selection.document.study.costs
        return costs.substation_m if costs else None

    def _enable(self) -> None:
        self.take.setText(f"{'Move the' if self._place else 'Place a'} su&bstation")
        self.take.setEnabled(self._state.selection.document.study.costs is not None)
        self.remove.setEnabled(self._place is not None)

    def _take(self) -> None:
        state = self._state
        if state.busy:
            return
        if (place := self._place) is None:
            put_substation(state, "Place the substation", place := self._first_place())
        if state.substation != place:
            state.said.emit(
                "This run is shown with its own inputs. Press “Edit this layout” first."
            )
            return
        state.hold_substation()
        self._view.bring_into_view(place)
        self._view.setFocus()
        state.said.emit(_HOW)

    def _first_place(self) -> Point:
        """At the pointer, or else amid the new turbines, or the site."""
        state = self._state
        if state.pointer is not None:
            return state.rounded(state.pointer)
        new = state.turbines.xy_m[state.turbines.having(Role.NEW)]
        x_m, y_m = new.mean(axis=0) if len(new) > 1 else circle_around(state.scene.study.grid)[0]
        return state.rounded((float(x_m), float(y_m)))

    def _remove(self) -> None:
        put_substation(self._state, "Remove the substation", None)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.key() not in (*_STEPS, *_REMOVING):
            return False
        state, place = self._state, self._place
        if not state.holds_substation or state.busy or place is None:
            return False
        if event.type() == QEvent.Type.KeyPress:
            self._remove() if event.key() in _REMOVING else self._nudge(place, event)
        event.accept()  # which also overrides a shortcut
        return True

    def _nudge(self, place: Point, event: QKeyEvent) -> None:
        """By a cell while the map snaps, and else by a few pixels."""
        state, (east, north) = self._state, _STEPS[event.key()]
        snaps = state.snap != bool(event.modifiers() & Qt.KeyboardModifier.AltModifier)
        step_m = min(state.scene.study.grid.cell_m) if snaps else state.step_m
        target = round(place[0] + east * step_m, 6), round(place[1] + north * step_m, 6)
        try:
            put_substation(state, "Move the substation", target)
        except InputError as error:
            state.said.emit(str(error))
        else:
            self._view.bring_into_view(target)
