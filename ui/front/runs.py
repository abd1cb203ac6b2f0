"""The list of a project's runs."""

from datetime import datetime

from PySide6.QtGui import QBrush, QColor
from PySide6.QtWidgets import QFrame, QHeaderView, QTreeWidget, QTreeWidgetItem

from ui.labels import duration, tooltip
from ui.selection import Selection
from ui.theme import colours
from wflo_app.search.results import Run
from wflo_app.search.settings import ALGORITHMS

_COLUMNS = ("Run", "Layouts", "State")


class RunList(QTreeWidget):
    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self._selection = selection
        self._following = False
        self.setHeaderLabels(_COLUMNS)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Runs")
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.itemSelectionChanged.connect(self._choose)
        selection.runs_changed.connect(self._refresh)
        self._refresh()

    def _choose(self) -> None:
        if not self._following and (rows := self.selectionModel().selectedRows()):
            self._selection.show_run(self._selection.runs[rows[0].row()])

    def _refresh(self) -> None:
        self._following = True
        runs = self._selection.runs
        while self.topLevelItemCount() > len(runs):
            self.takeTopLevelItem(len(runs))
        for row, run in enumerate(runs):
            item = self.topLevelItem(row) or QTreeWidgetItem(self)
            texts = (run.name, str(len(run.front)), self._state(run))
            details = tooltip(_details(run))
            for column, text in enumerate(texts):
                item.setText(column, text)
                item.setToolTip(column, details)
            stale = self._selection.out_of_date(run)
            item.setForeground(2, QColor(colours().hand_made) if stale else QBrush())
            if run is self._selection.run and not item.isSelected():
                self.setCurrentItem(item)
        self._following = False

    def _state(self, run: Run) -> str:
        if run is self._selection.live:
            return "Running"
        if self._selection.out_of_date(run):
            return "Out of date"
        return "Stopped" if run.stopped else "Complete"


def _details(run: Run) -> str:
    settings = run.settings
    try:
        made = datetime.fromisoformat(run.created).astimezone().strftime("%Y-%m-%d %H:%M")
    except (ValueError, OverflowError, OSError):  # the file was edited by another program
        made = run.created
    return (
        f"{run.name}\n"
        f"{ALGORITHMS[settings.algorithm]}, refinement {'on' if settings.refine else 'off'}\n"
        f"Seed {settings.seed}, population {settings.population}\n"
        f"{run.evaluations:,} evaluations in {duration(run.seconds)}\n"
        f"Made {made} with WFLO {run.version}"
    )
