"""Changes to the layout on the map, and the starting layout that they are measured from."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from ui.model.scene import Scene
from wflo_app.files.projects.project import Project
from wflo_app.study import Study
from wflo_app.study.locking import is_locked

if TYPE_CHECKING:
    from ui.model.selection import Selection


@dataclass(frozen=True)
class Start:
    """Only one that was picked has a `title`."""

    scene: Scene
    title: str = ""


class Editing(QObject):
    """Only the hand-made layout changes. A pick is copied into it first."""

    def __init__(self, selection: Selection) -> None:
        super().__init__(selection)
        self._selection, self._document = selection, selection.document
        self._start: Start | None = None
        self._document.replaced.connect(self._reset)
        self._document.changed.connect(self._follow)
        self._reset()

    @property
    def start(self) -> Start | None:
        """What the layout on the map was made from. A pick that is unchanged has none."""
        if self._selection.shows_pick:
            return None
        return self._here() if self._source else self._start

    def copy_pick(self) -> None:
        """Make the pick the hand-made layout, as one undo step."""
        if source := self._source:
            start = self._here()
            self._document.edit(f"Start from {source}", self._selection.editable())
            self._start = start
            self._selection.pick(None)

    def change(self, label: str, change: Callable[[Project], Project]) -> None:
        """Change the layout on the map. Undo then leads back to it, also if it was a pick."""
        start = self._selection.editable()
        if (end := change(start)) != start:
            self.copy_pick()
            self._document.edit(label, end)

    def hold_still(self) -> None:
        """Before slow work on the layout on the map, which a running search would replace."""
        selection = self._selection
        if selection.picked is not None and selection.stored is selection.runs.live:
            self.copy_pick()

    def measure_from_here(self) -> None:
        """Make the layout on the map the starting layout."""
        self._start = self._here()
        self._selection.scene_changed.emit()

    def ensure_start(self) -> None:
        """Before a what-if. A layout that was drawn from nothing has no start until then."""
        if self._start is None and not self._source:
            self._start = self._here()

    @property
    def _source(self) -> str:
        """The pick in words, or nothing if there is none."""
        selection = self._selection
        if selection.named is not None:
            return selection.named.name
        return (
            f"a layout of {selection.stored.name}" if selection.stored and selection.picked else ""
        )

    def _here(self) -> Start:
        scene = Scene.of(self._selection.editable())
        return Start(scene, self._selection.pick_title(scene))

    def _reset(self) -> None:
        self._seen = project = self._document.project
        self._start = Start(Scene.of(project)) if project.layout else None

    def _follow(self) -> None:
        before, self._seen = self._seen, self._document.project
        if not _start_survives(before, self._seen):
            self._start = None


def _start_survives(before: Project, now: Project) -> bool:
    """Whether a change from the starting layout still means anything."""
    emptied = before.layout and not now.layout
    return _ground(now.study) == _ground(before.study) and not emptied


def _ground(study: Study) -> object:
    return study.grid, [(it.x_m, it.y_m) for it in study.existing if not is_locked(it)]
