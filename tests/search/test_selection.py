"""Each selection step against a twin that follows the paper's pseudocode word for word."""

import math

import numpy as np
import pytest

from wflo_app.search.evolution import selection


def dominates(a, b):
    return all(a <= b) and any(a < b)


def fronts(points):
    left = list(range(len(points)))
    while left:
        front = [i for i in left if not any(dominates(points[j], points[i]) for j in left)]
        yield front
        left = [i for i in left if i not in front]


def scaled(points, among):
    return (points - among.min(axis=0)) / (among.max(axis=0) - among.min(axis=0))


def spread(points, size, distance):
    front = next(fronts(points))
    if len(front) <= size:
        return front
    at = scaled(points, points[front])
    axes = range(points.shape[1])
    taken = {end(front, key=lambda i, a=axis: at[i, a]) for axis in axes for end in (min, max)}
    while len(taken) < size:
        rest = [i for i in front if i not in taken]
        taken.add(max(rest, key=lambda i: min(distance(at[i], at[j]) for j in taken)))
    return sorted(taken)


def igd_ns(members, archive):
    nearest = [
        min(range(len(members)), key=lambda i, a=a: math.dist(members[i], a)) for a in archive
    ]
    idle = [member for i, member in enumerate(members) if i not in nearest]
    return sum(math.dist(members[i], a) for i, a in zip(nearest, archive, strict=True)) + sum(
        min(math.dist(member, a) for a in archive) for member in idle
    )


@pytest.fixture(params=[(m, seed) for m in (2, 3) for seed in range(4)], ids=str)
def points(request):
    """Near a curved front, with axes of very different sizes."""
    m, seed = request.param
    rng = np.random.default_rng(seed)
    rays = rng.random((40, m))
    rays /= np.linalg.norm(rays, axis=1, keepdims=True)
    return rays * (1 + 0.08 * rng.random((40, 1))) * [100, 0.1, 7][:m]


def test_fronts_with_ties(points):
    tied = np.round(scaled(points, points) * 6)
    ranks = selection.rank_fronts(tied)
    assert [np.flatnonzero(ranks == r).tolist() for r in range(ranks.max() + 1)] == [*fronts(tied)]


@pytest.mark.parametrize("size", [8, 12, 50])
def test_reference_archive(points, size):
    def angle(a, b):
        return math.acos(min(1, a @ b / np.linalg.norm(a) / np.linalg.norm(b)))

    assert selection.reference_archive(points, size).tolist() == spread(points, size, angle)


@pytest.mark.parametrize("size", [8, 12, 50])
def test_diversity_archive(points, size):
    m = points.shape[1]
    expected = spread(points, size, lambda a, b: sum(abs(a - b) ** (1 / m)) ** m)
    assert selection.diversity_archive(points, size).tolist() == expected


@pytest.mark.parametrize("size", [4, 25])
def test_convergence_archive(points, size):
    at = scaled(points, points)
    epsilon = np.array([[max(x - y) for y in at] for x in at])
    epsilon /= abs(epsilon).max()
    kept = list(range(len(points)))
    while len(kept) > size:
        fitness = [-sum(math.exp(-epsilon[y, x] / 0.05) for y in kept if y != x) for x in kept]
        del kept[int(np.argmin(fitness))]
    assert selection.convergence_archive(points, size).tolist() == kept


@pytest.mark.parametrize(("size", "references"), [(5, 30), (14, 6), (33, 20)])
def test_survival(points, size, references):
    archive = np.random.default_rng(1).random((references, points.shape[1])) * points.max(axis=0)
    kept = []
    for front in fronts(points):
        both = np.vstack([points[front], archive])
        at, reference = scaled(points, both).tolist(), scaled(archive, both).tolist()
        while len(front) > max(size - len(kept), 0) > 0:
            front.remove(
                min(
                    front,
                    key=lambda y, f=front, at=at, reference=reference: igd_ns(
                        [at[i] for i in f if i != y], reference
                    ),
                )
            )
        kept += front if len(kept) < size else []
    assert selection.survivors(points, archive, size).tolist() == sorted(kept)


def test_equal_points_do_not_break_any_step():
    same = np.ones((9, 2))
    for step in (
        selection.reference_archive,
        selection.diversity_archive,
        selection.convergence_archive,
        lambda points, size: selection.survivors(points, same, size),
    ):
        assert len(set(step(same, 4).tolist())) == 4
