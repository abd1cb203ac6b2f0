"""NRG's loggers, which give each channel's height and unit in a block above the table."""

import re
from dataclasses import dataclass, replace

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.headings import speed_unit
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.sheets import table_of
from wflo_app.files.imports.wind import channels
from wflo_app.files.imports.wind.channels import KEYS, Channel
from wflo_app.files.imports.wind.series import found_in_series
from wflo_app.files.text.headers import MOST_TITLES
from wflo_app.files.text.table import Table

_BLOCK = re.compile(r"\[?channel\W{0,4}(\d{1,3})\]?")
_FIELD = re.compile(r"(height|units|description)\W*(.*)")
_NUMBERED = re.compile(r"ch_?(\d{1,3})(?:_?avg\b|_.*_avg)", re.IGNORECASE)


@dataclass(frozen=True)
class _Sensor:
    quantity: str
    height_m: float | None
    unit: str | None


def recognises(reading: Reading) -> bool:
    sensors = _sensors(reading, table_of(reading, KEYS, MOST_TITLES + 100))
    return any(sensor.quantity == "speed" for sensor in sensors.values())


def read(reading: Reading) -> Found:
    table, descriptions = channels.without_descriptions(table_of(reading, KEYS))
    sensors = _sensors(reading, table)
    described = [_described(one, sensors) for one in channels.channels_of(table, descriptions)]
    return found_in_series(reading, table, described)


def _described(column: Channel, sensors: dict[int, _Sensor]) -> Channel:
    """By the channel that its heading numbers, or else the only one with its quantity."""
    if numbered := _NUMBERED.match(column.label):
        sensor = sensors.get(int(numbered[1]))
    else:
        alike = [one for one in sensors.values() if one.quantity == column.quantity]
        sensor = alike[0] if len(alike) == 1 else None
    if sensor is None:
        return column
    return replace(
        column,
        quantity=column.quantity or sensor.quantity,
        height_m=sensor.height_m or column.height_m,
        unit=column.unit or sensor.unit,
    )


def _sensors(reading: Reading, table: Table) -> dict[int, _Sensor]:
    site: dict[str, str] = {}
    blocks: dict[int, dict[str, str]] = {}
    fields = site
    for row in table.titles:
        line = " ".join(row)[:200].casefold()
        if block := _BLOCK.fullmatch(line):
            fields = blocks.setdefault(int(block[1]), {})
        elif field := _FIELD.fullmatch(line):
            fields.setdefault(field[1], field[2])
    english = site.get("units", "").startswith(("english", "imperial"))
    return {number: _sensor(reading, fields, english) for number, fields in blocks.items()}


def _sensor(reading: Reading, fields: dict[str, str], english: bool) -> _Sensor:
    units, description = fields.get("units", ""), fields.get("description", "")
    unit = speed_unit(units)
    if unit:
        quantity = "" if "vert" in description else "speed"
    else:
        quantity = "direction" if re.fullmatch(r"deg(rees?)?|°", units) else ""
    height = None
    if stated := re.match(r"(\d+(?:[.,]\d+)?) *(m|f)?", fields.get("height", "")):
        feet = stated[2] == "f" if stated[2] else english
        height = channels.in_metres(stated[1], feet)
        if height and quantity == "speed" and feet and not stated[2]:
            reading.note(f"its units are English, so the height {stated[1]} was read as feet.")
    return _Sensor(quantity, height, unit)
