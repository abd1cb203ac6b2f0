"""The figures of the layout on the map and of the hand-made layout."""

from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal

from ui.selection import Selection
from ui.work.evaluation import LiveEvaluation
from ui.work.kernels import Kernels
from wflo_app.energy.evaluation import Evaluation


@dataclass(frozen=True)
class Quantity:
    """How one attribute of an `Evaluation` is shown."""

    attribute: str
    name: str
    unit: str
    decimals: int
    meaning: str

    @property
    def label(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name

    def value(self, layout: Evaluation) -> float:
        return getattr(layout, self.attribute) * (100 if self.unit == "%" else 1)

    def number(self, layout: Evaluation) -> str:
        return f"{self.value(layout):,.{self.decimals}f}"

    def text(self, layout: Evaluation) -> str:
        return f"{self.number(layout)} {self.unit}".rstrip()


COUNT = Quantity("turbines", "Turbines", "", 0, "New and fixed turbines together")
POWER = Quantity("power_mw", "Power", "MW", 3, "Mean output over all winds, after wake losses")
ENERGY = Quantity("aep_gwh", "Yearly energy", "GWh", 2, "Mean power × 8,760 hours")
EFFICIENCY = Quantity(
    "efficiency", "Efficiency", "%", 2, "Power over that of the same turbines with no wakes"
)
CAPACITY_FACTOR = Quantity(
    "capacity_factor", "Capacity factor", "%", 2, "Mean power over rated power"
)
QUANTITIES = (COUNT, POWER, ENERGY, EFFICIENCY, CAPACITY_FACTOR)


@dataclass(frozen=True)
class Reading:
    """While `current` is false, `result` is from before the last edit, or there is none yet."""

    result: Evaluation | None
    current: bool = True
    error: BaseException | None = None


class Figures(QObject):
    changed = Signal()

    def __init__(self, selection: Selection, kernels: Kernels, parent: QObject) -> None:
        super().__init__(parent)
        self._selection = selection
        self._hand_made = LiveEvaluation(kernels, self)
        self._carried = LiveEvaluation(kernels, self)
        self._hand_made.changed.connect(self.changed)
        self._carried.changed.connect(self.changed)
        selection.scene_changed.connect(self._request)
        self._request()

    @property
    def hand_made(self) -> Reading:
        return _reading(self._hand_made)

    @property
    def shown(self) -> Reading:
        if not self._selection.shows_pick:
            return self.hand_made
        if self._selection.carried:
            return _reading(self._carried)
        return Reading(self._selection.picked)

    def _request(self) -> None:
        selection = self._selection
        if selection.shows_pick and selection.carried:
            scene = selection.scene
            self._carried.request(scene.study, scene.layout)
        scene = selection.hand_made
        self._hand_made.request(scene.study, scene.layout)
        self.changed.emit()


def _reading(live: LiveEvaluation) -> Reading:
    return Reading(live.result, live.current, live.error)
