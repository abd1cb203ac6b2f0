"""WAsP's observed wind climate (.tab): a histogram of speeds for each sector."""

import numpy as np

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.number_lines import MOST_TITLES, Line, Rows, number_lines
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.values import bounded
from wflo_app.files.imports.wind.climate import Sectors, frequencies, normalised, tabled
from wflo_app.files.imports.wind.heights import found_wind, stated_height
from wflo_app.study.limits import MAX_DIRECTIONS


def recognises(reading: Reading) -> bool:
    lines = number_lines(reading, quick=True)
    if (at := _start(lines)) is None or max(map(abs, lines[at + 1].values[1:])) > 360:
        return False
    return reading.path.suffix.lower() == ".tab" or len(lines[at + 2].values) > 6


def read(reading: Reading) -> Found:
    lines = number_lines(reading)
    if (at := _start(lines)) is None:
        raise reading.error(
            "a .tab file needs a title, a line of position and height, a line of sector count, "
            "speed factor and direction offset, and then the frequencies. Export it again."
        )
    place, layout = lines[at : at + 2]
    count, factor, offset = int(layout.values[0]), *layout.values[1:3]
    if any(layout.values[3:]):
        raise reading.error(
            f"its type is {layout.values[3]:g}, and only type 0 is known. Export a plain .tab, "
            "whose second line has the position and the height.",
            layout.number,
        )
    rows = Rows(reading, lines[at + 2 :])
    counted = len(lines[at + 2].values) == count + 1  # then it has no line of sector frequencies
    of_sectors = None if counted else normalised(rows.take(count, "the sectors' frequencies"))
    bins = [rows.take(count + 1, "a speed and its frequencies")]
    while rows:
        bins.append(rows.take(count + 1, "a speed and its frequencies"))
    table = np.array(sorted(bins))
    edges = np.append(0, bounded(table[:, 0], "a bin's upper edge", 0, 1000))
    if not np.diff(edges[1:]).all():
        raise reading.error("two of its rows have the same speed. Give each speed once.")
    shares = frequencies(table[:, 1:]).T
    if of_sectors is not None:
        shares = _within_sectors(reading, shares, of_sectors)
    speeds = (edges[:-1] + edges[1:]) / 2 * bounded(factor, "the speed factor", 1e-3, 1000)
    sectors = Sectors(count, np.repeat(np.arange(count), len(speeds)), offset)
    climate = tabled(sectors, np.tile(speeds, count), normalised(shares).ravel())
    figures = {"speed_bins": len(speeds), "speed_factor": factor, "direction_offset_deg": offset}
    return found_wind(reading, climate, stated_height(reading, place.values[2]), figures)


def _start(lines: list[Line]) -> int | None:
    """The line of position and height."""
    for at in range(min(MOST_TITLES, len(lines) - 2)):
        place, layout = lines[at].values, lines[at + 1].values
        counts = len(layout) in (3, 4) and layout[0] in range(1, MAX_DIRECTIONS + 1)
        if len(place) in (3, 4) and counts:
            return at
    return None


def _within_sectors(reading: Reading, columns: np.ndarray, of_sectors: np.ndarray) -> np.ndarray:
    totals = columns.sum(axis=1)
    used = totals[of_sectors > 0]
    if not any(np.allclose(used, whole, rtol=0.03) for whole in (1, 100, 1000)):
        reading.note(
            f"its columns sum to between {used.min():g} and {used.max():g}, not 1000, so each was "
            "scaled. Check that the file is not cut short."
        )
    return columns / np.maximum(totals, 1e-12)[:, None] * of_sectors[:, None]
