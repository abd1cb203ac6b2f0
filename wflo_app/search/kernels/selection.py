"""The inner loops of the three algorithms' selection steps. Ties go to the lowest index."""

import math

import numpy as np

from wflo_app.jit import kernel, step


@kernel
def front_ranks(points: np.ndarray, order: np.ndarray, ranks: np.ndarray) -> None:
    """Number the non-dominated fronts from 0. `order` sorts the points lexicographically."""
    for place in range(len(order)):
        point = order[place]
        rank = 0
        for earlier in range(place - 1, -1, -1):
            other = order[earlier]
            if ranks[other] >= rank:
                no_worse, better = True, False
                for axis in range(points.shape[1]):
                    no_worse &= points[other, axis] <= points[point, axis]
                    better |= points[other, axis] < points[point, axis]
                if no_worse and better:
                    rank = ranks[other] + 1
        ranks[point] = rank


@kernel
def take_farthest(points: np.ndarray, power: float, taken: np.ndarray, given: int) -> None:
    """Fill `taken` past its first `given`, each time with the point farthest from those taken.

    Distance is the L_p norm with p = `power`, less its last root, which changes no order.
    """
    nearest = np.empty(len(points))
    for point in range(len(points)):
        nearest[point] = np.inf
    for place in range(len(taken) - 1):
        newest = taken[place]
        nearest[newest] = -1.0
        farthest = 0
        for point in range(len(points)):
            if nearest[point] > 0:
                distance = 0.0
                for axis in range(points.shape[1]):
                    gap = abs(points[point, axis] - points[newest, axis])
                    distance += (
                        gap * gap if power == 2 else math.sqrt(gap) if power == 0.5 else gap**power
                    )
                nearest[point] = min(nearest[point], distance)
            if nearest[point] > nearest[farthest]:
                farthest = point
        if place + 1 >= given:
            taken[place + 1] = farthest


@kernel
def drop_least_fit(growth: np.ndarray, drops: int, alive: np.ndarray) -> None:
    """Drop the least fit, one at a time. `growth` is exp(objective / 0.05), a row an objective."""
    size = len(alive)
    pressure = np.empty((size, size))  # what the row's point takes from the column's fitness
    for other in range(size):
        for point in range(size):
            pressure[other, point] = np.inf
        for axis in range(len(growth)):
            shrink = 1 / growth[axis, other]
            for point in range(size):
                pressure[other, point] = min(pressure[other, point], growth[axis, point] * shrink)
        pressure[other, other] = 0.0
    burden = np.empty(size)
    summed_at = np.inf
    while drops:
        worst = -1
        for point in range(size):
            if alive[point] and (worst < 0 or burden[point] > burden[worst]):
                worst = point
        # The terms span 17 orders of magnitude, so sum anew before subtraction loses the digits.
        if summed_at == np.inf or burden[worst] < summed_at * 1e-3:
            summed_at = 0.0
            for point in range(size):
                burden[point] = 0.0
            for other in range(size):
                for point in range(size if alive[other] else 0):
                    burden[point] += pressure[other, point]
            for point in range(size):
                summed_at = max(summed_at, burden[point] if alive[point] else 0.0)
            continue
        alive[worst] = False
        drops -= 1
        for point in range(size):
            burden[point] -= pressure[worst, point]


@kernel
def drop_by_igd_ns(distance: np.ndarray, drops: int, alive: np.ndarray) -> None:
    """Drop, one at a time, the point whose removal leaves the smallest IGD-NS.

    `distance` has a row for each reference point. Only each row's nearest and second nearest
    points matter to one removal, so they are kept and mended.
    """
    references, size = distance.shape
    first, second = np.empty(references, np.int64), np.empty(references, np.int64)
    idle_cost, change = np.empty(size), np.empty(size)
    serves = np.empty(size, np.int64)
    for point in range(size):
        idle_cost[point] = np.inf
    for reference in range(references):
        first[reference], second[reference] = _two_nearest(distance, reference, alive)
        for point in range(size):
            idle_cost[point] = min(idle_cost[point], distance[reference, point])
    for _ in range(drops):
        for point in range(size):
            serves[point] = 0
        for reference in range(references):
            serves[first[reference]] += 1
        for point in range(size):
            change[point] = 0.0 if serves[point] else -idle_cost[point]
        for reference in range(references):
            point, heir = first[reference], second[reference]
            change[point] += distance[reference, heir] - distance[reference, point]
            if not serves[heir] and not _seen(first, second, reference, serves[point]):
                change[point] -= idle_cost[heir]
        dropped = -1
        for point in range(size):
            if alive[point] and (dropped < 0 or change[point] < change[dropped]):
                dropped = point
        alive[dropped] = False
        for reference in range(references):
            if first[reference] == dropped or second[reference] == dropped:
                first[reference], second[reference] = _two_nearest(distance, reference, alive)


@step
def _seen(first: np.ndarray, second: np.ndarray, reference: int, serves: int) -> bool:
    """Whether an earlier reference point has the same two nearest."""
    for earlier in range(reference if serves > 1 else 0):
        if first[earlier] == first[reference] and second[earlier] == second[reference]:
            return True
    return False


@step
def _two_nearest(distance: np.ndarray, reference: int, alive: np.ndarray) -> tuple[int, int]:
    first, second = 0, 0
    least, next_least = np.inf, np.inf
    for point in range(len(alive)):
        gap = distance[reference, point]
        if gap < next_least and alive[point]:
            if gap < least:
                first, second, least, next_least = point, first, gap, least
            else:
                second, next_least = point, gap
    return first, second
