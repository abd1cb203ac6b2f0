"""The summed squared deficit at a place, from the wakes that may reach it."""

import numpy as np

from wflo_app.energy.kernels.flow import Flow, find_near
from wflo_app.energy.kernels.gauss import gauss_deficit
from wflo_app.energy.kernels.jensen import jensen_deficit
from wflo_app.energy.kernels.physics import GAUSS, JENSEN, LEVEL_M, PARK, Physics
from wflo_app.energy.kernels.wakes import wake_deficit
from wflo_app.jit import Index, step


@step
def sum_wakes(
    physics: Physics, flow: Flow, ranks: int, along: float, left: float, kind: Index
) -> None:
    """Fill `squared_w` for a turbine of a kind at a place, from the first `ranks` turbines."""
    found = find_near(physics, flow, ranks, along, left)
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
    """As `sum_wakes`, with the geometry worked out once for all speeds, which then vectorise."""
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
