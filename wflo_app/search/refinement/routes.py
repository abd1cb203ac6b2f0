"""Which counts are annealed in which order, from what, how hot and for how long.

A route is one task for one thread. Neighbouring counts have much the same best layout, so a route
spends long on one count and then carries the result to the others, one turbine at a time.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np


@dataclass(frozen=True, slots=True)
class Leg:
    """Anneal `count` for `work` seconds of one core.

    It starts from the best layout of the count `source` or, with none, afresh.
    """

    count: int
    source: int | None
    heat: float
    work: float


Route = list[Leg]

_PATTERNS = 3


def fill(counts: range, work: float, routes: int, rng: np.random.Generator) -> list[Route]:
    """A first layout for every count."""
    return [
        [Leg(count, max(count - 1, part[0]), 0.3, work / len(counts)) for count in part]
        for part in map(np.ndarray.tolist, np.array_split(counts, min(routes, len(counts))))
    ]


def explore(counts: range, work: float, routes: int, rng: np.random.Generator) -> list[Route]:
    """Make one count of each part anew, then spread it both ways.

    Melting suits most sites. Patterns win where the wind has few directions and the cells are fine.
    """
    planned = []
    for part, share in _parts(counts, routes, rng):
        anchor = part[len(part) // 2]
        outwards = [
            *((count, count - 1) for count in range(anchor + 1, part.stop)),
            *((count, count + 1) for count in range(anchor - 1, part.start - 1, -1)),
        ]
        each = work * share / (3 * len(outwards) + 2 * len(part))
        anew = 2 * len(part) * each
        melt = Leg(anchor, anchor, rng.uniform(0.7, 1.5), 0.6 * anew)
        heats = rng.uniform(0.2, 0.6, _PATTERNS).tolist()
        patterns = [Leg(anchor, None, heat, 0.4 * anew / _PATTERNS) for heat in heats]
        planned.append([melt, *patterns, *_reheats(outwards, 3 * each, rng)])
    return planned


def exchange(counts: range, work: float, routes: int, rng: np.random.Generator) -> list[Route]:
    """Let every count start from its own best layout and from those of both neighbours."""
    planned = []
    for part, share in _parts(counts, routes, rng):
        legs = [(count, max(count - 1, counts[0])) for count in part]
        legs += [(count, min(count + 1, counts[-1])) for count in reversed(part)]
        legs += [(count, count) for count in part]
        planned.append(_reheats(legs, work * share / len(legs), rng))
    return planned


def loosen(counts: range, work: float, routes: int, rng: np.random.Generator) -> list[Route]:
    """Let every count's best layout settle where it is."""
    return [
        [Leg(count, count, 0.05, work * share / len(part)) for count in part]
        for part, share in _parts(counts, routes, rng)
    ]


def _reheats(legs: list[tuple[int, int]], work: float, rng: np.random.Generator) -> Route:
    heats = np.exp(rng.uniform(np.log(0.2), np.log(0.8), len(legs))).tolist()
    return [Leg(*leg, heat, work) for leg, heat in zip(legs, heats, strict=True)]


def _parts(counts: range, routes: int, rng: np.random.Generator) -> list[tuple[range, float]]:
    """Runs of counts with shifting ends, and their shares of the work. Few counts repeat."""
    if len(counts) <= routes:
        repeats = max(1, routes // 2 // len(counts))
        return [(range(n, n + 1), 1 / len(counts) / repeats) for n in counts] * repeats
    inner = (np.arange(routes) + rng.random()) * len(counts) / routes
    ends = np.unique([0, *inner.astype(int), len(counts)]).tolist()
    parts = [counts[first:last] for first, last in pairwise(ends)]
    return [(part, len(part) / len(counts)) for part in sorted(parts, key=len, reverse=True)]
