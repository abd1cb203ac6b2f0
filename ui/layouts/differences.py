"""Where two layouts differ, as sets of places and as a map."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent

from ui.look.theme import colours
from ui.map.drawing.cells import CellsItem
from ui.map.layers.site import BOUNDARY_SERIES, EXCLUSION_SERIES
from ui.map.shapes.outlines import EXCLUSIONS, ROLES, outlines_of
from ui.map.turbines import Role, Turbines
from ui.model.scene import Scene
from ui.widgets.legend import Legend, Look, style_axes
from wflo_app.energy.evaluation import Evaluation
from wflo_app.study import Layout, Study
from wflo_app.study.grid import SAME_PLACE_M

_LOOKS = {  # symbol, size as a share of a cell's marker, colour
    "Kept": ("o", 0.8, "muted"),
    "Fixed in both": ("d", 1.3, "fixed"),
    "Existing": ("s", 0.9, "text"),
    "Neighbour's": ("t1", 1.0, "blocked"),
    "Removed": ("x", 1.2, "hand_made"),
    "Added": ("t1", 1.25, "accent"),
}


def differences(old: Evaluation, new: Evaluation, study: Study) -> dict[str, np.ndarray]:
    """The places (x + iy, in metres) of the turbines of each kind, on the way from old to new.

    `study` is that of the new one.
    """
    before, after = (np.array(it.x_m) + 1j * np.array(it.y_m) for it in (old, new))
    same = np.abs(before[:, None] - after) <= SAME_PLACE_M
    stays = same.any(axis=1)
    fixed = same[:, : new.standing].any(axis=1) & (np.arange(old.turbines) < old.standing)
    standing = Turbines.of(Scene(study, Layout()))
    ours, theirs = (
        standing.xy_m[standing.having(it)] @ [1, 1j] for it in (Role.EXISTING, Role.NEIGHBOUR)
    )
    existing = fixed & (np.abs(before[:, None] - ours) <= SAME_PLACE_M).any(axis=1)
    both = before[stays & ~fixed], before[fixed & ~existing], before[existing], theirs
    kinds = (*both, before[~stays], after[~same.any(axis=0)])
    return dict(zip(_LOOKS, kinds, strict=True))


def without(places: dict[str, np.ndarray], kind: str) -> dict[str, np.ndarray]:
    """Without "Added" they are the old layout, and without "Removed" the new one."""
    return {other: at for other, at in places.items() if other != kind}


class DifferenceMap(pg.PlotWidget):
    """In metres from the grid's origin. `legend` is for the caller to place.

    One that is `small` has no axes.
    """

    def __init__(self, study: Study, name: str, *, small: bool = False) -> None:
        self._built = False
        super().__init__(enableMenu=False)
        self._grid = study.grid
        self.places: dict[str, np.ndarray] = {}
        self.legend = Legend()
        self._cells = CellsItem(study.grid)
        self.addItem(self._cells)
        self.markers = {kind: pg.ScatterPlotItem(antialias=True) for kind in _LOOKS}
        self.outlines = {role: pg.PlotCurveItem(antialias=True) for role in ROLES}
        for item in (*self.outlines.values(), *self.markers.values()):
            self.addItem(
                item,
                ignoreBounds=item is self.markers["Neighbour's"]
                or item is self.outlines[EXCLUSIONS],
            )
        self._marker_px = 0
        self.setAspectLocked()
        self.getPlotItem().layout.setContentsMargins(4, 6, 10, 4)
        self.getViewBox().sigTransformChanged.connect(self._rescale)
        self.setAccessibleName(name)
        self.setMinimumSize(*((120, 90) if small else (360, 300)))
        self._least_px = 4 if small else 7
        if small:
            self.hideButtons()
            self.hideAxis("left")
            self.hideAxis("bottom")
        self._built = True
        self._restyle()

    def show_differences(self, study: Study, places: dict[str, np.ndarray]) -> None:
        if study.grid != self._grid:
            self.getViewBox().enableAutoRange()
        self._grid, self.places = study.grid, places
        self._cells.show_cells(study.grid, study.constraints.blocked)
        for role, lines in outlines_of(study.site).areas.items():
            self.outlines[role].setData(*(lines.xy_m - study.grid.origin_m).T, connect=lines.joined)
        for kind, item in self.markers.items():
            local = places.get(kind, np.zeros(0)) - complex(*study.grid.origin_m)
            item.setData(x=local.real, y=local.imag)
        self.legend.show_entries(
            [
                (f"{kind}: {len(at):,}", _look(kind, 10))
                for kind, at in places.items()
                if len(at) or kind in ("Kept", "Removed", "Added")
            ]
        )
        self._rescale()

    def _rescale(self) -> None:
        box = self.getViewBox()
        cell_px = min(self._grid.cell_m) * box.width() / box.viewRect().width()
        if (size := round(min(max(0.5 * cell_px, self._least_px), 22))) != self._marker_px:
            self._marker_px = size
            for kind, item in self.markers.items():
                _look(kind, size).apply(item)

    def _restyle(self) -> None:
        style_axes(self, "East of the grid's origin (m)", "North of it (m)")
        for item, place in zip(
            self.outlines.values(), (BOUNDARY_SERIES, EXCLUSION_SERIES), strict=True
        ):
            item.setPen(colours().series[place])
        self._marker_px = 0
        self._rescale()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._built:
            self._restyle()
        super().changeEvent(event)


def _look(kind: str, size: int) -> Look:
    symbol, share, colour = _LOOKS[kind]
    return Look(symbol, round(share * size), colour, outline_px=kind == "Neighbour's")
