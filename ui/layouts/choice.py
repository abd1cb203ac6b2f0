"""The choice of one layout among all that a project has."""

from dataclasses import dataclass

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QWidget

from ui.front.points import Owner
from ui.model.scene import carry, unfixed
from ui.model.selection import HAND_MADE, Selection
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures.quantities import POWER
from wflo_app.files.projects.project import NamedLayout
from wflo_app.search.results import Run
from wflo_app.study.locking import places_of
from wflo_app.study.regridding import carried
from wflo_app.study.standing import standing_in
from wflo_app.wording import counted


@dataclass(frozen=True)
class Choice:
    """Of a run, the layout in `row` of its front."""

    source: Owner
    row: int = 0

    @property
    def found(self) -> Evaluation | None:
        return self.source.front[self.row] if isinstance(self.source, Run) else None


def on_the_map(selection: Selection) -> Choice:
    if selection.row is not None:
        return Choice(selection.stored, selection.row)
    return Choice(selection.named)


def rival(selection: Selection, choice: Choice) -> Choice:
    """What a planner most likely wants to hold against `choice`, the layout on the map."""
    project, scene = selection.document.project, selection.scene
    shown = unfixed(scene.layout, scene.study)
    count = len(shown) + standing_in(scene.study).owned
    runs = [run for run in (selection.stored, *reversed(project.runs)) if run and run.front]
    rivals = [Choice(None)] if project.layout else []
    rivals += [Choice(named) for named in reversed(project.layouts)]
    rivals += [Choice(run, _nearest_row(run, count)) for run in runs]
    if choice.found is not None and runs:
        rivals.append(Choice(choice.source, min(abs(choice.row - 1), len(runs[0].front) - 1)))

    def differs(other: Choice) -> bool:
        own = other.source.layout if isinstance(other.source, NamedLayout) else project.layout
        found, run = other.found, other.source
        if found is not None and isinstance(run, Run):
            own = carry(found, run.study, scene.study)
        else:
            own = unfixed(carried(own, project.study, scene.study), scene.study)
        return (set(own.cells), set(places_of(own))) != (set(shown.cells), set(places_of(shown)))

    return next(filter(differs, rivals), rivals[-1] if rivals else Choice(None))


class LayoutChoice(QWidget):
    """A list of sources and, for a run, a list of its layouts."""

    changed = Signal()

    def __init__(self, selection: Selection, name: str) -> None:
        super().__init__()
        self._selection = selection
        self._sources: list[Owner] = []
        self.choice = Choice(None)
        self.count = 0  # a run that is chosen starts at its layout nearest to this count
        self.source, self.row = QComboBox(), QComboBox()
        line = QHBoxLayout(self)
        line.setContentsMargins(0, 0, 0, 0)
        for box, what in ((self.source, name), (self.row, f"{name}: its place on the front")):
            box.setAccessibleName(what)
            box.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            line.addWidget(box, 1)
        self.source.activated.connect(self._read_source)
        self.row.activated.connect(self._read_row)

    def choose(self, choice: Choice) -> None:
        """A search in progress is offered as it was when its layout was chosen."""
        self.choice, source = choice, choice.source
        self._sources = self._stored()
        if not any(it is source for it in self._sources):
            self._sources.append(source)
        self.source.clear()
        self.source.addItems([it.name if it else HAND_MADE for it in self._sources])
        self.source.setCurrentIndex([it is source for it in self._sources].index(True))
        self.row.clear()
        front = source.front if isinstance(source, Run) else ()
        self.row.addItems([f"{counted(it.turbines, 'turbine')}, {POWER.text(it)}" for it in front])
        self.row.setCurrentIndex(choice.row)
        self.row.setVisible(bool(front))

    def follow_project(self) -> None:
        """Keep to the same layout through a renaming. After a deletion, take the hand-made one."""
        source, found, stored = self.choice.source, self.choice.found, self._stored()
        known = set(map(id, self._sources))
        heirs = [it for it in stored if it is source]
        heirs += [it for it in stored if id(it) not in known and _succeeds(it, source)]
        live = self._selection.runs.live
        if not heirs:
            searching = isinstance(source, Run) and live is not None and live.name == source.name
            self.choose(self.choice if searching else Choice(None))
        elif isinstance(heirs[0], Run) and found is not None:
            front = heirs[0].front
            row = front.index(found) if found in front else _nearest_row(heirs[0], found.turbines)
            self.choose(Choice(heirs[0], row))
        else:
            self.choose(Choice(heirs[0]))

    def _stored(self) -> list[Owner]:
        project = self._selection.document.project
        return [None, *project.layouts, *(run for run in project.runs if run.front)]

    def _read_source(self, index: int) -> None:
        source = self._sources[index]
        row = _nearest_row(source, self.count) if isinstance(source, Run) else 0
        self.choose(Choice(source, row))
        self.changed.emit()

    def _read_row(self, row: int) -> None:
        self.choice = Choice(self.choice.source, row)
        self.changed.emit()


def _nearest_row(run: Run, count: int) -> int:
    return min(range(len(run.front)), key=lambda row: abs(run.front[row].turbines - count))


def _succeeds(new: Owner, old: Owner) -> bool:
    """Whether `new` is `old` after a renaming, a change of the grid or the end of its search."""
    if isinstance(old, Run) and isinstance(new, Run):
        return old.name == new.name or old.front is new.front
    if isinstance(old, NamedLayout) and isinstance(new, NamedLayout):
        return old.name == new.name or old.layout is new.layout
    return False
