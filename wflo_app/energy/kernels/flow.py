"""The exact evaluator: solve a farm from upwind to downwind, one direction at a time.

Besides the axes of `physics`, t is a turbine in the caller's order, r a turbine's rank from
upwind, and w one of the `states`.
"""

import math
from dataclasses import dataclass

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from wflo_app.bundles import Bundle
from wflo_app.energy.kernels.gauss import gauss_deficit
from wflo_app.energy.kernels.jensen import jensen_deficit
from wflo_app.energy.kernels.physics import GAUSS, JENSEN, LEVEL_M, PARK, Physics, look_up
from wflo_app.energy.kernels.wakes import wake_deficit, wake_start
from wflo_app.jit import Index, kernel, routine, step

_LANES = 16  # a loop of this fixed length compiles to a few vector instructions


@dataclass(frozen=True, eq=False)
class Flow(Bundle):
    """Room to solve one direction in."""

    turbine_r: np.ndarray
    along_r: np.ndarray  # metres downwind
    left_r: np.ndarray  # metres to the left, looking downwind
    kind_r: np.ndarray
    strength_rw: np.ndarray  # how each wake starts
    width_rw: np.ndarray
    near: np.ndarray  # ranks whose wakes may reach the place in hand
    squared_w: np.ndarray  # the summed squared deficit there


def new_flow(physics: Physics, turbines: int) -> Flow:
    return Flow(
        turbine_r=np.empty(turbines, np.uint32),
        along_r=np.zeros(turbines + _LANES),
        left_r=np.zeros(turbines + _LANES),
        kind_r=np.empty(turbines, np.uint32),
        strength_rw=np.empty((turbines, physics.states)),
        width_rw=np.empty((turbines, physics.states)),
        near=np.empty(turbines, np.uint32),
        squared_w=np.empty(physics.states),
    )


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
        _sum_wakes(physics, flow, count, along, left, probe)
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
    _rank_from_upwind(flow, x_t, y_t, count, physics.sin_d[direction], physics.cos_d[direction])
    sector = physics.sector_d[direction]
    known, start = (-1.0, np.uint32(0)), (0.0, 0.0)
    for rank in range(count):
        turbine = flow.turbine_r[rank]
        kind = flow.kind_r[rank] = kind_t[turbine]
        _sum_wakes(physics, flow, rank, flow.along_r[rank], flow.left_r[rank], kind)
        loss = 0.0
        kept = 1.0
        for speed in range(physics.share_sv.shape[1]):
            own_state = speed < physics.states
            if own_state:
                kept = 1.0 - math.sqrt(min(flow.squared_w[speed], 1.0))
            thrust = physics.free_thrust_kv[kind, speed]
            if kept < 1.0:
                power, waked = look_up(physics, kind, physics.free_speed_kv[kind, speed] * kept)
                share = physics.share_sv[sector, speed]
                loss += share * (physics.free_power_kv[kind, speed] - power)
                if not physics.steady_k[kind]:
                    thrust = waked
            if own_state:
                if thrust != known[0] or kind != known[1]:
                    known, start = (thrust, kind), wake_start(physics, kind, thrust)
                flow.strength_rw[rank, speed], flow.width_rw[rank, speed] = start
        loss_t[turbine] += loss


@step
def _rank_from_upwind(
    flow: Flow, x_t: np.ndarray, y_t: np.ndarray, count: int, sin: float, cos: float
) -> None:
    """An insertion sort, since the order of the direction before is nearly right."""
    for rank in range(count):
        turbine = flow.turbine_r[rank]
        along = -(x_t[turbine] * sin + y_t[turbine] * cos)
        left = x_t[turbine] * cos - y_t[turbine] * sin
        place = np.uint64(rank)
        while place > 0:
            before = place - np.uint64(1)
            ahead = along - flow.along_r[before]
            if ahead > LEVEL_M or (ahead >= -LEVEL_M and left <= flow.left_r[before]):
                break
            flow.turbine_r[place] = flow.turbine_r[before]
            flow.along_r[place] = flow.along_r[before]
            flow.left_r[place] = flow.left_r[before]
            place = before
        flow.turbine_r[place], flow.along_r[place], flow.left_r[place] = turbine, along, left


