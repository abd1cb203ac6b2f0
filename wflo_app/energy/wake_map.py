"""The wind speed across a farm, for one direction and speed."""

from dataclasses import replace

import numpy as np

from wflo_app.energy.evaluator import new_turbines
from wflo_app.energy.farm import farm_of
from wflo_app.energy.kernels.flow import new_flow
from wflo_app.energy.kernels.solving import speed_shares
from wflo_app.energy.tables import build_physics
from wflo_app.study import Layout, Study
from wflo_app.study.limits import MAX_SPEED_MS


def wind_speeds(
    study: Study,
    layout: Layout,
    direction_deg: float,
    speed_ms: float,
    x_m: np.ndarray,
    y_m: np.ndarray,
) -> np.ndarray:
    """The speed (m/s) at the new turbines' hub height, in the shape of `x_m` and `y_m`.

    `speed_ms` is the free wind at the wind's own height, as on the rose.
    """
    farm, turbine = farm_of(study), study.turbine
    new, _ = new_turbines(farm, layout)
    probe = replace(  # a rotor so small that it feels a point, and that runs in any wind
        turbine, rotor_diameter_m=1, speeds_ms=(0, MAX_SPEED_MS), power_kw=(1, 1), thrust=0
    )
    kinds = [*farm.standing.types, probe]
    physics = build_physics(study.wind, kinds, study.wake, only=(direction_deg, speed_ms))
    east, north = farm.origin_m
    x_t, y_t = np.subtract(farm.with_standing(new), [[east], [north]])
    x_p, y_p = np.broadcast_arrays(np.subtract(x_m, float(east)), np.subtract(y_m, float(north)))
    shares = np.ones(x_p.size)
    if len(physics.sin_d):
        flow, kind_t = new_flow(physics, len(x_t)), farm.kinds(len(new[0]))
        speed_shares(physics, flow, x_t, y_t, kind_t, x_p.flatten(), y_p.flatten(), shares)
    return speed_ms * study.wind.speed_factor(turbine.hub_height_m) * shares.reshape(x_p.shape)
