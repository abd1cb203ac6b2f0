"""The list of a project's runs."""

from datetime import datetime

from PySide6.QtCore import QEvent, QItemSelectionModel, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QStyle, QTreeWidgetItem

from ui.front.commands import RunCommands
from ui.model.selection import Selection
from ui.widgets.labels import duration, tooltip
from ui.widgets.lists import COLOUR, Index, ItemList
from wflo_app.files.figures.quantities import quantity_for
from wflo_app.search.results import Run
from wflo_app.search.settings import ALGORITHMS

_COLUMNS = ("Run", "Layouts", "State")
_BOX_MARGIN_PX = 6


class RunList(ItemList):
    """The selected run is the one on the plot. A ticked run stays there beside it."""

    def __init__(self, selection: Selection) -> None:
        super().__init__("Runs", _COLUMNS, "Each search is kept here")
        self._selection = selection
        self._following = False
        its = RunCommands(selection, self)
        self.offer(its.all, rename=its.rename, delete=its.delete)
        self.itemSelectionChanged.connect(self._choose)
        self.itemChanged.connect(self._tick)
        selection.runs_changed.connect(self._refresh)
        self._refresh()

    def selectionCommand(
        self, index: Index, event: QEvent | None = None
    ) -> QItemSelectionModel.SelectionFlag:
        """A click on a tick box overlays its run, and leaves the chosen one as it is."""
        style = self.style()
        box_px = style.pixelMetric(QStyle.PixelMetric.PM_IndicatorWidth) + _BOX_MARGIN_PX
        if isinstance(event, QMouseEvent) and event.position().x() < box_px:
            return QItemSelectionModel.SelectionFlag.NoUpdate
        return super().selectionCommand(index, event)

    def _choose(self) -> None:
        if not self._following and (rows := self.selectionModel().selectedRows()):
            self._selection.show_run(self._selection.runs.all[rows[0].row()])

    def _tick(self, item: QTreeWidgetItem) -> None:
        if not self._following:
            run = self._selection.runs.all[self.indexOfTopLevelItem(item)]
            self._selection.overlay([run], item.checkState(0) == Qt.CheckState.Checked)

    def _refresh(self) -> None:
        self._following = True
        selection = self._selection
        for item, run in zip(self.rows(len(selection.runs.all)), selection.runs.all, strict=True):
            texts = (run.name, str(len(run.front)), self._state(run))
            details = tooltip(run.name if run is selection.runs.live else _details(run))
            for column, text in enumerate(texts):
                item.setText(column, text)
                item.setToolTip(column, details)
            tick = (
                Qt.CheckState.Checked
                if selection.runs.is_overlaid(run)
                else Qt.CheckState.Unchecked
            )
            item.setData(
                0, Qt.ItemDataRole.CheckStateRole, None if run is selection.runs.live else tick
            )
            stale = selection.runs.out_of_date(run)
            item.setData(2, COLOUR, "hand_made" if stale else None)
            if run is selection.stored and not item.isSelected():
                self.setCurrentItem(item)
        self.setColumnHidden(
            1, any(run.variant for run in selection.runs.all)
        )  # their names are long
        self._following = False

    def _state(self, run: Run) -> str:
        if run is self._selection.runs.live:
            return "Running"
        if self._selection.runs.out_of_date(run):
            return "Out of date"
        return self._selection.runs.alternative(run) or ("Stopped" if run.stopped else "Complete")


def _details(run: Run) -> str:
    settings = run.settings
    try:
        made = datetime.fromisoformat(run.created).astimezone().strftime("%Y-%m-%d %H:%M")
    except (ValueError, OverflowError, OSError):  # the file was edited by another program
        made = run.created
    return (
        f"{run.name}\n"
        f"For {', '.join(quantity_for(it).name.lower() for it in run.study.objectives)}\n"
        f"{ALGORITHMS[settings.algorithm]}, refinement {'on' if settings.refine else 'off'}\n"
        f"Seed {settings.seed}, population {settings.population}\n"
        f"{run.evaluations:,} evaluations in {duration(run.seconds)}\n"
        f"Made {made} with WFLO {run.version}\n"
        "Tick it to keep it on the plot beside other runs"
    )
