"""The dialog in which the wind's frequencies are edited."""

from dataclasses import dataclass, replace

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from ui.document import Document
from ui.panels import frequencies
from ui.widgets.buttons import button, side_by_side
from ui.widgets.fields import NumberField
from ui.widgets.form import Changes, Form, Row
from ui.widgets.message import Message
from ui.widgets.number_model import Cell, NumberModel
from ui.widgets.number_table import NumberTable
from ui.widgets.rose import Rose
from wflo_app.study import InputError, Wind, checks
from wflo_app.study.limits import MAX_DIRECTIONS, MAX_SPEEDS
from wflo_app.study.wind import as_shares


def describe_time(wind: Wind) -> str:
    """How much of the time is calm, and the mean speed of the rest."""
    speeds, shares = wind.binned()
    blowing = float(shares.sum())
    calm = f"Calm {100 * max(0.0, 1 - blowing):.1f} % of the time"
    if not blowing:
        return f"{calm}."
    return f"{calm}; otherwise {shares.sum(axis=0) @ speeds / blowing:.1f} m/s on average."


class _WindModel(NumberModel):
    """The speeds, then a row of frequencies for each sector."""

    most_rows, most_columns = MAX_DIRECTIONS + 1, MAX_SPEEDS
    heading_rows = 1
    blank = 0.0

    def row_title(self, row: int) -> str:
        return f"{360 * (row - 1) / (len(self.cells) - 1):.5g}°" if row else "Speed (m/s)"


@dataclass(frozen=True)
class _Shape:
    sectors: int


class WindTableDialog(QDialog):
    """OK makes all the changes as one undo step."""

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Wind frequencies")
        self._document = document
        wind = document.study.wind
        self.sheet = _WindModel()
        self.sheet.load([wind.speeds_ms, *wind.frequency])
        self.table = NumberTable(self.sheet)
        self.table.setAccessibleName("Frequencies by direction and speed")
        self.rose, self.summary, self.message = Rose(), Message(), Message()
        self.form = Form(
            [
                Row(
                    "sectors",
                    "Sectors",
                    NumberField(whole=True),
                    "The number of directions in the table. Changing it shares the present "
                    "frequencies among the new sectors and keeps their sum.",
                )
            ],
            self._set_sectors,
        )
        self._lay_out()
        self.sheet.edited.connect(self._check)
        self.table.refused.connect(self.message.error)
        self.table.table_pasted.connect(self._paste_table)
        self.rose.sector_picked.connect(self._go_to_sector)
        self._check()

    def add_speed(self) -> None:
        self.table.attempt(self._add_speed)

    def remove_speeds(self) -> None:
        self.table.attempt(self._remove_speeds)

    def accept(self) -> None:
        self.table.finish()
        if self.form.finish() and (wind := self._check()) is not None:
            study = replace(self._document.study, wind=wind)
            self._document.edit_study("Edit wind frequencies", study)
            super().accept()

    def _lay_out(self) -> None:
        guide = QLabel(
            "Each row is a direction that the wind comes from, clockwise from north. Each cell is "
            "a share of all time, and what the cells leave of 1 is calm. A table that sums to 100 "
            "is read as percent.",
            wordWrap=True,
        )
        tools = side_by_side(
            button("&Add speed", "Add a column after the selected one.", self.add_speed),
            button("&Remove speed", "Remove the selected columns.", self.remove_speeds),
            button(
                "&Paste table",
                "Replace the whole table with cells copied from a spreadsheet.",
                self.table.paste_table,
            ),
            stretch=True,
        )
        left, right, both = QVBoxLayout(), QVBoxLayout(), QHBoxLayout()
        left.addLayout(tools)
        left.addWidget(self.table)
        right.addWidget(self.form)
        right.addWidget(self.rose, 1)
        right.addWidget(self.summary)
        both.addLayout(left, 3)
        both.addLayout(right, 2)
        kinds = QDialogButtonBox.StandardButton
        self.buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(guide)
        column.addLayout(both, 1)
        column.addWidget(self.message)
        column.addWidget(self.buttons)
        self.resize(900, 580)

    def _check(self) -> Wind | None:
        """Show the wind that the table describes, or what is wrong with it."""
        self.form.show_model(_Shape(self.sheet.rowCount() - 1))
        old = self._document.study.wind
        try:
            speeds, *rows = self.sheet.numbers()
            shares, scaled = as_shares(rows)
            fits = (old.subsectors or 0) * len(rows) <= MAX_DIRECTIONS
            subsectors = old.subsectors if fits else None
            wind = replace(old, speeds_ms=speeds, frequency=shares, subsectors=subsectors)
        except InputError as error:
            self.message.error(str(error))
            return None
        notes = [scaled, None if fits else "With so many sectors, subsectors become automatic."]
        self.message.note(" ".join(filter(None, notes)))
        self.rose.show_wind(wind)
        self.summary.note(describe_time(wind))
        return wind

    def _go_to_sector(self, sector: int) -> None:
        self.table.selectRow(1 + sector)

    def _set_sectors(self, label: str, changes: Changes) -> None:
        count = checks.whole(changes["sectors"], "", "The number of sectors", 1, MAX_DIRECTIONS)
        speeds, *rows = self.sheet.numbers()
        if count != len(rows):
            self.sheet.edit([speeds, *frequencies.with_sectors(rows, count)])

    def _add_speed(self) -> None:
        place = self.table.selected()[1].stop or self.sheet.columnCount()
        speeds, *rows = self.sheet.cells
        before, after = speeds[place - 1], speeds[place] if place < len(speeds) else None
        speed: Cell = ""
        if not isinstance(before, str) and not isinstance(after, str):
            speed = before + 1 if after is None else (before + after) / 2
        self.sheet.edit(
            [(*speeds[:place], speed, *speeds[place:])]
            + [(*row[:place], 0.0, *row[place:]) for row in rows]
        )
        self.table.go_to(0, place)

    def _remove_speeds(self) -> None:
        columns = self.table.selected()[1]
        if len(columns) in (0, self.sheet.columnCount()):
            raise InputError("Select the columns to remove, and leave at least one.")
        self.sheet.edit([row[: columns.start] + row[columns.stop :] for row in self.sheet.cells])

    def _paste_table(self, text: str) -> None:
        try:
            pasted = frequencies.read_pasted(text)
            width = len(pasted.frequency[0])
            kept = self.sheet.cells[0] if width == self.sheet.columnCount() else ("",) * width
            self.sheet.edit([pasted.speeds_ms or kept, *pasted.frequency])
        except InputError as error:
            self.message.error(str(error))
            return
        if self._check() is not None:
            speeds = "" if pasted.speeds_ms else " The speeds are as before: check them."
            self.message.note(f"{pasted.note}{speeds} {self.message.text()}".strip())
