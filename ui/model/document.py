"""The one project that the window shows, with its undo history."""

from dataclasses import replace
from pathlib import Path
from weakref import proxy

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from wflo_app.files.projects.project import Project
from wflo_app.search.results import Run
from wflo_app.study import Study


class Document(QObject):
    """Views show `project`, listen to `changed` and push edits. They never talk to each other.

    `replaced` comes before `changed` when another project is opened.
    """

    changed = Signal()
    replaced = Signal()
    saved = Signal()

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.path: Path | None = None
        self.stamp: str | None = None  # of that file, as it was opened or last saved
        self.former_runs: tuple[Run, ...] = ()  # those that an undo or a redo may bring back
        self._project = project
        self._saved: Project | None = project

    @property
    def name(self) -> str:
        return self.path.name if self.path else self.study.name

    @property
    def project(self) -> Project:
        return self._project

    @property
    def study(self) -> Study:
        return self._project.study

    @property
    def modified(self) -> bool:
        return self._project is not self._saved and self._project != self._saved

    def edit(self, label: str, project: Project) -> None:
        """Push one undo step, unless nothing changes. Existing turbines keep their type."""
        if project != self._project:
            self.undo_stack.push(_Edit(self, label, project.keeping_types_of(self.study)))

    def edit_study(self, label: str, study: Study) -> None:
        """As `edit`. On another grid, the hand-made and named layouts go along."""
        self.edit(label, self._project.with_study(study))

    def replace_run(self, label: str, old: Run, new: Run | None) -> None:
        """As `edit`. `None` deletes the run."""
        self.former_runs += (old, new) if new else (old,)
        runs = (new if run is old else run for run in self._project.runs)
        self.edit(label, replace(self._project, runs=tuple(filter(None, runs))))

    def add_run(self, run: Run) -> None:
        """Keep a run. This is no undo step, so that undoing an edit cannot lose it."""
        self._show(replace(self._project, runs=(*self._project.runs, run)))

    def replace_project(
        self,
        project: Project,
        path: Path | None = None,
        stamp: str | None = None,
        modified: bool = False,
    ) -> None:
        """Start on another project, with no history."""
        self.undo_stack.clear()
        self.path, self.stamp, self.former_runs = path, stamp, ()
        self._project, self._saved = project, None if modified else project
        self.replaced.emit()
        self.changed.emit()

    def mark_saved(self, project: Project, path: Path, stamp: str) -> None:
        """`project` is what was written, which edits may have overtaken."""
        self.path, self.stamp, self._saved = path, stamp, project
        self.saved.emit()

    def _step(self, start: Project, end: Project) -> None:
        """Go from `start` to `end`, keeping the runs that were finished after the edit."""
        known = {id(run) for run in start.runs}
        later = tuple(run for run in self._project.runs if id(run) not in known)
        self._show(replace(end, runs=end.runs + later) if later else end)

    def _show(self, project: Project) -> None:
        self._project = project
        self.changed.emit()


class _Edit(QUndoCommand):
    def __init__(self, document: Document, label: str, after: Project) -> None:
        super().__init__(label.replace("&", "&&"))  # the label goes into a menu
        self._document = proxy(document)  # no cycle for the garbage collector to find
        self._before, self._after = document.project, after

    def redo(self) -> None:
        self._document._step(self._before, self._after)

    def undo(self) -> None:
        self._document._step(self._after, self._before)
