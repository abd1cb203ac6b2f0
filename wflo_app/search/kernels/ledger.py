"""The wakes of a layout, kept up to date as single turbines come and go.

t is a turbine's slot, and a set of slots is a row of 64-bit words.
"""

from dataclasses import dataclass

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from wflo_app.bundles import Bundle
from wflo_app.energy.kernels.physics import Physics
from wflo_app.jit import Index, kernel, routine, step
from wflo_app.search.kernels.pairs import Losses, Pairs, list_pair, loss_at, squared_deficit

TRY, PLACE, LIFT = np.int64(0), np.int64(1), np.int64(-1)  # plain ints would compile thrice
HARM, HARM_WEIGHT = 0, 1
_ONE = np.uint64(1)
_TIE = 1e-10  # orders level turbines from left to right


@dataclass(frozen=True, eq=False)
class Ledger(Bundle):
    x_t: np.ndarray
    y_t: np.ndarray
    kind_t: np.ndarray
    onto_t: np.ndarray  # the pair from a visitor to this slot is onto_t − the visitor's code
    from_t: np.ndarray  # and the pair back is from_t + the code
    squared_td: np.ndarray
    loss_td: np.ndarray
    own_d: np.ndarray  # the visitor's summed squared deficit
    neighbours: int  # the slots up to here are not the owner's
    standing: int
    harm: np.ndarray  # what the new turbines take from the standing ones (MW), and its weight
    # Only for the unshadowed sum:
    sources_td: np.ndarray  # the set whose wakes cover a slot
    covered_d: np.ndarray  # the set that the visitor's wake covers
    listed_d: np.ndarray  # the visitor's sources from upwind: their number, slots, order, deficits
    slot_dl: np.ndarray
    order_dl: np.ndarray
    squared_dl: np.ndarray


@step
def visit(
    physics: Physics,
    losses: Losses,
    pairs: Pairs,
    ledger: Ledger,
    count: Index,
    slot: Index,
    code: np.int64,
    change: np.int64,
) -> float:
    """What the turbine of `slot` adds to the owner's wake loss and to the weighted harm (MW).

    The caller sets the slot's place. `change` says whether to TRY it there, to PLACE it, or to
    LIFT it from there. The other slots below `count` hold turbines.
    """
    if physics.unshadowed:
        return _visit_unshadowed(physics, losses, pairs, ledger, count, slot, code, change)
    return _visit_all(losses, pairs, ledger, count, slot, code, change)


@routine
def visit_point(
    physics: Physics,
    losses: Losses,
    scratch: Pairs,
    ledger: Ledger,
    count: Index,
    slot: Index,
    change: np.int64,
) -> float:
    """As `visit`, for a turbine anywhere: its pairs are worked out into `scratch`."""
    kind = ledger.kind_t[slot]
    for other in range(count):
        east, north = ledger.x_t[other] - ledger.x_t[slot], ledger.y_t[other] - ledger.y_t[slot]
        list_pair(physics, losses, kind, ledger.kind_t[other], east, north, scratch, 2 * other)
        list_pair(
            physics, losses, ledger.kind_t[other], kind, -east, -north, scratch, 2 * other + 1
        )
        ledger.onto_t[other], ledger.from_t[other] = 2 * other, 2 * other + 1
    return visit(physics, losses, scratch, ledger, count, slot, np.int64(0), change)


@kernel
def visit_points(
    physics: Physics,
    losses: Losses,
    scratch: Pairs,
    ledger: Ledger,
    count: Index,
    x_p: np.ndarray,
    y_p: np.ndarray,
    change: np.int64,
    cost_p: np.ndarray,
) -> None:
    """TRY each point in the slot after the first `count`, or PLACE them in the slots from there."""
    for point in range(len(x_p)):
        slot = count + change * point
        ledger.x_t[slot], ledger.y_t[slot] = x_p[point], y_p[point]
        cost_p[point] = visit_point(physics, losses, scratch, ledger, slot, slot, change)


