"""A table of numbers that behaves like a small spreadsheet."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QAction, QColor, QFont, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHeaderView, QTableView

from ui import theme
from ui.widgets.notation import format_number, parse_number
from wflo_app.files.table import parse_pasted
from wflo_app.study import InputError

Cell = float | str  # a text is what was typed in place of a number, or nothing
Cells = tuple[tuple[Cell, ...], ...]
Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole


def pasted_numbers() -> list[list[float]]:
    rows = parse_pasted(QGuiApplication.clipboard().text())
    if not rows:
        raise InputError("The clipboard holds no numbers. Copy cells in a spreadsheet first.")
    return rows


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
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Role.BackgroundRole and isinstance(cell, str):
            tint = QColor(theme.colours().error)
            tint.setAlpha(60)
            return tint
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


class NumberTable(QTableView):
    """Copy, paste, clear, undo and redo work from the keyboard and the context menu."""

    refused = Signal(str)

    def __init__(self, sheet: NumberModel) -> None:
        super().__init__()
        self.sheet = sheet
        sheet.setParent(self)
        self.setModel(sheet)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.setTabKeyNavigation(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        header.setMinimumSectionSize(self.fontMetrics().horizontalAdvance("0.000123456") + 12)
        self._triggers = self.editTriggers()
        keys = QKeySequence.StandardKey
        self._action("Copy", keys.Copy, self.copy)
        self._editing_actions = [
            self._action("Paste", keys.Paste, self.paste),
            self._action("Clear", keys.Delete, self.clear_cells),
            self._action("Undo", keys.Undo, sheet.undo),
            self._action("Redo", keys.Redo, sheet.redo),
        ]

    def set_read_only(self, read_only: bool) -> None:
        self.setEditTriggers(QTableView.EditTrigger.NoEditTriggers if read_only else self._triggers)
        for action in self._editing_actions:
            action.setEnabled(not read_only)

    def selected(self) -> tuple[range, range]:
        """The rows and the columns of the selection, which may be empty."""
        parts = self.selectionModel().selection()
        boxes = [parts.at(place) for place in range(parts.count())]
        if not boxes:
            return range(0), range(0)
        return (
            range(min(box.top() for box in boxes), max(box.bottom() for box in boxes) + 1),
            range(min(box.left() for box in boxes), max(box.right() for box in boxes) + 1),
        )

    def go_to(self, row: int, column: int) -> None:
        self.setCurrentIndex(self.sheet.index(row, column))
        self.setFocus()

    def finish(self) -> None:
        """Take in the cell that is being typed."""
        if (editor := self.indexWidget(self.currentIndex())) is not None:
            self.commitData(editor)

    def attempt(self, change: Callable[[], object]) -> None:
        """Make a change to the cells, and emit `refused` with the reason if it cannot be made."""
        self.finish()
        try:
            change()
        except InputError as error:
            self.refused.emit(str(error))

    def copy(self) -> None:
        """Copy the selection, or everything, with all its digits."""
        rows, columns = self.selected()
        block = [self.sheet.cells[row][columns.start : columns.stop] for row in rows]
        mark = self.locale().decimalPoint()  # the one that the user's spreadsheet reads
        lines = (
            "\t".join(_exported(cell, mark) for cell in row) for row in block or self.sheet.cells
        )
        QGuiApplication.clipboard().setText("\n".join(lines) + "\n")

    def paste(self) -> None:
        rows, columns = self.selected()
        self.attempt(lambda: self.sheet.put(rows.start, columns.start, pasted_numbers()))

    def clear_cells(self) -> None:
        rows, columns = self.selected()
        self.sheet.put(rows.start, columns.start, [[self.sheet.blank] * len(columns)] * len(rows))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):  # not the dialog's OK
            here = self.currentIndex()
            if (below := here.siblingAtRow(here.row() + 1)).isValid():
                self.setCurrentIndex(below)
        else:
            super().keyPressEvent(event)

    def _action(
        self, text: str, keys: QKeySequence.StandardKey, slot: Callable[[], None]
    ) -> QAction:
        action = QAction(text, self)
        action.setShortcuts(keys)
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(slot)
        self.addAction(action)
        return action


def _exported(cell: Cell, decimal_mark: str) -> str:
    if isinstance(cell, str):  # left out, so that no spreadsheet takes it for a formula
        return ""
    return repr(float(cell)).removesuffix(".0").replace(".", decimal_mark)
