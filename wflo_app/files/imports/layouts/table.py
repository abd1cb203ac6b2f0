"""A table of turbines, as text or in a workbook: coordinates, or the cells of a study's grid."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from wflo_app.files.imports.content import Found, Places
from wflo_app.files.imports.features import GROUPINGS, choose
from wflo_app.files.imports.headings import ask_column, labels_of
from wflo_app.files.imports.layouts import columns
from wflo_app.files.imports.layouts.columns import Pair
from wflo_app.files.imports.layouts.places import owned, turbines_at
from wflo_app.files.imports.placing import DEGREES, UNITS_M, beyond_the_site_m, look_like_degrees
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.sheets import table_of
from wflo_app.files.text.headers import heading_key
from wflo_app.files.text.rows import SAMPLE
from wflo_app.files.text.table import Table
from wflo_app.study import InputError, Layout

_CELL = ("cell", "cells", "cell_number")
_OF_A_FRONT = ("turbines", "pareto")
_KEYS = columns.Headings((*_CELL, *_OF_A_FRONT))
_EPSG = re.compile(r"EPSG\W{0,3}([0-9]{4,6})", re.IGNORECASE)


def recognises(reading: Reading) -> bool:
    table = table_of(reading, _KEYS, SAMPLE)
    if table.header or not table.rows:
        pair = columns.metric_pair(table) or columns.degree_pair(table)
        return pair is not None or table.find(*_CELL) is not None
    if (pair := columns.unheaded_pair(table)) is None:
        return False
    xy = _numbers(table, pair)  # which must be no speed and no direction
    return bool(np.abs(xy).max(axis=0).min() > 360) or (table.width < 4 and look_like_degrees(xy))


def read(reading: Reading) -> Found:
    """Where a file has both, coordinates win over cells: they hold on any grid."""
    whole = table_of(reading, _KEYS)
    if None not in map(whole.find, _OF_A_FRONT):
        raise InputError(f"{whole.source} holds a whole front. Export one layout of it instead.")
    if not whole.rows:
        raise InputError(f"{whole.source} lists no turbines. Give a row for each.")
    whole.check_row_widths()
    if not whole.header and whole.titles:
        reading.note(f"what stands above line {whole.lines[0]} was taken for a title.")
    table = _chosen_rows(reading, whole)
    rows = {"rows_dropped": whole.left_out + len(whole.rows) - len(table.rows)}
    stated, cell = _stated_system(table), table.find(*_CELL)
    pair = _likeliest_pair(reading, table, stated)
    if pair is None and cell is not None and "x_column" not in reading.answers:
        cells = Layout(cells=_cells(table, cell)).cells
        return Found(Places(cells=cells), {"turbines": len(cells), "cells": list(cells)} | rows)
    if (pair := _ask_columns(reading, table, pair)) is None:
        return Found(None)
    unit = _ask_unit(reading, table, pair, stated)
    if unit == DEGREES:
        east, north = columns.angles(table, pair.x, "EW"), columns.angles(table, pair.y, "NS")
        xy = np.column_stack([east, north])
    else:
        xy = _numbers(table, pair)
    beside_metres = unit == DEGREES and columns.metric_pair(table) not in (None, pair)
    found = turbines_at(reading, xy, None if beside_metres else stated, unit)
    return replace(found, figures=found.figures | rows)


def _chosen_rows(reading: Reading, table: Table) -> Table:
    keys = [heading_key(heading) for heading in table.header]
    groups = [table.texts(column) for column, key in enumerate(keys) if key in GROUPINGS]
    rows: Sequence[int] = range(len(table.rows))
    rows = choose(reading, rows, [[group[row] for group in groups] for row in rows])
    if "status" in keys:
        statuses = table.texts(keys.index("status"))
        rows = [rows[at] for at in owned(reading, [statuses[row] for row in rows])]
    return replace(
        table, rows=[table.rows[row] for row in rows], lines=[table.lines[row] for row in rows]
    )


def _stated_system(table: Table) -> str | None:
    """In a column of its own, or as an EPSG code in a title or a heading."""
    column = table.find("crs", "epsg", "epsg_code", "srid")
    systems = set() if column is None else set(table.texts(column)) - {""}
    if len(systems) > 1:
        raise InputError(f"{table.source} has rows in different coordinate systems. Split it.")
    above = " ".join(cell for row in (*table.titles, table.header) for cell in row)
    systems = systems or {f"EPSG:{code}" for code in _EPSG.findall(above)}
    return systems.pop() if len(systems) == 1 else None


def _likeliest_pair(reading: Reading, table: Table, stated: str | None) -> Pair | None:
    """Metres have more digits, but are of use only in a known system or at the site."""
    if not table.header:
        return columns.unheaded_pair(table)
    metres, degrees = columns.metric_pair(table), columns.degree_pair(table)
    if metres is None or degrees is None:
        return metres or degrees
    if (stated and not stated.endswith("4326")) or "crs" in reading.answers:
        return metres
    if reading.surroundings.centre_m is None or not all(table.texts(metres.x)):
        return degrees
    far = beyond_the_site_m(reading, _numbers(table, metres)).all()
    return degrees if far else metres


def _ask_columns(reading: Reading, table: Table, pair: Pair | None) -> Pair | None:
    names = labels_of(table.header, table.width)
    x = ask_column(reading, "x_column", "Column of x or longitude", names, pair.x if pair else None)
    y = ask_column(reading, "y_column", "Column of y or latitude", names, pair.y if pair else None)
    if x is None or y is None:
        return None
    if x == y:
        raise InputError(f"x and y are both '{names[x]}'. Choose two columns.", "y_column")
    if not table.header and "x_column" not in reading.answers:
        reading.note(f"it has no header, so {names[x]} was read as x and {names[y]} as y.")
    return Pair(x, y)


def _ask_unit(reading: Reading, table: Table, pair: Pair, stated: str | None) -> str | None:
    """`None` leaves it to the coordinate system."""
    known = [*UNITS_M, DEGREES]
    units = sorted(filter(None, {columns.stated_unit(table, at) for at in (pair.x, pair.y)}))
    unit = units[0] if len(units) == 1 and units[0] in known else None
    hint = "from the headings" if unit else "that of the coordinate system"
    if not units and not stated and not reading.answers.keys() & {"crs", "unit"}:
        hint = "judged by the values"
        unit = DEGREES if look_like_degrees(_numbers(table, pair)) else "m"
        if unit == DEGREES:
            reading.note("its coordinates look like degrees, and were read as such.")
    unit = reading.ask_text("unit", "Unit", unit, known, hint=hint, required=False)
    if units and unit is None:
        raise InputError(
            f"its coordinates are in {' and '.join(units)}. Give both in m, km, ft or degrees.",
            "unit",
        )
    return unit


def _numbers(table: Table, pair: Pair) -> np.ndarray:
    xy = np.column_stack([table.numbers(pair.x), table.numbers(pair.y)])
    for row, column in np.argwhere(np.abs(xy) > 1e9).tolist():
        raise table.error(row, "this is too large. Give a coordinate.", (pair.x, pair.y)[column])
    return xy


def _cells(table: Table, column: int) -> tuple[int, ...]:
    cells: dict[int, None] = {}
    for row, cell in enumerate(table.numbers(column)):
        if cell < 1 or not cell.is_integer():
            raise table.error(row, f"{cell:g} is not a cell. Give a whole number from 1.", column)
        if int(cell) in cells:
            raise table.error(row, f"cell {cell:.0f} is given twice. List it once.", column)
        cells[int(cell)] = None
    return tuple(cells)
