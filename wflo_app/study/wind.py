"""The wind climate of a site."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from wflo_app.study import checks
from wflo_app.study.errors import InputError
from wflo_app.study.limits import MAX_DIRECTIONS, MAX_SPEEDS

FINE_STEP_DEG = 3.0
_ROUNDING = 0.01

Table = tuple[tuple[float, ...], ...]


@dataclass(frozen=True, kw_only=True)
class Wind:
    """`frequency` has a row for each sector, the first centred on north, and a column a speed.

    Frequencies are shares of all time; what they leave of 1 is calm. `subsectors` splits each
    sector into that many directions, and `None` means as many as make steps of at most 3°.
    """

    height_m: float
    roughness_m: float
    speeds_ms: tuple[float, ...]
    frequency: Table
    subsectors: int | None = None

    def __post_init__(self) -> None:
        checks.store(
            self,
            height_m=checks.number(
                self.height_m, "wind.height_m", "The wind's height (m)", 1, 1000
            ),
            roughness_m=checks.number(
                self.roughness_m, "wind.roughness_m", "The roughness length (m)", 1e-6, 10
            ),
            speeds_ms=checks.rising_speeds(self.speeds_ms, "wind.speeds_ms", MAX_SPEEDS),
            frequency=_table(self.frequency),
        )
        self.check_above_roughness(self.height_m, "wind.roughness_m")
        if not self.speeds_ms:
            raise InputError("The wind has no speeds. Give at least one.", "wind.speeds_ms")
        for place, row in enumerate(self.frequency, 1):
            if len(row) != len(self.speeds_ms):
                raise InputError(
                    f"Sector {place} has {len(row)} frequencies for {len(self.speeds_ms)} speeds. "
                    "Give one for each speed.",
                    "wind.frequency",
                )
        total = sum(map(sum, self.frequency))
        if total > 1 + _ROUNDING:
            raise InputError(
                f"The frequencies sum to {total:g}, which is more than all the time. Give shares "
                "that sum to at most 1, or percent that sum to 100.",
                "wind.frequency",
            )
        if self.subsectors is not None:
            what = f"The number of subsectors (for {self.sectors} sectors)"
            most = MAX_DIRECTIONS // self.sectors
            checks.store(
                self, subsectors=checks.whole(self.subsectors, "wind.subsectors", what, 1, most)
            )

    @property
    def sectors(self) -> int:
        return len(self.frequency)

    @property
    def directions_per_sector(self) -> int:
        return self.subsectors or math.ceil(360 / self.sectors / FINE_STEP_DEG)

    @property
    def step_deg(self) -> float:
        """The angle between two neighbouring directions of the calculation."""
        return 360 / self.sectors / self.directions_per_sector

    def refined(self) -> "Wind":
        """This wind in steps of at most 3°: itself, if it has them."""
        return self if self.step_deg <= FINE_STEP_DEG else replace(self, subsectors=None)

    def sector_centres_deg(self) -> np.ndarray:
        return np.arange(self.sectors) * (360 / self.sectors)

    def directions_deg(self) -> np.ndarray:
        """Every direction of the calculation, sector by sector."""
        parts = self.directions_per_sector
        within = (np.arange(parts) - (parts - 1) / 2) * self.step_deg
        return (self.sector_centres_deg()[:, None] + within).ravel()

    def binned(self) -> tuple[np.ndarray, np.ndarray]:
        """The speeds (m/s), and the share of all time by sector and speed."""
        return np.array(self.speeds_ms), np.array(self.frequency)

    def speed_factor(self, height_m: float) -> float:
        """The speed at a height over the speed at the wind's own height."""
        return math.log(height_m / self.roughness_m) / math.log(self.height_m / self.roughness_m)

    def check_above_roughness(self, height_m: float, field: str) -> None:
        if height_m < 2 * self.roughness_m:
            raise InputError(
                f"The log law does not hold at {height_m:g} m over a roughness length of "
                f"{self.roughness_m:g} m. Check both: open land has about 0.03 m, sea 0.0002 m.",
                field,
            )


def as_shares(frequency: Any) -> tuple[Table, str | None]:
    """A table that may be in percent or per mille as shares, with a note if it was scaled."""
    table = _table(frequency)
    total = sum(map(sum, table))
    for scale, unit in ((100, "percent"), (1000, "per mille")):
        if 0.95 <= total / scale <= 1 + _ROUNDING:
            shares = tuple(tuple(value / scale for value in row) for row in table)
            return shares, f"The frequencies sum to {total:g}, so they were read as {unit}."
    return table, None


def _table(frequency: Any) -> Table:
    field = "wind.frequency"
    rows = checks.listed(frequency, field, "The sectors of the frequency table", MAX_DIRECTIONS)
    if not rows:
        raise InputError("The wind has no sectors. Give a row of frequencies for each.", field)
    return tuple(
        checks.numbers(row, field, f"The frequencies of sector {place}", 0, 1010, MAX_SPEEDS)
        for place, row in enumerate(rows, 1)
    )