@routine
def _visit_all(
    losses: Losses,
    pairs: Pairs,
    ledger: Ledger,
    count: Index,
    slot: Index,
    code: np.int64,
    change: np.int64,
) -> float:
    for direction in range(len(ledger.own_d)):
        ledger.own_d[direction] = 0.0
    cost = theirs = harm = 0.0
    for other in range(np.uint64(count)):
        if other == slot:
            continue
        pair = np.uint64(ledger.from_t[other] + code)
        for entry in range(pairs.start[pair], pairs.start[pair + _ONE]):
            ledger.own_d[pairs.direction[entry]] += pairs.squared[entry]
        pair = np.uint64(ledger.onto_t[other] - code)
        for entry in range(pairs.start[pair], pairs.start[pair + _ONE]):
            direction = pairs.direction[entry]
            cost += _add(losses, ledger, other, direction, pairs.squared[entry], change)
        theirs, harm = _so_far(ledger, other, cost, theirs, harm)
    return cost - theirs + _weighted(ledger, harm, change) + _own_loss(losses, ledger, slot, change)


@step
def _so_far(
    ledger: Ledger, slot: Index, cost: float, theirs: float, harm: float
) -> tuple[float, float]:
    """The parts of a running `cost` that fall on the neighbours and on all standing turbines."""
    done = np.int64(slot)
    return cost if done < ledger.neighbours else theirs, cost if done < ledger.standing else harm


@step
def _weighted(ledger: Ledger, harm: float, change: np.int64) -> float:
    ledger.harm[HARM] += change * harm
    return ledger.harm[HARM_WEIGHT] * harm


@step
def _add(
    losses: Losses, ledger: Ledger, slot: Index, direction: Index, squared: float, change: np.int64
) -> float:
    """What so much more squared deficit costs a turbine in a direction."""
    total = ledger.squared_td[slot, direction] + (-squared if change == LIFT else squared)
    loss = loss_at(losses, ledger.kind_t[slot], direction, total)
    cost = loss - ledger.loss_td[slot, direction]
    if change != TRY:
        ledger.squared_td[slot, direction], ledger.loss_td[slot, direction] = total, loss
    return -cost if change == LIFT else cost


@step
def _own_loss(losses: Losses, ledger: Ledger, slot: Index, change: np.int64) -> float:
    total, kind, row = 0.0, ledger.kind_t[slot], np.uint64(slot)
    for direction in range(len(ledger.own_d)):
        squared = ledger.own_d[direction]
        loss = loss_at(losses, kind, direction, squared)
        ledger.squared_td[row, direction], ledger.loss_td[row, direction] = squared, loss
        total += loss
    return total


@routine
def _visit_unshadowed(
    physics: Physics,
    losses: Losses,
    pairs: Pairs,
    ledger: Ledger,
    count: Index,
    slot: Index,
    code: np.int64,
    change: np.int64,
) -> float:
    visitor: Index = np.uint64(slot)
    for direction in range(len(ledger.own_d)):
        ledger.listed_d[direction] = 0
        for word in range(ledger.covered_d.shape[1]):
            ledger.covered_d[direction, word] = ledger.sources_td[visitor, direction, word] = 0
    for other in range(np.uint64(count)):
        if other == visitor:
            continue
        pair = np.uint64(ledger.from_t[other] + code)
        for entry in range(pairs.start[pair], pairs.start[pair + _ONE]):
            direction = pairs.direction[entry]
            ledger.sources_td[visitor, direction, _word(other)] |= _bit(other)
            _list_source(physics, ledger, direction, other, pairs.squared[entry])
        pair = np.uint64(ledger.onto_t[other] - code)
        for entry in range(pairs.start[pair], pairs.start[pair + _ONE]):
            ledger.covered_d[pairs.direction[entry], _word(other)] |= _bit(other)
    cost = theirs = harm = 0.0
    for other in range(np.uint64(count)):
        if other == visitor:
            continue
        pair = np.uint64(ledger.onto_t[other] - code)
        for entry in range(pairs.start[pair], pairs.start[pair + _ONE]):
            direction = pairs.direction[entry]
            if change != TRY:
                ledger.sources_td[other, direction, _word(visitor)] ^= _bit(visitor)
            own = np.float64(pairs.squared[entry])
            squared = _between(physics, losses, ledger, other, direction, visitor, own)
            if squared != 0:
                cost += _add(losses, ledger, other, direction, squared, change)
        theirs, harm = _so_far(ledger, other, cost, theirs, harm)
    for direction in range(len(ledger.own_d)):
        total, last = 0.0, np.int64(ledger.listed_d[direction]) - 1
        for place in range(last + 1):
            source = ledger.slot_dl[direction, place]
            if place == last or not _covers(
                ledger, direction, source, ledger.slot_dl[direction, place + 1]
            ):
                total += ledger.squared_dl[direction, place]
        ledger.own_d[direction] = total
    return cost - theirs + _weighted(ledger, harm, change) + _own_loss(losses, ledger, slot, change)


