"""A table of corners, in their order round one polygon."""

from wflo_app.files.imports.boundaries.shapes import shapes_of
from wflo_app.files.imports.content import Found
from wflo_app.files.imports.features import Feature, Form, Record
from wflo_app.files.imports.layouts.columns import Headings
from wflo_app.files.imports.layouts.points import points_in
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.sheets import length_of, table_of
from wflo_app.study.limits import MAX_VERTICES

_KEYS = Headings(())


def recognises(reading: Reading) -> bool:
    """Nothing tells corners from turbines, so it is read only where a boundary is asked for."""
    return False


def read(reading: Reading) -> Found:
    if length_of(reading, _KEYS) > MAX_VERTICES:
        raise reading.error(f"it has more than {MAX_VERTICES:,} rows. Simplify it in a GIS.")
    table = table_of(reading, _KEYS)
    if len(table.rows) < 3:
        raise reading.error("it lists fewer than three corners. Give a row of x and y for each.")
    table.check_row_widths()
    if (points := points_in(reading, table)) is None:
        return Found(None)
    reading.note("its rows were read as the corners of one polygon, in their order.")
    outline = Feature(Form.AREA, [points.xy], Record(crs=points.crs))
    return shapes_of(reading, [outline], points.unit)
