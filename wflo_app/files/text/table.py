"""The one reader of untidy tables: titles, a header, units, then rows that hold numbers."""

import re
import reprlib
from bisect import bisect_left
from collections import Counter
from collections.abc import Container
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, pairwise, takewhile, zip_longest

from wflo_app.files.text import numerals
from wflo_app.files.text.decoding import plain_lines
from wflo_app.files.text.rows import SAMPLE, Row, check_size, split_rows
from wflo_app.study import InputError

MOST_TITLES = 600  # a logger describes each of its channels

_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_UNIT = re.compile(r"[(\[].*[)\]]|k?m|ft|m/s|[km]?w|deg|°|%|-|", re.IGNORECASE)
_SUMMARY = re.compile(
    r"((grand )?total(s|e|t)?|sum(a|ma|me)?|somme|totaal|gesamt|mean|average|mittelwert|moyenne):?",
    re.IGNORECASE,
)


def heading_key(heading: str) -> str:
    """A heading without its unit, case or punctuation: "Hub height (m)" is `hub_height`."""
    return "_".join(re.findall(r"[^\W_]+", _BRACKETS.sub(" ", heading).casefold()))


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

    def find(self, *keys: str) -> int | None:
        """The column under the first of these `heading_key`s that the header has."""
        have = [heading_key(heading) for heading in self.header]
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
        """What the column's heading has in brackets, in lower case."""
        found = _BRACKETS.search(self.header[column]) if column < len(self.header) else None
        return found[1].strip().casefold() if found else ""

    def texts(self, column: int) -> list[str]:
        return [row[column] if column < len(row) else "" for row in self.rows]

    def numbers(self, column: int) -> list[float]:
        """A column in which every cell must be a finite number."""
        cells = self.texts(column)
        if (quick := numerals.plain_column(cells)) is not None:
            return quick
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
    separator, lines, rows = split_rows(text, source, pasted, _between_keys(text, keys))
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
    at, start = _find_header(rows, keys)
    header = [] if at is None else _uncommented(rows[at])
    if header and start < len(rows) and _is_units(rows[start]):
        header = [
            f"{name} ({unit.strip('()[]')})" if unit else name
            for name, unit in zip_longest(header, rows[start], fillvalue="")
        ]
        start += 1
    repeated = None if at is None else rows[at]
    kept = [
        row
        for row in range(start, len(rows))
        if rows[row] != repeated and not _is_comment(rows[row])
    ]
    notes = [] if notes is None else notes
    for row in (summaries := _summaries(rows, kept)):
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


def _between_keys(text: str, keys: Container[str]) -> str:
    """What separates three known headings in the first line. No name in a row can mislead that."""
    first = text[:10_000].partition("\n")[0]
    for mark in "\t;|,":
        if sum(heading_key(cell) in keys for cell in first.split(mark)) > 2:
            return mark
    # Two will do above a row as wide, which may hold no bare number, as with 55° 30′ N.
    for header, row in pairwise(filter(str.strip, text[:10_000].split("\n")[:20])):
        for mark in "\t;|,":
            cells = header.split(mark)
            if len(cells) == row.count(mark) + 1 and sum(heading_key(c) in keys for c in cells) > 1:
                return mark
    return ""


def _find_header(rows: list[Row], keys: Container[str]) -> tuple[int | None, int]:
    """The header's row, if there is one, and the row after it or after the titles."""
    top = rows[:MOST_TITLES]
    hits = [
        0 if _numeric(row) else sum(heading_key(cell[:200]) in keys for cell in row) for row in top
    ]
    if any(hits):
        at = hits.index(max(hits))
        return at, at + 1
    sample = [found for row in rows[-SAMPLE:] if (found := _numeric(row))]
    counts = Counter(chain.from_iterable(sample))
    columns = {column for column, count in counts.items() if 2 * count > len(sample)} or set(counts)
    if not columns:
        return None, 0
    full = next((at for at, row in enumerate(rows) if columns <= _numeric(row)), 0)
    for at in reversed(range(full)):
        if len(_uncommented(rows[at])) > max(columns) and not _numeric(rows[at]):
            if at and _is_units(rows[at]) and not _numeric(rows[at - 1]):
                return at - 1, at
            return at, at + 1
    return None, next(at for at, row in enumerate(rows) if columns & _numeric(row))


def _summaries(rows: list[Row], kept: list[int]) -> list[int]:
    """The last rows, if labelled as totals or means. A label that other rows share is a name."""
    last = list(takewhile(lambda row: _SUMMARY.fullmatch(rows[row][0]), reversed(kept)))
    labels = Counter(rows[row][0] for row in kept) if last else Counter()
    return [row for row in reversed(last) if labels[rows[row][0]] == 1]


def _numeric(row: Row) -> set[int]:
    if _is_comment(row):
        return set()
    return {column for column, cell in enumerate(row) if numerals.is_number(cell)}


def _is_comment(row: Row) -> bool:
    """A code fence, or a line that starts with #, other than #12 or a spreadsheet's #N/A."""
    return row[0].startswith(("#", "```")) and not re.fullmatch(r"#(\d+|N/A|[A-Z/0]+[!?])", row[0])


def _uncommented(header: Row) -> Row:
    return [header[0].lstrip("# ") or "#", *header[1:]]


def _is_units(row: Row) -> bool:
    return all(_UNIT.fullmatch(cell) for cell in row) and set(row) != {"-"}
