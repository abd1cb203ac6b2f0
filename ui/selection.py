"""What the user is looking at: which run on the plot, and which layout on the map."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, Signal

from ui.document import Document
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.project import Project
from wflo_app.search.results import Run
from wflo_app.study import Layout, Study


@dataclass(frozen=True)
class Scene:
    """What the map draws."""

    study: Study
    layout: Layout


class Selection(QObject):
    """None of this is saved or undone.

    The map shows `picked`, a layout of `run`, or else the hand-made layout. A pick appears with
    its run's own study. If the study is then edited, the pick is `carried` over to the new one,
    so that the map and the figures follow the edit.
    """

    runs_changed = Signal()
    scene_changed = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self._seen = document.project
        self._draft: Project | None = None
        self.live: Run | None = None
        self.run: Run | None = self.runs[-1] if self.runs else None
        self.picked: Evaluation | None = None
        self.carried = False
        document.replaced.connect(self._reset)
        document.changed.connect(self._follow)

    @property
    def runs(self) -> tuple[Run, ...]:
        """The project's runs, then the one in progress."""
        stored = self._document.project.runs
        return stored if self.live is None else (*stored, self.live)

    def out_of_date(self, run: Run) -> bool:
        return not run.study.asks_the_same(self._document.study)

    @property
    def hand_made(self) -> Scene:
        """The hand-made layout, with the edit that is under way."""
        project = self._draft or self._document.project
        return Scene(project.study, project.layout)

    @property
    def shows_pick(self) -> bool:
        return self.picked is not None and self._draft is None

    @property
    def scene(self) -> Scene:
        if self.run is None or self.picked is None or self._draft is not None:
            return self.hand_made
        if self.carried:
            project = self.editable()
            return Scene(project.study, project.layout)
        return Scene(self.run.study, self.picked.layout)

    def editable(self) -> Project:
        """The project as it would be with the layout on the map as its hand-made one."""
        project = self._document.project
        if self.run is None or self.picked is None:
            return project
        return replace(project, layout=_carry(self.picked, self.run.study, project.study))

    def show_run(self, run: Run | None) -> None:
        """Put a run on the plot. A pick moves to that run's layout of the nearest count."""
        if run is not self.run:
            self.run = run
            self.runs_changed.emit()
            if self.picked is not None:
                self.pick(_nearest(run, self.picked))

    def pick(self, layout: Evaluation | None) -> None:
        """Put a layout of `run` on the map, or with `None` the hand-made one."""
        self.picked, self.carried = layout, False
        self.scene_changed.emit()

    def set_draft(self, project: Project | None) -> None:
        """Show an edit that has not reached the document, as during a drag."""
        self._draft = project
        self.scene_changed.emit()

    def start_editing(self) -> None:
        """Make the pick the hand-made layout, as one undo step."""
        if self.run is not None and self.picked is not None:
            self._document.edit(f"Start from a layout of {self.run.name}", self.editable())
            self.pick(None)

    def edit_shown(self, label: str, change: Callable[[Project], Project]) -> None:
        """Change the layout on the map. Undo then leads back to it, also if it was a pick."""
        start = self.editable()
        if (end := change(start)) != start:
            self.start_editing()
            self._document.edit(label, end)

    def set_live(self, run: Run) -> None:
        watched = self.live is None or self.run is self.live
        self.live = run
        if watched:
            self._swap(run)
        else:
            self.runs_changed.emit()

    def end_live(self, run: Run | None) -> None:
        """`run` is the record that the document now holds in place of the live one."""
        watched = self.live is None or self.run is self.live
        self.live = None
        if run is None or not watched:
            self.runs_changed.emit()
            return
        self._swap(run)
        idle = self.picked is None and self._draft is None and not self._document.project.layout
        if idle and not self.out_of_date(run):
            self.pick(run.front[len(run.front) // 2])

    def _swap(self, run: Run) -> None:
        self.show_run(run)
        if self.picked is not None and self.out_of_date(run):
            self.carried = True
            self.scene_changed.emit()

    def _reset(self) -> None:
        self._seen = self._document.project
        self._draft = self.live = self.run = self.picked = None
        self.carried = False

    def _follow(self) -> None:
        before, now = self._seen, self._document.project
        self._seen = now
        if not any(run is self.run for run in self.runs):
            self.run, self.picked = self.runs[-1] if self.runs else None, None
        if self.run is not None and not now.study.asks_the_same(before.study):
            self.carried = self.picked is not None and self.out_of_date(self.run)
        elif now.layout != before.layout:
            self.picked = None
        self.runs_changed.emit()
        self.scene_changed.emit()


def _nearest(run: Run | None, layout: Evaluation) -> Evaluation | None:
    front = run.front if run else ()
    return min(front, key=lambda other: abs(other.turbines - layout.turbines), default=None)


def _carry(layout: Evaluation, old: Study, new: Study) -> Layout:
    """The same turbines in another study: each keeps its column and row, locked or not."""
    cells = old.grid.renumber(filter(None, layout.turbine_cells), new.grid)
    fixed = set(new.constraints.fixed)
    return replace(layout.layout, cells=tuple(cell for cell in cells if cell not in fixed))
