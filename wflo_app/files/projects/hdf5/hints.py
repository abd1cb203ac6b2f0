"""What a type hint says about how its values are stored."""

from dataclasses import fields, is_dataclass
from functools import cache
from numbers import Integral, Real
from types import NoneType, UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints

SCALARS = (bool, int, float, str)

# The names that the layout itself uses. A field cannot clash with the last two.
COUNTS, VALUES, TYPE, ROWS = "counts", "values", "@type", "@rows"


@cache
def field_hints(kind: Any) -> dict[str, Any]:
    hints = get_type_hints(kind)
    return {field.name: hints[field.name] for field in fields(kind) if field.init}


def arms(hint: Any) -> tuple[Any, ...]:
    """The alternatives of a union, or the hint alone."""
    return get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)


def is_tuple(hint: Any) -> bool:
    return get_origin(hint) is tuple


def item_hint(hint: Any) -> Any:
    kinds = set(get_args(hint)) - {Ellipsis}
    if not is_tuple(hint) or len(kinds) != 1:
        raise TypeError(f"{hint} cannot be stored: use a dataclass, or a tuple of one type.")
    return kinds.pop()


def arm_name(arm: Any) -> str:
    return "none" if arm is NoneType else "list" if is_tuple(arm) else arm.__name__.lower()


def arm_of(value: object, hint: Any) -> Any:
    """The alternative that a value belongs to."""
    options = arms(hint)
    if len(options) == 1:
        return hint
    for arm in options:
        if type(value) is (get_origin(arm) or arm):
            return arm
    for arm, family in ((int, Integral), (float, Real)):
        if arm in options and isinstance(value, family):
            return arm
    raise TypeError(f"{value!r} is not a {hint}.")


def is_record(hint: Any) -> bool:
    return isinstance(hint, type) and is_dataclass(hint)
