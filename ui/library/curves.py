"""Power and thrust curves from a spreadsheet."""

import re

from ui.widgets.number_table import number_columns, pasted_table
from wflo_app.files.text.table import Table
from wflo_app.study import InputError

_SPEED = r"speed|m/s|^(wind|ws|v|u)\b"
_POWER = r"^(?!.*(coef|\bc_?p\b)).*(power|\b[km]?w\b)|^p\b"
_THRUST = r"^(?!.*\bk?n\b).*(thrust|\bc_?t\b)"  # a thrust in kN is a force, not Ct
_KW_PER = {"w": 1e-3, "mw": 1e3}


def read_pasted(text: str) -> tuple[list[tuple[float, ...]], str]:
    """Rows of speed (m/s), power (kW) and perhaps thrust, and a note on how they were read."""
    table = pasted_table(text)
    named = _named_columns(table)
    columns = named or number_columns(table)
    series = [table.numbers(column) for column in columns]
    notes = []
    if len(series) > 3 and len(table.rows) in (2, 3):  # the speeds run across
        series = [list(row) for row in zip(*series, strict=True)]
        power_heading = table.rows[1][0]
    elif len(series) in (2, 3):
        power_heading = "".join(table.header[columns[1] : columns[1] + 1])
    else:
        raise InputError(
            "The clipboard does not hold two or three columns. "
            "Copy speed (m/s), power (kW) and, if you have it, thrust."
        )
    found = re.search(r"(?<![a-z])([km]?)[ _-]?w\b", power_heading.casefold())
    if found and (unit := f"{found[1]}w") in _KW_PER:
        series[1] = [float(f"{power * _KW_PER[unit]:.15g}") for power in series[1]]
        notes.append(f"Power was converted from {unit.upper()} to kW.")
    if unused := [name for at, name in enumerate(table.header) if named and at not in named]:
        notes.append(f"Left out: {', '.join(name or 'a column' for name in unused)}.")
    what = "power and thrust" if len(series) == 3 else "power"
    note = " ".join([f"Pasted {what} at {len(series[0])} speeds.", *notes, *table.notes])
    return list(zip(*series, strict=True)), note


def _named_columns(table: Table) -> list[int]:
    """Speed, power and perhaps thrust, if the headings leave no doubt which they are."""
    headings = [heading.casefold() for heading in table.header]
    speed, power, thrust = (
        [column for column, heading in enumerate(headings) if re.search(pattern, heading)]
        for pattern in (_SPEED, _POWER, _THRUST)
    )
    thrust = [column for column in thrust if any(table.texts(column))]
    columns = speed + power + thrust
    clear = len(speed) == len(power) == 1 and len(thrust) < 2 and len(set(columns)) == len(columns)
    return columns if clear else []
