"""A turbine type and its curves."""

from copy import copy
from dataclasses import dataclass
from numbers import Real

import numpy as np

from wflo_app.study import checks
from wflo_app.study.errors import InputError
from wflo_app.study.limits import MAX_CURVE_POINTS

STANDARD_AIR_DENSITY = 1.225
_MAX_THRUST = 10.0  # real tables pass 1 at low speed; each wake model caps it


@dataclass(frozen=True, kw_only=True)
class Turbine:
    """Power and thrust are linear between `speeds_ms` and zero outside them.

    `thrust` is the thrust coefficient: one number, or one for each speed. The curves hold at
    `air_density` (kg/m³).
    """

    name: str
    rotor_diameter_m: float
    hub_height_m: float
    speeds_ms: tuple[float, ...]
    power_kw: tuple[float, ...]
    thrust: float | tuple[float, ...]
    air_density: float = STANDARD_AIR_DENSITY

    def __post_init__(self) -> None:
        checks.store(
            self,
            name=checks.text(self.name, "turbine.name", "The turbine's name"),
            rotor_diameter_m=checks.number(
                self.rotor_diameter_m, "turbine.rotor_diameter_m", "The rotor diameter (m)", 1, 1000
            ),
            hub_height_m=checks.number(
                self.hub_height_m, "turbine.hub_height_m", "The hub height (m)", 1, 1000
            ),
            speeds_ms=checks.rising_speeds(self.speeds_ms, "turbine.speeds_ms", MAX_CURVE_POINTS),
            air_density=checks.number(
                self.air_density, "turbine.air_density", "The curves' air density (kg/m³)", 0.5, 2
            ),
        )
        if not self.name.strip():
            raise InputError("The turbine has no name. Give it one.", "turbine.name")
        if self.hub_height_m < self.rotor_diameter_m / 2:
            raise InputError(
                f"A {self.rotor_diameter_m:g} m rotor on a {self.hub_height_m:g} m hub would hit "
                f"the ground. Raise the hub above {self.rotor_diameter_m / 2:g} m.",
                "turbine.hub_height_m",
            )
        if len(self.speeds_ms) < 2:
            raise InputError("The curves need at least two speeds. Add one.", "turbine.speeds_ms")
        power = self._curve(self.power_kw, "turbine.power_kw", "The power curve (kW)", 200_000)
        if max(power) < 1e-3:
            raise InputError("The power curve is all zero. Give power in kW.", "turbine.power_kw")
        what = "The thrust coefficient"
        thrust = (
            checks.number(self.thrust, "turbine.thrust", what, 0, _MAX_THRUST)
            if isinstance(self.thrust, Real | str)
            else self._curve(self.thrust, "turbine.thrust", what, _MAX_THRUST)
        )
        checks.store(self, power_kw=power, thrust=thrust)

    def _curve(self, values: object, field: str, what: str, high: float) -> tuple[float, ...]:
        curve = checks.numbers(values, field, what, 0, high, MAX_CURVE_POINTS)
        if len(curve) != len(self.speeds_ms):
            raise InputError(
                f"{what} has {len(curve)} values for {len(self.speeds_ms)} speeds. "
                "Give one value for each speed.",
                field,
            )
        return curve

    @property
    def rated_kw(self) -> float:
        """The highest power on the curve."""
        return max(self.power_kw)

    @property
    def thrust_curve(self) -> tuple[float, ...]:
        """The thrust coefficient at each of `speeds_ms`, however it was given."""
        if isinstance(self.thrust, tuple):
            return self.thrust
        return (self.thrust,) * len(self.speeds_ms)

    def in_air(self, density: float | None) -> "Turbine":
        """With curves that are read at speed × (density / theirs)^⅓. The cut-out stays."""
        if density is None or density == self.air_density:
            return self
        moved = np.divide(self.speeds_ms, (density / self.air_density) ** (1 / 3))
        cut_out = self.speeds_ms[-1]
        below = moved[moved < cut_out - 1e-9]
        speeds = np.append(below if len(below) else np.nextafter(cut_out, 0), cut_out)

        def moved_curve(values: tuple[float, ...]) -> tuple[float, ...]:
            return tuple(np.interp(speeds, moved, values, left=0).tolist())

        in_air = copy(self)  # unchecked: thin air may leave no power below the cut-out
        checks.store(
            in_air,
            speeds_ms=tuple(speeds.tolist()),
            power_kw=moved_curve(self.power_kw),
            thrust=moved_curve(self.thrust) if isinstance(self.thrust, tuple) else self.thrust,
            air_density=density,
        )
        return in_air
