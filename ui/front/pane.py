"""The front of the chosen run: plot, spread of counts, table and figures on fine directions."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QMenu, QSplitter, QToolBar, QVBoxLayout, QWidget

from ui.figures import Figures
from ui.front.axes import AxisChoice
from ui.front.commands import RunCommands
from ui.front.fine import FineFigures
from ui.front.plot import FrontPlot, Mark
from ui.front.points import Point
from ui.front.spread import CountSpread
from ui.front.table import FrontTable
from ui.labels import Line, counted
from ui.layouts.lists import command
from ui.selection import Selection
from ui.widgets.buttons import button
from wflo_app.files.project import NamedLayout
from wflo_app.search.results import Run


class FrontPane(QWidget):
    def __init__(self, selection: Selection, figures: Figures) -> None:
        super().__init__()
        self._selection, self._figures = selection, figures
        self._run: Run | None = None
        self._was_live = False
        self.title = Line(bold=True)
        self.plot, self.spread, self.table = FrontPlot(), CountSpread(), FrontTable()
        self.axes = AxisChoice(self.plot.figures)
        self.fine = FineFigures(selection, figures, self)
        self.run_commands = runs = RunCommands(selection, self)
        self.restore_button = button("Restore inputs", runs.restore.toolTip(), runs.restore.trigger)
        self.fewer = command(
            self, "Pre&vious on the front", "Fewer turbines", self._step_back, "chevron-up", "PgUp"
        )
        self.more = command(
            self, "Ne&xt on the front", "More turbines", self._step_on, "chevron-down", "PgDown"
        )
        self.commands: dict[str, list[QAction | QMenu | None]] = {
            "View": [self.fewer, self.more],
            "Search": [*runs.all],
        }
        self._arrange()
        self.axes.changed.connect(self.plot.set_axes)
        self.plot.picked.connect(self._pick)
        self.table.picked.connect(selection.pick)
        self.table.activated.connect(selection.start_editing)
        selection.runs_changed.connect(self._show_run)
        selection.scene_changed.connect(self._show_pick)
        selection.evaluations.changed.connect(self._show_marks)
        figures.settled.connect(self._show_marks)
        self._show_run()

    def _arrange(self) -> None:
        self.title.setMinimumHeight(self.restore_button.sizeHint().height())  # as the map's
        heading = QHBoxLayout()
        heading.addWidget(self.title, 1)
        heading.addWidget(self.restore_button)
        runs, self.toolbar = self.run_commands, QToolBar()
        self.toolbar.setIconSize(QSize(16, 16))
        self.toolbar.addActions([runs.overlay, runs.rename, runs.delete])
        tools = QHBoxLayout()
        tools.addWidget(self.axes)
        tools.addStretch()
        tools.addWidget(self.toolbar)
        plots = QWidget()
        stack = QVBoxLayout(plots)
        stack.setContentsMargins(0, 0, 0, 0)
        stack.setSpacing(0)
        stack.addWidget(self.plot.legend)
        stack.addWidget(self.plot, 1)
        stack.addWidget(self.spread)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(plots)
        splitter.addWidget(self.table)
        splitter.setSizes([6900, 3100])
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addLayout(heading)
        column.addLayout(tools)
        column.addWidget(splitter, 1)
        column.addWidget(self.fine)

    def showEvent(self, event: QShowEvent) -> None:
        """The page keys work here and on the map. The docks' tables and fields keep theirs."""
        for action in (self.fewer, self.more):
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            (self.parentWidget() or self).addAction(action)

    def _show_run(self) -> None:
        selection, run = self._selection, self._selection.run
        live = run is not None and run is selection.live
        stale = run is not None and selection.out_of_date(run)
        if run is None:
            self.title.show_text("Front", "text")
        elif stale:
            self.title.show_text(f"{run.name} is out of date", "hand_made")
        else:
            state = "so far" if live else "(stopped early)" if run.stopped else ""
            layouts = counted(len(run.front), "layout")
            self.title.show_text(f"Front of {run.name}: {layouts} {state}".rstrip(), "text")
        self.restore_button.setVisible(stale)
        for action in (self.fewer, self.more):
            action.setEnabled(bool(run and run.front))
        overlays = [
            (other, other.name + " (out of date)" * selection.out_of_date(other), number)
            for number, other in enumerate(selection.runs)
            if other is not run and selection.is_overlaid(other)
        ]
        self.plot.show_runs(run, overlays)
        if run is not self._run:
            same_search = self._was_live and run is not None and run is selection.runs[-1]
            if not same_search:
                self.plot.frame_all()
            counts = [layout.turbines for layout in run.front if layout.pareto] if run else []
            self.spread.show_counts(counts, run.study.constraints.turbines if run else None)
        self._run, self._was_live = run, live
        self._show_pick()

    def _show_pick(self) -> None:
        selection = self._selection
        picked = selection.picked if selection.shows_pick else None
        named = selection.figures_of(selection.named) if selection.named else None
        self.plot.show_picked(picked or named)
        self.table.show_front(selection.run.front if selection.run else (), picked)

    def _show_marks(self) -> None:
        selection, hand_made = self._selection, self._figures.hand_made
        if hand_made.current:  # so the evaluator is loaded
            selection.evaluations.start()
        marks: list[Mark] = [(None, hand_made.result)] if hand_made.result else []
        for named in selection.document.project.layouts:
            if (figures := selection.figures_of(named)) is not None:
                marks.append((named, figures))
        self.plot.show_marks(marks)
        self._show_pick()

    def _pick(self, point: Point) -> None:
        selection, owner = self._selection, point.owner
        if isinstance(owner, NamedLayout):
            selection.show_named(owner)
            return
        if owner is not None and owner is not selection.run:
            if selection.run is not None and selection.run is not selection.live:
                selection.overlay([selection.run], True)  # a click takes no run off the plot
            selection.show_run(owner)
        selection.pick(None if owner is None else point.layout)

    def _step_back(self) -> None:
        self._step(-1)

    def _step_on(self) -> None:
        self._step(1)

    def _step(self, rows: int) -> None:
        """From a layout that is not on the front, to the front's of the nearest count."""
        selection = self._selection
        if selection.run is None or not (front := selection.run.front):
            return
        row = next((row for row, layout in enumerate(front) if layout is selection.picked), None)
        if row is not None:
            selection.pick(front[min(max(row + rows, 0), len(front) - 1)])
        else:
            shown = self._figures.shown.result
            selection.pick(selection.nearest(shown.turbines if shown else 0))
