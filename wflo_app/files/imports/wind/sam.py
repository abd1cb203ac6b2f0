"""SAM's wind resource (.srw): rows of quantity, unit and height above hourly values."""

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.headings import labels_of
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.sheets import table_of
from wflo_app.files.imports.wind import channels
from wflo_app.files.imports.wind.series import found_in_series

_QUANTITIES = {"tem", "pre", "spe", "dir"}


def recognises(reading: Reading) -> bool:
    if reading.path.suffix.lower() == ".srw":
        return True
    table = table_of(reading, channels.KEYS, 20)
    starts = {key[:3] for key in table.keys}
    described = any(channels.without_descriptions(table)[1])
    return starts == _QUANTITIES and described and len(table.titles) > 1


def read(reading: Reading) -> Found:
    table, units = channels.without_descriptions(table_of(reading, channels.KEYS))
    table.check_row_widths()
    levels = [channels.in_metres(cell, False) for row in table.rows[:1] for cell in row]
    if not table.header or len(levels) != len(table.header):
        raise reading.error(
            "an .srw file needs rows of quantities, units and heights, each with a cell for every "
            "column. Export it again."
        )
    names = [
        f"{heading} {level:g} m" if level else heading
        for heading, level in zip(table.header, levels, strict=True)
    ]
    described = map(channels.channel, labels_of(names, len(names)), names, units)
    hours = table.taking(range(1, len(table.rows)))
    return found_in_series(reading, hours, list(described), rows_a_day=24)
