"""Random numbers for kernels (SplitMix64). Each task owns its state, an array of one number."""

import numpy as np

from wflo_app.jit import step

_HALF = np.uint64(32)


def new_state(rng: np.random.Generator) -> np.ndarray:
    return rng.integers(2**64, size=1, dtype=np.uint64)


@step
def random_bits(state: np.ndarray) -> np.uint64:
    bits = state[0] + np.uint64(0x9E3779B97F4A7C15)
    state[0] = bits
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@step
def random_share(state: np.ndarray) -> float:
    """Above 0 and below 1."""
    return (np.int64(random_bits(state) >> np.uint64(12)) + 0.5) * 2.0**-52


@step
def random_below(state: np.ndarray, bound: int) -> int:
    return int(np.int64(((random_bits(state) >> _HALF) * np.uint64(bound)) >> _HALF))
