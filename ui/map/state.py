"""What the map shows, shared by its layers and its tools. None of it is saved or undone."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QObject, Signal

from ui.figures import Figures
from ui.map.turbines import Role, Turbines
from ui.scene import Scene
from ui.selection import Selection
from ui.work.kernels import Kernels
from wflo_app.energy.evaluation import Evaluation
from wflo_app.study import InputError
from wflo_app.study.site import Point


@dataclass(frozen=True)
class Lifted:
    """Turbines that are being dragged. `rest` is the scene without them."""

    origins: list[Point]
    held_at: Point
    rest: Scene
    before: Evaluation | None
    obstacle: str = ""


class MapState(QObject):
    """`chosen` turbines stay so for as long as one stands at their place.

    `pointer` is the mouse, or with `by_keys` the keyboard's cursor. `said` is for the status bar.
    """

    changed = Signal()
    pointed = Signal()
    said = Signal(str)

    def __init__(
        self, selection: Selection, figures: Figures, kernels: Kernels, parent: QObject
    ) -> None:
        super().__init__(parent)
        self.selection, self.figures, self.kernels = selection, figures, kernels
        self.scene = selection.scene
        self.turbines = Turbines.of(self.scene)
        self.chosen: list[int] = []
        self.chosen_cells: frozenset[int] = frozenset()
        self.pointer: Point | None = None
        self.by_keys = False
        self.hovered: int | None = None
        self.busy = False  # the mouse is down
        self.lifted: Lifted | None = None
        self.band: tuple[Point, Point] | None = None
        self._reach_m = 0.0
        self._rows = np.zeros(0, int)
        figures.changed.connect(self._follow)
        selection.document.replaced.connect(self.choose_none)
        self._follow()

    @property
    def result(self) -> Evaluation | None:
        """The figures of this very scene."""
        reading = self.figures.shown
        return reading.result if reading.current else None

    def by_turbine(self, values: Iterable[float]) -> np.ndarray:
        """Values from `figures.shown`, which may lag, by turbine. NaN where there is none."""
        found = np.full(len(self.turbines) + 1, np.nan)
        found[self._rows] = list(values)
        return found[:-1]

    def broken_rules(self) -> list[tuple[str, list[int]]]:
        """Each one's reason, and the turbines that break it."""
        rules = result.broken_rules if (result := self.result) else ()
        return [(rule.text, self._rows[list(rule.turbines)].tolist()) for rule in rules]

    def movable(self) -> list[int]:
        return [turbine for turbine in self.chosen if self.turbines.roles[turbine] is Role.NEW]

    def choose(self, places: Iterable[Point], cells: Iterable[int] = ()) -> None:
        self._find(list(places))
        self.chosen_cells = frozenset(cells) - {0}
        self.changed.emit()

    def choose_none(self) -> None:
        self.choose(())

    def point_at(self, point: Point | None, reach_m: float = 0, *, by_keys: bool = False) -> None:
        self.pointer, self._reach_m, self.by_keys = point, reach_m, by_keys
        self._hover()
        self.pointed.emit()

    def check_editable(self) -> None:
        if self.scene.study.grid != self.selection.document.study.grid:
            raise InputError("This run was made on another grid. Press “Edit this layout” first.")

    def _hover(self) -> None:
        self.hovered = self.turbines.nearest(self.pointer, self._reach_m) if self.pointer else None

    def _find(self, places: list[Point]) -> None:
        found = self.turbines.find(places).tolist()
        self.chosen = sorted(set(self.turbines.having(Role.NEW, Role.FIXED)).intersection(found))

    def _follow(self) -> None:
        if (scene := self.selection.scene) != self.scene:
            if scene.study.grid != self.scene.study.grid:
                self.chosen_cells = frozenset()
            places = self.turbines.places(self.chosen)
            self.scene, self.turbines = scene, Turbines.of(scene)
            self._find(places)
            self._hover()
        result = self.figures.shown.result
        self._rows = self.turbines.find(np.transpose([result.x_m, result.y_m]) if result else [])
        self.changed.emit()
