"""The cells of an Excel or OpenDocument workbook, as text. Formulas give their stored values."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import reduce

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from wflo_app.files.imports.archive import Archive, is_archive
from wflo_app.files.imports.xml_file import parse_xml
from wflo_app.files.text import numerals
from wflo_app.files.text.rows import Row
from wflo_app.study import InputError

MAX_SHEET_CELLS = 10_000_000

_FULL_CELL = re.compile(rb"""\sr=["']([A-Za-z]{1,9})([0-9]{1,12})["'][^<>]{0,200}(?<!/)>""")


class Workbook:
    """`sheets` are the names of those that hold cells, the visible ones first."""

    def __init__(self, data: bytes, source: str) -> None:
        self._source = source
        self._loaded: dict[str, CalamineSheet] = {}
        if not is_archive(data):
            raise InputError(
                f"{source} is in Excel's old format, or has a password. Save it as .xlsx or CSV, "
                "with no password."
            )
        archive = Archive(data, source)
        if not {"xl/workbook.xml", "content.xml"} & {name.lower() for name in archive.names}:
            raise InputError(f"{source} is an archive, not an .xlsx or .ods workbook. Unpack it.")
        if any(_extent(archive, name, source) > MAX_SHEET_CELLS for name in archive.names):
            raise InputError(
                f"{source} has a sheet that spans more than {MAX_SHEET_CELLS:,} cells. Delete "
                "stray cells far from the table, or copy the table to a new workbook."
            )
        with self._refusing():
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [one for one in self._book.sheets_metadata if one.typ == SheetTypeEnum.WorkSheet]
        sheets.sort(key=lambda one: one.visible != SheetVisibleEnum.Visible)
        self.sheets = [one.name for one in sheets]

    def rows(self, sheet: str, most: int | None = None) -> tuple[list[int], list[Row]]:
        """The numbers of the first rows that hold something, and their cells."""
        numbers: list[int] = []
        rows: list[Row] = []
        cells = self._cells(sheet)
        first = (cells.start or (0, 0))[0] + 1
        for span in (most and 2 * most, None):  # all are looked at only if the first are too empty
            with self._refusing():
                values = cells.to_python(nrows=span)
            numbers, rows = [], []
            for number, row in enumerate(values, first):
                while row and not str(row[-1]).strip():
                    row.pop()
                if row:
                    numbers.append(number)
                    rows.append([_text(value) for value in row])
                if len(rows) == most:
                    return numbers, rows
            if span is None or span >= cells.height:
                break
        return numbers, rows

    def height(self, sheet: str) -> int:
        return self._cells(sheet).height

    def _cells(self, sheet: str) -> CalamineSheet:
        if sheet not in self._loaded:
            with self._refusing():
                self._loaded[sheet] = self._book.get_sheet_by_name(sheet)
        return self._loaded[sheet]

    @contextmanager
    def _refusing(self) -> Iterator[None]:
        try:
            yield
        except (CalamineError, OSError, ValueError, OverflowError) as error:
            raise InputError(
                f"{self._source} cannot be read as a workbook ({error!s:.200}). Save it again as "
                ".xlsx or CSV."
            ) from error


def _text(value: object) -> str:
    """A number is written so that it cannot be read two ways."""
    if not isinstance(value, float):
        return numerals.plain_digits(str(value).strip())
    text = repr(value).removesuffix(".0")
    return f"{text}0" if numerals.reads_two_ways(text) else text


def _extent(archive: Archive, name: str, source: str) -> int:
    """The cells from the first to the last full one, for all of which memory would be taken."""
    data = archive.read(name)  # of every member, as this proves its declared size
    if name.lower() == "content.xml":
        return _open_document_extent(data, source)
    if b"sheetData" not in data:
        return 0
    columns, rows = set(), 0
    for found in _FULL_CELL.finditer(data):
        columns.add(found[1])
        rows = max(rows, int(found[2]))
    numbers = (reduce(lambda at, letter: 26 * at + letter % 32, one, 0) for one in columns)
    return rows * max(numbers, default=0)


def _open_document_extent(data: bytes, source: str) -> int:
    """Of all its sheets, as they are loaded together."""

    def repeats(text: str) -> int:
        return int(text) if re.fullmatch(r"\+?[0-9]{1,12}", text) else MAX_SHEET_CELLS + 1

    total = 0
    for table in parse_xml(data.decode(errors="replace"), source).iter("table"):
        down, height, width = 0, 0, 0
        for row in table.iter("table-row"):
            down, across = down + repeats(row.get("number-rows-repeated", "1")), 0
            for cell in row:
                across += repeats(cell.get("number-columns-repeated", "1"))
                if len(cell) or any("value" in key or key == "formula" for key in cell.attrib):
                    height, width = down, max(width, across)
        total += height * width
    return total
