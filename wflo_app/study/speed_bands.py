"""A wind's speeds in a few bands, for a rose."""

import numpy as np

from wflo_app.study.wind import Wind

_USUAL = 0.99  # of the time with wind


def banded(wind: Wind, most: int) -> list[tuple[str, np.ndarray]]:
    """Each band's speeds (m/s) in words, and its share of all time in each sector.

    Rare storms join the last band, or they would take most of a Weibull wind's bands.
    """
    speeds, shares = wind.binned()
    below = shares.sum(axis=0).cumsum()
    usual = max(int(np.searchsorted(below, _USUAL * below[-1])) + 1, most)
    groups = np.array_split(np.arange(min(usual, len(speeds))), min(most, len(speeds)))
    labels = ["–".join(dict.fromkeys(f"{speeds[end]:.3g}" for end in it[[0, -1]])) for it in groups]
    if usual < len(speeds):
        labels[-1] = f"≥ {speeds[groups[-1][0]]:.3g}"
    sums = np.add.reduceat(shares, [group[0] for group in groups], axis=1)
    return list(zip(labels, sums.T, strict=True))
