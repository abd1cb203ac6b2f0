"""Simulated annealing of one layout on the grid.

A turbine is lifted, tried in several cells and put down. A field of summed lone wakes, which is
cheap to keep, guesses what each cell would cost, so that few hopeless cells are tried.
"""

import math
from dataclasses import dataclass

import numpy as np

from wflo_app.bundles import Bundle
from wflo_app.energy.kernels.physics import Physics
from wflo_app.jit import kernel, routine, step
from wflo_app.search.kernels.aiming import TINY_MW, Aim, begin, cable_cost, is_record, lay_cable
from wflo_app.search.kernels.chance import random_below, random_share
from wflo_app.search.kernels.ledger import HARM_WEIGHT, LIFT, PLACE, TRY, Ledger, visit
from wflo_app.search.kernels.pairs import Losses, Pairs

CONFLICT = 2.0**20  # the guess for a cell that breaks a rule
_FREE = CONFLICT / 2
_STRIDES = (1_000_003, 2_750_159, 15_485_863, 32_452_843, 49_979_687)  # primes above any cell count
_MOST_DRAWS, _MOST_TRIES, _SAMPLE = 400, 10, 24


@dataclass(frozen=True, eq=False)
class Board(Bundle):
    """What all walks share. c is a candidate."""

    physics: Physics
    losses: Losses
    pairs: Pairs  # by offset
    guess: np.ndarray  # by offset: what two lone turbines take from each other, or CONFLICT
    centre: int  # the offset of a cell from itself
    width: int
    code_c: np.ndarray
    x_c: np.ndarray
    y_c: np.ndarray
    candidate_at: np.ndarray  # by code
    harm: np.ndarray  # by code: what a lone turbine takes from the standing ones
    standing: int
    field_work: float  # the work of updating the field and of one draw, in tries
    draw_work: float


@dataclass(frozen=True, eq=False)
class Walk(Bundle):
    """One layout under way. New turbine i is on candidate `chosen[i]`."""

    ledger: Ledger
    aim: Aim
    field: np.ndarray  # by code: the guesses, summed over the turbines
    chosen: np.ndarray
    best: np.ndarray
    steps: np.ndarray  # room for a sample of uphill steps
    chance: np.ndarray
    halt: np.ndarray


@kernel
def settle(board: Board, walk: Walk, given: int, count: int) -> bool:
    """Place the first `given` of `chosen`, then add or remove turbines until there are `count`."""
    for turbine in range(given):
        if walk.halt[0]:
            return False
        _put(board, walk, turbine, turbine, walk.chosen[turbine])
    while given > count and not walk.halt[0]:
        _remove_weak(board, walk, given)
        given -= 1
    while given < count and not walk.halt[0] and _add_strong(board, walk, given):
        given += 1
    return given == count


