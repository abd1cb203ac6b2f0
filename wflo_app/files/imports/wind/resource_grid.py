"""WAsP's resource files (.rsf, and .wrg with a first line on its grid): a rose for each point."""

import math
from array import array
from collections.abc import Callable
from functools import lru_cache
from itertools import accumulate, pairwise
from operator import itemgetter
from typing import Any

import numpy as np

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.number_lines import MOST_TITLES, leading_numbers
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.values import bounded, shown
from wflo_app.files.imports.wind import heights
from wflo_app.files.imports.wind.climate import Climate, in_turn, normalised, weibull
from wflo_app.files.imports.wind.points import chosen_point
from wflo_app.study.limits import MAX_DIRECTIONS

_HEAD = 8  # x, y, elevation, height, overall A and k, power, sector count
_HEIGHT = 3


def recognises(reading: Reading) -> bool:
    if reading.path.suffix.lower() in (".wrg", ".rsf"):
        return True
    points = filter(None, map(_values, reading.text[:50_000].split("\n")[:MOST_TITLES]))
    return any(point[_HEAD - 1] > 3 and 950 < sum(point[_HEAD::3]) < 1050 for point in points)


def read(reading: Reading) -> Found:
    lines = reading.text.split("\n")
    rows, x, y, levels, means = _points(reading, lines).T
    bounded(levels, "a height (m)", 0, 1000)
    at = chosen_point(reading, x, y)
    here = np.flatnonzero((x == x[at]) & (y == y[at]))
    level, height = heights.chosen_height(reading, levels[here].tolist())
    at = at if len(set(levels[here])) == 1 else here[level]
    profile = dict(zip(levels[here].tolist(), means[here].tolist(), strict=True))
    figures = {
        "points": len(rows),
        "point_xy": [float(x[at]), float(y[at])],
        "first_point_xy": [float(x[0]), float(y[0])],
        "mean_speed_ms_all_points": shown(means.mean()),
    }
    shear = heights.shear_between(reading, profile, float(levels[at]))
    climate = _climate(_values(lines[int(rows[at])]))
    return heights.found_wind(reading, climate, height, figures, shear)


def _points(reading: Reading, lines: list[str]) -> np.ndarray:
    """For each point with wind: its place in `lines`, x, y, height and mean speed."""
    points, empty, declared = array("d"), 0, 0.0
    for at, line in enumerate(lines):
        if values := _values(line):
            if mean := _mean_speed(values):
                points.extend((at, values[0], values[1], values[_HEIGHT], mean))
            else:
                empty += 1
        elif not points and len(grid := leading_numbers(line[:200].replace(";", " "))) == 5:
            declared = grid[0] * grid[1]
        elif sum(map(str.isdigit, line[:200])) > (0 if points else 30) and line[0] != "#":
            raise reading.error(
                "this is not a whole point. It needs a name, x, y, elevation, height, A, k, power "
                "and the sector count, then frequency, A and k for each sector. Export it again.",
                at + 1,
            )
    table = np.array(points).reshape(-1, 5)
    if not len(table):
        raise reading.error("it has no point with wind. Export it again as .wrg or .rsf.")
    if empty:
        reading.note(f"points with no usable wind were left out ({empty:,}).")
    if len(table) + empty < declared:
        reading.note(f"it has fewer than the {declared:.0f} points of its grid. Is it cut short?")
    return table


def _values(line: str) -> list[float]:
    """The numbers after the name, or none. Full fields touch, so columns are tried first."""
    line = line.rstrip(" \t;")
    if "," in line[10:]:
        line = line.replace(",", " " if "." in line[10:] else ".")
    count, shift = divmod(len(line) - 72, 13)
    if 0 < count <= MAX_DIRECTIONS:
        values = _floats(_fields(count, shift)(line))
        if values and values[_HEAD - 1] == count:
            return values
    words = line.replace(";", " ").split()
    for count in range(min((len(words) - _HEAD) // 3, MAX_DIRECTIONS), 0, -1)[:3]:
        if words[-3 * count - 1] == str(count):
            return _floats(words[-3 * count - _HEAD :])
    return []


@lru_cache(maxsize=8)
def _fields(count: int, shift: int) -> Callable[[str], Any]:
    """WindFarmer gives the height a wider field, which shifts all that follows."""
    widths = (10, 10, 10, 8, 5 + shift, 5, 6, 15, 3, *(4, 4, 5) * count)
    return itemgetter(*(slice(*ends) for ends in pairwise(accumulate(widths))))


def _floats(words: list[str]) -> list[float]:
    try:
        return list(map(float, words))
    except ValueError:
        return []


def _mean_speed(values: list[float]) -> float:
    """Zero for a point that is masked, or has no credible wind."""
    total = weighted = 0.0
    sectors = iter(values[_HEAD:])
    for share, a, k in zip(sectors, sectors, sectors, strict=True):
        if share:
            if not (0 < share < 1e4 and 0 <= a <= 400 and 50 <= k <= 2000):
                return 0.0
            total += share
            weighted += share * a * math.gamma(1 + 100 / k)
    return weighted / total / 10 if total else 0.0


def _climate(values: list[float]) -> Climate:
    shares, a, k = np.reshape(values[_HEAD:], (-1, 3)).T
    return weibull(in_turn(len(shares)), a / 10, k / 100, normalised(shares))
