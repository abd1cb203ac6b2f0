"""What the user is looking at: which run on the plot, and which layout on the map."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, QSignalBlocker, Signal

from ui.model.document import Document
from ui.model.editing import Editing
from ui.model.evaluations import Evaluations
from ui.model.runs import Runs
from ui.model.scene import Scene, carry, unfixed
from ui.model.successors import brought_back, first_pick, named_after, run_after
from ui.work.kernels import Kernels
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.projects.project import NamedLayout, Project
from wflo_app.search.advice.bests import counterpart
from wflo_app.search.results import Run
from wflo_app.study.standing import standing_in
from wflo_app.wording import counted

HAND_MADE = "Hand-made layout"


class Selection(QObject):
    """None of this is saved or undone.

    The map shows `picked`, a layout of `run`, or `named`, or else the hand-made layout. A pick
    appears with its run's own study. If the study is then edited, the pick is `carried` over to
    the new one, so that the map and the figures follow the edit. A named layout is a pick that is
    always carried.

    `run` and `picked` are at the present costs. They are `stored`, one of `runs`, and its `row`.
    """

    runs_changed = Signal()
    scene_changed = Signal()

    def __init__(self, document: Document, kernels: Kernels, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document, self.runs = document, Runs(document, kernels)
        self.evaluations = Evaluations(self)
        self._seen = document.project
        self._draft: Project | None = None
        self.stored = self.runs.newest
        self.row: int | None = None
        self.named: NamedLayout | None = None
        self.carried = False
        self._wanted: Evaluation | None = None  # what the pick stands for on a live front
        self.editing = Editing(self)  # first, so that it has followed an edit before any view
        document.replaced.connect(self._reset)
        document.changed.connect(self._follow)
        kernels.changed.connect(self._reprice)
        self._want_named()

    @property
    def run(self) -> Run | None:
        return self.stored and self.runs.priced(self.stored)

    @property
    def picked(self) -> Evaluation | None:
        return None if self.row is None or self.run is None else self.run.front[self.row]

    @property
    def hand_made(self) -> Scene:
        """The hand-made layout, with the edit that is under way."""
        return Scene.of(self._draft or self.document.project)

    @property
    def drafting(self) -> bool:
        return self._draft is not None

    @property
    def shows_pick(self) -> bool:
        """Whether the map shows a layout other than the hand-made one."""
        return (self.picked is not None or self.named is not None) and self._draft is None

    @property
    def title(self) -> str:
        """What to call the layout on the map."""
        return self.pick_title(self.scene) if self.shows_pick else HAND_MADE

    @property
    def scene(self) -> Scene:
        if not self.shows_pick:
            return self.hand_made
        if self.carried or self.run is None or self.picked is None:
            return Scene.of(self.editable())
        return Scene(self.run.study, self.picked.layout)

    def editable(self) -> Project:
        """The project as it would be with the layout on the map as its hand-made one."""
        project = self.document.project
        if self.named is not None:
            return replace(project, layout=unfixed(self.named.layout, project.study))
        if self.stored is None or self.picked is None:
            return project
        return replace(project, layout=carry(self.picked, self.stored.study, project.study))

    def pick_title(self, scene: Scene) -> str:
        if self.named is not None:
            return self.named.name
        if self.stored is None or self.picked is None:
            return ""
        count = len(scene.layout) + standing_in(scene.study).owned
        return f"{self.stored.name}, {counted(count, 'turbine')}"

    def figures_of(self, named: NamedLayout) -> Evaluation | None:
        """For the present study. `evaluations.changed` tells when more are known."""
        return self.evaluations.result((self.document.study, named.layout))

    def overlay(self, runs: Sequence[Run], on: bool) -> None:
        self.runs.overlay(runs, on)
        self.runs_changed.emit()

    def show_run(self, run: Run | None, like: Evaluation | None = None) -> None:
        """Put a run on the plot. A pick moves to that run's layout most like it, or like `like`."""
        if (run := run and self.runs.stored(run)) is not self.stored:
            before, picked = (self.title, self.carried), self.picked
            self.stored, self.row = run, None
            if picked is not None and self.run is not None:  # before any signal
                heir = counterpart(like or picked, self.run.front, self.run.study.objectives)
                self.row, self.carried = self._row_of(heir), False
            self.runs_changed.emit()
            if picked and (picked is not self.picked or before != (self.title, self.carried)):
                self.scene_changed.emit()

    def pick(self, layout: Evaluation | None) -> None:
        """Put a layout of `run` on the map, or with `None` the hand-made one."""
        self.row, self.named, self.carried = self._row_of(layout), None, False
        self._wanted = layout
        self.scene_changed.emit()

    def show_named(self, named: NamedLayout) -> None:
        self.row, self.named, self.carried = None, named, True
        self.scene_changed.emit()

    def set_draft(self, project: Project | None) -> None:
        """Show an edit that has not reached the document, as during a drag."""
        if project is not self._draft:
            self._draft = project
            self.scene_changed.emit()

    def set_live(self, run: Run) -> None:
        watched = self._watches()
        self.runs.live = run
        self.runs.forget_others(self.stored)
        if watched:
            self._swap(run)
        else:
            self.runs_changed.emit()

    def end_live(self, run: Run | None) -> None:
        """The document gets `run` in place of the live one. The views hear of it once."""
        watched = self._watches()
        with QSignalBlocker(self):
            if run is not None:
                self.document.add_run(run)
            self.runs.live = None
            if run is not None and watched:
                self._swap(run)
                if self._idle:
                    self.pick(first_pick(self.runs.priced(run)))
        self.runs_changed.emit()
        self.scene_changed.emit()

    @property
    def _idle(self) -> bool:
        """Whether the map has no new turbine to show, and the run has."""
        if self.shows_pick or self.drafting or self.document.project.layout:
            return False
        return bool(self.stored and self.stored.front and not self.runs.out_of_date(self.stored))

    def _watches(self) -> bool:
        """Whether the plot follows the search. Its first fronts may lack the pick's count."""
        if self.runs.live is None:
            self._wanted = self.picked
        return self.runs.live is None or self.stored is self.runs.live

    def _row_of(self, layout: Evaluation | None) -> int | None:
        """Its place on the front, at the present costs or as it is stored."""
        fronts = (run.front for run in (self.run, self.stored) if run)
        return next((at for its in fronts for at, it in enumerate(its) if it is layout), None)

    def _reprice(self) -> None:
        if any(run.study.costs != self.document.study.costs for run in self.runs.all):
            self.runs_changed.emit()
            self.scene_changed.emit()

    def _swap(self, run: Run) -> None:
        self.show_run(run, self._wanted)
        if self.picked is not None and self.runs.out_of_date(run):
            self.carried = True
            self.scene_changed.emit()

    def _reset(self) -> None:
        self._seen = self.document.project
        self._draft = self._wanted = self.row = self.named = None
        self.carried = False
        self.runs.clear()
        self.stored = self.runs.newest
        if self.run is not None and self._idle:
            self.row = self._row_of(first_pick(self.run))

    def _follow(self) -> None:
        before, now = self._seen, self.document.project
        self._seen = now
        if (now.study, now.layout) != (before.study, before.layout):
            self._draft = None
        self.runs.follow(before.runs)
        self.stored = run_after(self.stored, before.runs, self.runs.all) if self.stored else None
        if (back := brought_back(before.runs, now.runs, self.document.former_runs)) is not None:
            self.stored, self.row = back, None  # on the plot, it shows what the undo did
        elif self.stored is None:
            self.stored, self.row = self.runs.newest, None
        self.named = named_after(self.named, before, now) if self.named else None
        if not now.study.asks_the_same(before.study):
            self.carried = self.stored is not None and self.runs.out_of_date(self.stored)
        elif now.layout != before.layout:
            self.row = self.named = None
        self.carried = self.named is not None or (self.carried and self.picked is not None)
        self._want_named()
        self.runs_changed.emit()
        self.scene_changed.emit()

    def _want_named(self) -> None:
        project = self.document.project
        self.evaluations.want("named", [(project.study, it.layout) for it in project.layouts])
