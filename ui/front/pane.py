"""The front of the chosen run: plot, spread of counts and table."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QPushButton, QSplitter, QVBoxLayout, QWidget

from ui.figures import Figures
from ui.front.plot import FrontPlot
from ui.front.spread import CountSpread
from ui.front.table import FrontTable
from ui.labels import Line, counted
from ui.selection import Selection
from wflo_app.search.results import Run


class FrontPane(QWidget):
    def __init__(self, selection: Selection, figures: Figures) -> None:
        super().__init__()
        self._selection, self._figures = selection, figures
        self._run: Run | None = None
        self._was_live = False
        self.commands: dict[str, list[QAction | QMenu | None]] = {}
        self.title = Line(bold=True)
        self.plot, self.spread, self.table = FrontPlot(), CountSpread(), FrontTable()
        self._arrange()
        self.plot.picked.connect(selection.pick)
        self.table.picked.connect(selection.pick)
        self.table.activated.connect(selection.start_editing)
        selection.runs_changed.connect(self._show_run)
        selection.scene_changed.connect(self._show_pick)
        figures.changed.connect(self._show_hand_made)
        self._show_run()

    def _arrange(self) -> None:
        self.title.setMinimumHeight(QPushButton("Aa").sizeHint().height())  # level with the map's
        plots = QWidget()
        stack = QVBoxLayout(plots)
        stack.setContentsMargins(0, 0, 0, 0)
        stack.setSpacing(0)
        stack.addWidget(self.plot, 1)
        stack.addWidget(self.spread)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(plots)
        splitter.addWidget(self.table)
        splitter.setSizes([6400, 3600])
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addWidget(self.title)
        column.addWidget(splitter, 1)

    def _show_run(self) -> None:
        selection, run = self._selection, self._selection.run
        live = run is not None and run is selection.live
        if run is None:
            self.title.show_text("Front", "text")
        elif selection.out_of_date(run):
            self.title.show_text(f"{run.name} is out of date: the inputs changed", "hand_made")
        else:
            state = "so far" if live else "(stopped early)" if run.stopped else ""
            layouts = counted(len(run.front), "layout")
            self.title.show_text(f"Front of {run.name}: {layouts} {state}".rstrip(), "text")
        if run is not self._run:
            front = run.front if run else ()
            self.plot.show_front(front)
            same_search = self._was_live and run is not None and run is selection.runs[-1]
            if not same_search:
                self.plot.frame_all()
            counts = [layout.turbines for layout in front if layout.pareto]
            self.spread.show_counts(counts, run.study.constraints.turbines if run else None)
        self._run, self._was_live = run, live
        self._show_pick()

    def _show_pick(self) -> None:
        selection = self._selection
        picked = selection.picked if selection.shows_pick else None
        self.plot.show_picked(picked)
        self.table.show_front(selection.run.front if selection.run else (), picked)

    def _show_hand_made(self) -> None:
        self.plot.show_hand_made(self._figures.hand_made.result)
