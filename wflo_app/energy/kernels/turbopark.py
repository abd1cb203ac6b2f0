"""TurbOPark, of Nygaard et al., Journal of Physics: Conference Series 2265, 022008, 2022.

A Gaussian wake that widens with the ambient turbulence and its own, is mirrored in the ground,
and is averaged over the rotor.
"""

import math
from functools import cache

import numpy as np

from wflo_app.energy.kernels.gauss import REACH, centre_deficit
from wflo_app.jit import step

MAX_THRUST = 0.96  # in the initial width only
WIDTH_FACTOR = 0.25
_C1, _C2 = 1.5, 0.8  # of Frandsen's wake turbulence, 1 / (c1 + c2·x / (D·√Ct))
_LARGEST_ROTOR, _STEPS = 12, 32  # of the table, in σ, and its steps to one σ


@step
def turbopark_growth(strength: float, ambient: float, behind: float) -> float:
    """The total turbulence integrated along the wake, which times A is the growth of σ (m)."""
    length = math.sqrt(8 * max(strength, 1e-12)) / _C2  # D·√Ct / c2
    start = _C1 * ambient
    end = start + ambient * behind / length
    root_start, root_end = math.sqrt(1 + start * start), math.sqrt(1 + end * end)
    ratio = (root_end + 1) * start / ((root_start + 1) * end)
    return length * (root_end - root_start - math.log(ratio))


@step
def turbopark_deficit(
    disc: np.ndarray, strength: float, sigma: float, direct: float, mirrored: float, rotor: float
) -> float:
    """`direct` and `mirrored` are the hub's distances from the wake's axis and from its image."""
    scale = min(1 / sigma, _LARGEST_ROTOR / rotor)  # a narrower wake is spread, keeping its total
    one = _disc_mean(disc, rotor * scale, direct * scale)
    other = _disc_mean(disc, rotor * scale, mirrored * scale)
    centre = centre_deficit(strength, 1 / (sigma * sigma)) * (sigma * scale) ** 2
    return centre * math.sqrt(one * one + other * other)


@step
def _disc_mean(disc: np.ndarray, radius: float, apart: float) -> float:
    if apart >= radius + REACH:
        return 0.0
    row, column = np.uint32(radius * _STEPS), np.uint32(apart * _STEPS)
    down, across, one = radius * _STEPS - row, apart * _STEPS - column, np.uint32(1)
    near = disc[row, column] + across * (disc[row, column + one] - disc[row, column])
    far = disc[row + one, column] + across * (
        disc[row + one, column + one] - disc[row + one, column]
    )
    return near + down * (far - near)


@cache
def disc_means() -> np.ndarray:
    """The mean of exp(−r²/2) over a disc, by its radius and the distance of its centre."""
    rings = (np.arange(_LARGEST_ROTOR * _STEPS + 1)[:, None] + 0.5) / _STEPS
    apart = np.arange((_LARGEST_ROTOR + REACH) * _STEPS + 2) / _STEPS
    on_ring = np.exp(-(rings**2 + apart**2) / 2) * np.i0(rings * apart)
    means = np.cumsum(on_ring * rings, axis=0) / np.cumsum(rings, axis=0)
    return np.vstack([np.exp(-(apart**2) / 2), means]).astype(np.float32)
