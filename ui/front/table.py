"""The layouts of a front as a table."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QFrame, QHeaderView, QTableView

from ui.layouts.lists import RIGHT, Index
from ui.theme import colours
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.quantities import ADDED_POWER, QUANTITIES, Quantity, Step

Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_COLUMNS: tuple[Quantity | Step, ...] = (*QUANTITIES, ADDED_POWER)


class FrontModel(QAbstractTableModel):
    front: tuple[Evaluation, ...] = ()
    _values: tuple[list[float | None], ...] = ()  # by column

    def set_front(self, front: tuple[Evaluation, ...]) -> None:
        """Change the rows in place: a reset would lose the scroll position during a search."""
        old, new = len(self.front), len(front)
        if new > old:
            self.beginInsertRows(_ROOT, old, new - 1)
        elif new < old:
            self.beginRemoveRows(_ROOT, new, old - 1)
        self.front, self._values = front, tuple(figure.along(front) for figure in _COLUMNS)
        if new > old:
            self.endInsertRows()
        elif new < old:
            self.endRemoveRows()
        if front:
            self.dataChanged.emit(self.index(0, 0), self.index(new - 1, len(_COLUMNS) - 1))

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.front)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(_COLUMNS)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.DisplayRole:
            return _COLUMNS[index.column()].format(self._values[index.column()][index.row()])
        if role == Role.TextAlignmentRole:
            return RIGHT
        if role == Role.ForegroundRole and not self.front[index.row()].pareto:
            return QColor(colours().muted)
        if role == Role.ToolTipRole and not self.front[index.row()].pareto:
            return "The best found for this count, but another layout dominates it"
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        quantity = _COLUMNS[section]
        if role == Role.DisplayRole:
            return f"{quantity.short or quantity.name}\n{quantity.unit}"
        return quantity.meaning if role == Role.ToolTipRole else None


class FrontTable(QTableView):
    picked = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.layouts = FrontModel(self)
        self._following = False
        self.setModel(self.layouts)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setTabKeyNavigation(False)
        self.setAccessibleName("Layouts of the front")
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionsClickable(False)
        self.selectionModel().selectionChanged.connect(self._report)
        self.clicked.connect(self._report)

    def show_front(self, front: tuple[Evaluation, ...], picked: Evaluation | None) -> None:
        self._following = True
        if front is not self.layouts.front:
            self.layouts.set_front(front)
        row = next((row for row, layout in enumerate(front) if layout is picked), None)
        if row is None:
            self.clearSelection()
        elif not self.selectionModel().isRowSelected(row):
            self.scrollTo(self.layouts.index(row, 0), QTableView.ScrollHint.PositionAtCenter)
            self.selectRow(row)
        self._following = False

    def _report(self) -> None:
        rows = self.selectionModel().selectedRows()
        if rows and not self._following:
            self.picked.emit(self.layouts.front[rows[0].row()])
