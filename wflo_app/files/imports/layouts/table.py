"""A table of turbines, as text or in a workbook: coordinates, or the cells of a study's grid."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from wflo_app.files.imports.content import Found, Places
from wflo_app.files.imports.features import GROUPINGS, choose
from wflo_app.files.imports.layouts import columns
from wflo_app.files.imports.layouts.places import check_count, owned, turbines_at, with_types
from wflo_app.files.imports.layouts.points import points_in
from wflo_app.files.imports.layouts.stated import in_table, type_column
from wflo_app.files.imports.placing import look_like_degrees
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.sheets import length_of, table_of
from wflo_app.files.text.rows import SAMPLE
from wflo_app.files.text.table import Table
from wflo_app.study import InputError, Layout

MAX_REGISTER_ROWS = 200_000

_CELL = ("cell", "cells", "cell_number")
_OF_A_FRONT = ("turbines", "pareto")
_KEYS = columns.Headings((*_CELL, *_OF_A_FRONT))
_FIRST_LINES = 5_000


def recognises(reading: Reading) -> bool:
    table = table_of(reading, _KEYS, SAMPLE)
    if table.header or not table.rows:
        pair = columns.metric_pair(table) or columns.degree_pair(table)
        return pair is not None or table.find(*_CELL) is not None
    if (pair := columns.unheaded_pair(table)) is None:
        return False
    xy = columns.numbers(table, pair)  # which must be no speed and no direction
    return bool(np.abs(xy).max(axis=0).min() > 360) or (table.width < 4 and look_like_degrees(xy))


def read(reading: Reading) -> Found:
    """Where a file has both, coordinates win over cells: they hold on any grid."""
    _refuse_early(reading)
    whole = table_of(reading, _KEYS)
    _refuse_a_front(whole)
    if not whole.rows:
        raise InputError(f"{whole.source} lists no turbines. Give a row for each.")
    whole.check_row_widths()
    if not whole.header and whole.titles:
        reading.note(f"what stands above line {whole.lines[0]} was taken for a title.")
    table = _chosen_rows(reading, whole)
    check_count(reading, len(table.rows))
    rows = {"rows_dropped": whole.left_out + len(whole.rows) - len(table.rows)}
    cell, by_pair = table.find(*_CELL), columns.metric_pair(table) or columns.degree_pair(table)
    if cell is not None and by_pair is None and "x_column" not in reading.answers:
        cells = Layout(cells=_cells(table, cell)).cells
        figures = {"turbines": len(cells), "cells": list(cells), **rows}
        return with_types(reading, Places(cells=cells), figures, in_table(reading, table, [cell]))
    if (points := points_in(reading, table)) is None:
        return Found(None)
    types = in_table(reading, table, points.columns)
    found = turbines_at(reading, points.xy, points.crs, points.unit, types)
    return replace(found, figures=found.figures | rows)


def _refuse_early(reading: Reading) -> None:
    """A long table is worth parsing only as a register, from which one farm can be chosen."""
    if (length := length_of(reading, _KEYS)) <= _FIRST_LINES:
        return
    start = table_of(reading, _KEYS, _FIRST_LINES)
    _refuse_a_front(start)
    if not _groupings(reading, start):
        check_count(reading, len(start.rows), all_counted=False)
    if length > MAX_REGISTER_ROWS:
        raise reading.error(
            f"it has more than {MAX_REGISTER_ROWS:,} rows. Copy those of the farms near the site "
            "to a new file."
        )


def _refuse_a_front(table: Table) -> None:
    if None not in map(table.find, _OF_A_FRONT):
        raise InputError(f"{table.source} holds a whole front. Export one layout of it instead.")


def _chosen_rows(reading: Reading, table: Table) -> Table:
    groups = [table.texts(column) for column in _groupings(reading, table)]
    rows: Sequence[int] = range(len(table.rows))
    rows = choose(reading, rows, [[group[row] for group in groups] for row in rows])
    if "status" in table.keys:
        statuses = table.texts(table.keys.index("status"))
        rows = [rows[at] for at in owned(reading, [statuses[row] for row in rows])]
    return table.taking(rows)


def _groupings(reading: Reading, table: Table) -> list[int]:
    """The columns by whose values a part of the table can be chosen."""
    kind, keys = type_column(reading, table), dict(enumerate(table.keys))
    return [at for at in range(table.width) if at == kind or keys.get(at) in GROUPINGS]


def _cells(table: Table, column: int) -> tuple[int, ...]:
    cells: dict[int, None] = {}
    for row, cell in enumerate(table.numbers(column)):
        if cell < 1 or not cell.is_integer():
            raise table.error(row, f"{cell:g} is not a cell. Give a whole number from 1.", column)
        if int(cell) in cells:
            raise table.error(row, f"cell {cell:.0f} is given twice. List it once.", column)
        cells[int(cell)] = None
    return tuple(cells)
