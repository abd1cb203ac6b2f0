"""Turn what a caller gave into plain floats, ints and tuples, or refuse it by name."""

import math
import reprlib
from collections.abc import Collection, Iterable, Mapping
from itertools import islice, pairwise
from numbers import Rational, Real
from typing import Any

from wflo_app.study.errors import InputError, suggestion
from wflo_app.study.limits import MAX_COORDINATE_M, MAX_NAME_LENGTH, MAX_SPEED_MS, MAX_TURBINES


def store(owner: object, **values: object) -> None:
    """Put checked values on a frozen dataclass, from its `__post_init__`."""
    for name, value in values.items():
        object.__setattr__(owner, name, value)


def store_optional(owner: object, field: str, what: str, low: float, high: float) -> None:
    """Check and store a number that may be `None`. The field's last word is its attribute."""
    name = field.rpartition(".")[2]
    if (value := getattr(owner, name)) is not None:
        store(owner, **{name: number(value, field, what, low, high)})


def number(value: Any, field: str, what: str, low: float, high: float) -> float:
    """A float from `low` to `high`. `what` starts the message: "The hub height (m)"."""
    if type(value) is not float and (isinstance(value, bool) or not isinstance(value, Real)):
        quoted = isinstance(value, str) and value.strip()[-1:].isdigit()
        advice = " Write it with no quotation marks." if quoted else ""
        raise InputError(f"{what} must be a number, not {shown(value)}.{advice}", field)
    given: Any = value
    if not low <= given <= high:  # NaN fails too
        raise InputError(
            f"{what} is {shown(_plain(given))}. Give a value from {_bound(low)} to {_bound(high)}.",
            field,
        )
    return float(given)


def whole(value: Any, field: str, what: str, low: int, high: int) -> int:
    if type(value) is int and low <= value <= high:
        return value
    if not number(value, field, what, low, high).is_integer():
        raise InputError(f"{what} is {value}. Give a whole number.", field)
    return int(value)


def listed(values: Any, field: str, what: str, most: int) -> list[Any]:
    """The items of a list, tuple or array that holds at most `most`."""
    if type(values) in (list, tuple) and len(values) <= most:
        return list(values)
    scalar_array = getattr(values, "ndim", 1) == 0
    if (
        scalar_array
        or isinstance(values, str | bytes | Mapping)
        or not isinstance(values, Iterable)
    ):
        raise InputError(f"{what} must be a list, not {shown(values)}.", field)
    items = list(islice(values, most + 1))
    if len(items) > most:
        raise InputError(f"{what}: too many values. Give at most {most:,}.", field)
    return items


def numbers(
    values: Any, field: str, what: str, low: float, high: float, most: int
) -> tuple[float, ...]:
    return tuple(
        item
        if type(item) is float and low <= item <= high
        else number(item, field, f"{what}: value {place}", low, high)
        for place, item in enumerate(listed(values, field, what, most), 1)
    )


def pair(values: Any, field: str, what: str, low: float, high: float) -> tuple[float, float]:
    both = numbers(values, field, what, low, high, 2)
    if len(both) != 2:
        raise InputError(f"{what} needs two numbers, as in [x, y].", field)
    return both[0], both[1]


def coordinates(x_m: Any, y_m: Any, table: str = "") -> tuple[tuple[float, ...], tuple[float, ...]]:
    far = MAX_COORDINATE_M
    x = numbers(x_m, f"{table}x_m", "The x coordinates (m)", -far, far, MAX_TURBINES)
    y = numbers(y_m, f"{table}y_m", "The y coordinates (m)", -far, far, MAX_TURBINES)
    if len(x) != len(y):
        raise InputError(
            f"There are {len(x)} x and {len(y)} y coordinates. Give one of each for every turbine.",
            f"{table}y_m",
        )
    return x, y


def rising_speeds(values: Any, field: str, most: int) -> tuple[float, ...]:
    speeds = numbers(values, field, "The speeds (m/s)", 0, MAX_SPEED_MS, most)
    for before, after in pairwise(speeds):
        if after <= before:
            raise InputError(
                f"The speed {after:g} m/s follows {before:g} m/s. "
                "List each speed once, from low to high.",
                field,
            )
    return speeds


def text(value: Any, field: str, what: str, most: int = MAX_NAME_LENGTH) -> str:
    if not isinstance(value, str):
        raise InputError(f"{what} must be text, not {shown(value)}. Quote it.", field)
    if len(value) > most:
        raise InputError(f"{what} is too long. Use at most {most:,} characters.", field)
    if any(letter == "\0" or "\ud800" <= letter <= "\udfff" for letter in value):
        raise InputError(f"{what} holds a character that cannot be stored. Type it again.", field)
    return value


def choice(value: Any, field: str, what: str, known: Collection[str]) -> str:
    word = text(value, field, what).strip().lower()
    if word not in known:
        raise InputError(f"{what} '{value}' is not known. {suggestion(word, known)}", field)
    return word


def shown(value: Any) -> str:
    """Any value, short enough for a message."""
    try:
        return reprlib.repr(value)
    except ValueError:  # Python does not write out an integer of thousands of digits
        return "an endless number"


def _plain(value: Any) -> Any:
    if isinstance(value, Rational):
        return value.numerator if value.denominator == 1 else value
    real = float(value)
    return int(real) if math.isfinite(real) and real.is_integer() and abs(real) < 1e15 else real


def _bound(limit: float) -> str:
    return f"{limit:,}" if isinstance(limit, int) else f"{limit:,.12g}"
