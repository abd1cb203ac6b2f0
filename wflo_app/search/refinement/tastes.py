"""Which trade between the objectives a route is after. A taste has a share for each objective."""

import numpy as np

from wflo_app.search.archive import Shelf

_TIE_BREAK = 1e-3
_CORNERS = 0.2  # the share of routes that care for one objective alone
_WANDER = 0.5  # how far the taste of a leg strays from its route's, as a logarithm


def corners(objectives: int) -> list[np.ndarray]:
    return list(np.maximum(np.eye(objectives), _TIE_BREAK))


def draw(objectives: int, rng: np.random.Generator) -> np.ndarray:
    if rng.random() < _CORNERS:
        return corners(objectives)[rng.integers(objectives)]
    return np.maximum(rng.dirichlet(np.full(objectives, 0.7)), _TIE_BREAK)


def leaning(taste: np.ndarray, shelf: Shelf, rng: np.random.Generator) -> np.ndarray:
    """A weight for each objective in its own unit: its share over its range on the shelf."""
    size = np.abs(shelf.points).min(axis=0)
    span = np.maximum(np.ptp(shelf.points, axis=0), 1e-3 * size + 1e-9)
    return taste * np.exp(rng.normal(0, _WANDER, len(taste))) / span
