"""What a logger's or an atlas's headings say: the quantity, its height and its unit."""

import re
from dataclasses import dataclass, replace

from wflo_app.files.imports.headings import Matching, labels_of, speed_unit, word
from wflo_app.files.text import numerals
from wflo_app.files.text.headers import heading_key
from wflo_app.files.text.table import Table

SPEED = "speed|spd|anem|veloci|geschw|vitesse|snelheid|hastighe|风速|" + word(
    r"ws[p_]?|ws(avg|mean)|ff|vel|vv|wind_?v"
)
DIRECTION = "direction|direcc|direç|direz|richtung|richting|retning|vane|风向|" + word(
    r"(w|wnd|wind|avg|mean)?(dir|drct)(avg|mean)?|wd(avg|mean)?|dd"
)
TIME = r"^(date|time(?!_?zone)|datum|zeit|fecha|year|yyyy|tmstamp)"
KEYS = Matching(SPEED, DIRECTION, TIME, r"^(temp|pres)", r"^(ch_?\d+|[uv]_?\d+_?m?$|[md]$)")
COMPASS = {
    name: 22.5 * at
    for at, name in enumerate(
        re.findall(r"\w+", "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW")
    )
}
FOOT_M = 0.3048

_NOT_A_MEAN = re.compile(
    r"std|sd(?![a-z])|dev|sigma|max|min(?!ute)|gust|peak|vert|dispers|turbul|count|flag|status|"
    r"quality|avail|rotor|gen(erator|_)|sound|current|wave|temp|shear|veer|offset|"
    + word("ti|qc|var|sig")
)
_INTERVAL = re.compile(r"(?<!\d)(1|2|5|10|15|30)[ _-]?min(ute)?s?(?![a-z])")
_HEIGHT = re.compile(
    r"(\d+(?:[.,]\d+)?)(?:[ _]?(ft|feet)|m(?!/s|p[hs]|in|ean)|[ _]m(?:et(?:er|re)s?)?(?![a-z/]))"
)
_BARE_HEIGHT = re.compile(
    r"(?:speed|spd|dir|direction|(?<![a-z])(?:ws|wd|u|v))[ _]?([1-9]\d|[1-4]\d\d)(?![\d.,])"
)
_COMPONENT = re.compile(r"(?:\d+_?m_)?([uv])(?:_?\d+_?m?|_component\w*|_?wi?nd\w*)?")
_DEGREES = re.compile(r"[(\[](deg(rees?)?|°|º)[)\]]")
_STATISTIC = re.compile(r"avg|smp|wvc|std|max|min|tot|deg(rees?)?|-")
_TITLE_HEIGHT = re.compile(
    r"(?:^|(?:measurement|hub|sensor|anemometer)[ _-])height\W{0,3}(?:m\W{1,3})?"
    r"(\d+(?:[.,]\d+)?)( ?(?:ft|feet))?"
)


@dataclass(frozen=True, kw_only=True)
class Channel:
    """`quantity` is speed, direction, u (eastward), v (northward), or empty for anything else."""

    label: str
    quantity: str = ""
    height_m: float | None = None
    unit: str | None = None


def without_descriptions(table: Table) -> tuple[Table, list[str]]:
    """The table less its rows of units and statistics, and their text for each column."""
    count = 0
    for row in table.rows[:3]:
        describes = any(speed_unit(cell) or _STATISTIC.fullmatch(cell.lower()) for cell in row)
        if any(map(numerals.is_number, row)) or not describes:
            break
        count += 1
    rest = table.taking(range(count, len(table.rows)))
    return rest, [
        " ".join(f"({row[at]})" for row in table.rows[:count] if at < len(row))
        for at in range(rest.width)
    ]


def channels_of(table: Table, descriptions: list[str]) -> list[Channel]:
    headings = table.header + [""] * (table.width - len(table.header))
    labels = labels_of(table.header, table.width)
    channels = [channel(*texts) for texts in zip(labels, headings, descriptions, strict=True)]
    northward = {one.height_m for one in channels if one.quantity == "v"}
    paired = northward & {one.height_m for one in channels if one.quantity == "u"}
    height = _height_in_titles(table)
    return [
        replace(
            one,
            quantity="speed"
            if one.quantity in ("u", "v") and one.height_m not in paired
            else one.quantity,
            height_m=one.height_m or height,
        )
        for one in channels
    ]


def channel(label: str, heading: str, description: str = "") -> Channel:
    name = _INTERVAL.sub(" ", heading[:200].casefold())
    text, key = f"{name} {description[:200].casefold()}", heading_key(name)
    unit = speed_unit(text)
    if _NOT_A_MEAN.search(text) or re.search(TIME, key):
        quantity = ""
    elif component := _COMPONENT.fullmatch(key):
        quantity = component[1]
    elif re.search(DIRECTION, key) or (re.fullmatch(r"d_?\d*m?", key) and _DEGREES.search(text)):
        quantity, unit = "direction", "rad" if re.search(word("rad(ians?)?"), text) else None
    else:
        unnamed = unit and re.fullmatch(r"(m|wind)?_?\d*_?m?(_m_s)?", key)
        quantity = "speed" if unnamed or re.search(SPEED, key) else ""
    return Channel(label=label, quantity=quantity, height_m=_height(name), unit=unit)


def in_metres(number: str, feet: object) -> float | None:
    """`None` for what cannot be a sensor's height."""
    height = (numerals.to_number(number.replace(",", "."), ".") or 0) * (FOOT_M if feet else 1)
    return round(height, 1 if feet else 2) if 1 <= height <= 1000 else None


def _height(name: str) -> float | None:
    if found := _HEIGHT.search(name):
        return in_metres(found[1], found[2])
    return float(bare[1]) if (bare := _BARE_HEIGHT.search(name)) else None


def _height_in_titles(table: Table) -> float | None:
    found = (_TITLE_HEIGHT.search(" ".join(row)[:500].casefold()) for row in table.titles)
    heights = {in_metres(one[1], one[2]) for one in found if one}
    return heights.pop() if len(heights) == 1 else None
