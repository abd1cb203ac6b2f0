"""The wakes that one turbine casts on another, listed by direction.

The refinement gives each kind of turbine one thrust at all speeds. A turbine's loss in a direction
is then a function of its summed squared deficit alone, which is one look-up for all speeds.
"""

import math
from dataclasses import dataclass

import numpy as np

from wflo_app.bundles import Bundle
from wflo_app.energy.kernels.physics import Physics
from wflo_app.energy.kernels.wakes import wake_deficit
from wflo_app.jit import Index, kernel, routine, step

LOSS_STEPS = 1024
_LEAST = 5e-5  # a smaller deficit is left out
_GRAIN = 2.0**36  # squared deficits are multiples of 1 / this, so that their sums undo exactly


@dataclass(frozen=True, eq=False)
class Losses(Bundle):
    strength_k: np.ndarray  # how a wake starts
    width_k: np.ndarray
    table_kd: np.ndarray  # where a kind's losses in a direction begin in `loss`
    loss: np.ndarray  # MW, at LOSS_STEPS equal steps of the deficit from 0 to 1, and one more
    direction_at: np.ndarray  # the first direction past each of many equal steps of a full turn


@dataclass(frozen=True, eq=False)
class Pairs(Bundle):
    """The entries of pair p run from `start[p]` to `start[p + 1]`."""

    start: np.ndarray
    direction: np.ndarray
    squared: np.ndarray


@step
def loss_at(losses: Losses, kind: Index, direction: Index, squared: float) -> float:
    steps = math.sqrt(np.float32(min(max(squared, 0.0), 1.0))) * np.float32(LOSS_STEPS)
    whole = np.uint32(steps)
    at = np.uint64(losses.table_kd[kind, direction] + whole)
    below = losses.loss[at]
    return below + (steps - np.float32(whole)) * (losses.loss[at + np.uint64(1)] - below)


@step
def squared_deficit(
    physics: Physics,
    losses: Losses,
    source: Index,
    kind: Index,
    east: float,
    north: float,
    direction: Index,
) -> float:
    """At a turbine of `kind`, so far east and north of one of kind `source`."""
    sin, cos = physics.sin_d[direction], physics.cos_d[direction]
    behind, across = -(east * sin + north * cos), east * cos - north * sin
    if abs(across) > physics.reach_m + physics.spread * behind:
        return 0.0
    strength, width = losses.strength_k[source], losses.width_k[source]
    deficit = wake_deficit(physics, source, strength, width, kind, behind, across)
    squared = np.float32(np.rint(deficit * deficit * _GRAIN) / _GRAIN)
    return np.float64(squared) if deficit > _LEAST else 0.0


@routine
def list_pair(
    physics: Physics,
    losses: Losses,
    source: Index,
    kind: Index,
    east: float,
    north: float,
    pairs: Pairs,
    pair: int,
) -> None:
    """Append a pair: walk both ways from the direction that blows from one to the other."""
    directions, steps = len(physics.sin_d), len(losses.direction_at) - 1
    turn = math.atan2(east, north) / (2 * math.pi) + 0.5
    middle = np.int64(losses.direction_at[np.uint32(turn * steps)])
    entry = np.int64(pairs.start[pair])
    end = entry + directions
    for way in (1, -1):
        direction = middle if way > 0 else middle - 1
        while entry < end:
            direction += directions * (np.int64(direction < 0) - np.int64(direction >= directions))
            squared = squared_deficit(physics, losses, source, kind, east, north, direction)
            if squared == 0:
                break
            pairs.direction[entry], pairs.squared[entry] = direction, squared
            entry += 1
            direction += way
    pairs.start[pair + 1] = entry


@kernel
def list_pairs(
    physics: Physics,
    losses: Losses,
    source: Index,
    kind: Index,
    east_p: np.ndarray,
    north_p: np.ndarray,
    pairs: Pairs,
    lone_loss_p: np.ndarray,
) -> None:
    """Fill `pairs`, and the loss that each causes where there is no other wake."""
    for pair in range(len(east_p)):
        list_pair(physics, losses, source, kind, east_p[pair], north_p[pair], pairs, pair)
        for entry in range(pairs.start[pair], pairs.start[pair + 1]):
            lone_loss_p[pair] += loss_at(losses, kind, pairs.direction[entry], pairs.squared[entry])
