"""Read a layout from a table of coordinates in metres, or of cell numbers."""

from dataclasses import replace
from itertools import compress
from pathlib import Path

import numpy as np

from wflo_app.files.table import Table, read_table
from wflo_app.study import InputError, Layout, Study
from wflo_app.study.standing import standing_in
from wflo_app.wording import counted

_X = ("x_m", "x", "easting_m", "easting", "east", "utm_x", "x_utm", "x_coordinate", "x_coord")
_Y = ("y_m", "y", "northing_m", "northing", "north", "utm_y", "y_utm", "y_coordinate", "y_coord")
_CELL = ("cell", "cells", "cell_number")
_OF_A_FRONT = ("turbines", "pareto")
_NEIGHBOUR = ("neighbour", "neighbor")
_METRES = ("", "m", "metre", "metres", "meter", "meters")


def read_layout(path: Path, notes: list[str] | None = None) -> Layout:
    """Where a file has both, coordinates win over cells: they hold on any grid."""
    table = _without_neighbours(read_table(path, notes, keys=(*_X, *_Y, *_CELL, *_OF_A_FRONT)))
    if None not in map(table.find, _OF_A_FRONT):
        raise InputError(f"{path} holds a whole front. Export one layout of it, and use that.")
    if not table.rows:
        raise InputError(f"{path} lists no turbines. Give a row for each, under x_m and y_m.")
    table.check_row_widths()
    x, y, cell = table.find(*_X), table.find(*_Y), table.find(*_CELL)
    if not table.header and table.width == 2:
        x, y = 0, 1
        table.notes.append(f"{path} has no header, so its columns were read as x and y in metres.")
    if x is not None and y is not None:
        values = {"x_m": _metres(table, x), "y_m": _metres(table, y)}
    elif cell is not None:
        values = {"cells": _cells(table, cell)}
    else:
        found = f"the headings {', '.join(table.header)[:200]}" if table.header else "no header"
        raise InputError(
            f"{path} has {found}. Head two columns x_m and y_m (in metres), or one column cell."
        )
    try:
        return Layout(**values)  # type: ignore[arg-type]  # Layout makes tuples of them
    except InputError as error:
        raise InputError(f"{path}: {error}", error.field) from error


def read_layout_into(study: Study, path: Path, notes: list[str]) -> Layout:
    """The file's turbines, less those that stand already. One on a cell's centre takes the cell."""
    given, grid = read_layout(path, notes), study.grid
    try:
        grid.check_cells(given.cells, "cells")
    except InputError as error:
        raise InputError(f"{path}: {error}", error.field) from error
    standing = standing_in(study)
    taken = standing.holds(*grid.centres(given.cells))
    cells = dict.fromkeys(compress(given.cells, ~taken))
    x_m, y_m = [], []
    centred = grid.cells_centred_at(given.x_m, given.y_m).tolist()
    taken = standing.holds(np.array(given.x_m), np.array(given.y_m))
    for cell, x, y in compress(zip(centred, given.x_m, given.y_m, strict=True), ~taken):
        if cell and cell not in cells:
            cells[cell] = None
        else:
            x_m.append(x)
            y_m.append(y)
    if x_m:
        outside = grid.cells_at(x_m, y_m).tolist().count(0)
        notes.append(
            f"{path}: turbines that are not on the centre of a free cell keep their coordinates "
            f"({len(x_m)} of {len(given)})."
            + (f" Outside the grid: {outside}. Check the grid's origin." if outside else "")
        )
    return Layout(cells=tuple(cells), x_m=tuple(x_m), y_m=tuple(y_m))


def _without_neighbours(table: Table) -> Table:
    """An exported layout lists them, but they must never become the owner's turbines."""
    if (status := table.find("status")) is None:
        return table
    own = [text.casefold() not in _NEIGHBOUR for text in table.texts(status)]
    if not all(own):
        left_out = counted(own.count(False), "turbine")
        table.notes.append(f"{table.source}: left out {left_out} with the status 'neighbour'.")
    rows, lines = list(compress(table.rows, own)), list(compress(table.lines, own))
    return replace(table, rows=rows, lines=lines)


def _metres(table: Table, column: int) -> list[float]:
    if (unit := table.unit(column)) not in _METRES:
        raise InputError(
            f"{table.source}: the column '{table.header[column]}' is in {unit}. "
            "Give coordinates in metres, under x_m and y_m."
        )
    return table.numbers(column)


def _cells(table: Table, column: int) -> list[float]:
    cells = table.numbers(column)
    seen = set()
    for row, cell in enumerate(cells):
        if cell < 1 or not cell.is_integer():
            raise table.error(row, f"{cell:g} is not a cell. Give a whole number from 1.", column)
        if cell in seen:
            raise table.error(row, f"cell {cell:.0f} is given twice. List it once.", column)
        seen.add(cell)
    return cells
