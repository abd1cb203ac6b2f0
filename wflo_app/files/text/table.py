"""The one reader of untidy tables: titles, a header, units, then rows that hold numbers."""

import re
import reprlib
from bisect import bisect_left
from collections.abc import Container, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, zip_longest

from wflo_app.files.text import numerals
from wflo_app.files.text.decoding import plain_lines
from wflo_app.files.text.headers import (
    find_header,
    heading_key,
    heading_unit,
    is_comment,
    is_units,
    separator_between,
    summary_rows,
    uncommented,
)
from wflo_app.files.text.rows import Row, check_size, split_rows
from wflo_app.study import InputError


@dataclass(frozen=True, kw_only=True)
class Table:
    """`lines` holds the line of each of `rows`. `header` is empty if the table has none.

    `titles` are the rows above the table. Cells are trimmed, and a row ends at its last full one.
    """

    source: str
    separator: str
    titles: list[Row]
    header: Row
    rows: list[Row]
    lines: list[int]
    header_line: int | None = None
    notes: list[str] = field(default_factory=list)
    left_out: int = 0  # rows of totals and means

    @cached_property
    def width(self) -> int:
        return max(map(len, (self.header, *self.rows)))

    @cached_property
    def keys(self) -> tuple[str, ...]:
        """The `heading_key` of each heading."""
        return tuple(heading_key(heading[:200]) for heading in self.header)

    def taking(self, rows: Iterable[int]) -> "Table":
        """With only these rows."""
        kept = list(rows)
        return replace(
            self, rows=[self.rows[at] for at in kept], lines=[self.lines[at] for at in kept]
        )

    def find(self, *keys: str) -> int | None:
        """The column under the first of these `heading_key`s that the header has."""
        have = self.keys
        for key in keys:
            if have.count(key) > 1:
                raise InputError(
                    f"{self.source}: two columns are headed '{self.header[have.index(key)]}'. "
                    "Rename or remove one."
                )
            if key in have:
                return have.index(key)
        return None

    def unit(self, column: int) -> str:
        return heading_unit(self.header[column]) if column < len(self.header) else ""

    def texts(self, column: int) -> list[str]:
        return [row[column] if column < len(row) else "" for row in self.rows]

    def numbers(self, column: int) -> list[float]:
        """A column in which every cell must be a finite number, perhaps with its heading's unit."""
        cells = self.texts(column)
        if (quick := numerals.plain_column(cells)) is not None:
            return quick
        cells = self._without_unit(cells, column)
        mark = self._decimal_mark(cells, column)
        values = []
        for row, cell in enumerate(cells):
            if (value := numerals.to_number(cell, mark)) is None:
                what = f"{reprlib.repr(cell)} is not a number" if cell else "the cell is empty"
                raise self.error(row, f"{what}. Give a number, or remove the row.", column)
            values.append(value)
        return values

    def check_row_widths(self) -> None:
        """Refuse a row that is longer than the header, as its columns may have shifted."""
        if self.header and self.width > len(self.header):
            row = next(at for at, cells in enumerate(self.rows) if len(cells) > len(self.header))
            raise self.error(
                row,
                f"there are {len(self.rows[row])} values under {len(self.header)} headings. Give "
                "each column a heading, and use semicolons between numbers that hold commas.",
            )

    def error(self, row: int, message: str, column: int | None = None) -> InputError:
        """An error that names the file, the line of `rows[row]` and the column."""
        place = f"{self.source}, line {self.lines[row]}"
        if column is not None:
            heading = self.header[column] if column < len(self.header) else ""
            place += f", column {reprlib.repr(heading) if heading else column + 1}"
        return InputError(f"{place}: {message}")

    def _without_unit(self, cells: list[str], column: int) -> list[str]:
        heading = self.header[column] if column < len(self.header) else ""
        unit = heading_unit(heading) or heading.casefold().partition("_")[2]
        if not unit[:1].isalpha() and unit not in ("°", "%"):
            return cells
        suffix = re.compile(rf"(?<=\d)\s?{re.escape(unit)}$", re.IGNORECASE)
        return [suffix.sub("", cell) for cell in cells]

    @cached_property
    def _marks(self) -> set[str]:
        return numerals.decimal_marks(set(chain.from_iterable(self.rows)))

    def _decimal_mark(self, cells: list[str], column: int) -> str:
        """How to read 1,500 or 1.500: as the column shows, else the table, else by custom."""
        row = next((at for at, cell in enumerate(cells) if numerals.reads_two_ways(cell)), None)
        if row is None:
            return "."
        marks = numerals.decimal_marks(cells) or self._marks
        if len(marks) == 1:
            return next(iter(marks))
        cell = cells[row]
        mark = "," if "," in cell else "."
        small, large = (
            f"{float(cell.replace(',', '.').replace('−', '-')):g}",
            cell.replace(mark, ""),
        )
        # Beside a bare 150, 1.650 is as likely to be 1650 wherever the comma is free to be decimal.
        grouped = self.separator != "," and any(re.fullmatch(r"-?\d{3}", one) for one in cells)
        if marks or grouped or (mark == "," and self.separator != ";"):
            advice = f"'{cell}' could be {small} or {large}. Write it as one of those."
            raise self.error(row, advice, column)
        if self.separator == ";":
            note = f"'{cell}' and its like were read as decimals ({small}, not {large})."
            self.notes.append(str(self.error(row, note, column)))
        return mark


