"""A time series whose headings say what it holds: Campbell, Windographer, lidars and atlases."""

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.headings import Matching
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.sheets import table_of
from wflo_app.files.imports.wind.channels import KEYS, TIME, channels_of, without_descriptions
from wflo_app.files.imports.wind.series import found_in_series
from wflo_app.files.text.headers import MOST_TITLES


def recognises(reading: Reading) -> bool:
    table = table_of(reading, KEYS, MOST_TITLES)
    have = {one.quantity for one in channels_of(*without_descriptions(table))}
    timed = 0 in Matching(TIME).columns(table)
    named = {"speed_column", "direction_column"} <= reading.answers.keys()
    return named or "u" in have or ("speed" in have and (timed or "direction" in have))


def read(reading: Reading) -> Found:
    table, descriptions = without_descriptions(table_of(reading, KEYS))
    return found_in_series(reading, table, channels_of(table, descriptions))