@step
def _find_near(physics: Physics, flow: Flow, ranks: int, along: float, left: float) -> int:
    """List the first `ranks` turbines whose wakes may reach a place. Tests 64 at a time."""
    found = 0
    for block in range(0, ranks, 64):
        hits = np.uint64(0)
        size = min(64, ranks - block)
        for first in range(0, size, _LANES):
            some = np.uint64(0)
            for lane in range(_LANES):
                rank = np.uint64(block + first) + np.uint64(lane)
                behind = along - flow.along_r[rank]
                reach = physics.reach_m + physics.spread * behind
                hit = (behind > LEVEL_M) & (abs(left - flow.left_r[rank]) < reach)
                some |= np.uint64(hit) << np.uint64(lane)
            hits |= some << np.uint64(first)
        hits &= ~np.uint64(0) >> np.uint64(64 - size)
        while hits:
            flow.near[np.uint64(found)] = np.uint64(block) + trailing_zeros(hits)
            found += 1
            hits &= hits - np.uint64(1)
    return found


@step
def _sum_wakes(
    physics: Physics, flow: Flow, ranks: int, along: float, left: float, kind: Index
) -> None:
    """Fill `squared_w` for a turbine of a kind at a place, from the first `ranks` turbines."""
    found = _find_near(physics, flow, ranks, along, left)
    if physics.model == PARK or physics.model == GAUSS:
        _sum_all_states(physics, flow, found, along, left, kind)
        return
    for state in range(physics.states):
        if physics.model == JENSEN:
            flow.squared_w[state] = _sum_jensen(physics, flow, found, state, along, left, kind)
            continue
        total = 0.0
        for entry in range(found):
            total += _deficit(physics, flow, flow.near[entry], state, along, left, kind) ** 2
        flow.squared_w[state] = total


@step
def _sum_jensen(
    physics: Physics, flow: Flow, found: int, state: Index, along: float, left: float, kind: Index
) -> float:
    """Either sum, with choices in place of branches: whether a wake covers is unpredictable."""
    total = last_squared = 0.0
    last, column = np.uint32(0), np.uint64(state)
    for entry in range(np.uint64(found)):
        source = flow.near[entry]
        width = flow.width_rw[source, column]
        grown, off_axis2 = _reach(physics, flow, source, column, along, left, kind)
        squared = (
            jensen_deficit(flow.strength_rw[source, column], width, grown - width, off_axis2) ** 2
        )
        if squared == 0.0:
            continue
        there = flow.along_r[source]
        last = last if last_squared else source
        grown, off_axis2 = _reach(
            physics, flow, last, column, there, flow.left_r[source], flow.kind_r[source]
        )
        hidden = (
            physics.unshadowed & (there - flow.along_r[last] > LEVEL_M) & (off_axis2 < grown**2)
        )
        total += last_squared * (not hidden)
        last, last_squared = source, squared
    return total + last_squared


@step
def _reach(
    physics: Physics, flow: Flow, rank: Index, state: Index, along: float, left: float, kind: Index
) -> tuple[float, float]:
    """The radius of a Jensen wake at a place, and the squared distance from its axis."""
    source = flow.kind_r[rank]
    grown = flow.width_rw[rank, state] + physics.expansion_k[source] * (along - flow.along_r[rank])
    up = physics.hub_k[kind] - physics.hub_k[source]
    return grown, (left - flow.left_r[rank]) ** 2 + up * up


@step
def _sum_all_states(
    physics: Physics, flow: Flow, found: int, along: float, left: float, kind: Index
) -> None:
    """As `_sum_wakes`, with the geometry worked out once for all speeds, which then vectorise."""
    for state in range(physics.states):
        flow.squared_w[state] = 0.0
    for entry in range(found):
        rank = flow.near[entry]
        source = flow.kind_r[rank]
        behind, across = along - flow.along_r[rank], left - flow.left_r[rank]
        if physics.model == PARK:
            share = wake_deficit(physics, source, 1.0, flow.width_rw[rank, 0], kind, behind, across)
            for state in range(physics.states):
                flow.squared_w[state] += (share * flow.strength_rw[rank, state]) ** 2
            continue
        growth, shear = physics.expansion_k[source] * behind, physics.shear_kk[source, kind]
        off_axis2 = across * across + (physics.hub_k[kind] - physics.hub_k[source]) ** 2
        for state in range(physics.states):
            sigma = flow.width_rw[rank, state] + growth
            deficit = gauss_deficit(flow.strength_rw[rank, state], sigma, off_axis2)
            flow.squared_w[state] += (shear * deficit) ** 2


@step
def _deficit(
    physics: Physics, flow: Flow, source: int, state: int, along: float, left: float, kind: Index
) -> float:
    strength, width = flow.strength_rw[source, state], flow.width_rw[source, state]
    behind, across = along - flow.along_r[source], left - flow.left_r[source]
    return wake_deficit(physics, flow.kind_r[source], strength, width, kind, behind, across)
