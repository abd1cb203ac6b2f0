"""The selection steps. Each takes minimised objectives and returns the rows that it keeps."""

import numpy as np

from wflo_app.search.kernels.selection import (
    drop_by_igd_ns,
    drop_least_fit,
    front_ranks,
    take_farthest,
)

_FITNESS_SCALE = 0.05


def rank_fronts(points: np.ndarray) -> np.ndarray:
    ranks = np.zeros(len(points), dtype=np.int64)
    front_ranks(points, np.lexsort(points.T[::-1]), ranks)
    return ranks


def reference_archive(points: np.ndarray, size: int) -> np.ndarray:
    """Algorithm 2: the non-dominated points, thinned by angle."""
    front = np.flatnonzero(rank_fronts(points) == 0)
    if len(front) <= size:
        return front
    scaled = _scaled(points[front], points[front])
    # Between unit vectors, the distance grows with the angle.
    unit = scaled / np.maximum(np.linalg.norm(scaled, axis=1, keepdims=True), 1e-300)
    return front[_spread(scaled, unit, 2.0, size)]


def survivors(points: np.ndarray, archive: np.ndarray, size: int) -> np.ndarray:
    """Algorithm 3: whole fronts while they fit, then the next one thinned by IGD-NS."""
    if len(points) <= size:
        return np.arange(len(points))
    ranks = rank_fronts(points)
    last = np.sort(ranks)[size - 1]
    kept, split = np.flatnonzero(ranks < last), np.flatnonzero(ranks == last)
    both = np.vstack([points[split], archive])
    columns = zip(_scaled(archive, both).T, _scaled(points[split], both).T, strict=True)
    distance = np.sqrt(sum((reference[:, None] - point) ** 2 for reference, point in columns))
    alive = np.ones(len(split), dtype=bool)
    drop_by_igd_ns(distance, len(kept) + len(split) - size, alive)
    return np.sort(np.concatenate([kept, split[alive]]))


def convergence_archive(points: np.ndarray, size: int) -> np.ndarray:
    """Algorithm 4: drop the least fit by the additive epsilon indicator."""
    alive = np.ones(len(points), dtype=bool)
    if len(points) > size:
        # Scaled objectives make the largest epsilon 1, and exp(−max(a − b)) = min(exp(−a)·exp(b)).
        growth = np.exp(_scaled(points, points).T / _FITNESS_SCALE, order="C")
        drop_least_fit(growth, len(points) - size, alive)
    return np.flatnonzero(alive)


def diversity_archive(points: np.ndarray, size: int) -> np.ndarray:
    """Algorithm 5: the non-dominated points, thinned in the L_p distance with p = 1/m."""
    front = np.flatnonzero(rank_fronts(points) == 0)
    if len(front) <= size:
        return front
    scaled = _scaled(points[front], points[front])
    return front[_spread(scaled, scaled, 1 / points.shape[1], size)]


def spread_out(points: np.ndarray, size: int) -> np.ndarray:
    """The extremes, then again and again the point that is farthest from those taken."""
    if len(points) <= size:
        return np.arange(len(points))
    scaled = _scaled(points, points)
    return _spread(scaled, scaled, 2.0, size)


def _spread(scaled: np.ndarray, space: np.ndarray, power: float, size: int) -> np.ndarray:
    """The extremes of `scaled`, then again and again the farthest in `space`."""
    ends = [*scaled.argmin(axis=0).tolist(), *scaled.argmax(axis=0).tolist()]
    extremes = list(dict.fromkeys(ends))[:size]
    taken = np.zeros(size, dtype=np.int64)
    taken[: len(extremes)] = extremes
    take_farthest(space, power, taken, len(extremes))
    return np.sort(taken)


def _scaled(points: np.ndarray, among: np.ndarray) -> np.ndarray:
    columns = np.ascontiguousarray(among.T)
    low, span = columns.min(axis=1), np.ptp(columns, axis=1)
    return (points - low) / np.where(span > 0, span, 1.0)
