"""A tight group of turbines, as a start where cable counts.

Single moves seldom shorten the tree of a scattered layout, since only its leaves can save cable.
They easily loosen a tight one.
"""

import numpy as np

from wflo_app.energy.cable import substation
from wflo_app.search.problem import Problem

_AT_THE_SUBSTATION = 0.75  # the share of groups that gather near it


def huddle(problem: Problem, count: int, rng: np.random.Generator) -> np.ndarray:
    """Up to `count` candidates that keep the spacing, within an ellipse of a random shape."""
    places, root = problem.candidates, substation(problem.study)
    points = places.x_m + 1j * places.y_m
    nearest = np.arange(len(points))
    if root is not None and rng.random() < _AT_THE_SUBSTATION:
        nearest = np.argsort(np.abs(points - complex(*root)))[: len(points) // 5 + 1]
    offset = (points - points[rng.choice(nearest)]) * np.exp(1j * np.pi * rng.random())
    distance = np.hypot(offset.real, offset.imag * 6 ** rng.random())
    chosen: list[int] = []
    while len(chosen) < count and np.isfinite(distance[candidate := int(distance.argmin())]):
        chosen.append(candidate)
        distance[places.conflicts(candidate)] = np.inf
    return np.array(chosen, np.int64)
