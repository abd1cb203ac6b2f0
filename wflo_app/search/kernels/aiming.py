"""What an annealing walk aims at beside power: little cable, little harm, and the limit on harm.

The limit is no wall, since a wall bars the pairs of moves that trade harm between two turbines.
Harm grows dearer while the walk is past the limit and cheaper while it is within, and the best
layout that was within it is kept.
"""

from dataclasses import dataclass

import numpy as np

from wflo_app.bundles import Bundle
from wflo_app.energy.kernels.cable import Tree, added_length, span
from wflo_app.jit import Index, routine, step
from wflo_app.search.kernels.ledger import HARM, HARM_WEIGHT, Ledger

LIMIT, BEST_HARM, _LAST_HARM, _LOSS, _LOWEST = range(5)
TALLIES = 5
TINY_MW = 1e-12
_LEAST_PUSH, _MOST_PUSH = 0.05, 1e3


@dataclass(frozen=True, eq=False)
class Aim(Bundle):
    harm_weight: float
    cable_weight: float  # MW for each metre
    cable_work: float  # of pricing one place's cable, in tries
    growth: float  # of the push on harm, with each move
    substation: np.ndarray  # x and y, or empty
    tree: Tree
    tally: np.ndarray  # in MW


@routine
def lay_cable(aim: Aim, ledger: Ledger, count: int, without: Index) -> float:
    """Span the new turbines of the first `count` slots but one. Returns the work, in tries."""
    if not aim.cable_weight:
        return 0.0
    tree, size = aim.tree, len(aim.substation) // 2
    if size:
        tree.x_n[0], tree.y_n[0] = aim.substation[0], aim.substation[1]
    for slot in range(ledger.standing, count):
        if slot != without:
            tree.x_n[size], tree.y_n[size] = ledger.x_t[slot], ledger.y_t[slot]
            size += 1
    tree.size[0] = size
    span(tree)
    return aim.cable_work * size / 2


@step
def cable_cost(aim: Aim, x: float, y: float) -> float:
    """What a turbine there adds to the cable that was laid last, in MW."""
    return aim.cable_weight * added_length(aim.tree, x, y) if aim.cable_weight else 0.0


@step
def begin(aim: Aim, ledger: Ledger) -> None:
    aim.tally[BEST_HARM] = aim.tally[_LAST_HARM] = ledger.harm[HARM]
    aim.tally[_LOSS] = aim.tally[_LOWEST] = 0.0


@routine
def is_record(aim: Aim, ledger: Ledger, cost: float) -> bool:
    """Book a move that cost so much, and say whether the layout is now the best so far."""
    tally, harm = aim.tally, ledger.harm[HARM]
    push = ledger.harm[HARM_WEIGHT] - aim.harm_weight
    tally[_LOSS] += cost - push * (harm - tally[_LAST_HARM])
    tally[_LAST_HARM] = harm
    over = harm > tally[LIMIT]
    if over or push > 0:
        push = (push + _LEAST_PUSH) * (aim.growth if over else 1 / aim.growth) - _LEAST_PUSH
        ledger.harm[HARM_WEIGHT] = aim.harm_weight + min(max(push, 0.0), _MOST_PUSH)
    if tally[BEST_HARM] > tally[LIMIT]:
        record = harm < tally[BEST_HARM] - TINY_MW
    else:
        record = not over and tally[_LOSS] < tally[_LOWEST] - TINY_MW
    if record:
        tally[BEST_HARM], tally[_LOWEST] = harm, tally[_LOSS]
    return record
