"""The figures of the layout on the map, of the hand-made layout and of the one it started from."""

from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, QSignalBlocker, QTimer, Signal

from ui.model.selection import Selection
from ui.work.evaluation import LiveEvaluation, TimedEvaluator
from ui.work.kernels import Kernels
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures.quantities import Quantity
from wflo_app.study.locking import locked_off_grid, with_locked_off_grid

_REST_MS = 60


@dataclass(frozen=True)
class Reading:
    """While `current` is false, `result` is from before the last edit, or there is none yet."""

    result: Evaluation | None
    current: bool = True
    error: BaseException | None = None


class Figures(QObject):
    """`settled` follows `changed`, but during a drag only when the pointer rests.

    Views that are slow to paint listen to that, and leave the time to the map and the figures.
    """

    changed = Signal()
    settled = Signal()

    def __init__(self, selection: Selection, kernels: Kernels, parent: QObject) -> None:
        super().__init__(parent)
        self._selection = selection
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self.settled)
        evaluator = TimedEvaluator()
        self._hand_made, self._carried, self._start = (
            LiveEvaluation(evaluator, kernels, self) for _ in range(3)
        )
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
        return self._start.answer if self._selection.editing.start and self._start.current else None

    def _announce(self) -> None:
        self.changed.emit()
        if self._selection.drafting:
            self._rest.start()
        else:
            self.settled.emit()

    def _request(self) -> None:
        selection, scene = self._selection, self._selection.hand_made
        with QSignalBlocker(self):  # one signal for all three
            if selection.shows_pick and selection.carried:
                carried = selection.scene
                self._carried.ask(carried.study, carried.layout)
            self._hand_made.ask(scene.study, scene.layout)
            if (start := selection.editing.start) is not None:
                study, then = scene.study, start.scene.study
                if then.constraints != study.constraints:  # which hold its fixed turbines
                    study = replace(study, constraints=then.constraints)
                study = with_locked_off_grid(study, locked_off_grid(then))
                self._start.ask(study, start.scene.layout)
        self._announce()


def change_role(change: str, quantity: Quantity) -> str:
    """The field of `Colours` for a change, by whether it is for the better."""
    better, worse = "−+" if quantity.lower_is_better else "+−"
    return {better: "accent", worse: "hand_made"}.get(change[:1], "muted")


def _reading(live: LiveEvaluation) -> Reading:
    return Reading(live.answer, live.current, live.error)
