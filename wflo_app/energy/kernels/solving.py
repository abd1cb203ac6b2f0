"""The exact evaluator: solve a farm from upwind to downwind, one direction at a time."""

import math

import numpy as np

from wflo_app.energy.kernels.flow import Flow, mark_cones, rank_from_upwind
from wflo_app.energy.kernels.physics import Physics, look_up
from wflo_app.energy.kernels.sums import sum_wakes
from wflo_app.energy.kernels.wakes import wake_start
from wflo_app.jit import Index, kernel, routine, step


@kernel
def wake_losses(
    physics: Physics,
    flow: Flow,
    x_t: np.ndarray,
    y_t: np.ndarray,
    kind_t: np.ndarray,
    ends: np.ndarray,
    loss_t: np.ndarray,
) -> None:
    """Add each turbine's mean loss (MW) to `loss_t`, for farms that end at `ends` in the arrays."""
    first = 0
    for end in ends:
        count = end - first
        for rank in range(count):
            flow.turbine_r[rank] = first + rank
        for direction in range(len(physics.sin_d)):
            _solve(physics, flow, x_t, y_t, kind_t, count, direction, loss_t)
        first = end


@kernel
def speed_shares(
    physics: Physics,
    flow: Flow,
    x_t: np.ndarray,
    y_t: np.ndarray,
    kind_t: np.ndarray,
    x_p: np.ndarray,
    y_p: np.ndarray,
    share_p: np.ndarray,
) -> None:
    """What is left of the first direction and speed at each point, for the last kind of turbine."""
    count, sin, cos = len(x_t), physics.sin_d[0], physics.cos_d[0]
    for rank in range(count):
        flow.turbine_r[rank] = rank
    _solve(physics, flow, x_t, y_t, kind_t, count, 0, np.zeros(count))
    probe = np.uint32(len(physics.radius_k) - 1)
    for point in range(len(x_p)):
        along, left = -(x_p[point] * sin + y_p[point] * cos), x_p[point] * cos - y_p[point] * sin
        sum_wakes(physics, flow, count, along, left, probe)
        share_p[point] = 1.0 - math.sqrt(min(flow.squared_w[0], 1.0))


@routine
def _solve(
    physics: Physics,
    flow: Flow,
    x_t: np.ndarray,
    y_t: np.ndarray,
    kind_t: np.ndarray,
    count: int,
    direction: int,
    loss_t: np.ndarray,
) -> None:
    rank_from_upwind(flow, x_t, y_t, count, physics.sin_d[direction], physics.cos_d[direction])
    mark_cones(physics, flow, count)
    sector = physics.sector_d[direction]
    known, start = (-1.0, np.uint32(0)), (0.0, 0.0)
    for rank in range(count):
        turbine = flow.turbine_r[rank]
        kind = flow.kind_r[rank] = kind_t[turbine]
        sum_wakes(physics, flow, rank, flow.along_r[rank], flow.left_r[rank], kind)
        if physics.states > 1:
            loss_t[turbine] += _loss_by_speed(physics, flow, kind, sector)
            _start_wakes(physics, flow, kind, rank)
            continue
        loss, thrust = _loss(physics, flow.squared_w[0], kind, sector)
        loss_t[turbine] += loss
        if thrust != known[0] or kind != known[1]:
            known, start = (thrust, kind), wake_start(physics, kind, thrust)
        flow.strength_rw[rank, 0], flow.width_rw[rank, 0] = start


@step
def _loss(physics: Physics, squared: float, kind: Index, sector: Index) -> tuple[float, float]:
    """The mean loss (MW) and the thrust, where one deficit holds at every speed."""
    loss, speeds = 0.0, physics.share_sv.shape[1]
    thrust = physics.free_thrust_kv[kind, 0] if speeds else 0.0
    if squared > 0:
        kept = 1.0 - math.sqrt(min(squared, 1.0))
        for speed in range(speeds):
            power, waked = look_up(physics, kind, physics.free_speed_kv[kind, speed] * kept)
            loss += physics.share_sv[sector, speed] * (physics.free_power_kv[kind, speed] - power)
            if not physics.steady_k[kind]:
                thrust = waked
    return loss, thrust


@step
def _loss_by_speed(physics: Physics, flow: Flow, kind: Index, sector: Index) -> float:
    """The mean loss (MW). Fills `thrust_w`. The roots have a loop of their own, to vectorise."""
    summed = loss = 0.0
    for speed in range(physics.states):
        squared = flow.squared_w[speed]
        summed += squared
        kept = 1.0 - math.sqrt(squared if squared < 1.0 else 1.0)
        flow.speed_w[speed] = physics.free_speed_kv[kind, speed] * kept
    for speed in range(physics.states if summed else 0):
        power, flow.thrust_w[speed] = look_up(physics, kind, flow.speed_w[speed])
        lost = physics.free_power_kv[kind, speed] - power
        loss += physics.share_sv[sector, speed] * lost
    if physics.steady_k[kind] or not summed:
        for speed in range(physics.states):
            flow.thrust_w[speed] = physics.free_thrust_kv[kind, speed]
    return loss


@step
def _start_wakes(physics: Physics, flow: Flow, kind: Index, rank: Index) -> None:
    for speed in range(physics.states):
        start = wake_start(physics, kind, flow.thrust_w[speed])
        flow.strength_rw[rank, speed], flow.width_rw[rank, speed] = start
