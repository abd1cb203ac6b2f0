"""A table of numbers that behaves like a small spreadsheet."""

from collections.abc import Callable
from itertools import dropwhile

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHeaderView, QTableView

from ui.widgets.number_model import Cell, NumberModel
from wflo_app.files.text.numerals import is_number
from wflo_app.files.text.table import Table, parse_pasted, parse_table
from wflo_app.study import InputError


def pasted_table(text: str) -> Table:
    """Cells copied from a spreadsheet, with their headings."""
    table = parse_table(text, "The pasted text", pasted=True)
    if not any(is_number(cell) for row in table.rows for cell in row):
        raise InputError("The clipboard holds no numbers. Copy cells in a spreadsheet first.")
    return table


def number_columns(table: Table) -> list[int]:
    """The columns that hold something, without the row labels before them."""
    filled = [column for column in range(table.width) if any(table.texts(column))]
    return list(dropwhile(lambda column: not any(map(is_number, table.texts(column))), filled))


class NumberTable(QTableView):
    """Copy, paste, clear, undo and redo work from the keyboard and the context menu.

    The owner reads a whole table, which it gets as text from `table_pasted`.
    """

    refused = Signal(str)
    table_pasted = Signal(str)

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
        """Paste at the selection. A block with headings, or over everything, is a whole table."""
        self.attempt(self._paste)

    def paste_table(self) -> None:
        self.finish()
        self.table_pasted.emit(QGuiApplication.clipboard().text())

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

    def _paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        table, (rows, columns) = pasted_table(text), self.selected()
        headed = bool(table.header) or (len(table.rows) > 1 and not is_number(table.rows[0][0]))
        everything = len(rows) * len(columns) in (
            0,
            self.sheet.rowCount() * self.sheet.columnCount(),
        )
        if everything or (headed and len(number_columns(table)) > 1):
            self.table_pasted.emit(text)
        else:
            self.sheet.put(rows.start, columns.start, parse_pasted(text))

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