@kernel
def sample_steps(board: Board, walk: Walk, count: int) -> int:
    """Fill the start of `steps` with what random moves would cost, and return how many."""
    found = 0
    for _ in range(len(walk.steps) // _MOST_TRIES):
        turbine = random_below(walk.chance, count)
        here = walk.chosen[turbine]
        cost = _lift(board, walk, count, turbine)
        enough = found + _MOST_TRIES
        for _ in range(_MOST_DRAWS):
            there = random_below(walk.chance, len(board.code_c))
            if _guess(board, walk, board.code_c[here], board.code_c[there]) < _FREE:
                walk.steps[found] = _try(board, walk, count, turbine, there) - cost
                found += 1
                if found == enough:
                    break
        _visit(board, walk, count, turbine, here, PLACE)
    return found


@kernel
def anneal(board: Board, walk: Walk, count: int, hot: float, cold: float, effort: float) -> int:
    """Cool from `hot` to `cold` (MW), then descend. Leaves the best layout seen in `best`.

    `effort` is counted in tries, so that a seed replays. Returns how many cells were tried.
    """
    chance, aim, places, spent = walk.chance, walk.aim, len(board.code_c), 0.0
    doubt = 1.0  # how far the guesses have been off, as a share of a turbine's cost
    tries = 0
    begin(aim, walk.ledger)
    _keep(walk, count)
    while spent < effort and not walk.halt[0]:
        share = spent / (0.95 * effort)
        temperature = hot * (cold / hot) ** share if share < 1 else TINY_MW
        turbine = random_below(chance, count)
        start = here = walk.chosen[turbine]
        cost = _visit(board, walk, count, turbine, here, LIFT)
        spent += lay_cable(aim, walk.ledger, board.standing + count, board.standing + turbine)
        cable = _cable(board, walk, here)
        began = cost + cable
        home = board.code_c[here]
        guessed = _guess(board, walk, home, home)
        size = abs(cost) + temperature
        scale = (abs(guessed) + temperature) / size
        margin = doubt * size * (8.0 if random_share(chance) < 0.05 else 1.0)

        # Draw without repeats from a square around the turbine, or from all candidates.
        near = random_share(chance) < 0.5
        radius = int((places / count) ** (random_share(chance) / 2) + 0.5)
        side = 2 * radius + 1
        options = side * side if near else places
        option = random_below(chance, options)
        stride = _STRIDES[random_below(chance, len(_STRIDES))] % options
        allowed = -temperature * math.log(random_share(chance))
        drawn = tried = 0
        while drawn < min(options, _MOST_DRAWS) and tried < _MOST_TRIES:
            drawn += 1
            option += stride - (options if option + stride >= options else 0)
            if near:
                code = home + (option // side - radius) * board.width + option % side - radius
                if code < 0 or code >= len(walk.field):
                    continue
            else:
                code = board.code_c[np.uint64(option)]
            guess = _guess(board, walk, home, code)
            if guess >= min(guessed + scale * (allowed + margin + cable), _FREE) or code == home:
                continue
            there = board.candidate_at[code]
            longer = _cable(board, walk, there) - cable
            spent += aim.cable_work
            if guess >= guessed + scale * (allowed + margin - longer):
                continue
            trial = _visit(board, walk, count, turbine, there, TRY)
            tried += 1
            off = min(abs((guess - guessed) / scale - (trial - cost)) / size, 1.0)
            doubt += 0.01 * (off - doubt)
            if trial - cost + longer < allowed:
                here, cost, cable, guessed = there, trial, cable + longer, guess
            allowed = -temperature * math.log(random_share(chance))

        _visit(board, walk, count, turbine, here, PLACE)
        tries += tried
        spent += tried + 2.2 + drawn * board.draw_work
        if here != start:
            _mark(board, walk, start, -1.0)
            _mark(board, walk, here, 1.0)
            spent += 2 * board.field_work
            walk.chosen[turbine] = here
        if is_record(aim, walk.ledger, cost + cable - began):
            _keep(walk, count)
    return tries


@step
def _add_strong(board: Board, walk: Walk, count: int) -> bool:
    """Add the best of a few candidates, each the best guess in its part of the site."""
    places = len(board.code_c)
    best, lowest = -1, np.inf
    lay_cable(walk.aim, walk.ledger, board.standing + count, np.int64(-1))
    for part in range(_SAMPLE):
        pick, least = -1, _FREE
        for candidate in range(part * places // _SAMPLE, (part + 1) * places // _SAMPLE):
            guess = field_at(board, walk, board.code_c[candidate])
            if guess < least:
                pick, least = candidate, guess
        cost = _try(board, walk, count, count, pick) if pick >= 0 else np.inf
        if cost < lowest:
            best, lowest = pick, cost
    if best >= 0:
        _put(board, walk, count, count, best)
    return best >= 0


@step
def _remove_weak(board: Board, walk: Walk, count: int) -> None:
    """Remove the costliest of a few turbines. The last one takes its slot."""
    worst, highest = 0, -np.inf
    for _ in range(_SAMPLE):
        turbine = random_below(walk.chance, count)
        cost = _lift(board, walk, count, turbine)
        _visit(board, walk, count, turbine, walk.chosen[turbine], PLACE)
        if cost > highest:
            worst, highest = turbine, cost
    last = count - 1
    _take(board, walk, count, last)
    if worst != last:
        _take(board, walk, last, worst)
        _put(board, walk, last, worst, walk.chosen[last])


@step
def _put(board: Board, walk: Walk, count: int, turbine: int, candidate: int) -> None:
    walk.chosen[turbine] = candidate
    _visit(board, walk, count, turbine, candidate, PLACE)
    _mark(board, walk, candidate, 1.0)


@step
def _take(board: Board, walk: Walk, count: int, turbine: int) -> None:
    _visit(board, walk, count, turbine, walk.chosen[turbine], LIFT)
    _mark(board, walk, walk.chosen[turbine], -1.0)


@step
def _lift(board: Board, walk: Walk, count: int, turbine: int) -> float:
    here = walk.chosen[turbine]
    lay_cable(walk.aim, walk.ledger, board.standing + count, board.standing + turbine)
    return _visit(board, walk, count, turbine, here, LIFT) + _cable(board, walk, here)


@step
def _try(board: Board, walk: Walk, count: int, turbine: int, candidate: int) -> float:
    return _visit(board, walk, count, turbine, candidate, TRY) + _cable(board, walk, candidate)


@step
def _cable(board: Board, walk: Walk, candidate: int) -> float:
    return cable_cost(walk.aim, board.x_c[candidate], board.y_c[candidate])


@routine
def _visit(
    board: Board, walk: Walk, count: int, turbine: int, candidate: int, change: np.int64
) -> float:
    ledger, slot, code = walk.ledger, board.standing + turbine, board.code_c[candidate]
    ledger.x_t[slot], ledger.y_t[slot] = board.x_c[candidate], board.y_c[candidate]
    ledger.onto_t[slot], ledger.from_t[slot] = board.centre + code, board.centre - code
    count += board.standing
    return visit(board.physics, board.losses, board.pairs, ledger, count, slot, code, change)


@step
def _guess(board: Board, walk: Walk, home: int, code: int) -> float:
    """The field at a code, without the turbine at `home`."""
    return field_at(board, walk, code) - board.guess[np.uint64(board.centre - home + code)]


@step
def field_at(board: Board, walk: Walk, code: int) -> float:
    guess, weight = walk.field[np.uint64(code)], walk.ledger.harm[HARM_WEIGHT]
    return guess + weight * board.harm[np.uint64(code)] if weight else guess


@routine
def _mark(board: Board, walk: Walk, candidate: int, sign: float) -> None:
    first = np.uint64(board.centre - board.code_c[candidate])
    for code in range(np.uint64(len(walk.field))):
        walk.field[code] += sign * board.guess[first + code]


@step
def _keep(walk: Walk, count: int) -> None:
    for turbine in range(count):
        walk.best[turbine] = walk.chosen[turbine]
