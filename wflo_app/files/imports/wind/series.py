"""A time series in a table: choose its columns and height, and count it into a climate."""

from collections import Counter
from itertools import compress
from typing import Any

import numpy as np

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.headings import Matching, ask_column, ask_speed_unit, speed_unit_size
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.values import shown
from wflo_app.files.imports.wind import heights, observations
from wflo_app.files.imports.wind.channels import TIME, Channel
from wflo_app.files.text.table import Table

_GAPS = {"", "n/a", "na", "#n/a", "nan", "null", "none", "-"}
_CALENDAR = ({"year", "yr", "yy", "yyyy"}, {"month", "mo", "mon", "mm"}, {"day", "dy", "dd"})
_WORKING = 0.8  # of the best sensor's readings: one with fewer is not chosen unasked


class _Columns:
    """A table's columns as numbers. A u and a v column stand for a speed and a direction."""

    def __init__(self, table: Table, channels: list[Channel]) -> None:
        self._table, self.channels = table, list(channels)
        self._values: dict[int, np.ndarray] = {}
        northward = {one.height_m: at for at, one in enumerate(channels) if one.quantity == "v"}
        for at, one in enumerate(channels):
            if one.quantity == "u" and not self._has_both(one.height_m):
                self._add_components(at, northward[one.height_m])

    def values(self, at: int) -> np.ndarray:
        if at not in self._values:
            self._values[at] = observations.measured(self._table.texts(at))
        return self._values[at]

    def speeds(self, at: int, unit: str | None = None) -> np.ndarray:
        """`unit` holds if the column names none."""
        size = speed_unit_size(self.channels[at].unit or unit or "m/s")
        return observations.credible_speeds(self.values(at), size)

    def directions(self, at: int) -> np.ndarray:
        degrees = 180 / np.pi if self.channels[at].unit == "rad" else 1
        return observations.credible_directions(self.values(at).clip(-1e6, 1e6) * degrees)

    def working(self, quantity: str) -> list[int]:
        """The columns of a quantity, less those of sensors that were mostly dead."""
        read = self.speeds if quantity == "speed" else self.directions
        found = [at for at, one in enumerate(self.channels) if one.quantity == quantity]
        counts = [int((read(at) > 0).sum()) for at in found]
        least = _WORKING * max(counts, default=0)
        return [at for at, count in zip(found, counts, strict=True) if count >= least]

    def _has_both(self, height_m: float | None) -> bool:
        have = {one.quantity for one in self.channels if one.height_m == height_m}
        return have >= {"speed", "direction"}

    def _add_components(self, u: int, v: int) -> None:
        east, north = (self.values(at).clip(-1e6, 1e6) for at in (u, v))
        one, pair = self.channels[u], f"{self.channels[u].label} and {self.channels[v].label}"
        for quantity, values in (
            ("speed", np.hypot(east, north)),
            ("direction", np.degrees(np.arctan2(-east, -north)) % 360),
        ):
            self._values[len(self.channels)] = values
            label = f"{quantity} from {pair}"
            self.channels.append(
                Channel(label=label, quantity=quantity, height_m=one.height_m, unit=one.unit)
            )


