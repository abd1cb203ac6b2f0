"""A farm seen from one wind direction: its turbines from upwind, and which may shade a place.

Besides the axes of `physics`, t is a turbine in the caller's order, r a turbine's rank from
upwind, and w one of the `states`.
"""

from dataclasses import dataclass

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from wflo_app.bundles import Bundle
from wflo_app.energy.kernels.lanes import LANES, at_least
from wflo_app.energy.kernels.physics import LEVEL_M, Physics
from wflo_app.jit import Index, step


@dataclass(frozen=True, eq=False)
class Flow(Bundle):
    """Room to solve one direction in."""

    turbine_r: np.ndarray
    along_r: np.ndarray  # metres downwind
    left_r: np.ndarray  # metres to the left, looking downwind
    left_edge_r: np.ndarray  # of the cone that holds the wake; each is measured outwards
    right_edge_r: np.ndarray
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
        along_r=np.empty(turbines),
        left_r=np.empty(turbines),
        left_edge_r=np.zeros(turbines + 2 * LANES, np.float32),
        right_edge_r=np.zeros(turbines + 2 * LANES, np.float32),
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
def mark_cones(physics: Physics, flow: Flow, count: int) -> None:
    """Where each turbine's cone has its edges, traced back to the line `along` = 0."""
    for rank in range(count):
        widening = physics.reach_m - physics.spread * flow.along_r[rank]
        flow.left_edge_r[rank] = widening + flow.left_r[rank]
        flow.right_edge_r[rank] = widening - flow.left_r[rank]


@step
def find_near(physics: Physics, flow: Flow, ranks: int, along: float, left: float) -> Index:
    """List the first `ranks` turbines whose cones hold a place.

    Rounding to float32 never reverses an order, so it may add a turbine but drops none.
    """
    found = np.uint64(0)
    on_left = np.float32(left - physics.spread * along)
    on_right = np.float32(-left - physics.spread * along)
    for block in range(0, ranks, 2 * LANES):
        hits = np.uint64(0)
        for lane in (0, LANES):
            some = at_least(flow.left_edge_r, block + lane, on_left)
            some &= at_least(flow.right_edge_r, block + lane, on_right)
            hits |= some << np.uint64(lane)
        hits &= ~np.uint64(0) >> np.uint64(max(block + 2 * LANES - ranks, 0))
        while hits:
            rank = flow.near[found] = np.uint64(block) + trailing_zeros(hits)
            found += np.uint64(along - flow.along_r[rank] > LEVEL_M)
            hits &= hits - np.uint64(1)
    return np.int64(found)
