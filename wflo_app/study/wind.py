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
_HIGHEST_BIN_MS = 60

Table = tuple[tuple[float, ...], ...]


@dataclass(frozen=True, kw_only=True)
class Wind:
    """`frequency` has a row for each sector, the first centred on `offset_deg`.

    A row holds a value for each of `speeds_ms` or, with a Weibull distribution for each sector,
    one value. Frequencies are shares of all time; what they leave of 1 is calm. `subsectors`
    splits each sector into that many directions; `None` means as many as make steps of at most 3°.
    A `shear_exponent` takes precedence over the log law of `roughness_m`. With no `air_density`
    (kg/m³), each turbine's curves are used as they are.
    """

    height_m: float
    roughness_m: float | None = None
    shear_exponent: float | None = None
    speeds_ms: tuple[float, ...] = ()
    frequency: Table
    weibull_a_ms: tuple[float, ...] = ()
    weibull_k: tuple[float, ...] = ()
    offset_deg: float = 0.0
    subsectors: int | None = None
    turbulence: float = 0.1
    air_density: float | None = None

    def __post_init__(self) -> None:
        most = MAX_DIRECTIONS
        checks.store(
            self,
            height_m=checks.number(
                self.height_m, "wind.height_m", "The wind's height (m)", 1, 1000
            ),
            speeds_ms=checks.rising_speeds(self.speeds_ms, "wind.speeds_ms", MAX_SPEEDS),
            frequency=_table(self.frequency),
            weibull_a_ms=checks.numbers(
                self.weibull_a_ms, "wind.weibull_a_ms", "Weibull A (m/s)", 0, 40, most
            ),
            weibull_k=checks.numbers(self.weibull_k, "wind.weibull_k", "Weibull k", 0.5, 20, most),
            offset_deg=checks.number(
                self.offset_deg, "wind.offset_deg", "The first sector's centre (°)", -360, 360
            ),
            turbulence=checks.number(
                self.turbulence, "wind.turbulence", "The turbulence (0.1 is 10 %)", 0.001, 1
            ),
        )
        checks.store_optional(self, "wind.roughness_m", "The roughness length (m)", 1e-6, 10)
        checks.store_optional(self, "wind.shear_exponent", "The shear exponent", -0.5, 1)
        checks.store_optional(self, "wind.air_density", "The air density (kg/m³)", 0.5, 2)
        if self.roughness_m is None and self.shear_exponent is None:
            raise InputError(
                "The wind's change with height is missing. Give a roughness length (open land has "
                "about 0.03 m, sea 0.0002 m) or a shear exponent.",
                "wind.roughness_m",
            )
        self.check_above_roughness(self.height_m, "wind.roughness_m")
        self._check_sizes()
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

    def _check_sizes(self) -> None:
        if bool(self.speeds_ms) == self.weibull:
            raise InputError(
                "Give the wind either a list of speeds, or Weibull A and k.", "wind.speeds_ms"
            )
        for name in ("weibull_a_ms", "weibull_k") if self.weibull else ():
            if (given := len(getattr(self, name))) != self.sectors:
                raise InputError(
                    f"There are {given} Weibull values for {self.sectors} sectors. "
                    "Give one for each sector.",
                    f"wind.{name}",
                )
        speeds = len(self.speeds_ms)
        for place, row in enumerate(self.frequency, 1):
            if len(row) != (speeds or 1):
                remedy = (
                    f" for {speeds} speeds. Give one for each speed" if speeds else ". Give one"
                )
                raise InputError(
                    f"Sector {place} has {len(row)} frequencies{remedy}.", "wind.frequency"
                )

    @property
    def weibull(self) -> bool:
        return bool(self.weibull_a_ms or self.weibull_k)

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
        return self.offset_deg + np.arange(self.sectors) * (360 / self.sectors)

    def directions_deg(self) -> np.ndarray:
        """Every direction of the calculation, sector by sector."""
        parts = self.directions_per_sector
        within = (np.arange(parts) - (parts - 1) / 2) * self.step_deg
        return (self.sector_centres_deg()[:, None] + within).ravel()

    def binned(self) -> tuple[np.ndarray, np.ndarray]:
        """The speeds (m/s), and the share of all time by sector and speed."""
        if not self.weibull:
            return np.array(self.speeds_ms), np.array(self.frequency)
        speeds = np.arange(_HIGHEST_BIN_MS + 1.0)
        edges = np.append(0, speeds + 0.5)
        scale = np.maximum(self.weibull_a_ms, 1e-3)[:, None]
        above = np.exp(-((edges / scale) ** np.array(self.weibull_k)[:, None]))
        return speeds, -np.diff(above) * self.frequency

    @property
    def mean_speed_ms(self) -> float:
        """At the wind's own height, while it blows."""
        if self.weibull:
            pairs = zip(self.weibull_a_ms, self.weibull_k, strict=True)
            speeds = np.array([[a * math.gamma(1 + 1 / k)] for a, k in pairs])
        else:
            speeds = np.array(self.speeds_ms)
        shares = np.array(self.frequency)
        return float((shares * speeds).sum() / shares.sum()) if shares.any() else 0.0

    def speed_factor(self, height_m: float) -> float:
        """The speed at a height over the speed at the wind's own height."""
        if self.shear_exponent is not None or self.roughness_m is None:
            return (height_m / self.height_m) ** (self.shear_exponent or 0)
        return math.log(height_m / self.roughness_m) / math.log(self.height_m / self.roughness_m)

    def check_above_roughness(self, height_m: float, field: str) -> None:
        if self.roughness_m and height_m < 2 * self.roughness_m:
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
