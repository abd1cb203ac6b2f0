"""The dialog in which the coordinates of an existing group are typed or pasted."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from PySide6.QtWidgets import QDialog, QVBoxLayout, QWidget

from ui.widgets.buttons import button, side_by_side
from ui.widgets.dialogs import ok_or_cancel
from ui.widgets.lists import Index
from ui.widgets.message import Message
from ui.widgets.number_model import Cell, NumberModel, Role
from ui.widgets.number_table import NumberTable, pasted_table
from wflo_app.files.imports.layouts import columns
from wflo_app.files.imports.placing import look_like_degrees
from wflo_app.study import Grid, InputError
from wflo_app.study.limits import MAX_TURBINES
from wflo_app.study.regridding import circle_around
from wflo_app.study.site import Point
from wflo_app.wording import counted

_SPARE_ROWS = 12
_FAR_M = 50_000
_GUIDE = "A row for each turbine. Type, or paste from a spreadsheet. Empty rows are left out."
_IMPORT = "Give metres, or use Import…, which converts them."


class _Sheet(NumberModel):
    most_rows, most_columns = MAX_TURBINES + _SPARE_ROWS, 2

    def column_title(self, column: int) -> str:
        return ("x, east (m)", "y, north (m)")[column]

    def data(self, index: Index, role: int = 0) -> Any:
        """Six digits would hide a northing's metres, and an empty row is no fault."""
        if role == Role.BackgroundRole and self.cells[index.row()] == ("", ""):
            return None
        return super().data(index, Role.EditRole if role == Role.DisplayRole else role)

    def edit(self, rows: Sequence[Sequence[Cell]]) -> None:
        """There is always a row left to type in."""
        super().edit([*rows, *[("", "")] * any(cell != "" for cell in rows[-1])])

    def places(self) -> list[Point]:
        return [
            (self._number(row, 0), self._number(row, 1))
            for row, cells in enumerate(self.cells)
            if cells != ("", "")
        ]

    def _number(self, row: int, column: int) -> float:
        cell = self.cells[row][column]
        return self._read(row, column, cell) if isinstance(cell, str) else cell


class CoordinatesDialog(QDialog):
    """OK hands the places to `apply`, which may refuse them with an InputError."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        places: Sequence[Point],
        grid: Grid,
        apply: Callable[[list[Point]], None],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._apply, self._around = apply, circle_around(grid)
        self.sheet = _Sheet()
        self.sheet.load([*places, *[("", "")] * _SPARE_ROWS])
        self.table = NumberTable(self.sheet)
        self.table.setAccessibleName("Coordinates of the turbines")
        guide, self.message = Message(), Message()
        guide.note(_GUIDE)
        tools = (
            button(
                "&Paste table", "Replace the table with columns of x and y.", self.table.paste_table
            ),
            button("Re&move rows", "Remove the selected rows.", self._remove_rows),
        )
        buttons = ok_or_cancel(self)
        column = QVBoxLayout(self)
        column.addWidget(guide)
        column.addWidget(self.table, 1)
        column.addLayout(side_by_side(*tools, stretch=True))
        column.addWidget(self.message)
        column.addWidget(buttons)
        self.sheet.edited.connect(self._count)
        self.table.table_pasted.connect(self._paste)
        self.table.refused.connect(self.message.error)
        self.resize(380, 480)
        self.table.go_to(0, 0)
        self._count()

    def accept(self) -> None:
        self.table.attempt(self._take)

    def _take(self) -> None:
        self._apply(self.sheet.places())
        super().accept()

    def _remove_rows(self) -> None:
        rows, cells = self.table.selected()[0], self.sheet.cells
        self.sheet.edit([*cells[: rows.start], *cells[rows.stop :]] or [("", "")])

    def _count(self) -> None:
        rows = [row for row in self.sheet.cells if not any(isinstance(it, str) for it in row)]
        (centre, radius_m), text = self._around, f"{counted(len(rows), 'turbine')}."
        if far := sum(math.dist(map(float, row), centre) > radius_m + _FAR_M for row in rows):
            text += f" Far from the site: {far:,}. Check the unit, and which column is which."
        (self.message.error if far else self.message.note)(text)

    def _paste(self, text: str) -> None:
        try:
            self.sheet.edit(_pasted(text))
        except InputError as error:
            self.message.error(str(error))


def _pasted(text: str) -> list[Point]:
    table = pasted_table(text)
    pair = columns.metric_pair(table) or columns.degree_pair(table) or columns.unheaded_pair(table)
    if pair is None:
        raise InputError("The pasted text needs two columns of numbers: x, then y.")
    if unit := {columns.stated_unit(table, column) for column in (pair.x, pair.y)} - {"m", None}:
        raise InputError(f"The pasted coordinates are in {unit.pop()}. {_IMPORT}")
    places = list(zip(table.numbers(pair.x), table.numbers(pair.y), strict=True))
    if len(places) > 1 and look_like_degrees(np.array(places)):
        raise InputError(f"The pasted coordinates look like degrees. {_IMPORT}")
    return places
