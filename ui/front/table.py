"""The layouts of a front as a table."""

from math import isnan
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QTableView

from ui.front.points import Axes, Axis, Sheet
from ui.look.theme import colours
from ui.widgets.labels import figure_lines, tooltip
from ui.widgets.lists import RIGHT, Index
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures.quantities import (
    ADDED_POWER,
    CAPACITY_FACTOR,
    COUNT,
    EFFICIENCY,
    ENERGY,
    POWER,
    Step,
)

Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_SAMPLES = 4
_PADDING_PX = 9
_SPARE: Axes = (POWER, EFFICIENCY, ENERGY, ADDED_POWER, CAPACITY_FACTOR)  # the last goes first


class FrontModel(QAbstractTableModel):
    """`front` holds the layouts that are listed, in their order."""

    front: tuple[Evaluation, ...] = ()
    columns: Axes = ()
    _sheet = Sheet(None, ())
    _rows: tuple[int, ...] = ()

    def set_columns(self, columns: Axes) -> None:
        self.beginResetModel()
        self.columns = columns
        self.endResetModel()

    def set_rows(self, sheet: Sheet, rows: list[int]) -> None:
        """Change the rows in place: a reset would lose the scroll position during a search."""
        old, new = len(self.front), len(rows)
        if new > old:
            self.beginInsertRows(_ROOT, old, new - 1)
        elif new < old:
            self.beginRemoveRows(_ROOT, new, old - 1)
        self._sheet, self._rows = sheet, tuple(rows)
        self.front = tuple(sheet.layouts[row] for row in rows)
        if new > old:
            self.endInsertRows()
        elif new < old:
            self.endRemoveRows()
        if rows:
            self.dataChanged.emit(self.index(0, 0), self.index(new - 1, len(self.columns) - 1))

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.front)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.DisplayRole:
            return self.text(self.columns[index.column()], index.row())
        if role == Role.TextAlignmentRole:
            return RIGHT
        if role == Role.ForegroundRole and not self.front[index.row()].pareto:
            return QColor(colours().muted)
        if role == Role.ToolTipRole:
            layout = self.front[index.row()]
            beaten = ["Another layout is at least as good on every objective"] * (not layout.pareto)
            return tooltip("\n".join([*figure_lines(layout, self._sheet.layouts), *beaten]))
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        quantity = self.columns[section]
        if role == Role.DisplayRole:
            return f"{quantity.short or quantity.name}\n{quantity.unit}"
        return f"{quantity.meaning}. Click to sort." if role == Role.ToolTipRole else None

    def text(self, figure: Axis, row: int) -> str:
        """Only the cells in view are worked out, since a live front is long."""
        if not isinstance(figure, Step):
            return figure.format(figure.along(self.front[row : row + 1])[0])
        value = self._sheet.column(figure)[self._rows[row]]
        return figure.format(None if isnan(value) else value)


class FrontTable(QTableView):
    """It leaves out the columns that do not fit. A row's tooltip has every figure."""

    picked = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.layouts = FrontModel(self)
        self._following = False
        self._sheet, self._rows = Sheet(None, ()), np.zeros(0, int)
        self._picked: Evaluation | None = None
        self._needed: Axes = ()
        self._order: tuple[Axis, int] = (COUNT, 1)
        self.setModel(self.layouts)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setTabKeyNavigation(False)
        self.setAccessibleName("Layouts of the front")
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setHighlightSections(False)
        header.sectionPressed.disconnect()  # which would select the column
        header.sectionClicked.connect(self._sort_by)
        self.selectionModel().selectionChanged.connect(self._report)
        self.clicked.connect(self._report)

    def show_front(self, sheet: Sheet, rows: np.ndarray, columns: Axes, needed: Axes) -> None:
        """The `needed` columns are the last to be left out."""
        self._following = True
        self._sheet, self._rows, self._needed = sheet, rows, needed
        if columns != self.layouts.columns:
            self.layouts.set_columns(columns)
            self._order = self._order if self._order[0] in columns else (COUNT, 1)
        figure, sign = self._order
        header, orders = self.horizontalHeader(), Qt.SortOrder
        header.setSortIndicatorShown(self._order != (COUNT, 1))
        order = orders.AscendingOrder if sign > 0 else orders.DescendingOrder
        header.setSortIndicator(columns.index(figure), order)
        ranks = np.argsort(sign * sheet.column(figure)[rows], kind="stable")
        self.layouts.set_rows(sheet, rows[ranks].tolist())
        self._following = False
        self._fit_columns()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def _fit_columns(self) -> None:
        """Each is as wide as its heading and some of its figures, and they share what is left."""
        model, width_of = self.layouts, self.fontMetrics().horizontalAdvance
        count = len(model.front)
        rows = np.linspace(0, count - 1, min(count, _SAMPLES), dtype=int).tolist()
        needs = {}
        for figure in model.columns:
            texts = [figure.short or figure.name, figure.unit]
            if isinstance(figure, Step):  # which takes the whole front to work out
                texts.append(figure.format(-10))
            else:
                texts += [model.text(figure, row) for row in rows]
            needs[figure] = max(map(width_of, texts)) + _PADDING_PX
        kept, spare = [], self.viewport().width()
        rarer = (figure for figure in needs if figure not in _SPARE)
        for figure in dict.fromkeys([COUNT, self._order[0], *self._needed, *rarer, *_SPARE]):
            if figure in needs and needs[figure] <= spare:
                kept.append(figure)
                spare -= needs[figure]
        for column, (figure, need) in enumerate(needs.items()):
            self.setColumnHidden(column, figure not in kept)
            if figure in kept:
                self.setColumnWidth(column, need + (spare + kept.index(figure)) // len(kept))

    def show_picked(self, picked: Evaluation | None) -> None:
        self._following, self._picked = True, picked
        row = next((row for row, it in enumerate(self.layouts.front) if it is picked), None)
        if row is None:
            self.clearSelection()
        elif not self.selectionModel().isRowSelected(row):
            self.scrollTo(self.layouts.index(row, 0), QTableView.ScrollHint.PositionAtCenter)
            self.selectRow(row)
        self._following = False

    def _sort_by(self, column: int) -> None:
        figure, (before, sign) = self.layouts.columns[column], self._order
        self._order = (figure, -sign if figure is before else 1)
        self.show_front(self._sheet, self._rows, self.layouts.columns, self._needed)
        self.show_picked(self._picked)
        self.verticalScrollBar().setValue(0)

    def _report(self) -> None:
        rows = self.selectionModel().selectedRows()
        if rows and not self._following:
            self.picked.emit(self.layouts.front[rows[0].row()])
