"""Add the best next turbine, and remove the weakest."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QObject

from ui.map.editing import edits
from ui.map.state import MapState
from ui.map.turbines import Turbines
from ui.model.scene import Scene
from ui.widgets.command import command
from ui.widgets.dialogs import commit_typing
from ui.widgets.glossary import explained
from ui.work.latest import Latest
from wflo_app.files.figures.quantities import POWER
from wflo_app.files.projects.project import Project
from wflo_app.files.storage.error_log import explain
from wflo_app.study import InputError, Layout
from wflo_app.study.site import Point


@dataclass(frozen=True)
class Step:
    """A layout that the engine proposes. `label` is for Undo, and `news` for the status bar."""

    layout: Layout
    label: str
    news: str
    added: tuple[Point, ...] = ()


def take(state: MapState, step: Step) -> None:
    """Make the proposal the layout on the map."""
    state.selection.editing.ensure_start()
    state.selection.editing.change(step.label, lambda project: replace(project, layout=step.layout))
    state.choose(step.added)
    state.said.emit(step.news)


def at_hand(state: MapState) -> Scene:
    """The layout on the map, with the present inputs."""
    return Scene.of(state.selection.editable())


class Advice(QObject):
    """Each click is worked out in the background, on the result of the one before."""

    def __init__(self, state: MapState) -> None:
        super().__init__(state)
        self._state = state
        self._clicks: deque[Callable[[Scene], Step]] = deque()
        self._asked: Scene | None = None
        self._work = Latest(self)
        self._work.done.connect(self._accept)
        self._work.failed.connect(self._fail)
        self.add = command(
            self,
            "&Add the best next turbine",
            "Add a turbine in the cell of greatest net gain",
            self._add,
            "plus-circle-outline",
            "F8",
        )
        self.remove = command(
            self,
            "Remove the &weakest turbine",
            "Remove the new turbine that the farm would miss least",
            self._remove,
            "minus-circle-outline",
            "Shift+F8",
        )
        self.add.setIconText("Add best")
        self.add.setToolTip(explained(self.add.toolTip(), "Net gain"))
        self.remove.setIconText("Remove weakest")
        state.changed.connect(self._enable)
        state.kernels.changed.connect(self._enable)
        self._enable()

    @property
    def busy(self) -> bool:
        return bool(self._clicks)

    def _enable(self) -> None:
        ready = self._state.kernels.evaluator_ready
        self.add.setEnabled(ready)
        self.remove.setEnabled(ready and bool(self._state.scene.layout))

    def _add(self) -> None:
        self._queue(_best_next)

    def _remove(self) -> None:
        self._queue(_without_weakest)

    def _queue(self, work: Callable[[Scene], Step]) -> None:
        commit_typing()
        self._clicks.append(work)
        if len(self._clicks) == 1:
            self._next()

    def _next(self) -> None:
        if self._clicks:
            self._state.selection.editing.hold_still()
            self._asked = at_hand(self._state)
            self._work.submit(partial(self._clicks[0], self._asked))

    def _accept(self, step: Step) -> None:
        if at_hand(self._state) != self._asked:
            self._fail(InputError("The layout changed meanwhile, so it was left as it is."))
            return
        take(self._state, step)
        self._clicks.popleft()
        self._next()

    def _fail(self, error: BaseException) -> None:
        self._clicks.clear()
        self._state.said.emit(explain(error))


def _best_next(scene: Scene) -> Step:
    from wflo_app.search.advice.what_if import best_next

    if (cell := best_next(scene.study, scene.layout)) is None:
        raise InputError("The rules leave no room for another turbine.")
    layout = replace(scene.layout, cells=tuple(sorted({*scene.layout.cells, cell})))
    news = f"Added a turbine in cell {cell}: {_change(scene, layout)}"
    x_m, y_m = map(float, scene.study.grid.centres(cell))
    return Step(layout, "Add the best next turbine", news, ((x_m, y_m),))


def _without_weakest(scene: Scene) -> Step:
    from wflo_app.search.advice.what_if import weakest

    if (turbine := weakest(scene.study, scene.layout)) is None:
        raise InputError("There is no new turbine to remove. Fixed ones stay.")
    turbines, project = Turbines.of(scene), Project(study=scene.study, layout=scene.layout)
    layout = edits.delete(project, [turbines.place(turbine)]).layout
    news = f"Removed the turbine {turbines.where(turbine)}: {_change(scene, layout)}"
    return Step(layout, "Remove the weakest turbine", news)


def _change(scene: Scene, layout: Layout) -> str:
    from wflo_app.energy.evaluator import evaluate_layout

    return POWER.change(*(evaluate_layout(scene.study, it) for it in (scene.layout, layout)))
