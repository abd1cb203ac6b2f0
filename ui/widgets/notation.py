"""Numbers and lists of cells, as people type and read them."""

import math
import re
import reprlib
from collections.abc import Iterable
from itertools import groupby

from PySide6.QtCore import QLocale

from wflo_app.study import InputError
from wflo_app.study.limits import MAX_CELLS

_DECIMAL = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE)
_GROUPED = r"[+-]?[1-9]\d{{0,2}}(?:{mark}\d{{3}})+"
_CELL_RANGE = re.compile(r"(\d{1,9})(?:-(\d{1,9}))?")


def format_number(value: float | None) -> str:
    if value is None:
        return ""
    return str(value) if isinstance(value, int) else f"{value:.12g}"


def parse_number(text: str) -> float:
    """A number with a decimal point or comma, whose thousands may be grouped."""
    typed = text.strip().replace("−", "-")
    if not typed:
        raise InputError("This needs a number. Type one, or press Esc to keep the last.")
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", typed) and QLocale().decimalPoint() != ",":
        raise InputError(
            f"{typed} can be read in two ways. "
            f"Type {typed.replace(',', '')} or {typed.replace(',', '.')}."
        )
    plain = typed if _DECIMAL.fullmatch(typed) else _ungrouped(typed)
    if plain is None or not math.isfinite(value := float(plain.replace(",", "."))):
        raise InputError(f"{reprlib.repr(typed)} is not a number. Type digits only, as in 12.5.")
    return value


def parse_whole(text: str) -> int:
    """A whole number, exact at any size. 50,000 and 50.000 are both fifty thousand."""
    typed = text.strip()
    grouped = re.fullmatch(_GROUPED.format(mark=r"[.,'\s]"), typed)
    digits = re.sub(r"[.,'\s]", "", typed) if grouped else typed
    if re.fullmatch(r"[+-]?\d{1,30}", digits):
        return int(digits)
    if not (value := parse_number(typed)).is_integer():
        raise InputError(f"{typed} is not a whole number. Leave out the fraction.")
    return int(value)


def _ungrouped(typed: str) -> str | None:
    for group, decimal in ((r"['\s]", "[.,]"), (",", r"\."), (r"\.", ",")):
        if re.fullmatch(rf"{_GROUPED.format(mark=group)}({decimal}\d*)?", typed):
            return re.sub(group, "", typed)
    return None


def format_cells(cells: Iterable[int]) -> str:
    """Rising cell numbers, with three or more in a row as a range: "1, 2, 7-12"."""
    parts: list[str] = []
    for _, places in groupby(enumerate(cells), lambda place: place[1] - place[0]):
        run = [cell for _, cell in places]
        parts.extend([f"{run[0]}-{run[-1]}"] if len(run) > 2 else map(str, run))
    return ", ".join(parts)


def parse_cells(text: str) -> tuple[int, ...]:
    """Cell numbers and ranges, parted by commas, semicolons or white space."""
    joined = re.sub(r" ?(?:[-–—]|\.\.) ?", "-", " ".join(text.split()))
    ranges = []
    for part in re.findall(r"[^,;\s\[\]]+", joined):
        if not (match := _CELL_RANGE.fullmatch(part)):
            raise InputError(f"{reprlib.repr(part)} is not a cell. Type a list as in 1, 26, 40-45.")
        first, last = int(match[1]), int(match[2] or match[1])
        if first > last:
            raise InputError(f"The range {part} runs backwards. Type {last}-{first}.")
        if last > MAX_CELLS:
            raise InputError(f"Cell {last} is outside the grid. Use a lower number.")
        ranges.append((first, last))
    cells: list[int] = []
    for first, last in sorted(ranges):
        cells.extend(range(max(first, cells[-1] + 1) if cells else first, last + 1))
    return tuple(cells)
