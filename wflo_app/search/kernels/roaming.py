"""Simulated annealing of one layout off the grid. The new turbines' places are the ledger's."""

import math
from dataclasses import dataclass

import numpy as np

from wflo_app.bundles import Bundle
from wflo_app.energy.kernels.physics import Physics
from wflo_app.jit import kernel, routine, step
from wflo_app.search.kernels.aiming import TINY_MW, Aim, begin, cable_cost, is_record, lay_cable
from wflo_app.search.kernels.area import Area, nearest_inside
from wflo_app.search.kernels.chance import random_below, random_share
from wflo_app.search.kernels.ledger import LIFT, PLACE, TRY, Ledger, visit_point
from wflo_app.search.kernels.pairs import Losses, Pairs

_TRIES = 8
_JUMPS = 0.1  # the share of tries that go anywhere
_ACCEPTED = 0.25  # steps shrink or grow until this share is accepted


@dataclass(frozen=True, eq=False)
class Roam(Bundle):
    physics: Physics
    losses: Losses
    scratch: Pairs
    ledger: Ledger
    aim: Aim
    area: Area
    spacing: np.ndarray  # takes an offset to where turbines less than 1 apart are too close
    x_c: np.ndarray  # the candidates, which jumps aim at
    y_c: np.ndarray
    cell_m: float
    standing: int
    best: np.ndarray  # x and y of each new turbine
    chance: np.ndarray
    halt: np.ndarray


@kernel
def roam(walk: Roam, hot: float, cold: float, effort: float) -> int:
    """Cool from `hot` to `cold` (MW), then descend, in `effort` tries. Returns the tries made."""
    ledger, chance = walk.ledger, walk.chance
    count = len(ledger.x_t) - walk.standing
    stride, spent, tries = walk.cell_m / 2, 0.0, 0
    begin(walk.aim, ledger)
    _keep(walk)
    while spent < effort and not walk.halt[0]:
        share = spent / (0.9 * effort)
        temperature = hot * (cold / hot) ** share if share < 1 else TINY_MW
        slot = walk.standing + random_below(chance, count)
        x, y = ledger.x_t[slot], ledger.y_t[slot]
        spent += lay_cable(walk.aim, ledger, len(ledger.x_t), slot)
        began = cost = _visit(walk, slot, x, y, LIFT)
        for _ in range(_TRIES):
            jump = random_share(chance) < _JUMPS
            from_x, from_y, reach = x, y, stride * 10 ** (random_share(chance) - 0.5)
            if jump:
                candidate = random_below(chance, len(walk.x_c))
                from_x, from_y, reach = walk.x_c[candidate], walk.y_c[candidate], walk.cell_m
            turn = 2 * math.pi * random_share(chance)
            to_x, to_y = nearest_inside(
                walk.area, from_x + reach * math.sin(turn), from_y + reach * math.cos(turn)
            )
            spent += 0.1
            accepted = False
            if _fits(walk, slot, to_x, to_y):
                trial = _visit(walk, slot, to_x, to_y, TRY)
                tries, spent = tries + 1, spent + 1
                accepted = trial - cost < -temperature * math.log(random_share(chance))
                if accepted:
                    x, y, cost = to_x, to_y, trial
            if not jump:
                stride *= 1 + 0.01 * (accepted - _ACCEPTED)
                stride = min(max(stride, 0.02), 5 * walk.cell_m)
        _visit(walk, slot, x, y, PLACE)
        spent += 2
        if is_record(walk.aim, ledger, cost - began):
            _keep(walk)
    return tries


@routine
def _visit(walk: Roam, slot: int, x: float, y: float, change: np.int64) -> float:
    ledger = walk.ledger
    ledger.x_t[slot], ledger.y_t[slot] = x, y
    return cable_cost(walk.aim, x, y) + visit_point(
        walk.physics, walk.losses, walk.scratch, ledger, len(ledger.x_t), slot, change
    )


@step
def _fits(walk: Roam, slot: int, x: float, y: float) -> bool:
    ledger, spacing, close = walk.ledger, walk.spacing, 0
    for other in range(len(ledger.x_t)):
        east, north = ledger.x_t[other] - x, ledger.y_t[other] - y
        u, v = (
            spacing[0, 0] * east + spacing[0, 1] * north,
            spacing[1, 0] * east + spacing[1, 1] * north,
        )
        close += (u * u + v * v < 1) & (other != slot)
    return close == 0 and not math.isnan(x)


@step
def _keep(walk: Roam) -> None:
    for turbine in range(walk.best.shape[1]):
        walk.best[0, turbine] = walk.ledger.x_t[walk.standing + turbine]
        walk.best[1, turbine] = walk.ledger.y_t[walk.standing + turbine]
