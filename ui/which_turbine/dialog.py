"""Choose turbines, optimise them all, and hold their best figures against each other."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from ui.front.commands import RunCommands
from ui.model.selection import Selection
from ui.searching.search import Search
from ui.which_turbine.choice import VariantChoice
from ui.which_turbine.results import BestFigures
from ui.widgets.buttons import button, side_by_side
from ui.widgets.form import heading
from ui.widgets.message import Message
from ui.widgets.progress import Progress
from wflo_app.search.advice.variants import Variant
from wflo_app.search.results import Run

_SIZE = QSize(980, 430)
_SIDE_PX = 320
_KEY = "In brackets is the number of turbines. Click a figure to put its layout on the map."


class WhichTurbineDialog(QDialog):
    """The searches are the main window's own, so they go on when this is closed."""

    def __init__(self, selection: Selection, search: Search, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Which turbine")
        self._selection, self._search = selection, search
        self.choice, self.results = VariantChoice(), BestFigures(selection)
        self.status, self.notes = Message(), QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.notes.setAccessibleName("Notes")
        self.notes.setMaximumHeight(5 * self.fontMetrics().lineSpacing())
        tip = "Search for each, with the objectives and settings of the Search dock"
        self.start_button = button("&Optimise all", tip, self._start)
        self.stop_button = button("&Stop", "Keep the fronts so far", search.stop)
        self._adopt = RunCommands(selection, self).adopt
        self.adopt_button = button("&Use this turbine", self._adopt.toolTip(), self._adopt.trigger)
        self.close_button = button("&Close", "The searches go on", self.reject)
        self.progress = Progress("Progress of all the searches")
        self._arrange()
        search.changed.connect(self._refresh)
        search.tried.connect(self._tried)
        self._adopt.enabledChanged.connect(self.adopt_button.setEnabled)
        self.adopt_button.setEnabled(self._adopt.isEnabled())
        selection.document.replaced.connect(self._start_afresh)
        self._start_afresh()
        self._refresh()
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * 0.92))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.choice.offer(self._selection.document.study.turbine)

    def _arrange(self) -> None:
        self.choice.setFixedWidth(_SIDE_PX)
        left, right, key = QVBoxLayout(), QVBoxLayout(), Message()
        left.addWidget(self.choice, 1)
        left.addLayout(side_by_side(self.start_button, self.stop_button))
        right.addWidget(heading("Best figures of each front"))
        right.addWidget(self.results, 1)
        for widget in (key, self.notes, self.progress):
            right.addWidget(widget)
        foot = QHBoxLayout()
        foot.addWidget(self.status, 1)
        foot.addStretch()
        foot.addLayout(side_by_side(self.adopt_button, self.close_button))
        right.addLayout(foot)
        row = QHBoxLayout(self)
        row.setSpacing(10)
        row.addLayout(left)
        row.addLayout(right, 1)
        key.note(_KEY)

    def _start_afresh(self) -> None:
        self.notes.clear()
        self.notes.hide()
        self.choice.offer(self._selection.document.study.turbine)

    def _start(self) -> None:
        if variants := self.choice.variants():
            self._start_afresh()
            self._search.try_variants(variants)

    def _tried(self, variant: Variant, run: Run | None, words: str) -> None:
        if words:
            what = f"{variant.name}:" if run else f"{variant.name} is left out."
            self.notes.appendPlainText(f"{what} {words}")
            self.notes.show()

    def _refresh(self) -> None:
        search, (number, total) = self._search, self._search.place
        self.start_button.setEnabled(not search.running)
        self.choice.setEnabled(search.variant is None)
        self.stop_button.setEnabled(search.variant is not None)
        self.progress.setVisible(search.variant is not None)
        self.progress.show_share(search.progress)
        if search.variant is not None:
            self.status.note(f"{number} of {total}: {search.variant.name}")
        else:
            self.status.note("Another search is running." * search.running)
