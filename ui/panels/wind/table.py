"""The dialog in which the wind's table is edited."""

from dataclasses import dataclass, replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QLabel,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from ui.model.document import Document
from ui.panels.wind import weibull
from ui.panels.wind.sheets import BinnedSheet, WeibullSheet, WindSheet
from ui.widgets.buttons import button, side_by_side
from ui.widgets.dialogs import ok_or_cancel
from ui.widgets.fields import ChoiceField, NumberField
from ui.widgets.form import Changes, Form, Row
from ui.widgets.message import Message
from ui.widgets.number_model import Cell
from ui.widgets.number_table import NumberTable
from ui.widgets.rose import Rose
from wflo_app.study import InputError, Wind, checks
from wflo_app.study.limits import MAX_DIRECTIONS


def describe_time(wind: Wind) -> str:
    """How much of the time is calm, and the mean speed of the rest."""
    blowing = sum(map(sum, wind.frequency))
    if blowing > 0.9995:
        return f"Mean speed {wind.mean_speed_ms:.1f} m/s at {wind.height_m:g} m."
    calm = f"Calm {100 * (1 - blowing):.1f} % of the time"
    return f"{calm}; otherwise {wind.mean_speed_ms:.1f} m/s on average." if blowing else f"{calm}."


def height_row(path: str) -> Row:
    tip = "The height above ground at which the table's speeds hold. Shear carries them to the hub."
    return Row(path, "Height", NumberField(), tip, unit="m", name="wind height")


@dataclass(frozen=True)
class _Shape:
    weibull: bool
    sectors: int
    offset_deg: float
    height_m: float