def parse_table(
    text: str,
    source: str,
    notes: list[str] | None = None,
    keys: Container[str] = (),
    pasted: bool = False,
) -> Table:
    """`source` names the text in messages.

    `keys` are `heading_key`s that the caller hopes for: a row that has one is the header.
    """
    text = plain_lines(text, source)
    separator, lines, rows = split_rows(text, source, pasted, separator_between(text, keys))
    return tabulate(rows, lines, source, separator, notes, keys)


def tabulate(
    rows: list[Row],
    lines: list[int],
    source: str,
    separator: str,
    notes: list[str] | None = None,
    keys: Container[str] = (),
) -> Table:
    """As `parse_table`, from trimmed rows that all hold something."""
    width = max(map(len, rows), default=0)
    check_size(source, width * len(rows), width)
    at, start = find_header(rows, keys)
    header = [] if at is None else uncommented(rows[at])
    if header and start < len(rows) and is_units(rows[start]):
        header = [
            f"{name} ({unit.strip('()[]')})" if unit else name
            for name, unit in zip_longest(header, rows[start], fillvalue="")
        ]
        start += 1
    repeated = None if at is None else rows[at]
    kept = [
        row
        for row in range(start, len(rows))
        if rows[row] != repeated and not is_comment(rows[row])
    ]
    notes = [] if notes is None else notes
    for row in (summaries := summary_rows(rows, kept)):
        del kept[bisect_left(kept, row)]
        notes.append(f"{source}, line {lines[row]}: the row '{rows[row][0]}' was left out.")
    return Table(
        source=source,
        separator=separator,
        titles=rows[: start if at is None else at],
        header=header,
        rows=[rows[row] for row in kept],
        lines=[lines[row] for row in kept],
        header_line=None if at is None else lines[at],
        notes=notes,
        left_out=len(summaries),
    )


def parse_pasted(text: str) -> list[list[float]]:
    """The numbers of a block copied from a spreadsheet, without its header and row labels."""
    table = parse_table(text, "The pasted text", pasted=True)
    filled = [column for column in range(table.width) if any(table.texts(column))]
    while filled and not any(map(numerals.is_number, table.texts(filled[0]))):
        del filled[0]
    if not filled:
        raise InputError("The pasted text holds no numbers. Copy the cells and paste again.")
    return [list(row) for row in zip(*map(table.numbers, filled), strict=True)]
