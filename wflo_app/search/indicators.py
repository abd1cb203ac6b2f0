"""Measures of a front's quality. Each takes a row for each point and minimises every column."""

import numpy as np
from numpy.typing import ArrayLike


def non_dominated(points: ArrayLike) -> np.ndarray:
    """Which points no other dominates. Equal points do not dominate each other."""
    import moocore

    return moocore.is_nondominated(np.asarray(points, dtype=float), keep_weakly=True)


def igd(points: ArrayLike, reference: ArrayLike) -> float:
    """The mean distance from a reference point to the nearest point."""
    return float(_distances(points, reference).min(axis=0).mean())


def gd(points: ArrayLike, reference: ArrayLike) -> float:
    """The root of the summed squared distances to the reference, over the number of points."""
    nearest = _distances(points, reference).min(axis=1)
    return float(np.linalg.norm(nearest) / len(nearest))


def delta_p(points: ArrayLike, reference: ArrayLike, p: float = 2.0) -> float:
    """The averaged Hausdorff distance: the larger p-th power mean of the nearest distances."""
    distances = _distances(points, reference)
    return max(float(np.mean(distances.min(axis=axis) ** p) ** (1 / p)) for axis in (0, 1))


def igd_ns(points: ArrayLike, reference: ArrayLike) -> float:
    """The summed IGD, plus the distance to the reference of each point that adds nothing to it."""
    distances = _distances(points, reference)
    idle = np.delete(distances, distances.argmin(axis=0), axis=0)
    return float(distances.min(axis=0).sum() + idle.min(axis=1).sum())


def c_metric(covering: ArrayLike, covered: ArrayLike) -> float:
    """The share of `covered` that some point of `covering` dominates or equals."""
    return float(_covers(covering, covered).any(axis=0).mean())


def hypervolume(points: ArrayLike, reference_point: ArrayLike) -> float:
    """The volume that the points dominate, up to the reference point."""
    import moocore

    return float(moocore.hypervolume(np.asarray(points, dtype=float), ref=reference_point))


def _covers(ones: ArrayLike, others: ArrayLike) -> np.ndarray:
    columns = zip(np.asarray(ones).T, np.asarray(others).T, strict=True)
    return np.logical_and.reduce([one[:, None] <= other for one, other in columns])


def _distances(ones: ArrayLike, others: ArrayLike) -> np.ndarray:
    return np.linalg.norm(np.asarray(ones)[:, None] - np.asarray(others), axis=2)
