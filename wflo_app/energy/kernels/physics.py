"""A study's wind, turbines and wake model as the plain arrays that kernels read.

Array names end in their axes: d direction, s sector, v speed, k kind of turbine, p curve point.
"""

from dataclasses import dataclass

import numpy as np

from wflo_app.bundles import Bundle
from wflo_app.jit import step

LEVEL_M = 1e-6  # turbines less than this apart along the wind are level with each other
JENSEN, PARK, GAUSS, TURBOPARK = range(4)  # in the order of the study's MODELS
SPEED, POWER, POWER_SLOPE, THRUST, THRUST_SLOPE = range(5)


@dataclass(frozen=True, eq=False)
class Physics(Bundle):
    model: int
    unshadowed: bool
    initial_width: float  # of a Gaussian wake, in diameters; 0 leaves it to the next two
    width_factor: float
    thrust_cap: float
    turbulence: float
    disc: np.ndarray  # a Gaussian's mean over a rotor
    states: int  # how many speeds have wakes of their own: 1 when no thrust varies, else all
    sin_d: np.ndarray
    cos_d: np.ndarray
    sector_d: np.ndarray
    share_sv: np.ndarray  # of all time, for one direction of the sector
    radius_k: np.ndarray
    hub_k: np.ndarray
    expansion_k: np.ndarray
    shear_kk: np.ndarray  # the free wind at one kind's hub over that at another's
    steady_k: np.ndarray  # whether the thrust is one number
    free_speed_kv: np.ndarray
    free_power_kv: np.ndarray  # MW
    free_thrust_kv: np.ndarray
    curve_kp: np.ndarray  # rows of SPEED, POWER, …; the last point's row repeats to fill
    bucket_k: np.ndarray  # the curve's segment at the start of each of many equal speed steps
    bucket_scale_k: np.ndarray
    reach_m: float  # no wake is felt further from its axis than reach_m + spread × distance
    spread: float


@step
def look_up(physics: Physics, kind: int, speed: float) -> tuple[float, float]:
    """Power (MW) and thrust coefficient at a speed."""
    curve = physics.curve_kp
    last = curve.shape[1] - 1
    if speed < curve[kind, 0, SPEED] or speed > curve[kind, last, SPEED]:
        return 0.0, 0.0
    point = physics.bucket_k[kind, np.uint32(speed * physics.bucket_scale_k[kind])]
    while speed > curve[kind, point + np.uint32(1), SPEED]:
        point += np.uint32(1)
    past = speed - curve[kind, point, SPEED]
    return (
        curve[kind, point, POWER] + past * curve[kind, point, POWER_SLOPE],
        curve[kind, point, THRUST] + past * curve[kind, point, THRUST_SLOPE],
    )