def found_in_series(
    reading: Reading, table: Table, channels: list[Channel], rows_a_day: int | None = None
) -> Found:
    """`channels` describe the table's columns. `rows_a_day` is for a table with no dates."""
    if not table.rows:
        raise reading.error("it has no rows of wind. Check that it is the right file.")
    table.check_row_widths()
    columns = _Columns(table, channels)
    labels = [one.label for one in columns.channels]
    by_height: dict[float, int] = {}
    for at in (working := columns.working("speed")):
        if level := columns.channels[at].height_m:
            by_height.setdefault(level, at)
    speed, height = _speed_column(reading, columns, by_height, next(iter(working), None))
    own = columns.channels[speed] if speed is not None else Channel(label="")
    vane = min(
        columns.working("direction"),
        key=lambda at: abs((columns.channels[at].height_m or 0) - (own.height_m or 0)),
        default=None,
    )
    direction = ask_column(reading, "direction_column", "Direction", labels, vane)
    if speed is None or direction is None:
        return Found(None)
    if sum(columns.channels[at].height_m == own.height_m for at in working) > 1:
        reading.note(f"of its speeds at that height, '{own.label}' is used.")
    unit, unit_ms = ask_speed_unit(reading, own.unit)
    speeds = observations.credible_speeds(columns.values(speed), unit_ms)
    directions = columns.directions(direction)
    climate, counts = observations.counted_climate(reading, speeds, directions)
    used = observations.usable(speeds, directions)
    days = int(used.sum()) // rows_a_day if rows_a_day else _days(table, used)
    observations.note_period(reading, days, int(used.sum()))
    if days is None and _is_a_lattice(speeds[used], directions[used]):
        reading.note(
            "it lists each speed with each direction once, as a rose does, so all count alike. "
            "If it is a rose, give it a column headed frequency."
        )
    profile = {
        level: observations.credible_speeds(columns.values(at), unit_ms)
        if columns.channels[at].unit == own.unit
        else columns.speeds(at, unit)
        for level, at in sorted(by_height.items())
    }
    figures: dict[str, Any] = {
        **counts,
        "speed_column": labels[speed],
        "direction_column": labels[direction],
        "header_line": table.header_line,
        "days": days,
        "mean_speed_ms_by_height": {f"{at:g}": _mean(it) for at, it in profile.items()},
        "columns_with_NA": _gaps(table, labels),
    }
    if unit_ms != 1:
        figures[f"mean_speed_{unit.replace('/', '')}"] = _mean(speeds[used] / unit_ms)
    shear = observations.measured_shear(reading, own.height_m, speeds, profile)
    return heights.found_wind(reading, climate, height, figures, shear)


def _speed_column(
    reading: Reading, columns: _Columns, by_height: dict[float, int], first: int | None
) -> tuple[int | None, float | None]:
    """And its height. A chosen column keeps its own, whatever height was set before."""
    labels, levels = [one.label for one in columns.channels], list(by_height)
    if len(levels) > 1 and not reading.answers.get("speed_column"):
        level, height = heights.chosen_height(reading, levels)
        there = by_height[levels[level]]
        return ask_column(reading, "speed_column", "Speed", labels, there), height
    usual = by_height[levels[0]] if levels else first
    speed = ask_column(reading, "speed_column", "Speed", labels, usual)
    if speed is None or not (own := columns.channels[speed].height_m):
        return speed, heights.stated_height(reading, None)
    return speed, heights.chosen_height(reading, [own, *levels], own)[1]


def _days(table: Table, used: np.ndarray) -> int | None:
    keys = table.keys
    parts = [next((at for at, key in enumerate(keys) if key in it), None) for it in _CALENDAR]
    if None not in parts:
        dates = zip(*(table.texts(at) for at in parts if at is not None), strict=True)
        return len(set(compress(dates, used)))
    likely = [*Matching(TIME).columns(table)[:3], *range(min(3, table.width))]
    stamps = (list(compress(table.texts(at), used)) for at in likely)
    return next(filter(None, map(observations.days_in, stamps)), None)


def _is_a_lattice(speeds: np.ndarray, directions: np.ndarray) -> bool:
    counts = len(np.unique(speeds)), len(np.unique(directions))
    return min(counts) > 2 and counts[0] * counts[1] == len(speeds)


def _mean(values: np.ndarray) -> float | None:
    known = values[~np.isnan(values)]
    return shown(known.mean()) if known.size else None


def _gaps(table: Table, labels: list[str]) -> dict[str, int]:
    """How many cells of each column are empty or marked as missing."""
    counts = (Counter(table.texts(at)) for at in range(table.width))
    gaps = (sum(count for cell, count in one.items() if cell.lower() in _GAPS) for one in counts)
    return {label: count for label, count in zip(labels, gaps, strict=False) if count}
