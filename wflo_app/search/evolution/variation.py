"""Simulated binary crossover and polynomial mutation (Deb and Agrawal), on rows of genes."""

import numpy as np

DISTRIBUTION_INDEX = 20.0


def crossover(mothers: np.ndarray, fathers: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Two children of each pair. Half of the genes are blended and fall to either child."""
    children = np.array([mothers, fathers], dtype=float)
    blended = (rng.random(mothers.shape) < 0.5) & (mothers != fathers)
    one, other = children[0][blended], children[1][blended]
    draw = rng.random(len(one))
    spread = np.where(draw <= 0.5, 2 * draw, 1 / (2 - 2 * draw)) ** (1 / (DISTRIBUTION_INDEX + 1))
    half = np.where(rng.random(len(one)) < 0.5, 0.5, -0.5) * spread * (one - other)
    children[0][blended] = (one + other) / 2 + half
    children[1][blended] = (one + other) / 2 - half
    return np.concatenate(children)


def mutation(genes: np.ndarray, highest: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """One gene of each row changes, in expectation.

    A gene ranges half a step past its ends, so that rounding favours no value. The step is scaled
    to at least 31, the range of the paper's genes: a shorter gene would almost never round anew.
    """
    low, span = -0.5, highest + 1.0
    mutated = np.clip(genes.astype(float), 0, highest)
    row, gene = np.nonzero(rng.random(genes.shape) < 1 / genes.shape[1])
    value, scale = mutated[row, gene], np.maximum(span[gene], 31.0)
    draw, power = rng.random(len(row)), DISTRIBUTION_INDEX + 1
    down = draw <= 0.5
    room = np.where(down, value - low, low + span[gene] - value) / scale
    chance = 2 * np.where(down, draw, 1 - draw)
    step = 1 - (chance + (1 - chance) * (1 - room) ** power) ** (1 / power)
    mutated[row, gene] = value + np.where(down, -step, step) * scale
    return mutated


def rounded(genes: np.ndarray, highest: np.ndarray) -> np.ndarray:
    return np.clip(np.rint(genes), 0, highest).astype(np.uint8)
