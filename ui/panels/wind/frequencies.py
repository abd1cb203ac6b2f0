"""Reshaping a wind's frequency table: another number of sectors, or a table from a spreadsheet."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ui.widgets.number_table import number_columns, pasted_table
from wflo_app.files.text.numerals import is_number, to_number
from wflo_app.files.text.table import Table
from wflo_app.study import InputError
from wflo_app.study.wind import as_shares
from wflo_app.wording import counted

Rows = Sequence[Sequence[float]]

UNEVEN = (
    "The first column is not a set of evenly spaced directions that includes north. "
    "Copy a table with a row for each direction."
)

_COMPASS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split()  # noqa: SIM905
_DEGREES = re.compile(r"\s*(°|º|deg)$", re.IGNORECASE)
_SPEED = re.compile(r"([\d.,]+)\s*[(\[]?m/s[)\]]?", re.IGNORECASE)


def with_sectors(frequency: Rows, sectors: int) -> list[list[float]]:
    """Share each old sector's time among the new sectors, by the angle that they have in common."""
    old = len(frequency)
    # In steps of 1 / (2 · old · sectors) of a turn every edge is whole, so overlaps are exact.
    turn = 2 * old * sectors
    apart = (2 * old * np.arange(sectors)[:, None] - 2 * sectors * np.arange(old)) % turn
    overlap_new_old = sum(
        np.clip(old + sectors - gap, 0, 2 * min(old, sectors)) for gap in (apart, turn - apart)
    )
    return (overlap_new_old / (2 * sectors) @ np.array(frequency)).tolist()


@dataclass(frozen=True)
class PastedWind:
    """`speeds_ms` is None where the table had none. `note` says how it was understood."""

    speeds_ms: Sequence[float] | None
    frequency: Rows
    note: str


def read_pasted(text: str) -> PastedWind:
    """A row for each sector, perhaps under a row of speeds and beside a column of directions."""
    table = without_degrees(pasted_table(text))
    side = next(column for column in range(table.width) if any(table.texts(column)))
    labels, columns = table.texts(side), number_columns(table)
    # A first row of speeds has a word or nothing in its corner, above the directions.
    corner = len(labels) > 1 and _angle(labels[0]) is None and _angle(labels[1]) is not None
    order = from_north(labels[corner:]) if columns != [side] else None
    if order is not None:
        columns = [column for column in columns if column != side]
    rows = _numbers(table, [column for column in columns if column != side or not corner])
    speeds = _headed_speeds(table, columns)
    if corner:
        speeds, rows = rows[0], rows[1:]
    elif order is None and speeds is None:
        if len(columns) > 1 and side in columns and (order := from_north(labels[1:])):
            speeds, *rows = (row[1:] for row in rows)
        elif _holds_speeds(rows[0], rows[1:]):
            speeds, rows = rows[0], rows[1:]
    if order is None and (corner or all(label.upper() in _COMPASS for label in labels)):
        raise InputError(UNEVEN)
    found = ["the first row as speeds"] if speeds else []
    found.append("the first column as directions" if order else "north as the first sector")
    frequency = [rows[place] for place in order] if order else rows
    note = f"Pasted {counted(len(rows), 'sector')}, with {' and '.join(found)}."
    return PastedWind(speeds, frequency, " ".join([note, *table.notes]))


def without_degrees(table: Table) -> Table:
    return replace(table, rows=[[_DEGREES.sub("", cell) for cell in row] for row in table.rows])


def _numbers(table: Table, columns: list[int]) -> Rows:
    if not columns:
        raise InputError("The pasted text has no frequencies. Copy a row for each direction.")
    return list(zip(*map(table.numbers, columns), strict=True))


def _angle(label: str) -> float | None:
    if label.upper() in _COMPASS:
        return 22.5 * _COMPASS.index(label.upper())
    return to_number(label, ".")


def from_north(labels: Sequence[str]) -> list[int] | None:
    """The order of the rows, clockwise from north, if the labels are their sectors' centres."""
    angles = [angle % 360 for label in labels if (angle := _angle(label)) is not None]
    if len(labels) < 2 or len(angles) < len(labels):
        return None
    order = sorted(range(len(angles)), key=angles.__getitem__)
    width = 360 / len(angles)
    # 22.5° is often printed as 22 or 23, and the second of twelve sectors is called NNE.
    slack = min(0.51, width / 4) if is_number(labels[0]) else width / 4
    even = all(abs(angles[row] - place * width) <= slack for place, row in enumerate(order))
    return order if even else None


def _headed_speeds(table: Table, columns: list[int]) -> Sequence[float] | None:
    """The speeds of headings such as "8 m/s", if each column has one."""
    found = [_SPEED.fullmatch(table.header[at]) for at in columns if at < len(table.header)]
    speeds = [speed for one in found if one and (speed := to_number(one[1], ".")) is not None]
    return speeds if len(speeds) == len(columns) else None


def _holds_speeds(first: Sequence[float], body: Rows) -> bool:
    """Whether the first row rises, and the table adds up better without it than with it."""
    if not body or max(first) <= 1 or any(a >= b for a, b in pairwise(first)):
        return False
    without, with_it = (sum(map(sum, as_shares(rows)[0])) for rows in (body, [first, *body]))
    return without <= 1.01 and (with_it > 1.01 or abs(1 - without) < abs(1 - with_it))
