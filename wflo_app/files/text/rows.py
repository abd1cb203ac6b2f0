"""Split text into rows of cells, finding the separator."""

import csv
import re
from collections.abc import Iterable

from wflo_app.files.text.numerals import is_number, plain_digits
from wflo_app.study import InputError

SPACES = " "  # any run of spaces and tabs
ONE_COLUMN = ""
SAMPLE = 200
MAX_LINE_LENGTH = 200_000
MAX_COLUMNS = 5_000
MAX_TABLE_CELLS = 25_000_000

_SEPARATORS = ("\t", ";", "|", ",", SPACES, ONE_COLUMN)  # the less often inside a cell, the earlier
_DECLARED = re.compile(r'\s*"?sep=(.)"?[;,\t ]*$', re.IGNORECASE | re.MULTILINE)
_WORD = re.compile(r'"([^"]*)"|((?:[^ \t"]|(?<=\S)")+(?:[ ][(\[][^\s()\[\]]*[)\]])?)')
_BADLY_SPLIT = re.compile(r"[-+0-9.]*[ \t;|,][-+0-9. \t;|,]*")

Row = list[str]


def split_rows(
    text: str, source: str, pasted: bool = False, known: str = ""
) -> tuple[str, list[int], list[Row]]:
    """The separator, and each row that holds something with the number of its line.

    Lines such as `1,5` are two columns in a file. `pasted` makes them one, as a spreadsheet means.
    `known` is the separator, if the caller can tell it.
    """
    text = plain_digits(text)
    lines = text.split("\n")
    if len(longest := max(lines, key=len)) > MAX_LINE_LENGTH:
        raise InputError(
            f"{source}, line {lines.index(longest) + 1}: it has more than {MAX_LINE_LENGTH:,} "
            "characters, so this is no table. Check that it is the right file."
        )
    if declared := _DECLARED.match(text):
        separator = declared[1]
        lines[text.count("\n", 0, declared.start(1))] = ""
    else:
        separator = known or _find_separator(lines, pasted)
    if separator == SPACES:
        check_size(source, sum(len(line.split()) for line in lines))
    elif separator != ONE_COLUMN:
        check_size(source, text.count(separator) + len(lines) - 1)
    numbers: list[int] = []
    rows: list[Row] = []
    line = 1
    try:
        for last_line, cells in _split(lines, separator):
            row = [cell.strip() for cell in cells]
            while row and not row[-1]:
                row.pop()
            if row:
                numbers.append(line)
                rows.append(row)
            line = last_line + 1
    except csv.Error as error:
        raise InputError(
            f"{source}, line {line}: a quotation mark is not closed, or a cell is far too long. "
            "Mend that line."
        ) from error
    return separator, numbers, rows


def check_size(source: str, cells: int, columns: int = 0) -> None:
    if cells > MAX_TABLE_CELLS or columns > MAX_COLUMNS:
        what = f"{MAX_COLUMNS:,} columns" if columns > MAX_COLUMNS else f"{MAX_TABLE_CELLS:,} cells"
        raise InputError(
            f"{source} has more than {what}. Remove the columns and rows that are not needed."
        )


def _split(lines: list[str], separator: str) -> Iterable[tuple[int, Row]]:
    """Each row with its last line: a quoted cell may run over several."""
    if separator == ONE_COLUMN:
        yield from enumerate(([line.strip().strip('"')] for line in lines), 1)
    elif separator == SPACES:
        for number, line in enumerate(lines, 1):
            words = [quoted or bare for quoted, bare in _WORD.findall(line)]
            yield number, [" ".join(words[:2]), *words[2:]] if words[:1] == ["#"] else words
    else:
        ended = (line + "\n" for line in (*lines, ""))
        reader = csv.reader(ended, delimiter=separator, skipinitialspace=True)
        for row in reader:
            if row and reader.line_num > len(lines):  # only an open quote reaches the added line
                raise csv.Error
            yield reader.line_num, row


def _find_separator(lines: list[str], pasted: bool) -> str:
    """The first that splits a good share of the last lines cleanly. Titles are at the top."""
    sample: list[str] = []
    for line in reversed(lines):
        if line.strip(' \t,;|"') and not line.lstrip().startswith("#"):
            sample.append(line[:10_000])
            if len(sample) == SAMPLE:
                break
    scores = {
        separator: sum(_splits_cleanly(line, separator) for line in sample)
        for separator in _SEPARATORS
    }
    best = max(scores.values())
    if not best:
        return next((mark for mark in "\t;|," if any(mark in line for line in sample)), ONE_COLUMN)
    found = next(separator for separator, score in scores.items() if 2 * score >= best)
    if pasted and found == "," and scores[ONE_COLUMN] >= scores[","]:
        words = [line for line in sample if not is_number(line.strip())]
        return "," if words and "," in words[0] else ONE_COLUMN
    return found


def _splits_cleanly(line: str, separator: str) -> bool:
    """Whether it gives a number, and no cell that looks like several numbers run together."""
    try:
        cells = [cell.strip() for cell in next(iter(_split([line], separator)))[1]]
    except csv.Error:
        return False
    others = [cell for cell in cells if not is_number(cell)]
    return (
        (len(cells) > 1 or separator == ONE_COLUMN)
        and len(others) < len(cells)
        and not any(_BADLY_SPLIT.fullmatch(cell) for cell in others)
    )
