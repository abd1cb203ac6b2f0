"""Which columns of a table are coordinates, in which unit, and their numbers."""

import re
import reprlib
from dataclasses import dataclass

import numpy as np

from wflo_app.files.imports.placing import DEGREES
from wflo_app.files.text import numerals
from wflo_app.files.text.headers import heading_key
from wflo_app.files.text.table import Table

_X = ("x", "easting", "eastings", "east", "rechtswert", "ostwert", "ost", "øst", "este", "est")
_Y = ("y", "northing", "northings", "north", "hochwert", "nordwert", "nord", "norte")
_LONGITUDE = ("longitude", "lon", "long", "lng", "xlong", "längengrad", "longitud", "longitudine")
_LATITUDE = ("latitude", "lat", "ylat", "breitengrad", "latitud", "latitudine")
_UNITS = {
    **dict.fromkeys(("m", "metre", "metres", "meter", "meters"), "m"),
    **dict.fromkeys(("km", "kilometres", "kilometers"), "km"),
    **dict.fromkeys(("ft", "feet", "foot", "ftus", "usft", "us ft", "us-ft"), "ft"),
    **dict.fromkeys(("deg", "degree", "degrees", "°", "dd", "dms"), DEGREES),
}
_OTHER_UNITS = ("mm", "cm", "mi", "miles", "nm", "yd", "d", "rd", "rad")
# Words that may stand beside the name of an axis, as in "UTM32 X" or "Koordinate: Breitengrad"
_BESIDE = re.compile(
    r"(utm|wgs|etrs|euref|nad|ed|gda|epsg|osgb|bng|gk|zone)?(\d+[ns]?)?|coords?|coordinates?|coordenada|"
    r"koordinate?|pos|position|location|point|turbine|wtg|wt|layout|decimal|dec|grid|world|geo"
)
_STUCK_ON = re.compile(r"^(utm|pos|coord)|(coord|pos|utm|32|33|84|89)$")
_PART = r"([0-9]{1,3}(?:[.,][0-9]{1,20})?)"
_ANGLE = re.compile(
    rf"([-−+NSEW]?) ?{_PART}(?:(?:[°º˚:d] ?| ){_PART}(?:(?:['′’:m] ?| ){_PART})?)?"
    r"[°º˚'′’\"″”]{0,2} ?([NSEW]?)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Headings:
    """The `heading_key`s of coordinates, and some `others`."""

    others: tuple[str, ...]

    def __contains__(self, key: object) -> bool:
        axes = (_X, _Y, _LONGITUDE, _LATITUDE)
        return key in self.others or any(_is_one_of(str(key), names) for names in axes)


@dataclass(frozen=True)
class Pair:
    x: int
    y: int


def metric_pair(table: Table) -> Pair | None:
    compass = _column(table, ("s",)) is not None  # the sectors of a wind rose
    return _pair(table, _X, _Y) or (None if compass else _pair(table, ("e",), ("n",)))


def degree_pair(table: Table) -> Pair | None:
    return _pair(table, _LONGITUDE, _LATITUDE)


def unheaded_pair(table: Table) -> Pair | None:
    """The first two columns of numbers, after any that counts the rows."""
    columns = [
        column
        for column in range(min(table.width, 20))
        if 2 * sum(map(numerals.is_number, table.texts(column))) > len(table.rows)
    ]
    if len(columns) > 2 and all(re.fullmatch(r"\d{1,3}", one) for one in table.texts(columns[0])):
        counts = list(map(int, table.texts(columns[0])))
        if counts[0] < 2 and counts == list(range(counts[0], counts[0] + len(counts))):
            del columns[0]
    return Pair(*columns[:2]) if len(columns) > 1 else None


def stated_unit(table: Table, column: int) -> str | None:
    """One of `placing`'s units, `None` if the heading has none, and else as it is written."""
    heading = table.header[column] if column < len(table.header) else ""
    words = heading_key(heading).split("_")
    for unit in (table.unit(column), *words[1:]):
        if unit in _UNITS or unit in _OTHER_UNITS:
            return _UNITS.get(unit, unit)
    return DEGREES if {*_LONGITUDE, *_LATITUDE} & set(words) else None


def numbers(table: Table, pair: Pair) -> np.ndarray:
    xy = np.column_stack([table.numbers(pair.x), table.numbers(pair.y)])
    for row, column in np.argwhere(np.abs(xy) > 1e9).tolist():
        raise table.error(row, "this is too large. Give a coordinate.", (pair.x, pair.y)[column])
    return xy


def angles(table: Table, column: int, letters: str) -> list[float]:
    """Decimal degrees, or degrees with minutes and seconds. `letters` are "EW" or "NS"."""
    values, flipped = [], table.unit(column).strip("°º ").upper() == letters[1]
    for row, cell in enumerate(table.texts(column)):
        value = numerals.to_number(cell, "," if "," in cell else ".")
        if value is not None and flipped:
            value = -abs(value)
        if value is None and (value := _angle(cell, letters)) is None:
            what = "longitude" if letters == "EW" else "latitude"
            fault = f"{reprlib.repr(cell)} is not a {what}" if cell else "the cell is empty"
            raise table.error(row, f"{fault}. Give degrees, or remove the row.", column)
        values.append(value)
    return values


def _angle(cell: str, letters: str) -> float | None:
    if not (found := _ANGLE.fullmatch(" ".join(cell.split()))):
        return None
    before, *parts, after = found.groups()
    sign = (before + after).upper()
    degrees, *smaller = (float(part.replace(",", ".")) for part in parts if part)
    if sign not in ("", "-", "−", "+", *letters) or any(part >= 60 for part in smaller):
        return None
    if any(part % 1 for part in (degrees, *smaller)[:-1]):
        return None
    size = degrees + sum(part / 60**power for power, part in enumerate(smaller, 1))
    return -size if sign in ("-", "−", letters[1]) else size


def _pair(table: Table, east: tuple[str, ...], north: tuple[str, ...]) -> Pair | None:
    x, y = _column(table, east), _column(table, north)
    return None if x is None or y is None else Pair(x, y)


def _column(table: Table, names: tuple[str, ...]) -> int | None:
    """Our own heading wins, and then the first."""
    keys = table.keys
    found = [at for at, key in enumerate(keys) if _is_one_of(key, names)]
    column = min(found, key=lambda at: keys[at] not in ("x_m", "y_m"), default=None)
    if column is not None and table.header.count(table.header[column]) > 1:
        return table.find(keys[column])  # which refuses it
    return column


def _is_one_of(key: str, names: tuple[str, ...]) -> bool:
    words = {_STUCK_ON.sub("", word) for word in key.split("_") if not _BESIDE.fullmatch(word)}
    words -= {*_UNITS, *_OTHER_UNITS}
    words = words - {"e", "n"} or words  # as in "Latitude N"
    return bool(words) and words <= set(names)