@step
def _between(
    physics: Physics,
    losses: Losses,
    ledger: Ledger,
    slot: Index,
    direction: Index,
    visitor: Index,
    squared: float,
) -> float:
    """What the visitor adds to a slot's sum when it steps in between two of its sources."""
    here = _order(physics, ledger, direction, visitor)
    before = after = visitor
    latest, earliest = -np.inf, np.inf
    for word in range(ledger.covered_d.shape[1]):
        sources = ledger.sources_td[slot, direction, word]
        while sources:
            source = np.uint64(64 * word) + trailing_zeros(sources)
            sources &= sources - _ONE
            order = _order(physics, ledger, direction, source)
            if (latest < order) & (order < here) & (source != visitor):
                before, latest = source, order
            if (here < order) & (order < earliest) & (source != visitor):
                after, earliest = source, order
    if after != visitor and ledger.covered_d[direction, _word(after)] & _bit(after):
        squared = 0.0
    if before == visitor:
        return squared
    was_hidden = after != visitor and _covers(ledger, direction, before, after)
    if was_hidden == _covers(ledger, direction, before, visitor):
        return squared
    east, north = ledger.x_t[slot] - ledger.x_t[before], ledger.y_t[slot] - ledger.y_t[before]
    source, kind = ledger.kind_t[before], ledger.kind_t[slot]
    theirs = squared_deficit(physics, losses, source, kind, east, north, direction)
    return squared + theirs if was_hidden else squared - theirs


@step
def _list_source(
    physics: Physics, ledger: Ledger, direction: Index, source: Index, squared: float
) -> None:
    order = _order(physics, ledger, direction, source)
    place = ledger.listed_d[direction]
    ledger.listed_d[direction] = place + _ONE
    while place > 0 and ledger.order_dl[direction, place - _ONE] > order:
        ledger.slot_dl[direction, place] = ledger.slot_dl[direction, place - _ONE]
        ledger.order_dl[direction, place] = ledger.order_dl[direction, place - _ONE]
        ledger.squared_dl[direction, place] = ledger.squared_dl[direction, place - _ONE]
        place -= _ONE
    ledger.slot_dl[direction, place] = source
    ledger.order_dl[direction, place], ledger.squared_dl[direction, place] = order, squared


@step
def _order(physics: Physics, ledger: Ledger, direction: Index, slot: Index) -> float:
    sin, cos = physics.sin_d[direction], physics.cos_d[direction]
    return -ledger.x_t[slot] * (sin + _TIE * cos) - ledger.y_t[slot] * (cos - _TIE * sin)


@step
def _covers(ledger: Ledger, direction: Index, source: Index, slot: Index) -> bool:
    return bool(ledger.sources_td[slot, direction, _word(source)] & _bit(source))


@step
def _word(slot: Index) -> np.uint64:
    return np.uint64(slot) >> np.uint64(6)


@step
def _bit(slot: Index) -> np.uint64:
    return _ONE << (np.uint64(slot) & np.uint64(63))
