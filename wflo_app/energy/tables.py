"""Turn wind, turbines and a wake model into the arrays of `Physics`."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from wflo_app.energy.kernels import gauss, turbopark
from wflo_app.energy.kernels.physics import GAUSS, JENSEN, PARK, THRUST, Physics
from wflo_app.energy.kernels.wakes import wake_start
from wflo_app.study import Turbine, Wake, Wind
from wflo_app.study.wake import MODELS

_BUCKETS = 512


def build_physics(
    wind: Wind, kinds: Sequence[Turbine], wake: Wake, only: tuple[float, float] | None = None
) -> Physics:
    """Speeds at which no turbine runs and directions from which no wind blows are left out.

    With `only`, the wind always has that direction (°) and speed (m/s).
    """
    kinds = [kind.in_air(wind.air_density) for kind in kinds]
    shear_k = np.array([wind.speed_factor(kind.hub_height_m) for kind in kinds])
    if only:
        degrees_d, speeds_v, share_sv = np.array(only[:1]), np.array(only[1:]), np.ones((1, 1))
    else:
        degrees_d, (speeds_v, share_sv) = wind.directions_deg(), wind.binned()
    free_kv = np.outer(shear_k, speeds_v)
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
    expansion_k = np.array([wake.expansion_at(wind, kind.hub_height_m) for kind in kinds])
    points = max(len(kind.speeds_ms) for kind in kinds)
    scale_k = _BUCKETS / np.maximum(ranges[:, 1], 1e-9)
    shape = turbopark if wake.model == "turbopark" else gauss
    physics = Physics(
        model=list(MODELS).index(wake.model),
        initial_width=wake.initial_width or 0.0,
        width_factor=shape.WIDTH_FACTOR,
        thrust_cap=shape.MAX_THRUST,
        turbulence=wind.turbulence,
        disc=turbopark.disc_means() if shape is turbopark else np.zeros((0, 0), np.float32),
        shear_kk=shear_k[:, None] / shear_k,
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
        reach_m=0.0,
        spread=0.0,
    )
    reach_m, spread = _cone(physics)
    return replace(physics, reach_m=reach_m + 1e-3, spread=spread)


def _cone(physics: Physics) -> tuple[float, float]:
    """The half-width at the rotor and the slope of a cone that holds every wake."""
    thrust_k = physics.curve_kp[:, :, THRUST].max(axis=1).tolist()
    starts = [wake_start(physics, kind, thrust) for kind, thrust in enumerate(thrust_k)]
    strength, width = np.max(starts, axis=0).tolist()
    rotor, slope = float(physics.radius_k.max()), float(physics.expansion_k.max())
    if physics.model == JENSEN:
        return width, slope
    if physics.model == PARK:
        return width + rotor, slope
    if physics.model == GAUSS:
        return gauss.REACH * width, gauss.REACH * slope
    # The growth is concave, so a tangent lies above it.
    at = 40 * rotor
    here, further = (
        turbopark.turbopark_growth(strength, physics.turbulence, x) for x in (at, at + 1)
    )
    sigma = width + slope * (here - at * (further - here))
    return gauss.REACH * max(sigma, rotor / 12) + rotor, gauss.REACH * slope * (further - here)


def _curve_rows(speed: np.ndarray, power: np.ndarray, thrust: np.ndarray, rows: int) -> np.ndarray:
    def slope(values: np.ndarray) -> np.ndarray:
        return np.append(np.diff(values) / np.maximum(np.diff(speed), 1e-12), 0.0)

    table = np.column_stack([speed, power, slope(power), thrust, slope(thrust)])
    return np.pad(table, ((0, rows - len(speed)), (0, 0)), mode="edge")


def _buckets(speed: np.ndarray) -> np.ndarray:
    starts = (np.arange(_BUCKETS + 2) - 1e-6) * (speed[-1] / _BUCKETS)
    segment = np.searchsorted(speed, starts, side="right") - 1
    return np.clip(segment, 0, len(speed) - 2).astype(np.uint32)
