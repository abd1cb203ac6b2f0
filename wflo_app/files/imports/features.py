"""The things on a map that a file holds, in its own coordinates, and the choice among them."""

import reprlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import compress
from typing import Any, TypeVar

import numpy as np

from wflo_app.files.imports.reading import Reading
from wflo_app.study import InputError
from wflo_app.study.limits import MAX_NAME_LENGTH

ALL = "all"
# The attributes and headings that sort turbines into farms and kinds
GROUPINGS = (
    *("farm", "wind_farm", "windfarm", "farm_name", "project", "project_name", "p_name"),
    *("name_des_windparks", "windpark", "group", "phase", "status"),
    *("type", "turbine_type", "model", "turbine_model", "t_model"),
)

_FARTHEST = 1e9

Item = TypeVar("Item")


class Form(StrEnum):
    POINT = "point"
    LINE = "line"
    AREA = "polygon"
    CIRCLE = "circle"


@dataclass(frozen=True, eq=False)
class Record:
    """What the parts of one entry share. `labels` run from its layer to its own name.

    `attributes` are by `heading_key`. `crs` is as the file states it.
    """

    labels: tuple[str, ...] = ()
    attributes: Mapping[str, object] = field(default_factory=dict)
    crs: str | None = None
    excluded: bool = False


@dataclass(frozen=True, eq=False)
class Feature:
    """`rings` hold rows of x and y. Only an area has more than one: its outline, then holes."""

    form: Form
    rings: Sequence[np.ndarray]
    record: Record
    radius_m: float = 0.0


def ring_of(corners: Sequence[Sequence[Any]]) -> np.ndarray:
    """Rows of x and y, from positions that may have a height too."""
    if not corners:
        return np.zeros((0, 2))
    if (ring := _rows(corners)) is None:
        bad = next((corner for corner in corners if _rows([corner]) is None), corners)
        raise InputError(
            f"{reprlib.repr(bad)} is not a pair of coordinates. Export the file again."
        )
    return ring


def _rows(corners: Sequence[Sequence[Any]]) -> np.ndarray | None:
    try:
        ring = np.array([corner[:2] for corner in corners], np.float64)
    except (TypeError, ValueError, OverflowError):
        return None
    return ring if ring.shape[1:] == (2,) and (np.abs(ring) < _FARTHEST).all() else None


def name_in(attributes: Mapping[str, object]) -> tuple[str, ...]:
    """The labels that attributes give: the farm or group, and the name or else the first text."""
    texts = {key: it for key, it in attributes.items() if isinstance(it, str) and it.strip()}
    names = [it for key, it in texts.items() if "name" in key and key not in GROUPINGS]
    own = texts.get("name") or next(iter(names or texts.values()), "")
    return (*(texts[key] for key in GROUPINGS if key in texts), own)


def choose(reading: Reading, items: Sequence[Item], labels: Sequence[Sequence[str]]) -> list[Item]:
    """All the items, or those with the label that the user names."""
    tidy = [[" ".join(one.split())[:MAX_NAME_LENGTH] for one in some] for some in labels]
    known = [one for one in dict.fromkeys(one for some in tidy for one in some) if one]
    if "only" not in reading.answers and all(set(known) <= set(some) for some in tidy):
        return list(items)
    hint = "a layer, group or name in the file"
    only = reading.ask_text("only", "Read only", ALL, [ALL, *known], hint=hint, required=False)
    return list(compress(items, (only in (ALL, None, *some) for some in tidy)))


def stated_system(features: Sequence[Feature]) -> str | None:
    stated = {feature.record.crs for feature in features} - {None}
    if len(stated) > 1:
        from wflo_app.files.projection import identify

        if len({identify(crs) for crs in stated if crs}) > 1:
            raise InputError(
                "its parts are in different coordinate systems. Read only one.", "only"
            )
    return min(filter(None, stated), default=None)
