"""Turn wind, turbines and a wake model into the arrays of `Physics`."""

import math
from collections.abc import Sequence

import numpy as np

from wflo_app.energy.kernels.jensen import jensen_start
from wflo_app.energy.kernels.physics import Physics
from wflo_app.study import Turbine, Wake, Wind

_BUCKETS = 512


def build_physics(
    wind: Wind, kinds: Sequence[Turbine], wake: Wake, only: tuple[float, float] | None = None
) -> Physics:
    """Speeds at which no turbine runs and directions from which no wind blows are left out.

    With `only`, the wind always has that direction (°) and speed (m/s).
    """
    if only:
        degrees_d, speeds_v, share_sv = np.array(only[:1]), np.array(only[1:]), np.ones((1, 1))
    else:
        degrees_d, (speeds_v, share_sv) = wind.directions_deg(), wind.binned()
    free_kv = np.outer([wind.speed_factor(kind.hub_height_m) for kind in kinds], speeds_v)
    ranges = np.array([(kind.speeds_ms[0], kind.speeds_ms[-1]) for kind in kinds])
    running_kv = (free_kv >= ranges[:, :1]) & (free_kv <= ranges[:, 1:])
    used_v = running_kv.any(axis=0) & share_sv.any(axis=0)
    free_kv, share_sv = free_kv[:, used_v], share_sv[:, used_v]

    parts = len(degrees_d) // len(share_sv)
    sector_d = np.repeat(np.arange(len(share_sv), dtype=np.uint32), parts)
    used_d = share_sv.sum(axis=1)[sector_d] > 0
    angle_d = np.radians(degrees_d[used_d])

    def at_free_speeds(curves: list[np.ndarray]) -> np.ndarray:
        rows = zip(free_kv, kinds, curves, strict=True)
        return np.array([np.interp(free, kind.speeds_ms, y, 0, 0) for free, kind, y in rows])

    power_kp = [np.array(kind.power_kw) / 1000 for kind in kinds]
    thrust_kp = [np.array(kind.thrust_curve) for kind in kinds]
    steady_k = np.array([not isinstance(kind.thrust, tuple) for kind in kinds])
    expansion_k = np.array([_expansion(wind, kind, wake) for kind in kinds])
    points = max(len(kind.speeds_ms) for kind in kinds)
    scale_k = _BUCKETS / np.maximum(ranges[:, 1], 1e-9)
    widths = [jensen_start(max(k.thrust_curve), k.rotor_diameter_m / 2)[1] for k in kinds]
    return Physics(
        unshadowed=wake.sum == "unshadowed",
        states=1 if steady_k.all() and running_kv[:, used_v].all() else max(1, int(used_v.sum())),
        sin_d=np.sin(angle_d),
        cos_d=np.cos(angle_d),
        sector_d=sector_d[used_d],
        share_sv=np.ascontiguousarray(share_sv / parts),
        radius_k=np.array([kind.rotor_diameter_m / 2 for kind in kinds]),
        hub_k=np.array([kind.hub_height_m for kind in kinds]),
        expansion_k=expansion_k,
        steady_k=steady_k,
        free_speed_kv=np.ascontiguousarray(free_kv),
        free_power_kv=at_free_speeds(power_kp),
        free_thrust_kv=at_free_speeds(thrust_kp),
        curve_kp=np.array(
            [
                _curve_rows(np.array(kind.speeds_ms), power, thrust, points)
                for kind, power, thrust in zip(kinds, power_kp, thrust_kp, strict=True)
            ]
        ),
        bucket_k=np.array([_buckets(np.array(kind.speeds_ms)) for kind in kinds]),
        bucket_scale_k=scale_k,
        reach_m=max(widths) + 1e-3,
        spread=float(expansion_k.max()),
    )


def _expansion(wind: Wind, turbine: Turbine, wake: Wake) -> float:
    if wake.expansion is not None:
        return wake.expansion
    return 0.5 / math.log(turbine.hub_height_m / wind.roughness_m)


def _curve_rows(speed: np.ndarray, power: np.ndarray, thrust: np.ndarray, rows: int) -> np.ndarray:
    def slope(values: np.ndarray) -> np.ndarray:
        return np.append(np.diff(values) / np.maximum(np.diff(speed), 1e-12), 0.0)

    table = np.column_stack([speed, power, slope(power), thrust, slope(thrust)])
    return np.pad(table, ((0, rows - len(speed)), (0, 0)), mode="edge")


def _buckets(speed: np.ndarray) -> np.ndarray:
    starts = (np.arange(_BUCKETS + 2) - 1e-6) * (speed[-1] / _BUCKETS)
    segment = np.searchsorted(speed, starts, side="right") - 1
    return np.clip(segment, 0, len(speed) - 2).astype(np.uint32)
