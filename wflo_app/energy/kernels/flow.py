"""A farm seen from one wind direction: its turbines from upwind, and which may shade a place.

Besides the axes of `physics`, t is a turbine in the caller's order, r a turbine's rank from
upwind, and w one of the `states`.
"""

from dataclasses import dataclass

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from wflo_app.bundles import Bundle
from wflo_app.energy.kernels.physics import LEVEL_M, Physics
from wflo_app.jit import step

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
    speed_w: np.ndarray  # and the wind and thrust of a turbine there
    thrust_w: np.ndarray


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
        speed_w=np.empty(physics.states),
        thrust_w=np.empty(physics.states),
    )


@step
def rank_from_upwind(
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
def find_near(physics: Physics, flow: Flow, ranks: int, along: float, left: float) -> int:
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


