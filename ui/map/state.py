"""What the map shows, shared by its layers and its tools. None of it is saved or undone."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QObject, Signal

from ui.map.drawing.furniture import round_length
from ui.map.neighbours import neighbours_mw
from ui.map.shapes.shaping import Shaping
from ui.map.turbines import Role, Turbines
from ui.model.figures import Figures
from ui.model.scene import Scene
from ui.model.selection import Selection
from ui.work.inquiry import Inquiry
from ui.work.kernels import Kernels
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures.harm import Harm, harms
from wflo_app.study import InputError
from wflo_app.study.site import Point

_SUBSTATION_PX = 10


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
        self.holds_substation = False  # it is chosen, and the keys move it
        self.substation_from: tuple[Point, Evaluation | None] | None = None  # while it is dragged
        self.snap = True
        self.inverted = False  # a key that turns the switch round is held
        self.shaping = Shaping()
        self.neighbours = Inquiry(neighbours_mw, kernels, self)
        self.reach_m = 0.0  # how near the pointer must be to a thing
        self.metres_per_px = 1.0
        self._rows = np.zeros(0, int)
        figures.changed.connect(self._follow)
        selection.document.replaced.connect(self._start_afresh)
        self._follow()

    @property
    def result(self) -> Evaluation | None:
        """The figures of this very scene."""
        reading = self.figures.shown
        return reading.result if reading.current else None

    @property
    def substation(self) -> Point | None:
        costs = self.scene.study.costs
        return costs.substation_m if costs else None

    @property
    def on_substation(self) -> bool:
        """Whether the pointer is on it, and no nearer to a turbine."""
        if self.pointer is None or self.substation is None or self.shaping.active:
            return False
        apart_m = math.dist(self.pointer, self.substation)
        if self.hovered is None:
            return apart_m <= max(self.reach_m, _SUBSTATION_PX * self.metres_per_px)
        return apart_m <= math.dist(self.pointer, self.turbines.place(self.hovered))

    @property
    def snaps(self) -> bool:
        return self.snap != self.inverted

    @property
    def step_m(self) -> float:
        """How far an arrow key moves what is free: a round length of a few pixels."""
        return round_length(max(4 * self.metres_per_px, 0.1))

    def rounded(self, point: Point) -> Point:
        """To whole metres, or finer where the map shows that."""
        digits = 0 if self.metres_per_px >= 0.5 else 2
        return round(point[0], digits), round(point[1], digits)

    def ask_neighbours(self) -> None:
        if Role.NEIGHBOUR in self.turbines.roles:
            self.neighbours.ask(self.scene)

    def powers_mw(self) -> np.ndarray:
        """By turbine: a row of mean powers, and one of those with no wakes. Both may lag."""
        result, theirs = self.figures.shown.result, self.turbines.having(Role.NEIGHBOUR)
        ours = (result.turbine_power_mw, result.turbine_free_mw) if result else ((), ())
        powers = np.array([self.by_turbine(values) for values in ours])
        if (answer := self.neighbours.answer) is not None and len(answer[0]) == len(theirs):
            powers[:, theirs] = answer
        return powers

    def losses(self) -> np.ndarray:
        """Each turbine's wake loss (%), or NaN."""
        power_mw, free_mw = self.powers_mw()
        return 100 * (free_mw - power_mw) / np.maximum(free_mw, 1e-12)

    def harms(self) -> list[Harm | None]:
        """What the new turbines take from each, which may lag. `None` for a new or unknown one."""
        found: list[Harm | None] = [None] * (len(self.turbines) + 1)
        if (result := self.figures.shown.result) is not None:
            rows, theirs = self._rows.tolist(), self.turbines.having(Role.NEIGHBOUR)
            rows += theirs if len(theirs) == len(result.neighbour_power_mw) else []
            for row, harm in zip(rows, harms(result), strict=False):
                found[row] = harm
        return found[:-1]

    def by_turbine(self, values: Iterable[float]) -> np.ndarray:
        """Values from `figures.shown`, which may lag, by turbine. NaN where there is none."""
        found = np.full(len(self.turbines) + 1, np.nan)
        found[self._rows] = list(values)
        return found[:-1]

    def broken_rules(self) -> list[tuple[str, list[int]]]:
        """Each one's reason, and the turbines that break it."""
        following = self.lifted is not None and (self._rows >= 0).all()
        result = self.figures.shown.result if following else self.result
        rules = result.broken_rules if result else ()
        return [(rule.text, self._rows[list(rule.turbines)].tolist()) for rule in rules]

    def movable(self) -> list[int]:
        return [turbine for turbine in self.chosen if self.turbines.roles[turbine] is Role.NEW]

    def choose(self, places: Iterable[Point], cells: Iterable[int] = ()) -> None:
        self.holds_substation = False
        self._find(list(places))
        self.chosen_cells = frozenset(cells) - {0}
        self.changed.emit()

    def choose_none(self) -> None:
        self.choose(())

    def hold_substation(self) -> None:
        self.chosen, self.chosen_cells, self.holds_substation = [], frozenset(), True
        self.changed.emit()

    def point_at(self, point: Point | None, reach_m: float = 0, *, by_keys: bool = False) -> None:
        self.pointer, self.reach_m, self.by_keys = point, reach_m, by_keys
        self._hover()
        self.pointed.emit()

    def check_editable(self) -> None:
        if self.scene.study.grid != self.selection.document.study.grid:
            raise InputError("This run was made on another grid. Press “Edit this layout” first.")

    def _start_afresh(self) -> None:
        self.point_at(None)
        self.choose_none()

    def _hover(self) -> None:
        point = None if self.shaping.active else self.pointer
        self.hovered = self.turbines.nearest(point, self.reach_m) if point else None

    def _find(self, places: list[Point]) -> None:
        found = self.turbines.find(places).tolist()
        self.chosen = sorted(set(self.turbines.having(Role.NEW, Role.FIXED)).intersection(found))

    def _follow(self) -> None:
        if (scene := self.selection.scene) != self.scene:
            if scene.study.grid != self.scene.study.grid:
                self.chosen_cells = frozenset()
            places = self.turbines.places(self.chosen)
            self.scene, self.turbines = scene, Turbines.of(scene)
            self.holds_substation &= self.substation is not None
            self._find(places)
            self._hover()
        result = self.figures.shown.result
        xy_m = np.transpose([result.x_m, result.y_m]) if result else np.zeros((0, 2))
        self._rows = self.turbines.find(xy_m)
        if self.lifted is not None:
            self._match_lifted(xy_m)
        self.changed.emit()

    def _match_lifted(self, xy_m: np.ndarray) -> None:
        """Figures that lag behind a drag stay with their turbines, or colours would flicker."""
        lost = np.flatnonzero(self._rows < 0)
        moved = np.setdiff1d(self.turbines.having(Role.NEW), self._rows).astype(int)
        if len(lost) == len(moved):
            then, now = (
                np.lexsort(at.round(1).T) for at in (xy_m[lost], self.turbines.xy_m[moved])
            )
            self._rows[lost[then]] = moved[now]