class WindTableDialog(QDialog):
    """OK makes all the changes as one undo step."""

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Wind table")
        self._document = document
        self._wind = wind = document.study.wind  # the last one that was valid
        self._converted: object = None  # the cells as they came from the other sheet
        self._tables = QStackedWidget()
        for sheet in (BinnedSheet(), WeibullSheet()):
            sheet.load(sheet.rows_of(wind))
            sheet.edited.connect(self._check)
            self._tables.addWidget(table := NumberTable(sheet))
            table.setAccessibleName("The wind by direction")
            table.refused.connect(self._refuse)
            table.table_pasted.connect(self._paste_table)
        self._tables.setCurrentIndex(wind.weibull)
        self.rose, self.summary, self.message = Rose(), Message(), Message()
        self.form = Form(_rows(), self._apply)
        self._guide = QLabel(wordWrap=True)
        self._speed_tools = (
            button("&Add speed", "Add a column after the selected one.", self.add_speed),
            button("&Remove speed", "Remove the selected columns.", self.remove_speeds),
        )
        self._lay_out()
        self.rose.sector_picked.connect(self._go_to_sector)
        self._check()

    @property
    def table(self) -> NumberTable:
        table = self._tables.currentWidget()
        assert isinstance(table, NumberTable)
        return table

    @property
    def sheet(self) -> WindSheet:
        assert isinstance(self.table.sheet, WindSheet)
        return self.table.sheet

    def add_speed(self) -> None:
        self.table.attempt(self._add_speed)

    def remove_speeds(self) -> None:
        self.table.attempt(self._remove_speeds)

    def paste_table(self) -> None:
        self.table.paste_table()

    def accept(self) -> None:
        self.table.finish()
        if self.form.finish() and self._check():
            self._document.edit_study(
                "Edit the wind", replace(self._document.study, wind=self._wind)
            )
            super().accept()

    def _lay_out(self) -> None:
        tip = "Replace the whole table with cells copied from a spreadsheet."
        paste = button("&Paste table", tip, self.paste_table)
        left, right, both = QVBoxLayout(), QVBoxLayout(), QHBoxLayout()
        left.addLayout(side_by_side(*self._speed_tools, paste, stretch=True))
        left.addWidget(self._tables)
        right.addWidget(self.form)
        right.addWidget(self.rose, 1)
        right.addWidget(self.summary)
        both.addLayout(left, 3)
        both.addLayout(right, 2)
        self.buttons = ok_or_cancel(self)
        column = QVBoxLayout(self)
        column.addWidget(self._guide)
        column.addLayout(both, 1)
        column.addWidget(self.message)
        column.addWidget(self.buttons)
        self.resize(900, 580)

    def _check(self) -> bool:
        """Show the wind that the table describes, or what is wrong with it."""
        sheet, wind, is_weibull = self.sheet, self._wind, bool(self._tables.currentIndex())
        self.form.show_model(_Shape(is_weibull, sheet.sectors, wind.offset_deg, wind.height_m))
        sheet.offset_deg = wind.offset_deg
        sheet.headerDataChanged.emit(Qt.Orientation.Vertical, 0, sheet.rowCount() - 1)
        self._guide.setText(sheet.guide)
        for tool in self._speed_tools:
            tool.setVisible(not is_weibull)
        parts = self._document.study.wind.subsectors
        fits = (parts or 0) * sheet.sectors <= MAX_DIRECTIONS
        try:
            climate, scaled = sheet.climate()
            self._wind = replace(wind, **climate, subsectors=parts if fits else None)
        except InputError as error:
            self._refuse(str(error))
            return False
        notes = [scaled, None if fits else "With so many sectors, subsectors become automatic."]
        self.message.note(" ".join(filter(None, notes)))
        self.rose.show_wind(self._wind)
        self.summary.note(describe_time(self._wind))
        return True

    def _refuse(self, reason: str) -> None:
        self.message.error(reason)

    def _tell(self, note: str) -> None:
        if self._check():
            self.message.note(f"{note} {self.message.text()}".strip())

    def _go_to_sector(self, sector: int) -> None:
        self.table.selectRow(self.sheet.heading_rows + sector)

    def _apply(self, label: str, changes: Changes) -> None:
        own = {key: changes[key] for key in ("offset_deg", "height_m") if key in changes}
        self._wind = replace(self._wind, **own)
        if not self._check() and own != changes:
            raise InputError("Correct the table first.")
        if "sectors" in changes:
            count = checks.whole(changes["sectors"], "", "The number of sectors", 1, MAX_DIRECTIONS)
            if count != self.sheet.sectors:
                self.sheet.edit(self.sheet.with_sectors(self._wind, count))
        if "weibull" in changes:
            self._switch(changes["weibull"])

    def _switch(self, to_weibull: bool) -> None:
        """There and back with no edit between loses nothing."""
        back, self._converted = self.sheet.cells == self._converted, None
        self._tables.setCurrentIndex(to_weibull)
        if back:
            self._check()
            return
        self.sheet.load(self.sheet.rows_of(self._wind))
        self._converted = self.sheet.cells
        fitted = "A and k were fitted to each sector's mean speed and energy."
        self._tell(fitted if to_weibull else "The sectors were cut into bins of 1 m/s.")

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
            if not self._tables.currentIndex() and weibull.is_named_in(text):
                self._switch(to_weibull=True)
            note = self.sheet.paste_whole(text)
        except InputError as error:
            self._refuse(str(error))
            return
        self._wind = replace(self._wind, offset_deg=0)
        self._tell(f"{note} Check that it holds at a height of {self._wind.height_m:g} m.")


def _rows() -> list[Row]:
    return [
        Row(
            "weibull",
            "Given as",
            ChoiceField({False: "Frequencies by speed", True: "Weibull sectors"}),
            "Changing this converts the table.",
            terms=("Weibull sector",),
        ),
        Row(
            "sectors",
            "Sectors",
            NumberField(whole=True),
            "The number of directions in the table. Changing it shares the present frequencies "
            "among the new sectors and keeps their sum.",
        ),
        Row(
            "offset_deg",
            "First sector",
            NumberField(),
            "The direction on which the first sector is centred, clockwise from north. Changing "
            "it turns the whole rose.",
            unit="°",
        ),
        height_row("height_m"),
    ]
