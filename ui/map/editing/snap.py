"""The switch between moving turbines by cells and moving them freely."""

from PySide6.QtCore import QObject

from ui.map.state import MapState
from ui.widgets.command import command


class Snap(QObject):
    """A layout that is opened or picked with turbines off the grid turns it off for a while."""

    def __init__(self, state: MapState) -> None:
        super().__init__(state)
        self._state, self._wanted = state, True
        self._source: object = self
        tip = "Keep turbines on the centres of cells. Hold Alt to do the opposite"
        self.action = command(self, "Sna&p to the grid", tip, self._chosen, "magnet", "Ctrl+G")
        self.action.setIconText("Snap")
        self.action.setCheckable(True)
        self.action.setIconVisibleInMenu(False)
        state.changed.connect(self._follow)
        state.selection.document.replaced.connect(self._forget)
        self._follow()

    def _chosen(self) -> None:
        self._wanted = self._state.snap = self.action.isChecked()

    def _forget(self) -> None:
        self._source = self

    def _follow(self) -> None:
        selection = self._state.selection
        source = selection.picked or selection.named
        if self._source is self or (source is not None and source is not self._source):
            self._state.snap = self._wanted and not selection.scene.layout.x_m
            self.action.setChecked(self._state.snap)
        self._source = source
