"""Layouts one step from a given one, for the exact evaluator to judge."""

import numpy as np

from wflo_app.search.feasibility import Room


def neighbours(
    room: Room, chosen: np.ndarray, wanted: int, rng: np.random.Generator
) -> list[np.ndarray]:
    """Up to `wanted` different layouts with one turbine moved, added or removed."""
    places, count = room.candidates, len(chosen)
    # The last row stands for adding no turbine, and the last column for removing none.
    moves = (len(places) + 1) * (count + 1)
    comes, goes = np.divmod(rng.choice(moves, min(moves, 4 * wanted), replace=False), count + 1)
    found = []
    for come, go in zip(comes.tolist(), goes.tolist(), strict=True):
        layout = np.concatenate([chosen[:go], chosen[go + 1 :]])
        if come < len(places):
            apart = np.hypot(places.u[layout] - places.u[come], places.v[layout] - places.v[come])
            if (apart < 1).any():
                continue
            layout = np.sort(np.append(layout, come))
        if room.least <= len(layout) <= room.most:
            found.append(layout)
            if len(found) == wanted:
                break
    return found
