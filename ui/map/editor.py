"""Turns the pointer's strokes on the map into edits."""

from PySide6.QtCore import QObject, Signal

from ui.map.tools import Point, Stroke, Tool
from ui.map.view import MapView
from ui.selection import Selection
from wflo_app.study import InputError


class MapEditor(QObject):
    """A stroke shows as a draft while the button is down, and is one undo step on release."""

    refused = Signal(str)

    def __init__(self, view: MapView, selection: Selection) -> None:
        super().__init__(view)
        self.tool = Tool.PLACE
        self._selection = selection
        self._stroke: Stroke | None = None
        view.pressed.connect(self._begin)
        view.dragged.connect(self._extend)
        view.released.connect(self._finish)
        view.cancelled.connect(self._cancel)

    def _begin(self, point: Point) -> None:
        grid = self._selection.scene.study.grid
        if grid != self._selection.editable().study.grid:
            self.refused.emit("This run was made on another grid. Press “Edit this layout” first.")
            return
        self._stroke = Stroke(self.tool, grid, point)
        self._extend(point)

    def _extend(self, point: Point) -> None:
        if self._stroke is None:
            return
        before = len(self._stroke.cells)
        if not self._stroke.extend(point):
            return
        start = self._selection.editable()
        try:
            draft = self._stroke.apply(start)
        except InputError as error:
            del self._stroke.cells[before:]
            self.refused.emit(str(error))
        else:
            self._selection.set_draft(None if draft == start else draft)

    def _finish(self) -> None:
        stroke, start = self._stroke, self._selection.editable()
        try:
            if stroke is not None and stroke.grid == start.study.grid:
                self._selection.edit_shown(stroke.label(start), stroke.apply)
        finally:
            self._cancel()

    def _cancel(self) -> None:
        if self._stroke is not None:
            self._stroke = None
            self._selection.set_draft(None)
