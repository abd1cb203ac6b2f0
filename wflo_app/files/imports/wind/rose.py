"""A rose as a table: FLORIS's row for each speed and direction, or Weibull A and k by sector."""

from dataclasses import replace

import numpy as np

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.headings import (
    Matching,
    ask_column,
    ask_speed_unit,
    labels_of,
    speed_unit,
)
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.sheets import table_of
from wflo_app.files.imports.values import bounded, shown
from wflo_app.files.imports.wind import climate
from wflo_app.files.imports.wind.channels import COMPASS, DIRECTION, SPEED, without_descriptions
from wflo_app.files.imports.wind.heights import found_wind, stated_height
from wflo_app.files.text.rows import SAMPLE
from wflo_app.files.text.table import Table

_FREQUENCY = r"^(sector_|wind_)?(freq|prob)|^(f|p|share|weights?|häufigkeit|fréquence)$"
_COUNT = r"^(counts?|occurrences?|hours(_per_year)?)$"
_A = r"^(weibull_?)?(a|c|scale)(_m_?s|_param\w*)?$"
_K = r"^(weibull_?)?(k|shape)(_param\w*)?$"
_SECTOR = r"^sector(_cent(re|er))?(_deg)?$|^(cent(re|er)_)?angle$"
_TURBULENCE = r"^(ti|ti_val|turbulence(_intensit(y|ies))?)$"
_TIME = r"time|^date|^year$"
_KEYS = Matching(SPEED, DIRECTION, _FREQUENCY, _COUNT, _A, _K, _SECTOR)


def recognises(reading: Reading) -> bool:
    table = table_of(reading, _KEYS, SAMPLE)

    def has(*patterns: str) -> bool:
        return _first(table, *patterns) is not None

    speeds = has(SPEED) or (has(_A) and has(_K))
    return speeds and has(DIRECTION, _SECTOR) and has(_FREQUENCY, _COUNT) and not has(_TIME)


def read(reading: Reading) -> Found:
    table, units = without_descriptions(table_of(reading, _KEYS))
    table.check_row_widths()
    labels = labels_of(table.header, table.width)

    def column(name: str, label: str, *patterns: str) -> int | None:
        return ask_column(reading, f"{name}_column", label, labels, _first(table, *patterns))

    is_weibull = None not in (_first(table, _A), _first(table, _K))
    direction = column("direction", "Direction", DIRECTION, _SECTOR)
    speed = column("a", "Weibull A", _A) if is_weibull else column("speed", "Speed", SPEED)
    k = column("k", "Weibull k", _K) if is_weibull else None
    frequency = column("frequency", "Frequency", _FREQUENCY, _COUNT)
    if direction is None or speed is None or frequency is None or (is_weibull and k is None):
        return Found(None)
    directions = _directions(reading, table, direction)
    sectors = climate.centred_on(reading, directions)
    bare = [[cell.removesuffix("%").strip() for cell in row] for row in table.rows]
    table = replace(table, rows=bare)
    given = climate.frequencies(table.numbers(frequency))
    if frequency in Matching(_COUNT).columns(table):
        shares = climate.normalised(given)
    else:
        shares = climate.shares_of_time(reading, given, directions)
    _, unit_ms = ask_speed_unit(reading, speed_unit(f"{labels[speed]} {units[speed]}") or "m/s")
    speeds = np.multiply(table.numbers(speed), unit_ms)
    if k is None:
        rose = climate.tabled(sectors, speeds, shares)
    else:
        rose = climate.weibull(sectors, speeds, table.numbers(k), shares)
    others = {}
    if (at := _first(table, _TURBULENCE)) is not None:
        mean = np.average(bounded(table.numbers(at), "a turbulence", 0, 1000), weights=shares)
        others = {"turbulence": round(float(mean), 6)} if mean else {}
    figures = {"frequency_sum": shown(given.sum())}
    return found_wind(reading, rose, stated_height(reading, None), figures, **others)


def _first(table: Table, *patterns: str) -> int | None:
    """The column of the first pattern that has one."""
    return next((at for pattern in patterns for at in Matching(pattern).columns(table)), None)


def _directions(reading: Reading, table: Table, column: int) -> np.ndarray:
    """Given in degrees, as points of the compass, or as the sectors' numbers."""
    texts = [text.upper() for text in table.texts(column)]
    if all(text in COMPASS for text in texts):
        return np.array([COMPASS[text] for text in texts])
    values = np.array(table.numbers(column))
    distinct = np.unique(values)
    steps = distinct - distinct[0] if distinct[0] in (0, 1) else distinct
    if 1 < len(distinct) < 180 and np.array_equal(steps, np.arange(len(distinct))):
        reading.note("its sectors are numbered, and were read clockwise from the one on north.")
        return (values - distinct[0]) * 360 / len(distinct)
    return values
