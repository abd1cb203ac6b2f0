"""Tables for scripts, with the names and units of the JSON output."""

import csv
import io
import re

from wflo_app.files.export.subject import Subject
from wflo_app.files.export.tables import Column, Value, front_columns, layout_columns

# Where a spreadsheet would see a formula, also one that splits lines at semicolons
_FORMULA = re.compile(r"(?:^|(?<=;))(?=\s*[-=+@])")


def front(subject: Subject, notes: list[str]) -> bytes:
    return _write(front_columns(subject.front))


def layout(subject: Subject, notes: list[str]) -> bytes:
    return _write(layout_columns(subject))


def _write(columns: list[Column]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(column.figure.attribute for column in columns)
    cells = (map(_cell, column.plain_values()) for column in columns)
    writer.writerows(zip(*cells, strict=True))
    content = text.getvalue()
    # Excel needs the byte-order mark to read UTF-8; without need, it would only trouble scripts.
    return content.encode("ascii" if content.isascii() else "utf-8-sig")


def _cell(value: Value) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return _FORMULA.sub("'", value)
    return str(value)
