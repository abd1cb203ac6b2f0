"""The cells of a table of numbers."""

from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QFont

from ui.look import theme
from ui.widgets.lists import RIGHT, Index
from ui.widgets.notation import format_number, parse_number
from wflo_app.study import InputError

Cell = float | str  # a text is what was typed in place of a number, or nothing
Cells = tuple[tuple[Cell, ...], ...]
Role = Qt.ItemDataRole


class NumberModel(QAbstractTableModel):
    """The cells, with their own undo history. Subclasses give the titles and the largest size."""

    edited = Signal()
    most_rows = most_columns = 10_000
    heading_rows = 0  # leading rows that are shown in bold
    blank: Cell = ""

    def __init__(self) -> None:
        super().__init__()
        self.cells: Cells = ()
        self._undone: list[Cells] = []
        self._done: list[Cells] = []

    def row_title(self, row: int) -> str:
        return str(row + 1)

    def column_title(self, column: int) -> str:
        return str(column + 1)

    def load(self, rows: Iterable[Sequence[Cell]]) -> None:
        """Start afresh, with no history and no signal."""
        self._done, self._undone = [], []
        self._show(tuple(map(tuple, rows)))

    def edit(self, rows: Sequence[Sequence[Cell]]) -> None:
        """Replace the cells as one step. Short rows are filled with blanks."""
        width = max(map(len, rows))
        if len(rows) > self.most_rows or width > self.most_columns:
            raise InputError(
                f"That makes {len(rows):,} rows and {width:,} columns, and the table holds at most "
                f"{self.most_rows:,} and {self.most_columns:,}. Use fewer, or paste further left."
            )
        cells = tuple((*row, *[self.blank] * (width - len(row))) for row in rows)
        if cells != self.cells:
            self._undone = [cells]
            self.redo()

    def undo(self) -> None:
        self._step(self._done, self._undone)

    def redo(self) -> None:
        self._step(self._undone, self._done)

    def put(self, top: int, left: int, block: Sequence[Sequence[Cell]]) -> None:
        """Write a block of cells, growing the table to hold it."""
        rows = [list(row) for row in self.cells]
        rows += [[self.blank] * left for _ in range(top + len(block) - len(rows))]
        for row, values in zip(rows[top:], block, strict=False):
            row[left : left + len(values)] = values
        self.edit(rows)

    def numbers(self) -> tuple[tuple[float, ...], ...]:
        """All cells. Raises InputError at the first that holds no number."""
        return tuple(
            tuple(
                self._read(row, column, cell) if isinstance(cell, str) else cell
                for column, cell in enumerate(cells)
            )
            for row, cells in enumerate(self.cells)
        )

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.cells)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.cells[0]) if self.cells else 0

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role != Role.DisplayRole:
            return None
        across = orientation == Qt.Orientation.Horizontal
        return self.column_title(section) if across else self.row_title(section)

    def data(self, index: Index, role: int = 0) -> Any:
        cell = self.cells[index.row()][index.column()]
        if role in (Role.DisplayRole, Role.EditRole):
            if isinstance(cell, str):
                return cell
            return format_number(cell) if role == Role.EditRole else f"{cell:.6g}"
        if role == Role.TextAlignmentRole:
            return RIGHT
        if role == Role.BackgroundRole and isinstance(cell, str):
            return theme.faded(theme.colours().error, 0.25)
        if role == Role.FontRole and index.row() < self.heading_rows:
            font = QFont()
            font.setBold(True)
            return font
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if value != self.data(index, Role.EditRole):  # an untouched cell keeps all its digits
            try:
                cell: Cell = parse_number(value)
            except InputError:
                cell = value.strip() or self.blank
            self.put(index.row(), index.column(), [[cell]])
        return True

    def _read(self, row: int, column: int, text: str) -> float:
        place = f"Row {self.row_title(row)}, column {self.column_title(column)}"
        if not text:
            raise InputError(f"{place} is empty. Type a number there.")
        try:
            return parse_number(text)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None

    def _step(self, source: list[Cells], target: list[Cells]) -> None:
        if source:
            target.append(self.cells)
            self._show(source.pop())
            self.edited.emit()

    def _show(self, cells: Cells) -> None:
        rows, columns = len(cells), len(cells[0])
        if (rows, columns) == (self.rowCount(), self.columnCount()):
            self.cells = cells
            self.dataChanged.emit(self.index(0, 0), self.index(rows - 1, columns - 1))
        else:
            self.beginResetModel()
            self.cells = cells
            self.endResetModel()
