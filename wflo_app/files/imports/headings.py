"""Know a table's columns by patterns in their headings, and let the user correct them."""

import re
from collections import Counter
from collections.abc import Sequence

from wflo_app.files.imports.reading import Reading
from wflo_app.files.text.table import Table

NO_COLUMN = "none"

# Each unit's size in m/s, and its spellings
_SPEED_UNITS = {
    "m/s": (1.0, r"m ?/ ?s(ec)?|m[ ._]?s\^?(-1|⁻¹)|mps|met(er|re)s? ?(/|per) ?sec(ond)?|(?<=_)ms"),
    "km/h": (1 / 3.6, r"km[ /_]?hr?|kph|kmph|kilomet(er|re)s? ?(/|per) ?hour"),
    "mph": (0.44704, r"mph|mi(les)? ?(/|per) ?h(r|our)?"),
    "knots": (1852 / 3600, r"knots?|kts?|kn"),
    "ft/s": (0.3048, r"ft ?/ ?s(ec)?|fps"),
    "cm/s": (0.01, r"cm ?/ ?s(ec)?"),
}


class Matching:
    """The `heading_key`s in which a pattern is found."""

    def __init__(self, *patterns: str) -> None:
        self._pattern = re.compile("|".join(f"(?:{pattern})" for pattern in patterns))

    def __contains__(self, key: object) -> bool:
        return bool(self._pattern.search(str(key)))

    def columns(self, table: Table) -> list[int]:
        return [at for at, key in enumerate(table.keys) if key in self]


def word(pattern: str) -> str:
    """A pattern that no letter may touch. Digits and underscores may."""
    return rf"(?<![^\W\d_])(?:{pattern})(?![^\W\d_])"


def labels_of(headings: Sequence[str], width: int) -> list[str]:
    """A name for each column that no other has."""
    names = [heading[:200] for heading in headings] + [""] * (width - len(headings))
    counts = Counter([*names, NO_COLUMN])
    return [
        name if name and counts[name] == 1 else f"{name} (column {at})" if name else f"column {at}"
        for at, name in enumerate(names, 1)
    ]


def ask_column(
    reading: Reading,
    key: str,
    label: str,
    labels: list[str],
    found: int | None,
    required: bool = True,
) -> int | None:
    understood = (None if required else NO_COLUMN) if found is None else labels[found]
    options = labels if required else [*labels, NO_COLUMN]
    hint = "" if understood else f"one of: {', '.join(labels)[:300]}"
    chosen = reading.ask_text(key, label, understood, options, hint=hint, required=required)
    return labels.index(chosen) if chosen in labels else None


def speed_unit(text: str) -> str | None:
    """The unit of speed that a heading names."""
    text = text[:200].casefold()
    return next((unit for unit, it in _SPEED_UNITS.items() if re.search(word(it[1]), text)), None)


def ask_speed_unit(reading: Reading, stated: str | None) -> tuple[str, float]:
    """The unit, and its size in m/s."""
    if stated is None and not reading.answers.get("speed_unit"):
        reading.note("it gives no unit of speed, so m/s is used. Set speed_unit if it is another.")
    usual = stated or "m/s"
    unit = reading.ask_text("speed_unit", "Unit of speed", usual, list(_SPEED_UNITS)) or usual
    return unit, speed_unit_size(unit)


def speed_unit_size(unit: str) -> float:
    return _SPEED_UNITS[unit][0]
