"""Turn curves as files give them into those of a `Turbine`, which end at the cut-out."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.values import bounded
from wflo_app.study import InputError
from wflo_app.study.limits import MAX_CURVE_POINTS, MAX_SPEED_MS

_STEP_MS = 1e-4  # speeds are rounded to it, or 24.999999 would give nothing at 25 m/s


@dataclass(frozen=True)
class Curve:
    """Its `speeds_ms` rise."""

    speeds_ms: np.ndarray
    values: np.ndarray

    def at(self, speeds_ms: ArrayLike) -> np.ndarray:
        """Beyond its ends, their values hold."""
        return np.interp(np.asarray(speeds_ms), self.speeds_ms, self.values)

    def times(self, factor: ArrayLike) -> "Curve":
        return Curve(self.speeds_ms, self.values * np.asarray(factor))

    def of_the_wind(self, exponent: int, diameter_m: float, density: float) -> np.ndarray:
        """At its speeds, the wind's force (2; kN) or power (3; kW) on a rotor."""
        return density * math.pi * diameter_m**2 / 8 * self.speeds_ms**exponent / 1000


def curve(speeds_ms: ArrayLike, values: ArrayLike, what: str) -> Curve:
    """From points in any order. A speed may come twice, for a step from or to zero."""
    speeds = bounded(speeds_ms, f"a speed (m/s) of the {what} curve", 0, MAX_SPEED_MS).round(4)
    values = bounded(values, f"a value of the {what} curve", -1e12, 1e12)
    if speeds.ndim != 1 or speeds.shape != values.shape:
        raise InputError(
            f"its {what} curve has {values.size} values for {speeds.size} speeds. "
            "Give one for each."
        )
    if not 2 <= len(speeds) <= MAX_CURVE_POINTS:
        raise InputError(
            f"its {what} curve has {len(speeds):,} points. Give from 2 to {MAX_CURVE_POINTS:,}."
        )
    points = dict.fromkeys(zip(speeds.tolist(), values.tolist(), strict=True))
    speeds, values = np.array(sorted(points)).T
    for at in np.flatnonzero(np.diff(speeds) == 0):
        if values[at]:
            raise InputError(
                f"its {what} curve has two values at {speeds[at]:g} m/s. Give one curve, with each "
                "speed once."
            )
        speeds[at] += _STEP_MS / 2 * (1 if values[:at].any() else -1)
    order = speeds.argsort()
    return Curve(speeds[order].clip(0), values[order])


def producing(power: Curve) -> tuple[float, float]:
    """The first and last speeds with power."""
    speeds = power.speeds_ms[power.values > 0]
    if not speeds.size:
        raise InputError("its power curve is all zero. Check that it is the right file or column.")
    return float(speeds[0]), float(speeds[-1])


def running_speeds(
    reading: Reading,
    power: Curve,
    thrust: Curve | None,
    cut_in_ms: float | None,
    cut_out_ms: float | None,
) -> np.ndarray:
    """Those of both curves while the turbine runs. Zeros that pad a table are left out."""
    first, last = producing(power)
    idle = power.speeds_ms[power.speeds_ms < first]
    start, end = max(idle[-1] if idle.size else first, cut_in_ms or 0), last
    if cut_out_ms and (cut_out_ms < last or last == power.speeds_ms[-1]):
        end = cut_out_ms
    if not start < end:
        raise InputError(
            f"it gives no power between a cut-in at {start:g} m/s and a cut-out at {end:g} m/s. "
            "Check both, and the curve."
        )
    if start > first or end < last:
        reading.note(
            f"its power below {start:g} or above {end:g} m/s, where it stops, is not used."
        )
    if end > last:
        reading.note(f"its power curve ends at {last:g} m/s, and holds up to the cut-out.")
    speeds = power.speeds_ms
    if thrust is not None:
        speeds = np.append(speeds, thrust.speeds_ms)
        if thrust.speeds_ms[-1] < end or thrust.speeds_ms[0] > max(start, first):
            reading.note(
                f"its thrust curve covers only {thrust.speeds_ms[0]:g} to "
                f"{thrust.speeds_ms[-1]:g} m/s. Beyond that, its end values hold."
            )
    return np.unique([start, end, *speeds[(start < speeds) & (speeds < end)]])
