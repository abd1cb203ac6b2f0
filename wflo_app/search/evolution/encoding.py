"""The paper's variable reduction: a column of cells is one integer."""

import math

import numpy as np

from wflo_app.study import Grid

GENE_BITS = 8


class ColumnEncoding:
    """The bottom cell is the highest bit. A column of more than 8 cells is split evenly.

    `cells` are those that a search may switch. `fixed` cells are set in every genome, and all
    others are clear.
    """

    def __init__(self, grid: Grid, cells: np.ndarray, fixed: np.ndarray) -> None:
        parts = np.array_split(np.arange(grid.rows), math.ceil(grid.rows / GENE_BITS))
        part_of_row = np.concatenate([np.full(len(rows), at) for at, rows in enumerate(parts)])
        value_of_row = np.concatenate([2 ** (rows[-1] - rows) for rows in parts]).astype(np.uint8)

        def locate(cells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            row, column = np.divmod(cells - 1, grid.columns)
            return column * len(parts) + part_of_row[row], value_of_row[row]

        self.highest = np.tile([2 ** len(rows) - 1 for rows in parts], grid.columns)
        self._gene, self._value = locate(cells)
        self._fixed = np.bincount(*locate(fixed), minlength=len(self.highest))

    def encode(self, layouts: list[np.ndarray]) -> np.ndarray:
        """A row of genes for each layout, which is an array of positions in `cells`."""
        genes = len(self.highest)
        chosen = np.concatenate(layouts)
        row = np.repeat(np.arange(len(layouts)), [len(layout) for layout in layouts])
        sums = np.bincount(
            row * genes + self._gene[chosen], self._value[chosen], len(layouts) * genes
        )
        return (sums.reshape(len(layouts), genes) + self._fixed).astype(np.uint8)

    def decode(self, genes: np.ndarray) -> np.ndarray:
        """For each row of genes, a flag for each of `cells`."""
        return (np.take(genes, self._gene, axis=1) & self._value) > 0
