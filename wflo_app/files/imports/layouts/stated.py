"""What a layout file says of each turbine's type and hub height."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

from wflo_app.files.imports.content import Found, StatedType
from wflo_app.files.imports.headings import Matching, ask_column, labels_of, word
from wflo_app.files.imports.placing import UNITS_M
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.yaml_file import Entry
from wflo_app.files.text import numerals
from wflo_app.files.text.table import Table
from wflo_app.study import InputError, Turbine
from wflo_app.study.limits import MAX_GROUPS
from wflo_app.wording import counted

_OF = r"^((wind_?)?turbine|wtg|wt|wea|t|anlagen)?_?"
_TYPE = (  # the likeliest first: beside a model, a type is more often "onshore"
    _OF + r"(model[lo]?|modello|modèle|typenbezeichnung|typebetegnelse)(_?name)?$",
    _OF + r"(typ[eo]?|tipo)(_?(name|designation))?$",
)
_MAKER = (_OF + r"(manu(fact\w*)?|make|maker|oem|hersteller|fabrikat|fabricante?)$",)
_SIZE = r"(_(m|ft|feet|agl))*$"
_HUB = (
    _OF
    + r"(hub(_?(height|hgt|ht|h))?|hh|h(eight)?_hub|nabenh(ö|oe)he(_der_anlage)?|navh(ø|ö|oe)jde?|"
    r"ashoogte|altura(_de)?_buje|hauteur(_d[eu])?_moyeu)" + _SIZE,
)
_ROTOR = (_OF + r"(rotor_?d(iam\w*?|urchmesser\w*?)?|diameter|rd)" + _SIZE,)
_LENGTH = re.compile(r"(.*?)\s*(m|ft|feet)?")
_GAPS = ("", "-", "–", "?", "n/a", "na", "#n/a", "nan", "null", "none", "unknown", "missing")


def in_table(reading: Reading, table: Table, taken: Sequence[int]) -> list[StatedType]:
    """One for each row. `taken` are the columns that place the turbines."""
    if table.width <= len(taken):
        return []
    labels = labels_of(table.header, table.width)
    kind, maker, hub, rotor = _columns(table.keys)
    kind = ask_column(reading, "type_column", "Column of the type", labels, kind, False)
    hub = ask_column(reading, "hub_column", "Column of the hub height", labels, hub, False)
    if not table.header and table.width > len(taken) + 1 and (kind, hub) == (None, None):
        reading.note("its other columns were not read. Set type_column or hub_column to use one.")
    columns = (kind, maker, hub, rotor)
    cells = [[""] * len(table.rows) if at is None else table.texts(at) for at in columns]
    units = ["" if at is None else labels[at] for at in columns[2:]]
    types = [_stated(row, *units) for row in zip(*cells, strict=True)]
    if hub is not None and not any(one.hub_height_m for one in types):
        reading.note(f"its column '{labels[hub]}' holds no hub height between 1 and 1,000 m.")
    return types


def type_column(reading: Reading, table: Table) -> int | None:
    """The one that `in_table` will use. It asks nothing."""
    if (given := reading.answers.get("type_column")) is None:
        return _first(table.keys, _TYPE)
    labels = [label.casefold() for label in labels_of(table.header, table.width)]
    wanted = str(given).strip().casefold()
    return labels.index(wanted) if wanted in labels else None


def in_attributes(attributes: Mapping[str, object]) -> StatedType:
    """Those of a point on a map."""
    keys, values = list(attributes), ["" if it is None else str(it) for it in attributes.values()]
    columns = _columns(tuple(keys))
    units = ["" if at is None else keys[at] for at in columns[2:]]
    return _stated(["" if at is None else values[at] for at in columns], *units)


def in_yaml(
    reading: Reading,
    label: str,
    entry: Callable[[], Entry],
    read: Callable[[Reading, list[Entry]], Found],
) -> StatedType:
    """A type that the file defines. The positions are of use without it, so no fault stops them."""
    own = Reading(reading.path, {}, reading.surroundings)
    try:
        found = read(own, [entry()])
    except InputError as error:
        reading.note(f"the curves of {label or 'its turbine'} were not read. {error}")
        return StatedType(name=label)
    name, hub_m, rotor_m = map(found.figures.get, ("name", "hub_height_m", "rotor_diameter_m"))
    for note in own.notes:
        reading.note(f"{name}: {note.removeprefix(f'{reading.path}: ')}")
    turbine = found.content if isinstance(found.content, Turbine) else None
    return StatedType(name=name or label, hub_height_m=hub_m, diameter_m=rotor_m, turbine=turbine)


def check_variety(reading: Reading, count: int) -> None:
    if count > MAX_GROUPS:
        raise reading.error(
            f"it has {count:,} different types and hub heights, and the limit is {MAX_GROUPS}. "
            "Round the heights, or read only one farm."
        )


def type_figures(reading: Reading, types: Sequence[StatedType]) -> dict[str, object]:
    check_variety(reading, len(set(types)))
    if 0 < (lacking := sum(one.hub_height_m is None for one in types)) < len(types):
        reading.note(f"it gives no hub height for {counted(lacking, 'turbine')}.")
    return {"types": dict(Counter(one.title for one in types))}


@lru_cache(maxsize=8)  # a register's points all have the same keys
def _columns(keys: tuple[str, ...]) -> tuple[int | None, ...]:
    return tuple(_first(keys, patterns) for patterns in (_TYPE, _MAKER, _HUB, _ROTOR))


def _first(keys: Sequence[str], patterns: Sequence[str]) -> int | None:
    matchings = map(Matching, patterns)
    return next((at for one in matchings for at, key in enumerate(keys) if key in one), None)


def _stated(cells: Sequence[str], hub_heading: str, rotor_heading: str) -> StatedType:
    name, maker, hub, rotor = (
        "" if cell.strip().casefold() in _GAPS else cell[:200] for cell in cells
    )
    if name and maker.casefold() not in name.casefold():
        name = f"{maker} {name}"
    letters = (it if it.isprintable() else " " for it in unicodedata.normalize("NFC", name))
    return StatedType(
        name=" ".join("".join(letters).split()),
        hub_height_m=_metres(hub, hub_heading),
        diameter_m=_metres(rotor, rotor_heading),
    )


def _metres(cell: str, heading: str) -> float | None:
    """Registers write 0, −9999 or nothing for a size that they do not know."""
    if not (found := _LENGTH.fullmatch(cell.strip().casefold())):
        return None
    feet = re.search(word("ft|feet"), found[2] or heading.casefold())
    number = numerals.to_number(found[1], "," if "," in found[1] else ".") or 0
    size = round(number * UNITS_M["ft" if feet else "m"], 6)
    return size if 1 <= size <= 1000 else None
