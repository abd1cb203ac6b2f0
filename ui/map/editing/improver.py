"""Improve this layout: a search at one count, which starts from the layout on the map."""

from contextlib import closing
from dataclasses import replace
from threading import Event

from PySide6.QtCore import QObject, QTimer, Signal

from ui.look.icons import icon
from ui.map.editing.advice import Step, at_hand, take
from ui.map.state import MapState
from ui.model.scene import Scene
from ui.widgets.command import command
from ui.widgets.dialogs import commit_typing
from ui.work.latest import Latest
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures.quantities import quantity_for
from wflo_app.files.storage.error_log import explain
from wflo_app.search.advice.bests import beats
from wflo_app.search.results import Snapshot
from wflo_app.search.settings import SearchSettings

_REFRESH_MS = 100
_TIP = "Keep the fixed turbines and move the others to their best places (F7)"


class _Job:
    """Runs on a thread of its own, and holds no Qt object."""

    def __init__(self, scene: Scene, settings: SearchSettings, compiled: Event) -> None:
        self.scene, self._settings, self._compiled = scene, settings, compiled
        self.objective = scene.study.objectives[0]
        self.halt = Event()
        self.start: Evaluation | None = None
        self.newest: Snapshot | None = None

    def __call__(self) -> None:
        while not self._compiled.wait(0.02):
            if self.halt.is_set():
                return
        from wflo_app.energy.evaluator import evaluate_layout
        from wflo_app.search.advice.what_if import improve

        study, layout = self.scene.study, self.scene.layout
        self.start = evaluate_layout(study, layout)
        with closing(improve(study, layout, self._settings)) as snapshots:
            for snapshot in snapshots:
                self.newest = snapshot
                if self.halt.is_set():
                    return

    def outcome(self) -> tuple[Evaluation, Evaluation] | None:
        """The start and the best so far, if that is better or mends a broken rule."""
        start, newest = self.start, self.newest
        if start is None or newest is None or not newest.front:
            return None
        best = newest.front[0]
        return (start, best) if _misplaced(start) or beats(best, start, self.objective) else None

    def gain(self, start: Evaluation, best: Evaluation) -> str:
        figure = quantity_for(self.objective)
        change = figure.change(start, best)
        return change if self.objective == "power" else f"{figure.name.lower()} {change}"


class Improver(QObject):
    """One action starts and stops it. If the layout or the inputs change first, it gives up."""

    changed = Signal()

    def __init__(self, state: MapState) -> None:
        super().__init__(state)
        self._state = state
        self._job: _Job | None = None
        self.action = command(self, "", "", self._toggle, "auto-fix", "F7")
        self._work = Latest(self)
        self._work.done.connect(self.stop)
        self._work.failed.connect(self._fail)
        self._timer = QTimer(self, interval=_REFRESH_MS)
        self._timer.timeout.connect(self.changed)
        state.changed.connect(self._follow)
        state.selection.document.replaced.connect(self.abandon)
        self._dress()

    @property
    def running(self) -> bool:
        return self._job is not None

    @property
    def progress(self) -> str:
        if self._job is None:
            return ""
        if (newest := self._job.newest) is None:
            return "Improving…"
        outcome = self._job.outcome()
        gain = self._job.gain(*outcome) if outcome else "no gain"
        return f"Improving: {100 * newest.progress:.0f} %, {gain} so far"

    def stop(self) -> None:
        """Keep the best so far, as one undo step."""
        if (job := self._job) is None:
            return
        self.abandon()
        if (outcome := job.outcome()) is None:
            self._state.said.emit("No better layout was found.")
            return
        start, best = outcome
        what = "The turbines now keep the rules" if _misplaced(start) else "Improved the layout"
        news = f"{what}: {job.gain(start, best)}"
        take(self._state, Step(best.layout, "Improve this layout", news))

    def abandon(self) -> None:
        if self._job is not None:
            self._job.halt.set()
            self._job = None
            self._work.cancel()
            self._dress()

    def _toggle(self) -> None:
        if self.running:
            self.stop()
            return
        commit_typing()
        state = self._state
        state.selection.editing.hold_still()
        settings = state.selection.document.project.settings
        scene = at_hand(state)
        if scene.layout.x_m or not state.snap:
            settings = replace(settings, off_grid=True, refine=True)
        self._job = _Job(scene, settings, state.kernels.search_ready)
        self._work.submit(self._job)
        self._dress()

    def _fail(self, error: BaseException) -> None:
        self.abandon()
        self._state.said.emit(f"The layout was not improved. {explain(error)}")

    def _follow(self) -> None:
        if self._job is not None and at_hand(self._state) != self._job.scene:
            self.abandon()
            self._state.said.emit(
                "Improving was dropped, because the layout or the inputs changed."
            )
        self.action.setEnabled(self.running or bool(self._state.scene.layout))

    def _dress(self) -> None:
        action, running = self.action, self.running
        action.setText("Stop &improving this layout" if running else "&Improve this layout")
        action.setIconText("Stop" if running else "Improve")
        action.setIcon(icon("stop" if running else "auto-fix"))
        action.setToolTip("Stop, and keep the best layout so far (F7)" if running else _TIP)
        action.setEnabled(running or bool(self._state.scene.layout))
        self._timer.start() if running else self._timer.stop()
        self.changed.emit()


def _misplaced(layout: Evaluation) -> bool:
    return any(rule.turbines for rule in layout.broken_rules)
