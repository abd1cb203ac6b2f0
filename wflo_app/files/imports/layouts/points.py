"""The points that a table lists: from which columns, in which unit and in which system."""

import re
from dataclasses import dataclass

import numpy as np

from wflo_app.files.imports.headings import ask_column, labels_of
from wflo_app.files.imports.layouts import columns
from wflo_app.files.imports.layouts.columns import Pair
from wflo_app.files.imports.placing import DEGREES, UNITS_M, beyond_the_site_m, look_like_degrees
from wflo_app.files.imports.reading import Reading
from wflo_app.files.text.table import Table
from wflo_app.study import InputError

_EPSG = re.compile(r"EPSG\W{0,3}([0-9]{4,6})", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Points:
    """`xy` are as the file has them. `crs` and `unit` are as `place` takes them."""

    xy: np.ndarray
    crs: str | None
    unit: str | None
    columns: tuple[int, int]


def points_in(reading: Reading, table: Table) -> Points | None:
    """`None` while a column is not known."""
    stated = _stated_system(table)
    if (pair := _ask_columns(reading, table, _likeliest_pair(reading, table, stated))) is None:
        return None
    unit = _ask_unit(reading, table, pair, stated)
    if unit == DEGREES:
        east, north = columns.angles(table, pair.x, "EW"), columns.angles(table, pair.y, "NS")
        xy = np.column_stack([east, north])
    else:
        xy = columns.numbers(table, pair)
    beside_metres = unit == DEGREES and columns.metric_pair(table) not in (None, pair)
    return Points(xy, None if beside_metres else stated, unit, (pair.x, pair.y))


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
    far = beyond_the_site_m(reading, columns.numbers(table, metres)).all()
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
        unit = DEGREES if look_like_degrees(columns.numbers(table, pair)) else "m"
        if unit == DEGREES:
            reading.note("its coordinates look like degrees, and were read as such.")
    unit = reading.ask_text("unit", "Unit", unit, known, hint=hint, required=False)
    if units and unit is None:
        raise InputError(
            f"its coordinates are in {' and '.join(units)}. Give both in m, km, ft or degrees.",
            "unit",
        )
    return unit
