"""The front of the chosen run: plot, spread of counts, table and figures on fine directions."""

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QAction, QResizeEvent, QShowEvent
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QMenu,
    QScrollArea,
    QSplitter,
    QToolBar,
    QVBoxLayout,
    QWidget,
)

from ui.front.axes import AxisChoice
from ui.front.bests import Bests
from ui.front.commands import RunCommands
from ui.front.filters import Filters
from ui.front.fine import FineFigures
from ui.front.heading import Heading
from ui.front.plot import FrontPlot, Mark
from ui.front.points import Axes, Overlay, Point, Sheet, span_of
from ui.front.spread import CountSpread
from ui.front.table import FrontTable
from ui.model.figures import Figures
from ui.model.selection import Selection
from ui.widgets.command import command
from ui.widgets.painting import paint_later
from wflo_app.files.figures.quantities import (
    ADDED_POWER,
    COUNT,
    QUANTITIES,
    quantities_of,
    quantity_for,
)
from wflo_app.files.projects.project import NamedLayout
from wflo_app.search.advice.bests import counterpart
from wflo_app.search.results import Run
from wflo_app.study.objectives import DEFAULT_OBJECTIVES

_LOW_PX, _NARROW_PX, _LEAST_PX = 500, 380, 316


class FrontPane(QWidget):
    turned = Signal(tuple)  # the plot has other axes

    def __init__(self, selection: Selection, figures: Figures) -> None:
        super().__init__()
        self._selection, self._figures = selection, figures
        self._run: Run | None = None  # as it is stored
        self._sheets = [Sheet(None, ())]  # the chosen run's first
        self._objectives: tuple[str, ...] = ()
        self._was_live = False
        self.plot, self.spread, self.table = FrontPlot(), CountSpread(), FrontTable()
        self.axes, self.filters, self.bests = AxisChoice(), Filters(), Bests()
        self.fine = FineFigures(selection, figures, self)
        self.run_commands = runs = RunCommands(selection, self)
        self.heading = Heading(selection, runs)
        self.fewer = command(
            self, "Pre&vious on the front", "The row above", self._step_back, "chevron-up", "PgUp"
        )
        self.more = command(
            self, "Ne&xt on the front", "The row below", self._step_on, "chevron-down", "PgDown"
        )
        self.commands: dict[str, list[QAction | QMenu | None]] = {
            "View": [self.fewer, self.more, *self.bests.commands.values(), self.filters.switch],
            "Search": [*runs.all],
        }
        self._arrange()
        self.axes.changed.connect(self._show_run)
        self.filters.changed.connect(self._show_run)
        self.bests.picked.connect(selection.pick)
        selection.document.replaced.connect(self._forget)
        self.plot.picked.connect(self._pick)
        self.table.picked.connect(selection.pick)
        self.table.activated.connect(selection.editing.copy_pick)
        selection.runs_changed.connect(self._show_run)
        selection.scene_changed.connect(self._show_pick)
        selection.evaluations.changed.connect(self._show_marks)
        figures.settled.connect(self._show_marks)
        self._show_run()

    def _arrange(self) -> None:
        self.setMinimumWidth(_LEAST_PX)
        runs, self.toolbar = self.run_commands, QToolBar()
        self.toolbar.setIconSize(QSize(16, 16))
        self.toolbar.addActions([self.filters.switch, runs.overlay])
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
        for widget in (self.spread, self.bests, self.filters):
            stack.addWidget(widget)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(plots)
        splitter.addWidget(self.table)
        splitter.setSizes([6900, 3100])
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addWidget(self.heading)
        column.addLayout(tools)
        column.addWidget(self.axes.colour_row)
        column.addWidget(_scrolling(splitter, self.fine), 1)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """On a small screen, the plot and its axes come first. The menus have the commands."""
        self.spread.setVisible(self.height() >= _LOW_PX)
        wide = self.width() >= _NARROW_PX
        self.axes.between.setText("against" if wide else "vs")
        for action in (self.run_commands.rename, self.run_commands.delete):
            if wide != (action in self.toolbar.actions()):
                (self.toolbar.addAction if wide else self.toolbar.removeAction)(action)
        self.toolbar.setMinimumWidth(self.toolbar.sizeHint().width())

    def showEvent(self, event: QShowEvent) -> None:
        """The page keys work here and on the map. The docks' tables and fields keep theirs."""
        for action in (self.fewer, self.more):
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            (self.parentWidget() or self).addAction(action)

    def _forget(self) -> None:
        self._objectives = ()

    def _show_run(self) -> None:
        selection, run, stored = self._selection, self._selection.run, self._selection.stored
        live = stored is not None and stored is selection.runs.live
        if (live or self._was_live) and run is not self._sheets[0].owner:
            paint_later(self.plot.viewport())
            paint_later(self.table.viewport())
        overlays = self._gather()
        columns = self._offer_figures()
        axes, sheet = self.axes.figures, self._sheets[0]
        self.filters.show_figures((COUNT, *axes), self._sheets)
        rows = sheet.rows_within(self.filters.limits)
        self.plot.show_fronts(axes, sheet, overlays, self.filters.limits)
        self.table.show_front(sheet, rows, columns, (*axes, *map(quantity_for, self._objectives)))
        listed = self.table.layouts.front
        self.bests.show_among(listed, priced=bool(run and run.study.costs))
        self.plot.show_bests(self.bests.layouts)
        shade = axes[2] if axes[2:] else None
        self.axes.scale.show_span(shade, span_of(shade, [sheet]) if shade else None)
        counts = [layout.turbines for layout in listed if layout.pareto]
        self.spread.show_counts(counts, run.study.constraints.turbines if run else None)
        for action in (self.fewer, self.more):
            action.setEnabled(bool(listed))
        same_search = self._was_live and stored is not None and stored is selection.runs.newest
        if stored is not self._run and not same_search:
            self.plot.frame_all()
        self._run, self._was_live = stored, live
        self.heading.show_run(len(listed))
        self._show_pick()

    def _gather(self) -> list[Overlay]:
        """Make a sheet for each run on the plot, or keep the one that it has."""
        selection, known = self._selection, {id(sheet.owner): sheet for sheet in self._sheets}

        def sheet_of(run: Run | None) -> Sheet:
            return known.get(id(run)) or Sheet(run, run.front if run else ())

        overlays = [
            Overlay(
                sheet_of(selection.runs.priced(other)),
                other.name + " (out of date)" * selection.runs.out_of_date(other),
                number,
            )
            for number, other in enumerate(selection.runs.all)
            if other is not selection.stored and selection.runs.is_overlaid(other)
        ]
        own = sheet_of(selection.run)
        if id(own.owner) not in known:
            own.inherit(self._sheets[0])
        self._sheets = [own, *(overlay.sheet for overlay in overlays)]
        return overlays

    def _offer_figures(self) -> Axes:
        """Those that apply to the run. Returns them as the table's columns."""
        run = self._selection.run
        objectives = (run or self._selection.document).study.objectives
        if objectives != self._objectives:
            self._objectives = objectives
            self.filters.reset(shown=len(objectives) > 2)
        quantities = quantities_of(run.front[:1] if run else ())
        with QSignalBlocker(self.axes):
            self.axes.offer(quantities, objectives)
        if self.axes.figures != self.plot.figures:
            self.turned.emit(self.axes.figures)
        plain = len(quantities) == len(QUANTITIES) and len(self.axes.figures) == 2
        self.axes.colour_row.setVisible(not plain)
        own = () if objectives == DEFAULT_OBJECTIVES else map(quantity_for, objectives)
        columns: Axes = (COUNT, *own, *QUANTITIES, ADDED_POWER, *quantities)
        return tuple(dict.fromkeys(columns))

    def _show_pick(self) -> None:
        selection = self._selection
        picked = selection.picked if selection.shows_pick else None
        named = selection.figures_of(selection.named) if selection.named else None
        self.plot.show_picked(picked or named)
        self.table.show_picked(picked)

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
            if selection.run is not None and selection.stored is not selection.runs.live:
                selection.overlay([selection.run], True)  # a click takes no run off the plot
            selection.show_run(owner)
        selection.pick(None if owner is None else point.layout)

    def _step_back(self) -> None:
        self._step(-1)

    def _step_on(self) -> None:
        self._step(1)

    def _step(self, rows: int) -> None:
        """From a layout that is not on the front, to the listed one that is most like it."""
        selection = self._selection
        if not (front := self.table.layouts.front):
            return
        row = next((row for row, layout in enumerate(front) if layout is selection.picked), None)
        if row is not None:
            selection.pick(front[min(max(row + rows, 0), len(front) - 1)])
        else:
            shown = self._figures.shown.result
            selection.pick(counterpart(shown, front, self._objectives) if shown else front[0])


def _scrolling(main: QWidget, below: QWidget) -> QScrollArea:
    """So that sliders and fine figures never make the window higher than a small screen."""
    page, area = QWidget(), QScrollArea(widgetResizable=True)
    column = QVBoxLayout(page)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(4)
    column.addWidget(main, 1)
    column.addWidget(below)
    area.setWidget(page)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return area
