"""What every layer of the map can do."""

import numpy as np
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction, QPainter
from PySide6.QtWidgets import QWidget

from ui.map.drawing.furniture import Entry
from ui.map.drawing.lens import Lens
from ui.map.state import MapState
from ui.widgets.command import command
from ui.widgets.glossary import explained
from wflo_app.study.regridding import circle_around
from wflo_app.study.site import Point

_FARTHEST = 4  # in radii of the site


class Layer(QObject):
    """It reads `state` and paints in pixels. The map is painted again whenever that changes.

    `changed` asks for painting at other times, and `rearranged` for a new fit of the site.
    """

    changed = Signal()
    rearranged = Signal()
    fills = ""  # "ground" or "turbines": of the layers that fill the same, one is on at a time

    def __init__(self, state: MapState) -> None:
        super().__init__(state)
        self.state = state
        self.switch: QAction | None = None  # without one, the layer is always on
        self.inset: QWidget | None = None  # its controls, in a corner of the map
        state.changed.connect(self._follow)

    @property
    def on(self) -> bool:
        return self.switch is None or self.switch.isChecked()

    def add_switch(
        self, text: str, short: str, tip: str, term: str, picture: str, keys: str
    ) -> None:
        """`term` is one of the glossary's."""
        self.switch = command(self, text, tip, self.changed.emit, picture, keys)
        self.switch.setCheckable(True)
        self.switch.setIconText(short)
        self.switch.setIconVisibleInMenu(False)
        self.switch.setToolTip(explained(self.switch.toolTip(), term))
        self.switch.toggled.connect(self._switched)

    def follow(self) -> None:
        """Start the work that the state now calls for. Only called while the layer is on."""

    def rest(self) -> None:
        """The layer was switched off."""

    def look_through(self, lens: Lens) -> None:
        """The map was moved, zoomed or resized."""

    def paint(self, painter: QPainter, lens: Lens) -> None:
        """Above the earlier layers."""

    def annotate(self, painter: QPainter, lens: Lens) -> None:
        """Text, above every layer."""

    def legend(self) -> list[Entry]:
        return []

    def describe(self, point: Point) -> str:
        """A few words for the readout of the pointer."""
        return ""

    def extent(self) -> np.ndarray:
        """Places (x and y in rows) that are in view when the site is fitted."""
        return np.zeros((0, 2))

    def _near_site(self, xy_m: np.ndarray) -> np.ndarray:
        """Without the places so far away that the site would shrink to a speck."""
        centre, radius_m = circle_around(self.state.scene.study.grid)
        return xy_m[np.hypot(*(xy_m - centre).T) <= _FARTHEST * radius_m]

    def _follow(self) -> None:
        if self.on:
            self.follow()

    def _switched(self) -> None:
        if self.inset is not None:
            self.inset.setVisible(self.on)
        self.follow() if self.on else self.rest()
        self.rearranged.emit()
        self.changed.emit()
