"""The table in a file, be that text or a workbook."""

import re
from collections import Counter
from collections.abc import Container
from typing import TYPE_CHECKING

from wflo_app.files.imports.reading import Reading
from wflo_app.files.text.decoding import WORKBOOK_MARKS
from wflo_app.files.text.headers import heading_key
from wflo_app.files.text.rows import SAMPLE, Row
from wflo_app.files.text.table import Table, parse_table, tabulate

if TYPE_CHECKING:
    from wflo_app.files.imports.workbook import Workbook

_NUMBER = re.compile(r"[NSEW]?\W{0,2}\d")
_WORD = re.compile(r"[^\W\d_]{2,}")


def is_workbook(reading: Reading) -> bool:
    return reading.data.startswith(WORKBOOK_MARKS)


def table_of(reading: Reading, keys: Container[str] = (), lines: int | None = None) -> Table:
    """`keys` are the `heading_key`s hoped for. They find the header, and a workbook's sheet.

    With `lines`, this is a quick look at so many lines, which asks and notes nothing.
    """
    notes = reading.notes if lines is None else []
    if not is_workbook(reading):
        text = reading.text if lines is None else _first_lines(reading.text, lines)
        table = parse_table(text, str(reading.path), notes, keys)
        if lines is not None and _is_prose(table.rows):
            raise reading.error("it holds text, but no table of numbers. Choose another file.")
        return table
    book, (sheet, filled) = reading.once(_workbook), _sheet(reading, keys)
    if lines is None and (len(filled) > 1 or "sheet" in reading.answers):
        sheet = reading.ask_text("sheet", "Sheet", sheet, filled) or sheet
    numbers, rows = book.rows(sheet, lines)
    source = f"{reading.path}, sheet '{sheet}'" if len(filled) > 1 else str(reading.path)
    return tabulate(rows, numbers, source, "\t", notes, keys)


def length_of(reading: Reading, keys: Container[str]) -> int:
    """The lines or rows that `table_of` would have to parse, less empty ones at the end."""
    if is_workbook(reading):
        return reading.once(_workbook).height(_sheet(reading, keys)[0])
    return reading.text.rstrip(' \t\n,;"').count("\n") + 1


def _sheet(reading: Reading, keys: Container[str]) -> tuple[str, list[str]]:
    """The one that was chosen or has the most known headings, and all that hold something."""
    book = reading.once(_workbook)
    tops = {sheet: rows for sheet in book.sheets if (rows := book.rows(sheet, SAMPLE)[1])}
    if not tops:
        raise reading.error("all its sheets are empty. Choose another file.")
    wanted = str(reading.answers.get("sheet", "")).strip().casefold()
    best = max(tops, key=lambda sheet: (sheet.casefold() == wanted, _hits(tops[sheet], keys)))
    return best, list(tops)


def _is_prose(rows: list[Row]) -> bool:
    """Sentences can hold words that pass for headings, but no column of numbers below them."""

    def has_numbers(some: list[Row]) -> bool:
        found = (at for row in some for at, cell in enumerate(row) if _NUMBER.match(cell))
        return 2 * max(Counter(found).values(), default=0) > len(some)

    top, sample = rows[:2], rows[:SAMPLE]
    words = sum(len(_WORD.findall(" ".join(row)[:1000])) for row in sample)
    return words > 3 * len(sample) and not any(map(has_numbers, (top, sample, rows[-SAMPLE:])))


def _workbook(reading: Reading) -> "Workbook":
    from wflo_app.files.imports.workbook import Workbook

    return Workbook(reading.data, str(reading.path))


def _hits(rows: list[Row], keys: Container[str]) -> int:
    return max(sum(heading_key(cell[:200]) in keys for cell in row) for row in rows)


def _first_lines(text: str, lines: int) -> str:
    """And more, while a quoted cell is open."""
    end, spare = 0, SAMPLE
    while lines > 0 or (text.count('"', 0, end) % 2 and (spare := spare - 1) > 0):
        if not (end := text.find("\n", end) + 1):
            return text
        lines -= 1
    return text[:end]
