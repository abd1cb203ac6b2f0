import numpy as np
import pytest

from wflo_app.search.evolution.encoding import ColumnEncoding
from wflo_app.search.evolution.variation import crossover, mutation, rounded
from wflo_app.study import Grid


def encoding(columns, rows, fixed=()):
    cells = np.setdiff1d(np.arange(1, columns * rows + 1), fixed)
    grid = Grid(columns=columns, rows=rows, cell_m=(100, 100))
    return ColumnEncoding(grid, cells, np.array(fixed, dtype=np.int64))


def test_the_bottom_cell_is_the_highest_bit():
    # From the bottom, the columns read 1,0,0,1 and 1,0,1,1.
    assert encoding(2, 4).encode([np.array([0, 6, 1, 5, 7])]).tolist() == [[9, 11]]
    assert encoding(20, 5).highest.tolist() == [31] * 20


def test_fixed_cells_are_set_in_every_genome():
    assert encoding(2, 4, fixed=(2,)).encode([np.array([], dtype=int)]).tolist() == [[0, 8]]


@pytest.mark.parametrize("rows", [1, 8, 9, 60])
def test_tall_columns_split_and_decode_to_the_same_cells(rows):
    code = encoding(3, rows)
    flags = np.random.default_rng(rows).random((5, 3 * rows)) < 0.4
    assert code.highest.max() <= 255
    assert (code.decode(code.encode([np.flatnonzero(row) for row in flags])) == flags).all()


def test_crossover_keeps_the_parents_mean_and_has_the_published_spread():
    mothers, fathers = np.full((20000, 1), 10), np.full((20000, 1), 20)
    one, other = np.split(crossover(mothers, fathers, np.random.default_rng(0)), 2)
    assert np.allclose(one + other, 30)
    spread = abs(one - other)[one != 10] / 10
    assert len(spread) == pytest.approx(10000, rel=0.03)
    assert np.mean(spread < 0.95) == pytest.approx(0.5 * 0.95**21, abs=0.01)


@pytest.mark.parametrize("highest", [1, 7, 31, 255])
def test_mutation_touches_one_gene_and_can_change_even_a_short_one(highest):
    genes, tops = np.zeros((5000, 10)), np.full(10, highest)
    mutated = mutation(genes, tops, np.random.default_rng(0))
    assert (mutated != genes).sum(axis=1).mean() == pytest.approx(1, abs=0.05)
    assert -0.5 <= mutated.min() <= mutated.max() <= highest + 0.5
    assert rounded(mutated, tops).any(axis=1).mean() > 0.2
