"""The best figures of each turbine's front."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHeaderView, QTreeWidgetItem

from ui.model.selection import Selection
from ui.widgets.labels import tooltip
from ui.widgets.lists import RIGHT, ItemList
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures import ranking
from wflo_app.files.figures.quantities import UNKNOWN, quantity_for
from wflo_app.search.advice.bests import best_on, headline_objectives
from wflo_app.search.results import Run
from wflo_app.wording import counted


class BestFigures(ItemList):
    """A row for each variant's run that is not out of date. A click shows a figure's layout."""

    def __init__(self, selection: Selection) -> None:
        super().__init__("Best figures", ["Turbine"], "Tick some turbines, and press Optimise all")
        self._selection = selection
        self._runs: list[Run] = []
        self._objectives: tuple[str, ...] = ()
        self._bests: list[dict[str, Evaluation]] = []
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)
        selection.runs_changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        selection = self._selection
        stored = (run for run in selection.document.project.runs if run.variant)
        runs = [selection.runs.priced(run) for run in stored if not selection.runs.out_of_date(run)]
        if list(map(id, runs)) != list(map(id, self._runs)):
            self._runs, self._objectives = runs, headline_objectives(runs)
            self._bests = [ranking.bests(run.front, self._objectives) for run in runs]
            self._fill()
        for item, run in zip(self.rows(len(runs)), runs, strict=True):
            item.setSelected(run is selection.run)

    def _fill(self) -> None:
        headings = [
            f"{_folded(ranking.BEST[it])}\n{quantity_for(it).unit}" for it in self._objectives
        ]
        self.setColumnCount(1 + len(headings))
        self.setHeaderLabels(["Turbine, hub height", *headings])
        items = self.rows(len(self._runs))
        for item, run in zip(items, self._runs, strict=True):
            item.setText(0, run.name + " (stopped)" * run.stopped)
            item.setToolTip(0, tooltip(run.name))
        for column, objective in enumerate(self._objectives, 1):
            figure, layouts = quantity_for(objective), [it.get(objective) for it in self._bests]
            winner = best_on(filter(None, layouts), objective)
            for item, best in zip(items, layouts, strict=True):
                font = self.font()
                font.setBold(bool(best and winner and figure.number(best) == figure.number(winner)))
                item.setFont(column, font)
                item.setTextAlignment(column, RIGHT)
                item.setText(
                    column, f"{figure.number(best)} ({best.turbines})" if best else UNKNOWN
                )
                tip = f"With {counted(best.turbines, 'turbine')}. Click to see it." if best else ""
                item.setToolTip(column, tip)

    def _choose(self, item: QTreeWidgetItem, column: int) -> None:
        row = self.indexOfTopLevelItem(item)
        run = self._runs[row]
        objective = self._objectives[column - 1] if column else run.study.objectives[0]
        best = self._bests[row].get(objective)
        self._selection.show_run(run)
        if best is not None:
            self._selection.pick(best)


def _folded(words: str) -> str:
    return words.replace(" ", "\n", 1)
