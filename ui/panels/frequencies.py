"""Reshaping a wind's frequency table: another number of sectors, or a table from a spreadsheet."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from wflo_app.study import InputError
from wflo_app.study.wind import as_shares

Rows = Sequence[Sequence[float]]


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


def read_pasted(rows: Rows) -> PastedWind:
    """A row for each sector, perhaps under a row of speeds and beside a column of directions."""
    first, body = rows[0], rows[1:]
    if len({len(row) for row in body}) > 1 or (body and len(body[0]) - len(first) not in (0, 1)):
        raise InputError("The pasted rows differ in length. Copy a full block, with 0 for gaps.")
    speeds: Sequence[float] | None = None
    if (frequency := _by_direction(rows)) is not None:
        found = "the first column as directions"
    elif (frequency := _by_direction(body)) is not None:
        speeds = first[-len(frequency[0]) :]
        found = "the first row as speeds and the first column as directions"
    elif body and len(body[0]) != len(first):
        raise InputError(
            "The first column is not a set of evenly spaced directions that includes north. "
            "Copy the table without it."
        )
    elif _holds_speeds(first, body):
        speeds, frequency, found = first, body, "the first row as speeds, and north first"
    else:
        frequency, found = rows, "the first row as north"
    return PastedWind(speeds, frequency, f"Pasted {len(frequency)} sectors, with {found}.")


def _by_direction(rows: Rows) -> Rows | None:
    """The rows from north clockwise, without their first column, if that holds their centres."""
    if len(rows) < 2 or min(map(len, rows)) < 2:
        return None
    ordered = sorted(rows, key=lambda row: row[0] % 360)
    width = 360 / len(rows)
    slack = min(0.51, width / 4)  # 22.5° is often printed as 22 or 23
    if all(abs(row[0] % 360 - place * width) <= slack for place, row in enumerate(ordered)):
        return [row[1:] for row in ordered]
    return None


def _holds_speeds(first: Sequence[float], body: Rows) -> bool:
    """Whether the first row rises, and the table adds up better without it than with it."""
    if not body or max(first) <= 1 or any(a >= b for a, b in pairwise(first)):
        return False
    without, with_it = (sum(map(sum, as_shares(rows)[0])) for rows in (body, [first, *body]))
    return without <= 1.01 and (with_it > 1.01 or abs(1 - without) < abs(1 - with_it))
