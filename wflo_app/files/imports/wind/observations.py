"""Measured speeds and directions: read with their gaps, and counted into a climate."""

import re
from collections import Counter

import numpy as np

from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.wind import heights
from wflo_app.files.imports.wind.channels import COMPASS
from wflo_app.files.imports.wind.climate import Climate, Sectors, sorted_into, tabled
from wflo_app.files.text import numerals
from wflo_app.study import checks
from wflo_app.wording import counted

_FASTEST_MS = 75.0
_CALM_MS = 0.5
_DATE = re.compile(r"\d{1,4}([-/. ])\w{1,9}\1\d{1,4}|^(19|20)\d\d[01]\d[0-3]\d")


def measured(cells: list[str]) -> np.ndarray:
    """NaN where a cell is neither a number nor a point of the compass."""
    if (quick := numerals.plain_column(cells)) is not None:
        return np.array(quick)
    distinct = set(cells)
    marks = numerals.decimal_marks(distinct)
    values = {}
    for cell in distinct:  # no speed or direction has thousands
        mark = min(marks) if len(marks) == 1 else "," if "," in cell else "."
        value = numerals.to_number(cell, mark)
        values[cell] = COMPASS.get(cell.upper(), np.nan) if value is None else value
    return np.array([values[cell] for cell in cells])


def credible_speeds(values: np.ndarray, unit_ms: float = 1.0) -> np.ndarray:
    """In m/s, with NaN for the marks of a gap, such as 9999, -999 and 99.9."""
    speeds = values * unit_ms
    marks = np.isin(values, (99, 99.9, 99.99)) & (speeds > 40)
    return np.where((speeds >= 0) & (speeds < _FASTEST_MS) & ~marks, speeds, np.nan)


def credible_directions(values: np.ndarray) -> np.ndarray:
    """From 0 to 360, or from -180 to 180 if the whole column is written so."""
    within = values[np.abs(values) <= 360]
    signed = len(np.unique(within[within < 0])) > 2 and np.abs(within).max() <= 180
    return np.where((values >= (-180 if signed else 0)) & (values <= 360), values, np.nan)


def usable(speeds: np.ndarray, directions: np.ndarray) -> np.ndarray:
    """A calm counts without a direction, or the mean would be too high."""
    return ~np.isnan(speeds) & (~np.isnan(directions) | (speeds < _CALM_MS))


def counted_climate(
    reading: Reading, speeds: np.ndarray, directions: np.ndarray
) -> tuple[Climate, dict[str, float]]:
    """And its figures. Each bin of 1 m/s has the mean of its speeds, so the mean speed is kept."""
    used = usable(speeds, directions)
    speeds, directions = speeds[used], directions[used]
    known = ~np.isnan(directions)
    if not known.any():
        raise reading.error(
            "no row has both a speed and a direction. Check the columns and the unit of speed."
        )
    if dropped := int((~used).sum()):
        reading.note(
            f"{counted(dropped, 'row')} of {len(used):,} had a gap or an impossible value, and "
            f"{'was' if dropped == 1 else 'were'} left out."
        )
    count = _ask_sectors(reading, directions[known])
    index = sorted_into(count, directions[known]).index
    _, bins = np.unique(np.floor(speeds + 0.5), return_inverse=True)
    means = (np.bincount(bins, speeds) / np.bincount(bins)).round(4)
    table = np.zeros((count, len(means)))
    np.add.at(table, (index, bins[known]), 1)
    table[:, 0] += (~known).sum() * np.bincount(index, minlength=count) / len(index)
    sectors = Sectors(count, np.repeat(np.arange(count), len(means)))
    if not 1 < speeds.mean() < 15:
        reading.note(f"a mean speed of {speeds.mean():.1f} m/s is unusual. Check the unit.")
    climate = tabled(sectors, np.tile(means, count), table.ravel() / len(speeds))
    return climate, {"rows_used": len(speeds), "rows_dropped": dropped}


def days_in(stamps: list[str]) -> int | None:
    """How many dates they name. Whether the day or the month comes first does not matter."""
    dates = Counter(found[0] if (found := _DATE.search(it[:40])) else "" for it in stamps)
    return len(dates.keys() - {""}) if 2 * dates[""] < len(stamps) else None


def note_period(reading: Reading, days: int | None, rows: int) -> None:
    years = (days or 0) / 365.25
    if days is None:
        if rows < 8_000:
            reading.note(f"with {counted(rows, 'row')}, it may be too short for a year's climate.")
    elif years < 0.95:
        reading.note(
            f"it covers only {counted(days, 'day')}, so it is not a year's climate, and the yearly "
            "energy may be far off."
        )
    elif years < 4 and abs(years - round(years)) > 0.15:
        reading.note(f"it covers {years:.1f} years, so some seasons count more than others.")


def _ask_sectors(reading: Reading, directions: np.ndarray) -> int:
    given = reading.ask_number("sectors", "Sectors", 12, required=False)
    count = checks.whole(12 if given is None else given, "sectors", "The sector count", 4, 360)
    steps = len(np.unique(directions % 360))
    if steps in (8, 16, 32, 36) and steps % count and len(directions) > 10 * steps:
        reading.note(
            f"its directions come in {steps} steps, which fall unevenly into {count} sectors. "
            f"Set sectors to {steps}."
        )
    return count


def measured_shear(
    reading: Reading, height: float | None, speeds: np.ndarray, profile: dict[float, np.ndarray]
) -> float | None:
    """From the times at which both `speeds` and those at a second height were measured."""
    if not height or (other := heights.second_height(reading, height, list(profile))) is None:
        return None
    both = (speeds > 0) & (profile[other] > 0)
    if not both.any():
        return None
    means = {height: float(speeds[both].mean()), other: float(profile[other][both].mean())}
    return heights.shear_between(reading, means, height)
