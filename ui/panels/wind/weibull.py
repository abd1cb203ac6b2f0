"""Weibull sectors as rows of frequency, A and k: fitted, reshaped or pasted."""

import math
import re
from collections.abc import Sequence

import numpy as np

from ui.panels.wind import frequencies
from ui.panels.wind.frequencies import Rows
from ui.widgets.number_table import number_columns, pasted_table
from wflo_app.files.text.headers import heading_key
from wflo_app.files.text.table import Table
from wflo_app.study import InputError, Wind
from wflo_app.wording import counted

_HEADINGS = (
    re.compile(r"(sector_)?(f|p|freq\w*|share\w*|prob\w*|time|percent\w*)"),
    re.compile(r"(weibull_)?(a|c|scale)(_\w+)?"),
    re.compile(r"(weibull_)?(k|shape)(_\w+)?"),
)
_SHAPES = np.geomspace(20, 0.5, 4000)
_LEAST_SHARE = 1e-9  # a speed that is rarer than this gets no column


def rows_of(wind: Wind) -> Rows:
    """A table of speeds becomes sectors with the same mean speed and the same mean cube."""
    if wind.weibull:
        shares = [share for (share,) in wind.frequency]
        return list(zip(shares, wind.weibull_a_ms, wind.weibull_k, strict=True))
    speeds, binned = wind.binned()
    return _fitted(binned @ speeds[:, None] ** np.array([0, 1, 3]))


def binned_rows(wind: Wind) -> Rows:
    """The speeds, then the frequencies of each sector."""
    speeds, shares = wind.binned()
    if wind.weibull:
        used = 1 + max(np.flatnonzero(shares.sum(axis=0) > _LEAST_SHARE), default=0)
        speeds, shares = speeds[:used], shares[:, :used]
    return [speeds.tolist(), *shares.tolist()]


def with_sectors(wind: Wind, sectors: int) -> Rows:
    """As `frequencies.with_sectors`. The mean speed and the wind's energy stay as they are."""
    moments = [
        [share * a**power * math.gamma(1 + power / k) for power in (0, 1, 3)]
        for share, a, k in rows_of(wind)
    ]
    return _fitted(np.array(frequencies.with_sectors(moments, sectors)))


def is_named_in(text: str) -> bool:
    """Whether pasted cells are headed A and k."""
    return _named(pasted_table(text)) is not None


def read_pasted(text: str) -> tuple[Rows, str]:
    """The sectors, clockwise from north, and a note on how they were read."""
    table = frequencies.without_degrees(pasted_table(text))
    columns, named = number_columns(table), _named(table)
    how = "by their headings" if named else "in the order frequency, A, k"
    if not named and len(columns) not in (3, 4):
        raise InputError(
            "The clipboard does not hold Weibull sectors. Copy a row for each sector, with "
            "columns of frequency, A (m/s) and k."
        )
    used = named or columns[-3:]
    rows = list(zip(*map(table.numbers, used), strict=True))
    sides = [table.texts(at) for at in range(min(used)) if any(table.texts(at))]
    order = next(filter(None, map(frequencies.from_north, sides)), None)
    if sides and order is None and not any(map(_counts_rows, sides)):
        raise InputError(frequencies.UNEVEN)
    first = "the directions beside them" if order else "north as the first sector"
    note = f"Pasted {counted(len(rows), 'Weibull sector')}: columns {how}, with {first}."
    return [rows[at] for at in order] if order else rows, " ".join([note, *table.notes])


def _named(table: Table) -> list[int] | None:
    keys = [heading_key(heading) for heading in table.header]
    found = [[at for at, key in enumerate(keys) if one.fullmatch(key)] for one in _HEADINGS]
    return [columns[0] for columns in found] if all(len(it) == 1 for it in found) else None


def _counts_rows(labels: Sequence[str]) -> bool:
    return any(labels == [str(first + at) for at in range(len(labels))] for first in (0, 1))


def _fitted(moments: np.ndarray) -> Rows:
    """From each sector's share of time, and that times its mean speed and its mean cube."""
    skews = [math.gamma(1 + 3 / k) / math.gamma(1 + 1 / k) ** 3 for k in _SHAPES]
    rows = []
    for share, speed, cube in moments.tolist():
        if speed > 0:
            k = round(float(np.interp(cube / speed * (share / speed) ** 2, skews, _SHAPES)), 4)
            rows.append((share, round(speed / share / math.gamma(1 + 1 / k), 4), k))
        else:
            rows.append((share, 0.0, 2.0))
    return rows
