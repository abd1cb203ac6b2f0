"""The starting layout, from which the changes of a what-if are measured."""

from dataclasses import dataclass

from ui.model.scene import Scene
from wflo_app.files.projects.project import Project
from wflo_app.study import Study
from wflo_app.study.locking import is_locked


@dataclass(frozen=True)
class Start:
    """Only one that was picked has a `title`."""

    scene: Scene
    title: str = ""


def start_of(project: Project) -> Start | None:
    """As it is opened. A layout that is drawn from nothing has none."""
    return Start(Scene.of(project)) if project.layout else None


def start_survives(before: Project, now: Project) -> bool:
    """Whether a change from the starting layout still means anything."""
    emptied = before.layout and not now.layout
    return _ground(now.study) == _ground(before.study) and not emptied


def _ground(study: Study) -> object:
    return study.grid, [(it.x_m, it.y_m) for it in study.existing if not is_locked(it)]
