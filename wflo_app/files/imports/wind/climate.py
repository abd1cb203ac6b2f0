"""Turn directions, speeds and frequencies in any order into even sectors."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.values import bounded, shown
from wflo_app.study import InputError, Wind
from wflo_app.study.limits import MAX_DIRECTIONS, MAX_SPEED_MS, MAX_SPEEDS
from wflo_app.study.wind import as_shares

_MOST_FREQUENT = 1e12


@dataclass(frozen=True)
class Climate:
    """The fields of a `Wind` that hold at whatever height it turns out to have."""

    fields: dict[str, Any]

    def at(self, height_m: float, **others: Any) -> Wind:
        return Wind(height_m=height_m, **self.fields, **others)

    def figures(self) -> dict[str, Any]:
        wind = self.at(1.0, shear_exponent=0.0)  # none of these depends on the height
        dominant = wind.sector_centres_deg()[np.sum(wind.frequency, axis=1).argmax()]
        return {
            "sectors": wind.sectors,
            "mean_speed_ms": shown(wind.mean_speed_ms),
            "dominant_direction_deg": shown(dominant % 360),
        }


@dataclass(frozen=True)
class Sectors:
    """`index` holds the sector of each row of a file. The first is centred on `offset_deg`."""

    count: int
    index: np.ndarray
    offset_deg: float = 0.0

    def sums(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self.index, values, self.count)


def in_turn(count: int, offset_deg: float = 0.0) -> Sectors:
    return Sectors(count, np.arange(count), offset_deg)


def sorted_into(count: int, directions_deg: np.ndarray, offset_deg: float = 0.0) -> Sectors:
    """A sector includes its lower edge, and 360° is north."""
    index = np.floor((directions_deg - offset_deg) * count / 360 + 0.5).astype(int) % count
    return Sectors(count, index, offset_deg)


def centred_on(reading: Reading, directions_deg: ArrayLike) -> Sectors:
    """The fewest even sectors that have these directions, perhaps rounded, among their centres."""
    directions = bounded(directions_deg, "a direction (°)", -360, 720).round(6) % 360
    distinct = np.unique(directions)
    if not distinct.size:
        raise InputError("it lists no directions. Give a row for each.")
    for count in range(len(distinct) if len(distinct) > 1 else 360, MAX_DIRECTIONS + 1):
        step = 360 / count
        places = (distinct - distinct[0]) / step
        near = np.abs(places - places.round()).max() * step <= min(0.51, step / 20)
        if near and len(np.unique(places.round() % count)) == len(distinct):
            if count > len(distinct):
                reading.note(
                    f"it lists {len(distinct)} of {count} sectors of {step:g}°. "
                    "The others have no wind."
                )
            return sorted_into(count, directions, round(float(distinct[0] % step), 6))
    reading.note("its directions are not evenly spaced, so each goes to the nearest degree.")
    return sorted_into(360, directions)


def frequencies(values: ArrayLike) -> np.ndarray:
    array = bounded(values, "a frequency", 0, _MOST_FREQUENT)
    if not array.sum() > 1 / _MOST_FREQUENT:
        raise InputError("all its frequencies are zero. Check that it is the right file.")
    return array


def normalised(values: ArrayLike) -> np.ndarray:
    array = frequencies(values)
    return array / array.sum()


def shares_of_time(reading: Reading, values: ArrayLike, directions_deg: np.ndarray) -> np.ndarray:
    """As in a scenario: shares, percent or per mille, and what they leave is calm."""
    array = _without_closing_rows(reading, frequencies(values), directions_deg)
    total = share = float(array.sum())
    if total <= 1010:
        ((share,),), note = as_shares([[total]])
        if note:
            reading.note(f"t{note[1:]}")
    if share > 1.01:
        raise InputError(
            f"its frequencies sum to {total:g}. Give shares that sum to at most 1, or percent "
            "that sum to 100."
        )
    if share < 0.99:
        reading.note(f"its frequencies cover {share:.1%} of the time. The rest is taken as calm.")
    return array * (min(share, 1) / total)


def _without_closing_rows(
    reading: Reading, values: np.ndarray, directions: np.ndarray
) -> np.ndarray:
    """Rows at 360° add to those at 0°, unless they only repeat them to close a plot."""
    north, again = values[directions == 0], values[directions == 360]
    if not again.any() or not np.array_equal(np.sort(north), np.sort(again)):
        return values
    total, less = values.sum(), values.sum() - again.sum()
    whole = min((1, 100, 1000), key=lambda scale: abs(np.log(less / scale)))
    if abs(total - whole) <= abs(less - whole):
        return values
    reading.note("its rows at 360° repeat those at 0°, so they were left out.")
    return np.where(directions == 360, 0, values)


def tabled(sectors: Sectors, speeds_ms: ArrayLike, shares: np.ndarray) -> Climate:
    """From rows that each have a sector, a speed and a share of all time."""
    given = bounded(speeds_ms, "a speed (m/s)", 0, MAX_SPEED_MS)
    speeds, column = np.unique(given.round(6), return_inverse=True)
    if len(speeds) > MAX_SPEEDS:
        raise InputError(f"it has more than {MAX_SPEEDS} different speeds. Use wider bins.")
    table = np.zeros((sectors.count, len(speeds)))
    np.add.at(table, (sectors.index, column), shares)
    return _climate(sectors, table, speeds_ms=speeds.tolist())


def weibull(sectors: Sectors, a_ms: ArrayLike, k: ArrayLike, shares: np.ndarray) -> Climate:
    """From rows that each have a sector. Where no wind blows, A and k may be anything."""
    blows = shares > 0
    a_ms = bounded(np.where(blows, a_ms, 0), "a Weibull A (m/s)", 0, 40)
    k = bounded(np.where(blows, k, 2), "a Weibull k", 0.5, 20)
    total = sectors.sums(shares)

    def mean(values: np.ndarray, unused: float) -> list[float]:
        means = np.full(sectors.count, unused)
        np.divide(sectors.sums(values * shares), total, out=means, where=total > 0)
        return means.round(9).tolist()

    return _climate(sectors, total[:, None], weibull_a_ms=mean(a_ms, 0.0), weibull_k=mean(k, 2.0))


def _climate(sectors: Sectors, table: np.ndarray, **speeds: list[float]) -> Climate:
    return Climate({"frequency": table.tolist(), "offset_deg": sectors.offset_deg, **speeds})
