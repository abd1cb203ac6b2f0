"""The figures of the layout on the map, of the hand-made layout and of the one it started from."""

from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, QSignalBlocker, Signal

from ui.selection import Selection
from ui.work.evaluation import LiveEvaluation
from ui.work.kernels import Kernels
from wflo_app.energy.evaluation import Evaluation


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
        self._start = LiveEvaluation(kernels, self)
        for live in (self._hand_made, self._carried, self._start):
            live.changed.connect(self._announce)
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

    @property
    def start(self) -> Evaluation | None:
        """The starting layout under the present wind, turbine and wakes, if it is known."""
        return self._start.answer if self._selection.start and self._start.current else None

    def _announce(self) -> None:
        self.changed.emit()

    def _request(self) -> None:
        selection, scene = self._selection, self._selection.hand_made
        with QSignalBlocker(self):  # one signal for all three
            if selection.shows_pick and selection.carried:
                carried = selection.scene
                self._carried.ask(carried.study, carried.layout)
            self._hand_made.ask(scene.study, scene.layout)
            if (start := selection.start) is not None:
                study, rules = scene.study, start.scene.study.constraints
                if rules != study.constraints:  # which hold its fixed turbines
                    study = replace(study, constraints=rules)
                self._start.ask(study, start.scene.layout)
        self.changed.emit()


def change_role(change: str) -> str:
    """The field of `Colours` for a change, by its sign."""
    return {"+": "accent", "−": "hand_made"}.get(change[:1], "muted")


def _reading(live: LiveEvaluation) -> Reading:
    return Reading(live.answer, live.current, live.error)
